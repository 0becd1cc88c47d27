//! The full expressions at which a run stops to try other orders.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use c::{Event, Expr, ExprKind, FullId, FunctionId, Type};
use rustc_hash::FxHashMap;

use super::orders::{Order, telling};
use crate::code::{Action, Call, Code, Graph, Instruction, NodeId, Op, Operand};
use crate::state::Frame;

/// The conflicting events of one expression that are each tried first and last.
const MOST_PIVOTS: usize = 16;

pub struct Site<'c, 'a> {
    pub instruction: &'c Instruction<'a>,
    pub graph: &'c Graph<'a>,
    /// Its position in the question.
    pub asked: Option<usize>,
    /// It may lie in a comparison, which another library would call with other pairs.
    pub is_called_back: bool,
    /// The nodes from here on are not the expression's: they are the `exit` that follows `main`.
    pub end: NodeId,
    /// What the statement goes on to use. A list has one for each item.
    pub results: Vec<(&'c Operand, &'a Type)>,
    roots: Vec<&'a Expr>,
    telling_orders: OnceCell<Vec<Order>>,
}

pub struct Sites<'c, 'a>(FxHashMap<(FunctionId, u32), Site<'c, 'a>>);

impl<'c, 'a> Sites<'c, 'a> {
    pub fn new(code: &'c Code<'a>, functions: &BTreeSet<FunctionId>, asked: &[FullId]) -> Self {
        let numbers: FxHashMap<FullId, usize> =
            asked.iter().enumerate().rev().map(|(number, &id)| (id, number)).collect();
        let called_back =
            code.calls.reached_from(code.pointed_to().filter(|_| code.lends_comparisons));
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
                    let is_called_back = called_back.contains(&function);
                    sites.insert((function, position), Site { is_called_back, ..site });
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
        Site {
            instruction,
            graph,
            asked,
            is_called_back: false,
            end,
            results,
            roots,
            telling_orders: OnceCell::new(),
        }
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

    pub fn telling_orders(&self) -> &[Order] {
        self.telling_orders.get_or_init(|| {
            let is_pivot = |&id: &NodeId| {
                let op = &self.graph[id].op;
                self.event(id).is_some()
                    && (self.conflicts(id) || op.is_call())
                    && !matches!(op, Op::Commit)
            };
            let mut pivots = Vec::from_iter((0..self.end).filter(is_pivot));
            pivots.sort_by_key(|&id| !self.conflicts(id));
            pivots.truncate(MOST_PIVOTS);
            telling(self.graph, &self.roots, &pivots)
        })
    }
}
