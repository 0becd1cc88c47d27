//! ACSL in ABS.

mod arguments;
mod casts;
mod contract;
mod frame;
mod initialisation;
mod locations;
mod logic;
mod memory;
mod predicate;
mod rows;
mod statics;
mod term;

use std::collections::BTreeSet;

use abs::syntax::Annotation;
use c::{BoundId, Clause, State, VarId};

pub use contract::{
    contract, contract_tasks_may_copy, main_preconditions, precondition, promises_strictly,
};
pub use frame::Frame;
pub use initialisation::{presumed, promises_values};
pub use logic::{logic_declarations, settle_signatures};
use predicate::Strictness;

use crate::analysis::layout::Slot;
use crate::build::*;
use crate::code::{self, Mark};
use crate::context::Context;
use crate::locals::Locals;

/// Where a term stands. That decides how it names the state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Contract,
    Body,
    /// In the class `Global`.
    Global,
    /// In a definition, whose parameters are the state.
    Logic,
}

pub struct Spec<'a> {
    pub cx: &'a Context<'a>,
    locals: &'a Locals,
    setting: Setting,
    /// What the term's `Here` is.
    pub here: State,
    pub result: Option<Expr>,
    /// Values that stand in for parameters or globals.
    pub given: Vec<(VarId, Expr)>,
    bound: Vec<(BoundId, String)>,
    /// It is proved for all that it ranges over, or defines a predicate there, so a `\forall` that
    /// it claims may range over more than C has.
    may_overreach: bool,
    strictness: Strictness,
    pub uses: Uses,
}

/// What the terms translated so far need.
#[derive(Default)]
pub struct Uses {
    pub slots: BTreeSet<(State, Slot)>,
    /// The states that a `Label` must record.
    pub labels: BTreeSet<State>,
    /// The paper has no quantifiers.
    pub has_quantifier: bool,
    /// That the integers read from the state fit their types, where those are narrow enough to matter.
    pub ranges: Vec<Expr>,
}

impl Uses {
    pub fn is_beyond_paper(&self) -> bool {
        self.has_quantifier || !self.slots.is_empty()
    }
}

pub fn label_name(cx: &Context, state: State) -> String {
    match state {
        State::Label(id) => format!("{} {}", cx.program[id].name, id.0 + 1),
        State::LoopEntry(id) => format!("entry of loop {}", id.0 + 1),
        State::LoopCurrent(id) => format!("round of loop {}", id.0 + 1),
        State::Pre | State::Here | State::Formal(_) => "Pre".into(),
    }
}

/// The parameter of a definition that stands for a field in one of its states.
fn formal_name(cx: &Context, state: State, slot: &Slot) -> String {
    if let State::Formal(number @ 1..) = state {
        return format!("at{number}__{}", cx.slot_name(slot));
    }
    cx.slot_name(slot).to_owned()
}

impl<'a> Spec<'a> {
    pub fn new(cx: &'a Context<'a>, locals: &'a Locals, setting: Setting) -> Spec<'a> {
        Spec {
            cx,
            locals,
            setting,
            here: State::Here,
            result: None,
            given: Vec::new(),
            bound: Vec::new(),
            may_overreach: false,
            strictness: Strictness::Claims,
            uses: Uses::default(),
        }
    }

    /// Reads `here` for `Here` while it does `work`.
    pub fn at<T>(&mut self, here: State, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.here, here);
        let outcome = work(self);
        self.here = outer;
        outcome
    }

    fn resolve(&self, state: State) -> State {
        if state == State::Here { self.here } else { state }
    }

    /// An expression of the body, of the type `of`, as it was in some state.
    pub fn recorded(&mut self, state: State, variable: Expr, of: Ty) -> Expr {
        let state = self.resolve(state);
        if state == State::Here {
            return variable;
        }
        self.uses.labels.insert(state);
        let label = label_name(self.cx, state);
        let at = |expr| construct("At", [string(&label), expr]);
        if !matches!(state, State::Label(id) if self.cx.jumps.bypasses(id)) {
            return at(variable);
        }
        // A round that jumps over the label keeps nothing of the round that last passed it.
        let wish = format!("{}_at_{label}", variables(&variable).next().unwrap_or_default());
        let earlier = self.cx.unknowns.borrow_mut().apply(wish, Vec::new(), of);
        when(equal(at(var("jump")), int(0)), at(variable), earlier)
    }

    pub fn slot(&mut self, slot: Slot, state: State) -> Expr {
        let (state, name) = (self.resolve(state), self.cx.slot_name(&slot));
        let value = match self.setting {
            Setting::Global => field(name),
            Setting::Logic => var(&formal_name(self.cx, state, &slot)),
            Setting::Contract if state == State::Pre => call("old", [var(name)]),
            Setting::Contract => var(name),
            Setting::Body => self.recorded(state, var(name), self.cx.slot_type(&slot)),
        };
        self.uses.slots.insert((state, slot));
        value
    }

    /// An annotation of a contract, under the tag that all translated since the last one calls for.
    fn annotation(&mut self, form: &str, claim: Expr, mark: Mark) -> Annotation {
        match std::mem::take(&mut self.uses).is_beyond_paper() {
            true => code::chain(form, [claim], mark),
            false => code::spec(form, claim, mark),
        }
    }

    pub fn all(&mut self, clauses: &[Clause]) -> Expr {
        and(clauses.iter().map(|clause| self.term(&clause.term)))
    }
}
