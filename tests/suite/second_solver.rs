//! A sample of `tests/cases` with both solvers. `node bench/command.mjs solvers` takes them all.

use report::Verdict;
use report::protocol::Input;

use crate::support::{read, repository, solver, verify_with};
use fuzz::cases_in;

/// One case in so many is taken.
const STRIDE: usize = 8;

#[test]
fn cvc5_proves_most_that_z3_does_and_they_never_clash() {
    let mut cvc5 =
        z3::Process::of(z3::Brand::Cvc5).with_patience(std::time::Duration::from_secs(300));
    let (mut by_z3, mut by_both, mut refuted) = (0, 0, 0);
    let folders = ["abs", "contracts", "heap", "loops", "memory", "numbers", "strings"];
    let cases = folders.iter().flat_map(|it| cases_in(&repository().join("tests/cases").join(it)));
    for path in cases.step_by(STRIDE) {
        // With inference, a run could stand in for either solver.
        let input = Input { no_infer: true, ..read(&path) };
        let (first, second) =
            (verify_with(input.clone(), &mut solver()), verify_with(input, &mut cvc5));
        assert_eq!(first.units.len(), second.units.len());
        for (one, other) in first.units.iter().zip(&second.units) {
            let verdicts = [one.verdict, other.verdict];
            let is_refuted = verdicts.contains(&Verdict::Refuted);
            assert!(
                !(is_refuted && verdicts.contains(&Verdict::Proved)),
                "`{}` in {}",
                one.name,
                path.display()
            );
            refuted += usize::from(is_refuted);
            by_z3 += usize::from(one.verdict == Verdict::Proved);
            by_both += usize::from(verdicts == [Verdict::Proved; 2]);
        }
    }
    eprintln!("{by_both} of {by_z3} proved, {refuted} refuted");
    assert!(refuted > 0 && by_both > by_z3 * 8 / 10);
}
