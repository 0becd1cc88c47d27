//! What a C type says beyond a [`crate::Type`]: its qualifiers, and which enum it is.

/// In each set of bits, bit 0 is for the object, or the elements of an array; bit 1 for what it
/// points to, or for what a function returns; and so on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Marks {
    consts: u64,
    restricts: u64,
    volatiles: u64,
    /// Those of a parameter of a function type, which are not kept. They agree with any.
    unknown: bool,
    /// Numbers the enum that lies under all pointers and arrays.
    enumeration: Option<u32>,
    spelling: SpeltAs,
}

/// An index into the checker's spellings, and how many pointers lie above the type that is spelt.
#[derive(Clone, Copy, Default, Eq)]
struct SpeltAs(Option<(u32, i32)>);

/// A type is the same however it is spelt.
impl PartialEq for SpeltAs {
    fn eq(&self, _: &SpeltAs) -> bool {
        true
    }
}

impl SpeltAs {
    fn moved(self, levels: i32) -> SpeltAs {
        SpeltAs(self.0.map(|(index, level)| (index, level + levels)))
    }
}

impl Marks {
    pub fn of_enum(number: u32) -> Marks {
        Marks { enumeration: Some(number), ..Marks::default() }
    }

    pub fn unknown() -> Marks {
        Marks { unknown: true, ..Marks::default() }
    }

    pub fn is_unknown(self) -> bool {
        self.unknown
    }

    pub fn spelt(self, index: usize) -> Marks {
        Marks { spelling: SpeltAs(Some((index as u32, 0))), ..self }
    }

    pub fn spelt_like(self, other: Marks) -> Marks {
        Marks { spelling: other.spelling, ..self }
    }

    pub fn unspelt(self) -> Marks {
        self.spelt_like(Marks::default())
    }

    pub fn spelling(self) -> Option<(usize, i32)> {
        self.spelling.0.map(|(index, level)| (index as usize, level))
    }

    /// Whether these are `other`, but perhaps for more qualifiers of the object itself.
    pub fn adds_to(self, other: Marks) -> bool {
        self.of_pointee().is_compatible(other.of_pointee()) && self.within(other) == self
    }

    /// The qualifiers of the object itself that `other` lacks, each with a blank after it.
    pub fn qualifiers_beyond(self, other: Marks) -> String {
        let words = [
            (self.consts & !other.consts, "const "),
            (self.volatiles & !other.volatiles, "volatile "),
            (self.restricts & !other.restricts, "restrict "),
        ];
        words.into_iter().filter(|(bits, _)| bits & 1 == 1).map(|(_, word)| word).collect()
    }

    pub fn is_volatile(self) -> bool {
        self.volatiles & 1 == 1
    }

    pub fn with_volatile(self, is_volatile: bool) -> Marks {
        Marks { volatiles: self.volatiles | u64::from(is_volatile), ..self }
    }

    /// Those of a member, given those of its struct.
    pub fn within(self, outer: Marks) -> Marks {
        self.with_const(outer.is_const()).with_volatile(outer.is_volatile())
    }

    /// Without the qualifiers of the object itself.
    pub fn of_value(self) -> Marks {
        self.of_pointee().of_pointer()
    }

    /// For a pointer that is converted to `to`.
    pub fn loses_const(self, to: Marks) -> bool {
        !to.unknown && self.of_pointee().is_const() && !to.of_pointee().is_const()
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
        Marks {
            consts: self.consts << 1,
            restricts: self.restricts << 1,
            volatiles: self.volatiles << 1,
            spelling: self.spelling.moved(1),
            ..self
        }
    }

    pub fn of_pointee(self) -> Marks {
        Marks {
            consts: self.consts >> 1,
            restricts: self.restricts >> 1,
            volatiles: self.volatiles >> 1,
            spelling: self.spelling.moved(-1),
            ..self
        }
    }

    pub fn union(self, other: Marks) -> Marks {
        Marks {
            consts: self.consts | other.consts,
            volatiles: self.volatiles | other.volatiles,
            ..self
        }
    }

    /// An enum is compatible with its integer type, but not with another enum (6.7.2.2p4).
    pub fn is_compatible(self, other: Marks) -> bool {
        let qualifiers = |marks: Marks| (marks.consts, marks.restricts, marks.volatiles);
        (self.unknown || other.unknown || qualifiers(self) == qualifiers(other))
            && self.enumeration.zip(other.enumeration).is_none_or(|(one, other)| one == other)
    }

    /// For two pointers: their targets may differ only in their own qualifiers.
    pub fn points_like(self, other: Marks) -> bool {
        self.of_pointee().of_pointee().is_compatible(other.of_pointee().of_pointee())
    }
}
