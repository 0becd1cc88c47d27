//! The parameters of a function (C11 6.7.6.3).

use lang_c::ast::{self, ArraySize, DerivedDeclarator};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::declarator::derivation;
use super::lengths::{has_unknown_length, without_lengths};
use super::scope::Entity;
use super::types::{Prototype, Qualified, Shape};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Expr, Stmt, StmtKind, Type, VarId};

pub struct Parameter<'a> {
    pub name: Option<&'a Token>,
    pub ty: Qualified,
    pub extent: Extent,
    pub in_body: InBody,
    pub register: bool,
    pub ghost: bool,
    pub span: Span,
}

/// What the brackets of a parameter say of the array that it points into.
pub enum Extent {
    Nothing,
    /// `[*]`, which only a prototype may have.
    Star,
    /// `[static 3]`.
    AtLeast(u64),
    /// `[static n]`, over earlier parameters.
    Computed(Box<Node<ast::Expression>>),
    /// `[n++]`, where only the effect counts.
    Evaluated(Box<Node<ast::Expression>>),
}

impl Parameter<'_> {
    pub fn unnamed(ty: Qualified, span: Span) -> Self {
        Parameter {
            name: None,
            ty,
            extent: Extent::Nothing,
            in_body: InBody::Same,
            register: false,
            ghost: false,
            span,
        }
    }
}

/// The type that a parameter has in the body.
pub enum InBody {
    Same,
    /// Its declarator is read again, to measure its arrays.
    Measured(Qualified, Box<Node<ast::Declarator>>),
    /// In an old-style definition, the argument comes promoted.
    Narrowed(Qualified),
}

