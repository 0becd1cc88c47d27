//! One run from left to right, which stops at each of the places.

use c::{CutPoint, FunctionId, LogicType, Term};

use super::{Observed, Sample};
use crate::code::{Action, Code};
use crate::machine::{Machine, Monitor, Monitored};
use crate::memory::{Memory, Value};
use crate::spec::{Environment, Evaluator};
use crate::start::StartState;
use crate::state::{Role, State};

/// The steps of straight code between two looks at the limit on work.
const STRETCH: u64 = 1 << 10;

/// The terms that the value of one term may take.
const FUEL: u64 = 4_000;

pub struct Tour<'t> {
    pub code: &'t Code<'t>,
    pub unit: FunctionId,
    pub places: &'t [Observed],
}

pub struct Visit<'v> {
    code: &'v Code<'v>,
    environment: Environment<'v>,
}

impl Visit<'_> {
    /// With the work that it took.
    pub fn values_of(&self, terms: &[Term]) -> (Sample, u64) {
        let mut work = 0;
        let value = |term: &Term| {
            let mut evaluator = Evaluator::new(&self.code.layout, self.environment).fuelled(FUEL);
            evaluator.is_guessing = true;
            let value = match term.ty {
                LogicType::Bool => evaluator.truth(term).map(i128::from),
                LogicType::Integer | LogicType::C(_) => evaluator.integer(term),
                LogicType::Real => None,
            };
            work += evaluator.work();
            value
        };
        (terms.iter().map(value).collect(), work)
    }
}

/// What a run shows to whoever follows it.
enum Stop {
    Entry,
    /// At the place with this number.
    At(usize),
}

impl Tour<'_> {
    /// How often each place is visited, and whether the run was cut short.
    pub fn count(&self, initial: &StartState, meter: &Machine, work: u64) -> (Vec<u64>, bool) {
        let mut visits = vec![0; self.places.len()];
        let machine = self.machine(initial);
        self.walk(&machine, initial, |_, stop| {
            if let Some(Stop::At(place)) = stop {
                visits[place] += 1;
            }
            machine.work() < work
        });
        meter.charge(40 + machine.work());
        (visits, machine.work() >= work)
    }

    /// Shows the visits that are `wanted` of each place, which lists the latest first.
    pub fn sample(
        &self,
        initial: &StartState,
        mut wanted: Vec<Vec<u64>>,
        mut look: impl FnMut(usize, Visit),
    ) {
        let (code, machine) = (self.code, self.machine(initial));
        let mut left: usize = wanted.iter().map(Vec::len).sum();
        let mut visits = vec![0; self.places.len()];
        // For each call in progress whose return is observed.
        let mut entries: Vec<Option<(Vec<Value>, Memory)>> = Vec::new();
        self.walk(&machine, initial, |state, stop| {
            let (frame, depth) = (state.top(), state.frames.len() - 1);
            match stop {
                None => {}
                Some(Stop::Entry) => {
                    let is_observed = self.numbers(CutPoint::Return(frame.function)).count() > 0;
                    entries.resize(depth, None);
                    entries.push(
                        is_observed.then(|| (machine.arguments(state), state.memory.clone())),
                    );
                }
                Some(Stop::At(place)) => {
                    visits[place] += 1;
                    if wanted[place].pop_if(|next| *next + 1 == visits[place]).is_none() {
                        return true;
                    }
                    left -= 1;
                    match (&frame.instruction(code).action, entries.get(depth)) {
                        (Action::Return(result), Some(Some((arguments, memory)))) => {
                            let result = frame.value(result);
                            let environment = Environment::of(memory)
                                .calling(&code.program[frame.function], arguments)
                                .leaving(&state.memory, &result);
                            look(place, Visit { code, environment });
                        }
                        _ => look(place, Visit { code, environment: Environment::inside(state) }),
                    }
                }
            }
            left > 0
        });
    }

    fn machine(&self, initial: &StartState) -> Machine<'_> {
        let monitor = Monitor::new(self.unit, initial, true, Monitored::AllBut(Vec::new()));
        Machine::new(self.code, Some(monitor))
    }

    fn numbers(&self, at: CutPoint) -> impl Iterator<Item = usize> {
        (0..self.places.len()).filter(move |&number| self.places[number].at == at)
    }

    /// Runs until anything goes wrong, or `goes_on` says no.
    fn walk(
        &self,
        machine: &Machine,
        initial: &StartState,
        mut goes_on: impl FnMut(&State, Option<Stop>) -> bool,
    ) {
        let Ok(mut state) = machine.start(self.unit, &initial.arguments, initial.memory.clone())
        else {
            return;
        };
        while goes_on(&state, None) {
            if machine.run_straight(&mut state, STRETCH) {
                continue;
            }
            let frame = state.top();
            let action = (!frame.is_evaluating()).then(|| &frame.instruction(self.code).action);
            let (before, after) = match action {
                Some(Action::Head { repeated, .. }) => (None, Some(CutPoint::Loop(repeated.id))),
                Some(&Action::Record(c::State::Label(id))) => (Some(CutPoint::Label(id)), None),
                Some(Action::Return(_)) => (Some(CutPoint::Return(frame.function)), None),
                _ => (None, None),
            };
            if let Some(Action::Enter) = action {
                goes_on(&state, Some(Stop::Entry));
                // The annotations of a callee hold in its runs too, whoever owes them.
                if state.top().role == Role::Opaque {
                    state.top_mut().role = Role::Inlined;
                }
            }
            let mut stop_at = |state: &State, at: Option<CutPoint>| {
                for place in at.into_iter().flat_map(|at| self.numbers(at)) {
                    goes_on(state, Some(Stop::At(place)));
                }
            };
            stop_at(&state, before);
            let chosen = machine.default_move(&state);
            let progress = machine.step(&mut state, chosen);
            // The step at a head only keeps the states that its terms may look back at.
            stop_at(&state, after);
            if progress.is_err() {
                return;
            }
        }
    }
}
