//! Arrays whose lengths are known only in a run.
//!
//! A pointer does not say how long the rows are that it points to. Its type does, and each conversion
//! between two such types owes that their lengths are equal.

use c::{Type, VarId};

/// The variable that holds the length of an array.
pub fn holder(array: &Type) -> Option<VarId> {
    if let Type::VariableArray(_, id) = array { Some(*id) } else { None }
}

/// An array, its rows, and so on. Nothing for any other type.
pub fn dimensions(ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::successors(Some(ty), |it| it.element()).filter(|it| it.element().is_some())
}

/// The first type inside that is no array.
pub fn innermost(ty: &Type) -> &Type {
    dimensions(ty).last().and_then(Type::element).unwrap_or(ty)
}

/// The lengths that a type names, also behind pointers.
pub fn named_by(ty: &Type) -> impl Iterator<Item = VarId> {
    std::iter::successors(Some(ty), |it| it.pointee().or(it.element())).filter_map(holder)
}

pub fn varies(ty: &Type) -> bool {
    named_by(ty).next().is_some()
}

/// The dimensions, in pairs, of two arrays that differ in their lengths alone.
pub fn paired<'t>(one: &'t Type, other: &'t Type) -> Option<Vec<[&'t Type; 2]>> {
    let are_alike =
        innermost(one) == innermost(other) && dimensions(one).count() == dimensions(other).count();
    are_alike.then(|| dimensions(one).zip(dimensions(other)).map(<[_; 2]>::from).collect())
}
