//! Where left-out code may reach an expression with a conflict, nothing is known of the state there.
//! A probe is a function that holds only the conflicting part, and takes its locals as parameters.
//! What holds of it from any state holds of the expression.

use std::collections::{BTreeMap, BTreeSet};

use c::*;

use crate::analysis::{blocks, lengths};
use crate::{OrderClaim, Unit, UnitKind};

/// Each is one level of the expression that joins them.
const MOST_PARTS: usize = 32;

/// The program with its probes, and the number of the claim that each serves.
pub fn add(
    whole: &Program,
    claims: &[OrderClaim],
    omitted: &[Unit],
) -> (Program, Vec<(FunctionId, usize)>) {
    let calls = CallGraph::new(whole);
    let function = |it: &Unit| if let UnitKind::Function(id) = it.kind { Some(id) } else { None };
    let units = omitted.iter().filter_map(function);
    // A unit that calls one of them knows nothing of the state after that.
    let left_out = BTreeSet::from_iter(units);
    let callers =
        whole.function_ids().filter(|&id| !calls.reached_from([id]).is_disjoint(&left_out));
    let (unseen, puns) = (calls.reached_from(callers), may_pun(whole));

    let (mut program, mut probes) = (whole.clone(), Vec::new());
    for (number, OrderClaim { expression, parts, may_end }) in claims.iter().enumerate() {
        let mut all = whole.full_expressions(expression.function);
        let full = all.nth(expression.index as usize).filter(|it| unseen.contains(&it.id.function));
        let Some(full) = full else { continue };
        let nodes = Vec::from_iter(full.walk());
        let parts = Vec::from_iter(parts.iter().map(|&at| nodes[at]));
        let is_unfit = |part: &&Expr| {
            let mut named = part.walk().filter_map(|it| it.place()?.variable());
            named.any(|id| whole[id].is_literal && !whole[id].is_static())
                || part.walk().any(has_variable_length)
                || may_read_unset(whole, full.id.function, part, *may_end)
                || puns && has_pointers(whole, &calls, part)
        };
        let is_used = |part| full.role.uses_value() || !std::ptr::eq(part, full.roots[0]);
        let (core, is_used) = match parts[..] {
            _ if parts.iter().any(is_unfit) => continue,
            [only] => (only.clone(), is_used(only)),
            _ => match side_by_side(&mut program, full.id.function, &parts) {
                Some(joined) => (joined, false),
                None => continue,
            },
        };
        probes.push((probe(&mut program, full.id.function, core, is_used), number));
    }
    (program, probes)
}

/// `(part = a, 0) | (part = b, 0) | …`, with a new local for each. That keeps each value, and leaves
/// open all orders that arguments or items have.
fn side_by_side(program: &mut Program, owner: FunctionId, parts: &[&Expr]) -> Option<Expr> {
    let span = parts.first()?.span;
    if parts.len() > MOST_PARTS || !parts.iter().all(|part| part.ty.is_scalar()) {
        return None;
    }
    let number = |kind| Box::new(Expr { kind, ty: Type::INT, span, node: None });
    let kept = parts.iter().map(|&part| {
        program.variables.push(Variable::plain(
            "part",
            part.ty.clone(),
            Storage::Local(owner),
            span,
        ));
        let kind = PlaceKind::Variable(VarId(program.variables.len() as u32 - 1));
        let place = Place { kind, ty: part.ty.clone(), is_volatile: false, span, node: None };
        let kind = ExprKind::Assign(place, Box::new(part.clone()), Store::Plain);
        let store = Expr { kind, ty: part.ty.clone(), span: part.span, node: None };
        number(ExprKind::Comma(Box::new(store), number(ExprKind::Int(0))))
    });
    kept.reduce(|left, right| number(ExprKind::Binary(BinaryOp::BitOr, left, right))).map(|it| *it)
}

/// A probe is not given the lengths of arrays.
fn has_variable_length(expr: &Expr) -> bool {
    let mut types = expr.place().map(|it| &it.root().ty).into_iter().chain([&expr.ty]);
    matches!(expr.kind, ExprKind::Measure(_)) || types.any(lengths::varies)
}