impl<'a> Checker<'a> {
    /// The list is a scope of its own (6.2.1p4).
    pub(super) fn parameter_list(
        &mut self,
        result: Qualified,
        list: &ast::FunctionDeclarator,
    ) -> Result<Prototype<'a>> {
        let variadic = list.ellipsis == ast::Ellipsis::Some;
        self.scopes.open();
        let outer = std::mem::replace(&mut self.in_parameters, true);
        let mut parameters = Vec::new();
        for written in &list.parameters {
            let parameter = self.parameter(written)?;
            if parameter.ty.ty == Type::Void {
                let is_bare = parameter.name.is_none()
                    && !(parameter.ty.marks.is_const() || parameter.register);
                if is_bare && list.parameters.len() == 1 && !variadic {
                    break;
                }
                refuse!(parameter.span, "a parameter cannot be `void`");
            } else if let Some(name) = parameter.name {
                if self.scopes.innermost_name(&name.text) == Some(&Entity::Parameter) {
                    refuse!(name.span, "there are two parameters named `{}`", name.text);
                }
                self.scopes.declare(name, Entity::Parameter)?;
            }
            parameters.push(parameter);
        }
        self.in_parameters = outer;
        Ok(Prototype {
            parameters: Some(parameters),
            variadic,
            scope: self.scopes.close(),
            ..Prototype::open(result)
        })
    }

    fn parameter(&mut self, written: &Node<ast::ParameterDeclaration>) -> Result<Parameter<'a>> {
        let span = self.span(written);
        let specified = self.specifiers(&written.node.specifiers, span)?;
        specified.refuse_function_specifiers()?;
        let register = specified.storage == Some(ast::StorageClassSpecifier::Register);
        if specified.storage.is_some() && !register {
            refuse!(span, "a parameter cannot have a storage class");
        }
        let declarator = written.node.declarator.as_ref();
        let (name, shape) = match declarator {
            Some(declarator) => self.declarator(specified.base.clone(), declarator, true)?,
            None => (None, Shape::of(specified.base.clone(), span)),
        };
        let length = if let Shape::Object(Qualified { ty: Type::Array(_, length), .. }) = shape {
            Some(length)
        } else {
            None
        };
        let mut ty = self.adjusted(shape, span)?;
        ty.ty = without_lengths(&ty.ty);
        let in_body = match declarator {
            Some(declarator) if has_unknown_length(&ty.ty) => {
                InBody::Measured(specified.base, Box::new(declarator.clone()))
            }
            _ => InBody::Same,
        };
        let mut extent = Extent::Nothing;
        if let Some(outermost) = declarator.and_then(|declarator| derivation(declarator).1.pop())
            && let DerivedDeclarator::Array(array) = &outermost.node
        {
            for qualifier in &array.node.qualifiers {
                self.qualify(&mut ty, qualifier)?;
            }
            extent = match &array.node.size {
                ArraySize::StaticExpression(size) => {
                    length.map_or_else(|| Extent::Computed(size.clone()), Extent::AtLeast)
                }
                ArraySize::VariableUnknown => Extent::Star,
                ArraySize::VariableExpression(size) if length.is_none() && self.may_act(size) => {
                    Extent::Evaluated(size.clone())
                }
                ArraySize::Unknown | ArraySize::VariableExpression(_) => Extent::Nothing,
            };
        }
        let ghost = self.fragment.first_token(written).ghost;
        Ok(Parameter { name, ty, extent, in_body, register, ghost, span })
    }

    fn may_act(&self, size: &Node<ast::Expression>) -> bool {
        let acts = |token: &Token| token.is_any(&["(", "++", "--"]) || token.text.ends_with('=');
        self.fragment.tokens_of(size).iter().any(acts)
    }

    /// An array or a function is passed as a pointer.
    pub(super) fn adjusted(&mut self, shape: Shape, span: Span) -> Result<Qualified> {
        let declared = self.shape_type(shape, span)?;
        Ok(match declared.ty.element() {
            Some(element) => Qualified { ty: element.clone(), ..declared }.pointer_to(),
            None if declared.ty.as_function().is_some() => declared.pointer_to(),
            None => declared,
        })
    }

    /// Brings a parameter of a definition into scope, and adds what its type does on entry. For
    /// `a[static n]` that is `a + n;`, which is defined just when the array is long enough.
    pub(super) fn define_parameter(
        &mut self,
        parameter: &Parameter,
        id: VarId,
        out: &mut Vec<Stmt>,
    ) -> Result<()> {
        let span = parameter.span;
        let Some(name) = parameter.name else {
            self.warn(
                span,
                "this parameter has no name".to_owned(),
                "C11 asks for one in a definition",
            );
            return self.require_complete(&parameter.ty.ty, span);
        };
        let mut on_entry = Vec::new();
        if let InBody::Measured(base, declarator) = &parameter.in_body {
            let ((_, shape), measure) =
                self.measured(|checker| checker.declarator(base.clone(), declarator, true))?;
            self.program[id].ty = self.adjusted(shape, span)?.ty;
            on_entry.extend(measure);
        } else {
            self.program[id].ty = parameter.ty.ty.clone();
        }
        self.variable_marks[id.index()] = parameter.ty.marks;
        let variable = &mut self.program[id];
        (variable.name, variable.span) = (name.text.to_string(), name.span);
        variable.is_const = parameter.ty.marks.is_const();
        let named = match &parameter.in_body {
            InBody::Narrowed(ty) => self.narrowed(id, ty, out)?,
            InBody::Same | InBody::Measured(..) => id,
        };
        self.scopes.declare(name, Entity::Variable(named))?;
        self.require_complete(&parameter.ty.ty, name.span)?;
        self.registers.extend(parameter.register.then_some(named));
        match &parameter.extent {
            Extent::Star => refuse!(span, "`[*]` can stand only in a prototype"; "write `[]`"),
            _ if parameter.ghost => {}
            Extent::Computed(length) => {
                let (length, array) = (self.integer(length)?, self.place_of(id, name.span));
                let array = self.load(array)?;
                on_entry.push(self.pointer_add(array, length, false, span)?.expr);
            }
            Extent::Evaluated(length) => {
                on_entry.extend(Some(self.integer(length)?).filter(|it| it.walk().any(Expr::acts)))
            }
            Extent::Nothing | Extent::AtLeast(_) => {}
        }
        out.extend(on_entry.into_iter().map(|expr| self.stmt(StmtKind::Expr(expr), span)));
        Ok(())
    }
}
