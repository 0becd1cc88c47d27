//! Finding a model of a small formula with no solver, whose first query is slow however easy it is.

use super::{Op, Sort, Substitution, Term, Terms};

const MOST_TERMS: usize = 300;
const MOST_SYMBOLS: usize = 24;

impl Terms {
    /// Whether guessing a value for one symbol after another makes the formula true.
    pub fn has_plain_model(&mut self, mut formula: Term) -> bool {
        for _ in 0..MOST_SYMBOLS {
            let parts = self.subterms(&[formula]);
            let symbol = parts.iter().find(|&&part| matches!(self.op(part), Op::Symbol(_)));
            let Some(&symbol) = symbol.filter(|_| parts.len() <= MOST_TERMS) else { break };
            formula = (self.guesses(symbol, &parts).into_iter())
                .map(|value| Substitution::new([(symbol, value)]).apply(self, formula))
                .find(|&rest| rest != Term::FALSE)
                .unwrap_or(Term::FALSE);
        }
        formula == Term::TRUE
    }

    fn guesses(&mut self, symbol: Term, parts: &[Term]) -> Vec<Term> {
        match self.sort(symbol) {
            Sort::BOOL => vec![Term::TRUE, Term::FALSE],
            Sort::INT => {
                let mut guesses = Vec::new();
                for &part in parts {
                    if *self.op(part) == Op::Equal && self.is_closed(part) {
                        guesses.extend(self.solve(part, symbol).filter(|&it| self.is_value(it)));
                    }
                }
                guesses.extend([1, 0, 2, -1].map(|number| self.int(number)));
                guesses
            }
            _ => Vec::new(),
        }
    }
}
