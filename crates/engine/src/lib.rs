//! The one public API: text in, plain data out.
//!
//! A [`Document`] is one text, read once and then asked any number of questions. A [`Session`]
//! answers the page's requests with documents. The caller hands in headers and the solver.

mod advice;
mod annotate;
mod compilation;
mod document;
mod exercise;
mod extraction;
mod order;
mod running;
mod session;
mod verify;

pub use c::{Header, Headers, Include};
pub use document::Document;
pub use extract::{library_contract, library_contract_names};
pub use order::Fixed;
pub use prove::Cache;
pub use session::Session;
pub use smt::{Solver, SolverFault};
pub use verify::Verification;
