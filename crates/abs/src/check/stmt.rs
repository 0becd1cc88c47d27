//! Statements.

use source::Span;

use super::scope::Variable;
use super::spec::StmtSpec;
use super::{Checker, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, Name, StmtKind as Written};

/// Statements are large, so the functions that recurse pass them boxed.
type BoxedKind = Outcome<Box<StmtKind>>;

impl<'t> Checker<'t> {
    /// Checks the statements of a method, and leaves their locals in scope for its `Ensures`.
    pub(super) fn method_stmts(
        &mut self,
        method: &'t syntax::Method,
        result: &Type,
    ) -> Outcome<Vec<Stmt>> {
        let mut stmts = Vec::with_capacity(method.body.len());
        for (index, stmt) in method.body.iter().enumerate() {
            let is_last = index + 1 == method.body.len();
            self.stmt(stmt, is_last.then_some(result), &mut stmts)?;
        }
        if *result != Type::Unit
            && !matches!(stmts.last(), Some(Stmt { kind: StmtKind::Return(_), .. }))
        {
            let name = &method.signature.name;
            return fail(name.span, format!("`{}` must end with `return`", name.text));
        }
        Ok(stmts)
    }

    /// Checks a statement that may not run, so that its labels end with it.
    pub(super) fn body(&mut self, stmt: &'t syntax::Stmt) -> Outcome<Vec<Stmt>> {
        let labels = self.scope.labels.mark();
        let stmts = match &stmt.kind {
            Written::Block(stmts) if stmt.preamble.annotations.is_empty() => stmts,
            _ => std::slice::from_ref(stmt),
        };
        let checked = self.block(stmts)?;
        self.scope.labels.reset(labels);
        Ok(checked)
    }

    fn optional_body(&mut self, stmt: Option<&'t syntax::Stmt>) -> Outcome<Vec<Stmt>> {
        stmt.map_or(Ok(Vec::new()), |stmt| self.body(stmt))
    }

    fn block(&mut self, stmts: &'t [syntax::Stmt]) -> Outcome<Vec<Stmt>> {
        let variables = self.scope.variables.mark();
        let mut checked = Vec::with_capacity(stmts.len());
        for stmt in stmts {
            self.stmt(stmt, None, &mut checked)?;
        }
        self.scope.variables.reset(variables);
        Ok(checked)
    }

    /// `returns` is the type that the statement may return, if it may.
    fn stmt(
        &mut self,
        stmt: &'t syntax::Stmt,
        returns: Option<&Type>,
        out: &mut Vec<Stmt>,
    ) -> Outcome<()> {
        let mut spec = self.stmt_spec(stmt)?;
        let mut kind = match &stmt.kind {
            Written::Block(stmts) => self.nested_block(stmts),
            Written::If { condition, then, otherwise } => {
                self.if_stmt(condition, then, otherwise.as_deref())
            }
            Written::While { condition, body } => self.while_stmt(condition, body),
            Written::Switch { subject, branches } => self.switch(subject, branches),
            Written::Try { body, catches, finally } => {
                self.try_stmt(body, catches, finally.as_deref())
            }
            _ => self.simple_stmt(stmt, returns),
        }?;
        self.attach(&mut spec, &mut kind, stmt.span, out)
    }

