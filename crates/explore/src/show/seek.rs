//! Finding a moment of a run: by its number, by its line, or where two runs part.

use report::{Choice, StepGoal};
use rustc_hash::FxHashMap;
use source::{FileId, Sources, Span};

use super::Stage;
use super::player::{End, Player};
use crate::code::Action;

/// A run that does so much work without a moment is taken to have no more.
const STALL_WORK: u64 = 2_000_000;
/// How far one search for a line goes, and one for the end.
const LINE_WORK: u64 = 10_000_000;
const END_WORK: u64 = 30_000_000;
/// How many moments back the start of a line is looked for.
const LONGEST_LINE: usize = 5_000;
/// The moments that two runs take together before they are compared again.
const STRIDE: usize = 20_000;

/// Where in the text and the stack a moment takes place.
#[derive(Clone, Copy)]
pub struct Line {
    file: FileId,
    /// Of the whole statement or test.
    first: u32,
    last: u32,
    depth: usize,
    decides: bool,
}

impl Line {
    pub fn ends_before(self, next: Line) -> bool {
        self.decides || (self.file, self.first, self.depth) != (next.file, next.first, next.depth)
    }
}

pub struct Lines<'l> {
    sources: &'l Sources,
    known: FxHashMap<Span, (u32, u32)>,
}

impl<'l> Lines<'l> {
    pub fn new(sources: &'l Sources) -> Lines<'l> {
        Lines { sources, known: FxHashMap::default() }
    }

    /// Of the upcoming move.
    pub fn of(&mut self, player: &Player) -> Line {
        let (frame, sources) = (player.state.top(), self.sources);
        let instruction = frame.instruction(player.machine.code);
        let span = instruction.span;
        let lines = || (sources.start(span).line, sources.end(span).line);
        let (first, last) = *self.known.entry(span).or_insert_with(lines);
        let is_test = matches!(instruction.action, Action::Branch { .. } | Action::Switch { .. });
        let decides = is_test && !frame.is_evaluating();
        Line { file: span.file, first, last, depth: player.state.frames.len(), decides }
    }

    /// Plays the next moment.
    fn play(&mut self, player: &mut Player) -> Option<Line> {
        loop {
            let (chosen, line) = (player.upcoming()?, self.of(player));
            if player.advance(chosen) {
                return Some(line);
            }
        }
    }

    /// Plays on, and yields each moment that ends a line. The last moment of the run is one.
    fn ends(&mut self, player: &mut Player) -> impl Iterator<Item = (usize, Line)> {
        let mut next = self.play(player);
        std::iter::from_fn(move || {
            loop {
                let (number, line) = (player.moments - 1, next?);
                next = self.play(player);
                if next.map_or(player.end != Some(End::TooLong), |next| line.ends_before(next)) {
                    return Some((number, line));
                }
            }
        })
    }
}

impl Player<'_> {
    /// Plays until there have been this many moments, or the run is over, or the work is done.
    pub fn reach(&mut self, moments: usize, work: u64) {
        let deadline = self.machine.work() + work;
        while self.end.is_none() && self.moments < moments && self.machine.work() < deadline {
            let before = self.moments;
            self.allow(STALL_WORK);
            self.skip_to(moments);
            let has_moved = self.moments > before;
            self.end.take_if(|end| *end == End::TooLong && has_moved);
        }
    }
}

impl<'s> Stage<'s> {
    /// The moment that a goal leads to from the last one that `player` played, or why there is none.
    pub(super) fn seek(
        &self,
        mut player: Player,
        goal: StepGoal,
        choices: &[Choice],
        work: u64,
    ) -> Result<usize, String> {
        let (from, mut lines) = (player.moments - 1, Lines::new(self.sources));
        player.allow(LINE_WORK);
        match goal {
            StepGoal::End => {
                player.reach(usize::MAX, END_WORK);
                Ok(player.moments - 1)
            }
            StepGoal::NextLine => {
                let found = lines.ends(&mut player).next();
                Ok(found.map_or(player.moments - 1, |(moment, _)| moment))
            }
            StepGoal::PreviousLine => {
                let (mut earlier, start) =
                    (self.play(choices, work), from.saturating_sub(LONGEST_LINE));
                earlier.reach(start + 1, work);
                earlier.allow(LINE_WORK);
                let ends = lines.ends(&mut earlier).map(|(moment, _)| moment);
                Ok(ends.take_while(|&moment| moment < from).last().unwrap_or(start))
            }
            StepGoal::Line(wanted) => {
                let is_wanted = |(_, it): &(usize, Line)| {
                    it.file == FileId::MAIN && (it.first..=it.last).contains(&wanted)
                };
                let found = lines.ends(&mut player).find(is_wanted);
                found.map(|(moment, _)| moment).ok_or_else(|| match player.end {
                    Some(End::TooLong) => {
                        format!(
                            "none of the next {} steps ends line {wanted}",
                            player.moments - 1 - from
                        )
                    }
                    _ => format!(
                        "no later step of this run is on line {wanted}, where the cursor is"
                    ),
                })
            }
        }
    }

    /// The first moment in which two runs from this start do different things.
    pub fn parting(&self, one: &[Choice], other: &[Choice], work: u64) -> Option<usize> {
        let shared = one.iter().zip(other).take_while(|(one, other)| one == other).count();
        if shared == one.len().max(other.len()) {
            return None;
        }
        let mut players = [self.play(one, work), self.play(other, work)];
        let deadline = self.machine.work() + 2 * work;
        while self.machine.work() < deadline {
            let mut ahead = players.clone();
            ahead.iter_mut().for_each(|player| player.reach(player.moments + STRIDE, work));
            if ahead.iter().any(|player| player.made > shared || player.end.is_some()) {
                break;
            }
            players = ahead;
        }
        players.iter_mut().for_each(|player| player.allow(LINE_WORK));
        let [mut one, mut other] = players;
        loop {
            let (chosen, others) = (one.upcoming()?, other.upcoming()?);
            if chosen != others {
                return Some(one.moments);
            }
            one.advance(chosen);
            other.advance(chosen);
        }
    }
}
