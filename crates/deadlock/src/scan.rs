//! One pass over the code: the statements that wait, the calls, and how values flow between them.

use std::collections::{BTreeMap, BTreeSet};

use abs::program::*;
use source::Span;

use crate::flow::{Cog, Flow, Origin, Value};

/// A statement that may wait.
pub struct Site {
    pub waiter: UnitKind,
    pub kind: SiteKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum SiteKind {
    Await(Value),
    Get(Value),
    /// `o.m()`, with the future that `o!m()` would have.
    Call(Value),
    /// `new`, of a class with an init block.
    Create(ClassId, Cog),
    Condition,
}

pub struct CallSite<'p> {
    pub callee: Value,
    pub target: &'p Target,
    pub future: Value,
    /// The arguments that are futures, by position.
    pub futures: Vec<(usize, Value)>,
}

pub struct Calls<'p> {
    pub sites: Vec<CallSite<'p>>,
    /// The parameters of each method.
    pub params: Vec<Vec<Value>>,
}

pub struct Scan<'p> {
    pub flow: Flow,
    pub sites: Vec<Site>,
    pub calls: Calls<'p>,
    /// Each unit that has `new local`, and of which class.
    pub local_creations: Vec<(UnitKind, ClassId)>,
}

pub fn scan(program: &Program) -> Scan<'_> {
    let mut flow = Flow::new();
    // An object in a field keeps its origin. A future does not: it could reach its own task that way.
    let fields = program.fields.iter().map(|field| match (&field.ty, &field.value) {
        (Type::Reference(_), Some(_)) => flow.empty(),
        _ => Value::UNKNOWN,
    });
    let fields = fields.collect();
    let mut param =
        |param: &Local| if is_future(&param.ty) { flow.empty() } else { Value::UNKNOWN };
    let params =
        program.methods.iter().map(|method| method.params().iter().map(&mut param).collect());
    let calls = Calls { sites: Vec::new(), params: params.collect() };
    let mut scanner = Scanner {
        program,
        found: Scan { flow, sites: Vec::new(), calls, local_creations: Vec::new() },
        fields,
        unit: UnitKind::Main,
        this: Value::NOTHING,
        locals: Vec::new(),
        ever: Vec::new(),
        trail: Vec::new(),
    };
    (0..program.classes.len()).for_each(|index| scanner.class(ClassId::new(index)));
    if let Some(main) = &program.main {
        scanner.body(UnitKind::Main, main, &[]);
    }
    scanner.found
}

fn is_future(ty: &Type) -> bool {
    matches!(ty, Type::Future(_))
}

fn is_traced(ty: &Type) -> bool {
    matches!(ty, Type::Future(_) | Type::Reference(_))
}

/// The locals that some statements have changed, and their values at the end.
type Changes = BTreeMap<LocalId, Value>;

struct Scanner<'p> {
    program: &'p Program,
    found: Scan<'p>,
    fields: Vec<Value>,
    unit: UnitKind,
    this: Value,
    /// What each local holds at this point. Those that are not traced hold nothing.
    locals: Vec<Value>,
    /// All that each local holds at any point.
    ever: Vec<Value>,
    /// Earlier values of locals, for going back to the start of a branch.
    trail: Vec<(LocalId, Value)>,
}

impl<'p> Scanner<'p> {
    fn class(&mut self, id: ClassId) {
        let class = &self.program[id];
        self.this = self.found.flow.single(Origin::Object(id, Cog::Same));
        for &field in &class.fields {
            if let Some(initial) = &self.program[field].value {
                let value = self.value(initial);
                self.assign(Place::Field(field), value);
            }
        }
        if let Some(init) = &class.init {
            self.body(UnitKind::Init(id), init, &[]);
        }
        for &method in &class.methods {
            let params = self.found.calls.params[method.index()].clone();
            self.body(UnitKind::Method(method), &self.program[method].body, &params);
        }
    }

