//! From specifiers and declarators to types.

use std::sync::Arc;

use lang_c::ast::{self, DeclarationSpecifier, DerivedDeclarator, TypeSpecifier};
use lang_c::span::Node;
use source::Span;
use source::limits::{OBJECT_CELLS, TYPE_DEPTH};

use super::Checker;
use super::marks::Marks;
use super::parameters::{Parameter, only_documents};
use super::scope::{Entity, Scope};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{IntType, Type};

#[derive(Clone, PartialEq)]
pub struct Qualified {
    pub ty: Type,
    pub marks: Marks,
}

impl Qualified {
    pub fn plain(ty: Type) -> Qualified {
        Qualified { ty, marks: Marks::default() }
    }

    pub fn pointer_to(self) -> Qualified {
        Qualified { ty: self.ty.pointer_to(), marks: self.marks.of_pointer() }
    }

    /// The same type, but perhaps for a `const` on the object itself.
    pub fn matches(&self, other: &Qualified) -> bool {
        self.ty == other.ty && self.marks.of_pointee().is_compatible(other.marks.of_pointee())
    }
}

/// What a declarator declares.
pub enum Shape<'a> {
    Object(Qualified),
    /// `T name[]`, with the type of an element.
    OpenArray(Qualified),
    Function(Prototype<'a>),
}

pub struct Prototype<'a> {
    pub result: Qualified,
    /// None for `()`.
    pub parameters: Option<Vec<Parameter<'a>>>,
    pub variadic: bool,
    /// The tags and enum constants that the parameters declare. Only a body sees them.
    pub scope: Scope,
}

pub struct Specified {
    pub base: Qualified,
    pub storage: Option<ast::StorageClassSpecifier>,
    pub inline: Option<Span>,
    pub noreturn: Option<Span>,
}

impl Specified {
    pub fn refuse_function_specifiers(&self) -> Result<()> {
        match self.inline.or(self.noreturn) {
            Some(span) => refuse!(span, "only a function can be `inline` or `_Noreturn`"),
            None => Ok(()),
        }
    }
}

/// The type that keywords such as `unsigned long` name.
pub fn keyword_type(words: &[&Token], span: Span) -> Result<Type> {
    use IntType::*;
    let mut sorted: Vec<&str> = words.iter().map(|word| &*word.text).collect();
    sorted.sort_unstable();
    let sign = sorted.pop_if(|last| matches!(*last, "signed" | "unsigned"));
    let (plain, signed, unsigned) = match sorted[..] {
        ["void"] if sign.is_none() => return Ok(Type::Void),
        ["_Bool"] if sign.is_none() => return Ok(Type::Int(Bool)),
        ["char"] => (Char, SignedChar, UnsignedChar),
        ["short"] | ["int", "short"] => (Short, Short, UnsignedShort),
        [] | ["int"] if !words.is_empty() => (Int, Int, UnsignedInt),
        ["long"] | ["int", "long"] => (Long, Long, UnsignedLong),
        ["long", "long"] | ["int", "long", "long"] => (LongLong, LongLong, UnsignedLongLong),
        [] => refuse!(span, "a type is missing here"; "add one, such as `int`"),
        _ => refuse!(
            span,
            "`{}` is not a supported type",
            Vec::from_iter(words.iter().map(|word| &*word.text)).join(" ")
        ),
    };
    Ok(Type::Int(sign.map_or(plain, |sign| if sign == "signed" { signed } else { unsigned })))
}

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

impl<'a> Checker<'a> {
    pub(super) fn specifiers(
        &mut self,
        specifiers: &[Node<DeclarationSpecifier>],
        span: Span,
    ) -> Result<Specified> {
        let (mut types, mut qualifiers, mut storage) = (Vec::new(), Vec::new(), None);
        let (mut inline, mut noreturn) = (None, None);
        for specifier in specifiers {
            match &specifier.node {
                DeclarationSpecifier::TypeSpecifier(ty) => types.push(ty),
                DeclarationSpecifier::TypeQualifier(qualifier) => qualifiers.push(qualifier),
                DeclarationSpecifier::StorageClass(class) if storage.is_none() => {
                    storage = Some(class.node.clone())
                }
                DeclarationSpecifier::Function(word) => match word.node {
                    ast::FunctionSpecifier::Inline => inline = Some(self.span(word)),
                    ast::FunctionSpecifier::Noreturn => noreturn = Some(self.span(word)),
                },
                _ => refuse!(
                    self.span(specifier),
                    "`{}` cannot be used here",
                    self.fragment.first_token(specifier).text
                ),
            }
        }
        Ok(Specified {
            base: self.base_type(&types, &qualifiers, span)?,
            storage,
            inline,
            noreturn,
        })
    }

