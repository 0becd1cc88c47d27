//! `order` and its repairs against the explorer and gcc, on random programs.
//! `ANYORDER_PROGRAMS` and `ANYORDER_FUZZ_SEED` make a longer or another run.

mod endings;
mod programs;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::process::Command;

use engine::{Cache, Document};
use report::{Edit, Fix, OrderReport, OrderVerdict, OrderedExpression, Outcome};
use source::{FileId, Position, Sources};

use crate::support::{c, seeds, solver};
use endings::Endings;
use programs::{Program, program};

/// So many texts go to one call of the compiler.
const BATCH: usize = 200;

fn edited(code: &str, edits: &[Edit]) -> String {
    let (sources, mut text) = (Sources::with_main("", code), code.to_owned());
    let offset =
        |line, column| sources.file(FileId::MAIN).offset(Position { line, column }) as usize;
    for Edit { place, text: new } in edits.iter().rev() {
        text.replace_range(
            offset(place.line, place.column)..offset(place.end_line, place.end_column),
            new,
        );
    }
    text
}

/// Whether `fixed` has, in their order, all lines but those of the expressions that may change.
fn keeps_other_lines<'r>(
    code: &str,
    may_change: impl Iterator<Item = &'r OrderedExpression> + Clone,
    fixed: &str,
) -> bool {
    let is_other = |line: u32| {
        may_change.clone().all(|it| !(it.place.line..=it.place.end_line).contains(&line))
    };
    let mut rest = fixed.split_inclusive('\n');
    (1..)
        .zip(code.split_inclusive('\n'))
        .all(|(number, line)| !is_other(number) || rest.any(|it| it == line))
        && code.matches("a remark").count() == fixed.matches("a remark").count()
}

/// Whether a run bears out words such as "returns 7". None if they speak of no end of a run.
fn bears_out(outcome: &Outcome, words: &str) -> Option<bool> {
    let (ended_by, output) = (outcome.ended_by.as_deref(), &outcome.streams.output);
    let ends =
        |how, result: &str| ended_by == how && outcome.result.as_i64() == result.parse().ok();
    if let Some(result) = words.strip_prefix("returns ") {
        Some(ends(None, result))
    } else if let Some(status) = words.strip_prefix("exits with status ") {
        Some(ends(Some("exit"), status))
    } else if words == "fails an `assert`" {
        Some(ended_by == Some("assert"))
    } else if words == "prints nothing" {
        Some(output.is_empty())
    } else {
        let text = words
            .strip_prefix("prints ")
            .filter(|it| !it.ends_with("`stderr`") && *it != "nothing more")?;
        Some(output.contains(text.trim_matches(['"', '`', '…'])))
    }
}

/// Whether some run bears out all that a fix says of it, if that can be told. A later fault may end all.
fn has_outcome(outcomes: &[Outcome], words: &str) -> Option<bool> {
    let agrees = |outcome| {
        words.split(" and ").try_fold(true, |all, it| Some(all & bears_out(outcome, it)?))
    };
    let is_of_run =
        ["returns ", "exits ", "prints ", "fails "].iter().any(|it| words.starts_with(it));
    let is_fault = words.contains(" on line ");
    outcomes
        .iter()
        .try_fold(false, |any, it| Some(any | agrees(it)?))
        .filter(|_| is_of_run && !is_fault && !outcomes.is_empty())
}

/// How many expressions have a conflict. Any other is independent, and no search is needed to tell.
fn conflicting(document: &Document) -> usize {
    let count = Cell::new(0);
    document.made_left_to_right(None, |_| {
        count.set(count.get() + 1);
        false
    });
    count.get()
}

struct Judge {
    solver: z3::Process,
    tally: BTreeMap<String, usize>,
    /// Repaired texts that wait for the compiler, with their seeds.
    uncompiled: Vec<(u64, String)>,
    seed: u64,
}

impl Judge {
    fn count(&mut self, what: &str) {
        *self.tally.entry(what.to_owned()).or_default() += 1;
    }

    /// What is in capitals fails the test.
    fn blame(&mut self, is_wrong: bool, fault: &str, shown: &str) {
        if is_wrong {
            eprintln!("--- seed {}: {fault} ---\n{shown}", self.seed);
            self.count(fault);
        }
    }

    fn order(&mut self, document: &Document) -> OrderReport {
        document.check_order(None, &mut self.solver, &mut Cache::default())
    }

    fn judge(&mut self, program: &Program) {
        let (code, document) = (&program.code, Document::open(c(&program.code)));
        let (endings, report) = (Endings::of(&document, program), self.order(&document));
        let has_two = endings.iter().any(|it| it.are_several() || it.is_unsequenced);
        self.count("programs");
        self.count(&format!("programs that are {}", report.verdict.name()));
        let is_independent = report.verdict == OrderVerdict::Independent;
        if has_two {
            self.count("programs with two outcomes, or with unsequenced accesses");
        }
        self.blame(has_two && is_independent, "INDEPENDENT WITH TWO OUTCOMES", code);
        let proof = document.check_order_by_proving(&mut self.solver, &mut Cache::default());
        for (it, proved) in report.expressions.iter().zip(&proof.expressions) {
            if proved.verdict == OrderVerdict::Independent {
                self.count("expressions with a conflict that are proved with no run");
                self.blame(
                    it.verdict == OrderVerdict::Dependent,
                    "PROVED, AND TWO RUNS DIFFER",
                    code,
                );
            }
        }
        let is_proved = proof.verdict == OrderVerdict::Independent;
        self.blame(has_two && is_proved, "PROVED WITH TWO OUTCOMES", code);
        for expression in &report.expressions {
            let (verdict, entry) = (expression.verdict.name(), program.entry);
            self.count(&format!("expressions with a conflict under `{entry}` that are {verdict}"));
            if let Some(why) = &expression.no_fix {
                eprintln!("--- seed {}, line {}: {why}", self.seed, expression.place.line);
                self.count("expressions whose repair is refused");
            }
            let is_silent = expression.fixes.is_empty() && expression.no_fix.is_none();
            self.blame(
                is_silent && expression.verdict != OrderVerdict::Independent,
                "NO REPAIR AND NO REASON",
                code,
            );
            for fix in &expression.fixes {
                self.judge_repair(program, &endings, &report, fix);
            }
        }
        if !is_independent {
            self.judge_whole_fix(program, &endings, &report, &document);
        }
    }

