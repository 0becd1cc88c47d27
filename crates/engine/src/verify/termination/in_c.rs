//! The loops, backward jumps and recursions of a C program.

use std::collections::BTreeSet;

use c::{ExprKind, StmtKind};

use super::Repetitions;

pub fn repetitions(program: &c::Program) -> Repetitions {
    let mut found = Repetitions::default();
    for body in program.functions.iter().flat_map(|function| &function.body) {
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
                    found.loops.push((statement.span, None));
                }
                _ => {}
            }
        }
    }
    let calls = c::CallGraph::new(program);
    let is_recursive = |group: &&Vec<_>| group.iter().any(|&id| calls.is_recursive(id));
    let measured = |id: c::FunctionId| {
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
