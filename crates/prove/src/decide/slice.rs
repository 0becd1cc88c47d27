//! The hypotheses that a goal is likely to need. Leaving one out can cost a proof, but cannot make one.

use std::rc::Rc;

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Term, Terms};

/// So many of the first facts, which say how the unit starts, and so many of the latest may bring in
/// more unknowns.
const ANCHORS: usize = 24;

/// The most that one of them may bring in.
const NEW_UNKNOWNS: usize = 12;

/// The most facts between those that are kept. They speak of no other unknown.
const BETWEEN: usize = 24;

/// One side of a comparison of integers, the other without its constant, and whether it is denied.
type Shape = (Term, Vec<Term>, bool);

/// What is worked out once about a fact.
struct Profile {
    /// The symbols, reads and calls in it, the newest first.
    unknowns: Vec<Term>,
    /// The number of its shape. Of two facts with one shape, that with the lower slack implies the other.
    bound: Option<(usize, BigInt)>,
}

impl Profile {
    fn is_near(&self, reached: &FxHashSet<Term>) -> bool {
        let new = self.unknowns.iter().filter(|it| !reached.contains(it));
        let new = new.take(NEW_UNKNOWNS + 1).count();
        new <= NEW_UNKNOWNS && new < self.unknowns.len()
    }
}

#[derive(Default)]
pub struct Slicer {
    profiles: FxHashMap<Term, Rc<Profile>>,
    shapes: FxHashMap<Shape, usize>,
}

impl Slicer {
    /// Some of the hypotheses, in their order. Their number does not grow with the unit.
    pub fn slice(&mut self, terms: &Terms, hypotheses: &[Term], goal: &[Term]) -> Vec<Term> {
        let facts = self.without_weaker_bounds(terms, hypotheses);
        let mut reached = FxHashSet::from_iter(unknowns(terms, goal));
        let between = ANCHORS.min(facts.len())..facts.len().saturating_sub(ANCHORS);
        let mut waiting = Vec::from_iter((0..facts.len()).filter(|at| !between.contains(at)));
        let mut kept = Vec::new();
        while let Some(found) = waiting.iter().position(|&at| facts[at].1.is_near(&reached)) {
            let at = waiting.swap_remove(found);
            reached.extend(&facts[at].1.unknowns);
            kept.push(at);
        }
        let is_within = |&at: &usize| facts[at].1.unknowns.iter().all(|it| reached.contains(it));
        kept.extend(between.rev().filter(is_within).take(BETWEEN));
        kept.sort_unstable();
        kept.into_iter().map(|at| facts[at].0).collect()
    }

    fn without_weaker_bounds(&mut self, terms: &Terms, facts: &[Term]) -> Vec<(Term, Rc<Profile>)> {
        let mut all = Vec::from_iter(facts.iter().map(|&it| (it, self.profile(terms, it))));
        let mut tightest = vec![None::<(&BigInt, Term)>; self.shapes.len()];
        for (fact, profile) in &all {
            if let Some((shape, slack)) = &profile.bound
                && tightest[*shape].is_none_or(|(least, _)| slack < least)
            {
                tightest[*shape] = Some((slack, *fact));
            }
        }
        let tightest = Vec::from_iter(tightest.into_iter().map(|it| it.map(|(_, fact)| fact)));
        all.retain(|(fact, it)| it.bound.as_ref().is_none_or(|it| tightest[it.0] == Some(*fact)));
        all
    }

    fn profile(&mut self, terms: &Terms, fact: Term) -> Rc<Profile> {
        let Slicer { profiles, shapes } = self;
        let work_out = || {
            let bound = as_bound(terms, fact).map(|(shape, slack)| {
                let next = shapes.len();
                (*shapes.entry(shape).or_insert(next), slack)
            });
            Rc::new(Profile { unknowns: unknowns(terms, &[fact]), bound })
        };
        profiles.entry(fact).or_insert_with(work_out).clone()
    }
}

fn unknowns(terms: &Terms, roots: &[Term]) -> Vec<Term> {
    let mut found = terms.subterms(roots);
    found.retain(|&it| {
        matches!(terms.op(it), Op::Symbol(_) | Op::Select | Op::Apply(_)) && terms.is_closed(it)
    });
    found.sort_unstable_by(|one, other| other.cmp(one));
    found
}

fn as_bound(terms: &Terms, fact: Term) -> Option<(Shape, BigInt)> {
    let (comparison, is_denied) = match terms.view(fact) {
        (Op::Not, &[inner]) => (inner, true),
        _ => (fact, false),
    };
    let (Op::AtMost, &[left, right]) = terms.view(comparison) else { return None };
    let mut addends =
        if *terms.op(right) == Op::Add { terms.args(right).to_vec() } else { vec![right] };
    let constant = addends.pop_if(|&mut last| terms.as_int(last).is_some());
    let constant = constant.and_then(|it| terms.as_int(it)).cloned().unwrap_or_default();
    Some(((left, addends, is_denied), if is_denied { -constant } else { constant }))
}
