//! The laws of sums and counts over ranges, which would otherwise each take an induction.

use std::rc::Rc;

use abs::program::FunctionId;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use super::linear::{Range, depends, index_of, is_read, plus, reads_at, replaced};
use super::matching::{parts_of, unify};
use super::pool::Age;
use super::prefix::Tally;
use super::series::{Kind, Series};
use super::{Effort, GIVEN, Grounder, Origin, aged};
use crate::logic::maps_of;

/// The most calls that are summed up, and of those that are related to each other in one tally.
const MOST_SPANS: usize = 48;
const RELATED_SPANS: usize = 8;

/// The most cells that are looked at one by one in a range.
const MEMBERS: usize = 4;

/// The most values of the goal that are counted, over all permutations.
const COUNTED_VALUES: usize = 4;

/// The range of one call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Span {
    cell: Term,
    low: Term,
    high: Term,
    age: Age,
}

/// Two rows of cells that may well agree on a range.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Likeness {
    cells: [Term; 2],
    low: Term,
    high: Term,
}

pub struct Sums {
    k: Term,
    series: FxHashMap<smt::Function, Option<Rc<Series>>>,
    totals: FxHashMap<smt::Function, Option<(smt::Function, Sort)>>,
    /// By template.
    tallies: IndexMap<(Term, Term), (Tally, Vec<Span>)>,
    calls: FxHashSet<Term>,
    /// By tally: the first place at which the rows differ.
    witnesses: FxHashMap<(usize, Likeness), Term>,
    /// Those that the universals suggest, as far as they were looked at.
    /// The rows, each beside a constant, in which an exception was looked for.
    exceptions: FxHashSet<(usize, Likeness)>,
    likenesses: Vec<Likeness>,
    searched: usize,
    members: usize,
    /// The calls that count them.
    counts: FxHashSet<Term>,
}

impl Sums {
    pub fn new(terms: &mut Terms) -> Sums {
        Sums {
            k: terms.variable("k", Sort::INT),
            series: FxHashMap::default(),
            totals: FxHashMap::default(),
            tallies: IndexMap::new(),
            calls: FxHashSet::default(),
            witnesses: FxHashMap::default(),
            exceptions: FxHashSet::default(),
            likenesses: Vec::new(),
            searched: 0,
            members: 0,
            counts: FxHashSet::default(),
        }
    }

    pub fn is_member(&self, call: Term) -> bool {
        self.counts.contains(&call)
    }
}

fn minor(age: Age) -> Origin {
    Origin { age, is_minor: true }
}

impl Grounder<'_, '_> {
    pub(super) fn series(&mut self, function: smt::Function) -> Option<Rc<Series>> {
        let find =
            || Series::of(self.logic, function, self.problem.general, self.sums.k).map(Rc::new);
        self.sums.series.entry(function).or_insert_with(find).clone()
    }

    pub(super) fn is_about_sums(&mut self, fact: FunctionId) -> bool {
        let statement = self.logic.statement(fact);
        self.logic.terms.subterms(&[statement]).into_iter().any(|term| {
            match *self.logic.terms.op(term) {
                Op::Apply(function) => self.series(function).is_some(),
                _ => false,
            }
        })
    }

