//! Where the states of a site may fall into cases.

use c::{CompareOp, TermKind};
use indexmap::IndexSet;

use super::shapes::{atoms, tested};
use crate::numeric::{Formula, Polynomial};
use crate::sites::Site;
use crate::terms::build::as_variable;
use crate::terms::of_code::{is_test, test_of};

const MOST_GUARDS: usize = 16;

/// Each doubles the phases.
const MOST_BRANCHES: usize = 3;

/// Each is a case in which more may hold than in general.
pub fn guards(site: &Site) -> Vec<Formula> {
    let mut all = Vec::new();
    for atom in tested(site).into_iter().filter(Formula::is_linear) {
        all.extend([atom.clone(), atom.negated()]);
    }
    if site.is_return() {
        let passed = site
            .quantities
            .iter()
            .enumerate()
            .filter(|(_, it)| matches!(it.term.kind, TermKind::Parameter(_)));
        let signs = Vec::from_iter(
            passed.map(|(at, _)| Formula::compare(CompareOp::Ge, Polynomial::quantity(at))),
        );
        all.splice(0..0, signs.iter().cloned().chain([Formula::all(signs.clone())]));
    } else {
        // Before the first round, and after it.
        let starts = site.quantities.iter().enumerate().filter(|(_, it)| it.changes).filter_map(
            |(at, it)| {
                let start = site.polynomial(&site.at_start(as_variable(&it.term)?))?;
                Some(Formula::compare(CompareOp::Eq, Polynomial::quantity(at).minus(&start)))
            },
        );
        all.extend(starts.flat_map(|it| [it.negated(), it]));
    }
    all.retain(|it| !it.atoms().is_empty());
    IndexSet::<_>::from_iter(all).into_iter().take(MOST_GUARDS).collect()
}

/// Each way in which the tests of a loop's body can come out together, if there are several tests.
pub fn phases(site: &Site) -> Vec<Formula> {
    let body = site.repeated.into_iter().flat_map(|it| it.body.walk_expressions());
    let tests = atoms(site, &Vec::from_iter(body.filter(|it| is_test(it)).filter_map(test_of)));
    let mut distinct = Vec::<Formula>::new();
    for test in tests.into_iter().filter(Formula::is_linear) {
        if !distinct.contains(&test) && !distinct.contains(&test.negated()) {
            distinct.push(test);
        }
    }
    let split = |phases: Vec<Formula>, test: &Formula| {
        let sides = |phase: Formula| {
            [test.clone(), test.negated()].map(|it| Formula::all([phase.clone(), it]))
        };
        phases.into_iter().flat_map(sides).collect()
    };
    match distinct.len() {
        0 | 1 => Vec::new(),
        _ => distinct.iter().take(MOST_BRANCHES).fold(vec![Formula::TRUE], split),
    }
}
