//! Which linear forms are worth bounding at a site.

use std::collections::BTreeSet;

use c::{Block, ExprKind, Term, TermKind};
use indexmap::{IndexMap, IndexSet};

use super::claims::{conditions, goals};
use crate::numeric::{Formula, Point, Polynomial, Shapes, hull};
use crate::sites::Site;
use crate::terms::build::{as_variable, term};
use crate::terms::of_code::value_of;
use crate::terms::rewrite::replaced;

/// Each may cost a query for each quantity.
const MOST_CONSTANTS: usize = 8;
const MOST_FACTORS: usize = 3;
const LARGEST_DENOMINATOR: i128 = 64;

/// Forms in three quantities are tried where there are no more than this.
const FEW_QUANTITIES: usize = 7;

/// The comparisons that the function makes, in the site's quantities.
pub fn tested(site: &Site) -> Vec<Formula> {
    let as_passed = |it: &Term| {
        let id = as_variable(it).filter(|&id| site.is_return() && site.is_parameter(id))?;
        Some(term(TermKind::Parameter(id), it.ty.clone()))
    };
    let own = site.repeated.and_then(|it| crate::terms::of_code::test_of(it.test.as_ref()?));
    let all = own.into_iter().chain(conditions(site)).map(|it| replaced(&it, as_passed));
    atoms(site, &Vec::from_iter(all))
}

pub fn atoms(site: &Site, terms: &[Term]) -> Vec<Formula> {
    let comparisons =
        terms.iter().flat_map(Term::walk).filter(|it| matches!(it.kind, TermKind::Compare(..)));
    let formulas = comparisons.filter_map(|it| site.formula(it));
    formulas.flat_map(|it| Vec::from_iter(it.atoms().into_iter().cloned())).collect()
}

fn constants(site: &Site) -> Vec<i128> {
    let program = site.program;
    let elsewhere =
        program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let code = site.code.iter().copied().chain(site.expressions());
    let literal = |it: &c::Expr| match it.kind {
        ExprKind::Int(value) => Some(value),
        _ => None,
    };
    let in_code = code.filter_map(literal);
    let requires = program[site.function].contract.iter().flat_map(|it| &it.default.requires);
    let claims =
        Vec::from_iter(site.claims().into_iter().chain(requires.map(|it| it.term.clone())));
    let in_claims = claims.iter().flat_map(Term::walk).filter_map(|it| match &it.kind {
        TermKind::Int(value) => i128::try_from(value).ok(),
        _ => None,
    });
    let lengths = site.code.iter().filter_map(|it| match it.place()?.ty {
        c::Type::Array(_, length) => Some(length.into()),
        _ => None,
    });
    // What `getchar` gives and what `ctype.h` takes is an unsigned char, or `EOF`.
    let is_library = |it: &&c::Expr| matches!(it.kind, ExprKind::Builtin(c::Builtin::Library(it), _) if it.name().contains("getc"));
    let byte = site.code.iter().any(is_library).then_some(u8::MAX.into());
    let all = byte
        .into_iter()
        .chain(in_code)
        .chain(lengths)
        .chain(in_claims)
        .chain(elsewhere.filter_map(literal))
        .map(i128::saturating_abs)
        .filter(|&it| it > 1);
    IndexSet::<_>::from_iter(all).into_iter().take(MOST_CONSTANTS).collect()
}

/// The number of values of each unsigned type that the site's code computes in.
fn moduli(site: &Site) -> BTreeSet<i128> {
    let types = site.code.iter().filter_map(|it| it.written_place()?.ty.as_int());
    types.filter(|&it| !it.is_signed() && it.max() > 1).map(|it| it.max() + 1).collect()
}

/// The equations of the states in which nothing has wrapped around yet. Their remainders may last.
fn before_wrapping(points: &[Point], modulus: i128) -> Vec<Polynomial> {
    let signed = |&value: &i128| if value > modulus / 2 { value - modulus } else { value };
    let signed = points.iter().map(|point| Vec::from_iter(point.iter().map(signed)));
    let small = Vec::from_iter(signed.filter(|it| it.iter().all(|it| it.abs() < modulus / 8)));
    small.first().map(|first| hull(first.len(), &small).polynomials()).unwrap_or_default()
}

/// The linear indices in the site's code that move, and are more than one quantity and a constant.
fn compound_indices(site: &Site) -> Vec<Polynomial> {
    let indices = site.code.iter().filter_map(|it| match &it.kind {
        ExprKind::PointerAdd { offset, .. } => site.polynomial(&value_of(offset)?),
        _ => None,
    });
    let is_compound = |it: &Polynomial| {
        it.degree() == 1
            && it.addends().count() > 1
            && it.quantities().any(|at| site.quantities[at].changes)
    };
    IndexSet::<_>::from_iter(indices.filter(is_compound)).into_iter().take(MOST_FACTORS).collect()
}

