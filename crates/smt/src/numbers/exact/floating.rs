//! Floating point, in the solver's own theory of it.

use super::writer::{Span, Vector, Writer, all, any, choice, not};
use crate::terms::{FloatOp, Precision, Rounding, Term};

const DOUBLE: &str = "(_ to_fp 11 53)";
const SINGLE: &str = "(_ to_fp 8 24)";

/// A conversion to an integer is exact below 2^65, and unknown above.
const TRUNCATED_BITS: u32 = 66;
const TRUNCATED_LIMIT: f64 = (1_u128 << (TRUNCATED_BITS - 1)) as f64;

fn narrowed(number: &str) -> String {
    format!("({DOUBLE} RNE ({SINGLE} RNE {number}))")
}

/// In the measure of an integer product, of which the solver can bear a few.
fn gates(op: FloatOp) -> u32 {
    match op {
        FloatOp::Divide | FloatOp::SquareRoot => 24_000,
        FloatOp::Multiply => 12_000,
        FloatOp::Add | FloatOp::Subtract => 2_000,
        FloatOp::Negate => 0,
        _ => 500,
    }
}

impl Writer<'_> {
    fn number(&self, operand: Term) -> String {
        let bits = &self.vectors[&operand];
        let fits = bits.lies_in(&Span::natural_below(64));
        choice(&fits, format!("({DOUBLE} {})", bits.at(64)), "(_ NaN 11 53)".into())
    }

    /// All that lies beyond an end outside 64 bits is NaN, as that end is.
    fn float_doubt(&self, operand: Term) -> String {
        let cutoff = self.cutoff(operand);
        match cutoff.spares(&Span::natural_below(64)) {
            true => cutoff.doubt,
            false => self.vectors[&operand].doubt.clone(),
        }
    }

    pub fn float_test(&mut self, op: FloatOp, args: &[Term]) -> Option<String> {
        let holds = match (op, &Vec::from_iter(args.iter().map(|&it| self.number(it)))[..]) {
            (FloatOp::Less, [a, b]) => format!("(fp.lt {a} {b})"),
            (FloatOp::AtMost, [a, b]) => format!("(fp.leq {a} {b})"),
            (FloatOp::IsSingle, [a]) => format!("(= {a} {})", narrowed(a)),
            _ => return None,
        };
        Some(self.unless(&any(args.iter().map(|&it| self.float_doubt(it))), holds))
    }

    pub fn float_operation(&mut self, op: FloatOp, args: &[Term]) -> Option<Vector> {
        if !self.affords(gates(op)) {
            return Some(self.anything());
        }
        let doubt = any(args.iter().map(|&it| self.float_doubt(it)));
        let doubt = self.named("Bool", doubt);
        let value = match (op, &Vec::from_iter(args.iter().map(|&it| self.number(it)))[..]) {
            (FloatOp::Truncate, [a]) => return Some(self.truncated(a, doubt)),
            (FloatOp::Nearest(precision), _) => {
                let whole = self.vectors[&args[0]].clone();
                let bits = whole.at(whole.span.signed_width().max(TRUNCATED_BITS));
                let value = match precision {
                    Precision::Double => format!("({DOUBLE} RNE {bits})"),
                    Precision::Single => format!("({DOUBLE} RNE ({SINGLE} RNE {bits}))"),
                };
                return Some(self.bits_of(&value, whole.doubt));
            }
            (FloatOp::Negate, [a]) => format!("(fp.neg {a})"),
            (FloatOp::Add, [a, b]) => format!("(fp.add RNE {a} {b})"),
            (FloatOp::Subtract, [a, b]) => format!("(fp.sub RNE {a} {b})"),
            (FloatOp::Multiply, [a, b]) => format!("(fp.mul RNE {a} {b})"),
            (FloatOp::Divide, [a, b]) => format!("(fp.div RNE {a} {b})"),
            (FloatOp::SquareRoot, [a]) => format!("(fp.sqrt RNE {a})"),
            (FloatOp::Narrow, [a]) => narrowed(a),
            (FloatOp::Integral(rounding), [a]) => {
                let mode = match rounding {
                    Rounding::Down => "RTN",
                    Rounding::Up => "RTP",
                    Rounding::TowardZero => "RTZ",
                    Rounding::HalfAway => "RNA",
                    Rounding::HalfEven => "RNE",
                };
                format!("(fp.roundToIntegral {mode} {a})")
            }
            _ => return None,
        };
        Some(self.bits_of(&value, doubt))
    }

    /// For a NaN, those of any.
    fn bits_of(&mut self, number: &str, doubt: String) -> Vector {
        let bits = self.unknown(Span::natural_below(64));
        self.assert(&format!("(= ({DOUBLE} {}) {number})", bits.text));
        Vector { doubt, ..bits }
    }

    fn truncated(&mut self, number: &str, doubt: String) -> Vector {
        let limit = format!("({DOUBLE} (_ bv{} 64))", TRUNCATED_LIMIT.to_bits());
        let fits = self.named("Bool", format!("(fp.lt (fp.abs {number}) {limit})"));
        let text = format!("((_ fp.to_sbv {TRUNCATED_BITS}) RTZ {number})");
        let is_sure = all([fits, not(&doubt)]);
        self.vector(text, TRUNCATED_BITS, Span::signed(TRUNCATED_BITS), not(&is_sure))
    }
}
