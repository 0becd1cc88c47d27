//! A call through a pointer becomes one of a function that compares the pointer with each function that
//! fits the call and whose address is taken.

use std::sync::Arc;

use c::{
    Block, Builtin, Callee, CompareOp, Expr, ExprKind, Program, Signature, Stmt, StmtKind, Type,
};

use super::Lowering;
use super::build::*;
use crate::analysis::{DISPATCHER, lengths};

impl Lowering {
    pub(super) fn dispatch(&mut self, call: &Expr, is_used: bool) -> Option<Expr> {
        let ExprKind::CallThrough(pointer, arguments) = &call.kind else { return None };
        let signature = pointer.ty.pointee()?.as_function().filter(|it| !it.variadic)?;
        let given = Vec::from_iter(arguments.iter().map(|it| it.ty.clone()));
        if given.iter().any(lengths::varies) {
            return None;
        }
        let fits = |(target, own): &&(Callee, Arc<Signature>)| {
            !own.variadic
                && own.result == signature.result
                && parameters(&self.program, *target, own).as_ref() == Some(&given)
        };
        let alike = self.program.pointed_to.iter().filter(fits);
        let (targets, span) = (Vec::from_iter(alike.map(|it| it.0)), call.span);
        // A misfit by name stays, so that its function is still seen to be called.
        if matches!(pointer.kind, ExprKind::Function(named) if !targets.contains(&named)) {
            return None;
        }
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

/// A function that is declared with `()` has those of its definition.
fn parameters(program: &Program, target: Callee, own: &Signature) -> Option<Vec<Type>> {
    own.parameters.clone().or_else(|| {
        let Callee::Declared(id) = target else { return None };
        program[id].body.as_ref()?;
        Some(program[id].parameters.iter().map(|&it| program[it].ty.clone()).collect())
    })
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
