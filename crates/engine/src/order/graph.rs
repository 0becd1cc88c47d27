//! The order within one full expression. The explorer says which evaluations C orders; which of the
//! others conflict is decided from the text alone, as for the verdict.

use c::{Expr, Full};
use explore::{EvaluationGraph, EvaluationKind, Explorer, FullExpression};
use report::{Condition, Evaluation, OrderGraph};
use source::{FileId, Position, Span};

use super::conflicts::{Analysis, drawn};
use crate::Document;

/// A larger expression is not drawn.
const LARGEST: usize = 400;

impl Document {
    /// The graph of the expression at a position; failing that, of the nearest on its line; failing
    /// that, of the one that best shows what such a graph is for.
    pub fn order(&self, line: u32, column: u32) -> Option<OrderGraph> {
        let program = self.c.as_ref()?;
        let (explorer, analysis) = (Explorer::new(program, &self.sources), Analysis::new(program));
        let fulls =
            Vec::from_iter(program.function_ids().flat_map(|id| program.full_expressions(id)));
        let mut candidates = explorer.full_expressions();
        candidates.retain(|it| it.span().file == FileId::MAIN && it.size() <= LARGEST);
        candidates.sort_by_key(|it| it.span().start);
        let chosen = self
            .nearest(&candidates, Position { line, column })
            .or_else(|| first_with_conflict(&candidates, &fulls, &analysis))
            .or_else(|| candidates.iter().rev().max_by_key(|it| it.size()))?;
        let graph = chosen.graph();
        let full = fulls.iter().find(|it| is_graph_of(&graph, it));
        Some(OrderGraph {
            place: self.place(full.map_or(chosen.span(), |it| it.span)),
            evaluations: graph.evaluations.iter().map(|it| self.evaluation(it)).collect(),
            before: direct_edges(&graph),
            conflicts: full
                .map(|it| drawn::find(program, &analysis, it, &graph))
                .unwrap_or_default(),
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

/// Spans would not do, since a macro gives all that it makes one span.
fn is_graph_of(graph: &EvaluationGraph, full: &Full) -> bool {
    let is_drawn =
        |expr: &Expr| graph.evaluations.first().is_some_and(|it| std::ptr::eq(it.expr, expr));
    full.walk().any(is_drawn)
}

fn first_with_conflict<'c, 'a, 'p>(
    candidates: &'c [FullExpression<'a>],
    fulls: &[Full<'p>],
    analysis: &Analysis<'p>,
) -> Option<&'c FullExpression<'a>> {
    let drawn =
        fulls.iter().filter(|it| it.span.file == FileId::MAIN && it.walk().count() <= LARGEST);
    let conflicting = drawn.filter(|it| !analysis.examine(it, false).clashes.is_empty());
    let full = conflicting.min_by_key(|it| it.span.start)?;
    let overlaps = |span: Span| span.start <= full.span.end && full.span.start <= span.end;
    candidates.iter().find(|it| overlaps(it.span()) && is_graph_of(&it.graph(), full))
}

/// Leaves out the edges that follow from others.
fn direct_edges(graph: &EvaluationGraph) -> Vec<(usize, usize)> {
    let is_direct = |&(earlier, later): &(usize, usize)| {
        let lies_between = |it| graph.precedes(earlier, it) && graph.precedes(it, later);
        graph.precedes(earlier, later) && !(earlier + 1..later).any(lies_between)
    };
    let pairs =
        (0..graph.evaluations.len()).flat_map(|later| (0..later).map(move |it| (it, later)));
    pairs.filter(is_direct).collect()
}
