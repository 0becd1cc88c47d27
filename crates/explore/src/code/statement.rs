//! From the body of a function to a flat list of instructions.

use c::{
    Block, Expr, ExprKind, FunctionId, Initializer, LabelId, Loop, State, Stmt, StmtKind, Switch,
    VarId,
};
use rustc_hash::FxHashMap;
use source::Span;

use super::expression::GraphBuilder;
use super::graph::{Graph, Op, Operand};
use super::{Action, Instruction, Routine, Scope};
use crate::layout::Layout;

/// If it `exits`, a `return` with a value calls `exit`.
pub fn lower<'a>(
    layout: &Layout<'a>,
    function: FunctionId,
    annotated: bool,
    exits: bool,
) -> Routine<'a> {
    let definition = &layout.program[function];
    let mut builder = RoutineBuilder {
        layout,
        annotated,
        exits,
        routine: Routine::default(),
        scope: None,
        targets: Vec::new(),
        labels: FxHashMap::default(),
        break_to: 0,
        continue_to: 0,
    };
    let Some(body) = &definition.body else {
        builder.plain(Action::Answer, definition.span);
        return builder.routine;
    };
    if annotated {
        builder.plain(Action::Enter, definition.span);
    }
    builder.block(body);
    let closing_brace = Span { start: body.span.end.saturating_sub(1), ..body.span };
    builder.plain(Action::Return(Operand::NOTHING), closing_brace);
    builder.finish()
}

/// An index into [`RoutineBuilder::targets`], until `finish` puts the position in its stead.
type Target = u32;

struct RoutineBuilder<'a, 'l> {
    layout: &'l Layout<'a>,
    annotated: bool,
    exits: bool,
    routine: Routine<'a>,
    scope: Option<u32>,
    targets: Vec<u32>,
    labels: FxHashMap<LabelId, Target>,
    break_to: Target,
    continue_to: Target,
}

