//! A group of conflicts with too many orders to list.
//!
//! Each task runs once, from a state of which only the invariants are known. That is the paper's
//! rule. In any one order those states form a chain: each task starts where another has ended. All
//! that is added here follows from there being such a chain, and from nothing that a task learns.
//! A run in which some task never returns has one too, as the rest can be appended in any way.

mod backward;
mod laws;
mod offsets;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smt::{Op, Substitution, Term, Terms};
use source::limits::PROOF_STEPS;

use super::constants::store_at;
use super::overlap::written_keys;
use super::tasks::{Graph, Group};
use super::{Run, Slot};
use crate::outcome::Rule;

/// Of a longer chain no facts are stated, since each goal in it would get them all.
const DESCRIBED_STEPS: usize = 100;

/// The states of a group in an unknown order. Each has one term for each scalar or map that the
/// group may write.
struct Chain {
    start: Vec<Term>,
    steps: Vec<Step>,
    /// Symbols.
    end: Vec<Term>,
}

/// A task that touches the state.
struct Step {
    task: usize,
    /// Symbols.
    before: Vec<Term>,
    after: Vec<Term>,
    /// The tasks that end before it starts.
    ancestors: FixedBitSet,
}

/// A place in the states of a [`Chain`], and the keys that lead into it, the outermost first.
type Cell = (usize, Vec<Term>);

impl Run<'_> {
    /// Returns what is known afterwards.
    pub(super) fn run_unlisted(
        &mut self,
        graph: &mut Graph,
        group: &Group,
        written: &[Slot],
    ) -> Term {
        self.approximate = Some(graph.span);
        let (first_goal, first_map) = (self.conditions.goals.len(), self.objects.past_maps.len());
        let (start, mut steps, mut past_maps) = (self.values_of(written), Vec::new(), Vec::new());
        for &task in &group.members {
            if self.footprint(&graph.tasks[task]).is_empty() {
                self.run_once(graph, task, Term::TRUE);
            } else {
                steps.push(self.run_from_any_state(graph, task, written));
            }
            // What a sibling makes may be in these maps, as it may run first.
            past_maps.extend(self.objects.past_maps.drain(first_map..));
        }
        self.objects.past_maps.extend(past_maps);
        let (end, terms) = (self.forget(written), &mut self.logic.terms);
        let (start, end) = (parts(terms, &end, &start), parts(terms, &end, &end));
        let chain = Chain { start, steps, end };

        let cells = chain.written_cells(terms);
        self.keep_unwritten_cells(&chain, &cells);
        let facts = self.chain_facts(graph, group, &chain, &cells, first_goal);
        let facts = self.logic.terms.conjuncts(facts);
        let path = self.state.path;
        let facts = Vec::from_iter(facts.into_iter().map(|it| self.terms().implies(path, it)));
        self.tell_goals(first_goal, &facts);
        let facts = self.terms().and(facts);
        for &at in &group.members {
            graph.learnt[at] = self.terms().and([graph.learnt[at], facts]);
        }
        let invariants = self.invariants_of(written);
        self.record(Rule::TooManyOrders, graph.span, written, None);
        self.terms().and(group.members.iter().map(|&at| graph.learnt[at]).chain([invariants]))
    }

    fn values_of(&self, slots: &[Slot]) -> Vec<Term> {
        slots.iter().filter_map(|&slot| self.state.get(slot)).collect()
    }

    fn invariants_of(&mut self, written: &[Slot]) -> Term {
        let invariants = self.global_invariants(written).into_iter().map(|(_, fact)| fact);
        let invariants = self.logic.terms.and(invariants);
        self.logic.terms.implies(self.state.path, invariants)
    }

    fn run_from_any_state(&mut self, graph: &mut Graph, task: usize, written: &[Slot]) -> Step {
        let (before, invariants) = (self.forget(written), self.invariants_of(written));
        self.run_once(graph, task, invariants);
        let (after, terms) = (self.values_of(written), &mut self.logic.terms);
        let (before, after) = (parts(terms, &before, &before), parts(terms, &before, &after));
        Step { task, before, after, ancestors: graph.ancestors[task].clone() }
    }

    /// The state ends as it began, but for the `cells`.
    fn keep_unwritten_cells(&mut self, chain: &Chain, cells: &[Cell]) {
        let (terms, mut values) = (&mut self.logic.terms, chain.start.clone());
        for cell @ (place, keys) in cells {
            let (keys, held) =
                (Vec::from_iter(keys.iter().rev().copied()), read(terms, &chain.end, cell));
            values[*place] = store_at(terms, values[*place], &keys, held);
        }
        let mut kept = Substitution::new(chain.end.iter().copied().zip(values));
        self.state.fields.iter_mut().for_each(|field| *field = kept.apply(terms, *field));
    }

    /// What every order makes true of the last state, of the tasks' values, and of what they read.
    fn chain_facts(
        &mut self,
        graph: &Graph,
        group: &Group,
        chain: &Chain,
        cells: &[Cell],
        first_goal: usize,
    ) -> Term {
        if chain.steps.len() > DESCRIBED_STEPS {
            return Term::TRUE;
        }
        let terms = &mut self.logic.terms;
        let mut facts = Vec::from_iter(cells.iter().map(|cell| laws::of_cell(terms, chain, cell)));
        let values = Vec::from_iter(group.members.iter().rev().filter_map(|&at| graph.values[at]));
        let mut used = values.clone();
        used.extend(chain.steps.iter().flat_map(|step| {
            [graph.learnt[step.task]].into_iter().chain(step.after.iter().copied())
        }));
        used.extend(self.conditions.goals[first_goal..].iter().map(|goal| goal.violation));

        let mut subjects = IndexSet::<_, FxBuildHasher>::default();
        subjects.extend(cells.iter().map(|cell| read(terms, &chain.end, cell)));
        subjects.extend(values.into_iter().chain(chain.reads(terms, &used)));
        let mut work = (PROOF_STEPS / 2).saturating_sub(self.work) / 2;
        let allowed = work;
        facts.extend(
            subjects.into_iter().filter_map(|it| backward::values_of(terms, chain, it, &mut work)),
        );
        self.work += allowed - work;
        terms.and(facts)
    }

    /// Adds to what is known at each goal from `first` on.
    fn tell_goals(&mut self, first: usize, facts: &[Term]) {
        for at in first..self.conditions.goals.len() {
            if self.conditions.goals[at].violation != Term::FALSE {
                let scope = self.conditions.enter();
                self.conditions.known = self.conditions.goals[at].known;
                facts.iter().for_each(|&fact| self.conditions.learn(fact));
                self.conditions.goals[at].known = self.conditions.known;
                self.conditions.leave(scope);
            }
        }
    }
}

