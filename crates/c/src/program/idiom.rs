//! The names of SV-COMP's functions.

use crate::{FloatType, IntType, Type};

const NONDET: &str = "__VERIFIER_nondet_";

/// What may follow [`NONDET`].
fn drawn_type(suffix: &str) -> Option<Type> {
    Some(Type::Int(match suffix {
        "bool" | "_Bool" => IntType::Bool,
        "char" => IntType::Char,
        "schar" | "s8" => IntType::SignedChar,
        "uchar" | "unsigned_char" | "u8" => IntType::UnsignedChar,
        "short" | "s16" => IntType::Short,
        "ushort" | "unsigned_short" | "u16" => IntType::UnsignedShort,
        "int" | "s32" => IntType::Int,
        "uint" | "unsigned" | "unsigned_int" | "u32" => IntType::UnsignedInt,
        "long" | "loff_t" | "s64" => IntType::Long,
        "ulong" | "unsigned_long" | "size_t" | "sector_t" | "pthread_t" | "u64" => {
            IntType::UnsignedLong
        }
        "longlong" => IntType::LongLong,
        "ulonglong" => IntType::UnsignedLongLong,
        "float" => return Some(Type::Float(FloatType::Float)),
        "double" => return Some(Type::Float(FloatType::Double)),
        _ => return None,
    }))
}

#[derive(Clone, Debug, PartialEq)]
pub enum Idiom {
    Nondet(Type),
    Assume,
    Assert,
    ReachError,
    /// glibc's, which an expanded `assert` calls.
    AssertFail,
}

impl Idiom {
    pub fn named(name: &str) -> Option<Idiom> {
        Some(match name {
            "__VERIFIER_assume" | "assume_abort_if_not" => Idiom::Assume,
            "__VERIFIER_assert" => Idiom::Assert,
            "reach_error" | "__VERIFIER_error" => Idiom::ReachError,
            "__assert_fail" => Idiom::AssertFail,
            _ => Idiom::Nondet(drawn_type(name.strip_prefix(NONDET)?)?),
        })
    }
}
