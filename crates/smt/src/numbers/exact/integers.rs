//! Arithmetic and bit operators on vectors.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::writer::{Span, Vector, Writer, any, choice};
use crate::terms::{BitOp, Division, LONGEST_SHIFT, Op, RealOp, Term, exponent_of};

const MOST_BITS: u32 = 400;

/// Past about this many gates, a product or a quotient is an unknown number.
const MOST_GATES: u32 = 40_000;

/// Enough for the count of any shift.
const COUNT_BITS: u32 = 8;

fn doubt(operands: &[&Vector]) -> String {
    any(operands.iter().map(|it| it.doubt.clone()))
}

impl Writer<'_> {
    pub fn integer(&mut self, term: Term) -> Option<Vector> {
        let (op, args) = self.terms.view(term);
        let operands = Vec::from_iter(args.iter().filter_map(|it| self.vectors.get(it).cloned()));
        let vector = match (op, &operands[..]) {
            (Op::Int(value), _) => Vector::constant(value),
            (Op::Real(RealOp::FromInt), [whole]) => whole.clone(),
            (Op::Ite, [then, otherwise]) => {
                self.either(&self.formulas[&args[0]].clone(), then, otherwise)
            }
            (Op::Add, [first, rest @ ..]) => {
                let span = rest.iter().fold(first.span.clone(), |sum, it| sum.plus(&it.span));
                self.modular("bvadd", &Vec::from_iter(&operands), span)
            }
            (Op::Multiply, [left, right]) => self.product(left, right),
            (&Op::Divide(division), [left, right]) => self.division(division, left, right),
            (&Op::Bits(op), [value, count]) if op.is_shift() => self.shift(op, value, count),
            (&Op::Bits(op), [left, right]) => self.bitwise(op, left, right),
            (&Op::Float(op), _) => self.float_operation(op, args)?,
            _ => return None,
        };
        (vector.span.width() <= MOST_BITS).then_some(vector)
    }

    fn either(&mut self, test: &str, then: &Vector, otherwise: &Vector) -> Vector {
        if let Ok(truth) = test.parse::<bool>() {
            return if truth { then.clone() } else { otherwise.clone() };
        }
        let span = then.span.hull(&otherwise.span);
        let text = choice(test, then.at(span.width()), otherwise.at(span.width()));
        self.vector(
            text,
            span.width(),
            span,
            choice(test, then.doubt.clone(), otherwise.doubt.clone()),
        )
    }

    /// For an operator whose low bits depend only on the low bits of its operands.
    fn modular(&mut self, operator: &str, operands: &[&Vector], span: Span) -> Vector {
        let texts = Vec::from_iter(operands.iter().map(|it| it.at(span.width())));
        self.vector(
            format!("({operator} {})", texts.join(" ")),
            span.width(),
            span,
            doubt(operands),
        )
    }

    /// Counts the gates, unless they are too many.
    pub fn affords(&mut self, gates: u32) -> bool {
        let fits = self.gates + gates <= MOST_GATES;
        self.gates += if fits { gates } else { 0 };
        fits
    }

    /// Whatever is compared with it is in doubt.
    pub fn anything(&self) -> Vector {
        Vector { doubt: "true".into(), ..Vector::constant(&BigInt::ZERO) }
    }

    fn product(&mut self, left: &Vector, right: &Vector) -> Vector {
        let is_linear = self.is_numeral(left) || self.is_numeral(right);
        if !is_linear && !self.affords(left.span.width() * right.span.width()) {
            return self.anything();
        }
        self.modular("bvmul", &[left, right], left.span.times(&right.span))
    }

    fn is_numeral(&self, vector: &Vector) -> bool {
        vector.span.low == vector.span.high
    }

    fn division(&mut self, division: Division, left: &Vector, right: &Vector) -> Vector {
        let rounds_down = matches!(division, Division::Div | Division::Mod);
        let is_quotient = matches!(division, Division::Div | Division::Quotient);
        let power = exponent_of(&right.span.low).filter(|_| self.is_numeral(right));
        if let Some(bits) = power.filter(|_| rounds_down || !left.span.is_signed()) {
            let (span, doubt) = (Span::natural_below(bits), doubt(&[left, right]));
            if !is_quotient {
                return self.vector(left.at(span.width()), span.width(), span, doubt);
            }
            let width = left.span.width().max(bits + 1);
            let span = Span { low: &left.span.low >> bits, high: &left.span.high >> bits };
            let (top, whole) = (bits + span.width() - 1, left.at(width + 1));
            return self.vector(
                format!("((_ extract {top} {bits}) {whole})"),
                span.width(),
                span,
                doubt,
            );
        }
        let both = left.span.hull(&right.span);
        let width = both.width() + u32::from(both.is_signed());
        if !self.affords(width * width) {
            return self.anything();
        }
        let [a, b] = [left, right].map(|it| it.at(width));
        let text = match (both.is_signed(), division) {
            (false, _) if is_quotient => format!("(bvudiv {a} {b})"),
            (false, _) => format!("(bvurem {a} {b})"),
            (true, Division::Quotient) => format!("(bvsdiv {a} {b})"),
            (true, Division::Remainder) => format!("(bvsrem {a} {b})"),
            (true, Division::Mod) => format!("(bvsmod {a} {b})"),
            (true, Division::Div) => format!("(bvsdiv (bvsub {a} (bvsmod {a} {b})) {b})"),
        };
        let largest = |it: &Vector| it.span.low.abs().max(it.span.high.abs()).max(BigInt::one());
        let high = if is_quotient { largest(left) } else { largest(right) - 1 };
        let is_natural = !both.is_signed() || division == Division::Mod;
        let span = Span { low: if is_natural { BigInt::ZERO } else { -&high }, high };
        let zero = Vector::constant(&BigInt::ZERO);
        let is_unknown = match rounds_down || right.span.low.is_positive() {
            true => right.at_most(&zero),
            false => right.equals(&zero),
        };
        self.vector(text, width, span, any([doubt(&[left, right]), is_unknown]))
    }

    fn shift(&mut self, op: BitOp, value: &Vector, count: &Vector) -> Vector {
        let longest = Vector::constant(&LONGEST_SHIFT.into());
        let valid = Span { low: BigInt::ZERO, high: LONGEST_SHIFT.into() };
        let is_valid = count.lies_in(&valid);
        let counts = if is_valid == "true" { &count.span } else { &valid };
        let is_left = op == BitOp::ShiftLeft;
        let span = value.span.by_corners(counts, |value, count| {
            let count = count.to_u32().unwrap_or(LONGEST_SHIFT);
            if is_left { value << count } else { value >> count }
        });
        let operator = match (is_left, value.span.is_signed()) {
            (true, _) => "bvshl",
            (false, true) => "bvashr",
            (false, false) => "bvlshr",
        };
        let width = span.width().max(value.span.width()).max(COUNT_BITS);
        let by = choice(&is_valid, count.at(COUNT_BITS), longest.at(COUNT_BITS));
        let text = format!(
            "({operator} {} ((_ zero_extend {}) {by}))",
            value.at(width),
            width - COUNT_BITS
        );
        self.vector(text, width, span, doubt(&[value, count]))
    }

    fn bitwise(&mut self, op: BitOp, left: &Vector, right: &Vector) -> Vector {
        let both = left.span.hull(&right.span);
        let natural = [left, right].into_iter().filter(|it| !it.span.is_signed());
        let span = match natural.map(|it| &it.span.high).min() {
            Some(high) if op == BitOp::And => Span { low: BigInt::ZERO, high: high.clone() },
            _ if both.is_signed() => Span::signed(both.width()),
            _ => Span::natural_below(both.width()),
        };
        let operator = match op {
            BitOp::And => "bvand",
            BitOp::Or => "bvor",
            _ => "bvxor",
        };
        self.modular(operator, &[left, right], span)
    }
}
