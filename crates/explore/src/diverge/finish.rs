//! What the user sees of a whole run, and the words that tell it from other runs.

use c::Type;

use super::outcomes::{excerpt, fault};
use crate::machine::{Ending, Halt};
use crate::memory::Value;
use crate::show::{End, Narrator, Player, Stage};
use crate::state::State;

/// What all the runs together may take to come to their ends, after the expression.
pub const SEQUEL_WORK: u64 = 6_000_000;

pub struct Finish {
    output: Vec<u8>,
    errors: Vec<u8>,
    /// None if the run was cut short.
    ending: Option<String>,
    /// It returns nothing, or 0.
    is_quiet: bool,
    /// It returns an address, which tells the user nothing.
    is_address: bool,
}

/// Such as "exits with status 1".
pub fn ending(narrator: &Narrator, state: &State, ending: &Ending) -> String {
    let (stage, names) = (narrator.stage, &narrator.names);
    let ty = &stage.machine.code.program[stage.entry].result;
    match ending {
        Ending::Returned(Value::Unset) => "returns".to_owned(),
        Ending::Returned(result) => format!("returns {}", names.text(&state.memory, result, ty)),
        Ending::Exited(status) => {
            format!("exits with status {}", names.text(&state.memory, status, &Type::INT))
        }
        Ending::Aborted => "aborts".to_owned(),
        Ending::AssertFailed => "fails an `assert`".to_owned(),
        Ending::Waiting => "waits for input".to_owned(),
    }
}

impl Finish {
    pub(crate) fn of(narrator: &Narrator, state: &State, halt: Option<&Halt>) -> Finish {
        let result =
            if let Some(Halt::Ended(Ending::Returned(it))) = halt { Some(it) } else { None };
        Finish {
            output: state.printed.output.to_vec(),
            errors: state.printed.errors.to_vec(),
            ending: halt.and_then(|halt| match halt {
                Halt::Ended(it) => Some(ending(narrator, state, it)),
                Halt::Fault(violation) => Some(fault(narrator.stage.sources, violation)),
                Halt::Discarded(_) | Halt::Stuck(_) => None,
            }),
            is_quiet: matches!(result, Some(&Value::ZERO | Value::Unset)),
            is_address: result.is_some_and(|it| it.targets().iter().any(|it| it.is_heap())),
        }
    }

    /// That of the run from left to right, which is one of so many `rivals`.
    pub(crate) fn plain(stage: &Stage, rivals: usize) -> Finish {
        let mut player = stage.play(&[], SEQUEL_WORK / rivals.max(1) as u64);
        player.skip_to(usize::MAX);
        let Player { state, end, .. } = &player;
        let halt = if let Some(End::Halted(halt)) = end { Some(halt) } else { None };
        Finish::of(&Narrator::new(stage), state, halt)
    }

    /// Such as "prints -7". None if the user sees nothing that tells this run from the others.
    pub fn told_from(&self, all: &[Finish]) -> Option<String> {
        let printing = |stream: fn(&Finish) -> &[u8]| {
            // A run that was cut short may yet print what the other has.
            let lags = |one: &Finish, other: &Finish| {
                one.ending.is_none() && stream(other).starts_with(stream(one))
            };
            let differs =
                |it: &&Finish| stream(it) != stream(self) && !lags(it, self) && !lags(self, it);
            let others = Vec::from_iter(all.iter().filter(differs).map(stream));
            (!others.is_empty()).then(|| excerpt(stream(self), &others))
        };
        let printed = printing(|it| &it.output)
            .or_else(|| Some(printing(|it| &it.errors)? + " on `stderr`"))
            .map(|text| format!("prints {text}"));
        let is_telling =
            all.len() == 1 || all.iter().any(|it| it.ending.is_some() && it.ending != self.ending);
        match (printed, self.ending.clone().filter(|_| is_telling && !self.is_address)) {
            (Some(printed), Some(ended)) if !self.is_quiet => {
                Some(format!("{printed} and {ended}"))
            }
            (printed, ended) => printed.or(ended),
        }
    }
}
