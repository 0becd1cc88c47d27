//! Defining and expanding macros (C11 6.10.3).

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use source::limits::{EXPANDED_TOKENS, FILE_BYTES, MACRO_NESTING};
use source::{Diagnostic, Sources, Span};

use super::history::MacroHistory;
use super::lex::scan;
use super::positions::Positions;
use crate::refusal::{Result, counted, refuse};
use crate::token::{Abbreviation, Kind, Token, spell};

#[derive(Default)]
struct Macro {
    /// Numbers each parameter. None for a macro that takes no arguments.
    parameters: Option<FxHashMap<Rc<str>, usize>>,
    variadic: bool,
    body: Vec<Token>,
}

impl Macro {
    fn parameter(&self, token: &Token) -> Option<usize> {
        self.parameters.as_ref()?.get(&token.text).copied()
    }

    /// Reads the list after its `(`, and returns what follows its `)`.
    fn read_parameters<'a>(&mut self, name: &Token, mut rest: &'a [Token]) -> Result<&'a [Token]> {
        let parameters = self.parameters.insert(FxHashMap::default());
        if rest.first().is_some_and(|token| token.is(")")) {
            return Ok(&rest[1..]);
        }
        while let [parameter, separator, after @ ..] = rest {
            self.variadic = parameter.is("...");
            let text = if self.variadic { "__VA_ARGS__".into() } else { parameter.text.clone() };
            let fresh = parameters.insert(text, parameters.len()).is_none();
            if !fresh || !(self.variadic || parameter.kind == Kind::Word) {
                break;
            } else if let ("...", [close, after @ ..]) = (&*separator.text, after)
                && close.is(")")
                && !self.variadic
            {
                // As in gcc, `rest...` gives the variable arguments a name.
                self.variadic = true;
                return Ok(after);
            } else if separator.is(")") {
                return Ok(after);
            } else if !separator.is(",") || self.variadic {
                break;
            }
            rest = after;
        }
        refuse!(name.span, "the parameters of the macro `{}` must be distinct names between commas", name.text;
            "for a macro with no parameters, put a blank before the `(`")
    }

    fn check_operators(&self) -> Result<()> {
        if let Some(edge) =
            self.body.first().into_iter().chain(self.body.last()).find(|edge| edge.is("##"))
        {
            refuse!(edge.span, "`##` needs a token on each side");
        }
        for (at, token) in self.body.iter().enumerate() {
            let operand = self.body.get(at + 1).and_then(|next| self.parameter(next));
            if token.is("#") && self.parameters.is_some() && operand.is_none() {
                refuse!(token.span, "`#` must be followed by a parameter of the macro");
            }
        }
        Ok(())
    }
}

/// What is still to be scanned, last first.
enum Pending {
    Token(Token),
    /// The end of the replacement of this macro.
    End(Rc<str>),
}

/// A macro with no parameters whose replacement is being scanned.
struct Unfolding {
    name: Rc<str>,
    /// How much was pending after its name, and how much had been put out before it.
    pending: usize,
    output: usize,
}

impl Unfolding {
    fn is_over(&self, pending: &[Pending]) -> bool {
        pending.iter().skip(self.pending).rev().all(|it| matches!(it, Pending::End(_)))
    }

    fn abbreviate(self, output: &mut [Token]) {
        let texts = output[self.output..].iter().map(|token| token.text.clone()).collect();
        if let Some(first) = output.get_mut(self.output) {
            first.abbreviation = Some(Rc::new(Abbreviation { name: self.name, texts }));
        }
    }
}

#[derive(Default)]
pub struct Macros {
    defined: FxHashMap<Rc<str>, Rc<Macro>>,
    /// Those whose replacement is being scanned.
    active: FxHashSet<Rc<str>>,
    predefined: FxHashSet<Rc<str>>,
    produced: usize,
    /// What `#pragma push_macro` has saved.
    pushed: FxHashMap<Rc<str>, Vec<Option<Rc<Macro>>>>,
    pub positions: Positions,
    pub history: MacroHistory,
    /// Uses that gave a stray token in place of their replacement.
    pub faults: Vec<Diagnostic>,
}

