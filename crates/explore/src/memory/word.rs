//! Eight bytes of an object, and how values are laid into them.

use c::{BitField, FloatType, IntType};

use super::value::{BlockId, Pointer, Value};

/// How a value is laid out in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Int(IntType),
    Bits(IntType, BitField),
    Float(FloatType),
    Pointer,
    /// A struct or an array of so many bytes.
    Record(u32),
}

/// The effective type of a byte of the heap (6.5p6), in four bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tag(u8);

impl Tag {
    /// It goes with every type.
    pub const ANY: Tag = Tag(0);
}

impl Shape {
    #[inline(always)]
    pub fn bytes(self) -> u32 {
        match self {
            Shape::Int(int) | Shape::Bits(int, _) => int.bits().div_ceil(8),
            Shape::Float(FloatType::Float) => 4,
            Shape::Float(FloatType::Double) | Shape::Pointer => 8,
            Shape::Float(FloatType::LongDouble) => 16,
            Shape::Record(bytes) => bytes,
        }
    }

    /// The bits that must be clear in the offset of a scalar. A pointer that went through a union or
    /// through its bytes has changed its type with no cast to check that.
    pub fn misalignment(self) -> u32 {
        if let Shape::Record(_) = self { 0 } else { self.bytes().min(Word::BYTES) - 1 }
    }

    pub fn tag(self) -> Tag {
        use IntType::*;
        Tag(match self {
            Shape::Int(Char | SignedChar | UnsignedChar) | Shape::Bits(..) | Shape::Record(_) => 0,
            Shape::Int(Bool) => 1,
            Shape::Int(Short | UnsignedShort) => 2,
            Shape::Int(Int | UnsignedInt) => 3,
            Shape::Int(Long | UnsignedLong) => 4,
            Shape::Int(LongLong | UnsignedLongLong) => 5,
            Shape::Float(FloatType::Float) => 6,
            Shape::Float(FloatType::Double) => 7,
            Shape::Float(FloatType::LongDouble) => 8,
            Shape::Pointer => 9,
        })
    }

    /// The first bit that it takes, and how many.
    #[inline]
    pub fn bits(self) -> (u32, u32) {
        if let Shape::Bits(_, field) = self {
            (field.shift.into(), field.width.into())
        } else {
            (0, 8 * self.bytes().min(8))
        }
    }

    /// A number as a value of this shape, if that is one of numbers.
    pub fn number(self, number: i128) -> Option<Value> {
        match self {
            Shape::Int(int) | Shape::Bits(int, _) => {
                Some(self.keep(Value::int(int.convert(number))))
            }
            Shape::Float(float) => Some(Value::float(float.of_int(number))),
            Shape::Pointer | Shape::Record(_) => None,
        }
    }

    /// The value that an object of this shape has once `value` is stored in it.
    pub fn keep(self, value: Value) -> Value {
        let (Shape::Bits(int, field), Some(number)) = (self, value.as_int()) else { return value };
        Value::int(extend(number as u64, field.width.into(), int.is_signed()))
    }
}

#[inline]
fn extend(bits: u64, width: u32, is_signed: bool) -> i128 {
    let unused = 64 - width;
    match is_signed {
        true => ((bits << unused) as i64 >> unused).into(),
        false => (bits << unused >> unused).into(),
    }
}

