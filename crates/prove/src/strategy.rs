//! How a run gets past a loop or a call in a chain. Between active objects there is only one way.

use abs::program::{CutPointId, Method};

pub enum LoopRule {
    ByInvariant,
    /// Only the runs that leave within so many rounds are followed. That proves nothing.
    Unrolled {
        rounds: usize,
    },
}

pub enum CallRule {
    /// The caller owes all that the body does.
    ByBody,
    ByContract,
    /// The body is run, but what goes wrong in it is not the caller's fault. Only the runs that recurse
    /// no deeper are followed. That proves nothing.
    Unrolled {
        depth: usize,
    },
}

/// Tasks and the methods of `Global` are no cut points: they always run by their bodies.
pub trait Strategy {
    fn of_loop(&self, at: CutPointId) -> LoopRule;

    fn of_call(&self, at: CutPointId, callee: &Method) -> CallRule;
}

/// Each unit is proved by itself, from the annotations.
pub struct Modular;

impl Strategy for Modular {
    fn of_loop(&self, _: CutPointId) -> LoopRule {
        LoopRule::ByInvariant
    }

    fn of_call(&self, _: CutPointId, callee: &Method) -> CallRule {
        if callee.inline { CallRule::ByBody } else { CallRule::ByContract }
    }
}

/// A search for real faults, among the runs that repeat nothing more often than this.
pub struct Bounded(pub usize);

impl Strategy for Bounded {
    fn of_loop(&self, _: CutPointId) -> LoopRule {
        LoopRule::Unrolled { rounds: self.0 }
    }

    fn of_call(&self, at: CutPointId, callee: &Method) -> CallRule {
        if callee.inline || callee.contract.no_body.is_some() {
            Modular.of_call(at, callee)
        } else {
            CallRule::Unrolled { depth: self.0 }
        }
    }
}
