//! Who calls whom.

use std::collections::BTreeSet;

use petgraph::graph::{DiGraph, NodeIndex};

use crate::{Block, Builtin, Callee, Expr, ExprKind, FunctionId, Program};

#[derive(Clone, Debug)]
pub struct CallGraph {
    callees: Vec<Vec<FunctionId>>,
    called: Vec<bool>,
    components: Vec<Vec<FunctionId>>,
    component_of: Vec<usize>,
}

/// Whether it may call any function whose address is taken.
fn calls_blindly(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::CallThrough(..))
        || matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _) if it.effects().calls_back)
}

fn callees_in(program: &Program, body: &Option<Block>) -> Vec<FunctionId> {
    let expressions = || body.iter().flat_map(Block::walk_expressions);
    let mut callees: Vec<_> = expressions()
        .filter_map(|expr| if let ExprKind::Call(id, _) = expr.kind { Some(id) } else { None })
        .collect();
    if !program.pointed_to.is_empty() && expressions().any(calls_blindly) {
        callees.extend(program.pointed_to.iter().filter_map(|(callee, _)| match callee {
            Callee::Declared(id) => Some(id),
            Callee::Library(_) => None,
        }));
    }
    callees.sort();
    callees.dedup();
    callees
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let callees: Vec<_> =
            program.functions.iter().map(|f| callees_in(program, &f.body)).collect();
        let mut called = vec![false; callees.len()];
        let mut graph = DiGraph::<FunctionId, ()>::new();
        let nodes: Vec<NodeIndex> = program.function_ids().map(|id| graph.add_node(id)).collect();
        for (caller, targets) in nodes.iter().zip(&callees) {
            for callee in targets {
                called[callee.index()] = true;
                graph.add_edge(*caller, nodes[callee.index()], ());
            }
        }
        // Unlike Tarjan's, this implementation does not recurse.
        let components: Vec<Vec<FunctionId>> = petgraph::algo::kosaraju_scc(&graph)
            .into_iter()
            .map(|members| members.into_iter().map(|node| graph[node]).collect())
            .collect();
        let mut component_of = vec![0; callees.len()];
        for (number, members) in components.iter().enumerate() {
            members.iter().for_each(|member| component_of[member.index()] = number);
        }
        CallGraph { callees, called, components, component_of }
    }

    /// The functions that `caller` calls, or may call through a pointer, each once.
    pub fn callees(&self, caller: FunctionId) -> &[FunctionId] {
        &self.callees[caller.index()]
    }

    /// These functions, and all that they may call at any remove.
    pub fn reached_from(
        &self,
        roots: impl IntoIterator<Item = FunctionId>,
    ) -> BTreeSet<FunctionId> {
        let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(roots));
        while let Some(function) = pending.pop() {
            if reached.insert(function) {
                pending.extend(self.callees(function));
            }
        }
        reached
    }

    pub fn is_called(&self, function: FunctionId) -> bool {
        self.called[function.index()]
    }

    /// The two are the same, or each can reach the other.
    pub fn same_component(&self, one: FunctionId, other: FunctionId) -> bool {
        self.component_of[one.index()] == self.component_of[other.index()]
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.callees(function).iter().any(|&callee| self.same_component(function, callee))
    }

    /// The groups of mutually recursive functions, callees before their callers.
    pub fn components(&self) -> &[Vec<FunctionId>] {
        &self.components
    }
}
