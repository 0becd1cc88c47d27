//! Which static variables the proof of a function may meet. It assumes nothing about the others.

use std::collections::BTreeSet;

use c::{CallGraph, Constant, Function, LocationRoot, Locations, StmtKind, Term, Type, VarId};

use super::layout::{Home, Layout};
use super::{contract_clauses, is_inlined};

use crate::added::Added;

#[derive(Clone, Default)]
pub struct Mentions {
    pub statics: BTreeSet<VarId>,
    pub uses_memory: bool,
    pub measures_strings: bool,
    /// It may get hold of a pointer to memory that it has not declared or allocated.
    pub receives_pointers: bool,
    pub uses_union: bool,
}

struct Collector<'c> {
    layout: &'c Layout<'c>,
    found: Mentions,
}

impl Collector<'_> {
    fn add(&mut self, other: &Mentions) {
        self.found.statics.extend(&other.statics);
        self.found.uses_memory |= other.uses_memory;
        self.found.measures_strings |= other.measures_strings;
        self.found.receives_pointers |= other.receives_pointers;
        self.found.uses_union |= other.uses_union;
    }

    /// With no variable, the object is reached through a pointer.
    fn object(&mut self, variable: Option<VarId>) {
        self.found.uses_memory |= variable.is_none_or(|id| self.layout.home(id) == Home::Memory);
        self.found.statics.extend(variable.filter(|&id| self.layout.program[id].is_static()));
    }

    fn reach(&mut self, whole: &Type) {
        let (layout, program) = (self.layout, self.layout.program);
        let is_union = |it: &Type| it.as_struct().is_some_and(|id| program[id].is_union);
        self.found.uses_union |=
            !whole.is_scalar() && layout.parts(whole).into_iter().any(is_union);
    }

    fn root(&mut self, locations: &Locations) {
        self.object(if let LocationRoot::Variable(id) = locations.root { Some(id) } else { None });
    }

    fn locations(&mut self, locations: &Locations) {
        self.root(locations);
        locations.terms().into_iter().for_each(|term| self.term(term));
    }

    fn term(&mut self, term: &Term) {
        for part in term.walk() {
            part.place().into_iter().for_each(|place| self.object(place.variable()));
            part.locations().iter().for_each(|set| self.root(set));
            if let c::TermKind::Memory(query, ..) = part.kind {
                self.found.uses_memory = true;
                self.found.measures_strings |= query == c::MemoryQuery::StringLength;
            }
            part.place().into_iter().for_each(|place| self.reach(&place.root().ty));
        }
    }

    fn contract(&mut self, function: &Function) {
        if let Some(contract) = &function.contract {
            contract_clauses(contract).for_each(|clause| self.term(&clause.term));
            contract.locations().for_each(|locations| self.locations(locations));
        }
    }

    fn body(&mut self, function: &Function) {
        for stmt in function.body.iter().flat_map(|body| body.walk()) {
            let code = stmt.expressions().into_iter().flat_map(|it| it.walk());
            self.found.uses_memory |=
                code.into_iter().any(|it| super::heap::operation(it).is_some());
            let places =
                stmt.expressions().into_iter().flat_map(|it| it.walk()).filter_map(|it| it.place());
            for place in places {
                self.object(place.variable());
                self.reach(&place.root().ty);
            }
            stmt.clauses().into_iter().for_each(|clause| self.term(&clause.term));
            if let StmtKind::Loop(repeated) = &stmt.kind {
                repeated
                    .assigns
                    .iter()
                    .flat_map(|it| &it.locations)
                    .for_each(|it| self.locations(it));
            }
        }
    }

    /// Adds what those found so far point to at first.
    fn close(&mut self) {
        let mut pending = Vec::from_iter(self.found.statics.iter().copied());
        while let Some(id) = pending.pop() {
            for (_, value) in &self.layout.program[id].initial {
                if let Constant::Address(target, _) | Constant::After(target, _) = *value
                    && self.found.statics.insert(target)
                {
                    pending.push(target);
                }
            }
        }
    }
}

/// By function.
pub fn mentions(layout: &Layout, calls: &CallGraph, added: &Added) -> Vec<Mentions> {
    let (program, mut everywhere) =
        (layout.program, Collector { layout, found: Mentions::default() });
    let logic = program.logic_functions.iter().filter_map(|function| function.body.as_ref());
    let invariants = program.invariants.iter().map(|it| &it.clause.term);
    logic
        .chain(invariants)
        .chain(program.facts.iter().map(|it| &it.clause.term))
        .for_each(|it| everywhere.term(it));
    everywhere.found.uses_memory = false;

    let mut all = vec![Mentions::default(); program.functions.len()];
    for id in calls.components().iter().flatten().copied() {
        let mut collector = Collector { layout, found: everywhere.found.clone() };
        collector.contract(&program[id]);
        collector.body(&program[id]);
        for &callee in calls.callees(id) {
            if is_inlined(program, calls, callee) {
                collector.add(&all[callee.index()])
            } else {
                collector.contract(&program[callee]);
                collector.found.receives_pointers |= added.described(callee).is_none();
            }
        }
        collector.close();
        let is_first = program[id].name == "main" && !calls.is_called(id);
        let given = program[id].parameters.iter().filter(|_| !is_inlined(program, calls, id));
        let is_given = |id: &&VarId| !is_first || program[**id].storage == c::Storage::External;
        let mut given = given.chain(collector.found.statics.iter().filter(is_given));
        let has_pointer =
            |id: &VarId| layout.scalars(&program[*id].ty).iter().any(|it| it.pointee().is_some());
        collector.found.receives_pointers |= given.any(has_pointer);
        all[id.index()] = collector.found;
    }
    all
}
