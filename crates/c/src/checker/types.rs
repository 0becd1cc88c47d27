//! From specifiers to types.

use lang_c::ast::{self, DeclarationSpecifier, TypeSpecifier};
use lang_c::span::Node;
use source::Span;
use source::limits::TYPE_DEPTH;

use super::Checker;
use super::compatible::compatible;
use super::convert::Operand;
use super::lengths::is_variably_modified;
use super::marks::Marks;
use super::parameters::Parameter;
use super::scope::{Entity, Scope};
use super::spelling::Words;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Expr, FloatType, IntType, Type};

/// The strictest alignment that `_Alignas` may ask for.
const MOST_ALIGNED: i128 = 4096;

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
        compatible(&self.ty, &other.ty)
            && self.marks.of_pointee().is_compatible(other.marks.of_pointee())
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
    /// For `f(a, b)`, where the types follow or are `int`: the names.
    pub names: Vec<&'a Token>,
    /// The tags and enum constants that the parameters declare. Only a body sees them.
    pub scope: Scope,
}

impl Prototype<'_> {
    /// `result ()`.
    pub fn open(result: Qualified) -> Self {
        Prototype {
            result,
            parameters: None,
            variadic: false,
            names: Vec::new(),
            scope: Scope::default(),
        }
    }
}

pub struct Specified {
    pub base: Qualified,
    pub storage: Option<ast::StorageClassSpecifier>,
    pub inline: Option<Span>,
    pub noreturn: Option<Span>,
}

impl Specified {
    pub fn bare(base: Qualified) -> Specified {
        Specified { base, storage: None, inline: None, noreturn: None }
    }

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
        ["float"] if sign.is_none() => return Ok(Type::Float(FloatType::Float)),
        ["double"] if sign.is_none() => return Ok(Type::Float(FloatType::Double)),
        ["double", "long"] if sign.is_none() => return Ok(Type::Float(FloatType::LongDouble)),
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
                DeclarationSpecifier::Extension(alignas) => drop(self.alignment(alignas, span)?),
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

    /// Gives also the alignment that `_Alignas` asks for, or 1.
    pub(super) fn specifier_qualifiers(
        &mut self,
        list: &[Node<ast::SpecifierQualifier>],
        span: Span,
    ) -> Result<(Qualified, u64)> {
        let (mut types, mut qualifiers, mut alignment) = (Vec::new(), Vec::new(), 1);
        for specifier in list {
            match &specifier.node {
                ast::SpecifierQualifier::TypeSpecifier(ty) => types.push(ty),
                ast::SpecifierQualifier::TypeQualifier(qualifier) => qualifiers.push(qualifier),
                ast::SpecifierQualifier::Extension(alignas) => {
                    alignment = alignment.max(self.alignment(alignas, span)?)
                }
            }
        }
        Ok((self.base_type(&types, &qualifiers, span)?, alignment))
    }

    /// lang-c is given `_Alignas` as an attribute, since it takes none on a member.
    fn alignment(&mut self, written: &[Node<ast::Extension>], span: Span) -> Result<u64> {
        let [Node { node: ast::Extension::Attribute(attribute), .. }] = written else {
            refuse!(span, "this extension of C is not supported");
        };
        let alignment = match &attribute.arguments[..] {
            [only] => self.constant_integer(only, "an alignment")?,
            _ => -1,
        };
        if !(0..=MOST_ALIGNED).contains(&alignment) || alignment.count_ones() > 1 {
            refuse!(span, "an alignment must be a power of two, up to {MOST_ALIGNED}");
        }
        Ok(alignment.max(1) as u64)
    }

