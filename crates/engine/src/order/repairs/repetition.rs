//! Whether one run may evaluate an expression more than once, from the text alone.

use std::collections::HashSet;

use c::{Block, Callee, ExprKind, Full, FunctionId, Program, Stmt, StmtKind};

pub struct Repetition {
    /// Those in a loop, or in a function with a `goto`.
    statements: HashSet<*const Stmt>,
    calls: Vec<Calls>,
}

#[derive(Clone, Copy)]
enum Calls {
    None,
    /// At most once for each call of that function.
    OnceBy(FunctionId),
    Many,
}

fn repeated(body: &Block) -> Vec<&Stmt> {
    if body.walk().any(|it| matches!(it.kind, StmtKind::Goto(_))) {
        return body.walk().collect();
    }
    let loops = body.walk().filter(|it| matches!(&it.kind, StmtKind::Loop(it) if !it.is_block()));
    loops.flat_map(|it| it.blocks().into_iter().flat_map(Block::walk).chain([it])).collect()
}

impl Repetition {
    pub fn new(program: &Program) -> Repetition {
        let (mut statements, mut calls) =
            (HashSet::new(), vec![Calls::None; program.functions.len()]);
        for (caller, body) in
            program.function_ids().filter_map(|id| Some((id, program[id].body.as_ref()?)))
        {
            statements.extend(repeated(body).into_iter().map(std::ptr::from_ref));
            for statement in body.walk() {
                let is_once = !statements.contains(&std::ptr::from_ref(statement));
                for expr in statement.expressions().into_iter().flat_map(c::Expr::walk) {
                    if let ExprKind::Call(id, _) = expr.kind {
                        let is_only = is_once && matches!(calls[id.index()], Calls::None);
                        calls[id.index()] =
                            if is_only { Calls::OnceBy(caller) } else { Calls::Many };
                    }
                }
            }
        }
        for (callee, _) in &program.pointed_to {
            if let Callee::Declared(id) = callee {
                calls[id.index()] = Calls::Many;
            }
        }
        Repetition { statements, calls }
    }

    pub fn may_repeat(&self, full: &Full) -> bool {
        let mut function = full.id.function;
        // A longer chain of callers is a circle.
        for _ in 0..=self.calls.len() {
            match self.calls[function.index()] {
                Calls::None => {
                    return self.statements.contains(&std::ptr::from_ref(full.statement));
                }
                Calls::OnceBy(caller) => function = caller,
                Calls::Many => break,
            }
        }
        true
    }
}
