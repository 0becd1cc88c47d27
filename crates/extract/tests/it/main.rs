//! The extractor by itself: the text of its models, the way back to the C, and what it leaves out.

mod models;
mod omissions;
mod source_map;

use anyorder_extract::{Model, Options, extract};
use source::{Diagnostic, Sources};

fn attempt(code: &str) -> (Sources, Result<Model, Vec<Diagnostic>>) {
    let mut sources = Sources::with_main("input.c", code);
    let compiled = c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders);
    let program = compiled.program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics));
    let model = extract(&program, &sources, Options::default(), &[]);
    (sources, model)
}

fn model(code: &str) -> Model {
    attempt(code).1.unwrap()
}
