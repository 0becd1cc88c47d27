//! Running the tasks of one `await` in chosen orders, and comparing where those lead.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smt::Term;

use super::halting::Halt;
use crate::analysis::Conduct;
use crate::run::Run;
use crate::run::tasks::{Graph, Task};

/// The most points on the way, and the most statements, that one listing takes.
const LISTED_POINTS: usize = 3_000;
const LISTING_WORK: usize = source::limits::PROOF_STEPS / 8;

/// Orders that reach one point share all that follows.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Point {
    done: FixedBitSet,
    /// By task, while its value is of use.
    pub values: Vec<Option<Term>>,
    pub fields: Vec<Term>,
    pub halt: Halt,
}

/// One task run on one input.
struct Outcome {
    value: Term,
    fields: Vec<Term>,
    halt: Halt,
    learnt: Term,
}

/// Points, each with what is learnt on one way there. The first is that of the order of posting.
pub type Ends = IndexMap<Point, Term, FxBuildHasher>;

pub struct Schedule<'p> {
    pub graph: Graph,
    pub conducts: Vec<&'p Conduct>,
    /// The tasks in no order, of which one may change what the other does or whether it counts.
    pub pairs: Vec<(usize, usize)>,
    pub choices: FixedBitSet,
    /// By task: those that await it.
    users: Vec<Vec<usize>>,
    /// The objects that were made before the `await`. All later ones are dead after it.
    made: i64,
    outcomes: FxHashMap<(usize, Vec<Term>), Rc<Outcome>>,
}

fn conflict(one: &Conduct, other: &Conduct) -> bool {
    let disturbs = |one: &Conduct, other: &Conduct| {
        !one.writes.is_disjoint(&other.reads) || one.may_end && (other.may_end || other.may_fail)
    };
    disturbs(one, other) || disturbs(other, one)
}

impl Schedule<'_> {
    fn is_ready(&self, point: &Point, at: usize) -> bool {
        !point.done.contains(at) && self.graph.needs[at].iter().all(|&it| point.done.contains(it))
    }

    pub fn forget_outcomes(&mut self) {
        self.outcomes.clear();
    }

    pub fn is_used(&self, at: usize) -> bool {
        self.graph.is_read[at] || !self.users[at].is_empty()
    }
}

