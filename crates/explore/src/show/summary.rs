//! The short form of a run: the few steps that say most about it.

use std::collections::BinaryHeap;

use report::Step;

use super::Stage;
use super::describe::Narrator;
use super::explain::Explanation;
use super::player::{End, Player};
use crate::code::{Action, Op, computation};
use crate::machine::{Halt, Move, OTHER_WAY};
use crate::memory::{Memory, Value};
use crate::search::{Outcome, Path};
use crate::state::Printed;
use crate::violation::Violation;

/// Of a longer run, only so many moments are looked at: the last if it ends badly, else the first.
const WINDOW: usize = 50_000;

/// The steps that a short form has beside its last.
const STEPS: usize = 11;

#[derive(Default)]
pub struct Summary {
    pub steps: Vec<Step>,
    /// How the run ends, as a sentence.
    pub ending: String,
    pub fault: Option<Violation>,
    pub explanation: Explanation,
    pub result: Option<Value>,
    /// As the run ends.
    pub memory: Memory,
    pub printed: Printed,
    /// The moments that were played, if the run has more.
    cut_at: Option<usize>,
}

/// The first says most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    OrderMatters,
    Effect,
    Decision,
    Detail,
}

fn interest(player: &Player, chosen: Move) -> Interest {
    let frame = player.state.top();
    let instruction = frame.instruction(player.machine.code);
    if !frame.is_evaluating() {
        let decides = matches!(
            instruction.action,
            Action::Branch { .. } | Action::Switch { .. } | Action::Assert(..)
        );
        return if decides { Interest::Decision } else { Interest::Effect };
    }
    let node = &instruction.graph[chosen % OTHER_WAY];
    match node.op {
        _ if !node.dependents.is_empty() || chosen >= OTHER_WAY => Interest::OrderMatters,
        Op::Store(..) | Op::Modify(_) | Op::Commit | Op::Call(_) | Op::Initialize(..) => {
            Interest::Effect
        }
        Op::Test { .. } => Interest::Decision,
        Op::Load(_) | Op::Begin { .. } | Op::Measure(_) | computation!() => Interest::Detail,
    }
}

/// Plays to the end or to the moment `last`, and returns the numbers of the moments worth telling, in order.
/// No step is a mere detail if it is made with `focus` calls in progress.
fn select(player: &mut Player, ends_badly: bool, last: usize, focus: usize) -> Vec<usize> {
    let mut kept = BinaryHeap::with_capacity(STEPS + 1);
    while player.moments < last
        && let Some(chosen) = player.upcoming()
    {
        let (moment, interest, depth) =
            (player.moments, interest(player, chosen), player.state.frames.len());
        let interest = if depth == focus { interest.min(Interest::Effect) } else { interest };
        // What leads up to a fault says more than what the run began with.
        let rank = (interest, depth, if ends_badly { usize::MAX - moment } else { moment }, moment);
        if player.advance(chosen) && player.end.is_none() {
            if kept.len() < STEPS {
                kept.push(rank);
            } else if let Some(mut worst) = kept.peek_mut().filter(|worst| rank < **worst) {
                *worst = rank;
            }
        }
    }
    let mut moments: Vec<usize> = kept.into_iter().map(|(.., moment)| moment).collect();
    moments.sort_unstable();
    moments.extend(player.end.is_some().then(|| player.moments - 1));
    moments
}

/// `told` is the first moment that the steps stand for.
fn tell(
    narrator: &Narrator,
    mut teller: Player,
    mut told: usize,
    moments: Vec<usize>,
) -> Vec<Step> {
    teller.allow(u32::MAX.into());
    let step = |moment: usize| {
        teller.skip_to(moment);
        teller.machine.charge(200);
        let skipped = moment.saturating_sub(std::mem::replace(&mut told, moment + 1));
        narrator.next(&mut teller, |_, _| {}).map(|step| Step { skipped, ..step })
    };
    moments.into_iter().filter_map(step).collect()
}

/// The short form of a run from where the player stands, within an expression, to the moment `last`.
pub fn steps_until(narrator: &Narrator, teller: Player, last: usize) -> Vec<Step> {
    let (first, depth) = (teller.moments, teller.state.frames.len());
    let mut moments = select(&mut teller.clone(), false, last.min(first + WINDOW), depth);
    moments.extend((moments.last() != Some(&last) && first <= last).then_some(last));
    tell(narrator, teller, first, moments)
}

impl Summary {
    /// Of a run that is not played again.
    pub fn unplayed() -> Summary {
        Summary { cut_at: Some(1), ..Summary::default() }
    }

    /// Has no steps if the run takes more than `work`.
    pub fn of(stage: &Stage, path: &Path, ends_badly: bool, work: u64) -> Summary {
        let narrator = Narrator::new(stage);
        let mut teller = stage.play(&path.choices, work);
        if ends_badly {
            teller.skip_to((path.moments as usize).saturating_sub(WINDOW));
        }
        let mut player = teller.clone();
        let moments =
            select(&mut player, ends_badly, if ends_badly { usize::MAX } else { WINDOW }, 0);
        let mut summary = Summary::default();
        match &player.end {
            None => summary.cut_at = Some(moments.last().map_or(0, |last| last + 1)),
            Some(End::TooLong | End::Misfit) => return summary,
            Some(End::Halted(halt)) => {
                summary.fault =
                    if let Halt::Fault(violation) = halt { Some(*violation) } else { None };
                let explain = |fault| narrator.explain(&player.state.memory, &fault);
                summary.explanation = summary.fault.map(explain).unwrap_or_default();
                summary.ending = narrator.ending(&player);
                (summary.result, summary.memory) = (player.result, player.state.memory);
                summary.printed = player.state.printed;
            }
        }
        Summary { steps: tell(&narrator, teller, 1, moments), ..summary }
    }

    /// The steps of a run that ends well. A long one was not played to its end again.
    pub fn with_ending(mut self, stage: &Stage, outcome: &Outcome) -> Vec<Step> {
        if let Some(told) = self.cut_at {
            let narrator = Narrator::new(stage);
            self.steps.push(Step {
                place: narrator.place(stage.machine.code.program[stage.entry].span),
                text: narrator.ended(&outcome.memory, &outcome.ending),
                depth: 0,
                skipped: (outcome.path.moments as usize).saturating_sub(told),
            });
        }
        self.steps
    }
}
