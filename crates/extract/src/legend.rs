//! How to read a state of the model in terms of C.
//!
//! - An integer of any C type is an `Int`.
//! - A pointer is `Ptr(block, path, len, at)`: element `at` of the array of `len` elements that
//!   `path` names in `block`. The null pointer is `Ptr(Nowhere, Whole, 0, 0)`.
//! - A block is `Nowhere`, `Static(n)` or `Literal(n)` for the variable `VarId(n)`, or `Auto(object)`
//!   for a local, or `Heap(object, kind, bytes)`.
//! - A path is `Whole`, the variable as an array of one, or `Part(path, len, at, n)`: the part `n` of
//!   what `Ptr(block, path, len, at)` points to. [`Legend::part`] says what `n` means.
//! - A map of memory leads from a block to a map from pointers to values.
//! - A struct value is a constructor with one argument for each member. An array in it is a map
//!   from indices.

use std::collections::BTreeMap;

use c::{StructId, Type, VarId};

use crate::Assumption;
use crate::assumption::PRESUMPTION;

/// The names that a model gives to the things of its program.
#[derive(Clone, Debug, Default)]
pub struct Legend {
    /// The fields of the class `Global`.
    pub fields: BTreeMap<String, Field>,
    /// By class, the parameters and locals of its `call` that stand for C variables.
    pub locals: BTreeMap<String, BTreeMap<String, Local>>,
    /// The constructors of the model's data.
    pub constructors: BTreeMap<String, Constructor>,
    /// By the text of an `Assume`.
    pub assumptions: BTreeMap<String, Assumption>,
    /// The program allocates.
    pub(crate) has_heap: bool,
    /// The member with the part number `n` is at index `n - 1`.
    pub(crate) members: Vec<(StructId, usize)>,
}

/// The top of this module gives the arguments of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructor {
    Pointer,
    Nowhere,
    Static,
    Literal,
    Auto,
    Heap,
    Whole,
    Part,
    Struct(StructId),
}

impl Constructor {
    /// As `prelude.abs` names them.
    pub(crate) const OF_PRELUDE: [(&str, Constructor); 8] = [
        ("Ptr", Constructor::Pointer),
        ("Nowhere", Constructor::Nowhere),
        ("Static", Constructor::Static),
        ("Literal", Constructor::Literal),
        ("Auto", Constructor::Auto),
        ("Heap", Constructor::Heap),
        ("Whole", Constructor::Whole),
        ("Part", Constructor::Part),
    ];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// The value of a scalar global that no pointer can reach.
    Variable(VarId),
    /// All other cells of one scalar type.
    Memory(Type),
    /// For each block 0 (not alive), 1 (may be read) or 2 (may also be written).
    Rights,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Local {
    Value(VarId),
    /// A pointer to the variable, which is in memory.
    Address(VarId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The elements of an array.
    Elements,
    Member(StructId, usize),
}

impl Legend {
    /// Whether the `Assume` with this text is one that a report on C leaves out.
    pub fn only_restates_c(&self, stated: &str) -> bool {
        self.assumptions.get(stated).is_some_and(Assumption::is_fact_of_c)
    }

    /// What the axiom with this name stands for, unless it is one of the user's.
    pub fn presumption(&self, axiom: &str) -> Option<Assumption> {
        let meaning =
            if self.has_heap { Assumption::InitialisedWithHeap } else { Assumption::Initialised };
        (axiom == PRESUMPTION).then_some(meaning)
    }

    /// The meaning of the last argument of a `Part`.
    pub fn part(&self, number: usize) -> Option<Part> {
        let Some(index) = number.checked_sub(1) else { return Some(Part::Elements) };
        self.members.get(index).map(|&(id, member)| Part::Member(id, member))
    }
}
