//! Which functions call which.

use abs::program::*;

use super::components;
use super::walk::{all_exprs, definition_expr};

pub struct Functions {
    /// The sets of mutually recursive functions that the file uses, callees first.
    pub groups: Vec<Vec<FunctionId>>,
    group_of: Vec<Option<usize>>,
    callees: Vec<Vec<usize>>,
    is_random: Vec<bool>,
    /// The definitions with quantifiers that a lemma or an axiom calls.
    named: Vec<usize>,
}

fn called<'p>(exprs: impl Iterator<Item = &'p Expr>) -> Vec<usize> {
    let function = |expr: &Expr| match *expr.kind {
        ExprKind::Call { function, .. } => Some(function.index()),
        _ => None,
    };
    let mut found: Vec<_> = exprs.filter_map(function).collect();
    found.sort_unstable();
    found.dedup();
    found
}

fn reach(callees: &[Vec<usize>], mut pending: Vec<usize>) -> Vec<bool> {
    let mut is_reached = vec![false; callees.len()];
    while let Some(function) = pending.pop() {
        if !std::mem::replace(&mut is_reached[function], true) {
            pending.extend(&callees[function]);
        }
    }
    is_reached
}

impl Functions {
    pub fn of(program: &Program) -> Functions {
        let bodies = program.functions.iter().map(definition_expr);
        let callees: Vec<_> =
            bodies.map(|body| called(body.into_iter().flat_map(Expr::descendants))).collect();
        let is_used = reach(&callees, called(all_exprs(program)));
        let edges = callees.iter().enumerate();
        let edges = edges.flat_map(|(caller, all)| all.iter().map(move |&callee| (caller, callee)));

        let (mut groups, mut group_of) = (Vec::new(), vec![None; callees.len()]);
        let mut is_random: Vec<_> = program
            .functions
            .iter()
            .map(|it| it.library == Some(LibraryFunction::Random))
            .collect();
        for members in components(callees.len(), edges) {
            let reached = members.iter().chain(members.iter().flat_map(|&it| &callees[it]));
            let draws = reached.into_iter().any(|&function| is_random[function]);
            members.iter().for_each(|&member| is_random[member] = draws);
            let first = members[0];
            if is_used[first] && (members.len() > 1 || callees[first].contains(&first)) {
                members.iter().for_each(|&member| group_of[member] = Some(groups.len()));
                groups.push(members.into_iter().map(FunctionId::new).collect());
            }
        }
        let is_fact = |&at: &usize| {
            matches!(program.functions[at].definition, Definition::Lemma(_) | Definition::Axiom(_))
        };
        let named = (0..callees.len()).filter(is_fact).flat_map(|fact| &callees[fact]).copied();
        let named = named
            .filter(|&at| {
                matches!(program.functions[at].definition, Definition::Logic(_)) && !is_random[at]
            })
            .collect();
        Functions { groups, group_of, callees, is_random, named }
    }

    /// None unless it is recursive.
    pub fn group(&self, function: FunctionId) -> Option<usize> {
        self.group_of[function.index()]
    }

    pub fn is_named_in_theory(&self, function: FunctionId) -> bool {
        self.named.contains(&function.index())
    }

    /// Whether two calls with the same arguments may differ.
    pub fn is_random(&self, function: FunctionId) -> bool {
        self.is_random[function.index()]
    }

    /// The groups that a call may enter, its own included.
    pub fn groups_below(&self, function: FunctionId) -> impl Iterator<Item = usize> {
        let reached = reach(&self.callees, vec![function.index()]).into_iter().zip(&self.group_of);
        reached.filter_map(|(is_reached, group)| group.filter(|_| is_reached))
    }
}
