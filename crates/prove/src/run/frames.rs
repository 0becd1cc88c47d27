//! `Assigns`: forgetting what a frame lists, and checking that nothing else changed.

use abs::program::{AssignedKind, Frame, Place, Type};
use smt::{Op, Substitution, Term};

use super::{Run, Slot};
use crate::logic::{Logic, Scene};
use crate::outcome::Reason;

/// A frame, read in some state.
pub struct Allowed {
    whole: Vec<Place>,
    cells: Vec<Cells>,
    keys: Vec<Keys>,
}

/// Those keys of a map that meet `condition`.
struct Keys {
    slot: usize,
    key: Term,
    condition: Term,
}

/// Those keys `cell` of the inner map at `block` that meet `condition`.
struct Cells {
    slot: usize,
    block: Term,
    cell: Term,
    condition: Term,
}

/// The state that a frame compares with. A method's frame leaves out the locals.
pub struct Before {
    pub locals: Vec<Option<Term>>,
    pub fields: Vec<Term>,
}

pub fn allowed(logic: &mut Logic, frame: &Frame, scene: &Scene) -> Allowed {
    let (mut whole, mut cells, mut keys) = (Vec::new(), Vec::new(), Vec::new());
    let refuse = |logic: &mut Logic, span| {
        let why = "`Assigns` needs a map that only `put`, `removeKey` and `lookupDefault` use";
        logic.obstruct(span, Reason::Limit(why.into()));
    };
    for target in &frame.targets {
        match &target.kind {
            AssignedKind::Whole(place) => whole.push(*place),
            AssignedKind::Keys { map, key: binder, condition } => {
                let sort = logic.sort(&logic.analysis.program[*map].ty);
                let Some((key, _)) = logic.terms.array_parts(sort) else {
                    refuse(logic, target.span);
                    continue;
                };
                let key = logic.terms.variable(&binder.name, key);
                logic.bound.insert(binder.id, key);
                let (slot, condition) = (logic.analysis.slot(*map), logic.eval(condition, scene));
                keys.push(Keys { slot, key, condition });
            }
            AssignedKind::Cells { map, block, cell: binder, condition } => {
                let sort = logic.sort(&logic.analysis.program[*map].ty);
                let inner = logic
                    .terms
                    .array_parts(sort)
                    .and_then(|(_, inner)| logic.terms.array_parts(inner));
                let Some((key, _)) = inner else {
                    refuse(logic, target.span);
                    continue;
                };
                let cell = logic.terms.variable(&binder.name, key);
                logic.bound.insert(binder.id, cell);
                let (block, condition) = (logic.eval(block, scene), logic.eval(condition, scene));
                cells.push(Cells { slot: logic.analysis.slot(*map), block, cell, condition });
            }
        }
    }
    Allowed { whole, cells, keys }
}

