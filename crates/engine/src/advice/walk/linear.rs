//! Sums of values that a contract can name, and how a person would write them.

use std::collections::BTreeMap;
use std::fmt;

use c::{BinaryOp, CompareOp};

use crate::advice::quoting::operand;

/// No longer text is worth suggesting.
const LONGEST: usize = 48;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    /// Each text, such as `n` or `s->length`, with its factor, which is not 0.
    parts: BTreeMap<String, i64>,
    pub constant: i64,
}

impl Linear {
    pub fn number(constant: i64) -> Linear {
        Linear { parts: BTreeMap::new(), constant }
    }

    pub fn named(text: String) -> Option<Linear> {
        (text.len() <= LONGEST).then(|| Linear { parts: BTreeMap::from([(text, 1)]), constant: 0 })
    }

    pub fn as_number(&self) -> Option<i64> {
        self.parts.is_empty().then_some(self.constant)
    }

    /// Its one text, if only a number is added to that.
    pub fn sole_name(&self) -> Option<&str> {
        let (name, factor) = self.parts.first_key_value()?;
        (self.parts.len() == 1 && *factor == 1).then_some(name)
    }

    pub fn has_positive_part(&self) -> bool {
        self.parts.values().any(|factor| *factor > 0)
    }

    pub fn shares_a_name_with(&self, other: &Linear) -> bool {
        self.parts.keys().any(|name| other.parts.contains_key(name))
    }

    pub fn with_constant(&self, constant: i64) -> Linear {
        Linear { parts: self.parts.clone(), constant }
    }

    /// `self + factor * other`.
    pub fn plus(&self, factor: i64, other: &Linear) -> Option<Linear> {
        // Small numbers can be negated and stepped with no further check.
        let add = |sum: i64, value: i64| {
            sum.checked_add(value.checked_mul(factor)?).filter(|it| it.unsigned_abs() < 1 << 62)
        };
        let mut parts = self.parts.clone();
        for (name, &value) in &other.parts {
            let sum = parts.entry(name.clone()).or_default();
            *sum = add(*sum, value)?;
        }
        parts.retain(|_, factor| *factor != 0);
        (parts.len() <= 4)
            .then_some(Linear { parts, constant: add(self.constant, other.constant)? })
    }

    pub fn minus(&self, other: &Linear) -> Option<Linear> {
        self.plus(-1, other)
    }

    pub fn shifted(&self, by: i64) -> Linear {
        self.with_constant(self.constant.saturating_add(by))
    }

    pub fn negated(&self) -> Option<Linear> {
        Linear::default().minus(self)
    }

    pub fn apply(&self, op: BinaryOp, other: &Linear) -> Option<Linear> {
        match (op, self.as_number(), other.as_number()) {
            (BinaryOp::Add, ..) => self.plus(1, other),
            (BinaryOp::Sub, ..) => self.minus(other),
            (BinaryOp::Mul, Some(factor), _) => Linear::default().plus(factor, other),
            (BinaryOp::Mul, _, Some(factor)) => Linear::default().plus(factor, self),
            _ => {
                let [left, right] = [self, other].map(|it| operand(&it.to_string()));
                let text = format!("{left} {} {right}", op.symbol());
                Linear::named(if op == BinaryOp::Mul { text } else { format!("({text})") })
            }
        }
    }

    /// The parts with a positive factor and the rest, so that `self` is their difference.
    fn sides(&self) -> (Linear, Linear) {
        let side = |sign: i64| {
            let parts = self.parts.iter().filter(|(_, factor)| factor.signum() == sign);
            Linear {
                parts: parts.map(|(name, it)| (name.clone(), it.abs())).collect(),
                constant: 0,
            }
        };
        (side(1), side(-1))
    }

    /// `self >= 0`, with no minus sign and no `+ 1` that can be avoided.
    pub fn is_not_negative(&self) -> String {
        let ((high, low), constant) = (self.sides(), self.constant);
        match (high.parts.is_empty(), low.parts.is_empty(), constant) {
            (_, true, -1) => format!("{high} > 0"),
            (_, true, _) => format!("{high} >= {}", -constant),
            (_, _, -1) | (false, _, ..0) => format!("{} < {high}", low.shifted(-constant - 1)),
            _ => format!("{low} <= {}", high.shifted(constant)),
        }
    }

    /// `self == 0` or `self != 0`.
    pub fn equation(&self, op: CompareOp) -> String {
        match self.sides() {
            (high, low) if high.parts.is_empty() => {
                format!("{low} {} {}", op.symbol(), self.constant)
            }
            (high, low) => format!("{high} {} {}", op.symbol(), low.shifted(-self.constant)),
        }
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let named = self.parts.iter().map(|(name, factor)| match factor.abs() {
            1 => (*factor < 0, name.clone()),
            size => (*factor < 0, format!("{size} * {name}")),
        });
        let mut terms = Vec::from_iter(named);
        if self.constant != 0 || terms.is_empty() {
            terms.push((self.constant < 0, self.constant.unsigned_abs().to_string()));
        }
        terms.sort_by_key(|(is_negative, _)| *is_negative);
        for (at, (is_negative, text)) in terms.iter().enumerate() {
            let signs = if at == 0 { ["", "-"] } else { [" + ", " - "] };
            write!(out, "{}{text}", signs[usize::from(*is_negative)])?;
        }
        Ok(())
    }
}
