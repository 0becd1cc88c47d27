//! From a witness to the report of it. Each run is replayed from the very data that the report holds.

use c::{FunctionId, Type};
use report::{Choice, Differs, OrderRun, OrderStart, Run, Step};
use serde_json::Value as Json;
use source::Sources;

use super::ends::{Close, Difference, End, Likeness, compare};
use super::finish::{Finish, SEQUEL_WORK};
use super::titles::{LEFT_TO_RIGHT, Titles};
use super::witness::Witness;
use super::words::{Words, lead};
use super::{Behaviour, Divergence};
use crate::machine::{Ending, Halt};
use crate::memory::Value;
use crate::refute::{Subject, written_inputs};
use crate::search::Limits;
use crate::show::{self, Narrator, Player, Stage, steps_until, streams, violation_message};
use crate::start::Start;
use crate::state::State;

struct Replay {
    choices: Vec<Choice>,
    parts_at: usize,
    ends_at: usize,
    steps: Vec<Step>,
    /// As the run ends, or as it was left.
    state: State,
    halt: Option<Halt>,
}

/// None if a run does not come to what the search saw.
pub fn divergence<'a>(
    subject: &Subject,
    unit: FunctionId,
    sources: &Sources,
    witness: &Witness<'_, '_, 'a>,
) -> Option<Divergence<'a>> {
    let (code, Witness { inputs, sighting, .. }) = (subject.code, witness);
    let (site, ends, name) = (sighting.site, &sighting.ends, &code.program[unit].name);
    let start =
        serde_json::to_value(Start { open: true, ..Start::new(name.clone(), inputs.clone()) })
            .ok()?;
    let stage = Stage::new(code, sources, &serde_json::from_value(start.clone()).ok()?)?;
    let (narrator, titles) = (Narrator::new(&stage), Titles { code, sources, site });
    let words = Words { narrator: &narrator, titles: &titles, site };
    // Each is told from the first, and that from the second.
    let pair = |number: usize| Some([&ends[0], ends.get(number.max(1))?]);
    let differences = Vec::from_iter((0..ends.len()).map(|number| {
        match compare(&stage.machine, site, &sighting.before, pair(number)?) {
            Likeness::Different(difference) => Some(difference),
            Likeness::Same | Likeness::Unclear => None,
        }
    }));
    let replays = (0..ends.len()).map(|number| replay(&narrator, witness, number));
    let replays: Vec<Replay> = replays.collect::<Option<_>>()?;
    let finishes =
        Vec::from_iter(replays.iter().map(|it| Finish::of(&narrator, &it.state, it.halt.as_ref())));
    let mut behaviours = Vec::new();
    for (number, title) in titles.of(ends).into_iter().enumerate() {
        let (end, replay) = (&ends[number], &replays[number]);
        let difference = match differences[number].as_ref().zip(pair(number)) {
            Some((difference, pair)) => words.difference(difference, pair, number.min(1)),
            None => words.close(end),
        };
        let has_outcome = !end.is_undefined() && end.close != Close::Endless && ends.len() > 1;
        let outcome = finishes[number].told_from(&finishes).filter(|_| has_outcome);
        let run = OrderRun {
            result: result(&narrator, replay),
            value: words.json(end),
            order: title.order,
            outcome: outcome.unwrap_or_else(|| difference.clone()),
            difference,
            streams: streams(sources, &replay.state.printed),
            steps: replay.steps.clone(),
            parts_at: replay.parts_at,
            ends_at: replay.ends_at,
            run: Run { start: start.clone(), choices: replay.choices.clone() },
        };
        let events = end.course.taken.iter().filter_map(|it| site.event(it.node)).collect();
        behaviours.push(Behaviour {
            run,
            title: title.command,
            events,
            is_undefined: end.is_undefined(),
        });
    }
    let (differs, message) = match (&ends[0].close, &differences[0]) {
        (Close::Race(race), _) => {
            let what = violation_message(sources, race, None);
            (Differs::Undefined, format!("{what}. That is undefined behaviour (C11 6.5p2)."))
        }
        (_, difference) => {
            (difference.as_ref()?.kind(), message(difference.as_ref()?, &behaviours))
        }
    };
    let start = OrderStart {
        unit: name.clone(),
        inputs: written_inputs(subject, inputs, &stage.initial),
        stdin: String::from_utf8_lossy(inputs.stdin.as_slice()).into_owned(),
    };
    Some(Divergence { differs, message, start, behaviours })
}

