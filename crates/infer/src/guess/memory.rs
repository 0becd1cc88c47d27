//! Which cells can be reached and have values, and where strings end. Each guess is read off a store.

use std::collections::BTreeSet;

use c::plain::Stepping;
use c::{
    BinaryOp, BoundId, CompareOp, ExprKind, Indices, Locations, Program, Quantifier, State,
    StmtKind, Term, TermKind, TermPlaceKind, Type, Update, VarId,
};

use super::keys::bounds;
use super::{Candidate, Clues, guards};
use crate::sites::{Quantity, Site, Store};
use crate::terms::build::*;
use crate::terms::memory::*;
use crate::terms::rewrite::{assigned, is_cell, replaced, terms_of, variables};

/// The cases in which one object may have a value.
const MOST_CASES: usize = 12;

fn allocates(value: &c::Expr) -> bool {
    value.walk().any(|it| {
        matches!(it.kind, ExprKind::Builtin(c::Builtin::Library(it), _) if it.effects().allocates)
    })
}

/// Whether some cell in memory may lack a value, or an annotation asks.
fn has_blank_cells(program: &Program) -> bool {
    let bodies = || program.functions.iter().flat_map(|it| &it.body);
    let is_blank = |stmt: &c::Stmt| matches!(stmt.kind, StmtKind::Declare(id, None) if program[id].address_taken || !program[id].ty.is_scalar());
    let contracts = program.functions.iter().flat_map(|it| &it.contract);
    let promised = contracts.flat_map(|it| it.all_behaviors()).flat_map(|it| &it.ensures);
    let stated = promised.chain(bodies().flat_map(c::Block::walk).flat_map(c::Stmt::clauses));
    bodies().flat_map(c::Block::walk).any(is_blank)
        || bodies().flat_map(c::Block::walk).flat_map(c::Stmt::expressions).any(allocates)
        || stated
            .flat_map(|it| it.term.walk())
            .any(|it| matches!(it.kind, TermKind::Initialized(..)))
}

pub fn invariants(site: &Site, clues: &Clues) -> Vec<Candidate> {
    let mut guesser = Guesser { site, index: clues.index, found: Vec::new() };
    for &id in clues.unset.iter().filter(|&&id| site.changes(id)) {
        guesser.set_late(id, clues.keys.variables.contains(&id));
    }
    if has_blank_cells(site.program) {
        site.stores.iter().filter(|it| !it.is_text).for_each(|it| guesser.filled(it));
    }
    site.stores.iter().for_each(|it| guesser.rows_of_text(it));
    for (text, _) in site.texts().into_iter().filter(|it| it.1) {
        guesser.edited(&text);
    }
    let holds_keys = |it: &&Store| !it.is_text && clues.keys.cells.contains(&it.object.ty);
    site.stores.iter().filter(holds_keys).for_each(|it| guesser.bounded(it));
    site.stores.iter().for_each(|it| guesser.rows_on_the_heap(it));
    for (id, _) in
        site.code.iter().filter_map(|it| c::plain::assignment(it)).filter(|it| allocates(it.1))
    {
        guesser
            .owns(&variable(site.program, id, State::Here))
            .into_iter()
            .for_each(|it| guesser.add(it));
    }
    guesser.found
}

struct Guesser<'a> {
    site: &'a Site<'a>,
    index: BoundId,
    found: Vec<Candidate>,
}

