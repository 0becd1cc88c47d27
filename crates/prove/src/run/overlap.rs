//! Two tasks that touch one map need not touch one key. A trial on any state shows which they do.

use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Term, Terms};

use super::tasks::Graph;
use super::{Run, Slot};

/// More pairs of keys than this are not compared.
const COMPARED_KEYS: usize = 4_096;

/// A field, and the keys that lead into it. With fewer keys it covers more.
type Access = (usize, Vec<Term>);

#[derive(Default)]
struct Accesses {
    reads: Vec<Access>,
    writes: Vec<Access>,
}

fn may_meet(terms: &mut Terms, these: &[Access], those: &[Access]) -> bool {
    these.len() * those.len() > COMPARED_KEYS
        || these.iter().any(|(slot, keys)| {
            let mut same_field = those.iter().filter(|(other, _)| other == slot);
            same_field.any(|(_, others)| {
                keys.iter().zip(others).all(|(&one, &other)| terms.equal(one, other) != Term::FALSE)
            })
        })
}

impl Run<'_> {
    /// Keeps the pairs of tasks that may really conflict.
    pub(super) fn drop_disjoint(&mut self, graph: &Graph, pairs: &mut Vec<(usize, usize)>) {
        let mut written = fixedbitset::FixedBitSet::new();
        graph.tasks.iter().for_each(|task| written.union_with(&self.footprint(task).writes));
        let terms = &self.logic.terms;
        let mut scalars = written.clone();
        for slot in written.ones().filter(|&it| terms.is_array(self.state.fields[it])) {
            scalars.remove(slot);
        }
        let written: Vec<_> = written.ones().collect();
        let mut tried = FxHashMap::default();
        pairs.retain(|&(early, late)| {
            let [one, two] = [early, late].map(|at| self.footprint(&graph.tasks[at]));
            let meets_on_scalar = [(one, two), (two, one)].iter().any(|(writer, other)| {
                writer
                    .writes
                    .intersection(&scalars)
                    .any(|it| other.reads.contains(it) || other.writes.contains(it))
            });
            if meets_on_scalar {
                return true;
            }
            for at in [early, late] {
                tried.entry(at).or_insert_with(|| self.try_out(graph, at, &written));
            }
            let (one, two, terms) = (&tried[&early], &tried[&late], &mut self.logic.terms);
            may_meet(terms, &one.writes, &two.writes)
                || may_meet(terms, &one.writes, &two.reads)
                || may_meet(terms, &one.reads, &two.writes)
        });
    }

    /// Runs a task on any inputs and any values of the `written` fields, and undoes that.
    fn try_out(&mut self, graph: &Graph, at: usize, written: &[usize]) -> Accesses {
        let (goals, approximate) = (self.conditions.goals.len(), self.approximate);
        let trial = self.begin_trial();
        let scope = self.conditions.enter();
        let slots: Vec<_> = written.iter().copied().map(Slot::Field).collect();
        let starts = self.forget(&slots);
        let program = self.program();
        let types =
            graph.needs[at].iter().map(|&needed| &program[graph.tasks[needed].method].result);
        let inputs: Vec<_> = types.map(|ty| self.logic.fresh("input", ty)).collect();
        let (value, learnt) = self.run_apart(graph, at, &inputs, Term::TRUE);
        self.conditions.leave(scope);

        let (terms, mut accesses) = (&mut self.logic.terms, Accesses::default());
        let mut used = vec![value, learnt];
        used.extend(self.conditions.goals.drain(goals..).map(|goal| goal.violation));
        for (&slot, &start) in written.iter().zip(&starts) {
            changes(
                terms,
                (slot, Vec::new()),
                start,
                self.state.fields[slot],
                &mut accesses.writes,
                &mut used,
            );
        }
        let origins = written.iter().zip(&starts).flat_map(|(&slot, &start)| {
            terms.leaves(start).into_iter().map(move |leaf| (leaf, (slot, Vec::new())))
        });
        accesses.reads = reads(terms, origins.collect(), &used);
        let marks = self.end_trial(trial);
        self.discard_since(marks);
        self.approximate = approximate;
        accesses
    }
}

/// The keys that lead to each part of `new` that may differ from `old`, the outermost first.
pub(super) fn written_keys(terms: &mut Terms, old: Term, new: Term) -> Vec<Vec<Term>> {
    let mut writes = Vec::new();
    changes(terms, (0, Vec::new()), old, new, &mut writes, &mut Vec::new());
    writes.into_iter().map(|(_, keys)| keys).collect()
}

/// Notes where `new` differs from `old`, and adds to `used` what the differences are made of.
fn changes(
    terms: &mut Terms,
    place: Access,
    old: Term,
    new: Term,
    writes: &mut Vec<Access>,
    used: &mut Vec<Term>,
) {
    let (mut pending, mut seen) = (vec![new], FxHashSet::default());
    while let Some(term) = pending.pop() {
        match terms.view(term) {
            _ if term == old || !seen.insert(term) => {}
            (Op::Store, &[before, key, value]) => {
                let inner = (place.0, [&place.1[..], &[key]].concat());
                let was = terms.select(old, key);
                changes(terms, inner, was, value, writes, used);
                pending.push(before);
                used.push(key);
            }
            (Op::Ite, &[test, then, otherwise]) if terms.is_array(term) => {
                pending.extend([then, otherwise]);
                used.push(test);
            }
            _ => {
                writes.push(place.clone());
                used.push(term);
            }
        }
    }
}

/// The parts of the `origins` that the `used` terms depend on.
fn reads(terms: &Terms, mut origins: FxHashMap<Term, Access>, used: &[Term]) -> Vec<Access> {
    let mut found = Vec::new();
    for term in terms.subterms(used) {
        let mut args = terms.args(term);
        if let (Op::Select, &[array, key]) = terms.view(term)
            && let Some((slot, keys)) = origins.get(&array)
            && terms.is_closed(key)
        {
            origins.insert(term, (*slot, [&keys[..], &[key]].concat()));
            args = &args[1..];
        }
        found.extend(args.iter().filter_map(|arg| origins.get(arg)).cloned());
    }
    found.extend(used.iter().filter_map(|term| origins.get(term)).cloned());
    found.sort();
    found.dedup();
    found
}
