//! The values of terms in real runs. A test writes its terms as clauses, which are then taken out.

use anyorder_explore::{Observed, Sample};
use c::{Clause, CutPoint, StmtKind, Term, TermKind};

use crate::Compiled;

/// `x == x` stands for the integer `x`.
fn term(clause: &Clause) -> Term {
    match &clause.term.kind {
        TermKind::Compare(c::CompareOp::Eq, left, _) => (**left).clone(),
        _ => clause.term.clone(),
    }
}

fn loops_of(block: &mut c::Block, places: &mut Vec<Observed>) {
    for statement in &mut block.statements {
        match &mut statement.kind {
            StmtKind::Block(inner) | StmtKind::If { then: inner, .. } => loops_of(inner, places),
            StmtKind::Loop(it) => {
                let terms = std::mem::take(&mut it.invariants).iter().map(term).collect();
                places.push(Observed { at: CutPoint::Loop(it.id), terms });
                loops_of(&mut it.body, places);
            }
            _ => {}
        }
    }
}

/// The places are the loops and the `ensures` of each function in turn.
fn observe(text: &str) -> Vec<Vec<Sample>> {
    let (mut compiled, mut places) = (Compiled::new(text), Vec::new());
    for (id, function) in (0..).zip(&mut compiled.program.functions) {
        function.body.iter_mut().for_each(|body| loops_of(body, &mut places));
        for contract in function.contract.iter_mut().filter(|it| !it.default.ensures.is_empty()) {
            let terms = std::mem::take(&mut contract.default.ensures).iter().map(term).collect();
            places.push(Observed { at: CutPoint::Return(c::FunctionId(id)), terms });
        }
    }
    compiled.explorer().observe(compiled.subject(), &places)
}

fn numbers<const N: usize>(samples: &[Sample]) -> Vec<[i128; N]> {
    samples.iter().map(|sample| std::array::from_fn(|it| sample[it].unwrap())).collect()
}

fn distinct(values: impl Iterator<Item = i128>) -> usize {
    std::collections::BTreeSet::from_iter(values).len()
}

#[test]
fn a_loop_is_seen_from_many_starts_that_meet_the_premises() {
    let samples = observe(
        r"/*@ requires 0 <= n <= 60000; */ int f(int n, int s) {
          /*@ loop invariant n == n; loop invariant i == i; loop invariant s == s;
              loop invariant \at(s, Pre) == 0; loop invariant \at(i, LoopEntry) == 0; */
          for (int i = 1; i <= n; i++) s += i;
          return s; }",
    );
    let rows = numbers::<5>(&samples[0]);
    assert!(rows.len() >= 200, "{}", rows.len());
    assert!(distinct(rows.iter().map(|row| row[0])) >= 12);
    assert!(rows.iter().any(|&[n, i, ..]| n > 5 && i == n + 1));
    for [n, i, s, old, first] in rows {
        assert!(n >= 0 && first == 1 && 2 * (s - old) == i * (i - 1));
    }
}

#[test]
fn a_term_with_no_sure_value_stops_nothing() {
    let samples = observe(
        r"/*@ requires n >= 1 && \valid(a + (0..n-1)); */ void f(int *a, int n) { int last;
          /*@ loop invariant i == i; loop invariant last == last; loop invariant a[i - 1] == 0;
              loop invariant \forall integer k; 0 <= k < i ==> a[k] <= 1; */
          for (int i = 0; i < n; i++) last = a[i]; }",
    );
    let (first, later): (Vec<_>, Vec<_>) = samples[0].iter().partition(|it| it[0] == Some(0));
    assert!(!first.is_empty() && first.iter().all(|it| it[1].is_none() && it[3] == Some(1)));
    assert!(later.iter().all(|it| it[1].is_some() && it[1] == it[2]));
    assert_eq!(distinct(later.iter().filter_map(|it| it[3])), 2);
}

#[test]
fn returns_are_seen_in_recursive_calls() {
    let samples = observe(
        r"int calls;
          /*@ ensures n == n; ensures \result == 0; ensures calls - \old(calls) == 0; */
          int twice(int n) { calls++; if (n <= 0) return 0; n--; return 2 + twice(n); }
          int main(void) { return twice(40); }",
    );
    let rows = numbers::<3>(&samples[0]);
    assert_eq!(rows, Vec::from_iter((0..=40).map(|n| [n, 2 * n, n + 1])));
}

#[test]
fn a_long_run_is_thinned_and_keeps_its_last_visit() {
    let samples =
        observe("void f(void) { /*@ loop invariant i == i; */ for (int i = 0; i < 9000; i++) {} }");
    let rows = numbers::<1>(&samples[0]);
    assert!((100..=300).contains(&rows.len()));
    assert_eq!((rows[11], rows[rows.len() - 1]), ([11], [9000]));
}

#[test]
fn a_function_with_no_body_takes_both_ways() {
    let samples = observe(
        "int unknown(void);
         int main(void) { int x = 0, y = 0;
           /*@ loop invariant x == x; loop invariant y == y; */
           while (unknown()) { if (unknown()) x++; else y++; } }",
    );
    assert!(samples[0].len() >= 100, "{}", samples[0].len());
}

#[test]
fn nothing_is_seen_past_an_overflow_or_a_broken_assumption() {
    let samples = observe(
        "void f(int n) { /*@ admit n != 3; */ int x = 1;
           /*@ loop invariant n == n; loop invariant x == x; */ while (1) x *= 3; }",
    );
    let rows = numbers::<2>(&samples[0]);
    assert!(!rows.is_empty() && rows.iter().all(|&[n, x]| n != 3 && x > 0));
}
