//! The text of the translation, and its connectives.

use std::fmt::Write;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::print::Script;
use crate::terms::{Op, Sort, Term, Terms, power_of_two};

/// A longer text gets a name.
const INLINE_BYTES: usize = 24;

/// The values that an integer may have, which also fix how its vector is read.
#[derive(Clone, PartialEq)]
pub struct Span {
    pub low: BigInt,
    pub high: BigInt,
}

impl Span {
    pub fn point(value: &BigInt) -> Span {
        Span { low: value.clone(), high: value.clone() }
    }

    pub fn natural_below(bits: u32) -> Span {
        Span { low: BigInt::ZERO, high: power_of_two(bits) - 1 }
    }

    pub fn signed(bits: u32) -> Span {
        Span { low: -power_of_two(bits - 1), high: power_of_two(bits - 1) - 1 }
    }

    pub fn is_signed(&self) -> bool {
        self.low.is_negative()
    }

    pub fn signed_width(&self) -> u32 {
        let bits = |end: &BigInt| if end.is_negative() { (!end).bits() } else { end.bits() };
        bits(&self.low).max(bits(&self.high)) as u32 + 1
    }

    pub fn width(&self) -> u32 {
        (self.signed_width() - u32::from(!self.is_signed())).max(1)
    }

    pub fn hull(&self, other: &Span) -> Span {
        Span {
            low: (&self.low).min(&other.low).clone(),
            high: (&self.high).max(&other.high).clone(),
        }
    }

    pub fn plus(&self, other: &Span) -> Span {
        Span { low: &self.low + &other.low, high: &self.high + &other.high }
    }

    pub fn times(&self, other: &Span) -> Span {
        self.by_corners(other, |one, other| one * other)
    }

    /// For an operation that is monotonic in each operand.
    pub fn by_corners(&self, other: &Span, apply: impl Fn(&BigInt, &BigInt) -> BigInt) -> Span {
        let [one, two] = [&self.low, &self.high].map(|own| {
            Span::point(&apply(own, &other.low)).hull(&Span::point(&apply(own, &other.high)))
        });
        one.hull(&two)
    }
}

#[derive(Clone)]
pub struct Vector {
    /// It has the width of its span.
    pub text: String,
    pub span: Span,
    /// Unless this formula holds, the vector has the value of its term.
    pub doubt: String,
}

/// Unless `doubt` holds, a vector has the value of its term, or both lie at or beyond one of these ends.
#[derive(Clone, PartialEq)]
pub struct Cutoff {
    pub below: Option<BigInt>,
    pub above: Option<BigInt>,
    pub doubt: String,
}

impl Cutoff {
    pub fn spares(&self, span: &Span) -> bool {
        self.below.as_ref().is_none_or(|end| *end < span.low)
            && self.above.as_ref().is_none_or(|end| span.high < *end)
    }
}

fn numeral(value: &BigInt, width: u32) -> String {
    format!("(_ bv{} {width})", value.mod_floor(&power_of_two(width)))
}

fn sort(width: u32) -> String {
    format!("(_ BitVec {width})")
}

impl Vector {
    pub fn constant(value: &BigInt) -> Vector {
        let span = Span::point(value);
        Vector { text: numeral(value, span.width()), span, doubt: "false".into() }
    }

    /// Its value modulo `2^width`.
    pub fn at(&self, width: u32) -> String {
        let (own, text) = (self.span.width(), &self.text);
        match width.checked_sub(own) {
            _ if self.span.low == self.span.high => numeral(&self.span.low, width),
            Some(0) => text.clone(),
            Some(more) if self.span.is_signed() => format!("((_ sign_extend {more}) {text})"),
            Some(more) => format!("((_ zero_extend {more}) {text})"),
            None => format!("((_ extract {} 0) {text})", width - 1),
        }
    }

    pub fn at_most(&self, other: &Vector) -> String {
        if self.span.high <= other.span.low || self.span.low > other.span.high {
            return (self.span.high <= other.span.low).to_string();
        }
        let both = self.span.hull(&other.span);
        let order = if both.is_signed() { "bvsle" } else { "bvule" };
        format!("({order} {} {})", self.at(both.width()), other.at(both.width()))
    }

    pub fn equals(&self, other: &Vector) -> String {
        let width = self.span.hull(&other.span).width();
        format!("(= {} {})", self.at(width), other.at(width))
    }

    pub fn lies_in(&self, span: &Span) -> String {
        all([
            Vector::constant(&span.low).at_most(self),
            self.at_most(&Vector::constant(&span.high)),
        ])
    }
}

fn connect(word: &str, decisive: bool, operands: impl IntoIterator<Item = String>) -> String {
    let [decisive, neutral] = [decisive, !decisive].map(|it| it.to_string());
    let mut operands = Vec::from_iter(operands.into_iter().filter(|it| *it != neutral));
    operands.dedup();
    match &operands[..] {
        _ if operands.contains(&decisive) => decisive,
        [] => neutral,
        [only] => only.clone(),
        _ => format!("({word} {})", operands.join(" ")),
    }
}

pub fn all(operands: impl IntoIterator<Item = String>) -> String {
    connect("and", false, operands)
}

pub fn any(operands: impl IntoIterator<Item = String>) -> String {
    connect("or", true, operands)
}

pub fn not(formula: &str) -> String {
    formula.parse().map_or_else(|_| format!("(not {formula})"), |it: bool| (!it).to_string())
}

pub fn choice(test: &str, then: String, otherwise: String) -> String {
    match test {
        _ if then == otherwise => then,
        "true" => then,
        "false" => otherwise,
        _ => format!("(ite {test} {then} {otherwise})"),
    }
}

