//! Why an obligation of C stays open: which annotation is too weak.

use abs::program::UnitKind as AbsKind;
use c::{AssertionKind, Check, Clause, Stmt, StmtKind};
use prove::{Abstraction, Status};
use report::protocol::Rules;
use report::{Reason, ReasonKind};
use source::Span;

use super::{Claim, OfC};
use crate::verify::GoalId;
use crate::verify::reasons::Suspect;

fn label_invariant(statement: &Stmt) -> Option<&Clause> {
    match &statement.kind {
        StmtKind::Assertion(AssertionKind::Invariant, clause) => Some(clause),
        _ => None,
    }
}

impl OfC<'_> {
    /// None if all the goals are proved.
    pub(super) fn reason(&self, claim: &Claim, goals: &[GoalId]) -> Option<Reason> {
        let open = goals.iter().filter_map(|&id| Some((id, self.goal(id)?)));
        let open = open.filter(|(_, goal)| !goal.status.is_proved());
        let (id, goal) = open.min_by_key(|(_, goal)| goal.status != Status::Failed)?;
        let suspects = goal.abstractions.iter().filter_map(|&one| self.suspect(one));
        let unit = self.abs.units[id.unit].kind;
        let is_ending = claim.check == Some(Check::Terminates);
        let unmeasured = is_ending.then(|| self.missing_measure(unit)).flatten();
        let otherwise = match (self.document.input.rules, &unmeasured) {
            (Rules::Paper, _) => {
                "this does not follow by the paper's rules, which know globals by their invariants"
            }
            (Rules::All, Some(missing)) => missing,
            (Rules::All, None) if is_ending => {
                "this needs a variant for each loop, a measure for each recursion, and callees \
                 that are known to end"
            }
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

    fn missing_measure(&self, unit: AbsKind) -> Option<String> {
        let id = self.function_of(unit)?.function;
        let function = &self.program[id];
        let endless = function.body.as_ref()?.walk().find(|it| {
            matches!(&it.kind, StmtKind::Loop(it)
                if it.variant.is_none() && it.unroll.is_none() && !it.is_block())
        });
        if let Some(it) = endless {
            return Some(format!(
                "the loop on {} has no `loop variant`",
                self.document.line(it.span)
            ));
        }
        let lacks_measure =
            function.contract.as_ref()?.decreases.is_none() && self.calls().is_recursive(id);
        lacks_measure
            .then(|| format!("the recursive `{}` has no `decreases` clause", function.name))
    }

    /// Whether no invariant is written for the loop that starts there. One that is inferred has
    /// the place of the loop or the label.
    fn is_bare_loop(&self, head: Span) -> bool {
        let bodies = self.program.functions.iter().flat_map(|it| &it.body);
        let mut statements = bodies.flat_map(|it| it.walk());
        let found = statements.find(|it| {
            (it.span.file, it.span.start) == (head.file, head.start)
                && matches!(it.kind, StmtKind::Loop(_) | StmtKind::Label(_))
        });
        let Some(found) = found else { return false };
        let is_inferred = |clause: &Clause| found.span.contains(clause.span);
        match &found.kind {
            StmtKind::Loop(it) => it.invariants.iter().all(is_inferred),
            _ => statements.map_while(label_invariant).all(is_inferred),
        }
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
