//! Real and floating numbers. A floating number turns into its real value wherever it is computed
//! with or compared, so nothing in an annotation is rounded unless it says so.

use source::Span;

use super::build::{self, boolean, number};
use super::builtins::arguments;
use super::term::Shared;
use crate::acsl::Application;
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{BinaryOp, CompareOp, FloatType, LogicType, NumberOp, Term, TermKind, Type};

const TESTS: [(&str, NumberOp); 4] = [
    ("is_finite", NumberOp::IsFinite),
    ("is_NaN", NumberOp::IsNaN),
    ("is_plus_infinity", NumberOp::IsPlusInfinity),
    ("is_minus_infinity", NumberOp::IsMinusInfinity),
];

const COMPARISONS: [(&str, CompareOp); 6] = [
    ("eq", CompareOp::Eq),
    ("ne", CompareOp::Ne),
    ("lt", CompareOp::Lt),
    ("le", CompareOp::Le),
    ("gt", CompareOp::Gt),
    ("ge", CompareOp::Ge),
];

const OPERATORS: [(&str, BinaryOp); 4] = [
    ("add", BinaryOp::Add),
    ("sub", BinaryOp::Sub),
    ("mul", BinaryOp::Mul),
    ("div", BinaryOp::Div),
];

fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|(_, meaning)| *meaning)
}

pub fn float_type(ty: &LogicType) -> Option<FloatType> {
    if let LogicType::C(ty) = ty { ty.as_float() } else { None }
}

/// A real or a floating number.
pub fn is_fractional(ty: &LogicType) -> bool {
    *ty == LogicType::Real || float_type(ty).is_some()
}

fn apply(op: NumberOp, operand: Term, ty: LogicType) -> Term {
    Term { span: operand.span, kind: TermKind::Number(op, vec![operand]), ty }
}

/// The value of an integer or a floating number. Any other term stays as it is.
pub fn real(term: Term) -> Term {
    match float_type(&term.ty) {
        Some(ty) => apply(NumberOp::RealOfFloat(ty), term, LogicType::Real),
        None if term.ty == LogicType::Integer => apply(NumberOp::RealOfInt, term, LogicType::Real),
        None => term,
    }
}

fn rounded(value: Term, ty: FloatType) -> Term {
    apply(NumberOp::Round(ty), real(value), LogicType::C(Type::Float(ty)))
}

fn floor(value: Term) -> Term {
    apply(NumberOp::Floor, value, LogicType::Integer)
}

fn ceiling(value: Term, span: Span) -> Term {
    build::negate(floor(build::negate(value, span)), span)
}

fn test(op: NumberOp, operand: &Term) -> Term {
    apply(op, operand.clone(), LogicType::Bool)
}

/// Made of literals only.
pub fn is_constant(term: &Term) -> bool {
    use TermKind::{Binary, Int, Negate, Number};
    term.walk().all(|part| matches!(part.kind, Int(_) | Negate(_) | Binary(..) | Number(..)))
}

