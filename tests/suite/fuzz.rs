//! Whole files, mutated, through every stage. `ANYORDER_FUZZ_ROUNDS` and `ANYORDER_FUZZ_SEED` make
//! a longer or another run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use engine::{Cache, Document};
use fastrand::Rng;
use report::Verdict;
use report::protocol::{Input, Lang};

use crate::cases::cases_in;
use crate::support::{call, read, repository, setting};

/// The text without its line comments, cut where a word, a blank or an operator ends.
fn pieces(code: &str) -> Vec<String> {
    let lines: Vec<&str> = code.lines().filter(|line| !line.starts_with("// ")).collect();
    let class = |c: char| match c {
        _ if c.is_alphanumeric() || "_\\".contains(c) => Some(0),
        _ if c.is_whitespace() => Some(1),
        _ if "+-*/%<>=!&|@".contains(c) => Some(2),
        _ => None,
    };
    let chars: Vec<char> = lines.join("\n").chars().collect();
    let runs = chars.chunk_by(|&a, &b| class(a).is_some() && class(a) == class(b));
    runs.map(String::from_iter).collect()
}

/// Most edits swap like for like, so that many mutants get past the parser.
fn mutate(rng: &mut Rng, text: &mut Vec<String>, donor: &[String]) {
    const LIKE: [&[&str]; 5] = [
        &["0", "1", "2", "3", "31", "255", "2147483647", "18446744073709551615"],
        &["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "&&", "||", ","],
        &["<", "<=", "==", "!=", ">", ">=", "=", "+=", "==>"],
        &["int", "char", "unsigned", "long", "_Bool", "int *", "const int", "void"],
        &["requires", "ensures", "assigns", "invariant", "variant", "assert"],
    ];
    let at = rng.usize(..text.len());
    let is_word = |piece: &str| piece.starts_with(char::is_alphabetic);
    let kin = LIKE.iter().find(|kin| kin.contains(&text[at].as_str()));
    match (rng.u8(..10), kin) {
        (0, _) => text[at].clear(),
        (1, _) => {
            let from = rng.usize(..donor.len());
            text.insert(at, donor[from..].iter().take(rng.usize(1..12)).cloned().collect());
        }
        (_, Some(kin)) => text[at] = kin[rng.usize(..kin.len())].into(),
        _ if is_word(&text[at]) => {
            let near = text[at.saturating_sub(30)..].iter().take(60).filter(|it| is_word(it));
            text[at] = rng.choice(near.cloned().collect::<Vec<_>>()).unwrap();
        }
        _ => mutate(rng, text, donor),
    }
}

/// Returns whether the text was accepted.
fn ask_everything(input: Input, rng: &mut Rng, solver: &mut z3::Process) -> bool {
    let document = Document::open(input);
    let extraction = document.extraction();
    let is_models_fault =
        |it: &report::Diagnostic| it.message.contains("of the model of this code");
    let verification = document.verify(solver, &mut Cache::default(), &mut |_| {});
    let report = verification.report();
    assert!(!report.diagnostics.iter().any(is_models_fault), "{:?}", report.diagnostics);
    document.script(&verification);
    document.order(rng.u32(1..20), rng.u32(1..30));
    let obligations = report.units.iter().flat_map(|unit| &unit.obligations);
    for run in obligations.filter_map(|it| it.counterexample.as_ref()?.run.as_ref()) {
        assert!(document.trace(run, usize::MAX, None).unwrap().fault.is_some());
    }

    // A file that is proved has no undefined behaviour but overflow, which it assumes away.
    let main = extraction.functions.iter().find(|it| it.name == "main" && it.parameters.is_empty());
    let is_unconditional = report.assumptions.len() <= 1 && !document_requires(&document);
    if main.is_some() && report.verdict == Verdict::Proved && is_unconditional {
        let faults = document.explore(&call("main", &[])).undefined;
        assert!(faults.iter().all(|fault| fault.kind == "signed-overflow"), "{faults:?}");
    }
    report.verdict != Verdict::Error
}

fn document_requires(document: &Document) -> bool {
    document.sources().files()[0].text().contains("requires")
}

#[test]
fn no_mutant_of_a_case_breaks_the_engine() {
    let seeds: Vec<Input> =
        cases_in(&repository().join("tests/cases")).iter().map(|it| read(it)).collect();
    let (first, rounds) = (setting("ANYORDER_FUZZ_SEED", 0), setting("ANYORDER_FUZZ_ROUNDS", 150));
    // No verdict is expected here, so the product's own clock may stop a solver that hangs.
    let mut solver = z3::Process::default();
    let (mut accepted, mut broken) = (0, 0);
    for seed in first..first + rounds {
        let mut rng = Rng::with_seed(seed);
        let [original, donor] = [(); 2].map(|()| &seeds[rng.usize(..seeds.len())]);
        let mut text = pieces(&original.code);
        for _ in 0..rng.usize(1..3) {
            mutate(&mut rng, &mut text, &pieces(&donor.code));
        }
        let input = Input { code: text.concat(), overflow: rng.u8(..4) == 0, ..original.clone() };
        match catch_unwind(AssertUnwindSafe(|| ask_everything(input, &mut rng, &mut solver))) {
            Ok(was_accepted) => accepted += u64::from(was_accepted),
            Err(_) => {
                broken += 1;
                eprintln!("--- seed {seed} ---\n{}\n", text.concat());
            }
        }
    }
    eprintln!("{rounds} mutants, {accepted} accepted, {broken} broke the engine");
    assert_eq!(broken, 0);
    assert!(accepted > rounds / 20, "too few mutants get past the front end");
}

/// Strews `words` over the cases that hold `sign`, near it, and only reads the result.
fn fuzz_front_end(sign: char, words: &str) {
    let cases = cases_in(&repository().join("tests/cases"));
    let inputs = cases.iter().map(|it| read(it)).filter(|it| it.lang == Lang::C);
    let texts: Vec<_> =
        inputs.map(|it| pieces(&it.code)).filter(|it| it.concat().contains(sign)).collect();
    let words: Vec<&str> = words.split(' ').collect();
    let (first, rounds) = (setting("ANYORDER_FUZZ_SEED", 0), setting("ANYORDER_FUZZ_ROUNDS", 1000));
    let mut accepted = 0;
    for seed in first..first + rounds {
        let mut rng = Rng::with_seed(seed);
        let mut text = texts[rng.usize(..texts.len())].clone();
        let signs: Vec<usize> = (0..text.len()).filter(|&at| text[at].contains(sign)).collect();
        for _ in 0..rng.usize(1..5) {
            let at = (signs[rng.usize(..signs.len())] + rng.usize(..40)).min(text.len() - 1);
            let added = (0..rng.usize(..4)).map(|_| words[rng.usize(..words.len())]);
            let added = added.collect::<Vec<_>>().join(" ");
            text[at] = if rng.bool() { added } else { format!("{} {added} ", text[at]) };
        }
        let compile = || {
            let mut sources = source::Sources::with_main("mutant.c", text.concat());
            c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders)
        };
        let compiled = catch_unwind(compile)
            .unwrap_or_else(|_| panic!("--- seed {seed} ---\n{}", text.concat()));
        assert!(compiled.program.is_some() || !compiled.diagnostics.is_empty(), "seed {seed}");
        accepted += u64::from(compiled.program.is_some());
    }
    eprintln!("{rounds} mutants, {accepted} accepted");
    assert!(accepted > 0);
}

