//! Where each word may mean something. It is taken to from wherever it stands to the end of that
//! block, so a name that is free here neither hides another nor is hidden.

use std::rc::Rc;

use c::{Token, Tokens};
use rustc_hash::FxHashMap;

/// For each word, the stretches in which it is taken.
#[derive(Default)]
pub struct Taken(FxHashMap<Rc<str>, Vec<Tokens>>);

impl Taken {
    pub fn take(&mut self, word: Rc<str>, stretch: Tokens) {
        let stretches = self.0.entry(word).or_default();
        if !stretches.last().is_some_and(|last| crate::tokens::contains(last, &stretch)) {
            stretches.push(stretch);
        }
    }

    pub fn has(&self, word: &str, scope: &Tokens) -> bool {
        self.0
            .get(word)
            .into_iter()
            .flatten()
            .any(|it| it.start < scope.end && scope.start < it.end)
    }
}

pub struct Scopes {
    /// For each token, the `}` of its block. Outside functions, the token itself.
    pub block_ends: Vec<usize>,
    pub words: Taken,
}

impl Scopes {
    pub fn new(tokens: &[Token]) -> Scopes {
        let (mut block_ends, mut open) = (Vec::from_iter(0..tokens.len()), Vec::new());
        for (at, token) in tokens.iter().enumerate().rev() {
            if token.is("{") {
                let end = open.pop().unwrap_or(at);
                // The constants of an enum belong to the block around it.
                if tokens[at.saturating_sub(2)..at].iter().any(|it| it.is("enum")) {
                    block_ends[at..end].fill(open.last().copied().unwrap_or(at));
                }
            }
            block_ends[at] = open.last().copied().unwrap_or(at);
            open.extend(token.is("}").then_some(at));
        }
        let mut words = Taken::default();
        for (at, token) in tokens.iter().enumerate().filter(|&(at, _)| at < block_ends[at]) {
            if token.kind == c::TokenKind::Word
                && !tokens[..at].last().is_some_and(|it| it.is_any(&[".", "->"]))
            {
                words.take(token.text.clone(), at..block_ends[at]);
            }
        }
        Scopes { block_ends, words }
    }
}
