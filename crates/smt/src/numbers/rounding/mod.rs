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
    with_products: bool,
    found: IndexSet<Term>,
    /// Those whose values matter.
    floats: IndexSet<Term>,
    constants: IndexSet<Term>,
    /// Integers that a result may be close to.
    wholes: IndexSet<Term>,
    roundings: Vec<Rounded>,
    /// The value of the greatest `double`.
    greatest: Term,
}

/// The operations of floating point, each after its arguments.
pub fn operations(terms: &Terms, assertions: &[Term]) -> Vec<Term> {
    let mut operations = terms.walk(assertions, |it| terms.has_operation(it));
    operations.retain(|&it| matches!(terms.op(it), Op::Float(_)));
    operations
}

/// The floating numbers that an operation takes, down through choices.
fn operands(terms: &Terms, operation: Term) -> Vec<Term> {
    let (mut found, mut pending) = (IndexSet::<Term>::new(), terms.args(operation).to_vec());
    while let Some(float) = pending.pop() {
        if terms.sort(float) == Sort::INT
            && !terms.is_value(float)
            && found.insert(float)
            && let (Op::Ite, [_, arms @ ..]) = terms.view(float)
        {
            pending.extend(arms);
        }
    }
    found.into_iter().collect()
}

/// The floating numbers from which the others are computed.
pub fn inputs(terms: &Terms, operations: &[Term]) -> Vec<Term> {
    let all = IndexSet::<Term>::from_iter(operations.iter().flat_map(|&it| operands(terms, it)));
    let is_input =
        |&it: &Term| terms.is_closed(it) && !matches!(terms.op(it), Op::Ite | Op::Float(_));
    all.into_iter().filter(is_input).collect()
}

/// Of the operations, those in the goal, and the tests of the numbers that those take and give.
pub fn near(terms: &Terms, all: &[Term], goal: Term) -> Vec<Term> {
    let own = IndexSet::<Term>::from_iter(operations(terms, &[goal]));
    let mut numbers = own.clone();
    numbers.extend(own.iter().flat_map(|&it| operands(terms, it)));
    let is_near = |&it: &Term| {
        let tests = !matches!(terms.op(it), Op::Float(op) if op.gives_float());
        own.contains(&it) || tests && terms.args(it).iter().any(|arg| numbers.contains(arg))
    };
    operations(terms, &Vec::from_iter(all.iter().copied().filter(is_near)))
}

/// Products of unknowns can keep the solver long, so they are left out unless `with_products`.
pub fn facts(terms: &mut Terms, operations: &[Term], with_products: bool) -> Vec<Term> {
    let is_test = |&it: &Term| terms.sort(it) == Sort::BOOL;
    let (tests, mut computed): (Vec<_>, Vec<_>) = operations.iter().partition(|it| is_test(it));
    computed.retain(|&it| terms.is_closed(it));
    let latest = &computed[computed.len().saturating_sub(MOST_OPERATIONS)..];
    if latest.is_empty() {
        return Vec::new();
    }
    let mut facts = Facts {
        greatest: terms.symbol("greatest_double", Sort::REAL),
        constants: [0.0, 1.0, -1.0].map(|it| terms.double(it)).into(),
        terms,
        with_products,
        found: IndexSet::new(),
        floats: IndexSet::new(),
        wholes: IndexSet::new(),
        roundings: Vec::new(),
    };
    // Under a quantifier too, since an instance may compare a number with such a constant.
    operations.iter().rev().for_each(|&it| facts.note_constants(it));
    latest.iter().for_each(|&it| facts.note_floats(it));
    tests.into_iter().for_each(|it| facts.explain_test(it));
    latest.iter().for_each(|&it| facts.describe(it));
    latest.iter().for_each(|&it| facts.whole_root(it));
    facts.roundings.clone().into_iter().for_each(|it| facts.bound(it));
    facts.order_values();
    facts.found.into_iter().filter(|&it| it != Term::TRUE).collect()
}

impl Facts<'_> {
    fn note_constants(&mut self, operation: Term) {
        let is_finite = |&&it: &&Term| self.terms.as_double(it).is_some_and(f64::is_finite);
        self.constants.extend(self.terms.args(operation).iter().filter(is_finite));
    }

    fn note_floats(&mut self, operation: Term) {
        let (&Op::Float(op), args) = self.terms.view(operation) else { return };
        let all = args.iter().copied().chain(op.gives_float().then_some(operation));
        self.floats
            .extend(all.filter(|&it| self.terms.sort(it) == Sort::INT && !self.terms.is_value(it)));
    }

    /// Only for numbers whose values matter. Integers already compare the others exactly.
    fn explain_test(&mut self, test: Term) {
        let matters = |it: &Term| self.floats.contains(it) || self.constants.contains(it);
        if let &[one, other] = self.terms.args(test)
            && matters(&one)
            && matters(&other)
        {
            self.compare(one, other);
        }
    }
}
