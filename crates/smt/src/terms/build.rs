//! The constructors of compound terms. Each folds what it can see at once.

use super::{Constructor, Division, Op, Sort, Term, Terms};

/// An operation with a hole, which may be pushed to the leaves of a choice between constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Lift {
    Equal(Term),
    Times(Term),
    Dividing(Division, Term),
    Test(Constructor),
    Field(Constructor, u32),
}

impl Terms {
    /// Applies `op` to `args`, and simplifies. `sort` is that of the result.
    pub fn build(&mut self, op: Op, args: &[Term], sort: Sort) -> Term {
        match (op, args) {
            (Op::Not, &[inner]) => self.not(inner),
            (Op::And, _) => self.and(args.iter().copied()),
            (Op::Or, _) => self.or(args.iter().copied()),
            (Op::Ite, &[test, then, otherwise]) => self.ite(test, then, otherwise),
            (Op::Equal, &[left, right]) => self.equal(left, right),
            (Op::AtMost, &[left, right]) => self.at_most(left, right),
            (Op::Add, _) => self.sum(args),
            (Op::Multiply, &[left, right]) => self.multiply(left, right),
            (Op::Divide(division), &[left, right]) => self.divide(division, left, right),
            (Op::Bits(op), &[left, right]) => self.bits(op, left, right),
            (Op::Float(op), _) => self.float(op, args),
            (Op::Real(op), _) => self.real(op, args),
            (Op::Concat, &[left, right]) => self.concat(left, right),
            (Op::StringAtMost, &[left, right]) => self.string_at_most(left, right),
            (Op::Construct(constructor), _) => self.construct(constructor, args),
            (Op::Field(constructor, index), &[data]) => self.field(constructor, index, data),
            (Op::Test(constructor), &[data]) => self.test(constructor, data),
            (Op::Select, &[array, index]) => self.select(array, index),
            (Op::Store, &[array, index, value]) => self.store(array, index, value),
            (Op::Quantified(quantifier), [variables @ .., body]) => {
                self.quantify(quantifier, variables, *body)
            }
            (op, _) => self.intern(op, args, sort),
        }
    }

    /// `lift(ite(c, a, b))` is `ite(c, lift(a), lift(b))`.
    pub(super) fn distribute(&mut self, lift: Lift, choice: Term) -> Term {
        let mut pending = vec![choice];
        while let Some(&term) = pending.last() {
            if self.lifted.contains_key(&(lift, term)) {
                pending.pop();
                continue;
            }
            let result = if let (Op::Ite, &[test, then, otherwise]) = self.view(term) {
                let done = [then, otherwise].map(|arm| self.lifted.get(&(lift, arm)).copied());
                let [Some(then), Some(otherwise)] = done else {
                    pending.extend([otherwise, then]);
                    continue;
                };
                self.ite(test, then, otherwise)
            } else {
                self.fill(lift, term)
            };
            self.lifted.insert((lift, term), result);
        }
        self.lifted[&(lift, choice)]
    }

    fn fill(&mut self, lift: Lift, leaf: Term) -> Term {
        match lift {
            Lift::Equal(other) => self.equal(leaf, other),
            Lift::Times(other) => self.multiply(leaf, other),
            Lift::Dividing(division, dividend) => self.divide(division, dividend, leaf),
            Lift::Test(constructor) => self.test(constructor, leaf),
            Lift::Field(constructor, index) => self.field(constructor, index, leaf),
        }
    }
}
