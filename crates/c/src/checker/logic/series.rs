//! `\sum`, `\product`, `\numof`, `\min` and `\max` become calls of recursive logic functions.
//!
//! Whatever in the `\lambda` does not depend on its variable becomes a parameter, and each state
//! that it reads becomes a label. So the `\sum` of an invariant and that of a postcondition call
//! one function, which is what lets the first prove the second.

use std::fmt::Write;

use source::Span;

use super::build::{self, number};
use super::builtins::arguments;
use super::reals::real;
use super::term::{Operand, Shared};
use crate::acsl::{Application, Form, Formula};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{
    BinaryOp, BoundId, CompareOp, LogicFunction, LogicId, LogicType, NumberOp, State, Term,
    TermKind, TermPlace, TermPlaceKind,
};

/// A `\lambda` that is being checked.
#[derive(Default)]
pub struct Closure {
    /// The number of variables that were bound before its own.
    outer_bound: usize,
    parameters: Vec<BoundId>,
    arguments: Vec<Term>,
    states: Vec<State>,
}

impl Closure {
    /// The label by which the function sees `state`.
    pub fn label_for(&mut self, state: State) -> State {
        State::Formal(position_or_push(&mut self.states, state))
    }
}

fn position_or_push<T: PartialEq>(all: &mut Vec<T>, item: T) -> usize {
    all.iter().position(|known| *known == item).unwrap_or_else(|| {
        all.push(item);
        all.len() - 1
    })
}

/// Equal for two terms just when they differ only in spans and in the identity of their variables.
fn shape(parameters: &[BoundId], term: &Term) -> Result<String> {
    let mut variables = parameters.to_vec();
    let mut number_of = |id: &BoundId| position_or_push(&mut variables, *id);
    let mut text = String::new();
    for part in term.walk() {
        let detail = match &part.kind {
            TermKind::Bool(value) => value.to_string(),
            TermKind::Int(value) => value.to_string(),
            TermKind::Bound(id) | TermKind::Let(id, ..) => number_of(id).to_string(),
            TermKind::Quantified(quantifier, ids, _) => {
                format!("{quantifier:?}{:?}", Vec::from_iter(ids.iter().map(&mut number_of)))
            }
            TermKind::Read(place, state) => format!("{}{state:?}", members(place)),
            TermKind::AddressOf(place) | TermKind::Decay(place) => members(place),
            TermKind::Member(_, index) => index.to_string(),
            TermKind::Binary(op, ..) => op.symbol().to_owned(),
            TermKind::Compare(op, ..) => op.symbol().to_owned(),
            TermKind::Convert(ty, _) => ty.name().to_owned(),
            TermKind::Call { function, states, .. } => format!("{function:?}{states:?}"),
            TermKind::Memory(query, _, state) => format!("{query:?}{state:?}"),
            TermKind::Number(op, _) => format!("{op:?}"),
            TermKind::Function(callee) => format!("{callee:?}"),
            TermKind::Valid { .. } | TermKind::Initialized(..) | TermKind::Separated(_) => {
                refuse!(part.span, "this predicate is not supported inside `\\lambda`")
            }
            _ => String::new(),
        };
        let kind = std::mem::discriminant(&part.kind);
        let _infallible = write!(text, "{kind:?}{detail}/{}{:?};", part.operands().len(), part.ty);
    }
    Ok(text)
}

fn members(place: &TermPlace) -> String {
    match &place.kind {
        TermPlaceKind::Variable(id) => format!("{id:?}"),
        TermPlaceKind::Deref(_) => String::new(),
        TermPlaceKind::Member(outer, index) => format!("{}.{index}", members(outer)),
    }
}

