//! Symbolic execution of one unit. Branches are merged where they join, so there is one state.

mod chain_calls;
mod constants;
mod contracts;
mod exceptions;
mod frames;
mod independence;
mod loops;
mod notes;
mod objects;
mod orders;
mod overlap;
mod state;
mod stmt;
mod tasks;
mod trial;
mod unit;
mod unlisted;

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use abs::program::{Body, ClassId, Clause, ClauseId, Expr, MethodId, Place, Tag, Type, UnitKind};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use smt::Term;
use source::Span;

use crate::conditions::{Conditions, Goal, Known, Variable};
use crate::logic::{Labels, Logic, Scene};
use crate::options::Rules;
use crate::outcome::{AssumptionKind, ObligationKind, Reason};
use crate::strategy::Strategy;
pub use independence::{Failed, Inquiry, Outset};
use state::State;

pub struct Run<'p> {
    pub logic: Logic<'p>,
    pub conditions: Conditions,
    pub start: Start,
    pub assumptions: IndexMap<AssumptionKind, Span>,
    pub rests_on: BTreeSet<UnitKind>,
    unit: UnitKind,
    strategy: &'p dyn Strategy,
    state: State,
    /// Of the fields, by slot.
    field_names: Vec<Arc<str>>,
    field_types: Vec<&'p Type>,
    /// By the span of a body.
    local_names: FxHashMap<Span, Rc<[Arc<str>]>>,
    read_locals: FxHashMap<Span, fixedbitset::FixedBitSet>,
    active: Activation<'p>,
    sites: Vec<Span>,
    /// For each `try` around the statement at hand, what has been thrown in it.
    handlers: Vec<Vec<exceptions::Thrown>>,
    objects: Objects,
    /// The unit's `Decreases`, on entry.
    measure: Option<(Term, Owed)>,
    approximate: Option<Span>,
    /// Statements run so far.
    work: usize,
    /// While a callee's body runs: the locals of the unit's own.
    own_locals: Vec<Option<Term>>,
    /// Where the reads of the clause or the statement at hand begin.
    first_read: usize,
    /// Tasks are being tried out, so their steps are no part of a path.
    is_trial: bool,
    /// Set if the run checks the order. It then owes nothing else.
    pub inquiry: Option<Box<Inquiry<'p>>>,
}

/// What the unit has made.
#[derive(Default)]
struct Objects {
    /// The objects and futures made so far. They are the numbers from `-made` to -1.
    made: i64,
    /// Those objects that have a cog of their own.
    own_cogs: BTreeSet<Term>,
    /// In a chain, the class of each of them.
    classes: FxHashMap<Term, ClassId>,
    /// Maps of `Global` as they once were, with their slots. No later object is in their keys.
    past_maps: Vec<(usize, Term)>,
    /// The main block of a chain has made its `Global`.
    has_global: bool,
}

/// How the unit starts.
#[derive(Default)]
pub struct Start {
    pub parameters: Vec<Variable>,
    pub fields: Vec<Variable>,
    pub globals: Vec<Variable>,
    /// What it may assume, if it has preconditions.
    pub premises: Option<Known>,
    /// By slot, as `old` reads them.
    pub entry_fields: Vec<Term>,
}

/// One run of a body.
#[derive(Default)]
struct Activation<'p> {
    body: Option<&'p Body>,
    class: Option<ClassId>,
    /// The methods whose bodies are running, this one last. The unit's own is not among them.
    callers: Vec<MethodId>,
    names: Rc<[Arc<str>]>,
    this: Option<Term>,
    old: Vec<Term>,
    labels: Labels,
    posted: Vec<tasks::Task>,
    result: Option<Term>,
}

