//! Measures a fragment before lang-c sees it. lang-c recurses without a limit, copies an expression
//! once for each bracket around it, parses a type several times for each type around it, and reads
//! `++` again as two signs if what follows is no operand.

use source::limits::{BRACKETED_TOKENS, EXPRESSION_WEIGHT, PREFIX_STEPS, TYPE_NESTING};

use super::Names;
use crate::refusal::{Result, refuse};
use crate::token::{DECLARATION_WORDS, Kind, TYPE_WORDS, Token};

/// The stack that lang-c needs for a bracket, for an operator that nests to the right, and for one
/// that nests to the left, in proportion.
const BRACKET: usize = 6;
const RIGHT_OPERATOR: usize = 3;
const LEFT_OPERATOR: usize = 1;

/// The inside of a bracket.
#[derive(Default)]
struct Level {
    /// Of the operators since the last comma.
    operators: usize,
    /// Of the heaviest bracket since the last comma.
    inner: usize,
    /// Of the heaviest part before the last comma.
    heaviest: usize,
    types: usize,
    /// The `++` and `--` since the last operand.
    steps: usize,
    holds_type: bool,
    follows_step: bool,
}

impl Level {
    fn weight(&self) -> usize {
        self.heaviest.max(self.operators + self.inner)
    }
}

pub fn measure(tokens: &[Token], names: &dyn Names) -> Result<()> {
    let starts_type = |token: &Token| {
        token.kind == Kind::Word
            && (token.is_any(TYPE_WORDS)
                || token.is_any(DECLARATION_WORDS)
                || names.is_typedef(&token.text))
    };
    let (mut outer, mut level) = (Vec::<Level>::new(), Level::default());
    let (mut copies, mut after_operand) = (0, false);
    for (at, token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1);
        if token.is("(") && next.is_some_and(|next| next.is("{")) {
            refuse!(token.span, "a block inside an expression is not supported"; "move it to a function");
        } else if token.opens() {
            let holds_type = next.is_some_and(starts_type);
            level.operators += if holds_type { RIGHT_OPERATOR } else { LEFT_OPERATOR };
            let types = level.types + usize::from(holds_type);
            let follows_step = tokens[..at].last().is_some_and(is_step);
            let inside = Level { types, holds_type, follows_step, ..Level::default() };
            outer.push(std::mem::replace(&mut level, inside));
        } else if token.closes() {
            let weight = level.weight() + BRACKET;
            let is_cast = level.holds_type && token.is(")") && !next.is_some_and(|it| it.is("{"));
            if is_cast && level.follows_step {
                refuse!(token.span, "a cast gives a value, not a variable, and `++` or `--` cannot change it";
                    "change the variable first, and then cast it");
            }
            level = outer.pop().unwrap_or_default();
            level.steps = if is_cast { level.steps } else { 0 };
            level.inner = level.inner.max(weight);
        } else if token.is_any(&[",", ";"]) {
            level = Level { heaviest: level.weight(), operators: 0, inner: 0, steps: 0, ..level };
        } else if (token.kind == Kind::Punctuator && !token.is(":")) || token.is("sizeof") {
            let assigns = token.text.ends_with('=') && !token.is_any(&["==", "!=", "<=", ">="]);
            let nests_right = !after_operand || assigns || token.is("?");
            level.operators += if nests_right { RIGHT_OPERATOR } else { LEFT_OPERATOR };
            level.steps += usize::from(is_step(token));
        } else {
            level.steps = 0;
        }
        after_operand = token.closes() || (token.kind != Kind::Punctuator && !token.is("sizeof"));
        copies += outer.len().saturating_sub(2);
        if level.types > TYPE_NESTING {
            refuse!(token.span, "types are nested too deeply: the limit is {TYPE_NESTING} levels";
                "name the inner ones with `typedef`");
        } else if level.steps > PREFIX_STEPS {
            refuse!(
                token.span,
                "one operand has too many `++` and `--`: the limit is {PREFIX_STEPS}"
            );
        } else if level.weight() + outer.len() * BRACKET > EXPRESSION_WEIGHT
            || copies > BRACKETED_TOKENS
        {
            refuse!(token.span, "this expression is too long or nested too deeply: it passes the limit on nesting";
                "split it over several statements");
        }
    }
    Ok(())
}

fn is_step(token: &Token) -> bool {
    token.is_any(&["++", "--"])
}