fn message(difference: &Difference, behaviours: &[Behaviour]) -> String {
    let subject = if matches!(difference, Difference::Memory(_)) { "" } else { "it " };
    let sentence = |Behaviour { run, .. }: &Behaviour| {
        let OrderRun { order, difference: own, outcome, .. } = run;
        let with = if order == LEFT_TO_RIGHT { "From" } else { "With" };
        let is_result = own
            .strip_prefix("yields ")
            .is_some_and(|it| outcome.strip_prefix("returns ") == Some(it));
        match (difference, outcome == own || is_result) {
            (Difference::OwnVolatile, true) => String::new(),
            (Difference::OwnVolatile, false) => format!(" {with} {order}, the run {outcome}."),
            (Difference::Output | Difference::Errors, _) | (_, true) => {
                format!(" {with} {order}, {subject}{own}.")
            }
            (_, false) => format!(" {with} {order}, {subject}{own}, and the run {outcome}."),
        }
    };
    format!("{}.{}", lead(difference), String::from_iter(behaviours.iter().take(2).map(sentence)))
}

fn replay(narrator: &Narrator, witness: &Witness, number: usize) -> Option<Replay> {
    let (stage, sighting) = (narrator.stage, &witness.sighting);
    let (end, other) = (&sighting.ends[number], sighting.ends.get(usize::from(number == 0)));
    let choices = end.course.choices(&sighting.choices);
    let mut player = stage.play(&choices, Limits::default().work);
    player.skip_to(sighting.before.moments as usize + 1);
    let parting = other.and_then(|other| {
        let mut both = end.course.taken.iter().zip(&other.course.taken);
        both.find(|(mine, others)| mine.node != others.node).map(|(mine, _)| mine.tick)
    });
    while player.state.ticks < parting.unwrap_or(sighting.before.ticks) {
        let chosen = player.upcoming()?;
        player.advance(chosen);
    }
    let (parts_at, ends_at) = (player.moments, end.state().moments as usize);
    let steps = steps_until(narrator, player.clone(), ends_at);
    player.allow(Limits::default().work);
    player.skip_to(ends_at + 1);
    if player.made != choices.len() || !has_come_to(&player, end) {
        return None;
    }
    if end.close == Close::Done {
        player.allow(SEQUEL_WORK / sighting.ends.len() as u64);
        player.skip_to(usize::MAX);
    }
    let halt = if let Some(show::End::Halted(halt)) = player.end { Some(halt) } else { None };
    let state = player.state;
    Some(Replay { choices, parts_at, ends_at, steps, state, halt })
}

fn has_come_to(player: &Player, end: &End) -> bool {
    let (code, state) = (player.machine.code, &player.state);
    let halt = match &end.close {
        Close::Endless => return player.end.is_none(),
        Close::Done => None,
        Close::Ended(ending) => Some(Halt::Ended(ending.clone())),
        Close::Fault(it) | Close::Race(it) => Some(Halt::Fault(*it)),
    };
    player.end == halt.map(show::End::Halted)
        && state.fingerprint(code) == end.state().fingerprint(code)
        && state.printed.output.ends_with(&end.state().printed.output)
}

fn result(narrator: &Narrator, replay: &Replay) -> Json {
    let (stage, memory) = (narrator.stage, &replay.state.memory);
    match &replay.halt {
        Some(Halt::Ended(Ending::Returned(result))) if *result != Value::Unset => {
            narrator.names.json(memory, result, &stage.machine.code.program[stage.entry].result)
        }
        Some(Halt::Ended(Ending::Exited(status))) => {
            narrator.names.json(memory, status, &Type::INT)
        }
        _ => Json::Null,
    }
}
