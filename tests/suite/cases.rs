//! Runs the files in `tests/cases`, whose README gives the format.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use engine::Document;
use report::protocol::{Input, Rules};
use report::{Report, Severity, Verdict};

use crate::support::{abs, read, repository, verify};

/// The cases are dealt out to this many tests, which run side by side.
const SHARDS: usize = 4;

macro_rules! shards {
    ($($name:ident = $index:literal),*) => {$(
        #[test]
        fn $name() {
            check_shard($index);
        }
    )*};
}

shards!(first_quarter = 0, second_quarter = 1, third_quarter = 2, fourth_quarter = 3);

fn check_shard(index: usize) {
    let root = repository().join("tests/cases");
    let wanted = std::env::var("ANYORDER_CASES").unwrap_or_default();
    let mut all = cases_in(&root);
    all.retain(|path| path.to_string_lossy().contains(&wanted));
    assert!(!all.is_empty(), "there is no case to run");
    let mut faults = Vec::new();
    for path in all.iter().skip(index).step_by(SHARDS) {
        let name = path.strip_prefix(&root).unwrap().display();
        faults.extend(faults_of(&read(path)).iter().map(|fault| format!("{name}: {fault}")));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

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

fn faults_of(input: &Input) -> Vec<String> {
    let lines = input.code.lines().filter_map(|line| line.trim().strip_prefix("// expect "));
    let mut expectations: Vec<(&str, Vec<&str>)> = Vec::new();
    for (question, answer) in lines.map(|line| line.split_once(':').unwrap()) {
        // One verification serves all the lines that ask for it.
        let is_same = |asked: &str| asked == question && question.starts_with("verify");
        match expectations.iter_mut().find(|(asked, _)| is_same(asked)) {
            Some((_, verdicts)) => verdicts.extend(answer.split_whitespace()),
            None => expectations.push((question, answer.split_whitespace().collect())),
        }
    }
    assert!(!expectations.is_empty(), "this case expects nothing:\n{}", input.code);
    let check = |(question, answer): &(&str, Vec<&str>)| {
        let words: Vec<&str> = question.split_whitespace().collect();
        check(input.clone(), &words, answer).err().map(|fault| format!("{question}: {fault}"))
    };
    expectations.iter().filter_map(check).collect()
}

fn check(mut input: Input, words: &[&str], answer: &[&str]) -> Result<(), String> {
    let option = |name| words.iter().skip_while(|word| **word != name).nth(1).copied();
    input.overflow = words.contains(&"--check-overflow");
    if option("--rules") == Some("paper") {
        input.rules = Rules::Paper;
    }
    match (words[0], answer) {
        ("verify", verdicts) => {
            let report = verify(input.clone());
            check_verdicts(&report, verdicts)?;
            check_model(input, &report)
        }
        ("deadlock", [wanted]) => agree(verify(input).deadlock.free, *wanted == "free"),
        ("file", ["not-proved"]) => agree(verify(input).verdict == Verdict::Proved, false),
        ("error", ["line", line]) => {
            let report = verify(input);
            agree(report.verdict, Verdict::Error)?;
            check_diagnostic(&report, Severity::Error, line)
        }
        ("warning", ["line", line]) => check_diagnostic(&verify(input), Severity::Warning, line),
        ("warning", ["none"]) => agree(verify(input).diagnostics, Vec::new()),
        ("explore", results) => {
            let args = option("--args").into_iter().flat_map(|list| list.split(','));
            let args: Vec<String> = args.map(String::from).collect();
            let found = Document::open(input).explore(option("--entry").unwrap_or("main"), &args);
            agree(!found.undefined.is_empty(), results == ["undefined"])?;
            if !found.undefined.is_empty() {
                return Ok(());
            }
            let seen: BTreeSet<_> = found.outcomes.iter().map(|it| it.result.to_string()).collect();
            agree((found.complete, seen), (true, results.iter().map(|it| it.to_string()).collect()))
        }
        _ => Err("this is no expectation".into()),
    }
}

fn agree<T: PartialEq + std::fmt::Debug>(found: T, wanted: T) -> Result<(), String> {
    if found == wanted { Ok(()) } else { Err(format!("found {found:?}, expected {wanted:?}")) }
}

fn check_diagnostic(report: &Report, severity: Severity, line: &str) -> Result<(), String> {
    let alike = report.diagnostics.iter().filter(|one| one.severity == severity);
    let lines: Vec<String> = alike.map(|one| one.place.line.to_string()).collect();
    if lines.iter().any(|it| it == line) { Ok(()) } else { Err(format!("they are on {lines:?}")) }
}

fn check_verdicts(report: &Report, verdicts: &[&str]) -> Result<(), String> {
    if report.verdict == Verdict::Error {
        return Err(format!("refused: {:?}", report.diagnostics));
    }
    for (name, wanted) in verdicts.iter().map(|pair| pair.split_once('=').unwrap()) {
        let unit = report.units.iter().find(|unit| unit.name == name);
        let found = unit.ok_or(format!("there is no unit {name}"))?.verdict.name();
        if wanted.strip_prefix("not-").map_or(found != wanted, |banned| found == banned) {
            return Err(format!("{name} is {found}, expected {wanted}"));
        }
    }
    Ok(())
}

/// The printed model stands for the C.
fn check_model(input: Input, of_c: &Report) -> Result<(), String> {
    let rules = input.rules;
    let document = Document::open(input);
    let Some(text) = document.model_text() else { return Ok(()) };
    let of_model = verify(Input { rules, ..abs(text) });
    agree(&of_c.deadlock.unresolved, &Vec::new())?;
    let wanted = if of_c.verdict == Verdict::Proved { Verdict::Proved } else { Verdict::Unknown };
    agree(of_model.verdict, wanted).map_err(|fault| format!("for the printed model, {fault}"))
}
