//! What real arithmetic needs to know of floating point.
//!
//! An operation rounds its exact result. That moves it by little, and never past a number that the
//! format holds. These facts are stated for the terms of one query.

mod bounds;
mod operations;
mod shorthand;

use indexmap::IndexSet;

use crate::terms::{FloatOp, Op, Precision, Sort, Term, Terms};

/// Only the latest operations get facts.
const MOST_OPERATIONS: usize = 60;

/// Whether anything but another operation reads the result of one. `operations` has them all, each
/// after its arguments.
pub fn may_matter(terms: &Terms, operations: &[Term]) -> bool {
    let mut computed = IndexSet::<Term>::new();
    operations.iter().any(|&term| {
        let reads_computed = terms.args(term).iter().any(|it| computed.contains(it));
        match terms.op(term) {
            Op::Float(FloatOp::Value | FloatOp::Truncate) => return true,
            Op::Float(FloatOp::Less | FloatOp::AtMost) => return reads_computed,
            Op::Float(op) if op.gives_float() && *op != FloatOp::Negate => computed.extend([term]),
            _ => computed.extend(reads_computed.then_some(term)),
        }
        false
    })
}

/// Where `when` holds, `result` is the nearest number to `exact`.
#[derive(Clone, Copy)]
struct Rounded {
    when: Term,
    exact: Term,
    result: Term,
    precision: Precision,
}

struct Facts<'t> {
    terms: &'t mut Terms,
    found: IndexSet<Term>,
    floats: IndexSet<Term>,
    constants: IndexSet<Term>,
    /// Integers that a result may be close to.
    wholes: IndexSet<Term>,
    roundings: Vec<Rounded>,
    /// The value of the greatest `double`.
    greatest: Term,
}

pub fn facts(terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
    let mut operations = terms.walk(assertions, |it| terms.has_operation(it));
    operations.retain(|&it| matches!(terms.op(it), Op::Float(_)));
    let mut facts = Facts {
        greatest: terms.symbol("greatest_double", Sort::REAL),
        constants: [0.0, 1.0, -1.0].map(|it| terms.double(it)).into(),
        terms,
        found: IndexSet::new(),
        floats: IndexSet::new(),
        wholes: IndexSet::new(),
        roundings: Vec::new(),
    };
    operations.iter().rev().for_each(|&it| facts.note_operands(it));
    // That a number is finite says nothing that its value would add to.
    operations.retain(|&it| facts.terms.is_closed(it) && !facts.tests_infinity(it));
    let latest = &operations[operations.len().saturating_sub(MOST_OPERATIONS)..];
    latest.iter().for_each(|&it| facts.describe(it));
    latest.iter().for_each(|&it| facts.whole_root(it));
    facts.roundings.clone().into_iter().for_each(|it| facts.bound(it));
    facts.order_values();
    facts.found.into_iter().filter(|&it| it != Term::TRUE).collect()
}

impl Facts<'_> {
    fn tests_infinity(&self, operation: Term) -> bool {
        let is_infinite = |&it: &Term| self.terms.as_double(it).is_some_and(f64::is_infinite);
        matches!(self.terms.view(operation), (Op::Float(FloatOp::Less), args) if args.iter().any(is_infinite))
    }

    /// Under a quantifier too, for its constants.
    fn note_operands(&mut self, operation: Term) {
        let (&Op::Float(op), args) = self.terms.view(operation) else { return };
        if op == FloatOp::IsSingle || self.tests_infinity(operation) {
            return;
        }
        let mut pending =
            Vec::from_iter(args.iter().copied().chain(op.gives_float().then_some(operation)));
        while let Some(float) = pending.pop() {
            if let Some(constant) = self.terms.as_double(float) {
                self.constants.extend(constant.is_finite().then_some(float));
            } else if self.terms.sort(float) == Sort::INT
                && self.terms.is_closed(float)
                && self.floats.len() < 2 * MOST_OPERATIONS
                && self.floats.insert(float)
                && let (Op::Ite, [_, arms @ ..]) = self.terms.view(float)
            {
                pending.extend(arms);
            }
        }
    }
}
