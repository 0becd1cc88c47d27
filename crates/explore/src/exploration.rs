//! `explore`: from a call to the report of all that it can do.

use c::{Check, FunctionId, Type};
use report::{Binding, Exploration, Invocation, Place, Run, UndefinedRun, UnfinishedRun};
use source::{Diagnostic, Sources};

use crate::code::Code;
use crate::invocation::start_of;
use crate::machine::{Ending, Halt};
use crate::route;
use crate::search::{
    Cut, Findings, Goal, Limits, Outcome, Path, Unfinished, search, shown_globals,
};
use crate::show::{Names, Stage, Summary, limit_reached, streams, unfinished_message};
use crate::start::{Owner, Start};
use crate::violation::Violation;

/// The work of finding out again what an unfinished run has printed.
const REPLAY_WORK: u64 = 5_000_000;

/// The work of the short forms of all outcomes. Those that it does not reach have only their last step.
const SHORT_FORM_WORK: u64 = 50_000_000;

const MADE_UP: &str = "this run turns a pointer into a number, or prints one. The addresses are made \
                       up, and a real run has others";

pub fn explore(
    code: &Code,
    sources: &Sources,
    invocation: &Invocation,
    limits: Limits,
) -> Result<Exploration, Diagnostic> {
    let (function, start) = start_of(code, invocation)?;
    explore_from(code, sources, function, &start, limits)
}

pub fn explore_from(
    code: &Code,
    sources: &Sources,
    function: FunctionId,
    start: &Start,
    limits: Limits,
) -> Result<Exploration, Diagnostic> {
    let c::Function { name, span, .. } = &code.program[function];
    let unusable =
        || Diagnostic::error(*span, format!("`{name}` cannot be called with these arguments"));
    let stage = Stage::new(code, sources, start).ok_or_else(unusable)?;
    let deadline = stage.machine.work() + 2 * limits.work;
    let mut findings = match stage.begin().map_err(|halt| *halt) {
        Ok(state) => search(&stage.machine, &state, limits, Goal::Everything),
        Err(Halt::Stuck(obstacle)) => Findings::cut_by(Cut::Obstacle(obstacle)),
        Err(_) => return Err(unusable()),
    };
    findings.outcomes.sort_by_cached_key(|outcome| match &outcome.ending {
        Ending::Returned(value) | Ending::Exited(value) => {
            (value.as_int(), outcome.printed.output.clone())
        }
        Ending::Aborted | Ending::AssertFailed | Ending::Waiting => {
            (Some(i128::MAX), outcome.printed.output.clone())
        }
    });
    let start = serde_json::to_value(start).unwrap_or_default();
    let writer = Writer {
        stage: &stage,
        names: stage.names(),
        start,
        deadline: deadline.max(stage.machine.work() + limits.work),
    };
    let mut faults = Vec::from_iter(findings.faults);
    faults.sort_by_key(|(violation, _)| violation.clause);
    let mut undefined: Vec<UndefinedRun> = Vec::new();
    let mut told: Vec<Violation> = Vec::new();
    for (violation, path) in faults {
        if !told.iter().any(|other| is_same_fault(other, &violation)) {
            undefined.extend(writer.undefined(violation, path));
        }
        told.push(violation);
    }
    // The first and the last are shown before any other.
    let writer = Writer { deadline: stage.machine.work() + SHORT_FORM_WORK, ..writer };
    let last = findings.outcomes.pop().map(|outcome| writer.outcome(outcome));
    let outcomes = findings.outcomes.into_iter().map(|outcome| writer.outcome(outcome));
    let outcomes = Vec::from_iter(outcomes.chain(last));
    let warning =
        stage.machine.has_shown_address.get().map(|span| Diagnostic::warning(span, MADE_UP));
    Ok(Exploration {
        complete: findings.cut.is_none(),
        limit: findings.cut.as_ref().map(|cut| limit_reached(code.program, cut, limits)),
        endless: findings.endless
            || (findings.cut.is_none() && outcomes.is_empty() && undefined.is_empty()),
        unfinished: findings.unfinished.map(|unfinished| writer.unfinished(unfinished, limits)),
        outcomes,
        undefined,
        diagnostics: Vec::from_iter(warning.map(|it| report::Diagnostic::of(sources, &it))),
        verdict: None,
    })
}

/// One operation may be unsequenced with several others, and two may each take the blame.
fn is_same_fault(one: &Violation, other: &Violation) -> bool {
    one.check == other.check
        && (one.clause == other.clause
            || (one.other, other.other) == (Some(other.clause), Some(one.clause)))
}

