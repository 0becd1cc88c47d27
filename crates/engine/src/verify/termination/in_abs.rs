//! The loops and recursions in the code of an ABS program. What only specifications use never runs.

use std::collections::BTreeMap;

use abs::program::{
    Body, Call, Definition, Expr, ExprKind, Guard, Method, MethodId, Program, Rhs, RhsKind, Stmt,
    StmtKind, Target, UnitKind, all_stmts,
};
use petgraph::graph::{DiGraph, NodeIndex};
use source::Span;

use super::Repetitions;

pub fn repetitions(program: &Program) -> Repetitions {
    let mut found = Repetitions::default();
    let mut calls = Calls::default();
    let methods = (0..program.methods.len()).map(MethodId::new);
    let roots = program.units.iter().map(|unit| unit.kind);
    roots.chain(methods.map(UnitKind::Method)).for_each(|unit| _ = calls.node(unit));

    // The graph grows as its nodes are visited.
    let mut visited = 0;
    while let Some(&caller) = calls.graph.node_weight(NodeIndex::new(visited)) {
        let statements = || body_of(program, caller).flat_map(|it| all_stmts(&it.stmts));
        found.loops.extend(statements().filter_map(|statement| match &statement.kind {
            StmtKind::While { spec, .. } => Some((statement.span, spec.unroll.map(|it| it.1))),
            _ => None,
        }));
        let started = statements().filter_map(Stmt::rhs).flat_map(|it| starts(program, it));
        let code = statements().flat_map(expressions).chain(definition(program, caller));
        let applied = code.flat_map(Expr::descendants).filter_map(|it| match *it.kind {
            ExprKind::Call { function, .. } if program[function].library.is_none() => {
                Some(UnitKind::Function(function))
            }
            _ => None,
        });
        for callee in started.chain(applied) {
            let callee = calls.node(callee);
            calls.graph.add_edge(NodeIndex::new(visited), callee, ());
        }
        visited += 1;
    }

    let graph = &calls.graph;
    let mut groups = petgraph::algo::kosaraju_scc(graph);
    groups.retain(|group| group.len() > 1 || graph.contains_edge(group[0], group[0]));
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    let measured = |node| (program.unit_name(graph[node]), measure(program, graph[node]));
    found.recursions =
        groups.into_iter().map(|it| it.into_iter().map(measured).collect()).collect();
    found
}

#[derive(Default)]
struct Calls {
    graph: DiGraph<UnitKind, ()>,
    nodes: BTreeMap<UnitKind, NodeIndex>,
}

impl Calls {
    fn node(&mut self, unit: UnitKind) -> NodeIndex {
        *self.nodes.entry(unit).or_insert_with(|| self.graph.add_node(unit))
    }
}

fn body_of(program: &Program, unit: UnitKind) -> impl Iterator<Item = &Body> {
    match unit {
        UnitKind::Method(id) => Some(&program[id].body),
        UnitKind::Init(id) => program[id].init.as_ref(),
        UnitKind::Main => program.main.as_ref(),
        UnitKind::Function(_) => None,
    }
    .into_iter()
}

/// The code of a unit that is no statement.
fn definition(program: &Program, unit: UnitKind) -> Vec<&Expr> {
    match unit {
        UnitKind::Function(id) => match &program[id].definition {
            Definition::Body(body) => vec![body],
            _ => Vec::new(),
        },
        UnitKind::Init(id) => {
            program[id].fields.iter().flat_map(|&field| &program[field].value).collect()
        }
        UnitKind::Method(_) | UnitKind::Main => Vec::new(),
    }
}

fn measure(program: &Program, unit: UnitKind) -> Option<Span> {
    let clause = match unit {
        UnitKind::Function(id) => program[id].contract.decreases.as_ref(),
        UnitKind::Method(id) => {
            let inherited = program[id].implements.iter().map(|&it| &program[it].contract);
            inherited.chain([&program[id].contract]).find_map(|it| it.decreases.as_ref())
        }
        UnitKind::Init(_) | UnitKind::Main => None,
    };
    clause.map(|clause| clause.span)
}

/// The bodies that a call or a `new` may set going.
fn starts(program: &Program, rhs: &Rhs) -> Vec<UnitKind> {
    match &rhs.kind {
        RhsKind::New { class, .. } => {
            let run = program[*class].run.map(UnitKind::Method);
            run.into_iter().chain([UnitKind::Init(*class)]).collect()
        }
        RhsKind::Call(Call { target: Target::Own(method), .. }) => vec![UnitKind::Method(*method)],
        RhsKind::Call(Call { target: Target::Interface(_, signatures), .. }) => {
            let serves = |method: &Method| {
                method.implements.iter().any(|signature| signatures.contains(signature))
            };
            let methods = program.methods.iter().enumerate().filter(|(_, method)| serves(method));
            methods.map(|(index, _)| UnitKind::Method(MethodId::new(index))).collect()
        }
        RhsKind::Pure(_) | RhsKind::Get { .. } => Vec::new(),
    }
}

/// Those that a statement evaluates itself.
fn expressions(statement: &Stmt) -> Vec<&Expr> {
    match (&statement.kind, statement.rhs().map(|rhs| &rhs.kind)) {
        (_, Some(RhsKind::Pure(value) | RhsKind::Get { future: value, .. })) => vec![value],
        (_, Some(RhsKind::New { args, .. })) => args.iter().collect(),
        (_, Some(RhsKind::Call(call))) => call.args.iter().chain([&call.callee]).collect(),
        (StmtKind::If { condition, .. } | StmtKind::While { condition, .. }, _) => vec![condition],
        (StmtKind::Switch { subject, .. }, _) => vec![subject],
        (StmtKind::Assert(value) | StmtKind::Throw(value), _) => vec![value],
        (StmtKind::Await(guards), _) => {
            guards.iter().map(|(Guard::Future(it) | Guard::Condition(it))| it).collect()
        }
        _ => Vec::new(),
    }
}
