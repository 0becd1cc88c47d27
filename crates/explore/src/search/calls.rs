//! Searching a call once for all the runs that make it from the same state.

use std::rc::Rc;

use c::{FunctionId, Storage};

use super::combining::{Combination, GLANCES_PER_WORK, Return, Shift};
use super::endless::recursive_call;
use super::round::{Kept, Next, Plan, Round, Walk};
use super::trail::{Trail, Turn};
use super::{Cut, Goal, Outcome, Path};
use crate::code::Code;
use crate::machine::{Ending, Halt, Machine, OUTPUT_BYTES, Obstacle, STEPS_PER_WORK};
use crate::memory::{BlockId, Contents, Fingerprint, Memory, Origin, Word, fingerprint};
use crate::route::Route;
use crate::state::State;

/// The cells of one variable that an outcome shows.
pub const SHOWN_CELLS: usize = 4096;

/// Roughly the bytes of an outcome in a report, and those of each cell that it shows.
const OUTCOME_BYTES: usize = 2500;
const SHOWN_CELL_BYTES: usize = 40;

/// A run with more turns than this is kept as a route, if that is so many times shorter.
const LISTED_TURNS: u64 = 4096;
const ROUTE_GAIN: u64 = 8;

/// Roughly the bytes of a turn in a route, and of its text.
const TURN_BYTES: usize = 32;

/// A call with fewer exits is resumed from each, as that costs no more than finding equal ones.
const COMBINED_EXITS: usize = 4;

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
    /// By exit.
    returns: Vec<Option<Return>>,
    /// The runs that would go on from an exit yet to be found.
    waiting: Vec<(Rc<Kept>, Option<Shift>)>,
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
    fn may_return(&self) -> bool {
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
        if unfinished == 0 && !call.may_return() {
            self.postpone_stack(&caller.walk.state, false);
        }
        let shift = self.combination(&caller, number).and_then(|it| it.shift);
        self.plan.machine.charge(u64::from(exits) / GLANCES_PER_WORK);
        let returns = self.calls[number as usize].returns.iter().enumerate();
        let open = returns.filter(|(_, it)| !self.combiner.has_plainly_reached(shift, **it));
        for exit in Vec::from_iter(open.map(|(exit, _)| exit as u32)).into_iter().rev() {
            self.offer(&caller, number, exit);
        }
        if unfinished > 0 {
            self.calls[caller.walk.call as usize].unfinished += 1;
            self.calls[number as usize].waiting.push((caller, shift));
        }
    }

    /// None where returns must not be skipped: an annotation or a gauge may look at each.
    #[inline]
    fn combination<'k>(&mut self, caller: &'k Kept, call: u32) -> Option<&'k Combination> {
        if let Some(known) = caller.combination.get() {
            return known.as_ref();
        }
        let Plan { machine, goal, .. } = self.plan;
        let is_watched = machine.monitor.is_some() || machine.gauges.is_some();
        if is_watched
            || goal.is_unrolled()
            || self.calls[call as usize].exits.len() < COMBINED_EXITS
        {
            return None;
        }
        caller.combination.get_or_init(|| self.combiner.combination(machine, &caller.walk)).as_ref()
    }

    /// Schedules a return, unless it leads where another has led.
    fn offer(&mut self, caller: &Rc<Kept>, call: u32, exit: u32) {
        let both =
            self.combination(caller, call).zip(self.calls[call as usize].returns[exit as usize]);
        self.plan.machine.charge(both.is_some().into());
        if !both.is_some_and(|(combination, exit)| self.combiner.has_reached(combination, exit)) {
            self.schedule(caller.clone(), Next::Resume(call, exit));
        }
    }

    /// Whether it is a return that leads where another has led. If not, it must now be taken.
    pub fn repeats(&mut self, caller: &Kept, next: Next) -> bool {
        let Next::Resume(call, exit) = next else { return false };
        let both =
            self.combination(caller, call).zip(self.calls[call as usize].returns[exit as usize]);
        both.is_some_and(|(combination, exit)| !self.combiner.reach(combination, exit))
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
        let effects = fingerprint(&(&state.memory, &state.printed));
        if !self.is_new(fingerprint(&(call, &ending, effects))) {
            return;
        }
        self.kept_bytes.set(self.kept_bytes.get() + 2 * size_of::<Exit>() + state.bytes());
        let Call { exits, returns, waiting, .. } = &mut self.calls[call as usize];
        let (exit, mut waiting) = (exits.len() as u32, std::mem::take(waiting));
        let returned = if let Ending::Returned(result) = &ending {
            self.combiner.returning(result, effects)
        } else {
            None
        };
        returns.push(returned);
        exits.push(Exit { ending, state, trail });
        self.plan.machine.charge(waiting.len() as u64 / GLANCES_PER_WORK);
        for (caller, shift) in waiting.iter_mut().rev() {
            if !self.combiner.has_plainly_reached(*shift, returned) {
                *shift = self.combination(caller, call).and_then(|it| it.shift);
                self.offer(caller, call, exit);
            }
        }
        self.calls[call as usize].waiting = waiting;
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
            let (route, code) = (self.short_route(&walk), machine.code);
            let path = match route {
                Some(_) => Path { choices: Vec::new(), moments: walk.state.moments },
                None => self.path(&walk),
            };
            self.findings.bytes += TURN_BYTES * route.as_ref().map_or(0, Route::size) as usize;
            let cells = |(id, _): (c::VarId, _)| {
                4 + SHOWN_CELLS.min(code.layout.cells(&code.program[id].ty) as usize)
            };
            self.findings.bytes +=
                OUTCOME_BYTES + SHOWN_CELL_BYTES * shown_globals(code).map(cells).sum::<usize>();
            self.findings.bytes +=
                walk.state.bytes() + printed.len() + 2 * size_of_val(&path.choices[..]);
            let State { memory, printed, .. } = walk.state;
            self.findings.outcomes.push(Outcome { ending, memory, printed, leaks, path, route });
        }
    }

    fn short_route(&self, walk: &Walk) -> Option<Route> {
        let trail = walk.trail.filter(|_| matches!(self.plan.goal, Goal::Everything))?;
        let route = self.trails.route(trail);
        (route.length()? > LISTED_TURNS.max(ROUTE_GAIN * route.size())).then(|| {
            self.plan.machine.charge(4 * route.size());
            route
        })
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
        let waiting = Vec::from_iter(waiting.into_iter().map(|(caller, _)| caller));
        if !self.calls[call as usize].may_return() {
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
