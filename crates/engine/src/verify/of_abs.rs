//! The report on ABS that the user wrote. Nothing is replayed, so what fails is `unknown`.

use abs::program::Program;
use prove::{Abstraction, ObligationKind, State};
use report::{Binding, PathStep, Reason, Verdict};
use source::Span;

use super::reasons::Suspect;
use super::{Draft, GoalId, Reporter, assumption_text, conclude};
use crate::Document;

const QUOTE_WIDTH: usize = 60;

pub struct OfAbs<'a> {
    document: &'a Document,
    program: &'a Program,
    drafts: Vec<Option<Draft>>,
}

impl Reporter for OfAbs<'_> {
    fn unit_count(&self) -> usize {
        self.drafts.len()
    }

    fn add(&mut self, index: usize, proved: &prove::Unit) -> Option<report::Unit> {
        let mut unit = report::Unit {
            method: report::Method::Deduction,
            inferred: Vec::new(),
            name: proved.name.clone(),
            verdict: Verdict::Unknown,
            place: self.document.place(proved.span),
            obligations: proved.obligations.iter().map(|goal| self.obligation(goal)).collect(),
            assumptions: proved.assumptions.iter().map(|one| assumption_text(&one.kind)).collect(),
            rests_on: Vec::new(),
            vacuous: proved.contradictory,
            caveats: Vec::new(),
        };
        conclude(&mut unit, |at| {
            use ObligationKind::*;
            !matches!(proved.obligations[at].kind, Ensures | Assigns | Check | Decreases)
        });
        let goals = (0..proved.obligations.len()).map(|at| vec![GoalId { unit: index, index: at }]);
        let draft = Draft { unit: unit.clone(), goals: goals.collect(), parts: vec![index] };
        self.drafts[index] = Some(draft);
        Some(unit)
    }

    fn finish(self: Box<Self>) -> Vec<Draft> {
        self.drafts.into_iter().flatten().collect()
    }
}

