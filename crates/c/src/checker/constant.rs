//! Constant expressions (C11 6.6).

use lang_c::ast;
use lang_c::span::Node;

use super::Checker;
use crate::refusal::{Result, refuse};
use crate::{
    BinaryOp, Constant, Expr, ExprKind, Initializer, Path, Place, PlaceKind, Step, Storage, Type,
    UnaryOp, VarId, arithmetic,
};

/// Gives the value of a variable, where that counts as a constant.
type Known<'a> = &'a dyn Fn(VarId) -> Option<i128>;

fn evaluate(expr: &Expr, known: Known) -> Option<i128> {
    let ty = expr.ty.as_int()?;
    let value = |operand: &Expr| evaluate(operand, known);
    let holds = |operand: &Expr| Some(value(operand)? != 0);
    Some(match &expr.kind {
        ExprKind::Int(value) => *value,
        ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) => known(*id)?,
        ExprKind::Convert(operand) => ty.convert(value(operand)?),
        ExprKind::Unary(UnaryOp::Negate, operand) => {
            arithmetic::apply(BinaryOp::Sub, ty, 0, value(operand)?)?
        }
        ExprKind::Unary(UnaryOp::BitNot, operand) => ty.convert(!value(operand)?),
        ExprKind::Unary(UnaryOp::Not, operand) => (!holds(operand)?).into(),
        ExprKind::Binary(op, left, right) => {
            arithmetic::apply(*op, ty, value(left)?, value(right)?)?
        }
        ExprKind::Compare(op, left, right) => op.holds(value(left)?.cmp(&value(right)?)).into(),
        ExprKind::And(left, right) => (holds(left)? && holds(right)?).into(),
        ExprKind::Or(left, right) => (holds(left)? || holds(right)?).into(),
        ExprKind::Conditional(test, then, otherwise) => {
            value(if holds(test)? { then } else { otherwise })?
        }
        _ => return None,
    })
}

impl Checker<'_> {
    /// The value of an integer constant expression. None if it is not one, or is undefined.
    pub(super) fn fold(&self, expr: &Expr) -> Option<i128> {
        evaluate(expr, &|_| None)
    }

    pub(super) fn constant_integer(
        &mut self,
        written: &Node<ast::Expression>,
        what: &str,
    ) -> Result<i128> {
        let expr = self.integer(written)?;
        match self.fold(&expr) {
            Some(value) => Ok(value),
            None => refuse!(expr.span, "{what} must be a constant";
                "it may use no variable, not even a `const` one, and may not overflow or divide by zero"),
        }
    }

    /// The cells of a static variable that do not start as zero.
    pub(super) fn static_value(&self, initializer: Initializer) -> Result<Vec<(Path, Constant)>> {
        let items = match initializer {
            Initializer::Value(value) => vec![(Path::new(), value)],
            Initializer::List(items) => items,
        };
        let constant = |(path, expr): (Path, Expr)| match self.static_cell(&expr) {
            Some(constant) => Ok((path, constant)),
            None if matches!(expr.kind, ExprKind::PointerCast(_)) => {
                refuse!(
                    expr.span,
                    "a cast between pointer types is not supported in the initialiser of a global"
                )
            }
            None => {
                refuse!(expr.span, "the initial value of a global or static variable must be a constant";
                "it may not read a variable, call a function, overflow, divide by zero or leave an array")
            }
        };
        items.into_iter().map(constant).collect()
    }

    fn static_cell(&self, expr: &Expr) -> Option<Constant> {
        match expr.kind {
            ExprKind::Null => Some(Constant::Null),
            ExprKind::Conditional(ref test, ref then, ref otherwise) => {
                self.static_cell(if self.static_integer(test)? != 0 { then } else { otherwise })
            }
            _ if expr.ty.pointee().is_some() => self.address(expr),
            _ => self.static_integer(expr).map(Constant::Int),
        }
    }

    /// As in gcc, an initialiser may read a `const` integer that has had its own.
    fn static_integer(&self, expr: &Expr) -> Option<i128> {
        evaluate(expr, &|id| match (&self.program[id].initial[..], self.program[id].storage) {
            ([(_, Constant::Int(value))], Storage::Global | Storage::StaticLocal(_))
                if self.program[id].is_const =>
            {
                Some(*value)
            }
            _ => None,
        })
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
