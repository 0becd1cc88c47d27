//! The call that is explored, and the ways in which it ends.

use report::protocol::Ask;
use report::{
    Bytes, Exploration, FunctionOutline, Invocation, Outcome, Place, ReasonKind, Run, Streams,
    UndefinedRun, UnfinishedRun, Unit, Verdict,
};

use super::answers::Topic;
use super::console::Adjustment;
use super::labels::{self, Label};
use super::{State, arguments};

/// Runs this short are put side by side without being asked for.
const SHORT_RUN: usize = 16;

/// The ids of the field where a run waits for input, and of the heading above the endings.
pub const PROMPT: &str = "next-line";
pub const HEADLINE: &str = "explored";
/// The sections that draw more of a long output start with this. That is slow, so each answer closes them.
pub const MORE_TEXT: &str = "more text";

#[derive(Debug, Default)]
pub struct Exploring {
    /// The user has been in Explore since they were last in Results, so Steps shows that call.
    pub is_followed: bool,
    /// The words for `main`, as they were typed.
    pub command_line: String,
    /// Of each ending in the last answer.
    pub labels: Vec<Label>,
    /// The next answer replies to what was typed at the prompt, and takes the keyboard's focus.
    is_prompted: bool,
}

pub struct Call<'a> {
    pub function: &'a FunctionOutline,
    pub args: Vec<String>,
}

/// It is `main(argc, argv)`.
pub fn takes_words(function: &FunctionOutline) -> bool {
    function.name == "main" && function.parameters.len() >= 2
}

#[derive(Clone, Copy)]
pub enum Ending<'a> {
    Undefined(&'a UndefinedRun),
    Outcome(&'a Outcome),
    Unfinished(&'a UnfinishedRun),
}

impl<'a> Ending<'a> {
    /// Links count the endings in this order.
    pub fn all(exploration: &'a Exploration) -> Vec<Ending<'a>> {
        let undefined = exploration.undefined.iter().map(Ending::Undefined);
        let outcomes = exploration.outcomes.iter().map(Ending::Outcome);
        let unfinished = exploration.unfinished.iter().map(Ending::Unfinished);
        undefined.chain(outcomes).chain(unfinished).collect()
    }

    pub fn run(self) -> &'a Run {
        match self {
            Ending::Undefined(undefined) => &undefined.run,
            Ending::Outcome(outcome) => &outcome.run,
            Ending::Unfinished(unfinished) => &unfinished.run,
        }
    }

    pub fn streams(self) -> &'a Streams {
        match self {
            Ending::Undefined(undefined) => &undefined.streams,
            Ending::Outcome(outcome) => &outcome.streams,
            Ending::Unfinished(unfinished) => &unfinished.streams,
        }
    }

    /// The call at which the run has stopped, to wait for input.
    pub fn waits_at(self) -> Option<&'a Place> {
        let waits = matches!(self, Ending::Outcome(it) if it.ended_by.as_deref() == Some("input"));
        self.streams().wants_input.as_ref().filter(|_| waits)
    }

    fn is_short(self) -> bool {
        match self {
            Ending::Undefined(undefined) => undefined.steps.len() <= SHORT_RUN,
            Ending::Outcome(outcome) => outcome.steps.len() <= SHORT_RUN,
            Ending::Unfinished(_) => false,
        }
    }
}

