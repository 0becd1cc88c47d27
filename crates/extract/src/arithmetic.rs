//! C's operators on values, and what must hold for them to be defined.

use abs::syntax::BinaryOp as AbsOp;
use c::{BinaryOp, Check, CompareOp, IntType, UnaryOp, Undefined};

use crate::Assumption;
use crate::build::*;

pub const INT_TYPES: [IntType; 12] = {
    use IntType::*;
    [
        Bool,
        Char,
        SignedChar,
        UnsignedChar,
        Short,
        UnsignedShort,
        Int,
        UnsignedInt,
        Long,
        UnsignedLong,
        LongLong,
        UnsignedLongLong,
    ]
};

/// The type of an operand that the front end has made an integer.
pub fn int_type(ty: &c::Type) -> IntType {
    use c::Type::*;
    match ty {
        Int(int) => *int,
        Void | Float(_) | Pointer(_) | Array(..) | VariableArray(..) | Struct(_) | Function(_) => {
            unreachable!("this operand is an integer")
        }
    }
}

pub fn short_name(ty: IntType) -> &'static str {
    use IntType::*;
    match ty {
        Bool => "bool",
        SignedChar => "schar",
        UnsignedChar => "uchar",
        UnsignedShort => "ushort",
        UnsignedInt => "uint",
        UnsignedLong => "ulong",
        LongLong => "llong",
        UnsignedLongLong => "ullong",
        Char | Short | Int | Long => ty.name(),
    }
}

/// As in `op_plus_fut_fut`.
pub fn operator_name(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "plus",
        BinaryOp::Sub => "minus",
        BinaryOp::Mul => "times",
        BinaryOp::Div => "divide",
        BinaryOp::Rem => "remainder",
        BinaryOp::Shl => "shift_left",
        BinaryOp::Shr => "shift_right",
        BinaryOp::BitAnd => "bit_and",
        BinaryOp::BitOr => "bit_or",
        BinaryOp::BitXor => "bit_xor",
    }
}

pub fn comparison(op: CompareOp) -> (&'static str, AbsOp) {
    match op {
        CompareOp::Eq => ("equal", AbsOp::Eq),
        CompareOp::Ne => ("unequal", AbsOp::Ne),
        CompareOp::Lt => ("less", AbsOp::Lt),
        CompareOp::Le => ("at_most", AbsOp::Le),
        CompareOp::Gt => ("greater", AbsOp::Gt),
        CompareOp::Ge => ("at_least", AbsOp::Ge),
    }
}

/// A value, and what is owed or assumed before it is worked out.
pub struct Operation {
    pub value: Expr,
    pub conditions: Vec<Condition>,
    /// It throws in ABS unless its conditions hold.
    pub is_partial: bool,
}

pub enum Condition {
    Owed(Check, Expr),
    /// It names fields of `Global`.
    DefinedInState(Undefined, Expr),
    /// The model needs it, and C may be defined without it.
    Cautious(Undefined, Expr),
    /// Part of the claim on the order with this number, and of no other proof.
    NoClash(usize, Expr),

    /// It rests on this, which tells the prover nothing.
    Listed(Assumption),
}

impl Condition {
    /// What must hold, if anything is to follow.
    pub fn owed(&self) -> Option<&Expr> {
        match self {
            Condition::Owed(_, holds) | Condition::DefinedInState(_, holds) => Some(holds),
            Condition::Cautious(..) | Condition::NoClash(..) => None,
            Condition::Listed(_) => None,
        }
    }
}

impl From<Expr> for Operation {
    fn from(value: Expr) -> Operation {
        Operation { value, conditions: Vec::new(), is_partial: false }
    }
}

impl Operation {
    pub fn unless(mut self, fault: Undefined, holds: Expr) -> Operation {
        self.conditions.extend(
            (as_bool(&holds) != Some(true))
                .then_some(Condition::Owed(Check::Undefined(fault), holds)),
        );
        self
    }

    pub fn with(mut self, condition: Condition) -> Operation {
        self.conditions.push(condition);
        self
    }

    pub fn map(self, change: impl FnOnce(Expr) -> Expr) -> Operation {
        Operation { value: change(self.value), ..self }
    }

    /// Wraps an exact result into an unsigned type, or owes that it fits a signed one.
    fn fitted(self, ty: IntType) -> Operation {
        if !ty.is_signed() {
            return self.map(|exact| wrap(ty, exact));
        }
        let holds = fits(ty, self.value.clone());
        self.unless(Undefined::SignedOverflow, holds)
    }
}

