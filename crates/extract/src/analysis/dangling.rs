//! Where a pointer may outlive its object.
//!
//! Any use of such a pointer's value is undefined (6.2.4p2), so it is checked as it is read. A value
//! in hand then never dangles, and only what holds one while an object dies needs the check.

use std::collections::BTreeSet;

use c::{Block, CallGraph, ExprKind, FunctionId, Store, Type, VarId};

use super::blocks;
use super::effects::Effects;
use super::layout::{Home, Layout};

#[derive(Default)]
pub struct Dangling {
    /// Of the pointers in globals, in memory and in struct values.
    stored: BTreeSet<Type>,
    /// ABS locals.
    locals: BTreeSet<VarId>,
    /// The functions that may return a pointer to a local of their own.
    results: BTreeSet<FunctionId>,
    /// Of all these.
    types: BTreeSet<Type>,
}

impl Dangling {
    pub fn of(layout: &Layout, calls: &CallGraph, effects: &[Effects]) -> Dangling {
        let (program, mut found) = (layout.program, Dangling::default());
        let pointers_to = |ids: &mut dyn Iterator<Item = &VarId>| -> BTreeSet<Type> {
            let objects = ids.filter(|&&id| layout.home(id) == Home::Memory);
            let parts = objects.flat_map(|&id| layout.parts(&program[id].ty));
            parts.map(|part| part.clone().pointer_to()).collect()
        };
        let (mut mortal, mut stored) = (BTreeSet::new(), BTreeSet::new());
        for id in program.function_ids() {
            let function = &program[id];
            let inner = pointers_to(&mut blocks(function).skip(1).flat_map(|it| &it.locals));
            let outermost = function.body.iter().flat_map(|it| &it.locals);
            let mut own = pointers_to(&mut outermost.chain(&function.parameters));
            // Nothing runs after `main`, unless something called it.
            if function.name == "main" && !calls.is_called(id) {
                own.clear();
            }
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
            mortal.append(&mut own);
        }
        found.stored = &stored & &mortal;
        let of_locals = found.locals.iter().map(|&id| &program[id].ty);
        let of_results = found.results.iter().map(|&id| &program[id].result);
        found.types = of_locals.chain(of_results).chain(&found.stored).cloned().collect();
        found
    }

    pub fn when_stored(&self, pointer: &Type) -> bool {
        self.stored.contains(pointer)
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
