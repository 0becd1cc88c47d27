//! Making pointers: to the parts of an object, by a cast, and from an address.

use c::{IntType, Storage, Type, VarId};

use super::Layout;
use crate::memory::{Block, BlockId, Memory, Origin, Pointer, Value};

/// A whole variable, or an array that a run starts with.
#[derive(Clone, Copy, Debug)]
pub struct Object<'t> {
    pub block: BlockId,
    pub ty: &'t Type,
    /// Those of every pointer into it.
    pub marks: u8,
}

/// The type that is left of an array of any rank.
pub fn innermost(mut ty: &Type) -> &Type {
    while let Some(element) = ty.element() {
        ty = element;
    }
    ty
}

pub fn is_character(ty: &Type) -> bool {
    matches!(ty, Type::Int(IntType::Char | IntType::SignedChar | IntType::UnsignedChar))
}

/// An object of one type may be reached as the other (6.5p7). As in gcc, `void *` and `char *` may
/// stand for any pointer.
fn may_alias(one: &Type, other: &Type) -> bool {
    match (one, other) {
        (Type::Int(one), Type::Int(other)) => {
            use crate::memory::Shape::Int;
            Int(*one).tag() == Int(*other).tag()
        }
        (Type::Pointer(one), Type::Pointer(other)) => {
            let is_generic = |ty: &Type| *ty == Type::Void || is_character(ty);
            let both_functions = one.as_function().and(other.as_function()).is_some();
            is_generic(one)
                || is_generic(other)
                || both_functions
                || may_alias(innermost(one), innermost(other))
        }
        _ => one == other,
    }
}

impl<'a> Layout<'a> {
    fn marks_of(&self, id: VarId) -> u8 {
        let variable = &self.program[id];
        let is_shareable = variable.storage == Storage::StringLiteral
            || (variable.is_literal && variable.is_const && !variable.is_temporary);
        let is_read_only = variable.is_const || variable.is_temporary;
        (u8::from(is_read_only) * Pointer::READ_ONLY)
            | (u8::from(is_shareable) * Pointer::SHAREABLE)
    }

    /// A variable that lives in memory. `base` is that of its frame.
    pub fn object(&self, id: VarId, base: u32) -> Option<Object<'a>> {
        let block = self.block_of(id, base)?;
        Some(Object { block, ty: &self.program[id].ty, marks: self.marks_of(id) })
    }

    /// A pointer to a part of an object, and the type of that part. The last index may be just past
    /// the end.
    pub fn pointer<'t>(&self, object: Object<'t>, route: &[u32]) -> Option<(Pointer, &'t Type)>
    where
        'a: 't,
    {
        let (mut pointer, mut ty) =
            (Pointer::whole(object.block, self.size(object.ty).max(1), object.marks), object.ty);
        let mut is_element = false;
        for &number in route {
            let part = self.part(self.whole(ty), number)?;
            pointer = if ty.element().is_some() {
                let marks = u8::from(is_element) * Pointer::IN_ROW;
                pointer.narrowed(0, self.size(ty), marks)?.moved(part.offset.into(), 1)?
            } else {
                let marks = u8::from(part.is_const) * Pointer::READ_ONLY;
                pointer.narrowed(part.offset, self.size(part.ty), marks)?
            };
            (is_element, ty) = (ty.element().is_some(), part.ty);
        }
        Some((pointer, ty))
    }

    /// The type that a block was declared with, or that of its elements. None on the heap.
    pub fn declared_type(&self, block: &Block) -> Option<&'a Type> {
        match block.origin {
            Origin::Variable(id) => Some(&self.program[id].ty),
            Origin::Given(element) => Some(self.ty(element)),
            Origin::Library | Origin::Arguments(_) | Origin::Heap { .. } => None,
        }
    }

    /// The bounds of the array of `wanted`s, of any rank, that has an element at `byte`, and whether
    /// it lies in a `const` member. `ty` fills `start..end`.
    fn find(
        &self,
        ty: &Type,
        (start, end): (u32, u32),
        byte: u32,
        wanted: &Type,
    ) -> Option<(u32, u32, bool)> {
        let element = innermost(ty);
        let inside =
            (start..end).contains(&byte).then(|| (byte - start) % self.size(element).max(1))?;
        if inside == 0 && may_alias(element, wanted) {
            return Some((start, end, false));
        }
        let found = self.members(element).iter().filter_map(|member| {
            let start = (byte - inside).checked_add(member.offset.try_into().ok()?)?;
            let bounds = (start, start.checked_add(self.size(&member.ty))?);
            let (start, end, is_const) = self.find(&member.ty, bounds, byte, wanted)?;
            Some((start, end, is_const || member.is_const))
        });
        // In a union it may be any of several.
        found.max_by_key(|&(start, end, is_const)| (end - start, !is_const))
    }

    /// An object of this type lies there, as far as a declaration can tell.
    pub fn holds_type(&self, memory: &Memory, pointer: &Pointer, ty: &Type) -> bool {
        let (wanted, Some(block)) = (innermost(ty), memory.block(pointer.block)) else {
            return false;
        };
        is_character(wanted)
            || self.declared_type(block).is_none_or(|declared| {
                self.find(declared, (0, block.contents.size()), pointer.offset as u32, wanted)
                    .is_some()
            })
    }

    pub fn is_aligned(&self, pointer: &Pointer, target: &Type) -> bool {
        (pointer.offset as u64).is_multiple_of(self.program.alignment_of(target))
    }

    /// The same address, as a pointer to `target`. It gets the bounds of what it then points to: a
    /// struct from its first member (6.7.2.1p15), or all the bytes of the block (6.3.2.3p7).
    pub fn cast(&self, memory: &Memory, pointer: Pointer, target: &Type) -> Pointer {
        let wanted = innermost(target);
        let block = memory.block(pointer.block);
        let Some(block) = block.filter(|_| !matches!(wanted, Type::Void | Type::Function(_)))
        else {
            return pointer;
        };
        let bounded = |start, end, marks| {
            let marks = pointer.marks & !Pointer::UNTYPED | Pointer::WIDENED | marks;
            Pointer { start, end, marks, ..pointer }
        };
        let size = block.contents.size();
        let Some(declared) = self.declared_type(block).filter(|_| !is_character(wanted)) else {
            let is_part = wanted.is_scalar() && !is_character(wanted);
            let fits = is_part && pointer.reaches(self.size(target).into());
            return if fits { pointer } else { bounded(0, size, 0) };
        };
        match self.find(declared, (0, size), pointer.offset as u32, wanted) {
            Some((start, end, is_const)) if pointer.is_within() => {
                bounded(start, end, u8::from(is_const) * Pointer::READ_ONLY)
            }
            _ if pointer.is_within() => bounded(0, size, Pointer::UNTYPED),
            _ => Pointer { marks: pointer.marks | Pointer::UNTYPED, ..pointer },
        }
    }

    /// The pointer that has this address. It stays a number if no block does.
    pub fn pointer_at(&self, memory: &Memory, address: u64) -> Value {
        let pointer = Pointer::split_address(address).and_then(|(id, offset)| {
            let block = memory.block(id).filter(|block| offset <= block.contents.size())?;
            let marks = block.variable().map_or(0, |variable| self.marks_of(variable));
            let marks = marks | Pointer::UNTYPED | Pointer::WIDENED;
            Some(Pointer {
                offset: offset as i32,
                ..Pointer::whole(id, block.contents.size(), marks)
            })
        });
        pointer.map_or(Value::int(address.into()), Value::Pointer)
    }
}
