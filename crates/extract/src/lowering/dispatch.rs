//! A call through a pointer becomes one of a function that compares the pointer with each function of
//! its type whose address is taken.

use c::{Block, Builtin, Callee, CompareOp, Expr, ExprKind, Stmt, StmtKind, Type};

use super::Lowering;
use super::build::*;
use crate::analysis::{DISPATCHER, lengths};

impl Lowering {
    pub(super) fn dispatch(&mut self, call: &Expr, is_used: bool) -> Option<Expr> {
        let ExprKind::CallThrough(pointer, arguments) = &call.kind else { return None };
        let signature = pointer.ty.pointee()?.as_function().filter(|it| !it.variadic)?;
        let given = arguments.iter().map(|it| &it.ty);
        if !signature.parameters.as_ref()?.iter().eq(given.clone())
            || given.clone().any(lengths::varies)
        {
            return None;
        }
        let alike = self.program.pointed_to.iter().filter(|it| *it.1 == *signature);
        let (targets, span) = (Vec::from_iter(alike.map(|it| it.0)), call.span);
        let passed = Vec::from_iter(call.operands().into_iter().cloned());
        let (id, reads) = function_for(&mut self.program, DISPATCHER, &passed, call);
        let stmt = |kind| Stmt { kind, ghost: false, span };
        let block = |statements| Block { locals: Vec::new(), statements, span };
        let arm = |target| {
            let called = expr(direct(target, reads[1..].to_vec()), call.ty.clone(), span);
            block(match is_used && call.ty != Type::Void {
                true => vec![stmt(StmtKind::Return(Some(called)))],
                false => vec![stmt(StmtKind::Expr(called)), stmt(StmtKind::Return(None))],
            })
        };
        let statements = targets.iter().enumerate().map(|(at, &target)| {
            // That it is one of them is owed as the function starts.
            let address = expr(ExprKind::Function(target), pointer.ty.clone(), span);
            let is_it = ExprKind::Compare(CompareOp::Eq, reads[0].clone().into(), address.into());
            let test = expr(is_it, Type::INT, span);
            match at + 1 == targets.len() {
                true => [stmt(StmtKind::Expr(test)), stmt(StmtKind::Block(arm(target)))].into(),
                false => vec![stmt(StmtKind::If { test, then: arm(target), otherwise: None })],
            }
        });
        self.program[id].body = Some(block(statements.flatten().collect()));
        Some(expr(ExprKind::Call(id, passed), call.ty.clone(), span))
    }
}

fn direct(target: Callee, arguments: Vec<Expr>) -> ExprKind {
    let builtin = match target {
        Callee::Declared(id) => return ExprKind::Call(id, arguments),
        Callee::Library(function) => match function.name() {
            "abs" | "labs" | "llabs" => Builtin::Abs,
            "puts" => Builtin::Puts,
            "putchar" => Builtin::Putchar,
            "exit" => Builtin::Exit,
            "abort" => Builtin::Abort,
            _ => Builtin::Library(function),
        },
    };
    ExprKind::Builtin(builtin, arguments)
}
