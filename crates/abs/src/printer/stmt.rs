//! Statements.

use super::{PARENS, Printer, Style};
use crate::syntax::{
    Branch, CallMode, Expr, ExprKind, Guard, Level, Preamble, Rhs, RhsKind, Stmt, StmtKind,
};

fn is_bare(stmt: &Stmt) -> bool {
    stmt.preamble == Preamble::default()
}

fn is_bare_block(stmt: &Stmt) -> bool {
    is_bare(stmt) && matches!(stmt.kind, StmtKind::Block(_))
}

/// Whether it can be written as part of a line.
fn is_simple(stmt: &Stmt) -> bool {
    use StmtKind::{Block, If, Switch, Try, While};
    is_bare(stmt)
        && !matches!(stmt.kind, Block(_) | If { .. } | While { .. } | Switch { .. } | Try { .. })
}

/// Whether an `else` after it would be read as its own.
fn takes_else(stmt: &Stmt) -> bool {
    match &stmt.kind {
        StmtKind::If { otherwise, .. } => otherwise.as_deref().is_none_or(takes_else),
        StmtKind::While { body, .. } => takes_else(body),
        StmtKind::Try { finally, .. } => finally.as_deref().is_some_and(takes_else),
        _ => false,
    }
}

impl Printer {
    /// A statement on lines of its own.
    pub(super) fn stmt_lines(&mut self, stmt: &Stmt) {
        self.preamble(&stmt.preamble);
        self.stmt(stmt);
        self.out.end_line();
    }

    /// A statement without its preamble, leaving its last line open.
    fn stmt(&mut self, stmt: &Stmt) {
        self.out.enter(stmt.span);
        match &stmt.kind {
            StmtKind::Block(stmts) => self.block(stmts),
            StmtKind::If { condition, then, otherwise } => {
                self.header("if (", condition);
                self.branches_of_if(then, otherwise.as_deref());
            }
            StmtKind::While { condition, body } => {
                self.header("while (", condition);
                self.body(body);
            }
            StmtKind::Switch { subject, branches } => {
                self.header("switch (", subject);
                self.branches(branches);
            }
            StmtKind::Try { body, catches, finally } => {
                self.text("try");
                self.body_then(body, "catch");
                self.branches(catches);
                if let Some(finally) = finally {
                    self.text(" finally");
                    self.body(finally);
                }
            }
            simple => self.simple_stmt(simple),
        }
        self.out.leave();
    }

    fn header(&mut self, opening: &str, expr: &Expr) {
        self.text(opening);
        self.expr(expr);
        self.text(")");
    }

    fn block(&mut self, stmts: &[Stmt]) {
        if stmts.is_empty() {
            return self.text("{ }");
        }
        self.text("{");
        self.out.indent();
        stmts.iter().for_each(|stmt| self.stmt_lines(stmt));
        self.out.outdent();
        self.text("}");
    }

    /// The body of a method, on the line of its signature if it is short.
    pub(super) fn method_body(&mut self, stmts: &[Stmt]) {
        let [only] = stmts else { return self.block(stmts) };
        if !is_simple(only) {
            return self.block(stmts);
        }
        self.text("{");
        self.out.open(Style::Braces);
        self.out.gap();
        self.stmt(only);
        self.out.closing_gap();
        self.text("}");
        self.out.close();
    }

    /// The statement that a header governs. Whatever follows must start with a new line, unless the
    /// statement is a block.
    fn body(&mut self, body: &Stmt) {
        if is_bare_block(body) {
            self.text(" ");
            self.stmt(body);
        } else if is_simple(body) {
            self.out.open(Style::Braces);
            self.out.gap();
            self.stmt(body);
            self.out.close();
        } else {
            self.out.indent();
            self.preamble(&body.preamble);
            self.stmt(body);
            self.out.outdent();
        }
    }

    fn body_then(&mut self, body: &Stmt, word: &str) {
        self.body(body);
        if is_bare_block(body) {
            self.text(" ");
        } else {
            self.out.end_line();
        }
        self.text(word);
    }

    fn branches_of_if(&mut self, then: &Stmt, otherwise: Option<&Stmt>) {
        let Some(otherwise) = otherwise else { return self.body(then) };
        if takes_else(then) {
            self.text(" ");
            self.block(std::slice::from_ref(then));
            self.text(" else");
        } else {
            self.body_then(then, "else");
        }
        if is_bare(otherwise) && matches!(otherwise.kind, StmtKind::If { .. }) {
            self.text(" ");
            self.stmt(otherwise);
        } else {
            self.body(otherwise);
        }
    }

    fn branches(&mut self, branches: &[Branch<Stmt>]) {
        self.text(" {");
        self.out.indent();
        for branch in branches {
            self.pattern(&branch.pattern);
            self.text(" =>");
            self.body(&branch.body);
            self.out.end_line();
        }
        self.out.outdent();
        self.text("}");
    }

    #[inline(never)]
    fn simple_stmt(&mut self, kind: &StmtKind) {
        match kind {
            StmtKind::Declare { ty, name, value } => {
                self.typed_name(ty, name);
                if let Some(value) = value {
                    self.text(" = ");
                    self.rhs(value);
                }
            }
            StmtKind::Assign { target, value } => {
                self.expr(target);
                self.text(" = ");
                self.rhs(value);
            }
            // Unguarded, `Nil < x;` would read as a declaration and `case ..` as a statement.
            StmtKind::Evaluate(Rhs { kind: RhsKind::Pure(expr), .. }) => {
                self.operand(expr, Level::Product);
            }
            StmtKind::Evaluate(rhs) => self.rhs(rhs),
            StmtKind::Assert(expr) => self.keyword_and("assert ", expr),
            StmtKind::Throw(expr) => self.keyword_and("throw ", expr),
            StmtKind::Await(guards) => {
                self.text("await ");
                self.joined(guards, ["", "& "], Self::guard);
            }
            StmtKind::Return(rhs) => {
                self.text("return ");
                self.rhs(rhs);
            }
            StmtKind::Suspend => self.text("suspend"),
            _ => self.text("skip"),
        }
        self.text(";");
    }

    fn keyword_and(&mut self, keyword: &str, expr: &Expr) {
        self.text(keyword);
        self.expr(expr);
    }

    fn guard(&mut self, guard: &Guard) {
        match guard {
            Guard::Future(future) => {
                self.expr(future);
                self.text("?");
            }
            Guard::Condition(condition) => self.operand(condition, Level::Open),
        }
    }

    fn rhs(&mut self, rhs: &Rhs) {
        if let RhsKind::Pure(expr) = &rhs.kind {
            return self.expr(expr);
        }
        self.out.enter(rhs.span);
        match &rhs.kind {
            RhsKind::Pure(_) => {}
            RhsKind::New { local, class, args } => {
                self.text(if *local { "new local " } else { "new " });
                self.applied(class, PARENS, args);
            }
            RhsKind::Call { mode, callee, method, args } => {
                self.text(if *mode == CallMode::Await { "await " } else { "" });
                self.receiver(callee);
                self.text(if *mode == CallMode::Sync { "." } else { "!" });
                self.applied(method, PARENS, args);
            }
            RhsKind::Get(future) => {
                self.receiver(future);
                self.text(".get");
            }
        }
        self.out.leave();
    }

    fn receiver(&mut self, expr: &Expr) {
        use ExprKind::{Call, Field, Null, This, Variable};
        let is_plain = matches!(*expr.kind, Variable(_) | Field(_) | This | Null | Call(..));
        self.parenthesised_if(!is_plain, expr);
    }
}
