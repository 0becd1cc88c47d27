//! From tokens to syntax.
//!
//! lang-c parses each declaration and each full expression, one at a time. What lies between them,
//! statements and annotations, is read through a [`Cursor`]. That way annotations can stand between
//! statements, typedef names follow our own scopes, and lang-c never sees a deep or long input
//! that has not been measured first.

mod attributes;
mod brackets;
mod complaint;
mod cursor;
mod fragment;
mod guard;
mod omissions;
mod placed;
mod screen;

pub use attributes::allow_pragma;
pub use complaint::is_missing_semicolon;
pub use cursor::{Cursor, Paired};
pub use fragment::{Fragment, declaration, expression};
pub use screen::screen;

/// What the parsers need to know of the names in scope.
pub trait Names {
    fn is_typedef(&self, name: &str) -> bool;
    fn is_declared(&self, name: &str) -> bool;
    /// `struct`, `union` or `enum`, if the name is the tag of one.
    fn tag_keyword(&self, name: &str) -> Option<&'static str>;
}
