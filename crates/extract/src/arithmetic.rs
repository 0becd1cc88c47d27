//! C's operators on values, and what must hold for them to be defined.

use abs::syntax::BinaryOp as AbsOp;
use c::{BinaryOp, Check, CompareOp, ExprKind, IntType, UnaryOp, Undefined};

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
    Fact(Assumption, Expr),
    /// It rests on this, which tells the prover nothing.
    Listed(Assumption),
}

impl Condition {
    /// What must hold, if anything is to follow.
    pub fn owed(&self) -> Option<&Expr> {
        match self {
            Condition::Owed(_, holds) | Condition::DefinedInState(_, holds) => Some(holds),
            Condition::Cautious(..) | Condition::NoClash(..) => None,
            Condition::Fact(..) | Condition::Listed(_) => None,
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
        _ => match (as_int(&left), as_int(&right)) {
            (Some(mask), _) if !op.is_shift() => masked(op, right, mask),
            (_, Some(mask)) if !op.is_shift() => masked(op, left, mask),
            _ => call(operator_name(op), [left, right]),
        },
    }
}

/// A bit operator with one constant operand is linear arithmetic on the runs of its ones.
fn masked(op: BinaryOp, value: Expr, mask: i128) -> Expr {
    let bits = || var("bits");
    let low = |count: u32| call("modulo", [bits(), int(num_bigint::BigInt::from(1) << count)]);
    let (mut ones, mut runs) = (if mask < 0 { !mask } else { mask }, Vec::new());
    while ones != 0 {
        let start = ones.trailing_zeros();
        let end = start + (ones >> start).trailing_ones();
        runs.push(if start == 0 { low(end) } else { minus(low(end), low(start)) });
        ones = (ones >> end) << end;
    }
    let selected = runs.into_iter().reduce(plus).unwrap_or_else(|| int(0));
    let both = if mask < 0 { minus(bits(), selected) } else { selected };
    let body = match op {
        BinaryOp::BitOr => minus(plus(bits(), int(mask)), both),
        BinaryOp::BitXor => minus(plus(bits(), int(mask)), times(int(2), both)),
        BinaryOp::Add
        | BinaryOp::Sub
        | BinaryOp::Mul
        | BinaryOp::Div
        | BinaryOp::Rem
        | BinaryOp::Shl
        | BinaryOp::Shr
        | BinaryOp::BitAnd => both,
    };
    let_in(vec![(param(ty("Int"), "bits"), value)], body)
}

/// How many low bits are zero by the form of an expression, as in `x << 8`. It picks which instance
/// of a law is stated, so no proof rests on it.
pub fn clear_bits(expr: &c::Expr) -> u32 {
    use ExprKind::*;
    let count = match &expr.kind {
        Int(value) => value.trailing_zeros(),
        Convert(inner) => clear_bits(inner),
        Binary(op, left, right) => match (op, &right.kind) {
            (BinaryOp::Shl, &Int(count @ 0..64)) => clear_bits(left) + count as u32,
            (BinaryOp::Mul, _) => clear_bits(left) + clear_bits(right),
            (BinaryOp::BitAnd, _) => clear_bits(left).max(clear_bits(right)),
            (BinaryOp::BitOr | BinaryOp::BitXor, _) => clear_bits(left).min(clear_bits(right)),
            _ => 0,
        },
        Null
        | Read(_)
        | AddressOf(_)
        | Decay(_)
        | PointerCast(_)
        | Discard(_)
        | Member(..)
        | Unary(..)
        | Compare(..)
        | PointerAdd { .. }
        | PointerDiff(..)
        | And(..)
        | Or(..)
        | Conditional(..)
        | Comma(..)
        | Assign(..)
        | CompoundAssign { .. }
        | Increment { .. }
        | Call(..)
        | Float(_)
        | Function(_)
        | IntOfPointer(_)
        | PointerOfInt(_)
        | CallThrough(..)
        | Literal(..)
        | Measure(_)
        | Builtin(..) => 0,
    };
    count.min(64)
}

/// `clear` has the [`clear_bits`] of the operands.
pub fn integer(op: BinaryOp, ty: IntType, [left, right]: [Expr; 2], clear: [u32; 2]) -> Operation {
    let result = Operation::from(exact(op, left.clone(), right.clone()));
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
        _ if as_int(&left).or(as_int(&right)).is_some() => result,
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => {
            let union = fits(ty, exact(BinaryOp::BitOr, left.clone(), right.clone()));
            let apart = [(clear[0], [&left, &right]), (clear[1], [&right, &left])]
                .into_iter()
                .filter(|&(count, _)| count > 0)
                .map(|(count, [high, low])| {
                    call("bits_apart", [high.clone(), low.clone(), int(1_i128 << count)])
                });
            let laws = [
                call("bit_laws", [left.clone(), right.clone()]),
                union,
                fits(ty, result.value.clone()),
            ];
            let laws = and(laws.into_iter().chain(apart));
            result.with(Condition::Fact(Assumption::BitFacts, laws))
        }
    }
}
