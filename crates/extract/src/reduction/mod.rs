//! Cuts a program down to what the extractor can read. All ids keep their meanings.
//!
//! A function is left out if it has a gap, or calls one that is left out and whose contract cannot
//! stand in for it. The units stay those of the whole program, so that none is judged from a start
//! that only a missing caller would have ruled out.

mod casts;
mod overlaps;
mod probes;
mod stand_in;
mod unreadable;
mod volatiles;

use std::borrow::Cow;
use std::collections::BTreeSet;

use c::{CallGraph, Callee, FunctionId, LogicType, Program, Storage, StructId, Type, VarId};
use unreadable::Unreadable;

use crate::added::Added;
use crate::analysis::is_unit;
use crate::gap::LateGaps;
use crate::lowering::lower;
use crate::{Gap, Omission, Options, OrderClaim, Unit, UnitKind};

pub struct Reduction<'p> {
    pub program: Cow<'p, Program>,
    /// The functions that have lost their bodies, and are still called.
    pub opaque: BTreeSet<FunctionId>,
    /// The units that are left out. They have no parts.
    pub omitted: Vec<Unit>,
    /// The functions that were added, each with the number of the claim on the order that it serves.
    pub probes: Vec<(FunctionId, usize)>,
    pub added: Added,
}

impl Reduction<'_> {
    fn into_owned(self) -> Reduction<'static> {
        Reduction {
            program: Cow::Owned(self.program.into_owned()),
            opaque: self.opaque,
            omitted: self.omitted,
            probes: self.probes,
            added: self.added,
        }
    }
}

pub fn reduce<'p>(
    whole: &'p Program,
    claims: &[OrderClaim],
    how: (&LateGaps, Options),
) -> Reduction<'p> {
    let plain = lower_and_cut(whole, how);
    if claims.is_empty() || plain.omitted.is_empty() {
        return plain;
    }
    let (extended, mut probes) = probes::add(whole, claims, &plain.omitted);
    let mut reduced = lower_and_cut(&extended, how).into_owned();
    reduced
        .omitted
        .retain(|unit| probes.iter().all(|&(id, _)| unit.kind != UnitKind::Function(id)));
    probes.retain(|&(id, _)| reduced.program[id].body.is_some());
    Reduction { probes, ..reduced }
}

fn lower_and_cut<'p>(whole: &'p Program, (late, options): (&LateGaps, Options)) -> Reduction<'p> {
    match lower(whole, options) {
        (Cow::Borrowed(same), added) => cut(same, added, late),
        (Cow::Owned(lowered), added) => cut(&lowered, added, late).into_owned(),
    }
}

fn cut<'p>(whole: &'p Program, added: Added, late: &LateGaps) -> Reduction<'p> {
    let (unreadable, calls) = (Unreadable::of(whole), CallGraph::new(whole));
    let everywhere = unreadable.in_logic().or(late.elsewhere.clone()).map(Omission::from);
    let omissions = match &everywhere {
        Some(omission) => vec![Some(omission.clone()); whole.functions.len()],
        None => omissions(whole, &calls, &unreadable, (late, &added)),
    };
    let is_unit = |id: FunctionId| is_unit(whole, &calls, id);
    let is_omitted = |id: FunctionId| omissions[id.index()].is_some();

    let mut is_needed =
        Vec::from_iter(whole.function_ids().map(|id| is_unit(id) && !is_omitted(id)));
    for &id in calls.components().iter().rev().flatten() {
        if is_needed[id.index()] && !is_omitted(id) {
            calls.callees(id).iter().for_each(|callee| is_needed[callee.index()] = true);
        }
    }
    let opaque =
        whole.function_ids().filter(|&id| is_omitted(id) && is_needed[id.index()]).collect();

    let mut program = Cow::Borrowed(whole);
    for id in whole.function_ids() {
        // What only left-out code would have checked goes with it.
        let is_stated = whole[id].body.is_none() && whole[id].contract.is_some();
        if is_omitted(id) || !is_stated && !is_needed[id.index()] {
            strip(program.to_mut(), id, is_needed[id.index()]);
        }
    }
    hide_data(&mut program, &unreadable);
    let mut omitted = Vec::new();
    if everywhere.is_some() {
        omitted.extend(Unit::of_logic(whole).map(|it| Unit { omission: everywhere.clone(), ..it }));
        let program = program.to_mut();
        (program.invariants, program.facts, program.logic_functions) = Default::default();
        program.variable_ids().for_each(|id| hide(&mut program[id]));
    }
    omitted.extend(whole.function_ids().filter(|&id| is_unit(id) && is_omitted(id)).map(|id| {
        Unit { omission: omissions[id.index()].clone(), ..Unit::of_function(whole, id) }
    }));
    Reduction { program, opaque, omitted, probes: Vec::new(), added }
}