#[inline]
fn mask(width: u32) -> u64 {
    u64::MAX >> (64 - width)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holds {
    Bytes,
    Pointer { marks: u8 },
    Dangling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    /// Little-endian. A bit with no value is 0.
    bits: u64,
    /// The bits that have a value. For a pointer, all do, and this holds its bounds.
    extra: u64,
    tags: u32,
    holds: Holds,
}

impl Word {
    pub const BYTES: u32 = 8;
    pub const UNSET: Word = Word { bits: 0, extra: 0, tags: 0, holds: Holds::Bytes };
    pub const ZERO: Word = Word { extra: u64::MAX, ..Word::UNSET };

    #[inline]
    fn known(&self) -> u64 {
        if self.holds == Holds::Bytes { self.extra } else { u64::MAX }
    }

    pub fn is_unset(&self) -> bool {
        self.known() == 0
    }

    /// None unless all these bits have a value.
    #[inline]
    pub fn get_bits(&self, shift: u32, width: u32) -> Option<u64> {
        let mask = mask(width);
        (self.known() >> shift & mask == mask).then(|| self.bits >> shift & mask)
    }

    /// The bits of `known` get a value, and the others of these lose theirs.
    #[inline]
    pub fn set_bits(&mut self, shift: u32, width: u32, bits: u64, known: u64) {
        let (mask, known) = (mask(width) << shift, known << shift);
        self.extra = self.known() & !mask | known & mask;
        self.bits = self.bits & !mask | bits << shift & known & mask;
        self.holds = Holds::Bytes;
    }

    #[inline]
    pub fn pointer(&self) -> Option<Pointer> {
        let Holds::Pointer { marks } = self.holds else { return None };
        let (block, offset) = Pointer::split_address(self.bits)?;
        let (start, end) = (self.extra as u32, (self.extra >> 32) as u32);
        Some(Pointer { block, offset: offset as i32, start, end, marks })
    }

    pub fn target(&self) -> Option<BlockId> {
        self.pointer().map(|pointer| pointer.block)
    }

    pub fn spoil(&mut self) {
        *self = Word { bits: 0, extra: 0, holds: Holds::Dangling, ..*self };
    }

    /// A scalar that starts at this byte of the word.
    #[inline]
    pub fn get(&self, byte: u32, shape: Shape) -> Value {
        if shape == Shape::Pointer && self.holds != Holds::Bytes {
            return self.pointer().map_or(Value::Dangling, Value::Pointer);
        }
        let (first, width) = shape.bits();
        let Some(bits) = self.get_bits((8 * byte + first) % 64, width) else { return Value::Unset };
        match shape {
            // Any other byte is a trap representation, and so no value.
            Shape::Int(IntType::Bool) if bits > 1 => Value::Unset,
            Shape::Int(int) | Shape::Bits(int, _) => {
                Value::int(extend(bits, width, int.is_signed()))
            }
            Shape::Float(FloatType::Float) => Value::float(f32::from_bits(bits as u32).into()),
            Shape::Float(FloatType::Double | FloatType::LongDouble) => Value::Float(bits),
            Shape::Pointer => Value::int(bits.into()),
            Shape::Record(_) => Value::Unset,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, byte: u32, shape: Shape, value: &Value) {
        let (bits, known) = match *value {
            Value::Pointer(pointer) => {
                self.bits = pointer.address();
                self.extra = u64::from(pointer.start) | u64::from(pointer.end) << 32;
                self.holds = Holds::Pointer { marks: pointer.marks };
                return;
            }
            Value::Dangling => return self.spoil(),
            Value::Int(number) => (number as u64, u64::MAX),
            Value::Large(number) => (number, u64::MAX),
            Value::Float(bits) if shape == Shape::Float(FloatType::Float) => {
                ((f64::from_bits(bits) as f32).to_bits().into(), u64::MAX)
            }
            Value::Float(bits) => (bits, u64::MAX),
            Value::Blank | Value::Unset | Value::Record(_) => (0, 0),
        };
        let (first, width) = shape.bits();
        self.set_bits((8 * byte + first) % 64, width, bits, known);
    }

    /// What was last stored at this byte may be read with that type.
    #[inline]
    pub fn admits(&self, byte: u32, tag: Tag) -> bool {
        let stored = Tag((self.tags >> (4 * byte) & 15) as u8);
        stored == tag || stored == Tag::ANY || tag == Tag::ANY
    }

    #[inline]
    pub fn set_tag(&mut self, byte: u32, count: u32, tag: Tag) {
        self.set_tags(byte, count, u32::from(tag.0) * 0x1111_1111);
    }

    #[inline]
    fn set_tags(&mut self, byte: u32, count: u32, tags: u32) {
        let mask = (mask(4 * count.min(8)) as u32) << (4 * byte);
        self.tags = self.tags & !mask | tags << (4 * byte) & mask;
    }

    /// Copies `count` bytes, which lie within both words.
    pub fn copy(&mut self, to: u32, source: &Word, from: u32, count: u32, with_tags: bool) {
        if count == Word::BYTES {
            *self = *source;
        } else {
            self.set_bits(
                8 * to,
                8 * count,
                source.bits >> (8 * from),
                source.known() >> (8 * from),
            );
        }
        self.set_tags(to, count, if with_tags { source.tags >> (4 * from) } else { 0 });
    }

    /// The bytes in which the two have different values.
    pub fn differences(&self, other: &Word) -> impl Iterator<Item = u32> + use<> {
        let changed = self.bits ^ other.bits | self.known() ^ other.known();
        (0..Word::BYTES).filter(move |byte| changed >> (8 * byte) & 0xff != 0)
    }
}
