//! A proof that says nothing gets one warning for each cause, and stays `proved`.

use report::protocol::Input;
use report::{Standing, Verdict};

use crate::support::{abs, c, verify};

/// `units` are those that get a caveat.
#[track_caller]
fn warns(input: Input, title: &str, line: u32, words: &str, units: &[&str]) {
    let report = verify(input);
    assert_eq!((report.verdict, report.summary.standing), (Verdict::Proved, Standing::Qualified));
    assert_eq!(report.summary.title, format!("Proved, but {title}"));
    let [warning] = &report.diagnostics[..] else { panic!("{:#?}", report.diagnostics) };
    assert!(warning.place.line == line && warning.message.contains(words), "{warning:?}");
    assert!(report.summary.headline.contains(words));
    let marked = report.units.iter().filter(|unit| unit.has_caveat());
    assert_eq!(marked.map(|unit| &unit.name).collect::<Vec<_>>(), units);
    let is_named = |unit: &&str| report.summary.proved.concat().contains(&format!("`{unit}`"));
    assert!(!units.iter().any(is_named), "{:?}", report.summary.proved);
}

#[track_caller]
fn is_plain(input: Input) {
    let report = verify(input);
    assert_eq!(report.diagnostics, []);
    assert_eq!((report.verdict, report.summary.standing), (Verdict::Proved, Standing::Plain));
}

#[test]
fn the_only_run_overflows() {
    let code = r"//@ ensures \true;
        int main(void) { int n = 1;
          for (int i = 1; i <= 13; i++) n *= i;
          return 0; }";
    warns(c(code), "it overflows", 3, "every run overflows at `n *= i`", &["main"]);
    is_plain(c(&code.replace("13", "12")));
    assert_eq!(verify(Input { overflow: true, ..c(code) }).verdict, Verdict::Refuted);
}

#[test]
fn one_order_overflows() {
    let code = r"int k; int set(void) { k = 2147483647; return 1; }
        //@ ensures \result == 1;
        int main(void) { return k + set(); }";
    warns(c(code), "it overflows", 3, "some run overflows", &["main"]);
}

#[test]
fn every_allowed_input_overflows() {
    let code = r"//@ requires n >= 2147483647; ensures \result < n + 2;
        int next(int n) { return n + 1; }";
    warns(c(code), "it overflows", 2, "overflows", &["next"]);
    is_plain(c(&code.replace("47;", "46;")));
}

#[test]
fn the_only_run_never_ends() {
    let code = r"//@ ensures \result == 0;
        int main(void) { int i = 0;
          while (i < 10) i *= 2;
          return 0; }";
    warns(c(code), "it never ends", 3, "`main` never gets past", &["main"]);
    is_plain(c(&code.replace("i = 0", "i = 1")));
}

#[test]
fn a_callee_that_never_ends_is_one_cause() {
    let code = r"//@ ensures \false;
        void spin(int n) { for (;;); }
        //@ ensures \result == 4;
        int caller(int n) { spin(n); return 1; }";
    warns(c(code), "it never ends", 2, "`spin` never gets past", &["spin", "caller"]);
}

#[test]
fn the_axioms_contradict_each_other() {
    let code = r"/*@ axiomatic A { logic integer k; axiom above: k > 0;
          axiom other: k < 1; } */
        /*@ ensures k > -1; */ void f(void) {}
        /*@ ensures k > -2; */ void g(void) {}";
    warns(c(code), "from a contradiction", 2, "axioms on line 1 and line 2", &["f", "g"]);
    is_plain(c(&code.replace("k < 1", "k < 2")));
}

#[test]
fn what_is_admitted_is_false() {
    let code = r"//@ ensures \result > 0;
        int f(int n) {
          //@ admit n > 0 && n < 1;
          return n; }";
    warns(c(code), "from a contradiction", 3, "what is assumed here is false", &["f"]);
    is_plain(c(&code.replace("n < 1", "n < 2")));
}

#[test]
fn a_callees_contract_is_contradictory() {
    let code = r"/*@ assigns \nothing; ensures \result > 0 && \result < 1; */ int odd(void);
        /*@ ensures \result > 0; */ int f(void) { return odd(); }
        /*@ ensures \result > 0; */ int g(void) { return odd(); }";
    warns(c(code), "from a contradiction", 2, "the contract of `odd`", &["f", "g"]);
    is_plain(c(&code.replace("< 1", "< 2")));
}

#[test]
fn a_callee_that_is_meant_not_to_return_is_no_contradiction() {
    is_plain(c(r"/*@ assigns \nothing; ensures \false; */ void fail(void);
        /*@ ensures \result > 0; */ int f(int n) { if (n <= 0) fail(); return n; }"));
}

#[test]
fn in_abs_an_endless_loop_is_warned_of_only_before_a_claim() {
    let code = "module M;
        [Spec: ObjInv(this.x == 0)]
        class C { Int x = 0;
          Unit serve() { [Spec: WhileInv(this.x == 0)] while (True) { suspend; } } }";
    is_plain(abs(code));
    let claiming = abs(&code.replace("Unit serve", "[Spec: Ensures(False)] Unit serve"));
    warns(claiming, "it never ends", 4, "`C.serve` never gets past", &["C.serve"]);
}

#[test]
fn a_file_with_nothing_to_prove_says_so() {
    for input in [c(""), c("int add(int a, int b) { return a + b; }"), abs("module M; { skip; }")] {
        let report = verify(input);
        assert_eq!((report.verdict, report.summary.standing), (Verdict::Proved, Standing::Blank));
        let messages: Vec<_> = report.diagnostics.iter().map(|it| &it.message).collect();
        assert_eq!(messages, ["this file has nothing to prove"]);
    }
    is_plain(c("int tenth(int a) { return a ? 10 / a : 0; }"));
}

#[test]
fn a_bare_number_as_a_claim_gives_its_unit_a_caveat() {
    let code = r"/*@ ensures \result == 7 || 8; */ int lax(void) { return 1; }
        /*@ ensures \result == 1; */ int strict(void) { return 1; }";
    let report = verify(c(code));
    assert_eq!((report.verdict, report.summary.standing), (Verdict::Proved, Standing::Qualified));
    assert!(report.summary.headline.starts_with("Line 1: "), "{}", report.summary.headline);
    assert_eq!(report.units[0].caveats, ["the claim on line 1 has a warning"]);
    assert!(!report.units[1].has_caveat());
}
