//! The explorer alone: small C programs in, runs out. No model and no solver take part.

mod annotations;
mod deciding;
mod deep;
mod diverging;
mod endless;
mod futility;
mod links;
mod memory;
mod observing;
mod orders;
mod refusals;
mod running;
mod sharing;
mod stepping;
mod typing;
mod watching;

use anyorder_explore::{Explorer, Limits};
use c::Program;
use report::{Exploration, Invocation};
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

    fn explore_main(&self, limits: Limits) -> Exploration {
        let main = Invocation { entry: "main".to_owned(), ..Invocation::default() };
        self.explorer().explore(&main, limits).unwrap()
    }

    /// The function under test is the last.
    fn subject(&self) -> c::FunctionId {
        self.program.function_ids().last().unwrap()
    }
}
