//! Contracts, and the annotations that stand outside functions.

use source::Span;

use crate::{BoundId, Locations, LogicType, Term};

#[derive(Clone, Debug)]
pub struct Clause {
    pub name: Option<String>,
    /// A `Bool`; an `Integer` in a variant or `decreases`.
    pub term: Term,
    /// From the keyword to the end of the term.
    pub span: Span,
}

/// What may change. With no locations, `\nothing`. A `\from` part is type-checked and not kept.
#[derive(Clone, Debug)]
pub struct Assigns {
    pub locations: Vec<Locations>,
    /// The first clause.
    pub span: Span,
}

/// The `allocates` and `frees` clauses of a function or a loop. What one leaves unsaid is inferred.
#[derive(Clone, Debug, Default)]
pub struct HeapClauses {
    /// No other block is new and alive at the end. They are read there, and may name `\result`.
    pub allocates: Option<Pointers>,
    /// No other block that was alive at the start is freed. They are read at the start.
    pub frees: Option<Pointers>,
}

/// All clauses of one kind. With no pointers, `\nothing`.
#[derive(Clone, Debug)]
pub struct Pointers {
    pub pointers: Vec<Term>,
    /// The first clause.
    pub span: Span,
}

impl HeapClauses {
    pub fn is_empty(&self) -> bool {
        self.allocates.is_none() && self.frees.is_none()
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.allocates.iter().chain(&self.frees).flat_map(|it| &it.pointers)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Contract {
    /// The clauses outside any named behavior. Its name is `default`, and it assumes nothing.
    pub default: Behavior,
    pub behaviors: Vec<Behavior>,
    pub complete: Vec<BehaviorSet>,
    pub disjoint: Vec<BehaviorSet>,
    pub decreases: Option<Clause>,
    pub terminates: Option<Clause>,
    /// The first annotation.
    pub span: Span,
}

impl Contract {
    /// The default behavior, then the named ones.
    pub fn all_behaviors(&self) -> impl Iterator<Item = &Behavior> {
        std::iter::once(&self.default).chain(&self.behaviors)
    }

    /// Those of all its `assigns` clauses.
    pub fn locations(&self) -> impl Iterator<Item = &Locations> {
        let assigns = self.all_behaviors().flat_map(|behavior| &behavior.assigns);
        assigns.flat_map(|assigns| &assigns.locations)
    }
}

/// If all of `assumes` hold on entry, the other clauses apply.
#[derive(Clone, Debug, Default)]
pub struct Behavior {
    pub name: String,
    pub assumes: Vec<Clause>,
    pub requires: Vec<Clause>,
    pub ensures: Vec<Clause>,
    /// What holds if the function calls `exit`.
    pub exits: Vec<Clause>,
    /// All `assigns` clauses as one.
    pub assigns: Option<Assigns>,
    pub heap: HeapClauses,
    pub span: Span,
}

/// A `complete behaviors` or `disjoint behaviors` clause.
#[derive(Clone, Debug)]
pub struct BehaviorSet {
    /// Distinct indices into [`Contract::behaviors`].
    pub members: Vec<usize>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct GlobalInvariant {
    /// Holds after every write, not only at calls and returns.
    pub strong: bool,
    pub clause: Clause,
}

/// A predicate, a logic function or a logic constant. Overloads share a name.
#[derive(Clone, Debug)]
pub struct LogicFunction {
    pub name: String,
    /// The names of its [`crate::State::Formal`]s. Empty if it does not depend on the state.
    pub states: Vec<String>,
    pub parameters: Vec<BoundId>,
    pub result: LogicType,
    /// None if only axioms describe it. It may be recursive, mutually too, and need not terminate.
    pub body: Option<Term>,
    /// The `reads` clause of one with no body: its value depends on no other object.
    pub reads: Option<Vec<Locations>>,
    /// Written as `ABS def`.
    pub from_abs: bool,
    /// Its cases are among the axioms, and it depends on no object that they do not read.
    pub inductive: bool,
    /// Its name.
    pub span: Span,
}

/// A lemma or an axiom. It holds for all values of its states.
#[derive(Clone, Debug)]
pub struct Fact {
    /// Assumed, not proved.
    pub axiom: bool,
    /// The axiom is a case of an inductive predicate, and so only defines it.
    pub is_case: bool,
    /// The names of its [`crate::State::Formal`]s.
    pub states: Vec<String>,
    /// It always has a name.
    pub clause: Clause,
}
