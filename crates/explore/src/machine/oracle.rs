//! Calls to a function that has only a contract. It does one of a few things that have been checked
//! against that contract; if none is found, the run stops. In open code, one with no contract only
//! returns what the start says.

use c::{Contract, Function, Type};
use fastrand::Rng;

use super::{Halt, Machine, Move, Obstacle, halt};
use crate::layout::Part;
use crate::memory::{BlockId, Contents, Memory, Supplier, Tag, Value};
use crate::spec::{Clues, Environment, Evaluator, Source};
use crate::state::State;

const MOST_ANSWERS: usize = 5;
const ATTEMPTS: usize = 60;
const MOST_CELLS: usize = 64;

#[derive(Clone)]
pub struct Answer {
    result: Contents,
    memory: Memory,
}

/// A scalar that the callee may set: in a block, or else in the result.
#[derive(Clone, Copy)]
struct Free<'t>(Option<BlockId>, Part<'t>);

impl Free<'_> {
    fn source(self) -> Source {
        self.0.map_or(Source::Result(self.1.offset), |block| Source::Memory(block, self.1.offset))
    }
}

struct Call<'s> {
    function: &'s Function,
    contract: &'s Contract,
    entry: Environment<'s>,
}

impl Answer {
    fn get(&self, Free(block, part): Free) -> Value {
        match block {
            Some(block) => self.memory.get(block, part.offset, part.shape),
            None if *part.ty == Type::Void => Value::Unset,
            None => self.result.get(part.offset, part.shape),
        }
    }

    fn set(&mut self, Free(block, part): Free, value: &Value) {
        match block {
            Some(block) => self.memory.set(block, part.offset, part.shape, Tag::ANY, value),
            None => self.result.set(part.offset, part.shape, value),
        }
    }
}

impl Machine<'_> {
    pub(super) fn answer(&self, state: &mut State, chosen: Move) -> Result<Value, Box<Halt>> {
        let function = state.top().function;
        self.has_looked_outside.set(true);
        let Some(answer) = self.answers(state).into_iter().nth(chosen as usize) else {
            return halt(Halt::Stuck(Obstacle::NoBody(function)));
        };
        let result = self.result_of(&answer, &self.code.program[function].result);
        state.memory = answer.memory;
        Ok(result)
    }

    /// The result of each answer, for showing.
    pub fn answer_result(&self, state: &State, chosen: Move) -> Option<Value> {
        let ty = &self.code.program[state.top().function].result;
        self.answers(state).get(chosen as usize).map(|answer| self.result_of(answer, ty))
    }

    fn result_of(&self, answer: &Answer, ty: &Type) -> Value {
        answer.get(Free(None, self.code.layout.whole(ty)))
    }

    pub(super) fn answers(&self, state: &State) -> Vec<Answer> {
        let frame = state.top();
        let function = &self.code.program[frame.function];
        if !self.code.is_for_unit() || (self.code.is_open && function.noreturn) {
            return Vec::new();
        }
        let arguments = self.arguments(state);
        let mut first = Answer {
            result: Contents::new(self.code.layout.size(&function.result), true),
            memory: state.memory.clone(),
        };
        let (supplier, whole) =
            (Supplier::Function(frame.function.0), self.code.layout.whole(&function.result));
        // What a contract describes may keep no state that it does not name.
        let reading = match function.contract {
            Some(_) => first.memory.first_reading(supplier),
            None => first.memory.next_reading(supplier, &arguments),
        };
        if let Some(value) = reading.and_then(|number| whole.shape.number(number)) {
            first.set(Free(None, whole), &value);
        }
        let Some(contract) = &function.contract else {
            return Vec::from_iter(self.code.is_open.then_some(first));
        };
        let call = Call {
            function,
            contract,
            entry: Environment::of(&state.memory).calling(function, &arguments),
        };
        let free = self.free_cells(&call);
        free.map_or_else(Vec::new, |free| self.search(&call, &free, &arguments, first))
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
                let scalars = region.writable_scalars(layout, &locations.ty, MOST_CELLS)?;
                cells.extend(scalars.into_iter().map(|(block, part)| Free(Some(block), part)));
            }
            let lists =
                |all: &Vec<Free>, cell: &Free| all.iter().any(|it| it.source() == cell.source());
            cells.retain(|cell| assigned.as_ref().is_none_or(|allowed| lists(allowed, cell)));
            assigned = Some(cells);
        }
        let takes_pointer = self.may_be_meant_to_fill(call.entry.arguments.iter());
        let mut free = assigned.or((!takes_pointer).then(Vec::new))?;
        let result = layout.scalars(&call.function.result).take(MOST_CELLS + 1);
        free.extend(result.map(|part| Free(None, part)));
        (free.len() <= MOST_CELLS).then_some(free)
    }

    fn search(
        &self,
        call: &Call,
        free: &[Free],
        arguments: &[Value],
        mut trial: Answer,
    ) -> Vec<Answer> {
        for &cell in free {
            if trial.get(cell) == Value::Unset {
                trial.set(cell, &Value::ZERO);
            }
        }
        let (mut found, mut random) = (Vec::<Answer>::new(), Rng::with_seed(0));
        let mut known: Vec<i128> = arguments.iter().filter_map(Value::as_int).chain([0]).collect();
        for _ in 0..ATTEMPTS {
            self.charge(20 + trial.memory.weight());
            let (allowed, clues) = self.allows(call, &trial);
            let same = |other: &Answer| free.iter().all(|&cell| other.get(cell) == trial.get(cell));
            if allowed && !found.iter().any(same) {
                found.push(trial.clone());
            }
            if found.len() == MOST_ANSWERS || free.is_empty() {
                break;
            }
            known.extend(clues.numbers().take(4));
            let blamed =
                clues.blame(&mut random, |read| free.iter().any(|cell| cell.source() == read));
            let blamed = free.iter().find(|cell| !allowed && Some(cell.source()) == blamed);
            let cell = *blamed.unwrap_or(&free[random.usize(..free.len())]);
            let ty = cell.1.ty;
            let old = trial.get(cell).as_int().unwrap_or_default();
            let guess = clues.mend(&mut random, old).filter(|_| !allowed);
            let guess = guess.unwrap_or_else(|| {
                known[random.usize(..known.len())].saturating_add(random.i128(-1..=1))
            });
            let value = match ty {
                &Type::Int(int) => Value::int(guess.clamp(int.min(), int.max())),
                Type::Float(float) => Value::float(float.of_int(guess)),
                Type::Void | Type::Array(..) | Type::Struct(_) => return Vec::new(),
                Type::VariableArray(..) | Type::Function(_) => return Vec::new(),
                Type::Pointer(_) => {
                    let parameters = call.function.parameters.iter().zip(arguments);
                    let alike = parameters.filter(|(id, _)| self.code.program[**id].ty == *ty);
                    let pointers: Vec<_> =
                        alike.map(|(_, value)| value.clone()).chain([Value::NULL]).collect();
                    pointers[random.usize(..pointers.len())].clone()
                }
            };
            trial.set(cell, &value);
        }
        found
    }

    /// Whether the contract and the invariants certainly hold after an answer, and if not, why.
    fn allows(&self, call: &Call, answer: &Answer) -> (bool, Clues) {
        let result = self.result_of(answer, &call.function.result);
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
