//! Deadlock analysis of ABS programs: sound for the file's own classes and call sites.
//!
//! `scan` finds the statements that wait, `flow` traces their futures and callees to where they
//! were made, `waits` pairs each statement with the units that it may wait for, and `graph` looks
//! for waits that may never end. `explain` puts those into words.

mod explain;
mod flow;
mod graph;
mod scan;
mod waits;

use abs::program::Program;
use source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Analysis {
    /// The units that could not be shown free of deadlock, in the order of the file. A unit that
    /// never waits is not among them, though it may never get to run.
    pub unresolved: Vec<Unresolved>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unresolved {
    pub unit: String,
    /// Why the chain may never end, as a sentence with no full stop.
    pub reason: String,
    /// Starts at `unit`. Each wait is held up by the waiter of the next. A very long chain is
    /// cut short.
    pub chain: Vec<Wait>,
    /// The wait whose waiter holds up the last one, if the chain closes in a cycle.
    pub back_to: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wait {
    /// The unit that waits.
    pub waiter: String,
    /// The unit whose result it waits for. `None` for a condition, or a future of unknown origin.
    pub target: Option<String>,
    /// Whether it keeps its cog meanwhile.
    pub blocking: bool,
    /// The statement that waits.
    pub span: Span,
    /// This step in words, with no full stop.
    pub why: String,
}

impl Analysis {
    pub fn is_free(&self) -> bool {
        self.unresolved.is_empty()
    }
}

pub fn analyse(program: &Program) -> Analysis {
    let scan = scan::scan(program);
    let waits = waits::resolve(program, scan.flow, &scan.calls, &scan.sites);
    let cogs = graph::Cogs::new(program, &scan.local_creations);
    let stuck = graph::stuck(&waits, &cogs);
    Analysis {
        unresolved: stuck.iter().map(|each| explain::explain(program, &waits, each)).collect(),
    }
}
