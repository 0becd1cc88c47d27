//! Terms in infix notation, for people.

use num_traits::Signed;
use rustc_hash::FxHashMap;

use crate::terms::{Division, FloatOp, Op, Quantifier, RealOp, Term, Terms};

/// What lies deeper, or after this many nodes, is shown as `…`.
const SHOWN_DEPTH: usize = 24;
const SHOWN_NODES: usize = 200;

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Binder,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Atom,
}

impl Terms {
    /// One line for each term. Symbols that share a hint are told apart by a number, oldest first.
    pub fn display(&self, roots: &[Term]) -> Vec<String> {
        let mut symbols = self.subterms(roots);
        symbols.retain(|&term| matches!(self.op(term), Op::Symbol(_)));
        symbols.sort_unstable();
        let mut counts = FxHashMap::<&str, usize>::default();
        let mut names = FxHashMap::default();
        for symbol in symbols {
            let (hint, count) = (self.name(symbol), counts.entry(self.name(symbol)).or_default());
            names.insert(symbol, if *count == 0 { hint.into() } else { format!("{hint}#{count}") });
            *count += 1;
        }
        let writer = || Writer { terms: self, names: &names, nodes: 0, depth: 0 };
        roots.iter().map(|&root| writer().within(root, Level::Binder)).collect()
    }
}

struct Writer<'a> {
    terms: &'a Terms,
    names: &'a FxHashMap<Term, String>,
    nodes: usize,
    depth: usize,
}

