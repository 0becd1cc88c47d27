//! An answer may narrow the inputs of a function only where the exercise leaves that open.

use report::ExerciseGoal;
use source::Span;

use crate::exercise::text::{Item, Kind, Layer, Pair, Text, Token};

const REQUIRES: &[&str] = &["requires", "Requires"];
const ASSUMES: &[&str] = &["assumes"];

/// All that may hold a precondition of it: in ABS, a method of that name in any class or interface.
fn heads<'t>(text: &'t Text, item: &'t Item) -> impl Iterator<Item = &'t Token> {
    let alike = text.named(item.name()).filter(|it| it.kind == item.kind);
    alike.flat_map(|it| &text.tokens[it.head()])
}

fn clauses<'t>(
    text: &'t Text,
    item: &'t Item,
    words: &'t [&str],
) -> impl Iterator<Item = &'t Token> {
    heads(text, item).filter(|it| it.layer == Layer::Spec && it.is_any(words))
}

/// Its contract has a locked clause, or no room for one.
fn is_closed(old: &Text, item: &Item) -> bool {
    let is_locked_clause = |it: &Token| it.layer == Layer::Spec && it.is_locked();
    let first = &old.tokens[item.tokens.start];
    let has_no_room = first.is_locked()
        && match old.tokens[..item.tokens.start].last() {
            Some(before) => before.is_locked() && before.gap == first.gap,
            None => old.line(first.span) == 1,
        };
    let members = || old.items.iter().filter(|it| it.class.as_deref() == Some(item.name()));
    let has_locked_member =
        || item.kind == Kind::Class && members().flat_map(|it| old.of(it)).any(is_locked_clause);
    heads(old, item).any(is_locked_clause) || has_no_room || has_locked_member()
}

/// Those that may not gain a clause with one of the `words`, as they have no open one. The goal
/// `independent` asks for no contract, and so leaves no room for one.
fn fixed<'t>(
    old: &'t Text,
    goal: &'t ExerciseGoal,
    words: &'t [&str],
) -> impl Iterator<Item = &'t Item> {
    old.items.iter().filter(move |it| {
        matches!(it.kind, Kind::Function | Kind::Class | Kind::Definition)
            && !it.names.is_empty()
            && clauses(old, it, words).all(Token::is_locked)
            && (*goal == ExerciseGoal::Independent || is_closed(old, it))
    })
}

pub fn added(Pair { old, new }: &Pair, goal: &ExerciseGoal) -> Option<String> {
    // A macro may spell the keyword, so typed C is asked.
    let demands = |item: &Item, words| -> Vec<Span> {
        let Some(program) = &new.document.c else {
            return clauses(new, item, words).map(|it| it.span).collect();
        };
        let function = program.function_named(item.name()).filter(|_| item.kind == Kind::Function);
        let contract = function.and_then(|id| program[id].contract.as_ref());
        let behaviors = contract.into_iter().flat_map(c::Contract::all_behaviors);
        behaviors
            .flat_map(|it| if words == ASSUMES { &it.assumes } else { &it.requires })
            .map(|it| it.span)
            .collect()
    };
    [REQUIRES, ASSUMES].into_iter().find_map(|words| {
        fixed(old, goal, words).find_map(|item| {
            let line = new.line(demands(item, words).into_iter().find(|&it| new.is_open(it))?);
            Some(format!(
                "line {line} adds a precondition to `{}`, which the exercise does not leave open",
                item.name()
            ))
        })
    })
}

/// Each function but `main` may start from what a global invariant says.
pub fn added_invariant(Pair { old, new }: &Pair, goal: &ExerciseGoal) -> Option<String> {
    let program = new.document.c.as_ref()?;
    let mut invariants = old.items.iter().filter(|it| it.kind == Kind::Invariant);
    if invariants.any(|it| !old.of(it).iter().all(Token::is_locked)) {
        return None;
    }
    let added = program.invariants.iter().map(|it| it.clause.span).find(|&it| new.is_open(it))?;
    let calls = c::CallGraph::new(program);
    let is_narrowed = |it: &&Item| {
        let id = program
            .function_named(it.name())
            .filter(|_| it.kind == Kind::Function && it.name() != "main");
        id.is_some_and(|id| extract::is_unit(program, &calls, id))
    };
    let (line, name) = (new.line(added), fixed(old, goal, REQUIRES).find(is_narrowed)?.name());
    Some(format!(
        "the invariant on line {line} adds a precondition to `{name}`, which the exercise does not leave open"
    ))
}

/// A new `behavior b:` or `for b:` limits the locked clauses after it to some inputs.
pub fn limited_to_a_behavior(pair @ Pair { new, .. }: &Pair) -> Option<String> {
    let is_heading = |it: &Token| it.layer == Layer::Spec && it.is_any(&["behavior", "for"]);
    let headings =
        new.tokens.iter().enumerate().filter(|(_, it)| is_heading(it) && !it.is_locked());
    headings.filter(|&(at, _)| !pair.are_given(at..new.tokens.len().min(at + 2))).find_map(|(at, heading)| {
        let mut under = new.tokens[at + 1..].iter().take_while(|it| it.layer == Layer::Spec && !it.is_any(&["behavior", "complete", "disjoint"]) && !it.opens);
        let (line, locked) = (new.line(heading.span), new.line(under.find(|it| it.is_locked())?.span));
        Some(format!("line {line} adds a precondition to the locked line {locked}, by making it part of a behavior"))
    })
}
