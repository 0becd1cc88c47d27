//! Whole files through every stage. Words in the first line choose the language and the options.

use engine::{Cache, Document};
use fastrand::Rng;
use report::Verdict;
use report::protocol::{Input, Lang};

use super::questions::{assert_model_is_not_blamed, explore, with_solver};
use super::{annotations, c};
use crate::{Target, seeds};

pub const TARGET: Target =
    Target { check, seeds, words: &[c::WORDS, annotations::WORDS], signs: "" };

fn seeds() -> Vec<String> {
    let options = ["\n", "\n", "\n", "// overflow\n"].iter().cycle();
    let in_c =
        seeds::programs("c").into_iter().zip(options).map(|(it, line)| format!("{line}{it}"));
    in_c.chain(seeds::programs("abs").iter().map(|it| format!("// abs\n{it}"))).collect()
}

fn check(input: &[u8]) -> bool {
    let code = source::decode(input);
    let asks_for = |word| code.lines().next().is_some_and(|line| line.contains(word));
    let lang = if asks_for("abs") { Lang::Abs } else { Lang::C };
    let (overflow, has_requires) = (asks_for("overflow"), code.contains("requires"));
    let document = Document::open(Input { code, lang, overflow, ..Input::default() });
    let extraction = document.extraction();
    let verification =
        with_solver(|solver| document.verify(solver, &mut Cache::default(), &mut |_| {}));
    let report = verification.report();
    assert_model_is_not_blamed(&report.diagnostics);
    document.script(&verification);
    let mut rng = Rng::with_seed(input.len() as u64);
    document.order(rng.u32(1..20), rng.u32(1..30));
    let obligations = report.units.iter().flat_map(|unit| &unit.obligations);
    for run in obligations.filter_map(|it| it.counterexample.as_ref()?.run.as_ref()) {
        assert!(document.trace(run, usize::MAX, None).unwrap().fault.is_some());
    }

    // A file that is proved has no undefined behaviour but overflow, which it assumes away.
    let main = extraction.functions.iter().find(|it| it.name == "main" && it.parameters.is_empty());
    let is_unconditional = report.assumptions.len() <= 1 && !has_requires;
    if main.is_some() && report.verdict == Verdict::Proved && is_unconditional {
        let faults = explore(&document, "main", b"").undefined;
        assert!(faults.iter().all(|fault| fault.kind == "signed-overflow"), "{faults:?}");
    }
    report.verdict != Verdict::Error
}
