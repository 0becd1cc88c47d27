//! Statements, and expressions with effects.

use source::{Diagnostic, Span};

use super::lexer::Kind;
use super::{PARENS, Parser, effect_inside};
use crate::error::{Outcome, fail};
use crate::syntax::{
    Branch, CallMode, Expr, ExprKind, Guard, Preamble, Rhs, RhsKind, Stmt, StmtKind,
};

// Statements are large. To keep the frames of recursion small, each is made blank where it will
// stay, and then filled in.

fn blank() -> Stmt {
    Stmt::new(StmtKind::Skip, Span::default())
}

#[inline(never)]
fn boxed_blank() -> Box<Stmt> {
    Box::new(blank())
}

/// Adds what `make` makes to a list, in a frame of its own.
#[inline(never)]
fn append<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) -> &mut T {
    let index = list.len();
    list.push(make());
    &mut list[index]
}

impl Parser<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) -> Outcome<()> {
        stmt.preamble.annotations = self.annotations()?;
        let start = self.here();
        let kind = &mut stmt.kind;
        match self.peek().text {
            "{" => self.block().map(|stmts| *kind = StmtKind::Block(stmts)),
            "if" => self.if_stmt(kind),
            "while" => self.while_stmt(kind),
            // `case` is the older word for `switch`.
            "switch" | "case" => self.switch(kind),
            "try" => self.try_stmt(kind),
            _ => self.simple_stmt(kind),
        }?;
        stmt.span = self.since(start);
        Ok(())
    }

    /// A main block or an init block.
    pub(super) fn block_after(&mut self, preamble: Preamble) -> Outcome<Stmt> {
        let start = self.here();
        let kind = StmtKind::Block(self.block()?);
        Ok(Stmt { preamble, kind, span: self.since(start) })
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
            self.stmt(append(&mut stmts, blank))?;
        }
        self.leave();
        Ok(stmts)
    }

    /// The body of a compound statement: one level deeper, with or without braces.
    fn body(&mut self, stmt: &mut Stmt) -> Outcome<()> {
        if self.at("{") {
            return self.stmt(stmt);
        }
        self.enter()?;
        self.stmt(stmt)?;
        self.leave();
        Ok(())
    }

    fn boxed_body(&mut self) -> Outcome<Box<Stmt>> {
        let mut stmt = boxed_blank();
        self.body(&mut stmt)?;
        Ok(stmt)
    }

    fn body_after(&mut self, word: &str) -> Outcome<Option<Box<Stmt>>> {
        self.eat(word).then(|| self.boxed_body()).transpose()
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
    fn if_stmt(&mut self, kind: &mut StmtKind) -> Outcome<()> {
        let (condition, then) = (self.header()?, self.boxed_body()?);
        *kind = StmtKind::If { condition, then, otherwise: self.body_after("else")? };
        Ok(())
    }

    #[inline(never)]
    fn while_stmt(&mut self, kind: &mut StmtKind) -> Outcome<()> {
        *kind = StmtKind::While { condition: self.header()?, body: self.boxed_body()? };
        Ok(())
    }

    #[inline(never)]
    fn switch(&mut self, kind: &mut StmtKind) -> Outcome<()> {
        self.advance();
        *kind = StmtKind::Switch { subject: self.expr()?, branches: self.branches()? };
        Ok(())
    }

    #[inline(never)]
    fn try_stmt(&mut self, kind: &mut StmtKind) -> Outcome<()> {
        self.advance();
        let body = self.boxed_body()?;
        self.expect("catch")?;
        let mut catches = Vec::new();
        if self.at("{") {
            catches = self.branches()?;
        } else {
            self.branch(&mut catches)?;
        }
        *kind = StmtKind::Try { body, catches, finally: self.body_after("finally")? };
        Ok(())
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
        self.body(&mut append(branches, || Branch { pattern: *pattern, body: blank() }).body)
    }

    /// A statement that ends in `;` and holds no other.
    #[inline(never)]
    fn simple_stmt(&mut self, kind: &mut StmtKind) -> Outcome<()> {
        self.refuse_c_statement()?;
        *kind = if self.eat("skip") {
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
        self.expect(";")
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
