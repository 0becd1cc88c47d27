//! Terms of ACSL: making them, changing them and reading them off the code.

pub mod build;
pub mod memory;
pub mod of_code;
pub mod rewrite;
