//! Deciding that all orders of an `await` end alike: by listing them, or because each two tasks that
//! conflict commute. Any order can be turned into any other by swapping such neighbours.

use abs::program::{NoteKind, OrderNote, Stmt, Type};
use rustc_hash::FxHashSet;
use smt::{Budget, Term};

use super::Failed;
use super::listing::{Ends, Point, Schedule};
use super::summaries::Summary;
use crate::analysis::Conduct;
use crate::outcome::Reason;
use crate::run::tasks::{Graph, Task};
use crate::run::{Run, Slot};

/// Up to this many conflicting tasks, their orders are listed before anything else is tried.
const FEW_CHOICES: usize = 4;
const LISTED_CHOICES: usize = 10;

/// The most endings that are put to the solver, and the most pairs of tasks.
const COMPARED_ENDS: usize = 150;
const COMPARED_PAIRS: usize = 300;

fn too_many() -> Failed {
    let why = "it has too many orders to list, and not all its parts commute";
    Failed { reason: Some(Reason::Limit(why.into())), queries: Vec::new() }
}

impl<'p> Run<'p> {
    #[inline(never)]
    pub(in crate::run) fn run_claimed(&mut self, stmt: &Stmt) {
        let tasks = std::mem::take(&mut self.active.posted);
        let claim = stmt.notes.iter().find_map(|note| match note.kind {
            NoteKind::Order(OrderNote::Independent { claim, .. }) => Some(claim),
            _ => None,
        });
        let Some(claim) = claim else {
            return self.run_as_posted(&tasks);
        };
        let graph = self.graph(tasks, stmt.span);
        let mut schedule = self.schedule(graph);
        if !self.is_asked(claim) {
            return self.go_on_blindly(&schedule);
        }
        self.note_arrival(claim);
        let is_small = schedule.choices.count_ones(..) <= FEW_CHOICES;
        if schedule.pairs.is_empty() || !is_small && self.all_commute(&mut schedule) {
            return self.run_as_posted(&schedule.graph.tasks);
        }
        let is_listed = schedule.choices.count_ones(..) <= LISTED_CHOICES;
        let Some(ends) = is_listed.then(|| self.list_orders(&mut schedule)).flatten() else {
            self.fail(claim, too_many());
            return self.go_on_blindly(&schedule);
        };
        let (mut point, learnt) =
            ends.first().map(|(it, &learnt)| (it.clone(), learnt)).expect("an order");
        let mut failed = self.all_end_alike(&schedule, &ends).err();
        let is_hard = failed.as_ref().is_some_and(|it| it.reason == Some(Reason::Resources));
        failed = failed.filter(|_| !(is_small && is_hard && self.all_commute(&mut schedule)));
        match failed {
            None => self.learn(learnt),
            Some(failed) => {
                self.fail(claim, failed);
                point = self.any_of(&ends);
            }
        }
        self.state.fields = point.fields;
        self.halt(&point.halt);
        self.resolve_all(&schedule.graph, &point.values);
    }

    fn run_as_posted(&mut self, tasks: &[Task]) {
        for task in tasks {
            let value = self.enter(task.method, self.active.this, &task.args);
            self.logic.resolved.insert(task.future, value);
        }
    }

    /// A value that is missing may be any.
    fn resolve_all(&mut self, graph: &Graph, values: &[Option<Term>]) {
        for (at, task) in graph.tasks.iter().enumerate() {
            let any =
                || self.logic.fresh("value", &self.logic.analysis.program[task.method].result);
            let value = values.get(at).copied().flatten().unwrap_or_else(any);
            self.logic.resolved.insert(task.future, value);
        }
    }

    /// Forgets all that the tasks may write.
    fn go_on_blindly(&mut self, schedule: &Schedule) {
        let joint = Conduct::joint(schedule.conducts.iter().copied());
        self.inquiry().skipped.union_with(&joint.holders);
        self.suffer(&Summary::ANY, &joint, &Vec::from_iter(joint.writes.ones().map(Slot::Field)));
        self.resolve_all(&schedule.graph, &[]);
    }

