//! Access paths: enough of an expression to say which cells a store may reach.

use std::rc::Rc;

use c::{
    BinaryOp, Expr, ExprKind, Indices, LocationRoot, LocationStep, Locations, Place, PlaceKind,
    Term, TermKind, TermPlace, TermPlaceKind, Type, VarId,
};

use crate::analysis::casts::Cast;
use crate::analysis::layout::{Home, Layout};
use crate::analysis::lengths;
use crate::cells::PartOf;

/// A deeper path is given up, which keeps those of recursive functions finitely many.
const DEPTH: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AccessPath {
    Unknown,
    /// Into a block that the code at hand has allocated.
    Fresh,
    Int(i128),
    Sum(Rc<AccessPath>, Rc<AccessPath>),
    /// The value of a variable that is not in memory.
    Value(VarId),
    /// All the values that the counter of a loop has had in earlier rounds.
    Counted(VarId),
    Load(Rc<AccessPath>, Type),
    Address(VarId),
    /// A pointer to this type, as a `void *`.
    Erased(Rc<AccessPath>, Type),
    /// The pointer that a `void *` was made from.
    Restored(Rc<AccessPath>),
    Shift(Rc<AccessPath>, Rc<AccessPath>),
    Part(Rc<AccessPath>, PartOf<Rc<AccessPath>>),
}

use AccessPath::*;

impl AccessPath {
    fn depth(&self) -> usize {
        match self {
            Sum(one, other) | Shift(one, other) => 1 + one.depth().max(other.depth()),
            Load(inner, _) | Part(inner, _) | Erased(inner, _) | Restored(inner) => {
                1 + inner.depth()
            }
            Unknown | Fresh | Int(_) | Value(_) | Counted(_) | Address(_) => 0,
        }
    }

    fn bounded(self) -> AccessPath {
        if self.depth() > DEPTH { Unknown } else { self }
    }

    /// Whether it stands for one value.
    pub fn is_exact(&self) -> bool {
        match self {
            Unknown | Fresh | Counted(_) => false,
            Sum(one, other) | Shift(one, other) => one.is_exact() && other.is_exact(),
            Load(inner, _) | Erased(inner, _) | Restored(inner) => inner.is_exact(),
            Part(inner, part) => inner.is_exact() && part.length.is_exact(),
            Int(_) | Value(_) | Address(_) => true,
        }
    }

    fn sum(self, other: AccessPath) -> AccessPath {
        match (self, other) {
            (Int(one), Int(other)) => one.checked_add(other).map_or(Unknown, Int),
            (one, other) if one.is_exact() && other.is_exact() => {
                Sum(one.into(), other.into()).bounded()
            }
            _ => Unknown,
        }
    }

    fn negated(self) -> AccessPath {
        if let Int(value) = self { value.checked_neg().map_or(Unknown, Int) } else { Unknown }
    }

    pub fn shift(self, offset: AccessPath) -> AccessPath {
        match (self, offset) {
            (Unknown, _) => Unknown,
            (Fresh, _) => Fresh,
            (pointer, Int(0)) => pointer,
            (Shift(base, first), offset) => {
                Shift(base, (*first).clone().sum(offset).into()).bounded()
            }
            (pointer, offset) => Shift(pointer.into(), offset.into()).bounded(),
        }
    }

    pub fn part(self, part: PartOf) -> AccessPath {
        self.sized_part(part.number, Int(part.length.into()))
    }

    fn sized_part(self, number: usize, length: AccessPath) -> AccessPath {
        let part = PartOf { number, length: length.into() };
        if matches!(self, Unknown | Fresh) { self } else { Part(self.into(), part).bounded() }
    }

    fn erased(self, target: &Type) -> AccessPath {
        if matches!(self, Unknown | Fresh) {
            self
        } else {
            Erased(self.into(), target.clone()).bounded()
        }
    }

    fn restored(self) -> AccessPath {
        if let Erased(typed, _) = self {
            return Rc::unwrap_or_clone(typed);
        }
        if self.is_exact() { Restored(self.into()).bounded() } else { Unknown }
    }

