//! `<stdlib.h>`, and the functions of `<inttypes.h>`.

pub mod convert;
pub mod heap;
pub mod process;
pub mod random;
pub mod sort;
pub mod wide;
