//! Which unit is proved when, on which thread and with how much effort. No answer depends on the threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use abs::program::{Definition, FunctionId, Program, UnitKind};
use smt::Solver;

use crate::analysis::Analysis;
use crate::cache::Cache;
use crate::decide::{self, Theory};
use crate::logic::{Logic, Recursion};
use crate::oracle::Oracle;
use crate::outcome::{Reason, Status};
use crate::proof::Unit;
use crate::run::Run;
use crate::strategy::Modular;

/// Follows a proof as it goes. It is called on the thread that asked for the proof.
pub trait Observer {
    /// Gets each unit as soon as it is decided.
    fn finished(&mut self, _unit: &Unit) {}

    /// Whether a unit on which the solver gave up is known to be false, so that more effort is wasted.
    fn is_refuted(&mut self, _unit: &Unit) -> bool {
        false
    }
}

impl Observer for () {}

/// What the proofs of all units read.
pub struct Setting<'p> {
    pub analysis: &'p Analysis<'p>,
    pub recursions: &'p [Recursion],
    pub theory: Theory,
}

#[derive(Clone, Copy)]
struct Effort {
    insists: bool,
    /// What one unit may waste.
    allowance: u64,
}

/// One try at a unit.
struct Trial {
    index: usize,
    unit: Unit,
    /// The answers that it adds.
    cache: Cache,
    wasted: u64,
    ran_short: bool,
    queries_sent: usize,
}

impl Trial {
    fn may_gain_by_more(&self) -> bool {
        let mut open = self.unit.obligations.iter().filter(|it| !it.status.is_proved()).peekable();
        open.peek().is_some()
            && (self.ran_short || open.all(|it| it.status == Status::GaveUp(Reason::Resources)))
    }
}

impl Setting<'_> {
    fn try_unit(
        &self,
        index: usize,
        effort: Effort,
        solver: &mut dyn Solver,
        known: &Cache,
    ) -> Trial {
        let (unit, mut cache) = (&self.analysis.program.units[index], Cache::default());
        let mut oracle = Oracle::new(solver, &mut cache).also_reading(known);
        oracle.allow(effort.allowance);
        let run = Run::execute(Logic::new(self.analysis, self.recursions), unit, &Modular);
        let unit = decide::decide(run, unit, &self.theory, &mut oracle, effort.insists);
        let Oracle { wasted, ran_short, queries_sent, .. } = oracle;
        Trial { index, unit, cache, wasted, ran_short, queries_sent }
    }
}

pub struct Schedule<'a, 'p> {
    pub setting: Setting<'p>,
    pub solver: &'a mut dyn Solver,
    pub cache: &'a mut Cache,
    pub observer: &'a mut dyn Observer,
    pub queries_sent: usize,
}

fn lemma(program: &Program, index: usize) -> Option<FunctionId> {
    match program.units[index].kind {
        UnitKind::Function(id) if matches!(program[id].definition, Definition::Lemma(_)) => {
            Some(id)
        }
        _ => None,
    }
}

impl Schedule<'_, '_> {
    /// The units, in the program's order. They share `allowance`.
    pub fn prove_all(&mut self, allowance: u64) -> Vec<Unit> {
        let program = self.setting.analysis.program;
        let (lemmas, others): (Vec<_>, Vec<_>) =
            (0..program.units.len()).partition(|&it| lemma(program, it).is_some());
        let (mut done, mut left) = (Vec::new(), allowance);
        // Those that follow may need a lemma, so it gets all its tries at once.
        for index in lemmas {
            let trial =
                self.prove_lemma(index, (left / 2).max(allowance / program.units.len() as u64));
            left = left.saturating_sub(trial.wasted);
            done.push(trial);
        }
        left = left.max(allowance / 2);
        // A hard unit comes again after all others, so that it holds up none.
        let mut waiting = others;
        for insists in [false, true] {
            let effort = Effort { insists, allowance: left / waiting.len().max(1) as u64 };
            let (decided, hard) = self.round(&waiting, effort);
            left = left.saturating_sub(decided.iter().map(|it| it.wasted).sum());
            done.extend(decided);
            waiting = hard;
        }
        done.sort_by_key(|it| it.index);
        done.into_iter().map(|it| it.unit).collect()
    }

    fn prove_lemma(&mut self, index: usize, allowance: u64) -> Trial {
        let effort = Effort { insists: true, allowance };
        let mut trial = self.setting.try_unit(index, effort, self.solver, self.cache);
        self.keep_answers(&mut trial);
        if let Some(id) =
            lemma(self.setting.analysis.program, index).filter(|_| trial.unit.is_proved())
        {
            let mut attempts = trial.unit.evidence.attempts.iter().flatten();
            self.setting.theory.add_lemma(id, attempts.all(|attempt| attempt.is_direct));
        }
        self.observer.finished(&trial.unit);
        trial
    }

    /// Tries each unit once, on any thread. Returns those that are decided, and those that are hard.
    ///
    /// No unit sees the answers that another of the round has got, since that would depend on timing.
    fn round(&mut self, indices: &[usize], effort: Effort) -> (Vec<Trial>, Vec<usize>) {
        let (setting, known, next) = (&self.setting, &*self.cache, AtomicUsize::new(0));
        let try_next = |solver: &mut dyn Solver| {
            let index = *indices.get(next.fetch_add(1, Ordering::Relaxed))?;
            Some(setting.try_unit(index, effort, solver, known))
        };
        let (mut trials, observer) = (Vec::new(), &mut *self.observer);
        let mut note = |trial: Trial| {
            let is_hard =
                !effort.insists && trial.may_gain_by_more() && !observer.is_refuted(&trial.unit);
            if !is_hard {
                observer.finished(&trial.unit);
            }
            trials.push((trial, is_hard));
        };
        match self.solver.crew().filter(|_| indices.len() > 1) {
            None => std::iter::from_fn(|| try_next(self.solver)).for_each(&mut note),
            Some(crew) => {
                let (sender, receiver) = mpsc::channel();
                let theirs = move |solver: &mut dyn Solver| {
                    std::iter::from_fn(|| try_next(solver)).for_each(|it| _ = sender.send(it));
                };
                let mut own = || {
                    while let Some(trial) = try_next(self.solver) {
                        note(trial);
                        receiver.try_iter().for_each(&mut note);
                    }
                };
                crew.work(indices.len() - 1, &theirs, &mut own);
                receiver.try_iter().for_each(&mut note);
            }
        }
        trials.sort_by_key(|(trial, _)| trial.index);
        trials.iter_mut().for_each(|(trial, _)| self.keep_answers(trial));
        let (hard, decided): (Vec<_>, Vec<_>) = trials.into_iter().partition(|it| it.1);
        (decided.into_iter().map(|it| it.0).collect(), hard.iter().map(|it| it.0.index).collect())
    }

    fn keep_answers(&mut self, trial: &mut Trial) {
        self.cache.absorb(std::mem::take(&mut trial.cache));
        self.queries_sent += trial.queries_sent;
    }
}