impl<'p> Run<'p> {
    fn program(&self) -> &'p abs::program::Program {
        self.logic.analysis.program
    }

    fn terms(&mut self) -> &mut smt::Terms {
        &mut self.logic.terms
    }

    /// The logic, and the scene of the statement at hand.
    fn here(&mut self) -> (&mut Logic<'p>, Scene<'_>) {
        let scene = Scene {
            locals: &self.state.locals,
            fields: &self.state.fields,
            old: &self.active.old,
            last: &self.state.last,
            this: self.active.this,
            result: None,
            labels: Some(&self.active.labels),
            type_args: &[],
        };
        (&mut self.logic, scene)
    }

    fn spec(&mut self, expr: &Expr) -> Term {
        let (logic, scene) = self.here();
        logic.eval(expr, &scene)
    }

    fn code(&mut self, expr: &Expr) -> Term {
        let (logic, scene) = self.here();
        let (value, events) = logic.as_code(|logic| logic.eval(expr, &scene));
        self.undergo(events);
        value
    }

    /// Whether the rules in force can read a clause. If not, the unit is not proved.
    fn can_read(&mut self, clause: &Clause) -> bool {
        clause.tag == Tag::Spec || self.can_read_chain(clause.span)
    }

    fn can_read_chain(&mut self, span: Span) -> bool {
        let can = self.logic.analysis.rules == Rules::Chain;
        if !can {
            self.logic.obstruct(span, Reason::DroppedChain);
        }
        can
    }

    fn learn(&mut self, fact: Term) {
        let (here, terms) = (self.reached(), &mut self.logic.terms);
        for part in terms.conjuncts(fact) {
            self.conditions.learn(terms.implies(here, part));
        }
    }

    /// Owes a claim, and does not learn it.
    fn check(&mut self, kind: ObligationKind, owed: impl Into<Owed>, claim: Term) {
        let (terms, path) = (&mut self.logic.terms, self.state.path);
        let mut open = terms.conjuncts(claim);
        open.retain(|&part| {
            !self.conditions.knows(part) && !self.conditions.knows(terms.implies(path, part))
        });
        let open = terms.and(open);
        let broken = terms.not(open);
        let violation = terms.and([path, broken]);
        self.add_goal(kind, owed.into(), claim, violation);
    }

    fn owe(&mut self, kind: ObligationKind, owed: impl Into<Owed>, claim: Term) {
        if self.inquiry.is_none() {
            self.check(kind, owed, claim);
            self.learn(claim);
        }
    }

    fn add_goal(&mut self, kind: ObligationKind, owed: Owed, claim: Term, violation: Term) {
        let context = self.context(claim, violation);
        let (sites, known) = (self.sites.clone(), self.conditions.known);
        self.conditions.goals.push(Goal {
            kind,
            span: owed.span,
            clause: owed.clause,
            sites,
            known,
            violation,
            obstacle: None,
            context,
        });
    }

    fn name(&self, slot: Slot) -> Arc<str> {
        match slot {
            Slot::Local(index) => self.active.names[index].clone(),
            Slot::Field(index) => self.field_names[index].clone(),
        }
    }

    fn type_of(&self, slot: Slot) -> Option<&'p Type> {
        match slot {
            Slot::Local(index) => Some(&self.active.body?.locals[index].ty),
            Slot::Field(index) => Some(self.field_types[index]),
        }
    }

    fn slot(&self, place: Place) -> Slot {
        match place {
            Place::Local(id) => Slot::Local(id.index()),
            Place::Field(id) => Slot::Field(self.logic.analysis.slot(id)),
        }
    }

    /// Any value of a type, among those that can exist by now.
    fn any(&mut self, name: &str, ty: &Type) -> Term {
        let value = self.logic.fresh(name.rsplit('.').next().unwrap_or(name), ty);
        self.learn_type(value, ty);
        value
    }

    fn learn_type(&mut self, value: Term, ty: &Type) {
        // A chain's tasks do not run in the order in which they are looked at.
        if matches!(ty, Type::Reference(_) | Type::Future(_)) && self.logic.analysis.chain.is_none()
        {
            let oldest = self.logic.terms.int(-self.objects.made);
            let exists = self.terms().at_most(oldest, value);
            self.learn(exists);
        }
        if let Type::Reference(reference) = ty {
            let interfaces = self.program().interfaces_of(*reference).iter();
            for &id in interfaces
                .filter(|id| self.logic.analysis.classes.tested.contains(id))
                .collect::<Vec<_>>()
            {
                let has = self.logic.has_interface(value, id);
                self.learn(has);
            }
        }
    }

    /// Gives each variable that is in scope any value. Returns the new values.
    fn forget(&mut self, slots: &[Slot]) -> Vec<Term> {
        let mut values = Vec::new();
        for &slot in slots {
            let Some(ty) = self.state.get(slot).and(self.type_of(slot)) else { continue };
            let value = self.any(&self.name(slot), ty);
            self.state.set(slot, value);
            values.push(value);
        }
        values
    }

    /// A new object or future.
    fn make(&mut self) -> Term {
        self.objects.made += 1;
        self.logic.terms.int(-self.objects.made)
    }

    fn assume(&mut self, kind: AssumptionKind, span: Span) {
        self.assumptions.entry(kind).or_insert(span);
    }
}

/// What a goal comes from: a clause, or any other text.
#[derive(Clone, Copy)]
struct Owed {
    span: Span,
    clause: Option<ClauseId>,
}

impl From<Span> for Owed {
    fn from(span: Span) -> Owed {
        Owed { span, clause: None }
    }
}

impl From<&Clause> for Owed {
    fn from(clause: &Clause) -> Owed {
        Owed { span: clause.span, clause: Some(clause.id) }
    }
}

/// A variable of a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Local(usize),
    Field(usize),
}
