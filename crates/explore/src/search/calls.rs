//! Searching a call once for all the runs that make it from the same state.

use std::rc::Rc;

use c::Storage;
use report::Choice;

use super::round::{Kept, Next, Round, Walk};
use super::trail::{Trail, Turn};
use super::{Cut, Goal, Outcome};
use crate::code::Code;
use crate::machine::{Ending, Halt, OUTPUT_BYTES, Obstacle};
use crate::memory::{Memory, fingerprint};
use crate::state::State;

/// The cells of one variable that an outcome shows.
pub const SHOWN_CELLS: usize = 4096;

/// Roughly the bytes of an outcome in a report, and those of each cell that it shows.
const OUTCOME_BYTES: usize = 2500;
const SHOWN_CELL_BYTES: usize = 40;

/// A function, its arguments and the memory that it starts with. Number 0 is the entry.
#[derive(Default)]
pub struct Call {
    /// The first run that made it: the call that it was in, and its trail.
    origin: Option<(u32, Trail)>,
    /// The ticks of that run until then.
    start: u64,
    exits: Vec<Exit>,
    /// The runs that would go on from an exit yet to be found.
    waiting: Vec<Rc<Kept>>,
    /// Its walks that are scheduled or waiting. Once there are none, it has no more exits.
    pub unfinished: u32,
}

struct Exit {
    ending: Ending,
    /// Has no frames.
    state: State,
    trail: Trail,
}

impl Call {
    fn returns(&self) -> bool {
        self.exits.iter().any(|exit| matches!(exit.ending, Ending::Returned(_)))
    }
}

/// The globals that an outcome shows, with their cells.
pub fn shown_globals<'c>(
    code: &'c Code,
) -> impl Iterator<Item = (c::VarId, std::ops::Range<u32>)> + 'c {
    let is_shown = |variable: &c::Variable| variable.storage == Storage::Global && !variable.ghost;
    code.layout.statics().filter(move |(id, _)| is_shown(&code.program[*id]))
}

