//! Specifications. The span of each is that of its annotation, without the brackets.

use source::Span;

use super::{Binder, ClauseId, Expr, FieldId, LabelId, Place, SignatureId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    /// `[Spec: ..]`, or no tag.
    Spec,
    Chain,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub id: ClauseId,
    pub tag: Tag,
    pub expr: Expr,
    pub span: Span,
}

/// Of a method or a function.
#[derive(Clone, Debug, Default)]
pub struct Contract {
    pub requires: Vec<Clause>,
    /// In a class, these may name the method's top-level locals as well as its parameters.
    pub ensures: Vec<Clause>,
    pub assigns: Option<Frame>,
    /// An `Int`.
    pub decreases: Option<Clause>,
    pub inline: Option<Span>,
    /// `Probe`: it is `Inline`, and is run only to check its order, from any state.
    pub is_probe: bool,
    /// `Stop`: the whole run may end inside a call.
    pub stop: Option<Span>,
    /// `Exits`: what holds if it does. `result` is the status.
    pub exits: Vec<Clause>,
    /// `Opaque`: the function counts as `builtin`, though it has a body.
    pub is_opaque: bool,
    /// `Case`: an axiom. The predicate that it concludes holds only where such cases say so.
    pub is_case: bool,
    /// `Operation`: the name of an operation that the prover knows, and that the function stands for.
    pub operation: Option<(String, Span)>,
    /// `NoBody`: the body is a stand-in, so a search for faults never unrolls it.
    pub no_body: Option<Span>,
    /// `Named`: what the results of calls are called. It may be any text.
    pub shown_name: Option<String>,
}

/// All the `Assigns` of one method or loop. `Assigns()` alone gives no targets.
#[derive(Clone, Debug)]
pub struct Frame {
    pub targets: Vec<Assigned>,
    /// The first `Assigns`.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Assigned {
    pub kind: AssignedKind,
    pub span: Span,
}

/// A field here may belong to `this` or to `Global`: its class tells which.
#[derive(Clone, Debug)]
pub enum AssignedKind {
    /// `Assigns(x)`
    Whole(Place),
    /// `Assigns(map, let K key = Any in condition)`
    Keys { map: FieldId, key: Binder, condition: Expr },
    /// `Assigns(map, block, let K cell = Any in condition)`, where `map` is a `Map<B, Map<K, V>>`.
    Cells { map: FieldId, block: Expr, cell: Binder, condition: Expr },
}

#[derive(Clone, Debug, Default)]
pub struct LoopSpec {
    /// `WhileInv`: holds at the head, whatever the guard.
    pub invariants: Vec<Clause>,
    /// `LoopInv`: holds at the head when the guard does.
    pub guarded_invariants: Vec<Clause>,
    /// `Unroll`: the guard is false after so many rounds at the most.
    pub unroll: Option<(u32, Span)>,
    /// `Peel`: the first round runs as it is, and each `LoopInv` is owed only after it.
    pub peel: Option<Span>,
    pub assigns: Option<Frame>,
}

#[derive(Clone, Debug)]
pub struct Note {
    pub kind: NoteKind,
    pub force: Force,
    pub span: Span,
}

/// What an `Assert` or an `Assume` says of a run that breaks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    Plain,
    /// `Defined`: it has a fault, and goes no further.
    Defined,
    /// `Admit`: there may be one, which a proof disregards.
    Admitted,
}

#[derive(Clone, Debug)]
pub enum NoteKind {
    /// Owed, then known.
    Assert(Expr),
    /// Only owed.
    Check(Expr),
    /// Known, and listed as an assumption.
    Assume {
        why: String,
        fact: Expr,
    },
    /// Records locals and fields for [`ExprKind::At`](super::ExprKind::At).
    Label(LabelId),
    /// The whole run may end here, perhaps with a known status. The unit owes its frames and `Exits`.
    Stop(Option<Expr>),
    Order(OrderNote),
}

/// Only the check of the order reads these.
#[derive(Clone, Debug)]
pub enum OrderNote {
    /// All orders of the tasks of this `await` end alike. Where the whole run ends, only the `seen`
    /// fields count.
    Independent { claim: usize, seen: Vec<FieldId> },
    /// Part of a claim: this holds in every order.
    NoClash { claim: usize, holds: Expr },
    /// The whole run ends here, in a way that an `Int` names.
    Ends { when: Expr, how: Expr },
}

/// The future of a `get` is assumed to come from one of these methods, whose results have its type.
#[derive(Clone, Debug)]
pub struct Resolves {
    pub methods: Vec<SignatureId>,
    pub span: Span,
}
