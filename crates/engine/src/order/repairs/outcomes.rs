//! What a repaired program does. A run takes its order once, but a repair takes it each time.

use c::{Full, Program};
use explore::{Behaviour, Explorer, Finish};
use repair::Edit;

use super::repetition::Repetition;
use crate::Document;

/// So many tokens may be compiled in order to run repairs.
const MOST_TOKENS: usize = 100_000;

pub struct Outcomes<'a> {
    document: &'a Document,
    repetition: Repetition,
    tokens_left: usize,
}

impl<'a> Outcomes<'a> {
    pub fn new(document: &'a Document, program: &Program) -> Outcomes<'a> {
        Outcomes { document, repetition: Repetition::new(program), tokens_left: MOST_TOKENS }
    }

    /// For the repairs of one expression, from the start of its runs. Where the ends of the repaired
    /// programs are alike or not known, it is what differs as the expression ends.
    pub fn of(&mut self, full: &Full, repairs: &[(&Behaviour, &[Edit])]) -> Vec<String> {
        // Left to right, the first run makes choices only to come to the expression.
        let is_direct = repairs.first().is_some_and(|(first, _)| first.run.run.choices.is_empty());
        if is_direct && !self.repetition.may_repeat(full) {
            return repairs.iter().map(|(behaviour, _)| behaviour.run.outcome.clone()).collect();
        }
        let finishes = self.finishes(repairs).unwrap_or_default();
        let outcome = |(at, (behaviour, _)): (usize, &(&Behaviour, _))| {
            let told = finishes.get(at).and_then(|it| it.told_from(&finishes));
            told.unwrap_or_else(|| behaviour.run.difference.clone())
        };
        repairs.iter().enumerate().map(outcome).collect()
    }

    fn finishes(&mut self, repairs: &[(&Behaviour, &[Edit])]) -> Option<Vec<Finish>> {
        let tokens = self.document.compilation.written.tokens.len().saturating_mul(repairs.len());
        self.tokens_left = self.tokens_left.checked_sub(tokens)?;
        let finish = |(behaviour, edits): &(&Behaviour, &[Edit])| {
            let repaired = self.document.edited(edits);
            Explorer::new(repaired.c.as_ref()?, &repaired.sources)
                .finish(&behaviour.run.run, repairs.len())
        };
        repairs.iter().map(finish).collect()
    }
}