impl Macros {
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name) || matches!(name, "__LINE__" | "__FILE__" | "__COUNTER__")
    }

    /// Those that are defined by now came before any text of the user's.
    pub fn note_predefined(&mut self) {
        self.predefined.extend(self.defined.keys().cloned());
        self.predefined.extend(["__LINE__", "__FILE__"].map(Rc::from));
    }

    pub fn is_predefined(&self, name: &str) -> bool {
        self.predefined.contains(name)
    }

    pub fn push(&mut self, name: &str) {
        self.pushed.entry(name.into()).or_default().push(self.defined.get(name).cloned());
    }

    pub fn pop(&mut self, name: &str) {
        match self.pushed.get_mut(name).and_then(Vec::pop) {
            Some(Some(saved)) => drop(self.defined.insert(name.into(), saved)),
            Some(None) => self.undefine(name),
            None => {}
        }
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
        self.history.note_change(name.into(), None);
    }

    /// Returns whether this replaces a different definition.
    pub fn define(&mut self, name: &Token, mut rest: &[Token]) -> Result<bool> {
        let mut new = Macro::default();
        if rest.first().is_some_and(|next| next.is("(") && !next.after_blank) {
            rest = new.read_parameters(name, &rest[1..])?;
        }
        new.body = rest.to_vec();
        new.check_operators()?;
        self.history.note_change(name.text.clone(), new.parameters.is_none().then(|| spell(rest)));
        let old = self.defined.insert(name.text.clone(), Rc::new(new));
        Ok(old.is_some_and(|old| spell(&old.body) != spell(rest)))
    }

    /// Counts tokens against the limit. A long one counts as several.
    pub fn charge(&mut self, tokens: &[Token], span: Span) -> Result<()> {
        self.produced += tokens.iter().map(|token| 1 + token.text.len() / 32).sum::<usize>();
        if self.produced > EXPANDED_TOKENS {
            refuse!(
                span,
                "macros and `#include` produce too much text: the limit is {EXPANDED_TOKENS} tokens"
            );
        }
        Ok(())
    }

    pub fn expand(&mut self, tokens: &[Token], sources: &Sources) -> Result<Vec<Token>> {
        self.expand_nested(tokens, sources, 0)
    }

    fn expand_nested(
        &mut self,
        tokens: &[Token],
        sources: &Sources,
        depth: usize,
    ) -> Result<Vec<Token>> {
        let mut pending: Vec<_> = tokens.iter().rev().cloned().map(Pending::Token).collect();
        let mut output = Vec::with_capacity(tokens.len());
        let mut outermost: Option<Unfolding> = None;
        loop {
            if let Some(done) = outermost.take_if(|it| it.is_over(&pending)) {
                done.abbreviate(&mut output);
            }
            let Some(token) = self.next(&mut pending) else { break };
            let expands = token.kind == Kind::Word && !token.inert;
            let Some(found) = expands.then(|| self.defined.get(&token.text).cloned()).flatten()
            else {
                output.push(self.positions.expand(&token, sources).unwrap_or(token));
                continue;
            };
            let (arguments, span) = match &found.parameters {
                None => (Vec::new(), token.span),
                Some(parameters) if self.eat_parenthesis(&mut pending) => {
                    self.arguments(&token, parameters.len(), found.variadic, &mut pending)?
                }
                Some(_) => {
                    output.push(token);
                    continue;
                }
            };
            self.history.note_use(span, &arguments);
            // A macro that takes arguments from beyond the replacement is no part of it.
            outermost.take_if(|it| pending.len() < it.pending);
            if found.parameters.is_none() && outermost.is_none() {
                let name = token.text.clone();
                outermost = Some(Unfolding { name, pending: pending.len(), output: output.len() });
            }
            let expected = found.parameters.as_ref().map_or(0, FxHashMap::len);
            if let Err(fault) = require_count(&token, expected, arguments.len(), span) {
                self.faults.push(*fault);
                output.push(Token { span, ..token }.spoilt());
                continue;
            } else if depth >= MACRO_NESTING {
                refuse!(
                    span,
                    "macros are nested too deeply in arguments: the limit is {MACRO_NESTING} levels"
                );
            }
            let mut replacement = self.substitute(&found, &arguments, span, sources, depth)?;
            if let Some(first) = replacement.first_mut() {
                first.after_blank = token.after_blank;
            }
            self.active.insert(token.text.clone());
            pending.push(Pending::End(token.text));
            pending.extend(replacement.into_iter().rev().map(Pending::Token));
        }
        Ok(output)
    }

    fn next(&mut self, pending: &mut Vec<Pending>) -> Option<Token> {
        loop {
            match pending.pop()? {
                Pending::End(name) => drop(self.active.remove(&name)),
                Pending::Token(mut token) => {
                    token.inert |= self.active.contains(&token.text);
                    return Some(token);
                }
            }
        }
    }

    fn eat_parenthesis(&mut self, pending: &mut Vec<Pending>) -> bool {
        let next = self.next(pending);
        let found = next.as_ref().is_some_and(|next| next.is("("));
        pending.extend(next.filter(|_| !found).map(Pending::Token));
        found
    }

    /// The arguments after the `(`, and the span of the whole use.
    fn arguments(
        &mut self,
        name: &Token,
        expected: usize,
        variadic: bool,
        pending: &mut Vec<Pending>,
    ) -> Result<(Vec<Vec<Token>>, Span)> {
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        let span = loop {
            let Some(token) = self.next(pending).filter(|token| token.kind != Kind::Close) else {
                refuse!(
                    name.span,
                    "the arguments of the macro `{}` are never closed by `)`",
                    name.text
                );
            };
            match &*token.text {
                _ if token.kind == Kind::Open => {
                    refuse!(token.span, "an annotation cannot stand in the arguments of a macro")
                }
                ")" if depth == 0 => break name.span.to(token.span),
                "," if depth == 0 && !(variadic && arguments.len() + 1 == expected) => {
                    arguments.push(std::mem::take(&mut current));
                    continue;
                }
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
            self.charge(std::slice::from_ref(&token), name.span)?;
            current.push(token);
        };
        if expected > 0 || !current.is_empty() || !arguments.is_empty() {
            arguments.push(current);
        }
        if variadic && arguments.len() + 1 == expected {
            arguments.push(Vec::new());
        }
        Ok((arguments, span))
    }

    fn substitute(
        &mut self,
        used: &Macro,
        arguments: &[Vec<Token>],
        span: Span,
        sources: &Sources,
        depth: usize,
    ) -> Result<Vec<Token>> {
        self.charge(&used.body, span)?;
        let mut expanded: Vec<Option<Vec<Token>>> = vec![None; arguments.len()];
        let mut output: Vec<Token> = Vec::new();
        let mut body = used.body.iter().peekable();
        // Where the left operand of a `##` starts in `output`: it may be empty.
        let mut left_start = 0;
        while let Some(mut token) = body.next() {
            let pastes = token.is("##");
            if pastes {
                token = body.next().unwrap_or(token);
            } else {
                left_start = output.len();
            }
            let start = output.len();
            let quoted = body.next_if(|next| token.is("#") && used.parameter(next).is_some());
            match used.parameter(quoted.unwrap_or(token)) {
                None => output.push(Token { span, ..token.clone() }),
                Some(index) if quoted.is_some() => {
                    self.history.note_quoted(span, &arguments[index]);
                    output.push(stringify(&arguments[index], span)?)
                }
                Some(index) if pastes || body.peek().is_some_and(|next| next.is("##")) => {
                    if !(pastes && output.last().is_some_and(|last| last.is(","))) {
                        self.history.note_quoted(span, &arguments[index]);
                    }
                    output.extend_from_slice(&arguments[index]);
                }
                Some(index) => {
                    if expanded[index].is_none() {
                        expanded[index] =
                            Some(self.expand_nested(&arguments[index], sources, depth + 1)?);
                    }
                    output.extend(expanded[index].iter().flatten().cloned());
                }
            }
            if let Some(first) = output.get_mut(start) {
                first.after_blank = token.after_blank;
            }
            if pastes && left_start < start {
                let is_rest = used.variadic && used.parameter(token) == Some(arguments.len() - 1);
                join(&mut output, start, is_rest, span)?;
            }
            self.charge(
                &output[start.saturating_sub(usize::from(pastes)).min(output.len())..],
                span,
            )?;
        }
        Ok(output)
    }
}

