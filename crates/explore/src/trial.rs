//! Runs of two programs from one start, so that an edited program can be held against the original.

use std::collections::{BTreeMap, BTreeSet};

use c::{Builtin, Check, ExprKind, FunctionId, VarId};
use report::{Exploration, Run};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::{Map, Value as Json};
use source::Span;

use crate::circles::Circles;
use crate::code::{Action, Code, Setting};
use crate::machine::{Ending, Halt, Machine};
use crate::memory::TypeId;
use crate::refute::{Starts, Subject, written_inputs};
use crate::show::{Stage, static_name};
use crate::start::{Aim, Given, Inputs, Owner, Start};
use crate::state::{Role, State};
use crate::violation::Violation;
use crate::{Explorer, Limits, exploration};

/// For each start that is wanted, so many are proposed at the most.
const PROPOSALS: usize = 8;

/// The operations for meeting the premises, and for one run that has its input typed.
const ADMISSION_WORK: u64 = 400_000;
const TYPING_WORK: u64 = 20_000;

/// A function, and a state to call it in.
#[derive(Clone)]
pub struct Trial {
    pub entry: FunctionId,
    start: Start,
}

/// One run, from left to right and with its ghost code.
pub struct Course {
    /// The full expressions, declarations, jumps and assertions that it came to, and how often.
    pub reached: BTreeMap<Span, u64>,
    /// The functions that it returned from.
    pub returned: BTreeSet<FunctionId>,
    /// Where each call in progress stood at its end, the entry first.
    pub stack: Vec<Span>,
    pub end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Returns,
    /// By `exit` or `abort`.
    Exits,
    /// At an assumption that is false.
    IsAssumedAway,
    /// This loop, `goto` or call comes back to a state.
    Repeats(Span),
    Breaks(Violation),
    /// It took too long, or could not be followed.
    Unknown,
}

impl Trial {
    /// An aim makes a run pass through ghost code. No clause has this one's place.
    fn new(entry: FunctionId, start: Start) -> Trial {
        let nowhere = Violation::at(Check::Terminates, Span::default(), Span::default());
        Trial { entry, start: Start { aim: Some(Aim::new(nowhere, true)), open: false, ..start } }
    }

    /// Its run from left to right.
    pub fn run(&self) -> Run {
        Run { start: serde_json::to_value(&self.start).unwrap_or_default(), choices: Vec::new() }
    }
}

impl Explorer<'_> {
    /// Up to `count` that meet the premises of a unit. Most are small.
    pub fn trials(&self, unit: FunctionId, count: usize) -> Vec<Trial> {
        let (code, function) = (self.code(Setting::Annotated), &self.program[unit]);
        if function.body.is_none() || function.variadic {
            return Vec::new();
        }
        let (subject, meter) = (Subject::function(code, unit), Machine::new(code, None));
        let (mut starts, mut trials) = (Starts::new(&subject, &[]), Vec::new());
        for attempt in 0..(PROPOSALS * count) as u32 {
            if trials.len() >= count || meter.work() > ADMISSION_WORK || starts.are_exhausted() {
                break;
            }
            let inputs = match attempt % 2 {
                0 => starts.propose(attempt, false).0,
                _ => starts.modest(attempt, &[]),
            };
            let admitted = starts.admit(&meter, inputs, false);
            let start = admitted.map(|(inputs, _)| Start::new(function.name.clone(), inputs));
            trials.extend(start.and_then(|it| self.typed(&subject, Trial::new(unit, it))));
        }
        trials
    }

    /// The same with its input as a text, where a run would type that as it goes.
    fn typed(&self, subject: &Subject, mut trial: Trial) -> Option<Trial> {
        if trial.start.inputs.vocabulary.is_some() {
            let stage = Stage::new(subject.code, self.sources, &trial.start)?;
            let mut state = stage.begin().ok()?;
            walk(&stage.machine, &mut state, TYPING_WORK);
            let inputs = &mut trial.start.inputs;
            (inputs.stdin, inputs.vocabulary) = (state.memory.input.to_vec().into(), None);
            let own = subject.choosers.iter().filter(|it| it.typed.is_none());
            inputs.choices.retain(|series| own.clone().any(|it| it.site == series.site));
        }
        Some(trial)
    }

    /// The start of a run of this program, or of one that differs only in its statements.
    pub fn trial_of(&self, run: &Run) -> Option<Trial> {
        let start = Start::deserialize(&run.start).ok()?;
        Some(Trial::new(self.program.function_named(&start.entry)?, start))
    }

    /// A trial of the `other` program, for this one. None if something in it has no namesake here.
    pub fn adopt(&self, trial: &Trial, other: &Explorer) -> Option<Trial> {
        let entry = self.program.function_named(&trial.start.entry)?;
        let types = |program: &c::Program, id: FunctionId| {
            Vec::from_iter(
                program[id].parameters.iter().map(|&it| program.type_name(&program[it].ty)),
            )
        };
        if self.program[entry].body.is_none()
            || types(self.program, entry) != types(other.program, trial.entry)
        {
            return None;
        }
        let [from, to] = [other.code(Setting::Annotated), self.code(Setting::Annotated)];
        let mut inputs = renamed(trial.start.inputs.clone(), from, to)?;
        if !inputs.choices.is_empty() {
            let sites = |code, id| {
                let choosers = Subject::function(code, id).choosers.into_iter();
                Vec::from_iter(choosers.filter(|it| it.typed.is_none()).map(|it| it.site))
            };
            let (theirs, ours) = (sites(from, trial.entry), sites(to, entry));
            for mut series in std::mem::take(&mut inputs.choices) {
                let number = theirs.iter().position(|&it| it == series.site)?;
                series.site = *ours.get(number).filter(|_| ours.len() == theirs.len())?;
                inputs.set_series(series);
            }
        }
        Some(Trial { entry, start: Start { inputs, ..trial.start.clone() } })
    }

    /// Undefined behaviour and C's `assert` always end the run, and other claims if it `minds_claims`.
    pub fn follow(&self, trial: &Trial, work: u64, minds_claims: bool) -> Option<Course> {
        let stage = Stage::new(self.code(Setting::Annotated), self.sources, &trial.start)?;
        stage.machine.monitor.as_ref()?.checks_all.set(minds_claims);
        Some(walk(&stage.machine, &mut stage.begin().ok()?, work))
    }

    /// All that it can do, in every order. The arrays that it receives stand among the globals.
    pub fn explore_trial(&self, trial: &Trial, work: u64) -> Option<Exploration> {
        let start = Start { aim: None, open: true, ..trial.start.clone() };
        let (code, limits) = (self.code(Setting::Open), Limits { work, ..Limits::default() });
        exploration::explore_from(code, self.sources, trial.entry, &start, limits).ok()
    }

    /// The parameters and the globals that matter, and the standard input.
    pub fn inputs_of(&self, trial: &Trial) -> (Map<String, Json>, String) {
        let (code, inputs) = (self.code(Setting::Annotated), &trial.start.inputs);
        let stage = Stage::new(code, self.sources, &trial.start);
        let subject = Subject::function(code, trial.entry);
        let named = stage.map(|it| written_inputs(&subject, inputs, &it.initial));
        (named.unwrap_or_default(), String::from_utf8_lossy(inputs.stdin.as_slice()).into_owned())
    }
}