    pub(super) fn sum_up(&mut self, call: Term, series: &Series, age: Age) {
        if self.sums.calls.len() >= MOST_SPANS || !self.sums.calls.insert(call) {
            return;
        }
        self.used.extend(&series.axioms);
        let terms = &mut self.logic.terms;
        let mut bound = arguments(terms, series, call);
        let Series { guard, low, high, base, at_end, recurses, cell, template, hole, .. } = *series;
        let mut values = terms.free(template).to_vec();
        values.retain(|&it| it != hole);
        let [guard, low, high, base, at_end, recurses, own, template] =
            [guard, low, high, base, at_end, recurses, cell, template]
                .map(|it| bound.apply(terms, it));
        if series.kind != Kind::Sum {
            let k = self.sums.k;
            let element = replaced(terms, template, hole, own);
            let bounds = |terms: &mut Terms, value| match series.kind {
                Kind::Greatest => terms.at_most(value, call),
                _ => terms.at_most(call, value),
            };
            let within = [terms.at_most(low, k), terms.less(k, high)];
            let (is_within, is_bounded, is_it) =
                (terms.and(within), bounds(terms, element), terms.equal(call, element));
            let (each, some) =
                (terms.implies(is_within, is_bounded), terms.and([is_within, is_it]));
            let attained =
                [terms.equal(call, base), terms.quantify(Quantifier::Exists, &[k], some)];
            let law = [
                bounds(terms, base),
                terms.quantify(Quantifier::Forall, &[k], each),
                terms.or(attained),
            ];
            let (has_range, law, is_end) =
                (terms.at_most(low, high), terms.and(law), terms.equal(call, at_end));
            let applies = terms.and([guard, has_range]);
            self.facts.insert(terms.or([recurses, is_end]));
            return self.add(applies, law, aged(age));
        }
        let function = *self.sums.totals.entry(series.function).or_insert_with(|| {
            let place = is_read(terms, cell).then(|| terms.shared_args(cell))?;
            let sorts = values.iter().chain(&place[..]).map(|&it| terms.sort(it)).collect();
            Some((terms.declare("total", sorts, Sort::INT), terms.sort(place[0])))
        });
        let (tally, spans) = self.sums.tallies.entry((hole, template)).or_insert_with(|| {
            let values = values.iter().map(|&it| bound.apply(terms, it)).collect();
            (Tally::new(self.sums.k, hole, template, function, values), Vec::new())
        });
        spans.push(Span { cell: own, low, high, age });

        let (sum, has_range) = (tally.sum(terms, own, low, high), terms.at_most(low, high));
        let (value, applies) = (terms.sum(&[base, sum]), terms.and([guard, has_range]));
        let (is_sum, is_end) = (terms.equal(call, value), terms.equal(call, at_end));
        let last = plus(terms, high, -1);
        if self.effort == Effort::Deep {
            tally.total(terms, own, last);
        }
        self.facts.extend([terms.implies(applies, is_sum), terms.or([recurses, is_end])]);
        self.visit(base, aged(age + 1), &mut Vec::new());
    }

    pub(super) fn relate_sums(&mut self) {
        let is_for_members = self.effort == Effort::Members;
        if is_for_members || self.effort == Effort::Deep {
            self.count_members();
        }
        if self.sums.tallies.is_empty() {
            return;
        }
        for universal in &self.universals[self.sums.searched..] {
            if let [variable] = universal.variables[..] {
                let terms = &mut self.logic.terms;
                if terms.sort(variable) == Sort::INT {
                    let body = replaced(terms, universal.body, variable, self.sums.k);
                    self.sums.likenesses.extend(likenesses(terms, body, self.sums.k));
                }
            }
        }
        self.sums.searched = self.universals.len();
        for at in 0..self.sums.tallies.len() {
            let mut spans = self.sums.tallies[at].1.clone();
            spans.truncate(RELATED_SPANS);
            let age = spans[0].age.min(GIVEN);
            if !is_for_members {
                for likeness in
                    self.sums.likenesses.clone().into_iter().take(2 * self.limits.comparisons)
                {
                    self.compare_rows(at, likeness, &spans, age);
                }
                self.compare_spans(at, &spans, age);
            }
            self.bound_spans(at, &spans);
            for step in std::mem::take(&mut self.sums.tallies[at].0.steps) {
                self.add_law(step, minor(age + 1));
            }
        }
    }

    fn add_law(&mut self, law: Term, origin: Origin) {
        if self.facts.insert(law) {
            self.visit(law, origin, &mut Vec::new());
        }
    }

