//! What a function with no body, and with no `assigns`, can reach. This is assumed, and never checked.

use c::{CallGraph, FunctionId, Program, Storage, Type, VarId};

use super::effects::Effects;
use super::is_unit;
use super::layout::{Home, Layout};
use super::paths::AccessPath;

pub fn effects(layout: &Layout, calls: &CallGraph, id: FunctionId) -> Effects {
    let program = layout.program;
    let changeable = || program.statics().filter(|&it| !program[it].is_const);
    let is_open = |&it: &VarId| matches!(program[it].storage, Storage::Global | Storage::External);
    let variables = changeable().filter(is_open).filter(|&it| layout.home(it) == Home::Field);
    let regions = if program[id].contract.is_none() && gets_no_pointer(layout, calls, id) {
        let stored = changeable().filter(|&it| layout.home(it) == Home::Memory);
        stored.map(|it| (AccessPath::Address(it), program[it].ty.clone())).collect()
    } else {
        layout.memory_types().map(|ty| (AccessPath::Unknown, ty.clone())).collect()
    };
    Effects { variables: variables.collect(), regions, ..Effects::default() }
}

/// No pointer passes between the program and code outside it, in any run that calls `id`.
fn gets_no_pointer(layout: &Layout, calls: &CallGraph, id: FunctionId) -> bool {
    let program: &Program = layout.program;
    let has_pointer = |ty: &Type| layout.scalars(ty).iter().any(|it| it.pointee().is_some());
    let passes_pointer = |&it: &FunctionId| {
        let parameters = program[it].parameters.iter().map(|&it| &program[it].ty);
        parameters.chain([&program[it].result]).any(has_pointer)
    };
    let is_border = |it: FunctionId| match program[it].body {
        None => calls.is_called(it),
        Some(_) => is_unit(program, calls, it) && calls.reached_from([it]).contains(&id),
    };
    !program.statics().any(|it| has_pointer(&program[it].ty))
        && !program.function_ids().filter(passes_pointer).any(is_border)
}
