//! The `await` of a chain: which of its tasks conflict, and what each may learn from the others.

use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use smt::Term;
use source::Span;

use abs::program::{ExprKind, MethodId, RhsKind, StmtKind, Target, all_stmts};

use super::Run;
use crate::analysis::{Footprint, own_exprs};

pub struct Task {
    pub future: Term,
    pub method: MethodId,
    pub args: Vec<Term>,
    pub site: Span,
}

/// The tasks of one `await`, by their places in the order of posting.
pub struct Graph {
    pub tasks: Vec<Task>,
    /// The tasks that each awaits.
    pub needs: Vec<Vec<usize>>,
    /// All that end before it starts.
    pub ancestors: Vec<FixedBitSet>,
    /// Its value, once that is one term for all orders.
    pub values: Vec<Option<Term>>,
    /// All that is known once it has ended, beyond what was known before the `await`.
    pub learnt: Vec<Term>,
    /// Whether the code after the `await` may read its value.
    pub is_read: Vec<bool>,
    pub span: Span,
}

/// Tasks whose order matters, and those that only wait for them.
pub struct Group {
    pub members: Vec<usize>,
    pub conflicting: FixedBitSet,
}

impl<'p> Run<'p> {
    #[inline(never)]
    pub(super) fn run_posted(&mut self, span: Span) {
        let tasks = std::mem::take(&mut self.active.posted);
        if let [only] = &tasks[..] {
            let value = self.run_body(only);
            self.logic.resolved.insert(only.future, value);
            return;
        }
        let mut graph = self.graph(tasks, span);
        let groups = self.groups(&graph);
        let mut grouped = FixedBitSet::with_capacity(graph.tasks.len());
        grouped.extend(groups.iter().flat_map(|group| group.members.iter().copied()));
        let (before, after): (Vec<_>, Vec<_>) =
            grouped.zeroes().partition(|&at| graph.ancestors[at].is_disjoint(&grouped));
        before.iter().for_each(|&at| self.run_once(&mut graph, at, Term::TRUE));
        let outcomes: Vec<_> =
            groups.iter().map(|group| self.run_group(&mut graph, group)).collect();
        after.iter().for_each(|&at| self.run_once(&mut graph, at, Term::TRUE));

        let learnt = before.iter().chain(&after).map(|&at| graph.learnt[at]).chain(outcomes);
        let learnt = self.logic.terms.and(learnt);
        self.logic.terms.conjuncts(learnt).into_iter().for_each(|fact| self.conditions.learn(fact));
        for (task, value) in graph.tasks.iter().zip(graph.values) {
            let value = value
                .unwrap_or_else(|| self.logic.fresh("unread", &self.program()[task.method].result));
            self.logic.resolved.insert(task.future, value);
        }
    }

    pub(super) fn graph(&mut self, tasks: Vec<Task>, span: Span) -> Graph {
        let count = tasks.len();
        let place: FxHashMap<_, _> =
            tasks.iter().enumerate().map(|(at, task)| (task.future, at)).collect();
        let (mut needs, mut ancestors) = (Vec::<Vec<usize>>::new(), Vec::<FixedBitSet>::new());
        for task in &tasks {
            let params = self.program()[task.method].params().iter().zip(&task.args);
            let futures =
                params.filter(|(param, _)| matches!(param.ty, abs::program::Type::Future(_)));
            let needed: Vec<_> = futures.filter_map(|(_, arg)| place.get(arg).copied()).collect();
            let mut before = FixedBitSet::with_capacity(count);
            for &at in &needed {
                before.union_with(&ancestors[at]);
                before.insert(at);
            }
            needs.push(needed);
            ancestors.push(before);
        }
        let mut is_read = vec![false; count];
        for local in self.read_locals().ones() {
            let future = self.state.locals[local].and_then(|future| place.get(&future));
            future.into_iter().for_each(|&at| is_read[at] = true);
        }
        let (values, learnt) = (vec![None; count], vec![Term::TRUE; count]);
        Graph { tasks, needs, ancestors, values, learnt, is_read, span }
    }

