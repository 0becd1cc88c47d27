//! C's operators on pointers, and when they are undefined.

use c::{CompareOp, Type, Undefined};

use super::{Machine, NodeError, Obstacle};
use crate::code::{Base, Location, Size};
use crate::layout::{Relation, relate};
use crate::memory::{Memory, Pointer, Value};
use crate::state::Frame;

/// A pointer that may be moved or followed.
#[inline]
pub(super) fn usable<'v>(memory: &Memory, value: &'v Value) -> Result<&'v Pointer, NodeError> {
    match value {
        Value::Pointer(pointer) if memory.is_freed(pointer.block) => {
            Err(NodeError::InBlock(Undefined::UseAfterFree, pointer.block))
        }
        Value::Pointer(pointer) => Ok(pointer),
        Value::Dangling => Err(Undefined::DanglingPointer.into()),
        Value::Int(0) => Err(Undefined::NullPointer.into()),
        Value::Int(_) | Value::Large(_) => Err(Undefined::InvalidAccess.into()),
        Value::Float(_) | Value::Record(_) | Value::Blank | Value::Unset => {
            Err(Obstacle::Unmodelled.into())
        }
    }
}

/// It may be null or a mere number, but its object has not died.
pub(super) fn require_alive(memory: &Memory, value: &Value) -> Result<(), NodeError> {
    let is_pointer = matches!(value, Value::Pointer(_) | Value::Dangling);
    if is_pointer { usable(memory, value).map(drop) } else { Ok(()) }
}

/// A null pointer plus or minus 0 is null, as in C2y.
pub(super) fn offset(
    memory: &Memory,
    pointer: &Value,
    by: i128,
    stride: u32,
) -> Result<Value, NodeError> {
    if *pointer == Value::NULL && by == 0 {
        return Ok(Value::NULL);
    }
    let pointer = usable(memory, pointer)?;
    let within = pointer.moved(by, stride).filter(Pointer::is_within_or_just_past);
    within.map(Value::Pointer).ok_or(NodeError::InBlock(Undefined::OutOfBounds, pointer.block))
}

pub(super) fn distance(
    memory: &Memory,
    to: &Value,
    from: &Value,
    stride: u32,
) -> Result<Value, NodeError> {
    if *to == Value::NULL || *from == Value::NULL {
        return if to == from { Ok(Value::ZERO) } else { Err(Undefined::UnrelatedPointers.into()) };
    }
    let (to, from) = (usable(memory, to)?, usable(memory, from)?);
    let (bytes, stride) = (i64::from(to.offset) - i64::from(from.offset), i64::from(stride.max(1)));
    let are_related = to.shares_array_with(from) && bytes % stride == 0;
    are_related.then_some(Value::Int(bytes / stride)).ok_or(Undefined::UnrelatedPointers.into())
}

pub(super) fn compare(
    memory: &Memory,
    op: CompareOp,
    left: &Value,
    right: &Value,
) -> Result<bool, NodeError> {
    require_alive(memory, left)?;
    require_alive(memory, right)?;
    let relation = match (left, right) {
        (Value::Pointer(left), Value::Pointer(right)) => relate(memory, left, right),
        _ if left == right => Relation::Ordered(std::cmp::Ordering::Equal),
        _ => Relation::Apart,
    };
    let open = match relation {
        Relation::Apart | Relation::MaybeAdjacent | Relation::MaybeShared if !op.is_equality() => {
            return Err(Undefined::UnrelatedPointers.into());
        }
        Relation::Apart | Relation::MaybeAdjacent => Obstacle::AdjacentObjects,
        Relation::MaybeShared => Obstacle::SharedLiterals,
        Relation::Ordered(_) | Relation::Astray { .. } => Obstacle::Unmodelled,
    };
    Ok(relation.satisfies(op).ok_or(open)?)
}

impl Machine<'_> {
    #[inline]
    pub(super) fn bytes(&self, frame: &Frame, size: Size) -> Result<u32, NodeError> {
        match size {
            Size::Fixed(bytes) => Ok(bytes),
            Size::Varying(ty) => {
                let bytes =
                    self.code.layout.size_in(&frame.registers, ty).ok_or(Obstacle::Unmodelled)?;
                Ok(bytes.min(i32::MAX as u64) as u32)
            }
        }
    }

    /// A pointer to a place whose address only a run can tell.
    pub(super) fn locate(
        &self,
        frame: &Frame,
        memory: &Memory,
        location: &Location,
        size: Size,
    ) -> Result<Value, NodeError> {
        let outer = if let Base::Pointer(outer) = &location.base {
            self.target(memory, &frame.value(outer), &location.place.root().ty, 0)?
        } else {
            let object =
                location.place.variable().and_then(|id| self.code.layout.object(id, frame.base));
            let object = object.ok_or(Obstacle::Unmodelled)?;
            Pointer::whole(object.block, memory.size_of(object.block), object.marks)
        };
        let part = outer.narrowed(location.offset, self.bytes(frame, size)?, location.marks());
        part.map(Value::Pointer).ok_or(NodeError::InBlock(Undefined::OutOfBounds, outer.block))
    }

    /// The same address, as a value of the pointer type `ty`.
    pub(super) fn cast(
        &self,
        memory: &Memory,
        value: Value,
        ty: &Type,
    ) -> Result<Value, NodeError> {
        let layout = &self.code.layout;
        let (Value::Pointer(pointer), Some(target)) = (&value, ty.pointee()) else {
            return Ok(value);
        };
        let declared = memory.block(pointer.block).and_then(|block| layout.declared_type(block));
        let alignment = |ty| layout.program.alignment_of(ty);
        // Of the address of a variable, no more is known than its own type asks for.
        let weaker = declared.filter(|declared| alignment(declared) < alignment(target));
        if !layout.is_aligned(pointer, weaker.unwrap_or(target)) {
            return Err(NodeError::InBlock(Undefined::Misaligned, pointer.block));
        }
        self.doubts_alignment.update(|doubts| doubts || weaker.is_some());
        Ok(Value::Pointer(layout.cast(memory, *pointer, target)))
    }

    pub(super) fn address_of(
        &self,
        memory: &Memory,
        pointer: &Value,
        site: source::Span,
    ) -> Result<Value, NodeError> {
        require_alive(memory, pointer)?;
        let Value::Pointer(pointer) = pointer else { return Ok(pointer.clone()) };
        self.has_shown_address.set(self.has_shown_address.get().or(Some(site)));
        Ok(Value::int(pointer.address().into()))
    }
}
