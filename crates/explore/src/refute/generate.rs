//! Making up inputs: small ones at first, and bolder ones as the search goes on.

use c::{IntType, Type};
use fastrand::Rng;
use report::Bytes;

use super::lines;
use super::subject::Subject;
use crate::start::{Array, Cell, Given, Inputs, Owner};

/// The cells of one object that are given values. The rest keep their defaults.
const FILLED_CELLS: u32 = 128;
const MOST_ARRAYS: usize = 12;
/// Random input fills no array that is longer.
const LARGEST_SIZE: u32 = 300;
pub const LONGEST_ARRAY: u32 = 4096;

/// What the new elements hold when an array must be longer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Growth {
    Random,
    /// What the last one does.
    Same,
    /// One more than the one before.
    Rising,
}

pub struct Generator<'g> {
    pub growth: Growth,
    /// Numbers that were found to meet equations of the program.
    pub solutions: Vec<i128>,
    pub subject: &'g Subject<'g>,
    pub random: Rng,
    /// Lengths and counts agree more often if they are all drawn near one number.
    pub size: u32,
    /// Out of 16, how often a number is a constant of the program or an extreme of its type.
    pub boldness: u8,
    /// It draws no extremes of types.
    is_modest: bool,
    /// Numbers differ in magnitude, as some loops need to go round more than once.
    is_spread: bool,
    sorted: bool,
}