    fn load(self, ty: &Type) -> AccessPath {
        if self.is_exact() && ty.is_scalar() {
            Load(self.into(), ty.clone()).bounded()
        } else {
            Unknown
        }
    }

    /// The pointer that it was moved from, within one array.
    pub fn unshifted(&self) -> &AccessPath {
        if let Shift(base, _) = self { base } else { self }
    }

    /// The variable that it points into, if that is plain to see.
    pub fn object(&self) -> Option<VarId> {
        match self {
            Address(id) => Some(*id),
            Shift(inner, _) | Part(inner, _) => inner.object(),
            Unknown | Fresh | Int(_) | Sum(..) | Value(_) | Counted(_) | Load(..) => None,
            Erased(..) | Restored(_) => None,
        }
    }

    /// Rebuilds it, with what `change` gives in place of a part.
    pub fn rewrite(&self, change: &mut dyn FnMut(&AccessPath) -> Option<AccessPath>) -> AccessPath {
        change(self).unwrap_or_else(|| match self {
            Sum(one, other) => one.rewrite(change).sum(other.rewrite(change)),
            Shift(pointer, offset) => pointer.rewrite(change).shift(offset.rewrite(change)),
            Part(pointer, part) => {
                pointer.rewrite(change).sized_part(part.number, part.length.rewrite(change))
            }
            Load(pointer, ty) => pointer.rewrite(change).load(ty),
            Erased(pointer, ty) => pointer.rewrite(change).erased(ty),
            Restored(pointer) => pointer.rewrite(change).restored(),
            Unknown | Fresh | Int(_) | Value(_) | Counted(_) | Address(_) => self.clone(),
        })
    }

    /// The same arrays, whatever the indices.
    pub fn widened(&self) -> AccessPath {
        self.rewrite(&mut |it| {
            if let Shift(base, _) = it { Some(base.widened().shift(Unknown)) } else { None }
        })
    }
}

