//! IEEE 754. An integer names the `double` with those bits, and one outside 64 bits names a NaN.
//!
//! Which NaN an operation gives is not known, so no such result is folded.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::{Op, Precision, Rational, Sort, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    /// Both are false of a NaN.
    Less,
    AtMost,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    SquareRoot,
    /// To the nearest number of single precision.
    Narrow,
    /// To a floating number that is whole.
    Integral(Rounding),
    /// From a real to the nearest floating number.
    Nearest(Precision),
    /// To a real, and toward zero to an integer. Both are unknown unless the number is finite.
    Value,
    Truncate,
    /// Whether a `float` can hold it. A NaN counts.
    IsSingle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Down,
    Up,
    TowardZero,
    HalfAway,
    HalfEven,
}

impl FloatOp {
    pub const NAMED: [(&'static str, FloatOp); 19] = {
        use {FloatOp::*, Rounding::*};
        [
            ("float.less", Less),
            ("float.at_most", AtMost),
            ("float.negate", Negate),
            ("float.add", Add),
            ("float.subtract", Subtract),
            ("float.multiply", Multiply),
            ("float.divide", Divide),
            ("float.sqrt", SquareRoot),
            ("float.narrow", Narrow),
            ("float.floor", Integral(Down)),
            ("float.ceil", Integral(Up)),
            ("float.trunc", Integral(TowardZero)),
            ("float.round", Integral(HalfAway)),
            ("float.rint", Integral(HalfEven)),
            ("float.nearest_single", Nearest(Precision::Single)),
            ("float.nearest_double", Nearest(Precision::Double)),
            ("float.to_real", Value),
            ("float.to_int", Truncate),
            ("float.is_single", IsSingle),
        ]
    };

    pub fn name(self) -> &'static str {
        FloatOp::NAMED.iter().find(|(_, op)| *op == self).map_or("", |(name, _)| name)
    }

    /// The sorts of its operands, and of its result.
    pub fn signature(self) -> (&'static [Sort], Sort) {
        use FloatOp::*;
        match self {
            Less | AtMost => (&[Sort::INT, Sort::INT], Sort::BOOL),
            Add | Subtract | Multiply | Divide => (&[Sort::INT, Sort::INT], Sort::INT),
            Negate | SquareRoot | Narrow | Integral(_) | Truncate => (&[Sort::INT], Sort::INT),
            Nearest(_) => (&[Sort::REAL], Sort::INT),
            Value => (&[Sort::INT], Sort::REAL),
            IsSingle => (&[Sort::INT], Sort::BOOL),
        }
    }

    pub(crate) fn gives_float(self) -> bool {
        self.signature().1 == Sort::INT && self != FloatOp::Truncate
    }
}

impl Terms {
    pub fn double(&mut self, value: f64) -> Term {
        self.int(value.to_bits())
    }

    pub fn as_double(&self, term: Term) -> Option<f64> {
        Some(self.as_int(term)?.to_u64().map_or(f64::NAN, f64::from_bits))
    }

    pub fn float(&mut self, op: FloatOp, args: &[Term]) -> Term {
        use FloatOp::*;
        if let Some(folded) = self.fold_float(op, args) {
            return folded;
        }
        let is_nan = |&arg: &Term| self.as_double(arg).is_some_and(f64::is_nan);
        match (op, self.view(args[0])) {
            (Less | AtMost, _) if args.iter().any(is_nan) => Term::FALSE,
            (Less, _) if args[0] == args[1] => Term::FALSE,
            (Narrow, (Op::Float(Narrow | Nearest(Precision::Single)), _)) => args[0],
            (IsSingle, (Op::Float(Narrow | Nearest(Precision::Single)), _)) => Term::TRUE,
            _ => self.intern(Op::Float(op), args, op.signature().1),
        }
    }

    fn fold_float(&mut self, op: FloatOp, args: &[Term]) -> Option<Term> {
        use FloatOp::*;
        let operand = |at: usize| self.as_double(args[at]);
        let value = match op {
            Less => return Some(Term::truth(operand(0)? < operand(1)?)),
            AtMost => return Some(Term::truth(operand(0)? <= operand(1)?)),
            IsSingle => {
                return operand(0).map(|it| Term::truth(it.is_nan() || f64::from(it as f32) == it));
            }
            Value => return Rational::of_float(operand(0)?).map(|it| self.rational(it)),
            Truncate => return BigInt::from_f64(operand(0)?).map(|it| self.int(it)),
            Negate => return self.as_int(args[0])?.to_u64().map(|it| self.int(it ^ (1 << 63))),
            Nearest(precision) => self.as_rational(args[0])?.nearest(precision),
            Add => operand(0)? + operand(1)?,
            Subtract => operand(0)? - operand(1)?,
            Multiply => operand(0)? * operand(1)?,
            Divide => operand(0)? / operand(1)?,
            SquareRoot => operand(0)?.sqrt(),
            Narrow => (operand(0)? as f32).into(),
            Integral(Rounding::Down) => operand(0)?.floor(),
            Integral(Rounding::Up) => operand(0)?.ceil(),
            Integral(Rounding::TowardZero) => operand(0)?.trunc(),
            Integral(Rounding::HalfAway) => operand(0)?.round(),
            Integral(Rounding::HalfEven) => operand(0)?.round_ties_even(),
        };
        (!value.is_nan()).then(|| self.double(value))
    }

    pub(crate) fn is_finite(&mut self, float: Term) -> Term {
        let [least, most] = [f64::NEG_INFINITY, f64::INFINITY].map(|it| self.double(it));
        let sides = [[least, float], [float, most]].map(|pair| self.float(FloatOp::Less, &pair));
        self.and(sides)
    }
}
