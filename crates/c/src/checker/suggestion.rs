//! The clause that a misspelt keyword was meant to start, in the words that are right where it stands.

use super::annotation::keywords;

/// Where in the text a clause starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stand {
    OutsideFunctions,
    InCode,
    AfterLabel,
    AmongLoopClauses,
}

/// These get joined into one word, as in `loop_invariant`.
const PHRASES: &[&str] = &[
    "loop invariant",
    "loop assigns",
    "loop variant",
    "loop unroll",
    "loop allocates",
    "loop frees",
    "global invariant",
    "strong global invariant",
    "weak global invariant",
    "complete behaviors",
    "disjoint behaviors",
];

pub fn meant(word: &str, stand: Stand) -> Option<&'static str> {
    let known = keywords().chain(["invariant", "variant", "unroll"]).chain(PHRASES.iter().copied());
    let nearest = if word == "unroll" { "unroll" } else { source::nearest(word, known)? };
    Some(match (nearest, stand) {
        ("invariant", Stand::OutsideFunctions) => "global invariant",
        ("invariant", Stand::InCode | Stand::AmongLoopClauses) => "loop invariant",
        ("variant", Stand::OutsideFunctions) => "decreases",
        ("variant", _) | ("decreases", Stand::AmongLoopClauses) => "loop variant",
        ("unroll", _) => "loop unroll",
        ("assigns", Stand::AmongLoopClauses) => "loop assigns",
        ("allocates", Stand::AmongLoopClauses) => "loop allocates",
        ("frees", Stand::AmongLoopClauses) => "loop frees",
        _ => nearest,
    })
}