    /// Two rows have the same sum up to the first place at which they differ.
    fn compare_rows(&mut self, at: usize, likeness: Likeness, spans: &[Span], age: Age) {
        let (terms, tally) = (&mut self.logic.terms, &mut self.sums.tallies[at].0);
        let Likeness { cells, low, high } = likeness;
        if cells.iter().any(|&it| terms.sort(it) != terms.sort(tally.hole)) {
            return;
        }
        let witness = self.sums.witnesses.entry((at, likeness));
        let witness = *witness.or_insert_with(|| terms.symbol("differs", Sort::INT));
        let [one, other] = cells.map(|it| tally.element(terms, it, witness));
        let (differ, mut laws) = (terms.distinct(one, other), Vec::new());
        let mut ends = vec![high];
        if self.effort == Effort::Deep {
            ends.extend(
                spans.iter().filter(|it| cells.contains(&it.cell)).flat_map(|it| [it.low, it.high]),
            );
        }
        for end in ends {
            let [one, other] = cells.map(|it| tally.sum(terms, it, low, end));
            let found = [terms.at_most(low, witness), terms.less(witness, end), differ];
            let ways = [terms.less(end, low), terms.equal(one, other), terms.and(found)];
            laws.push(terms.or(ways));
        }
        self.facts.extend(laws);
        self.visit(differ, minor(age), &mut Vec::new());
    }

    fn compare_spans(&mut self, at: usize, spans: &[Span], age: Age) {
        let (k, tally) = (self.sums.k, &self.sums.tallies[at].0);
        if self.effort == Effort::Light && tally.template != tally.hole {
            return;
        }
        let pairs = spans
            .iter()
            .enumerate()
            .flat_map(|(at, one)| spans[at + 1..].iter().map(move |it| (one, it)));
        let pairs = pairs.filter(|(one, other)| one.cell != other.cell);
        for (one, other) in pairs.take(self.limits.comparisons / 2) {
            let terms = &mut self.logic.terms;
            let shift = terms.subtract(other.low, one.low);
            let shifted = terms.sum(&[k, shift]);
            let cells = [one.cell, replaced(terms, other.cell, k, shifted)];
            for high in [one.high, terms.subtract(other.high, shift)] {
                self.compare_rows(at, Likeness { cells, low: one.low, high }, &[], age);
                self.align(at, cells[1], other.cell, shift, [one.low, high]);
            }
        }
    }

    /// The sum of a shifted row is that of the row over the shifted range.
    fn align(&mut self, at: usize, shifted: Term, row: Term, shift: Term, ends: [Term; 2]) {
        let (terms, tally) = (&mut self.logic.terms, &mut self.sums.tallies[at].0);
        let moved = ends.map(|it| terms.sum(&[it, shift]));
        let sums = [
            tally.sum(terms, shifted, ends[0], ends[1]),
            tally.sum(terms, row, moved[0], moved[1]),
        ];
        self.facts.insert(terms.equal(sums[0], sums[1]));
    }

    /// What follows if each element is one of a few constants, as in a count.
    fn bound_spans(&mut self, at: usize, spans: &[Span]) {
        for (number, span) in spans.iter().enumerate() {
            let (terms, tally) = (&mut self.logic.terms, &self.sums.tallies[at].0);
            let element = tally.element(terms, span.cell, tally.k);
            let Some(extremes) = extremes(terms, element) else { continue };
            let mut ranges = vec![[span.low, span.high]];
            for other in spans[..number].iter().filter(|it| it.cell == span.cell) {
                for ends in [[span.high, other.high], [span.low, other.low]] {
                    ranges
                        .extend([ends, [ends[1], ends[0]]].into_iter().filter(|it| it[0] != it[1]));
                }
            }
            if self.effort == Effort::Members {
                for point in self.places(span.cell, 0).into_iter().take(MEMBERS) {
                    ranges.extend([[span.low, point], [plus(self.terms(), point, 1), span.high]]);
                }
                self.find_exception(at, span, extremes[0]);
            } else if self.effort == Effort::Deep {
                for point in self.places(span.cell, self.limits.age).into_iter().take(MEMBERS) {
                    ranges.extend([[span.low, point], [plus(self.terms(), point, 1), span.high]]);
                }
                let next = plus(self.terms(), span.high, 1);
                ranges.extend(
                    spans.iter().filter(|it| it.cell == span.cell).map(|it| [next, it.high]),
                );
                extremes.into_iter().for_each(|extreme| self.find_exception(at, span, extreme));
            }
            let (terms, tally) = (&mut self.logic.terms, &mut self.sums.tallies[at].0);
            for [low, high] in ranges {
                let (sum, length) =
                    (tally.sum(terms, span.cell, low, high), terms.subtract(high, low));
                let [least, most] = extremes.map(|it| terms.multiply(it, length));
                let bounds = [terms.at_most(least, sum), terms.at_most(sum, most)];
                let (has_range, bounds) = (terms.at_most(low, high), terms.and(bounds));
                self.facts.insert(terms.implies(has_range, bounds));
            }
        }
    }

