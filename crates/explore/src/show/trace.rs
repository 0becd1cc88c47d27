//! A stretch of a run to step through.

use std::rc::Rc;

use report::{Alternative, Moment, Run, StepGoal, Trace};

use super::Stage;
use super::describe::Narrator;
use super::picture::{Painter, States};
use super::player::{End, Player};
use super::seek::{Line, Lines};
use crate::machine::{Halt, Move};
use crate::state::State;

/// The most and the fewest moments in a stretch of a long run.
const MOMENTS: usize = 300;
const FEWEST: usize = 12;
/// What the moments of a stretch may have together: things in pictures, and weight of states.
const THINGS: usize = 4_000;
const WEIGHT: u64 = 1_000_000;
/// The moments that are played before a stretch, to find the start of its first line.
const RUN_UP: usize = 40;
/// A run is counted to a multiple of so many moments, with at most this much work.
const COUNTED: usize = 100_000;
const COUNTING_WORK: u64 = 2_000_000;
const ALTERNATIVES: usize = 32;
/// The bytes that are kept of what was written before a stretch, and by one step.
const WRITTEN: usize = 4_000;

/// What a stretch is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Stepping(Option<StepGoal>),
    /// It needs few moments and no pictures.
    Comparing,
}

impl Stage<'_> {
    /// None if the choices do not fit the program.
    pub fn trace(&self, run: &Run, around: usize, purpose: Purpose, work: u64) -> Option<Trace> {
        let narrator = Narrator::new(self);
        let start = self.play(&run.choices, work);
        // One player waits far enough back to record any stretch, and a copy goes on to the moment.
        let mut behind = start.clone();
        let mut go_to = |moment: usize, work: u64| {
            let earliest = moment.saturating_sub(MOMENTS + RUN_UP).max(1);
            if behind.moments > earliest || behind.end.is_some() {
                behind = start.clone();
            }
            behind.reach(earliest, work);
            let mut player = behind.clone();
            if player.moments == earliest {
                player.reach(moment.saturating_add(1), work);
            }
            player
        };
        let mut player = go_to(around, work);
        let (mut at, mut missed) = (player.moments - 1, None);
        if let Purpose::Stepping(Some(goal)) = purpose {
            match self.seek(player.clone(), goal, &run.choices, work) {
                Ok(found) => at = found,
                Err(why) => missed = Some(why),
            }
        }
        let is_out_of_reach = player.end.is_none() && player.moments <= around;
        if at != around {
            player = go_to(at, 2 * work);
        }
        let mut painter = (purpose != Purpose::Comparing).then(|| Painter::new(&narrator));
        let count =
            painter.as_mut().map_or(3 * FEWEST, |painter| affordable(painter, &player.state));
        match is_out_of_reach && at < around {
            true => player.end = Some(End::TooLong),
            false => player.reach(
                at.saturating_add(COUNTED / 2).saturating_add(COUNTED) / COUNTED * COUNTED,
                COUNTING_WORK,
            ),
        }
        let mut trace = Trace { run: run.clone(), at, missed, ..narrator.outline(&player)? };

        trace.first = at.saturating_sub(count / 3).min(trace.length.saturating_sub(count));
        behind.reach(trace.first.saturating_sub(RUN_UP.min(count)), work);
        let recorder = Recorder::new(&narrator, behind, painter);
        recorder.record(&mut trace, count)?;
        Some(trace)
    }
}

/// How many moments like this one a stretch can have.
fn affordable(painter: &mut Painter, now: &State) -> usize {
    let (_, things) = painter.paint(States { now, before_step: now, before_line: now });
    (THINGS / things.max(1)).min((WEIGHT / now.weight().max(1)) as usize).clamp(FEWEST, MOMENTS)
}

impl Narrator<'_> {
    /// What is known of a run that was played as far as it is counted.
    fn outline(&self, player: &Player) -> Option<Trace> {
        let memory = &player.state.memory;
        let (fault, related) = match &player.end {
            Some(End::Misfit) => return None,
            Some(End::Halted(Halt::Fault(violation))) => {
                (Some(self.place(violation.clause)), self.explain(memory, violation).related)
            }
            _ => (None, Vec::new()),
        };
        let goes_on = player.end.is_none();
        Some(Trace {
            length: player.moments,
            goes_on,
            ending: if goes_on { "the run goes on".to_owned() } else { self.ending(player) },
            fault,
            related,
            stdin: self.stage.initial.memory.input.to_vec().into(),
            ..Trace::default()
        })
    }

    fn alternatives(&self, player: &Player, chosen: Move) -> Vec<Alternative> {
        let others =
            player.machine.moves(&player.state).into_iter().filter(|&other| other != chosen);
        let describe = |other| {
            let (span, text) = self.intent(&player.state, other);
            Alternative { place: self.place(span), text, choice: player.choice(other) }
        };
        others.take(ALTERNATIVES).map(describe).collect()
    }
}

