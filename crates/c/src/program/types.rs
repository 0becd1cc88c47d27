//! C types on an LP64 target, without qualifiers.

use std::sync::Arc;

use source::Span;

use crate::{Program, Step, StructId};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Void,
    /// An enum is `unsigned int`, or `int` if it has a negative constant, as in gcc.
    Int(IntType),
    Pointer(Arc<Type>),
    /// The length is at least 1.
    Array(Arc<Type>, u64),
    Struct(StructId),
}

impl Type {
    pub const INT: Type = Type::Int(IntType::Int);

    pub fn pointer_to(self) -> Type {
        Type::Pointer(Arc::new(self))
    }

    pub fn as_int(&self) -> Option<IntType> {
        if let Type::Int(int) = self { Some(*int) } else { None }
    }

    pub fn pointee(&self) -> Option<&Type> {
        if let Type::Pointer(pointee) = self { Some(pointee) } else { None }
    }

    pub fn is_scalar(&self) -> bool {
        match self {
            Type::Int(_) | Type::Pointer(_) => true,
            Type::Void | Type::Array(..) | Type::Struct(_) => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum IntType {
    Bool,
    Char,
    SignedChar,
    UnsignedChar,
    Short,
    UnsignedShort,
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
}

impl IntType {
    pub fn name(self) -> &'static str {
        match self {
            IntType::Bool => "_Bool",
            IntType::Char => "char",
            IntType::SignedChar => "signed char",
            IntType::UnsignedChar => "unsigned char",
            IntType::Short => "short",
            IntType::UnsignedShort => "unsigned short",
            IntType::Int => "int",
            IntType::UnsignedInt => "unsigned int",
            IntType::Long => "long",
            IntType::UnsignedLong => "unsigned long",
            IntType::LongLong => "long long",
            IntType::UnsignedLongLong => "unsigned long long",
        }
    }

    /// The width: 1 for `_Bool`.
    pub fn bits(self) -> u32 {
        use IntType::*;
        match self {
            Bool => 1,
            Char | SignedChar | UnsignedChar => 8,
            Short | UnsignedShort => 16,
            Int | UnsignedInt => 32,
            Long | UnsignedLong | LongLong | UnsignedLongLong => 64,
        }
    }

    pub fn is_signed(self) -> bool {
        use IntType::*;
        matches!(self, Char | SignedChar | Short | Int | Long | LongLong)
    }

    pub fn min(self) -> i128 {
        if self.is_signed() { -(1 << (self.bits() - 1)) } else { 0 }
    }

    pub fn max(self) -> i128 {
        self.min() + (1 << self.bits()) - 1
    }

    pub fn contains(self, value: i128) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// Every value of `other` is a value of this type.
    pub fn includes(self, other: IntType) -> bool {
        self.contains(other.min()) && self.contains(other.max())
    }

    /// Conversion to this type: a test against zero for `_Bool`, and wrapping for the others.
    pub fn convert(self, value: i128) -> i128 {
        if self == IntType::Bool {
            return i128::from(value != 0);
        }
        value.wrapping_sub(self.min()).rem_euclid(1 << self.bits()) + self.min()
    }
}

#[derive(Clone, Debug)]
pub struct Struct {
    /// The tag, else the name of its first typedef, else `anonymous`. Names may repeat.
    pub name: String,
    /// Empty only if the struct is never defined; then it is only pointed to.
    pub members: Vec<Member>,
    /// The number of scalars in it.
    pub cells: u64,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    pub ty: Type,
    /// Writing to it, or to a part of it, after its initialisation is undefined.
    pub is_const: bool,
}

impl Program {
    /// The number of scalars in an object: at most [`source::limits::OBJECT_CELLS`].
    pub fn cells(&self, ty: &Type) -> u64 {
        match ty {
            Type::Void => 0,
            Type::Int(_) | Type::Pointer(_) => 1,
            Type::Array(element, length) => self.cells(element).saturating_mul(*length),
            Type::Struct(id) => self[*id].cells,
        }
    }

    /// The type of the part that `path` leads to, if it fits `ty`.
    pub fn type_at<'a>(&'a self, ty: &'a Type, path: &[Step]) -> Option<&'a Type> {
        path.iter().try_fold(ty, |ty, step| match (ty, step) {
            (Type::Array(element, _), Step::Index(_)) => Some(&**element),
            (Type::Struct(id), Step::Member(index)) => Some(&self[*id].members.get(*index)?.ty),
            (Type::Array(..), Step::Member(_)) | (Type::Struct(_), Step::Index(_)) => None,
            (Type::Void | Type::Int(_) | Type::Pointer(_), _) => None,
        })
    }

    /// A type as C writes it: `int *`, `struct point`, `int (*)[3]`.
    pub fn type_name(&self, mut ty: &Type) -> String {
        let mut declarator = String::new();
        let base = loop {
            match ty {
                Type::Void => break "void".to_owned(),
                Type::Int(int) => break int.name().to_owned(),
                Type::Struct(id) => break format!("struct {}", self[*id].name),
                Type::Pointer(pointee) => {
                    declarator.insert(0, '*');
                    ty = pointee;
                }
                Type::Array(element, length) => {
                    if declarator.starts_with('*') {
                        declarator = format!("({declarator})");
                    }
                    declarator += &format!("[{length}]");
                    ty = element;
                }
            }
        };
        let gap = if declarator.starts_with(['*', '(']) { " " } else { "" };
        format!("{base}{gap}{declarator}")
    }
}