#[test]
fn no_stray_token_breaks_the_preprocessor() {
    fuzz_front_end(
        '#',
        "\n#define \n#if \n#ifdef \n#elif \n#else\n \n#endif\n \n#undef \n#include \n#line \n#pragma \
         # ## defined ( ) , ... __VA_ARGS__ __LINE__ A A(x) A(A) x \\\n \n /* */ // \" ' <limits.h> \
         0 -1 / % << ? : 99999999999999999999 '\\x' ??= é",
    );
}

#[test]
fn no_stray_token_breaks_the_reader_of_annotations() {
    fuzz_front_end(
        '@',
        "requires ensures assigns behavior assumes complete behaviors loop invariant variant ghost \
         predicate logic lemma inductive case axiomatic \\result \\old \\at \\valid \\separated \
         \\forall \\let \\sum \\lambda \\nothing \\from integer int Pre {L} { } ( ) [ ] .. , ; : ? = \
         == ==> < * & -> . x 0 @ ∀ é",
    );
}

#[test]
fn no_stray_token_breaks_the_recovery_from_errors() {
    fuzz_front_end(
        ';',
        "( ) [ ] { } ; , : = * if else for while do switch case default goto return int struct enum \
         typedef static extern inline float x x[] main \" ' \n //@ /*@ */ /@ @/ ghost assert loop",
    );
}
