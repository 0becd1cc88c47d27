//! Which evaluations of a full expression may conflict, from the text alone. The estimate is never
//! too small, so an expression with no conflict is independent.

mod builtins;
mod constant;
pub mod drawn;
pub mod effects;
mod objects;

use c::{Action, Event, Full, Program};

/// A full expression with a conflict.
pub struct Conflicting<'p> {
    pub full: Full<'p>,
    /// The pair that shows it best.
    pub pair: Pair<'p>,
    /// Each event that is in some conflict, from left to right, operands first.
    pub events: Vec<Event<'p>>,
    /// The smallest sub-expression that holds all its conflicts, or else the items of the list.
    pub core: Vec<&'p c::Expr>,
    /// One of its calls may exit, abort or fail a C `assert`, where that is part of a conflict.
    pub may_end: bool,
    /// One of its calls may never return, beside a visible effect.
    pub may_hang: bool,
    /// Why it is independent after all: all its conflicts are between updates that commute.
    pub commutes: Option<String>,
}

pub struct Pair<'p> {
    pub first: Event<'p>,
    pub second: Event<'p>,
    /// What follows the names of the two, such as "may come in either order, and both may print".
    pub consequence: String,
}

#[derive(Default)]
pub struct Conflicts<'p> {
    /// By function, and in the order written.
    pub expressions: Vec<Conflicting<'p>>,
    /// What was taken on trust to find that others have none, in whole sentences.
    pub assumptions: Vec<String>,
}

pub fn find(program: &Program) -> Conflicts<'_> {
    // TODO(conflicts): a placeholder.
    let all = program.function_ids().flat_map(|id| program.full_expressions(id));
    let expressions = all.filter_map(|full| {
        let acts = full.walk().filter(|it| it.acts());
        let events = Vec::from_iter(acts.map(|expr| Event { expr, action: Action::Call }));
        let pair =
            Pair { first: *events.first()?, second: *events.get(1)?, consequence: "".into() };
        let core = full.roots.clone();
        Some(Conflicting {
            full,
            pair,
            events,
            core,
            may_end: false,
            may_hang: false,
            commutes: None,
        })
    });
    Conflicts { expressions: expressions.collect(), assumptions: Vec::new() }
}

/// Such as "call `pop`", and where that is written.
pub fn name(_program: &Program, sources: &source::Sources, event: Event) -> (String, source::Span) {
    (format!("`{}`", sources.quote(event.expr.span, 40)), event.expr.span)
}
