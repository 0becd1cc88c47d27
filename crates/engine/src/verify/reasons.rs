//! Why an obligation is `unknown`, in words that suit both languages.

use prove::{Obligation, Status};
use report::{Reason, ReasonKind};
use smt::SolverFault;
use source::Span;

use crate::Document;

/// An annotation that may say too little, or a place where one is missing.
#[derive(PartialEq, Eq, Hash)]
pub struct Suspect {
    /// Such as "the contract of `f`".
    pub name: String,
    pub span: Span,
    /// The name is that of a loop, which has no invariant.
    pub is_bare: bool,
}

/// The latest ones are the likeliest, and a long list helps nobody.
const MOST_SUSPECTS: usize = 4;

const NONLINEAR: &str = "solvers are weak on products and quotients of variables, so try that step as a \
                         lemma, or as an `assert` with no quantifier";

impl Document {
    /// `suspects` are in the order of execution. `otherwise` explains a failure that has none.
    pub(super) fn reason(
        &self,
        goal: &Obligation,
        suspects: impl Iterator<Item = Suspect>,
        otherwise: &str,
    ) -> Reason {
        let mut suspects = super::distinct(suspects);
        suspects.drain(..suspects.len().saturating_sub(MOST_SUSPECTS));
        let weakness = weakness(&suspects);
        let (kind, message) = match (&goal.status, goal.approximate) {
            (Status::GaveUp(reason), _) if *reason != prove::Reason::Resources => {
                suspects.clear();
                self.gave_up(reason)
            }
            (_, Some(wait)) => (ReasonKind::TooManyOrders, self.too_many_orders(wait)),
            (Status::GaveUp(reason), None) => {
                let (kind, message) = self.gave_up(reason);
                let hint = (goal.is_nonlinear && goal.kind != prove::ObligationKind::Lemma)
                    .then(|| NONLINEAR.to_owned());
                (kind, Vec::from_iter([message].into_iter().chain(weakness).chain(hint)).join("; "))
            }
            _ => {
                let explained = weakness.map(|text| format!("this does not follow: {text}"));
                (ReasonKind::TooWeak, explained.unwrap_or_else(|| otherwise.to_owned()))
            }
        };
        let suspects = suspects.iter().map(|suspect| self.place(suspect.span)).collect();
        Reason { kind, message, suspects, state: Vec::new(), path: Vec::new() }
    }

    fn too_many_orders(&self, wait: Span) -> String {
        let place = self.origin(wait).map(|span| format!(" on {}", self.line(span)));
        format!(
            "the expression{} has too many orders to list, so of what it writes only bounds \
             and the invariants were kept; split it, or state a strong invariant",
            place.unwrap_or_default()
        )
    }

    fn gave_up(&self, reason: &prove::Reason) -> (ReasonKind, String) {
        use prove::Reason::*;
        let kind = match reason {
            Resources
            | Fault(SolverFault::TimedOut | SolverFault::GivenUp | SolverFault::OutOfTime)
            | Limit(_) => ReasonKind::Limit,
            Fault(_) | Unreadable(_) => ReasonKind::SolverFault,
            Termination { .. } | DroppedChain | Misspelt => ReasonKind::Unsupported,
        };
        let message = match reason {
            Resources => "the solver gave up within its budget".to_owned(),
            Fault(fault) => fault.to_string(),
            Unreadable(reply) => format!("the solver's reply is no answer: {reply:?}"),
            Termination { function, span } => format!(
                "this may need the definition of `{}`, but its recursion was not shown to end",
                self.origin(*span).map_or(function.clone(), |name| self.name_at(name, function))
            ),
            DroppedChain => "the paper's rules alone cannot state this".to_owned(),
            Misspelt => "a specification of this unit is misspelt".to_owned(),
            Limit(phrase) => phrase.clone(),
        };
        (kind, message)
    }

    /// The user's name for what the model calls `renamed`.
    pub(super) fn name_at(&self, span: Span, renamed: &str) -> String {
        let text = self.sources.text(span);
        let is_name = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_name { text } else { renamed }.to_owned()
    }
}

fn weakness(suspects: &[Suspect]) -> Option<String> {
    let named =
        |is_bare| suspects.iter().filter(move |it| it.is_bare == is_bare).map(|it| &it.name);
    let bare = Vec::from_iter(named(true).cloned());
    let verb = if bare.len() == 1 { "has" } else { "have" };
    let missing = (!bare.is_empty())
        .then(|| format!("{} {verb} no invariant", report::words::list(&bare, MOST_SUSPECTS)));
    let written = Vec::from_iter(named(false).map(String::as_str));
    let weak = (!written.is_empty()).then(|| format!("{} may be too weak", either(&written)));
    missing.into_iter().chain(weak).reduce(|missing, weak| format!("{missing}, and {weak}"))
}

fn either(names: &[&str]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => names.concat(),
    }
}
