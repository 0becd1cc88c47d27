//! How wide a leaf is.
//!
//! Where no fact bounds it, the last value of its vector stands for all beyond. What is computed from
//! that value is in doubt, and a comparison that is in doubt may go either way.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::writer::{Cutoff, Span, Vector, Writer, any, choice};
use crate::terms::{Op, Sort, Term, Terms, exponent_of, power_of_two};

/// An open side ends at 2 to this power, beyond every type of C.
const OPEN_BITS: u32 = 65;

#[derive(Default)]
pub struct Bounds {
    /// What the facts say outright.
    least: FxHashMap<Term, BigInt>,
    most: FxHashMap<Term, BigInt>,
    /// The least and the greatest constant that a term is compared with.
    compared: FxHashMap<Term, Span>,
}

impl Bounds {
    pub fn of(terms: &Terms, facts: &[Term], inner: &[Term]) -> Bounds {
        let mut bounds = Bounds::default();
        let against = |term, op: Op| match terms.view(term) {
            (found, &[left, right]) if *found == op => Some((left, terms.as_int(right)?.clone())),
            _ => None,
        };
        for &fact in facts {
            let denied = (*terms.op(fact) == Op::Not).then(|| terms.args(fact)[0]);
            let above = denied.and_then(|it| against(it, Op::AtMost)).map(|(it, by)| (it, by + 1));
            if let Some((term, value)) = against(fact, Op::Equal).or(above) {
                let least = bounds.least.entry(term).or_insert(value.clone());
                *least = value.max(least.clone());
            }
            if let Some((term, value)) = against(fact, Op::Equal).or(against(fact, Op::AtMost)) {
                let most = bounds.most.entry(term).or_insert(value.clone());
                *most = value.min(most.clone());
            }
        }
        for (term, value) in inner.iter().filter_map(|&it| against(it, Op::AtMost)) {
            let span = bounds.compared.entry(term).or_insert(Span::point(&value));
            *span = span.hull(&Span::point(&value));
        }
        bounds
    }

    /// Just beyond the type that it seems to have on some path. Any choice would be sound.
    fn reach(&self, leaf: Term) -> Span {
        let is_type = |span: &&Span| {
            span.low.is_negative() && exponent_of(&(&span.high + 1)).is_some_and(|bits| bits >= 7)
        };
        match self.compared.get(&leaf).filter(is_type) {
            Some(span) => Span { low: &span.low - 1, high: &span.high + 2 },
            None => Span::open(),
        }
    }
}

impl Span {
    fn open() -> Span {
        Span { low: -power_of_two(OPEN_BITS), high: power_of_two(OPEN_BITS) - 1 }
    }
}

impl Writer<'_> {
    pub fn leaf(&mut self, leaf: Term, bounds: &Bounds) {
        if self.terms.sort(leaf) == Sort::BOOL {
            let name = self.declare("Bool");
            self.formulas.insert(leaf, name);
            return;
        }
        let reach = if self.names_float(leaf) { Span::open() } else { bounds.reach(leaf) };
        let is_near = |bound: &&BigInt| bound.bits() <= u64::from(2 * OPEN_BITS);
        let [least, most] = [&bounds.least, &bounds.most].map(|it| it.get(&leaf).filter(is_near));
        let low = least
            .cloned()
            .unwrap_or_else(|| most.map_or(&reach.low, |it| it.min(&reach.low)).clone());
        let high = most.unwrap_or(&reach.high).max(&low).clone();
        let mut vector = self.unknown(Span { low, high });
        let cutoff = Cutoff {
            below: least.is_none().then(|| vector.span.low.clone()),
            above: most.is_none().then(|| vector.span.high.clone()),
            doubt: "false".into(),
        };
        let ends = cutoff.below.iter().chain(&cutoff.above);
        let doubt = any(ends.map(|end| vector.equals(&Vector::constant(end))));
        vector.doubt = self.named("Bool", doubt);
        self.cutoffs.insert(leaf, cutoff);
        self.vectors.insert(leaf, vector);
    }

    pub fn cutoff(&self, term: Term) -> Cutoff {
        let none = || Cutoff { below: None, above: None, doubt: self.vectors[&term].doubt.clone() };
        self.cutoffs.get(&term).cloned().unwrap_or_else(none)
    }

    /// A choice between leaves is cut off where either is.
    pub fn note_choice(&mut self, term: Term) {
        if let (Op::Ite, &[test, then, otherwise]) = self.terms.view(term) {
            let [one, other] = [then, otherwise].map(|arm| self.cutoff(arm));
            let doubt = choice(&self.formulas[&test], one.doubt, other.doubt);
            let cutoff = Cutoff {
                below: one.below.into_iter().chain(other.below).max(),
                above: one.above.into_iter().chain(other.above).min(),
                doubt: self.named("Bool", doubt),
            };
            self.cutoffs.insert(term, cutoff);
        }
    }

    /// When the comparison of two integers is in doubt. A leaf that is cut off beyond all that it is
    /// compared with gives the right answer all the same.
    pub fn doubt_of_comparison(&self, left: Term, right: Term) -> String {
        let gap = self.terms.difference(left, right);
        let decisive = gap.atoms.iter().find_map(|(leaf, factor)| {
            let cutoff =
                self.cutoffs.get(leaf).filter(|it| it.below.is_some() || it.above.is_some())?;
            let others = || gap.atoms.iter().filter(|(atom, _)| atom != leaf);
            let scaled = others().map(|(it, by)| self.vectors[it].span.times(&Span::point(by)));
            let rest = scaled.fold(Span::point(&gap.constant), |sum, it| sum.plus(&it));
            let doubts = others().map(|(it, _)| self.vectors[it].doubt.clone());
            (factor.magnitude().is_one() && cutoff.spares(&rest.times(&Span::point(&-factor))))
                .then(|| any(doubts.chain([cutoff.doubt.clone()])))
        });
        decisive.unwrap_or_else(|| any([left, right].map(|it| self.vectors[&it].doubt.clone())))
    }
}
