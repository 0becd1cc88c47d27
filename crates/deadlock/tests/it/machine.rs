//! A second opinion: runs a program's objects and futures on one random schedule.
//!
//! It shares nothing with the analysis. Data is not modelled, so each test goes either way.

use abs::program::*;

use crate::{Dice, pick};

const MOST_TASKS: usize = 60;
const MOST_STEPS: usize = 3000;

/// An object or a task, by its index. All else is `None`.
type Value = Option<usize>;

struct Object {
    class: Option<ClassId>,
    cog: usize,
    fields: Vec<Value>,
}

enum Work<'p> {
    Run(&'p Stmt),
    /// Gives way until these tasks end.
    Await(Vec<Value>),
    /// Keeps the cog until this task ends.
    Get(Value),
}

struct Frame<'p> {
    this: usize,
    locals: Vec<Value>,
    /// The next comes last.
    work: Vec<Work<'p>>,
}

struct Task<'p> {
    cog: usize,
    /// Empty once it has ended.
    frames: Vec<Frame<'p>>,
}

struct Machine<'p, 'd> {
    program: &'p Program,
    dice: &'d mut Dice,
    objects: Vec<Object>,
    tasks: Vec<Task<'p>>,
    /// The task that holds each cog.
    holders: Vec<Option<usize>>,
}

/// Whether a run ends with tasks that can never go on.
pub fn deadlocks(program: &Program, dice: &mut Dice) -> bool {
    let objects = vec![Object { class: None, cog: 0, fields: Vec::new() }];
    let main = Task { cog: 0, frames: vec![frame(0, program.main.as_ref().unwrap(), Vec::new())] };
    let mut machine = Machine { program, dice, objects, tasks: vec![main], holders: vec![None] };
    for _ in 0..MOST_STEPS {
        let ready: Vec<_> =
            (0..machine.tasks.len()).filter(|&task| machine.is_ready(task)).collect();
        if ready.is_empty() {
            return machine.tasks.iter().any(|task| !task.frames.is_empty());
        }
        if machine.tasks.len() > MOST_TASKS {
            break;
        }
        let task = pick(machine.dice, &ready);
        machine.step(task);
    }
    false
}

fn frame(this: usize, body: &Body, mut locals: Vec<Value>) -> Frame<'_> {
    locals.resize(body.locals.len(), None);
    Frame { this, locals, work: body.stmts.iter().rev().map(Work::Run).collect() }
}

