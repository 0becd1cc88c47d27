//! The effects of whole functions, as their callers take them.

use c::{CallGraph, FunctionId, LocationRoot};

use super::{Effects, Scope, promised};
use crate::analysis::foreign;
use crate::analysis::layout::{Home, Layout};
use crate::analysis::paths::AccessPath;

/// What callers take each function to write.
pub fn summaries(layout: &Layout, calls: &CallGraph) -> Vec<Effects> {
    /// Past this many rounds, recursion is taken to write anywhere.
    const ROUNDS: usize = 8;
    let mut all = vec![Effects::default(); layout.program.functions.len()];
    for group in calls.components() {
        for round in 0.. {
            let mut has_changed = false;
            for &id in group {
                let mut summary = summary(layout, calls, &all, group, id);
                if round >= ROUNDS {
                    let regions = summary.regions.iter().chain(&all[id.index()].regions);
                    summary.regions =
                        regions.map(|(_, ty)| (AccessPath::Unknown, ty.clone())).collect();
                    summary.variables.extend(&all[id.index()].variables);
                    summary.allocates = true;
                    let before = &all[id.index()];
                    let freed = summary.heap.freed.iter().chain(&before.heap.freed);
                    summary.heap.freed =
                        freed.map(|(_, ty)| (AccessPath::Unknown, ty.clone())).collect();
                    summary.heap.gives_new = false;
                    let reads = summary.reads.iter().chain(&before.reads);
                    summary.reads =
                        reads.map(|(_, ty, _)| (AccessPath::Unknown, ty.clone(), true)).collect();
                }
                has_changed |= summary != all[id.index()];
                all[id.index()] = summary;
            }
            if !has_changed || !calls.is_recursive(group[0]) {
                break;
            }
        }
    }
    all
}

/// What the body of a function may write that outlives it, whatever its contract says.
pub fn of_body(layout: &Layout, summaries: &[Effects], id: FunctionId) -> Effects {
    inferred(layout, summaries, &[], id)
}

fn inferred(
    layout: &Layout,
    summaries: &[Effects],
    group: &[FunctionId],
    id: FunctionId,
) -> Effects {
    let (program, function) = (layout.program, &layout.program[id]);
    let mut scope = Scope { recursive: group, ..Scope::new(layout, summaries) };
    let in_memory: Vec<_> =
        function.parameters.iter().copied().filter(|&it| layout.home(it) == Home::Memory).collect();
    scope.declare(&in_memory);
    if let Some(body) = &function.body {
        scope.declare(&body.locals);
        scope.statements(&body.statements);
    }
    let mut inferred = scope.finish(None);
    inferred.variables.retain(|&it| program[it].is_static());
    inferred
}

fn summary(
    layout: &Layout,
    calls: &CallGraph,
    summaries: &[Effects],
    group: &[FunctionId],
    id: FunctionId,
) -> Effects {
    let (program, function) = (layout.program, &layout.program[id]);
    let mut inferred = inferred(layout, summaries, group, id);
    promised::add(layout, function, &mut inferred);
    let Some(assigns) = function.contract.as_ref().and_then(|it| it.default.assigns.as_ref())
    else {
        return if function.body.is_none() {
            Effects {
                heap: inferred.heap,
                reads: inferred.reads,
                ..foreign::effects(layout, calls, id)
            }
        } else {
            inferred
        };
    };
    let mut stated = inferred.private(layout);
    for locations in &assigns.locations {
        match locations.root {
            LocationRoot::Variable(it) if !program[it].is_static() => {}
            LocationRoot::Variable(it) if layout.home(it) != Home::Memory => {
                stated.variables.extend([it])
            }
            LocationRoot::Variable(_) | LocationRoot::Pointer(..) => {
                stated.regions.extend([(layout.path_of_locations(locations), locations.ty.clone())])
            }
        }
    }
    stated
}
