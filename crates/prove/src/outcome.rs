//! What the prover found, as plain data. Every span lies in the ABS that it was given.

use std::rc::Rc;

use abs::program::UnitKind;
use smt::SolverFault;
use source::{Diagnostic, Span};

use crate::evidence::Evidence;
use crate::value::{Binding, Value};

#[derive(Clone, Debug, Default)]
pub struct Proof {
    /// One for each of the program's units, in their order. Empty if a diagnostic is an error.
    pub units: Vec<Unit>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the model is one chain, and was proved by the rules for chains.
    pub chain: bool,
    /// Queries that went to the solver, and not to the cache.
    pub queries_sent: usize,
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub name: String,
    pub kind: UnitKind,
    pub span: Span,
    /// In the order of execution. A clause comes once for each site that owes it.
    pub obligations: Vec<Obligation>,
    pub assumptions: Vec<Assumption>,
    /// The other units whose contracts or lemmas it used.
    pub rests_on: Vec<UnitKind>,
    /// No state meets its preconditions, so anything follows from them.
    pub contradictory: bool,
    pub(crate) evidence: Rc<Evidence>,
}

impl Unit {
    pub fn is_proved(&self) -> bool {
        self.obligations.iter().all(|obligation| obligation.status.is_proved())
    }

    /// Renders the proof of the obligation at `index`.
    pub fn explain(&self, index: usize) -> Option<Explanation> {
        self.evidence.explain(index)
    }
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
}

#[derive(Clone, Debug)]
pub struct Obligation {
    pub kind: ObligationKind,
    /// The annotation that is owed, or the statement or expression that may throw.
    pub span: Span,
    /// The statements that lead from the unit's own body to where it is owed, outermost first:
    /// posts and calls, then the statement that owes it. Empty at the unit's start and end.
    pub sites: Vec<Span>,
    pub status: Status,
    /// If it is not proved: a state that the solver found. After [`Status::GaveUp`] it is a guess.
    pub state: Option<State>,
    /// An `await` on the way that had too many orders, so that only invariants were kept.
    pub approximate: Option<Span>,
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
    /// Nothing but the method's `Assigns` changed. The span is that of the first.
    Assigns,
    LoopAssigns,
    Decreases,
    /// An `assert` statement, or an `Assert`.
    Assert,
    Check,
    Lemma,
    /// The callee, or the future, is not null.
    NotNull,
    /// The divisor is not zero.
    Division,
    /// A branch matches, or an accessor fits its constructor.
    Match,
    /// No `throw` leaves the unit.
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

/// Values under which an obligation does not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// All parameters, in order, as the unit starts.
    pub parameters: Vec<Binding>,
    /// The fields of `this`, as the unit starts.
    pub fields: Vec<Binding>,
    /// In a chain, the fields of `Global`, as the unit starts.
    pub globals: Vec<Binding>,
    /// The statements that ran, in order.
    pub path: Vec<PathStep>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathStep {
    pub rule: Rule,
    pub span: Span,
    /// How many bodies lie between the unit's own and this statement.
    pub depth: usize,
    /// The variables that it set or forgot, with their new values. A field is `this.f`.
    pub values: Vec<Binding>,
    /// The value of its test, or what it returned or threw.
    pub outcome: Option<Value>,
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
}

/// A rule of the calculus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Assign,
    Get,
    Return,
    Loop,
    Await,
    Call,
    SyncCall,
    New,
    If,
    Switch,
    Assert,
    Throw,
    Catch,
    Assume,
    Post,
    Body,
    Contract,
    Orders,
    TooManyOrders,
}

impl Rule {
    /// Its name, which is the paper's where the paper has the rule, and what it does.
    pub fn describe(self) -> (&'static str, &'static str) {
        match self {
            Rule::Assign => ("asg", "turn the assignment into an update"),
            Rule::Get => ("get", "read the value of the future"),
            Rule::Return => ("ret", "set the result"),
            Rule::Loop => ("loop", "forget what the loop changes, and keep its invariant"),
            Rule::Await => {
                ("aw", "owe the object invariant, forget the fields, and learn the guard")
            }
            Rule::Call => ("call", "owe the precondition, and tie the postcondition to the future"),
            Rule::SyncCall => ("sync", "owe the precondition, and learn the postcondition"),
            Rule::New => ("new", "owe the creation condition, and make a fresh object"),
            Rule::If => ("if", "run both branches, and merge their states"),
            Rule::Switch => ("switch", "run each branch, and merge their states"),
            Rule::Assert => ("assert", "owe the condition"),
            Rule::Throw => ("throw", "leave for the nearest handler"),
            Rule::Catch => ("catch", "run the handler that matches"),
            Rule::Assume => ("assume", "learn a listed assumption"),
            Rule::Post => ("post", "add a task to those that the next await runs"),
            Rule::Body => ("body", "run the callee's body"),
            Rule::Contract => (
                "contract",
                "owe the precondition, forget what is assigned, and learn the postcondition",
            ),
            Rule::Orders => ("orders", "list the orders of the tasks that conflict"),
            Rule::TooManyOrders => {
                ("forget", "forget what the conflicting tasks write, and keep the invariant")
            }
        }
    }
}
