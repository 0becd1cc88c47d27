//! Noticing that one run has come back to a state, and so never ends.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use source::Span;

use crate::machine::Machine;
use crate::memory::{Fingerprint, Value, fingerprint};
use crate::state::State;

#[derive(Default)]
pub struct Circles {
    loops: LoopFinder,
    recursion: RecursionFinder,
}

impl Circles {
    /// The loop, `goto` or call that closes one. It must see every state of the run.
    pub fn look(&mut self, machine: &Machine, state: &State) -> Option<Span> {
        self.loops.look(machine, state).or_else(|| self.recursion.look(machine, state))
    }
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
