//! The search for two runs that differ in one full expression.

use c::{Event, FullId, FunctionId};
use report::{Differs, OrderRun, OrderStart};

use crate::Hint;

#[derive(Clone, Debug)]
pub struct OrderQuestion {
    /// Its starts are those of a proof.
    pub unit: FunctionId,
    pub expressions: Vec<FullId>,
    pub hints: Vec<Hint>,
}

#[derive(Clone, Debug)]
pub enum Finding<'a> {
    Differs(Box<Divergence<'a>>),
    /// The unit has one start and takes no input, and each of its runs was followed to its end.
    /// Whenever one reached the expression, all its orders ended alike.
    Alike,
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Divergence<'a> {
    pub differs: Differs,
    /// What differs, in whole sentences.
    pub message: String,
    pub start: OrderStart,
    /// A few ways in which the expression can end from one state, left to right first. The first two
    /// differ as `differs` says. Unsequenced accesses have one.
    pub behaviours: Vec<Behaviour<'a>>,
}

#[derive(Clone, Debug)]
pub struct Behaviour<'a> {
    pub run: OrderRun,
    /// The expression's own reads, writes and calls, in the order taken.
    pub events: Vec<Event<'a>>,
    pub is_undefined: bool,
}
