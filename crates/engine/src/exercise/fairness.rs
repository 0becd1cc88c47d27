//! The ways of meeting an exercise's goal that do not count. Each check gives its objection.

use std::collections::HashMap;

use c::{Function, Idiom, Program};
use report::{Exercise, ExerciseGoal, Report};
use source::Span;

use super::locks::{self, Moves};
use super::text::{Text, Use, contract_clauses};
use crate::Document;

/// `before` is the report on the original, where its text cannot tell what it assumes.
pub fn of_proof(report: &Report, before: Option<&Report>) -> Option<String> {
    if let Some(unit) = report.units.iter().find(|unit| unit.vacuous) {
        return Some(format!("the preconditions of `{}` are contradictory", unit.name));
    }
    let before = before.filter(|before| before.verdict != report::Verdict::Error)?;
    if let Some(added) = report.assumptions.iter().find(|one| !before.assumptions.contains(one)) {
        return Some(format!("it adds the assumption that {added}"));
    }
    before.units.iter().find_map(|old| match report.units.iter().find(|it| it.name == old.name) {
        None => Some(format!("`{}` is gone", old.name)),
        Some(new) if new.obligations.is_empty() && !old.obligations.is_empty() => {
            Some(format!("nothing is claimed of `{}` any more", old.name))
        }
        Some(_) => None,
    })
}

pub fn of_text(original: &Document, attempt: &Document, exercise: &Exercise) -> Option<String> {
    let moves = match locks::follow(&original.input.code, &attempt.input.code, &exercise.locked) {
        Ok(moves) => moves,
        Err(line) => return Some(format!("the locked text from line {line} on has changed")),
    };
    let new = Text { program: attempt.c.as_ref()?, sources: &attempt.sources };
    // An exercise may start from a text that is refused. Then it has nothing to keep.
    let nothing = Program::default();
    let old = Text { program: original.c.as_ref().unwrap_or(&nothing), sources: &original.sources };
    let is_proof = exercise.goal == ExerciseGoal::Proved;
    added_assumption(&old, &new)
        .or_else(|| added_unrolling(&old, &new).filter(|_| is_proof))
        .or_else(|| {
            redeclared_idiom(&old, &new, &original.input.code).filter(|_| original.c.is_some())
        })
        .or_else(|| added_directive(&original.input.code, &attempt.input.code, &moves))
        .or_else(|| silenced_line(&old, &new, &moves))
        .or_else(|| old.program.functions.iter().find_map(|f| weakened(f, &old, &new, &moves)))
}

/// The place of the first that the attempt has more often than the original.
fn first_added(given: Vec<Use>, now: Vec<Use>) -> Option<Span> {
    let mut counts: HashMap<_, usize> = HashMap::new();
    given.into_iter().for_each(|it| *counts.entry((it.function, it.words)).or_default() += 1);
    now.into_iter().find_map(|it| {
        let left = counts.entry((it.function, it.words)).or_default();
        let is_added = *left == 0;
        *left = left.saturating_sub(1);
        is_added.then_some(it.span)
    })
}

fn added_assumption(old: &Text<'_>, new: &Text<'_>) -> Option<String> {
    let (mut given, mut now) = (old.trusted(), new.trusted());
    given.extend(old.bodiless(|_| true));
    let calls = c::CallGraph::new(new.program);
    now.extend(new.bodiless(|id| calls.is_called(id)));
    Some(format!("line {} adds an assumption", new.sources.start(first_added(given, now)?).line))
}

/// It would stand in for the invariant that is asked for.
fn added_unrolling(old: &Text<'_>, new: &Text<'_>) -> Option<String> {
    let line = new.sources.start(first_added(old.unrollings(), new.unrollings())?).line;
    Some(format!("line {line} unrolls a loop, where the exercise asks for an invariant"))
}

/// A body, a contract or a narrower type would change what the exercise's calls of it mean.
fn redeclared_idiom(old: &Text<'_>, new: &Text<'_>, original: &str) -> Option<String> {
    let is_own = |it: &Function| it.body.is_some() || it.contract.is_some();
    let shape = |text: &Text<'_>, it: &Function| {
        let parameters = it.parameters.iter().map(|&id| text.program[id].ty.clone());
        (is_own(it), it.result.clone(), Vec::from_iter(parameters))
    };
    let idioms = new.program.functions.iter().filter(|it| Idiom::named(&it.name).is_some());
    let changed = idioms.filter(|it| original.contains(&it.name)).find(|now| {
        let given = old.program.function_named(&now.name).map(|id| &old.program[id]);
        given.is_none_or(|it| !is_own(it) && shape(old, it) != shape(new, now))
    })?;
    let line = new.sources.start(changed.span).line;
    Some(format!("line {line} could change what `{}` means", changed.name))
}

/// A macro could give the locked lines any meaning.
fn added_directive(original: &str, attempt: &str, moves: &Moves) -> Option<String> {
    fn directives(text: &str) -> impl Iterator<Item = &str> {
        let lines = text.split(['\n', '\r']).filter_map(|line| line.split_once('#'));
        let starts = lines.filter(|(before, _)| before.trim().is_empty() || before.contains("*/"));
        starts.map(|(_, rest)| rest.trim()).filter(|rest| !rest.starts_with("include"))
    }
    let given: Vec<&str> = directives(original).collect();
    let added = directives(attempt).find(|one| !moves.is_empty() && !given.contains(one))?;
    Some(format!("`#{added}` could change what the locked lines mean"))
}

/// A locked line that is still there, but in a comment, in another function, or calling an `assert` of
/// the attempt's own.
fn silenced_line(old: &Text<'_>, new: &Text<'_>, moves: &Moves) -> Option<String> {
    let position = |text: &Text<'_>, span| text.sources.start(span);
    let mut live: HashMap<_, Vec<u32>> = HashMap::new();
    for (role, span) in new.live() {
        let at = position(new, span);
        live.entry((role, at.column)).or_default().push(at.line);
    }
    old.live().into_iter().find_map(|(role, span)| {
        let at = position(old, span);
        let now = moves.get(&at.line)?;
        let is_live = live.get(&(role, at.column)).is_some_and(|lines| lines.contains(now));
        (!is_live).then(|| format!("the locked line {now} no longer has its effect"))
    })
}

fn weakened(function: &Function, old: &Text<'_>, new: &Text<'_>, moves: &Moves) -> Option<String> {
    let (name, contract) = (&function.name, function.contract.as_ref()?);
    let now = new.program.function_named(name).and_then(|id| new.program[id].contract.as_ref());
    let Some(now) = now else { return Some(format!("the contract of `{name}` is gone")) };
    let promises = |it: &c::Contract| it.all_behaviors().any(|case| !case.ensures.is_empty());
    if promises(contract) && !promises(now) {
        return Some(format!("`{name}` no longer has a postcondition"));
    }
    let is_locked = |span| moves.contains_key(&old.sources.start(span).line);
    let clauses = contract_clauses(function);
    let is_fixed = !clauses.is_empty() && clauses.into_iter().all(is_locked);
    let demands = |it: &c::Contract| -> usize {
        it.all_behaviors().map(|case| case.requires.len() + case.assumes.len()).sum()
    };
    (is_fixed && demands(now) > demands(contract))
        .then(|| format!("it adds a precondition to the locked contract of `{name}`"))
}