impl Checker<'_> {
    /// Inside a `\lambda`, turns a formula that does not depend on its variable into a parameter.
    pub(super) fn capture(&mut self, formula: &Formula) -> Result<Option<Operand>> {
        let context = &mut self.logic.context;
        let Some(mut closure) = context.closures.pop_if(|closure| {
            let own = &context.bound[closure.outer_bound..];
            !matches!(*formula.form, Form::Int(_) | Form::Real(..))
                && !formula.mentions(&|word| own.iter().any(|(name, _)| word.is(name)))
        }) else {
            return Ok(None);
        };
        let value = self.logic_value(formula)?;
        let name = formula.bare_name().map_or("value", |name| name.text.trim_start_matches('\\'));
        let mut pass = |argument: Term| {
            let (id, parameter) = self.new_bound(name, argument.ty.clone(), formula.span);
            self.logic.int_types.extend(self.int_type_of(&argument).map(|ty| (id, ty)));
            closure.parameters.push(id);
            closure.arguments.push(argument);
            parameter
        };
        let parameter = value.map(&mut pass);
        self.logic.context.closures.push(closure);
        Ok(Some(parameter))
    }

    pub(super) fn series(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let [low, high, lambda] = arguments(applied, span)?;
        let name = applied.name.text.trim_start_matches('\\');
        let ends =
            [self.term_of(low, &LogicType::Integer)?, self.term_of(high, &LogicType::Integer)?];
        let (closure, element) = self.lambda(lambda, name == "numof")?;
        self.call_series(name, ends, closure, element, span)
    }

    /// `\pow`, whose exponent must be an integer.
    pub(super) fn power(&mut self, applied: &Application, span: Span) -> Result<Term> {
        let ([base, exponent], mut shared) = (arguments(applied, span)?, Shared::default());
        let (base, exponent) = (self.numeric(base)?, self.numeric(exponent)?);
        let exponent = match &exponent.kind {
            _ if exponent.ty == LogicType::Integer => exponent,
            TermKind::Number(NumberOp::RealOfInt, whole) => whole[0].clone(),
            _ => {
                refuse!(exponent.span, "`\\pow` is supported only with an integer as its exponent")
            }
        };
        let (base, exponent) = (self.share(base, &mut shared), self.share(exponent, &mut shared));
        let mut product = |count: Term| {
            let (index, (id, factor)) = (
                self.new_bound("k", LogicType::Integer, span).0,
                self.new_bound("base", base.ty.clone(), span),
            );
            let closure = Closure {
                parameters: vec![index, id],
                arguments: vec![base.clone()],
                ..Closure::default()
            };
            self.call_series("product", [number(1, span), count], closure, factor, span).map(real)
        };
        let (direct, inverse) =
            (product(exponent.clone())?, product(build::negate(exponent.clone(), span))?);
        let inverse = build::binary(BinaryOp::Div, real(number(1, span)), inverse, span);
        let is_negative = build::compare(CompareOp::Lt, exponent, number(0, span), span);
        Ok(shared.around(build::conditional(is_negative, inverse, direct, span)))
    }

    fn call_series(
        &mut self,
        name: &str,
        ends: [Term; 2],
        closure: Closure,
        element: Term,
        span: Span,
    ) -> Result<Term> {
        let key = format!(
            "{name} {:?} {}",
            closure.parameters.len(),
            shape(&closure.parameters, &element)?
        );
        let known = self.logic.series.get(&key).copied();
        let function = known.unwrap_or_else(|| self.define_series(name, &closure, element, span));
        self.logic.series.insert(key, function);
        let arguments = ends.into_iter().chain(closure.arguments).collect();
        let states = closure.states.into_iter().map(|state| self.seen_as(state)).collect();
        let ty = self.program[function].result.clone();
        Ok(Term { kind: TermKind::Call { function, states, arguments }, ty, span })
    }

    /// The first parameter of the closure is the variable.
    fn lambda(&mut self, lambda: &Formula, counts: bool) -> Result<(Closure, Term)> {
        let span = lambda.span;
        let (variable, body) = match &*lambda.form {
            Form::Lambda(binders, body)
                if binders.len() == 1 && self.logic_type(&binders[0].ty)? == LogicType::Integer =>
            {
                (&binders[0].name, body)
            }
            _ => refuse!(span, "expected `\\lambda integer k; ...` here"),
        };
        let outer_bound = self.logic.context.bound.len();
        let parameters = vec![self.bind(variable, LogicType::Integer).0];
        self.logic.context.closures.push(Closure { outer_bound, parameters, ..Closure::default() });
        let element = match counts {
            true => build::indicator(self.predicate(body)?),
            false => self.numeric(body)?,
        };
        self.logic.context.bound.truncate(outer_bound);
        Ok((self.logic.context.closures.pop().unwrap_or_default(), element))
    }

    /// `f(low, k, ...) = k < low ? 0 : f(low, k - 1, ...) + element`.
    fn define_series(
        &mut self,
        name: &str,
        closure: &Closure,
        element: Term,
        span: Span,
    ) -> LogicId {
        let result = element.ty.clone();
        let mut parameters = vec![self.new_bound("low", LogicType::Integer, span).0];
        parameters.extend(&closure.parameters);
        let variable = |&id: &BoundId| Term {
            kind: TermKind::Bound(id),
            ty: self.program[id].ty.clone(),
            span,
        };
        let mut arguments: Vec<Term> = parameters.iter().map(variable).collect();
        let is_empty =
            build::compare(CompareOp::Lt, arguments[1].clone(), arguments[0].clone(), span);
        let [low, high] = [0, 1].map(|index| arguments[index].clone());
        let neutral = match name {
            "min" | "max" => {
                let own = format!("{name}_{}", self.program.logic_functions.len());
                self.unspecified(&own, arguments.clone(), result.clone(), span)
            }
            _ if result == LogicType::Real => real(number(u8::from(name == "product"), span)),
            _ => number(u8::from(name == "product"), span),
        };
        let function = LogicId(self.program.logic_functions.len() as u32);
        arguments[1] = build::binary(BinaryOp::Sub, arguments[1].clone(), number(1, span), span);
        let labels = 0..closure.states.len();
        let states = labels.clone().map(State::Formal).collect();
        let before =
            Term { kind: TermKind::Call { function, states, arguments }, ty: result.clone(), span };
        let combined = match name {
            "min" | "max" => {
                let (mut outer, mut inner) = (Shared::default(), Shared::default());
                let (element, before) =
                    (self.share(element, &mut outer), self.named_value(before, &mut inner));
                let extreme =
                    inner.around(build::extreme(name == "min", before, element.clone(), span));
                let is_first = build::compare(CompareOp::Eq, high, low, span);
                outer.around(build::conditional(is_first, element, extreme, span))
            }
            "product" => build::binary(BinaryOp::Mul, before, element, span),
            _ => build::binary(BinaryOp::Add, before, element, span),
        };
        self.program.logic_functions.push(LogicFunction {
            name: name.to_owned(),
            states: labels.map(|index| format!("L{}", index + 1)).collect(),
            parameters,
            result,
            body: Some(build::conditional(is_empty, neutral, combined, span)),
            reads: None,
            from_abs: false,
            inductive: false,
            span,
        });
        function
    }
}
