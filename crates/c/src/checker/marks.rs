//! What a C type says beyond a [`crate::Type`]: its qualifiers, and which enum it is.

/// In each set of bits, bit 0 is for the object, or the elements of an array; bit 1 for what it
/// points to; and so on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    consts: u64,
    restricts: u64,
    /// Numbers the enum that lies under all pointers and arrays.
    enumeration: Option<u32>,
}

impl Marks {
    pub fn of_enum(number: u32) -> Marks {
        Marks { enumeration: Some(number), ..Marks::default() }
    }

    pub fn is_const(self) -> bool {
        self.consts & 1 == 1
    }

    pub fn with_const(self, is_const: bool) -> Marks {
        Marks { consts: self.consts | u64::from(is_const), ..self }
    }

    pub fn with_restrict(self) -> Marks {
        Marks { restricts: self.restricts | 1, ..self }
    }

    pub fn of_pointer(self) -> Marks {
        Marks { consts: self.consts << 1, restricts: self.restricts << 1, ..self }
    }

    pub fn of_pointee(self) -> Marks {
        Marks { consts: self.consts >> 1, restricts: self.restricts >> 1, ..self }
    }

    pub fn union(self, other: Marks) -> Marks {
        Marks { consts: self.consts | other.consts, ..self }
    }

    /// An enum is compatible with its integer type, but not with another enum (6.7.2.2p4).
    pub fn is_compatible(self, other: Marks) -> bool {
        (self.consts, self.restricts) == (other.consts, other.restricts)
            && self.enumeration.zip(other.enumeration).is_none_or(|(one, other)| one == other)
    }

    /// For two pointers: their targets may differ only in their own qualifiers.
    pub fn points_like(self, other: Marks) -> bool {
        self.of_pointee().of_pointee().is_compatible(other.of_pointee().of_pointee())
    }
}
