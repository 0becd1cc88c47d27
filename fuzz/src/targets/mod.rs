//! One module for each fuzzer, and what several of them ask of the engine.

pub mod abs;
pub mod annotations;
pub mod c;
pub mod files;
pub mod links;
pub mod printf;
pub mod replies;
pub mod scanf;

mod formats;
mod questions;
