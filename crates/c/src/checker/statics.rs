//! The initial values of static variables (C11 6.6p7, 6.7.9p4).

use super::Checker;
use super::constant::{evaluate, evaluate_float, refuse_long_double};
use crate::refusal::{Result, refuse};
use crate::{
    CompareOp, Constant, Expr, ExprKind, Initializer, IntType, Path, Place, PlaceKind, Step,
    Storage, Type, VarId,
};

impl Checker<'_> {
    /// The cells of a static variable that do not start as zero.
    pub(super) fn static_value(
        &mut self,
        id: crate::VarId,
        initializer: Initializer,
    ) -> Result<Vec<(Path, Constant)>> {
        let items = match initializer {
            Initializer::Value(value) => vec![(Path::new(), value)],
            Initializer::List(items) => items,
        };
        let mut cells = Vec::new();
        for (path, expr) in items {
            if let Some(whole) = self.constant_struct(&expr) {
                cells.extend(
                    whole.iter().map(|(inner, cell)| ([&path[..], inner].concat(), cell.clone())),
                );
                continue;
            }
            let Some(constant) = self.static_cell(&expr) else {
                refuse_long_double(&expr)?;
                refuse!(expr.span, "the initial value of a global or static variable must be a constant";
                    "it may not read a variable, call a function, overflow, divide by zero or leave an array");
            };
            if expr.is_float_converted_unasked() && !self.fits_bit_field(id, &path, &constant) {
                refuse!(expr.span, "this floating value does not fit its bit-field";
                    "that is undefined behaviour (C11 6.3.1.4p1)");
            }
            let is_extended = |part: &Expr| {
                part.ty == Type::Float(crate::FloatType::LongDouble)
                    && !matches!(part.kind, ExprKind::Convert(_))
            };
            self.program.has_inexact_statics |= expr.walk().any(is_extended);
            cells.push((path, constant));
        }
        Ok(cells)
    }

    /// True also of a cell that is no bit-field.
    fn fits_bit_field(&self, id: crate::VarId, path: &[Step], value: &Constant) -> bool {
        let member = self.program.member_at(&self.program[id].ty, path);
        match (member.and_then(crate::Member::bit_field_values), value) {
            (Some(values), Constant::Int(value)) => values.contains(value),
            _ => true,
        }
    }

    /// As in gcc, the value of a compound literal or of a `const` struct is a constant.
    fn constant_struct(&self, expr: &Expr) -> Option<&[(Path, Constant)]> {
        let ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) = expr.kind else {
            return None;
        };
        (self.program[id].is_literal
            || (self.program[id].is_const && self.initialised.contains(&id)))
        .then(|| &self.program[id].initial[..])
        .filter(|_| expr.ty.as_struct().is_some())
    }

    fn static_cell(&self, expr: &Expr) -> Option<Constant> {
        match &expr.kind {
            ExprKind::Null => Some(Constant::Null),
            ExprKind::Function(callee) => Some(Constant::Function(*callee)),
            ExprKind::PointerCast(pointer) => self.static_cell(pointer),
            ExprKind::Read(_) if expr.ty.is_scalar() => self.known(expr),
            ExprKind::Conditional(test, then, otherwise) => {
                self.static_cell(if self.static_integer(test)? != 0 { then } else { otherwise })
            }
            _ if expr.ty.pointee().is_some() => self.address(expr).or_else(|| {
                let address = IntType::UnsignedLong.convert(self.absolute_address(expr)?);
                Some(if address == 0 { Constant::Null } else { Constant::Int(address) })
            }),
            _ if expr.ty.as_float().is_some() => evaluate_float(expr, &|part| self.known(part))
                .map(|value| Constant::Float(value.to_bits())),
            _ => self.static_integer(expr).map(Constant::Int),
        }
    }

    /// What gcc takes for a constant in an initialiser, beyond arithmetic.
    fn known(&self, expr: &Expr) -> Option<Constant> {
        match &expr.kind {
            ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) => self.fixed_value(*id),
            ExprKind::Read(place) => {
                let (id, path) = self.static_place(place)?;
                let ([Step::Index(index)], Storage::StringLiteral) =
                    (&path[..], self.program[id].storage)
                else {
                    return None;
                };
                let cell = self.program[id].initial.get(usize::try_from(*index).ok()?);
                Some(cell.map_or(Constant::Int(0), |(_, value)| value.clone()))
            }
            ExprKind::PointerDiff(left, right) => {
                let (Constant::Address(one, to), Constant::Address(other, from)) =
                    (self.address(left)?, self.address(right)?)
                else {
                    return None;
                };
                let (end, start) = (self.position(one, &to)?.0, self.position(other, &from)?.0);
                let is_one_array = one == other && to[..to.len() - 1] == from[..from.len() - 1];
                is_one_array.then_some(Constant::Int(i128::from(end) - i128::from(start)))
            }
            ExprKind::Compare(op, pointer, null)
                if op.is_equality() && matches!(null.kind, ExprKind::Null) =>
            {
                let is_null = self.static_cell(pointer)? == Constant::Null;
                Some(Constant::Int((is_null == (*op == CompareOp::Eq)).into()))
            }
            _ => None,
        }
    }

    /// That of a `const` scalar that has had its initialiser.
    fn fixed_value(&self, id: VarId) -> Option<Constant> {
        let variable = &self.program[id];
        let is_fixed = (variable.is_const || variable.is_literal)
            && !self.variable_marks[id.index()].is_volatile();
        match (&variable.initial[..], variable.storage) {
            ([(_, value)], Storage::Global | Storage::StaticLocal(_)) if is_fixed => {
                Some(value.clone())
            }
            _ => None,
        }
    }

    fn static_integer(&self, expr: &Expr) -> Option<i128> {
        let is_exact =
            |value: &Constant| !(self.has_long_double && matches!(value, Constant::Float(_)));
        evaluate(expr, &|part| self.known(part).filter(is_exact))
    }

    /// Of a pointer that is made from a number, as in the old way to write `offsetof`.
    pub(super) fn absolute_address(&self, pointer: &Expr) -> Option<i128> {
        match &pointer.kind {
            ExprKind::Null => Some(0),
            ExprKind::PointerOfInt(number) => self.fold(number),
            ExprKind::PointerCast(pointer) => self.absolute_address(pointer),
            ExprKind::AddressOf(place) | ExprKind::Decay(place) => self.absolute_place(place),
            ExprKind::PointerAdd { pointer, offset, subtract: false } => {
                let start = self.absolute_address(pointer)?;
                let size = self.program.size_of(pointer.ty.pointee()?)?;
                start.checked_add(self.fold(offset)?.checked_mul(size.into())?)
            }
            _ => None,
        }
    }

    fn absolute_place(&self, place: &Place) -> Option<i128> {
        match &place.kind {
            PlaceKind::Variable(_) => None,
            PlaceKind::Deref(pointer) => self.absolute_address(pointer),
            PlaceKind::Member(outer, index) => {
                let member = &self.program[outer.ty.as_struct()?].members[*index];
                self.absolute_place(outer)?.checked_add(member.offset.into())
            }
        }
    }

    fn address(&self, pointer: &Expr) -> Option<Constant> {
        let (id, path) = match &pointer.kind {
            ExprKind::AddressOf(place) => self.static_place(place),
            ExprKind::Decay(array) => self.static_part(array, Step::Index(0)),
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let offset = self.static_integer(offset)?;
                return self
                    .moved(self.address(pointer)?, if *subtract { -offset } else { offset });
            }
            // Past any other cast, a path would count in the wrong type.
            ExprKind::PointerCast(inner) => {
                let Constant::Address(id, mut path) = self.static_cell(inner)? else { return None };
                let mut ty = self.program.type_at(&self.program[id].ty, &path)?;
                while Some(ty) != pointer.ty.pointee() {
                    ty = ty.element()?;
                    path.push(Step::Index(0));
                }
                Some((id, path))
            }
            _ => None,
        }?;
        Some(Constant::Address(id, path))
    }

    /// What is no element of an array counts as an array of one.
    fn moved(&self, address: Constant, offset: i128) -> Option<Constant> {
        let (id, mut path, after) = match address {
            Constant::Address(id, path) => (id, path, 0),
            Constant::After(id, path) => (id, path, 1),
            _ => return None,
        };
        let Some((index, length)) = self.position(id, &path) else {
            return match after + offset {
                0 => Some(Constant::Address(id, path)),
                1 => Some(Constant::After(id, path)),
                _ => None,
            };
        };
        let moved = u64::try_from(i128::from(index) + offset).ok()?;
        *path.last_mut()? = Step::Index(moved);
        (moved <= length).then_some(Constant::Address(id, path))
    }

    /// If the path ends in an index: that, and the length of its array.
    fn position(&self, id: VarId, path: &[Step]) -> Option<(u64, u64)> {
        let (last, outer) = path.split_last()?;
        match (last, self.program.type_at(&self.program[id].ty, outer)?) {
            (Step::Index(index), Type::Array(_, length)) => Some((*index, *length)),
            _ => None,
        }
    }

    fn static_part(&self, outer: &Place, step: Step) -> Option<(VarId, Path)> {
        let (id, mut path) = self.static_place(outer)?;
        path.push(step);
        Some((id, path))
    }

    fn static_place(&self, place: &Place) -> Option<(VarId, Path)> {
        match &place.kind {
            PlaceKind::Variable(id) => self.program[*id].is_static().then(|| (*id, Path::new())),
            PlaceKind::Member(outer, index) => self.static_part(outer, Step::Member(*index)),
            PlaceKind::Deref(pointer) => {
                let Constant::Address(id, path) = self.address(pointer)? else { return None };
                self.position(id, &path)
                    .is_none_or(|(index, length)| index < length)
                    .then_some((id, path))
            }
        }
    }
}
