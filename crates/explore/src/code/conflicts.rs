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
    let is_outward = |id| graph.is_volatile(id) && analysis.of_node(graph, id).is_outward;
    if !graph.ids().any(|id| graph[id].op.is_call() || graph[id].op.writes() || is_outward(id)) {
        return;
    }
    if graph.nodes.len() > MOST_NODES {
        graph.too_large = true;
        return;
    }
    let mut effects: Vec<Effects> = graph.ids().map(|id| analysis.of_node(graph, id)).collect();
    graph.may_end = effects.iter().any(|effects| effects.ends);
    for id in graph.ids().rev() {
        let around =
            if let Op::Begin { outer, .. } = graph[id].op { outer } else { graph[id].item };
        if let Some(item) = around {
            let inner = effects[id as usize].clone();
            effects[item as usize].add(&inner);
        }
    }
    let pairs = Pairs { ancestors: ancestors(graph), effects, analysis };
    let is_event = |id: &NodeId| {
        graph.location(*id).is_some()
            || graph[*id].op.is_call()
            || matches!(graph[*id].op, Op::Begin { .. })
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
    tie_items(graph);
    // Annotations read unseen, and so do items that share a register. What lies outside leaves no footprint.
    let has_items = graph.nodes.iter().any(|node| node.item.is_some() && node.op.writes());
    let is_outward = pairs.effects.iter().any(|effects| effects.is_outward);
    graph.is_watchable = graph.has_dependence && !analysis.annotated && !has_items && !is_outward;
}

/// Two items that are independent of each other may still have something outside come between them.
fn tie_items(graph: &mut Graph) {
    let mut entangled: Vec<(NodeId, NodeId)> = Vec::new();
    for id in graph.ids().filter(|&id| !matches!(graph[id].op, Op::Begin { .. })) {
        let Some(&last) = graph[id].dependents.last() else { continue };
        for (item, list) in graph.items_around(id) {
            let is_outside = |other| graph.items_around(other).all(|(it, _)| it != item);
            if is_outside(graph[id].dependents[0]) || is_outside(last) {
                entangled.push((list, item));
            }
        }
    }
    entangled.sort_unstable();
    entangled.dedup();
    for items in entangled.chunk_by(|one, other| one.0 == other.0) {
        for (count, &(_, later)) in items.iter().enumerate() {
            items[..count].iter().for_each(|it| note(graph, Conflict::Dependence, it.1, later));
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
            && !graph.are_apart(earlier, later)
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
            (Op::Begin { list, .. }, Op::Begin { list: same, .. }) if list == same => {
                self.clash(earlier, later) || both_watched()
            }
            (Op::Begin { .. }, _) | (_, Op::Begin { .. }) => false,
            _ if graph.are_apart(earlier, later) || self.precedes(earlier, later) => false,
            _ => {
                // Two plain accesses to one cell are a race, whichever comes first.
                let with_call = one.op.is_call() || other.op.is_call();
                let is_outward = |id: NodeId| self.effects[id as usize].is_outward;
                let both_outward = is_outward(earlier) && is_outward(later);
                ((with_call && self.clash(earlier, later)) || both_watched() || both_outward)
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
