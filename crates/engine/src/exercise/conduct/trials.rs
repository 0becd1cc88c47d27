//! Runs of the attempt, each beside the original's from the same start.

use c::{CallGraph, FunctionId, Program};
use explore::{Course, End, Explorer, Trial};
use report::Run;
use source::Span;

use crate::exercise::text::{Pair, Token};

/// The starts that are drawn for each unit, and for all together.
const SAMPLES: usize = 40;
const MOST_SAMPLES: usize = 800;

/// The operations for a run that was drawn, and for one that is the only one or was aimed.
const SAMPLE_WORK: u64 = 10_000;
pub const AIMED_WORK: u64 = 1_000_000;

const MOST_AIMED: usize = 48;
const QUOTED_CHARS: usize = 80;

pub struct Trials<'a> {
    pub pair: &'a Pair<'a>,
    pub program: &'a Program,
    pub calls: CallGraph,
    pub explorer: Explorer<'a>,
    /// None if the original does not compile.
    pub original: Option<(&'a Program, Explorer<'a>)>,
    /// The attempt may have chosen another order than the original's runs here take.
    pub may_reorder: bool,
    pub all: Vec<Tried>,
}

pub struct Tried {
    pub trial: Trial,
    pub work: u64,
    pub course: Course,
    /// The original's, whatever claims it breaks.
    pub before: Option<Course>,
    /// That broke none, and did nothing undefined.
    pub was_right: bool,
}

pub fn is_overflow(end: End) -> bool {
    matches!(end, End::Breaks(it) if it.check == c::Check::Undefined(c::Undefined::SignedOverflow))
}

impl<'a> Trials<'a> {
    pub fn new(pair: &'a Pair, program: &'a Program, before: Option<&'a Program>) -> Trials<'a> {
        Trials {
            pair,
            program,
            calls: CallGraph::new(program),
            explorer: Explorer::new(program, &pair.new.document.sources),
            original: before.map(|it| (it, Explorer::new(it, &pair.old.document.sources))),
            may_reorder: false,
            all: Vec::new(),
        }
    }

    pub fn in_any_order(self) -> Trials<'a> {
        Trials { may_reorder: true, ..self }
    }

    pub fn units(&self) -> impl Iterator<Item = FunctionId> {
        self.program.function_ids().filter(|&id| extract::is_unit(self.program, &self.calls, id))
    }

    /// Those of the exercise. The student's own are run as part of them.
    pub fn asked_units(&self) -> impl Iterator<Item = FunctionId> {
        self.units().filter(|&id| self.is_asked(id))
    }

    pub fn untried_units(&self) -> impl Iterator<Item = FunctionId> {
        self.asked_units().filter(|&it| self.of_unit(it).next().is_none())
    }

    pub fn is_asked(&self, id: FunctionId) -> bool {
        let (Pair { old, new }, name) = (self.pair, &self.program[id].name);
        old.mentions(name) || new.named(name).flat_map(|it| new.of(it)).any(Token::is_locked)
    }

    /// Whether its code, and that of its callees, is the original's.
    pub fn is_unchanged(&self, unit: FunctionId) -> bool {
        let mut bodies =
            self.calls.reached_from([unit]).into_iter().flat_map(|id| &self.program[id].body);
        bodies.all(|it| self.pair.is_given(it.span))
    }

    pub fn of_unit(&self, unit: FunctionId) -> impl Iterator<Item = &Tried> + Clone {
        self.all.iter().filter(move |it| it.trial.entry == unit)
    }

    pub fn sample(&mut self) {
        let units = Vec::from_iter(self.asked_units());
        for &unit in &units {
            let trials = self.explorer.trials(unit, SAMPLES.min(1 + MOST_SAMPLES / units.len()));
            let work = if trials.len() == 1 { AIMED_WORK } else { SAMPLE_WORK };
            trials.into_iter().for_each(|trial| self.add(trial, work));
        }
    }

    pub fn add_runs<'r>(&mut self, runs: impl IntoIterator<Item = &'r Run>) {
        for run in runs.into_iter().take(MOST_AIMED) {
            let trial = self.explorer.trial_of(run);
            trial.into_iter().for_each(|trial| self.add(trial, AIMED_WORK));
        }
    }

    fn add(&mut self, trial: Trial, work: u64) {
        let Some(course) = self.explorer.follow(&trial, work, false) else { return };
        let strict = self.of_original(&trial, work, true);
        let end = strict.as_ref().map(|it| it.end);
        let was_right = matches!(end, Some(End::Returns | End::Exits));
        let before = match end {
            Some(End::Breaks(_)) => self.of_original(&trial, work, false),
            _ => strict,
        };
        self.all.push(Tried { trial, work, course, before, was_right });
    }

    /// One that does not compile is taken not to.
    pub fn original_overflows(&self, trial: &Trial) -> bool {
        let before = self.of_original(trial, AIMED_WORK, false);
        before.is_some_and(|it| is_overflow(it.end))
    }

    fn of_original(&self, trial: &Trial, work: u64, minds_claims: bool) -> Option<Course> {
        let (_, explorer) = self.original.as_ref()?;
        explorer.follow(&explorer.adopt(trial, &self.explorer)?, work, minds_claims)
    }

    pub fn line(&self, span: Span) -> String {
        self.pair.new.document.line(span)
    }

    /// Such as "with n = 6, `triple`".
    pub fn subject(&self, trial: &Trial) -> String {
        let (named, stdin) = self.explorer.inputs_of(trial);
        let value =
            |it: &serde_json::Value| it.as_str().map_or_else(|| it.to_string(), str::to_owned);
        let named = named.iter().map(|(name, it)| format!("{name} = {}", value(it)));
        let typed =
            (!stdin.is_empty()).then(|| format!("the input {}", report::words::input(&stdin)));
        let inputs = Vec::from_iter(named.chain(typed)).join(", ");
        let name = &self.program[trial.entry].name;
        match inputs.chars().count() {
            0 => format!("`{name}`"),
            1..=QUOTED_CHARS => format!("with {inputs}, `{name}`"),
            _ => format!("for some input, `{name}`"),
        }
    }
}