impl<'a> OfAbs<'a> {
    pub fn new(document: &'a Document, program: &'a Program) -> OfAbs<'a> {
        OfAbs { document, program, drafts: program.units.iter().map(|_| None).collect() }
    }

    fn obligation(&self, goal: &prove::Obligation) -> report::Obligation {
        use ObligationKind::*;
        let is_owed_elsewhere =
            matches!(goal.kind, Requires | CreationRequires | InvariantKept | Decreases);
        let site = goal.sites.last().copied().filter(|_| is_owed_elsewhere);
        let (kind, description) = self.describe(goal.kind, goal.span, site);
        let is_proved = goal.status.is_proved();
        report::Obligation {
            kind: kind.into(),
            place: self.document.place(site.unwrap_or(goal.span)),
            verdict: if is_proved { Verdict::Proved } else { Verdict::Unknown },
            headline: (!is_proved).then(|| self.document.abs_headline(goal, site, &description)),
            description,
            conditional: false,
            related: site.map(|_| self.document.place(goal.span)),
            clause: None,
            reason: (!is_proved).then(|| self.reason(goal)),
            counterexample: None,
        }
    }

    /// The `kind` in JSON, and the claim in words.
    fn describe(&self, kind: ObligationKind, span: Span, site: Option<Span>) -> (&str, String) {
        use ObligationKind::*;
        let (line, quote) = (self.document.line(span), self.quote(span));
        let there = site.map(|site| format!("on {}", self.document.line(site)));
        let there = there.as_deref().unwrap_or("at the end");
        match kind {
            Requires => ("requires", format!("the call {there} meets the `Requires` on {line}")),
            CreationRequires => {
                ("requires", format!("the `new` {there} meets the `Requires` on {line}"))
            }
            ExposedRequires => {
                ("requires", format!("the `Requires` on {line} follows from the interface's"))
            }
            Ensures => ("ensures", format!("the `Ensures` on {line} holds at the end")),
            Awaited => ("ensures", format!("each future in the `Ensures` on {line} is resolved")),
            InvariantEstablished => {
                ("object-invariant", format!("the invariant on {line} holds for a new object"))
            }
            InvariantKept => ("object-invariant", format!("the invariant on {line} holds {there}")),
            LoopEntry => {
                ("loop-invariant-entry", format!("the invariant on {line} holds before the loop"))
            }
            LoopKept => {
                ("loop-invariant-kept", format!("the invariant on {line} is kept by the loop"))
            }
            LoopEnds => {
                ("loop-unroll", format!("the loop has ended once it is unrolled as on {line}"))
            }
            Assigns => ("assigns", format!("only what is listed from {line} on changes")),
            LoopAssigns => {
                ("loop-assigns", format!("the loop changes only what is listed from {line} on"))
            }
            Decreases => ("decreases", format!("the call {there} lowers the measure on {line}")),
            Assert => ("assert", format!("the assertion on {line} holds")),
            Check => ("check", format!("the check on {line} holds")),
            Lemma => ("lemma", format!("the lemma on {line} holds")),
            NotNull => ("null-pointer", format!("`{quote}` on {line} does not meet `null`")),
            Division => ("division-by-zero", format!("`{quote}` on {line} does not divide by 0")),
            Match => ("pattern-match", format!("`{quote}` on {line} has a case for its value")),
            Throw => ("exception", format!("no exception from {line} is left uncaught")),
            Understood => (
                report::Obligation::UNSUPPORTED,
                format!("`{quote}` on {line} can be reasoned about"),
            ),
        }
    }

    fn quote(&self, span: Span) -> String {
        self.document.sources.quote(span, QUOTE_WIDTH)
    }

    fn reason(&self, goal: &prove::Obligation) -> Reason {
        let suspects = goal.abstractions.iter().map(|abstraction| self.suspect(*abstraction));
        let otherwise = "this does not follow from the invariant and the precondition";
        let mut reason = self.document.reason(goal, suspects, otherwise);
        if let Some(state) = &goal.state {
            reason.state = start(state);
            reason.path = state.path.iter().map(|step| self.path_step(step)).collect();
        }
        reason
    }

    fn suspect(&self, abstraction: Abstraction) -> Suspect {
        let line = |span| self.document.line(span);
        let (name, span) = match abstraction {
            Abstraction::Loop(span) => {
                (format!("the invariant of the loop on {}", line(span)), span)
            }
            Abstraction::Contract { site, callee: Some(callee) } => {
                (format!("the contract of `{}`", self.program.unit_name(callee)), site)
            }
            Abstraction::Contract { site, callee: None } => {
                (format!("the contract of the call on {}", line(site)), site)
            }
            Abstraction::GaveWay(span) => {
                (format!("the object invariant, which is all that outlasts {},", line(span)), span)
            }
        };
        Suspect { name, span: self.document.first_line_of(span), is_bare: false }
    }

    fn path_step(&self, step: &prove::PathStep) -> PathStep {
        let span = self.document.first_line_of(step.span);
        let outcome_name = match step.rule {
            prove::Rule::Return => "result",
            prove::Rule::If => "test",
            _ => "value",
        };
        let outcome = step.outcome.iter().map(|value| binding(outcome_name.into(), value));
        let values = step.values.iter().map(|one| binding(one.name.clone(), &one.value));
        let (place, text) = (self.document.place(span), self.quote(span));
        PathStep { place, text, values: outcome.chain(values).collect() }
    }
}

fn binding(name: String, value: &prove::Value) -> Binding {
    Binding { name, value: value.to_string() }
}

/// The values with which the unit starts.
fn start(state: &State) -> Vec<Binding> {
    let groups = [("", &state.parameters), ("this.", &state.fields), ("", &state.globals)];
    let named = groups.into_iter().flat_map(|(prefix, bindings)| {
        bindings.iter().map(move |one| binding(format!("{prefix}{}", one.name), &one.value))
    });
    named.collect()
}
