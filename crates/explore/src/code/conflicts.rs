//! Which evaluations of a full expression have no order, and may yet touch the same thing.

use fixedbitset::FixedBitSet;

use super::effects::{Analysis, Effects};
use super::{Graph, NodeId, Op};

/// The analysis is quadratic in the nodes of an expression that calls or writes.
const MOST_NODES: usize = 10_000;

/// For each node, all that are sequenced before it.
pub fn ancestors(graph: &Graph) -> Vec<FixedBitSet> {
    let mut all: Vec<FixedBitSet> = Vec::with_capacity(graph.nodes.len());
    for node in &graph.nodes {
        let mut before = FixedBitSet::with_capacity(all.len());
        for &needed in &node.needs {
            before.union_with(&all[needed as usize]);
            before.insert(needed as usize);
        }
        all.push(before);
    }
    all
}

/// `earlier` is sequenced before the access that `later` makes. The read of `x += e` is made after
/// `e` here, but C does not put it there (6.5.16p3).
pub fn precedes_access(
    graph: &Graph,
    ancestors: &[FixedBitSet],
    earlier: NodeId,
    later: NodeId,
) -> bool {
    let precedes = |node: NodeId| ancestors[node as usize].contains(earlier as usize);
    if let Op::Modify(modify) = &graph[later].op {
        modify.read_needs.iter().any(|&needed| precedes(needed))
    } else {
        precedes(later)
    }
}

enum Conflict {
    Race,
    Dependence,
}

/// Fills in the `races` and `dependents` of each node.
pub fn find(graph: &mut Graph, analysis: &Analysis) {
    if !graph.nodes.iter().any(|node| node.op.is_call() || node.op.writes()) {
        return;
    }
    if graph.nodes.len() > MOST_NODES {
        graph.too_large = true;
        return;
    }
    let mut effects: Vec<Effects> = graph.ids().map(|id| analysis.of_node(graph, id)).collect();
    for id in graph.ids() {
        if let Some(item) = graph[id].item.filter(|&item| item != id) {
            let inner = effects[id as usize].clone();
            effects[item as usize].add(&inner);
        }
    }
    let pairs = Pairs { ancestors: ancestors(graph), effects, analysis };
    let is_event = |id: &NodeId| {
        graph.location(*id).is_some()
            || graph[*id].op.is_call()
            || matches!(graph[*id].op, Op::Begin)
    };
    let events: Vec<NodeId> = graph.ids().filter(is_event).collect();
    for (count, &later) in events.iter().enumerate() {
        for &earlier in &events[..count] {
            if pairs.race(graph, earlier, later) {
                note(graph, Conflict::Race, earlier, later);
            }
            if pairs.dependents(graph, earlier, later) {
                note(graph, Conflict::Dependence, earlier, later);
            }
        }
    }
}

fn note(graph: &mut Graph, conflict: Conflict, one: NodeId, other: NodeId) {
    for (node, partner) in [(one, other), (other, one)] {
        match conflict {
            Conflict::Dependence => {
                graph.nodes[node as usize].dependents.push(partner);
                graph.has_dependence = true;
            }
            Conflict::Race => {
                graph.nodes[node as usize].races.push(partner);
                // The partner will ask where this access went.
                if let Some(pointer) = graph.location(node).and_then(|at| at.pointer()?.node()) {
                    graph.nodes[pointer as usize].users.push(partner);
                }
            }
        }
    }
}

struct Pairs<'p> {
    ancestors: Vec<FixedBitSet>,
    effects: Vec<Effects>,
    analysis: &'p Analysis<'p>,
}

impl Pairs<'_> {
    fn precedes(&self, earlier: NodeId, later: NodeId) -> bool {
        self.ancestors[later as usize].contains(earlier as usize)
    }

    fn clash(&self, one: NodeId, other: NodeId) -> bool {
        self.effects[one as usize].conflicts_with(&self.effects[other as usize])
    }

    fn race(&self, graph: &Graph, earlier: NodeId, later: NodeId) -> bool {
        let (one, other) = (&graph[earlier], &graph[later]);
        (one.op.writes() || other.op.writes())
            && graph
                .location(earlier)
                .zip(graph.location(later))
                .is_some_and(|(a, b)| a.overlaps(b) != Some(false))
            && one.item == other.item
            && !precedes_access(graph, &self.ancestors, earlier, later)
            && self.clash(earlier, later)
            && !exclusive(graph, earlier, later)
    }

    fn dependents(&self, graph: &Graph, earlier: NodeId, later: NodeId) -> bool {
        let (one, other) = (&graph[earlier], &graph[later]);
        let watched =
            |id: NodeId| self.effects[id as usize].writes.overlaps(&self.analysis.watched);
        let is_step =
            |id| !matches!(graph[id].op, Op::Commit) || graph.modify(id).is_some_and(|it| it.split);
        let both_watched = || watched(earlier) && watched(later);
        match (&one.op, &other.op) {
            (Op::Begin, Op::Begin) => self.clash(earlier, later) || both_watched(),
            (Op::Begin, _) | (_, Op::Begin) => false,
            _ if one.item != other.item || self.precedes(earlier, later) => false,
            _ => {
                // Two plain accesses to one cell are a race, whichever comes first.
                let with_call = one.op.is_call() || other.op.is_call();
                ((with_call && self.clash(earlier, later)) || both_watched())
                    && is_step(earlier)
                    && is_step(later)
                    && !exclusive(graph, earlier, later)
            }
        }
    }
}

/// The two lie on different sides of one `?:`.
fn exclusive(graph: &Graph, earlier: NodeId, later: NodeId) -> bool {
    // The first thing that a node needs is the sequence point that it follows, if there is one.
    let mut gate = later;
    while let Some(&needed) = graph[gate].needs.first() {
        if let Op::Test { then, otherwise, .. } = &graph[needed].op
            && then.contains(&earlier)
            && otherwise.contains(&later)
        {
            return true;
        }
        gate = needed;
    }
    false
}
