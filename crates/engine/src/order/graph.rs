//! The order within one full expression. The explorer says which evaluations C orders; which of the
//! others conflict is decided here, from the text alone.

use explore::{EvaluationGraph, EvaluationKind, Explorer, FullExpression};
use report::{Condition, Evaluation, OrderGraph};
use source::{FileId, Position, Span};

use super::conflicts::drawn as conflicts;
use super::conflicts::effects::Summaries;
use crate::Document;

/// A larger expression is not drawn.
const LARGEST: usize = 400;

/// The pairs of evaluations that are looked at to find an expression with a conflict.
const SEARCHED_PAIRS: usize = 1 << 20;

impl Document {
    /// The graph of the expression at a position; failing that, of the nearest on its line; failing
    /// that, of the one that best shows what such a graph is for.
    pub fn order(&self, line: u32, column: u32) -> Option<OrderGraph> {
        let program = self.c.as_ref()?;
        let (explorer, summaries) =
            (Explorer::new(program, &self.sources), Summaries::new(program));
        let mut candidates = explorer.full_expressions();
        candidates.retain(|it| it.span().file == FileId::MAIN && it.size() <= LARGEST);
        candidates.sort_by_key(|it| it.span().start);
        let chosen = self
            .nearest(&candidates, Position { line, column })
            .or_else(|| first_with_conflict(&candidates, &summaries))
            .or_else(|| candidates.iter().rev().max_by_key(|it| it.size()))?;
        let graph = chosen.graph();
        Some(OrderGraph {
            place: self.place(chosen.span()),
            evaluations: graph.evaluations.iter().map(|it| self.evaluation(it)).collect(),
            before: direct_edges(&graph),
            conflicts: conflicts::find(&graph, &summaries),
        })
    }

    fn nearest<'c, 'a>(
        &self,
        candidates: &'c [FullExpression<'a>],
        position: Position,
    ) -> Option<&'c FullExpression<'a>> {
        let (sources, file) = (&self.sources, self.sources.file(FileId::MAIN));
        let offset = file.offset(position);
        let line = file.position(offset).line;
        let on_line =
            |span: Span| (sources.start(span).line..=sources.end(span).line).contains(&line);
        let distance = |Span { start, end, .. }| {
            (start.saturating_sub(offset) + offset.saturating_sub(end), end - start)
        };
        candidates.iter().filter(|it| on_line(it.span())).min_by_key(|it| distance(it.span()))
    }

    fn evaluation(&self, evaluation: &explore::Evaluation) -> Evaluation {
        let kind = match evaluation.kind {
            EvaluationKind::Read(_) | EvaluationKind::ReadToUpdate(_) => {
                report::EvaluationKind::Read
            }
            EvaluationKind::Write(_) => report::EvaluationKind::Write,
            EvaluationKind::Call(_) | EvaluationKind::CallThrough | EvaluationKind::Builtin(_) => {
                report::EvaluationKind::Call
            }
            EvaluationKind::Test | EvaluationKind::Item | EvaluationKind::Operation => {
                report::EvaluationKind::Operation
            }
        };
        let innermost = evaluation.conditions.last();
        Evaluation {
            kind,
            text: evaluation.text.clone(),
            place: self.place(evaluation.expr.span),
            only_if: innermost.map(|it| Condition { test: it.test, holds: it.holds }),
        }
    }
}

fn first_with_conflict<'c, 'a>(
    candidates: &'c [FullExpression<'a>],
    summaries: &Summaries,
) -> Option<&'c FullExpression<'a>> {
    let mut pairs = 0;
    let mut affordable = candidates.iter().take_while(|it| {
        pairs += it.size() * it.size();
        pairs <= SEARCHED_PAIRS
    });
    affordable.find(|it| !conflicts::find(&it.graph(), summaries).is_empty())
}

/// Leaves out the edges that follow from others.
fn direct_edges(graph: &EvaluationGraph) -> Vec<(usize, usize)> {
    let is_direct = |&(earlier, later): &(usize, usize)| {
        let lies_between = |it| graph.precedes(earlier, it) && graph.precedes(it, later);
        graph.precedes(earlier, later) && !(earlier + 1..later).any(lies_between)
    };
    conflicts::pairs(graph).filter(is_direct).collect()
}
