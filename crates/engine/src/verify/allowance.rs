//! Where a contract allows for a line that depends on the order, as in the paper's case study.

use std::collections::BTreeSet;

use c::{CallGraph, FunctionId, Program, TermKind};
use report::{Differs, OrderReport, OrderVerdict, Place, Unit, Verdict};

/// It is allowed if each unit that holds it promises something of its end, and keeps that promise.
/// No contract speaks of input and output.
pub fn allowed(order: &OrderReport, program: &Program, units: &[Unit]) -> Vec<Place> {
    if order.verdict == OrderVerdict::Independent {
        return Vec::new();
    }
    let calls = CallGraph::new(program);
    let keeps_promise = |id: FunctionId| {
        let behaviors = program[id].contract.iter().flat_map(|it| it.all_behaviors());
        let mut promises = behaviors.flat_map(|it| &it.ensures);
        let mut namesakes = units.iter().filter(|unit| unit.name == program[id].name);
        promises.any(|clause| !matches!(clause.term.kind, TermKind::Bool(true)))
            && namesakes.all(|unit| unit.verdict == Verdict::Proved && !unit.vacuous)
    };
    let own = program.function_ids().filter(|&id| extract::is_unit(program, &calls, id));
    let mut lacking = BTreeSet::new();
    let mut pending = Vec::from_iter(own.filter(|&id| !keeps_promise(id)));
    while let Some(id) = pending.pop() {
        if lacking.insert(id) {
            let callees = calls.callees(id).iter();
            pending.extend(callees.filter(|&&it| !extract::is_unit(program, &calls, it)));
        }
    }
    let allowed = order.open_expressions().filter(|expression| {
        matches!(expression.differs, None | Some(Differs::Value | Differs::Memory))
            && !expression.conflict.has_effects
            && lacking.iter().all(|&id| program[id].name != expression.function)
    });
    allowed.map(|expression| expression.place.clone()).collect()
}
