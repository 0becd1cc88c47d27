//! From declarators to types (C11 6.7.6).

use std::sync::Arc;

use lang_c::ast::{self, ArraySize, DerivedDeclarator};
use lang_c::span::Node;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::lengths::without_lengths;
use super::marks::Marks;
use super::parameters::Parameter;
use super::spelling::Words;
use super::types::{Prototype, Qualified, Shape};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Signature, Type};

/// A function type holds its parameters' types in full, so typedefs could double it again and again.
const MOST_PARTS: usize = 1000;

/// The name in a declarator, and the steps that lead from the base type to the type of that name.
pub fn derivation(
    mut declarator: &Node<ast::Declarator>,
) -> (Option<&Node<ast::Identifier>>, Vec<&Node<DerivedDeclarator>>) {
    let mut steps = Vec::new();
    loop {
        let derived = &declarator.node.derived;
        let is_pointer = |step: &&Node<_>| matches!(step.node, DerivedDeclarator::Pointer(_));
        let pointers = derived.iter().take_while(is_pointer).count();
        steps.extend(derived[..pointers].iter().chain(derived[pointers..].iter().rev()));
        match &declarator.node.kind.node {
            ast::DeclaratorKind::Abstract => return (None, steps),
            ast::DeclaratorKind::Identifier(name) => return (Some(name), steps),
            ast::DeclaratorKind::Declarator(inner) => declarator = inner,
        }
    }
}

fn parts(ty: &Type) -> usize {
    1 + match ty.as_function() {
        Some(it) => it.parameters.iter().flatten().chain([&it.result]).map(parts).sum(),
        None => ty.pointee().or(ty.element()).map_or(0, parts),
    }
}

impl Shape<'_> {
    /// A typedef may name a function or an array with no size.
    pub fn of(Qualified { ty, marks }: Qualified, span: Span) -> Self {
        match ty {
            Type::Array(element, 0) => {
                Shape::OpenArray(Qualified { ty: (*element).clone(), marks })
            }
            Type::Function(signature) => {
                let parameter = |ty: &Type| {
                    Parameter::unnamed(Qualified { ty: ty.clone(), marks: Marks::unknown() }, span)
                };
                Shape::Function(Prototype {
                    parameters: signature
                        .parameters
                        .as_ref()
                        .map(|all| all.iter().map(parameter).collect()),
                    variadic: signature.variadic,
                    ..Prototype::open(Qualified {
                        ty: signature.result.clone(),
                        marks: marks.of_pointee(),
                    })
                })
            }
            ty => Shape::Object(Qualified { ty, marks }),
        }
    }
}

impl<'a> Checker<'a> {
    /// For a parameter, a first `[]` stands for a pointer.
    pub(super) fn declarator(
        &mut self,
        base: Qualified,
        declarator: &Node<ast::Declarator>,
        is_parameter: bool,
    ) -> Result<(Option<&'a Token>, Shape<'a>)> {
        let span = self.span(declarator);
        let (name, steps) = derivation(declarator);
        let name = name.map(|name| self.fragment.first_token(name));
        let mut shape = Shape::of(base, span);
        for (index, step) in steps.iter().enumerate() {
            if let (Shape::OpenArray(_), DerivedDeclarator::Array(_)) = (&shape, &step.node) {
                refuse!(span, "only the first size of an array may be left out");
            }
            let inner = self.shape_type(shape, span)?;
            self.limit_depth(&inner.ty, span)?;
            shape = self.derive(inner, step, is_parameter && index + 1 == steps.len(), span)?;
        }
        Ok((name, shape))
    }

    pub(super) fn shape_type(&mut self, shape: Shape, span: Span) -> Result<Qualified> {
        let prototype = match shape {
            Shape::Object(ty) => return Ok(ty),
            Shape::OpenArray(element) => return self.array_of(element, 0, span),
            Shape::Function(prototype) => prototype,
        };
        self.pointers.are_used = true;
        if prototype.parameters.iter().flatten().any(|parameter| parameter.ghost) {
            refuse!(span, "a pointer to a function cannot have ghost parameters");
        }
        let spelt = Vec::from_iter(prototype.parameters.iter().flatten().map(|it| it.ty.clone()));
        let types = |all: Vec<Parameter>| all.iter().map(|it| without_lengths(&it.ty.ty)).collect();
        let ty = Type::Function(Arc::new(Signature {
            result: without_lengths(&prototype.result.ty),
            parameters: prototype.parameters.map(types),
            variadic: prototype.variadic,
        }));
        if parts(&ty) > MOST_PARTS {
            refuse!(span, "this function type is too large: the limit is {MOST_PARTS} parts");
        }
        let function = Qualified { ty, marks: prototype.result.marks.of_value().of_pointer() };
        // One that a typedef names keeps the spelling of that.
        if spelt.iter().all(|parameter| parameter.marks.is_unknown()) {
            return Ok(function);
        }
        Ok(self.spelt(Words::Parameters(spelt), function))
    }

