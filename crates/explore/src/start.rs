//! The state that a run starts from, as plain data that fits in a link.

use std::rc::Rc;
use std::sync::Arc;

use c::{Check, FunctionId, Storage, Type, VarId};
use report::Bytes;
use serde::{Deserialize, Serialize};
use source::{FileId, Span};

use crate::code::{Code, Setting};
use crate::layout::{Layout, Object, Part};
use crate::memory::{
    BlockId, Choices, Contents, Memory, Origin, Pointer, Readings, Series, Shape, Site, Supplier,
    Tag, TypeId, Typist, Value,
};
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
    /// Each allocation may also fail.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub check_malloc: bool,
    /// A counterexample may have a `scanf` or `fgets` that fails unnoticed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub check_input: bool,
    /// More input may follow.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub waits: bool,
    /// It is run in [`Setting::Open`].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub open: bool,
}

impl Start {
    pub fn new(entry: String, inputs: Inputs) -> Start {
        Start {
            v: VERSION,
            entry,
            inputs,
            aim: None,
            check_malloc: false,
            check_input: false,
            waits: false,
            open: false,
        }
    }

    pub fn setting(&self) -> Setting {
        match (&self.aim, self.open) {
            (Some(_), _) => Setting::Annotated,
            (None, true) => Setting::Open,
            (None, false) => Setting::Closed,
        }
    }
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
    /// The arrays are blocks of the heap, which the run may free.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub allocated: bool,
    pub cells: Vec<(Cell, Given)>,
    #[serde(skip_serializing_if = "Bytes::is_empty")]
    pub stdin: Bytes,
    /// What each gives in turn, over and over. Only open code asks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub readings: Vec<(Supplier, Vec<i64>)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<Series>,
    /// Set if the input is yet to be typed, by the `choices` and with these words.
    #[serde(skip)]
    pub vocabulary: Option<Rc<[String]>>,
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

impl Owner {
    pub fn parameter(self) -> Option<usize> {
        if let Owner::Parameter(position) = self { Some(position as usize) } else { None }
    }
}

/// An object, and the number of a scalar in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Cell(pub Owner, pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Given {
    /// Zero is also the null pointer.
    Int(i128),
    /// In decimal, which keeps every digit through JSON.
    Real(String),
    /// An object, and a route into it.
    Pointer(Owner, Vec<u32>),
    /// A [`FunctionId`].
    Function(u32),
    /// All of the union that starts at this cell.
    Bytes(Vec<u8>),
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

    pub fn series(&self, site: Site) -> Option<&Series> {
        self.choices.iter().find(|it| it.site == site)
    }

