//! `explore`: from a call to the report of all that it can do.

use c::{Check, FunctionId, Type};
use report::{Choice, Exploration, Place, Run, UndefinedRun};
use source::{Diagnostic, Sources, Span};

use crate::code::Code;
use crate::machine::{Ending, Halt};
use crate::search::{Cut, Findings, Goal, Limits, Outcome, search, shown_globals};
use crate::show::{Names, Stage, Summary, limit_reached, violation_message};
use crate::start::{Cell, Given, Inputs, Owner, Start, VERSION, command_line};
use crate::value::Value;
use crate::violation::Violation;

pub fn explore(
    code: &Code,
    sources: &Sources,
    entry: &str,
    args: &[String],
    limits: Limits,
) -> Result<Exploration, Diagnostic> {
    let function = entry_named(code, entry)?;
    let start = Start {
        v: VERSION,
        entry: entry.to_owned(),
        inputs: arguments(code, function, args)?,
        aim: None,
    };
    let unusable = || {
        Diagnostic::error(
            code.program[function].span,
            format!("`{entry}` cannot be called with these arguments"),
        )
    };
    let stage = Stage::new(code, sources, &start).ok_or_else(unusable)?;
    let mut findings = match stage.begin().map_err(|halt| *halt) {
        Ok(state) => search(&stage.machine, &state, limits, Goal::Everything),
        Err(Halt::Stuck(obstacle)) => Findings::cut_by(Cut::Obstacle(obstacle)),
        Err(_) => return Err(unusable()),
    };
    findings.outcomes.sort_by_cached_key(|outcome| match &outcome.ending {
        Ending::Returned(value) | Ending::Exited(value) => (value.as_int(), outcome.output.clone()),
        Ending::Aborted | Ending::AssertFailed => (Some(i128::MAX), outcome.output.clone()),
    });
    let start = serde_json::to_value(&start).unwrap_or_default();
    let writer = Writer {
        stage: &stage,
        names: stage.names(),
        start,
        deadline: stage.machine.work() + limits.work,
    };
    let mut faults = Vec::from_iter(findings.faults);
    faults.sort_by_key(|(violation, _)| violation.clause);
    // One operation may be unsequenced with several others.
    faults.dedup_by_key(|(violation, _)| (violation.check, violation.clause));
    let undefined: Vec<_> = faults
        .into_iter()
        .filter_map(|(violation, choices)| writer.undefined(violation, choices))
        .collect();
    let outcomes: Vec<_> =
        findings.outcomes.into_iter().map(|outcome| writer.outcome(outcome)).collect();
    Ok(Exploration {
        complete: findings.cut.is_none(),
        limit: findings.cut.map(|cut| limit_reached(code.program, cut, limits)),
        endless: findings.endless
            || (findings.cut.is_none() && outcomes.is_empty() && undefined.is_empty()),
        outcomes,
        undefined,
        ..Exploration::default()
    })
}

fn entry_named(code: &Code, entry: &str) -> Result<FunctionId, Diagnostic> {
    let program = code.program;
    let runnable =
        program.functions.iter().filter(|function| function.body.is_some() && !function.ghost);
    let names: Vec<&str> = runnable.map(|function| function.name.as_str()).collect();
    match program.function_named(entry) {
        Some(function) if names.contains(&entry) => Ok(function),
        Some(function) => {
            Err(Diagnostic::error(program[function].span, format!("`{entry}` has no body to run")))
        }
        None => {
            let missing = Diagnostic::error(
                Span::default(),
                format!("there is no function `{entry}` to run"),
            );
            let listed: Vec<String> =
                names.iter().take(8).map(|name| format!("`{name}`")).collect();
            let hint = (!listed.is_empty())
                .then(|| format!("choose an entry, such as {}", listed.join(", ")));
            Err(Diagnostic { hint, ..missing.suggesting(entry, names) })
        }
    }
}

