//! Clauses written into a text. In each sample, what is to be inserted stands between `«` and `»`.

use anyorder_engine::{Document, Header, Headers, Include};
use c::{CutPoint, FunctionId, LabelId, LoopId};
use infer::{ClauseKind, Content, InferredClause};
use report::protocol::{Input, Lang};
use source::{FileId, Span};

const LOOP: CutPoint = CutPoint::Loop(LoopId(0));
const SECOND_LOOP: CutPoint = CutPoint::Loop(LoopId(1));
const RETURN: CutPoint = CutPoint::Return(FunctionId(0));
const INVARIANT: &str = "loop invariant n >= 0;";
const VARIANT: &str = "loop variant n;";
const ENSURES: &str = "ensures \\result == n;";

struct OneHeader(&'static str);

impl Headers for OneHeader {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        Some(Header { name: include.name.into(), text: self.0.into() })
    }
}

fn open(code: &str, header: &'static str) -> Document {
    let input = Input { code: code.into(), lang: Lang::C, ..Input::default() };
    Document::open_with("a.c", input, Vec::new(), &[], &mut OneHeader(header))
}

fn clause(at: CutPoint, text: &str) -> InferredClause {
    let (function, span, kind) = (FunctionId(0), Span::default(), ClauseKind::Invariant);
    InferredClause { function, at, span, kind, text: text.into(), content: Content::Rounds(0) }
}

fn written(document: &Document, at: CutPoint, clauses: &[&str]) -> String {
    let fix = document.writing_in(&Vec::from_iter(clauses.iter().map(|it| clause(at, it))));
    for report::Edit { place, .. } in &fix.edits {
        assert_eq!((place.line, place.column), (place.end_line, place.end_column));
    }
    fix.applied_to(document.sources().file(FileId::MAIN))
}

/// With each kind of line end.
#[track_caller]
fn check(at: CutPoint, clauses: &[&str], sample: &str) {
    for newline in ["\n", "\r\n", "\r"] {
        let sample = sample.replace('\n', newline);
        let before = String::from_iter(sample.split(['«', '»']).step_by(2));
        let after = written(&open(&before, ""), at, clauses);
        assert_eq!(after, sample.replace(['«', '»'], ""));
        assert_eq!(open(&after, "").diagnostics(), []);
    }
}

#[track_caller]
fn check_body(at: CutPoint, clauses: &[&str], body: &str) {
    check(at, clauses, &format!("void f(int n) {{\n{body}\n}}\n"));
}

#[test]
fn a_bare_loop_gets_an_annotation_at_its_own_depth() {
    check_body(LOOP, &[INVARIANT], "  «//@ loop invariant n >= 0;\n  »while (n > 0) n--;");
    let both = "\t«/*@ loop invariant n >= 0;\n\t    loop variant n; */\n\t»for (; n > 0; n--);";
    check_body(LOOP, &[VARIANT, INVARIANT], both);
    let bare = "  if (n)\n    «//@ loop variant n;\n    »do n--; while (n);\n  else n++;";
    check_body(LOOP, &[VARIANT], bare);
}

#[test]
fn a_loop_in_mid_line_stays_on_its_line() {
    let inner =
        "  while (n) /* ä */ «/*@ loop invariant n >= 0; loop variant n; */ »while (n) n--;";
    check_body(SECOND_LOOP, &[INVARIANT, VARIANT], inner);
}

#[test]
fn loop_clauses_join_those_that_are_written_in_the_order_of_acsl() {
    for annotation in [
        "//@ «loop invariant n >= 0;\n  //@ »loop variant n;",
        "//@ loop invariant n < 9; // small«\n  //@ loop invariant n >= 0;»\n  //@ loop variant n;",
        "/*@ loop invariant n < 9;«\n      loop invariant n >= 0;» */",
        "/*@ loop invariant n < 9;«\n    @ loop invariant n >= 0;»\n    @ loop assigns n;\n    @*/",
        "/*@\n    «loop invariant n >= 0;\n    »loop assigns n;\n  */",
        "/*@ assert n < 9; «loop invariant n >= 0; »loop variant n; */",
        "/*@ loop invariant \\forall integer k; k == k;«\n      loop invariant n >= 0;» */",
        "//@ assert n < 9;\n  «//@ loop invariant n >= 0;»",
    ] {
        let annotation = match annotation.strip_suffix(";»") {
            Some(start) => format!("{start};\n  »"),
            None => format!("{annotation}\n  "),
        };
        check_body(LOOP, &[INVARIANT], &format!("  {annotation}while (n > 0) n--;"));
    }
}

#[test]
fn an_invariant_does_not_become_that_of_a_behavior() {
    let sample = "/*@ behavior b: assumes n > 1; */ void f(int n) {
  /*@ «loop invariant n >= 0;
      »for b: loop invariant n < 9;«
      loop variant n;» */
  while (n > 0) n--;
}";
    check(LOOP, &[INVARIANT, VARIANT], sample);
}

