//! Type-checking annotations.

mod abs_def;
mod arrays;
mod build;
mod builtins;
mod code;
mod contract;
mod definition;
mod heap;
mod locations;
mod names;
mod operators;
mod overloads;
mod reals;
mod series;
mod statement_contract;
mod term;
mod unsupported;
mod update;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use crate::acsl::{ClauseSyntax, Formula};
use crate::refusal::Result;
use crate::{
    BoundId, Clause, FunctionId, IntType, LabelId, LogicId, LogicType, State, Type, VarId,
};

/// The parameters of a function, under the names that one of its declarations gives them.
type Parameters = Rc<FxHashMap<Rc<str>, VarId>>;

/// Where a term stands. That decides what it may name.
#[derive(Clone, Default)]
enum Site {
    #[default]
    GlobalInvariant,
    Contract(Parameters, Moment),
    /// Among statements. The `ensures` of a statement has a label for `\old`.
    Code {
        old: Option<LabelId>,
    },
    /// The `assumes` of a behavior, as a `for` in the body reads it.
    Assumes(Parameters),
    /// A logic function or a fact, with its labels.
    Definition(Vec<String>),
    AbsDefinition,
}

#[derive(Clone)]
enum Moment {
    Entry,
    /// `assigns`, which is read on entry but may say `\old`.
    Frame,
    /// `ensures`, with the type of the result.
    Return(Type),
    Exit,
}

#[derive(Default)]
struct Context {
    site: Site,
    /// None in a definition with several labels, outside any `\at`.
    state: Option<State>,
    bound: Vec<(Rc<str>, BoundId)>,
    /// What those of the bound variables that name an array or a changed struct stand for.
    aggregates: FxHashMap<BoundId, term::Operand>,
    reads_state: bool,
    /// In `assigns`, `reads` or `\separated`, where a range may run to the end of memory.
    open_ranges: bool,
    closures: Vec<series::Closure>,
}

struct Assumptions {
    parameters: Parameters,
    formulas: Vec<Formula>,
}

#[derive(Default)]
pub struct Logic {
    context: Context,
    /// In the clauses of a loop, where `LoopCurrent` is `Here`.
    at_loop_head: bool,
    overloads: FxHashMap<Rc<str>, Vec<overloads::Overload>>,
    /// Two definitions differ only in the C types of their integers.
    overloads_integers: bool,
    /// Some case of an inductive predicate could make another true, so all are only axioms.
    has_stray_case: bool,
    /// The bound variables that were given a C integer type.
    int_types: FxHashMap<BoundId, IntType>,
    /// The functions made for `\sum` and its kin, by the shape of their `\lambda`.
    series: FxHashMap<String, LogicId>,
    /// The functions with no body that stand for unspecified values, by name and types.
    unspecified: FxHashMap<(String, Vec<LogicType>), LogicId>,
    behaviors: FxHashMap<(FunctionId, Rc<str>), Assumptions>,
    /// They are checked last, since the paper writes one before its variable.
    invariants: Vec<(bool, ClauseSyntax)>,
    /// Where each `ABS def` starts and ends among the tokens. They are read first.
    pub abs_extents: FxHashMap<usize, usize>,
}

impl Logic {
    pub fn leave_file(&mut self) {
        self.overloads.clear();
        self.abs_extents.clear();
    }
}

impl Checker<'_> {
    fn enter(&mut self, site: Site) {
        let state = match &site {
            Site::Definition(labels) => (labels.len() < 2).then_some(State::Formal(0)),
            Site::Assumes(_) => Some(State::Pre),
            _ => Some(State::Here),
        };
        self.logic.context = Context { site, state, ..Context::default() };
    }

    fn clause(&mut self, site: Site, written: &ClauseSyntax) -> Result<Clause> {
        self.enter(site);
        let is_measure = written.keyword.is_any(&["variant", "decreases"]);
        let term = match is_measure {
            true => self.term_of(&written.formula, &LogicType::Integer)?,
            false => self.claim(&written.formula, false)?,
        };
        Ok(Clause { name: written.name.clone(), term, span: written.span })
    }
}
