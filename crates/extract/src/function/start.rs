//! What a unit knows as it starts.

use c::{IntType, State, Storage, Term, Type, VarId};

use super::Body;
use crate::Assumption;
use crate::analysis::layout::{Home, Slot, c_type};
use crate::analysis::{all_terms, contract_clauses};
use crate::build::*;
use crate::cells::block_of;
use crate::spec::{Setting, Spec};
use crate::spec::{presumed, promises_values};
use crate::values;
use crate::values::read;
use c::TermKind;

impl Body<'_> {
    pub(super) fn assume_start(&mut self) {
        let (cx, function, mentions) = (self.cx, &self.cx.program[self.id], self.mentions);
        let (mut in_range, mut are_set) = (Vec::new(), Vec::new());
        for &id in &function.parameters {
            let [(_, fit), (_, is_set)] = cx.received(self.locals.value(id), &cx.program[id].ty);
            in_range.push(fit);
            are_set.push(is_set);
        }
        let statics = || mentions.statics.iter().copied();
        for id in statics() {
            let value = self.spec(|spec| spec.static_scalar(id, State::Here));
            in_range.extend(value.and_then(|it| values::in_range(&cx.program[id].ty, it)));
        }
        self.code.assume(Assumption::ValuesFit, and(in_range));

        let is_first = function.name == "main" && !cx.calls.is_called(self.id);
        if mentions.uses_memory {
            // A probe stands for a place in the midst of a run, and is made only where none puns.
            if cx.claims.probed_by(self.id).is_none() {
                self.code.state(Assumption::NoAliasAcrossTypes, boolean(true));
                self.assume_values(are_set, is_first);
            }
            if cx.program.first_restrict.is_some() {
                self.code.state(Assumption::Restrict, boolean(true));
            }
            if cx.program.variables.iter().any(|it| it.is_volatile && it.address_taken) {
                self.code.state(Assumption::VolatileStays, boolean(true));
            }
        }
        for id in statics().filter(|&id| cx.program[id].storage == Storage::External) {
            self.code.state(Assumption::External(cx.program[id].name.clone()), boolean(true));
        }
        if cx.layout.has(&Slot::Rights) {
            let null =
                mentions.uses_memory.then(|| self.spec(|spec| spec.null_is_dead(State::Here)));
            let alive = self.spec(|spec| spec.have_rights(statics(), State::Here));
            self.code.assume(Assumption::StaticObjects, and(null.into_iter().chain([alive])));
            self.assume_received_pointers(is_first);
            if cx.assumes_whole_blocks {
                self.code.state(Assumption::WholeBlocks, boolean(true));
            }
        }
        self.assume_constants();
        if is_first {
            let variables = statics().filter(|&id| !cx.program[id].is_const);
            let initial = self.spec(|spec| spec.have_initial_values(variables, State::Here));
            self.code.assume(Assumption::InitialValues, initial);
            self.assume_arguments();
        }
        // The parameters have not changed yet, and so are read as a contract reads them.
        let mut spec = Spec::new(cx, &self.locals, Setting::Contract);
        let requires = function.contract.iter().flat_map(|it| &it.default.requires);
        let facts = facts_of_reads(&mut spec, requires.map(|clause| &clause.term));
        self.code.assume(Assumption::ValuesFit, facts);

        let behaviors = function.contract.iter().flat_map(|it| it.all_behaviors());
        let invariants = cx.program.invariants.iter().map(|it| &it.clause).filter(|_| !is_first);
        let given = behaviors.flat_map(|it| &it.requires).chain(invariants);
        if spec.any_is_strict(given) {
            self.code.state(Assumption::StrictComparisons, boolean(true));
        }
    }

    /// Of those parameters of `main` that it reads.
    fn assume_arguments(&mut self) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        let [count, vector, ..] = function.parameters[..] else { return };
        let text = Type::Int(IntType::Char).pointer_to();
        if cx.program[count].ty != Type::INT || cx.program[vector].ty.pointee() != Some(&text) {
            return;
        }
        let code = || function.body.iter().flat_map(c::Block::walk_expressions);
        let is_read = |id| code().any(|it| it.place().and_then(c::Place::variable) == Some(id));
        if is_read(count) || is_read(vector) {
            self.code.assume(Assumption::ProgramName, less(int(0), self.locals.value(count)));
        }
        if is_read(vector) {
            let given = Spec::new(cx, &self.locals, Setting::Contract).are_arguments(count, vector);
            self.code.assume(Assumption::Arguments, given);
        }
    }

    /// That what the unit receives has values. `are_set` says so of the parameters.
    fn assume_values(&mut self, mut are_set: Vec<Expr>, is_first: bool) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        let is_blank = |block| call("is_blank", [cx.shared(&Slot::Blank), block]);
        if cx.layout.tracks_unset() {
            let stored =
                self.mentions.statics.iter().filter(|&&id| cx.layout.home(id) == Home::Memory);
            let statics = stored.map(|&id| not(is_blank(block_of(cx.static_address(id)))));
            self.code.assume(Assumption::StaticObjects, and(statics));
            are_set.push(match cx.calls.is_called(self.id) && promises_values(function) {
                true => Spec::new(cx, &self.locals, Setting::Contract).receives_values(self.id),
                false => forall(param(ty("Block"), "cell"), not(is_blank(var("cell")))),
            });
        }
        let reads_struct = function.parameters.iter().any(|&id| !cx.program[id].ty.is_scalar());
        let mut clauses = function
            .contract
            .iter()
            .flat_map(contract_clauses)
            .chain(function.body.iter().flat_map(c::Block::walk).flat_map(c::Stmt::clauses));
        let asks = |it: &Term| matches!(it.kind, TermKind::Initialized(..) | TermKind::Call { .. });
        let may_ask = !cx.layout.tracks_unset()
            && all_terms(cx.program)
                .flat_map(Term::walk)
                .any(|it| matches!(it.kind, TermKind::Initialized(..)))
            && clauses.any(|clause| clause.term.walk().any(asks));
        let reads =
            !cx.effects[self.id.index()].reads.is_empty() && self.mentions.receives_pointers;
        let may_presume = match cx.calls.is_called(self.id) {
            true => !promises_values(function),
            false => !is_first && self.mentions.receives_pointers,
        };
        if reads || reads_struct || may_ask && !is_first {
            self.code.state(Assumption::Initialised, and(are_set));
        } else if may_presume {
            self.code.assume(Assumption::Presumed, presumed(and(are_set)));
        }
    }

    fn assume_received_pointers(&mut self, is_first: bool) {
        let (cx, parameters) = (self.cx, &self.cx.program[self.id].parameters);
        let (mut usable, mut well_formed) = (Vec::new(), Vec::new());
        for &id in parameters {
            let (of, value) = (&cx.program[id].ty, self.locals.value(id));
            let Some(target) = of.pointee() else { continue };
            let with_rights = |function| call(function, [cx.shared(&Slot::Rights), value.clone()]);
            usable.extend(cx.dangling.anywhere(of).then(|| with_rights("usable")));
            if cx.shapes.may_be_shared(target) {
                let is_literal = call("is_literal", [block_of(value.clone())]);
                well_formed.push(implies(is_literal, less(with_rights("access"), int(2))));
            }
            well_formed.extend(cx.is_real(of, value.clone()));
            // No array has more bytes than a difference of pointers can count.
            let is_string = self.mentions.measures_strings && *target == Type::Int(IntType::Char);
            let most = int(IntType::Long.max());
            well_formed.extend(is_string.then(|| at_most(call("len", [value.clone()]), most)));
        }
        self.code.assume(Assumption::ValuesFit, and(well_formed));
        let is_shared = |&&id: &&VarId| match is_first {
            true => cx.program[id].storage == Storage::External,
            false => !cx.program[id].is_const,
        };
        let shared = self.mentions.statics.iter().filter(is_shared);
        let mut received = parameters.iter().filter(|_| !is_first).chain(shared);
        let has_pointer = |of| {
            cx.layout
                .scalars(of)
                .iter()
                .filter_map(Type::pointee)
                .any(|it| it.as_function().is_none())
        };
        if received.any(|&id| has_pointer(&cx.program[id].ty)) {
            usable.extend(cx.layout.slots.keys().filter_map(|slot| self.holds_usable(slot)));
            self.code.state(Assumption::NoDangling, and(usable));
            if self.mentions.uses_union {
                self.code.state(Assumption::OutsideUnions, boolean(true));
            }
        }
    }

    /// That no pointer in a field dangles, if reading one is checked.
    fn holds_usable(&self, slot: &Slot) -> Option<Expr> {
        let cx = self.cx;
        let usable = |pointer| call("usable", [cx.shared(&Slot::Rights), pointer]);
        match slot {
            Slot::Variable(id) if cx.dangling.when_stored(self.id, &cx.program[*id].ty) => {
                Some(usable(cx.shared(slot)))
            }
            Slot::Memory(of) if cx.dangling.when_stored(self.id, of) => {
                let any = read(cx.shared(slot), of, var("cell"));
                Some(forall(param(ty("Ptr"), "cell"), usable(any)))
            }
            Slot::Variable(_) | Slot::Memory(_) | Slot::Stream(_) => None,
            Slot::Rights | Slot::Blank | Slot::Written => None,
        }
    }

    pub(super) fn assume_constants(&mut self) {
        let (program, statics) = (self.cx.program, self.mentions.statics.iter().copied());
        let constants = statics.filter(|&id| program[id].is_const);
        let kept = self.spec(|spec| spec.have_initial_values(constants, State::Here));
        self.code.assume(Assumption::StaticObjects, kept);
    }

    pub(super) fn assume_reads_fit<'t>(&mut self, terms: impl Iterator<Item = &'t Term>) {
        let labels = self.labels.clone();
        let facts = self.spec(|spec| facts_of_reads(spec, terms));
        if as_bool(&facts).is_some() {
            self.labels = labels;
        }
        self.code.assume(Assumption::ValuesFit, facts);
    }
}

/// Code learns the range of what it reads. A claim may need that of what only it reads, where the
/// range is narrow enough to matter, and that the pointers which it names are real.
fn facts_of_reads<'t>(spec: &mut Spec, terms: impl Iterator<Item = &'t Term>) -> Expr {
    let (cx, mut pointers) = (spec.cx, Vec::new());
    for term in terms {
        spec.term(term);
        let named = term.walk().filter(|it| it.place().is_some_and(|it| it.variable().is_some()));
        let typed = named.filter_map(|it| Some((c_type(&it.ty)?, it)));
        pointers.extend(typed.filter(|(of, _)| cx.quantification.tested.contains(of)));
    }
    let mut facts = std::mem::take(&mut spec.uses.ranges);
    facts.extend(pointers.into_iter().filter_map(|(of, it)| cx.is_real(of, spec.term(it))));
    facts.dedup();
    and(facts)
}
