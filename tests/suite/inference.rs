//! Nothing inferred is trusted, and what is inferred can be written in.

use std::cell::Cell;

use c::{CutPoint, LogicType, Program, StmtKind, Term, TermKind};
use engine::{Cache, Document};
use fuzz::cases_in;
use infer::{Content, Inference, InferredClause};
use report::protocol::Input;
use report::{Method, Report, Verdict};
use source::{FileId, Span};

use crate::support::{c, read, repository, solver, verify};

fn constant(kind: TermKind, ty: LogicType) -> Term {
    Term { kind, ty, span: Span::default() }
}

fn falsehood() -> Content {
    Content::Fact(constant(TermKind::Bool(false), LogicType::Bool))
}

/// The same clauses at each loop, label and return.
fn everywhere(program: &Program, contents: &[Content]) -> Inference {
    let mut clauses = Vec::new();
    for function in program.function_ids() {
        let statements = program[function].body.iter().flat_map(|it| it.walk());
        let inside = statements.filter_map(|it| match &it.kind {
            StmtKind::Loop(repeated) => Some((CutPoint::Loop(repeated.id), it.span)),
            StmtKind::Label(id) => Some((CutPoint::Label(*id), it.span)),
            _ => None,
        });
        for (at, span) in inside.chain([(CutPoint::Return(function), program[function].span)]) {
            clauses.extend(contents.iter().cloned().map(|content| {
                let (kind, text) = (content.kind(at), "a guess".into());
                InferredClause { function, at, span, kind, text, content }
            }));
        }
    }
    Inference { clauses }
}

fn with_guesses(code: &str, contents: &[Content]) -> Report {
    let is_asked = Cell::new(false);
    let guess = |program: &Program| {
        is_asked.set(true);
        everywhere(program, contents)
    };
    let done =
        Document::open(c(code)).verify_guessing(&guess, &mut solver(), &mut Cache::default());
    assert!(is_asked.get(), "this is decided with no guess:\n{code}");
    done.report().clone()
}

/// In each, `f` breaks its claim only where no quick search looks.
const FALSE_CLAIMS: [&str; 7] = [
    "//@ ensures \\result != 77777;
     int f(int n) { int s = 0; for (int i = 0; i < n; i++) s += 7; return s + 0 * n; }",
    "//@ ensures \\result < 9999999;
     int f(int n) { int s = 0; again: if (s < n) { s++; goto again; } return s; }",
    "int g(int n) { return n <= 0 ? 0 : 1 + g(n - 1); }
     //@ ensures \\result < 9999999;
     int f(int n) { return g(n); }",
    // Runs prove the callee, and know nothing of what is guessed of it.
    "//@ ensures \\result >= 0;
     int g(void) { int s = 0; for (int i = 0; i < 50; i++) s += i; return s; }
     //@ ensures \\result < 9999999;
     int f(int n) { int s = g(); while (s < n) s++; return s; }",
    // The guess follows from the callee's assertion, which is false.
    "int g(int n) { if (n <= 0) return g(1); int s = 0; while (s < n) s++; /*@ assert s < 0; */ return s; }
     //@ ensures \\result < 9999999;
     int f(int n) { int s = 0; while (s < n) s++; return s < 9999999 ? s : g(s); }",
    // The prover leaves the callee out.
    "//@ assigns \\nothing;
     int g(int n) { double half = n / 2.0; return half * 2; }
     //@ ensures \\result < 9999999;
     int f(int n) { int s = 0; while (s < n) s++; return g(s); }",
    "//@ terminates \\true;
     void f(unsigned n) { for (unsigned i = 0; i <= n; i++) {} }",
];

