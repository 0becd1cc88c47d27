//! `<stdio.h>`. Files live in memory.

pub mod control;
mod directive;
mod float_text;
pub mod printf;

mod reader;
pub mod scanf;
mod stream;
mod token;
pub mod transfer;
