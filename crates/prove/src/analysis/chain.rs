//! Whether a model is one chain: whether only one of its processes can run at a time.

use abs::program::*;
use rustc_hash::FxHashSet;
use source::{Diagnostic, Span};

use super::walk::{all_exprs, own_exprs};
use super::{components, contracts};

/// A call that a method makes, and the one method that serves it.
#[derive(Clone, Copy)]
pub struct Edge {
    pub caller: MethodId,
    pub callee: MethodId,
    /// It is used by its body, not by its contract.
    pub by_body: bool,
}

type Verdict<T = ()> = Result<T, (Span, &'static str)>;

fn demand(holds: bool, span: Span, otherwise: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err((span, otherwise)) }
}

/// All calls, if the model is a chain. `tag` is its first `Chain` annotation.
pub fn check(program: &Program, tag: Span) -> Result<Vec<Edge>, Diagnostic> {
    let missing = (tag, "there is no class `Global`");
    let checked = program.global.ok_or(missing).and_then(|global| {
        let mut shape = Shape { program, global, caller: None, edges: Vec::new() };
        shape.whole().map(|()| shape.edges)
    });
    checked.map_err(|(span, why)| {
        Diagnostic::error(span, format!("`Chain` needs a model that is one chain, but {why}"))
            .with_hint("keep the shape of an extracted model, or remove the `Chain` annotations")
    })
}

struct Shape<'p> {
    program: &'p Program,
    global: ClassId,
    /// None in the main block.
    caller: Option<MethodId>,
    edges: Vec<Edge>,
}

fn is_pure(stmt: &Stmt) -> bool {
    let is_plain = |stmt: &Stmt| match stmt.kind {
        StmtKind::Await(_) | StmtKind::Suspend | StmtKind::Try { .. } => false,
        _ => stmt.rhs().is_none_or(|rhs| matches!(rhs.kind, RhsKind::Pure(_))),
    };
    all_stmts(std::slice::from_ref(stmt)).all(is_plain)
}

fn local_of(expr: &Expr) -> Option<LocalId> {
    if let ExprKind::Local(id) = *expr.kind { Some(id) } else { None }
}

fn awaited(stmt: &Stmt) -> Option<FxHashSet<LocalId>> {
    let StmtKind::Await(guards) = &stmt.kind else { return None };
    let local = |guard: &Guard| if let Guard::Future(it) = guard { local_of(it) } else { None };
    guards.iter().map(local).collect()
}

