//! What the text of one expression or one function shows, with no look at any other.

mod bounds;
pub mod failures;
pub mod locals;
pub mod loops;
pub mod operands;
pub mod room;
pub mod updates;
