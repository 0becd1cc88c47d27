//! Whether anything depends on the order of evaluation.

#![warn(clippy::wildcard_enum_match_arm)]

mod conflicts;
mod graph;
mod repairs;

use c::{CallGraph, FunctionId};
use explore::{Explorer, Finding, OrderQuestion};
use report::{ConflictingPair, OrderReport, OrderVerdict, OrderedExpression, Related};

use crate::{Cache, Document, Solver};

impl Document {
    /// With an `entry`, that function is the only unit.
    pub fn check_order(
        &self,
        entry: Option<&str>,
        _solver: &mut dyn Solver,
        _cache: &mut Cache,
    ) -> OrderReport {
        let diagnostics = self.reported(&self.first_diagnostics);
        let Some(program) = &self.c else { return OrderReport::refusal(diagnostics) };
        let (found, calls) = (conflicts::find(program), CallGraph::new(program));
        let explorer = Explorer::new(program, &self.sources);
        let is_unit = |&id: &FunctionId| match entry {
            Some(name) => program[id].name == name,
            None => {
                program[id].body.is_some()
                    && (program[id].contract.is_some()
                        || !calls.is_called(id)
                        || calls.is_recursive(id))
            }
        };
        let ids = Vec::from_iter(found.expressions.iter().map(|it| it.full.id));
        let ask = |unit| {
            explorer.diverge(&OrderQuestion { unit, expressions: ids.clone(), hints: Vec::new() })
        };
        let findings = Vec::from_iter(program.function_ids().filter(is_unit).map(ask));
        let mut expressions = Vec::new();
        for (at, it) in found.expressions.iter().enumerate() {
            let divergence = findings.iter().find_map(|all| match &all[at] {
                Finding::Differs(divergence) => Some(divergence),
                Finding::Alike | Finding::Nothing => None,
            });
            let verdict = match divergence {
                Some(_) => OrderVerdict::Dependent,
                None if findings.iter().all(|all| matches!(all[at], Finding::Alike)) => {
                    OrderVerdict::Independent
                }
                None => OrderVerdict::Unknown,
            };
            let [first, second] = [it.pair.first, it.pair.second].map(|event| {
                let (text, span) = conflicts::name(program, &self.sources, event);
                Related { place: self.place(span), text }
            });
            let message = format!("{} and {} {}", first.text, second.text, it.pair.consequence);
            let behaviours = divergence.map_or(&[][..], |it| &it.behaviours);
            let fixes = (verdict != OrderVerdict::Independent).then(|| self.fixes(it, behaviours));
            expressions.push(OrderedExpression {
                place: self.place(it.full.span),
                verdict,
                function: program[it.full.id.function].name.clone(),
                message: divergence.map(|it| it.message.clone()).unwrap_or_default(),
                conflict: ConflictingPair { first, second, message },
                allowed: false,
                differs: divergence.map(|it| it.differs),
                start: divergence.map(|it| it.start.clone()),
                runs: behaviours.iter().take(2).map(|it| it.run.clone()).collect(),
                no_fix: fixes.clone().and_then(Result::err),
                fixes: fixes.and_then(Result::ok).unwrap_or_default(),
            });
        }
        let worst = expressions.iter().max_by_key(|it| it.verdict);
        let verdict = worst.map_or(OrderVerdict::Independent, |it| it.verdict);
        let line = worst.map_or(0, |it| it.place.line);
        let headline = match verdict {
            OrderVerdict::Independent | OrderVerdict::Error => "the same in every order".into(),
            OrderVerdict::Unknown => format!("line {line} may depend on the order"),
            OrderVerdict::Dependent => format!("line {line} depends on the order"),
        };
        OrderReport { verdict, headline, expressions, assumptions: found.assumptions, diagnostics }
    }
}
