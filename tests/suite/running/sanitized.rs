//! Runs programs under gcc's sanitizers. Many share one binary, and each gets its own process.

use std::fs::File;
use std::process::Command;

use super::writer::Program;

pub const PRELUDE: &str = include_str!("prelude.h");

/// A sanitizer's words, and the kinds that the explorer may give that fault. The first match counts.
const REPORTS: &[(&str, &[&str])] = &[
    ("heap-use-after-free", &["use-after-free"]),
    // `realloc` of a freed block too.
    ("attempting double-free", &["double-free", "use-after-free"]),
    ("not malloc()-ed", &["invalid-free"]),
    ("stack-use-after-scope", &["dangling-pointer"]),
    ("param-overlap", &["overlap"]),
    ("buffer-overflow", &["out-of-bounds"]),
    ("out of bounds", &["out-of-bounds"]),
    ("null pointer", &["null-pointer"]),
    ("outside the range of representable values", &["invalid-conversion"]),
    ("signed integer overflow", &["signed-overflow"]),
    ("division by zero", &["division-by-zero"]),
    ("shift exponent", &["invalid-shift"]),
    ("variable length array bound", &["invalid-length"]),
];

pub enum Ending {
    Printed(String),
    /// Of one of these kinds.
    Fault(&'static [&'static str]),
}

pub fn run_all(programs: &[&Program]) -> Vec<Ending> {
    let folder = tempfile::tempdir().unwrap();
    let [file, binary, input] = ["all.c", "all", "input"].map(|name| folder.path().join(name));
    let mut code = PRELUDE.to_owned();
    code.extend(programs.iter().map(|it| it.code.as_str()));
    code += "int main(int argc, char **argv) {\n  switch (atol(argv[1])) {\n";
    code.extend(programs.iter().map(|it| format!("  case {0}: return main_{0}();\n", it.seed)));
    std::fs::write(&file, code + "  }\n}\n").unwrap();
    let checks = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"];
    let mut compiler = Command::new("cc");
    compiler.args(["-w", "-fno-builtin"]).args(checks).arg(&file).args(["-lm", "-o"]).arg(&binary);
    assert!(compiler.status().unwrap().success(), "see {}", folder.keep().display());
    let run = |program: &&Program| {
        std::fs::write(&input, &program.stdin).unwrap();
        let mut command = Command::new(&binary);
        command.arg(program.seed.to_string()).stdin(File::open(&input).unwrap());
        let ran = command.env("ASAN_OPTIONS", "detect_leaks=0:symbolize=0").output().unwrap();
        if ran.status.success() {
            return Ending::Printed(String::from_utf8(ran.stdout).unwrap());
        }
        let report = String::from_utf8_lossy(&ran.stderr);
        let known = REPORTS.iter().find(|(words, _)| report.contains(words));
        Ending::Fault(known.unwrap_or_else(|| panic!("{}{report}", program.code)).1)
    };
    programs.iter().map(run).collect()
}
