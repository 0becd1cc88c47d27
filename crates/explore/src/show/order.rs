//! Which evaluations of a full expression C orders, and which of the others conflict.

use report::{Conflict, Evaluation, EvaluationKind, OrderGraph, Place};
use source::{FileId, Sources, Span};

use super::describe::{QUOTE, builtin_name};
use crate::code::{Code, Graph, Instruction, NodeId, Op, ancestors};

/// An expression with more nodes is not drawn.
const MOST_NODES: usize = 400;

/// The graph of the expression at a byte of the main file; failing that, of the nearest on its line;
/// failing that, of the one that best shows what such a graph is for.
pub fn order_graph(code: &Code, sources: &Sources, offset: u32) -> Option<OrderGraph> {
    let all = code.program.function_ids().flat_map(|id| &code.routine(id).instructions);
    let drawable =
        all.filter(|it| it.span.file == FileId::MAIN && it.graph.nodes.len() <= MOST_NODES);
    let candidates: Vec<&Instruction> =
        drawable.filter(|it| it.graph.nodes.iter().any(|node| !node.silent)).collect();
    let line = sources.file(FileId::MAIN).position(offset).line;
    let on_line = |span: Span| (sources.start(span).line..=sources.end(span).line).contains(&line);
    let distance = |Span { start, end, .. }| {
        (start.saturating_sub(offset) + offset.saturating_sub(end), end - start)
    };
    let conflicts = |graph: &Graph| {
        graph.has_dependence || graph.nodes.iter().any(|node| !node.races.is_empty())
    };
    let nearest =
        candidates.iter().filter(|it| on_line(it.span)).min_by_key(|it| distance(it.span));
    let telling =
        || candidates.iter().filter(|it| conflicts(&it.graph)).min_by_key(|it| it.span.start);
    let largest = || candidates.iter().rev().max_by_key(|it| it.graph.nodes.len());
    let Instruction { graph, span, .. } = nearest.or_else(telling).or_else(largest)?;
    Some(Drawing::new(code, sources, graph).draw(*span))
}

struct Drawing<'d> {
    code: &'d Code<'d>,
    sources: &'d Sources,
    graph: &'d Graph<'d>,
    /// The nodes that are drawn.
    shown: Vec<NodeId>,
}

impl<'d> Drawing<'d> {
    fn new(code: &'d Code, sources: &'d Sources, graph: &'d Graph) -> Drawing<'d> {
        Drawing {
            code,
            sources,
            graph,
            shown: graph.ids().filter(|&id| !graph[id].silent).collect(),
        }
    }

    fn draw(&self, span: Span) -> OrderGraph {
        let ancestors = ancestors(self.graph);
        let precedes = |one: usize, other: usize| {
            ancestors[self.shown[other] as usize].contains(self.shown[one] as usize)
        };
        let pairs = || {
            (0..self.shown.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)))
        };
        let is_direct = |&(earlier, later): &(usize, usize)| {
            precedes(earlier, later)
                && !(earlier + 1..later)
                    .any(|between| precedes(earlier, between) && precedes(between, later))
        };
        OrderGraph {
            place: Place::of(self.sources, span),
            evaluations: self.shown.iter().map(|&id| self.evaluation(id)).collect(),
            before: pairs().filter(is_direct).collect(),
            conflicts: pairs().filter_map(|(first, second)| self.conflict(first, second)).collect(),
        }
    }

    fn evaluation(&self, id: NodeId) -> Evaluation {
        let node = &self.graph[id];
        let quote = |span| self.sources.quote(span, QUOTE);
        let object = || {
            self.graph.location(id).map(|location| quote(location.place.span)).unwrap_or_default()
        };
        let (kind, text) = match &node.op {
            Op::Load(_) | Op::Modify(_) => (EvaluationKind::Read, format!("read `{}`", object())),
            Op::Store(..) | Op::Commit => (EvaluationKind::Write, format!("write `{}`", object())),
            Op::Call { function, .. } => {
                (EvaluationKind::Call, format!("call `{}`", self.code.program[*function].name))
            }
            Op::Builtin(builtin, _) => {
                (EvaluationKind::Call, format!("call `{}`", builtin_name(builtin)))
            }
            Op::Test { .. } => (EvaluationKind::Operation, format!("test `{}`", quote(node.span))),
            Op::Begin => (EvaluationKind::Operation, format!("start on `{}`", quote(node.span))),
            _ => (EvaluationKind::Operation, format!("`{}`", quote(node.span))),
        };
        Evaluation { kind, text, place: Place::of(self.sources, node.span) }
    }

    fn conflict(&self, first: usize, second: usize) -> Option<Conflict> {
        let (one, other) = (self.shown[first], self.shown[second]);
        let undefined = self.graph[one].races.contains(&other);
        if !undefined && !self.graph[one].dependents.contains(&other) {
            return None;
        }
        let locations = self.graph.location(one).zip(self.graph.location(other));
        let consequence = match locations.map(|(one, other)| one.overlaps(other)) {
            Some(Some(_)) => "are unsequenced, which is undefined (C11 6.5p2)",
            Some(None) => {
                "are unsequenced, which is undefined if they reach the same object (C11 6.5p2)"
            }
            None if matches!(self.graph[one].op, Op::Begin) => {
                "may come in either order, and that may change the outcome (C11 6.7.9p23)"
            }
            None => "may come in either order, and that may change the outcome (C11 6.5.2.2p10)",
        };
        let message = format!(
            "{} and {} {consequence}",
            self.evaluation(one).text,
            self.evaluation(other).text
        );
        Some(Conflict { first, second, undefined, message })
    }
}
