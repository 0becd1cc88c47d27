//! From pure ABS to terms. Nothing here knows of statements or of obligations.

mod calls;
mod expr;
mod framing;
mod instances;
mod laws;
mod operations;
mod ordering;
mod pattern;
mod reads;
mod sorts;
mod termination;

use std::collections::BTreeSet;
use std::rc::Rc;

use abs::program::{BoundId, FunctionId, LabelId, Type};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smt::{Sort, Term, Terms};
use source::Span;
use source::limits::PROOF_DEPTH;

pub use framing::{maps_of, repeated};
pub use instances::{Depth, Descent, Equation};
pub use reads::Read;
pub use termination::{Recursion, analyse_recursion};

use crate::analysis::Analysis;
use crate::outcome::{ObligationKind, Reason};

/// A function, its arguments, and how the call is read.
type Application = (Instance, Vec<Term>, Mode);

struct Expansion {
    value: Term,
    events: Events,
    reads: Vec<Read>,
}

pub struct Logic<'p> {
    pub terms: Terms,
    pub analysis: &'p Analysis<'p>,
    /// By group of recursive functions, as far as they have been analysed.
    recursions: &'p [Recursion],
    sorts: FxHashMap<Type, Sort>,
    unknowns: FxHashMap<(String, Vec<Sort>, Sort), smt::Function>,
    symbols: instances::Symbols,
    expansions: FxHashMap<Application, Rc<Expansion>>,
    pub reads: reads::Reads,
    pub bound: FxHashMap<BoundId, Term>,
    /// The value of each future that a chain has resolved.
    pub resolved: FxHashMap<Term, Term>,
    /// Pairs of a map and a key that it is known to lack.
    pub absences: FxHashSet<(Term, Term)>,
    /// Equations between calls of quantified definitions and what they were expanded to. Expanded, a
    /// lemma about such a call has no term for the solver to match.
    pub aliases: IndexSet<Term, FxBuildHasher>,
    mode: Mode,
    /// The condition under which the expression at hand is reached.
    guard: Term,
    events: Events,
    /// How many calls are being unfolded that may not end.
    speculation: usize,
    unfoldings: usize,
    /// How deep the prover has recursed, in expressions and statements alike.
    pub depth: usize,
    pub uses: Uses,
}

/// What the terms made so far rely on.
#[derive(Default)]
pub struct Uses {
    pub floats: Option<Span>,
    pub contracts: BTreeSet<FunctionId>,
    /// The first thing that could not be encoded. Terms made after it mean nothing.
    pub obstacle: Option<(Span, Reason)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Mode {
    /// Code may throw, and reaches its calls. A specification does neither.
    is_code: bool,
    /// Calls into this group of functions are left as they are.
    held: Option<usize>,
    /// So are those of definitions with quantifiers.
    keeps_names: bool,
}

const SPEC: Mode = Mode { is_code: false, held: None, keeps_names: false };

#[derive(Clone, PartialEq, Eq, Hash)]
struct Instance {
    function: FunctionId,
    type_args: Vec<Type>,
}

/// What evaluating code does besides giving a value, in order.
pub type Events = IndexSet<Event, FxBuildHasher>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Event {
    pub when: Term,
    pub what: Happening,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Happening {
    /// With no exception, it cannot be caught.
    Fault {
        kind: ObligationKind,
        span: Span,
        exception: Option<Term>,
    },
    Learn(Term),
    Call(FunctionId, Vec<Term>),
}

/// The variables as a `Label` found them.
#[derive(Clone)]
pub struct Snapshot {
    pub locals: Vec<Option<Term>>,
    pub fields: Vec<Term>,
}

pub type Labels = FxHashMap<LabelId, Snapshot>;

/// What the names in an expression stand for.
#[derive(Clone, Copy, Default)]
pub struct Scene<'a> {
    pub locals: &'a [Option<Term>],
    pub fields: &'a [Term],
    pub old: &'a [Term],
    pub last: &'a [Term],
    pub this: Option<Term>,
    pub result: Option<Term>,
    pub labels: Option<&'a Labels>,
    pub type_args: &'a [Type],
}

impl<'p> Logic<'p> {
    pub fn new(analysis: &'p Analysis<'p>, recursions: &'p [Recursion]) -> Logic<'p> {
        Logic {
            terms: Terms::default(),
            analysis,
            recursions,
            sorts: FxHashMap::default(),
            unknowns: FxHashMap::default(),
            symbols: instances::Symbols::default(),
            expansions: FxHashMap::default(),
            reads: Default::default(),
            bound: FxHashMap::default(),
            resolved: FxHashMap::default(),
            absences: FxHashSet::default(),
            aliases: IndexSet::default(),
            mode: SPEC,
            guard: Term::TRUE,
            events: Events::default(),
            speculation: 0,
            unfoldings: 0,
            depth: 0,
            uses: Uses::default(),
        }
    }

    /// Runs `work` as code, from its start.
    pub fn as_code<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Events) {
        self.apart(Mode { is_code: true, ..SPEC }, work)
    }

    fn apart<T>(&mut self, mode: Mode, work: impl FnOnce(&mut Self) -> T) -> (T, Events) {
        let mode = std::mem::replace(&mut self.mode, mode);
        let guard = std::mem::replace(&mut self.guard, Term::TRUE);
        let events = std::mem::take(&mut self.events);
        let value = work(self);
        (self.mode, self.guard) = (mode, guard);
        (value, std::mem::replace(&mut self.events, events))
    }

    fn as_spec<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.apart(Mode { is_code: false, ..self.mode }, work).0
    }

    fn narrow(&mut self, condition: Term) {
        if self.mode.is_code {
            self.guard = self.terms.and([self.guard, condition]);
        }
    }

    fn happen(&mut self, when: Term, what: Happening) {
        if self.mode.is_code {
            let when = self.terms.and([self.guard, when]);
            self.events.insert(Event { when, what });
        }
    }

    pub fn obstruct(&mut self, span: Span, reason: Reason) {
        self.uses.obstacle.get_or_insert((span, reason));
    }

    /// Whether there is stack left to go deeper.
    pub fn may_descend(&mut self, span: Span) -> bool {
        if self.depth > PROOF_DEPTH {
            let why = format!("calls and code nest deeper than the limit of {PROOF_DEPTH} levels");
            self.obstruct(span, Reason::Limit(why));
        }
        self.depth <= PROOF_DEPTH
    }

    /// Applies a function of which nothing is known. One name and type are one function.
    pub fn unknown(&mut self, name: &str, args: &[Term], result: Sort) -> Term {
        let sorts: Vec<_> = args.iter().map(|&arg| self.terms.sort(arg)).collect();
        let entry = self.unknowns.entry((name.to_owned(), sorts.clone(), result));
        let function = *entry.or_insert_with(|| self.terms.declare(name, sorts, result));
        self.terms.apply(function, args)
    }

    pub fn not_null(&mut self, reference: Term) -> Term {
        let null = self.terms.int(0);
        self.terms.distinct(reference, null)
    }

    /// That the future is resolved at some time.
    pub fn done(&mut self, future: Term) -> Term {
        if self.resolved.contains_key(&future) {
            return Term::TRUE;
        }
        self.unknown("done", &[future], Sort::BOOL)
    }

    pub fn value_of(&mut self, future: Term, sort: Sort) -> Term {
        match self.resolved.get(&future) {
            Some(&value) => value,
            None => self.unknown("valueOf", &[future], sort),
        }
    }
}