impl Layout<'_> {
    fn path_of_variable(&self, id: VarId) -> AccessPath {
        match self.home(id) {
            Home::Constant(value) => Int(value),
            Home::Memory => Address(id).load(&self.program[id].ty),
            Home::Field | Home::Local => Value(id),
        }
    }

    fn path_of_elements(&self, array: AccessPath, of: &Type) -> AccessPath {
        match lengths::holder(of) {
            Some(id) => array.sized_part(0, Value(id)),
            None => array.part(self.elements(of)),
        }
    }

    pub fn path_of_place(&self, place: &Place) -> AccessPath {
        match &place.kind {
            PlaceKind::Variable(id) => Address(*id),
            PlaceKind::Deref(pointer) => self.path_of(pointer),
            PlaceKind::Member(outer, index) => {
                self.path_of_place(outer).part(self.member(&outer.ty, *index))
            }
        }
    }

    pub fn path_of(&self, expr: &Expr) -> AccessPath {
        match &expr.kind {
            ExprKind::Int(value) => Int(*value),
            ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) => {
                self.path_of_variable(*id)
            }
            ExprKind::Read(place) => self.path_of_place(place).load(&place.ty),
            ExprKind::AddressOf(place) => self.path_of_place(place),
            ExprKind::Decay(place) => self.path_of_elements(self.path_of_place(place), &place.ty),
            ExprKind::Convert(inner)
                if expr
                    .ty
                    .as_int()
                    .zip(inner.ty.as_int())
                    .is_some_and(|(to, from)| to.includes(from)) =>
            {
                self.path_of(inner)
            }
            ExprKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), left, right)
                if expr.ty.as_int().is_some_and(|it| it.is_signed()) =>
            {
                let right = self.path_of(right);
                self.path_of(left).sum(if *op == BinaryOp::Sub { right.negated() } else { right })
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let offset = self.path_of(offset);
                self.path_of(pointer).shift(if *subtract { offset.negated() } else { offset })
            }
            ExprKind::Increment { place, .. } | ExprKind::CompoundAssign { place, .. }
                if place.ty.pointee().is_some() =>
            {
                let read = Expr {
                    kind: ExprKind::Read(place.clone()),
                    ty: expr.ty.clone(),
                    span: expr.span,
                    node: None,
                };
                self.path_of(&read).shift(Unknown)
            }
            ExprKind::PointerCast(inner) => match (inner.ty.pointee(), expr.ty.pointee()) {
                (Some(Type::Void), _) => self.path_of(inner).restored(),
                (Some(target), Some(Type::Void)) => self.path_of(inner).erased(target),
                _ => self.path_of(inner),
            },
            ExprKind::Null
            | ExprKind::Convert(_)
            | ExprKind::Discard(_)
            | ExprKind::Member(..)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
            | ExprKind::Compare(..)
            | ExprKind::PointerDiff(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Conditional(..)
            | ExprKind::Comma(..)
            | ExprKind::Assign(..)
            | ExprKind::CompoundAssign { .. }
            | ExprKind::Increment { .. }
            | ExprKind::Call(..)
            | ExprKind::Float(_)
            | ExprKind::Function(_)
            | ExprKind::IntOfPointer(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::CallThrough(..)
            | ExprKind::Literal(..)
            | ExprKind::Measure(_)
            | ExprKind::Builtin(..) => Unknown,
        }
    }

    fn path_of_term_place(&self, place: &TermPlace) -> AccessPath {
        match &place.kind {
            TermPlaceKind::Variable(id) => Address(*id),
            TermPlaceKind::Deref(pointer) => self.path_of_term(pointer),
            TermPlaceKind::Member(outer, index) => {
                self.path_of_term_place(outer).part(self.member(&outer.ty, *index))
            }
        }
    }

    pub fn path_of_term(&self, term: &Term) -> AccessPath {
        if let Some(Cast { pointer, from, to }) = Cast::of(self.program, term) {
            let pointer = self.path_of_term(pointer);
            return if *to == Type::Void { pointer.erased(from) } else { pointer.restored() };
        }
        match &term.kind {
            TermKind::Int(value) => i128::try_from(value).map_or(Unknown, Int),
            TermKind::Parameter(id) => Value(*id),
            TermKind::Read(TermPlace { kind: TermPlaceKind::Variable(id), .. }, _) => {
                self.path_of_variable(*id)
            }
            TermKind::Read(place, _) => self.path_of_term_place(place).load(&place.ty),
            TermKind::AddressOf(place) => self.path_of_term_place(place),
            TermKind::Decay(place) => {
                self.path_of_elements(self.path_of_term_place(place), &place.ty)
            }
            TermKind::PointerAdd(pointer, offset) => {
                self.path_of_term(pointer).shift(self.path_of_term(offset))
            }
            TermKind::Bool(_)
            | TermKind::Null
            | TermKind::Result
            | TermKind::Bound(_)
            | TermKind::Member(..)
            | TermKind::Element(..)
            | TermKind::Negate(_)
            | TermKind::Binary(..)
            | TermKind::Convert(..)
            | TermKind::Compare(..)
            | TermKind::PointerDiff(..)
            | TermKind::Not(_)
            | TermKind::And(_)
            | TermKind::Or(_)
            | TermKind::Implies(..)
            | TermKind::Iff(..)
            | TermKind::Conditional(..)
            | TermKind::Quantified(..)
            | TermKind::Let(..)
            | TermKind::Call { .. }
            | TermKind::Valid { .. }
            | TermKind::Initialized(..)
            | TermKind::Memory(..)
            | TermKind::Number(..)
            | TermKind::Function(_)
            | TermKind::Separated(_) => Unknown,
        }
    }

    pub fn path_of_locations(&self, locations: &Locations) -> AccessPath {
        let offset = |indices: &Indices| {
            if let Indices::One(index) = indices { self.path_of_term(index) } else { Unknown }
        };
        let mut path = match &locations.root {
            LocationRoot::Variable(id) => Address(*id),
            LocationRoot::Pointer(pointer, indices) => {
                self.path_of_term(pointer).shift(offset(indices))
            }
        };
        for (outer, step) in self.steps_along(locations) {
            path = match step {
                LocationStep::Member(index) => path.part(self.member(outer, *index)),
                LocationStep::Index(indices) => {
                    self.path_of_elements(path, outer).shift(offset(indices))
                }
            };
        }
        path
    }
}