impl Checker<'_> {
    /// A number as a cast turns it into a floating one.
    pub(super) fn floating(&mut self, term: Term, ty: FloatType) -> Term {
        match float_type(&term.ty) {
            None => rounded(term, ty),
            Some(own) if own == ty => term,
            Some(_) => {
                let mut shared = Shared::default();
                let term = self.share(term, &mut shared);
                let (is_finite, value) =
                    (test(NumberOp::IsFinite, &term), rounded(term.clone(), ty));
                shared.around(self.where_defined(is_finite, value, "converted", vec![term]))
            }
        }
    }

    /// `value` if it `is_defined`, and otherwise some function of the `operands`.
    fn where_defined(
        &mut self,
        is_defined: Term,
        value: Term,
        name: &str,
        operands: Vec<Term>,
    ) -> Term {
        let span = value.span;
        let otherwise = self.unspecified(name, operands, value.ty.clone(), span);
        build::conditional(is_defined, value, otherwise, span)
    }

    /// Towards zero, as C converts.
    pub(super) fn truncated(&mut self, value: Term, span: Span) -> Term {
        let mut shared = Shared::default();
        let value = self.share(real(value), &mut shared);
        let is_negative = build::compare(CompareOp::Lt, value.clone(), real(number(0, span)), span);
        shared.around(build::conditional(
            is_negative,
            ceiling(value.clone(), span),
            floor(value),
            span,
        ))
    }

    /// None if the name is not that of a function on real or floating numbers.
    pub(super) fn real_builtin(
        &mut self,
        applied: &Application,
        span: Span,
    ) -> Result<Option<Term>> {
        let name = applied.name.text.trim_start_matches('\\');
        let typed = name.split_once('_').and_then(|(operation, ty)| {
            let types = [("float", FloatType::Float), ("double", FloatType::Double)];
            Some((operation, look_up(&types, ty)?))
        });
        let term = match (name, typed) {
            ("floor" | "ceil" | "truncate", _) => {
                let [value] = arguments(applied, span)?;
                let value = self.term_of(value, &LogicType::Real)?;
                match name {
                    "floor" => floor(value),
                    "ceil" => ceiling(value, span),
                    _ => self.truncated(value, span),
                }
            }
            ("is_infinite", _) => self.classify(
                applied,
                &[NumberOp::IsPlusInfinity, NumberOp::IsMinusInfinity],
                span,
            )?,
            (_, Some((operation, ty))) => {
                return self.float_operation(applied, operation, ty, span);
            }
            _ => match look_up(&TESTS, name) {
                Some(op) => self.classify(applied, &[op], span)?,
                None => return Ok(None),
            },
        };
        Ok(Some(Term { span, ..term }))
    }

    /// That the argument passes one of the tests.
    fn classify(&mut self, applied: &Application, tests: &[NumberOp], span: Span) -> Result<Term> {
        let [operand] = arguments(applied, span)?;
        let mut operand = self.term(operand)?;
        if float_type(&operand.ty).is_none() {
            operand = self.coerce(operand, &LogicType::C(Type::Float(FloatType::Double)))?;
        }
        let mut shared = Shared::default();
        let operand = self.share(operand, &mut shared);
        Ok(shared.around(build::any(tests.iter().map(|&op| test(op, &operand)).collect(), span)))
    }

    /// `\lt_double`, `\add_float`, `\round_double` and their kin.
    fn float_operation(
        &mut self,
        applied: &Application,
        operation: &str,
        ty: FloatType,
        span: Span,
    ) -> Result<Option<Term>> {
        let wanted = LogicType::C(Type::Float(ty));
        let operands = |checker: &mut Self| -> Result<[Term; 2]> {
            let [left, right] = arguments(applied, span)?;
            Ok([checker.term_of(left, &wanted)?, checker.term_of(right, &wanted)?])
        };
        if let Some(op) = look_up(&COMPARISONS, operation) {
            let kind = TermKind::Number(NumberOp::Compare(op), operands(self)?.into());
            return Ok(Some(boolean(kind, span)));
        } else if operation == "round" {
            let [mode, value] = arguments(applied, span)?;
            if !mode.bare_name().is_some_and(|name| name.is("\\NearestEven")) {
                refuse!(mode.span, "only the rounding mode `\\NearestEven` is supported");
            }
            return Ok(Some(rounded(self.term_of(value, &LogicType::Real)?, ty)));
        }
        let Some(op) = look_up(&OPERATORS, operation) else { return Ok(None) };
        let mut shared = Shared::default();
        let operands = operands(self)?.map(|operand| self.share(operand, &mut shared));
        let [left, right] = operands.clone().map(real);
        let mut needs = Vec::from_iter(operands.iter().map(|it| test(NumberOp::IsFinite, it)));
        if op == BinaryOp::Div {
            needs.push(build::compare(CompareOp::Ne, right.clone(), real(number(0, span)), span));
        }
        let value = rounded(build::binary(op, left, right, span), ty);
        let value = self.where_defined(build::all(needs, span), value, operation, operands.into());
        Ok(Some(shared.around(value)))
    }
}
