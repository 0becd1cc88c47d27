//! ACSL, from its text to a model that is read back.

use engine::Document;
use report::Severity;
use report::protocol::Input;

use super::questions::assert_model_is_not_blamed;
use crate::{Target, seeds};

pub const TARGET: Target = Target { check, seeds, words: &[WORDS], signs: "@" };

pub(super) const WORDS: &str = "requires ensures assigns behavior assumes complete disjoint \
    behaviors decreases terminates allocates frees loop invariant variant unroll ghost assert \
    predicate logic lemma axiom reads inductive case axiomatic \\result \\old \\at \\valid \\valid_read \
    \\initialized \\separated \\forall \\exists \\let \\sum \\product \\numof \\max \\abs \\lambda \\nothing \
    \\null \\true \\from \\with sizeof integer real boolean int Pre Here LoopEntry {L} { } ( ) [ ] .. , \
    ; : ? = == ==> <==> < * & ! -> . x 0 0.5 @ ∀ é";

fn seeds() -> Vec<String> {
    seeds::programs("c").into_iter().filter(|it| it.contains('@')).collect()
}

fn check(input: &[u8]) -> bool {
    let document = Document::open(Input { code: source::decode(input), ..Input::default() });
    let diagnostics = document.diagnostics();
    assert_model_is_not_blamed(&diagnostics);
    let is_refused = diagnostics.iter().any(|it| it.severity == Severity::Error);
    assert_eq!(document.is_accepted(), !is_refused, "{diagnostics:?}");
    !is_refused
}
