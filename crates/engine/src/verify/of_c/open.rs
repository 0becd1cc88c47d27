//! Why an obligation of C stays open: which annotation is too weak.

use abs::program::UnitKind as AbsKind;
use c::{CallGraph, Check, StmtKind};
use prove::{Abstraction, Status};
use report::protocol::Rules;
use report::{Reason, ReasonKind};
use source::Span;

use super::{Claim, OfC};
use crate::verify::GoalId;
use crate::verify::reasons::Suspect;

impl OfC<'_> {
    /// None if all the goals are proved.
    pub(super) fn reason(&self, claim: &Claim, goals: &[GoalId]) -> Option<Reason> {
        let open = goals.iter().filter_map(|&id| Some((id, self.goal(id)?)));
        let open = open.filter(|(_, goal)| !goal.status.is_proved());
        let (id, goal) = open.min_by_key(|(_, goal)| goal.status != Status::Failed)?;
        let suspects = goal.abstractions.iter().filter_map(|&one| self.suspect(one));
        let unit = self.abs.units[id.unit].kind;
        let unmeasured = (claim.check == Some(Check::Terminates)).then(|| self.unmeasured(unit));
        let otherwise = match (self.document.input.rules, &unmeasured) {
            (Rules::Paper, _) => {
                "this does not follow by the paper's rules, which know globals by their invariants"
            }
            (Rules::All, Some(why)) => why,
            (Rules::All, None) => {
                "the solver found a state that breaks this, but no run replays it"
            }
        };
        // No invariant or postcondition makes up for a missing measure.
        let suspects = suspects.filter(|_| unmeasured.is_none());
        let mut reason = self.document.reason(goal, suspects, otherwise);
        if reason.kind == ReasonKind::TooWeak && claim.check == Some(Check::LoopInvariantKept) {
            reason.message += "; a round may start in any state that the invariants allow";
        }
        reason.state = self.state(claim, goal, unit);
        Some(reason)
    }

    /// Why a function is not known to end.
    fn unmeasured(&self, unit: AbsKind) -> String {
        let id = self.function_of(unit).map(|it| it.function);
        let function = id.map(|it| &self.program[it]);
        let mut statements = function.iter().flat_map(|it| &it.body).flat_map(|it| it.walk());
        let endless = statements.find(|it| {
            matches!(&it.kind, StmtKind::Loop(it)
                if it.variant.is_none() && it.unroll.is_none() && !it.is_block())
        });
        let has_measure = function.and_then(|it| it.contract.as_ref()?.decreases.as_ref());
        let is_recursive = id.is_some_and(|it| CallGraph::new(self.program).is_recursive(it));
        match endless {
            Some(it) => {
                format!("the loop on {} has no `loop variant`", self.document.line(it.span))
            }
            None if is_recursive && has_measure.is_none() => {
                "its recursion has no `decreases` clause".to_owned()
            }
            None => {
                "this needs a variant for each loop, a measure for each recursion, and callees \
                     that are known to end"
                    .to_owned()
            }
        }
    }

    /// Whether no invariant is written before the loop that starts there.
    fn is_bare_loop(&self, head: Span) -> bool {
        let bodies = self.program.functions.iter().flat_map(|it| &it.body);
        let mut statements = bodies.flat_map(|it| it.walk());
        statements.any(|statement| match &statement.kind {
            StmtKind::Loop(it) if statement.span.file == head.file => {
                statement.span.start == head.start
                    && it.invariants.iter().all(|clause| statement.span.contains(clause.span))
            }
            _ => false,
        })
    }

    fn suspect(&self, abstraction: Abstraction) -> Option<Suspect> {
        match abstraction {
            Abstraction::Loop(in_model) => {
                let span = self.document.first_line_of(self.document.origin(in_model)?);
                let (line, is_bare) = (self.document.line(span), self.is_bare_loop(span));
                let of = if is_bare { "" } else { "the invariant of " };
                Some(Suspect { name: format!("{of}the loop on {line}"), span, is_bare })
            }
            Abstraction::Contract { callee, .. } => {
                let function = &self.program[self.principal_of(callee?)?.function];
                let name = match function.contract {
                    Some(_) => format!("the contract of `{}`", function.name),
                    None if function.body.is_none() => {
                        format!("the missing contract of `{}`", function.name)
                    }
                    None => format!("the missing contract of the recursive `{}`", function.name),
                };
                let span = function.contract.as_ref().map_or(function.span, |it| it.span);
                Some(Suspect { name, span, is_bare: false })
            }
            Abstraction::GaveWay(_) => None,
        }
    }
}
