//! The solver and its cache, for the many proofs of one judgement.

use report::Report;

use crate::verify::Claim;
use crate::{Cache, Document, Solver};

pub struct Prover<'a> {
    pub solver: &'a mut dyn Solver,
    pub cache: &'a mut Cache,
}

impl Prover<'_> {
    /// Only what is written counts, whatever the document's options say.
    pub fn verify(&mut self, document: &Document) -> Report {
        let strict = (!document.input.no_infer).then(|| document.as_written());
        let document = strict.as_ref().unwrap_or(document);
        document.verify(self.solver, self.cache, &mut |_| {}).report().clone()
    }

    pub fn open_claims(&mut self, document: &Document) -> Option<Vec<Claim>> {
        document.left_open(self.solver, self.cache)
    }
}
