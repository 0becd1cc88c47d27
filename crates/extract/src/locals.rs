//! The names of a function's variables.

use std::collections::{BTreeMap, BTreeSet};

use c::{FunctionId, VarId};

use crate::Local;
use crate::analysis::blocks;
use crate::analysis::layout::{Home, Layout};
use crate::build::{Expr, var};
use crate::names::Namer;

#[derive(Clone)]
pub struct Locals {
    pub names: Namer,
    /// Of each ABS local, and of each parameter as it is passed.
    values: BTreeMap<VarId, String>,
    /// Of the pointers to those in memory.
    addresses: BTreeMap<VarId, String>,
    /// Of the `Bool`s that say whether an ABS local has a value.
    flags: BTreeMap<VarId, String>,
    /// The parameters that the body never assigns.
    steady: BTreeSet<VarId>,
}

fn named(names: &BTreeMap<VarId, String>, id: VarId) -> &str {
    names.get(&id).map_or("undeclared", String::as_str)
}

impl Locals {
    pub fn none(layout: &Layout) -> Locals {
        let (values, addresses, flags, steady) = Default::default();
        Locals { names: layout.variable_names.clone(), values, addresses, flags, steady }
    }

    pub fn of_parameters(layout: &Layout, id: FunctionId) -> Locals {
        let mut locals = Locals::none(layout);
        layout.program[id]
            .parameters
            .iter()
            .for_each(|&parameter| locals.add_value(layout, parameter));
        locals
    }

    /// For a clause that stands where `names` are in scope.
    pub fn beside(self, names: &Namer) -> Locals {
        Locals { names: names.clone(), ..self }
    }

    fn add_value(&mut self, layout: &Layout, id: VarId) {
        self.values.insert(id, self.names.take(&layout.program[id].name.replace("__", "_u")));
    }

    pub fn of_function(layout: &Layout, id: FunctionId) -> Locals {
        let (function, mut locals) = (&layout.program[id], Locals::of_parameters(layout, id));
        let declared: Vec<_> = blocks(function).flat_map(|block| &block.locals).copied().collect();
        declared
            .iter()
            .filter(|&&it| layout.home(it) == Home::Local)
            .for_each(|&it| locals.add_value(layout, it));
        for &id in function.parameters.iter().chain(&declared) {
            let name = &layout.program[id].name;
            if layout.home(id) == Home::Memory {
                locals.addresses.insert(id, locals.names.take(&format!("addr_{name}")));
            } else if layout.may_be_unset(id) {
                locals.flags.insert(id, locals.names.take(&format!("{name}_is_set")));
            }
        }
        locals.steady.extend(&function.parameters);
        for expr in function.body.iter().flat_map(c::Block::walk_expressions) {
            if let Some(id) = expr.written_place().and_then(c::Place::variable) {
                locals.steady.remove(&id);
            }
        }
        locals
    }

    pub fn may_change(&self, id: VarId) -> bool {
        !self.steady.contains(&id)
    }

    pub fn value_name(&self, id: VarId) -> &str {
        named(&self.values, id)
    }

    pub fn address_name(&self, id: VarId) -> &str {
        named(&self.addresses, id)
    }

    pub fn flag_name(&self, id: VarId) -> Option<&str> {
        self.flags.get(&id).map(String::as_str)
    }

    pub fn value(&self, id: VarId) -> Expr {
        var(self.value_name(id))
    }

    pub fn address(&self, id: VarId) -> Expr {
        var(self.address_name(id))
    }

    pub fn flag(&self, id: VarId) -> Option<Expr> {
        self.flag_name(id).map(var)
    }

    pub fn legend(&self) -> BTreeMap<String, Local> {
        let values = self.values.iter().map(|(&id, name)| (name.clone(), Local::Value(id)));
        values
            .chain(self.addresses.iter().map(|(&id, name)| (name.clone(), Local::Address(id))))
            .collect()
    }
}
