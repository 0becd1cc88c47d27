//! What a call of the library owes.

use c::{FunctionId, State, Undefined};

use super::tasks::Helper;
use crate::analysis::layout::Slot;
use crate::arithmetic::{Condition, Operation};
use crate::build::*;
use crate::library::{self, Described};
use crate::locals::Locals;
use crate::services::Service;
use crate::spec::{Setting, Spec};
use crate::values::in_range;
use crate::{Assumption, Gap};

impl Helper<'_> {
    /// What the library requires is no contract of the user's: it keeps the call from being undefined.
    pub(super) fn call_library(&mut self, id: FunctionId, described: &Described) -> Expr {
        let (cx, callee) = (self.cx, &self.cx.program[id]);
        self.contract = None;
        // A caller takes every contract to keep the strong invariants.
        let written =
            cx.effects[id.index()].regions.iter().flat_map(|(_, of)| cx.layout.scalars(of));
        if written.map(Slot::Memory).any(|slot| !cx.watchers(&slot).is_empty()) {
            let construct =
                format!("a write by `{}` under a strong invariant", described.function.name());
            cx.leave_out(Gap::new(construct, callee.span));
        }
        for clause in callee.contract.iter().flat_map(|it| &it.default.requires) {
            let holds = self.as_callee(id, |spec| spec.term(&clause.term));
            let fault = library::fault(clause.name.as_deref());
            self.perform(Operation::from(int(0)).with(Condition::Cautious(fault, holds)));
        }
        for assumption in described.assumptions.iter().cloned().chain([cx.trust_in(id)]) {
            self.code.state(assumption, boolean(true));
        }
        if cx.layout.streams.is_stirred {
            self.block_on(var("global"), &cx.service(Service::Stir), Vec::new(), ty("Unit"));
        }
        let value = self.invoke(&cx.classes[id.index()], cx.result_type(id));
        self.code.assume(Assumption::ValuesFit, and(in_range(&callee.result, value.clone())));
        value
    }

    /// Owes that a `char *` can be read up to a zero, or for `most` characters.
    pub(super) fn check_string(&mut self, pointer: Expr, most: Option<usize>) {
        let locals = Locals::none(&self.cx.layout);
        let mut spec = Spec::new(self.cx, &locals, Setting::Contract);
        let length = spec.string_length(pointer.clone(), State::Here);
        let ends = and([at_most(int(0), length.clone()), spec.can_read(&pointer, length)]);
        let cut_short = most.map(|most| match most.checked_sub(1) {
            Some(last) => spec.can_read(&pointer, int(last)),
            // Nothing is read, but there must be an array (7.21.6.1p8).
            None => call("readable", [self.cx.shared(&Slot::Rights), pointer, int(0), int(0)]),
        });
        self.owe_in_state(Undefined::InvalidAccess, or(cut_short.into_iter().chain([ends])));
    }
}
