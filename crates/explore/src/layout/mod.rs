//! Where each variable lives, and where each part of it lies.

mod cells;
mod pointers;
mod relation;

use c::{Constant, FunctionId, Program, Step, Storage, Type, VarId};
use library::Own;
pub use pointers::{Object, innermost, is_character};
pub use relation::{Relation, relate};
use rustc_hash::FxHashMap;

use crate::memory::{BlockId, Memory, Origin, Pointer, Shape, Tag, TypeId, Value};

/// A struct of up to this many scalars whose address is never taken is private, as a register is.
const PRIVATE_CELLS: u32 = 16;

/// The library's objects, with their sizes.
const OWN: [(Own, u32); 6] = [
    (Own::Errno, 4),
    (Own::Token, 8),
    (Own::Time, 64),
    (Own::Text, 128),
    (Own::Message, 128),
    (Own::Handlers, 256),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// A scalar in its frame, out of reach of every other function.
    Register(u32),
    Static(BlockId),
    /// A block, this far from the base of its frame.
    Stack(u32),
}

#[derive(Clone, Debug, Default)]
pub struct FrameLayout {
    pub registers: u32,
    /// The variables that live in memory, with their sizes. That of a variable array starts as 0.
    pub blocks: Vec<(VarId, u64)>,
}

pub struct Layout<'a> {
    pub program: &'a Program,
    homes: Vec<Home>,
    frames: Vec<FrameLayout>,
    /// By block.
    statics: Vec<VarId>,
    /// For each struct, the first cell of each member.
    member_cells: Vec<Vec<u32>>,
    /// Links name types by their position here, so the order must stay.
    types: Vec<&'a Type>,
    type_ids: FxHashMap<&'a Type, TypeId>,
}

/// An element or a member, at any depth.
#[derive(Clone, Copy, Debug)]
pub struct Part<'t> {
    /// In bytes.
    pub offset: u32,
    pub ty: &'t Type,
    pub shape: Shape,
    /// It is, or lies in, a `const` member.
    pub is_const: bool,
}

/// A way into an object: each number picks an element of an array or a member of a struct.
pub fn route(path: &[Step]) -> Vec<u32> {
    let number = |step: &Step| match *step {
        Step::Member(member) => member as u32,
        Step::Index(index) => index.try_into().unwrap_or(u32::MAX),
    };
    path.iter().map(number).collect()
}

impl<'a> Layout<'a> {
    pub fn new(program: &'a Program) -> Layout<'a> {
        let mut layout = Layout {
            program,
            homes: Vec::new(),
            frames: vec![FrameLayout::default(); program.functions.len()],
            statics: Vec::new(),
            member_cells: program.structs.iter().map(|it| cells::starts(program, it)).collect(),
            types: Vec::new(),
            type_ids: FxHashMap::default(),
        };
        layout.intern(&Type::Void);
        let members = |of_library| {
            let structs = program.structs.iter().filter(move |it| it.is_library == of_library);
            structs.flat_map(|definition| &definition.members)
        };
        members(false).for_each(|member| layout.intern(&member.ty));
        program.variable_ids().for_each(|id| layout.house(id));
        for bound in &program.bound_variables {
            match &bound.ty {
                c::LogicType::C(ty) => layout.intern(ty),
                c::LogicType::Bool | c::LogicType::Integer | c::LogicType::Real => {}
            }
        }
        members(true).for_each(|member| layout.intern(&member.ty));
        layout
    }

    fn intern(&mut self, ty: &'a Type) {
        for ty in std::iter::successors(Some(ty), |ty| ty.pointee().or(ty.element())) {
            if self.type_ids.contains_key(ty) {
                break;
            }
            self.type_ids.insert(ty, TypeId(self.types.len() as u32));
            self.types.push(ty);
        }
    }

    fn house(&mut self, id: VarId) {
        let variable = &self.program[id];
        self.intern(&variable.ty);
        let home = match variable.storage {
            Storage::Parameter(owner) | Storage::Local(owner) => {
                let frame = &mut self.frames[owner.index()];
                if variable.address_taken || variable.is_literal || !variable.ty.is_scalar() {
                    frame.blocks.push((id, self.program.size_of(&variable.ty).unwrap_or_default()));
                    Home::Stack(frame.blocks.len() as u32 - 1)
                } else {
                    frame.registers += 1;
                    Home::Register(frame.registers - 1)
                }
            }
            Storage::Global
            | Storage::External
            | Storage::StaticLocal(_)
            | Storage::StringLiteral => {
                self.statics.push(id);
                Home::Static(BlockId(self.statics.len() as u32 - 1))
            }
        };
        self.homes.push(home);
    }

    #[inline]
    pub fn home(&self, variable: VarId) -> Home {
        self.homes[variable.index()]
    }

    /// None for a register. `base` is that of the variable's frame.
    pub fn block_of(&self, variable: VarId, base: u32) -> Option<BlockId> {
        match self.home(variable) {
            Home::Register(_) => None,
            Home::Static(block) => Some(block),
            Home::Stack(number) => Some(BlockId(base + number)),
        }
    }

    /// No invariant can see it.
    pub fn is_private(&self, id: VarId) -> bool {
        let variable = &self.program[id];
        !variable.is_static()
            && !variable.address_taken
            && self.cells(&variable.ty) <= PRIVATE_CELLS
    }

    pub fn frame(&self, function: FunctionId) -> &FrameLayout {
        &self.frames[function.index()]
    }

    /// In bytes. It is 0 if only a run can tell, and no block is as large as `i32::MAX`.
    pub fn size(&self, ty: &Type) -> u32 {
        self.program.size_of(ty).unwrap_or_default().min(i32::MAX as u64) as u32
    }

    /// In bytes, for the call that has these registers.
    pub fn size_in(&self, registers: &[Value], ty: &Type) -> Option<u64> {
        if let Type::VariableArray(element, length) = ty {
            let Home::Register(register) = self.home(*length) else { return None };
            let length = u64::try_from(registers.get(register as usize)?.as_int()?).ok()?;
            Some(self.size_in(registers, element)?.saturating_mul(length))
        } else if let Type::Array(element, length) = ty {
            Some(self.size_in(registers, element)?.saturating_mul(*length))
        } else {
            self.program.size_of(ty)
        }
    }

    pub fn shape(&self, ty: &Type) -> Shape {
        match *ty {
            Type::Int(int) => Shape::Int(int),
            Type::Float(float) => Shape::Float(float),
            Type::Pointer(_) => Shape::Pointer,
            Type::Array(..) | Type::VariableArray(..) | Type::Struct(_) => {
                Shape::Record(self.size(ty))
            }
            Type::Void | Type::Function(_) => Shape::Record(0),
        }
    }

    /// That of `void` if no object has this type.
    pub fn type_id(&self, ty: &Type) -> TypeId {
        self.type_ids.get(ty).copied().unwrap_or(TypeId(0))
    }

    pub fn type_ids(&self) -> impl Iterator<Item = TypeId> {
        (0..self.types.len() as u32).map(TypeId)
    }

    pub fn ty(&self, id: TypeId) -> &'a Type {
        self.types.get(id.0 as usize).copied().unwrap_or(&Type::Void)
    }