    fn derive(
        &mut self,
        inner: Qualified,
        step: &Node<DerivedDeclarator>,
        decays: bool,
        span: Span,
    ) -> Result<Shape<'a>> {
        Ok(match &step.node {
            DerivedDeclarator::Pointer(qualifiers) => {
                let mut pointer = inner.pointer_to();
                for qualifier in qualifiers {
                    match &qualifier.node {
                        ast::PointerQualifier::TypeQualifier(qualifier) => {
                            self.qualify(&mut pointer, qualifier)?
                        }
                        ast::PointerQualifier::Extension(_) => {
                            refuse!(span, "this extension of C is not supported")
                        }
                    }
                }
                Shape::Object(pointer)
            }
            DerivedDeclarator::Array(array) => self.array(inner, &array.node, decays, span)?,
            _ if inner.ty.element().is_some() || inner.ty.as_function().is_some() => {
                refuse!(span, "a function cannot return an array or a function")
            }
            DerivedDeclarator::Function(function) => {
                Shape::Function(self.parameter_list(inner, &function.node)?)
            }
            DerivedDeclarator::KRFunction(names) => {
                let names = names.iter().map(|name| self.fragment.first_token(name)).collect();
                Shape::Function(Prototype { names, ..Prototype::open(inner) })
            }
            DerivedDeclarator::Block(_) => refuse!(span, "this extension of C is not supported"),
        })
    }

    fn array(
        &mut self,
        element: Qualified,
        array: &ast::ArrayDeclarator,
        decays: bool,
        span: Span,
    ) -> Result<Shape<'a>> {
        if !(self.in_parameters && element.ty.element().is_some()) {
            self.require_complete(&element.ty, span)?;
        }
        let is_plain = array.qualifiers.is_empty()
            && match array.size {
                ArraySize::Unknown | ArraySize::VariableExpression(_) => true,
                ArraySize::VariableUnknown => self.in_parameters,
                ArraySize::StaticExpression(_) => false,
            };
        if !is_plain && !decays {
            refuse!(
                span,
                "only the first `[]` of a parameter can hold `static`, a qualifier or `*`"
            );
        }
        let size = match &array.size {
            ArraySize::Unknown => return Ok(Shape::OpenArray(element)),
            ArraySize::VariableUnknown => None,
            ArraySize::VariableExpression(size) | ArraySize::StaticExpression(size) => {
                self.written_length(size)?
            }
        };
        match (size.as_ref().and_then(|size| Some((self.fold(size)?, size.span))), size) {
            (Some((length @ 1.., span)), _) => {
                self.array_of(element, length as u64, span).map(Shape::Object)
            }
            (Some((0, _)), _) if decays || self.in_members => Ok(Shape::OpenArray(element)),
            (Some((_, span)), _) => refuse!(span, "the size of an array must be at least 1"),
            (None, Some(size)) if !self.in_parameters && !decays => {
                self.variable_array(element, size).map(Shape::Object)
            }
            (None, _) if decays => Ok(Shape::OpenArray(element)),
            (None, _) => self.array_of(element, 0, span).map(Shape::Object),
        }
    }

    pub(super) fn array_of(
        &self,
        element: Qualified,
        length: u64,
        span: Span,
    ) -> Result<Qualified> {
        let ty = Type::Array(Arc::new(element.ty), length);
        if self.is_too_large(&ty) {
            refuse!(span, "this array is too large: the limit is {OBJECT_CELLS} scalar cells");
        }
        Ok(Qualified { ty, marks: element.marks })
    }

    /// The cells of a union are only those of its first member, so the bytes count too.
    pub(super) fn is_too_large(&self, ty: &Type) -> bool {
        let most = OBJECT_CELLS as u64;
        self.program.cells(ty) > most
            || self.program.size_of(ty).is_some_and(|size| size > 16 * most)
    }
}