struct Writer<'w> {
    stage: &'w Stage<'w>,
    names: Names<'w>,
    start: serde_json::Value,
    /// Runs that would take the work past this get no short form.
    deadline: u64,
}

impl Writer<'_> {
    fn short_form(&self, outcome: &Outcome) -> Summary {
        if self.stage.machine.work() > self.deadline {
            return Summary::unplayed();
        }
        let routed = outcome.route.as_ref().and_then(|route| route.choices_before(u32::MAX));
        let routed = routed.map(|(choices, _)| Path { choices, moments: outcome.path.moments });
        let path = routed.as_ref().unwrap_or(&outcome.path);
        self.stage.machine.charge(path.choices.len() as u64 / 4);
        Summary::of(self.stage, path, false, SHORT_FORM_WORK)
    }

    fn run(&self, path: Path) -> Run {
        Run { start: self.start.clone(), choices: path.choices }
    }

    fn undefined(&self, violation: Violation, path: Path) -> Option<UndefinedRun> {
        let Check::Undefined(kind) = violation.check else { return None };
        let work = self.deadline.saturating_sub(self.stage.machine.work());
        let (sources, summary) = (self.stage.sources, Summary::of(self.stage, &path, true, work));
        Some(UndefinedRun {
            kind: kind.name().to_owned(),
            place: Place::of(sources, violation.clause),
            message: crate::show::violation_message(
                sources,
                &violation,
                summary.explanation.text.as_deref(),
            ),
            clause: kind.clause().to_owned(),
            related: summary.explanation.related,
            streams: streams(sources, &summary.printed),
            steps: summary.steps,
            run: self.run(path),
        })
    }

    fn unfinished(&self, unfinished: Unfinished, limits: Limits) -> UnfinishedRun {
        let (sources, Unfinished { cut, site, printed, path }) = (self.stage.sources, unfinished);
        let printed = printed.unwrap_or_else(|| {
            let mut player = self.stage.play(&path.choices, REPLAY_WORK);
            player.skip_to(path.moments as usize + 1);
            player.state.printed
        });
        UnfinishedRun {
            place: Place::of(sources, site),
            message: unfinished_message(self.stage.machine.code.program, cut.as_ref(), limits),
            streams: streams(sources, &printed),
            run: self.run(path),
        }
    }

    fn outcome(&self, outcome: Outcome) -> report::Outcome {
        let (code, sources, memory) =
            (self.stage.machine.code, self.stage.sources, &outcome.memory);
        let (result, ended_by) = match &outcome.ending {
            Ending::Returned(result) => {
                (Some((result, &code.program[self.stage.entry].result)), None)
            }
            Ending::Exited(status) => (Some((status, &Type::INT)), Some("exit")),
            Ending::Aborted => (None, Some("abort")),
            Ending::AssertFailed => (None, Some("assert")),
            Ending::Waiting => (None, Some("input")),
        };
        let result = result.filter(|(value, _)| **value != crate::memory::Value::Unset);
        let (mut globals, mut globals_text) = (serde_json::Map::new(), Vec::new());
        for (id, block) in shown_globals(code) {
            let (c::Variable { name, ty, .. }, Some(block)) =
                (&code.program[id], memory.block(block))
            else {
                continue;
            };
            globals.insert(name.clone(), self.names.json_of(memory, None, &block.contents, ty));
            globals_text.push(Binding {
                name: name.clone(),
                value: self.names.text_of(memory, &block.contents, ty),
            });
        }
        // What a unit receives outlives it, as a global does.
        for (number, (_, name, array)) in (0..).zip(self.names.arrays()).filter(|_| code.is_open) {
            let Some(block) = memory.block(array.block) else { continue };
            let owner = Some(Owner::Array(number));
            let cells = self.names.json_of(memory, owner, &block.contents, &array.ty);
            globals.insert(format!("*{name}"), cells);
        }
        let steps = self.short_form(&outcome).with_ending(self.stage, &outcome);
        let mut run = self.run(outcome.path);
        if let Some((route, start)) = outcome.route.zip(run.start.as_object_mut()) {
            start.insert(route::KEY.to_owned(), route.to_string().into());
        }
        report::Outcome {
            result: result
                .map_or(serde_json::Value::Null, |(value, ty)| self.names.json(memory, value, ty)),
            result_text: result.map(|(value, ty)| self.names.text(memory, value, ty)),
            ended_by: ended_by.map(str::to_owned),
            globals,
            globals_text,
            streams: streams(sources, &outcome.printed),
            leaks: outcome.leaks.iter().map(|&span| Place::of(sources, span)).collect(),
            steps,
            run,
        }
    }
}
