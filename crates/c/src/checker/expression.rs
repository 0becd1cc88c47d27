//! Expressions: from lang-c's tree to typed ones.

use lang_c::ast::{self, Expression};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value, discard, float, int};
use super::enums::enumerator_type;
use super::lengths::after;
use super::marks::Marks;
use super::scope::Entity;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{Callee, Expr, ExprKind, IntType, Library, Place, PlaceKind, Type, VarId, literal};

impl Checker<'_> {
    pub(super) fn value(&mut self, node: &Node<Expression>) -> Result<Value> {
        let operand = self.operand(node)?;
        self.load(operand)
    }

    pub(super) fn integer(&mut self, node: &Node<Expression>) -> Result<Expr> {
        let expr = self.value(node)?.expr;
        self.int_type(&expr)?;
        Ok(expr)
    }

    pub(super) fn test(&mut self, node: &Node<Expression>) -> Result<Expr> {
        let expr = self.value(node)?.expr;
        self.as_test(expr)
    }

    pub(super) fn operand(&mut self, node: &Node<Expression>) -> Result<Operand> {
        let span = self.span(node);
        self.descend(span)?;
        let id = self.begin_node(node);
        let mut operand = match &node.node {
            Expression::Member(member) => self.member(&member.node, span),
            Expression::Call(call) => self.call(&call.node, span),
            Expression::UnaryOperator(unary) => self.unary(&unary.node, span),
            Expression::BinaryOperator(binary) => self.binary(&binary.node, span),
            Expression::Conditional(choice) => self.conditional(&choice.node, span),
            Expression::Cast(cast) => self.cast_expression(&cast.node, span),
            Expression::Comma(parts) => self.comma(parts, span),
            Expression::SizeOfVal(size) => self.size_of_value(&size.node.0, span),
            _ => self.leaf(node, span),
        };
        if let Some(id) = id {
            self.end_node(id, operand.as_mut().ok());
        }
        self.depth -= 1;
        operand
    }

    fn leaf(&mut self, node: &Node<Expression>, span: Span) -> Result<Operand> {
        let token = self.fragment.first_token(node);
        match &node.node {
            Expression::Identifier(_) => self.name(token),
            Expression::Constant(_) if literal::is_floating(token) => {
                let (value, ty) = literal::floating(token)?;
                self.warn_of_long_double(&Type::Float(ty), span);
                Ok(float(value, ty, span).into())
            }
            Expression::Constant(_) => {
                literal::constant(token).map(|(value, ty)| int(value, ty, span).into())
            }
            Expression::StringLiteral(_) => {
                let (units, element) = self.stored_string(node)?;
                self.string(&units, element, Marks::default(), span)
            }
            Expression::SizeOfTy(size) => self.size_of_type(&size.node.0, span),
            Expression::AlignOf(aligned) => {
                let ty = self.object_type(&aligned.node.0)?.ty;
                self.require_complete(&ty, span)?;
                Ok(int(self.program.alignment_of(&ty).into(), IntType::UnsignedLong, span).into())
            }
            Expression::GenericSelection(selection) => self.generic(&selection.node, span),
            Expression::VaArg(taken) => self.va_arg(&taken.node, span),
            Expression::OffsetOf(offset) => self.offset_of(&offset.node, span),
            Expression::CompoundLiteral(literal) => self.compound_literal(&literal.node, span),
            _ if token.kind == Kind::Word => refuse!(span, "`{}` is not supported", token.text),
            _ => refuse!(span, "this extension of C is not supported"),
        }
    }

    fn name(&mut self, name: &Token) -> Result<Operand> {
        match self.scopes.get(&name.text) {
            Some(&Entity::Variable(id)) if self.program[id].ghost && !self.ghost => {
                refuse!(
                    name.span,
                    "`{}` is a ghost variable, which real code cannot use",
                    name.text
                )
            }
            Some(&Entity::Variable(id)) => {
                self.open_arrays.note_use(id);
                Ok(self.place_of(id, name.span))
            }
            Some(&Entity::Enumerator(value)) => {
                Ok(int(value, enumerator_type(value), name.span).into())
            }
            Some(&Entity::Function(id)) => {
                self.function_pointer(Callee::Declared(id), name).map(Operand::Function)
            }
            Some(Entity::Library) => match Library::named(&name.text) {
                Some(function) => {
                    self.function_pointer(Callee::Library(function), name).map(Operand::Function)
                }
                None => refuse!(name.span, "there is no pointer to `{}`", name.text),
            },
            Some(Entity::Parameter) => {
                refuse!(name.span, "a parameter can be named here only in the size of an array")
            }
            Some(Entity::Typedef(_)) => {
                refuse!(name.span, "`{}` is a type, not a value", name.text)
            }
            None => match self.body.function.filter(|_| name.is("__func__")) {
                Some(function) => {
                    let units = Vec::from_iter(self.program[function].name.bytes().map(u32::from));
                    self.string(&units, IntType::Char, Marks::default().with_const(true), name.span)
                }
                None => Err(self.scopes.undeclared(name)),
            },
        }
    }

    pub(super) fn place_of(&self, id: VarId, span: Span) -> Operand {
        self.place(
            PlaceKind::Variable(id),
            self.program[id].ty.clone(),
            self.variable_marks[id.index()],
            span,
        )
    }

    pub(super) fn place(&self, kind: PlaceKind, ty: Type, marks: Marks, span: Span) -> Operand {
        Operand::Place(
            Place { kind, is_volatile: self.is_volatile(&ty, marks), ty, span, node: None },
            marks,
        )
    }

    pub(super) fn dereference(&self, pointer: Value, span: Span) -> Result<Operand> {
        let ty = match pointer.expr.ty.pointee() {
            Some(Type::Function(_)) => return Ok(Operand::Function(pointer)),
            Some(ty) => ty.clone(),
            None => refuse!(
                pointer.expr.span,
                "expected a pointer or an array, but this has type `{}`",
                self.program.type_name(&pointer.expr.ty)
            ),
        };
        Ok(self.place(
            PlaceKind::Deref(Box::new(pointer.expr)),
            ty,
            pointer.marks.of_pointee(),
            span,
        ))
    }

    fn conditional(&mut self, choice: &ast::ConditionalExpression, span: Span) -> Result<Operand> {
        let (test, then) = if self.fragment.first_token(&choice.then_expression).is(":") {
            let value = self.value(&choice.condition)?;
            let (first, again) = self.twice(value)?;
            (self.as_test(first)?, again)
        } else {
            (self.test(&choice.condition)?, self.value(&choice.then_expression)?)
        };
        let otherwise = self.value(&choice.else_expression)?;
        self.choose(test, then, otherwise, span)
    }

    fn choose(&mut self, test: Expr, then: Value, otherwise: Value, span: Span) -> Result<Operand> {
        let marks = then.marks.union(otherwise.marks);
        let (then, otherwise) = match (&then.expr.ty, &otherwise.expr.ty) {
            (Type::Int(_) | Type::Float(_), Type::Int(_) | Type::Float(_)) => {
                self.balance(then.expr, otherwise.expr)?
            }
            (one, other) if one == other => (then.expr, otherwise.expr),
            (Type::Void, _) => (then.expr, discard(otherwise.expr)),
            (_, Type::Void) => (discard(then.expr), otherwise.expr),
            _ => self.balance_pointers(then.expr, otherwise.expr, span)?,
        };
        let (ty, span) = (then.ty.clone(), span.to(test.span).to(otherwise.span));
        let kind = ExprKind::Conditional(Box::new(test), Box::new(then), Box::new(otherwise));
        Ok(Operand::Value(Value { expr: Expr { kind, ty, span, node: None }, marks }))
    }

    fn cast_expression(&mut self, cast: &ast::CastExpression, span: Span) -> Result<Operand> {
        let (to, measure) = self.measured(|checker| checker.object_type(&cast.type_name))?;
        let expr = self.value(&cast.expression)?.expr;
        let Value { expr, marks } = self.cast(expr, to, span)?;
        Ok(Operand::Value(Value { expr: after(measure, expr), marks }))
    }

    fn comma(&mut self, parts: &[Node<Expression>], span: Span) -> Result<Operand> {
        // The tree leans left, so the first part lies deepest.
        self.depth += parts.len();
        let mut whole: Option<Expr> = None;
        let mut marks = Marks::default();
        for part in parts {
            self.depth -= 1;
            let next = self.value(part)?;
            marks = next.marks;
            whole = Some(match whole {
                Some(before) => comma(before, next.expr),
                None => next.expr,
            });
        }
        let Some(expr) = whole else { refuse!(span, "expected an expression") };
        Ok(Operand::Value(Value { expr: Expr { span, ..expr }, marks }))
    }
}

pub fn comma(first: Expr, second: Expr) -> Expr {
    let (ty, span) = (second.ty.clone(), first.span.to(second.span));
    Expr { kind: ExprKind::Comma(Box::new(first), Box::new(second)), ty, span, node: None }
}