fn arguments(code: &Code, function: FunctionId, args: &[String]) -> Result<Inputs, Diagnostic> {
    let (program, definition) = (code.program, &code.program[function]);
    let parameters: Vec<_> =
        definition.parameters.iter().map(|&id| &program[id]).filter(|it| !it.ghost).collect();
    if let [_, vector] = parameters[..]
        && definition.name == "main"
        && args.is_empty()
        && let Some(inputs) = command_line(code, &vector.ty)
    {
        return Ok(inputs);
    }
    if let Some(other) = parameters.iter().find(|parameter| parameter.ty.as_int().is_none()) {
        let message = format!(
            "`{}` is not an integer, and only integers can be given as arguments",
            other.name
        );
        return Err(Diagnostic::error(other.span, message)
            .with_hint(format!("write a `main` that calls `{}`", definition.name)));
    }
    if parameters.len() != args.len() {
        let (wanted, given) = (parameters.len(), args.len());
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!("`{}` takes {wanted} argument{plural}, not {given}", definition.name);
        return Err(Diagnostic::error(definition.span, message));
    }
    let mut inputs = Inputs::default();
    for ((position, parameter), text) in (0..).zip(parameters).zip(args) {
        let fits = |number: &i128| parameter.ty.as_int().is_some_and(|int| int.contains(*number));
        let number = parse_integer(text.trim()).filter(fits).ok_or_else(|| {
            let ty = program.type_name(&parameter.ty);
            Diagnostic::error(
                parameter.span,
                format!("`{text}` is not a value of `{ty}`, the type of `{}`", parameter.name),
            )
        })?;
        inputs.set(Cell(Owner::Parameter(position), 0), Given::Int(number));
    }
    Ok(inputs)
}

fn parse_integer(text: &str) -> Option<i128> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let magnitude = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => u64::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    Some(sign * i128::from(magnitude.ok()?))
}

struct Writer<'w> {
    stage: &'w Stage<'w>,
    names: Names<'w>,
    start: serde_json::Value,
    /// Runs that would take the work past this get no short form.
    deadline: u64,
}

impl Writer<'_> {
    fn tell(&self, choices: Vec<Choice>, ends_badly: bool) -> (Vec<report::Step>, Run) {
        let work = self.deadline.saturating_sub(self.stage.machine.work());
        (
            Summary::of(self.stage, &choices, ends_badly, work).steps,
            Run { start: self.start.clone(), choices },
        )
    }

    fn undefined(&self, violation: Violation, choices: Vec<Choice>) -> Option<UndefinedRun> {
        let Check::Undefined(kind) = violation.check else { return None };
        let (steps, run) = self.tell(choices, true);
        Some(UndefinedRun {
            kind: kind.name().to_owned(),
            place: Place::of(self.stage.sources, violation.clause),
            message: violation_message(self.stage.sources, &violation),
            clause: kind.clause().to_owned(),
            related: Vec::new(),
            streams: report::Streams::default(),
            steps,
            run,
        })
    }

    fn outcome(&self, outcome: Outcome) -> report::Outcome {
        let code = self.stage.machine.code;
        let (result, ended_by) = match &outcome.ending {
            Ending::Returned(result) => {
                (self.names.json(result, &code.program[self.stage.entry].result), None)
            }
            Ending::Exited(status) => (self.names.json(status, &Type::INT), Some("exit")),
            Ending::Aborted => (serde_json::Value::Null, Some("abort")),
            Ending::AssertFailed => (serde_json::Value::Null, Some("assert")),
        };
        let global = |(id, cells): (c::VarId, std::ops::Range<u32>)| {
            let cell =
                |offset| outcome.memory.get(cells.start + offset).cloned().unwrap_or(Value::Unset);
            (
                code.program[id].name.clone(),
                self.names.json_of(None, &cell, &code.program[id].ty, 0),
            )
        };
        let globals = shown_globals(code).map(global).collect();
        let (steps, run) = self.tell(outcome.choices, false);
        let output = String::from_utf8_lossy(&outcome.output).into_owned();
        report::Outcome {
            result,
            ended_by: ended_by.map(str::to_owned),
            globals,
            result_text: None,
            globals_text: Vec::new(),
            streams: report::Streams { output, ..Default::default() },
            leaks: Vec::new(),
            steps,
            run,
        }
    }
}
