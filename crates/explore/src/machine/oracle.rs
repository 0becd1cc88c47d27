//! Calls to a function that has only a contract. It does one of a few things that have been checked
//! against that contract; if none is found, the run stops.

use c::{Contract, Function, Type};
use fastrand::Rng;

use super::{Halt, Machine, Move, Obstacle, halt};
use crate::memory::Memory;
use crate::spec::{Clues, Environment, Evaluator, Source};
use crate::state::State;
use crate::value::Value;

const MOST_ANSWERS: usize = 5;
const ATTEMPTS: usize = 60;
const MOST_CELLS: usize = 64;

#[derive(Clone)]
pub struct Answer {
    result: Vec<Value>,
    memory: Memory,
}

/// A cell that the callee may set, and its type.
type Free<'t> = (Source, &'t Type);

struct Call<'s> {
    function: &'s Function,
    contract: &'s Contract,
    entry: Environment<'s>,
}

impl Answer {
    fn value(&self, ty: &Type) -> Value {
        Value::from_cells(self.result.iter().cloned(), ty.is_scalar() || *ty == Type::Void)
    }

    fn get(&self, cell: Source) -> Option<&Value> {
        match cell {
            Source::Memory(address) => self.memory.get(address),
            Source::Result(offset) => self.result.get(offset as usize),
            Source::Parameter(..) | Source::Bound(_) => None,
        }
    }

    fn set(&mut self, cell: Source, value: Value) {
        match cell {
            Source::Memory(address) => self.memory.set(address, value),
            Source::Result(offset) => self.result[offset as usize] = value,
            Source::Parameter(..) | Source::Bound(_) => {}
        }
    }
}

