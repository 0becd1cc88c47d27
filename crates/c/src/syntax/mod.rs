//! From tokens to syntax.
//!
//! lang-c parses each declaration and each full expression, one at a time. What lies between them,
//! statements and annotations, is read through a [`Cursor`]. That way annotations can stand between
//! statements, typedef names follow our own scopes, and lang-c never sees a deep or long input
//! that has not been measured first.

mod complaint;
mod cursor;
mod fragment;
mod guard;
mod screen;

pub use cursor::Cursor;
pub use fragment::{Fragment, declaration, expression};
pub use screen::screen;

/// Tells whether a word is the name of a typedef in the current scope.
pub type IsTypedef<'a> = &'a dyn Fn(&str) -> bool;
