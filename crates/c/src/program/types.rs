//! C types on an LP64 target, without qualifiers.

use std::sync::Arc;

use source::Span;

use crate::{Program, Step, StructId, VarId};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Void,
    /// An enum is `unsigned int`, or `int` if it has a negative constant, as in gcc.
    Int(IntType),
    Float(FloatType),
    Pointer(Arc<Type>),
    /// A length of 0 is not known: that of a flexible member, or in `int (*)[]` or a [`Signature`].
    Array(Arc<Type>, u64),
    /// The length is the value of an `unsigned long` local, which [`crate::ExprKind::Measure`] sets.
    VariableArray(Arc<Type>, VarId),
    /// A struct or a union.
    Struct(StructId),
    /// Only ever pointed to.
    Function(Arc<Signature>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signature {
    pub result: Type,
    /// None for `int ()`.
    pub parameters: Option<Vec<Type>>,
    pub variadic: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FloatType {
    Float,
    Double,
    /// It has the values of `double`, in 16 bytes.
    LongDouble,
}

impl FloatType {
    pub fn name(self) -> &'static str {
        match self {
            FloatType::Float => "float",
            FloatType::Double => "double",
            FloatType::LongDouble => "long double",
        }
    }

    /// The nearest value of this type. One operation on two `float`s may be done in `double` and
    /// then rounded: there are enough spare bits for that to round as once.
    pub fn round(self, value: f64) -> f64 {
        match self {
            FloatType::Float => (value as f32).into(),
            FloatType::Double | FloatType::LongDouble => value,
        }
    }

    /// The nearest value to an integer, rounded once.
    pub fn of_int(self, value: i128) -> f64 {
        match self {
            FloatType::Float => (value as f32).into(),
            FloatType::Double | FloatType::LongDouble => value as f64,
        }
    }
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
            Type::Int(_) | Type::Float(_) | Type::Pointer(_) => true,
            Type::Void | Type::Struct(_) | Type::Function(_) => false,
            Type::Array(..) | Type::VariableArray(..) => false,
        }
    }

    pub fn as_float(&self) -> Option<FloatType> {
        if let Type::Float(float) = self { Some(*float) } else { None }
    }

    pub fn as_struct(&self) -> Option<StructId> {
        if let Type::Struct(id) = self { Some(*id) } else { None }
    }

    pub fn as_function(&self) -> Option<&Signature> {
        if let Type::Function(signature) = self { Some(signature) } else { None }
    }

    /// Of an array, whose length may vary.
    pub fn element(&self) -> Option<&Type> {
        if let Type::Array(it, _) | Type::VariableArray(it, _) = self { Some(it) } else { None }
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
    pub is_union: bool,
    /// A built-in header declares it.
    pub is_library: bool,
    /// The number of scalars in it; for a union, in its first member.
    pub cells: u64,
    /// In bytes, as gcc lays it out on x86-64.
    pub size: u64,
    pub alignment: u64,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Member {
    /// Empty for an anonymous struct or union. A bit-field with no name is no member.
    pub name: String,
    pub ty: Type,
    /// In bytes. For a bit-field, that of the aligned unit of its type in which it lies.
    pub offset: u64,
    pub bits: Option<BitField>,
    /// Writing to it, or to a part of it, after its initialisation is undefined.
    pub is_const: bool,
}

/// The bits that a member takes of its unit, counted from the low one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitField {
    pub shift: u8,
    pub width: u8,
}

impl Member {
    /// The values of a bit-field. None if the member has all those of its type.
    pub fn bit_field_values(&self) -> Option<std::ops::Range<i128>> {
        let declared = self.ty.as_int().filter(|it| *it != IntType::Bool)?;
        let count = 1_i128 << self.bits?.width;
        let least = if declared.is_signed() { -count / 2 } else { 0 };
        Some(least..least + count)
    }
}

