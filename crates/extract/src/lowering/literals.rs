//! A compound literal or a temporary becomes a store of its whole value, and then its address.

use super::walk::operands;
use c::{
    Block, Builtin, Expr, ExprKind, Initializer, Path, Place, PlaceKind, Stmt, StmtKind, Storage,
    Store, Type, VarId, Variable,
};

use super::Lowering;
use super::build::*;

fn whole(id: VarId, like: &Expr, ty: &Type) -> Place {
    Place {
        kind: PlaceKind::Variable(id),
        ty: ty.clone(),
        is_volatile: false,
        span: like.span,
        node: None,
    }
}

/// The pointer from which this one is reached by indices and members.
fn origin(pointer: &mut Expr) -> Option<&mut Expr> {
    if matches!(pointer.kind, ExprKind::Literal(..)) {
        return Some(pointer);
    }
    let is_step = matches!(pointer.kind, ExprKind::PointerAdd { .. } | ExprKind::Decay(_));
    origin(operands(pointer, true).into_iter().next().filter(|_| is_step)?.0)
}

impl Lowering {
    pub(super) fn literal(&mut self, expr: &Expr, _: bool) -> Option<Expr> {
        if let ExprKind::Literal(id, _) = expr.kind {
            return if self.program[id].is_temporary { None } else { self.stored(expr) };
        }
        // The model lets a temporary live to the end of its block, so no pointer to it may be kept.
        let is_temporary = |it: &Expr| matches!(it.kind, ExprKind::Literal(..));
        let only_reads = matches!(
            expr.kind,
            ExprKind::Read(_) | ExprKind::Builtin(Builtin::Printf(_) | Builtin::Puts, _)
        );
        if !only_reads || !expr.walk().any(is_temporary) {
            return None;
        }
        let mut reader = expr.clone();
        for literal in operands(&mut reader, true).into_iter().filter_map(|it| origin(it.0)) {
            *literal = self.stored(literal)?;
        }
        Some(reader)
    }

    fn stored(&mut self, literal: &Expr) -> Option<Expr> {
        let ExprKind::Literal(id, initializer) = &literal.kind else { return None };
        let (ty, span) = (self.program[*id].ty.clone(), literal.span);
        if self.program[*id].is_volatile || ty.element().is_some() {
            return None;
        }
        let value = match &**initializer {
            Initializer::Value(value) => value.clone(),
            Initializer::List(items) => {
                self.assembled(items, &expr(ExprKind::Null, ty.clone(), span))?
            }
        };
        let place = whole(*id, literal, &ty);
        let store = expr(ExprKind::Assign(place.clone(), value.into(), Store::Initial), ty, span);
        Some(comma(store, expr(ExprKind::AddressOf(place), literal.ty.clone(), span)))
    }

    /// A call of a function that puts the items together. As its arguments they have all the orders
    /// that they had, and more. Only stores would clash in those.
    fn assembled(&mut self, items: &[(Path, Expr)], like: &Expr) -> Option<Expr> {
        let values = Vec::from_iter(items.iter().map(|it| it.1.clone()));
        let is_own = |it: &Expr| matches!(it.kind, ExprKind::Assign(_, _, Store::Initial));
        let is_store = |it: &Expr| it.written_place().is_some() && !is_own(it);
        let is_narrowed = |(path, item): &(Path, Expr)| {
            item.is_float_converted_unasked()
                && crate::bit_fields::at(&self.program, &like.ty, path).is_some()
        };
        if values.iter().flat_map(Expr::walk).any(is_store)
            || items.iter().any(is_narrowed)
            || values.iter().any(|it| it.ty == Type::Void)
        {
            return None;
        }
        let (program, span) = (&mut self.program, like.span);
        let (id, reads) = function_for(program, "literal", &values, like);
        let local = VarId(program.variables.len() as u32);
        program.variables.push(Variable::plain("parts", like.ty.clone(), Storage::Local(id), span));
        let list = Initializer::List(items.iter().map(|it| it.0.clone()).zip(reads).collect());
        let value = expr(ExprKind::Read(whole(local, like, &like.ty)), like.ty.clone(), span);
        let statements = [StmtKind::Declare(local, Some(list)), StmtKind::Return(Some(value))];
        let statements = statements.map(|kind| Stmt { kind, ghost: false, span }).into();
        program[id].body = Some(Block { locals: vec![local], statements, span });
        call(program, id, values, span)
    }
}