    /// A sum that is not that of `constant` everywhere has an element that is not `constant`.
    fn find_exception(&mut self, at: usize, span: &Span, constant: Term) {
        let (terms, tally) = (&mut self.logic.terms, &mut self.sums.tallies[at].0);
        let Span { cell, low, high, age } = *span;
        let key = (at, Likeness { cells: [cell, constant], low, high });
        if !self.sums.exceptions.insert(key) {
            return;
        }
        let witness = terms.symbol("exception", Sort::INT);
        let (sum, length) = (tally.sum(terms, cell, low, high), terms.subtract(high, low));
        let (even, element) =
            (terms.multiply(constant, length), tally.element(terms, cell, witness));
        let differs = terms.distinct(element, constant);
        let found = [terms.at_most(low, witness), terms.less(witness, high), differs];
        let ways = [terms.less(high, low), terms.equal(sum, even), terms.and(found)];
        self.facts.insert(terms.or(ways));
        // The place that a value of the goal came from is as good as the goal's own.
        let origin = match self.effort {
            Effort::Members => aged(0),
            _ => {
                Origin { age: age.min(GIVEN + 1), is_minor: self.sums.members == 0 || age > GIVEN }
            }
        };
        self.visit(differs, origin, &mut Vec::new());
    }

    /// The places at which the query reads a row, those nearest to the goal first.
    fn places(&mut self, cell: Term, oldest: Age) -> Vec<Term> {
        let (terms, k, mut found) = (&mut self.logic.terms, self.sums.k, Vec::new());
        for read in reads_at(terms, cell, k) {
            let Some((head, parts)) =
                parts_of(terms, read).filter(|_| index_of(terms, read, k).is_some())
            else {
                continue;
            };
            for entry in self.pool.with_head(head).filter(|it| !it.is_minor && it.age <= oldest) {
                let (pairs, mut binding) =
                    (parts.iter().copied().zip(entry.parts.clone()).collect(), vec![None]);
                if unify(terms, &[k], &mut binding, pairs, true) {
                    found.extend(binding[0].map(|place| (entry.age, place)));
                }
            }
        }
        found.sort_by_key(|&(age, _)| age);
        let places: indexmap::IndexSet<_> = found.into_iter().map(|(_, place)| place).collect();
        places.into_iter().collect()
    }