impl<'a> RoutineBuilder<'a, '_> {
    fn finish(mut self) -> Routine<'a> {
        let resolve = |target: &mut Target| *target = self.targets[*target as usize];
        for instruction in &mut self.routine.instructions {
            match &mut instruction.action {
                Action::Jump(to) | Action::Branch { otherwise: to, .. } => resolve(to),
                Action::Switch { cases, otherwise, .. } => {
                    cases.iter_mut().for_each(|(_, to)| resolve(to));
                    resolve(otherwise);
                }
                Action::Next
                | Action::Return(_)
                | Action::Unset(_)
                | Action::Initialize(..)
                | Action::Enter
                | Action::Record(_)
                | Action::Assert(..)
                | Action::Head { .. }
                | Action::Answer => {}
            }
        }
        self.routine
    }

    fn position(&self) -> u32 {
        self.routine.instructions.len() as u32
    }

    fn target(&mut self) -> Target {
        self.targets.push(0);
        self.targets.len() as Target - 1
    }

    fn place(&mut self, target: Target) {
        self.targets[target as usize] = self.position();
    }

    fn label(&mut self, label: LabelId) -> Target {
        let fresh = self.target();
        *self.labels.entry(label).or_insert(fresh)
    }

    fn emit(&mut self, graph: Graph<'a>, action: Action<'a>, span: Span) {
        let temporary = |node: &super::Node| {
            let ExprKind::Literal(id, _) = node.expr.kind else { return None };
            (matches!(node.op, Op::Initialize(..)) && self.layout.program[id].is_temporary)
                .then_some(id)
        };
        let (temporaries, scope) = (graph.nodes.iter().filter_map(temporary).collect(), self.scope);
        let instruction = Instruction { graph, action, span, scope, temporaries, straight: None };
        self.routine.instructions.push(instruction);
    }

    fn plain(&mut self, action: Action<'a>, span: Span) {
        self.emit(Graph::default(), action, span);
    }

    fn with_value(
        &mut self,
        expr: &'a Expr,
        span: Span,
        action: impl FnOnce(Operand) -> Action<'a>,
    ) {
        let mut builder = GraphBuilder::new(self.layout, self.annotated);
        let value = builder.value(expr);
        self.emit(builder.finish([&value]), action(value), span);
    }

    fn effects(&mut self, expr: &'a Expr) {
        let mut builder = GraphBuilder::new(self.layout, self.annotated);
        builder.evaluate(expr, false);
        self.emit(builder.finish([]), Action::Next, expr.span);
    }

    fn branch(&mut self, test: &'a Expr, otherwise: Target) {
        self.with_value(test, test.span, |test| Action::Branch { test, otherwise });
    }

    fn block(&mut self, block: &'a Block) {
        let outer = self.scope;
        if !block.locals.is_empty() {
            self.open_scope(&block.locals);
        }
        for statement in &block.statements {
            if self.annotated || !statement.ghost {
                self.statement(statement);
            }
            // A jump back to before an array whose size varies ends its life (6.2.4p7).
            if let StmtKind::Declare(id, _) = &statement.kind
                && self.layout.program.size_of(&self.layout.program[*id].ty).is_none()
            {
                self.open_scope(std::slice::from_ref(id));
            }
        }
        while let Some(scope) = self.scope.filter(|_| self.scope != outer) {
            self.routine.scopes[scope as usize].instructions.end = self.position();
            self.scope = self.routine.scopes[scope as usize].outer;
        }
    }

    fn open_scope(&mut self, locals: &'a [VarId]) {
        let (outer, start) =
            (self.scope.replace(self.routine.scopes.len() as u32), self.position());
        self.routine.scopes.push(Scope { outer, locals, instructions: start..start });
    }

    fn statement(&mut self, statement: &'a Stmt) {
        match &statement.kind {
            StmtKind::Block(block) => self.block(block),
            StmtKind::If { test, then, otherwise } => self.choice(test, then, otherwise.as_ref()),
            StmtKind::Loop(repeated) => self.repeat(repeated, statement.span),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Expr(_)
            | StmtKind::Declare(..)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_)
            | StmtKind::Assertion(..) => self.simple(statement),
        }
    }

    /// Kept apart from the statements that nest, so that those have small frames.
    #[inline(never)]
    fn simple(&mut self, statement: &'a Stmt) {
        let Stmt { kind, span, .. } = statement;
        let action = match kind {
            StmtKind::Expr(expr) => return self.effects(expr),
            StmtKind::Declare(variable, initializer) => {
                return self.declare(*variable, initializer.as_ref(), *span);
            }
            StmtKind::Return(Some(status)) if self.exits => {
                let mut builder = GraphBuilder::new(self.layout, self.annotated);
                builder.exit_with(status);
                return self.emit(builder.finish([]), Action::Return(Operand::NOTHING), *span);
            }
            StmtKind::Return(Some(value)) => return self.with_value(value, *span, Action::Return),
            StmtKind::Return(None) => Action::Return(Operand::NOTHING),
            StmtKind::Label(label) => {
                let target = self.label(*label);
                self.place(target);
                Action::Record(State::Label(*label))
            }
            StmtKind::Goto(label) => Action::Jump(self.label(*label)),
            StmtKind::Break => Action::Jump(self.break_to),
            StmtKind::Continue => Action::Jump(self.continue_to),
            StmtKind::Assertion(kind, clause) if self.annotated => Action::Assert(*kind, clause),
            StmtKind::Assertion(..) => return,
            StmtKind::Block(_) | StmtKind::If { .. } | StmtKind::Loop(_) | StmtKind::Switch(_) => {
                return self.statement(statement);
            }
        };
        self.plain(action, *span);
    }

    fn declare(&mut self, variable: VarId, initializer: Option<&'a Initializer>, span: Span) {
        self.routine.declared_at.insert(variable, self.position());
        let Some(initializer) = initializer else {
            return self.plain(Action::Unset(variable), span);
        };
        let mut builder = GraphBuilder::new(self.layout, self.annotated);
        let parts = builder.parts(variable, initializer);
        let mut graph = builder.finish(parts.iter().map(|(_, value)| value));
        if let [(_, Operand::Node(only))] = parts[..] {
            let node = &mut graph.nodes[only as usize];
            node.is_copied = matches!(node.op, Op::Load(_));
        }
        self.emit(graph, Action::Initialize(variable, parts), span);
    }

    fn choice(&mut self, test: &'a Expr, then: &'a Block, otherwise: Option<&'a Block>) {
        let (other, end) = (self.target(), self.target());
        self.branch(test, other);
        self.block(then);
        if otherwise.is_some() {
            self.plain(Action::Jump(end), test.span);
        }
        self.place(other);
        otherwise.into_iter().for_each(|block| self.block(block));
        self.place(end);
    }

    fn repeat(&mut self, repeated: &'a Loop, span: Span) {
        let (top, next, end) = (self.target(), self.target(), self.target());
        let outer = (self.break_to, self.continue_to);
        let test = |first| repeated.test.as_ref().filter(|_| repeated.test_first == first);
        self.head(repeated, true, span);
        self.place(top);
        test(true).into_iter().for_each(|test| self.branch(test, end));
        (self.break_to, self.continue_to) = (end, next);
        self.block(&repeated.body);
        (self.break_to, self.continue_to) = outer;
        self.place(next);
        repeated.step.iter().for_each(|step| self.effects(step));
        test(false).into_iter().for_each(|test| self.branch(test, end));
        self.head(repeated, false, span);
        self.plain(Action::Jump(top), span);
        self.place(end);
    }

    fn head(&mut self, repeated: &'a Loop, first: bool, span: Span) {
        if self.annotated {
            self.plain(Action::Head { repeated, first }, span);
        }
    }

    fn switch(&mut self, switch: &'a Switch) {
        let end = self.target();
        let mut cases: Vec<_> =
            switch.cases.iter().map(|&(value, label)| (value, self.label(label))).collect();
        cases.sort_unstable();
        let otherwise = switch.default.map_or(end, |label| self.label(label));
        let action = |value| Action::Switch { value, cases, otherwise };
        self.with_value(&switch.value, switch.value.span, action);
        let outer = std::mem::replace(&mut self.break_to, end);
        self.block(&switch.body);
        self.break_to = outer;
        self.place(end);
    }
}
