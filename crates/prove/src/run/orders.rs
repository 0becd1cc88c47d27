//! Listing the orders of a group of conflicting tasks.
//!
//! Only tasks that conflict are a choice. The others run as soon as they can, and what they learn
//! reaches only those that await them: a sibling may run first even if they never return.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smt::{Division, Op, Sort, Term, Terms};
use source::Span;
use source::limits::{LISTED_STATES, PROOF_STEPS};

use super::tasks::{Graph, Group};
use super::{Run, Slot};
use crate::conditions::{Goal, Valuation};
use crate::outcome::{ObligationKind, Rule};

/// The most orders for which a goal keeps its variables.
const SHOWN_ORDERS: usize = 16;

/// What tells two goals apart: their kind and their places.
type Obligation = (ObligationKind, Span, Vec<Span>);

/// Orders that reach one point share all that follows.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Point {
    done: FixedBitSet,
    /// The values that are still of use, by task, in ascending order.
    values: Vec<(usize, Term)>,
    fields: Vec<Term>,
}

/// What is known at a point, whichever way led there.
#[derive(Clone)]
struct Knowledge {
    /// From the conflicting tasks that have run, and those that they awaited.
    order: Term,
    /// From all tasks.
    all: Term,
    /// By entry of [`Point::values`]: from that task and all that it awaited.
    futures: Vec<Term>,
}

/// One task run on one input.
struct Outcome {
    value: Term,
    fields: Vec<Term>,
    learnt: Term,
    /// Each with its entry in [`Listing::goals`].
    violations: Vec<(usize, Term)>,
}

type Level = IndexMap<Point, Knowledge, FxBuildHasher>;

struct Listing<'g> {
    graph: &'g Graph,
    group: &'g Group,
    /// By task: the members that await it.
    users: Vec<Vec<usize>>,
    /// By task: whether a task outside the group awaits it.
    is_awaited_later: Vec<bool>,
    outcomes: FxHashMap<(usize, Vec<Term>, Vec<Term>), Rc<Outcome>>,
    /// Each obligation once, with the ways to break it.
    goals: IndexMap<Obligation, (Goal, Vec<Term>), FxBuildHasher>,
    /// For a task that is awaited later: what is known as it ends, and its value.
    endings: FxHashMap<usize, Vec<(Term, Term)>>,
}

impl Listing<'_> {
    fn is_ready(&self, point: &Point, at: usize) -> bool {
        let is_met =
            |needed: &usize| point.done.contains(*needed) || self.graph.values[*needed].is_some();
        !point.done.contains(at) && self.graph.needs[at].iter().all(is_met)
    }

    fn is_exported(&self, at: usize) -> bool {
        self.graph.is_read[at] || self.is_awaited_later[at]
    }

    /// Any subset of tasks that are all ready at once is a point of its own.
    fn is_hopeless(&self) -> bool {
        let Group { members, conflicting } = self.group;
        let first = members.iter().filter(|&&at| {
            conflicting.contains(at) && self.graph.ancestors[at].is_disjoint(conflicting)
        });
        first.count() > LISTED_STATES.ilog2() as usize
    }
}

