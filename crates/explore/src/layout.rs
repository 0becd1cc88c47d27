//! Where each variable lives, and where each part of it lies. Sizes are in cells, one to a scalar.

use std::ops::Range;

use c::{Constant, FunctionId, Program, Step, Storage, Type, VarId};
use rustc_hash::FxHashMap;

use crate::memory::Memory;
use crate::value::{Cast, Pointer, TypeId, Value};

/// The cells that static variables may have in all, and those of the stack.
pub const MEMORY_CELLS: u32 = 1 << 22;

/// A larger struct lives in memory, where copies of a state share it.
const REGISTER_CELLS: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// In its frame, out of reach of every other function.
    Register(u32),
    Static(u32),
    /// In memory, this far from the base of its frame.
    Stack(u32),
}

#[derive(Clone, Debug, Default)]
pub struct FrameLayout {
    pub registers: u32,
    pub cells: u32,
    pub variables: Vec<VarId>,
}

/// A whole variable, or an array that a run starts with.
#[derive(Clone, Copy, Debug)]
pub struct Object<'t> {
    pub address: u32,
    pub ty: &'t Type,
    pub writable: bool,
    /// See [`Pointer::shareable`].
    pub shareable: bool,
}

pub struct Layout<'a> {
    pub program: &'a Program,
    homes: Vec<Home>,
    frames: Vec<FrameLayout>,
    /// By address.
    statics: Vec<(u32, VarId)>,
    pub static_cells: u32,
    member_offsets: Vec<Vec<u32>>,
    has_const_members: bool,
    /// Each type that an object can have, with its size.
    types: Vec<(&'a Type, u32)>,
    type_ids: FxHashMap<&'a Type, TypeId>,
}

/// A way into an object: each number picks an element of an array or a member of a struct.
pub fn route(path: &[Step]) -> Vec<u32> {
    let number = |step: &Step| match *step {
        Step::Member(member) => member as u32,
        Step::Index(index) => index.try_into().unwrap_or(u32::MAX),
    };
    path.iter().map(number).collect()
}

/// Adds `cells` to a running total, and returns where they start.
fn allot(total: &mut u32, cells: u32) -> u32 {
    std::mem::replace(total, total.saturating_add(cells).min(2 * MEMORY_CELLS))
}

impl<'a> Layout<'a> {
    pub fn new(program: &'a Program) -> Layout<'a> {
        let mut layout = Layout {
            program,
            homes: Vec::new(),
            frames: vec![FrameLayout::default(); program.functions.len()],
            statics: Vec::new(),
            static_cells: 0,
            member_offsets: Vec::new(),
            has_const_members: program
                .structs
                .iter()
                .flat_map(|it| &it.members)
                .any(|it| it.is_const),
            types: Vec::new(),
            type_ids: FxHashMap::default(),
        };
        layout.intern(&Type::Void);
        for definition in &program.structs {
            let mut total = 0;
            let offset = |member: &c::Member| allot(&mut total, layout.cells(&member.ty));
            let offsets = definition.members.iter().map(offset).collect();
            layout.member_offsets.push(offsets);
            definition.members.iter().for_each(|member| layout.intern(&member.ty));
        }
        program.variable_ids().for_each(|id| layout.house(id));
        for bound in &program.bound_variables {
            match &bound.ty {
                c::LogicType::C(ty) => layout.intern(ty),
                c::LogicType::Bool | c::LogicType::Integer => {}
            }
        }
        layout
    }

    fn intern(&mut self, mut ty: &'a Type) {
        while !self.type_ids.contains_key(ty) {
            self.type_ids.insert(ty, TypeId(self.types.len() as u32));
            self.types.push((ty, self.cells(ty)));
            match ty {
                Type::Pointer(inner) | Type::Array(inner, _) => ty = inner,
                Type::Void | Type::Int(_) | Type::Struct(_) => {}
            }
        }
    }

    fn house(&mut self, id: VarId) {
        let variable = &self.program[id];
        self.intern(&variable.ty);
        let cells = self.cells(&variable.ty);
        let home = match variable.storage {
            Storage::Parameter(owner) | Storage::Local(owner) => {
                let frame = &mut self.frames[owner.index()];
                frame.variables.push(id);
                if variable.address_taken || cells > REGISTER_CELLS {
                    Home::Stack(allot(&mut frame.cells, cells))
                } else {
                    Home::Register(allot(&mut frame.registers, cells))
                }
            }
            Storage::Global
            | Storage::External
            | Storage::StaticLocal(_)
            | Storage::StringLiteral => {
                self.statics.push((self.static_cells, id));
                Home::Static(allot(&mut self.static_cells, cells))
            }
        };
        self.homes.push(home);
    }

    pub fn home(&self, variable: VarId) -> Home {
        self.homes[variable.index()]
    }

    pub fn frame(&self, function: FunctionId) -> &FrameLayout {
        &self.frames[function.index()]
    }

    pub fn cells(&self, ty: &Type) -> u32 {
        self.program.cells(ty).min(MEMORY_CELLS.into()) as u32
    }

    pub fn cells_of(&self, variable: VarId) -> u32 {
        self.cells(&self.program[variable].ty)
    }

    pub fn member_offset(&self, of: &Type, member: usize) -> u32 {
        match of {
            Type::Struct(id) => self.member_offsets[id.index()][member],
            Type::Void | Type::Int(_) | Type::Pointer(_) | Type::Array(..) => 0,
        }
    }

    /// That of `void` if no object has this type.
    pub fn type_id(&self, ty: &Type) -> TypeId {
        self.type_ids.get(ty).copied().unwrap_or(TypeId(0))
    }

    pub fn ty(&self, id: TypeId) -> &'a Type {
        self.types.get(id.0 as usize).map_or(&Type::Void, |(ty, _)| ty)
    }

