//! Preconditions that a function lacks.
//!
//! A `walk` guesses them from what its operations need. All are tried at once,
//! and then each is dropped that the proof can do without.

use c::{Check, CutPoint};
use indexmap::IndexSet;
use report::words::list;
use report::{Advice, AdviceKind, Method, Obligation, Place, Report, Verdict};

use super::trial::{Effort, Outcome, Trial};
use super::walk::{Topic, Walk};
use super::{Adviser, Failing};
use crate::annotate::Addition;

/// For one function. Each takes a proof to drop.
const MOST_GUESSES: usize = 14;

/// Functions that do not call each other are tried together: first callees, then their callers.
const WAVES: usize = 2;

struct Proposal<'f> {
    failing: Failing<'f>,
    guesses: Vec<(Topic, String)>,
}

impl Proposal<'_> {
    fn name(&self) -> &str {
        &self.failing.unit.name
    }

    /// Without the guess at `dropped`.
    fn additions(&self, dropped: Option<usize>) -> impl Iterator<Item = Addition> {
        let kept = self.guesses.iter().enumerate().filter(move |(at, _)| Some(*at) != dropped);
        kept.map(|(_, (_, guess))| requirement(self.failing, guess))
    }

    /// `i >= 0` and `i < n` become `0 <= i < n`.
    fn join_bounds(&mut self) {
        for at in (0..self.guesses.len()).rev() {
            let Some((name, low)) = self.guesses[at].1.split_once(" >= ") else { continue };
            let (name, low) = (format!("{name} <"), low.to_owned());
            let upper = self.guesses.iter_mut().find(|(_, it)| it.starts_with(&name));
            if let Some((Topic::Number | Topic::Overflow, upper)) = upper {
                *upper = format!("{low} <= {upper}");
                self.guesses.remove(at);
            }
        }
    }

    fn subject(&self) -> String {
        let subjects =
            IndexSet::<_>::from_iter(self.guesses.iter().map(|(topic, _)| match topic {
                Topic::Object | Topic::Array => "which memory it may use".to_owned(),
                Topic::Number | Topic::Overflow => "which numbers it takes".to_owned(),
                Topic::Callee => "what its callees require".to_owned(),
                Topic::Overlap => "what must not overlap".to_owned(),
            }));
        list(&Vec::from_iter(subjects), 4)
    }
}

fn requirement(failing: Failing, guess: &str) -> Addition {
    clause(failing, format!("requires {guess};"))
}

fn clause(failing: Failing, text: String) -> Addition {
    Addition { function: failing.id, at: CutPoint::Return(failing.id), text }
}

fn all(proposals: &[Proposal], dropped: Option<usize>, others: &[Addition]) -> Vec<Addition> {
    proposals.iter().flat_map(|it| it.additions(dropped)).chain(others.to_vec()).collect()
}

