//! The short form of a run: the few steps that say most about it.

use std::collections::BinaryHeap;

use report::{Choice, Step};

use super::Stage;
use super::describe::Narrator;
use super::player::{End, Player};
use crate::code::{Action, Op, computation};
use crate::machine::{Halt, Move};
use crate::value::Value;
use crate::violation::Violation;

/// The steps that a short form has beside its last.
const STEPS: usize = 11;

#[derive(Default)]
pub struct Summary {
    pub steps: Vec<Step>,
    /// How the run ends, as a sentence.
    pub ending: String,
    pub fault: Option<Violation>,
    pub result: Option<Value>,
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
    let node = &instruction.graph[chosen];
    match node.op {
        _ if !node.dependents.is_empty() => Interest::OrderMatters,
        Op::Store(..) | Op::Modify(_) | Op::Commit | Op::Call { .. } | Op::Builtin(..) => {
            Interest::Effect
        }
        Op::Test { .. } => Interest::Decision,
        Op::Load(_) | Op::Begin | computation!() => Interest::Detail,
    }
}

/// Plays to the end, and returns the numbers of the moments worth telling, in order.
fn select(player: &mut Player, ends_badly: bool) -> Vec<usize> {
    let mut kept = BinaryHeap::with_capacity(STEPS + 1);
    while let Some(chosen) = player.upcoming() {
        let (moment, interest, depth) =
            (player.moments, interest(player, chosen), player.state.frames.len());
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
    moments.push(player.moments - 1);
    moments
}

impl Summary {
    /// Has no steps if the run takes more than `work`.
    pub fn of(stage: &Stage, choices: &[Choice], ends_badly: bool, work: u64) -> Summary {
        let narrator = Narrator::new(stage);
        let mut player = stage.play(choices, work);
        let moments = select(&mut player, ends_badly);
        let Some(End::Halted(halt)) = &player.end else { return Summary::default() };
        let fault = if let Halt::Fault(violation) = halt { Some(*violation) } else { None };
        let mut summary = Summary {
            steps: Vec::new(),
            ending: narrator.ending(&player),
            fault,
            result: player.result,
        };
        let mut player = stage.play(choices, u32::MAX.into());
        for moment in moments {
            let skipped = moment.saturating_sub(player.moments);
            player.skip_to(moment);
            stage.machine.charge(200);
            summary
                .steps
                .extend(narrator.next(&mut player, |_, _| {}).map(|step| Step { skipped, ..step }));
        }
        summary
    }
}
