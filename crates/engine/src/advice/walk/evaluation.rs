//! The values of expressions, at the point that the walk has reached.

use std::rc::Rc;

use c::plain::whole_variable;
use c::{BinaryOp, Expr, ExprKind, Place, PlaceKind, Storage, Type, UnaryOp, Update, VarId};

use super::Walk;
use super::linear::Linear;
use super::value::{Interval, Pointer, Value, member};

impl Walk<'_> {
    pub fn variable(&self, id: VarId) -> Option<Value> {
        let on_entry = || Value::named(self.name(id)?, &self.program[id].ty);
        self.values.get(&id).map_or_else(on_entry, Clone::clone)
    }

    /// None if the unit's contract cannot name it.
    pub fn name(&self, id: VarId) -> Option<String> {
        let variable = &self.program[id];
        let is_global = matches!(variable.storage, Storage::Global | Storage::External);
        (is_global || variable.storage == Storage::Parameter(self.unit))
            .then(|| variable.name.clone())
    }

    pub fn member_name(&self, ty: &Type, index: usize) -> Option<&str> {
        Some(&self.program[ty.as_struct()?].members.get(index)?.name)
    }

    fn text(&self, place: &Place) -> Option<String> {
        match &place.kind {
            PlaceKind::Variable(id) => self.name(*id),
            PlaceKind::Deref(pointer) => self.value(pointer)?.pointer()?.target(),
            PlaceKind::Member(outer, index) => {
                Some(member(&self.text(outer)?, self.member_name(&outer.ty, *index)?))
            }
        }
    }

    pub fn content(&self, place: &Place) -> Option<Value> {
        match whole_variable(place) {
            Some(id) => self.variable(id),
            None => Value::named(self.text(place)?, &place.ty),
        }
    }

    /// What an assignment or an increment stores, before it has done so.
    pub fn stored(&self, expr: &Expr) -> Option<Value> {
        let (place, update, operand) = match &expr.kind {
            ExprKind::Assign(_, value, _) => return self.value(value),
            ExprKind::CompoundAssign { place, update, operand } => {
                (place, update, self.int(operand))
            }
            ExprKind::Increment { place, update, .. } => {
                (place, update, Some(Interval::of(Linear::number(1))))
            }
            _ => return None,
        };
        match (self.content(place)?, *update) {
            (Value::Int(old), Update::Integer { op, .. }) => {
                old.apply(op, &operand?).map(Value::Int)
            }
            (Value::Pointer(old), Update::Pointer { subtract }) => {
                Some(Value::Pointer(old.moved(step(subtract), operand)))
            }
            _ => None,
        }
    }

    pub fn int(&self, expr: &Expr) -> Option<Interval> {
        self.value(expr)?.int()
    }

    /// Once its side effects are done.
    pub fn value(&self, expr: &Expr) -> Option<Value> {
        match &expr.kind {
            ExprKind::Int(number) => {
                Some(Value::exactly(Linear::number(i32::try_from(*number).ok()?.into())))
            }
            ExprKind::Read(place) | ExprKind::Increment { place, postfix: false, .. } => {
                self.content(place)
            }
            ExprKind::Increment { place, update, postfix: true } => {
                let has_fallen = matches!(
                    update,
                    Update::Integer { op: BinaryOp::Sub, .. } | Update::Pointer { subtract: true }
                );
                let (back, one) = (step(!has_fallen), Interval::of(Linear::number(1)));
                match self.content(place)? {
                    same if whole_variable(place).is_none() => Some(same),
                    Value::Int(new) => new.apply(back, &one).map(Value::Int),
                    Value::Pointer(new) => Some(Value::Pointer(new.moved(back, Some(one)))),
                }
            }
            ExprKind::Convert(inner) if expr.ty.as_int().is_some() => self.value(inner),
            ExprKind::Unary(UnaryOp::Negate, inner) => Interval::of(Linear::number(0))
                .apply(BinaryOp::Sub, &self.int(inner)?)
                .map(Value::Int),
            ExprKind::Binary(op, left, right) => {
                self.int(left)?.apply(*op, &self.int(right)?).map(Value::Int)
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let pointer = self.value(pointer)?.pointer()?;
                Some(Value::Pointer(pointer.moved(step(*subtract), self.int(offset))))
            }
            ExprKind::Decay(array) => {
                let Type::Array(element, length @ 1..) = &array.ty else { return None };
                let holder = array.pointer().and_then(|it| self.value(it)?.pointer()).map(Rc::new);
                let start = Pointer::new(self.text(array).unwrap_or_default(), (**element).clone());
                Some(Value::Pointer(Pointer { length: Some(*length), holder, ..start }))
            }
            _ => None,
        }
    }
}

fn step(subtract: bool) -> BinaryOp {
    if subtract { BinaryOp::Sub } else { BinaryOp::Add }
}