    pub fn statics(&self) -> impl Iterator<Item = (VarId, BlockId)> {
        self.statics.iter().copied().zip((0..).map(BlockId))
    }

    pub fn static_at(&self, block: BlockId) -> Option<VarId> {
        self.statics.get(block.0 as usize).copied()
    }

    pub fn own(&self, object: Own) -> Pointer {
        let number = OWN.iter().position(|(own, _)| *own == object).unwrap_or_default();
        Pointer::whole(BlockId((self.statics.len() + number) as u32), OWN[number].1, 0)
    }

    pub fn members(&self, of: &Type) -> &'a [c::Member] {
        of.as_struct().map_or(&[], |id| &self.program[id].members)
    }

    pub fn is_union(&self, ty: &Type) -> bool {
        ty.as_struct().is_some_and(|id| self.program[id].is_union)
    }

    pub fn whole<'t>(&self, ty: &'t Type) -> Part<'t> {
        Part { offset: 0, ty, shape: self.shape(ty), is_const: false }
    }

    /// An element or a member of a part. An element may be just past the end.
    pub fn part<'t>(&self, of: Part<'t>, number: u32) -> Option<Part<'t>>
    where
        'a: 't,
    {
        if let Some(element) = of.ty.element() {
            if matches!(*of.ty, Type::Array(_, length @ 1..) if u64::from(number) > length) {
                return None;
            }
            let offset = of.offset.checked_add(number.checked_mul(self.size(element))?)?;
            return Some(Part { offset, is_const: of.is_const, ..self.whole(element) });
        }
        let member = self.members(of.ty).get(number as usize)?;
        let field = member.ty.as_int().zip(member.bits).map(|(int, bits)| Shape::Bits(int, bits));
        Some(Part {
            offset: of.offset.checked_add(member.offset.try_into().ok()?)?,
            ty: &member.ty,
            shape: field.unwrap_or_else(|| self.shape(&member.ty)),
            is_const: of.is_const || member.is_const,
        })
    }

    /// The part that a route leads to.
    pub fn follow<'t>(&self, ty: &'t Type, route: &[u32]) -> Option<Part<'t>>
    where
        'a: 't,
    {
        route.iter().try_fold(self.whole(ty), |outer, &number| {
            let is_past =
                matches!(*outer.ty, Type::Array(_, length) if u64::from(number) >= length);
            self.part(outer, number).filter(|_| !is_past)
        })
    }

    /// The static variables as the program starts, unless they are too large. One that is only
    /// `extern` is unset.
    pub fn initial_memory(&self) -> Option<Memory> {
        let mut memory = Memory::default();
        for &id in &self.statics {
            let variable = &self.program[id];
            let size = self.program.size_of(&variable.ty)?;
            memory.push(Origin::Variable(id), size, variable.storage != Storage::External)?;
        }
        for (_, size) in OWN {
            memory.push(Origin::Library, size.into(), true)?;
        }
        memory.seal();
        for (id, block) in self.statics() {
            let variable = &self.program[id];
            for (path, constant) in &variable.initial {
                if let Some(part) = self.follow(&variable.ty, &route(path)) {
                    let value = self.constant(&memory, constant, part.ty);
                    memory.set(block, part.offset, part.shape, Tag::ANY, &value);
                }
            }
        }
        Some(memory)
    }

    fn constant(&self, memory: &Memory, constant: &Constant, ty: &Type) -> Value {
        match constant {
            Constant::Int(number) => Value::int(*number),
            Constant::Float(bits) => Value::Float(*bits),
            Constant::Null => Value::NULL,
            Constant::Function(callee) => Value::function(*callee),
            Constant::Address(id, path) | Constant::After(id, path) => {
                let address = || {
                    let (pointer, element) = self.pointer(self.object(*id, 0)?, &route(path))?;
                    let is_after = matches!(constant, Constant::After(..));
                    let pointer = pointer.moved(is_after.into(), self.size(element))?;
                    let target = ty.pointee().filter(|&target| target != element);
                    Some(target.map_or(pointer, |target| self.cast(memory, pointer, target)))
                };
                address().map_or(Value::Dangling, Value::Pointer)
            }
        }
    }
}
