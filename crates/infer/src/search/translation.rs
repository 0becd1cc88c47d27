//! Into the linear integer arithmetic of Horn clauses, and from their solutions back to formulas.

use c::CompareOp;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use smt::{Division, Op, Sort, Substitution, Term, Terms};

use crate::numeric::{Formula, Polynomial};

/// A remainder by this or more is taken to be C's wrapping.
const WRAPS: u64 = 1 << 32;

/// A comparison of a remainder is read back as one case for each value.
const MOST_RESIDUES: i128 = 16;
const DEEPEST: usize = 12;

/// Copies the terms of one clause. A variable stands for whatever is beyond that arithmetic.
pub struct Import<'a> {
    source: &'a Terms,
    pub target: &'a mut Terms,
    done: FxHashMap<Term, Term>,
    pub variables: Vec<Term>,
    pub is_inexact: bool,
}

impl<'a> Import<'a> {
    pub fn new(source: &'a Terms, target: &'a mut Terms) -> Import<'a> {
        Import {
            source,
            target,
            done: FxHashMap::default(),
            variables: Vec::new(),
            is_inexact: false,
        }
    }

    fn is_linear(&self, term: Term) -> bool {
        let source = self.source;
        let is_plain = |&it: &Term| [Sort::INT, Sort::BOOL].contains(&source.sort(it));
        match source.view(term) {
            (Op::Bool(_) | Op::Int(_) | Op::Not | Op::And | Op::Or | Op::Ite, _) => true,
            (Op::Equal | Op::AtMost | Op::Add, args) => args.iter().all(is_plain),
            (Op::Multiply, _) => !source.is_product(term),
            (Op::Divide(_), [_, by]) => source.as_int(*by).is_some_and(|by| *by > BigInt::ZERO),
            _ => false,
        }
    }

    pub fn term(&mut self, root: Term) -> Term {
        let mut leaves = Vec::new();
        let inner = self.source.walk(&[root], |term| {
            let (is_new, is_linear) = (!self.done.contains_key(&term), self.is_linear(term));
            leaves.extend((is_new && !is_linear).then_some(term));
            is_new && is_linear
        });
        for leaf in leaves {
            self.is_inexact |= !matches!(self.source.op(leaf), Op::Symbol(_));
            let variable = self.target.variable("v", self.source.sort(leaf));
            self.variables.push(variable);
            self.done.insert(leaf, variable);
        }
        for term in inner {
            let (op, args) = self.source.view(term);
            let args = Vec::from_iter(args.iter().map(|it| self.done[it]));
            let wraps = |by| self.target.as_int(by).is_some_and(|by| *by >= WRAPS.into());
            let copy = match (op, &args[..]) {
                (Op::Divide(Division::Mod), &[value, by]) if wraps(by) => {
                    self.wrapped_once(value, by)
                }
                (_, []) => self.target.intern(op.clone(), &[], self.source.sort(term)),
                _ => self.target.build(op.clone(), &args, self.source.sort(term)),
            };
            self.done.insert(term, copy);
        }
        self.done[&root]
    }

    /// Right for a sum or a difference, and much easier than a remainder.
    fn wrapped_once(&mut self, value: Term, by: Term) -> Term {
        self.is_inexact = true;
        let terms = &mut *self.target;
        let zero = terms.int(0);
        let (is_below, is_above) = (terms.less(value, zero), terms.at_most(by, value));
        let (raised, lowered) = (terms.sum(&[value, by]), terms.subtract(value, by));
        let rest = terms.ite(is_above, lowered, value);
        terms.ite(is_below, raised, rest)
    }
}

/// `symbols` are the quantities of a site.
pub fn formula_of(terms: &mut Terms, formula: Term, symbols: &[Term]) -> Option<Formula> {
    Export { terms, symbols }.formula(formula, DEEPEST)
}

struct Export<'a> {
    terms: &'a mut Terms,
    symbols: &'a [Term],
}

impl Export<'_> {
    fn number(&self, term: Term) -> Option<i128> {
        self.terms.as_int(term)?.try_into().ok()
    }

    fn polynomial(&self, term: Term, depth: usize) -> Option<Polynomial> {
        let depth = depth.checked_sub(1)?;
        let (op, args) = self.terms.view(term);
        let parts: Vec<_> =
            args.iter().map(|&it| self.polynomial(it, depth)).collect::<Option<_>>()?;
        match op {
            Op::Int(_) => self.number(term).map(Polynomial::constant),
            Op::Add => parts.into_iter().reduce(|sum, it| sum.plus(&it)),
            Op::Multiply => parts.into_iter().reduce(|product, it| product.times(&it)),
            _ => self.symbols.iter().position(|&it| it == term).map(Polynomial::quantity),
        }
    }

    fn formula(&mut self, term: Term, depth: usize) -> Option<Formula> {
        let depth = depth.checked_sub(1)?;
        let (op, args) = (self.terms.op(term).clone(), self.terms.shared_args(term));
        if let (Op::Equal | Op::AtMost, &[left, right]) = (&op, &args[..])
            && self.terms.sort(left) == Sort::INT
        {
            let op = if op == Op::Equal { CompareOp::Eq } else { CompareOp::Le };
            return match [left, right].map(|it| self.polynomial(it, DEEPEST)) {
                [Some(left), Some(right)] => Some(Formula::compare(op, left.minus(&right))),
                _ => self.in_cases(term, depth),
            };
        }
        let parts: Vec<_> =
            args.iter().map(|&it| self.formula(it, depth)).collect::<Option<_>>()?;
        let choice = |test: &Formula, then: &Formula, otherwise: &Formula| {
            let arms = [[test.negated(), then.clone()], [test.clone(), otherwise.clone()]];
            Formula::all(arms.map(Formula::any))
        };
        Some(match (op, &parts[..]) {
            (Op::Bool(true) | Op::And, _) => Formula::all(parts),
            (Op::Bool(false) | Op::Or, _) => Formula::any(parts),
            (Op::Not, [only]) => only.negated(),
            (Op::Equal, [one, other]) => choice(one, other, &other.negated()),
            (Op::Ite, [test, then, otherwise]) => choice(test, then, otherwise),
            _ => return None,
        })
    }

    /// A comparison with a choice or a remainder in it.
    fn in_cases(&mut self, comparison: Term, depth: usize) -> Option<Formula> {
        let is_cased =
            |&it: &Term| matches!(self.terms.op(it), Op::Ite | Op::Divide(Division::Mod));
        let part = self.terms.subterms(&[comparison]).into_iter().find(is_cased)?;
        let cases = match *self.terms.shared_args(part) {
            [test, then, otherwise] => {
                let test = self.formula(test, depth)?;
                vec![(test.negated(), otherwise), (test, then)]
            }
            [whole, by] => {
                let (whole, by) = (self.polynomial(whole, DEEPEST)?, self.number(by)?);
                let case = |rest: i128| {
                    (Formula::multiple(&whole.shifted(-rest), by), self.terms.int(rest))
                };
                (2..=MOST_RESIDUES).contains(&by).then(|| (0..by).map(case).collect())?
            }
            _ => return None,
        };
        let mut all = Vec::new();
        for (case, value) in cases {
            let rest = Substitution::new([(part, value)]).apply(self.terms, comparison);
            all.push(Formula::all([case, self.formula(rest, depth / 2)?]));
        }
        Some(Formula::any(all))
    }
}