impl Chain {
    fn symbols(&self) -> Vec<Term> {
        self.steps.iter().flat_map(|step| &step.before).copied().collect()
    }

    /// All that some step may change. No key depends on the order.
    fn written_cells(&self, terms: &mut Terms) -> Vec<Cell> {
        let (symbols, mut cells) = (self.symbols(), IndexSet::<_, FxBuildHasher>::default());
        for step in &self.steps {
            for (place, (&before, &after)) in step.before.iter().zip(&step.after).enumerate() {
                for mut keys in written_keys(terms, before, after) {
                    let fixed = keys.iter().take_while(|&&key| !terms.mentions(key, &symbols));
                    keys.truncate(fixed.count());
                    cells.insert((place, keys));
                }
            }
        }
        let is_inside_another = |(place, keys): &Cell| {
            (0..keys.len()).any(|length| cells.contains(&(*place, keys[..length].to_vec())))
        };
        cells.iter().filter(|cell| !is_inside_another(cell)).cloned().collect()
    }

    /// The scalars in the `used` terms that a step finds in its state.
    fn reads(&self, terms: &Terms, used: &[Term]) -> Vec<Term> {
        let (mut found, mut all) = (FxHashSet::from_iter(self.symbols()), terms.subterms(used));
        all.retain(|&term| {
            if matches!(terms.view(term), (Op::Select, [map, _]) if found.contains(map)) {
                found.insert(term);
            }
            found.contains(&term) && terms.is_closed(term) && !terms.is_array(term)
        });
        all
    }
}

fn read(terms: &mut Terms, state: &[Term], (place, keys): &Cell) -> Term {
    terms.select_nested(state[*place], keys)
}

/// Takes each of the `values` apart, as far as its entry in `shapes` is a record of symbols.
fn parts(terms: &mut Terms, shapes: &[Term], values: &[Term]) -> Vec<Term> {
    let mut found = Vec::new();
    for (&shape, &value) in shapes.iter().zip(values) {
        if let &Op::Construct(record) = terms.op(shape) {
            let shapes = terms.shared_args(shape);
            let fields = (0..shapes.len() as u32).map(|index| terms.field(record, index, value));
            let fields = Vec::from_iter(fields);
            found.extend(parts(terms, &shapes, &fields));
        } else {
            found.push(value);
        }
    }
    found
}
