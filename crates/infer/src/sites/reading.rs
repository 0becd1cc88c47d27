//! Between terms and formulas over the quantities of a site.

use c::{BinaryOp, CompareOp, IntType, LogicType, Term, TermKind};

use super::Site;
use crate::numeric::{Formula, Polynomial};
use crate::terms::build::*;

/// Products of sums grow fast.
const MOST_ADDENDS: usize = 12;

impl Site<'_> {
    pub fn polynomial(&self, term: &Term) -> Option<Polynomial> {
        let value = match &term.kind {
            _ if term.ty != LogicType::Integer => return None,
            TermKind::Int(value) => Polynomial::constant(value.try_into().ok()?),
            TermKind::Negate(inner) => self.polynomial(inner)?.scaled(-1),
            TermKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul), left, right) => {
                let (left, right) = (self.polynomial(left)?, self.polynomial(right)?);
                match op {
                    BinaryOp::Add => left.plus(&right),
                    BinaryOp::Sub => left.minus(&right),
                    _ => left.times(&right),
                }
            }
            _ => {
                let text = self.print(term)?;
                Polynomial::quantity(self.quantities.iter().position(|it| it.text == text)?)
            }
        };
        (value.addends().count() <= MOST_ADDENDS).then_some(value)
    }

    pub fn formula(&self, term: &Term) -> Option<Formula> {
        let each =
            |parts: &[Term]| parts.iter().map(|it| self.formula(it)).collect::<Option<Vec<_>>>();
        Some(match &term.kind {
            TermKind::Bool(value) => {
                if *value {
                    Formula::TRUE
                } else {
                    Formula::FALSE
                }
            }
            TermKind::Not(inner) => self.formula(inner)?.negated(),
            TermKind::And(parts) => Formula::all(each(parts)?),
            TermKind::Or(parts) => Formula::any(each(parts)?),
            TermKind::Implies(premise, conclusion) => {
                Formula::any([self.formula(premise)?.negated(), self.formula(conclusion)?])
            }
            TermKind::Compare(op, left, right) => match (&left.kind, self.polynomial(right)?) {
                (TermKind::Binary(BinaryOp::Rem, whole, by), rest) if op.is_equality() => {
                    let modulus =
                        self.polynomial(by).filter(|it| it.degree() == 0 && it.offset() > 1)?;
                    let fits =
                        Formula::multiple(&self.polynomial(whole)?.minus(&rest), modulus.offset());
                    if *op == CompareOp::Eq { fits } else { fits.negated() }
                }
                (_, right) => Formula::compare(*op, self.polynomial(left)?.minus(&right)),
            },
            _ => return None,
        })
    }

    /// What is added, and what is taken away, but for the constant.
    fn sides(&self, value: &Polynomial) -> [Option<Term>; 2] {
        [1, -1].map(|sign| {
            let mut addends =
                Vec::from_iter(value.addends().filter(|(_, factor)| factor.signum() == sign));
            addends.sort_by_key(|(monomial, _)| !monomial.len());
            let products = addends.into_iter().filter_map(|(monomial, factor)| {
                let factors = monomial.iter().map(|&at| self.quantities[at].term.clone());
                let scale = (factor.abs() != 1).then(|| int(factor.abs()));
                scale.into_iter().chain(factors).reduce(|all, it| binary(BinaryOp::Mul, all, it))
            });
            products.reduce(|all, it| binary(BinaryOp::Add, all, it))
        })
    }

    pub fn term_of_polynomial(&self, value: &Polynomial) -> Term {
        match self.sides(value) {
            [added, None] => shifted(added.unwrap_or(int(0)), value.offset()),
            [None, Some(taken)] => binary(BinaryOp::Sub, int(value.offset()), taken),
            [Some(added), Some(taken)] => {
                shifted(binary(BinaryOp::Sub, added, taken), value.offset())
            }
        }
    }

    /// Two sides whose difference is the value, with the constant on the right.
    fn balanced(&self, value: &Polynomial) -> (Term, Term) {
        match self.sides(value) {
            [None, Some(taken)] => (int(value.offset()), taken),
            [added, taken] => {
                (added.unwrap_or(int(0)), shifted(taken.unwrap_or(int(0)), -value.offset()))
            }
        }
    }

    pub fn term(&self, formula: &Formula) -> Term {
        match formula {
            Formula::AtMostZero(value) => {
                let is_strict =
                    value.offset() == 1 && matches!(self.sides(value), [Some(_), Some(_)]);
                let (left, right) = self.balanced(&value.shifted(-i128::from(is_strict)));
                compare(if is_strict { CompareOp::Lt } else { CompareOp::Le }, left, right)
            }
            Formula::Zero(value) => {
                let (left, right) = self.balanced(value);
                compare(CompareOp::Eq, left, right)
            }
            Formula::Multiple(value, of) => {
                match [IntType::UnsignedInt, IntType::UnsignedLong]
                    .into_iter()
                    .find(|&it| it.max() + 1 == *of)
                {
                    Some(ty) => {
                        let wrapped = |it| integer(TermKind::Convert(ty, Box::new(it)));
                        let (left, right) = self.balanced(value);
                        compare(CompareOp::Eq, wrapped(left), wrapped(right))
                    }
                    None => {
                        let rest = binary(BinaryOp::Rem, self.term_of_polynomial(value), int(*of));
                        compare(CompareOp::Eq, rest, int(0))
                    }
                }
            }
            Formula::Not(inner) => not(self.term(inner)),
            Formula::And(parts) => all(parts.iter().map(|it| self.term(it))),
            Formula::Or(parts) => match parts.split_last() {
                Some((last, others)) => {
                    implies(all(others.iter().map(|it| self.term(&it.negated()))), self.term(last))
                }
                None => any([]),
            },
        }
    }
}
