//! What a function or a loop may change.

use std::collections::BTreeSet;

use abs::syntax::Annotation;
use c::{Assigns, LocationRoot, State, Type, VarId};
use source::Span;

use super::initialisation::presumed;
use super::{Setting, Spec};
use crate::analysis::effects::Effects;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::paths::AccessPath;
use crate::build::*;
use crate::cells::{Cells, PartOf, Range, block_of, parent_of};
use crate::code::{Mark, chain};

#[derive(Default)]
pub struct Frame {
    /// ABS locals.
    pub locals: BTreeSet<VarId>,
    /// Fields of `Global`, whole.
    pub slots: BTreeSet<Slot>,
    /// Cells of one scalar type.
    cells: Vec<(Type, Target)>,
    /// The types of the elements of new blocks.
    made: BTreeSet<Type>,
    /// What holds of each older block `owner` that may be freed.
    freed: Vec<Expr>,
}

impl Frame {
    pub fn allocates(&self) -> bool {
        !self.made.is_empty()
    }

    pub fn reaches_anywhere(&self) -> bool {
        self.slots.iter().any(|slot| matches!(slot, Slot::Memory(_)))
    }
}

enum Target {
    Cells(Cells),
    /// All of the variable at this address.
    Variable(Expr),
}

impl Target {
    fn holds(&self, cell: Expr) -> Expr {
        match self {
            Target::Cells(cells) => cells.holds(cell),
            Target::Variable(address) => equal(block_of(cell), block_of(address.clone())),
        }
    }

    /// Those of its cells that meet `test`.
    fn assigns(&self, map: Expr, test: Expr) -> [Expr; 3] {
        let (block, condition) = match self {
            Target::Cells(cells) => (cells.block(), cells.holds(var("cell"))),
            Target::Variable(address) => (block_of(address.clone()), boolean(true)),
        };
        [map, block, ranging(vec![param(ty("Ptr"), "cell")], and([condition, test]))]
    }
}

