//! Deadlock analysis of ABS programs.

use abs::program::Program;
use source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Analysis {
    /// The units that could not be shown free of deadlock, in the order of the file.
    pub unresolved: Vec<Unresolved>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unresolved {
    pub unit: String,
    /// Why the chain may never end, as a sentence with no full stop.
    pub reason: String,
    /// Starts at `unit`. Each wait is held up by the waiter of the next.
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
    let reason = "deadlock is not analysed yet";
    let unresolved = |unit: &abs::program::Unit| Unresolved {
        unit: unit.name.clone(),
        reason: reason.into(),
        chain: Vec::new(),
        back_to: None,
    };
    Analysis { unresolved: program.units.iter().map(unresolved).collect() }
}