impl<'p> Machine<'p, '_> {
    fn is_ready(&self, id: usize) -> bool {
        let task = &self.tasks[id];
        let Some(frame) = task.frames.last() else { return false };
        let has_ended =
            |future: &Value| future.is_none_or(|other| self.tasks[other].frames.is_empty());
        self.holders[task.cog].is_none_or(|holder| holder == id)
            && match frame.work.last() {
                Some(Work::Await(futures)) => futures.iter().all(has_ended),
                Some(Work::Get(future)) => has_ended(future),
                _ => true,
            }
    }

    fn top(&mut self, task: usize) -> &mut Frame<'p> {
        self.tasks[task].frames.last_mut().unwrap()
    }

    fn step(&mut self, task: usize) {
        let cog = self.tasks[task].cog;
        self.holders[cog] = Some(task);
        match self.top(task).work.pop() {
            Some(Work::Run(stmt)) => self.run(task, stmt),
            Some(_) => {}
            None => {
                self.tasks[task].frames.pop();
                if self.tasks[task].frames.is_empty() {
                    self.holders[cog] = None;
                }
            }
        }
    }

    fn give_way(&mut self, task: usize, futures: Vec<Value>) {
        self.top(task).work.push(Work::Await(futures));
        self.holders[self.tasks[task].cog] = None;
    }

    fn schedule(&mut self, task: usize, stmts: &'p [Stmt]) {
        self.top(task).work.extend(stmts.iter().rev().map(Work::Run));
    }

    fn run(&mut self, task: usize, stmt: &'p Stmt) {
        let depth = self.tasks[task].frames.len() - 1;
        let value = stmt.rhs().and_then(|rhs| self.rhs(task, rhs));
        let caller = &mut self.tasks[task].frames[depth];
        match &stmt.kind {
            StmtKind::Declare(local, _) | StmtKind::Assign(Place::Local(local), _) => {
                caller.locals[local.index()] = value;
            }
            StmtKind::Assign(Place::Field(field), _) => {
                self.objects[caller.this].fields[field.index()] = value
            }
            StmtKind::Block(_) | StmtKind::If { .. } | StmtKind::Switch { .. } => {
                let block = pick(self.dice, &stmt.blocks());
                self.schedule(task, block);
            }
            StmtKind::While { body, .. } => {
                (0..self.dice.usize(..3)).for_each(|_| self.schedule(task, body))
            }
            // The body is cut short at any point, or not at all.
            StmtKind::Try { body, catches, finally } => {
                let reached = self.dice.usize(..body.len() + 1);
                self.schedule(task, finally);
                if reached < body.len() {
                    self.schedule(task, &catches[0].body);
                }
                self.schedule(task, &body[..reached]);
            }
            StmtKind::Await(guards) => {
                let future =
                    |(Guard::Future(expr) | Guard::Condition(expr)): &Guard| self.value(task, expr);
                let futures = guards.iter().map(future).collect();
                self.give_way(task, futures);
            }
            StmtKind::Suspend => self.give_way(task, Vec::new()),
            _ => {}
        }
    }

    fn value(&mut self, task: usize, expr: &Expr) -> Value {
        let this = self.top(task).this;
        match &*expr.kind {
            ExprKind::This => Some(this),
            ExprKind::Local(local) => self.top(task).locals[local.index()],
            ExprKind::Field(field) => self.objects[this].fields[field.index()],
            ExprKind::When(_, then, otherwise) => {
                let chosen = pick(self.dice, &[then, otherwise]);
                self.value(task, chosen)
            }
            _ => None,
        }
    }

    fn rhs(&mut self, task: usize, rhs: &'p Rhs) -> Value {
        match &rhs.kind {
            RhsKind::Pure(expr) => self.value(task, expr),
            RhsKind::New { class, local, args } => Some(self.create(task, *class, *local, args)),
            RhsKind::Call(call) => self.call(task, call),
            RhsKind::Get { future, .. } => {
                let future = self.value(task, future);
                self.top(task).work.push(Work::Get(future));
                None
            }
        }
    }

    fn spawn(&mut self, frame: Frame<'p>) -> usize {
        self.tasks.push(Task { cog: self.objects[frame.this].cog, frames: vec![frame] });
        self.tasks.len() - 1
    }

    fn create(&mut self, task: usize, id: ClassId, local: bool, args: &[Expr]) -> usize {
        let (class, this) = (&self.program[id], self.objects.len());
        let mut fields = vec![None; self.program.fields.len()];
        for (field, arg) in class.fields.iter().zip(args) {
            fields[field.index()] = self.value(task, arg);
        }
        let cog = if local { self.tasks[task].cog } else { self.holders.len() };
        self.holders.resize(self.holders.len().max(cog + 1), None);
        self.objects.push(Object { class: Some(id), cog, fields });
        match &class.init {
            Some(init) if local => self.tasks[task].frames.push(frame(this, init, Vec::new())),
            Some(init) => self.holders[cog] = Some(self.spawn(frame(this, init, Vec::new()))),
            None => {}
        }
        if let Some(run) = class.run {
            self.spawn(frame(this, &self.program[run].body, Vec::new()));
        }
        this
    }

    fn call(&mut self, task: usize, call: &'p Call) -> Value {
        let callee = self.value(task, &call.callee)?;
        let method = match &call.target {
            Target::Own(method) => *method,
            Target::Interface(_, ids) => {
                self.program.implementation(self.objects[callee].class?, ids[0])?
            }
        };
        let args = call.args.iter().map(|arg| self.value(task, arg)).collect();
        let frame = frame(callee, &self.program[method].body, args);
        if call.mode == CallMode::Sync && self.objects[callee].cog == self.tasks[task].cog {
            self.tasks[task].frames.push(frame);
            return None;
        }
        let future = Some(self.spawn(frame));
        match call.mode {
            CallMode::Async => return future,
            CallMode::Sync => self.top(task).work.push(Work::Get(future)),
            CallMode::Await => self.give_way(task, vec![future]),
        }
        None
    }
}