    fn body(&mut self, unit: UnitKind, body: &'p Body, params: &[Value]) {
        self.unit = unit;
        self.trail.clear();
        self.locals = vec![Value::NOTHING; body.locals.len()];
        let ever = |local: &Local| {
            if is_traced(&local.ty) { self.found.flow.empty() } else { Value::NOTHING }
        };
        self.ever = body.locals.iter().map(ever).collect();
        for (index, &param) in params.iter().enumerate() {
            self.assign(Place::Local(LocalId::new(index)), param);
        }
        self.stmts(&body.stmts);
    }

    fn set(&mut self, local: LocalId, value: Value) {
        let before = std::mem::replace(&mut self.locals[local.index()], value);
        self.trail.push((local, before));
    }

    fn assign(&mut self, place: Place, value: Value) {
        let whole = match place {
            Place::Local(local) => self.ever[local.index()],
            Place::Field(field) => self.fields[field.index()],
        };
        if whole != Value::NOTHING && whole != Value::UNKNOWN {
            self.found.flow.include(whole, value);
            if let Place::Local(local) = place {
                self.set(local, value);
            }
        }
    }

    fn value(&mut self, expr: &Expr) -> Value {
        match &*expr.kind {
            _ if !is_traced(&expr.ty) => Value::NOTHING,
            ExprKind::Null => Value::NOTHING,
            ExprKind::This => self.this,
            ExprKind::Local(local) => self.locals[local.index()],
            ExprKind::Field(field) => self.fields[field.index()],
            ExprKind::As(object, _) => self.value(object),
            ExprKind::When(_, then, otherwise) => {
                let (then, otherwise) = (self.value(then), self.value(otherwise));
                self.found.flow.union(then, otherwise)
            }
            _ => Value::UNKNOWN,
        }
    }

    fn wait(&mut self, kind: SiteKind, span: Span) {
        self.found.sites.push(Site { waiter: self.unit, kind, span });
    }

    /// Waits for a future, which is resolved from then on.
    fn wait_for(&mut self, kind: fn(Value) -> SiteKind, future: &Expr, span: Span) {
        let value = self.value(future);
        self.wait(kind(value), span);
        if let ExprKind::Local(local) = *future.kind {
            self.set(local, Value::NOTHING);
        }
    }

    fn stmts(&mut self, stmts: &'p [Stmt]) {
        for stmt in stmts {
            match &stmt.kind {
                StmtKind::Block(stmts) => self.stmts(stmts),
                StmtKind::If { .. } | StmtKind::Switch { .. } => self.alternatives(stmt),
                StmtKind::While { body, .. } => self.repeat(body),
                StmtKind::Try { body, catches, finally } => {
                    self.attempt(stmt, body, catches, finally)
                }
                _ => self.simple(stmt),
            }
        }
    }

    #[inline(never)]
    fn simple(&mut self, stmt: &'p Stmt) {
        let value = stmt.rhs().map_or(Value::NOTHING, |rhs| self.rhs(rhs, stmt.span));
        match &stmt.kind {
            StmtKind::Declare(local, _) => self.assign(Place::Local(*local), value),
            StmtKind::Assign(place, _) => self.assign(*place, value),
            StmtKind::Await(guards) => guards.iter().for_each(|guard| match guard {
                Guard::Future(future) => self.wait_for(SiteKind::Await, future, stmt.span),
                Guard::Condition(test) if matches!(*test.kind, ExprKind::Bool(true)) => {}
                Guard::Condition(_) => self.wait(SiteKind::Condition, stmt.span),
            }),
            _ => {}
        }
    }

