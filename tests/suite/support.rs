//! Short ways to ask the engine.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use engine::{Cache, Document, Solver};
use report::protocol::{Input, Lang};
use report::{Invocation, Report};
use source::Sources;

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn c(code: &str) -> Input {
    Input { code: code.into(), ..Input::default() }
}

pub fn abs(code: &str) -> Input {
    Input { lang: Lang::Abs, ..c(code) }
}

pub fn call(entry: &str, args: &[&str]) -> Invocation {
    let args = args.iter().map(|&word| word.into()).collect();
    Invocation { entry: entry.into(), args, ..Invocation::default() }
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

/// A debug build's frames are many times those of the release build that the limits are sized for.
pub fn on_a_deep_stack<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new().stack_size(64 << 20).spawn(work).unwrap().join().unwrap()
}

/// The seeds of a random test, which the environment may move or make more.
pub fn seeds(count: u64) -> Range<u64> {
    let first = setting("ANYORDER_FUZZ_SEED", 0);
    first..first + setting("ANYORDER_PROGRAMS", count)
}

/// The typed C of a generated program.
pub fn typed(code: &str) -> (c::Program, Sources) {
    let mut sources = Sources::with_main("random.c", code);
    let compiled = c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders);
    (compiled.program.unwrap_or_else(|| panic!("{code}{:?}", compiled.diagnostics)), sources)
}

/// What a program that the C compiler builds writes to its two streams.
pub fn compile_and_run(code: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let (file, binary) = (folder.path().join("random.c"), folder.path().join("random"));
    std::fs::write(&file, code).unwrap();
    let built = Command::new("cc").args(["-std=c11", "-w", "-o"]).arg(&binary).arg(&file).status();
    let ran = built.unwrap().success().then(|| Command::new(binary).output().unwrap());
    let Some(ran) = ran.filter(|ran| ran.status.success()) else {
        panic!("the program in {} failed", folder.keep().display());
    };
    (String::from_utf8(ran.stdout).unwrap(), String::from_utf8(ran.stderr).unwrap())
}

/// A number that the environment may give.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}
