//! The advice that inference gives where it is off.

use report::AdviceKind::{
    MissingInvariant, MissingRequires, MissingVariant, WeakContract, WeakInvariant,
};

use super::{applied, cure, none, only, report};

const PLAIN: &str = "--no-infer";

fn twice(annotation: &str) -> String {
    format!(
        "//@ requires n >= 0; ensures \\result == 2 * n;
        int twice(int n) {{
          int s = 0;
          {annotation}
          for (int i = 0; i < n; i++) s += 2;
          return s;
        }}"
    )
}

#[test]
fn a_loop_with_no_invariant_is_shown_one() {
    assert_eq!(cure(&twice(""), PLAIN, MissingInvariant).place.line, 5);
    assert_eq!(report(&twice(""), "").advice, []);
}

#[test]
fn a_weak_invariant_is_called_true_and_is_completed() {
    let advice = cure(&twice("//@ loop invariant 0 <= i <= n;"), PLAIN, WeakInvariant);
    assert!(advice.message.contains("is true, but too weak"), "{advice:?}");
    assert_eq!(advice.clauses.len(), 1);
}

#[test]
fn no_invariant_is_offered_for_a_wrong_loop() {
    for annotation in ["", "//@ loop invariant 0 <= i <= n;"] {
        none(&twice(annotation).replace("s += 2", "s += 3"), PLAIN);
    }
}

#[test]
fn a_loop_that_has_to_end_is_shown_its_variant() {
    let code = twice("//@ loop invariant 0 <= i <= n && s == 2 * i;")
        .replace("ensures", "terminates \\true; ensures");
    assert!(cure(&code, PLAIN, MissingVariant).clauses[0].starts_with("loop variant"));
    none(&code.replace("i++) s += 2", ") s += 0"), PLAIN);
}

#[test]
fn a_recursion_is_shown_its_measure_and_its_contract() {
    let down = "//@ requires n >= 0; terminates \\true;\nvoid down(int n) { if (n) down(n - 1); }";
    assert!(cure(down, PLAIN, MissingVariant).clauses[0].starts_with("decreases"));
    let code = "int id(int n) { return n <= 0 ? 0 : 1 + id(n - 1); }
        //@ ensures \\result >= 0;
        int user(int n) { return id(n); }";
    assert_eq!(cure(code, PLAIN, WeakContract).place.line, 1);
}

#[test]
fn a_precondition_comes_first_and_the_invariant_next() {
    let code = "void reverse(int *a, int n) {
          for (int i = 0, j = n - 1; i < j; i++, j--) { int t = a[i]; a[i] = a[j]; a[j] = t; }
        }";
    assert_eq!(cure(code, "", MissingRequires).clauses, [r"requires \valid(a + (0..n-1));"]);
    let first = only(code, PLAIN, MissingRequires);
    assert!(first.message.contains("and further annotations"), "{first:?}");
    cure(&applied(code, &first), PLAIN, MissingInvariant);
}
