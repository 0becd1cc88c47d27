//! What any query says of bit operators and of floating point: the part that is linear arithmetic.

use std::fmt::Write;

use crate::terms::{BitOp, FloatOp, LONGEST_SHIFT, Op, Sort, power_of_two};

const SIGN: u64 = 1 << 63;

/// The name of what is declared or defined, and the command for that.
type Definition = (&'static str, String);

fn definition(name: &'static str, parameters: &[&str], result: &str, body: &str) -> Definition {
    let parameters = Vec::from_iter(parameters.iter().map(|it| format!("({it} Int)"))).join(" ");
    (name, format!("(define-fun {name} ({parameters}) {result} {body})\n"))
}

fn declaration(name: &'static str, (parameters, result): (&[Sort], Sort)) -> Definition {
    let word = |&sort: &Sort| match sort {
        Sort::BOOL => "Bool",
        Sort::REAL => "Real",
        _ => "Int",
    };
    let parameters = Vec::from_iter(parameters.iter().map(word)).join(" ");
    (name, format!("(declare-fun {name} ({parameters}) {})\n", word(&result)))
}

/// All that the operator needs, in order.
pub fn definitions(op: &Op) -> Vec<Definition> {
    match *op {
        Op::Bits(op) => of_bits(op),
        Op::Float(op) => of_float(op),
        _ => Vec::new(),
    }
}

fn of_bits(op: BitOp) -> Vec<Definition> {
    let and = declaration(BitOp::And.name(), (&[Sort::INT; 2], Sort::INT));
    let own = |body: &str| definition(op.name(), &["a", "b"], "Int", body);
    match op {
        BitOp::And => vec![and],
        BitOp::Or => vec![and, own("(- (+ a b) (bits.and a b))")],
        BitOp::Xor => vec![and, own("(- (+ a b) (* 2 (bits.and a b)))")],
        BitOp::ShiftLeft | BitOp::ShiftRight => {
            let operator = if op == BitOp::ShiftLeft { "*" } else { "div" };
            let shifted = |count| format!("({operator} a {})", power_of_two(count));
            let mut cases = String::new();
            for count in 0..LONGEST_SHIFT {
                let gap = if count % 4 == 0 { "\n  " } else { " " };
                let _ = write!(cases, "{gap}(ite (= b {count}) {}", shifted(count));
            }
            let closing = ")".repeat(LONGEST_SHIFT as usize);
            vec![own(&format!("{cases} {}{closing}", shifted(LONGEST_SHIFT)))]
        }
    }
}

fn of_float(op: FloatOp) -> Vec<Definition> {
    let (top, bottom) = (f64::INFINITY.to_bits(), f64::NEG_INFINITY.to_bits());
    match op {
        // Numbers of one sign are ordered as their bits are.
        FloatOp::Less | FloatOp::AtMost => {
            let is_number = format!("(or (<= 0 a {top}) (<= {SIGN} a {bottom}))");
            let rank = format!("(ite (< a {SIGN}) a (- {SIGN} a))");
            let order = if op == FloatOp::Less { "<" } else { "<=" };
            let holds = format!(
                "(and (float.is_number a) (float.is_number b) ({order} (float.rank a) (float.rank b)))"
            );
            vec![
                definition("float.is_number", &["a"], "Bool", &is_number),
                definition("float.rank", &["a"], "Int", &rank),
                definition(op.name(), &["a", "b"], "Bool", &holds),
            ]
        }
        FloatOp::Negate => {
            let flipped = format!("(ite (< a {SIGN}) (+ a {SIGN}) (- a {SIGN}))");
            let body = format!("(ite (<= 0 a {0}) {flipped} {0})", u64::MAX);
            vec![definition(op.name(), &["a"], "Int", &body)]
        }
        _ => vec![declaration(op.name(), op.signature())],
    }
}