    pub fn set_series(&mut self, series: Series) {
        match self.choices.binary_search_by_key(&series.site, |it| it.site) {
            Ok(found) => self.choices[found] = series,
            Err(gap) => self.choices.insert(gap, series),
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

/// The arguments of `main` when the program, whose name is empty, is run with these words
/// (5.1.2.2.1). The environment is empty.
pub fn command_line(code: &Code, parameters: &[Type], words: &[String]) -> Option<Inputs> {
    let string = parameters.get(1)?.pointee().filter(|_| parameters.len() <= 3)?;
    let array = |ty, length: usize| Array {
        element: code.layout.type_id(ty).0,
        length: length as u32,
        writable: true,
    };
    let start_of = |number| Given::Pointer(Owner::Array(number), vec![0]);
    let count = Given::Int(words.len() as i128 + 1);
    let mut cells =
        vec![(Cell(Owner::Parameter(0), 0), count), (Cell(Owner::Parameter(1), 0), start_of(0))];
    let mut arrays = vec![array(string, words.len() + 2)];
    for (position, word) in (0..).zip([""].into_iter().chain(words.iter().map(String::as_str))) {
        arrays.push(array(string.pointee()?, word.len() + 1));
        cells.push((Cell(Owner::Array(0), position), start_of(position + 1)));
        let character = |(offset, byte)| {
            (Cell(Owner::Array(position + 1), offset), Given::Int((byte as i8).into()))
        };
        cells.extend((0..).zip(word.bytes()).map(character));
    }
    if parameters.len() == 3 {
        cells.push((Cell(Owner::Parameter(2), 0), start_of(arrays.len() as u32)));
        arrays.push(array(string, 1));
    }
    Some(Inputs { arrays, cells, ..Inputs::default() })
}

/// Inputs, laid out in memory.
#[derive(Default)]
pub struct StartState {
    pub memory: Memory,
    pub arguments: Vec<Value>,
    pub parameters: Vec<Type>,
    pub arrays: Vec<PlacedArray>,
}

pub struct PlacedArray {
    pub block: BlockId,
    pub ty: Type,
    pub writable: bool,
}

impl StartState {
    /// None if the inputs do not fit the program.
    pub fn new(code: &Code, parameters: &[Type], inputs: &Inputs) -> Option<StartState> {
        let layout = &code.layout;
        let mut memory = code.initial_memory.clone().unwrap_or_default();
        memory.input = inputs.stdin.as_slice().to_vec().into();
        memory.typist = inputs.vocabulary.clone().map(Typist::new);
        memory.readings =
            (!inputs.readings.is_empty()).then(|| Rc::new(Readings::new(&inputs.readings)));
        memory.choices =
            (!inputs.choices.is_empty()).then(|| Rc::new(Choices::new(&inputs.choices)));
        let is_external = |(id, _): &(VarId, _)| {
            code.is_for_unit() && code.program[*id].storage == Storage::External
        };
        layout.statics().filter(is_external).for_each(|(_, block)| memory.clear(block, true));
        let mut initial =
            StartState { memory, parameters: parameters.to_vec(), ..StartState::default() };
        for (number, array) in (0..).zip(&inputs.arrays) {
            let ty = inputs.type_of(layout, parameters, Owner::Array(number))?;
            let size = code.program.size_of(&ty).filter(|_| array.length > 0)?;
            let block = match inputs.allocated {
                true => initial.memory.allocate(Span::default(), size.max(1), true)?.block,
                false => {
                    initial.memory.push(Origin::Given(TypeId(array.element)), size.max(1), true)?
                }
            };
            initial.arrays.push(PlacedArray { block, ty, writable: array.writable });
        }
        initial.memory.seal();
        let mut arguments =
            Vec::from_iter(parameters.iter().map(|ty| Contents::new(layout.size(ty), true)));
        for &(cell, ref given) in &inputs.cells {
            let part = initial.part(layout, cell)?;
            let scalars = if let Given::Bytes(bytes) = given {
                let room =
                    layout.size(initial.type_of(layout, cell.0)?).checked_sub(part.offset)?;
                let byte = |(offset, &byte): (u32, &u8)| {
                    (offset, Shape::Int(c::IntType::UnsignedChar), Value::int(byte.into()))
                };
                (part.offset..).zip(bytes.iter().take(room as usize)).map(byte).collect()
            } else {
                vec![(part.offset, part.shape, initial.value(layout, given, part)?)]
            };
            for (offset, shape, value) in scalars {
                match initial.object(layout, cell.0).map(|object| object.block) {
                    Some(block) => initial.memory.set(block, offset, shape, Tag::ANY, &value),
                    None => arguments.get_mut(cell.0.parameter()?)?.set(offset, shape, &value),
                }
            }
        }
        initial.arguments =
            arguments.iter().zip(parameters).map(|(it, ty)| it.get(0, layout.shape(ty))).collect();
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
                let PlacedArray { block, ty, writable } = self.arrays.get(number as usize)?;
                Some(Object { block: *block, ty, marks: u8::from(!writable) * Pointer::READ_ONLY })
            }
        }
    }

    pub fn type_of<'w>(&'w self, layout: &'w Layout, owner: Owner) -> Option<&'w Type> {
        self.object(layout, owner)
            .map(|object| object.ty)
            .or_else(|| self.parameters.get(owner.parameter()?))
    }

    fn part<'w>(&'w self, layout: &'w Layout, Cell(owner, cell): Cell) -> Option<Part<'w>> {
        self.type_of(layout, owner)
            .filter(|ty| cell < layout.cells(ty))
            .map(|ty| layout.scalar_at(ty, cell))
    }

    pub fn owner_of(&self, layout: &Layout, block: BlockId) -> Option<Owner> {
        let array = || self.arrays.binary_search_by_key(&block, |array| array.block).ok();
        layout
            .static_at(block)
            .map(|id| Owner::Static(id.0))
            .or_else(|| Some(Owner::Array(array()? as u32)))
    }

    /// The input that holds a byte of an object.
    pub fn cell_at(&self, layout: &Layout, owner: Owner, byte: u32) -> Option<Cell> {
        Some(Cell(owner, layout.cell_at_byte(self.type_of(layout, owner)?, byte)?))
    }

    pub fn get(&self, layout: &Layout, cell: Cell) -> Option<Value> {
        let Part { offset, shape, .. } = self.part(layout, cell)?;
        match self.object(layout, cell.0) {
            Some(object) => Some(self.memory.get(object.block, offset, shape)),
            None => Some(self.arguments.get(cell.0.parameter()?)?.part(offset, shape)),
        }
    }

    fn value(&self, layout: &Layout, given: &Given, part: Part) -> Option<Value> {
        match (given, part.shape) {
            (&Given::Int(number), Shape::Int(int) | Shape::Bits(int, _)) => {
                int.contains(number).then(|| part.shape.keep(Value::int(number)))
            }
            (Given::Int(number), Shape::Float(float)) => Some(Value::float(float.of_int(*number))),
            (Given::Real(text), Shape::Float(float)) => {
                Some(Value::float(float.round(text.parse().ok()?)))
            }
            (Given::Int(0), Shape::Pointer) => Some(Value::NULL),
            (Given::Pointer(owner, route), Shape::Pointer) => {
                let (pointer, element) = layout.pointer(self.object(layout, *owner)?, route)?;
                (Some(element) == part.ty.pointee() && element.as_function().is_none())
                    .then_some(Value::Pointer(pointer))
            }
            (&Given::Function(id), Shape::Pointer) => {
                let callee = c::Callee::Declared(FunctionId(id));
                let exists = layout.program.pointed_to.iter().any(|(it, _)| *it == callee);
                exists.then(|| Value::function(callee))
            }
            (Given::Int(_) | Given::Real(_) | Given::Pointer(..) | Given::Function(_), _) => None,
            (Given::Bytes(_), _) => None,
        }
    }
}