impl Run<'_> {
    /// Runs the group in all its orders. Returns what is known afterwards.
    #[inline(never)]
    pub(super) fn run_group(&mut self, graph: &mut Graph, group: &Group) -> Term {
        let mut written = FixedBitSet::new();
        group
            .members
            .iter()
            .for_each(|&at| written.union_with(&self.footprint(&graph.tasks[at]).writes));
        let written: Vec<_> = written.ones().map(Slot::Field).collect();
        let (work, trial) = (self.work, self.begin_trial());
        // The path is the same in every order, so it is added once, at the end.
        self.state.path = Term::TRUE;
        let mut listing = listing(graph, group);
        let ends = self.list(&mut listing);
        let marks = self.end_trial(trial);
        let Some(ends) = ends else {
            self.work = work + (self.work - work) / 4;
            self.discard_since(marks);
            return self.run_unlisted(graph, group, &written);
        };
        let Listing { goals, mut endings, is_awaited_later, .. } = listing;
        let (terms, path) = (&mut self.logic.terms, self.state.path);
        let noted = self.conditions.narrowings[marks.narrowings..].iter_mut();
        let noted = noted.flat_map(|it| [&mut it.before, &mut it.after]);
        for point in noted.chain(&mut self.conditions.ends[marks.ends..]) {
            point.path = terms.and([path, point.path]);
        }
        for (mut goal, ways) in goals.into_values() {
            let broken = terms.or(ways);
            (goal.known, goal.violation) = (self.conditions.known, terms.and([path, broken]));
            if let [only] = &mut goal.context.valuations[..] {
                only.when = Term::TRUE;
            }
            goal.context.path = terms.and([path, goal.context.path]);
            self.conditions.goals.push(goal);
        }
        let (known, values) = self.summarise(&ends);
        let terms = &mut self.logic.terms;
        for (at, value) in values {
            graph.values[at] = Some(value);
            let ways = endings.remove(&at).filter(|_| is_awaited_later[at]).unwrap_or_default();
            let ways: Vec<_> = (ways.into_iter())
                .map(|(known, found)| {
                    let is_it = terms.equal(value, found);
                    terms.and([known, is_it])
                })
                .collect();
            let ended = terms.or(ways);
            graph.learnt[at] = terms.implies(path, ended);
        }
        self.record(Rule::Orders, graph.span, &written, None);
        self.terms().implies(path, known)
    }

    /// The points at which all have run. None if there are too many on the way.
    fn list(&mut self, listing: &mut Listing) -> Option<Level> {
        if listing.is_hopeless() {
            return None;
        }
        let Listing { graph, group, .. } = *listing;
        let done = FixedBitSet::with_capacity(graph.tasks.len());
        let start = Point { done, values: Vec::new(), fields: self.state.fields.clone() };
        let nothing = Knowledge { order: Term::TRUE, all: Term::TRUE, futures: Vec::new() };
        let mut level = Level::from_iter([(start, nothing)]);
        let (choices, others): (Vec<_>, Vec<_>) =
            group.members.iter().partition(|&&at| group.conflicting.contains(at));
        let (mut count, most_work) = (0, self.work + (PROOF_STEPS.saturating_sub(self.work)) / 2);
        for _ in &choices {
            let mut next = Level::default();
            for (point, knowledge) in &level {
                for &choice in &choices {
                    if !listing.is_ready(point, choice) {
                        continue;
                    }
                    let mut reached = (point.clone(), knowledge.clone());
                    self.advance(listing, &mut reached, choice);
                    for &other in &others {
                        if listing.is_ready(&reached.0, other) {
                            self.advance(listing, &mut reached, other);
                        }
                    }
                    merge(self.terms(), &mut next, reached);
                    if count + next.len() > LISTED_STATES || self.work > most_work {
                        return None;
                    }
                }
            }
            count += next.len();
            level = next;
        }
        Some(level)
    }

    fn advance(
        &mut self,
        listing: &mut Listing,
        (point, knowledge): &mut (Point, Knowledge),
        at: usize,
    ) {
        let graph = listing.graph;
        let (mut inputs, mut given) = (Vec::new(), vec![knowledge.order]);
        for &needed in &graph.needs[at] {
            let (value, learnt) =
                match point.values.binary_search_by_key(&needed, |&(task, _)| task) {
                    Ok(entry) => (Some(point.values[entry].1), knowledge.futures[entry]),
                    Err(_) => (graph.values[needed], graph.learnt[needed]),
                };
            inputs.extend(value);
            given.push(learnt);
        }
        let outcome = self.outcome(listing, at, inputs, &point.fields);
        let terms = self.terms();
        let given = terms.and(given);
        for &(goal, violation) in &outcome.violations {
            listing.goals[goal].1.push(terms.and([given, violation]));
        }
        let known = terms.and([given, outcome.learnt]);
        knowledge.all = terms.and([knowledge.all, outcome.learnt]);
        if listing.group.conflicting.contains(at) {
            knowledge.order = known;
        }
        if listing.is_awaited_later[at] {
            listing.endings.entry(at).or_default().push((known, outcome.value));
        }
        point.done.insert(at);
        point.fields.clone_from(&outcome.fields);
        let entry = point.values.partition_point(|&(task, _)| task < at);
        point.values.insert(entry, (at, outcome.value));
        knowledge.futures.insert(entry, known);
        for entry in (0..point.values.len()).rev() {
            let task = point.values[entry].0;
            if !listing.is_exported(task)
                && listing.users[task].iter().all(|&user| point.done.contains(user))
            {
                point.values.remove(entry);
                knowledge.futures.remove(entry);
            }
        }
    }

    /// A task is run once for each input that it can tell from another, so equal runs share names.
    fn outcome(
        &mut self,
        listing: &mut Listing,
        at: usize,
        inputs: Vec<Term>,
        fields: &[Term],
    ) -> Rc<Outcome> {
        let footprint = self.footprint(&listing.graph.tasks[at]);
        let seen = footprint.reads.union(&footprint.writes).map(|slot| fields[slot]).collect();
        let key = (at, inputs, seen);
        let outcome = listing.outcomes.get(&key).cloned().unwrap_or_else(|| {
            self.state.fields = fields.to_vec();
            let (first_goal, start) = (self.conditions.goals.len(), self.conditions.known);
            let (value, learnt) = self.run_apart(listing.graph, at, &key.1, Term::TRUE);
            let mut violations = Vec::new();
            for mut goal in self.conditions.goals.split_off(first_goal) {
                let facts = self.conditions.since(start, goal.known);
                let violation = self.logic.terms.and(facts.into_iter().chain([goal.violation]));
                let entry = listing.goals.entry((goal.kind, goal.span, goal.sites.clone()));
                violations.push((entry.index(), violation));
                let own = std::mem::take(&mut goal.context.valuations).into_iter();
                let all = &mut entry.or_insert((goal, Vec::new())).0.context.valuations;
                let room = SHOWN_ORDERS.saturating_sub(all.len());
                all.extend(own.take(room).map(|it| Valuation { when: violation, ..it }));
            }
            let outcome =
                Rc::new(Outcome { value, fields: self.state.fields.clone(), learnt, violations });
            listing.outcomes.insert(key, outcome.clone());
            outcome
        });
        let mut fields = fields.to_vec();
        footprint.writes.ones().for_each(|slot| fields[slot] = outcome.fields[slot]);
        Rc::new(Outcome { fields, violations: outcome.violations.clone(), ..*outcome })
    }

    /// Makes one state of many. Returns the disjunction that ties it to them, and the tasks' values.
    fn summarise(&mut self, ends: &Level) -> (Term, Vec<(usize, Term)>) {
        let terms = &mut self.logic.terms;
        let mut cases: Vec<_> = ends.values().map(|knowledge| vec![knowledge.all]).collect();
        let mut choices = None;
        for (slot, field) in self.state.fields.iter_mut().enumerate() {
            let values: Vec<_> = ends.keys().map(|point| point.fields[slot]).collect();
            let name = self.field_names[slot].rsplit('.').next().unwrap_or_default();
            *field = unify(terms, name, &values, &mut cases, &mut choices);
        }
        let tasks = ends.keys().take(1).flat_map(|point| &point.values).enumerate();
        let values = tasks.map(|(entry, &(task, _))| {
            let values: Vec<_> = ends.keys().map(|point| point.values[entry].1).collect();
            (task, unify(terms, "value", &values, &mut cases, &mut choices))
        });
        let values = values.collect();
        let cases: Vec<_> = cases.into_iter().map(|case| terms.and(case)).collect();
        (terms.or(cases), values)
    }
}

