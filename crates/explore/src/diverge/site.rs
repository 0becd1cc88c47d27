//! The full expressions at which a run stops to try other orders.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use c::{Event, Expr, ExprKind, FullId, FunctionId, Type};
use rustc_hash::FxHashMap;

use crate::code::{Action, Call, Code, Graph, Instruction, NodeId, Op, Operand};
use crate::state::Frame;

/// The conflicting events of one expression that are each tried first and last.
const MOST_PIVOTS: usize = 16;

pub struct Site<'c, 'a> {
    pub instruction: &'c Instruction<'a>,
    pub graph: &'c Graph<'a>,
    /// Its position in the question.
    pub asked: Option<usize>,
    /// The nodes from here on are not the expression's: they are the `exit` that follows `main`.
    pub end: NodeId,
    /// What the statement goes on to use. A list has one for each item.
    pub results: Vec<(&'c Operand, &'a Type)>,
    roots: Vec<&'a Expr>,
    telling_orders: OnceCell<Vec<Ranks>>,
}

/// An order: of the nodes that may run, the one with the least rank does.
pub type Ranks = Vec<usize>;

pub struct Sites<'c, 'a>(FxHashMap<(FunctionId, u32), Site<'c, 'a>>);

impl<'c, 'a> Sites<'c, 'a> {
    pub fn new(code: &'c Code<'a>, functions: &BTreeSet<FunctionId>, asked: &[FullId]) -> Self {
        let numbers: FxHashMap<FullId, usize> =
            asked.iter().enumerate().rev().map(|(number, &id)| (id, number)).collect();
        let mut sites = FxHashMap::default();
        for &function in functions {
            let fulls = code.program.full_expressions(function);
            let fulls = Vec::from_iter(fulls.filter(|it| numbers.contains_key(&it.id)));
            let owners: FxHashMap<*const Expr, &c::Full> = fulls
                .iter()
                .flat_map(|full| full.walk().map(move |expr| (std::ptr::from_ref(expr), full)))
                .collect();
            for (position, instruction) in (0..).zip(&code.routine(function).instructions) {
                let graph = &instruction.graph;
                let full =
                    graph.nodes.first().and_then(|it| owners.get(&std::ptr::from_ref(it.expr)));
                // Straight code has one behaviour.
                if instruction.straight.is_none() && (full.is_some() || graph.has_dependence) {
                    let roots = full.map(|it| it.roots.clone()).unwrap_or_default();
                    let site = Site::new(instruction, full.map(|it| numbers[&it.id]), roots);
                    sites.insert((function, position), site);
                }
            }
        }
        Sites(sites)
    }

    pub fn at(&self, frame: &Frame) -> Option<&Site<'c, 'a>> {
        self.0.get(&(frame.function, frame.position))
    }

    pub fn asked(&self) -> impl Iterator<Item = usize> {
        self.0.values().filter_map(|site| site.asked)
    }
}

impl<'c, 'a> Site<'c, 'a> {
    fn new(instruction: &'c Instruction<'a>, asked: Option<usize>, roots: Vec<&'a Expr>) -> Self {
        let (graph, ty) = (&instruction.graph, roots.first().map_or(&Type::INT, |root| &root.ty));
        let added_exit = graph.nodes.last().and_then(|node| {
            let Op::Call(Call { arguments, .. }) = &node.op else { return None };
            let is_added = matches!(node.op.builtin(), Some(c::Builtin::Exit))
                && !matches!(node.expr.kind, ExprKind::Builtin(c::Builtin::Exit, _));
            arguments.first().filter(|_| is_added)
        });
        let results = match (&instruction.action, added_exit) {
            (_, Some((status, ty))) => vec![(status, *ty)],
            (
                Action::Branch { test: it, .. }
                | Action::Switch { value: it, .. }
                | Action::Return(it),
                _,
            ) => Vec::from_iter((*ty != Type::Void).then_some((it, ty))),
            (Action::Initialize(_, parts), _) => {
                parts.iter().map(|(part, it)| (it, part.ty)).collect()
            }
            _ => Vec::new(),
        };
        let end = graph.ids().end - NodeId::from(added_exit.is_some());
        Site { instruction, graph, asked, end, results, roots, telling_orders: OnceCell::new() }
    }

    pub fn event(&self, id: NodeId) -> Option<Event<'a>> {
        let node = &self.graph[id];
        let action = if node.op.is_call() {
            c::Action::Call
        } else if matches!(node.op, Op::Load(_)) {
            c::Action::Read
        } else {
            self.graph.location(id).map(|_| c::Action::Write)?
        };
        Some(Event { expr: node.expr, action })
    }

    /// By the text, it or the item that it lies in conflicts with something.
    pub fn conflicts(&self, id: NodeId) -> bool {
        let has_dependents = |id: NodeId| !self.graph[id].dependents.is_empty();
        let is_private_read = matches!(&self.graph[id].op, Op::Load(it) if it.is_private);
        has_dependents(id)
            || (!is_private_read
                && self.graph.items_around(id).any(|(item, _)| has_dependents(item)))
    }

    /// The orders that are likeliest to differ, the simplest first: left to right, whole operands in
    /// other orders, and then one event out of its turn.
    pub fn telling_orders(&self) -> &[Ranks] {
        self.telling_orders.get_or_init(|| {
            let (graph, tree) = (self.graph, Tree::new(&self.roots));
            let is_pivot = |&id: &NodeId| {
                (self.conflicts(id) || graph[id].op.is_call())
                    && !matches!(graph[id].op, Op::Commit)
            };
            let mut pivots = Vec::from_iter(
                (0..self.end).filter(|&id| self.event(id).is_some()).filter(is_pivot),
            );
            pivots.sort_by_key(|&id| !self.conflicts(id));
            pivots.truncate(MOST_PIVOTS);
            let moved = |id: NodeId, is_last: bool| {
                let around = tree.around(graph[id].expr);
                tree.ranks(graph, |part| usize::from(around.contains(&part) == is_last))
            };
            let alone = |id: NodeId, is_last: bool| {
                let is_moved = |other: NodeId| match is_last {
                    true => other == id,
                    false => tree.around(graph[other].expr).contains(&tree.number(graph[id].expr)),
                };
                Vec::from_iter(graph.ids().map(|other| usize::from(is_moved(other) == is_last)))
            };
            let mut orders = vec![vec![0; graph.nodes.len()]];
            orders.extend(pivots.iter().map(|&id| moved(id, false)));
            orders.push(tree.ranks(graph, |part| usize::MAX - part));
            orders.extend(pivots.iter().map(|&id| moved(id, true)));
            orders.extend(pivots.iter().flat_map(|&id| [alone(id, false), alone(id, true)]));
            let mut seen = BTreeSet::new();
            orders.retain(|ranks| {
                let mut sequence = Vec::from_iter(graph.ids());
                sequence.sort_by_key(|&id| ranks[id as usize]);
                seen.insert(sequence)
            });
            orders
        })
    }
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
    fn ranks(&self, graph: &Graph, key: impl Fn(usize) -> usize) -> Ranks {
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
