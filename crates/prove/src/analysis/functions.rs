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
    /// Inductive predicates, each with one of its cases.
    cases: Vec<(usize, usize)>,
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

/// The predicate that a case concludes.
fn head(program: &Program, mut case: &Expr) -> Option<usize> {
    loop {
        case = match &*case.kind {
            ExprKind::Quantified(Quantifier::Forall, _, body) | ExprKind::Let(_, body) => body,
            ExprKind::Or(parts) => parts.last()?,
            ExprKind::Call { function, .. } => {
                let Function { definition, library, contract, .. } = &program[*function];
                let is_open = matches!(definition, Definition::Builtin) && library.is_none();
                return (is_open && !contract.is_opaque).then_some(function.index());
            }
            _ => return None,
        };
    }
}

/// Leaves out the predicates that a case of another form names, and those that depend on themselves
/// through another function. Such cases may have no least solution.
fn inductive(program: &Program, callees: &[Vec<usize>]) -> Vec<(usize, usize)> {
    let (mut cases, mut spoilt, mut needs) = (Vec::new(), Vec::new(), callees.to_vec());
    for (case, function) in
        program.functions.iter().enumerate().filter(|(_, it)| it.contract.is_case)
    {
        match definition_expr(function).and_then(|it| head(program, it)) {
            Some(head) => {
                cases.push((head, case));
                needs[head].extend(callees[case].iter().filter(|&&it| it != head));
            }
            None => spoilt.push(case),
        }
    }
    let is_spoilt = reach(callees, spoilt);
    cases.retain(|&(head, _)| !is_spoilt[head] && !reach(&needs, needs[head].clone())[head]);
    cases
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
        let cases = inductive(program, &callees);
        Functions { groups, group_of, callees, is_random, named, cases }
    }

    /// Empty unless they are all that make this predicate hold.
    pub fn cases(&self, predicate: FunctionId) -> Vec<FunctionId> {
        let own = self.cases.iter().filter(|&&(head, _)| head == predicate.index());
        own.map(|&(_, case)| FunctionId::new(case)).collect()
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
