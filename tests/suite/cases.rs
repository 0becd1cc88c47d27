//! Runs the files in `tests/cases`, whose README gives the format.

use std::collections::BTreeSet;
use std::path::Path;

use engine::{Cache, Document};
use fuzz::cases_in;
use report::protocol::{Input, Rules};
use report::{Exploration, Invocation, Method, OrderVerdict, Report, Severity, Verdict};

use crate::support::{abs, read, repository, solver, verify};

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
    all.retain(|path| !path.to_string_lossy().ends_with("_part.c"));
    assert!(!all.is_empty(), "there is no case to run");
    let mut faults = Vec::new();
    for path in all.iter().skip(index).step_by(SHARDS) {
        let name = path.strip_prefix(&root).unwrap().display();
        faults.extend(faults_of(path).iter().map(|fault| format!("{name}: {fault}")));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

fn faults_of(path: &Path) -> Vec<String> {
    let input = read(path);
    let comments =
        |start| input.code.lines().filter_map(move |line| line.trim().strip_prefix(start));
    let mut expectations: Vec<(&str, String)> = Vec::new();
    for (question, answer) in comments("// expect ").map(|line| line.split_once(':').unwrap()) {
        // One verification serves all the lines that ask for it.
        let is_same = |asked: &str| asked == question && question.starts_with("verify");
        match expectations.iter_mut().find(|(asked, _)| is_same(asked)) {
            Some((_, verdicts)) => *verdicts += answer,
            None => expectations.push((question, answer.to_owned())),
        }
    }
    assert!(!expectations.is_empty(), "this case expects nothing:\n{}", input.code);
    let stdin = comments("// stdin:").map(|text| serde_json::from_str::<String>(text).unwrap());
    let stdin: String = stdin.collect();
    let check = |(question, answer): &(&str, String)| {
        let words = question.split_whitespace().collect();
        let asked = Question { path, input: &input, stdin: &stdin, words };
        asked.check(answer).err().map(|fault| format!("{question}: {fault}"))
    };
    expectations.iter().filter_map(check).collect()
}

struct Question<'a> {
    path: &'a Path,
    input: &'a Input,
    stdin: &'a str,
    /// Those before the colon.
    words: Vec<&'a str>,
}

