//! `x` if it lies between two constants, and else 0. A solver would try both cases for each cell that
//! annotations read so, though most cells are never seen in any other way.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use smt::{Op, Sort, Term, Terms};

use super::linear::{Range, is_read, replaced};

/// A function for each pair of constants, and its calls.
#[derive(Default)]
pub struct Clamps(IndexMap<[Term; 2], (smt::Function, IndexSet<Term>)>);

impl Clamps {
    /// The call that stands for the choice with these three parts, if that is a clamp.
    pub fn call(&mut self, terms: &mut Terms, [test, kept, other]: [Term; 3]) -> Option<Term> {
        let is_cell = matches!(terms.op(kept), Op::Select | Op::Ite | Op::Symbol(_) | Op::Apply(_));
        if !is_cell || *terms.op(test) != Op::And || other != terms.int(0) {
            return None;
        }
        let value = terms.variable("value", Sort::INT);
        let open = replaced(terms, test, kept, value);
        let range = Range::of(terms, open, value);
        let (&[low], &[high]) = (&range.lows[..], &range.highs[..]) else { return None };
        let is_plain = terms.args(test).len() == 2 && terms.is_value(low) && terms.is_value(high);
        if !is_plain || between(terms, [low, high], other) != Term::TRUE {
            return None;
        }
        let declare = || (terms.declare("clamped", vec![Sort::INT], Sort::INT), IndexSet::new());
        let (function, calls) = self.0.entry([low, high]).or_insert_with(declare);
        let call = terms.apply(*function, &[kept]);
        calls.insert(call);
        Some(call)
    }

    /// That each call is in range, and keeps a value in range that `assertions` also speak of.
    pub fn laws(self, terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
        let mut laws = Vec::new();
        for (ends, (function, calls)) in self.0 {
            let bare = terms.walk(assertions, |it| {
                !calls.contains(&it) && terms.is_closed(it) && !terms.is_array(it)
            });
            let mut shown = Vec::from_iter(
                bare.into_iter().filter(|&it| is_read(terms, it) && terms.sort(it) == Sort::INT),
            );
            let (mut pending, mut seen) =
                (Vec::from_iter(calls.iter().map(|&it| terms.args(it)[0])), FxHashSet::default());
            while let Some(term) = pending.pop() {
                match terms.view(term) {
                    _ if !seen.insert(term) => {}
                    (Op::Ite, parts) => pending.extend(&parts[1..]),
                    (Op::Select, _) => {}
                    _ => shown.push(term),
                }
            }
            laws.extend(calls.iter().map(|&call| between(terms, ends, call)));
            for value in shown {
                let (fits, call) = (between(terms, ends, value), terms.apply(function, &[value]));
                let is_kept = terms.equal(call, value);
                laws.push(terms.implies(fits, is_kept));
            }
        }
        laws
    }
}

fn between(terms: &mut Terms, [low, high]: [Term; 2], value: Term) -> Term {
    let bounds = [terms.at_most(low, value), terms.less(value, high)];
    terms.and(bounds)
}