    pub(super) fn specifier_qualifiers(
        &mut self,
        list: &[Node<ast::SpecifierQualifier>],
        span: Span,
    ) -> Result<Qualified> {
        let (mut types, mut qualifiers) = (Vec::new(), Vec::new());
        for specifier in list {
            match &specifier.node {
                ast::SpecifierQualifier::TypeSpecifier(ty) => types.push(ty),
                ast::SpecifierQualifier::TypeQualifier(qualifier) => qualifiers.push(qualifier),
                ast::SpecifierQualifier::Extension(_) => {
                    refuse!(span, "this extension of C is not supported")
                }
            }
        }
        self.base_type(&types, &qualifiers, span)
    }

    fn base_type(
        &mut self,
        types: &[&Node<TypeSpecifier>],
        qualifiers: &[&Node<ast::TypeQualifier>],
        span: Span,
    ) -> Result<Qualified> {
        let mut base = match types {
            [Node { node: TypeSpecifier::Struct(tagged), .. }] => {
                Qualified::plain(self.struct_type(tagged)?)
            }
            [Node { node: TypeSpecifier::Enum(tagged), .. }] => self.enum_type(tagged)?,
            [Node { node: TypeSpecifier::TypedefName(name), .. }] => {
                match self.scopes.get(&name.node.name) {
                    Some(Entity::Typedef(ty)) => ty.clone(),
                    _ => refuse!(self.span(name), "`{}` is not a type", name.node.name),
                }
            }
            _ => {
                let words: Vec<_> = types.iter().map(|ty| self.fragment.first_token(ty)).collect();
                let span = words.iter().map(|word| word.span).reduce(Span::to).unwrap_or(span);
                Qualified::plain(keyword_type(&words, span)?)
            }
        };
        for qualifier in qualifiers {
            self.qualify(&mut base, qualifier)?;
        }
        Ok(base)
    }

    pub(super) fn qualify(
        &mut self,
        ty: &mut Qualified,
        qualifier: &Node<ast::TypeQualifier>,
    ) -> Result<()> {
        let span = self.span(qualifier);
        match qualifier.node {
            ast::TypeQualifier::Const => ty.marks = ty.marks.with_const(true),
            ast::TypeQualifier::Restrict if ty.ty.pointee().is_some() => {
                ty.marks = ty.marks.with_restrict();
                self.program.first_restrict.get_or_insert(span);
                let message = "what `restrict` promises is neither checked nor used".to_owned();
                self.warn(span, message, "to rule out aliasing, write `requires \\separated(...)`");
            }
            _ => refuse!(span, "this qualifier cannot be used here"),
        }
        Ok(())
    }