fn require_count(name: &Token, expected: usize, given: usize, span: Span) -> Result<()> {
    if given != expected {
        refuse!(
            span,
            "the macro `{}` takes {}, but is given {given}",
            name.text,
            counted(expected, "argument")
        );
    }
    Ok(())
}

/// Pastes `output[right]`, if there is such a token, onto the one before it.
fn join(output: &mut Vec<Token>, right: usize, variadic: bool, span: Span) -> Result<()> {
    let left = right - 1;
    if variadic && output[left].is(",") {
        // As in gcc, `, ## __VA_ARGS__` pastes nothing, and drops the comma if nothing follows.
        output.truncate(if right == output.len() { left } else { output.len() });
    } else if right < output.len() {
        let suffix = output.remove(right);
        let text = format!("{}{}", output[left].spelling(), suffix.spelling());
        let (kind, length) =
            text.chars().next().map_or((Kind::Stray, 0), |first| scan(&text, first));
        if length != text.len() || length > FILE_BYTES {
            refuse!(span, "`##` does not give one token here");
        }
        output[left] =
            Token { after_blank: output[left].after_blank, ..Token::new(kind, &text, span) };
    }
    Ok(())
}

pub fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}

/// Only what stands in a literal is escaped (6.10.3.2p2).
fn stringify(tokens: &[Token], span: Span) -> Result<Token> {
    let escape = |token: &Token| match token.kind {
        Kind::String | Kind::Character => {
            Token { text: escaped(&token.text).into(), ..token.clone() }
        }
        _ => token.clone(),
    };
    let text = format!("\"{}\"", spell(&Vec::from_iter(tokens.iter().map(escape))));
    if scan(&text, '"') != (Kind::String, text.len()) {
        refuse!(span, "`#` does not give one string here");
    }
    Ok(Token::new(Kind::String, &text, span))
}