#[test]
fn a_lying_guesser_proves_no_false_claim() {
    let zero = Content::Measure(constant(TermKind::Int(0.into()), LogicType::Integer));
    let lies = [falsehood(), zero, Content::Frame(Vec::new()), Content::Rounds(0)];
    for code in FALSE_CLAIMS {
        for lies in lies.chunks(1).chain([&lies[..]]) {
            let report = with_guesses(code, lies);
            let unit = report.units.iter().find(|it| it.name == "f").unwrap();
            assert_ne!(unit.verdict, Verdict::Proved, "{lies:?}\n{code}");
            assert_eq!(report.annotate, None, "{lies:?}\n{code}");
        }
    }
}

#[test]
fn a_frame_gives_no_cell_a_value() {
    let code = "/*@ requires 100000 < n && \\valid(out + (0 .. n)); assigns out[0 .. n]; */
        int f(int n, int *out) {
          struct { int x, y; } s;
          for (int i = 0; i < n; i++) { s.x = i; out[i] = 2; }
          return s.y; }";
    assert_ne!(verify(c(code)).verdict, Verdict::Proved);
}

#[test]
fn a_clause_avoids_the_names_of_macros() {
    let report = verify(c("#define k 3
        //@ requires \\valid(a + (0..n-1)); ensures n > 2 ==> a[n / 2] == k;
        void f(int *a, int n) { for (int i = 0; i < n; i++) a[i] = k; }"));
    let first = report.units[0].inferred.iter().find(|it| it.text.contains("forall")).unwrap();
    assert_eq!(first.text, "loop invariant \\forall integer j; 0 <= j < i ==> a[j] == 3;");
    assert!(report.annotate.is_some());
}

#[test]
fn a_true_guess_from_the_same_guesser_is_used() {
    let code = "//@ ensures \\result == 3 * n;
        int f(int n) { int s = 0; for (int i = 0; i < 3; i++) s += n; return s; }";
    let verdicts = [2, 3].map(|rounds| with_guesses(code, &[Content::Rounds(rounds)]).verdict);
    assert_eq!(verdicts, [Verdict::Unknown, Verdict::Proved]);
}

#[test]
fn the_text_with_what_was_inferred_is_proved_as_it_stands() {
    let mut written = 0;
    for path in ["inference", "guesses"]
        .iter()
        .flat_map(|it| cases_in(&repository().join("tests/cases").join(it)))
    {
        let input = read(&path);
        if !input.code.contains("=proved") {
            continue;
        }
        let document = Document::open(input.clone());
        let done = document.verify(&mut solver(), &mut Cache::default(), &mut |_| {});
        let Some(fix) = &done.report().annotate else { continue };
        let code = fix.applied_to(document.sources().file(FileId::MAIN));
        let again = verify(Input { code: code.clone(), no_infer: true, ..input });
        for (unit, after) in done.report().units.iter().zip(&again.units) {
            assert!(unit.inferred.iter().all(|it| code.contains(&it.text)), "{code}");
            if unit.verdict == Verdict::Proved && unit.method == Method::Deduction {
                assert_eq!(after.verdict, Verdict::Proved, "{code}");
            }
        }
        written += 1;
    }
    assert!(written >= 20, "only {written} texts had anything to write in");
}

#[test]
fn few_clauses_are_shown_and_in_the_users_names() {
    let report = verify(c("//@ requires count >= 0; ensures \\result == 2 * count;
        int legs(int count) { int total = 0, seen = 0, noise = 5;
          while (seen < count) { seen++; total += 2; noise--; } return total; }"));
    let shown =
        Vec::from_iter(report.units[0].inferred.iter().map(|it| (it.place.line, &*it.text)));
    assert_eq!(
        shown,
        [(3, "loop invariant seen <= count;"), (3, "loop invariant 2 * seen == total;")]
    );
    assert!(report.summary.headline.contains("2 inferred clauses"), "{}", report.summary.headline);
}

#[test]
fn a_file_that_its_own_annotations_prove_has_nothing_inferred() {
    let report = verify(c("//@ requires n >= 0; ensures \\result == n;
        int f(int n) { int i = 0; /*@ loop invariant i <= n; */ while (i < n) i++; return i; }"));
    assert_eq!((report.verdict, report.annotate), (Verdict::Proved, None));
}
