//! The search for counterexamples: real runs, from starts that certainly meet the premises, that
//! certainly break what a unit owes.

mod choosers;
mod chosen;
mod generate;
mod guided;
mod hint;
mod input_search;
mod knobs;
mod lines;
mod question;
mod repair;
mod shrink;
mod starts;
mod subject;
mod surroundings;
mod typing;
mod values;

use c::{Check, Type};
use input_search::{Failure, InputSearch};
pub use question::*;
use report::{Counterexample, Run};
use rustc_hash::FxHashSet;
use serde_json::{Map, Value as Json};
use source::Sources;
pub use starts::{Starts, smallest};
use subject::Claim;
pub use subject::Subject;

use crate::code::{Code, Regions};
use crate::machine::Machine;
use crate::memory::Series;
use crate::show::{Names, Stage, Summary, static_name, violation_message};
use crate::spec::Environment;
use crate::start::{Aim, Given, Inputs, Owner, Start, StartState};
use crate::violation::Violation;

/// The operations that the search for one unit may take, and those that most starts get.
const UNIT_WORK: u64 = 5_000_000;
const RUN_WORK: u64 = 20_000;

/// Those of a unit that has just one start, as `main` does.
const ONLY_RUN_WORK: u64 = 60_000_000;

/// Those after which a brief search gives up, unless it has found something. Small starts get half.
const BRIEF_WORK: u64 = 440_000;
/// The same for a unit that reads input, whose runs are longer.
const BRIEF_TYPING_WORK: u64 = 1_600_000;

/// The refutations, and the work that the search took.
pub fn refute(
    code: &Code,
    sources: &Sources,
    question: &Question,
    effort: Effort,
) -> (Vec<Refutation>, u64) {
    let subjects: Vec<Subject> = match question.unit {
        Unit::Globals => return (refute_initial_values(code, sources), 0),
        // No clause can say what `...` must be given.
        Unit::Function(id) if code.program[id].body.is_none() || code.program[id].variadic => {
            Vec::new()
        }
        Unit::Function(id) => {
            let mut whole = Subject::function(code, id);
            whole.typing.may_fail = question.check_input;
            [whole].into_iter().chain(Subject::behaviors(code, id)).collect()
        }
        Unit::Lemmas => {
            let doubted = |span: source::Span| {
                question.doubts.is_empty()
                    || question.doubts.iter().any(|&it| it.contains(span) || span.contains(it))
            };
            let lemmas =
                code.program.facts.iter().filter(|fact| !fact.axiom && doubted(fact.clause.span));
            lemmas.map(|fact| Subject::lemma(code, fact)).collect()
        }
    };
    let work = |subject: &Subject| match subject.claim {
        Claim::Function(_) => UNIT_WORK,
        Claim::Behaviors(_) => UNIT_WORK / 8,
        Claim::Lemma(..) => UNIT_WORK / subjects.len() as u64,
    };
    let mut spent = 0;
    let refute = |subject| {
        let (failures, work) = InputSearch::new(subject, question, work(subject), effort).run();
        spent += work;
        failures.into_iter().filter_map(move |failure| confirm(subject, sources, question, failure))
    };
    let mut found = FxHashSet::default();
    let refutations = subjects.iter().flat_map(refute);
    (refutations.filter(|refutation| found.insert(refutation.violation)).collect(), spent)
}

/// What the runs from one start break, and the work that they took. None if that cannot be told.
pub fn violations_from(
    code: &Code,
    question: &Question,
    inputs: &Inputs,
) -> (Option<Vec<Violation>>, u64) {
    let Unit::Function(id) = question.unit else { return (None, 0) };
    // No run breaks this doubt, so the search does not stop at its first fault.
    let question = Question { doubts: vec![source::Span::default()], ..question.clone() };
    let (subject, work) = (Subject::function(code, id), 2 * UNIT_WORK);
    InputSearch::new(&subject, &question, work, Effort::Deep(work)).run_from(inputs)
}

fn without_run(sources: &Sources, violation: Violation, inputs: Map<String, Json>) -> Refutation {
    let message = violation_message(sources, &violation, None);
    let counterexample = Counterexample {
        inputs,
        stdin: None,
        result: Json::Null,
        message,
        steps: Vec::new(),
        run: None,
    };
    Refutation { violation, counterexample }
}

