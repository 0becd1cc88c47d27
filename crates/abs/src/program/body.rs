//! Statements.

use source::Span;

use super::{
    Branch, CallMode, ClassId, CutPointId, Expr, FieldId, InterfaceId, LocalId, LoopSpec, MethodId,
    Note, Resolves, SignatureId, Type,
};

/// The code of a method, an init block or the main block.
#[derive(Clone, Debug, Default)]
pub struct Body {
    /// By [`LocalId`]: the parameters, then one entry for each declaration.
    pub locals: Vec<Local>,
    /// Only the last may be a `return`, and only a `Unit` method may lack one.
    pub stmts: Vec<Stmt>,
    /// The whole method or block.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub name: String,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    /// What its `Chain` annotations do before it runs, in the order written.
    pub notes: Vec<Note>,
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    Skip,
    Block(Vec<Stmt>),
    /// A missing initialiser is an explicit `null`.
    Declare(LocalId, Rhs),
    Assign(Place, Rhs),
    Evaluate(Rhs),
    /// Here and below, a body is the statements of its block, or the one statement that it is.
    If {
        condition: Expr,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    While {
        id: CutPointId,
        condition: Expr,
        spec: Box<LoopSpec>,
        body: Vec<Stmt>,
    },
    Switch {
        subject: Expr,
        branches: Vec<Branch<Vec<Stmt>>>,
    },
    Try {
        body: Vec<Stmt>,
        catches: Vec<Branch<Vec<Stmt>>>,
        finally: Vec<Stmt>,
    },
    Assert(Expr),
    Await(Vec<Guard>),
    Suspend,
    Throw(Expr),
    Return(Rhs),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Local(LocalId),
    Field(FieldId),
}

#[derive(Clone, Debug)]
pub enum Guard {
    /// `f?`, on a local, a bound name or a field.
    Future(Expr),
    Condition(Expr),
}

#[derive(Clone, Debug)]
pub struct Rhs {
    pub kind: RhsKind,
    /// The type of the value that `kind` yields.
    pub ty: Type,
    /// The value is an `Int` from a call or a `get`, and is to be stored or returned as a `Rat`.
    pub widen: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum RhsKind {
    Pure(Expr),
    New { class: ClassId, local: bool, args: Vec<Expr> },
    Call(Call),
    Get { future: Expr, resolves: Option<Resolves> },
}

#[derive(Clone, Debug)]
pub struct Call {
    pub id: CutPointId,
    pub mode: CallMode,
    pub callee: Expr,
    pub target: Target,
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Target {
    /// The callee is the word `this`.
    Own(MethodId),
    /// The callee's interface, and each declaration of the method in it and its ancestors: at least
    /// one, and all with the same types.
    Interface(InterfaceId, Vec<SignatureId>),
}

impl Stmt {
    /// The lists of statements directly inside this one.
    pub fn blocks(&self) -> Vec<&[Stmt]> {
        fn bodies(branches: &[Branch<Vec<Stmt>>]) -> impl Iterator<Item = &[Stmt]> {
            branches.iter().map(|branch| &branch.body[..])
        }
        match &self.kind {
            StmtKind::Block(body) | StmtKind::While { body, .. } => vec![body],
            StmtKind::If { then, otherwise, .. } => vec![then, otherwise],
            StmtKind::Switch { branches, .. } => bodies(branches).collect(),
            StmtKind::Try { body, catches, finally } => {
                [&body[..]].into_iter().chain(bodies(catches)).chain([&finally[..]]).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn rhs(&self) -> Option<&Rhs> {
        match &self.kind {
            StmtKind::Declare(_, rhs)
            | StmtKind::Assign(_, rhs)
            | StmtKind::Evaluate(rhs)
            | StmtKind::Return(rhs) => Some(rhs),
            _ => None,
        }
    }
}

/// These statements and all inside them, in the order of the text, without recursion.
pub fn all_stmts(stmts: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    let mut pending: Vec<&Stmt> = stmts.iter().rev().collect();
    std::iter::from_fn(move || {
        let stmt = pending.pop()?;
        pending.extend(stmt.blocks().into_iter().flatten().rev());
        Some(stmt)
    })
}
