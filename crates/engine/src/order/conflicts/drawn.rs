//! The conflicts of one full expression, as pairs of the evaluations that the Order view draws.

use std::collections::HashSet;
use std::ptr;

use c::plain::constant;
use c::{Action, Event, Expr, Full, Program};
use explore::{Evaluation, EvaluationGraph, EvaluationKind};
use report::Conflict;

use super::Analysis;
use super::clash::Reason;
use super::objects::Overlap;
use super::pairs::Clash;

pub fn find<'p>(
    program: &Program,
    analysis: &Analysis<'p>,
    full: &Full<'p>,
    graph: &EvaluationGraph,
) -> Vec<Conflict> {
    let found = analysis.examine(full, true);
    let stops = found.stops.iter().map(|&expr| Event { expr, action: Action::Call });
    let stops = stops.filter_map(|call| position(graph, call)).collect();
    let drawing = Drawing { program, graph, stops };
    let mut conflicts = Vec::from_iter(found.clashes.iter().filter_map(|it| drawing.conflict(it)));
    conflicts.sort_by_key(|it| (it.second, it.first));
    conflicts.dedup_by_key(|it| (it.second, it.first));
    conflicts
}

/// A conversion is not drawn, so the last evaluation of its operand stands for it.
fn position(graph: &EvaluationGraph, event: Event) -> Option<usize> {
    let last_of = |is_part: &dyn Fn(&Expr) -> bool| {
        let is_event =
            |it: &Evaluation| !matches!(it.kind, EvaluationKind::Test | EvaluationKind::Item);
        graph.evaluations.iter().rposition(|it| is_event(it) && is_part(it.expr))
    };
    last_of(&|it| ptr::eq(it, event.expr)).or_else(|| {
        let parts = HashSet::<_>::from_iter(event.expr.walk().map(ptr::from_ref));
        last_of(&|it| parts.contains(&ptr::from_ref(it)))
    })
}

struct Drawing<'d> {
    program: &'d Program,
    graph: &'d EvaluationGraph<'d>,
    /// The calls that may keep the run from going on.
    stops: Vec<usize>,
}

impl Drawing<'_> {
    fn conflict(&self, clash: &Clash) -> Option<Conflict> {
        let evaluations = &self.graph.evaluations;
        let first = position(self.graph, clash.first)?;
        let mut second = position(self.graph, clash.second)?;
        // Of `x += e`, only the read may come before a store in `e`.
        if self.graph.precedes(first, second) {
            let is_read = |it: &Evaluation| {
                ptr::eq(it.expr, clash.second.expr)
                    && matches!(it.kind, EvaluationKind::ReadToUpdate(_))
            };
            second = evaluations.iter().position(is_read).unwrap_or(second);
        }
        let (mut certain, undefined) = (false, matches!(clash.reason, Reason::Unsequenced(_)));
        let consequence = if let Reason::Unsequenced(overlap) = clash.reason {
            let both_run = self.always_runs(first) && self.always_runs(second);
            let proviso = match (overlap == Overlap::Always, both_run) {
                (true, true) => "",
                (true, false) => " if both take place",
                (false, true) => " if they reach the same object",
                (false, false) => " if both take place and reach the same object",
            };
            certain = proviso.is_empty();
            format!("are unsequenced, which is undefined{proviso} (C11 6.5p2)")
        } else {
            let has_call = [clash.first, clash.second].iter().any(|it| it.action == Action::Call);
            let clause = match (clash.are_items, has_call) {
                (true, _) => "6.7.9p23",
                (false, true) => "6.5.2.2p10",
                (false, false) => "6.5p3",
            };
            format!("{} (C11 {clause})", clash.reason.consequence(self.program))
        };
        let (first, second) = (first.min(second), first.max(second));
        let message =
            format!("{} and {} {consequence}", evaluations[first].text, evaluations[second].text);
        Some(Conflict { first, second, undefined, certain, message })
    }

    /// No test can skip it, and no call before it can keep the run from getting there.
    fn always_runs(&self, index: usize) -> bool {
        let evaluations = &self.graph.evaluations;
        let is_fixed = |it: &explore::Condition| {
            constant(evaluations[it.test].expr).is_some_and(|value| (value != 0) == it.holds)
        };
        evaluations[index].conditions.iter().all(is_fixed)
            && !self.stops.iter().any(|&call| self.graph.precedes(call, index))
    }
}
