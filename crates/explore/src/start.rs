//! The state that a run starts from, as plain data that fits in a link.

use std::sync::Arc;

use c::{Check, FunctionId, Storage, Type, VarId};
use serde::{Deserialize, Serialize};
use source::{FileId, Span};

use crate::code::Code;
use crate::layout::{Layout, MEMORY_CELLS, Object};
use crate::memory::Memory;
use crate::value::{TypeId, Value};
use crate::violation::Violation;

/// The form of [`Start`] that this release writes.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Start {
    pub v: u32,
    pub entry: String,
    #[serde(default)]
    pub inputs: Inputs,
    /// Set for a counterexample, whose run has ghost code and checks this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub aim: Option<Aim>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Aim {
    check: String,
    clause: [u32; 3],
    site: [u32; 3],
    pub overflow: bool,
}

impl Aim {
    pub fn new(violation: Violation, overflow: bool) -> Aim {
        let plain = |span: Span| [span.file.0, span.start, span.end];
        let check = violation.check.name().to_owned();
        Aim { check, clause: plain(violation.clause), site: plain(violation.site), overflow }
    }

    pub fn violation(&self) -> Option<Violation> {
        let span = |[file, start, end]: [u32; 3]| Span { file: FileId(file), start, end };
        Some(Violation::at(Check::named(&self.check)?, span(self.clause), span(self.site)))
    }
}

/// A static cell that is not listed has its initial value, and any other is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Inputs {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub arrays: Vec<Array>,
    pub cells: Vec<(Cell, Given)>,
}

/// Memory that belongs to no variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Array {
    /// A [`TypeId`].
    pub element: u32,
    pub length: u32,
    pub writable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Owner {
    Parameter(u32),
    /// A [`VarId`].
    Static(u32),
    Array(u32),
}

/// An object, and an offset in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Cell(pub Owner, pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Given {
    /// Zero is also the null pointer.
    Int(i128),
    /// An object, and a route into it.
    Pointer(Owner, Vec<u32>),
}

impl Inputs {
    pub fn get(&self, cell: Cell) -> Option<&Given> {
        self.cells.iter().find(|(listed, _)| *listed == cell).map(|(_, given)| given)
    }

    pub fn set(&mut self, cell: Cell, given: Given) {
        match self.cells.iter_mut().find(|(listed, _)| *listed == cell) {
            Some((_, old)) => *old = given,
            None => self.cells.push((cell, given)),
        }
    }

    pub fn type_of(&self, layout: &Layout, parameters: &[Type], owner: Owner) -> Option<Type> {
        match owner {
            Owner::Parameter(position) => parameters.get(position as usize).cloned(),
            Owner::Static(id) => Some(layout.program.variables.get(id as usize)?.ty.clone()),
            Owner::Array(number) => {
                let array = self.arrays.get(number as usize)?;
                Some(Type::Array(
                    Arc::new(layout.ty(TypeId(array.element)).clone()),
                    array.length.into(),
                ))
            }
        }
    }
}

pub fn parameter_types(code: &Code, function: FunctionId) -> Vec<Type> {
    code.program[function].parameters.iter().map(|&id| code.program[id].ty.clone()).collect()
}

/// The arguments of `main` when the program is run with none, and has an empty name (5.1.2.2.1).
pub fn command_line(code: &Code, vector: &Type) -> Option<Inputs> {
    let string = vector.pointee()?;
    let array = |ty, length| Array { element: code.layout.type_id(ty).0, length, writable: true };
    let start_of = |number| Given::Pointer(Owner::Array(number), vec![0]);
    let cells = vec![
        (Cell(Owner::Parameter(0), 0), Given::Int(1)),
        (Cell(Owner::Parameter(1), 0), start_of(0)),
        (Cell(Owner::Array(0), 0), start_of(1)),
    ];
    Some(Inputs { arrays: vec![array(string, 2), array(string.pointee()?, 1)], cells })
}

/// Inputs, laid out in memory.
pub struct StartState {
    pub memory: Memory,
    pub arguments: Vec<Value>,
    pub arrays: Vec<PlacedArray>,
}

pub struct PlacedArray {
    pub address: u32,
    pub ty: Type,
    pub writable: bool,
}