fn listing<'g>(graph: &'g Graph, group: &'g Group) -> Listing<'g> {
    let count = graph.tasks.len();
    let (mut users, mut is_awaited_later) = (vec![Vec::new(); count], vec![false; count]);
    for (user, needs) in graph.needs.iter().enumerate() {
        for &needed in needs {
            match group.members.binary_search(&user) {
                Ok(_) => users[needed].push(user),
                Err(_) => is_awaited_later[needed] = true,
            }
        }
    }
    let (outcomes, goals, endings) = Default::default();
    Listing { graph, group, users, is_awaited_later, outcomes, goals, endings }
}

fn merge(terms: &mut Terms, level: &mut Level, (point, new): (Point, Knowledge)) {
    let Some(known) = level.get_mut(&point) else {
        level.insert(point, new);
        return;
    };
    let olds = [&mut known.order, &mut known.all].into_iter().chain(&mut known.futures);
    for (old, new) in olds.zip([new.order, new.all].into_iter().chain(new.futures)) {
        *old = either(terms, *old, new);
    }
}

/// A disjunction, with what both sides share kept outside it.
fn either(terms: &mut Terms, one: Term, other: Term) -> Term {
    let parts = |term| match terms.view(term) {
        (Op::And, parts) => parts.to_vec(),
        _ => vec![term],
    };
    let (these, mut those) = (parts(one), parts(other));
    let (mut shared, these): (Vec<_>, Vec<_>) =
        these.into_iter().partition(|it| those.contains(it));
    those.retain(|it| !shared.contains(it));
    let rests = [terms.and(these), terms.and(those)];
    shared.push(terms.or(rests));
    terms.and(shared)
}