impl Writer<'_> {
    fn within(&mut self, term: Term, context: Level) -> String {
        self.nodes += 1;
        if self.nodes > SHOWN_NODES || self.depth > SHOWN_DEPTH {
            return "…".into();
        }
        self.depth += 1;
        let (text, level) = self.operator(term).unwrap_or_else(|| (self.atom(term), Level::Atom));
        self.depth -= 1;
        if level < context { format!("({text})") } else { text }
    }

    fn joined(&mut self, terms: &[Term], between: &str, context: Level) -> String {
        let mut texts: Vec<String> = terms.iter().map(|&term| self.within(term, context)).collect();
        texts.dedup_by(|later, kept| later == "…" && kept == "…");
        texts.join(between)
    }

    fn operator(&mut self, term: Term) -> Option<(String, Level)> {
        let terms = self.terms;
        let (between, args, level, operands) = match terms.view(term) {
            (Op::Or, args) => (" || ", args, Level::Or, Level::And),
            (Op::And, args) => (" && ", args, Level::And, Level::And),
            (Op::Not, &[inner]) => match terms.view(inner) {
                (Op::Equal, args) => (" != ", args, Level::Comparison, Level::Sum),
                (Op::AtMost, &[left, right])
                    if terms.as_int(right).is_some_and(Signed::is_negative) =>
                {
                    let least = terms.as_int(right)? + 1;
                    return Some((
                        format!("{} >= {least}", self.within(left, Level::Sum)),
                        Level::Comparison,
                    ));
                }
                (Op::AtMost, args) => (" > ", args, Level::Comparison, Level::Sum),
                _ => return None,
            },
            (Op::Equal, args) => (" == ", args, Level::Comparison, Level::Sum),
            (Op::AtMost | Op::StringAtMost | Op::Real(RealOp::AtMost), args) => {
                (" <= ", args, Level::Comparison, Level::Sum)
            }
            (Op::Add, args) => return Some((self.sum(args), Level::Sum)),
            (Op::Concat | Op::Real(RealOp::Add), args) => (" + ", args, Level::Sum, Level::Sum),
            (Op::Real(RealOp::Subtract), args) => (" - ", args, Level::Sum, Level::Product),
            (Op::Multiply | Op::Real(RealOp::Multiply), args) => {
                (" * ", args, Level::Product, Level::Atom)
            }
            (Op::Real(RealOp::Divide), args) => (" / ", args, Level::Product, Level::Atom),
            (Op::Divide(Division::Remainder), args) => (" % ", args, Level::Product, Level::Atom),
            (Op::Ite, &[test, then, otherwise]) => {
                let [test, then] = [test, then].map(|part| self.within(part, Level::Or));
                let otherwise = self.within(otherwise, Level::Binder);
                return Some((format!("when {test} then {then} else {otherwise}"), Level::Binder));
            }
            (op @ (Op::Lambda | Op::Quantified(_)), [variables @ .., body]) => {
                let word = match op {
                    Op::Quantified(Quantifier::Forall) => "forall",
                    Op::Quantified(Quantifier::Exists) => "exists",
                    _ => "lambda",
                };
                let variables = self.joined(variables, ", ", Level::Atom);
                let body = self.within(*body, Level::Binder);
                return Some((format!("{word} {variables}. {body}"), Level::Binder));
            }
            _ => return None,
        };
        Some((self.joined(args, between, operands), level))
    }

    fn sum(&mut self, addends: &[Term]) -> String {
        let mut text = String::new();
        for &addend in addends.iter().take(SHOWN_NODES) {
            let factor = match self.terms.view(addend) {
                (Op::Multiply, args) => args[0],
                _ => addend,
            };
            let is_negative = self.terms.as_int(factor).is_some_and(Signed::is_negative);
            let shown = self.within(addend, Level::Sum);
            let magnitude = shown.strip_prefix("-1 * ").or(shown.strip_prefix('-'));
            text += &match magnitude.filter(|_| is_negative) {
                Some(magnitude) if text.is_empty() => format!("-{magnitude}"),
                Some(magnitude) => format!(" - {magnitude}"),
                None if text.is_empty() => shown,
                None => format!(" + {shown}"),
            };
        }
        text
    }

    /// A constant operand is shown as the number that it names.
    fn float(&mut self, op: FloatOp, args: &[Term]) -> String {
        let shown = args.iter().map(|&arg| match self.terms.as_double(arg) {
            Some(value) => format!("{value:?}"),
            None => self.within(arg, Level::Binder),
        });
        format!("{}({})", op.name(), Vec::from_iter(shown).join(", "))
    }

    fn atom(&mut self, term: Term) -> String {
        let terms = self.terms;
        let head = match terms.view(term) {
            (Op::Bool(truth), _) => {
                if *truth {
                    "True"
                } else {
                    "False"
                }
            }
            (Op::Int(value), _) => return value.to_string(),
            (Op::String(text), _) => return format!("{text:?}"),
            (Op::Symbol(_), _) => &self.names[&term],
            (Op::Not, &[inner]) => return format!("!{}", self.within(inner, Level::Atom)),
            (Op::Real(RealOp::FromInt), &[inner]) => return self.within(inner, Level::Atom),
            (Op::Select, &[array, index]) => {
                let array = self.within(array, Level::Atom);
                return format!("{array}[{}]", self.within(index, Level::Binder));
            }
            (Op::Store, &[array, ref entry @ ..]) => {
                let array = self.within(array, Level::Atom);
                return format!("{array}[{}]", self.joined(entry, " := ", Level::Binder));
            }
            (Op::Apply(function), _) => &terms.declaration(*function).name,
            (Op::Construct(constructor), _) => &terms.variant(*constructor).name,
            (Op::Field(constructor, index), _) => &terms.fields(*constructor)[*index as usize].0,
            (Op::Test(constructor), _) => &format!("is{}", terms.variant(*constructor).name),
            (Op::Divide(Division::Div), _) => "div",
            (Op::Divide(Division::Mod), _) => "mod",
            (Op::Divide(_), _) => "quotient",
            (Op::Bits(op), _) => op.name(),
            (Op::Float(op), args) => return self.float(*op, args),
            (Op::Real(_), _) => "floor",
            (Op::Filled, _) => "everywhere",
            _ => terms.name(term),
        };
        match terms.args(term) {
            [] => head.into(),
            args => format!("{head}({})", self.joined(args, ", ", Level::Binder)),
        }
    }
}
