//! What the command shows of inference.

use serde_json::json;

use crate::Folder;

const TWICE: &str = "\
// Größe
//@ requires n >= 0; ensures \\result == 2 * n;
int twice(int n) {
  int s = 0;
  for (int i = 0; i < n; i++)
    s += 2;
  return s;
}
";

const CLOSED: &[u8] = b"//@ ensures \\result == 10;
int main(void) { int s = 0; for (int i = 0; i < 5; i++) s += i; return s; }";

fn twice() -> Folder {
    Folder::with(&[("twice.c", TWICE.as_bytes())])
}

#[test]
fn verify_lists_what_it_inferred_in_each_form() {
    let unit = &twice().run("verify twice.c --json").json()["units"][0];
    assert_eq!([&unit["verdict"], &unit["method"]], ["proved", "deduction"]);
    assert_eq!(unit["inferred"][0]["line"], 5);
    let clause = unit["inferred"][0]["text"].as_str().unwrap();
    assert!(twice().run("verify twice.c").out.contains(&format!("inferred: {clause}")));
    let run = &twice().run("verify twice.c --sarif").json()["runs"][0];
    assert_eq!(run["results"], json!([]));
    let note = format!("Inferred for `twice` on line 5: {clause}");
    assert!(run["invocations"][0].to_string().contains(&note), "{run}");

    let plain = twice().run("verify twice.c --json --no-infer").json();
    assert_eq!(json!([plain["verdict"], plain["units"][0]["inferred"]]), json!(["unknown", []]));
}

#[test]
fn a_proof_by_exploration_says_so() {
    let folder = Folder::with(&[("sum.c", CLOSED)]);
    assert_eq!(folder.run("verify sum.c --json").json()["units"][0]["method"], "exploration");
    assert!(folder.run("verify sum.c").out.contains("by exploration"));
    assert!(folder.run("verify sum.c --sarif").out.contains("By exploration: `main`"));
    assert_eq!(folder.run("verify sum.c --no-infer").status, 1);
}

#[test]
fn infer_prints_the_text_of_annotate_and_that_needs_no_inference() {
    for code in [TWICE.to_owned(), TWICE.replace('\n', "\r\n")] {
        let folder = Folder::with(&[("twice.c", code.as_bytes())]);
        let answer = folder.run("infer twice.c");
        assert_eq!((answer.status, &*answer.err), (0, ""));
        let report: report::Report =
            serde_json::from_str(&folder.run("verify twice.c --json").out).unwrap();
        let sources = source::Sources::with_main("twice.c", code);
        let annotated = report.annotate.unwrap().applied_to(sources.file(source::FileId::MAIN));
        assert_eq!(answer.out, annotated);

        let folder = Folder::with(&[("done.c", annotated.as_bytes())]);
        assert_eq!(folder.run("verify done.c --no-infer").status, 0);
        assert_eq!(folder.run("infer done.c").out, annotated);
    }
}

#[test]
fn infer_warns_of_what_stays_open_and_refuses_what_is_no_c() {
    let wrong = TWICE.replace("s += 2", "s += 3");
    let folder = Folder::with(&[
        ("wrong.c", wrong.as_bytes()),
        ("typo.c", b"int f(void) { return x; }"),
        ("m.abs", b"module M;"),
    ]);
    let answer = folder.run("infer wrong.c");
    assert_eq!((answer.status, answer.out), (0, wrong));
    assert!(answer.err.contains("`twice` is refuted"), "{}", answer.err);
    for line in ["infer typo.c", "infer m.abs", "infer missing.c"] {
        let answer = folder.run(line);
        assert_eq!((answer.status, &*answer.out), (2, ""), "{line}");
    }
}

#[test]
fn extract_prints_the_model_that_was_proved() {
    let [inferred, plain] =
        ["", " --no-infer"].map(|it| twice().run(&format!("extract twice.c{it}")));
    let folder = Folder::with(&[
        ("inferred.abs", inferred.out.as_bytes()),
        ("plain.abs", plain.out.as_bytes()),
    ]);
    assert_eq!(folder.run("verify inferred.abs").status, 0);
    assert_eq!(folder.run("verify plain.abs").status, 1);
}

#[test]
fn without_a_solver_extract_prints_what_is_written() {
    let none = [("ANYORDER_Z3", "no-such-solver")];
    let plain = twice().run_with("extract twice.c --no-infer", &none);
    assert_eq!((plain.status, &*plain.err), (0, ""));
    let answer = twice().run_with("extract twice.c", &none);
    assert_eq!((answer.status, answer.out), (0, plain.out));
    assert!(answer.err.contains("nothing is inferred"), "{}", answer.err);
    assert_eq!(twice().run_with("infer twice.c", &none).status, 2);
}

#[test]
fn a_link_can_turn_inference_off_and_judge_never_infers() {
    let setting =
        |line| link::Link::parse(&twice().run(line).out).unwrap().get("infer").map(str::to_owned);
    assert_eq!(setting("link twice.c"), None);
    assert_eq!(setting("link twice.c --no-infer").as_deref(), Some("0"));
    assert_eq!(twice().run("judge twice.c --original twice.c").status, 1);
}