/// By function.
fn omissions(
    program: &Program,
    calls: &CallGraph,
    unreadable: &Unreadable,
    (late, added): (&LateGaps, &Added),
) -> Vec<Option<Omission>> {
    let mut stands_in = stand_in::contracts_that_suffice(program, calls, added);
    let mut all = Vec::new();
    for id in program.function_ids() {
        // A late gap may be in the contract.
        let known = unreadable.in_interface(&program[id]).or(late.in_functions.get(&id).cloned());
        stands_in[id.index()] &= known.is_none();
        all.push(known.or_else(|| unreadable.in_body(&program[id])).map(Omission::from));
    }
    // With its caller gone, `main` would seem to start from the initial values.
    let is_reached = |&id: &FunctionId| {
        calls.is_called(id) || program.pointed_to.iter().any(|it| it.0 == Callee::Declared(id))
    };
    let has_gaps =
        program.function_ids().any(|id| all[id.index()].is_some() && program[id].body.is_some());
    if let Some(main) = program.function_named("main").filter(|id| has_gaps && is_reached(id)) {
        let construct = "a further call of `main`";
        all[main.index()].get_or_insert(Gap::new(construct, program[main].span).into());
    }
    for group in calls.components() {
        let inherited = |id: FunctionId, all: &[Option<Omission>]| {
            let callees = calls.callees(id).iter().filter(|it| !stands_in[it.index()]);
            callees.copied().find_map(|callee| {
                Some(Omission {
                    gap: all[callee.index()].as_ref()?.gap.clone(),
                    callee: Some(callee).filter(|&it| !added.has(it)),
                })
            })
        };
        for &id in group {
            all[id.index()] = all[id.index()].take().or_else(|| inherited(id, &all));
        }
        let first = group.iter().find_map(|&id| Some((id, all[id.index()].as_ref()?.gap.clone())));
        if let Some((callee, gap)) = first {
            for id in group {
                all[id.index()].get_or_insert(Omission {
                    gap: gap.clone(),
                    callee: Some(callee).filter(|&it| !added.has(it)),
                });
            }
        }
    }
    all
}

fn strip(program: &mut Program, id: FunctionId, keeps_interface: bool) {
    let function = &mut program[id];
    function.body = None;
    if !keeps_interface {
        (function.contract, function.result) = (None, Type::Void);
        function.parameters.clear();
    }
}

/// Hides the variables and types that no code which is left can use.
fn hide_data(program: &mut Cow<Program>, unreadable: &Unreadable) {
    for id in program.variable_ids() {
        if unreadable.has_variable(id) || is_orphan(program, id) {
            hide(&mut program.to_mut()[id]);
        }
    }
    for id in
        (0..program.structs.len() as u32).map(StructId).filter(|&id| unreadable.has_struct(id))
    {
        program.to_mut()[id].members.clear();
    }
    for index in 0..program.bound_variables.len() {
        if unreadable.has_logic_type(&program.bound_variables[index].ty) {
            program.to_mut().bound_variables[index].ty = LogicType::Integer;
        }
    }
}

fn is_orphan(program: &Program, id: VarId) -> bool {
    match program[id].storage {
        Storage::Local(owner) | Storage::StaticLocal(owner) => program[owner].body.is_none(),
        Storage::Parameter(owner) => {
            program[owner].body.is_none() && program[owner].parameters.is_empty()
        }
        Storage::Global | Storage::External | Storage::StringLiteral => false,
    }
}

/// Makes it an `int`. A global that can change stays one, so that frames still have to allow for it.
/// Any other becomes a constant, which the model shows only where it is used.
fn hide(variable: &mut c::Variable) {
    let is_global = matches!(variable.storage, Storage::Global | Storage::External);
    (variable.ty, variable.storage) = (Type::INT, Storage::Global);
    variable.is_const |= !is_global;
    (variable.address_taken, variable.is_literal, variable.is_volatile) = (false, false, false);
    variable.initial.clear();
}
