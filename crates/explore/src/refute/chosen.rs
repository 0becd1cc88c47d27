//! What the nondeterministic calls of a counterexample gave, as the inputs of a report.

use serde_json::Value as Json;
use source::Sources;

use super::choosers::Chooser;
use super::subject::Subject;
use crate::memory::{Memory, Streak};
use crate::start::Inputs;

const QUOTE_WIDTH: usize = 40;

/// Of the numbers, or the streaks of equal ones, that one call gave.
const MOST_LISTED: usize = 12;

/// `memory` is that at the end of the run.
pub fn written(
    subject: &Subject,
    sources: &Sources,
    inputs: &Inputs,
    memory: &Memory,
) -> Vec<(String, Json)> {
    let name = |chooser: &Chooser| {
        let what = match chooser.variable {
            Some(id) => subject.code.program[id].name.clone(),
            None => sources.quote(chooser.span, QUOTE_WIDTH),
        };
        format!("{what} on line {}", sources.start(chooser.span).line)
    };
    let mut all: Vec<(String, Json)> = Vec::new();
    for chooser in &subject.choosers {
        let calls @ 1.. = memory.calls_at(chooser.site) else { continue };
        // Without a series, a volatile object gives what it holds.
        if chooser.is_volatile && inputs.series(chooser.site).is_none_or(|it| it.streaks.is_empty())
        {
            continue;
        }
        let streaks = inputs.series(chooser.site).into_iter().flat_map(|it| &it.streaks);
        let streaks = Vec::from_iter(streaks.map(|&(it, count)| (chooser.ty.convert(it), count)));
        let mut name = name(chooser);
        if all.iter().any(|(other, _)| *other == name) {
            name += &format!(":{}", sources.start(chooser.span).column);
        }
        all.push((name, numbers(&streaks, calls)));
    }
    all
}

/// One number, a list of a few, or a text that sums many up.
fn numbers(series: &[Streak], calls: u32) -> Json {
    let mut given: Vec<Streak> = Vec::new();
    let mut left = calls;
    for &(number, count) in series.iter().cycle().chain(&[(0, calls)]) {
        if left == 0 || given.len() > MOST_LISTED {
            break;
        }
        let count = count.clamp(1, left);
        left -= count;
        match given.last_mut() {
            Some((same, total)) if *same == number => *total += count,
            _ => given.push((number, count)),
        }
    }
    let json = |number: i128| serde_json::Number::from_i128(number).map_or(Json::Null, Json::from);
    if calls as usize <= MOST_LISTED {
        let each = given.iter().flat_map(|&(number, count)| vec![json(number); count as usize]);
        return if calls == 1 { json(given[0].0) } else { each.collect() };
    }
    let told = given.iter().take(MOST_LISTED).map(|streak| match streak {
        (number, 1) => number.to_string(),
        (number, count) => format!("{number} ({count} times)"),
    });
    let rest = (given.len() > MOST_LISTED).then(|| format!("… ({calls} in all)"));
    format!("[{}]", Vec::from_iter(told.chain(rest)).join(", ")).into()
}