    /// Where the counts of all values are known and the goal counts none, it needs those of the
    /// values that it reads. That is how a permutation keeps a bound.
    fn count_members(&mut self) {
        let counts_any = |it: &(Tally, Vec<Span>)| it.1.iter().any(|span| span.age == 0);
        if self.sums.tallies.values().any(counts_any) {
            return;
        }
        for at in 0..self.universals.len() {
            let [variable] = self.universals[at].variables[..] else { continue };
            let mut calls = Vec::from_iter(self.universals[at].triggers.iter().map(|it| it.term));
            if self.effort == Effort::Members {
                // The goal reads the later state, whose map was made last.
                let latest = |&call: &Term| maps_of(&self.logic.terms, call).into_iter().max();
                calls = Vec::from_iter(calls.into_iter().max_by_key(latest));
            }
            for call in calls {
                let Op::Apply(function) = *self.logic.terms.op(call) else { continue };
                let Some(series) = self.series(function) else { continue };
                let terms = &mut self.logic.terms;
                let mut bound = arguments(terms, &series, call);
                let [cell, template] =
                    [series.cell, series.template].map(|it| bound.apply(terms, it));
                let mut tests =
                    terms.subterms(&[template]).into_iter().filter(|&it| it != variable);
                let counted = tests.find_map(|it| terms.solve(it, variable));
                let Some(counted) = counted.filter(|_| !depends(terms, cell, variable)) else {
                    continue;
                };
                for place in self.places(cell, 0) {
                    let value = replaced(&mut self.logic.terms, cell, self.sums.k, place);
                    let binding =
                        vec![Some(replaced(&mut self.logic.terms, counted, series.hole, value))];
                    if self.sums.members < COUNTED_VALUES
                        && self.met.get(&(value, true)) == Some(&0)
                        && !self.universals[at].done.contains(&binding)
                    {
                        self.sums.members += 1;
                        let known = self.pool.entries.len();
                        self.add_instance(at, binding, GIVEN);
                        self.sums.counts.extend(self.pool.entries.keys().skip(known));
                    }
                }
            }
        }
    }
}

fn arguments(terms: &Terms, series: &Series, call: Term) -> Substitution {
    Substitution::new(series.parameters.iter().copied().zip(terms.args(call).iter().copied()))
}

/// The least and the greatest value of a choice between constants.
fn extremes(terms: &Terms, choice: Term) -> Option<[Term; 2]> {
    let (mut pending, mut leaves, mut seen) = (vec![choice], Vec::new(), FxHashSet::default());
    while let Some(term) = pending.pop() {
        match terms.view(term) {
            _ if !seen.insert(term) => {}
            (Op::Ite, args) => pending.extend(&args[1..]),
            _ => leaves.push((terms.as_int(term)?, term)),
        }
    }
    Some([leaves.iter().min()?.1, leaves.iter().max()?.1])
}

/// The rows that a formula over `k` seems to say are equal. Nothing rests on this reading.
fn likenesses(terms: &mut Terms, body: Term, k: Term) -> Vec<Likeness> {
    let (mut found, mut pending, mut seen) =
        (Vec::new(), vec![(Term::TRUE, body)], FxHashSet::default());
    while let Some((guard, formula)) = pending.pop() {
        match (terms.op(formula).clone(), &terms.shared_args(formula)[..]) {
            _ if !seen.insert(formula) => {}
            (Op::And, parts) => pending.extend(parts.iter().map(|&it| (guard, it))),
            (Op::Or, parts) => {
                let (claims, tests): (Vec<_>, Vec<_>) =
                    parts.iter().partition(|&&it| !reads_at(terms, it, k).is_empty());
                let denied = Vec::from_iter(tests.into_iter().map(|it| terms.not(it)));
                let guard = terms.and(denied.into_iter().chain([guard]));
                pending.extend(claims.into_iter().map(|it| (guard, it)));
            }
            (Op::Equal, &[one, other]) => {
                let (range, [one, mut other]) =
                    (Range::of(terms, guard, k), [one, other].map(|it| unclamped(terms, it)));
                let is_row = |&it: &Term| {
                    matches!(terms.op(it), Op::Select | Op::Ite) && depends(terms, it, k)
                };
                let (true, [Some(low), Some(high)]) =
                    ([one, other].iter().all(is_row), range.ends(terms))
                else {
                    continue;
                };
                for &hole in &range.holes {
                    let is_hole = terms.equal(k, hole);
                    other = terms.ite(is_hole, one, other);
                }
                found.push(Likeness { cells: [one, other], low, high });
            }
            _ => {}
        }
    }
    found
}

/// `x`, for a choice that keeps `x` if it passes a test on it, and else gives a constant.
fn unclamped(terms: &Terms, term: Term) -> Term {
    match terms.view(term) {
        (Op::Ite, &[test, kept, other])
            if terms.is_value(other) && terms.mentions(test, &[kept]) =>
        {
            kept
        }
        _ => term,
    }
}
