//! The value of an ACSL term in a concrete state.
//!
//! There are three truth values: `None` stands for whatever cannot be worked out exactly, such as an
//! unbounded quantifier, a function without a definition, or a read of memory that is not valid.

mod clues;
mod environment;
mod heap;
mod locations;
mod quantifier;
mod reals;
mod term;

use std::rc::Rc;

use c::{Behavior, BoundId, Clause, LogicId, Term};
pub use clues::{Clues, Source};
pub use environment::Environment;
use environment::View;
use rustc_hash::FxHashMap;

use crate::gauges::Gauges;
use crate::layout::Layout;
use crate::memory::{Contents, Pointer, Value};

/// The terms that one question may evaluate.
const FUEL: u64 = 100_000;

/// How deep evaluation may recurse, through logic functions too. It fits the stack of a browser.
const DEPTH: u32 = 2 * source::limits::NESTING as u32;

#[derive(Clone, Debug)]
pub enum LogicValue {
    Bool(bool),
    Int(i128),
    Real(Rc<reals::Ratio>),
    Float(f64),
    Null,
    /// A pointer that is not null and leads to no object: to a function or a stream.
    Address(i128),
    Pointer(Pointer),
    Dangling,
    /// A struct or an array: these bytes, from this one on.
    Record(Rc<Contents>, u32),
}

pub struct Evaluator<'s> {
    layout: &'s Layout<'s>,
    environment: Environment<'s>,
    bindings: Vec<(BoundId, Option<LogicValue>)>,
    /// The first binding of the logic function being evaluated.
    floor: usize,
    /// The states that it was given.
    formals: Vec<Option<View<'s>>>,
    /// Calls whose value depends on nothing but their integer arguments.
    known_calls: FxHashMap<(LogicId, Vec<i128>), LogicValue>,
    spent: u64,
    fuel: u64,
    depth: u32,
    missed_result: bool,
    /// It takes a local for the same object in every state, which is good enough for a guess.
    pub is_guessing: bool,
    /// It has compared pointers into two parts of one object, or seen an object as another type. A
    /// proof takes both more strictly.
    pub was_lenient: bool,
    clues: Option<Clues>,
    pub gauges: Option<Rc<Gauges>>,
}

/// `decisive` if any of them is, and otherwise its opposite, unless one is unknown.
fn decide(truths: impl Iterator<Item = Option<bool>>, decisive: bool) -> Option<bool> {
    let mut answer = Some(!decisive);
    for truth in truths {
        match truth {
            Some(truth) if truth == decisive => return Some(decisive),
            Some(_) => {}
            None => answer = None,
        }
    }
    answer
}

impl<'s> Evaluator<'s> {
    pub fn new(layout: &'s Layout<'s>, environment: Environment<'s>) -> Evaluator<'s> {
        let (bindings, formals, known_calls, clues) = Default::default();
        let (floor, spent, depth, missed_result) = Default::default();
        Evaluator {
            layout,
            environment,
            bindings,
            floor,
            formals,
            known_calls,
            spent,
            fuel: FUEL,
            depth,
            missed_result,
            is_guessing: false,
            was_lenient: false,
            clues,
            gauges: None,
        }
    }

    /// It gives up after so many terms.
    pub fn fuelled(self, fuel: u64) -> Evaluator<'s> {
        Evaluator { fuel, ..self }
    }

    pub fn work(&self) -> u64 {
        4 + 2 * self.spent
    }

    pub fn bind(&mut self, variable: BoundId, value: &Value) {
        self.bindings.push((variable, term::logic_value(value, &self.layout.program[variable].ty)));
    }

    pub fn truth(&mut self, term: &Term) -> Option<bool> {
        if let LogicValue::Bool(truth) = self.evaluate(term)? { Some(truth) } else { None }
    }

    pub fn integer(&mut self, term: &Term) -> Option<i128> {
        if let LogicValue::Int(number) = self.evaluate(term)? { Some(number) } else { None }
    }

    pub fn all(&mut self, clauses: &[Clause]) -> Option<bool> {
        decide(clauses.iter().map(|clause| self.truth(&clause.term)), false)
    }

    pub fn applies(&mut self, behavior: &Behavior) -> Option<bool> {
        self.all(&behavior.assumes)
    }

    /// The clauses cannot be decided because they speak of a result that there is not.
    pub fn need_result(&mut self, clauses: &[Clause]) -> bool {
        let undecided = self.all(clauses).is_none();
        undecided && self.missed_result
    }

    /// The argument at this position points to `count` elements or more.
    pub fn argument_reaches(&mut self, position: usize, count: u64) -> bool {
        let Some(Value::Pointer(pointer)) = self.environment.arguments.get(position) else {
            self.clues
                .iter_mut()
                .for_each(|clues| clues.read(Source::Parameter(position as u32, 0)));
            return false;
        };
        let parameter =
            self.environment.parameters.get(position).map(|&id| &self.layout.program[id]);
        let stride = parameter.and_then(|it| it.ty.pointee()).map_or(1, |ty| self.layout.size(ty));
        for clues in self.clues.iter_mut() {
            clues.read(Source::Parameter(position as u32, 0));
            clues.want(*pointer, stride, 0, i128::from(count) - 1);
        }
        pointer.reaches(count.saturating_mul(stride.into()))
    }

    pub fn gather_clues(&mut self) {
        self.clues = Some(Clues::default());
    }

    pub fn take_clues(&mut self) -> Clues {
        self.clues.take().unwrap_or_default()
    }

    fn has_fuel(&self) -> bool {
        self.spent < self.fuel
    }

    fn evaluate(&mut self, term: &Term) -> Option<LogicValue> {
        if !self.has_fuel() || self.depth >= DEPTH {
            // Running out of depth ends the whole question, or each level would try again.
            self.spent = self.spent.max(self.fuel);
            return None;
        }
        self.spent += 1;
        self.depth += 1;
        let value = self.dispatch(term);
        self.depth -= 1;
        value
    }
}
