//! Where a pointer may outlive its object.
//!
//! Any use of such a pointer's value is undefined (6.2.4p2), so it is checked as it is read. A value
//! in hand then never dangles, and only what holds one while an object dies needs the check.

use std::collections::BTreeSet;

use c::{Block, CallGraph, ExprKind, FunctionId, Program, Storage, Store, Type, VarId};

use super::effects::Effects;
use super::layout::{Home, Layout};
use super::{blocks, is_inlined, lengths};

#[derive(Default)]
pub struct Dangling {
    /// By function: the types of the pointers in globals, in memory and in struct values whose
    /// objects may have died since its unit started.
    stored: Vec<BTreeSet<Type>>,
    /// ABS locals.
    locals: BTreeSet<VarId>,
    /// The functions that may return a pointer to a local of their own.
    results: BTreeSet<FunctionId>,
    /// The types of the pointers that may lead into a block which some code frees.
    freed: BTreeSet<Type>,
    /// Of all these.
    types: BTreeSet<Type>,
}

/// The types of the pointers that a cast makes or takes. They may lead into an object of another type.
fn converted_types(program: &Program) -> BTreeSet<Type> {
    let code = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let casts = code.filter(|it| matches!(it.kind, ExprKind::PointerCast(_))).map(|it| &it.ty);
    let rows = program.variables.iter().map(|it| &it.ty).filter(|it| lengths::varies(it));
    let types = casts
        .chain(rows)
        .filter_map(Type::pointee)
        .flat_map(|it| lengths::dimensions(it).chain([it]));
    types.map(|it| it.clone().pointer_to()).collect()
}

impl Dangling {
    pub fn of(layout: &Layout, calls: &CallGraph, effects: &[Effects]) -> Dangling {
        let (program, mut found) = (layout.program, Dangling::default());
        let converted = converted_types(program);
        let pointers_to = |ids: &mut dyn Iterator<Item = &VarId>| -> BTreeSet<Type> {
            let objects = ids.filter(|&&id| layout.home(id) == Home::Memory);
            let parts = objects.flat_map(|&id| layout.parts(&program[id].ty));
            let own = BTreeSet::from_iter(parts.map(|part| part.clone().pointer_to()));
            let others = converted.iter().filter(|_| !own.is_empty()).cloned();
            own.iter().cloned().chain(others).collect()
        };
        // By function: what may die as it runs, and what may have died once it has returned.
        let (mut during, mut after, mut stored) = (Vec::new(), Vec::new(), BTreeSet::new());
        for id in program.function_ids() {
            let function = &program[id];
            let inner = pointers_to(&mut blocks(function).skip(1).flat_map(|it| &it.locals));
            let outermost = function.body.iter().flat_map(|it| &it.locals);
            let mut own = pointers_to(&mut outermost.chain(&function.parameters));
            own.extend(inner.iter().cloned());
            if own.contains(&function.result) {
                found.results.insert(id);
            } else if !function.result.is_scalar() {
                stored.extend(layout.scalars(&function.result));
            }
            if function.body.is_none() && calls.is_called(id) {
                let Effects { variables, regions, .. } = &effects[id.index()];
                stored.extend(variables.iter().map(|&it| program[it].ty.clone()));
                stored.extend(regions.iter().flat_map(|(_, ty)| layout.scalars(ty)));
            }
            for expr in function.body.iter().flat_map(Block::walk_expressions) {
                let ExprKind::Assign(place, _, Store::Plain) = &expr.kind else { continue };
                match place.variable().filter(|&it| layout.home(it) == Home::Local) {
                    Some(local) => found.locals.extend(inner.contains(&place.ty).then_some(local)),
                    None => stored.extend(layout.scalars(&place.ty)),
                }
            }
            during.push(inner);
            after.push(own);
        }
        for group in calls.components() {
            let callees = group.iter().flat_map(|&id| calls.callees(id));
            let in_calls: BTreeSet<_> =
                callees.flat_map(|it| &after[it.index()]).cloned().collect();
            for id in group {
                during[id.index()].extend(in_calls.iter().cloned());
                after[id.index()].extend(in_calls.iter().cloned());
            }
        }
        for &caller in calls.components().iter().rev().flatten() {
            for callee in calls.callees(caller).iter().filter(|&&it| is_inlined(program, calls, it))
            {
                let around = during[caller.index()].clone();
                during[callee.index()].extend(around);
            }
        }
        found.stored = during.iter().map(|mortal| &stored & mortal).collect();
        found.add_freed(layout, calls, effects);
        let of_locals = found.locals.iter().map(|&id| &program[id].ty);
        let of_results = found.results.iter().map(|&id| &program[id].result);
        found.types =
            of_locals.chain(of_results).chain(found.stored.iter().flatten()).cloned().collect();
        found
    }

    /// A block may be freed whatever holds a pointer to it.
    fn add_freed(&mut self, layout: &Layout, calls: &CallGraph, effects: &[Effects]) {
        let program = layout.program;
        let converted = converted_types(program);
        let pointers = |effects: &Effects| -> BTreeSet<Type> {
            let parts = effects.heap.mortal.iter().flat_map(|of| match *of == Type::Void {
                true => layout.object_types(),
                false => layout.parts(of).into_iter().chain([&Type::Void]).collect(),
            });
            let others = converted
                .iter()
                .filter(|it| !effects.heap.mortal.is_empty() && lengths::varies(it));
            parts.map(|part| part.clone().pointer_to()).chain(others.cloned()).collect()
        };
        let mut freed = Vec::from_iter(effects.iter().map(pointers));
        for (id, variable) in program.variable_ids().zip(&program.variables) {
            let (Storage::Local(owner) | Storage::Parameter(owner)) = variable.storage else {
                continue;
            };
            self.locals.extend(freed[owner.index()].contains(&variable.ty).then_some(id));
        }
        for &caller in calls.components().iter().rev().flatten() {
            let around = freed[caller.index()].clone();
            for callee in calls.callees(caller).iter().filter(|&&it| is_inlined(program, calls, it))
            {
                freed[callee.index()].extend(around.iter().cloned());
            }
            self.stored[caller.index()].extend(around.iter().cloned());
            self.freed.extend(around);
        }
    }

    /// Its object may die in the midst of an expression.
    pub fn may_be_freed(&self, pointer: &Type) -> bool {
        self.freed.contains(pointer)
    }

    pub fn when_stored(&self, reader: FunctionId, pointer: &Type) -> bool {
        self.stored[reader.index()].contains(pointer)
    }

    pub fn in_local(&self, id: VarId) -> bool {
        self.locals.contains(&id)
    }

    pub fn as_result(&self, id: FunctionId) -> bool {
        self.results.contains(&id)
    }

    pub fn anywhere(&self, pointer: &Type) -> bool {
        self.types.contains(pointer)
    }
}