pub struct Writer<'t> {
    pub terms: &'t Terms,
    commands: String,
    names: usize,
    pub formulas: FxHashMap<Term, String>,
    pub vectors: FxHashMap<Term, Vector>,
    pub cutoffs: FxHashMap<Term, Cutoff>,
    float_operands: FxHashSet<Term>,
    /// About how many gates the products and quotients take so far.
    pub gates: u32,
}

impl<'t> Writer<'t> {
    pub fn new(terms: &'t Terms, inner: &[Term]) -> Writer<'t> {
        let mut float_operands = FxHashSet::default();
        for &term in inner.iter().rev() {
            match terms.view(term) {
                (Op::Float(_), args) => float_operands.extend(args),
                (Op::Ite, [_, arms @ ..]) if float_operands.contains(&term) => {
                    float_operands.extend(arms);
                }
                _ => {}
            }
        }
        Writer {
            terms,
            commands: String::new(),
            names: 0,
            formulas: FxHashMap::default(),
            vectors: FxHashMap::default(),
            cutoffs: FxHashMap::default(),
            float_operands,
            gates: 0,
        }
    }

    pub fn names_float(&self, term: Term) -> bool {
        self.float_operands.contains(&term)
    }

    pub fn declare(&mut self, sort: &str) -> String {
        self.names += 1;
        let _ = writeln!(self.commands, "(declare-const vector.{} {sort})", self.names);
        format!("vector.{}", self.names)
    }

    pub fn named(&mut self, sort: &str, text: String) -> String {
        if text.len() <= INLINE_BYTES {
            return text;
        }
        self.names += 1;
        let _ = writeln!(self.commands, "(define-fun part.{} () {sort} {text})", self.names);
        format!("part.{}", self.names)
    }

    pub fn assert(&mut self, formula: &str) {
        if formula != "true" {
            let _ = writeln!(self.commands, "(assert {formula})");
        }
    }

    /// Any value of the span.
    pub fn unknown(&mut self, span: Span) -> Vector {
        let width = span.width();
        let whole = if span.is_signed() { Span::signed(width) } else { Span::natural_below(width) };
        let vector =
            Vector { text: self.declare(&sort(width)), span: whole, doubt: "false".into() };
        self.assert(&vector.lies_in(&span));
        Vector { span, ..vector }
    }

    /// `text` has `width` bits, which is no fewer than the span needs.
    pub fn vector(&mut self, text: String, width: u32, span: Span, doubt: String) -> Vector {
        let own = span.width();
        let text = if own < width { format!("((_ extract {} 0) {text})", own - 1) } else { text };
        Vector { text: self.named(&sort(own), text), span, doubt: self.named("Bool", doubt) }
    }

    /// The formula, or any truth value where there is doubt.
    pub fn unless(&mut self, doubt: &str, formula: String) -> String {
        if doubt == "false" { formula } else { choice(doubt, self.declare("Bool"), formula) }
    }

    /// Its arguments have been translated. None if it would be too wide.
    pub fn translate(&mut self, term: Term) -> Option<()> {
        if self.terms.sort(term) == Sort::BOOL {
            let formula = self.formula(term)?;
            let formula = self.named("Bool", formula);
            self.formulas.insert(term, formula);
        } else {
            let vector = self.integer(term)?;
            self.vectors.insert(term, vector);
            self.note_choice(term);
        }
        Some(())
    }

    fn formula(&mut self, term: Term) -> Option<String> {
        let (terms, formula) = (self.terms, |it: &Term| self.formulas[it].clone());
        Some(match terms.view(term) {
            (Op::Bool(truth), _) => truth.to_string(),
            (Op::Not, [inner]) => not(&formula(inner)),
            (Op::And, args) => all(args.iter().map(formula)),
            (Op::Or, args) => any(args.iter().map(formula)),
            (Op::Ite, [test, then, otherwise]) => {
                choice(&formula(test), formula(then), formula(otherwise))
            }
            (Op::Equal, [left, right]) if terms.sort(*left) == Sort::BOOL => {
                format!("(= {} {})", formula(left), formula(right))
            }
            (Op::Equal, &[left, right]) => self.equation(left, right),
            (Op::AtMost, &[left, right]) => {
                let holds = self.vectors[&left].at_most(&self.vectors[&right]);
                self.unless(&self.doubt_of_comparison(left, right), holds)
            }
            (&Op::Float(op), args) => self.float_test(op, args)?,
            _ => return None,
        })
    }

    fn equation(&mut self, left: Term, right: Term) -> String {
        let holds = self.vectors[&left].equals(&self.vectors[&right]);
        let [one, other] =
            [left, right].map(|it| self.cutoffs.get(&it).filter(|_| *self.terms.op(it) != Op::Ite));
        // Equal leaves that are cut off alike are equal as vectors.
        let is_needed = one.is_some() && one == other;
        let doubtful = self.unless(&self.doubt_of_comparison(left, right), holds.clone());
        if is_needed { all([holds, doubtful]) } else { doubtful }
    }

    /// The formula of each of these truth values.
    pub fn formulas_of(&self, atoms: &[Term]) -> Vec<(Term, String)> {
        atoms.iter().map(|&atom| (atom, self.formulas[&atom].clone())).collect()
    }

    pub fn finish(mut self, facts: &[Term], observed: &[Term]) -> (Script, Vec<Span>) {
        facts.iter().for_each(|fact| self.assert(&self.formulas[fact].clone()));
        let vectors = observed.iter().map(|it| &self.vectors[it]);
        let (observed, spans) = vectors.map(|it| (it.text.clone(), it.span.clone())).unzip();
        (Script { commands: self.commands, observed }, spans)
    }
}
