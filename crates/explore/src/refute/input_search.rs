//! Trying one start after another, within a budget.

use std::rc::Rc;

use c::{Check, FunctionId};

use report::Bytes;

use super::guided::Guide;
use super::starts::{Starts, smallest};
use super::subject::{Claim, Subject};
use super::typing::{Opening, openings};
use super::{BRIEF_TYPING_WORK, BRIEF_WORK, Effort, ONLY_RUN_WORK, Question, RUN_WORK};
use crate::gauges::Gauges;
use crate::machine::{Halt, Machine, Monitor, Monitored};
use crate::search::{Cut, Findings, Goal, Limits, Path, search};
use crate::start::{Inputs, StartState, command_line};
use crate::violation::Violation;

const MOST_FAILURES: usize = 24;

/// Small starts come before the solver's, whose numbers tend to be large.
const ATTEMPTS_BEFORE_HINTS: u32 = 24;

/// The operations for a hint, for shrinking a failure, and for finding a second failure.
const EXTRA_WORK: u64 = 500_000;

/// Shrinking may take as long as so many runs like the one that failed, and at most this long.
const SHRINKING_RUNS: u64 = 40;
const MOST_SHRINKING_WORK: u64 = 4_000_000;
/// The random starts that come before each lot of openings.
const ATTEMPTS_BEFORE_OPENINGS: [u32; 3] = [0, 12, 40];
/// What the openings may take beside the budget of the search.
const OPENING_WORK: u64 = 12_000_000;

pub struct Failure {
    pub violation: Violation,
    pub inputs: Inputs,
    pub path: Path,
    /// What it took to find from that start.
    work: u64,
}

pub struct InputSearch<'h> {
    pub subject: &'h Subject<'h>,
    pub question: &'h Question,
    pub effort: Effort,
    /// Counts all the work.
    pub meter: Machine<'h>,
    deadline: u64,
    /// The deadline for the first failure.
    patience: u64,
    failures: Vec<Failure>,
    /// What the next start may take. It grows for as long as no search has come to its end.
    pub allowance: u64,
    any_ended: bool,
    opening_work: u64,
}

