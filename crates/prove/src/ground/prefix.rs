//! Sums over a row of cells, as differences of a running total.
//!
//! For a `cell` that depends on `k`, its total is some function with `total(x + 1) - total(x)` equal to
//! the element at `x`, for every integer. The total of a state that was written to is put in terms of
//! the totals of the maps that it was made from. So ranges join and split by arithmetic alone.

use rustc_hash::FxHashMap;
use smt::{Op, Sort, Term, Terms};

use super::linear::{Range, Slope, depends, index_of, plus, replaced};

/// A cell made of more terms is not taken apart.
const MOST_TERMS: usize = 250;

/// One way to turn a cell into a number, such as whether it holds a given value.
pub struct Tally {
    pub k: Term,
    pub hole: Term,
    pub template: Term,
    /// The total of a map, for the values in the template, the map and a key. And the sort of that map.
    function: Option<(smt::Function, Sort)>,
    values: Vec<Term>,
    totals: FxHashMap<(Term, Term), Term>,
    others: FxHashMap<Term, smt::Function>,
    /// What each total that is not taken apart gains by its next element. The user empties it.
    pub steps: Vec<Term>,
}

impl Tally {
    pub fn new(
        k: Term,
        hole: Term,
        template: Term,
        function: Option<(smt::Function, Sort)>,
        values: Vec<Term>,
    ) -> Tally {
        let (totals, others) = Default::default();
        Tally { k, hole, template, function, values, totals, others, steps: Vec::new() }
    }

    pub fn element(&self, terms: &mut Terms, cell: Term, at: Term) -> Term {
        let value = replaced(terms, cell, self.k, at);
        replaced(terms, self.template, self.hole, value)
    }

    pub fn sum(&mut self, terms: &mut Terms, cell: Term, low: Term, high: Term) -> Term {
        let [before, after] = [low, high].map(|it| self.total(terms, cell, it));
        terms.subtract(after, before)
    }

    pub fn total(&mut self, terms: &mut Terms, cell: Term, at: Term) -> Term {
        if let Some(&known) = self.totals.get(&(cell, at)) {
            return known;
        }
        let total = (self.of_choice(terms, cell, at).or_else(|| self.of_read(terms, cell, at)))
            .unwrap_or_else(|| {
                let declare = || terms.declare("total", vec![Sort::INT], Sort::INT);
                let function = *self.others.entry(cell).or_insert_with(declare);
                self.with_step(terms, cell, at, |terms, at| terms.apply(function, &[at]))
            });
        self.totals.insert((cell, at), total);
        total
    }

    fn with_step(
        &mut self,
        terms: &mut Terms,
        cell: Term,
        at: Term,
        total: impl Fn(&mut Terms, Term) -> Term,
    ) -> Term {
        let [here, next] = [at, plus(terms, at, 1)].map(|it| total(terms, it));
        let (gain, element) = (terms.subtract(next, here), self.element(terms, cell, at));
        self.steps.push(terms.equal(gain, element));
        here
    }

    /// Reads of one map share a total, whatever their offset and direction.
    fn of_read(&mut self, terms: &mut Terms, read: Term, at: Term) -> Option<Term> {
        let (k, (function, map_sort)) = (self.k, self.function?);
        let slope = Slope::of(terms, index_of(terms, read, k)?, k)?;
        let position = slope.solve(terms, k);
        let read = replaced(terms, read, k, position);
        let (Op::Select, &[map, key]) = terms.view(read) else { return None };
        // The key alone tells which of its parts moves only if that is always the last.
        let moves_last = key == k || terms.args(key).last() == Some(&k);
        if !moves_last || terms.sort(map) != map_sort {
            return None;
        }
        let values = self.values.clone();
        let total = |terms: &mut Terms, at: Term| {
            let key = replaced(terms, key, k, at);
            terms.apply(function, &[&values[..], &[map, key]].concat())
        };
        if slope.rises {
            let at = terms.sum(&[slope.offset, at]);
            return Some(self.with_step(terms, read, at, total));
        }
        let last = terms.subtract(slope.offset, at);
        let past = plus(terms, last, 1);
        let total = self.with_step(terms, read, past, total);
        Some(terms.negate(total))
    }

    /// A write to one cell or to a range, or the meeting of two branches.
    fn of_choice(&mut self, terms: &mut Terms, cell: Term, at: Term) -> Option<Term> {
        let (Op::Ite, &[test, inside, outside]) = terms.view(cell) else { return None };
        if terms.walk(&[cell], |it| depends(terms, it, self.k)).len() > MOST_TERMS {
            return None;
        }
        let range = Range::of(terms, test, self.k);
        let (applies, change) = if let Some(&point) = range.points.first() {
            let [new, old] = [cell, outside].map(|it| self.element(terms, it, point));
            (terms.less(point, at), terms.subtract(new, old))
        } else if range.has_others || !range.holes.is_empty() {
            return None;
        } else if !depends(terms, test, self.k) {
            let [then, otherwise] = [inside, outside].map(|it| self.total(terms, it, at));
            return Some(terms.ite(test, then, otherwise));
        } else {
            let [low, high] = range.ends(terms);
            let mut gap = |terms: &mut Terms, at| {
                let [new, old] = [inside, outside].map(|it| self.total(terms, it, at));
                terms.subtract(new, old)
            };
            let mut change = gap(terms, at);
            if let Some(high) = high {
                let (is_past, last) = (terms.at_most(high, at), gap(terms, high));
                change = terms.ite(is_past, last, change);
            }
            if let Some(low) = low {
                let (is_before, first) = (terms.at_most(at, low), gap(terms, low));
                change = terms.ite(is_before, first, change);
            }
            let has_cells = low.zip(high).map(|(low, high)| terms.at_most(low, high));
            (terms.and(range.fixed.into_iter().chain(has_cells)), change)
        };
        let (before, zero) = (self.total(terms, outside, at), terms.int(0));
        let change = terms.ite(applies, change, zero);
        Some(terms.sum(&[before, change]))
    }
}
