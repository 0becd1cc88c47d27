//! The ways of meeting an exercise's goal that do not count. Each check gives its objection.

use std::collections::HashMap;

use c::{AssertionKind, Function, Program, StmtKind};
use report::Report;
use source::{FileId, Sources, Span};

use super::locks::{self, Moves};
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

pub fn of_text(original: &Document, attempt: &Document, locked: &[(u32, u32)]) -> Option<String> {
    let moves = match locks::follow(&original.input.code, &attempt.input.code, locked) {
        Ok(moves) => moves,
        Err(line) => return Some(format!("the locked text from line {line} on has changed")),
    };
    let new = Text { program: attempt.c.as_ref()?, sources: &attempt.sources };
    // An exercise may start from a text that is refused. Then it has nothing to keep.
    let nothing = Program::default();
    let old = Text { program: original.c.as_ref().unwrap_or(&nothing), sources: &original.sources };
    added_assumption(&old, &new)
        .or_else(|| added_directive(&original.input.code, &attempt.input.code, &moves))
        .or_else(|| silenced_line(&old, &new, &moves))
        .or_else(|| old.program.functions.iter().find_map(|f| weakened(f, &old, &new, &moves)))
}

struct Text<'a> {
    program: &'a Program,
    sources: &'a Sources,
}

impl Text<'_> {
    fn words(&self, span: Span) -> String {
        self.sources.quote(span, usize::MAX)
    }

    fn statements(function: &Function) -> impl Iterator<Item = &c::Stmt> {
        function.body.iter().flat_map(c::Block::walk)
    }

    /// All that is taken on trust.
    fn trusted(&self) -> Vec<Span> {
        let axioms = self.program.facts.iter().filter(|it| it.axiom).map(|it| it.clause.span);
        let functions = self.program.functions.iter();
        let bodiless = functions.clone().filter(|function| function.body.is_none());
        let admitted = functions.flat_map(Text::statements).filter_map(|it| match &it.kind {
            StmtKind::Assertion(AssertionKind::Admit, clause) => Some(clause.span),
            _ => None,
        });
        axioms.chain(bodiless.flat_map(contract_clauses)).chain(admitted).collect()
    }

    /// The statements and clauses that the compiler saw, each with the function that it is in.
    fn live(&self) -> Vec<(&str, Span)> {
        let invariants = self.program.invariants.iter().map(|it| it.clause.span);
        let facts = self.program.facts.iter().map(|it| it.clause.span);
        let logic = self.program.logic_functions.iter().map(|it| it.span);
        let mut live: Vec<_> =
            invariants.chain(facts).chain(logic).map(|span| ("", span)).collect();
        for function in &self.program.functions {
            let mut spans = contract_clauses(function);
            for statement in Text::statements(function) {
                match &statement.kind {
                    StmtKind::Block(_) => continue,
                    StmtKind::Loop(repeated) => {
                        let clauses = repeated.invariants.iter().chain(&repeated.variant);
                        spans.extend(clauses.map(|clause| clause.span));
                    }
                    _ => {}
                }
                spans.push(statement.span);
            }
            live.extend(spans.into_iter().map(|span| (function.name.as_str(), span)));
        }
        live.retain(|(_, span)| span.file == FileId::MAIN);
        live
    }
}

fn contract_clauses(function: &Function) -> Vec<Span> {
    let behaviors = function.contract.iter().flat_map(c::Contract::all_behaviors);
    let spans = behaviors.flat_map(|it| {
        let clauses = it.assumes.iter().chain(&it.requires).chain(&it.ensures);
        clauses.map(|clause| clause.span).chain(it.assigns.as_ref().map(|assigns| assigns.span))
    });
    spans.collect()
}

fn added_assumption(old: &Text<'_>, new: &Text<'_>) -> Option<String> {
    let given: Vec<String> = old.trusted().into_iter().map(|span| old.words(span)).collect();
    let added = new.trusted().into_iter().find(|&span| !given.contains(&new.words(span)))?;
    Some(format!("line {} adds an assumption", new.sources.start(added).line))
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

/// A locked line that is still there, but in a comment or in another function.
fn silenced_line(old: &Text<'_>, new: &Text<'_>, moves: &Moves) -> Option<String> {
    let position = |text: &Text<'_>, span| text.sources.start(span);
    let mut live: HashMap<_, Vec<u32>> = HashMap::new();
    for (function, span) in new.live() {
        let at = position(new, span);
        live.entry((function, at.column)).or_default().push(at.line);
    }
    old.live().into_iter().find_map(|(function, span)| {
        let at = position(old, span);
        let now = moves.get(&at.line)?;
        let is_live = live.get(&(function, at.column)).is_some_and(|lines| lines.contains(now));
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
