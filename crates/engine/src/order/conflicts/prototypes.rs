//! What a call of a function with no body may do.

use c::{FunctionId, LocationRoot, TermKind};

use super::effects::{Channel, Effects, Mode, Trust};
use super::facts::Facts;
use super::objects::{Base, Object};
use super::targets::Location;

/// It could reach a static local by calling its function.
fn everything<'p>(facts: &Facts) -> Object<'p> {
    let is_local = |&id: &c::VarId| matches!(facts.program[id].storage, c::Storage::StaticLocal(_));
    let locals = facts.program.statics().filter(is_local).map(Location::Variable);
    let locations = std::collections::BTreeSet::from_iter(locals.chain([Location::Outside]));
    Object::within(Base::Among(locations.into()))
}

pub fn anything<'p>(facts: &Facts) -> Effects<'p> {
    use Channel::{Clock, Handlers, Random, Tokens, Volatile};
    let mut effects =
        Effects { ends: true, hangs: true, fails: true, is_opaque: true, ..Effects::default() };
    effects.channels.extend(Channel::STREAMS);
    effects.channels.extend([Volatile, Random, Clock, Tokens, Handlers]);
    effects.access(Mode::Write, [everything(facts)]);
    effects.access(Mode::Free, [Object::within(Base::at(Location::Outside))]);
    if !facts.targets().has_foreign_code {
        let statics = facts.program.statics().map(Location::Variable);
        let statics = std::collections::BTreeSet::from_iter(statics);
        effects.access(Mode::Write, [Object::within(Base::Among(statics.into()))]);
    }
    effects
}

/// For a function with no body: whether its contract says all that a call can do.
pub fn is_tame(function: &c::Function) -> bool {
    let Some(contract) = function.contract.as_ref().filter(|_| !function.noreturn) else {
        return false;
    };
    let may_not_return = |behavior: &c::Behavior| {
        !behavior.exits.is_empty()
            || behavior.ensures.iter().any(|it| matches!(it.term.kind, TermKind::Bool(false)))
    };
    contract.default.assigns.is_some() && !contract.all_behaviors().any(may_not_return)
}

pub fn effects<'p>(facts: &Facts<'p>, id: FunctionId) -> Effects<'p> {
    let function = &facts.program[id];
    let Some(contract) = function.contract.as_ref().filter(|_| is_tame(function)) else {
        return anything(facts);
    };
    let mut effects = Effects::failing(true);
    effects.trusts.insert(Trust::Assigns(id));
    effects.access(Mode::Read, [everything(facts)]);
    for locations in contract.locations() {
        let base = match &locations.root {
            LocationRoot::Variable(id) => {
                effects
                    .channels
                    .extend(facts.program[*id].is_volatile.then_some(Channel::Volatile));
                Base::Variable(*id)
            }
            LocationRoot::Pointer(pointer, _) => {
                if let TermKind::Parameter(id) = pointer.kind {
                    Base::Parameter(id)
                } else {
                    everything(facts).base
                }
            }
        };
        effects.access(Mode::Write, [Object::within(base)]);
    }
    effects
}
