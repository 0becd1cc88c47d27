//! The methods of `Global` that the functions ask for.

use c::{StructId, Type, VarId};
use indexmap::IndexMap;

use crate::analysis::layout::Slot;
use crate::names::Namer;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Service {
    Get(VarId),
    Set(VarId),
    Load(Type),
    Store(Type),
    /// Starts or ends the life of an object with cells of these types.
    Create(Vec<Type>),
    Destroy(Vec<Type>),
    /// Ends the life of a block of the heap. No frame has to list what it held.
    Free,
    /// Gives a new block of these elements what another one holds.
    Move(Type),
    /// Fills an object with zeros.
    Clear(Vec<Type>),
    /// A read of a `volatile` object in memory, and a write to one.
    Sense(Type),
    Signal(Type),
    /// This member of a union was written, so the others hold anything.
    Overlay(StructId, usize),
    Print(Printed),
    /// `getchar`.
    Take,
    /// `rand`.
    Draw,
    /// Something happens to each stream that no two runs are known to share.
    Stir,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Printed {
    Character,
    Text,
    /// By a directive of `printf`.
    Number,
    /// By a directive, from a string literal or from other memory.
    Literal,
    String,
}

#[derive(Default)]
pub struct Services {
    pub names: IndexMap<Service, String>,
    pub namer: Namer,
    /// By strong invariant: what it reads, and whether the paper can state it.
    pub watched: Option<Vec<(Vec<Slot>, bool)>>,
}
