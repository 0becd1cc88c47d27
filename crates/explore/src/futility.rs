//! Functions of which a proof says nothing, since every run overflows or none ends.
//!
//! One run from left to right finds the place to blame. Most functions end there and cost no more.
//! A search then shows that the other orders do no better.

use std::cmp::Reverse;

use c::{Check, FunctionId, Undefined};
use rustc_hash::FxHashSet;
use source::Span;

use crate::code::Code;
use crate::machine::{Halt, Machine};
use crate::memory::{Fingerprint, Memory, Value, fingerprint};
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
    let (mut loops, mut recursion) = (LoopFinder::default(), RecursionFinder::default());
    while machine.work() < WORK {
        state.printed = Default::default();
        if machine.clock_readings.get() > 0 || machine.has_chosen.get() {
            return None;
        }
        if let Some(span) = loops.look(machine, &state).or_else(|| recursion.look(machine, &state))
        {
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

/// A jump back. The least is the outermost: by depth of calls, by target, and then the last.
type Jump = (usize, u32, Reverse<u32>, Span);

/// Brent's cycle detection, on the states in which a run jumps back.
#[derive(Default)]
struct LoopFinder {
    jumps: u64,
    /// The innermost call's registers, which are quick to compare, and the whole state.
    saved: Option<(Vec<Value>, Fingerprint)>,
    outermost_since: Option<Jump>,
}

impl LoopFinder {
    fn look(&mut self, machine: &Machine, state: &State) -> Option<Span> {
        let frame = state.top();
        let (to, span) = (frame.jumps_back(machine.code)?, frame.instruction(machine.code).span);
        let jump = (state.frames.len(), to, Reverse(frame.position), span);
        let outermost = self.outermost_since.map_or(jump, |other| other.min(jump));
        let whole = || {
            machine.charge(state.weight());
            state.fingerprint(machine.code)
        };
        let is_same = |(registers, saved): &(Vec<Value>, Fingerprint)| {
            *registers == frame.registers && *saved == whole()
        };
        if self.saved.as_ref().is_some_and(is_same) {
            return Some(outermost.3);
        }
        (self.jumps, self.outermost_since) = (self.jumps + 1, Some(outermost));
        if self.jumps.is_power_of_two() {
            (self.saved, self.outermost_since) = (Some((frame.registers.clone(), whole())), None);
        }
        None
    }
}

/// Finds a call that starts just as one in progress did.
#[derive(Default)]
struct RecursionFinder {
    /// How each call in progress started, if its function is recursive.
    stack: Vec<Option<Fingerprint>>,
    open: FxHashSet<Fingerprint>,
}

impl RecursionFinder {
    /// Must see every state, so that no call escapes it.
    fn look(&mut self, machine: &Machine, state: &State) -> Option<Span> {
        if state.frames.len() < self.stack.len() {
            self.open.remove(&self.stack.pop()??);
        } else if state.frames.len() > self.stack.len() {
            let callee = state.top();
            let start = machine.code.calls.is_recursive(callee.function).then(|| {
                machine.charge(16 + state.memory.weight());
                fingerprint(&(callee.function, &callee.registers, &state.memory))
            });
            self.stack.push(start);
            if !self.open.insert(start?) {
                let caller = state.frames.iter().nth_back(1)?;
                return Some(machine.graph(caller)[caller.active?].span);
            }
        }
        None
    }
}
