//! A run to step through, and where two runs part.

use c::{Storage, VarId};
use report::{Alternative, Choice, Moment, Run, Trace};

use super::Stage;
use super::describe::Narrator;
use super::player::{End, Player};
use crate::machine::{Halt, Move};

/// The most that a trace has of moments, and a moment of calls, of variables and of alternatives.
const MOMENTS: usize = 500;
const ALTERNATIVES: usize = 32;

impl Stage<'_> {
    /// None if the choices do not fit the program.
    pub fn trace(&self, run: &Run, around: usize, work: u64) -> Option<Trace> {
        let narrator = Narrator::new(self);
        let mut whole = self.play(&run.choices, work);
        whole.skip_to(usize::MAX);
        let fault = match &whole.end {
            Some(End::Misfit) => return None,
            Some(End::Halted(Halt::Fault(violation))) => Some(narrator.place(violation.clause)),
            _ => None,
        };
        let length = whole.moments;
        let first = around.saturating_sub(MOMENTS / 2).min(length.saturating_sub(MOMENTS));
        let mut player = self.play(&run.choices, u32::MAX.into());
        player.skip_to(first);
        let mut moments = Vec::new();
        if first == 0 {
            moments.push(Moment::of(narrator.opening(&player.state)));
        }
        let mut printed = 0;
        while player.moments < length.min(first + MOMENTS) {
            moments.push(narrator.next_moment(&mut player, &mut printed)?);
        }
        Some(Trace {
            run: run.clone(),
            length,
            first,
            moments,
            ending: narrator.ending(&whole),
            fault,
            at: around.min(length - 1),
            ..Trace::default()
        })
    }

    /// The first moment in which two runs from this start do different things.
    pub fn parting(&self, one: &[Choice], other: &[Choice], work: u64) -> Option<usize> {
        let (mut one, mut other) = (self.play(one, work), self.play(other, work));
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

impl Narrator<'_> {
    /// `printed` counts the bytes of output that earlier moments have shown.
    fn next_moment(&self, player: &mut Player, printed: &mut usize) -> Option<Moment> {
        let (mut alternatives, mut choices_before) = (Vec::new(), 0);
        let step = self.next(player, |player, chosen| {
            (alternatives, choices_before) = (self.alternatives(player, chosen), player.made);
        })?;
        let unseen = &player.state.printed.output[*printed..];
        // A character that takes several steps to print appears with the last of them.
        let is_cut =
            |error: &std::str::Utf8Error| error.error_len().is_none() && player.end.is_none();
        let whole = str::from_utf8(unseen)
            .err()
            .filter(is_cut)
            .map_or(unseen.len(), |error| error.valid_up_to());
        *printed += whole;
        let output = String::from_utf8_lossy(&unseen[..whole]).into_owned();
        Some(Moment { choices_before, alternatives, output, ..Moment::of(step) })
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

/// A static local is named with its function. A string literal has no name.
pub fn static_name(program: &c::Program, id: VarId) -> Option<String> {
    match program[id].storage {
        Storage::StringLiteral => None,
        Storage::StaticLocal(function) => {
            Some(format!("{}::{}", program[function].name, program[id].name))
        }
        Storage::Global | Storage::External | Storage::Parameter(_) | Storage::Local(_) => {
            Some(program[id].name.clone())
        }
    }
}