    #[inline(never)]
    fn attach(
        &self,
        spec: &mut StmtSpec,
        kind: &mut StmtKind,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Outcome<()> {
        let spec = std::mem::take(spec);
        match kind {
            StmtKind::While { spec: of_loop, .. } => **of_loop = spec.of_loop,
            StmtKind::Declare(_, rhs)
            | StmtKind::Assign(_, rhs)
            | StmtKind::Evaluate(rhs)
            | StmtKind::Return(rhs) => {
                if let (RhsKind::Get { resolves, .. }, Some(origins)) =
                    (&mut rhs.kind, spec.resolves)
                {
                    self.check_origins(&origins, &rhs.ty)?;
                    *resolves = Some(origins);
                }
            }
            _ => {}
        }
        out.push(Stmt { notes: spec.notes, kind: std::mem::replace(kind, StmtKind::Skip), span });
        Ok(())
    }

    #[inline(never)]
    fn nested_block(&mut self, stmts: &'t [syntax::Stmt]) -> BoxedKind {
        self.block(stmts).map(|stmts| Box::new(StmtKind::Block(stmts)))
    }

    #[inline(never)]
    fn if_stmt(
        &mut self,
        condition: &'t syntax::Expr,
        then: &'t syntax::Stmt,
        otherwise: Option<&'t syntax::Stmt>,
    ) -> BoxedKind {
        let condition = self.typed(condition, &Type::Bool)?;
        let (then, otherwise) = (self.body(then)?, self.optional_body(otherwise)?);
        Ok(Box::new(StmtKind::If { condition, then, otherwise }))
    }

    #[inline(never)]
    fn while_stmt(&mut self, condition: &'t syntax::Expr, body: &'t syntax::Stmt) -> BoxedKind {
        let (condition, body) = (self.typed(condition, &Type::Bool)?, self.body(body)?);
        let id = CutPointId::new(self.next_serial());
        Ok(Box::new(StmtKind::While { id, condition, spec: Box::default(), body }))
    }

    #[inline(never)]
    fn switch(
        &mut self,
        subject: &'t syntax::Expr,
        branches: &'t [syntax::Branch<syntax::Stmt>],
    ) -> BoxedKind {
        let subject = self.settled(subject)?;
        let branches = self.branches(&subject.ty, branches, Self::body)?;
        Ok(Box::new(StmtKind::Switch { subject, branches }))
    }

    #[inline(never)]
    fn try_stmt(
        &mut self,
        body: &'t syntax::Stmt,
        catches: &'t [syntax::Branch<syntax::Stmt>],
        finally: Option<&'t syntax::Stmt>,
    ) -> BoxedKind {
        let body = self.body(body)?;
        let catches = self.branches(&exception(), catches, Self::body)?;
        let finally = self.optional_body(finally)?;
        Ok(Box::new(StmtKind::Try { body, catches, finally }))
    }

    #[inline(never)]
    fn simple_stmt(&mut self, stmt: &'t syntax::Stmt, returns: Option<&Type>) -> BoxedKind {
        Ok(Box::new(match &stmt.kind {
            Written::Declare { ty, name, value } => self.declaration(ty, name, value.as_ref())?,
            Written::Assign { target, value } => {
                let target = self.settled(target)?;
                StmtKind::Assign(place(&target)?, self.rhs(value, Some(&target.ty))?)
            }
            Written::Evaluate(rhs) => StmtKind::Evaluate(self.rhs(rhs, None)?),
            Written::Assert(claim) => StmtKind::Assert(self.typed(claim, &Type::Bool)?),
            Written::Throw(thrown) => StmtKind::Throw(self.typed(thrown, &exception())?),
            Written::Await(guards) => {
                self.may_wait("await", stmt.span)?;
                StmtKind::Await(
                    guards.iter().map(|guard| self.guard(guard)).collect::<Outcome<_>>()?,
                )
            }
            Written::Suspend => self.may_wait("suspend", stmt.span).map(|()| StmtKind::Suspend)?,
            Written::Return(rhs) if returns.is_some() => StmtKind::Return(self.rhs(rhs, returns)?),
            Written::Return(_) => {
                let hint = "keep the result in a variable, and return that at the end";
                return fail_with_hint(
                    stmt.span,
                    "`return` can only be the last statement of a method",
                    hint,
                );
            }
            _ => StmtKind::Skip,
        }))
    }

    fn declaration(
        &mut self,
        ty: &'t syntax::Type,
        name: &'t Name,
        value: Option<&'t syntax::Rhs>,
    ) -> Outcome<StmtKind> {
        let ty = self.resolve(ty)?;
        if self.scope.variables.get(&name.text).is_some() {
            let message = format!("`{}` is already declared", name.text);
            return fail_with_hint(
                name.span,
                message,
                "a local may hide a field, but not another local",
            );
        }
        let value = match value {
            Some(value) => self.rhs(value, Some(&ty))?,
            None => self.default_value(name, &ty)?.into(),
        };
        let id = LocalId::new(self.scope.locals.len());
        self.scope.locals.push(Local { name: name.text.clone(), ty, span: name.span });
        self.scope.variables.add(&name.text, Variable::Local(id));
        Ok(StmtKind::Declare(id, value))
    }

    fn guard(&mut self, guard: &'t syntax::Guard) -> Outcome<Guard> {
        let condition = match guard {
            syntax::Guard::Future(future) => return Ok(Guard::Future(self.future(future)?.0)),
            syntax::Guard::Condition(condition) => condition,
        };
        let mut condition = self.infer(condition)?;
        if matches!(condition.ty, Type::Future(_)) {
            return fail_with_hint(
                condition.span,
                "a future is not a condition",
                "write `?` after it",
            );
        }
        self.fit(&mut condition, &Type::Bool)?;
        Ok(Guard::Condition(condition))
    }
}

fn exception() -> Type {
    Type::data(DataId::EXCEPTION, [])
}

pub fn place(expr: &Expr) -> Outcome<Place> {
    match *expr.kind {
        ExprKind::Local(id) => Ok(Place::Local(id)),
        ExprKind::Field(id) | ExprKind::GlobalField(id) => Ok(Place::Field(id)),
        ExprKind::Bound(_) => fail(expr.span, "a name bound by a pattern cannot be assigned"),
        _ => fail(expr.span, "expected a variable or a field"),
    }
}