fn refute_initial_values(code: &Code, sources: &Sources) -> Vec<Refutation> {
    let (program, machine) = (code.program, Machine::new(code, None));
    let initial = StartState {
        memory: code.initial_memory.clone().unwrap_or_default(),
        ..StartState::default()
    };
    let names = Names::new(&code.layout, &initial, &[]);
    let is_false = |invariant: &&c::GlobalInvariant| {
        machine.ask(Environment::of(&initial.memory), |evaluator| {
            evaluator.truth(&invariant.clause.term)
        }) == Some(false)
    };
    let refutation = |c::GlobalInvariant { strong, clause }: &c::GlobalInvariant| {
        let check = if *strong { Check::StrongInvariant } else { Check::WeakInvariant };
        let read = Regions::read_by(program, vec![&clause.term]).variables;
        without_run(
            sources,
            Violation::at(check, clause.span, clause.span),
            global_inputs(code, &names, read).collect(),
        )
    };
    program.invariants.iter().filter(is_false).map(refutation).collect()
}

fn global_inputs(
    code: &Code,
    names: &Names,
    globals: impl IntoIterator<Item = c::VarId>,
) -> impl Iterator<Item = (String, Json)> {
    let program = code.program;
    globals.into_iter().filter_map(|id| {
        Some((static_name(program, id)?, names.input(Owner::Static(id.0), &program[id].ty)))
    })
}

/// The parameters, the globals that matter, and the arrays that no pointer shows from their start.
pub fn written_inputs(
    subject: &Subject,
    inputs: &Inputs,
    initial: &StartState,
) -> Map<String, Json> {
    let parameters: Vec<(&str, &Type)> =
        subject.parameter_names.iter().copied().zip(&subject.parameters).collect();
    let names = Names::new(&subject.code.layout, initial, &parameters);
    let parameter = |(position, &(name, ty)): (u32, &(&str, &Type))| {
        (name.to_owned(), names.input(Owner::Parameter(position), ty))
    };
    let mut written: Map<String, Json> = (0..).zip(&parameters).map(parameter).collect();
    let owners = inputs.cells.iter().flat_map(|(cell, given)| match given {
        Given::Pointer(target, _) => [cell.0, *target],
        Given::Int(_) | Given::Real(_) | Given::Function(_) | Given::Bytes(_) => [cell.0; 2],
    });
    let touched = owners
        .filter_map(|owner| if let Owner::Static(id) = owner { Some(c::VarId(id)) } else { None });
    let globals: std::collections::BTreeSet<_> =
        subject.globals.iter().copied().chain(touched).collect();
    for (name, value) in global_inputs(subject.code, &names, globals) {
        // A parameter hides a global of its name.
        written.insert(if written.contains_key(&name) { format!("::{name}") } else { name }, value);
    }
    for (number, (named_after, name, array)) in (0..).zip(names.arrays()) {
        if named_after.is_none() {
            written.insert(name.to_owned(), names.input(Owner::Array(number), &array.ty));
        }
    }
    written.extend(surroundings::written(subject.code.program, inputs));
    written
}

/// Replays a failure from the very data that the report will hold, and writes it out if it recurs.
fn confirm(
    subject: &Subject,
    sources: &Sources,
    question: &Question,
    failure: Failure,
) -> Option<Refutation> {
    let (code, Failure { violation, mut inputs, path, .. }) = (subject.code, failure);
    // An empty series gives zero too, and its calls are counted.
    for chooser in subject.choosers.iter().filter(|it| it.typed.is_none()) {
        if inputs.series(chooser.site).is_none() {
            inputs.set_series(Series { site: chooser.site, streaks: Vec::new() });
        }
    }
    let mut written =
        written_inputs(subject, &inputs, &StartState::new(code, &subject.parameters, &inputs)?);
    let Some(unit) = subject.claim.function() else {
        return Some(without_run(sources, violation, written));
    };
    let aim = Some(Aim::new(violation, question.check_overflow));
    let stdin = String::from_utf8_lossy(inputs.stdin.as_slice()).into_owned();
    let &Question { check_input, check_malloc, .. } = question;
    let start = Start {
        aim,
        check_input,
        check_malloc,
        ..Start::new(code.program[unit].name.clone(), inputs)
    };
    let stage = Stage::new(code, sources, &start)?;
    let summary = Summary::of(&stage, &path, true, 2 * ONLY_RUN_WORK);
    written.extend(chosen::written(subject, sources, &start.inputs, &summary.memory));
    let result = summary.result.map_or(Json::Null, |result| {
        stage.names().json(&summary.memory, &result, &code.program[unit].result)
    });
    let stdin = (!stdin.is_empty() || summary.printed.wants_input.is_some()).then_some(stdin);
    let run = Some(Run { start: serde_json::to_value(&start).ok()?, choices: path.choices });
    let counterexample = Counterexample {
        inputs: written,
        stdin,
        result,
        message: summary.ending,
        steps: summary.steps,
        run,
    };
    (summary.fault == Some(violation)).then_some(Refutation { violation, counterexample })
}