pub fn fits(ty: IntType, value: Expr) -> Expr {
    as_int(&value).map_or_else(
        || call(&format!("is_{}", short_name(ty)), [value]),
        |it| boolean(ty.contains(it)),
    )
}

pub fn wrap(ty: IntType, value: Expr) -> Expr {
    match as_int(&value) {
        Some(known) => int(ty.convert(known)),
        None if ty == IntType::Bool => to_int(to_bool(value)),
        None => call(&format!("to_{}", short_name(ty)), [value]),
    }
}

/// Any value outside the type is taken as 0.
pub fn clamp(ty: IntType, value: Expr) -> Expr {
    call(&format!("as_{}", short_name(ty)), [value])
}

pub fn convert(from: IntType, to: IntType, value: Expr) -> Expr {
    if to.includes(from) { value } else { wrap(to, value) }
}

pub fn unary(op: UnaryOp, ty: IntType, operand: Expr) -> Operation {
    match op {
        UnaryOp::Negate => Operation::from(negate(operand)).fitted(ty),
        UnaryOp::BitNot => minus(int(if ty.is_signed() { -1 } else { ty.max() }), operand).into(),
        UnaryOp::Not => to_int(not(to_bool(operand))).into(),
    }
}

pub fn absolute(ty: IntType, operand: Expr) -> Operation {
    Operation::from(when(less(operand.clone(), int(0)), negate(operand.clone()), operand))
        .fitted(ty)
}

/// On integers without bounds, as in ACSL. It names each operand once.
pub fn exact(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    let constants = as_int(&left).zip(as_int(&right));
    let power =
        as_int(&right).filter(|count| (0..=64).contains(count)).map(|count| 1_i128 << count);
    let folded = constants.and_then(|(left, right)| match op {
        BinaryOp::Div => left.checked_div(right),
        BinaryOp::Rem => left.checked_rem(right),
        BinaryOp::Shr => power.map(|power| left.div_euclid(power)),
        BinaryOp::BitAnd => Some(left & right),
        BinaryOp::BitOr => Some(left | right),
        BinaryOp::BitXor => Some(left ^ right),
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Shl => None,
    });
    match (op, power) {
        _ if folded.is_some() => int(folded.unwrap_or_default()),
        (BinaryOp::Add, _) => plus(left, right),
        (BinaryOp::Sub, _) => minus(left, right),
        (BinaryOp::Mul, _) => times(left, right),
        (BinaryOp::Div, _) => call("truncate", [binary(AbsOp::Div, left, right)]),
        (BinaryOp::Rem, _) => binary(AbsOp::Rem, left, right),
        (BinaryOp::Shl, Some(power)) => times(left, int(power)),
        (BinaryOp::Shr, Some(power)) => call("floor_div", [left, int(power)]),
        (BinaryOp::Shl | BinaryOp::Shr, None) => {
            call(&format!("any_{}", operator_name(op)), [left, right])
        }
        (BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor, _) => {
            call(operator_name(op), [left, right])
        }
    }
}

pub fn on_integers(op: BinaryOp, ty: IntType, [left, right]: [Expr; 2]) -> Operation {
    let result = Operation::from(match op.is_shift() && as_int(&right).is_none() {
        // The count is owed to be in range.
        true => call(operator_name(op), [left.clone(), right.clone()]),
        false => exact(op, left.clone(), right.clone()),
    });
    match op {
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => result.fitted(ty),
        BinaryOp::Div | BinaryOp::Rem => {
            let is_partial = as_int(&right).is_none_or(|divisor| divisor == 0);
            // The remainder is undefined where the quotient is (6.5.5p6).
            let is_extreme = and([equal(left, int(ty.min())), equal(right.clone(), int(-1))]);
            (Operation { is_partial, ..result })
                .unless(Undefined::DivisionByZero, differ(right, int(0)))
                .unless(
                    Undefined::SignedOverflow,
                    if ty.is_signed() { not(is_extreme) } else { boolean(true) },
                )
        }
        BinaryOp::Shl | BinaryOp::Shr => {
            let mut valid = vec![at_most(int(0), right.clone()), less(right, int(ty.bits()))];
            valid.extend((op == BinaryOp::Shl && ty.is_signed()).then(|| at_most(int(0), left)));
            let result = result.unless(Undefined::InvalidShift, and(valid));
            if op == BinaryOp::Shl { result.fitted(ty) } else { result }
        }
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => result,
    }
}