    fn type_of(&mut self, written: &ast::TypeOf) -> Result<Qualified> {
        match written {
            ast::TypeOf::Type(name) => {
                let shape = self.type_name(name)?;
                self.shape_type(shape, self.span(name))
            }
            ast::TypeOf::Expression(value) => {
                let operand = self.unevaluated(|checker| checker.operand(value))?;
                let evaluated = match &operand {
                    Operand::Place(place, _) => place.pointer(),
                    Operand::Value(value) | Operand::Function(value) => Some(&value.expr),
                };
                if is_variably_modified(operand.ty())
                    && evaluated.is_some_and(|it| it.walk().any(Expr::acts))
                {
                    refuse!(
                        operand.span(),
                        "`typeof` of a variable-length array is not supported with an effect or a cast in it"
                    );
                }
                let marks = match &operand {
                    Operand::Place(place, marks) => self.require_length(place).map(|()| *marks)?,
                    Operand::Value(value) => value.marks.of_value(),
                    Operand::Function(pointer) => pointer.marks.of_pointee(),
                };
                Ok(Qualified { ty: operand.ty().clone(), marks })
            }
        }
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
            [Node { node: TypeSpecifier::Enum(tagged), .. }] => {
                let ty = self.enum_type(tagged)?;
                match tagged.node.identifier.as_ref().map(|tag| self.fragment.first_token(tag)) {
                    Some(tag) => self.spelt(Words::EnumTag(tag.text.clone()), ty),
                    None => ty,
                }
            }
            [Node { node: TypeSpecifier::TypedefName(name), .. }] => {
                let word = &self.fragment.first_token(name).text;
                match self.scopes.get(word) {
                    Some(Entity::Typedef(ty)) => {
                        self.spelt(Words::Typedef(word.clone()), ty.clone())
                    }
                    _ => refuse!(self.span(name), "`{}` is not a type", name.node.name),
                }
            }
            [Node { node: TypeSpecifier::TypeOf(of), .. }] => self.type_of(&of.node)?,
            _ => {
                let words: Vec<_> = types.iter().map(|ty| self.fragment.first_token(ty)).collect();
                let span = words.iter().map(|word| word.span).reduce(Span::to).unwrap_or(span);
                let ty = keyword_type(&words, span)?;
                self.warn_of_long_double(&ty, span);
                self.spelt_by_keywords(&words, ty, span)
            }
        };
        for qualifier in qualifiers {
            self.qualify(&mut base, qualifier)?;
        }
        Ok(base)
    }

    /// Not where a header or a macro holds the words.
    pub(super) fn warn_of_long_double(&mut self, ty: &Type, span: Span) {
        if *ty != Type::Float(FloatType::LongDouble) || self.is_in_library(span) {
            return;
        }
        self.has_long_double = true;
        if !self.sources.text(span).contains('(') {
            let message = "`long double` is computed as `double` here".to_owned();
            self.warn(span, message, "gcc keeps more digits, so its results may differ");
        }
    }

    pub(super) fn qualify(
        &mut self,
        ty: &mut Qualified,
        qualifier: &Node<ast::TypeQualifier>,
    ) -> Result<()> {
        let span = self.span(qualifier);
        match qualifier.node {
            ast::TypeQualifier::Const => ty.marks = ty.marks.with_const(true),
            ast::TypeQualifier::Volatile => ty.marks = ty.marks.with_volatile(true),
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
        let (base, _) = self.specifier_qualifiers(&name.node.specifiers, self.span(name))?;
        match &name.node.declarator {
            Some(declarator) => Ok(self.declarator(base, declarator, false)?.1),
            None => Ok(Shape::of(base, self.span(name))),
        }
    }

    pub(super) fn object_type(&mut self, name: &Node<ast::TypeName>) -> Result<Qualified> {
        match self.type_name(name)? {
            Shape::Object(ty) => Ok(ty),
            _ => refuse!(self.span(name), "this type has no size"),
        }
    }

    pub(super) fn limit_depth(&self, ty: &Type, span: Span) -> Result<()> {
        if self.depth_of(ty) >= TYPE_DEPTH {
            refuse!(span, "this type is nested too deeply: the limit is {TYPE_DEPTH} levels");
        }
        Ok(())
    }

    pub(super) fn depth_of(&self, ty: &Type) -> usize {
        match ty {
            Type::Void | Type::Int(_) | Type::Float(_) => 0,
            Type::Function(signature) => {
                let parts = signature.parameters.iter().flatten().chain([&signature.result]);
                1 + parts.map(|part| self.depth_of(part)).max().unwrap_or(0)
            }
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
            Type::Array(_, 0) | Type::Function(_) => refuse!(span, "this type has no size"),
            Type::Int(_)
            | Type::Float(_)
            | Type::Pointer(_)
            | Type::Array(..)
            | Type::VariableArray(..)
            | Type::Struct(_) => Ok(()),
        }
    }
}