impl Shape<'_> {
    fn whole(&mut self) -> Verdict {
        let program = self.program;
        for (index, class) in program.classes.iter().enumerate() {
            demand(class.run.is_none(), class.span, "this class has a `run` method")?;
            if ClassId::new(index) == self.global {
                self.global_class(class)?;
            } else {
                self.other_class(class)?;
            }
        }
        if let Some(main) = &program.main {
            self.caller = None;
            let makes_global = |stmt: &&Stmt| matches!(stmt.rhs(), Some(Rhs { kind: RhsKind::New { class, .. }, .. }) if *class == self.global);
            let made = all_stmts(&main.stmts).filter(makes_global).count();
            let is_once = made <= main.stmts.iter().filter(makes_global).count().min(1);
            demand(is_once, main.span, "the main block may make more than one `Global`")?;
            let before = main.stmts.iter().take_while(|stmt| !makes_global(stmt)).count();
            let mut early = all_stmts(&main.stmts[..before]);
            let call =
                early.find(|stmt| matches!(stmt.rhs(), Some(Rhs { kind: RhsKind::Call(_), .. })));
            if let Some(call) = call.filter(|_| !program[self.global].invariants.is_empty()) {
                return Err((
                    call.span,
                    "no `Global` is made before this call, to meet its invariants",
                ));
            }
            self.stmts(&main.stmts)?;
        }
        self.private_streams()?;
        match all_exprs(program).find(|expr| matches!(*expr.kind, ExprKind::Last(_))) {
            Some(last) => Err((last.span, "`last` has no meaning in one")),
            None => self.finite_inlining(),
        }
    }

    fn private_streams(&self) -> Verdict {
        let program = self.program;
        if program.streams.is_empty() {
            return Ok(());
        }
        let is_stream = |expr: &&Expr| matches!(*expr.kind, ExprKind::Field(id) | ExprKind::GlobalField(id) if program.streams.contains(&id));
        let bodies = program[self.global].methods.iter().map(|&id| &program[id].body.stmts);
        let code = bodies.flat_map(|it| all_stmts(it)).filter_map(|stmt| match &stmt.rhs()?.kind {
            RhsKind::Pure(value) => Some(value),
            _ => None,
        });
        let allowed =
            FxHashSet::from_iter(code.flat_map(Expr::descendants).map(std::ptr::from_ref));
        let mut named = all_exprs(program).filter(is_stream);
        match named.find(|&it| !allowed.contains(&std::ptr::from_ref(it))) {
            Some(expr) => {
                Err((expr.span, "only the values in `Global`'s methods may name a stream"))
            }
            None => Ok(()),
        }
    }

    fn global_class(&self, class: &Class) -> Verdict {
        let bodies = class.methods.iter().map(|&id| &self.program[id].body).chain(&class.init);
        let mut stmts = bodies.flat_map(|body| &body.stmts);
        stmts.try_for_each(|stmt| {
            demand(is_pure(stmt), stmt.span, "`Global` calls, makes, catches or awaits here")
        })
    }

    fn other_class(&mut self, class: &Class) -> Verdict {
        let program = self.program;
        let has_only_global = match class.fields[..] {
            [] => class.methods.is_empty(),
            [only] => class.param_count == 1 && matches!(program[only].ty, Type::Reference(_)),
            _ => false,
        };
        demand(
            has_only_global,
            class.span,
            "the one field of this class is not a reference to `Global`",
        )?;
        demand(class.init.is_none(), class.span, "this class has an init block")?;
        let shares = class.interfaces.iter().any(|id| program[self.global].interfaces.contains(id));
        demand(!shares, class.span, "this class shares an interface with `Global`")?;
        for clause in &class.invariants {
            let mut parts = clause.expr.descendants();
            let is_own = !parts.any(|it| matches!(*it.kind, ExprKind::GlobalField(_)));
            demand(is_own, clause.span, "this invariant names a field of `Global`")?;
        }
        for &id in &class.methods {
            self.caller = Some(id);
            self.stmts(&program[id].body.stmts)?;
        }
        Ok(())
    }

    fn stmts(&mut self, stmts: &[Stmt]) -> Verdict {
        let mut posted = Vec::new();
        for (index, stmt) in stmts.iter().enumerate() {
            let span = stmt.span;
            match (&stmt.kind, stmt.rhs().map(|rhs| &rhs.kind)) {
                (StmtKind::Assign(Place::Field(_), _), _) => {
                    return Err((span, "`global` is assigned"));
                }
                (_, Some(RhsKind::Call(Call { target: Target::Own(task), mode, .. }))) => {
                    let (StmtKind::Declare(future, _), CallMode::Async) = (&stmt.kind, mode) else {
                        return Err((span, "this call of `this` does not declare a future"));
                    };
                    self.task(*task, span)?;
                    posted.push(*future);
                }
                (StmtKind::Await(_), _) => {
                    let futures = awaited(stmt).ok_or((span, "this awaits more than futures"))?;
                    let is_all = posted.drain(..).all(|future| futures.contains(&future));
                    demand(is_all, span, "this `await` leaves out a posted task")?;
                }
                _ if !posted.is_empty() => {
                    let is_straight = is_pure(stmt)
                        && stmt.blocks().is_empty()
                        && !matches!(stmt.kind, StmtKind::Assign(Place::Local(id), _) if posted.contains(&id));
                    demand(is_straight, span, "this comes between a post and its `await`")?;
                }
                (StmtKind::Suspend | StmtKind::Try { .. }, _) => {
                    return Err((span, "this statement has no place in one"));
                }
                (_, Some(RhsKind::New { class, local, args })) => {
                    demand(!local, span, "this object shares a cog")?;
                    let is_global = |arg: &Expr| matches!(*arg.kind, ExprKind::Field(_));
                    let passes_on = *class != self.global && args.iter().all(is_global);
                    demand(
                        self.caller.is_none() || passes_on,
                        span,
                        "this may be a second `Global`",
                    )?;
                }
                (_, Some(RhsKind::Call(call))) => self.blocking_call(call, stmts, index)?,
                _ => stmt.blocks().into_iter().try_for_each(|block| self.stmts(block))?,
            }
        }
        let end = stmts.last().map(|stmt| stmt.span).unwrap_or_default();
        demand(posted.is_empty(), end, "a posted task is not awaited")
    }

    /// A task awaits its future parameters first, and never gives way again or posts.
    fn task(&mut self, id: MethodId, site: Span) -> Verdict {
        let method = &self.program[id];
        let params = method.params().iter().enumerate();
        let futures = params.filter(|(_, param)| matches!(param.ty, Type::Future(_)));
        let futures: FxHashSet<_> = futures.map(|(index, _)| LocalId::new(index)).collect();
        let first = method.body.stmts.first().and_then(awaited);
        let rest = &method.body.stmts[usize::from(first.is_some())..];
        demand(
            first.unwrap_or_default() == futures,
            site,
            "this task does not await its futures first",
        )?;
        if !futures.is_empty() {
            self.starts_blind(method)?;
        }
        let gives_way = all_stmts(rest).any(|stmt| matches!(stmt.kind, StmtKind::Await(_)));
        demand(!gives_way, site, "this task gives way")?;
        self.edges.extend(self.caller.map(|caller| Edge { caller, callee: id, by_body: true }));
        Ok(())
    }

    /// A task may start long before its futures are resolved, but it is run as if it started then.
    fn starts_blind(&self, method: &Method) -> Verdict {
        let why = "this speaks of a task's start, which may come before what it awaits";
        if let Some(note) = method.body.stmts[0].notes.first() {
            return Err((note.span, why));
        }
        let is_shared = |expr: &Expr| matches!(*expr.kind, ExprKind::GlobalField(_));
        let looks_back = |expr: &Expr| {
            matches!(*expr.kind, ExprKind::Old(_)) && expr.descendants().any(is_shared)
        };
        let in_body = all_stmts(&method.body.stmts).flat_map(own_exprs);
        if let Some(old) = in_body.flat_map(Expr::descendants).find(|it| looks_back(it)) {
            return Err((old.span, why));
        }
        for Contract { requires, ensures, assigns, .. } in contracts(self.program, method) {
            let requires = requires.iter().filter(|it| it.expr.descendants().any(is_shared));
            let ensures = ensures.iter().filter(|it| it.expr.descendants().any(looks_back));
            let frames = assigns.iter().map(|frame| frame.span);
            if let Some(span) = requires.chain(ensures).map(|it| it.span).chain(frames).next() {
                return Err((span, why));
            }
        }
        Ok(())
    }

    fn blocking_call(&mut self, call: &Call, stmts: &[Stmt], index: usize) -> Verdict {
        let (program, span) = (self.program, stmts[index].span);
        let read_next = match stmts.get(index + 1).and_then(Stmt::rhs) {
            Some(Rhs { kind: RhsKind::Get { future, .. }, .. }) => local_of(future),
            _ => None,
        };
        let blocks = match (&stmts[index].kind, call.mode) {
            (StmtKind::Declare(id, _) | StmtKind::Assign(Place::Local(id), _), CallMode::Async) => {
                read_next == Some(*id) && stmts[index + 1].notes.is_empty()
            }
            (_, mode) => mode == CallMode::Sync,
        };
        demand(blocks, span, "the `get` of this call does not come next")?;
        let just_made = match index.checked_sub(1).map(|before| &stmts[before].kind) {
            Some(StmtKind::Declare(id, Rhs { kind: RhsKind::New { class, .. }, .. })) => {
                (local_of(&call.callee) == Some(*id)).then_some(*class)
            }
            _ => None,
        };
        let class = just_made.unwrap_or(self.global);
        let callee = match &call.target {
            Target::Interface(_, signatures) => program.implementation(class, signatures[0]),
            Target::Own(_) => None,
        };
        let callee = callee.ok_or((span, "this callee is neither `global` nor just made"))?;
        let by_body = class == self.global || program[callee].inline;
        self.edges.extend(self.caller.map(|caller| Edge { caller, callee, by_body }));
        Ok(())
    }

    fn finite_inlining(&self) -> Verdict {
        let inlined = || self.edges.iter().filter(|edge| edge.by_body);
        let pairs = inlined().map(|edge| (edge.caller.index(), edge.callee.index()));
        let groups = components(self.program.methods.len(), pairs);
        let mutual = groups.iter().filter(|group| group.len() > 1).map(|group| group[0]);
        let direct = inlined().filter(|it| it.caller == it.callee).map(|it| it.caller.index());
        match mutual.chain(direct).next() {
            Some(at) => Err((self.program.methods[at].span, "this inlined method is recursive")),
            None => Ok(()),
        }
    }
}
