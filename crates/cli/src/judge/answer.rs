//! Judging one answer against the clock.

use std::sync::mpsc::{self, RecvTimeoutError};

use engine::Cache;
use report::{Exercise, ExerciseGoal, Judgement};

use super::row::Row;
use crate::arguments::{File, Marking};
use crate::files::{self, Settings};
use crate::solving::open_for_proof;
use crate::stack;
use crate::status::OWN_FAULT;

pub fn needs_solver(exercise: &Exercise) -> bool {
    !matches!(exercise.goal, ExerciseGoal::SameResult { .. })
}

/// A thread cannot be stopped, so the process must end soon after this returns.
pub fn judge(file: &File, marking: &Marking, exercise: Exercise) -> Result<Row, String> {
    let (solver, (sender, receiver)) = (marking.backend.process(), mpsc::channel());
    let (stopper, given) = (solver.stopper(), (file.clone(), marking.clone()));
    stack::spawn(move || sender.send(judgement(&given.0, &given.1, &exercise, solver)).is_ok())?;
    let answer = receiver.recv_timeout(marking.timeout);
    stopper.stop();
    match answer {
        Ok(judgement) => Ok(Row::of(&file.path, judgement?)),
        Err(RecvTimeoutError::Timeout) => Ok(Row::timeout(&file.path, marking.timeout)),
        Err(RecvTimeoutError::Disconnected) => Err(OWN_FAULT.into()),
    }
}

fn judgement(
    file: &File,
    marking: &Marking,
    exercise: &Exercise,
    mut solver: z3::Process,
) -> Result<Judgement, String> {
    let settings = Settings { checks: marking.checks, no_infer: true, ..Settings::default() };
    let handed_out = file.exercise(&marking.original);
    let open = || Ok(handed_out.open_text(files::read(&file.path)?, settings));
    let attempt = if needs_solver(exercise) { open_for_proof(&mut solver, open) } else { open() }?;
    let original = handed_out.open_text(exercise.original.clone(), settings);
    let judgement = attempt.judge(exercise, &original, &mut solver, &mut Cache::default());
    // The answer is not to blame for that.
    solver.breakage().map_or(Ok(judgement), |fault| Err(fault.to_string()))
}