impl Program {
    /// In bytes. None if it is only known in a run. `void` and functions have 1, as in gcc.
    pub fn size_of(&self, ty: &Type) -> Option<u64> {
        Some(match ty {
            Type::Void | Type::Function(_) => 1,
            Type::Int(int) => int.bits().div_ceil(8).into(),
            Type::Float(FloatType::Float) => 4,
            Type::Float(FloatType::Double) | Type::Pointer(_) => 8,
            Type::Float(FloatType::LongDouble) => 16,
            Type::Array(element, length) => self.size_of(element)?.saturating_mul(*length),
            Type::VariableArray(..) => return None,
            Type::Struct(id) => self[*id].size,
        })
    }

    pub fn alignment_of(&self, ty: &Type) -> u64 {
        match ty {
            Type::Array(element, _) | Type::VariableArray(element, _) => self.alignment_of(element),
            Type::Struct(id) => self[*id].alignment.max(1),
            Type::Void | Type::Function(_) | Type::Int(_) | Type::Float(_) | Type::Pointer(_) => {
                self.size_of(ty).unwrap_or(1)
            }
        }
    }

    /// The number of scalars in an object: at most [`source::limits::OBJECT_CELLS`].
    pub fn cells(&self, ty: &Type) -> u64 {
        match ty {
            Type::Void | Type::Function(_) | Type::VariableArray(..) => 0,
            Type::Int(_) | Type::Float(_) | Type::Pointer(_) => 1,
            Type::Array(element, length) => self.cells(element).saturating_mul(*length),
            Type::Struct(id) => self[*id].cells,
        }
    }

    /// The type of the part that `path` leads to, if it fits `ty`.
    pub fn type_at<'a>(&'a self, ty: &'a Type, path: &[Step]) -> Option<&'a Type> {
        path.iter().try_fold(ty, |ty, step| match (ty, step) {
            (_, Step::Index(_)) => ty.element(),
            (Type::Struct(id), Step::Member(index)) => Some(&self[*id].members.get(*index)?.ty),
            (_, Step::Member(_)) => None,
        })
    }

    /// The member that `path` ends in, if its last step is to one.
    pub fn member_at(&self, whole: &Type, path: &[Step]) -> Option<&Member> {
        let (Step::Member(index), outer) = path.split_last()? else { return None };
        self[self.type_at(whole, outer)?.as_struct()?].members.get(*index)
    }

    /// A type as C writes it: `int *`, `struct point`, `int (*)[3]`.
    pub fn type_name(&self, mut ty: &Type) -> String {
        let mut declarator = String::new();
        let base = loop {
            match ty {
                Type::Void => break "void".to_owned(),
                Type::Int(int) => break int.name().to_owned(),
                Type::Float(float) => break float.name().to_owned(),
                Type::Struct(id) if self[*id].is_union => {
                    break format!("union {}", self[*id].name);
                }
                Type::Struct(id) => break format!("struct {}", self[*id].name),
                Type::Pointer(pointee) => {
                    declarator.insert(0, '*');
                    ty = pointee;
                }
                Type::Array(element, length) => {
                    let length = if *length == 0 { String::new() } else { length.to_string() };
                    declarator = format!("{}[{length}]", bracketed(declarator));
                    ty = element;
                }
                Type::VariableArray(element, _) => {
                    declarator = format!("{}[*]", bracketed(declarator));
                    ty = element;
                }
                Type::Function(signature) => {
                    let parameters = signature.parameters.iter().flatten();
                    let mut names: Vec<String> = parameters.map(|it| self.type_name(it)).collect();
                    names.extend(signature.variadic.then(|| "...".to_owned()));
                    if names.is_empty() && signature.parameters.is_some() {
                        names.push("void".to_owned());
                    }
                    declarator = format!("{}({})", bracketed(declarator), names.join(", "));
                    ty = &signature.result;
                }
            }
        };
        let gap = if declarator.starts_with(['*', '(']) { " " } else { "" };
        format!("{base}{gap}{declarator}")
    }
}

fn bracketed(declarator: String) -> String {
    if declarator.starts_with('*') { format!("({declarator})") } else { declarator }
}