#[test]
fn a_ghost_loop_keeps_its_kind_of_annotation() {
    let ghost =
        "/*@ ghost int g = n; /@ «loop invariant n >= 0; »loop variant g; @/ while (g > 0) g--; */";
    check_body(LOOP, &[INVARIANT], ghost);
}

#[test]
fn a_label_gets_its_clauses_after_it() {
    let (label, clauses) = (CutPoint::Label(LabelId(0)), ["assert n >= 0;"]);
    check_body(label, &clauses, "again: // top«\n  //@ assert n >= 0;»\n  if (n--) goto again;");
    check_body(label, &clauses, "again:« /*@ assert n >= 0; */» if (n--) goto again;");
}

#[test]
fn the_rounds_of_a_label_stand_before_it() {
    let body = "«//@ loop unroll 2;\n»again:\n  if (n--) goto again;";
    check_body(CutPoint::Label(LabelId(0)), &["loop unroll 2;"], body);
}

#[test]
fn a_function_gets_a_contract_before_all_of_its_head() {
    for head in ["static int\nf(int n)", "__attribute__((unused)) int f(int n)", "T f(int n)"] {
        let code = format!("typedef int T;\n«//@ {ENSURES}\n»{head} {{ return n; }}");
        check(RETURN, &[ENSURES], &code);
    }
    let requires = ["requires n > 0;"];
    check(
        RETURN,
        &requires,
        "\n«//@ requires n > 0;\n»struct s { int a; } *f(int n) { return 0; }",
    );
}

#[test]
fn a_contract_keeps_requires_first_and_behaviors_last() {
    let sample = "/*@ «requires n > 0;
    decreases n;
    »assigns \\nothing;«
    ensures \\result == n;»
    behavior big: assumes n > 9; ensures \\result > 9;
*/
int f(int n) { return n; }";
    check(RETURN, &[ENSURES, "decreases n;", "requires n > 0;"], sample);
    let paper = "int f(int n) /*@ requires n > 0;« ensures \\result == n;» */ { return n; }";
    check(RETURN, &[ENSURES], paper);
}

#[test]
fn a_contract_on_a_prototype_is_joined_only_if_the_names_mean_the_same() {
    let same = "//@ requires n > 0;«\n//@ ensures \\result == n;»\nint f(int n);\n";
    check(RETURN, &[ENSURES], &format!("{same}int f(int n) {{ return n; }}"));
    let other = "//@ requires m > 0;\nint f(int m);\n«//@ ensures \\result == n;\n»";
    check(RETURN, &[ENSURES], &format!("{other}int f(int n) {{ return n; }}"));
    let later = "//@ requires n > 0;\nint f(int n);\nint g;\n«//@ ensures g == n;\n»";
    check(RETURN, &["ensures g == n;"], &format!("{later}int f(int n) {{ return g = n; }}"));
}

#[test]
fn a_lemma_stands_before_the_contract() {
    let lemma = ["lemma one: 1 > 0;"];
    check(RETURN, &lemma, "«//@ lemma one: 1 > 0;\n\n»//@ requires n > 0;\nvoid f(int n) {}");
}

#[test]
fn only_the_loop_that_a_macro_starts_with_can_be_annotated() {
    let code = "#define TWICE while (n > 5) while (n > 0)\nvoid f(int n) {\n  TWICE n--;\n}";
    check(LOOP, &[VARIANT], &code.replace("  TWICE", "  «//@ loop variant n;\n  »TWICE"));
    let fix = open(code, "").writing_in(&[clause(SECOND_LOOP, VARIANT)]);
    assert_eq!(fix.edits, []);
    assert_eq!(fix.outcome.unwrap(), "leaves out 1 clause that would stand in a macro");
}

#[test]
fn a_header_is_left_alone() {
    let document = open("#include \"f.h\"\n", "void f(int n) { while (n > 0) n--; }");
    let fix = document.writing_in(&[clause(LOOP, INVARIANT), clause(LOOP, VARIANT)]);
    assert_eq!(fix.edits, []);
    assert_eq!(fix.outcome.unwrap(), "leaves out 2 clauses that would stand in another file");
}

#[test]
fn the_place_of_a_clause_is_the_head_of_its_loop() {
    let document = open("void f(int n) {\nfor (; n; n--) { do n--; while (n); }\n}", "");
    let columns = [LOOP, SECOND_LOOP].map(|at| document.place_of(&clause(at, VARIANT)));
    assert_eq!(
        columns.map(|it| (it.column, it.end_line, it.end_column)),
        [(1, 2, 15), (18, 2, 20)]
    );
}