impl Run<'_> {
    /// The variables that a frame names, in whole or in part.
    pub(super) fn listed(&self, frame: &Frame) -> Vec<Slot> {
        let slots = frame.targets.iter().map(|target| match target.kind {
            AssignedKind::Whole(place) => self.slot(place),
            AssignedKind::Keys { map, .. } | AssignedKind::Cells { map, .. } => {
                self.slot(Place::Field(map))
            }
        });
        slots.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// Forgets what a callee may assign. Returns the values made up.
    pub(super) fn forget_allowed(&mut self, allowed: &Allowed) -> Vec<Term> {
        let mut made_up = Vec::new();
        allowed.keys.iter().for_each(|keys| self.forget_keys(keys, None));
        for cells in &allowed.cells {
            made_up.extend(self.forget_cells(cells, None));
        }
        let fields = allowed.whole.iter().filter(|place| matches!(place, Place::Field(_)));
        let slots: Vec<_> = fields.map(|&place| self.slot(place)).collect();
        made_up.extend(self.forget_for_good(&slots));
        made_up
    }

    /// Forgets variables at a definite time, so that what is made later is not in them.
    pub(super) fn forget_for_good(&mut self, slots: &[Slot]) -> Vec<Term> {
        let made_up = self.forget(slots);
        self.remember_maps(slots);
        made_up
    }

    pub(super) fn remember_maps(&mut self, slots: &[Slot]) {
        for &slot in slots {
            if let Slot::Field(index) = slot
                && self
                    .logic
                    .terms
                    .array_parts(self.logic.terms.sort(self.state.fields[index]))
                    .is_some()
            {
                self.objects.past_maps.push((index, self.state.fields[index]));
            }
        }
    }

    /// The keys take their values from the map `source`, or else any.
    fn forget_keys(&mut self, keys: &Keys, source: Option<Term>) {
        let (name, terms) = (self.field_names[keys.slot].clone(), &mut self.logic.terms);
        let (name, before) =
            (name.rsplit('.').next().unwrap_or_default(), self.state.fields[keys.slot]);
        let source = source.unwrap_or_else(|| terms.symbol(name, terms.sort(before)));
        let [new, old] = [source, before].map(|it| terms.select(it, keys.key));
        let value = terms.ite(keys.condition, new, old);
        self.state.fields[keys.slot] = terms.lambda(keys.key, value);
    }

    /// The cells take their values from the map `source`, or else any. Returns a single cell's.
    fn forget_cells(&mut self, cells: &Cells, source: Option<Term>) -> Option<Term> {
        let (name, terms) = (self.field_names[cells.slot].clone(), &mut self.logic.terms);
        let name = name.rsplit('.').next().unwrap_or_default();
        let map = self.state.fields[cells.slot];
        let before = terms.select(map, cells.block);
        let (_, element) = terms.array_parts(terms.sort(before))?;
        let (after, made_up) = match (source, terms.solve(cells.condition, cells.cell)) {
            (None, Some(only)) => {
                let value = terms.fresh(name, element);
                (terms.store(before, only, value), Some(value))
            }
            _ => {
                let source = match source {
                    Some(source) => terms.select(source, cells.block),
                    None => terms.symbol(name, terms.sort(before)),
                };
                let [new, old] = [source, before].map(|it| terms.select(it, cells.cell));
                let value = terms.ite(cells.condition, new, old);
                (terms.lambda(cells.cell, value), None)
            }
        };
        self.state.fields[cells.slot] = terms.store(map, cells.block, after);
        made_up
    }

    /// Forgets what a loop may assign. Its frame is read at the head, and so may read what it assigns.
    pub(super) fn forget_at_head(&mut self, frame: &Frame) -> Vec<Term> {
        let whole = frame.targets.iter().filter_map(|target| match target.kind {
            AssignedKind::Whole(place) => Some(self.slot(place)),
            AssignedKind::Keys { .. } | AssignedKind::Cells { .. } => None,
        });
        let whole: Vec<_> = whole.collect();
        let mut made_up = self.forget_for_good(&whole);
        let mut maps = self.listed(frame);
        maps.retain(|slot| !whole.contains(slot));
        let before = self.state.fields.clone();
        let heads = self.forget(&maps);
        let (logic, scene) = self.here();
        let Allowed { mut cells, mut keys, .. } = allowed(logic, frame, &scene);
        keys.retain(|keys| maps.contains(&Slot::Field(keys.slot)));
        cells.retain(|cells| maps.contains(&Slot::Field(cells.slot)));
        let at_head = std::mem::replace(&mut self.state.fields, before);

        let roots: Vec<_> = cells.iter().flat_map(|it| [it.block, it.condition]).collect();
        let terms = &self.logic.terms;
        let mut reads = terms.subterms(&roots);
        reads.retain(|&it| {
            let is_cell = *terms.op(it) == Op::Select && !terms.is_array(it);
            is_cell && terms.is_closed(it) && terms.mentions(it, &heads)
        });
        keys.iter().for_each(|keys| self.forget_keys(keys, Some(at_head[keys.slot])));
        for cells in &cells {
            made_up
                .extend(self.forget_cells(cells, (!reads.is_empty()).then(|| at_head[cells.slot])));
        }
        // The true map at the head equals the one just built from it, so both give the same reads.
        let built = maps.iter().filter_map(|&slot| self.state.get(slot));
        let mut substitution = Substitution::new(heads.into_iter().zip(built));
        for &read in &reads {
            let rebuilt = substitution.apply(self.terms(), read);
            let agrees = self.terms().equal(read, rebuilt);
            self.learn(agrees);
        }
        // The facts just learnt name these values, so they must stay.
        if reads.is_empty() { made_up } else { Vec::new() }
    }

    /// That the state differs from `before` only where it may. Maps are compared at any one key.
    pub(super) fn unchanged(&mut self, allowed: &Allowed, before: &Before) -> Term {
        let exempt: Vec<_> = allowed.whole.iter().map(|&place| self.slot(place)).collect();
        let locals = before.locals.iter().enumerate().map(|(at, value)| (Slot::Local(at), *value));
        let fields =
            before.fields.iter().enumerate().map(|(at, value)| (Slot::Field(at), Some(*value)));
        let (terms, mut claims) = (&mut self.logic.terms, Vec::new());
        for (slot, old) in locals.chain(fields).filter(|(slot, _)| !exempt.contains(slot)) {
            let Some((mut old, mut new)) =
                old.zip(self.state.get(slot)).filter(|(old, new)| old != new)
            else {
                continue;
            };
            let mut keys = Vec::new();
            while let Some((key, _)) = terms.array_parts(terms.sort(old)) {
                let key = terms.fresh(if keys.is_empty() { "block" } else { "cell" }, key);
                (old, new) = (terms.select(old, key), terms.select(new, key));
                keys.push(key);
            }
            let mut excuses = vec![terms.equal(old, new)];
            for cells in allowed.cells.iter().filter(|cells| Slot::Field(cells.slot) == slot) {
                let is_cell =
                    Substitution::new([(cells.cell, keys[1])]).apply(terms, cells.condition);
                let is_block = terms.equal(keys[0], cells.block);
                excuses.push(terms.and([is_block, is_cell]));
            }
            for listed in allowed.keys.iter().filter(|listed| Slot::Field(listed.slot) == slot) {
                excuses.push(
                    Substitution::new([(listed.key, keys[0])]).apply(terms, listed.condition),
                );
            }
            claims.push(terms.or(excuses));
        }
        terms.and(claims)
    }

    /// The keys of a map of `Global` that are made of nothing but this object.
    pub(super) fn keys_of(&mut self, slot: usize, object: Term) -> Vec<Term> {
        let (program, key) = (self.program(), &self.field_types[slot].args()[0]);
        let Type::Data(data, _) = key else { return Vec::new() };
        let sort = self.logic.sort(key);
        let constructors = program[*data].constructors.iter().copied();
        let holders =
            constructors.filter(|&id| matches!(program[id].args[..], [Type::Reference(_)]));
        holders.map(|id| self.logic.construct(id, sort, &[object], program[id].span)).collect()
    }

    /// A key made of a new object is in no map from before.
    pub(super) fn learn_absence(&mut self, object: Term) {
        for (slot, map) in self.objects.past_maps.clone() {
            for key in self.keys_of(slot, object) {
                let absent = self.logic.absent(self.field_types[slot], key);
                let found = self.terms().select(map, key);
                let is_absent = self.terms().equal(found, absent);
                self.learn(is_absent);
                self.logic.absences.insert((map, key));
            }
        }
    }

    /// Gives the maps what they held in `before`, at the keys that are made of new objects.
    pub(super) fn undo_new_keys(&mut self, before: &[Term]) {
        let program = self.program();
        let bare =
            self.objects.classes.iter().filter(|&(_, &class)| program[class].fields.is_empty());
        let objects: std::collections::BTreeSet<_> = bare.map(|(&object, _)| object).collect();
        for (slot, &old) in before.iter().enumerate() {
            if !self.logic.terms.is_array(old) || self.state.fields[slot] == old {
                continue;
            }
            for &object in &objects {
                for key in self.keys_of(slot, object) {
                    let (terms, map) = (&mut self.logic.terms, &mut self.state.fields[slot]);
                    let held = terms.select(old, key);
                    *map = terms.store(*map, key, held);
                }
            }
        }
    }
}