    /// Gives the endings of a repaired text.
    fn compare(
        &mut self,
        program: &Program,
        before: &[Endings],
        text: &str,
    ) -> (Document, Vec<Endings>) {
        let document = Document::open(c(text));
        let after = Endings::of(&document, program);
        let is_new = before.iter().zip(&after).any(|(before, after)| before.lack_one_of(after));
        self.blame(is_new, "A REPAIR HAS A NEW OUTCOME", &format!("{}{text}", program.code));
        self.uncompiled.push((self.seed, text.to_owned()));
        (document, after)
    }

    fn judge_repair(
        &mut self,
        program: &Program,
        before: &[Endings],
        report: &OrderReport,
        fix: &Fix,
    ) {
        self.count("repairs");
        let text = edited(&program.code, &fix.edits);
        let shown = format!("{}--- {}: {:?}\n{text}", program.code, fix.title, fix.outcome);
        let (document, after) = self.compare(program, before, &text);
        let listed = conflicting(&document);
        self.blame(listed >= report.expressions.len(), "A REPAIR LEAVES ITS CONFLICT", &shown);
        // Only a closed program starts as its runs did. They choose what a `volatile` read gives.
        if let (Some(words), [only]) = (&fix.outcome, &after[..])
            && !program.code.contains("volatile")
            && let Some(is_true) = has_outcome(&only.outcomes, words)
        {
            self.count("repairs whose stated outcome was checked");
            self.blame(!is_true, "A REPAIR DOES NOT DO WHAT IT SAYS", &shown);
        }
    }

    fn judge_whole_fix(
        &mut self,
        program: &Program,
        before: &[Endings],
        report: &OrderReport,
        document: &Document,
    ) {
        let fixed = document.fixed(report, None, &mut self.solver, &mut Cache::default());
        let shown = format!("{}--- --fix\n{}", program.code, fixed.text);
        let (document, after) = self.compare(program, before, &fixed.text);
        self.blame(
            !keeps_other_lines(&program.code, report.expressions.iter(), &fixed.text),
            "--FIX CHANGES ANOTHER LINE",
            &shown,
        );
        // A repair changes what reaches the others, which may then no longer be proved.
        let open = Vec::from_iter(report.open_expressions());
        if !keeps_other_lines(&program.code, open.iter().copied(), &fixed.text) {
            self.count("texts of --fix that also repair a conflict that was independent");
        }
        if !fixed.left.is_empty() {
            return self.count("texts of --fix that leave an expression, and say why");
        }
        self.count("texts of --fix that repair all");
        let is_independent = self.order(&document).verdict == OrderVerdict::Independent;
        self.blame(!is_independent, "--FIX IS NOT INDEPENDENT", &shown);
        let has_two = after.iter().any(|it| it.are_several() || it.is_unsequenced);
        self.blame(has_two, "--FIX HAS TWO OUTCOMES", &shown);
    }

    fn compile(&mut self) {
        let (folder, texts) = (tempfile::tempdir().unwrap(), std::mem::take(&mut self.uncompiled));
        let mut compiler = Command::new("gcc");
        compiler.args(["-std=c11", "-pedantic-errors", "-fsyntax-only"]).current_dir(folder.path());
        for (number, (_, text)) in texts.iter().enumerate() {
            std::fs::write(folder.path().join(format!("{number}.c")), text).unwrap();
            compiler.arg(format!("{number}.c"));
        }
        let Some(ran) = (!texts.is_empty()).then(|| compiler.output().unwrap()) else { return };
        let said = String::from_utf8_lossy(&ran.stderr);
        let errors = Vec::from_iter(said.lines().filter(|line| line.contains(": error: ")));
        assert_eq!(errors.is_empty(), ran.status.success(), "{said}");
        for error in errors {
            let (seed, text) = &texts[error.split('.').next().unwrap().parse::<usize>().unwrap()];
            self.seed = *seed;
            self.blame(true, "GCC REFUSES A REPAIR", &format!("{error}\n{text}"));
        }
    }
}

#[test]
fn two_outcomes_are_never_independent_and_each_repair_keeps_one() {
    let mut judge =
        Judge { solver: solver(), tally: BTreeMap::new(), uncompiled: Vec::new(), seed: 0 };
    for seed in seeds(12) {
        judge.seed = seed;
        judge.judge(&program(seed));
        if judge.uncompiled.len() >= BATCH {
            judge.compile();
        }
    }
    judge.compile();
    let tally = judge.tally;
    eprintln!("{tally:#?}");
    assert!(tally.keys().all(|what| what.contains(char::is_lowercase)));
    assert!(tally["repairs"] > tally["programs"] / 2, "too few programs are repaired");
}