/// One term for the `values` of the `cases`, each of which learns what it is there. A map is picked
/// by the number of the case, since reads resolve through that, and not through an equation.
fn unify(
    terms: &mut Terms,
    name: &str,
    values: &[Term],
    cases: &mut [Vec<Term>],
    choices: &mut Option<Vec<Term>>,
) -> Term {
    let (first, sort) = (values[0], terms.sort(values[0]));
    if values.iter().all(|&value| value == first) {
        return first;
    }
    if terms.array_parts(sort).is_some() {
        let choices = choices.get_or_insert_with(|| {
            let order = terms.symbol("order", Sort::INT);
            let choice = |(number, case): (usize, &mut Vec<Term>)| {
                let number = terms.int(number);
                case.push(terms.equal(order, number));
                case[case.len() - 1]
            };
            cases.iter_mut().enumerate().map(choice).collect()
        });
        return pick(terms, values, choices);
    }
    if let Some(common) = common_remainder(terms, values) {
        return common;
    }
    let summary = terms.fresh(name, sort);
    for (case, &value) in cases.iter_mut().zip(values) {
        case.push(terms.equal(summary, value));
    }
    summary
}

/// Sums that wrap look different in each order, until each is reduced only once.
fn common_remainder(terms: &mut Terms, values: &[Term]) -> Option<Term> {
    let parts = terms.subterms(&values[..1]);
    parts.iter().find(|&&part| *terms.op(part) == Op::Divide(Division::Mod))?;
    let was_reducing = std::mem::replace(&mut terms.reduces_once, true);
    let mut rebuilt = FxHashMap::default();
    let mut reduced = values.iter().map(|&value| {
        for part in terms.walk(&[value], |it| !rebuilt.contains_key(&it) && !terms.has_binder(it)) {
            let args = terms.args(part).iter().map(|arg| *rebuilt.get(arg).unwrap_or(arg));
            let args = Vec::from_iter(args);
            let new = if args.is_empty() {
                part
            } else {
                terms.build(terms.op(part).clone(), &args, terms.sort(part))
            };
            rebuilt.insert(part, new);
        }
        *rebuilt.get(&value).unwrap_or(&value)
    });
    let common = reduced.next().filter(|&first| reduced.all(|other| other == first));
    terms.reduces_once = was_reducing;
    common
}

/// The value whose choice holds. The tree is balanced, so that reads get to its leaves.
fn pick(terms: &mut Terms, values: &[Term], choices: &[Term]) -> Term {
    let half = values.len() / 2;
    if half == 0 {
        return values[0];
    }
    let is_early = terms.or(choices[..half].iter().copied());
    let halves = [
        pick(terms, &values[..half], &choices[..half]),
        pick(terms, &values[half..], &choices[half..]),
    ];
    terms.ite(is_early, halves[0], halves[1])
}
