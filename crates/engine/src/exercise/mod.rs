//! Judging an attempt at an exercise: the goal must be met, and met fairly.
//!
//! `text` lays the two texts side by side, `rules` objects to what their tokens show, and `conduct`
//! to what runs and proofs show. `docs/lecturers.md` says what that guarantees.

mod conduct;
mod conduct_of_abs;
mod goals;
mod objection;
mod outcomes;
mod prover;
mod rules;
mod text;

use report::{Exercise, ExerciseGoal, Invocation, Judgement, Tally};

use crate::{Cache, Document, Solver};
use objection::{Check, Objection};
use prover::Prover;
use text::Pair;

impl Document {
    /// `original` is the exercise's own text, opened as this one was. Nothing is inferred, whatever
    /// the options of either say.
    pub fn judge(
        &self,
        exercise: &Exercise,
        original: &Document,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Judgement {
        let (prover, mut claims) = (&mut Prover { solver, cache }, None);
        match self.solves(exercise, original, prover, &mut claims) {
            Ok(praise) => {
                let message = format!("Solved: {praise}.");
                Judgement { solved: true, message, claims, ..Judgement::default() }
            }
            Err(objection) => {
                let Objection { reason, breaks_a_rule: disqualified, run } = *objection;
                let message = match disqualified {
                    true => format!("This does not count: {reason}."),
                    false => format!("So far, {reason}."),
                };
                Judgement { solved: false, disqualified, message, run, claims }
            }
        }
    }

    /// The goal comes first, so that no work in progress is called unfair.
    fn solves(
        &self,
        exercise: &Exercise,
        original: &Document,
        prover: &mut Prover,
        claims: &mut Option<Tally>,
    ) -> Check<String> {
        goals::is_attempted(self)?;
        let fair_text = || -> Check<Pair> {
            let pair = Pair::new(original, self, &exercise.locked)
                .map_err(|line| Objection::foul(lost_lock(exercise, line)))?;
            rules::check(&pair, exercise).map(|()| pair)
        };
        match &exercise.goal {
            ExerciseGoal::Proved => {
                let report = prover.verify(self);
                *claims = goals::tally(&report);
                let praise = goals::is_proved(&report)?;
                let pair = fair_text()?;
                goals::is_not_vacuous(&report)?;
                match &self.c {
                    _ if pair.has_same_code() => {}
                    Some(program) => conduct::of_proof(&pair, program, prover)?,
                    None => conduct_of_abs::check(&pair, &report, prover)?,
                }
                Ok(praise)
            }
            ExerciseGoal::SameResult { entry, args, stdin } => {
                let (entry, args, stdin) = (entry.clone(), args.clone(), stdin.clone());
                let call = Invocation { entry, args, stdin, ..Invocation::default() };
                let outcome = goals::ends_alike(self, &call)?;
                goals::keeps_its_contracts(self, original, prover, claims)?;
                let pair = fair_text()?;
                outcomes::of_call(original, &call, &outcome)?;
                conduct::of_run(&pair, &outcome.run)?;
                Ok(format!("every order of `{}({})` ends alike", call.entry, call.args.join(", ")))
            }
            ExerciseGoal::Independent => {
                goals::is_independent(&self.check_order(None, prover.solver, prover.cache))?;
                goals::keeps_its_contracts(self, original, prover, claims)?;
                conduct::of_repair(&fair_text()?, prover)?;
                Ok("nothing depends on the order, for any input".into())
            }
        }
    }
}

fn lost_lock(exercise: &Exercise, line: u32) -> String {
    let follows_a_lock =
        exercise.locked.iter().any(|&(first, last)| first < line && line - 1 <= last);
    let or = match follows_a_lock {
        true => ", or something was put before it, where no line is open",
        false => "",
    };
    format!("the locked line {line} of the exercise has changed or moved{or}")
}
