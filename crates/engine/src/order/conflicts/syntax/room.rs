//! Whether the syntax leaves any room for a conflict. Most expressions need no more than this.

use c::{Expr, ExprKind, Full};

use super::operands::{Sequencing, is_call, sequencing};

pub fn has_room(full: &Full) -> bool {
    joined(full.roots.iter().copied(), false).is_none()
}

#[derive(Clone, Copy, Default)]
struct Shape {
    evaluates: bool,
    acts: bool,
    /// Or accesses a `volatile` object.
    stores: bool,
}

/// None if there is room.
fn joined<'p>(all: impl IntoIterator<Item = &'p Expr>, is_ordered: bool) -> Option<Shape> {
    all.into_iter().try_fold(Shape::default(), |left, right| {
        let right = shape(right)?;
        let meet = (left.acts && right.evaluates) || (right.acts && left.evaluates);
        (is_ordered || !meet).then_some(Shape {
            evaluates: left.evaluates || right.evaluates,
            acts: left.acts || right.acts,
            stores: left.stores || right.stores,
        })
    })
}

/// None if there is room.
fn shape(expr: &Expr) -> Option<Shape> {
    let operands = expr.operands();
    let is_leaf = operands.is_empty() && !matches!(expr.kind, ExprKind::Read(_));
    let inner = joined(operands, sequencing(expr) == Sequencing::Ordered)?;
    let stores = expr.place().is_some_and(|it| it.is_volatile) || (expr.acts() && !is_call(expr));
    (expr.place().is_none() || !inner.stores).then_some(Shape {
        evaluates: expr.acts() || !is_leaf,
        acts: inner.acts || stores || expr.acts(),
        stores: inner.stores || stores,
    })
}
