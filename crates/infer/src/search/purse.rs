//! The budget of a search, in the solver's units. A query costs the same from the cache, so that what
//! is found does not depend on what was asked before.

use prove::Oracle;
use smt::{Answer, Query, Reply, Terms, Wanted};

/// What an answer is taken to cost, beside a unit for each byte of its query.
const ANSWER: i64 = 1_500;

/// The solver takes longer over a unit of work on products.
const PRODUCTS: i64 = 4;

#[derive(Clone, Copy)]
pub struct Purse {
    left: i64,
    held_back: i64,
}

impl Purse {
    pub fn new(units: u32) -> Purse {
        Purse { left: units.into(), held_back: 0 }
    }

    pub fn is_empty(self) -> bool {
        self.left <= self.held_back
    }

    /// Until [`Purse::release`].
    pub fn hold_back_all_but(&mut self, units: u32) {
        self.held_back = (self.left - i64::from(units)).max(0);
    }

    pub fn release(&mut self) {
        self.held_back = 0;
    }

    pub fn fill_up_to(&mut self, units: u32) {
        self.left = self.left.max(units.into());
    }

    pub fn pay(&mut self, units: i64) {
        self.left -= units;
    }

    /// None once it is empty. A solver at fault empties it.
    pub fn ask(
        &mut self,
        oracle: &mut Oracle,
        terms: &Terms,
        query: &Query,
        wanted: Wanted,
    ) -> Option<Reply> {
        if self.is_empty() {
            return None;
        }
        let (before, limit) = (oracle.bytes_asked, i64::from(query.budget.units()));
        let reply = oracle.ask(terms, query, wanted).ok();
        self.pay((oracle.bytes_asked - before) as i64);
        self.pay(match (reply.as_ref().map(|it| it.answer), wanted) {
            (None, _) => self.left.max(0),
            (Some(Answer::Unknown), _) => {
                let has_product = query.assertions.iter().any(|&it| terms.has_product(it));
                limit * i64::from(query.slowness(terms)).max(if has_product { PRODUCTS } else { 1 })
            }
            (_, Wanted::Relations(_)) => limit / 3,
            _ => ANSWER + limit / 100,
        });
        reply
    }
}