    /// The locals that the running body does more with than await them and pass them to tasks.
    fn read_locals(&mut self) -> FixedBitSet {
        let Some(body) = self.active.body else { return FixedBitSet::new() };
        let find = || {
            let uses = all_stmts(&body.stmts).flat_map(|stmt| {
                let is_passing = matches!(stmt.kind, StmtKind::Await(_))
                    || matches!(stmt.rhs().map(|it| &it.kind), Some(RhsKind::Call(call)) if matches!(call.target, Target::Own(_)));
                own_exprs(stmt).into_iter().filter(move |it| !is_passing || !matches!(*it.kind, ExprKind::Local(_)))
            });
            let locals =
                uses.flat_map(|expr| expr.descendants()).filter_map(|expr| match *expr.kind {
                    ExprKind::Local(id) => Some(id.index()),
                    _ => None,
                });
            locals.collect()
        };
        self.read_locals.entry(body.span).or_insert_with(find).clone()
    }

    pub(super) fn footprint(&self, task: &Task) -> &'p Footprint {
        self.chain().of_body(task.method)
    }

    fn groups(&mut self, graph: &Graph) -> Vec<Group> {
        let count = graph.tasks.len();
        let touching: Vec<_> =
            (0..count).filter(|&at| !self.footprint(&graph.tasks[at]).is_empty()).collect();
        let mut pairs = Vec::new();
        for &writer in
            touching.iter().filter(|&&at| !self.footprint(&graph.tasks[at]).writes.is_clear())
        {
            for &other in &touching {
                let (early, late) = (writer.min(other), writer.max(other));
                let [one, two] = [early, late].map(|at| self.footprint(&graph.tasks[at]));
                let is_seen =
                    other <= writer && !self.footprint(&graph.tasks[other]).writes.is_clear();
                if !is_seen && !graph.ancestors[late].contains(early) && one.conflicts_with(two) {
                    pairs.push((early, late));
                }
            }
        }
        self.drop_disjoint(graph, &mut pairs);
        let (mut sets, mut conflicting) =
            (UnionFind::new(count), FixedBitSet::with_capacity(count));
        for (early, late) in pairs {
            sets.union(early, late);
            conflicting.extend([early, late]);
        }
        // A task that touches the state must see the states that all before it leave.
        for &at in &touching {
            for before in graph.ancestors[at].intersection(&conflicting) {
                sets.union(before, at);
            }
        }
        let mut groups = indexmap::IndexMap::<usize, Vec<usize>>::new();
        for at in 0..count {
            let own = conflicting.contains(at).then_some(at);
            let mut roots =
                graph.ancestors[at].intersection(&conflicting).chain(own).map(|it| sets.find(it));
            if let Some(root) = roots.next().filter(|&root| roots.all(|other| other == root)) {
                groups.entry(root).or_default().push(at);
            }
        }
        groups
            .into_values()
            .map(|members| Group { members, conflicting: conflicting.clone() })
            .collect()
    }

    fn run_body(&mut self, task: &Task) -> Term {
        self.sites.push(task.site);
        let value = self.by_body(task.method, self.active.this, &task.args);
        self.sites.pop();
        value
    }

    /// Runs a task on the values of those that it awaits, knowing `given` and nothing of its siblings.
    /// Returns its value, and what it learnt.
    pub(super) fn run_apart(
        &mut self,
        graph: &Graph,
        at: usize,
        inputs: &[Term],
        given: Term,
    ) -> (Term, Term) {
        let futures = || graph.needs[at].iter().map(|&needed| graph.tasks[needed].future);
        self.logic.resolved.extend(futures().zip(inputs.iter().copied()));
        let scope = self.conditions.enter();
        self.conditions.learn(given);
        let start = self.conditions.known;
        let value = self.run_body(&graph.tasks[at]);
        let learnt = self.conditions.since(start, self.conditions.known);
        self.conditions.leave(scope);
        for future in futures() {
            self.logic.resolved.remove(&future);
        }
        (value, self.terms().and(learnt))
    }

    /// Runs a task whose inputs are the same in every order.
    pub(super) fn run_once(&mut self, graph: &mut Graph, at: usize, also_given: Term) {
        let inputs: Vec<_> =
            graph.needs[at].iter().filter_map(|&needed| graph.values[needed]).collect();
        let given = graph.needs[at].iter().map(|&needed| graph.learnt[needed]).chain([also_given]);
        let given = self.logic.terms.and(given);
        let (value, learnt) = self.run_apart(graph, at, &inputs, given);
        (graph.values[at], graph.learnt[at]) = (Some(value), self.terms().and([given, learnt]));
    }
}
