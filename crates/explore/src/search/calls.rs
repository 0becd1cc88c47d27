//! Searching a call once for all the runs that make it from the same state.

use std::rc::Rc;

use c::{FunctionId, Storage};

use super::endless::recursive_call;
use super::round::{Kept, Next, Round, Walk};
use super::trail::{Trail, Turn};
use super::{Cut, Goal, Outcome, Path};
use crate::code::Code;
use crate::machine::{Ending, Halt, Machine, OUTPUT_BYTES, Obstacle, STEPS_PER_WORK};
use crate::memory::{BlockId, Contents, Fingerprint, Memory, Origin, Word, fingerprint};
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
    /// Its moments until then.
    moments: u64,
    function: Option<FunctionId>,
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

/// The globals that an outcome shows.
pub fn shown_globals<'c>(code: &'c Code) -> impl Iterator<Item = (c::VarId, BlockId)> + 'c {
    let is_shown = |variable: &c::Variable| {
        variable.storage == Storage::Global && !variable.ghost && !variable.is_literal
    };
    code.layout.statics().filter(move |(id, _)| is_shown(&code.program[*id]))
}

impl Round<'_> {
    /// The walk has just entered a function.
    pub fn share_call(&mut self, mut caller: Walk) {
        self.contest(&mut caller);
        let function = Some(caller.state.top().function);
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
                moments: self.calls[caller.call as usize].moments + caller.state.moments,
                function,
                ..Call::default()
            });
            let entry = self.keep(Walk::new(state, number));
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
        let (callee, exit) =
            (self.calls[call as usize].function?, &self.calls[call as usize].exits[exit as usize]);
        if let Some(inner) = exit.trail {
            self.trails.extend(&mut walk.trail, walk.state.ticks, Turn::Called(inner));
        }
        self.plan.machine.charge(exit.state.weight() / 2);
        walk.state.ticks += exit.state.ticks;
        walk.state.memory = exit.state.memory.clone();
        walk.state.moments += exit.state.moments;
        walk.state.printed.extend(&exit.state.printed);
        // Sharing can find a run that is far too long to replay.
        if self.calls[walk.call as usize].start + walk.state.ticks
            > STEPS_PER_WORK * self.plan.limits.work
        {
            self.findings.cut = Some(Cut::Work);
            return None;
        }
        let resumed = match exit.ending.clone() {
            _ if walk.state.printed.len() > OUTPUT_BYTES => {
                Err(Box::new(Halt::Stuck(Obstacle::LongOutput)))
            }
            Ending::Returned(result) => self.plan.machine.deliver(&mut walk.state, callee, result),
            ending @ (Ending::Exited(_)
            | Ending::Aborted
            | Ending::AssertFailed
            | Ending::Waiting) => Err(Box::new(Halt::Ended(ending))),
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
        let Walk { state, call, trail, .. } = walk;
        self.plan.machine.charge(8 + state.weight() / 2);
        if !self.is_new(fingerprint(&(call, &ending, &state.memory, &state.printed))) {
            return;
        }
        self.kept_bytes.set(self.kept_bytes.get() + 2 * size_of::<Exit>() + state.bytes());
        let Call { exits, waiting, .. } = &mut self.calls[call as usize];
        let next = Next::Resume(call, exits.len() as u32);
        exits.push(Exit { ending, state, trail });
        waiting.clone().into_iter().rev().for_each(|caller| self.schedule(caller, next));
    }

    fn conclude(&mut self, walk: Walk, ending: Ending) {
        let (machine, State { memory, printed, .. }) = (self.plan.machine, &walk.state);
        if matches!(self.plan.goal, Goal::FaultBut(_)) {
            return;
        }
        machine.charge(8 + walk.state.weight() / 2);
        if !self.is_new(fingerprint(&(0, &ending, memory, printed))) {
            return;
        }
        let leaks = if let Ending::Returned(result) = &ending {
            memory.leaks(result)
        } else {
            Default::default()
        };
        let shown =
            (&ending, shown_changes(machine, memory), &printed.output, &printed.errors, &leaks);
        if self.findings.known_outcomes.insert(fingerprint(&shown)) {
            let (path, code) = (self.path(&walk), machine.code);
            let cells = |(id, _): (c::VarId, _)| {
                4 + SHOWN_CELLS.min(code.layout.cells(&code.program[id].ty) as usize)
            };
            self.findings.bytes +=
                OUTCOME_BYTES + SHOWN_CELL_BYTES * shown_globals(code).map(cells).sum::<usize>();
            self.findings.bytes +=
                walk.state.bytes() + printed.len() + 2 * size_of_val(&path.choices[..]);
            let State { memory, printed, .. } = walk.state;
            self.findings.outcomes.push(Outcome { ending, memory, printed, leaks, path });
        }
    }

    /// From the very start.
    pub fn path(&self, walk: &Walk) -> Path {
        let outer = |&(call, _): &(u32, Trail)| self.calls[call as usize].origin;
        let parts = std::iter::successors(Some((walk.call, walk.trail)), outer);
        let choices = self.trails.choices(
            parts.map(|(call, trail)| (trail, self.calls[call as usize].start as u32)).collect(),
        );
        self.plan.machine.charge(2 * choices.len() as u64);
        Path { choices, moments: self.calls[walk.call as usize].moments + walk.state.moments }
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
            if let Some(caller) = self.close(call).first() {
                self.findings.endless = true;
                if let Some(site) = recursive_call(self.plan.machine, &caller.walk.state) {
                    self.note_unfinished(&caller.walk, None, site);
                }
            }
        }
    }
}

/// Stands for the values of the shown globals. Which block an allocation got does not count.
fn shown_changes(machine: &Machine, memory: &Memory) -> Fingerprint {
    let contents =
        shown_globals(machine.code).filter_map(|(_, id)| memory.block(id)).map(|it| &it.contents);
    let stand_in = |word: &Word| {
        let pointer = word.pointer();
        let heap = pointer
            .and_then(|it| memory.block(it.block))
            .filter(|it| matches!(it.origin, Origin::Heap { .. }));
        heap.map_or(Err(word.get_bits(0, 64).ok_or(*word)), |block| {
            Ok((block.origin.clone(), pointer.map(|it| it.offset)))
        })
    };
    let of_global = |contents: &Contents| {
        machine.charge(contents.written_words() / 8);
        let words = contents.words().map(|(offset, word)| (offset, stand_in(word)));
        fingerprint(&Vec::from_iter(words.filter(|(_, word)| !matches!(word, Err(Ok(0))))))
    };
    fingerprint(&Vec::from_iter(contents.map(of_global)))
}