/// Whether one object may be reached as two types, which the model takes for two objects.
fn may_pun(program: &Program) -> bool {
    let is_allocation = |expr: &Expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _) if it.effects().allocates && !it.effects().frees);
    let is_pun = |expr: &Expr| {
        let is_typed = expr.ty.pointee() != Some(&Type::Void);
        matches!(&expr.kind, ExprKind::PointerCast(inner) if is_typed && !is_allocation(inner))
            || matches!(expr.kind, ExprKind::Call(id, _) if program[id].body.is_none())
            || matches!(expr.kind, ExprKind::IntOfPointer(_) | ExprKind::Builtin(Builtin::VaArg, _))
    };
    let copies_bytes = |expr: &Expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _) if ["memcpy", "memmove", "fread"].contains(&it.name()));
    let is_cast = |variable: &Variable| {
        variable.initial.iter().any(|(path, value)| {
            let (Constant::Address(id, part) | Constant::After(id, part)) = value else {
                return false;
            };
            program.type_at(&program[*id].ty, part)
                != program.type_at(&variable.ty, path).and_then(Type::pointee)
        })
    };
    let mut code =
        program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    program.structs.iter().any(|it| it.is_union && !it.is_library)
        || program.variables.iter().any(is_cast)
        || code.any(|it| is_pun(it) || copies_bytes(it))
}

/// Whether it, or what it calls, follows a pointer that is not plainly into a variable.
fn has_pointers(program: &Program, calls: &CallGraph, core: &Expr) -> bool {
    let callees = core
        .walk()
        .filter_map(|it| if let ExprKind::Call(id, _) = it.kind { Some(id) } else { None });
    let bodies = calls.reached_from(callees).into_iter().filter_map(|id| program[id].body.as_ref());
    let is_loaded = |expr: &Expr| {
        expr.ty.pointee().is_some()
            && (expr.acts() || matches!(expr.kind, ExprKind::Read(_) | ExprKind::Member(..)))
    };
    core.walk().chain(bodies.flat_map(Block::walk_expressions)).any(is_loaded)
}

/// A parameter always has a value, so it cannot stand for a local whose read is a fault in some orders.
fn may_read_unset(program: &Program, function: FunctionId, core: &Expr, may_end: bool) -> bool {
    let is_choice = |it: &Expr| {
        matches!(it.kind, ExprKind::And(..) | ExprKind::Or(..) | ExprKind::Conditional(..))
    };
    let named = BTreeSet::from_iter(core.walk().filter_map(|it| it.place()?.variable()));
    let statements = blocks(&program[function]).flat_map(|block| &block.statements);
    let mut unset = statements
        .filter(|it| matches!(it.kind, StmtKind::Declare(id, None) if named.contains(&id)));
    unset.next().is_some() && (may_end || core.walk().any(is_choice))
}

fn probe(program: &mut Program, owner: FunctionId, mut core: Expr, is_used: bool) -> FunctionId {
    let (id, span) = (FunctionId(program.functions.len() as u32), core.span);
    let mut parameters = BTreeMap::new();
    core.for_each_place(&mut |place| {
        let PlaceKind::Variable(local) = place.kind else { return };
        let variable = program[local].clone();
        if variable.is_static() {
            return;
        }
        let is_shared = variable.address_taken || !variable.ty.is_scalar();
        let ty = if is_shared { variable.ty.clone().pointer_to() } else { variable.ty.clone() };
        let parameter = *parameters.entry(local).or_insert_with(|| {
            let (storage, ty) = (Storage::Parameter(id), ty.clone());
            program.variables.push(Variable {
                storage,
                ty,
                address_taken: false,
                least_length: None,
                ..variable
            });
            VarId(program.variables.len() as u32 - 1)
        });
        place.kind = PlaceKind::Variable(parameter);
        if is_shared {
            let pointer = Place { ty: ty.clone(), is_volatile: false, ..place.clone() };
            place.kind = PlaceKind::Deref(Box::new(Expr {
                kind: ExprKind::Read(pointer),
                ty,
                span,
                node: None,
            }));
        }
    });
    let result = if is_used { core.ty.clone() } else { Type::Void };
    let kind =
        if result == Type::Void { StmtKind::Expr(core) } else { StmtKind::Return(Some(core)) };
    let statements = vec![Stmt { kind, ghost: false, span }];
    program.functions.push(Function {
        name: format!("part_of_{}", program[owner].name),
        result,
        parameters: parameters.into_values().collect(),
        variadic: false,
        body: Some(Block { locals: Vec::new(), statements, span }),
        contract: None,
        ghost: false,
        noreturn: false,
        span,
    });
    id
}
