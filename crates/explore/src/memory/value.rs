//! What an object holds and an expression yields.

use std::rc::Rc;

use c::{Callee, FunctionId, Library};

use super::{Contents, Shape};

/// A type, by its number in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// Also a pointer that leads to no object: null, a function or a stream.
    Int(i64),
    /// Above `i64::MAX`.
    Large(u64),
    /// The bits of an `f64`.
    Float(u64),
    Pointer(Pointer),
    /// A pointer to a local that has died. One to a freed block stays a pointer.
    Dangling,
    /// A struct or a union.
    Record(Rc<Contents>),
    /// A byte of padding, or of a member with no value. It may only be copied (6.2.6.1p4).
    Blank,
    /// An uninitialised object, or what an expression or a function without a value yields.
    Unset,
}

/// The addresses of functions lie below those of all blocks.
const DECLARED_FUNCTIONS: i64 = 0x40_0000;
const LIBRARY_FUNCTIONS: i64 = 0x30_0000;
const FUNCTION_BYTES: i64 = 16;

impl Value {
    pub const ZERO: Value = Value::Int(0);
    pub const NULL: Value = Value::ZERO;

    /// The number must be one of a C integer type.
    #[inline]
    pub fn int(number: i128) -> Value {
        i64::try_from(number).map_or(Value::Large(number as u64), Value::Int)
    }

    pub fn float(number: f64) -> Value {
        Value::Float(number.to_bits())
    }

    pub fn truth(holds: bool) -> Value {
        Value::Int(holds.into())
    }

    pub fn function(callee: Callee) -> Value {
        Value::Int(match callee {
            Callee::Declared(id) => DECLARED_FUNCTIONS + FUNCTION_BYTES * i64::from(id.0),
            Callee::Library(id) => LIBRARY_FUNCTIONS + FUNCTION_BYTES * id.index() as i64,
        })
    }

    /// The function that would have this address. It need not exist.
    pub fn as_function(&self) -> Option<Callee> {
        let Value::Int(address @ LIBRARY_FUNCTIONS..) = *self else { return None };
        let number = |base| {
            let number = u32::try_from((address - base) / FUNCTION_BYTES).ok();
            number.filter(|_| address % FUNCTION_BYTES == 0)
        };
        if address >= DECLARED_FUNCTIONS {
            Some(Callee::Declared(FunctionId(number(DECLARED_FUNCTIONS)?)))
        } else {
            Library::all().nth(number(LIBRARY_FUNCTIONS)? as usize).map(Callee::Library)
        }
    }

    #[inline]
    pub fn as_int(&self) -> Option<i128> {
        match *self {
            Value::Int(number) => Some(number.into()),
            Value::Large(number) => Some(number.into()),
            Value::Float(_) | Value::Pointer(_) | Value::Record(_) => None,
            Value::Dangling | Value::Blank | Value::Unset => None,
        }
    }

    pub fn as_float(&self) -> Option<f64> {
        if let Value::Float(bits) = *self { Some(f64::from_bits(bits)) } else { None }
    }

    pub fn as_pointer(&self) -> Option<&Pointer> {
        if let Value::Pointer(pointer) = self { Some(pointer) } else { None }
    }

    /// A part of a struct. A scalar is its own only part.
    pub fn part(&self, offset: u32, shape: Shape) -> Value {
        if let Value::Record(contents) = self { contents.get(offset, shape) } else { self.clone() }
    }

    /// The blocks that it, or any part of it, points to.
    pub fn targets(&self) -> Vec<BlockId> {
        if let Value::Record(contents) = self {
            contents.targets().collect()
        } else {
            Vec::from_iter(self.as_pointer().map(|pointer| pointer.block))
        }
    }

    /// Marks the pointers in it that lead to objects which have died.
    pub fn spoil(&mut self, is_dead: impl Fn(BlockId) -> bool) {
        if let Value::Record(contents) = self {
            if contents.targets().any(&is_dead) {
                Rc::make_mut(contents).spoil(&is_dead);
            }
        } else if self.as_pointer().is_some_and(|pointer| is_dead(pointer.block)) {
            *self = Value::Dangling;
        }
    }
}

/// Variables come first, in the order of their birth, and their numbers are used again. The blocks
/// of the heap follow, and their numbers are not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub u32);

impl BlockId {
    pub const FIRST_OF_HEAP: u32 = 1 << 22;

    #[inline]
    pub fn heap_index(self) -> Option<usize> {
        self.0.checked_sub(BlockId::FIRST_OF_HEAP).map(|index| index as usize)
    }

    #[inline]
    pub fn is_heap(self) -> bool {
        self.0 >= BlockId::FIRST_OF_HEAP
    }
}

/// A block's addresses start at a multiple of 2 to this power.
const OFFSET_BITS: u32 = 29;

