//! The condition of an `#if` (C11 6.10.1).

use lang_c::ast::{BinaryOperator, Expression, UnaryOperator};
use lang_c::span::Node;
use source::{Sources, limits};

use super::macros::Macros;
use crate::arithmetic::{self, Operator};
use crate::refusal::{Result, refuse, too_deep};
use crate::syntax::{self, Fragment, Names};
use crate::token::{Kind, Token};
use crate::{BinaryOp, IntType, literal};

pub fn holds(
    directive: &Token,
    line: &[Token],
    macros: &mut Macros,
    sources: &Sources,
) -> Result<bool> {
    let resolved = resolve_defined(line, macros)?;
    let faults = macros.faults.len();
    let mut tokens = macros.expand(&resolved, sources)?;
    if let Some(fault) = macros.faults.drain(faults..).next() {
        return Err(Box::new(fault));
    }
    for word in tokens.iter_mut().filter(|token| token.kind == Kind::Word) {
        if word.is("defined") {
            refuse!(word.span, "`defined` cannot come out of a macro");
        }
        *word = Token::new(Kind::Number, "0", word.span);
    }
    let Some(last) = tokens.last() else {
        refuse!(directive.span, "`#{}` needs a condition", directive.text);
    };
    let end = Token::new(Kind::End, "\n", last.span);
    let (fragment, condition) = syntax::expression(&tokens, &end, &NoNames)?;
    Ok(evaluate(&fragment, &condition, true, 0)?.0 != 0)
}

/// By now each name has become 0.
struct NoNames;

impl Names for NoNames {
    fn is_typedef(&self, _: &str) -> bool {
        false
    }

    fn is_declared(&self, _: &str) -> bool {
        false
    }

    fn tag_keyword(&self, _: &str) -> Option<&'static str> {
        None
    }
}

fn resolve_defined(mut line: &[Token], macros: &Macros) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    while let [first, rest @ ..] = line {
        line = rest;
        if !first.is("defined") {
            tokens.push(first.clone());
            continue;
        }
        let name;
        (name, line) = match rest {
            [open, name, close, after @ ..]
                if open.is("(") && name.kind == Kind::Word && close.is(")") =>
            {
                (name, after)
            }
            [name, after @ ..] if name.kind == Kind::Word => (name, after),
            _ => refuse!(first.span, "`defined` needs the name of a macro"),
        };
        let value = if macros.is_defined(&name.text) { "1" } else { "0" };
        tokens.push(Token::new(Kind::Number, value, first.span));
    }
    Ok(tokens)
}

/// Every value is a `long` or an `unsigned long`.
type Number = (i128, IntType);

fn truth(value: bool) -> Number {
    (value.into(), IntType::Long)
}

/// An operand that is not `live` has a type, but may divide by zero.
fn evaluate(
    fragment: &Fragment,
    node: &Node<Expression>,
    live: bool,
    depth: usize,
) -> Result<Number> {
    let span = fragment.span(node);
    if depth > limits::NESTING {
        return Err(too_deep(span));
    }
    let operand = |node, needed: bool| evaluate(fragment, node, live && needed, depth + 1);
    Ok(match &node.node {
        Expression::Constant(constant) => {
            let token = fragment.first_token(constant);
            let (value, ty) = literal::constant(token)?;
            let unsigned =
                value > IntType::Long.max() || (!ty.is_signed() && token.text.contains(['u', 'U']));
            (value, if unsigned { IntType::UnsignedLong } else { IntType::Long })
        }
        Expression::UnaryOperator(unary) => {
            let (value, ty) = operand(&unary.node.operand, true)?;
            match unary.node.operator.node {
                UnaryOperator::Plus => (value, ty),
                UnaryOperator::Minus => (ty.convert(-value), ty),
                UnaryOperator::Complement => (ty.convert(!value), ty),
                UnaryOperator::Negate => truth(value == 0),
                _ => refuse!(span, "this operator cannot be used in `#if`"),
            }
        }
        Expression::Conditional(choice) => {
            let test = operand(&choice.node.condition, true)?.0 != 0;
            let then = operand(&choice.node.then_expression, test)?;
            let otherwise = operand(&choice.node.else_expression, !test)?;
            let ty = arithmetic::common_type(then.1, otherwise.1);
            (ty.convert(if test { then.0 } else { otherwise.0 }), ty)
        }
        Expression::BinaryOperator(binary) => {
            let left = operand(&binary.node.lhs, true)?;
            let operator = &binary.node.operator.node;
            if let Operator::Index | Operator::Assign | Operator::Update(_) = operator.into() {
                refuse!(span, "this operator cannot be used in `#if`");
            }
            let decided = *operator
                == if left.0 == 0 { BinaryOperator::LogicalAnd } else { BinaryOperator::LogicalOr };
            let right = operand(&binary.node.rhs, !decided)?;
            match apply(Operator::from(operator), left, right) {
                Some(result) => result,
                None if !live => (0, left.1),
                None => refuse!(span, "this has no value in `#if`"),
            }
        }
        _ => refuse!(span, "the condition of `#if` may hold only integers, macros and operators"),
    })
}

fn apply(operator: Operator, left: Number, right: Number) -> Option<Number> {
    let common = arithmetic::common_type(left.1, right.1);
    let (x, y) = (common.convert(left.0), common.convert(right.0));
    Some(match operator {
        Operator::And => truth(x != 0 && y != 0),
        Operator::Or => truth(x != 0 || y != 0),
        Operator::Compare(op) => truth(op.holds(x.cmp(&y))),
        Operator::Binary(op @ (BinaryOp::Shl | BinaryOp::Shr)) => {
            (arithmetic::apply(op, left.1, left.0, right.0)?, left.1)
        }
        Operator::Binary(op) => (arithmetic::apply(op, common, x, y)?, common),
        Operator::Index | Operator::Assign | Operator::Update(_) => return None,
    })
}
