//! A few orders of an expression, which are simple to tell and likely to differ.

use std::collections::BTreeSet;

use c::Expr;
use rustc_hash::FxHashMap;

use crate::code::{Graph, NodeId};

pub struct Order {
    /// Of the nodes that may run, the one that is first here does.
    pub nodes: Vec<NodeId>,
    /// The node that it is meant to put off.
    pub delayed: Option<NodeId>,
}

impl Order {
    fn new(ranks: Vec<usize>, delayed: Option<NodeId>) -> Order {
        let mut nodes = Vec::from_iter(0..ranks.len() as NodeId);
        nodes.sort_by_key(|&id| ranks[id as usize]);
        Order { nodes, delayed }
    }
}

/// The simplest first: left to right, whole operands in other orders, and then one of the `pivots` out
/// of its turn.
pub fn telling(graph: &Graph, roots: &[&Expr], pivots: &[NodeId]) -> Vec<Order> {
    let tree = Tree::new(roots);
    let moved = |id: NodeId, is_last: bool| {
        let around = tree.around(graph[id].expr);
        let ranks = tree.ranks(graph, |part| usize::from(around.contains(&part) == is_last));
        Order::new(ranks, is_last.then_some(id))
    };
    let alone = |id: NodeId, is_last: bool| {
        let is_moved = |other: NodeId| match is_last {
            true => other == id,
            false => tree.around(graph[other].expr).contains(&tree.number(graph[id].expr)),
        };
        let ranks = graph.ids().map(|other| usize::from(is_moved(other) == is_last)).collect();
        Order::new(ranks, is_last.then_some(id))
    };
    let mut orders = vec![Order::new(vec![0; graph.nodes.len()], None)];
    orders.extend(pivots.iter().map(|&id| moved(id, false)));
    orders.push(Order::new(tree.ranks(graph, |part| usize::MAX - part), None));
    orders.extend(pivots.iter().map(|&id| moved(id, true)));
    orders.extend(pivots.iter().flat_map(|&id| [alone(id, false), alone(id, true)]));
    let mut seen = BTreeSet::new();
    orders.retain(|order| seen.insert(order.nodes.clone()));
    orders
}

/// The parts of an expression, numbered from left to right. Part 0 stands for the whole.
struct Tree {
    numbers: FxHashMap<*const Expr, usize>,
    parents: Vec<usize>,
    operands: Vec<Vec<usize>>,
}

impl Tree {
    fn new(roots: &[&Expr]) -> Tree {
        let mut tree =
            Tree { numbers: FxHashMap::default(), parents: vec![0], operands: vec![Vec::new()] };
        let mut pending = Vec::from_iter(roots.iter().rev().map(|&root| (root, 0)));
        while let Some((expr, parent)) = pending.pop() {
            let number = tree.parents.len();
            tree.numbers.insert(expr, number);
            tree.parents.push(parent);
            tree.operands.push(Vec::new());
            tree.operands[parent].push(number);
            pending.extend(expr.operands().into_iter().rev().map(|operand| (operand, number)));
        }
        tree
    }

    fn number(&self, expr: &Expr) -> usize {
        self.numbers.get(&std::ptr::from_ref(expr)).copied().unwrap_or_default()
    }

    /// A part, and all that it lies in.
    fn around(&self, expr: &Expr) -> Vec<usize> {
        let outer = |&part: &usize| (part != 0).then(|| self.parents[part]);
        std::iter::successors(Some(self.number(expr)), outer).collect()
    }

    /// The order that takes whole operands one after another, by their keys and then from the left.
    fn ranks(&self, graph: &Graph, key: impl Fn(usize) -> usize) -> Vec<usize> {
        let (mut ranks, mut pending) = (vec![0; self.parents.len()], vec![0]);
        for rank in (0..ranks.len()).rev() {
            let Some(part) = pending.pop() else { break };
            ranks[part] = rank;
            let mut operands = self.operands[part].clone();
            operands.sort_by_key(|&operand| key(operand));
            pending.extend(operands);
        }
        graph.nodes.iter().map(|node| ranks[self.number(node.expr)]).collect()
    }
}