/// What a stream holds beyond the `shown` bytes, which are then moved on.
fn unseen(stream: &[u8], shown: &mut usize, is_over: bool) -> String {
    let new = stream.get(*shown..).unwrap_or_default();
    let dropped = new.len().saturating_sub(WRITTEN);
    let is_inside_a_character = |byte: &&u8| dropped > 0 && **byte & 0xc0 == 0x80;
    let new =
        &new[dropped + new[dropped..].iter().take(3).take_while(is_inside_a_character).count()..];
    // A character that takes several steps to print appears with the last of them.
    let tail = new.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
    let is_cut = !is_over && str::from_utf8(tail).is_err_and(|error| error.error_len().is_none());
    let held = if is_cut { tail.len() } else { 0 };
    *shown = stream.len() - held;
    format!(
        "{}{}",
        if dropped > 0 { "…" } else { "" },
        String::from_utf8_lossy(&new[..new.len() - held])
    )
}

/// Plays moments and writes them down.
struct Recorder<'r> {
    narrator: &'r Narrator<'r>,
    player: Player<'r>,
    painter: Option<Painter<'r>>,
    lines: Lines<'r>,
    /// That of the last moment, and the state in which it began.
    line: Option<(Line, Rc<State>)>,
    /// The bytes of the output and of the standard error that have been written down.
    shown: [usize; 2],
    things: usize,
}

impl<'r> Recorder<'r> {
    fn new(narrator: &'r Narrator<'r>, player: Player<'r>, painter: Option<Painter<'r>>) -> Self {
        let lines = Lines::new(narrator.stage.sources);
        Recorder { narrator, player, painter, lines, line: None, shown: [0; 2], things: 0 }
    }

    fn record(mut self, trace: &mut Trace, count: usize) -> Option<()> {
        self.player.allow(u32::MAX.into());
        while self.player.moments < trace.first {
            self.next(false)?;
        }
        (trace.output, trace.stderr) = self.written();
        trace.consumed = self.player.state.memory.world.consumed();
        if trace.first == 0 {
            let now = &self.player.state;
            let paint = |painter: &mut Painter| {
                painter.paint(States { now, before_step: now, before_line: now }).0
            };
            let picture = self.painter.as_mut().map(paint).unwrap_or_default();
            trace.moments.push(Moment { picture, ..Moment::of(self.narrator.opening(now)) });
        }
        // Only the next moment tells whether one ends its line.
        loop {
            let is_enough = self.player.moments > trace.at + FEWEST && self.things > 2 * THINGS;
            let is_full = trace.moments.len() >= count || is_enough;
            let next =
                if self.player.moments < trace.length { Some(self.next(!is_full)?) } else { None };
            if let Some(last) = trace.moments.last_mut() {
                last.ends_line = next.as_ref().is_none_or(|(_, starts_line)| *starts_line);
            }
            let Some((moment, _)) = next.filter(|_| !is_full) else { return Some(()) };
            trace.moments.push(moment);
        }
    }

    fn written(&mut self) -> (String, String) {
        let (printed, is_over) = (&self.player.state.printed, self.player.end.is_some());
        let [output, errors] = &mut self.shown;
        (unseen(&printed.output, output, is_over), unseen(&printed.errors, errors, is_over))
    }

    /// The next moment, and whether it starts a line. Only one that `is_kept` is complete.
    fn next(&mut self, is_kept: bool) -> Option<(Moment, bool)> {
        let Recorder { narrator, player, lines, .. } = self;
        let (mut alternatives, mut choices_before, mut line, mut before) =
            (Vec::new(), 0, None, None);
        let step = narrator.next(player, |player, chosen| {
            (choices_before, line) = (player.made, Some(lines.of(player)));
            if player.machine.is_at_moment(player.state.top()) {
                (alternatives, before) =
                    (narrator.alternatives(player, chosen), Some(player.state.clone()));
            }
        })?;
        let (line, before) = (line?, Rc::new(before.unwrap_or_else(|| player.state.clone())));
        let earlier = self.line.take().filter(|(earlier, _)| !earlier.ends_before(line));
        let starts_line = earlier.is_none();
        let before_line = earlier.map_or_else(|| before.clone(), |(_, state)| state);
        self.line = Some((line, before_line.clone()));

        let mut moment = Moment { choices_before, alternatives, ..Moment::of(step) };
        if is_kept {
            (moment.output, moment.stderr) = self.written();
            let state = &self.player.state;
            moment.consumed = state.memory.world.consumed();
            moment.lacks_input = state.printed.wants_input.is_some();
            // The variables of the entry stay in view as it returns.
            let now = if state.frames.is_empty() { &before } else { state };
            if let Some(painter) = &mut self.painter {
                let (picture, things) =
                    painter.paint(States { now, before_step: &before, before_line: &before_line });
                (moment.picture, self.things) = (picture, self.things + things);
            }
        }
        Some((moment, starts_line))
    }
}