impl State {
    /// The function that the user chose, else `main`, else the last one, which may call the rest.
    pub fn call(&self) -> Option<Call<'_>> {
        let functions = &self.outline()?.value.functions;
        let named = |name: &str| functions.iter().find(|function| function.name == name);
        let chosen = self.focus.entry.as_deref().and_then(named);
        let function = chosen.or_else(|| named("main")).or(functions.last())?;
        let mut args = self.focus.args.clone();
        if !takes_words(function) {
            args.resize(function.parameters.len(), "1".to_owned());
        }
        Some(Call { function, args })
    }

    pub(super) fn invocation(&self) -> Option<Invocation> {
        let (Call { function, args }, setting) = (self.call()?, &self.document.setting);
        Some(Invocation {
            entry: function.name.clone(),
            args,
            stdin: Bytes::Text(setting.input()),
            check_malloc: setting.check_malloc,
            waits: !setting.eof,
        })
    }

    /// What the exploration on show is about.
    pub fn explored(&self) -> Option<&Invocation> {
        match &self.answers[Topic::Explore].answered()?.ask {
            Ask::Explore(invocation) => Some(invocation),
            _ => None,
        }
    }

    pub fn command_line(&self) -> String {
        let (typed, args) = (&self.exploring.command_line, &self.focus.args);
        if arguments::words(typed) == *args { typed.clone() } else { arguments::command_line(args) }
    }

    /// The indices of the endings that stand side by side.
    pub fn compared(&self) -> Option<(usize, usize)> {
        let endings = Ending::all(self.exploration()?.value);
        let first_two = endings.get(..2)?.iter().all(|it| it.is_short()).then_some((0, 1));
        let chosen = self.focus.compared.filter(|&(left, right)| left.max(right) < endings.len());
        chosen.or(first_two)
    }

    /// The run that Steps opens on, when the user has not picked one.
    pub(super) fn run_worth_seeing(&self) -> Option<&Run> {
        let report = self.current_report().filter(|_| !self.exploring.is_followed);
        let units = report.into_iter().flat_map(|report| &report.units);
        let mut obligations = units.flat_map(|unit| &unit.obligations);
        let broken = obligations.find_map(|owed| owed.counterexample.as_ref()?.run.as_ref());
        broken.or_else(|| {
            let is_this_call = self.explored() == self.invocation().as_ref();
            let found = self.exploration()?.if_current().filter(|_| is_this_call)?;
            Some(Ending::all(found).first()?.run())
        })
    }

    pub fn is_better_run(&self) -> bool {
        self.document.is_c() && (self.is_plain_program() || self.is_beyond_the_prover())
    }

    /// A student would take a refuted helper for a fault of the whole program.
    pub fn refutes_only_helpers(&self) -> bool {
        let spares_main = |unit: &Unit| unit.name == "main" && unit.verdict != Verdict::Refuted;
        let report = self.current_report().filter(|report| report.verdict == Verdict::Refuted);
        report.is_some_and(|report| report.units.iter().any(spares_main)) && self.is_plain_program()
    }

    /// The text has a `main`, and no annotation.
    fn is_plain_program(&self) -> bool {
        let units = self.report().map_or(&[][..], |shown| &shown.value.units);
        let functions = self.outline().map_or(&[][..], |shown| &shown.value.functions);
        let has_main = units.iter().any(|unit| unit.name == "main")
            || functions.iter().any(|function| function.name == "main");
        let claims = ["/*@", "//@"].iter().any(|mark| self.document.text.contains(mark));
        has_main && !claims
    }

    fn is_beyond_the_prover(&self) -> bool {
        let report = self.current_report().filter(|report| report.verdict == Verdict::Unknown);
        let units = report.into_iter().flat_map(|report| &report.units);
        let mut reasons = units.flat_map(|unit| &unit.obligations).flat_map(|owed| &owed.reason);
        reasons.any(|reason| reason.kind == ReasonKind::Unsupported)
    }

    pub(super) fn adjust(&mut self, adjustment: Adjustment) {
        self.exploring.is_prompted = matches!(adjustment, Adjustment::Line(_) | Adjustment::End(_));
        self.document.setting.adjust(adjustment);
        self.changed = true;
        self.focus.forget_answers();
    }

    pub(super) fn take_in_exploration(&mut self) {
        let is_prompted = std::mem::take(&mut self.exploring.is_prompted);
        self.sections.retain(|name, _| !name.starts_with(MORE_TEXT));
        let Some(shown) = self.exploration() else { return };
        let endings = Ending::all(shown.value);
        let waits = endings.iter().any(|ending| ending.waits_at().is_some());
        self.exploring.labels = labels::of(&endings);
        if is_prompted {
            self.attention = Some(if waits { PROMPT } else { HEADLINE }.to_owned());
        }
    }
}
