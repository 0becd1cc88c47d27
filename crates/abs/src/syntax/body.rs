//! Statements, expressions and patterns.

use num_bigint::BigInt;
use source::Span;

use super::{Name, Param, Preamble, Type};

#[derive(Clone, Debug, PartialEq)]
pub struct Stmt {
    pub preamble: Preamble,
    pub kind: StmtKind,
    pub span: Span,
}

impl Stmt {
    pub fn new(kind: StmtKind, span: Span) -> Stmt {
        Stmt { preamble: Preamble::default(), kind, span }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Skip,
    Block(Vec<Stmt>),
    Declare {
        ty: Type,
        name: Name,
        value: Option<Rhs>,
    },
    /// The target is an [`ExprKind::Variable`] or an [`ExprKind::Field`].
    Assign {
        target: Expr,
        value: Rhs,
    },
    Evaluate(Rhs),
    If {
        condition: Expr,
        then: Box<Stmt>,
        otherwise: Option<Box<Stmt>>,
    },
    While {
        condition: Expr,
        body: Box<Stmt>,
    },
    Switch {
        subject: Expr,
        branches: Vec<Branch<Stmt>>,
    },
    Try {
        body: Box<Stmt>,
        catches: Vec<Branch<Stmt>>,
        finally: Option<Box<Stmt>>,
    },
    Assert(Expr),
    /// One or more guards, joined by `&`.
    Await(Vec<Guard>),
    Suspend,
    Throw(Expr),
    Return(Rhs),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Guard {
    /// `f?`
    Future(Expr),
    Condition(Expr),
}

/// A whole right-hand side: the only place for an expression with an effect.
#[derive(Clone, Debug, PartialEq)]
pub struct Rhs {
    pub kind: RhsKind,
    pub span: Span,
}

impl From<Expr> for Rhs {
    fn from(expr: Expr) -> Rhs {
        Rhs { span: expr.span, kind: RhsKind::Pure(expr) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum RhsKind {
    Pure(Expr),
    New { local: bool, class: Name, args: Vec<Expr> },
    Call { mode: CallMode, callee: Expr, method: Name, args: Vec<Expr> },
    Get(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallMode {
    /// `o!m()`
    Async,
    /// `o.m()`
    Sync,
    /// `await o!m()`
    Await,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    /// Boxed to keep the frames of recursive walks small.
    pub kind: Box<ExprKind>,
    /// Leaves out parentheses around the whole expression.
    pub span: Span,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        Expr { kind: Box::new(kind), span }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Literal(Literal),
    Null,
    This,
    /// A local, a parameter or a field, by its bare name.
    Variable(String),
    /// `this.f`
    Field(String),
    /// `K` or `K(a, b)`. `True`, `False` and `Unit` are constructors too.
    Construct(Name, Vec<Expr>),
    /// `f(a, b)`
    Call(Name, Vec<Expr>),
    /// `f[a, b]`
    ListCall(Name, Vec<Expr>),
    Unary(UnaryOp, Expr),
    Binary(BinaryOp, Expr, Expr),
    /// A chain of `&&`. One operand prints as itself, and none as `True`.
    And(Vec<Expr>),
    /// A chain of `||`. One operand prints as itself, and none as `False`.
    Or(Vec<Expr>),
    /// `when c then a else b`
    When(Expr, Expr, Expr),
    /// `let T x = a, U y = b in e`, with at least one binding.
    Let(Vec<(Param, Expr)>, Expr),
    Case(Expr, Vec<Branch<Expr>>),
    Implements(Expr, Name),
    As(Expr, Name),
}

impl ExprKind {
    /// Whether it applies an operator, and so is neither an object nor a future.
    pub(crate) fn is_operation(&self) -> bool {
        matches!(
            self,
            ExprKind::Unary(..) | ExprKind::Binary(..) | ExprKind::And(_) | ExprKind::Or(_)
        )
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// In an expression the parser reads `-1` as a negation, but the printer takes either.
    Int(BigInt),
    /// As written: `1.5`, `2.0e-3`.
    Float(String),
    /// The characters meant, with no escapes. Any text is printed safely.
    String(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Not,
    Negate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Mul,
    Div,
    Rem,
    Add,
    Sub,
    Lt,
    Le,
    Gt,
    Ge,
    Eq,
    Ne,
}

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// `when` and `let`, which reach as far to the right as they can.
    Open,
    Cast,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Unary,
    Atom,
}

impl BinaryOp {
    pub(crate) const ALL: [BinaryOp; 11] = {
        use BinaryOp::*;
        [Mul, Div, Rem, Add, Sub, Lt, Le, Gt, Ge, Eq, Ne]
    };

    pub(crate) fn level(self) -> Level {
        match self {
            BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem => Level::Product,
            BinaryOp::Add | BinaryOp::Sub => Level::Sum,
            BinaryOp::Lt | BinaryOp::Le | BinaryOp::Gt | BinaryOp::Ge => Level::Order,
            BinaryOp::Eq | BinaryOp::Ne => Level::Equality,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
        }
    }
}

/// `pattern => body`
#[derive(Clone, Debug, PartialEq)]
pub struct Branch<Body> {
    pub pattern: Pattern,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Wildcard,
    Literal(Literal),
    /// Compared if the name is in scope, else bound.
    Variable(String),
    Construct(Name, Vec<Pattern>),
}