impl Adviser<'_> {
    /// Only a run that breaks a function shows that it needs one. Also gives the places of the
    /// claims that they make true.
    pub fn preconditions(&mut self, failing: &[Failing]) -> (Vec<Advice>, Vec<Place>) {
        let refuted = failing.iter().filter(|it| it.refuted().next().is_some());
        let callable = refuted.filter(|it| it.unit.name != "main");
        let mut waiting =
            Vec::from_iter(callable.map(|&it| self.focused(&[it], |adviser| adviser.proposal(it))));
        waiting.retain(|it| !it.guesses.is_empty());
        let (mut advice, mut excused) = (Vec::new(), Vec::new());
        for _ in 0..WAVES {
            let ids = Vec::from_iter(waiting.iter().map(|it| it.failing.id));
            let wave = Vec::from_iter(waiting.extract_if(.., |it| {
                let reached = self.calls.reached_from([it.failing.id]);
                ids.iter().all(|id| *id == it.failing.id || !reached.contains(id))
            }));
            for (found, cured) in self.wave(wave).into_iter().flatten() {
                advice.push(found);
                excused.extend(cured);
            }
        }
        (advice, excused)
    }

    /// A large file would else spend the budget on functions that have no part in this.
    fn focused<T>(&mut self, on: &[Failing], search: impl FnOnce(&mut Self) -> T) -> T {
        self.focus = Some(self.calls.reached_from(on.iter().map(|it| it.id)));
        let found = search(self);
        self.focus = None;
        found
    }

    fn proposal<'f>(&self, failing: Failing<'f>) -> Proposal<'f> {
        let sources = &self.document.sources;
        let has_limits = sources.files().iter().any(|it| it.name().contains("limits.h"));
        let overflow = self.document.input.overflow.then_some(has_limits);
        let walk = Walk::through(self.program, sources, &self.calls, failing.id);
        let mut guesses = walk.preconditions(overflow);
        guesses.truncate(MOST_GUESSES);
        let mut proposal = Proposal { failing, guesses };
        // A global may be declared too late for the contract, or be hidden by a parameter.
        if !proposal.guesses.is_empty()
            && self.trial(&Vec::from_iter(proposal.additions(None))).is_none()
        {
            proposal.guesses.retain(|(_, it)| self.trial(&[requirement(failing, it)]).is_some());
        }
        proposal
    }

    fn cured<'f>(
        &self,
        it: &Proposal<'f>,
        before: &Outcome,
        after: &Outcome,
    ) -> Vec<&'f Obligation> {
        let mut gained = self.gained(it.failing, before, after);
        gained.retain(|claim| claim.verdict == Verdict::Refuted);
        gained
    }

    fn wave(&mut self, mut proposals: Vec<Proposal>) -> Option<Vec<(Advice, Vec<Place>)>> {
        let failing = Vec::from_iter(proposals.iter().map(|it| it.failing));
        let needs_inference = self.focused(&failing, |it| it.cut_down(&mut proposals))?;
        let mut trial = self.trial(&all(&proposals, None, &[]))?;
        trial.document.input.no_infer = !needs_inference;
        let verification = trial.document.verify(self.solver.unmetered(), self.cache, &mut |_| {});
        let checked = proposals.iter().map(|it| self.checked(it, &trial, verification.report()));
        Some(checked.flatten().collect())
    }

    /// Keeps the guesses that are needed, and says whether inferred clauses are too. None if no
    /// guess is left.
    fn cut_down(&mut self, proposals: &mut Vec<Proposal>) -> Option<bool> {
        proposals.first()?;
        let before = self.outcome(&[], Effort::Brief)?;
        let mut best = self.outcome(&all(proposals, None, &[]), Effort::Brief)?;
        let mut inferred = Vec::new();
        if proposals.iter().any(|it| !best.proves(it.name())) {
            let clauses = self.infer(&all(proposals, None, &[]));
            inferred.extend(clauses.iter().flatten().map(Addition::from));
            match self.outcome(&all(proposals, None, &inferred), Effort::Brief) {
                Some(better) => best = better,
                None => inferred.clear(),
            }
        }
        proposals.retain(|it| !self.cured(it, &before, &best).is_empty());
        for at in (0..proposals.iter().map(|it| it.guesses.len()).max()?).rev() {
            let fewer = self.outcome(&all(proposals, Some(at), &inferred), Effort::Brief)?;
            for it in proposals.iter_mut().filter(|it| at < it.guesses.len()) {
                if fewer.is_no_worse_in(it.name(), &best) {
                    it.guesses.remove(at);
                }
            }
        }
        proposals.retain(|it| !it.guesses.is_empty());
        proposals.first()?;
        proposals.iter_mut().for_each(Proposal::join_bounds);
        let started = self.started(proposals)?;
        proposals.retain(|it| started.contains(&it.failing.unit.name));
        proposals.first()?;
        Some(!inferred.is_empty())
    }

    /// The functions that keep some start. It is not enough that no contradiction is found: a run
    /// has to break `ensures \false`, or a claim on its way there.
    fn started(&mut self, proposals: &[Proposal]) -> Option<Vec<String>> {
        let never = proposals.iter().map(|it| clause(it.failing, "ensures \\false;".to_owned()));
        let mut trial = self.trial(&all(proposals, None, &Vec::from_iter(never)))?;
        trial.document.input.no_infer = true;
        let verification = trial.document.verify(&mut self.solver, self.cache, &mut |_| {});
        let units = verification.report().units.iter();
        Some(units.filter(|it| it.verdict == Verdict::Refuted).map(|it| it.name.clone()).collect())
    }

    /// What the report on the text with the preconditions bears out.
    fn checked(
        &self,
        proposal: &Proposal,
        trial: &Trial,
        report: &Report,
    ) -> Option<(Advice, Vec<Place>)> {
        let (failing, name) = (proposal.failing, proposal.name());
        let unit = report.units.iter().find(|it| it.name == name)?;
        let was = |place: &Place| trial.span_of(place).map(|span| self.document.place(span));
        let still_open = Vec::from_iter(unit.open_obligations().filter_map(|it| was(&it.place)));
        let cured = failing.refuted().map(|it| it.place.clone());
        let cured = Vec::from_iter(cured.filter(|it| !still_open.contains(it)));
        let is_new = |it: &&Obligation| {
            it.kind == Check::Requires.name()
                && it.related.as_ref().is_some_and(|it| was(it).is_none())
        };
        let is_emptier = unit.vacuous || unit.caveats.len() > failing.unit.caveats.len();
        if cured.is_empty() || is_emptier || unit.open_obligations().any(|it| is_new(&it)) {
            return None;
        }
        let needs_more = self.document.input.no_infer
            && (!unit.inferred.is_empty() || unit.method == Method::Exploration);
        let mut message = format!(
            "Nothing forbids the call that breaks `{name}`. It needs a precondition that says {}. \
             With {}, {}.",
            proposal.subject(),
            if needs_more { "that, and further annotations" } else { "that" },
            failing.achievement(unit.verdict == Verdict::Proved)
        );
        let contract = trial.document.c.as_ref()?[failing.id].contract.as_ref()?;
        let ours = Vec::from_iter(
            contract.default.requires.iter().map(|it| trial.document.place(it.span)),
        );
        let calls = report.units.iter().flat_map(|it| it.open_obligations()).filter(is_new);
        let calls = calls.filter(|it| it.related.as_ref().is_some_and(|it| ours.contains(it)));
        if let Some(call) = calls.min_by_key(|it| it.verdict != Verdict::Refuted) {
            let line = self.document.line(trial.span_of(&call.place)?);
            message += &match call.verdict {
                Verdict::Refuted => format!(" But the call on {line} can then break it."),
                _ => format!(" The call on {line} then has to be shown to meet it."),
            };
        }
        let advice =
            failing.advice(AdviceKind::MissingRequires, failing.unit.place.clone(), message);
        let additions = Vec::from_iter(proposal.additions(None));
        Some((self.with_clauses(advice, "add the precondition", &additions), cured))
    }
}
