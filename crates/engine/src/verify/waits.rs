//! The deadlock analysis, as it is reported.

use deadlock::{Analysis, Unresolved};
use report::{Deadlock, Wait, WaitChain};

use crate::Document;

impl Document {
    pub(crate) fn waits(&self, analysis: &Analysis) -> Deadlock {
        Deadlock {
            free: analysis.is_free(),
            unresolved: analysis.unresolved.iter().map(|one| one.unit.clone()).collect(),
            chains: analysis.unresolved.iter().map(|one| self.chain(one)).collect(),
        }
    }

    fn chain(&self, unresolved: &Unresolved) -> WaitChain {
        let wait = |wait: &deadlock::Wait| Wait {
            from: wait.waiter.clone(),
            to: wait.target.clone(),
            blocking: wait.blocking,
            message: wait.why.clone(),
            place: self.place(self.origin(wait.span).unwrap_or_default()),
        };
        WaitChain {
            unit: unresolved.unit.clone(),
            message: unresolved.reason.clone(),
            waits: unresolved.chain.iter().map(wait).collect(),
            back_to: unresolved.back_to,
        }
    }
}
