//! Judging an attempt at an exercise: the goal must be met, and met fairly.

mod fairness;
mod locks;
mod text;

use report::{
    Bytes, Exercise, ExerciseGoal, Invocation, Judgement, Report, Severity, Standing, Verdict,
};

use crate::{Cache, Document, Solver};

impl Document {
    /// `original` is the exercise's own text, opened as this one was. Only what is written counts,
    /// whatever the options of either say.
    pub fn judge(
        &self,
        exercise: &Exercise,
        original: &Document,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Judgement {
        self.judge_by_running(exercise, original).unwrap_or_else(|| {
            let mut verify = |text: &Document| {
                let strict = (!text.input.no_infer).then(|| text.as_written());
                strict.as_ref().unwrap_or(text).verify(solver, cache, &mut |_| {}).report().clone()
            };
            let report = verify(self);
            let success = is_proved(&report);
            let objection = success.is_ok().then(|| {
                let before = self.c.is_none().then(|| verify(original));
                fairness::of_proof(&report, before.as_ref())
            });
            self.judgement(exercise, original, success, objection.flatten())
        })
    }

    /// None if the goal needs a proof.
    pub(crate) fn judge_by_running(
        &self,
        exercise: &Exercise,
        original: &Document,
    ) -> Option<Judgement> {
        let ExerciseGoal::SameResult { entry, args, stdin } = &exercise.goal else { return None };
        Some(self.judgement(exercise, original, self.ends_alike(entry, args, stdin), None))
    }

    fn judgement(
        &self,
        exercise: &Exercise,
        original: &Document,
        success: Result<String, String>,
        objection: Option<String>,
    ) -> Judgement {
        let fairness = || fairness::of_text(original, self, exercise);
        let (solved, disqualified, message) = match success {
            Err(shortfall) => (false, false, format!("So far, {shortfall}.")),
            Ok(praise) => match objection.or_else(fairness) {
                Some(objection) => (false, true, format!("This does not count: {objection}.")),
                None => (true, false, format!("Solved: {praise}.")),
            },
        };
        Judgement { solved, disqualified, message, run: None }
    }

    fn ends_alike(&self, entry: &str, args: &[String], stdin: &Bytes) -> Result<String, String> {
        let found = self.explore(&Invocation {
            entry: entry.into(),
            args: args.to_vec(),
            stdin: stdin.clone(),
            ..Invocation::default()
        });
        first_error(&found.diagnostics)?;
        match (&found.outcomes[..], found.undefined.first()) {
            (_, Some(fault)) => Err(format!("on line {}, {}", fault.place.line, fault.message)),
            ([_, _, ..], _) => Err(format!("there are {} outcomes", found.outcomes.len())),
            _ if !found.complete => Err("a limit cut the search of the orders short".into()),
            ([only], _) if !found.endless && only.ended_by.is_none() => {
                Ok(format!("every order of `{entry}({})` ends alike", args.join(", ")))
            }
            _ => Err(format!("`{entry}` does not return")),
        }
    }
}

fn first_error(diagnostics: &[report::Diagnostic]) -> Result<(), String> {
    match diagnostics.iter().find(|one| one.severity == Severity::Error) {
        Some(error) => Err(format!("on line {}, {}", error.place.line, error.message)),
        None => Ok(()),
    }
}

fn is_proved(report: &Report) -> Result<String, String> {
    first_error(&report.diagnostics)?;
    match report.units.iter().find(|unit| unit.verdict != Verdict::Proved) {
        Some(unit) => Err(format!("`{}` is {}", unit.name, unit.verdict.name())),
        None => Ok(match report.summary.standing {
            Standing::Plain => "every claim is proved".to_owned(),
            Standing::Qualified | Standing::Blank => {
                let caveat = report.summary.headline.trim_end_matches('.');
                format!("the verdict is `proved`, with a caveat. {caveat}")
            }
        }),
    }
}
