//! Functions that have just one start: running that in every order decides all that they owe.
//!
//! What differs between calls has no value at the start. So a run that depends on it stops, and
//! one that ends stands for every call.

mod choices;

use std::collections::BTreeSet;

use c::{Builtin, FunctionId, Storage, Term, TermKind, Variable};

use crate::code::{Code, Graph, NodeId, Op, Target, annotations_of};
use crate::machine::{Ending, Machine, Monitor, Monitored};
use crate::memory::{Shape, Value};
use crate::search::{Cut, Goal, Limits, search};
use crate::start::StartState;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Every run ends, does nothing undefined, and certainly meets each claim that it passes.
    Holds,
    /// Runs cannot show that, however many are made.
    Doubtful,
    OutOfWork,
}

/// The decision, and the work that it took.
pub fn decide(code: &Code, unit: FunctionId, work: u64) -> (Decision, u64) {
    let Some(initial) = only_start(code, unit) else { return (Decision::Doubtful, 0) };
    let monitor = Monitor::new(unit, &initial, true, Monitored::AllBut(Vec::new()));
    let machine = Machine::new(code, Some(monitor));
    let Ok(state) = machine.start(unit, &[], initial.memory) else {
        return (Decision::Doubtful, 0);
    };
    let found = search(&machine, &state, Limits { work, ..Limits::default() }, Goal::Certainty);
    let is_doubtful = machine.is_in_doubt.get()
        || machine.doubts_alignment.get()
        || machine.has_looked_outside.get()
        || machine.has_shown_address.get().is_some()
        || found.endless
        || !found.faults.is_empty()
        || !found.outcomes.iter().all(|it| is_plain(code, unit, &it.ending));
    let decision = match found.cut {
        None if !is_doubtful && !found.outcomes.is_empty() => Decision::Holds,
        Some(Cut::Work) if !is_doubtful => Decision::OutOfWork,
        None | Some(_) => Decision::Doubtful,
    };
    (decision, machine.work())
}

/// No caller can come to harm by it, and the monitor has checked all that is owed there.
fn is_plain(code: &Code, unit: FunctionId, ending: &Ending) -> bool {
    let function = &code.program[unit];
    match ending {
        Ending::Returned(Value::Unset) => function.result == c::Type::Void || is_entry(code, unit),
        Ending::Returned(result) => result.as_int().is_some() || result.as_float().is_some(),
        Ending::Exited(_) => true,
        Ending::Aborted => function.contract.is_none(),
        Ending::AssertFailed | Ending::Waiting => false,
    }
}

fn is_entry(code: &Code, unit: FunctionId) -> bool {
    code.program[unit].name == "main" && !code.calls.is_called(unit)
}

/// What all calls agree on. None if the text shows that runs cannot decide the unit.
fn only_start(code: &Code, unit: FunctionId) -> Option<StartState> {
    let (program, reached) = (code.program, code.calls.reached_from([unit]));
    let nodes = || {
        let instructions = reached.iter().flat_map(|&id| &code.routine(id).instructions);
        instructions.flat_map(|it| it.graph.ids().map(move |id| (&it.graph, id)))
    };
    let uses_parameter = |(graph, id): (&Graph, NodeId)| {
        let variable = graph.location(id).and_then(|it| it.place.variable());
        variable.is_some_and(|it| program[unit].parameters.contains(&it))
    };
    // The library writes many cells in one step, and a strong invariant is owed after each.
    let is_watched = program.invariants.iter().any(|it| it.strong);
    let writes_at_once = |(graph, id): (&Graph, NodeId)| matches!(graph[id].op.builtin(), Some(Builtin::Library(it)) if it.effects().writes);
    if code.calls.is_recursive(unit)
        || !choices::leaves_no_choice(program, &reached)
        || is_watched && nodes().any(writes_at_once)
        || program.invariants.iter().any(|it| it.strong && may_reach_a_local(&it.clause.term))
        || reached.iter().any(|&id| program[id].body.is_none())
        || nodes().any(|node| uses_parameter(node) || !is_determined(node))
    {
        return None;
    }
    let varies = |it: &Variable| {
        it.storage == Storage::External
            || it.is_volatile
            || !(it.is_const || it.storage == Storage::StringLiteral || is_entry(code, unit))
    };
    let mut memory = code.initial_memory.clone()?;
    let mut has_blanks = !program[unit].parameters.is_empty();
    for (_, block) in code.layout.statics().filter(|(id, _)| varies(&program[*id])) {
        memory.clear(block, false);
        has_blanks = true;
    }
    // To copy a blank over a blank changes nothing here, though it may in a real call.
    let hides_writes = has_frames(code, &reached) && nodes().any(may_copy_blank);
    if has_blanks && (hides_writes || asks_what_is_initialised(code, &reached)) {
        return None;
    }
    memory.seal();
    Some(StartState { memory, ..StartState::default() })
}

/// It takes nothing from the surroundings. The library is judged in [`choices`].
fn is_determined((graph, id): (&Graph, NodeId)) -> bool {
    let node = &graph[id];
    if graph.is_volatile(id) {
        return false;
    }
    let Op::Call(call) = &node.op else { return true };
    match call.target {
        Target::Function(_) | Target::Through(..) => true,
        Target::Builtin(builtin) => match builtin {
            Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar => !call.result_used,
            Builtin::Library(_) | Builtin::Abs | Builtin::Exit | Builtin::Abort => true,
            Builtin::Assert | Builtin::Assume | Builtin::ReachError => true,
            Builtin::Nondet | Builtin::Either => false,
            Builtin::VaStart | Builtin::VaArg => false,
        },
    }
}

/// A run checks a strong invariant at each store, but not as a local is initialised or dies.
fn may_reach_a_local(invariant: &Term) -> bool {
    invariant.walk().any(|term| {
        let is_opaque = matches!(&term.kind, TermKind::Call { states, .. } if !states.is_empty());
        let is_given = matches!(term.kind, TermKind::Read(..) | TermKind::Bound(_));
        is_opaque || is_given && matches!(term.ty, c::LogicType::C(_))
    })
}

fn may_copy_blank((graph, id): (&Graph, NodeId)) -> bool {
    matches!(graph[id].op.builtin(), Some(Builtin::Library(it)) if it.effects().writes)
        || matches!(&graph[id].op, Op::Load(from) if matches!(from.shape, Shape::Record(_)) || from.shape.bytes() == 1)
}

fn has_frames(code: &Code, reached: &BTreeSet<FunctionId>) -> bool {
    reached.iter().map(|&id| &code.program[id]).any(|function| {
        let mut cases = function.contract.iter().flat_map(c::Contract::all_behaviors);
        let mut statements = function.body.iter().flat_map(c::Block::walk);
        cases.any(|case| case.assigns.is_some())
            || statements
                .any(|it| matches!(&it.kind, c::StmtKind::Loop(it) if it.assigns.is_some()))
    })
}

fn asks_what_is_initialised(code: &Code, reached: &BTreeSet<FunctionId>) -> bool {
    let program = code.program;
    let written = reached.iter().map(|&id| annotations_of(&program[id]));
    (written.flat_map(|(in_contract, in_body)| in_contract.into_iter().chain(in_body)))
        .chain(program.logic_functions.iter().flat_map(|function| &function.body))
        .chain(program.invariants.iter().map(|invariant| &invariant.clause.term))
        .flat_map(Term::walk)
        .any(|term| matches!(term.kind, TermKind::Initialized(..)))
}