impl Machine<'_> {
    pub(super) fn answer(&self, state: &mut State, chosen: Move) -> Result<Value, Box<Halt>> {
        let function = state.top().function;
        let Some(answer) = self.answers(state).into_iter().nth(chosen as usize) else {
            return halt(Halt::Stuck(Obstacle::NoBody(function)));
        };
        let result = answer.value(&self.code.program[function].result);
        state.memory = answer.memory;
        Ok(result)
    }

    /// The result of each answer, for showing.
    pub fn answer_result(&self, state: &State, chosen: Move) -> Option<Value> {
        let ty = &self.code.program[state.top().function].result;
        self.answers(state).get(chosen as usize).map(|answer| answer.value(ty))
    }

    pub(super) fn answers(&self, state: &State) -> Vec<Answer> {
        let frame = state.top();
        let function = &self.code.program[frame.function];
        let Some(contract) = function.contract.as_ref().filter(|_| self.code.annotated) else {
            return Vec::new();
        };
        let argument = |&id: &c::VarId| {
            state.read(frame, self.cells_of(frame, id), self.code.program[id].ty.is_scalar())
        };
        let arguments: Vec<Value> = function.parameters.iter().map(argument).collect();
        let call = Call {
            function,
            contract,
            entry: Environment::of(&state.memory).calling(function, &arguments),
        };
        self.free_cells(&call).map_or_else(Vec::new, |free| self.search(&call, &free, &arguments))
    }

    /// None unless the call certainly meets the contract, and what it may assign is known.
    fn free_cells<'s>(&'s self, call: &Call<'s>) -> Option<Vec<Free<'s>>> {
        let layout = &self.code.layout;
        let mut assigned: Option<Vec<Free>> = None;
        for case in call.contract.all_behaviors() {
            if !self.ask(call.entry, |evaluator| evaluator.applies(case))? {
                continue;
            }
            self.ask(call.entry, |evaluator| evaluator.all(&case.requires)).filter(|&met| met)?;
            let Some(assigns) = &case.assigns else { continue };
            let mut cells = Vec::new();
            for locations in &assigns.locations {
                let region = self.ask(call.entry, |evaluator| evaluator.region(locations))?;
                let size = layout.cells(&locations.ty).max(1);
                let typed = |(count, address)| {
                    (Source::Memory(address), layout.scalar_at(&locations.ty, count % size))
                };
                let is_mutable =
                    |(count, _): &(u32, u32)| !layout.is_const_cell(&locations.ty, count % size);
                cells.extend(
                    (0..).zip(region.writable_cells(MOST_CELLS)?).filter(is_mutable).map(typed),
                );
            }
            cells.retain(|cell| assigned.as_ref().is_none_or(|allowed| allowed.contains(cell)));
            assigned = Some(cells);
        }
        // With no `assigns`, there is no telling which uninitialised objects it is meant to fill.
        let takes_pointer = call.entry.arguments.iter().flat_map(Value::cells).any(|cell| {
            matches!(cell, Value::Pointer(pointer) if pointer.writable && pointer.object >= layout.static_cells)
        });
        let mut free = assigned.or((!takes_pointer).then(Vec::new))?;
        let result = &call.function.result;
        free.extend(
            (0..layout.cells(result))
                .map(|cell| (Source::Result(cell), layout.scalar_at(result, cell))),
        );
        (free.len() <= MOST_CELLS).then_some(free)
    }

    fn search(&self, call: &Call, free: &[Free], arguments: &[Value]) -> Vec<Answer> {
        let result = vec![Value::ZERO; self.code.layout.cells(&call.function.result) as usize];
        let mut trial = Answer { result, memory: call.entry.memory.clone() };
        for &(cell, _) in free {
            if trial.get(cell) == Some(&Value::Unset) {
                trial.set(cell, Value::ZERO);
            }
        }
        let (mut found, mut random) = (Vec::<Answer>::new(), Rng::with_seed(0));
        let mut known: Vec<i128> = arguments.iter().filter_map(Value::as_int).chain([0]).collect();
        for _ in 0..ATTEMPTS {
            self.charge(20 + trial.memory.pages());
            let (allowed, clues) = self.allows(call, &trial);
            let same =
                |other: &Answer| free.iter().all(|&(cell, _)| other.get(cell) == trial.get(cell));
            if allowed && !found.iter().any(same) {
                found.push(trial.clone());
            }
            if found.len() == MOST_ANSWERS || free.is_empty() {
                break;
            }
            known.extend(clues.numbers().take(4));
            let blamed =
                clues.blame(&mut random, |read| free.iter().any(|(cell, _)| *cell == read));
            let blamed = free.iter().find(|(cell, _)| !allowed && Some(*cell) == blamed);
            let &(cell, ty) = blamed.unwrap_or(&free[random.usize(..free.len())]);
            let old = trial.get(cell).and_then(Value::as_int).unwrap_or_default();
            let guess = clues.mend(&mut random, old).filter(|_| !allowed);
            let guess = guess.unwrap_or_else(|| {
                known[random.usize(..known.len())].saturating_add(random.i128(-1..=1))
            });
            let value = match ty {
                &Type::Int(int) => Value::int(guess.clamp(int.min(), int.max())),
                Type::Void | Type::Array(..) | Type::Struct(_) => return Vec::new(),
                Type::Pointer(_) => {
                    let parameters = call.function.parameters.iter().zip(arguments);
                    let alike = parameters.filter(|(id, _)| self.code.program[**id].ty == *ty);
                    let pointers: Vec<_> =
                        alike.map(|(_, value)| value.clone()).chain([Value::NULL]).collect();
                    pointers[random.usize(..pointers.len())].clone()
                }
            };
            trial.set(cell, value);
        }
        found
    }

    /// Whether the contract and the invariants certainly hold after an answer, and if not, why.
    fn allows(&self, call: &Call, answer: &Answer) -> (bool, Clues) {
        let result = answer.value(&call.function.result);
        let applies = |case: &&c::Behavior| {
            self.ask(call.entry, |evaluator| evaluator.applies(case)) == Some(true)
        };
        let ensures = call.contract.all_behaviors().filter(applies).flat_map(|case| &case.ensures);
        let mut clauses = ensures.chain(self.code.program.invariants.iter().map(|it| &it.clause));
        self.ask(call.entry.leaving(&answer.memory, &result), |evaluator: &mut Evaluator| {
            evaluator.gather_clues();
            (
                clauses.all(|clause| evaluator.truth(&clause.term) == Some(true)),
                evaluator.take_clues(),
            )
        })
    }
}
