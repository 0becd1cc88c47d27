//! Sketches of addresses: enough of an expression to say which cells a store may reach.

use std::rc::Rc;

use c::{
    BinaryOp, Expr, ExprKind, Indices, LocationRoot, LocationStep, Locations, Place, PlaceKind,
    Term, TermKind, TermPlace, TermPlaceKind, Type, VarId,
};

use crate::cells::PartOf;
use crate::layout::{Home, Layout};

/// A deeper sketch is given up, which keeps those of recursive functions finitely many.
const DEPTH: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sketch {
    Unknown,
    Int(i128),
    Sum(Rc<Sketch>, Rc<Sketch>),
    /// The value of a variable that is not in memory.
    Value(VarId),
    /// All the values that the counter of a loop has had in earlier rounds.
    Counted(VarId),
    Load(Rc<Sketch>, Type),
    Address(VarId),
    Shift(Rc<Sketch>, Rc<Sketch>),
    Part(Rc<Sketch>, PartOf),
}

use Sketch::*;

impl Sketch {
    fn depth(&self) -> usize {
        match self {
            Sum(one, other) | Shift(one, other) => 1 + one.depth().max(other.depth()),
            Load(inner, _) | Part(inner, _) => 1 + inner.depth(),
            _ => 0,
        }
    }

    fn bounded(self) -> Sketch {
        if self.depth() > DEPTH { Unknown } else { self }
    }

    /// Whether it stands for one value.
    pub fn is_exact(&self) -> bool {
        match self {
            Unknown | Counted(_) => false,
            Sum(one, other) | Shift(one, other) => one.is_exact() && other.is_exact(),
            Load(inner, _) | Part(inner, _) => inner.is_exact(),
            _ => true,
        }
    }

    fn sum(self, other: Sketch) -> Sketch {
        match (self, other) {
            (Int(one), Int(other)) => one.checked_add(other).map_or(Unknown, Int),
            (one, other) if one.is_exact() && other.is_exact() => {
                Sum(one.into(), other.into()).bounded()
            }
            _ => Unknown,
        }
    }

    fn negated(self) -> Sketch {
        if let Int(value) = self { value.checked_neg().map_or(Unknown, Int) } else { Unknown }
    }

    pub fn shift(self, offset: Sketch) -> Sketch {
        match (self, offset) {
            (Unknown, _) => Unknown,
            (pointer, Int(0)) => pointer,
            (Shift(base, first), offset) => {
                Shift(base, (*first).clone().sum(offset).into()).bounded()
            }
            (pointer, offset) => Shift(pointer.into(), offset.into()).bounded(),
        }
    }

    pub fn part(self, part: PartOf) -> Sketch {
        if self == Unknown { Unknown } else { Part(self.into(), part).bounded() }
    }

    fn load(self, ty: &Type) -> Sketch {
        if self.is_exact() && ty.is_scalar() {
            Load(self.into(), ty.clone()).bounded()
        } else {
            Unknown
        }
    }

    /// The pointer that it was moved from, within one array.
    pub fn unshifted(&self) -> &Sketch {
        if let Shift(base, _) = self { base } else { self }
    }

    /// The variable that it points into, if that is plain to see.
    pub fn object(&self) -> Option<VarId> {
        match self {
            Address(id) => Some(*id),
            Shift(inner, _) | Part(inner, _) => inner.object(),
            _ => None,
        }
    }

    /// Rebuilds it, with what `change` gives in place of a part.
    pub fn rewrite(&self, change: &mut dyn FnMut(&Sketch) -> Option<Sketch>) -> Sketch {
        change(self).unwrap_or_else(|| match self {
            Sum(one, other) => one.rewrite(change).sum(other.rewrite(change)),
            Shift(pointer, offset) => pointer.rewrite(change).shift(offset.rewrite(change)),
            Part(pointer, part) => pointer.rewrite(change).part(*part),
            Load(pointer, ty) => pointer.rewrite(change).load(ty),
            _ => self.clone(),
        })
    }