impl Guesser<'_> {
    fn add(&mut self, term: Term) {
        self.found.push(Candidate { term, needless_if: None });
    }

    /// A fact that comes true in some round, and then stays so.
    fn in_cases(&mut self, fact: Term) {
        let site = self.site;
        let moves = |guard: &Term| variables(guard).any(|id| site.changes(id));
        let cases = guards(site).into_iter().map(|it| site.term(&it)).filter(moves);
        self.found.extend(cases.take(MOST_CASES).map(|case| Candidate {
            term: implies(case, fact.clone()),
            needless_if: Some(fact.clone()),
        }));
    }

    /// A variable that may have no value as the loop starts.
    fn set_late(&mut self, id: VarId, is_key: bool) {
        let object = place(TermPlaceKind::Variable(id), &self.site.program[id].ty);
        let is_set = initialized(only(&object), State::Here);
        self.in_cases(is_set.clone());
        let facts = if is_key { bounds(self.site, &read(object, State::Here)) } else { Vec::new() };
        self.found.extend(facts.into_iter().map(|fact| Candidate {
            term: implies(is_set.clone(), fact),
            needless_if: Some(is_set.clone()),
        }));
    }

    /// The values in the cells that are filled, or that are only moved about.
    fn bounded(&mut self, store: &Store) {
        let (site, cell) = (self.site, read(store.object.clone(), State::Here));
        let is_index = |id: &VarId| site.program[*id].ty.as_int().is_some();
        let Some(id) = cell.walk().filter_map(as_variable).find(is_index) else { return };
        let counter = variable(site.program, id, State::Here);
        let each = replaced(&cell, |it| match &it.kind {
            TermKind::PointerAdd(base, index) if variables(index).any(|it| it == id) => {
                Some(pointer_add((**base).clone(), bound(self.index)))
            }
            _ => None,
        });
        let mut ranges = self.wholes();
        if !self.movers(&counter, store).is_empty() {
            ranges.splice(0..0, self.passed(&counter, store).into_iter().take(2));
        }
        for (range, fact) in
            ranges.iter().flat_map(|it| bounds(site, &each).into_iter().map(move |fact| (it, fact)))
        {
            self.add(self.for_all(range.clone(), fact));
        }
    }

    /// The ranges that an array may be filled over while the loop runs.
    fn wholes(&self) -> Vec<(Term, Term)> {
        let counts = self.site.quantities.iter().filter(|it| as_variable(&it.term).is_some());
        let limits = super::claims::limits(self.site).into_iter().map(|it| it.1);
        let limits = limits.filter(|it| matches!(it.kind, TermKind::Int(_)));
        let ends = counts
            .map(|it| it.term.clone())
            .chain(limits.flat_map(|it| [shifted(it.clone(), 1), it]));
        let ends = ends.filter(|it| !matches!(&it.kind, TermKind::Int(it) if *it < 2.into()));
        ends.map(|it| (int(0), shifted(it, -1))).collect()
    }

    /// The variables in an index that move from one round to the next.
    fn movers(&self, index: &Term, store: &Store) -> Vec<VarId> {
        let is_swept = |id| store.sweeps.iter().any(|it| it.0 == id);
        if index.walk().any(is_cell) {
            return Vec::new();
        }
        let read = index.walk().filter_map(as_variable);
        read.filter(|&id| self.site.changes(id) && !is_swept(id)).collect()
    }

    /// The index is a member or a cell that counts, such as the size of a stack.
    fn is_count(&self, index: &Term) -> bool {
        let site = self.site;
        let is_part = |at: usize| {
            site.quantities[at].changes && as_variable(&site.quantities[at].term).is_none()
        };
        site.polynomial(index).is_some_and(|it| it.quantities().any(is_part))
    }

    /// The integers that the loop changes.
    fn counters(&self) -> impl Iterator<Item = Term> + use<'_> {
        let changing = self.site.quantities.iter().filter(|it| it.changes);
        changing.filter(|it| as_variable(&it.term).is_some()).map(|it| it.term.clone())
    }

    /// The first and the last value that the index may have had in the rounds that are over.
    fn passed(&self, index: &Term, store: &Store) -> Vec<(Term, Term)> {
        let (site, movers) = (self.site, self.movers(index, store));
        let now =
            store.sweeps.iter().fold(index.clone(), |it, sweep| assigned(&it, sweep.0, &int(0)));
        let start = match now.kind {
            TermKind::PointerDiff(..) => int(0),
            _ => movers.iter().fold(now.clone(), |it, &id| assigned(&it, id, &site.at_start(id))),
        };
        let by = |term: &Term, by| shifted(term.clone(), by);
        let (mut falls, mut rises, mut jumps) = (false, false, false);
        let moves = |it: &&&c::Expr| {
            it.written_place().and_then(c::Place::variable).is_some_and(|id| movers.contains(&id))
        };
        for step in site.code.iter().filter(moves).map(|it| Stepping::of(it).map(|it| it.update)) {
            match step {
                Some(
                    Update::Integer { op: BinaryOp::Sub, .. } | Update::Pointer { subtract: true },
                ) => falls = true,
                Some(_) => rises = true,
                None => jumps = true,
            }
        }
        let is_mirrored = now.walk().any(|it| {
            matches!(&it.kind, TermKind::Binary(BinaryOp::Sub, _, taken) if !self.movers(taken, store).is_empty())
        });
        let (may_rise, may_fall) = (rises || !falls, falls);
        let (may_rise, may_fall) =
            if is_mirrored { (may_fall, may_rise) } else { (may_rise, may_fall) };
        let mut all = Vec::new();
        if may_rise {
            all.extend([(int(0), by(&now, -1)), (start.clone(), by(&now, -1))]);
            all.extend([(int(0), now.clone()), (by(&start, 1), now.clone())]);
        }
        if may_fall {
            all.extend([(by(&now, 1), start.clone()), (now.clone(), by(&start, -1))]);
        }
        if jumps {
            all.extend(self.counters().map(|it| (int(0), shifted(it, -1))));
        }
        all
    }

    /// What the earlier rounds have stored to.
    fn filled(&mut self, store: &Store) {
        let mut set = only(&store.object);
        self.rows_behind_pointers(&set, store);
        let first = |it: &mut Indices| it.terms()[0].clone();
        let indices = Vec::from_iter(indices_of(&mut set).into_iter().map(first));
        let Some(moving) =
            indices.iter().position(|it| self.is_count(it) || !self.movers(it, store).is_empty())
        else {
            let is_fixed =
                set.terms().into_iter().flat_map(variables).all(|id| !self.site.changes(id));
            if is_fixed && store.text().is_none_or(|it| as_variable(it).is_some()) {
                self.in_cases(initialized(set, State::Here));
            }
            return;
        };
        let sweep = |index: &Term| store.sweeps.iter().rfind(|it| as_variable(index) == Some(it.0));
        // Rows and columns are counted from 0 or from 1.
        for least in 0..=i128::from(indices.iter().any(|it| sweep(it).is_some())) {
            for (slot, index) in indices_of(&mut set).into_iter().zip(&indices) {
                if let Some((_, last)) = sweep(index) {
                    *slot = Indices::Range(int(least), last.clone());
                }
            }
            for range in self.passed(&indices[moving], store) {
                let [term, before] = [State::Here, self.site.start()]
                    .map(|state| self.over(set.clone(), moving, range.clone(), state));
                self.found.push(Candidate { term, needless_if: Some(before) });
            }
        }
    }

    /// For `m[i][j]`, where `m[i]` is read from an array of pointers.
    fn rows_behind_pointers(&mut self, set: &Locations, store: &Store) {
        let c::LocationRoot::Pointer(row, Indices::One(column)) = &set.root else { return };
        let is_swept = |id| store.sweeps.iter().any(|it| it.0 == id);
        let moves =
            |&id: &VarId| self.site.changes(id) && !is_swept(id) && as_variable(row).is_none();
        let counter = row.walk().filter_map(as_variable).find(moves);
        let sweep = store.sweeps.iter().rfind(|it| as_variable(column) == Some(it.0));
        if let (Some(id), Some((_, last))) = (counter, sweep) {
            let each = assigned(row, id, &bound(self.index));
            let root = c::LocationRoot::Pointer(each, Indices::Range(int(0), last.clone()));
            let done = (int(0), shifted(variable(self.site.program, id, State::Here), -1));
            self.add(
                self.for_all(done, initialized(Locations { root, ..set.clone() }, State::Here)),
            );
        }
    }

    /// That the set has values, with the range as its index at one place.
    fn over(&self, mut set: Locations, at: usize, (low, high): (Term, Term), state: State) -> Term {
        let slot = indices_of(&mut set).remove(at);
        let counter = as_variable(slot.terms()[0]);
        *slot = Indices::One(bound(self.index));
        let is_named = |id| set.terms().into_iter().flat_map(variables).any(|it| it == id);
        // The length of a row may depend on which it is.
        if let Some(id) = counter.filter(|&id| is_named(id)) {
            terms_of(&mut set)
                .into_iter()
                .for_each(|it| *it = assigned(it, id, &bound(self.index)));
            return self.for_all((low, high), initialized(set, state));
        }
        *indices_of(&mut set).remove(at) = Indices::Range(low, high);
        initialized(set, state)
    }

    fn for_all(&self, (low, high): (Term, Term), body: Term) -> Term {
        let ends = [
            compare(CompareOp::Le, low, bound(self.index)),
            compare(CompareOp::Lt, bound(self.index), shifted(high, 1)),
        ];
        quantified(Quantifier::Forall, self.index, all(ends), body)
    }

    /// An array of strings, or of structs that hold one.
    fn rows_of_text(&mut self, store: &Store) {
        let Some(text) = store.text() else { return };
        let is_row =
            |id: VarId| self.site.program[id].ty.as_int().is_some() && self.site.changes(id);
        let Some(row) = text.walk().filter_map(as_variable).find(|&id| is_row(id)) else { return };
        let each = replaced(text, |it| (as_variable(it) == Some(row)).then(|| bound(self.index)));
        for range in self.passed(&variable(self.site.program, row, State::Here), store) {
            let [term, before] = [State::Here, self.site.start()]
                .map(|state| self.for_all(range.clone(), is_string(&each, state)));
            self.found.push(Candidate { term, needless_if: Some(before) });
        }
        // Rows that are only moved about stay strings up to their count.
        let picks_a_row = |id| {
            let mut rows = self.site.stores.iter().filter_map(Store::text);
            rows.any(|it| variables(it).any(|it| it == id))
        };
        let mut wholes = self.wholes();
        wholes.retain(|it| !variables(&it.1).any(picks_a_row));
        for range in wholes {
            self.add(self.for_all(range, is_string(&each, State::Here)));
        }
    }

    /// That the pointer leads to a block with room for one of the counts.
    fn owns(&self, pointer: &Term) -> Vec<Term> {
        let counts =
            self.wholes().into_iter().filter_map(|(low, high)| has_room(pointer, low, high));
        counts.chain([is_freeable(pointer)]).collect()
    }

    /// An array of pointers, each of which is given a block.
    fn rows_on_the_heap(&mut self, store: &Store) {
        let (site, row) = (self.site, read(store.object.clone(), State::Here));
        let is_counter = |&id: &VarId| site.program[id].ty.as_int().is_some() && site.changes(id);
        let Some(id) = row.walk().filter_map(as_variable).find(is_counter) else { return };
        let done = (int(0), shifted(variable(site.program, id, State::Here), -1));
        if site.code.iter().any(|it| allocates(it)) && target(&row).is_some() {
            for fact in self.owns(&assigned(&row, id, &bound(self.index))) {
                self.add(self.for_all(done.clone(), fact));
            }
        }
    }

    /// A string stays one as long as some zero is left standing.
    fn edited(&mut self, text: &Term) {
        let site = self.site;
        let named = site.quantities.iter().filter(|it| as_variable(&it.term).is_some());
        let mut ends = vec![string_length(text.clone(), site.start())];
        ends.extend(named.map(|it| it.term.clone()));
        ends.extend(lengths(site, text).into_iter().map(|it| int(i128::from(it) - 1)));
        for cell in ends.into_iter().filter_map(|it| pointee(pointer_add(text.clone(), it))) {
            self.add(compare(CompareOp::Eq, read(cell, State::Here), int(0)));
        }
        self.add(is_string(text, State::Here));
        self.in_cases(is_string(text, State::Here));
        let length = string_length(text.clone(), State::Here);
        self.add(compare(CompareOp::Eq, length.clone(), string_length(text.clone(), site.start())));
        let is_index = |it: &&Quantity| {
            it.changes || as_variable(&it.term).is_some_and(|id| site.assigned.contains(&id))
        };
        for index in site.quantities.iter().filter(is_index) {
            self.add(compare(CompareOp::Le, index.term.clone(), length.clone()));
        }
    }
}

/// Of the array, or else of those that the pointer may lead to.
fn lengths(site: &Site, text: &Term) -> BTreeSet<u64> {
    let length = |ty: &Type| match ty {
        Type::Array(element, length) if **element == CHAR => Some(*length),
        _ => None,
    };
    match &text.kind {
        TermKind::Decay(array) => length(&array.ty).into_iter().collect(),
        _ => {
            let named = site.program.variables.iter().filter(|it| !it.is_const && !it.is_literal);
            let named = named.filter(|it| it.storage != c::Storage::StringLiteral);
            named.filter_map(|it| length(&it.ty)).take(3).collect()
        }
    }
}
