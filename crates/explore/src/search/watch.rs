//! Showing from one run that the order within an expression does not matter.
//!
//! The text often cannot tell: `sum(t->left) + sum(t->right)` may count its calls, and two halves of
//! an array are sorted through pointers. So such an expression runs from left to right while the
//! footprint of each evaluation is noted. If no two unordered ones conflict, every order does the
//! same. Otherwise the expression is *contested*, and the search starts again with all its orders.

use crate::code::{Graph, NodeId};
use crate::footprint::Footprint;
use crate::machine::Machine;
use crate::state::State;

/// One for each call in progress that is in the middle of a watched expression.
#[derive(Clone, Default)]
pub struct Watches(Vec<Watch>);

#[derive(Clone)]
struct Watch {
    /// The index of its frame.
    depth: usize,
    /// That of the memory when it began.
    height: u32,
    running: NodeId,
    finished: Vec<(NodeId, Footprint)>,
    /// That of the evaluation of the watch around it, so far.
    outer: Option<Footprint>,
}

impl Watches {
    /// The frames that are being watched.
    pub fn depths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|watch| watch.depth)
    }

    /// Stops watching, as all the expressions are contested.
    pub fn clear(&mut self, state: &mut State) {
        (self.0, state.footprint) = (Vec::new(), None);
    }

    pub fn is_on_top(&self, state: &State) -> bool {
        self.0.last().is_some_and(|watch| watch.depth + 1 == state.frames.len())
    }

    /// The innermost call is about to run this node of a watched expression.
    pub fn before(&mut self, state: &mut State, node: NodeId) {
        if !self.is_on_top(state) {
            let (depth, height) = (state.frames.len() - 1, state.memory.height());
            let outer = state.footprint.replace(Footprint::default());
            self.0.push(Watch { depth, height, running: node, finished: Vec::new(), outer });
        }
        self.0.last_mut().into_iter().for_each(|watch| watch.running = node);
    }

    /// After each step. It tells whether an evaluation has just ended in a conflict.
    #[inline]
    pub fn after(&mut self, machine: &Machine, state: &mut State) -> bool {
        self.is_on_top(state) && state.top().active.is_none() && self.finish_node(machine, state)
    }

    fn finish_node(&mut self, machine: &Machine, state: &mut State) -> bool {
        let (graph, Some(watch)) = (machine.graph(state.top()), self.0.last_mut()) else {
            return false;
        };
        if let Some(mine) = state.footprint.as_mut().filter(|it| !it.is_empty()).map(std::mem::take)
        {
            let conflicts = |(other, others): &(NodeId, Footprint)| {
                machine.charge(1 + mine.len().min(others.len()) as u64);
                are_unordered(graph, *other, watch.running)
                    && mine.conflicts_with(others, watch.height)
            };
            if watch.finished.iter().any(conflicts) {
                return true;
            }
            watch.finished.push((watch.running, mine));
        }
        if let Some(Watch { finished, mut outer, .. }) =
            self.0.pop_if(|_| !state.top().is_evaluating())
        {
            for (_, footprint) in finished {
                machine.charge(outer.as_mut().map_or(0, |outer| outer.absorb(footprint)));
            }
            state.footprint = outer;
        }
        false
    }
}

fn are_unordered(graph: &Graph, one: NodeId, other: NodeId) -> bool {
    graph[one].dependents.contains(&other) || graph.are_apart(one, other)
}
