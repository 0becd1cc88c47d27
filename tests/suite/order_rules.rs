//! The rules that prove an expression independent, each beside a twin that it must not prove.
//!
//! In `tests/orders`, a line that starts an expression with a conflict ends in a comment with its
//! model-labelled verdict. `open` stands for either of the two that are not `independent`.

use engine::{Cache, Document};
use report::OrderVerdict::{Dependent, Independent, Unknown};
use report::{Standing, Verdict};

use crate::support::{c, read, repository, solver, verify};

#[test]
fn each_line_gets_its_verdict() {
    let (mut faults, mut marked) = (Vec::new(), 0);
    for entry in std::fs::read_dir(repository().join("tests/orders")).unwrap() {
        let path = entry.unwrap().path();
        let input = read(&path);
        let document = Document::open(input.clone());
        let (mut solver, mut cache) = (solver(), Cache::default());
        let report = document.check_order(None, &mut solver, &mut cache);
        let proof = document.check_order_by_proving(&mut solver, &mut cache);
        for (it, proved) in report.expressions.iter().zip(&proof.expressions) {
            let agrees = (it.verdict == Independent) == (proved.verdict == Independent);
            let line = it.place.line;
            faults.extend(
                (!agrees).then(|| format!("{}:{line}: {}", path.display(), proved.message)),
            );
        }
        for (line, text) in (1..).zip(input.code.lines()) {
            let found = report.expressions.iter().find(|it| it.place.line == line);
            let found = found.map(|it| it.verdict);
            let fits = match text.rsplit_once(" // ") {
                Some((_, "independent")) => found == Some(Independent),
                Some((_, "dependent")) => found == Some(Dependent),
                Some((_, "open")) => matches!(found, Some(Dependent | Unknown)),
                _ => matches!(found, None | Some(Independent)),
            };
            marked += usize::from(found.is_some());
            faults.extend((!fits).then(|| format!("{}:{line}: {found:?}", path.display())));
        }
    }
    assert!(marked > 0 && faults.is_empty(), "{faults:#?}");
}

const TICKETS: &str = "
    unsigned ticket;
    unsigned take(unsigned *from) { return *from > 0 ? --*from : 0; }
    unsigned twice(unsigned *from) { return take(from) - take(&ticket); }
    int main(void) { unsigned own = 3; return twice(&own); }";

#[test]
fn an_entry_is_the_only_unit_and_starts_anywhere() {
    let document = Document::open(c(TICKETS));
    let verdict = |entry| document.check_order(entry, &mut solver(), &mut Cache::default()).verdict;
    assert_eq!(verdict(None), Independent);
    assert_eq!(verdict(Some("twice")), Dependent);
    assert_eq!(verdict(Some("take")), Independent);
    assert_eq!(verdict(Some("missing")), report::OrderVerdict::Error);
}

#[test]
fn only_a_kept_promise_allows_for_a_dependent_line() {
    let standing = |contract: &str, effect: &str| {
        let report = verify(c(&format!(
            "#include <stdio.h>
             int state;
             int toggle(int k) {{ {effect} return state = !state; }}
             {contract} int f(void) {{ return toggle(1) - toggle(2); }}"
        )));
        assert_eq!(report.order.unwrap().verdict, Dependent);
        (report.verdict, report.summary.standing)
    };
    let promise = "/*@ ensures -1 <= \\result <= 1; */";
    assert_eq!(standing(promise, ""), (Verdict::Proved, Standing::Plain));
    assert_eq!(standing(promise, "putchar(k);"), (Verdict::Proved, Standing::Qualified));
    assert_eq!(standing("/*@ assigns state; */", ""), (Verdict::Proved, Standing::Qualified));
}
