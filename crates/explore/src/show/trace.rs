//! A run to step through, and where two runs part.

use c::{Storage, VarId};
use report::{Alternative, Binding, Choice, Moment, Run, Step, Trace};

use super::Stage;
use super::describe::Narrator;
use super::player::{End, Player};
use crate::machine::{Halt, Move};
use crate::state::{Frame, State};

/// The most that a trace has of moments, and a moment of calls, of variables and of alternatives.
const MOMENTS: usize = 500;
const FRAMES: usize = 16;
const VARIABLES: usize = 64;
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
            moments.push(narrator.moment(&player.state, narrator.opening(&player.state)));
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
        let (mut alternatives, mut choices_before, mut last) = (Vec::new(), 0, None);
        let step = self.next(player, |player, chosen| {
            (alternatives, choices_before) = (self.alternatives(player, chosen), player.made);
            let is_returning =
                player.state.frames.len() == 1 && !player.state.top().is_evaluating();
            last = is_returning.then(|| player.state.clone());
        })?;
        // The variables of the entry stay in view as it returns.
        let shown = last.as_ref().filter(|_| player.result.is_some()).unwrap_or(&player.state);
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
        Some(Moment { choices_before, alternatives, output, ..self.moment(shown, step) })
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

    fn moment(&self, state: &State, step: Step) -> Moment {
        let innermost = &state.frames[state.frames.len().saturating_sub(FRAMES)..];
        let stack = innermost.iter().map(|frame| self.frame(state, frame)).collect();
        Moment {
            step,
            choices_before: 0,
            alternatives: Vec::new(),
            stack,
            globals: self.globals(state),
            output: String::new(),
        }
    }

    fn is_shown(&self, variable: VarId) -> bool {
        let code = self.stage.machine.code;
        code.annotated || !code.program[variable].ghost
    }

    fn frame(&self, state: &State, frame: &Frame) -> report::Frame {
        let machine = &self.stage.machine;
        let (function, routine) =
            (&machine.code.program[frame.function], machine.code.routine(frame.function));
        let mut locals: Vec<VarId> =
            routine.scopes_at(frame.position).flat_map(|scope| scope.locals).copied().collect();
        locals
            .retain(|local| routine.declared_at.get(local).is_some_and(|&at| at <= frame.position));
        locals.sort_unstable();
        let bind = |id: VarId| {
            let variable = &machine.code.program[id];
            let value = state.read(
                frame,
                machine.spot_of(frame, id),
                machine.code.layout.shape(&variable.ty),
            );
            Binding {
                name: variable.name.clone(),
                value: self.names.text(&state.memory, &value, &variable.ty),
            }
        };
        let variables =
            function.parameters.iter().copied().chain(locals).filter(|&id| self.is_shown(id));
        report::Frame {
            function: function.name.clone(),
            variables: variables.take(VARIABLES).map(bind).collect(),
        }
    }

    fn globals(&self, state: &State) -> Vec<Binding> {
        let code = self.stage.machine.code;
        let statics =
            code.layout.statics().filter(|&(id, _)| self.is_shown(id)).filter_map(|(id, block)| {
                let name = static_name(code.program, id)?;
                Some((name, block, &code.program[id].ty))
            });
        let arrays = self
            .names
            .arrays()
            .map(|(_, name, array)| (format!("{name}[]"), array.block, &array.ty));
        let bind = |(name, block, ty): (String, crate::value::BlockId, &c::Type)| {
            let value = state
                .memory
                .block(block)
                .map(|it| self.names.text_of(&state.memory, &it.contents, ty));
            Binding { name, value: value.unwrap_or_default() }
        };
        arrays.chain(statics).take(VARIABLES).map(bind).collect()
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
