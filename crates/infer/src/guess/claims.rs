//! An invariant is often what is claimed after the loop, said of the part that is done.

use c::{BinaryOp, CompareOp, ExprKind, LogicType, State, Stmt, StmtKind, Term, TermKind, VarId};

use super::printable;
use crate::sites::Site;
use crate::terms::build::*;
use crate::terms::of_code::{is_test, test_of, value_of};
use crate::terms::rewrite::{assigned, is_cell, is_hard, replaced, variables};

const MOST_CONDITIONS: usize = 24;

/// The truth values that the function tests or passes on, such as to an assertion.
pub fn conditions(site: &Site) -> Vec<Term> {
    let tested = site.body().filter_map(|stmt: &Stmt| match &stmt.kind {
        StmtKind::If { test, .. } => Some(test),
        StmtKind::Loop(repeated) => repeated.test.as_ref(),
        _ => None,
    });
    let written = site.expressions().filter(|it| is_test(it));
    let mut all = Vec::from_iter(tested.chain(written).filter_map(test_of));
    for stmt in site.body() {
        let StmtKind::Switch(switch) = &stmt.kind else { continue };
        let value = value_of(&switch.value);
        all.extend(
            switch
                .cases
                .iter()
                .filter_map(|it| Some(compare(CompareOp::Eq, value.clone()?, int(it.0)))),
        );
    }
    all
}

/// The function's claims, with each value that it returns for `\result`.
pub fn goals(site: &Site) -> Vec<Term> {
    let (results, mut all) = (site.results(), Vec::new());
    for claim in site.claims() {
        if claim.walk().any(|it| matches!(it.kind, TermKind::Result)) {
            let with = |value: &Term| {
                replaced(&claim, |it| matches!(it.kind, TermKind::Result).then(|| value.clone()))
            };
            all.extend(results.iter().map(with));
        } else {
            all.push(claim);
        }
    }
    all
}

/// The integer variables that the loop changes.
pub fn counters(site: &Site) -> Vec<VarId> {
    site.quantities.iter().filter(|it| it.changes).filter_map(|it| as_variable(&it.term)).collect()
}

/// Each side of a comparison in the loop's own test that changes, and the other side if it does not.
pub fn limits(site: &Site) -> Vec<(Term, Term)> {
    let test = site.repeated.and_then(|it| it.test.as_ref());
    let comparisons = test
        .into_iter()
        .flat_map(c::Expr::walk)
        .filter(|it| matches!(it.kind, ExprKind::Compare(..)));
    let changes = |term: &Term| variables(term).any(|id| site.changes(id));
    let sides =
        comparisons.filter_map(test_of).filter(|it| !it.walk().any(is_cell)).filter_map(|it| {
            match it.kind {
                TermKind::Compare(_, left, right) if left.ty == LogicType::Integer => {
                    Some((*left, *right))
                }
                _ => None,
            }
        });
    sides
        .flat_map(|(left, right)| [(left.clone(), right.clone()), (right, left)])
        .filter(|(moves, stays)| changes(moves) && !changes(stays))
        .collect()
}

/// That each pointer which walks stays in its array.
pub fn of_pointers(site: &Site) -> Vec<Term> {
    let mut all = Vec::new();
    for (pointer, base) in site.walks() {
        // Claimed, each says that the two point into one array.
        let here = variable(site.program, pointer, State::Here);
        all.push(compare(CompareOp::Le, base.clone(), here.clone()));
        all.push(compare(CompareOp::Le, shifted_pointer(base), here));
    }
    all
}

pub fn invariants(site: &Site) -> Vec<Term> {
    let (goals, mut all) = (goals(site), of_pointers(site));
    for goal in &goals {
        all.push(goal.clone());
        for (counter, limit) in limits(site) {
            let Some(limit) = as_variable(&limit) else { continue };
            all.extend([0, -1, 1].map(|by| assigned(goal, limit, &shifted(counter.clone(), by))));
        }
    }
    all.extend(recurrences(site, &goals));
    let conditions = conditions(site);
    let conditions = printable(site, [handed_on(site, &conditions), conditions].concat());
    let conditions =
        conditions.into_iter().filter(|it| !it.walk().any(is_cell)).take(MOST_CONDITIONS);
    let conditions = Vec::from_iter(conditions.flat_map(|it| [not(it.clone()), it]));
    let ended = site.repeated.and_then(|it| test_of(it.test.as_ref()?)).map(not);
    for claim in conditions.iter().chain(goals.iter().filter(|it| !is_quantified(it))) {
        all.push(claim.clone());
        all.extend(ended.clone().map(|ended| implies(ended, claim.clone())));
    }
    all.retain(|it| {
        variables(it).any(|id| site.changes(id)) || site.writes_memory && it.walk().any(is_cell)
    });
    all
}

/// What is tested of a temporary, said of a variable that gets its value: `low = middle + 1`.
fn handed_on(site: &Site, conditions: &[Term]) -> Vec<Term> {
    let mut all = Vec::new();
    for (heir, value) in site.code.iter().filter_map(|it| c::plain::assignment(it)) {
        let here = variable(site.program, heir, State::Here);
        for by in [0, 1, -1] {
            let source = value_of(value).and_then(|it| as_variable(&shifted(it, by)));
            let Some(source) = source.filter(|&it| it != heir && site.changing.contains(&heir))
            else {
                continue;
            };
            let about =
                conditions.iter().filter(|it| is_hard(it) && variables(it).any(|id| id == source));
            all.extend(about.map(|it| assigned(it, source, &shifted(here.clone(), by))));
        }
    }
    all
}

fn shifted_pointer(base: Term) -> Term {
    pointer_add(base, int(-1))
}

pub fn is_quantified(term: &Term) -> bool {
    term.walk().any(|it| matches!(it.kind, TermKind::Quantified(..)))
}

/// For a goal such as `fib(n)`: that variables hold its earlier values, or what is left to add to it.
fn recurrences(site: &Site, goals: &[Term]) -> Vec<Term> {
    let is_call =
        |it: &&Term| matches!(it.kind, TermKind::Call { .. }) && it.ty == LogicType::Integer;
    let calls = printable(site, goals.iter().flat_map(Term::walk).filter(is_call).cloned());
    let values = Vec::from_iter(
        counters(site).into_iter().map(|id| variable(site.program, id, State::Here)),
    );
    let mut all = Vec::new();
    for call in calls {
        let rest = replaced(&call, |it| match &it.kind {
            TermKind::Read(place, State::Pre) if place.variable().is_some() => {
                Some(read(place.clone(), State::Here))
            }
            _ => None,
        });
        let mut wholes = vec![rest.clone()];
        for op in [BinaryOp::Add, BinaryOp::Mul] {
            wholes.extend(values.iter().map(|value| binary(op, value.clone(), rest.clone())));
        }
        if site.print(&rest) != site.print(&call) {
            all.extend(wholes.into_iter().map(|whole| compare(CompareOp::Eq, whole, call.clone())));
        }
        for (counter, limit) in limits(site) {
            let Some(limit) = as_variable(&limit).filter(|&id| variables(&call).any(|it| it == id))
            else {
                continue;
            };
            for by in -2..=1 {
                let earlier = assigned(&call, limit, &shifted(counter.clone(), by));
                all.extend(
                    values.iter().map(|it| compare(CompareOp::Eq, it.clone(), earlier.clone())),
                );
            }
        }
    }
    all
}
