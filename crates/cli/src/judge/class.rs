//! Judging many answers at once. Each gets a process, so that none can hang or crash the others.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};
use report::Exercise;

use super::row::Row;
use crate::arguments::{File, Marking};
use crate::status::OWN_FAULT;

/// The rows are in the order of the `answers`. `file` has the options that all are read with.
pub fn judge(answers: &[&Path], file: &File, marking: &Marking, exercise: &Exercise) -> Vec<Row> {
    let (options, exercise) =
        (options(file, marking), serde_json::to_vec(exercise).unwrap_or_default());
    let rows = Vec::from_iter(answers.iter().map(|_| OnceLock::new()));
    // It draws nothing unless stderr is a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos} of {len} answers, {eta} left");
    let bar = ProgressBar::new(answers.len() as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    bar.tick();
    let next = AtomicUsize::new(0);
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for (answer, row) in numbers.map_while(|it| answers.get(it).zip(rows.get(it))) {
            row.get_or_init(|| {
                in_process(answer, &options, &exercise).unwrap_or_else(|it| Row::error(answer, it))
            });
            bar.inc(1);
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        // A thread that cannot start leaves its share to the others.
        (1..cores.min(answers.len()))
            .for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    bar.finish_and_clear();
    rows.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn options(file: &File, marking: &Marking) -> Vec<OsString> {
    let joined = |flag: &str, value: &std::ffi::OsStr| OsString::from_iter([flag.as_ref(), value]);
    let checks = [
        ("--check-overflow", marking.checks.check_overflow),
        ("--check-input", marking.checks.check_input),
        ("--check-malloc", marking.checks.check_malloc),
    ];
    let mut options = vec![
        joined("--original=", marking.original.as_os_str()),
        format!("--timeout={}", marking.timeout.as_secs_f64()).into(),
        format!("--solver={}", marking.backend.brand().command()).into(),
    ];
    options.extend(file.include.iter().map(|it| joined("-I=", it.as_os_str())));
    options.extend(file.define.iter().map(|it| joined("-D=", it.as_ref())));
    options.extend(checks.iter().filter(|it| it.1).map(|it| it.0.into()));
    options
}

fn in_process(answer: &Path, options: &[OsString], exercise: &[u8]) -> Result<Row, String> {
    let failure = |error: std::io::Error| format!("cannot start a process: {error}");
    let mut command = Command::new(std::env::current_exe().map_err(failure)?);
    command.arg("judge-one").args(options).arg("--").arg(answer);
    z3::end_with_this_thread(&mut command);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(failure)?;
    // If it does not read this, it gives no row either.
    let _ = child.stdin.take().map(|mut it| it.write_all(exercise));
    let output = child.wait_with_output().map_err(failure)?;
    serde_json::from_slice(&output.stdout).map_err(|_| format!("{OWN_FAULT} ({})", output.status))
}
