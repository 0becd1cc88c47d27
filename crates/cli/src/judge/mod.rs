//! `judge`: one answer in this process, or a class with a process for each.

mod answer;
mod class;
mod row;
mod table;

use std::path::PathBuf;

use report::{Exercise, ExerciseGoal};

use crate::arguments::{Judge, JudgeOne};
use crate::files::{self, is_standard_input};
use crate::status::{Outcome, Status, no_solver};
use crate::terminal;
use row::Row;

fn exercise(arguments: &Judge) -> Result<Exercise, String> {
    let Judge { file, marking, only_annotations, .. } = arguments;
    let goal = match arguments.same_result.clone() {
        Some(entry) => {
            let code = [file.path.as_path(), &marking.original];
            let stdin = arguments.stdin.as_ref().map(|path| files::read_input(path, &code));
            let stdin = stdin.transpose()?.unwrap_or_default().into();
            ExerciseGoal::SameResult { entry, args: arguments.args.clone(), stdin }
        }
        None if arguments.independent => ExerciseGoal::Independent,
        None => ExerciseGoal::Proved,
    };
    let original = files::read(&marking.original)?;
    Ok(Exercise {
        goal,
        original,
        locked: arguments.lock.clone(),
        only_annotations: *only_annotations,
    })
}

pub fn run(arguments: &Judge) -> Outcome {
    let Judge { file, more, marking, json, csv, .. } = arguments;
    let answers = Vec::from_iter([&file.path].into_iter().chain(more).map(PathBuf::as_path));
    let prints_csv = csv.as_deref().is_some_and(is_standard_input);
    if *json && prints_csv {
        return Err("`--json` and `--csv -` cannot both be printed".into());
    } else if !more.is_empty() && answers.iter().any(|it| is_standard_input(it)) {
        return Err("standard input cannot be one of several answers".into());
    }
    let exercise = exercise(arguments)?;
    let inputs = answers
        .iter()
        .copied()
        .chain([marking.original.as_path()])
        .chain(arguments.stdin.as_deref());
    let sheet = csv.as_deref().map(|path| table::Sheet::create(path, inputs)).transpose()?;
    let rows = if more.is_empty() {
        match answer::judge(file, marking, exercise) {
            Err(message) if sheet.is_some() => vec![Row::error(&file.path, message)],
            row => vec![row?],
        }
    } else {
        if answer::needs_solver(&exercise) {
            let mut solver = marking.backend.process();
            solver.version().map_err(|fault| no_solver(&solver, &fault))?;
        }
        class::judge(&answers, file, marking, &exercise)
    };
    match &rows[..] {
        _ if prints_csv => {}
        [only] if *json => terminal::json(only),
        [only] => terminal::print(&format!("{}\n", terminal::printable(&only.judgement.message))),
        _ if *json => terminal::json(&rows),
        _ => terminal::print(&table::for_terminal(&rows)),
    }
    sheet.map(|it| it.write(&rows)).transpose()?;
    Ok(match &rows[..] {
        [only] if only.status == row::Standing::Error => Status::Error,
        _ => Status::success_if(rows.iter().all(|it| it.judgement.solved)),
    })
}

/// What [`class`] starts for each answer.
pub fn run_one(JudgeOne { file, marking }: &JudgeOne) -> Outcome {
    let exercise = serde_json::from_reader(std::io::stdin().lock());
    let exercise = exercise.map_err(|error| format!("cannot read the exercise: {error}"))?;
    let row = answer::judge(file, marking, exercise);
    terminal::json(&row.unwrap_or_else(|message| Row::error(&file.path, message)));
    Ok(Status::Success)
}
