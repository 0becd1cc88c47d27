//! Which evaluations of a full expression may conflict, from the text alone. The estimate is never
//! too small, so an expression with no conflict is independent.

mod analysis;
mod clash;
pub mod drawn;
mod effects;
mod facts;
mod library;
mod objects;
mod operators;
mod pairs;
mod prototypes;
mod scope;
mod summaries;
mod syntax;
mod targets;

pub use prototypes::is_tame;
use std::collections::BTreeSet;

pub use analysis::Analysis;
use c::{Action, Event, Expr, ExprKind, Full, Program};
use clash::Reason;
use effects::Trust;
use pairs::Found;
use source::{Sources, Span};

/// The most characters of an expression that a name quotes.
const QUOTE: usize = 48;

/// A full expression with a conflict.
pub struct Conflicting<'p> {
    pub full: Full<'p>,
    /// The pair that shows it best.
    pub pair: Pair<'p>,
    /// Each event that is in some conflict, from left to right, operands first.
    pub events: Vec<Event<'p>>,
    /// The smallest sub-expression that holds all its conflicts, or else the items of the list.
    pub core: Vec<&'p Expr>,
    /// One of its calls may exit, abort or fail a C `assert`, where that is part of a conflict.
    pub may_end: bool,
    /// One of its calls may never return, beside a visible effect.
    pub may_hang: bool,
    /// A part that conflicts may do input or output, touch a `volatile` object or end the run.
    pub is_visible: bool,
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
    /// The program may give a function to `atexit`.
    pub has_handlers: bool,
}

/// It holds for the starts of the program's units.
pub fn find(program: &Program) -> Conflicts<'_> {
    let analysis = Analysis::new(program);
    let (mut expressions, mut trusts) = (Vec::new(), BTreeSet::new());
    for full in program.function_ids().flat_map(|id| program.full_expressions(id)) {
        let mut found = analysis.examine(&full, false);
        trusts.append(&mut found.trusts);
        expressions.extend(conflicting(program, full, found));
    }
    let assumptions = trusts.into_iter().map(|it| assumption(program, it)).collect();
    let has_handlers = analysis.has_handlers();
    Conflicts { expressions, assumptions, has_handlers }
}

fn conflicting<'p>(program: &Program, full: Full<'p>, found: Found<'p>) -> Option<Conflicting<'p>> {
    let Found { clashes, events, core, may_end, may_hang, is_visible, .. } = found;
    let best = clashes.last()?;
    let commutes = if let Reason::Commute(operation, object) = &best.reason {
        let what = clash::commutation(program, *operation, object);
        Some(format!("Its parts conflict only in updates that commute, such as those that {what}."))
    } else {
        None
    };
    let consequence = best.reason.consequence(program);
    let pair = Pair { first: best.first, second: best.second, consequence };
    Some(Conflicting { full, pair, events, core, may_end, may_hang, is_visible, commutes })
}

fn assumption(program: &Program, trust: Trust) -> String {
    match trust {
        Trust::Assigns(id) => format!(
            "`{}` has no body. It is taken to return, to write only what its `assigns` lists, and to do no input or output.",
            program[id].name
        ),
        Trust::Allocation => "An allocation of a small, constant size is taken to succeed.".into(),
    }
}

/// Such as "call `pop`", and where that is written.
pub fn name(program: &Program, sources: &Sources, event: Event) -> (String, Span) {
    let Event { expr, action } = event;
    let quote = |span| sources.quote(span, QUOTE);
    let object = expr.place().map_or(expr.span, |place| place.span);
    let text = match action {
        Action::Read => format!("read `{}`", quote(object)),
        Action::Write => format!("write `{}`", quote(object)),
        Action::Compute => format!("`{}`", quote(expr.span)),
        Action::Call => {
            if let ExprKind::Call(callee, _) = expr.kind {
                format!("call `{}`", program[callee].name)
            } else if let ExprKind::Builtin(builtin, _) = &expr.kind {
                format!("call `{}`", explore::builtin_name(builtin))
            } else {
                format!("call `{}`", quote(expr.span))
            }
        }
    };
    (text, expr.span)
}