pub fn shapes(site: &Site, points: &[Point]) -> Shapes {
    let changes = Vec::from_iter(site.quantities.iter().map(|it| it.changes));
    let (mut constants, mut periodic) = (constants(site), Vec::new());
    let mut bounded = IndexMap::<Polynomial, BTreeSet<i128>>::new();
    let mut bound = |form: Polynomial, near: &[i128]| {
        for sign in [1, -1] {
            let bounds = near.iter().flat_map(|&it| [-1, 0, 1].map(|by| sign * it + by));
            bounded.entry(form.scaled(sign)).or_default().extend(bounds);
        }
    };
    let is_negated = site
        .expressions()
        .any(|it| matches!(it.kind, ExprKind::Unary(c::UnaryOp::Negate, _) | ExprKind::Int(..0)));
    let signed = constants.iter().flat_map(|&it| [it, if is_negated { -it } else { 0 }]);
    let values = Vec::from_iter(signed.chain([0]));
    for at in (0..changes.len()).filter(|&at| changes[at]) {
        let one = Polynomial::quantity(at);
        bound(one.clone(), &values);
        periodic.push(one.clone());
        for (other, &also_changes) in changes[..at].iter().enumerate() {
            let other = Polynomial::quantity(other);
            bound(one.minus(&other), &[0]);
            periodic.push(one.minus(&other));
            if also_changes {
                bound(one.plus(&other), &[0]);
            }
        }
    }
    for index in compound_indices(site) {
        let (form, offset) = (index.shifted(-index.offset()), index.offset());
        bound(form.clone(), &Vec::from_iter(values.iter().map(|it| it - offset)));
        for limit in (0..changes.len()).filter(|&at| !changes[at]).map(Polynomial::quantity) {
            let gap = form.minus(&limit);
            if gap.quantities().any(|at| changes[at]) {
                bound(gap, &[-offset]);
            }
        }
    }
    let claimed = if site.is_return() { Vec::new() } else { atoms(site, &goals(site)) };
    let compared = [tested(site), claimed].concat();
    for atom in compared.iter().filter(|it| it.is_linear()) {
        for value in atom.polynomials().filter(|it| it.quantities().any(|at| changes[at])) {
            let form = value.shifted(-value.offset());
            match atom {
                Formula::Multiple(..) if !periodic.contains(&form) => periodic.push(form),
                Formula::Multiple(..) => {}
                _ => bound(form, &[-value.offset()]),
            }
        }
    }
    let equalities = compared.iter().filter(|it| matches!(it, Formula::Zero(_)) && it.is_linear());
    let equalities = Vec::from_iter(equalities.flat_map(|it| it.polynomials().next().cloned()));
    for modulus in moduli(site) {
        constants.push(modulus);
        for value in before_wrapping(points, modulus).iter().chain(&equalities) {
            let form = value.shifted(-value.offset());
            if form.quantities().any(|at| changes[at]) && !periodic.contains(&form) {
                periodic.push(form);
            }
        }
    }
    let bounded =
        bounded.into_iter().map(|(form, bounds)| (form, Vec::from_iter(bounds))).collect();
    Shapes { changes, bounded, periodic, constants }
}

/// The simplest fraction that is near the slope between the points that lie furthest apart.
fn slope(points: &[Point], across: usize, up: usize) -> Option<(i128, i128)> {
    let (low, high) =
        (points.iter().min_by_key(|it| it[across])?, points.iter().max_by_key(|it| it[across])?);
    let [run, rise] = [across, up].map(|at| high[at] as f64 - low[at] as f64);
    let near = |by: i128| {
        let times = (rise * by as f64 / run).round();
        let is_near = (times * run / by as f64 - rise).abs() <= 1.0_f64.max(rise.abs() / run)
            && times.abs() < 1e9;
        (is_near && times != 0.0).then_some((times as i128, by))
    };
    (1..=LARGEST_DENOMINATOR).find_map(near)
}

/// With more forms: one quantity against a multiple of another, and sums of three.
pub fn wider(site: &Site, narrow: &Shapes, points: &[Point]) -> Shapes {
    let Shapes { changes, mut bounded, mut periodic, constants } = narrow.clone();
    let read =
        site.code.iter().filter(|it| matches!(it.kind, ExprKind::Builtin(..) | ExprKind::Call(..)));
    let largest = read.filter_map(|it| it.ty.as_int()).map(c::IntType::max).filter(|&it| it > 1);
    let factors = BTreeSet::from_iter(
        constants
            .iter()
            .copied()
            .filter(|&it| it < 1 << 31)
            .take(MOST_FACTORS)
            .chain(largest)
            .chain([2]),
    );
    let (all, mut forms) =
        (Vec::from_iter((0..changes.len()).map(Polynomial::quantity)), Vec::new());
    for (at, one) in all.iter().enumerate().filter(|it| changes[it.0]) {
        for (before, other) in all[..at].iter().enumerate() {
            for &by in &factors {
                let pairs = [one.minus(&other.scaled(by)), other.minus(&one.scaled(by))];
                forms.extend(pairs.map(|form| (form, by)));
            }
            if let Some((rise, run)) = slope(points, before, at) {
                forms.push((one.scaled(run).minus(&other.scaled(rise)), run.max(rise.abs())));
            }
            periodic.push(one.plus(other));
            for third in all[..before].iter().filter(|_| all.len() <= FEW_QUANTITIES) {
                let (sum, gap) = (one.plus(other), one.minus(other));
                let triples = [sum.minus(third), gap.plus(third), gap.minus(third)];
                periodic.extend(triples.clone());
                forms.extend(triples.map(|form| (form, 1)));
            }
        }
    }
    for (form, step) in forms {
        let bounds = Vec::from_iter(BTreeSet::from([-step, -1, 0, 1, step - 1, step]));
        bounded.extend([1, -1].map(|sign| (form.scaled(sign), bounds.clone())));
    }
    Shapes { changes, bounded, periodic, constants }
}