/// Variables, functions and types are numbered anew in each program, and found again by name.
fn renamed(mut inputs: Inputs, from: &Code, to: &Code) -> Option<Inputs> {
    let owner = |owner| {
        let Owner::Static(id) = owner else { return Some(owner) };
        let name = static_name(from.program, VarId(id))?;
        let is_namesake = |it: &VarId| static_name(to.program, *it).as_ref() == Some(&name);
        to.program.statics().find(is_namesake).map(|it| Owner::Static(it.0))
    };
    // A variable that only the other program has makes no difference to this one.
    inputs.cells.retain(|(cell, _)| owner(cell.0).is_some());
    for (cell, given) in &mut inputs.cells {
        cell.0 = owner(cell.0)?;
        match given {
            Given::Pointer(target, _) => *target = owner(*target)?,
            Given::Function(id) => {
                *id = to.program.function_named(&from.program.functions.get(*id as usize)?.name)?.0
            }
            Given::Int(_) | Given::Real(_) | Given::Bytes(_) => {}
        }
    }
    for array in &mut inputs.arrays {
        let name = from.program.type_name(from.layout.ty(TypeId(array.element)));
        array.element =
            to.layout.type_ids().find(|&it| to.program.type_name(to.layout.ty(it)) == name)?.0;
    }
    Some(inputs)
}

fn walk(machine: &Machine, state: &mut State, work: u64) -> Course {
    let (mut reached, mut returned) = (FxHashMap::default(), BTreeSet::new());
    let mut circles = Circles::default();
    let mut innermost;
    let end = loop {
        let (function, instruction) = (state.top().function, state.top().instruction(machine.code));
        innermost = instruction.span;
        *reached.entry(instruction.span).or_default() += u64::from(!state.top().has_begun);
        if machine.work() > work {
            break End::Unknown;
        }
        let is_determined = machine.clock_readings.get() == 0 && !machine.has_chosen.get();
        if let Some(span) = circles.look(machine, state).filter(|_| is_determined) {
            break End::Repeats(span);
        }
        // A fault in a callee counts, whoever owes it.
        if state.top().role == Role::Opaque {
            state.top_mut().role = Role::Inlined;
        }
        let (depth, chosen) = (state.frames.len(), machine.default_move(state));
        let Err(halt) = machine.step(state, chosen) else {
            returned.extend((state.frames.len() < depth).then_some(function));
            continue;
        };
        let mut expressions = instruction.graph.nodes.iter().map(|it| &it.expr.kind);
        let assumes = matches!(instruction.action, Action::Assert(..))
            || expressions.any(|it| matches!(it, ExprKind::Builtin(Builtin::Assume, _)));
        break match *halt {
            Halt::Ended(Ending::Returned(_)) => End::Returns,
            Halt::Ended(Ending::Exited(_) | Ending::Aborted | Ending::AssertFailed) => End::Exits,
            Halt::Fault(violation) => End::Breaks(violation),
            Halt::Discarded(_) if assumes => End::IsAssumedAway,
            Halt::Ended(Ending::Waiting) | Halt::Discarded(_) | Halt::Stuck(_) => End::Unknown,
        };
    };
    let callers = state.frames.iter().take(state.frames.len().saturating_sub(1));
    let stack = callers.map(|it| it.instruction(machine.code).span).chain([innermost]).collect();
    Course { reached: reached.into_iter().collect(), returned, stack, end }
}
