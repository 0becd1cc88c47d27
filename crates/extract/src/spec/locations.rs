//! Sets of objects: `\valid`, `\separated` and `\initialized`.

use c::{Indices, LocationRoot, LocationStep, Locations, State, Type, VarId};

use super::Spec;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::{lengths, unions};
use crate::build::*;
use crate::cells::{Cells, PartOf, Range};

impl Spec<'_> {
    fn range(&mut self, indices: &Indices) -> Range {
        match indices {
            Indices::One(index) => Range::One(self.term(index)),
            Indices::Range(low, high) => Range::Between(self.term(low), self.term(high)),
        }
    }

    /// The variable that the set is, if that is not in memory.
    pub(super) fn outside_memory(&self, locations: &Locations) -> Option<VarId> {
        match locations.root {
            LocationRoot::Variable(id) if self.cx.layout.home(id) != Home::Memory => Some(id),
            LocationRoot::Variable(_) | LocationRoot::Pointer(..) => None,
        }
    }

    fn parts_along<'l>(&self, locations: &'l Locations) -> Vec<(PartOf<Expr>, &'l LocationStep)> {
        let typed = self.cx.layout.steps_along(locations).into_iter();
        let parts = typed.map(|(outer, step)| match step {
            LocationStep::Member(index) => self.cx.layout.member(outer, *index).into(),
            LocationStep::Index(_) => self.elements(outer),
        });
        parts.zip(&locations.steps).collect()
    }

    /// The objects and their type. An array whose size varies is taken as its elements.
    pub(super) fn objects<'l>(&mut self, locations: &'l Locations) -> (Cells, &'l Type) {
        let (mut cells, mut of) = (self.cells(locations), &locations.ty);
        while let Some(element) = of.element().filter(|_| lengths::varies(of)) {
            let part = self.elements(of);
            let all = Range::Between(int(0), minus(part.length.clone(), int(1)));
            (cells, of) = (cells.enter(part, all), element);
        }
        (cells, of)
    }

    fn root(&mut self, locations: &Locations, checked: bool) -> (Expr, Range) {
        match &locations.root {
            LocationRoot::Variable(id) => {
                (self.variable_address(*id, locations.span), Range::first())
            }
            LocationRoot::Pointer(pointer, indices) => {
                (self.pointer(pointer, checked), self.range(indices))
            }
        }
    }

    pub(super) fn cells(&mut self, locations: &Locations) -> Cells {
        let (base, first) = self.root(locations, false);
        let parts = self.parts_along(locations).into_iter();
        parts.fold(Cells::new(base, first), |cells, (part, step)| match step {
            LocationStep::Member(_) => cells.enter(part, Range::first()),
            LocationStep::Index(indices) => cells.enter(part, self.range(indices)),
        })
    }

    pub(super) fn valid(&mut self, locations: &Locations, write: bool, state: State) -> Expr {
        if let Some(id) = self.outside_memory(locations) {
            return boolean(!(write && self.cx.program[id].is_const));
        }
        let ends = |range: Range| match range {
            Range::Between(low, high) => (low, high),
            Range::One(index) => (index.clone(), index),
            Range::All => (int(0), int(0)),
        };
        let ((base, first), mut inhabited, mut bounds) =
            (self.root(locations, true), Vec::new(), Vec::new());
        for (part, step) in self.parts_along(locations) {
            if let LocationStep::Index(indices) = step {
                let range = self.range(indices);
                inhabited.push(range.is_inhabited());
                let (low, high) = ends(range);
                bounds.extend([at_most(int(0), low), less(high, part.length)]);
            }
        }
        if write && self.cx.shapes.may_be_const_part(&locations.ty) {
            // Moving within an array leads neither into a member nor out of one.
            let parts = self.parts_along(locations).into_iter();
            let first = parts.fold(base.clone(), |pointer, (part, _)| part.apply("part", pointer));
            bounds.push(not(call("in_const_part", [first])));
        }
        inhabited.extend((!bounds.is_empty()).then(|| first.is_inhabited()));
        let (low, high) = ends(first);
        let root = call(
            if write { "writable" } else { "readable" },
            [self.slot(Slot::Rights, state), base, low, high],
        );
        implies(and(inhabited), and([root].into_iter().chain(bounds)))
    }

    pub(super) fn separated(&mut self, sets: &[Locations]) -> Expr {
        let cells: Vec<_> =
            sets.iter().map(|it| self.outside_memory(it).ok_or_else(|| self.objects(it))).collect();
        let pairs =
            (0..sets.len()).flat_map(|one| (one + 1..sets.len()).map(move |other| (one, other)));
        and(pairs.map(|(one, other)| match (&cells[one], &cells[other]) {
            (Ok(one), Ok(other)) => boolean(one != other),
            (Err((these, of_these)), Err((those, of_those))) => {
                let (cx, types) = (self.cx, [*of_these, *of_those]);
                let overlap = cx.overlap((these, types[0]), (those, types[1]), sets[one].span);
                let overlaid = types.iter().all(|it| cx.shapes.may_be_shared(it)).then(|| {
                    let shares = call("overlaid", [these.block(), those.block()]);
                    and([these.is_inhabited(), those.is_inhabited(), shares])
                });
                not(or([overlap].into_iter().chain(overlaid)))
            }
            _ => boolean(true),
        }))
    }

    /// That a claim holds of each of these cells.
    pub(super) fn each(
        &mut self,
        cells: &Cells,
        claim: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        if let Some(only) = cells.only() {
            return claim(self, only);
        }
        self.uses.has_quantifier = true;
        forall(
            param(ty("Ptr"), "cell"),
            implies(cells.holds(var("cell")), claim(self, var("cell"))),
        )
    }

    pub fn is_initialised(&mut self, cell: Expr, state: State) -> Expr {
        call("initialised", [self.slot(Slot::Blank, state), self.slot(Slot::Written, state), cell])
    }

    pub(super) fn initialized(&mut self, locations: &Locations, state: State) -> Expr {
        if let Some(id) = self.outside_memory(locations) {
            return self
                .locals
                .flag(id)
                .map_or(boolean(true), |flag| self.recorded(state, flag, ty("Bool")));
        }
        let mut claims = vec![self.valid(locations, false, state)];
        if self.cx.layout.tracks_unset() {
            let (objects, of) = self.objects(locations);
            for (_, cells) in self.cx.parts_within(objects, of, &Type::is_scalar, locations.span) {
                claims.push(self.each(&cells, |spec, cell| spec.is_initialised(cell, state)));
            }
        }
        and(claims)
    }
}

impl Spec<'_> {
    /// The other members of the unions that these objects lie in. A write changes them too.
    pub(super) fn overlaid(&mut self, locations: &Locations) -> Vec<(Cells, Type)> {
        let (cx, mut found) = (self.cx, Vec::new());
        for entry in unions::of_locations(cx.program, locations) {
            let union = self.cells(locations).around(entry.depth);
            found.extend(
                entry
                    .others(&cx.layout)
                    .map(|(part, of)| (union.clone().enter(part, Range::first()), of.clone())),
            );
        }
        found
    }
}
