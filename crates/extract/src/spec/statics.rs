//! What is true of the variables that live for the whole run.

use std::collections::{BTreeMap, BTreeSet};

use c::{Constant, IntType, Path, Program, State, Step, Storage, Type, VarId, Variable};

use super::Spec;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::logic::Subjects;
use crate::analysis::unions;
use crate::build::*;
use crate::cells::{block_of, null_pointer};
use crate::context::Context;
use crate::values::rights_of;

/// An object with more cells has its zeros stated by a quantifier.
const LISTED_CELLS: u64 = 64;

/// Not so a table with this many values, and at most this many cells for each.
const TABLE_VALUES: u64 = 32;
const CELLS_PER_VALUE: u64 = 16;

impl Spec<'_> {
    /// None for an array, a struct, or a constant that is replaced by its value.
    pub fn static_scalar(&mut self, id: VarId, state: State) -> Option<Expr> {
        let (cx, of) = (self.cx, &self.cx.program[id].ty);
        match cx.layout.home(id) {
            Home::Field => Some(self.slot(Slot::Variable(id), state)),
            Home::Memory if of.is_scalar() => Some(self.load(cx.static_address(id), of, state)),
            Home::Memory | Home::Constant(_) | Home::Local => None,
        }
    }

    fn has_rights(&mut self, pointer: Expr, rights: Expr, state: State) -> Expr {
        equal(call("access", [self.slot(Slot::Rights, state), pointer]), rights)
    }

    pub fn null_is_dead(&mut self, state: State) -> Expr {
        self.has_rights(null_pointer(), int(0), state)
    }

    pub fn have_rights(&mut self, ids: impl Iterator<Item = VarId>, state: State) -> Expr {
        let cx = self.cx;
        let in_memory = ids.filter(|&id| cx.layout.home(id) == Home::Memory);
        and(in_memory
            .map(|id| self.has_rights(cx.static_address(id), rights_of(&cx.program[id]), state)))
    }

    pub fn have_initial_values(&mut self, ids: impl Iterator<Item = VarId>, state: State) -> Expr {
        and(ids.map(|id| self.has_initial_value(id, state)))
    }

    /// What every state of the C says of these subjects, and a state of the model need not.
    pub(super) fn is_possible(&mut self, subjects: &Subjects, state: State) -> Expr {
        let (cx, mut facts) = (self.cx, Vec::new());
        let statics = || subjects.variables.iter().copied();
        let constants = statics().filter(|&id| cx.program[id].is_const);
        facts.push(self.have_initial_values(constants, state));
        if subjects.tests_validity && cx.layout.has(&Slot::Rights) {
            facts.extend([self.null_is_dead(state), self.have_rights(statics(), state)]);
        }
        if subjects.tests_initialisation && cx.layout.tracks_unset() {
            for id in statics().filter(|&id| cx.layout.home(id) == Home::Memory) {
                let block = block_of(cx.static_address(id));
                facts.push(not(call("is_blank", [self.slot(Slot::Blank, state), block])));
            }
        }
        and(facts)
    }

    fn has_initial_value(&mut self, id: VarId, state: State) -> Expr {
        let (cx, variable) = (self.cx, &self.cx.program[id]);
        if variable.storage == Storage::External || matches!(cx.layout.home(id), Home::Constant(_))
        {
            return boolean(true);
        }
        if let Some(value) = self.static_scalar(id, state) {
            return equal(value, cx.initial_value(id));
        }
        let address = cx.static_address(id);
        let cell = |path: &c::Path| cx.follow(address.clone(), &variable.ty, path);
        let mut holds = |cell, of: &Type, value| equal(self.load(cell, of, state), value);
        let (cells, values) = (cx.program.cells(&variable.ty), variable.initial.len() as u64);
        let is_table = values >= TABLE_VALUES && cells <= CELLS_PER_VALUE * values;
        let entered = unions::entered_at_start(cx.program, id);
        if (cells <= LISTED_CELLS || is_table)
            && let Some(scalars) = scalars(cx, &variable.ty)
        {
            let initial =
                BTreeMap::from_iter(variable.initial.iter().rev().map(|it| (&it.0, &it.1)));
            let known = scalars.iter().filter(|(path, _)| !unions::is_overlaid(&entered, path));
            return and(known.map(|(path, of)| {
                let value = initial.get(path).map_or_else(|| cx.zero(of), |it| cx.constant(it, of));
                holds(cell(path), of, value)
            }));
        }
        let given = variable.initial.iter();
        let given = given.filter(|(_, value)| !matches!(value, Constant::Int(0) | Constant::Null));
        let given: Vec<_> = given
            .filter_map(|(path, value)| {
                Some((path, cx.program.type_at(&variable.ty, path)?, value))
            })
            .collect();
        let listed =
            given.iter().map(|(path, of, value)| holds(cell(path), of, cx.constant(value, of)));
        let mut facts: Vec<_> = listed.collect();
        if !entered.is_empty() {
            return and(facts);
        }
        // The quantifier says this too, but would not lead a solver to it.
        let ends = string_ends(cx.program, id).into_iter();
        facts.extend(ends.map(|path| holds(cell(&path), &Type::Int(IntType::Char), int(0))));
        for of in cx.layout.scalars(&variable.ty) {
            let is_given =
                given.iter().filter(|it| *it.1 == of).map(|it| equal(var("cell"), cell(it.0)));
            let excuses = [
                differ(block_of(var("cell")), block_of(address.clone())),
                not(call("is_cell", [var("cell")])),
                holds(var("cell"), &of, cx.zero(&of)),
            ];
            facts.push(forall(param(ty("Ptr"), "cell"), or(excuses.into_iter().chain(is_given))));
        }
        and(facts)
    }
}

/// The place and the type of each cell. None if a struct among them is too large to list.
fn scalars(cx: &Context, of: &Type) -> Option<Vec<(Path, Type)>> {
    let Type::Array(element, length) = of else {
        let all = (cx.program.cells(of) <= LISTED_CELLS).then(|| cx.scalars_of(int(0), of))?;
        return Some(all.into_iter().map(|it| (it.path, it.ty)).collect());
    };
    let inner = &scalars(cx, element)?;
    let at = |index| {
        inner
            .iter()
            .map(move |(path, of)| ([&[Step::Index(index)], &path[..]].concat(), of.clone()))
    };
    Some((0..*length).flat_map(at).collect())
}

/// The zeros that follow other characters in the initial value of a variable.
fn string_ends(program: &Program, id: VarId) -> Vec<Path> {
    let Variable { ty, initial, .. } = &program[id];
    let given =
        BTreeSet::from_iter(initial.iter().filter(|it| it.1 != Constant::Int(0)).map(|it| &it.0));
    let next = given.iter().filter_map(|path| {
        let (Step::Index(index), row) = path.split_last()? else { return None };
        let Type::Array(element, length) = program.type_at(ty, row)? else { return None };
        let is_inside = **element == Type::Int(IntType::Char) && index + 1 < *length;
        is_inside.then(|| [row, &[Step::Index(index + 1)]].concat())
    });
    next.filter(|path| !given.contains(path)).collect()
}
