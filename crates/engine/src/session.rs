//! Answers the page's requests, and remembers what may speed up the next one.

use report::Diagnostic;
use report::protocol::{Ask, Input, Progress, Request, Response};

use crate::{Cache, Document, Solver, Verification};

#[derive(Default)]
pub struct Session {
    cache: Cache,
    document: Option<Document>,
    /// Of `document`, so that its proofs can be opened.
    verification: Option<Verification>,
}

impl Session {
    pub fn handle(
        &mut self,
        request: &Request,
        solver: &mut dyn Solver,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Response {
        let Session { cache, document, verification } = self;
        if document.as_ref().is_some_and(|document| document.input != request.input) {
            (*document, *verification) = (None, None);
        }
        let document = &*document.get_or_insert_with(|| Document::open(request.input.clone()));
        let mut verify = || document.verify(solver, cache, on_progress);
        let refuse = |refusal: Box<Diagnostic>| Response::Refused(*refusal);
        match &request.ask {
            Ask::Extract => Response::Extract(document.extraction()),
            // Never from memory: the last answer may have been a solver's fault.
            Ask::Verify => Response::Verify(verification.insert(verify()).report().clone()),
            Ask::Proof { unit, obligation } => {
                let verification = verification.get_or_insert_with(verify);
                let missing = || Diagnostic::of_whole_file("this text has no such obligation");
                let proof = document.proof(verification, *unit, *obligation);
                proof.map_or_else(|| Response::Refused(missing()), Response::Proof)
            }
            Ask::Smt => Response::Smt(document.script(verification.get_or_insert_with(verify))),
            Ask::Explore { entry, args } => Response::Explore(document.explore(entry, args)),
            Ask::Trace { run, around } => {
                document.trace(run, *around).map_or_else(refuse, Response::Trace)
            }
            Ask::Compare { left, right } => {
                document.compare(left, right).map_or_else(refuse, Response::Compare)
            }
            Ask::Order { line, column } => Response::Order(document.order(*line, *column)),
            Ask::Judge { exercise } => {
                let code = exercise.original.clone();
                let original = Document::open(Input { code, ..request.input.clone() });
                Response::Judge(document.judge(exercise, &original, solver, cache))
            }
        }
    }
}
