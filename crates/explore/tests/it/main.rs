//! The explorer alone: small C programs in, runs out. No model and no solver take part.

mod annotations;
mod futility;
mod links;
mod refusals;
mod running;
mod stepping;

use anyorder_explore::Explorer;
use c::Program;
use source::Sources;

struct Compiled {
    sources: Sources,
    program: Program,
}

impl Compiled {
    #[track_caller]
    fn new(text: &str) -> Compiled {
        let mut sources = Sources::with_main("test.c", text);
        let compiled = c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders);
        let Some(program) = compiled.program else { panic!("{text}\n{:?}", compiled.diagnostics) };
        Compiled { sources, program }
    }

    fn explorer(&self) -> Explorer<'_> {
        Explorer::new(&self.program, &self.sources)
    }

    /// The function under test is the last.
    fn subject(&self) -> c::FunctionId {
        self.program.function_ids().last().unwrap()
    }
}
