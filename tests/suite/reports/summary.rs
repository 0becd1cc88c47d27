//! The summary names what was proved, and what was not.

use report::protocol::Input;
use report::{Standing, Summary, Verdict};

use crate::support::{abs, c, verify};

fn summary(code: &str) -> Summary {
    verify(c(code)).summary
}

#[test]
fn it_names_the_kinds_of_claim_and_their_functions() {
    let code = r"
        //@ requires d > 0; ensures \result <= 10;
        int share(int d) { return 10 / d; }
        //@ ensures \result <= 10;
        int half(void) { return share(2); }";
    let found = summary(code);
    assert_eq!((found.standing, &*found.title), (Standing::Plain, "Proved"));
    assert_eq!(
        found.headline,
        "All 4 claims hold in every evaluation order and for every input that the preconditions \
         allow, given what is assumed."
    );
    assert_eq!(
        found.proved,
        [
            "postconditions in `share` and `half`",
            "preconditions at calls in `half`",
            "no undefined behaviour (overflow aside) in `share`"
        ]
    );
    assert_eq!(found.unchecked, [""; 0]);
    let checked = verify(Input { overflow: true, ..c(code) }).summary;
    assert!(checked.proved.last().unwrap().contains("(overflow included)"));
}

#[test]
fn what_rests_on_a_refuted_contract_is_not_named_as_proved() {
    let found = summary(
        r"//@ ensures \result == 1;
        int wrong(void) { return 0; }
        //@ ensures \result == 1;
        int trusting(void) { return wrong(); }
        //@ ensures \result == 1;
        int right(void) { return 1; }",
    );
    assert_eq!(found.proved, ["postconditions in `right`"]);
    assert_eq!(
        found.headline,
        "In `wrong`, the postcondition on line 1 can fail. A real run shows it."
    );
}

#[test]
fn termination_is_unchecked_wherever_no_proved_measure_covers_it() {
    let loop_on_line_1 = &["termination of the loop on line 1"][..];
    let bodies = [
        ("while (n > 0) n--;", loop_on_line_1),
        ("/*@ loop variant n; */ while (n > 0) n--;", &[]),
        ("/*@ loop variant n; */ while (n > 0) n++;", loop_on_line_1),
        ("again: if (n-- > 0) goto again;", loop_on_line_1),
        ("if (n) goto done; n++; done:;", &[]),
        ("do { n++; } while (0);", &[]),
        ("if (n > 0) f(n - 1);", &["termination and stack size of the recursion in `f`"]),
    ];
    for (body, expected) in bodies {
        assert_eq!(summary(&format!("void f(int n) {{ {body} }}")).unchecked, expected, "{body}");
    }
    let measured = summary("/*@ decreases n; */ void f(int n) { if (n > 0) f(n - 1); }");
    assert_eq!(measured.unchecked, ["stack size of the recursion in `f`"]);
    let half_measured = summary(
        "void g(int n);
        /*@ decreases n; */ void f(int n) { if (n > 0) g(n - 1); }
        void g(int n) { f(n + 1); }",
    );
    assert_eq!(
        half_measured.unchecked,
        ["termination and stack size of the recursion in `g` and `f`"]
    );
}

#[test]
fn the_variant_of_a_callee_with_no_contract_counts() {
    let found = summary(
        "void down(int n) { /*@ loop variant n; */ while (n > 0) n--; }
        void f(int n) { down(n); }",
    );
    assert_eq!(found.unchecked, [""; 0]);
}

#[test]
fn in_abs_only_what_runs_has_to_end() {
    let report = verify(abs("module M;
        def Int runs(Int n) = when n == 0 then 0 else runs(n - 1);
        def Int specifies(Int n) = when n <= 0 then 0 else specifies(n - 1);
        class C {
          [Spec: Ensures(specifies(0) == 0)]
          Unit m(Int n) { while (n > 0) n = runs(n); this!m(n); }
        }"));
    assert_eq!(
        report.summary.unchecked,
        ["termination of the loop on line 6", "termination of the recursion in `C.m` and `runs`"]
    );
}

#[test]
fn a_model_that_may_deadlock_is_not_plainly_proved() {
    let report = verify(abs("module M;
        class C { Int ask() { Fut<Int> f = this!ask(); return f.get; } }
        { new C(); }"));
    assert_eq!((report.verdict, report.summary.standing), (Verdict::Proved, Standing::Qualified));
    assert_eq!(report.summary.title, "Proved, but it may deadlock");
    let stuck = report.units.iter().find(|unit| unit.name == "C.ask").unwrap();
    assert_eq!(stuck.caveats, ["it may deadlock"]);
}

#[test]
fn a_warning_is_pointed_at_whatever_the_verdict() {
    let code = "#warning look\n//@ ensures \\result == 1;\nint f(void) { return 1; }";
    let proved = summary(code);
    assert_eq!((proved.standing, &*proved.title), (Standing::Qualified, "Proved, with 1 warning"));
    assert_eq!(proved.headline, "Line 1: #warning look.");
    assert!(summary(&code.replace("n 1", "n 2")).headline.ends_with("There is 1 warning."));
}

#[test]
fn an_error_is_summed_up_by_its_first_message() {
    let found = summary("int f(void) {\n  return x;\n}");
    assert_eq!(found.title, "Error");
    assert!(found.headline.starts_with("Line 2: "), "{}", found.headline);
}

#[test]
fn code_that_is_left_out_is_named_and_its_callers_rest_on_it() {
    let report = verify(c("//@ assigns \\nothing; ensures \\result == 1;
        int one(void) { long n = 1; return *(char *)&n; }
        //@ ensures \\result == 2;
        int two(void) { return one() + one(); }"));
    assert_eq!(report.summary.title, "Not proved yet");
    let headline = &report.summary.headline;
    assert!(
        headline.contains("between pointer types on line 2") && headline.contains("Explore"),
        "{headline}"
    );
    let caller = &report.units[1];
    assert_eq!((report.verdict, caller.verdict), (Verdict::Unknown, Verdict::Proved));
    assert_eq!(
        caller.rests_on,
        [report::Reliance { name: "one".into(), verdict: Verdict::Unknown }]
    );
    assert_eq!(report.summary.proved, [""; 0]);
}