    /// One point that stands for all, by a choice that nothing is known of.
    fn any_of(&mut self, ends: &Ends) -> Point {
        let mut ways = ends.iter().map(|(point, &learnt)| (point.clone(), learnt));
        let (mut merged, learnt) = ways.next().expect("an order");
        self.learn(learnt);
        for (point, learnt) in ways {
            self.learn(learnt);
            let (is_taken, terms) = (self.logic.fresh("order", &Type::Bool), self.terms());
            if merged.halt.last_words.is_empty() {
                merged.halt.last_words.clone_from(&point.halt.last_words);
            }
            let Point { values, fields, halt, .. } = &mut merged;
            let parts = (values.iter_mut().flatten().zip(point.values.iter().flatten()))
                .chain(fields.iter_mut().zip(&point.fields))
                .chain(halt.last_words.iter_mut().zip(&point.halt.last_words))
                .chain([
                    (&mut halt.failed, &point.halt.failed),
                    (&mut halt.ended, &point.halt.ended),
                ]);
            parts.for_each(|(own, &other)| *own = terms.ite(is_taken, other, *own));
        }
        merged
    }

    fn all_end_alike(&mut self, schedule: &Schedule, ends: &Ends) -> Result<(), Failed> {
        let Some((first, _)) = ends.first() else { return Ok(()) };
        let others = ends.keys().skip(1).take(COMPARED_ENDS);
        let ways = Vec::from_iter(others.map(|other| self.differ(schedule, first, other)));
        let differs = self.terms().or(ways);
        let violation =
            self.terms().and(ends.values().take(COMPARED_ENDS + 1).copied().chain([differs]));
        self.rule_out(violation, Budget::Full)?;
        if ends.len() > COMPARED_ENDS + 1 { Err(too_many()) } else { Ok(()) }
    }

    /// From any values of what the tasks write, and any values of those that they await.
    fn all_commute(&mut self, schedule: &mut Schedule<'p>) -> bool {
        let joint = Conduct::joint(schedule.conducts.iter().copied());
        let was_hypothetical = std::mem::replace(&mut self.inquiry().is_hypothetical, true);
        let fields = self.state.fields.clone();
        self.forget(&Vec::from_iter(joint.writes.ones().map(Slot::Field)));
        let start = self.first_point(schedule);
        self.state.fields = fields;
        // Calls of one function mostly commute whatever their arguments, which takes one proof.
        let commute = [true, false].into_iter().any(|is_general| {
            let (mut met, mut ways) = (FxHashSet::default(), Vec::new());
            for pair in schedule.pairs.clone() {
                let kinds = [pair.0, pair.1].map(|at| {
                    let (task, needs) = (&schedule.graph.tasks[at], &schedule.graph.needs[at]);
                    let has_twins = FxHashSet::from_iter(needs).len() < needs.len();
                    let args = (!is_general || has_twins).then(|| task.args.clone());
                    (task.method, args, schedule.is_used(at))
                });
                if met.insert(kinds) {
                    if met.len() > COMPARED_PAIRS {
                        return false;
                    }
                    ways.push(self.swap_differs(schedule, &start, pair, is_general));
                }
            }
            ways.into_iter().all(|violation| self.rule_out(violation, Budget::Glance).is_ok())
        });
        self.inquiry().is_hypothetical = was_hypothetical;
        schedule.forget_outcomes();
        if commute {
            // Other orders than the one that is run lead the claims inside to other states.
            self.inquiry().skipped.union_with(&joint.holders);
        }
        commute
    }

    fn swap_differs(
        &mut self,
        schedule: &mut Schedule<'p>,
        start: &Point,
        (early, late): (usize, usize),
        is_general: bool,
    ) -> Term {
        let program = self.program();
        let both = [early, late].map(|at| {
            let Graph { tasks, needs, .. } = &schedule.graph;
            let results = needs[at].iter().map(|&needed| &program[tasks[needed].method].result);
            let inputs = Vec::from_iter(results.map(|ty| self.logic.fresh("input", ty)));
            let params = program[tasks[at].method].params().iter().zip(&tasks[at].args);
            let args = params.map(|(param, &arg)| match param.ty {
                Type::Future(_) => arg,
                _ if is_general => self.logic.fresh(&param.name, &param.ty),
                _ => arg,
            });
            (at, Vec::from_iter(args), inputs)
        });
        let [one, other] = [[0, 1], [1, 0]].map(|order| {
            let mut way = (start.clone(), Term::TRUE);
            for (at, args, inputs) in order.map(|it| &both[it]) {
                self.apply_task(schedule, (*at, Some(args)), inputs, &mut way);
                way.0.values[*at] = way.0.values[*at].filter(|_| schedule.is_used(*at));
            }
            way
        });
        let differs = self.differ(schedule, &one.0, &other.0);
        self.terms().and([one.1, other.1, differs])
    }
}