impl<'p> Run<'p> {
    pub(super) fn schedule(&mut self, graph: Graph) -> Schedule<'p> {
        let (all, count) = (self.inquiry().conducts, graph.tasks.len());
        let conducts = Vec::from_iter(graph.tasks.iter().map(|task| all.of_method(task.method)));
        let (mut pairs, mut users) = (Vec::new(), vec![Vec::new(); count]);
        for late in 0..count {
            graph.needs[late].iter().for_each(|&needed| users[needed].push(late));
            let unordered = (0..late).filter(|&early| !graph.ancestors[late].contains(early));
            let rivals = unordered.filter(|&early| conflict(conducts[early], conducts[late]));
            pairs.extend(rivals.map(|early| (early, late)));
        }
        let choices = pairs.iter().flat_map(|&(early, late)| [early, late]).collect();
        let (made, outcomes) = (self.objects.made, FxHashMap::default());
        Schedule { graph, conducts, pairs, choices, users, made, outcomes }
    }

    pub(super) fn first_point(&self, schedule: &Schedule) -> Point {
        let count = schedule.graph.tasks.len();
        let (done, values) = (FixedBitSet::with_capacity(count), vec![None; count]);
        Point { done, values, fields: self.state.fields.clone(), halt: Halt::NONE }
    }

    /// Where all orders end. None if there are too many.
    pub(super) fn list_orders(&mut self, schedule: &mut Schedule<'p>) -> Option<Ends> {
        let (mut count, most_work) = (0, self.work + LISTING_WORK);
        let choices = Vec::from_iter(schedule.choices.ones());
        let mut start = (self.first_point(schedule), Term::TRUE);
        self.run_unrivalled(schedule, &mut start);
        let mut level = Ends::from_iter([start]);
        for _ in &choices {
            let mut next = Ends::default();
            for (point, &learnt) in &level {
                for &choice in &choices {
                    if !schedule.is_ready(point, choice) {
                        continue;
                    }
                    let mut reached = (point.clone(), learnt);
                    self.take_step(schedule, &mut reached, choice);
                    self.run_unrivalled(schedule, &mut reached);
                    next.entry(reached.0).or_insert(reached.1);
                    if count + next.len() > LISTED_POINTS || self.work > most_work {
                        return None;
                    }
                }
            }
            count += next.len();
            level = next;
        }
        Some(level)
    }

    /// A task that conflicts with none may run as soon as it can.
    fn run_unrivalled(&mut self, schedule: &mut Schedule<'p>, way: &mut (Point, Term)) {
        for at in 0..schedule.graph.tasks.len() {
            if !schedule.choices.contains(at) && schedule.is_ready(&way.0, at) {
                self.take_step(schedule, way, at);
            }
        }
    }

    fn take_step(&mut self, schedule: &mut Schedule<'p>, way: &mut (Point, Term), at: usize) {
        let inputs = schedule.graph.needs[at].iter().filter_map(|&needed| way.0.values[needed]);
        self.apply_task(schedule, (at, None), &Vec::from_iter(inputs), way);
        let point = &mut way.0;
        point.done.insert(at);
        for task in schedule.graph.needs[at].iter().copied().chain([at]) {
            let is_spent = schedule.users[task].iter().all(|&user| point.done.contains(user));
            if is_spent && !schedule.graph.is_read[task] {
                point.values[task] = None;
            }
        }
    }

    /// `args`, if any, stand in for those that the task was posted with.
    pub(super) fn apply_task(
        &mut self,
        schedule: &mut Schedule<'p>,
        (at, args): (usize, Option<&[Term]>),
        inputs: &[Term],
        (point, learnt): &mut (Point, Term),
    ) {
        let Schedule { graph, conducts, outcomes, .. } = schedule;
        let args = args.unwrap_or(&graph.tasks[at].args);
        let read = conducts[at].reads.ones().map(|slot| point.fields[slot]);
        let key = (at, read.chain(args.iter().chain(inputs).copied()).collect());
        let outcome = outcomes.entry(key).or_insert_with(|| {
            let futures = graph.needs[at].iter().map(|&needed| graph.tasks[needed].future);
            self.logic.resolved.extend(futures.zip(inputs.iter().copied()));
            Rc::new(self.try_task(&graph.tasks[at], args, &point.fields))
        });
        let terms = self.terms();
        let goes_on = point.halt.goes_on(terms);
        let facts = terms.implies(goes_on, outcome.learnt);
        *learnt = terms.and([*learnt, facts]);
        point.halt.extend(terms, &outcome.halt);
        conducts[at].writes.ones().for_each(|slot| point.fields[slot] = outcome.fields[slot]);
        point.values[at] = Some(outcome.value);
    }

    /// It learns nothing from its siblings, and leaves the run as it was.
    fn try_task(&mut self, task: &Task, args: &[Term], fields: &[Term]) -> Outcome {
        let around = [self.reached(), self.inquiry().within];
        let (around, state) = (self.terms().and(around), self.state.clone());
        let within = std::mem::replace(&mut self.inquiry().within, around);
        let outer = self.inquiry().halt.replace(Halt::NONE);
        self.state.fields = fields.to_vec();
        let start = self.conditions.enter();
        let value = self.enter(task.method, self.active.this, args);
        let learnt = self.conditions.since(start, self.conditions.known);
        self.conditions.leave(start);
        self.inquiry().within = within;
        let halt = std::mem::replace(&mut self.inquiry().halt, outer).unwrap_or(Halt::NONE);
        let fields = std::mem::replace(&mut self.state, state).fields;
        Outcome { value, fields, halt, learnt: self.terms().and(learnt) }
    }

    /// That two ways which have run the same tasks can be told apart.
    pub(super) fn differ(&mut self, schedule: &Schedule, one: &Point, other: &Point) -> Term {
        let mut same = Vec::new();
        for (&own, &others) in one.values.iter().flatten().zip(other.values.iter().flatten()) {
            same.push(self.terms().equal(own, others));
        }
        for (slot, (&own, &others)) in one.fields.iter().zip(&other.fields).enumerate() {
            same.extend((own != others).then(|| self.same_field(schedule, slot, [own, others])));
        }
        let terms = self.terms();
        let (goes_on, same) = (one.halt.goes_on(terms), terms.and(same));
        let alike = [one.halt.is_like(terms, &other.halt), terms.implies(goes_on, same)];
        let alike = terms.and(alike);
        terms.not(alike)
    }

    /// Maps are compared at any one key, which is not made of an object that has died.
    fn same_field(&mut self, schedule: &Schedule, slot: usize, mut both: [Term; 2]) -> Term {
        let (mut excuses, mut depth) = (Vec::new(), 0);
        while let Some((sort, _)) = self.logic.terms.array_parts(self.logic.terms.sort(both[0])) {
            let key = self.logic.unknown(&format!("key{depth}"), &[], sort);
            for number in (schedule.made + 1..=self.objects.made).filter(|_| depth == 0) {
                let object = self.terms().int(-number);
                let class = self.objects.classes.get(&object);
                if class.is_some_and(|&class| self.program()[class].fields.is_empty()) {
                    for dead in self.keys_of(slot, object) {
                        excuses.push(self.terms().equal(key, dead));
                    }
                }
            }
            both = both.map(|map| self.terms().select(map, key));
            depth += 1;
        }
        excuses.push(self.terms().equal(both[0], both[1]));
        self.terms().or(excuses)
    }
}