/// A position in a block, with the bounds of the array or the member that it may not leave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pointer {
    pub block: BlockId,
    /// In bytes. Only an annotation or the library can take it out of the bounds.
    pub offset: i32,
    pub start: u32,
    pub end: u32,
    pub marks: u8,
}

impl Pointer {
    pub const READ_ONLY: u8 = 1;
    /// The object is a constant literal, whose storage another may share (6.4.5p7, 6.5.2.5p7).
    pub const SHAREABLE: u8 = 2;
    /// It was cast, and no object of its type was found there, so each access must look.
    pub const UNTYPED: u8 = 4;
    /// A cast has given it wider bounds than those of one array.
    pub const WIDENED: u8 = 8;
    /// Its bounds are those of a row, which `memset` and its kin may leave.
    pub const IN_ROW: u8 = 16;

    pub fn whole(block: BlockId, size: u32, marks: u8) -> Pointer {
        Pointer { block, offset: 0, start: 0, end: size, marks }
    }

    #[inline]
    pub fn has(&self, mark: u8) -> bool {
        self.marks & mark != 0
    }

    /// At least this many bytes lie from here on.
    #[inline]
    pub fn reaches(&self, bytes: u64) -> bool {
        self.offset >= self.start as i32
            && (self.offset as u64).saturating_add(bytes) <= self.end.into()
    }

    /// A `const` member of a block of the heap was never defined `const` (6.7.3p6).
    pub fn forbids_writing(block: BlockId, marks: u8) -> bool {
        marks & Pointer::READ_ONLY != 0 && !block.is_heap()
    }

    pub fn is_within(&self) -> bool {
        self.reaches(1)
    }

    #[inline]
    pub fn is_within_or_just_past(&self) -> bool {
        self.reaches(0)
    }

    pub fn shares_array_with(&self, other: &Pointer) -> bool {
        let covers = |wide: &Pointer, narrow: &Pointer| {
            wide.has(Pointer::WIDENED) && wide.start <= narrow.start && narrow.end <= wide.end
        };
        self.block == other.block
            && ((self.start, self.end) == (other.start, other.end)
                || covers(self, other)
                || covers(other, self))
    }

    /// Moves by `count` elements of `stride` bytes.
    #[inline]
    pub fn moved(self, count: i128, stride: u32) -> Option<Pointer> {
        let bytes = i64::try_from(count).ok()?.checked_mul(stride.into())?;
        let offset = bytes.checked_add(self.offset.into())?.try_into().ok()?;
        Some(Pointer { offset, ..self })
    }

    /// A pointer to the part that lies `offset` bytes further on, as much of it as is there. With no
    /// size it is a flexible array, which takes all that is left.
    #[inline]
    pub fn narrowed(self, offset: u32, size: u32, marks: u8) -> Option<Pointer> {
        if !self.reaches(u64::from(offset) + u64::from(size > 0)) {
            return None;
        }
        let start = self.offset as u32 + offset;
        let end = if size == 0 { self.end } else { self.end.min(start.saturating_add(size)) };
        let marks = self.marks & !(Pointer::WIDENED | Pointer::IN_ROW) | marks;
        Some(Pointer { offset: start as i32, start, end, marks, ..self })
    }

    /// Made up, and the same on every machine.
    #[inline]
    pub fn address(&self) -> u64 {
        ((u64::from(self.block.0) + 1) << OFFSET_BITS).wrapping_add_signed(self.offset.into())
    }

    /// The block and the offset that would have this address.
    #[inline]
    pub fn split_address(address: u64) -> Option<(BlockId, u32)> {
        let block = u32::try_from(address >> OFFSET_BITS).ok()?.checked_sub(1)?;
        Some((BlockId(block), (address % (1 << OFFSET_BITS)) as u32))
    }
}

/// A pointer as the library holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Address {
    Number(u64),
    Object(Pointer),
}

impl Default for Address {
    fn default() -> Address {
        Address::Number(0)
    }
}

impl From<Address> for Value {
    fn from(address: Address) -> Value {
        match address {
            Address::Number(number) => Value::int(number.into()),
            Address::Object(pointer) => Value::Pointer(pointer),
        }
    }
}

impl library::Address for Address {
    fn of_number(number: u64) -> Address {
        Address::Number(number)
    }

    fn as_number(self) -> Option<u64> {
        let Address::Number(number) = self else { return None };
        (number < LIBRARY_FUNCTIONS as u64).then_some(number)
    }

    fn plus(self, bytes: i64) -> Address {
        match self {
            Address::Number(_) => self,
            Address::Object(pointer) => Address::Object(
                pointer.moved(bytes.into(), 1).unwrap_or(Pointer { offset: i32::MAX, ..pointer }),
            ),
        }
    }

    fn minus(self, other: Address) -> Option<i64> {
        let (Address::Object(to), Address::Object(from)) = (self, other) else { return None };
        (to.block == from.block).then(|| i64::from(to.offset) - i64::from(from.offset))
    }
}
