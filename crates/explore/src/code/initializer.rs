//! Initialisers, of variables and of compound literals.

use c::{Expr, ExprKind, Initializer, Type, VarId};

use super::expression::GraphBuilder;
use super::graph::{NodeId, Op, Operand, Parts};
use crate::layout::route;

impl<'a> GraphBuilder<'a, '_> {
    pub(super) fn parts(&mut self, variable: VarId, initializer: &'a Initializer) -> Parts<'a> {
        let (layout, ty) = (self.layout, &self.layout.program[variable].ty);
        let items = match initializer {
            Initializer::Value(value) => return vec![(layout.whole(ty), self.value(value))],
            Initializer::List(items) => items,
        };
        let several = items.iter().filter(|(_, item)| !is_constant(item)).count() > 1;
        let mut list = None;
        let part = |(path, item): &'a (c::Path, Expr)| {
            let value = if several && !is_constant(item) {
                self.item(item, *list.get_or_insert(self.graph.ids().end))
            } else {
                self.evaluate(item, item.ty != Type::Void)
            };
            Some((layout.follow(ty, &route(path)).filter(|_| item.ty != Type::Void)?, value))
        };
        items.iter().filter_map(part).collect()
    }

    /// One of several initialisers, which does not interleave with the others.
    fn item(&mut self, expr: &'a Expr, list: NodeId) -> Operand {
        let (gate, outer) = (self.gate, self.item.replace(self.graph.ids().end));
        self.gate = Some(self.add(Op::Begin { list, outer }, expr, Vec::new(), false));
        let (value, mut needs) = self.completed(expr, expr.ty != Type::Void);
        needs.extend(value.node());
        self.add(Op::End { list }, expr, needs, true);
        (self.gate, self.item) = (gate, outer);
        value
    }

    pub(super) fn literal(
        &mut self,
        expr: &'a Expr,
        id: VarId,
        initializer: &'a Initializer,
    ) -> Operand {
        let first = self.graph.ids().end;
        let parts = self.parts(id, initializer);
        let is_end = |&id: &NodeId| matches!(self.graph[id].op, Op::End { .. });
        let last = self.graph.ids().end.checked_sub(1).filter(|&last| last >= first);
        // An overridden item has no value to wait for.
        let last = last.filter(|&last| !self.graph[last].op.writes());
        let needs = (first..self.graph.ids().end).filter(is_end).chain(last).collect();
        Operand::Node(self.add(Op::Initialize(id, parts), expr, needs, false))
    }
}

fn is_constant(expr: &Expr) -> bool {
    expr.walk().all(|inner| match &inner.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Null | ExprKind::Convert(_) => true,
        ExprKind::AddressOf(_) | ExprKind::Decay(_) | ExprKind::Function(_) => true,
        ExprKind::Unary(c::UnaryOp::Negate, operand) => {
            matches!(operand.kind, ExprKind::Int(0..) | ExprKind::Float(_))
        }
        ExprKind::Read(_)
        | ExprKind::PointerCast(_)
        | ExprKind::IntOfPointer(_)
        | ExprKind::PointerOfInt(_)
        | ExprKind::Discard(_)
        | ExprKind::Member(..)
        | ExprKind::Unary(..)
        | ExprKind::Binary(..)
        | ExprKind::Compare(..)
        | ExprKind::PointerAdd { .. }
        | ExprKind::PointerDiff(..)
        | ExprKind::And(..)
        | ExprKind::Or(..)
        | ExprKind::Conditional(..)
        | ExprKind::Comma(..)
        | ExprKind::Assign(..)
        | ExprKind::CompoundAssign { .. }
        | ExprKind::Increment { .. }
        | ExprKind::Call(..)
        | ExprKind::CallThrough(..)
        | ExprKind::Literal(..)
        | ExprKind::Measure(_)
        | ExprKind::Builtin(..) => false,
    })
}
