//! Full expressions (6.8p4), within which C leaves the order open.

use source::Span;

use crate::{Block, Expr, FunctionId, Initializer, Program, Stmt, StmtKind};

/// Names a full expression, also in a copy of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FullId {
    pub function: FunctionId,
    /// Its position among those of the function.
    pub index: u32,
}

/// A full expression, or a whole initialiser list.
#[derive(Clone, Debug)]
pub struct Full<'p> {
    pub id: FullId,
    pub statement: &'p Stmt,
    pub role: Role,
    /// The expression, or the items of the list.
    pub roots: Vec<&'p Expr>,
    /// That of a list has its braces.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Statement,
    /// Of an `if` or a `switch`.
    Choice,
    LoopTest,
    LoopStep,
    Returned,
    Initializer,
    List,
}

impl Role {
    pub fn uses_value(self) -> bool {
        !matches!(self, Role::Statement | Role::LoopStep)
    }
}

/// What one node of an expression does to the state. A macro can give two nodes one span, so nodes
/// are told apart by their addresses.
#[derive(Clone, Copy, Debug)]
pub struct Event<'p> {
    pub expr: &'p Expr,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Read,
    /// For `x += e` and `x++` it stands for the read too.
    Write,
    Call,
    /// An operator that may be undefined. It conflicts only with a call that may end the run.
    Compute,
}

impl PartialEq for Event<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.expr, other.expr) && self.action == other.action
    }
}

impl Eq for Event<'_> {}

impl<'p> Full<'p> {
    /// Every node, parents first.
    pub fn walk(&self) -> impl Iterator<Item = &'p Expr> + use<'p> {
        self.roots.clone().into_iter().flat_map(Expr::walk)
    }
}

fn held_by(statement: &Stmt) -> Vec<(Role, Vec<&Expr>)> {
    let role = match &statement.kind {
        StmtKind::Loop(repeated) => {
            let test = repeated.test.iter().map(|test| (Role::LoopTest, vec![test]));
            let step = repeated.step.iter().map(|step| (Role::LoopStep, vec![step]));
            return test.chain(step).collect();
        }
        StmtKind::Declare(_, Some(Initializer::List(_))) => Role::List,
        StmtKind::Declare(..) => Role::Initializer,
        StmtKind::If { .. } | StmtKind::Switch(_) => Role::Choice,
        StmtKind::Return(_) => Role::Returned,
        StmtKind::Expr(_)
        | StmtKind::Block(_)
        | StmtKind::Label(_)
        | StmtKind::Goto(_)
        | StmtKind::Break
        | StmtKind::Continue
        | StmtKind::Assertion(..) => Role::Statement,
    };
    let roots = statement.expressions();
    Vec::from_iter((!roots.is_empty()).then_some((role, roots)))
}

impl Program {
    /// Those of one function, ghost code left out.
    pub fn full_expressions(&self, function: FunctionId) -> impl Iterator<Item = Full<'_>> {
        let statements = self[function].body.iter().flat_map(Block::walk).filter(|it| !it.ghost);
        let held = statements.flat_map(|it| held_by(it).into_iter().map(move |held| (it, held)));
        held.zip(0..).map(move |((statement, (role, roots)), index)| {
            let braces = if let (Role::List, StmtKind::Declare(id, _)) = (role, &statement.kind) {
                self[*id].initializer_span
            } else {
                None
            };
            let span = braces.unwrap_or(roots[0].span);
            Full { id: FullId { function, index }, statement, role, roots, span }
        })
    }
}
