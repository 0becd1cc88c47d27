//! Skipping orders that commute.
//!
//! A node that has no dependent node left can run first without the loss of any outcome, provided that it
//! does not end the run: that would hide what its siblings do. Such nodes are found by running into
//! them. They are then *postponed*, and the search starts again.

use c::FunctionId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Code, NodeId, Op, spread_to_callers};
use crate::machine::Machine;
use crate::state::Frame;

#[derive(Clone, Default)]
pub struct Postponed {
    /// By function and instruction.
    nodes: FxHashMap<(FunctionId, u32), FxHashSet<NodeId>>,
    /// The expressions for which watching one order was not enough.
    contested: FxHashSet<(FunctionId, u32)>,
    count: usize,
}

impl Postponed {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn contested(&self) -> usize {
        self.contested.len()
    }

    pub fn is_contested(&self, frame: &Frame) -> bool {
        self.contested.contains(&(frame.function, frame.position))
    }

    pub fn contest(&mut self, frame: &Frame) {
        self.count += usize::from(self.contested.insert((frame.function, frame.position)));
    }

    /// The active node of this frame ends the run or never finishes. `races` if it is one of two
    /// unsequenced accesses, of which the other might have come second.
    pub fn note(&mut self, machine: &Machine, frame: &Frame, races: bool) {
        let (graph, Some(active)) = (machine.graph(frame), frame.active) else { return };
        if graph.too_large {
            // Every node of it stops the run alike.
            return;
        }
        machine.charge(graph.nodes.len() as u64);
        let mut nodes = vec![active];
        if races {
            let last = active + NodeId::from(matches!(graph[active].op, Op::Modify(_)));
            let partners = (active..=last)
                .flat_map(|id| &graph[id].races)
                .filter(|&&id| !frame.is_pending(id));
            nodes.extend(
                partners
                    .flat_map(|&id| [id, id - NodeId::from(matches!(graph[id].op, Op::Commit))]),
            );
        } else if !graph.ids().any(|id| id != active && frame.is_ready(graph, id)) {
            return;
        }
        let known = self.nodes.entry((frame.function, frame.position)).or_default();
        self.count += nodes
            .into_iter()
            .chain(graph.items_around(active).map(|(item, _)| item))
            .filter(|&id| known.insert(id))
            .count();
    }
}

pub struct Reduction<'r> {
    postponed: &'r Postponed,
    /// Beside those that [`Code::branches`], the functions that can reach a postponed node or a contested
    /// expression.
    branching: FxHashSet<FunctionId>,
}

impl<'r> Reduction<'r> {
    pub fn new(code: &Code, postponed: &'r Postponed) -> Reduction<'r> {
        let sites = postponed.nodes.keys().chain(&postponed.contested);
        let mut branching: FxHashSet<_> = sites.map(|&(function, _)| function).collect();
        if !branching.is_empty() {
            spread_to_callers(&code.calls, &mut branching);
        }
        Reduction { postponed, branching }
    }

    /// A call of this function may go in more than one way.
    pub fn branches(&self, code: &Code, function: FunctionId) -> bool {
        code.branches(function) || self.branching.contains(&function)
    }

    /// Running the expression from left to right may show that it has no other behaviour.
    #[inline]
    pub fn is_watched(&self, machine: &Machine, frame: &Frame) -> bool {
        machine.graph(frame).is_watchable
            && !self.postponed.nodes.contains_key(&(frame.function, frame.position))
    }

    /// A node whose running first stands for all orders, given the one that is first from the left.
    #[inline]
    pub fn sufficient(&self, machine: &Machine, frame: &Frame, leftmost: NodeId) -> Option<NodeId> {
        let graph = machine.graph(frame);
        let postponed = self.postponed.nodes.get(&(frame.function, frame.position));
        if !graph.has_dependence && postponed.is_none() {
            return Some(leftmost);
        }
        machine.enabled(frame).find(|id| {
            machine.charge(1);
            postponed.is_none_or(|nodes| !nodes.contains(id))
                && graph[*id].dependents.iter().rev().all(|&other| !frame.is_pending(other))
        })
    }
}
