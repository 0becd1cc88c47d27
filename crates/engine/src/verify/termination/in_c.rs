//! The loops, backward jumps and recursions of a C program.

use std::collections::BTreeSet;

use c::{ExprKind, FunctionId, StmtKind};
use report::{Method, Unit};

use super::Repetitions;

/// The functions that only units which were run to their end can reach.
fn run_to_end(program: &c::Program, calls: &c::CallGraph, units: &[Unit]) -> BTreeSet<FunctionId> {
    let reached_by = |method| {
        let names = units.iter().filter(|unit| unit.method == method).map(|unit| &unit.name);
        let names = BTreeSet::from_iter(names);
        calls.reached_from(program.function_ids().filter(|&id| names.contains(&program[id].name)))
    };
    &reached_by(Method::Exploration) - &reached_by(Method::Deduction)
}

pub fn repetitions(program: &c::Program, units: &[Unit]) -> Repetitions {
    let (mut found, calls) = (Repetitions::default(), c::CallGraph::new(program));
    let ended = run_to_end(program, &calls, units);
    let others = program.function_ids().filter(|id| !ended.contains(id));
    for body in others.flat_map(|id| &program[id].body) {
        let mut passed = BTreeSet::new();
        for statement in body.walk() {
            match &statement.kind {
                StmtKind::Loop(repeated) => {
                    let never_repeats = repeated
                        .test
                        .as_ref()
                        .is_some_and(|it| matches!(it.kind, ExprKind::Int(0)));
                    let variant = repeated.variant.as_ref().map(|clause| clause.span);
                    let variant = repeated.unroll.map(|it| it.1).or(variant);
                    found.loops.extend((!never_repeats).then_some((statement.span, variant)));
                }
                StmtKind::Label(label) => _ = passed.insert(*label),
                StmtKind::Goto(label) if passed.contains(label) => {
                    found.loops.push((statement.span, program[*label].unroll.map(|it| it.1)));
                }
                _ => {}
            }
        }
    }
    let is_recursive = |group: &&Vec<_>| group.iter().any(|&id| calls.is_recursive(id));
    let measured = |id: FunctionId| {
        let measure = program[id].contract.as_ref().and_then(|it| it.decreases.as_ref());
        (program[id].name.clone(), measure.map(|clause| clause.span))
    };
    let groups = calls.components().iter().filter(is_recursive);
    let mut groups: Vec<BTreeSet<_>> = groups.map(|it| it.iter().copied().collect()).collect();
    groups.sort();
    found.recursions =
        groups.into_iter().map(|it| it.into_iter().map(measured).collect()).collect();
    found
}
