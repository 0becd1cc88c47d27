//! What the prover found, as plain data. Every span lies in the ABS that it was given.

mod rule;
mod state;
mod value;

use abs::program::{ClauseId, UnitKind};
use smt::SolverFault;
use source::Span;

pub use rule::Rule;
pub use state::{AtClaim, Cell, PathStep, State};
pub use value::{Binding, Value};

/// Why a proof is empty, in whole or in part. The simplifier or the solver has shown each of these.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Vacuity {
    /// These `Axiom` annotations contradict each other. Every proved unit of the file has this one.
    Axioms(Vec<Span>),
    /// No state after the call meets the callee's postcondition and the invariants. In a chain, `site`
    /// is the statement of the unit's own body that posts or makes the call. A callee whose
    /// postcondition is `False` counts only if the unit has no other way to end.
    Contract { site: Span, callee: UnitKind },
    /// The unit never ends, since no run that reaches this `Assume` meets it. One whose fact is
    /// literally `False` is a way to end.
    Assumption(Span),
    /// The unit never ends, since this `while` is never left.
    Loop(Span),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Assumption {
    pub kind: AssumptionKind,
    /// Each kind is listed once, at its first place.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AssumptionKind {
    /// The text of an `Assume`.
    Stated(String),
    /// The name of an `Axiom`.
    Axiom(String),
    /// The methods that a `Resolves` names.
    Resolves(Vec<String>),
    FloatsAreReal,
    /// Callers in other files pass no `null` for a future.
    FuturesAreNotNull,
    /// No other file puts an object of this class in one cog with another, by `new local`.
    NoSharedCog(String),
    /// `Interface.method`, which no class of the file serves, keeps its contract.
    UnseenImplementation(String),
    /// This `builtin` function returns, and its result depends only on its arguments.
    Deterministic(String),
}

impl AssumptionKind {
    /// Whether it is about ABS that lies outside the file. A generated model has none.
    pub fn concerns_other_files(&self) -> bool {
        use AssumptionKind::*;
        match self {
            FuturesAreNotNull | NoSharedCog(_) | UnseenImplementation(_) | Deterministic(_) => true,
            Stated(_) | Axiom(_) | Resolves(_) | FloatsAreReal => false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Obligation {
    pub kind: ObligationKind,
    /// The annotation that is owed, or the statement or expression that may throw.
    pub span: Span,
    /// For an invariant, a lemma, or a clause of the contract of a method or a class, or of the unit.
    pub clause: Option<ClauseId>,
    /// The statements that lead from the unit's own body to where it is owed, outermost first:
    /// posts and calls, then the statement that owes it. Empty at the unit's start and end.
    pub sites: Vec<Span>,
    pub status: Status,
    /// If it is not proved: a state that the solver found. After [`Status::GaveUp`] it is a guess.
    pub state: Option<State>,
    /// An `await` on the way that had too many orders, so that only bounds and invariants were kept.
    pub approximate: Option<Span>,
    /// The claim multiplies unknowns, or divides by one.
    pub is_nonlinear: bool,
    /// If it is not proved: what was known by its annotations alone on the way, in order.
    pub abstractions: Vec<Abstraction>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ObligationKind {
    /// Of a method or function, at a call.
    Requires,
    /// Of a class, at `new`.
    CreationRequires,
    /// Of a class method, from that of its interface.
    ExposedRequires,
    Ensures,
    /// A future that an `Ensures` speaks of has been awaited.
    Awaited,
    /// `ObjInv`, after the initialisation.
    InvariantEstablished,
    /// `ObjInv`, at the end of a method, on giving way, or after a write to `Global`.
    InvariantKept,
    LoopEntry,
    LoopKept,
    /// The guard is false after the rounds that `Unroll` allows.
    LoopEnds,
    /// Nothing but the method's `Assigns` changed. The span is that of the first.
    Assigns,
    LoopAssigns,
    Decreases,
    /// An `assert` statement, or an `Assert`.
    Assert,
    Check,
    Lemma,
    /// The callee, the future, or a future that is passed, is not null.
    NotNull,
    /// The divisor is not zero.
    Division,
    /// A branch matches, or an accessor fits its constructor.
    Match,
    /// No `throw` leaves the unit, and `random` has a number to draw.
    Throw,
    /// The annotation or construct at the span is understood. It never is proved.
    Understood,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Simplified,
    Solved,
    /// The solver found a state that breaks it. Where annotations are weak, no run may reach it.
    Failed,
    GaveUp(Reason),
}

impl Status {
    pub fn is_proved(&self) -> bool {
        matches!(self, Status::Simplified | Status::Solved)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The solver answered `unknown`: it spent its budget, or its methods do not decide the goal.
    Resources,
    Fault(SolverFault),
    /// The start of a reply that is no answer.
    Unreadable(String),
    /// It may need the definition of this function, which was not shown to terminate.
    Termination {
        function: String,
        span: Span,
    },
    /// The paper's rules cannot read a `Chain` annotation.
    DroppedChain,
    Misspelt,
    /// The unit passes a limit of the prover, or uses what it cannot encode. A whole phrase.
    Limit(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Abstraction {
    /// A `while` statement.
    Loop(Span),
    /// A call at `site`. The callee is `None` where several classes may serve it.
    Contract { site: Span, callee: Option<UnitKind> },
    /// A statement that gave way, so that the fields were forgotten.
    GaveWay(Span),
}

/// The proof of one obligation, for reading.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// The rules applied up to the obligation.
    pub rules: Vec<(Rule, Span)>,
    /// Each variable in scope, and its symbolic value.
    pub store: Vec<(String, String)>,
    /// What is known, the path condition last.
    pub facts: Vec<String>,
    pub goal: String,
    /// What the solver was last sent for it. `None` if the simplifier closed it.
    pub smt: Option<String>,
    /// The name of that solver.
    pub solver: &'static str,
}
