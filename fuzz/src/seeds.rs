//! The repository's own programs, as inputs to start from.

use std::path::{Path, PathBuf};

/// The files of C and ABS under a folder, by name.
pub fn cases_in(folder: &Path) -> Vec<PathBuf> {
    let mut cases = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            cases.extend(cases_in(&path));
        } else if path.extension().is_some_and(|end| end == "c" || end == "abs") {
            cases.push(path);
        }
    }
    cases.sort();
    cases
}

/// The cases and examples in one language, without the comments that would draw most mutations.
pub fn programs(extension: &str) -> Vec<String> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let paths = ["tests/cases", "public/examples"].map(|it| cases_in(&repository.join(it)));
    let read = |path: &PathBuf| {
        let text = source::decode(&std::fs::read(path).unwrap());
        text.split_inclusive('\n').filter(|line| !line.starts_with("// ")).collect()
    };
    let is_wanted = |path: &&PathBuf| path.extension().is_some_and(|end| end == extension);
    paths.iter().flatten().filter(is_wanted).map(read).collect()
}

/// The first string in each call of a function whose name ends so, once each.
pub fn formats_of(function: &str) -> Vec<String> {
    let opening = format!("{function}(");
    let format = |call: &str| Some(call.lines().next()?.split('"').nth(1)?.replace("\\n", "\n"));
    let programs = programs("c");
    let calls = programs.iter().flat_map(|program| program.split(&opening).skip(1));
    let mut formats = Vec::from_iter(calls.filter_map(format).filter(|it| it.contains('%')));
    formats.sort();
    formats.dedup();
    formats
}
