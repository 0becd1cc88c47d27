//! Compatible types (C11 6.2.7), and the default promotions that they depend on.

use crate::{FloatType, Signature, Type, arithmetic};

/// The type of an argument that has no parameter (6.5.2.2p6).
pub fn promoted(ty: &Type) -> Type {
    match ty {
        Type::Int(int) => Type::Int(arithmetic::promoted(*int)),
        Type::Float(FloatType::Float) => Type::Float(FloatType::Double),
        _ => ty.clone(),
    }
}

pub fn compatible(one: &Type, other: &Type) -> bool {
    match (one, other) {
        (Type::Pointer(one), Type::Pointer(other)) => compatible(one, other),
        (Type::Array(_, this @ 1..), Type::Array(_, that @ 1..)) if this != that => false,
        (Type::Function(one), Type::Function(other)) => compatible_functions(one, other),
        _ => match one.element().zip(other.element()) {
            Some((one, other)) => compatible(one, other),
            None => one == other,
        },
    }
}

fn compatible_functions(one: &Signature, other: &Signature) -> bool {
    compatible(&one.result, &other.result)
        && one.variadic == other.variadic
        && match (&one.parameters, &other.parameters) {
            (Some(these), Some(those)) => {
                these.len() == those.len()
                    && these.iter().zip(those).all(|(this, that)| compatible(this, that))
            }
            (Some(listed), None) | (None, Some(listed)) => {
                listed.iter().all(|ty| promoted(ty) == *ty)
            }
            (None, None) => true,
        }
}
