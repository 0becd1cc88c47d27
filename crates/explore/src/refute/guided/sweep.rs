//! A loop that may end after any round: one long run tries each of its ends.

use super::Guide;
use crate::code::Op;
use crate::machine::{Halt, Machine, Monitored, STEPS_PER_WORK};
use crate::memory::{Series, Site};
use crate::refute::RUN_WORK;
use crate::refute::choosers::Use;
use crate::start::StartState;
use crate::state::State;

/// The operations for what follows the loop, each time.
const TAIL_WORK: u64 = 2_000;

/// Goes from left to right. It tells why it stopped, unless that was for the deadline or for `pauses`.
fn walk(
    machine: &Machine,
    state: &mut State,
    deadline: u64,
    mut pauses: impl FnMut(&State) -> bool,
) -> Option<Halt> {
    while let Some(left) = deadline.checked_sub(machine.work()) {
        if machine.run_straight(state, STEPS_PER_WORK * left) {
            continue;
        }
        if pauses(state) {
            break;
        }
        if let Err(halt) = machine.step(state, machine.default_move(state)) {
            return Some(*halt);
        }
    }
    None
}

fn is_about_to_call(machine: &Machine, state: &State, site: Site) -> bool {
    state.top().is_evaluating() && {
        let node = &machine.graph(state.top())[machine.default_move(state)];
        matches!(node.op, Op::Call(_)) && Site::of(node.span) == site.call()
    }
}

impl Guide<'_, '_> {
    pub(super) fn sweep(&mut self) {
        let subject = self.search.subject;
        // A loop may also be left by a `break`.
        let usage =
            [Use::Repetition, Use::Repetition, Use::Truth][self.generator.random.usize(..3)];
        let tests = Vec::from_iter(subject.choosers.iter().filter(|it| it.usage == usage));
        let Some((chooser, model)) = self.generator.random.choice(tests).zip(self.some_kept())
        else {
            return self.vary();
        };
        let stays = i128::from(
            chooser.typed.is_none() && (usage == Use::Repetition || self.generator.random.bool()),
        );
        let (site, mut inputs) = (chooser.site, model.inputs.clone());
        if self.generator.random.bool() {
            self.generator.choose_again(&mut inputs);
        }
        let ending_after =
            |rounds| Series { site, streaks: vec![(stays, rounds), (1 - stays, u32::MAX)] };
        inputs.set_series(ending_after(u32::MAX));
        let Some(initial) = subject.admitted(&self.search.meter, &inputs) else { return };
        // The sweeps grow longer as the search does.
        let work = (self.work() / 2).max(RUN_WORK).min(self.search.work_left());
        if let Some(rounds) = self.first_bad_end(&initial, site, work) {
            inputs.set_series(ending_after(rounds.max(1)));
            self.attempt(inputs, work + TAIL_WORK);
        }
    }

    /// The number of rounds that leads to a new fault.
    fn first_bad_end(&self, initial: &StartState, site: Site, work: u64) -> Option<u32> {
        let known = self.search.known();
        let machine = self.search.machine(self.unit, initial, Monitored::AllBut(known.clone()));
        let is_new = |halt: &Halt| matches!(halt, Halt::Fault(it) if !known.contains(it));
        let mut state =
            machine.start(self.unit, &initial.arguments, initial.memory.clone()).ok()?;
        let mut rounds = 0;
        let found = loop {
            let mut has_left = rounds == 0;
            let is_back = |state: &State| {
                std::mem::replace(&mut has_left, true) && is_about_to_call(&machine, state, site)
            };
            if let Some(halt) = walk(&machine, &mut state, work, is_back) {
                break is_new(&halt);
            }
            if machine.work() > work {
                break false;
            }
            let mut tail = state.clone();
            machine.charge(tail.weight() / 2);
            tail.memory.end_streak(site);
            let end = walk(&machine, &mut tail, machine.work() + TAIL_WORK, |_| false);
            if end.as_ref().is_some_and(is_new) {
                break true;
            }
            rounds += 1;
        };
        self.search.meter.charge(100 + machine.work());
        found.then_some(rounds)
    }
}
