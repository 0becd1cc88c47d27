//! What some code writes, by name and through pointers.

use std::collections::BTreeSet;

use c::{Block, Builtin, CallGraph, Expr, ExprKind, Program, StmtKind, VarId};

fn uncast(mut expr: &Expr) -> &Expr {
    while let ExprKind::PointerCast(inner) = &expr.kind {
        expr = inner;
    }
    expr
}

fn scalar_address(expr: &Expr) -> Option<VarId> {
    let ExprKind::AddressOf(place) = &uncast(expr).kind else { return None };
    c::plain::whole_variable(place).filter(|_| place.ty.is_scalar())
}

/// The pointers through which a call of the library may write.
pub fn library_targets(expr: &Expr) -> Vec<&Expr> {
    let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else {
        return Vec::new();
    };
    let pointers = arguments.iter().map(uncast).filter(|it| it.ty.pointee().is_some());
    match function.name() {
        _ if !function.effects().writes || function.effects().prints => Vec::new(),
        "scanf" => pointers.skip(1).collect(),
        "sscanf" | "fscanf" => pointers.skip(2).collect(),
        _ => pointers.take(1).collect(),
    }
}

/// The scalars whose address is only ever passed to calls that do not keep it, as by `scanf("%d", &n)`.
pub fn lent(program: &Program) -> BTreeSet<VarId> {
    let bodies = || program.functions.iter().flat_map(|it| &it.body);
    let is_kept = |expr: &Expr| match &expr.kind {
        ExprKind::Assign(place, ..) if place.ty.pointee().is_some() => {
            !c::plain::whole_variable(place).is_some_and(|id| c::plain::is_private(program, id))
        }
        _ => false,
    };
    let is_handed_back = |stmt: &c::Stmt| matches!(&stmt.kind, StmtKind::Return(Some(value)) if value.ty.as_int().is_none() && value.ty.as_float().is_none());
    let may_keep = bodies().flat_map(Block::walk_expressions).any(is_kept)
        || bodies().flat_map(Block::walk).any(is_handed_back);
    let mut passed = Vec::new();
    for expr in bodies().flat_map(Block::walk_expressions) {
        let arguments = match &expr.kind {
            ExprKind::Call(_, arguments) if !may_keep => Vec::from_iter(
                arguments
                    .iter()
                    .map(uncast)
                    .filter(|it| scalar_address(it).is_some_and(|id| !program[id].is_static())),
            ),
            _ => library_targets(expr),
        };
        passed.extend(arguments.into_iter().filter(|it| scalar_address(it).is_some()));
    }
    let mut lent = BTreeSet::from_iter(passed.iter().copied().filter_map(scalar_address));
    let passed = BTreeSet::from_iter(passed.into_iter().map(std::ptr::from_ref));
    for expr in bodies().flat_map(Block::walk_expressions) {
        if matches!(expr.kind, ExprKind::AddressOf(_))
            && !passed.contains(&std::ptr::from_ref(expr))
        {
            scalar_address(expr).inspect(|id| _ = lent.remove(id));
        }
    }
    lent
}

/// The variables that the code writes, and whether it writes through a pointer.
pub fn writes(
    program: &Program,
    calls: &CallGraph,
    lent: &BTreeSet<VarId>,
    code: &[&Expr],
) -> (BTreeSet<VarId>, bool) {
    let called = code.iter().filter_map(|it| match it.kind {
        ExprKind::Call(id, _) => Some(id),
        _ => None,
    });
    let (mut variables, mut memory) = (BTreeSet::new(), false);
    let mut note = |expr: &Expr, is_own: bool| {
        let through = library_targets(expr).into_iter().map(scalar_address);
        let passed = scalar_address(expr).filter(|id| lent.contains(id)).map(Some);
        let stored = expr.written_place().map(c::Place::variable);
        for written in through.chain(passed).chain(stored) {
            match written {
                Some(id) if is_own || program[id].is_static() => variables.extend([id]),
                Some(_) => {}
                None => memory = true,
            }
        }
    };
    code.iter().for_each(|expr| note(expr, true));
    for callee in calls.reached_from(called) {
        let body = program[callee].body.iter();
        body.flat_map(Block::walk_expressions).for_each(|it| note(it, false));
    }
    (variables, memory)
}