impl<'g> Generator<'g> {
    pub fn new(subject: &'g Subject<'g>) -> Generator<'g> {
        let (size, boldness, is_modest, is_spread, sorted) = Default::default();
        let (growth, random) = (Growth::Random, Rng::with_seed(0));
        Generator {
            growth,
            solutions: Vec::new(),
            subject,
            random,
            size,
            boldness,
            is_modest,
            is_spread,
            sorted,
        }
    }

    /// `attempt` counts the inputs made so far.
    pub fn inputs(&mut self, attempt: u32) -> Inputs {
        let largest =
            if attempt > 100 && attempt.is_multiple_of(4) { 20 } else { (1 + attempt / 8).min(5) };
        self.size = self.random.u32(0..=largest);
        self.boldness = if attempt < 24 { 0 } else { [0, 0, 2, 6, 12][self.random.usize(..5)] };
        let bounds = &self.subject.typing.bounds;
        let within_reach = &bounds[..bounds.partition_point(|&it| it <= LARGEST_SIZE)];
        if attempt >= 24 && attempt % 3 == 2 && !within_reach.is_empty() {
            self.size = within_reach[self.random.usize(..within_reach.len())];
        }
        self.draw(attempt)
    }

    /// From now on, numbers are small or near the constants of the program.
    pub fn be_modest(&mut self, attempt: u32) {
        self.is_modest = true;
        let has_arrays = self.subject.parameters.iter().any(|it| it.as_int().is_none());
        self.is_spread = !has_arrays && attempt % 4 == 2;
        self.size = self.random.u32(0..=12).max(self.random.u32(0..=4));
        self.boldness = [0, 0, 0, 3, 0, 0, 0, 8][attempt as usize / 2 % 8];
    }

    /// Inputs of the size and the boldness that have been set.
    pub fn draw(&mut self, attempt: u32) -> Inputs {
        self.sorted = self.random.u8(..3) == 0;
        let mut inputs = self.subject.blank_inputs();
        // A pointer that is not said to be freeable need not be.
        inputs.allocated &= self.subject.code.is_open || attempt % 4 != 3;
        if self.subject.reads_input && !self.subject.typing.is_needed() {
            inputs.stdin = Bytes::Text(lines::text(attempt, &mut self.random));
        }
        let parameters = (0..self.subject.parameters.len() as u32).map(Owner::Parameter);
        let globals = self.subject.globals.iter().map(|id| Owner::Static(id.0));
        for owner in parameters.chain(globals) {
            // Initial values are the likeliest to meet the invariants.
            if matches!(owner, Owner::Parameter(_)) || self.random.u8(..4) > 0 {
                self.fill(&mut inputs, owner, 0);
            }
        }
        self.choose_all(&mut inputs);
        if self.subject.code.is_open {
            self.surround(&mut inputs, attempt);
        }
        inputs
    }

    pub fn type_of(&self, inputs: &Inputs, owner: Owner) -> Option<Type> {
        inputs.type_of(&self.subject.code.layout, &self.subject.parameters, owner)
    }

    /// Gives values to the cells of an object from `start` on, which have none yet.
    pub fn fill(&mut self, inputs: &mut Inputs, owner: Owner, start: u32) {
        let (layout, Some(ty)) = (&self.subject.code.layout, self.type_of(inputs, owner)) else {
            return;
        };
        let cells = start..layout.cells(&ty).min(FILLED_CELLS);
        let size = self.size;
        if self.is_modest && ty.element().is_some_and(|it| it.as_int().is_some()) {
            // Elements are often equal only if there are few to choose from.
            self.size = size.min([1, 2, 4, 12][self.random.usize(..4)]);
        }
        let mut values: Vec<Given> =
            cells.clone().map(|cell| self.scalar(inputs, layout.scalar_at(&ty, cell).ty)).collect();
        self.size = size;
        if let Type::Array(element, _) = &ty
            && let Some(int) = element.as_int()
        {
            if self.sorted {
                values
                    .sort_by_key(|value| if let Given::Int(number) = value { *number } else { 0 });
            }
            if let Some(last) =
                values.last_mut().filter(|_| int.bits() == 8 && self.random.u8(..4) > 0)
            {
                *last = Given::Int(0);
            }
        }
        let has_unions = self.subject.code.program.structs.iter().any(|it| it.is_union);
        let mut covered = 0;
        for (offset, value) in cells.zip(values) {
            if offset >= covered && self.subject.may_set(Cell(owner, offset)) {
                let other = has_unions.then(|| self.other_member(&ty, offset)).flatten();
                let (value, count) = other.unwrap_or((value, 1));
                inputs.cells.push((Cell(owner, offset), value));
                covered = offset + count;
            }
        }
    }

    pub fn scalar(&mut self, inputs: &mut Inputs, ty: &Type) -> Given {
        match ty {
            Type::Pointer(pointee)
                if self.subject.code.is_open && pointee.as_function().is_some() =>
            {
                self.function(pointee)
            }
            Type::Pointer(pointee) => self.pointer(inputs, pointee),
            Type::Int(int) => Given::Int(self.number(*int)),
            Type::Float(float) => self.float(*float),
            // No cell has such a type, so a start with this value is turned down.
            Type::Void | Type::Array(..) | Type::Struct(_) => Given::Int(0),
            Type::VariableArray(..) | Type::Function(_) => Given::Int(0),
        }
    }

    pub fn number(&mut self, ty: IntType) -> i128 {
        self.number_at(self.boldness, ty)
    }

    pub fn bold_number(&mut self, ty: IntType) -> i128 {
        self.number_at(16, ty)
    }

    fn number_at(&mut self, boldness: u8, ty: IntType) -> i128 {
        let (random, constants, size) =
            (&mut self.random, &self.subject.constants, i128::from(self.size));
        let nudge = [0, 0, -1, 1][random.usize(..4)];
        let number = match (random.u8(..16) < boldness, random.u8(..16)) {
            (false, _) if self.is_spread => {
                let bits = random.u32(0..=11);
                random.i128(0..=1 << bits)
            }
            (false, 0..4) => size,
            (false, 4..12) => random.i128(0..=size + 1),
            (false, _) => random.i128(-size - 1..=size + 1),
            (true, 4..14) if !self.solutions.is_empty() && random.bool() => {
                self.solutions[random.usize(..self.solutions.len())]
            }
            (true, 0..7) => constants[random.usize(..constants.len())] + nudge,
            (true, 7) => nudge - constants[random.usize(..constants.len())],
            (true, 8..12) if self.is_modest => {
                constants[random.usize(..constants.len())] + random.i128(-size..=size)
            }
            (true, _) if self.is_modest => random.i128(-20..=40),
            (true, 8..10) => ty.max() + nudge,
            (true, 10) => ty.min() + nudge,
            (true, 11) => (1 << random.u32(..ty.bits())) + nudge,
            (true, 12..15) => random.i128(-20..=120),
            (true, _) => random.i128(ty.min()..=ty.max()) >> random.u32(..ty.bits()),
        };
        if number < ty.min() && number > -200 { -number } else { number }.clamp(ty.min(), ty.max())
    }

    fn pointer(&mut self, inputs: &mut Inputs, pointee: &Type) -> Given {
        // The more arrays there are, the likelier a chain of pointers is to end.
        let crowded = self.random.usize(..MOST_ARRAYS) + 3 < inputs.arrays.len()
            || inputs.arrays.len() >= MOST_ARRAYS;
        match self.random.u8(..16) {
            0 => Given::Int(0),
            roll => {
                let alias = if roll < 5 { self.alias(inputs, pointee) } else { None };
                alias.unwrap_or_else(|| {
                    if crowded { Given::Int(0) } else { self.fresh(inputs, pointee) }
                })
            }
        }
    }

    fn fresh(&mut self, inputs: &mut Inputs, pointee: &Type) -> Given {
        let layout = &self.subject.code.layout;
        let owner = Owner::Array(inputs.arrays.len() as u32);
        let element = layout.type_id(pointee).0;
        if pointee.as_int().is_some_and(|it| it.bits() == 8)
            && self.boldness > 0
            && self.random.u8(..3) == 0
            && let Some(text) = self.mentioned_string()
        {
            inputs.arrays.push(Array { element, length: text.len() as u32, writable: true });
            let cell = |(offset, byte): (u32, u8)| (Cell(owner, offset), Given::Int(byte.into()));
            inputs.cells.extend((0..).zip(text).map(cell));
            return Given::Pointer(owner, vec![0]);
        }
        let length = match self.random.u8(..8) {
            0..6 if !pointee.is_scalar() && self.random.bool() => 1,
            0..6 => self.size.max(1),
            6 => self.size + 1,
            _ => 1,
        };
        let writable = self.random.u8(..12) > 0 || inputs.allocated;
        inputs.arrays.push(Array { element, length, writable });
        self.fill(inputs, owner, 0);
        let index = if self.random.u8(..12) == 0 { self.random.u32(..=length) } else { 0 };
        Given::Pointer(owner, vec![index])
    }

    /// A pointer into an object that is already there.
    fn alias(&mut self, inputs: &Inputs, pointee: &Type) -> Option<Given> {
        let (subject, layout) = (self.subject, &self.subject.code.layout);
        let globals = subject
            .globals
            .iter()
            .filter(|&&id| subject.may_point_to(id))
            .map(|id| Owner::Static(id.0));
        let mut owners: Vec<Owner> =
            (0..inputs.arrays.len() as u32).map(Owner::Array).chain(globals).collect();
        self.random.shuffle(&mut owners);
        owners.into_iter().take(8).find_map(|owner| {
            let ty = self.type_of(inputs, owner)?;
            let cells = layout.cells(&ty).max(1);
            let offsets = [
                if self.random.bool() { 0 } else { self.random.u32(..cells) },
                self.random.u32(..cells),
            ];
            let mut routes =
                offsets.into_iter().map(|offset| layout.route_to_cell(&ty, offset, pointee));
            routes
                .find(|(_, found)| found.ty == pointee)
                .map(|(route, _)| Given::Pointer(owner, route))
        })
    }

    /// Draws one cell anew.
    pub fn mutate(&mut self, inputs: &mut Inputs) {
        if let Some(&(cell, _)) = self.random.choice(&inputs.cells) {
            self.redraw(inputs, cell);
        }
    }

    /// Draws one parameter or global anew, or one of its cells. A large array is no likelier than a number.
    pub fn vary(&mut self, inputs: &mut Inputs) {
        (self.size, self.boldness) = (self.random.u32(1..=5), [0, 8, 16][self.random.usize(..3)]);
        self.change(inputs);
    }

    /// As [`Generator::vary`], with the size and the boldness that have been set.
    pub fn change(&mut self, inputs: &mut Inputs) {
        let parameters = (0..self.subject.parameters.len() as u32).map(Owner::Parameter);
        let globals = self.subject.globals.iter().map(|id| Owner::Static(id.0));
        let arrays = (0..inputs.arrays.len() as u32).map(Owner::Array);
        let is_fixed = self.subject.has_command_line();
        let owners = Vec::from_iter(parameters.chain(globals).chain(arrays).filter(|_| !is_fixed));
        let is_surrounded = (self.subject.reads_input && !self.subject.typing.is_needed())
            || !self.subject.suppliers.is_empty();
        let (others, choosers) =
            (owners.len() + usize::from(is_surrounded), &self.subject.choosers);
        let number = self.random.usize(..(others + choosers.len()).max(1));
        if number >= others && !choosers.is_empty() {
            return self.choose_again(inputs);
        }
        let Some(&owner) = owners.get(number) else { return self.vary_surroundings(inputs) };
        let cells = self.type_of(inputs, owner).map_or(0, |ty| self.subject.code.layout.cells(&ty));
        let cell = Cell(owner, self.random.u32(..cells.clamp(1, FILLED_CELLS)));
        if cells > 1 && self.random.u8(..3) == 0 {
            inputs.cells.retain(|(cell, _)| cell.0 != owner);
            self.fill(inputs, owner, 0);
        } else if cells > 0 && self.subject.may_set(cell) {
            self.redraw(inputs, cell);
        }
    }

    pub fn redraw(&mut self, inputs: &mut Inputs, cell: Cell) {
        if let Some(ty) = self.type_of(inputs, cell.0) {
            let value = self.scalar(inputs, self.subject.code.layout.scalar_at(&ty, cell.1).ty);
            inputs.set(cell, value);
        }
    }
}
