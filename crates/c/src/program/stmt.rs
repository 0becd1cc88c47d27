//! Statements. Each expression that a statement holds directly is a full expression.

use source::Span;

use crate::{Assigns, Clause, Expr, ExprKind, FunctionId, LabelId, Path, VarId};

/// A scope. The body of an `if`, a loop or a `switch` is one, braces or not.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// They live, uninitialised, from any entry into the block, also by a jump, until any exit.
    pub locals: Vec<VarId>,
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// Ghost code, or inside it. It writes only ghost variables, and no jump crosses its border.
    pub ghost: bool,
    pub span: Span,
}

/// A *test* has an integer type and is compared with zero.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Evaluated for its effects: the value is not used.
    Expr(Expr),
    /// Reaching the declaration of a local. With no initialiser, it becomes uninitialised (again).
    /// An array whose size varies begins its life here.
    Declare(VarId, Option<Initializer>),
    Block(Block),
    If {
        test: Expr,
        then: Block,
        otherwise: Option<Block>,
    },
    Loop(Box<Loop>),
    Switch(Switch),
    /// Marks the point before the next statement.
    Label(LabelId),
    /// To a label anywhere in the function.
    Goto(LabelId),
    /// Out of the innermost loop or `switch`.
    Break,
    /// To the step of the innermost loop.
    Continue,
    /// The value has the function's result type. There is none if, and only if, that is `void`.
    Return(Option<Expr>),
    Assertion(AssertionKind, Clause),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssertionKind {
    /// Owed, then known.
    Assert,
    /// Only owed.
    Check,
    /// Known without proof: an assumption to list.
    Admit,
    /// An `Assert` that stands straight after a label, or after another of its kind. If a `goto`
    /// jumps back there, it is an invariant of that loop.
    Invariant,
}

#[derive(Clone, Debug)]
pub enum Initializer {
    /// A scalar or a whole struct, of the type of the variable.
    Value(Expr),
    /// Parts that do not overlap, each a scalar or a whole struct. All other cells are zero or null.
    /// They are evaluated in any order, but one at a time (6.7.9p23). An item of type `void` stands
    /// for one that is overridden, and stores nothing.
    List(Vec<(Path, Expr)>),
}

impl Initializer {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Initializer::Value(value) => vec![value],
            Initializer::List(items) => items.iter().map(|(_, value)| value).collect(),
        }
    }
}

/// Numbers the loops of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LoopId(pub u32);

/// A place where a proof knows only what clauses say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CutPoint {
    /// The head of a loop.
    Loop(LoopId),
    /// A label that a `goto` jumps back to.
    Label(LabelId),
    /// The return from a function.
    Return(FunctionId),
}

/// `while`, `do` or `for`. The first clause of a `for` stands before it, in a block around both.
///
/// A round is: head, test, body, step. If `test_first` is false, it is: head, body, test.
/// The annotations speak of the head.
#[derive(Clone, Debug)]
pub struct Loop {
    pub id: LoopId,
    /// None in `for (;;)`.
    pub test: Option<Expr>,
    pub test_first: bool,
    pub body: Block,
    pub step: Option<Expr>,
    pub invariants: Vec<Clause>,
    /// All `loop assigns` clauses as one.
    pub assigns: Option<Assigns>,
    /// `loop allocates` and `loop frees`, from the loop's entry to its head.
    pub heap: crate::HeapClauses,
    /// An integer.
    pub variant: Option<Clause>,
    /// `loop unroll`: a proof follows so many rounds one by one, and owes that the loop then ends.
    pub unroll: Option<(u32, Span)>,
}

impl Loop {
    /// Whether it is a bare `do … while (0)`, which macros use as a block.
    pub fn is_block(&self) -> bool {
        let is_bare = self.invariants.is_empty()
            && self.assigns.is_none()
            && self.heap.is_empty()
            && self.variant.is_none()
            && self.unroll.is_none();
        let never_repeats = matches!(&self.test, Some(Expr { kind: ExprKind::Int(0), .. }));
        is_bare && never_repeats && !self.test_first
    }
}

#[derive(Clone, Debug)]
pub struct Switch {
    /// Of a promoted integer type.
    pub value: Expr,
    /// Distinct values of that type. Each label is a [`StmtKind::Label`] somewhere in `body`.
    pub cases: Vec<(i128, LabelId)>,
    pub default: Option<LabelId>,
    pub body: Block,
}

impl Switch {
    /// The label of each value, and then the default. The values of a range share one.
    pub fn labels(&self) -> impl Iterator<Item = LabelId> {
        self.cases.iter().map(|&(_, id)| id).chain(self.default)
    }
}

impl Block {
    /// Every statement inside, at any depth, in the order written.
    pub fn walk(&self) -> impl Iterator<Item = &Stmt> {
        super::preorder(self.statements.iter().collect(), |statement| {
            statement.blocks().into_iter().flat_map(|block| &block.statements).collect()
        })
    }

    /// Every expression inside, at any depth.
    pub fn walk_expressions(&self) -> impl Iterator<Item = &Expr> {
        self.walk().flat_map(Stmt::expressions).flat_map(Expr::walk)
    }
}

impl Stmt {
    pub fn label(&self) -> Option<LabelId> {
        if let StmtKind::Label(id) = self.kind { Some(id) } else { None }
    }

    /// The blocks directly inside.
    pub fn blocks(&self) -> Vec<&Block> {
        match &self.kind {
            StmtKind::Block(body) | StmtKind::Switch(Switch { body, .. }) => vec![body],
            StmtKind::Loop(repeated) => vec![&repeated.body],
            StmtKind::If { then, otherwise, .. } => [then].into_iter().chain(otherwise).collect(),
            StmtKind::Expr(_)
            | StmtKind::Declare(..)
            | StmtKind::Return(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Assertion(..) => Vec::new(),
        }
    }

    /// The clauses directly inside.
    pub fn clauses(&self) -> Vec<&Clause> {
        match &self.kind {
            StmtKind::Assertion(_, clause) => vec![clause],
            StmtKind::Loop(repeated) => {
                repeated.invariants.iter().chain(&repeated.variant).collect()
            }
            StmtKind::Expr(_)
            | StmtKind::Declare(..)
            | StmtKind::Block(_)
            | StmtKind::If { .. }
            | StmtKind::Switch(_)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_) => Vec::new(),
        }
    }

    /// The full expressions directly inside.
    pub fn expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            StmtKind::Expr(value)
            | StmtKind::If { test: value, .. }
            | StmtKind::Switch(Switch { value, .. })
            | StmtKind::Return(Some(value)) => vec![value],
            StmtKind::Declare(_, Some(initializer)) => initializer.expressions(),
            StmtKind::Loop(repeated) => repeated.test.iter().chain(&repeated.step).collect(),
            StmtKind::Declare(_, None)
            | StmtKind::Block(_)
            | StmtKind::Return(None)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Assertion(..) => Vec::new(),
        }
    }
}
