//! Types.

use std::sync::Arc;

use super::{ClassId, DataId, InterfaceId, Program};

/// Where a value meets a declared type, the two are equal but for their [`Reference`]s, at any
/// depth. So a prover that gives all references one sort needs no subtyping.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Unit,
    Bool,
    Int,
    Rat,
    Float,
    String,
    /// Exceptions are the constructors of [`DataId::EXCEPTION`].
    Data(DataId, Arc<[Type]>),
    Future(Arc<Type>),
    Reference(Reference),
    /// A type parameter of the enclosing function or data type, by position.
    Param(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reference {
    /// Only `null`. Where `null` stands for a future, it has that future's type instead.
    Null,
    /// The type of `this` in a class, and of `new`.
    Class(ClassId),
    Interface(InterfaceId),
    /// `Object`: any reference.
    Any,
}

impl Type {
    pub fn data(id: DataId, args: impl IntoIterator<Item = Type>) -> Type {
        Type::Data(id, args.into_iter().collect())
    }

    pub fn future(value: Type) -> Type {
        Type::Future(Arc::new(value))
    }

    /// The types between its angle brackets.
    pub fn args(&self) -> &[Type] {
        match self {
            Type::Data(_, args) => args,
            Type::Future(value) => std::slice::from_ref(value),
            _ => &[],
        }
    }

    /// This type with `args` for its type parameters.
    pub fn substitute(&self, args: &[Type]) -> Type {
        match self {
            Type::Param(index) => args.get(*index as usize).unwrap_or(self).clone(),
            _ if args.is_empty() => self.clone(),
            _ => self.map_args(|arg| arg.substitute(args)),
        }
    }

    pub(crate) fn map_args(&self, mut change: impl FnMut(&Type) -> Type) -> Type {
        match self {
            Type::Data(id, args) => Type::data(*id, args.iter().map(change)),
            Type::Future(value) => Type::future(change(value)),
            _ => self.clone(),
        }
    }
}

impl Program {
    /// A type as ABS writes it. A parameter that `type_params` does not name is `_`.
    pub fn type_name(&self, ty: &Type, type_params: &[String]) -> String {
        let head = match ty {
            Type::Unit => "Unit",
            Type::Bool => "Bool",
            Type::Int => "Int",
            Type::Rat => "Rat",
            Type::Float => "Float",
            Type::String => "String",
            Type::Data(id, _) => &self[*id].name,
            Type::Future(_) => "Fut",
            Type::Reference(Reference::Null) => "null",
            Type::Reference(Reference::Class(id)) => &self[*id].name,
            Type::Reference(Reference::Interface(id)) => &self[*id].name,
            Type::Reference(Reference::Any) => "Object",
            Type::Param(index) => type_params.get(*index as usize).map_or("_", String::as_str),
        };
        let args: Vec<_> = ty.args().iter().map(|arg| self.type_name(arg, type_params)).collect();
        if args.is_empty() { head.into() } else { format!("{head}<{}>", args.join(", ")) }
    }

    /// Whether every object of type `from` has the type `to`.
    pub fn is_subtype(&self, from: Reference, to: Reference) -> bool {
        match (from, to) {
            (Reference::Null, _) | (_, Reference::Any) => true,
            (_, Reference::Interface(id)) => self.interfaces_of(from).binary_search(&id).is_ok(),
            _ => from == to,
        }
    }

    /// The interfaces that a non-null reference of this type is sure to have.
    pub fn interfaces_of(&self, reference: Reference) -> &[InterfaceId] {
        match reference {
            Reference::Class(id) => &self[id].interfaces,
            Reference::Interface(id) => &self[id].ancestors,
            Reference::Null | Reference::Any => &[],
        }
    }
}