impl<'h> InputSearch<'h> {
    pub fn new(
        subject: &'h Subject<'h>,
        question: &'h Question,
        work: u64,
        effort: Effort,
    ) -> InputSearch<'h> {
        // Small starts alone, however many, find less in such a unit than its brief search does.
        let effort = if effort == Effort::Usual && subject.typing.is_needed() {
            Effort::Brief
        } else {
            effort
        };
        let meter = Machine::new(subject.code, None);
        InputSearch {
            subject,
            question,
            meter,
            effort,
            deadline: if let Effort::Deep(most) = effort { most } else { work },
            patience: match effort {
                Effort::Brief if subject.typing.is_needed() => BRIEF_TYPING_WORK,
                Effort::Brief => BRIEF_WORK,
                Effort::Usual | Effort::Deep(_) => u64::MAX,
            },
            failures: Vec::new(),
            allowance: RUN_WORK,
            any_ended: false,
            opening_work: 0,
        }
    }

    /// The failures, and the work that they took.
    pub fn run(mut self) -> (Vec<Failure>, u64) {
        match self.only_start() {
            Some(_) if matches!(self.effort, Effort::Deep(_)) => {}
            Some(inputs) => {
                self.deadline = ONLY_RUN_WORK;
                if let Some(initial) = self.subject.admitted(&self.meter, &inputs) {
                    self.try_start(&inputs, &initial, ONLY_RUN_WORK, None);
                }
            }
            None => {
                self.try_all();
                let failures = std::mem::take(&mut self.failures);
                self.failures = failures.into_iter().map(|failure| self.shrunk(failure)).collect();
            }
        }
        (self.failures, self.meter.work())
    }

    /// The violations that runs from one start commit, and the work that they took. None if the start
    /// does not fit, or its runs take too long.
    pub fn run_from(mut self, inputs: &Inputs) -> (Option<Vec<Violation>>, u64) {
        let initial = self.subject.admitted(&self.meter, inputs);
        let is_cut = initial.is_none_or(|it| self.try_start(inputs, &it, self.work_left(), None));
        ((!is_cut).then(|| self.known()), self.meter.work())
    }

    fn try_all(&mut self) {
        match self.effort {
            Effort::Usual => return self.try_many(),
            Effort::Brief => {
                let later = self.patience / 2;
                self.patience -= later;
                self.try_many();
                self.patience += later;
            }
            Effort::Deep(_) => {
                let mut starts = Starts::new(self.subject, &[]);
                let [_, filling, _] = openings(&self.subject.typing, true);
                self.try_openings(&mut starts, filling);
            }
        }
        if let Claim::Function(unit) = self.subject.claim
            && self.failures.is_empty()
        {
            Guide::new(self, unit).run();
        }
    }

    pub fn work_left(&self) -> u64 {
        self.deadline().saturating_sub(self.meter.work())
    }

    pub fn has_failures(&self) -> bool {
        !self.failures.is_empty()
    }

    pub fn known(&self) -> Vec<Violation> {
        self.failures.iter().map(|failure| failure.violation).collect()
    }

    pub fn machine(
        &self,
        unit: FunctionId,
        initial: &StartState,
        monitored: Monitored,
    ) -> Machine<'h> {
        let monitor = Monitor::new(unit, initial, self.question.check_overflow, monitored);
        let mut machine = Machine::new(self.subject.code, Some(monitor));
        machine.allocation_may_fail = self.question.check_malloc;
        machine.input_may_fail = self.question.check_input;
        machine
    }

    fn deadline(&self) -> u64 {
        let patience = if self.failures.is_empty() { self.patience } else { u64::MAX };
        self.deadline.min(patience) + self.opening_work
    }

    fn only_start(&self) -> Option<Inputs> {
        match &self.subject.parameters[..] {
            _ if self.subject.reads_input || !self.subject.choosers.is_empty() => None,
            all @ [_, _, ..] if self.subject.is_main() => command_line(self.subject.code, all, &[]),
            [] if self.subject.globals.is_empty() => Some(Inputs::default()),
            _ => None,
        }
    }

    pub fn is_over(&self) -> bool {
        let breaks = |doubt: &source::Span, Failure { violation, .. }: &Failure| {
            [violation.clause, violation.site]
                .iter()
                .chain(&violation.other)
                .any(|span| span == doubt)
        };
        let is_broken = |doubt| {
            let owed = self.question.doubts.iter().filter(|&it| it == doubt).count();
            self.failures.iter().filter(|failure| breaks(doubt, failure)).count() >= owed
        };
        let is_lemma = matches!(self.subject.claim, Claim::Lemma(..));
        self.meter.work() > self.deadline()
            || self.failures.len() >= MOST_FAILURES
            || (!self.failures.is_empty()
                && (is_lemma || self.question.doubts.iter().all(is_broken)))
    }

    fn try_many(&mut self) {
        let mut starts = Starts::new(self.subject, &self.question.hints);
        let mut lots = openings(&self.subject.typing, false);
        for attempt in 0.. {
            for (lot, due) in lots.iter_mut().zip(ATTEMPTS_BEFORE_OPENINGS) {
                if attempt >= due || self.meter.work() > self.deadline() / 2 + self.opening_work {
                    self.try_openings(&mut starts, std::mem::take(lot));
                }
            }
            // The hints get their turn even if the first starts take long.
            let is_time =
                attempt >= ATTEMPTS_BEFORE_HINTS || self.meter.work() > self.deadline() / 4;
            let (inputs, is_hint) = starts.propose(attempt, is_time);
            if let Some((inputs, initial)) = starts.admit(&self.meter, inputs, is_hint) {
                let generous = is_hint || attempt % 64 == 63;
                self.try_start(
                    &inputs,
                    &initial,
                    if generous { self.allowance.max(EXTRA_WORK) } else { self.allowance },
                    None,
                );
            }
            if self.is_over() || starts.are_exhausted() {
                return;
            }
        }
    }

    /// Their work is not taken from the other starts.
    fn try_openings(&mut self, starts: &mut Starts, openings: Vec<Opening>) {
        for Opening { choices, work } in openings {
            let work = (RUN_WORK + work).min(OPENING_WORK.saturating_sub(self.opening_work));
            if work == 0 || (self.has_failures() && self.is_over()) {
                return;
            }
            let (inputs, before) = (starts.typed(choices), self.meter.work());
            let Some((inputs, initial)) = starts.admit(&self.meter, inputs, false) else {
                continue;
            };
            self.opening_work += work;
            self.try_start(&inputs, &initial, work, None);
            self.opening_work = self.opening_work - work + (self.meter.work() - before);
        }
    }

    /// The start with the `text` that a run had typed for it, if that leads to the same violation.
    fn as_typed(
        &self,
        inputs: &Inputs,
        text: &[u8],
        violation: Violation,
        work: u64,
    ) -> Option<(Inputs, Path)> {
        let mut inputs = Inputs { vocabulary: None, ..inputs.clone() };
        let is_own =
            |site| self.subject.choosers.iter().any(|it| it.site == site && it.typed.is_none());
        inputs.choices.retain(|it| is_own(it.site));
        let is_open = text.last().is_some_and(|&last| last != b'\n');
        let texts = is_open.then(|| [text, b"\n"].concat()).into_iter().chain([text.to_vec()]);
        texts.into_iter().find_map(|text| {
            let inputs = Inputs { stdin: Bytes::from(text), ..inputs.clone() };
            let path = self.commits(&inputs, violation, &mut Vec::new(), work)?;
            Some((inputs, path))
        })
    }

    /// A run from this start that commits the violation. `others` gathers those that were in its way.
    fn commits(
        &self,
        inputs: &Inputs,
        violation: Violation,
        others: &mut Vec<Violation>,
        work: u64,
    ) -> Option<Path> {
        let initial = self.subject.admitted(&self.meter, inputs)?;
        loop {
            let mut findings = self.test(&initial, Monitored::Only(violation), others, work, None);
            match findings.faults.pop_first()? {
                (other, _) if other != violation => others.push(other),
                (_, path) => return Some(path),
            }
        }
    }

    /// Finds one new violation after another that runs from this start commit. It tells whether
    /// the work was too little.
    pub fn try_start(
        &mut self,
        inputs: &Inputs,
        initial: &StartState,
        work: u64,
        gauges: Option<&Rc<Gauges>>,
    ) -> bool {
        loop {
            let (known, before) = (self.known(), self.meter.work());
            let (monitored, work) = (Monitored::AllBut(known.clone()), work.min(self.work_left()));
            let mut findings = self.test(initial, monitored, &known, work, gauges);
            let is_cut = findings.cut == Some(Cut::Work);
            self.any_ended |= !is_cut;
            if !self.any_ended {
                self.allowance = ONLY_RUN_WORK.min(2 * self.allowance);
            }
            let Some((violation, path)) = findings.faults.pop_first() else { return is_cut };
            let work = self.meter.work() - before;
            let found = match inputs.vocabulary {
                Some(_) => self.as_typed(inputs, &findings.input, violation, 2 * work + RUN_WORK),
                None => Some((inputs.clone(), path)),
            };
            let Some((inputs, path)) = found else { return false };
            if self.failures.is_empty() && !matches!(self.effort, Effort::Deep(_)) {
                self.deadline = self.deadline.min(2 * self.meter.work() + EXTRA_WORK);
            }
            self.failures.push(Failure { violation, inputs, path, work });
            if self.is_over() {
                return false;
            }
        }
    }

    fn test(
        &self,
        initial: &StartState,
        monitored: Monitored,
        known: &[Violation],
        work: u64,
        gauges: Option<&Rc<Gauges>>,
    ) -> Findings {
        match self.subject.claim {
            Claim::Function(unit) => self.search(unit, initial, monitored, known, work, gauges),
            Claim::Behaviors(unit) => self.enter(unit, initial, monitored),
            Claim::Lemma(fact, conclusion) => {
                let mut findings = Findings::default();
                if self.subject.ask(&self.meter, initial, |evaluator| evaluator.truth(conclusion))
                    == Some(false)
                {
                    findings.faults.insert(
                        Violation::at(Check::Lemma, fact.clause.span, fact.clause.span),
                        Path::default(),
                    );
                }
                findings
            }
        }
    }

    /// Takes only the first step of a call, which checks its sets of behaviors.
    fn enter(&self, unit: FunctionId, initial: &StartState, monitored: Monitored) -> Findings {
        let (machine, mut findings) = (self.machine(unit, initial, monitored), Findings::default());
        let start = machine.start(unit, &initial.arguments, initial.memory.clone());
        if let Err(halt) = start.and_then(|mut state| machine.step(&mut state, 0))
            && let Halt::Fault(violation) = *halt
        {
            findings.faults.insert(violation, Path::default());
        }
        self.meter.charge(100 + machine.work());
        findings
    }

    fn search(
        &self,
        unit: FunctionId,
        initial: &StartState,
        monitored: Monitored,
        known: &[Violation],
        work: u64,
        gauges: Option<&Rc<Gauges>>,
    ) -> Findings {
        let mut machine = self.machine(unit, initial, monitored);
        machine.gauges = gauges.cloned();
        let Ok(state) = machine.start(unit, &initial.arguments, initial.memory.clone()) else {
            return Findings::default();
        };
        let findings =
            search(&machine, &state, Limits { work, ..Limits::default() }, Goal::FaultBut(known));
        self.meter.charge(100 + machine.work());
        findings
    }

    fn shrunk(&self, Failure { violation, inputs, mut path, work }: Failure) -> Failure {
        let slack = if self.subject.choosers.is_empty() { RUN_WORK } else { RUN_WORK / 20 };
        let allowed = (SHRINKING_RUNS * work).clamp(EXTRA_WORK, MOST_SHRINKING_WORK);
        let (deadline, mut others) = (self.meter.work() + allowed, Vec::new());
        let still_fails = |inputs: &Inputs| {
            // A smaller start may well run for ever.
            let left = deadline.checked_sub(self.meter.work())?.min(2 * work + slack);
            self.meter.charge(inputs.stdin.as_slice().len() as u64);
            Some(self.commits(inputs, violation, &mut others, left).map(|run| path = run).is_some())
        };
        let inputs = smallest(self.subject, inputs, still_fails);
        Failure { violation, inputs, path, work }
    }
}
