//! The moves that straight code is made of.

use c::{BinaryOp, CompareOp, UnaryOp};

use super::Number;
use crate::memory::{Pointer, Shape, Tag, Value};

/// Each node has the temporary of its own number.
pub const TEMPORARIES: usize = 256;

#[derive(Debug)]
pub struct Straight {
    pub moves: Vec<Plain>,
    /// The steps that the graph would take if it skipped nothing, its own action not counted.
    pub steps: u32,
    /// The actions that it takes and that are no steps for the user.
    pub hidden: u32,
    pub then: Then,
    /// Nothing can go wrong after its last move.
    pub ends_with_move: bool,
    /// Going on to the next instruction leaves a block that has locals, and so does jumping.
    pub leaves: [bool; 2],
}

/// Which instruction comes next.
#[derive(Debug)]
pub enum Then {
    Go(u32),
    Branch(Test, u32),
    /// By the cases of its action.
    Switch(Word),
}

/// A number as 64 bits: those of an `f64`, or an integer in two's complement.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Word {
    Constant(i64),
    Temporary(u8),
    Register(u32),
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Address {
    Null,
    Constant(Pointer),
    Local(Pointer),
    Temporary(u8),
    Register(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Scalar {
    Word(Word, Number),
    Address(Address),
}

/// So many bytes, times the length in a register if there is one.
#[derive(Clone, Copy, Debug)]
pub struct Stride(pub u32, pub Option<u32>);

#[derive(Clone, Copy, Debug)]
pub struct Index {
    pub by: Word,
    /// Added to `by` as an `int`, unless it is 0.
    pub plus: i32,
    pub is_unsigned: bool,
    pub stride: Stride,
    pub subtract: bool,
}

/// A pointer, perhaps moved. Whoever uses it checks its bounds.
#[derive(Clone, Copy, Debug)]
pub struct Element(pub Address, pub Option<Index>);

#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub through: Element,
    pub offset: u32,
    pub end: u32,
    /// See [`Shape::misalignment`].
    pub misalignment: u32,
    pub shape: Shape,
    pub tag: Tag,
    /// See [`super::Node::counts`].
    pub counts: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// Whether it holds, in one bit each, of operands that are less, equal, greater and unordered.
    pub truths: u8,
    pub ty: Number,
    pub left: Word,
    pub right: Word,
}

impl Test {
    pub fn new(op: CompareOp, ty: Number, left: Word, right: Word) -> Test {
        let ordered = [-1, 0, 1].map(|difference| op.holds(difference.cmp(&0)));
        let all = ordered.into_iter().chain([op == CompareOp::Ne]);
        Test {
            truths: all.rev().fold(0, |bits, holds| bits << 1 | u8::from(holds)),
            ty,
            left,
            right,
        }
    }
}

/// The first field of most is the temporary that gets the result.
#[derive(Debug)]
#[repr(u8)]
pub enum Plain {
    Copy(u8, Scalar),
    Load(u8, Access),
    Store(Access, Scalar),
    Set(u32, Scalar),
    Unset(u32),
    Convert(u8, Word, Number, Number),
    Unary(u8, UnaryOp, Number, Word),
    Binary(u8, BinaryOp, Number, Word, Word),
    /// A `Binary` on `int`s whose result also goes to a register.
    Assign(u8, u32, BinaryOp, Word, Word),
    Compare(u8, Test),
    ComparePointers(u8, CompareOp, Address, Address),
    Offset(u8, Element),
    Locate {
        to: u8,
        outer: Element,
        offset: u32,
        size: Stride,
        marks: u8,
    },
    /// A pointer to a variable array, by its block in the frame.
    Whole(u8, u32),
    /// Unless the test holds, the branch of the instruction is not taken, and so many steps are saved.
    Require(Test, u32),
    /// Skips so many moves, which stand for so many steps, unless there is a test that holds.
    Skip {
        unless: Option<Test>,
        moves: u32,
        steps: u32,
    },
}

#[inline]
pub fn plain_word(value: &Value) -> Option<i64> {
    match *value {
        Value::Int(number) => Some(number),
        Value::Large(bits) | Value::Float(bits) => Some(bits as i64),
        Value::Pointer(_) | Value::Dangling | Value::Record(_) | Value::Blank | Value::Unset => {
            None
        }
    }
}
