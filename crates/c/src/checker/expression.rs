//! Expressions: from lang-c's tree to typed ones.

use lang_c::ast::{self, Expression};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value, int};
use super::marks::Marks;
use super::scope::Entity;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{
    Constant, Expr, ExprKind, IntType, Place, PlaceKind, Step, Storage, Type, VarId, literal,
};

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
        let operand = match &node.node {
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
        self.depth -= 1;
        operand
    }

    fn leaf(&mut self, node: &Node<Expression>, span: Span) -> Result<Operand> {
        let token = self.fragment.first_token(node);
        match &node.node {
            Expression::Identifier(_) => self.name(token),
            Expression::Constant(_) => {
                literal::constant(token).map(|(value, ty)| int(value, ty, span).into())
            }
            Expression::StringLiteral(_) => {
                let bytes = self.stored_string(node)?;
                self.string(&bytes, Marks::default(), span)
            }
            Expression::SizeOfTy(size) => {
                let ty = self.object_type(&size.node.0)?.ty;
                Ok(int(self.size_of(&ty, span)?.into(), IntType::UnsignedLong, span).into())
            }
            Expression::AlignOf(aligned) => {
                let ty = self.object_type(&aligned.node.0)?.ty;
                self.require_complete(&ty, span)?;
                Ok(int(self.size_and_alignment(&ty).1.into(), IntType::UnsignedLong, span).into())
            }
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
            Some(&Entity::Enumerator(value)) => Ok(int(value, IntType::Int, name.span).into()),
            Some(Entity::Function(_) | Entity::Library) => {
                refuse!(name.span, "`{}` is a function, and a pointer to a function is not supported", name.text;
                    "to call it, add `(...)`")
            }
            Some(Entity::Parameter) => {
                refuse!(name.span, "a variable-length array is not supported"; "give the size by `#define` or `enum`")
            }
            Some(Entity::Typedef(_)) => {
                refuse!(name.span, "`{}` is a type, not a value", name.text)
            }
            None => match self.body.function.filter(|_| name.is("__func__")) {
                Some(function) => {
                    let bytes = self.program[function].name.clone().into_bytes();
                    self.string(&bytes, Marks::default().with_const(true), name.span)
                }
                None if name.is_any(&["stdin", "stdout", "stderr"]) => {
                    refuse!(name.span, "files and streams (`{}`) are not supported", name.text; "print with `printf`")
                }
                None => Err(self.scopes.undeclared(name)),
            },
        }
    }

    pub(super) fn place_of(&self, id: VarId, span: Span) -> Operand {
        let place = Place {
            kind: PlaceKind::Variable(id),
            ty: self.program[id].ty.clone(),
            is_volatile: false,
            span,
        };
        Operand::Place(place, self.variable_marks[id.index()])
    }

    /// The bytes of a string literal whose size the program can see.
    pub(super) fn stored_string(&mut self, written: &Node<Expression>) -> Result<Vec<u8>> {
        let tokens = self.fragment.tokens_of(written);
        let wide = || tokens.iter().flat_map(|token| token.text.chars()).filter(|c| !c.is_ascii());
        if let Some(first) = wide().next().filter(|_| wide().all(source::is_in_latin_1)) {
            let bytes = first.len_utf8();
            let message =
                format!("`{first}` is counted as {bytes} bytes, as in UTF-8; in Latin-1 it is 1");
            let hint =
                "if the size matters, save the file as UTF-8 or write each byte as in `\\351`";
            self.warn(self.span(written), message, hint);
        }
        literal::string(tokens)
    }

    /// The argument of `puts` or `%s`. A literal prints alike in every encoding.
    pub(super) fn printed_string(&mut self, written: &Node<Expression>) -> Result<Value> {
        let Expression::StringLiteral(_) = written.node else { return self.value(written) };
        let bytes = literal::string(self.fragment.tokens_of(written))?;
        let array = self.string(&bytes, Marks::default(), self.span(written))?;
        self.load(array)
    }

    fn string(&mut self, bytes: &[u8], marks: Marks, span: Span) -> Result<Operand> {
        let ty = self.array_of(
            Qualified { ty: Type::Int(IntType::Char), marks },
            bytes.len() as u64 + 1,
            span,
        )?;
        let id = self.new_variable("string", ty, Storage::StringLiteral, span);
        let cell = |(index, &byte): (u64, &u8)| {
            (vec![Step::Index(index)], Constant::Int((byte as i8).into()))
        };
        self.program[id].initial = (0..).zip(bytes).map(cell).collect();
        self.program[id].is_const = true;
        Ok(self.place_of(id, span))
    }

    fn member(&mut self, member: &ast::MemberExpression, span: Span) -> Result<Operand> {
        let mut outer = self.operand(&member.expression)?;
        let (name, span) = (self.fragment.first_token(&member.identifier), span.to(outer.span()));
        if member.operator.node == ast::MemberOperator::Indirect {
            if let Type::Struct(_) = outer.ty() {
                refuse!(self.span(&member.operator), "`->` needs a pointer, but this is a struct"; "write `.` for `->`");
            }
            let pointer = self.load(outer)?;
            let pointer_span = pointer.expr.span;
            outer = self.dereference(pointer, pointer_span)?;
        }
        let (index, Qualified { ty, marks }) = self.member_of(outer.ty(), name)?;
        Ok(match outer {
            Operand::Place(outer, outer_marks) => {
                let place = Place {
                    kind: PlaceKind::Member(Box::new(outer), index),
                    ty,
                    is_volatile: false,
                    span,
                };
                Operand::Place(place, marks.with_const(outer_marks.is_const()))
            }
            Operand::Value(_) if matches!(ty, Type::Array(..)) => {
                refuse!(span, "an array inside a temporary struct is not supported"; "store the struct in a variable first")
            }
            Operand::Value(outer) => Operand::Value(Value {
                expr: Expr { kind: ExprKind::Member(Box::new(outer.expr), index), ty, span },
                marks,
            }),
        })
    }

    pub(super) fn dereference(&self, pointer: Value, span: Span) -> Result<Operand> {
        let ty = match pointer.expr.ty.pointee() {
            Some(Type::Void) => {
                refuse!(span, "a `void *` points to no type of object"; "convert it to another pointer first")
            }
            Some(ty) => ty.clone(),
            None => refuse!(
                pointer.expr.span,
                "expected a pointer or an array, but this has type `{}`",
                self.program.type_name(&pointer.expr.ty)
            ),
        };
        Ok(Operand::Place(
            Place { kind: PlaceKind::Deref(Box::new(pointer.expr)), ty, is_volatile: false, span },
            pointer.marks.of_pointee(),
        ))
    }

    fn conditional(&mut self, choice: &ast::ConditionalExpression, span: Span) -> Result<Operand> {
        let test = self.test(&choice.condition)?;
        let then = self.value(&choice.then_expression)?;
        let otherwise = self.value(&choice.else_expression)?;
        self.choose(test, then, otherwise, span)
    }

    fn choose(&self, test: Expr, then: Value, otherwise: Value, span: Span) -> Result<Operand> {
        let marks = then.marks.union(otherwise.marks);
        let (then, otherwise) = match (&then.expr.ty, &otherwise.expr.ty) {
            (Type::Int(_), Type::Int(_)) => self.balance(then.expr, otherwise.expr)?,
            (one, other) if one == other => (then.expr, otherwise.expr),
            _ => self.balance_pointers(then.expr, otherwise.expr, span)?,
        };
        let (ty, span) = (then.ty.clone(), span.to(test.span).to(otherwise.span));
        let kind = ExprKind::Conditional(Box::new(test), Box::new(then), Box::new(otherwise));
        Ok(Operand::Value(Value { expr: Expr { kind, ty, span }, marks }))
    }

    fn cast_expression(&mut self, cast: &ast::CastExpression, span: Span) -> Result<Operand> {
        let to = self.object_type(&cast.type_name)?;
        let expr = self.value(&cast.expression)?.expr;
        self.cast(expr, to, span).map(Operand::Value)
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

    fn size_of_value(&mut self, operand: &Node<Expression>, span: Span) -> Result<Operand> {
        let outer = std::mem::replace(&mut self.unevaluated, true);
        let operand = self.operand(operand);
        self.unevaluated = outer;
        let operand = operand?;
        if let Operand::Place(place, _) = &operand {
            self.require_length(place)?;
        }
        Ok(int(self.size_of(operand.ty(), span)?.into(), IntType::UnsignedLong, span).into())
    }

    pub(super) fn size_of(&self, ty: &Type, span: Span) -> Result<u64> {
        self.require_complete(ty, span)?;
        Ok(self.size_and_alignment(ty).0)
    }
}

pub fn comma(first: Expr, second: Expr) -> Expr {
    let (ty, span) = (second.ty.clone(), first.span.to(second.span));
    Expr { kind: ExprKind::Comma(Box::new(first), Box::new(second)), ty, span }
}