impl StartState {
    /// None if the inputs do not fit the program.
    pub fn new(code: &Code, parameters: &[Type], inputs: &Inputs) -> Option<StartState> {
        let layout = &code.layout;
        let mut initial = StartState {
            memory: code.initial_memory.clone(),
            arguments: Vec::new(),
            arrays: Vec::new(),
        };
        if code.annotated {
            let external =
                layout.statics().filter(|(id, _)| code.program[*id].storage == Storage::External);
            external
                .flat_map(|(_, cells)| cells)
                .for_each(|cell| initial.memory.set(cell, Value::ZERO));
        }
        for (number, array) in (0..).zip(&inputs.arrays) {
            let ty = inputs.type_of(layout, parameters, Owner::Array(number))?;
            let (address, cells) = (initial.memory.len(), layout.cells(&ty).max(1));
            if array.length == 0 || array.length.max(address + cells) >= MEMORY_CELLS {
                return None;
            }
            initial.memory.grow(cells, &Value::ZERO);
            initial.arrays.push(PlacedArray { address, ty, writable: array.writable });
        }
        let zeroes = |ty| vec![Value::ZERO; layout.cells(ty) as usize];
        let mut arguments: Vec<Vec<Value>> = parameters.iter().map(zeroes).collect();
        for &(Cell(owner, offset), ref given) in &inputs.cells {
            if let Owner::Parameter(position) = owner {
                let cell = arguments.get_mut(position as usize)?.get_mut(offset as usize)?;
                *cell = initial.value(
                    layout,
                    given,
                    layout.scalar_at(&parameters[position as usize], offset),
                )?;
            } else {
                let object = initial
                    .object(layout, owner)
                    .filter(|object| offset < layout.cells(object.ty))?;
                let value = initial.value(layout, given, layout.scalar_at(object.ty, offset))?;
                let address = object.address + offset;
                initial.memory.set(address, value);
            }
        }
        let whole =
            |(cells, ty): (Vec<Value>, &Type)| Value::from_cells(cells.into_iter(), ty.is_scalar());
        initial.arguments = arguments.into_iter().zip(parameters).map(whole).collect();
        Some(initial)
    }

    /// An input that lives in memory.
    pub fn object<'w>(&'w self, layout: &'w Layout, owner: Owner) -> Option<Object<'w>> {
        match owner {
            Owner::Parameter(_) => None,
            Owner::Static(id) => {
                layout
                    .program
                    .variables
                    .get(id as usize)
                    .filter(|variable| variable.is_static())?;
                layout.object(VarId(id), 0)
            }
            Owner::Array(number) => {
                let array = self.arrays.get(number as usize)?;
                Some(Object {
                    address: array.address,
                    ty: &array.ty,
                    writable: array.writable,
                    shareable: false,
                })
            }
        }
    }

    /// The input at an address.
    pub fn cell_at(&self, layout: &Layout, address: u32) -> Option<Cell> {
        let in_array = || self.arrays.iter().rposition(|array| array.address <= address);
        let owner = match layout.static_at(address) {
            Some(id) => Owner::Static(id.0),
            None => Owner::Array(in_array().filter(|_| address < self.memory.len())? as u32),
        };
        Some(Cell(owner, address - self.object(layout, owner)?.address))
    }

    pub fn get(&self, layout: &Layout, Cell(owner, offset): Cell) -> Option<&Value> {
        match owner {
            Owner::Parameter(position) => {
                self.arguments.get(position as usize)?.cells().get(offset as usize)
            }
            Owner::Static(_) | Owner::Array(_) => {
                self.memory.get(self.object(layout, owner)?.address + offset)
            }
        }
    }

    fn value(&self, layout: &Layout, given: &Given, ty: &Type) -> Option<Value> {
        match (given, ty) {
            (Given::Int(number), Type::Int(int)) => {
                int.contains(*number).then(|| Value::int(*number))
            }
            (Given::Int(0), Type::Pointer(_)) => Some(Value::NULL),
            (Given::Pointer(owner, route), Type::Pointer(pointee)) => {
                let pointer = layout.pointer(self.object(layout, *owner)?, route)?;
                (layout.ty(pointer.element) == &**pointee).then_some(Value::Pointer(pointer))
            }
            (Given::Int(_), Type::Pointer(_))
            | (Given::Pointer(..), Type::Int(_))
            | (_, Type::Void | Type::Array(..) | Type::Struct(_)) => None,
        }
    }
}
