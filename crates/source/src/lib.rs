//! What every stage shares: files and positions, diagnostics, and the limits on input.

mod decode;
mod diagnostic;
mod files;
pub mod limits;
mod suggest;

pub use decode::{decode, encode_like, is_in_latin_1};
pub use diagnostic::{Diagnostic, Severity};
pub use files::{File, FileId, Position, Sources, Span};
pub use suggest::nearest;