    pub fn stride(&self, pointer: &Pointer) -> u32 {
        self.types[pointer.element.0 as usize].1
    }

    pub fn address(&self, pointer: &Pointer) -> i64 {
        pointer.address(self.stride(pointer))
    }

    /// Each static variable with its cells.
    pub fn statics(&self) -> impl Iterator<Item = (VarId, Range<u32>)> {
        self.statics.iter().map(|&(start, id)| (id, start..start + self.cells_of(id)))
    }

    pub fn static_at(&self, address: u32) -> Option<VarId> {
        let after = self.statics.partition_point(|&(start, _)| start <= address);
        (address < self.static_cells).then(|| self.statics[after - 1].1)
    }

    /// A variable that lives in memory. `base` is that of its frame.
    pub fn object(&self, id: VarId, base: u32) -> Option<Object<'a>> {
        let address = match self.home(id) {
            Home::Register(_) => return None,
            Home::Static(address) => address,
            Home::Stack(offset) => base + offset,
        };
        let variable = &self.program[id];
        let shareable = variable.storage == Storage::StringLiteral
            || (variable.is_literal && variable.is_const);
        Some(Object { address, ty: &variable.ty, writable: !variable.is_const, shareable })
    }

    /// The offset and the type of an element or a member. An element may be just past the end.
    fn part<'t>(&self, of: &'t Type, number: u32) -> Option<(u32, &'t Type)>
    where
        'a: 't,
    {
        match of {
            Type::Array(element, length) if u64::from(number) <= *length => {
                Some((number.checked_mul(self.cells(element))?, element))
            }
            Type::Struct(id) => {
                let member = self.program[*id].members.get(number as usize)?;
                Some((self.member_offset(of, number as usize), &member.ty))
            }
            Type::Void | Type::Int(_) | Type::Pointer(_) | Type::Array(..) => None,
        }
    }

    /// The offset and the type of the part that a route leads to.
    pub fn follow<'t>(&self, ty: &'t Type, route: &[u32]) -> Option<(u32, &'t Type)>
    where
        'a: 't,
    {
        route.iter().try_fold((0, ty), |(offset, ty), &number| {
            let (inner, part) = self.part(ty, number)?;
            (inner < self.cells(ty)).then_some((offset + inner, part))
        })
    }

    /// The route to the part at `offset` that has the type `wanted`, or else to the scalar there.
    pub fn route_to<'t>(
        &self,
        mut ty: &'t Type,
        mut offset: u32,
        wanted: &Type,
    ) -> (Vec<u32>, &'t Type)
    where
        'a: 't,
    {
        let mut route = Vec::new();
        while ty != wanted {
            let number = match ty {
                Type::Array(element, _) => offset / self.cells(element).max(1),
                Type::Struct(id) => {
                    let offsets = &self.member_offsets[id.index()];
                    offsets.partition_point(|&start| start <= offset).saturating_sub(1) as u32
                }
                Type::Void | Type::Int(_) | Type::Pointer(_) => break,
            };
            let Some((inner, part)) = self.part(ty, number) else { break };
            route.push(number);
            (ty, offset) = (part, offset - inner);
        }
        (route, ty)
    }

    pub fn scalar_at<'t>(&self, ty: &'t Type, offset: u32) -> &'t Type
    where
        'a: 't,
    {
        if ty.is_scalar() { ty } else { self.route_to(ty, offset, &Type::Void).1 }
    }

    /// The part at `offset` that has the type `part` is, or lies in, a `const` member.
    pub fn is_const_part(&self, whole: &Type, offset: u32, part: &Type) -> bool {
        if !self.has_const_members {
            return false;
        }
        let mut ty = whole;
        self.route_to(whole, offset, part).0.into_iter().any(|number| {
            let is_const = self.member(ty, number).is_some_and(|member| member.is_const);
            ty = self.part(ty, number).map_or(ty, |(_, inner)| inner);
            is_const
        })
    }

    pub fn is_const_cell(&self, whole: &Type, offset: u32) -> bool {
        self.is_const_part(whole, offset, &Type::Void)
    }

    pub fn member(&self, of: &Type, number: u32) -> Option<&'a c::Member> {
        match of {
            Type::Struct(id) => self.program[*id].members.get(number as usize),
            Type::Void | Type::Int(_) | Type::Pointer(_) | Type::Array(..) => None,
        }
    }

    /// A pointer to a part of an object. The last index may be just past the end.
    pub fn pointer(&self, object: Object, route: &[u32]) -> Option<Pointer> {
        let Object { address, mut ty, writable, shareable } = object;
        let mut pointer = Pointer {
            object: address,
            first: address,
            length: 1,
            index: 0,
            element: self.type_id(ty),
            writable,
            cast: Cast::Exact,
            abuts_next_row: false,
            shareable,
        };
        for &number in route {
            let (offset, part) = self.part(ty, number).filter(|_| pointer.is_within())?;
            pointer = match self.member(ty, number) {
                Some(_) => self.narrow(&pointer, offset, part, false),
                None => self.narrow(&pointer, 0, ty, true).moved(number.into())?,
            };
            ty = part;
        }
        Some(pointer)
    }

    /// A pointer to the part at `offset` of what `outer` points to or, if `decay`, to its first element.
    pub fn narrow(&self, outer: &Pointer, offset: u32, part: &Type, decay: bool) -> Pointer {
        let (element, length) = match (part, decay) {
            (Type::Array(element, length), true) => (&**element, *length as u32),
            (_, false) | (Type::Void | Type::Int(_) | Type::Pointer(_) | Type::Struct(_), _) => {
                (part, 1)
            }
        };
        let whole = self.ty(outer.element);
        let is_last_row = i64::from(outer.index) + 1 >= i64::from(outer.length);
        Pointer {
            first: self.address(outer) as u32 + offset,
            length,
            index: 0,
            element: self.type_id(element),
            writable: outer.writable && !self.is_const_part(whole, offset, part),
            abuts_next_row: whole == part && (!is_last_row || outer.abuts_next_row),
            ..*outer
        }
    }

    /// The static variables as the program starts. One that is only `extern` is unset.
    pub fn initial_memory(&self) -> Memory {
        let mut memory = Memory::default();
        memory.grow(self.static_cells.min(MEMORY_CELLS), &Value::ZERO);
        for (id, cells) in self.statics() {
            let variable = &self.program[id];
            if variable.storage == Storage::External {
                cells.clone().for_each(|address| memory.set(address, Value::Unset));
            }
            for (path, constant) in &variable.initial {
                if let Some((offset, _)) = self.follow(&variable.ty, &route(path)) {
                    memory.set(cells.start + offset, self.constant(constant));
                }
            }
        }
        memory
    }

    fn constant(&self, constant: &Constant) -> Value {
        match constant {
            Constant::Int(number) => Value::int(*number),
            Constant::Null => Value::NULL,
            Constant::Address(id, path) | Constant::After(id, path) => self
                .object(*id, 0)
                .and_then(|object| self.pointer(object, &route(path)))
                .and_then(|pointer| pointer.moved(matches!(constant, Constant::After(..)).into()))
                .map_or(Value::Dangling, Value::Pointer),
        }
    }
}