impl Question<'_> {
    fn option(&self, name: &str) -> Option<&str> {
        self.words.iter().skip_while(|word| **word != name).nth(1).copied()
    }

    fn rules(&self) -> Rules {
        if self.option("--rules") == Some("paper") { Rules::Paper } else { Rules::All }
    }

    fn open(&self) -> Document {
        let overflow = self.words.contains(&"--check-overflow");
        let no_infer = self.words.contains(&"--no-infer");
        let check_input = self.words.contains(&"--check-input");
        let check_malloc = self.words.contains(&"--check-malloc");
        let input = Input {
            overflow,
            no_infer,
            check_input,
            check_malloc,
            rules: self.rules(),
            ..self.input.clone()
        };
        let names = self.words.iter().filter(|word| word.ends_with(".c"));
        let linked = names.map(|&name| (name.into(), read(&self.path.with_file_name(name)).code));
        Document::open_with("input", input, linked.collect(), &[], &mut c::NoHeaders)
    }

    fn explore(&self) -> Exploration {
        let args = self.option("--args").into_iter().flat_map(|list| list.split(','));
        self.open().explore(&Invocation {
            entry: self.option("--entry").unwrap_or("main").into(),
            args: args.map(String::from).collect(),
            stdin: self.stdin.as_bytes().to_vec().into(),
            check_malloc: self.words.contains(&"--check-malloc"),
            waits: false,
        })
    }

    /// The search must be complete, and find nothing undefined.
    fn outcomes(&self) -> Result<impl Iterator<Item = report::Outcome>, String> {
        let found = self.explore();
        if let Some(fault) = found.undefined.first() {
            return Err(format!("on line {}, {}", fault.place.line, fault.message));
        }
        if !found.complete {
            return Err(format!("incomplete: {:?} {:?}", found.limit, found.diagnostics));
        }
        Ok(found.outcomes.into_iter())
    }

    fn check_order(&self, wanted: &str, lines: &[&str]) -> Result<(), String> {
        let found =
            self.open().check_order(self.option("--entry"), &mut solver(), &mut Cache::default());
        if found.verdict == OrderVerdict::Error {
            return Err(format!("refused: {:?}", found.diagnostics));
        }
        if !is_wanted(found.verdict.name(), wanted) {
            return Err(format!("{}, expected {wanted}", found.headline));
        }
        let dependent = found.expressions.iter().filter(|it| it.verdict == OrderVerdict::Dependent);
        let dependent = BTreeSet::from_iter(dependent.map(|it| it.place.line.to_string()));
        if lines.is_empty() {
            Ok(())
        } else {
            agree(dependent, lines.iter().map(|&it| it.to_owned()).collect())
        }
    }

    fn check(&self, answer: &str) -> Result<(), String> {
        let words: Vec<&str> = answer.split_whitespace().collect();
        let listed = || BTreeSet::from_iter(words.iter().map(|&word| word.to_owned()));
        let report = || report_on(&self.open());
        match (self.words[0], &words[..]) {
            ("verify", verdicts) => {
                let document = self.open();
                let done = document.verify(&mut solver(), &mut Cache::default(), &mut |_| {});
                check_verdicts(done.report(), verdicts)?;
                check_model(done.document(&document), self.rules(), done.report())
            }
            ("order", [wanted, lines @ ..]) => self.check_order(wanted, lines),
            ("deadlock", [wanted]) => agree(report().deadlock.free, *wanted == "free"),
            ("file", ["not-proved"]) => agree(report().verdict == Verdict::Proved, false),
            ("error", ["line", line]) => {
                let report = report();
                agree(report.verdict, Verdict::Error)?;
                check_diagnostic(&report, Severity::Error, line)
            }
            ("warning", ["line", line]) => check_diagnostic(&report(), Severity::Warning, line),
            ("warning", ["none"]) => agree(report().diagnostics, Vec::new()),
            ("explore", ["undefined"]) => agree(self.explore().undefined.is_empty(), false),
            ("explore", _) => {
                agree(self.outcomes()?.map(|it| it.result.to_string()).collect(), listed())
            }
            ("output", _) => {
                let texts: BTreeSet<String> = serde_json::from_str(answer).unwrap();
                agree(self.outcomes()?.map(|it| it.streams.output).collect(), texts)
            }
            ("leaks", lines) => {
                let leaks = self.outcomes()?.flat_map(|it| it.leaks).map(|it| it.line.to_string());
                agree(leaks.collect(), if lines == ["none"] { BTreeSet::new() } else { listed() })
            }
            _ => Err("this is no expectation".into()),
        }
    }
}

fn report_on(document: &Document) -> Report {
    document.verify(&mut solver(), &mut Cache::default(), &mut |_| {}).report().clone()
}

fn agree<T: PartialEq + std::fmt::Debug>(found: T, wanted: T) -> Result<(), String> {
    if found == wanted { Ok(()) } else { Err(format!("found {found:?}, expected {wanted:?}")) }
}

fn is_wanted(verdict: &str, wanted: &str) -> bool {
    wanted.strip_prefix("not-").map_or(verdict == wanted, |banned| verdict != banned)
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
        if !is_wanted(found, wanted) {
            return Err(format!("{name} is {found}, expected {wanted}"));
        }
    }
    Ok(())
}

/// The printed model, with what was inferred, stands for the C: but for the units that it leaves
/// out, and those that runs have proved.
fn check_model(document: &Document, rules: Rules, of_c: &Report) -> Result<(), String> {
    let Some(text) = document.model_text() else { return Ok(()) };
    let of_model = verify(Input { rules, ..abs(text) });
    agree(&of_c.deadlock.unresolved, &Vec::new())?;
    let modelled =
        of_c.units.iter().filter(|it| !text.contains(&format!("// `{}` is left out", it.name)));
    let (run, deduced): (Vec<_>, Vec<_>) =
        modelled.partition(|it| it.method == Method::Exploration);
    let is_proved = deduced.iter().all(|it| it.verdict == Verdict::Proved);
    if is_proved && !run.is_empty() && of_model.verdict == Verdict::Unknown {
        return Ok(());
    }
    let wanted = if is_proved { Verdict::Proved } else { Verdict::Unknown };
    agree(of_model.verdict, wanted).map_err(|fault| format!("for the printed model, {fault}"))
}
