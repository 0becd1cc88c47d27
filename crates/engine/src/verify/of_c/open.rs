//! Why an obligation of C stays open: which annotation is too weak.

use c::{Check, StmtKind};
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
        let otherwise = match self.document.input.rules {
            Rules::Paper => {
                "this does not follow by the paper's rules, which know globals by their invariants"
            }
            Rules::All if claim.check == Some(Check::Terminates) => {
                "this needs a variant for each loop, a measure for each recursion, and callees \
                 that are known to end"
            }
            Rules::All => "the solver found a state that breaks this, but no run replays it",
        };
        let mut reason = self.document.reason(goal, suspects, otherwise);
        let input = &self.document.input;
        let was_tried = !input.no_infer && input.rules == Rules::All;
        let is_weak = matches!(reason.kind, ReasonKind::TooWeak | ReasonKind::Limit);
        if was_tried && is_weak && !reason.suspects.is_empty() {
            reason.message += "; inference found nothing that is enough";
        }
        reason.state = self.state(claim, goal, self.abs.units[id.unit].kind);
        Some(reason)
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
