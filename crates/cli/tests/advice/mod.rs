//! Each kind of advice, beside a twin that must not get it.

mod budget;
mod clauses;
mod guards;
mod inferred;
mod preconditions;

use report::{Advice, AdviceKind, Report, Verdict};
use source::{FileId, Sources};

use crate::Folder;

fn report(code: &str, flags: &str) -> Report {
    let line = format!("verify f.c --json {flags}");
    let answer = Folder::with(&[("f.c", code.as_bytes())]).run(line.trim_end());
    assert!(answer.status < 2, "{code}\n{}", answer.out);
    serde_json::from_str(&answer.out).unwrap()
}

#[track_caller]
fn only(code: &str, flags: &str, kind: AdviceKind) -> Advice {
    let mut advice = report(code, flags).advice;
    assert_eq!(Vec::from_iter(advice.iter().map(|it| it.kind)), [kind], "{code}\n{advice:#?}");
    advice.remove(0)
}

fn applied(code: &str, advice: &Advice) -> String {
    advice.fix.as_ref().unwrap().applied_to(Sources::with_main("f.c", code).file(FileId::MAIN))
}

/// The one advice, whose fix must get the text proved, and whose message must give no clause away.
#[track_caller]
fn cure(code: &str, flags: &str, kind: AdviceKind) -> Advice {
    let advice = only(code, flags, kind);
    let text = applied(code, &advice);
    let after = report(&text, flags);
    assert_eq!((after.verdict, &after.advice[..]), (Verdict::Proved, &[][..]), "{text}");
    assert!(after.units.iter().all(|it| !it.has_caveat()), "{text}");
    for clause in &advice.clauses {
        assert!(text.contains(clause) && !advice.message.contains(clause), "{advice:#?}");
    }
    advice
}

#[track_caller]
fn none(code: &str, flags: &str) {
    let report = report(code, flags);
    assert_ne!(report.verdict, Verdict::Proved, "{code}");
    assert_eq!(report.advice, [], "{code}");
}

const RATIO: &[u8] = b"int ratio(int a, int b) {\n  return a / b;\n}\n";

#[test]
fn the_terminal_shows_the_advice_after_the_run() {
    let answer = Folder::with(&[("ratio.c", RATIO)]).run("verify ratio.c");
    assert_eq!((answer.status, &*answer.err), (1, ""));
    insta::assert_snapshot!(answer.out);
}

#[test]
fn sarif_has_the_advice_as_a_note_with_its_fix() {
    let log = Folder::with(&[("ratio.c", RATIO)]).run("verify ratio.c --sarif").json();
    let note = &log["runs"][0]["results"][1];
    assert_eq!([&note["ruleId"], &note["level"]], ["advice", "note"]);
    assert!(note["message"]["text"].as_str().unwrap().ends_with("Add: `requires b != 0;`"));
    let inserted = &note["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"];
    assert!(inserted["text"].as_str().unwrap().contains("requires b != 0;"));
}
