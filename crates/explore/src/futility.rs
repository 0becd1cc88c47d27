//! Functions of which a proof says nothing, since every run overflows or none ends.
//!
//! One run from left to right finds the place to blame. Most functions end there and cost no more.
//! A search then shows that the other orders do no better.

use c::{Check, FunctionId, Undefined};
use source::Span;

use crate::circles::Circles;
use crate::code::Code;
use crate::machine::{Halt, Machine};
use crate::memory::Memory;
use crate::search::{Findings, Goal, Limits, search};
use crate::state::State;

/// The operations for the first run, and for a search that has nothing to confirm.
const WORK: u64 = 200_000;

/// Those for a search that confirms what the first run met.
const CONFIRMING_WORK: u64 = 16 * WORK;

const OVERFLOW: Check = Check::Undefined(Undefined::SignedOverflow);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Futile {
    /// Every run overflows. From left to right, this operation is the first to.
    Overflows(Span),
    /// No run ends. From left to right, this loop, `goto` or recursive call comes back to a state.
    NeverEnds(Span),
    /// In some order this operation overflows. The others end differently, or were not all run.
    SomeOrderOverflows(Span),
}

enum FirstRun {
    Ends,
    Overflows(Span),
    Repeats(Span),
}

pub fn only_ending(code: &Code, function: FunctionId) -> Option<Futile> {
    if code.reads_input {
        return None;
    }
    let machine = Machine::new(code, None);
    let start = machine.start(function, &[], known_memory(code, function)?).ok()?;
    let all_runs =
        |goal, work| search(&machine, &start, Limits { work, ..Limits::default() }, goal);
    let none_ends = |found: &Findings| found.cut.is_none() && found.outcomes.is_empty();
    match first_run(&machine, start.clone())? {
        FirstRun::Ends if !code.may_branch(function) => None,
        FirstRun::Ends => some_overflow(&all_runs(Goal::Everything, WORK)),
        FirstRun::Overflows(span) => {
            let found = all_runs(Goal::EverythingUnrolled, CONFIRMING_WORK);
            let always = none_ends(&found)
                && !found.endless
                && found.faults.keys().all(|fault| fault.check == OVERFLOW);
            Some(if always { Futile::Overflows(span) } else { Futile::SomeOrderOverflows(span) })
        }
        FirstRun::Repeats(span) => {
            let found = all_runs(Goal::AnyEnd, CONFIRMING_WORK);
            if none_ends(&found) && found.faults.is_empty() {
                Some(Futile::NeverEnds(span))
            } else {
                some_overflow(&found)
            }
        }
    }
}

fn some_overflow(found: &Findings) -> Option<Futile> {
    let overflow = found.faults.keys().find(|fault| fault.check == OVERFLOW)?;
    Some(Futile::SomeOrderOverflows(overflow.clause))
}

/// What all starts agree on. The rest is unset, as the parameters are, so a run that reads it stops.
fn known_memory(code: &Code, function: FunctionId) -> Option<Memory> {
    let mut memory = code.initial_memory.clone()?;
    if code.program[function].name != "main" || code.calls.is_called(function) {
        let mutable = code.layout.statics().filter(|(id, _)| !code.program[*id].is_const);
        mutable.for_each(|(_, block)| memory.clear(block, false));
    }
    Some(memory)
}

/// None if it runs out of work, or stops for another reason.
fn first_run(machine: &Machine, mut state: State) -> Option<FirstRun> {
    let mut circles = Circles::default();
    while machine.work() < WORK {
        state.printed = Default::default();
        if machine.clock_readings.get() > 0 || machine.has_chosen.get() {
            return None;
        }
        if let Some(span) = circles.look(machine, &state) {
            return Some(FirstRun::Repeats(span));
        }
        let chosen = machine.default_move(&state);
        if let Err(halt) = machine.step(&mut state, chosen) {
            return match *halt {
                Halt::Ended(_) => Some(FirstRun::Ends),
                Halt::Fault(fault) if fault.check == OVERFLOW => {
                    Some(FirstRun::Overflows(fault.clause))
                }
                Halt::Fault(_) | Halt::Discarded(_) | Halt::Stuck(_) => None,
            };
        }
    }
    None
}
