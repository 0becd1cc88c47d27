//! Reading a solver's state as a start for the explorer. The state need not make sense as C:
//! what does not is left out.

use c::{FunctionId, Path, Program, Step, Type, VarId};
use explore::{Hint, HintObject, HintPlace, HintValue};
use extract::{Constructor, Field, Legend, Part};
use indexmap::IndexSet;
use prove::{State, Value};

use super::location::arguments;

/// `Ptr(block, path, len, at)`, taken apart.
#[derive(Clone, Copy)]
struct Pointer<'a> {
    block: &'a Value,
    path: &'a Value,
    length: &'a Value,
    at: &'a Value,
}

fn number<T: for<'n> TryFrom<&'n num_bigint::BigInt>>(value: &Value) -> Option<T> {
    if let Value::Int(number) = value { T::try_from(number).ok() } else { None }
}

fn entries(map: &Value) -> &[(Value, Value)] {
    if let Value::Map(entries) = map { entries } else { &[] }
}

pub fn hint(program: &Program, legend: &Legend, function: FunctionId, state: &State) -> Hint {
    let mut reader = Reader { program, legend, rights: &[], arrays: IndexSet::new() };
    let mut variables: Vec<(VarId, &Value)> = Vec::new();
    let mut memory = Vec::new();
    for binding in &state.globals {
        match legend.fields.get(&binding.name) {
            Some(Field::Variable(variable)) => variables.push((*variable, &binding.value)),
            Some(Field::Memory(_)) => {
                memory.extend(entries(&binding.value).iter().flat_map(|(_, cells)| entries(cells)));
            }
            Some(Field::Rights) => reader.rights = entries(&binding.value),
            None => {}
        }
    }
    let passed = state.parameters.iter().map(|binding| &binding.value);
    variables.splice(0..0, program[function].parameters.iter().copied().zip(passed));

    let mut hint = Hint::default();
    for (variable, value) in variables {
        let place = HintPlace { object: HintObject::Variable(variable), path: Path::new() };
        reader.store(&mut hint, place, value);
    }
    // A cell may lie in an array that only another cell points to.
    loop {
        let before = memory.len();
        memory.retain(|(key, value)| {
            let place = reader.parts_of(key).and_then(|pointer| reader.place(pointer));
            place.map(|place| reader.store(&mut hint, place, value)).is_none()
        });
        if memory.len() == before {
            return hint;
        }
    }
}

struct Reader<'a> {
    program: &'a Program,
    legend: &'a Legend,
    rights: &'a [(Value, Value)],
    /// The block and path of each array that the unit receives.
    arrays: IndexSet<(&'a Value, &'a Value)>,
}

impl<'a> Reader<'a> {
    fn is_struct(&self, constructor: &str) -> bool {
        matches!(self.legend.constructors.get(constructor), Some(Constructor::Struct(_)))
    }

    fn parts_of(&self, pointer: &'a Value) -> Option<Pointer<'a>> {
        let [block, path, length, at] = arguments(self.legend, pointer, Constructor::Pointer)?
        else {
            return None;
        };
        Some(Pointer { block, path, length, at })
    }

    /// The pointer to the array or struct that this one points into, and which part of it.
    fn parent(&self, pointer: Pointer<'a>) -> Option<(Pointer<'a>, usize)> {
        let [path, length, at, part] = arguments(self.legend, pointer.path, Constructor::Part)?
        else {
            return None;
        };
        Some((Pointer { block: pointer.block, path, length, at }, number(part)?))
    }

    fn store(&mut self, hint: &mut Hint, place: HintPlace, value: &'a Value) {
        let inside = |step| HintPlace { path: [&place.path[..], &[step]].concat(), ..place };
        match value {
            Value::Int(_) => hint.cells.extend(number(value).map(|n| (place, HintValue::Int(n)))),
            Value::Data(name, members) if self.is_struct(name) => {
                for (index, member) in members.iter().enumerate() {
                    self.store(hint, inside(Step::Member(index)), member);
                }
            }
            Value::Map(elements) => {
                for (index, element) in elements {
                    if let Some(index) = number(index) {
                        self.store(hint, inside(Step::Index(index)), element);
                    }
                }
            }
            _ => hint.cells.extend(self.pointer(value).map(|pointer| (place, pointer))),
        }
    }

    fn pointer(&mut self, value: &'a Value) -> Option<HintValue> {
        let pointer = self.parts_of(value)?;
        if arguments(self.legend, pointer.block, Constructor::Nowhere).is_some() {
            return Some(HintValue::Null);
        }
        if self.place(pointer).is_none() {
            self.arrays.insert((pointer.block, pointer.path));
        }
        let rights = self.rights.iter().find(|(block, _)| block == pointer.block);
        Some(HintValue::Pointer {
            target: self.place(pointer)?,
            length: number(pointer.length)?,
            writable: rights.is_none_or(|(_, rights)| number(rights) != Some(1u8)),
        })
    }

    fn place(&self, pointer: Pointer<'a>) -> Option<HintPlace> {
        let at: u64 = number(pointer.at)?;
        if let Some(array) = self.arrays.get_index_of(&(pointer.block, pointer.path)) {
            let object = HintObject::Block(array as u32);
            return Some(HintPlace { object, path: vec![Step::Index(at)] });
        }
        let Some((parent, part)) = self.parent(pointer) else {
            let variable = self.static_variable(pointer.block).filter(|_| at == 0)?;
            return Some(HintPlace { object: HintObject::Variable(variable), path: Path::new() });
        };
        let mut place = self.place(parent)?;
        place.path.push(match self.legend.part(part)? {
            Part::Elements => Step::Index(at),
            Part::Member(_, member) => Step::Member(member),
        });
        match place.object {
            HintObject::Variable(id) => self.type_at(id, &place.path).map(|_| place),
            HintObject::Block(_) => Some(place),
        }
    }

    fn type_at(&self, variable: VarId, path: &Path) -> Option<&'a Type> {
        self.program.type_at(&self.program[variable].ty, path)
    }

    fn static_variable(&self, block: &'a Value) -> Option<VarId> {
        let [index] = arguments(self.legend, block, Constructor::Static)? else { return None };
        let id = VarId(number(index)?);
        self.program.variables.get(id.index()).filter(|it| it.is_static()).map(|_| id)
    }
}
