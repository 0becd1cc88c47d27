//! Short ways to ask the engine.

use std::path::{Path, PathBuf};

use engine::{Cache, Document, Solver};
use report::Report;
use report::protocol::{Input, Lang};

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn c(code: &str) -> Input {
    Input { code: code.into(), ..Input::default() }
}

pub fn abs(code: &str) -> Input {
    Input { lang: Lang::Abs, ..c(code) }
}

pub fn read(path: &Path) -> Input {
    let code = source::decode(&std::fs::read(path).unwrap());
    if path.extension().is_some_and(|end| end == "abs") { abs(&code) } else { c(&code) }
}

/// A solver whose clock cannot decide a test on a slow machine.
pub fn solver() -> z3::Process {
    z3::Process::default().with_patience(std::time::Duration::from_secs(300))
}

pub fn verify_with(input: Input, solver: &mut dyn Solver) -> Report {
    Document::open(input).verify(solver, &mut Cache::default(), &mut |_| {}).report().clone()
}

pub fn verify(input: Input) -> Report {
    verify_with(input, &mut solver())
}

/// A number that the environment may give.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}
