//! The parameters of a function (C11 6.7.6.3).

use lang_c::ast::{self, ArraySize, DerivedDeclarator};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::scope::Entity;
use super::types::{Prototype, Qualified, Shape, derivation};
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{Stmt, StmtKind, Type, VarId};

pub struct Parameter<'a> {
    pub name: Option<&'a Token>,
    pub ty: Qualified,
    pub extent: Extent,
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
}

/// In `f(int n, int a[n])` the parameter is a plain pointer, and the size has no effect.
pub fn only_documents(size: &[Token], earlier: &[Parameter]) -> bool {
    let is_parameter = |token: &Token| {
        let mut integers = earlier.iter().filter(|other| other.ty.ty.as_int().is_some());
        integers.any(|other| other.name.is_some_and(|name| name.text == token.text))
    };
    let is_harmless = |token: &Token| {
        token.kind == Kind::Number || token.is_any(&["+", "-"]) || is_parameter(token)
    };
    size.iter().any(is_parameter) && size.iter().all(is_harmless)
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
        let mut parameters = Vec::new();
        for written in &list.parameters {
            let parameter = self.parameter(written, &parameters)?;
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
        Ok(Prototype { result, parameters: Some(parameters), variadic, scope: self.scopes.close() })
    }

    fn parameter(
        &mut self,
        written: &Node<ast::ParameterDeclaration>,
        earlier: &[Parameter],
    ) -> Result<Parameter<'a>> {
        let span = self.span(written);
        let specified = self.specifiers(&written.node.specifiers, span)?;
        specified.refuse_function_specifiers()?;
        let register = specified.storage == Some(ast::StorageClassSpecifier::Register);
        if specified.storage.is_some() && !register {
            refuse!(span, "a parameter cannot have a storage class");
        }
        let declarator = written.node.declarator.as_ref();
        let (name, shape) = match declarator {
            Some(declarator) => self.declarator(specified.base, declarator, Some(earlier))?,
            None => (None, Shape::Object(specified.base)),
        };
        let (mut ty, length) = match shape {
            Shape::Object(Qualified { ty: Type::Array(element, length), marks }) => {
                let ty = Qualified { ty: Type::Pointer(element), marks: marks.of_pointer() };
                (ty, Some(length))
            }
            Shape::Object(ty) => (ty, None),
            Shape::OpenArray(element) => (element.pointer_to(), None),
            Shape::Function(_) => {
                refuse!(span, "a pointer to a function is not supported"; "call the function by name")
            }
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
                ArraySize::Unknown | ArraySize::VariableExpression(_) => Extent::Nothing,
            };
        }
        let ghost = self.fragment.first_token(written).ghost;
        Ok(Parameter { name, ty, extent, register, ghost, span })
    }

    /// Brings a parameter of a definition into scope. For `a[static n]` it gives the statement
    /// `a + n;`, which is defined just when the array is long enough.
    pub(super) fn define_parameter(
        &mut self,
        parameter: &Parameter,
        id: VarId,
    ) -> Result<Option<Stmt>> {
        let span = parameter.span;
        let Some(name) = parameter.name else { refuse!(span, "this parameter needs a name") };
        self.scopes.declare(name, Entity::Variable(id))?;
        self.require_complete(&parameter.ty.ty, name.span)?;
        self.variable_marks[id.index()] = parameter.ty.marks;
        self.registers.extend(parameter.register.then_some(id));
        let variable = &mut self.program[id];
        (variable.name, variable.span) = (name.text.to_string(), name.span);
        variable.is_const = parameter.ty.marks.is_const();
        match &parameter.extent {
            Extent::Star => refuse!(span, "`[*]` can stand only in a prototype"; "write `[]`"),
            Extent::Computed(length) if !parameter.ghost => {
                let (length, array) = (self.integer(length)?, self.place_of(id, name.span));
                let array = self.load(array)?;
                let end = self.pointer_add(array, length, false, span)?;
                Ok(Some(self.stmt(StmtKind::Expr(end.expr), span)))
            }
            Extent::Nothing | Extent::AtLeast(_) | Extent::Computed(_) => Ok(None),
        }
    }
}
