//! Why an obligation of C stays open: which annotation is too weak.

use prove::{Abstraction, Status};
use report::Reason;
use report::protocol::Rules;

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
            Rules::All => "the solver found a state that breaks this, but no run replays it",
        };
        let mut reason = self.document.reason(goal, suspects, otherwise);
        reason.state = self.state(claim, goal, self.abs.units[id.unit].kind);
        Some(reason)
    }

    fn suspect(&self, abstraction: Abstraction) -> Option<Suspect> {
        match abstraction {
            Abstraction::Loop(in_model) => {
                let span = self.document.first_line_of(self.document.origin(in_model)?);
                let name = format!("the invariant of the loop on {}", self.document.line(span));
                Some(Suspect { name, span })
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
                Some(Suspect { name, span })
            }
            Abstraction::GaveWay(_) => None,
        }
    }
}