    /// The same arrays, whatever the indices.
    pub fn widened(&self) -> Sketch {
        self.rewrite(&mut |it| {
            if let Shift(base, _) = it { Some(base.widened().shift(Unknown)) } else { None }
        })
    }
}

impl Layout<'_> {
    fn variable_sketch(&self, id: VarId) -> Sketch {
        match self.home(id) {
            Home::Constant(value) => Int(value),
            Home::Memory => Address(id).load(&self.program[id].ty),
            Home::Field | Home::Local => Value(id),
        }
    }

    pub fn sketch_place(&self, place: &Place) -> Sketch {
        match &place.kind {
            PlaceKind::Variable(id) => Address(*id),
            PlaceKind::Deref(pointer) => self.sketch(pointer),
            PlaceKind::Member(outer, index) => {
                self.sketch_place(outer).part(self.member(&outer.ty, *index))
            }
        }
    }

    pub fn sketch(&self, expr: &Expr) -> Sketch {
        match &expr.kind {
            ExprKind::Int(value) => Int(*value),
            ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) => {
                self.variable_sketch(*id)
            }
            ExprKind::Read(place) => self.sketch_place(place).load(&place.ty),
            ExprKind::AddressOf(place) => self.sketch_place(place),
            ExprKind::Decay(place) => self.sketch_place(place).part(self.elements(&place.ty)),
            ExprKind::Convert(inner)
                if expr
                    .ty
                    .as_int()
                    .zip(inner.ty.as_int())
                    .is_some_and(|(to, from)| to.includes(from)) =>
            {
                self.sketch(inner)
            }
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), left, right)
                if expr.ty.as_int().is_some_and(|it| it.is_signed()) =>
            {
                let right = self.sketch(right);
                self.sketch(left).sum(if *op == BinaryOp::Sub { right.negated() } else { right })
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let offset = self.sketch(offset);
                self.sketch(pointer).shift(if *subtract { offset.negated() } else { offset })
            }
            ExprKind::Increment { place, .. } | ExprKind::CompoundAssign { place, .. }
                if place.ty.pointee().is_some() =>
            {
                let read = Expr {
                    kind: ExprKind::Read(place.clone()),
                    ty: expr.ty.clone(),
                    span: expr.span,
                };
                self.sketch(&read).shift(Unknown)
            }
            _ => Unknown,
        }
    }

    fn sketch_term_place(&self, place: &TermPlace) -> Sketch {
        match &place.kind {
            TermPlaceKind::Variable(id) => Address(*id),
            TermPlaceKind::Deref(pointer) => self.sketch_term(pointer),
            TermPlaceKind::Member(outer, index) => {
                self.sketch_term_place(outer).part(self.member(&outer.ty, *index))
            }
        }
    }

    fn sketch_term(&self, term: &Term) -> Sketch {
        match &term.kind {
            TermKind::Int(value) => i128::try_from(value).map_or(Unknown, Int),
            TermKind::Parameter(id) => Value(*id),
            TermKind::Read(TermPlace { kind: TermPlaceKind::Variable(id), .. }, _) => {
                self.variable_sketch(*id)
            }
            TermKind::Read(place, _) => self.sketch_term_place(place).load(&place.ty),
            TermKind::AddressOf(place) => self.sketch_term_place(place),
            TermKind::Decay(place) => self.sketch_term_place(place).part(self.elements(&place.ty)),
            TermKind::PointerAdd(pointer, offset) => {
                self.sketch_term(pointer).shift(self.sketch_term(offset))
            }
            _ => Unknown,
        }
    }

    pub fn sketch_locations(&self, locations: &Locations) -> Sketch {
        let offset = |indices: &Indices| {
            if let Indices::One(index) = indices { self.sketch_term(index) } else { Unknown }
        };
        let mut sketch = match &locations.root {
            LocationRoot::Variable(id) => Address(*id),
            LocationRoot::Pointer(pointer, indices) => {
                self.sketch_term(pointer).shift(offset(indices))
            }
        };
        for (part, step) in self.parts_along(locations) {
            sketch = sketch.part(part);
            if let LocationStep::Index(indices) = step {
                sketch = sketch.shift(offset(indices));
            }
        }
        sketch
    }
}
