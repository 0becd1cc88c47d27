//! Rationals and strings.

use super::{Division, Op, RealOp, Sort, Term, Terms};

/// Longer strings are not joined, since repeated doubling would fill the memory.
const FOLDED_BYTES: usize = 1 << 12;

impl Terms {
    pub fn real(&mut self, op: RealOp, args: &[Term]) -> Term {
        let whole: Option<Vec<Term>> = args.iter().map(|&arg| self.as_whole(arg)).collect();
        let folded = match (op, whole.as_deref()) {
            (RealOp::Floor, Some(&[only])) => return only,
            (RealOp::AtMost, Some(&[left, right])) => return self.at_most(left, right),
            (RealOp::Add, Some(addends)) => self.sum(addends),
            (RealOp::Subtract, Some(&[left, right])) => self.subtract(left, right),
            (RealOp::Multiply, Some(&[left, right])) => self.multiply(left, right),
            (RealOp::Floor, _) => return self.intern(Op::Real(op), args, Sort::INT),
            (RealOp::AtMost, _) => return self.intern(Op::Real(op), args, Sort::BOOL),
            _ => return self.intern(Op::Real(op), args, Sort::REAL),
        };
        self.real(RealOp::FromInt, &[folded])
    }

    /// The integer that a real was made from.
    pub fn as_whole(&self, real: Term) -> Option<Term> {
        match self.view(real) {
            (Op::Real(RealOp::FromInt), &[whole]) => Some(whole),
            _ => None,
        }
    }

    /// Rounds toward zero. A ratio with a zero divisor gives some integer.
    pub fn truncate(&mut self, real: Term) -> Term {
        if let (Op::Real(RealOp::Divide), &[left, right]) = self.view(real)
            && let (Some(left), Some(right)) = (self.as_whole(left), self.as_whole(right))
        {
            return self.divide(Division::Quotient, left, right);
        }
        let zero = self.int(0);
        let zero = self.real(RealOp::FromInt, &[zero]);
        let opposite = self.real(RealOp::Subtract, &[zero, real]);
        let [floor, mirrored] = [real, opposite].map(|it| self.real(RealOp::Floor, &[it]));
        let ceiling = self.negate(mirrored);
        let is_natural = self.real(RealOp::AtMost, &[zero, real]);
        self.ite(is_natural, floor, ceiling)
    }

    pub fn concat(&mut self, left: Term, right: Term) -> Term {
        match (self.op(left), self.op(right)) {
            (Op::String(one), Op::String(other)) if one.len() + other.len() <= FOLDED_BYTES => {
                self.string(&format!("{one}{other}"))
            }
            _ => self.intern(Op::Concat, &[left, right], Sort::STRING),
        }
    }

    pub fn string_at_most(&mut self, left: Term, right: Term) -> Term {
        match (self.op(left), self.op(right)) {
            (Op::String(one), Op::String(other)) => Term::truth(one <= other),
            _ if left == right => Term::TRUE,
            _ => self.intern(Op::StringAtMost, &[left, right], Sort::BOOL),
        }
    }
}
