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
        self.forget_other_than(&request.input);
        let Session { cache, document, verification } = self;
        let document = &*document.get_or_insert_with(|| Document::open(request.input.clone()));
        let mut verify = || document.verify(solver, cache, on_progress);
        match &request.ask {
            // Never from memory: the last answer may have been a solver's fault.
            Ask::Verify => Response::Verify(verification.insert(verify()).report().clone()),
            Ask::ProvedModel => {
                let proved = verification.get_or_insert_with(verify).document(document);
                let differs = proved.model_text() != document.model_text();
                Response::ProvedModel(differs.then(|| proved.extraction()))
            }
            Ask::Advise => {
                let verification = verification.get_or_insert_with(verify);
                Response::Advise(document.advise(verification, solver, cache))
            }
            Ask::Proof { unit, obligation } => {
                let verification = verification.get_or_insert_with(verify);
                let proof = document.proof(verification, *unit, *obligation);
                proof.map_or_else(|| refused("this text has no such obligation"), Response::Proof)
            }
            Ask::Smt => Response::Smt(document.script(verification.get_or_insert_with(verify))),
            Ask::Judge { exercise } => {
                let code = exercise.original.clone();
                let original = Document::open(Input { code, ..request.input.clone() });
                Response::Judge(document.judge(exercise, &original, solver, cache))
            }
            // These need no solver, but would make the quick worker much larger.
            Ask::Extract => Response::Extract(document.extraction()),
            Ask::Order { line, column, otherwise } => {
                let graph = document.order(*line, *column);
                let is_on_line = graph
                    .as_ref()
                    .is_some_and(|it| (it.place.line..=it.place.end_line).contains(line));
                let other = otherwise.filter(|_| !is_on_line);
                Response::Order(other.map_or(graph, |(line, column)| document.order(line, column)))
            }
            Ask::EarlyOrder => Response::EarlyOrder(document.check_order_by_running()),
            _ => self.preview(request),
        }
    }

    /// Answers what running a program needs, and refuses the rest.
    pub fn preview(&mut self, request: &Request) -> Response {
        self.forget_other_than(&request.input);
        let document = self.document.get_or_insert_with(|| Document::open(request.input.clone()));
        let refuse = |refusal: Box<Diagnostic>| Response::Refused(*refusal);
        match &request.ask {
            Ask::Outline => Response::Outline(document.outline()),
            Ask::Explore(call) => Response::Explore(document.explore(call)),
            Ask::Trace { run, around, goal } => {
                document.trace(run, *around, *goal).map_or_else(refuse, Response::Trace)
            }
            Ask::Compare { left, right } => {
                document.compare(left, right).map(Box::new).map_or_else(refuse, Response::Compare)
            }
            Ask::Extract | Ask::Order { .. } | Ask::EarlyOrder => {
                refused("this needs the whole engine")
            }
            Ask::Verify
            | Ask::ProvedModel
            | Ask::Advise
            | Ask::Proof { .. }
            | Ask::Smt
            | Ask::Judge { .. } => refused("this needs the solver"),
        }
    }

    fn forget_other_than(&mut self, input: &Input) {
        if self.document.as_ref().is_some_and(|document| document.input != *input) {
            (self.document, self.verification) = (None, None);
        }
    }
}

fn refused(why: &str) -> Response {
    Response::Refused(Diagnostic::of_whole_file(why))
}