    pub(super) fn type_name(&mut self, name: &Node<ast::TypeName>) -> Result<Shape<'a>> {
        let base = self.specifier_qualifiers(&name.node.specifiers, self.span(name))?;
        match &name.node.declarator {
            Some(declarator) => Ok(self.declarator(base, declarator, None)?.1),
            None => Ok(Shape::Object(base)),
        }
    }

    pub(super) fn object_type(&mut self, name: &Node<ast::TypeName>) -> Result<Qualified> {
        match self.type_name(name)? {
            Shape::Object(ty) => Ok(ty),
            _ => refuse!(self.span(name), "this type has no size"),
        }
    }

    /// For a parameter, `earlier` holds those before it.
    pub(super) fn declarator(
        &mut self,
        base: Qualified,
        declarator: &Node<ast::Declarator>,
        earlier: Option<&[Parameter]>,
    ) -> Result<(Option<&'a Token>, Shape<'a>)> {
        let span = self.span(declarator);
        let (name, steps) = derivation(declarator);
        let name = name.map(|name| self.fragment.first_token(name));
        let mut shape = Shape::Object(base);
        for (index, step) in steps.iter().enumerate() {
            let inner = match shape {
                Shape::Object(inner) => inner,
                Shape::OpenArray(_) => {
                    refuse!(span, "only the first size of an array may be left out")
                }
                Shape::Function(_) => {
                    refuse!(span, "a pointer to a function is not supported"; "call the function by name")
                }
            };
            self.limit_depth(&inner.ty, span)?;
            shape = self.derive(inner, step, earlier.filter(|_| index + 1 == steps.len()), span)?;
        }
        Ok((name, shape))
    }

    fn derive(
        &mut self,
        inner: Qualified,
        step: &Node<DerivedDeclarator>,
        earlier: Option<&[Parameter]>,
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
            DerivedDeclarator::Array(array) => self.array(inner, &array.node, earlier, span)?,
            _ if matches!(inner.ty, Type::Array(..)) => {
                refuse!(span, "a function cannot return an array")
            }
            DerivedDeclarator::Function(function) => {
                Shape::Function(self.parameter_list(inner, &function.node)?)
            }
            DerivedDeclarator::KRFunction(names) => match names.first() {
                None => Shape::Function(Prototype {
                    result: inner,
                    parameters: None,
                    variadic: false,
                    scope: Scope::default(),
                }),
                Some(name) => {
                    refuse!(self.span(name), "the parameter `{}` has no type", name.node.name; "write its type before it")
                }
            },
            DerivedDeclarator::Block(_) => refuse!(span, "this extension of C is not supported"),
        })
    }

    fn array(
        &mut self,
        element: Qualified,
        array: &ast::ArrayDeclarator,
        earlier: Option<&[Parameter]>,
        span: Span,
    ) -> Result<Shape<'a>> {
        self.require_complete(&element.ty, span)?;
        let is_plain = array.qualifiers.is_empty()
            && matches!(
                array.size,
                ast::ArraySize::Unknown | ast::ArraySize::VariableExpression(_)
            );
        if !is_plain && earlier.is_none() {
            refuse!(
                span,
                "only the first `[]` of a parameter can hold `static`, a qualifier or `*`"
            );
        }
        let (ast::ArraySize::VariableExpression(size) | ast::ArraySize::StaticExpression(size)) =
            &array.size
        else {
            return Ok(Shape::OpenArray(element));
        };
        if earlier.is_some_and(|earlier| only_documents(self.fragment.tokens_of(size), earlier)) {
            return Ok(Shape::OpenArray(element));
        }
        let size = self.integer(size)?;
        match self.fold(&size) {
            Some(length @ 1..) => {
                Ok(Shape::Object(self.array_of(element, length as u64, size.span)?))
            }
            Some(_) => refuse!(size.span, "the size of an array must be at least 1"),
            None => refuse!(size.span, "a variable-length array is not supported";
                "give the size by `#define` or `enum`: in C, a `const` variable is not a constant"),
        }
    }

    pub(super) fn array_of(
        &self,
        element: Qualified,
        length: u64,
        span: Span,
    ) -> Result<Qualified> {
        let ty = Type::Array(Arc::new(element.ty), length);
        if self.program.cells(&ty) > OBJECT_CELLS as u64 {
            refuse!(span, "this array is too large: the limit is {OBJECT_CELLS} scalar cells");
        }
        Ok(Qualified { ty, marks: element.marks })
    }

    pub(super) fn limit_depth(&self, ty: &Type, span: Span) -> Result<()> {
        if self.depth_of(ty) >= TYPE_DEPTH {
            refuse!(span, "this type is nested too deeply: the limit is {TYPE_DEPTH} levels");
        }
        Ok(())
    }

    pub(super) fn depth_of(&self, ty: &Type) -> usize {
        match ty {
            Type::Void | Type::Int(_) | Type::Float(_) | Type::Function(_) => 0,
            Type::Pointer(inner) | Type::Array(inner, _) | Type::VariableArray(inner, _) => {
                1 + self.depth_of(inner)
            }
            Type::Struct(id) => self.layouts[id.index()].depth,
        }
    }

    #[warn(clippy::wildcard_enum_match_arm)]
    pub(super) fn require_complete(&self, ty: &Type, span: Span) -> Result<()> {
        match ty {
            Type::Void => refuse!(span, "there is no object of type `void`"),
            Type::Struct(id) if self.program[*id].members.is_empty() => {
                refuse!(span, "`{}` is not defined at this point", self.program.type_name(ty))
            }
            _ => Ok(()),
        }
    }
}
