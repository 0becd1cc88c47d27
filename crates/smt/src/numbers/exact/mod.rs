//! A query as bit-vectors, wide enough that nothing wraps.
//!
//! What they cannot hold, such as a read of an array, is a leaf that may have any value. So each model
//! of the query gives one of the translation.

mod floating;
mod ground;
mod integers;
mod leaves;
mod writer;

use num_bigint::BigInt;

use super::rewrite;
use crate::print::Script;
use crate::solver::{Dialect, Value};
use crate::terms::{FloatOp, Op, RealOp, Sort, Term, Terms, power_of_two};
use writer::{Span, Writer};

/// A larger query is left to arithmetic.
const MOST_TERMS: usize = 20_000;

pub struct Problem {
    pub script: Script,
    /// It multiplies or divides unknowns, or computes with floating point.
    pub has_circuits: bool,
    /// The comparisons and the leaves among truth values, each with its translation.
    atoms: Vec<(Term, String)>,
    /// What the script observes.
    observed: Vec<(Term, Span)>,
}

/// Which terms are translated.
#[derive(Clone, Copy)]
struct Theory {
    with_floats: bool,
}

impl Theory {
    fn holds(self, terms: &Terms, term: Term) -> bool {
        let is_held = |it: Term| matches!(terms.sort(it), Sort::INT | Sort::BOOL);
        match terms.view(term) {
            (Op::Bool(_) | Op::Int(_) | Op::Not | Op::And | Op::Or | Op::AtMost, _) => true,
            (Op::Add | Op::Multiply | Op::Divide(_) | Op::Bits(_), _) => true,
            (Op::Ite | Op::Equal, args) => is_held(args[1]),
            (Op::Real(RealOp::FromInt), _) => true,
            (Op::Float(FloatOp::Value), _) => false,
            (Op::Float(FloatOp::Nearest(_)), &[real]) => {
                self.with_floats && terms.as_whole(real).is_some()
            }
            (Op::Float(FloatOp::Less | FloatOp::AtMost | FloatOp::Negate), _) => true,
            (Op::Float(_), _) => self.with_floats,
            _ => false,
        }
    }

    /// The terms that are translated, each after its arguments, and the leaves below them.
    fn parts(self, terms: &Terms, roots: &[Term]) -> (Vec<Term>, Vec<Term>) {
        let mut leaves = Vec::new();
        let inner = terms.walk(roots, |term| {
            let is_held = self.holds(terms, term);
            leaves.extend((!is_held).then_some(term));
            is_held
        });
        (inner, leaves)
    }
}

pub fn is_operation(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term), Op::Bits(_) | Op::Float(_))
}

/// The integers from which the operations are computed.
pub fn inputs(terms: &Terms, assertions: &[Term]) -> Vec<Term> {
    let mut operations = terms.walk(assertions, |it| terms.has_operation(it));
    operations.retain(|&it| is_operation(terms, it) && terms.is_closed(it));
    let operands = Vec::from_iter(operations.iter().flat_map(|&it| terms.args(it)).copied());
    let mut leaves = Theory { with_floats: true }.parts(terms, &operands).1;
    leaves.retain(|&it| terms.sort(it) == Sort::INT && !is_operation(terms, it));
    leaves
}

/// None if it has no operation to translate, or is too large.
pub fn translate(terms: &mut Terms, assertions: &[Term], with_floats: bool) -> Option<Problem> {
    let theory = Theory { with_floats };
    let facts = ground::facts(terms, assertions);
    let facts = rewrite::wraps_without_tests(terms, &facts);
    let facts = rewrite::powers_as_shifts(terms, &facts);
    let facts = ground::slice(terms, theory, &facts);
    let (inner, leaves) = theory.parts(terms, &facts);
    if facts.is_empty() || inner.len() > MOST_TERMS {
        return None;
    }
    let mut writer = Writer::new(terms, &inner);
    let bounds = leaves::Bounds::of(terms, &facts, &inner);
    leaves.iter().for_each(|&leaf| writer.leaf(leaf, &bounds));
    inner.iter().try_for_each(|&term| writer.translate(term))?;

    let is_test = |&it: &Term| terms.args(it).iter().any(|&arg| terms.sort(arg) == Sort::INT);
    let mut atoms = Vec::from_iter(inner.iter().copied().filter(is_test).chain(leaves));
    atoms.retain(|&it| terms.sort(it) == Sort::BOOL);
    let atoms = writer.formulas_of(&atoms);
    let operations = Vec::from_iter(inner.into_iter().filter(|&it| is_operation(terms, it)));
    let mut observed = [theory.parts(terms, &operations).1, operations].concat();
    observed.retain(|&it| terms.sort(it) == Sort::INT);
    let has_circuits = writer.gates > 0;
    let (script, spans) = writer.finish(&facts, &observed);
    Some(Problem {
        script,
        has_circuits,
        atoms,
        observed: observed.into_iter().zip(spans).collect(),
    })
}

impl Problem {
    /// The vectors beside the assertions as they are, where the two agree on each comparison. So
    /// arithmetic sees to indices and arrays, and the vectors to bits.
    pub fn beside(&self, dialect: &dyn Dialect, terms: &mut Terms, assertions: &[Term]) -> Script {
        let atoms = Vec::from_iter(self.atoms.iter().map(|(atom, _)| *atom));
        let [assertions, atoms] = [assertions, &atoms].map(|it| rewrite::masks_as_sums(terms, it));
        let Script { mut commands, observed } = dialect.script(terms, &assertions, &atoms);
        commands += &self.script.commands;
        for (atom, (_, formula)) in observed.iter().zip(&self.atoms) {
            commands += &format!("(assert (= {atom} {formula}))\n");
        }
        Script { commands, observed: Vec::new() }
    }

    /// The operations and the leaves that they read, with their values in a model.
    pub fn pins(&self, terms: &mut Terms, values: &[Value]) -> Vec<(Term, Term)> {
        let pin = |((term, span), value): (&(Term, Span), &Value)| {
            let Value::Int(bits) = value else { return None };
            let is_negative = span.is_signed() && bits.bit((span.width() - 1).into());
            let excess = if is_negative { power_of_two(span.width()) } else { BigInt::ZERO };
            Some((*term, terms.int(bits - excess)))
        };
        self.observed.iter().zip(values).filter_map(pin).collect()
    }
}
