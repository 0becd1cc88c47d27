//! Statements, and expressions with effects.

use source::Diagnostic;

use super::lexer::Kind;
use super::{PARENS, Parser, effect_inside};
use crate::syntax::{
    Branch, CallMode, Expr, ExprKind, Guard, Preamble, Rhs, RhsKind, Stmt, StmtKind,
};
use crate::{Outcome, fail};

/// Statements are large, so the functions that recurse pass them boxed.
type BoxedKind = Outcome<Box<StmtKind>>;

impl Parser<'_> {
    fn stmt(&mut self) -> Outcome<Box<Stmt>> {
        let preamble = self.preamble()?;
        self.stmt_after(preamble)
    }

    pub(super) fn stmt_after(&mut self, preamble: Preamble) -> Outcome<Box<Stmt>> {
        let start = self.here();
        let kind = match self.peek().text {
            "{" => self.block().map(|stmts| Box::new(StmtKind::Block(stmts))),
            "if" => self.if_stmt(),
            "while" => self.while_stmt(),
            // `case` is the older word for `switch`.
            "switch" | "case" => self.switch(),
            "try" => self.try_stmt(),
            _ => self.simple_stmt(),
        }?;
        Ok(Box::new(Stmt { preamble, kind: *kind, span: self.since(start) }))
    }

    pub(super) fn block(&mut self) -> Outcome<Vec<Stmt>> {
        let open = self.here();
        self.expect("{")?;
        self.enter()?;
        let mut stmts = Vec::new();
        while !self.eat("}") {
            if self.peek().kind == Kind::End {
                return fail(open, "this `{` is never closed");
            }
            stmts.push(*self.stmt()?);
        }
        self.leave();
        Ok(stmts)
    }

    /// The body of a compound statement: one level deeper, with or without braces.
    fn inner_stmt(&mut self) -> Outcome<Box<Stmt>> {
        if self.at("{") {
            return self.stmt();
        }
        self.enter()?;
        let stmt = self.stmt()?;
        self.leave();
        Ok(stmt)
    }

    fn inner_stmt_after(&mut self, word: &str) -> Outcome<Option<Box<Stmt>>> {
        self.eat(word).then(|| self.inner_stmt()).transpose()
    }

    /// A keyword and `(e)`.
    fn header(&mut self) -> Outcome<Expr> {
        self.advance();
        self.expect("(")?;
        let condition = self.expr()?;
        self.expect(")")?;
        Ok(condition)
    }

    #[inline(never)]
    fn if_stmt(&mut self) -> BoxedKind {
        let condition = self.header()?;
        let then = self.inner_stmt()?;
        let otherwise = self.inner_stmt_after("else")?;
        Ok(Box::new(StmtKind::If { condition, then, otherwise }))
    }

    #[inline(never)]
    fn while_stmt(&mut self) -> BoxedKind {
        let condition = self.header()?;
        let body = self.inner_stmt()?;
        Ok(Box::new(StmtKind::While { condition, body }))
    }

    #[inline(never)]
    fn switch(&mut self) -> BoxedKind {
        self.advance();
        let subject = self.expr()?;
        let branches = self.branches()?;
        Ok(Box::new(StmtKind::Switch { subject, branches }))
    }

    #[inline(never)]
    fn try_stmt(&mut self) -> BoxedKind {
        self.advance();
        let body = self.inner_stmt()?;
        self.expect("catch")?;
        let mut catches = Vec::new();
        if self.at("{") {
            catches = self.branches()?;
        } else {
            self.branch(&mut catches)?;
        }
        let finally = self.inner_stmt_after("finally")?;
        Ok(Box::new(StmtKind::Try { body, catches, finally }))
    }

    fn branches(&mut self) -> Outcome<Vec<Branch<Stmt>>> {
        self.expect("{")?;
        let mut branches = Vec::new();
        while !self.eat("}") {
            self.branch(&mut branches)?;
        }
        Ok(branches)
    }

    fn branch(&mut self, branches: &mut Vec<Branch<Stmt>>) -> Outcome<()> {
        let pattern = self.branch_head()?;
        let body = self.inner_stmt()?;
        branches.push(Branch { pattern: *pattern, body: *body });
        Ok(())
    }

    /// A statement that ends in `;` and holds no other.
    #[inline(never)]
    fn simple_stmt(&mut self) -> BoxedKind {
        self.refuse_c_statement()?;
        let kind = if self.eat("skip") {
            StmtKind::Skip
        } else if self.eat("suspend") {
            StmtKind::Suspend
        } else if self.eat("assert") {
            StmtKind::Assert(self.expr()?)
        } else if self.eat("throw") {
            StmtKind::Throw(self.expr()?)
        } else if self.eat("return") {
            StmtKind::Return(self.rhs()?)
        } else if self.at("await") {
            self.await_stmt()?
        } else if self.at_declaration() {
            let (ty, name) = (self.ty()?, self.lower_name("a variable")?);
            let value = self.eat("=").then(|| self.rhs()).transpose()?;
            StmtKind::Declare { ty, name, value }
        } else {
            self.assignment_or_rhs()?
        };
        self.expect(";")?;
        Ok(Box::new(kind))
    }

    fn refuse_c_statement(&self) -> Outcome<()> {
        let (first, second) = (self.peek(), self.ahead(1));
        let (message, hint) = match (first.text, second.text) {
            ("for", "(") if self.ahead(3).text != ")" => ("ABS has no `for`", "use `while`"),
            ("do", "{") => ("ABS has no `do`", "use `while`"),
            ("break" | "continue", ";") => {
                ("ABS has no `break` or `continue`", "set a flag that the loop tests")
            }
            ("return", ";") => ("`return` needs a value", "a `Unit` method needs no `return`"),
            (";", _) => ("expected a statement, found `;`", "the empty statement is `skip;`"),
            _ if first.kind == Kind::Lower && second.kind == Kind::Lower => {
                ("expected a statement, found two names", "a type starts with a capital letter")
            }
            _ => return Ok(()),
        };
        Err(Diagnostic::error(first.span, message).with_hint(hint).into())
    }

    fn at_declaration(&self) -> bool {
        let mut last = 0;
        while self.ahead(last + 1).text == "." && self.ahead(last + 2).kind == Kind::Upper {
            last += 2;
        }
        let after = self.ahead(last + 1).text;
        let is_word = after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
        self.peek().kind == Kind::Upper
            && (after == "<" || (is_word && !matches!(after, "as" | "implements")))
    }

    fn assignment_or_rhs(&mut self) -> Outcome<StmtKind> {
        let left = self.rhs()?;
        if !self.eat("=") {
            return Ok(StmtKind::Evaluate(left));
        }
        match left.kind {
            RhsKind::Pure(target) if is_variable(&target) => {
                Ok(StmtKind::Assign { target, value: self.rhs()? })
            }
            _ => fail(left.span, "only a variable or a field can be assigned"),
        }
    }

    fn await_stmt(&mut self) -> Outcome<StmtKind> {
        let before = self.next;
        self.advance();
        let guards = self.separated("&", Self::guard)?;
        if self.at("!") && matches!(guards[..], [Guard::Condition(_)]) {
            self.next = before;
            return self.rhs().map(StmtKind::Evaluate);
        }
        Ok(StmtKind::Await(guards))
    }

    fn guard(&mut self) -> Outcome<Guard> {
        let expr = self.expr()?;
        if !self.eat("?") {
            return Ok(Guard::Condition(expr));
        }
        if !is_variable(&expr) || self.at("&&") || self.at("||") {
            let message =
                "`?` follows a variable or a field, and guards are joined by a single `&`";
            return fail(self.since(expr.span), message);
        }
        Ok(Guard::Future(expr))
    }

    fn rhs(&mut self) -> Outcome<Rhs> {
        let start = self.here();
        let kind = if self.eat("new") {
            let local = self.eat("local");
            let class = self.qualified_upper("a class")?;
            RhsKind::New { local, class, args: self.bracketed(PARENS, Self::expr)? }
        } else if self.eat("await") {
            let callee = self.expr()?;
            self.expect("!")?;
            self.call(CallMode::Await, callee)?
        } else {
            let expr = self.expr()?;
            self.refuse_operator_before_effect(&expr)?;
            if self.eat("!") {
                self.call(CallMode::Async, expr)?
            } else if !self.eat(".") {
                return Ok(expr.into());
            } else if self.eat("get") {
                RhsKind::Get(expr)
            } else {
                self.call(CallMode::Sync, expr)?
            }
        };
        let span = self.since(start);
        if self.peek().text.starts_with(['+', '-', '*', '/', '%', '<', '>', '&', '|', '!', '.'])
            || self.at("==")
        {
            return Err(effect_inside(span, "a call, `get` or `new`").into());
        }
        Ok(Rhs { kind, span })
    }

    /// `1 + f.get` would parse as `(1 + f).get`, which nobody means.
    fn refuse_operator_before_effect(&self, expr: &Expr) -> Outcome<()> {
        let is_bare = expr.kind.is_operation() && self.since(expr.span) == expr.span;
        match self.nested_effect() {
            Some(error) if is_bare => Err(Box::new(error)),
            _ => Ok(()),
        }
    }

    fn call(&mut self, mode: CallMode, callee: Expr) -> Outcome<RhsKind> {
        let method = self.lower_name("a method")?;
        if mode == CallMode::Sync && !self.at("(") {
            return Err(Diagnostic::error(method.span, "only `this` has fields that can be named")
                .with_hint("call a method of the object, or apply an accessor as in `name(value)`")
                .into());
        }
        Ok(RhsKind::Call { mode, callee, method, args: self.bracketed(PARENS, Self::expr)? })
    }
}

fn is_variable(expr: &Expr) -> bool {
    matches!(*expr.kind, ExprKind::Variable(_) | ExprKind::Field(_))
}
