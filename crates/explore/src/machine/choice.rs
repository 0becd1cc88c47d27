//! Calls that may give any number. The start says which.

use c::{FunctionId, Type};

use super::{Halt, Machine, Obstacle, Progress, halt};
use crate::memory::{Pointer, Site, Value};
use crate::state::State;

impl Machine<'_> {
    /// The value of the call that is running. None unless `ty` is one of numbers.
    pub(super) fn choose(&self, state: &mut State, ty: &Type) -> Option<Value> {
        self.has_looked_outside.set(true);
        self.has_chosen.set(true);
        let site = Site::of(self.active_node(state).span);
        self.code.layout.shape(ty).number(state.memory.next_choice(site).unwrap_or_default())
    }

    /// Of all that a function with no body and no contract may do, it only returns.
    pub(super) fn call_unknown<'v>(
        &self,
        state: &mut State,
        function: FunctionId,
        arguments: impl Iterator<Item = &'v Value>,
    ) -> Progress {
        let definition = &self.code.program[function];
        self.has_looked_outside.set(true);
        let result = match &definition.result {
            _ if definition.noreturn || self.may_be_meant_to_fill(arguments) => None,
            Type::Void => Some(Value::Unset),
            ty @ (Type::Int(_) | Type::Float(_)) => self.choose(state, ty),
            Type::Pointer(_) | Type::Array(..) | Type::VariableArray(..) => None,
            Type::Struct(_) | Type::Function(_) => None,
        };
        match result {
            Some(result) => self.deliver(state, function, result),
            None => halt(Halt::Stuck(Obstacle::NoBody(function))),
        }
    }

    /// With no `assigns`, there is no telling which uninitialised objects a callee is meant to fill.
    pub(super) fn may_be_meant_to_fill<'v>(
        &self,
        arguments: impl Iterator<Item = &'v Value>,
    ) -> bool {
        let is_writable =
            |argument: &&Value| !argument.as_pointer().is_some_and(|it| it.has(Pointer::READ_ONLY));
        let mut targets = arguments.filter(is_writable).flat_map(Value::targets);
        targets.any(|block| self.code.layout.static_at(block).is_none())
    }
}
