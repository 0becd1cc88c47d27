//! Runs that do not end: noticing them, and finding the loop to blame.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use source::Span;

use crate::code::{Action, Base, Code, Graph, Op, Routine};
use crate::layout::Home;
use crate::machine::Machine;
use crate::memory::{Fingerprint, fingerprint};
use crate::state::State;

/// The least number of operations between two looks for a repeated state.
const LAP: u64 = 1024;

/// The operations in which a loop must come round to be blamed.
pub const WINDOW: u64 = 100_000;

/// Samples the states of one run.
pub struct Laps {
    /// The ticks and the readings of the clock when each was seen. The innermost call's registers are quick to compare, so
    /// the whole state is only looked at once they repeat.
    seen: FxHashMap<Fingerprint, (u64, u64)>,
    start: u64,
    pub next: u64,
}

impl Laps {
    pub fn new(state: &State) -> Laps {
        Laps { seen: FxHashMap::default(), start: state.ticks, next: state.ticks + LAP }
    }

    /// The operations since the run was in this very state, if it was seen there, and whether it has
    /// read the clock since.
    pub fn look(&mut self, machine: &Machine, state: &State) -> Option<(u64, bool)> {
        let (frame, now) = (state.top(), (state.ticks, machine.clock_readings.get()));
        self.next = state.ticks + LAP * (1 + (state.ticks - self.start) / (1 << 20)).min(16);
        machine.charge(frame.registers.len() as u64 / 2);
        let near =
            fingerprint(&(state.frames.len(), frame.function, frame.position, &frame.registers));
        self.seen.insert(near, now)?;
        let weight = state.weight();
        machine.charge(weight / 2);
        self.next += 8 * weight + 256 * state.memory.weight().saturating_sub(64);
        let then = self.seen.insert(state.fingerprint(machine.code), now)?;
        Some((now.0 - then.0, now.1 > then.1))
    }
}

pub struct Loop {
    pub span: Span,
    /// Its text shows that it will never be left.
    pub is_closed: bool,
}

/// The outermost loop that comes round as the run goes on from left to right, for `period`
/// operations if that is not too many.
pub fn running_loop(machine: &Machine, state: &State, period: u64) -> Option<Loop> {
    let mut state = State { footprint: None, ..state.clone() };
    let end = state.ticks + period.min(20 * WINDOW);
    // By depth of calls, by target, and then the last; and how often it was taken.
    let mut outermost = None;
    let deadline = machine.work() + 4 * (end - state.ticks) + WINDOW;
    while state.ticks < end && machine.work() < deadline {
        let frame = state.top();
        if let Some(to) = frame.jumps_back(machine.code) {
            let jump = (state.frames.len(), to, Reverse(frame.position), frame.function);
            outermost = match outermost {
                Some((other, count)) if other <= jump => {
                    Some((other, count + u32::from(other == jump)))
                }
                _ => Some((jump, 1)),
            };
        }
        let chosen = machine.default_move(&state);
        machine.step(&mut state, chosen).ok()?;
    }
    let ((depth, to, Reverse(from), function), count) = outermost?;
    let routine = machine.code.routine(function);
    let is_inside = state
        .frames
        .get(depth - 1)
        .is_some_and(|frame| frame.function == function && (to..=from).contains(&frame.position));
    let is_closed = count > 2 && is_inside && is_closed(machine.code, routine, to..=from);
    Some(Loop { span: routine.instructions[from as usize].span, is_closed })
}

/// The only way out is the loop's own test, and nothing in the loop changes what that reads.
fn is_closed(code: &Code, routine: &Routine, positions: RangeInclusive<u32>) -> bool {
    let body = &routine.instructions[*positions.start() as usize..=*positions.end() as usize];
    let register = |graph: &Graph, id| {
        if let Base::Register(it) = graph.location(id)?.base { Some(it) } else { None }
    };
    let is_written = |wanted: u32| {
        body.iter().any(|it| {
            matches!(it.action, Action::Unset(id) | Action::Initialize(id, _) if code.layout.home(id) == Home::Register(wanted))
                || it.graph.ids().any(|id| it.graph[id].op.writes() && register(&it.graph, id) == Some(wanted))
        })
    };
    let is_constant = |graph: &Graph| {
        graph.ids().all(|id| {
            !graph[id].op.is_call()
                && graph.location(id).is_none_or(|_| {
                    matches!(graph[id].op, Op::Load(_))
                        && register(graph, id).is_some_and(|it| !is_written(it))
                })
        })
    };
    body.iter().enumerate().all(|(number, it)| {
        let stays = |to: &u32| positions.contains(to);
        !it.graph.may_end
            && match &it.action {
                Action::Jump(to) => stays(to),
                Action::Branch { otherwise, .. } => {
                    stays(otherwise) || (number == 0 && is_constant(&it.graph))
                }
                Action::Switch { cases, otherwise, .. } => {
                    stays(otherwise) && cases.iter().all(|(_, to)| stays(to))
                }
                Action::Return(_) | Action::Answer => false,
                Action::Next | Action::Unset(_) | Action::Initialize(..) | Action::Enter => true,
                Action::Record(_) | Action::Assert(..) | Action::Head { .. } => true,
            }
    })
}

/// The innermost call in progress of a function that is already running.
pub fn recursive_call(machine: &Machine, state: &State) -> Option<Span> {
    let mut pairs = state.frames.windows(2).rev();
    let pair =
        pairs.find(|pair| machine.code.calls.same_component(pair[0].function, pair[1].function));
    let caller = pair.map(|pair| &pair[0]).or(state.frames.last())?;
    Some(machine.graph(caller)[caller.active?].span)
}