    fn rhs(&mut self, rhs: &'p Rhs, span: Span) -> Value {
        match &rhs.kind {
            RhsKind::Pure(expr) => return self.value(expr),
            &RhsKind::New { class, local, .. } => {
                let cog = if local { Cog::Same } else { Cog::Fresh };
                self.found.local_creations.extend(local.then_some((self.unit, class)));
                if self.program[class].init.is_some() {
                    self.wait(SiteKind::Create(class, cog), span);
                }
                return self.found.flow.single(Origin::Object(class, cog));
            }
            RhsKind::Get { future, .. } => self.wait_for(SiteKind::Get, future, span),
            RhsKind::Call(Call { mode, callee, target, args, .. }) => {
                let future = self.found.flow.empty();
                let futures = args.iter().enumerate().filter(|(_, arg)| is_future(&arg.ty));
                let futures = futures.map(|(position, arg)| (position, self.value(arg))).collect();
                let callee = self.value(callee);
                self.found.calls.sites.push(CallSite { callee, target, future, futures });
                match mode {
                    CallMode::Async => return future,
                    CallMode::Sync => self.wait(SiteKind::Call(future), span),
                    CallMode::Await => self.wait(SiteKind::Await(future), span),
                }
            }
        }
        Value::UNKNOWN
    }

    /// Scans some statements and takes back what they did to the locals.
    fn branch(&mut self, start: &Changes, stmts: &'p [Stmt]) -> Changes {
        let mark = self.trail.len();
        start.iter().for_each(|(&local, &value)| self.set(local, value));
        self.stmts(stmts);
        let mut changes = Changes::new();
        for (local, before) in self.trail.drain(mark..).rev() {
            let after = std::mem::replace(&mut self.locals[local.index()], before);
            changes.entry(local).or_insert(after);
        }
        changes
    }

    /// Goes on from the end of any one of some branches.
    #[inline(never)]
    fn merge(&mut self, branches: Vec<Changes>) {
        let mut merged = BTreeMap::<LocalId, (Value, usize)>::new();
        for (&local, &value) in branches.iter().flatten() {
            let (so_far, count) = merged.entry(local).or_insert((value, 0));
            (*so_far, *count) = (self.found.flow.union(*so_far, value), *count + 1);
        }
        for (local, (value, count)) in merged {
            let kept =
                if count < branches.len() { self.locals[local.index()] } else { Value::NOTHING };
            let value = self.found.flow.union(value, kept);
            self.set(local, value);
        }
    }

    #[inline(never)]
    fn alternatives(&mut self, stmt: &'p Stmt) {
        let mut branches = Vec::new();
        for block in stmt.blocks() {
            branches.push(self.branch(&Changes::new(), block));
        }
        self.merge(branches);
    }

    /// The traced locals that some statements assign to, not counting their declarations.
    #[inline(never)]
    fn assigned(&self, stmts: &[Stmt]) -> BTreeSet<LocalId> {
        let target = |stmt: &Stmt| match stmt.kind {
            StmtKind::Assign(Place::Local(local), _) => Some(local),
            _ => None,
        };
        all_stmts(stmts)
            .filter_map(target)
            .filter(|local| self.ever[local.index()] != Value::NOTHING)
            .collect()
    }

    #[inline(never)]
    fn repeat(&mut self, body: &'p [Stmt]) {
        let assigned = self.assigned(body);
        for &local in &assigned {
            let at_head = self.found.flow.empty();
            self.found.flow.include(at_head, self.locals[local.index()]);
            self.set(local, at_head);
        }
        for (local, at_end) in self.branch(&Changes::new(), body) {
            if assigned.contains(&local) {
                self.found.flow.include(self.locals[local.index()], at_end);
            }
        }
    }

    #[inline(never)]
    fn attempt(
        &mut self,
        whole: &Stmt,
        body: &'p [Stmt],
        catches: &'p [Branch<Vec<Stmt>>],
        finally: &'p [Stmt],
    ) {
        // An exception may come at any point, so what is assigned may hold anything it ever does.
        let assigned = self.assigned(std::slice::from_ref(whole)).into_iter();
        let thrown: Changes = assigned.map(|local| (local, self.ever[local.index()])).collect();
        let mut branches = vec![self.branch(&Changes::new(), body)];
        for catch in catches {
            branches.push(self.branch(&thrown, &catch.body));
        }
        if !finally.is_empty() {
            branches.push(thrown);
        }
        self.merge(branches);
        self.stmts(finally);
    }
}