impl Round<'_> {
    /// The walk has just entered a function.
    pub fn share_call(&mut self, mut caller: Walk) {
        let frames = caller.state.frames.split_off(caller.state.frames.len() - 1);
        let state =
            State { frames, memory: std::mem::take(&mut caller.state.memory), ..State::default() };
        let (key, fresh) = (self.fingerprint(&state, [0, 0]), self.calls.len() as u32);
        let number = *self.call_numbers.entry(key).or_insert(fresh);
        if !self.is_new_state(&caller.state, [caller.call, number]) {
            return;
        }
        if number == fresh {
            let start = self.calls[caller.call as usize].start + caller.state.ticks;
            self.calls.push(Call {
                origin: Some((caller.call, caller.trail)),
                start,
                ..Call::default()
            });
            let entry = self.keep(Walk { state, call: number, trail: None });
            self.schedule(entry, Next::GoOn);
        }
        let (caller, call) = (self.keep(caller), &self.calls[number as usize]);
        let (exits, unfinished) = (call.exits.len() as u32, call.unfinished);
        if unfinished == 0 && !call.returns() {
            self.postpone_stack(&caller.walk.state, false);
        }
        (0..exits).rev().for_each(|exit| self.schedule(caller.clone(), Next::Resume(number, exit)));
        if unfinished > 0 {
            self.calls[caller.walk.call as usize].unfinished += 1;
            self.calls[number as usize].waiting.push(caller);
        }
    }

    pub fn resume(&mut self, mut walk: Walk, call: u32, exit: u32) -> Option<Walk> {
        let exit = &self.calls[call as usize].exits[exit as usize];
        if let Some(inner) = exit.trail {
            self.trails.extend(&mut walk.trail, walk.state.ticks, Turn::Called(inner));
        }
        self.plan.machine.charge(exit.state.weight() / 2);
        walk.state.ticks += exit.state.ticks;
        walk.state.memory = exit.state.memory.clone();
        walk.state.output.extend(&exit.state.output);
        // Sharing can find a run that is far too long to replay.
        if self.calls[walk.call as usize].start + walk.state.ticks > self.plan.limits.work {
            self.findings.cut = Some(Cut::Work);
            return None;
        }
        let resumed = match exit.ending.clone() {
            _ if walk.state.output.len() > OUTPUT_BYTES => {
                Err(Box::new(Halt::Stuck(Obstacle::LongOutput)))
            }
            Ending::Returned(result) => self.plan.machine.deliver(&mut walk.state, result),
            ending @ (Ending::Exited(_) | Ending::Aborted | Ending::AssertFailed) => {
                Err(Box::new(Halt::Ended(ending)))
            }
        };
        match resumed {
            Ok(()) => return Some(walk),
            Err(halt) => self.halted(walk, *halt),
        }
        None
    }

    pub fn exit(&mut self, mut walk: Walk, ending: Ending) {
        if walk.call == 0 {
            return self.conclude(walk, ending);
        }
        walk.state.frames = Vec::new();
        let Walk { state, call, trail } = walk;
        self.plan.machine.charge(8 + state.weight() / 2);
        if !self.is_new(fingerprint(&(call, &ending, &state.memory, &state.output))) {
            return;
        }
        self.kept_bytes.set(self.kept_bytes.get() + 2 * size_of::<Exit>() + state.bytes());
        let Call { exits, waiting, .. } = &mut self.calls[call as usize];
        let next = Next::Resume(call, exits.len() as u32);
        exits.push(Exit { ending, state, trail });
        waiting.clone().into_iter().rev().for_each(|caller| self.schedule(caller, next));
    }

    fn conclude(&mut self, walk: Walk, ending: Ending) {
        let (machine, State { memory, output, .. }) = (self.plan.machine, &walk.state);
        if matches!(self.plan.goal, Goal::FaultBut(_)) {
            return;
        }
        machine.charge(8 + walk.state.weight() / 2);
        if !self.is_new(fingerprint(&(0, &ending, memory, output))) {
            return;
        }
        let shown = shown_changes(machine.code, memory);
        machine.charge(shown.len() as u64);
        if self.findings.known_outcomes.insert(fingerprint(&(&ending, shown, output))) {
            let choices = self.choices(&walk);
            let cells =
                shown_globals(machine.code).map(|(_, cells)| 4 + cells.len().min(SHOWN_CELLS));
            self.findings.bytes += OUTCOME_BYTES + SHOWN_CELL_BYTES * cells.sum::<usize>();
            self.findings.bytes +=
                walk.state.bytes() + output.len() + 2 * size_of_val(&choices[..]);
            let State { memory, output, .. } = walk.state;
            self.findings.outcomes.push(Outcome { ending, memory, output, choices });
        }
    }

    /// The choices from the very start.
    pub fn choices(&self, walk: &Walk) -> Vec<Choice> {
        let outer = |&(call, _): &(u32, Trail)| self.calls[call as usize].origin;
        let parts = std::iter::successors(Some((walk.call, walk.trail)), outer);
        let choices = self.trails.choices(
            parts.map(|(call, trail)| (trail, self.calls[call as usize].start as u32)).collect(),
        );
        self.plan.machine.charge(2 * choices.len() as u64);
        choices
    }

    /// One walk of this call is done with.
    pub fn release(&mut self, call: u32) {
        let (mut next, mut others) = (Some(call), Vec::new());
        while let Some(call) = next {
            self.calls[call as usize].unfinished -= 1;
            if self.calls[call as usize].unfinished == 0 {
                others.extend(self.close(call).iter().map(|caller| caller.walk.call));
            }
            next = others.pop();
        }
    }

    fn close(&mut self, call: u32) -> Vec<Rc<Kept>> {
        let waiting = std::mem::take(&mut self.calls[call as usize].waiting);
        if !self.calls[call as usize].returns() {
            waiting.iter().for_each(|caller| self.postpone_stack(&caller.walk.state, false));
        }
        waiting
    }

    /// Calls that are still open at the end wait for themselves.
    pub fn close_remaining(&mut self) {
        for call in 0..self.calls.len() as u32 {
            self.findings.endless |= !self.close(call).is_empty();
        }
    }
}

/// The cells of the shown globals that no longer have their initial values.
fn shown_changes<'m>(
    code: &'m Code,
    memory: &'m Memory,
) -> Vec<(u32, Option<&'m crate::value::Value>)> {
    let is_shown = |&address: &u32| {
        code.layout.static_at(address).is_some_and(|id| code.program[id].storage == Storage::Global)
    };
    memory
        .differences(&code.initial_memory)
        .filter(is_shown)
        .map(|address| (address, memory.get(address)))
        .collect()
}