impl Spec<'_> {
    fn add_variable(&mut self, frame: &mut Frame, id: VarId, span: Span) {
        match self.cx.layout.home(id) {
            _ if self.setting == Setting::Contract && !self.cx.program[id].is_static() => {}
            Home::Constant(_) => {}
            Home::Field => frame.slots.extend([Slot::Variable(id)]),
            Home::Local => frame.locals.extend([id]),
            Home::Memory if self.cx.program[id].ty.is_scalar() => {
                frame.cells.push((
                    self.cx.program[id].ty.clone(),
                    Target::Cells(Cells::at(self.variable_address(id, span))),
                ));
            }
            Home::Memory => {
                for scalar in self.cx.layout.scalars(&self.cx.program[id].ty) {
                    frame.cells.push((scalar, Target::Variable(self.variable_address(id, span))));
                }
            }
        }
    }

    fn add_cells(&mut self, frame: &mut Frame, cells: Cells, of: &Type, span: Span) {
        let scalars = self.cx.parts_within(cells, of, &Type::is_scalar, span);
        frame
            .cells
            .extend(scalars.into_iter().map(|(scalar, cells)| (scalar, Target::Cells(cells))));
    }

    pub fn add_stated(&mut self, frame: &mut Frame, assigns: &Assigns) {
        for locations in &assigns.locations {
            match locations.root {
                LocationRoot::Variable(id) if locations.steps.is_empty() => {
                    self.add_variable(frame, id, locations.span)
                }
                LocationRoot::Variable(id)
                    if self.setting == Setting::Contract && !self.cx.program[id].is_static() => {}
                LocationRoot::Variable(_) | LocationRoot::Pointer(..) => {
                    let (cells, of) = self.objects(locations);
                    self.add_cells(frame, cells, of, locations.span);
                    for (cells, of) in self.overlaid(locations) {
                        self.add_cells(frame, cells, &of, locations.span);
                    }
                }
            }
        }
    }

    /// The addresses in `effects` are in terms of the state `start`.
    pub fn add_inferred(&mut self, frame: &mut Frame, effects: &Effects, start: State, span: Span) {
        effects.variables.iter().for_each(|&id| self.add_variable(frame, id, span));
        frame.made.extend(effects.heap.made.iter().cloned());
        for (address, of) in &effects.heap.freed {
            frame.freed.push(match self.cells_at(address, start, span) {
                Some(cells) => equal(var("owner"), cells.block()),
                None => self.cx.may_hold(var("owner"), of),
            });
        }
        for (address, of) in &effects.regions {
            match (address, self.cells_at(address, start, span)) {
                (AccessPath::Address(id), _) => self.add_variable(frame, *id, span),
                (_, Some(cells)) => self.add_cells(frame, cells, of, span),
                (_, None) => {
                    frame.slots.extend(self.cx.layout.scalars(of).into_iter().map(Slot::Memory))
                }
            }
        }
    }

    fn value_at(&mut self, path: &AccessPath, start: State, span: Span) -> Option<Expr> {
        Some(match path {
            AccessPath::Unknown | AccessPath::Fresh | AccessPath::Counted(_) => return None,
            AccessPath::Int(value) => int(*value),
            AccessPath::Sum(one, other) => {
                plus(self.value_at(one, start, span)?, self.value_at(other, start, span)?)
            }
            AccessPath::Value(id) => self.variable(*id, start),
            AccessPath::Load(pointer, of) => {
                let pointer = self.value_at(pointer, start, span)?;
                self.load(pointer, of, start)
            }
            AccessPath::Address(id) => self.variable_address(*id, span),
            AccessPath::Erased(pointer, target) => {
                self.cx.erased(self.value_at(pointer, start, span)?, target)
            }
            AccessPath::Restored(pointer) => parent_of(self.value_at(pointer, start, span)?, 1),
            AccessPath::Shift(..) | AccessPath::Part(..) => {
                self.cells_at(path, start, span)?.only()?
            }
        })
    }

    pub(super) fn cells_at(
        &mut self,
        path: &AccessPath,
        start: State,
        span: Span,
    ) -> Option<Cells> {
        Some(match path {
            AccessPath::Shift(pointer, offset) => {
                let cells = self.cells_at(pointer, start, span)?;
                match **offset {
                    AccessPath::Counted(id) => cells.spread(
                        self.variable(id, start),
                        minus(self.variable(id, State::Here), int(1)),
                    ),
                    AccessPath::Unknown
                    | AccessPath::Fresh
                    | AccessPath::Int(_)
                    | AccessPath::Sum(..)
                    | AccessPath::Value(_)
                    | AccessPath::Load(..)
                    | AccessPath::Address(_)
                    | AccessPath::Erased(..)
                    | AccessPath::Restored(_)
                    | AccessPath::Shift(..)
                    | AccessPath::Part(..) => cells.moved(self.value_at(offset, start, span)),
                }
            }
            AccessPath::Part(pointer, part) => {
                let length = self.value_at(&part.length, start, span)?;
                let part = PartOf { number: part.number, length };
                self.cells_at(pointer, start, span)?.enter(part, Range::first())
            }
            AccessPath::Unknown
            | AccessPath::Fresh
            | AccessPath::Int(_)
            | AccessPath::Sum(..)
            | AccessPath::Value(_)
            | AccessPath::Counted(_)
            | AccessPath::Load(..)
            | AccessPath::Erased(..)
            | AccessPath::Restored(_)
            | AccessPath::Address(_) => Cells::at(self.value_at(path, start, span)?),
        })
    }

    /// One for each thing listed and each of `others`, or `Assigns()`. A cell that has a value in
    /// the state `start` keeps one.
    pub fn assigns(
        &mut self,
        frame: &Frame,
        others: Vec<Expr>,
        (start, mark): (State, Mark),
    ) -> Vec<Annotation> {
        let cx = self.cx;
        let locals = frame.locals.iter().map(|&id| self.locals.value(id));
        let mut all: Vec<_> = others
            .into_iter()
            .chain(locals)
            .chain(frame.slots.iter().map(|slot| cx.shared(slot)))
            .map(|it| chain("Assigns", [it], mark))
            .collect();
        for (scalar, target) in &frame.cells {
            let slots = [Slot::Memory(scalar.clone()), Slot::Written];
            for slot in slots.iter().filter(|it| cx.layout.has(it) && !frame.slots.contains(it)) {
                let test = match *slot == Slot::Written {
                    true => not(self.is_initialised(var("cell"), start)),
                    false => boolean(true),
                };
                let annotation = chain("Assigns", target.assigns(cx.shared(slot), test), mark);
                all.extend(
                    (!all.iter().rev().take(8).any(|it| *it == annotation)).then_some(annotation),
                );
            }
        }
        all.extend(self.heap_assigns(frame, (start, mark)));
        if all.is_empty() { vec![chain("Assigns", [], mark)] } else { all }
    }

    /// All may change of a block that is not yet allocated, and the rights to one that is freed.
    fn heap_assigns(&mut self, frame: &Frame, (start, mark): (State, Mark)) -> Vec<Annotation> {
        let cx = self.cx;
        let is_new = self.may_be_made(frame, var("owner"), start);
        let is_freed = and([call("is_heap", [var("owner")]), or(frame.freed.iter().cloned())]);
        let scalars = BTreeSet::from_iter(frame.made.iter().flat_map(|of| cx.layout.scalars(of)));
        let contents = scalars.into_iter().map(Slot::Memory).chain([Slot::Blank, Slot::Written]);
        let changes = contents.map(|slot| (slot, is_new.clone()));
        let changes = changes.chain([(Slot::Rights, or([is_new.clone(), is_freed]))]);
        let changes = changes.filter(|(slot, blocks)| {
            cx.layout.has(slot) && !frame.slots.contains(slot) && as_bool(blocks) != Some(false)
        });
        let assigns = |(slot, blocks)| {
            chain(
                "Assigns",
                [cx.shared(&slot), ranging(vec![param(ty("Block"), "owner")], blocks)],
                mark,
            )
        };
        changes.map(assigns).collect()
    }

    fn may_be_made(&mut self, frame: &Frame, block: Expr, start: State) -> Expr {
        if frame.made.is_empty() { boolean(false) } else { self.is_unallocated(block, start) }
    }

    /// The blocks that a loop lists take the place of those that it was seen to free.
    pub fn free_only(&mut self, frame: &mut Frame, listed: &c::Pointers) {
        let blocks = listed.pointers.iter().map(|it| equal(var("owner"), block_of(self.term(it))));
        frame.freed = blocks.collect();
    }

    /// Where any cell may be written, so may any mark. Returns that no cell has lost its value.
    pub fn forget_marks(&mut self, frame: &mut Frame, start: State) -> Option<Expr> {
        if !frame.reaches_anywhere()
            || !self.cx.layout.tracks_unset()
            || !frame.slots.insert(Slot::Written)
        {
            return None;
        }
        let [was_set, is_set] =
            [start, State::Here].map(|state| self.is_initialised(var("cell"), state));
        let is_new = self.may_be_made(frame, block_of(var("cell")), start);
        Some(forall(param(ty("Ptr"), "cell"), implies(was_set, or([is_set, is_new]))))
    }

    /// That the listed cells have values, if that is presumed. Annotations are silent on it.
    pub fn assigned_are_set(&mut self, frame: &Frame) -> Expr {
        let targets = frame.cells.iter().filter(|_| self.cx.layout.tracks_unset());
        let claims: Vec<_> = targets.map(|(_, target)| target).collect();
        presumed(and(claims.into_iter().map(|target| match target {
            Target::Cells(cells) => {
                self.each(cells, |spec, cell| spec.is_initialised(cell, State::Here))
            }
            Target::Variable(_) => {
                let is_set = self.is_initialised(var("cell"), State::Here);
                forall(param(ty("Ptr"), "cell"), implies(target.holds(var("cell")), is_set))
            }
        })))
    }

    /// The same of the blocks that are new since the state `start`.
    pub fn new_blocks_are_set(&mut self, start: State) -> Expr {
        if !self.cx.layout.tracks_unset() {
            return boolean(true);
        }
        let is_new = self.is_unallocated(block_of(var("cell")), start);
        let is_set = self.is_initialised(var("cell"), State::Here);
        presumed(forall(param(ty("Ptr"), "cell"), implies(is_new, is_set)))
    }

    /// That of all which `outer` lists, only what `inner` does has changed since the function started.
    pub(super) fn only_changes(&mut self, inner: &Frame, outer: &Frame) -> Expr {
        let maps = outer.cells.iter().map(|(scalar, _)| Slot::Memory(scalar.clone()));
        let slots: BTreeSet<_> = outer
            .slots
            .iter()
            .cloned()
            .chain(maps)
            .filter(|it| !inner.slots.contains(it))
            .collect();
        and(slots.into_iter().map(|slot| {
            let Slot::Memory(scalar) = &slot else {
                return equal(self.slot(slot.clone(), State::Here), self.slot(slot, State::Pre));
            };
            let listed = inner
                .cells
                .iter()
                .filter(|(it, _)| it == scalar)
                .map(|(_, target)| target.holds(var("cell")));
            let is_kept = equal(
                self.load(var("cell"), scalar, State::Here),
                self.load(var("cell"), scalar, State::Pre),
            );
            let is_new = self.may_be_made(outer, block_of(var("cell")), State::Pre);
            forall(param(ty("Ptr"), "cell"), or(listed.chain([is_kept, is_new])))
        }))
    }
}
