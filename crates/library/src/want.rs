//! Input that is typed only as a read asks for it, so that it can be made to fit the read.

use c::{FloatType, IntType};

/// What a read, or one directive of a `scanf`, is about to look for.
#[derive(Clone, Debug, PartialEq)]
pub enum Want {
    /// Any white space, and then the first byte of something else.
    Blanks,
    Byte(u8),
    /// With its base, which may be 0.
    Integer(IntType, u32),
    Float(FloatType),
    Character,
    Word,
    /// Bytes of this set.
    Within(Box<[bool; 256]>),
    Line,
}

impl Want {
    pub fn skips_blanks(&self) -> bool {
        matches!(self, Want::Blanks | Want::Integer(..) | Want::Float(_) | Want::Word)
    }
}
