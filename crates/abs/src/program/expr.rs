//! Pure expressions, in code and in specifications.

use num_bigint::BigInt;
use source::Span;

use super::{
    AccessorId, BinaryOp, BoundId, ConstructorId, FieldId, FunctionId, InterfaceId, LabelId,
    LocalId, Type, UnaryOp,
};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Unit,
    Bool(bool),
    /// May be negative: `-1` is one literal.
    Int(BigInt),
    /// A `Float` literal, exactly. The denominator is a power of ten.
    Float {
        numerator: BigInt,
        denominator: BigInt,
    },
    String(String),
    /// Of a reference type or a future type.
    Null,
    This,
    Local(LocalId),
    Bound(BoundId),
    /// A field of `this`.
    Field(FieldId),
    /// The type arguments are those of the expression's type.
    Construct(ConstructorId, Vec<Expr>),
    /// `list[a, b]`, and the argument of any other `f[a, b]`.
    List(Vec<Expr>),
    /// The type arguments are those of the operand's type.
    Access(AccessorId, Expr),
    Call {
        function: FunctionId,
        type_args: Vec<Type>,
        args: Vec<Expr>,
    },
    /// The same number in a wider type: `Int` to `Rat`, and in a specification either to `Float`.
    Widen(Expr),
    Unary(UnaryOp, Expr),
    /// Both operands have one type. `/` takes `Rat` or `Float`, so `truncate(a / b)` has two
    /// [`ExprKind::Widen`]s; `%` takes `Int`; `+` also joins strings; `<` takes any type.
    Binary(BinaryOp, Expr, Expr),
    /// Two or more operands, read lazily from the left.
    And(Vec<Expr>),
    Or(Vec<Expr>),
    When(Expr, Expr, Expr),
    /// Each binding sees those before it.
    Let(Vec<(Binder, Expr)>, Expr),
    Case(Expr, Vec<Branch<Expr>>),
    Implements(Expr, InterfaceId),
    As(Expr, InterfaceId),

    // The rest occur in specifications only.
    /// In `Ensures` only.
    Result,
    /// Not in the contract of a function or a class, nor in a `Requires`.
    Old(Expr),
    Last(Expr),
    ValueOf(Expr),
    /// A field of [`Program::global`](super::Program::global), named in a `Chain` clause outside
    /// that class. Inside it, its fields are plain [`ExprKind::Field`]s.
    GlobalField(FieldId),
    /// The label is on every path to here, and each local of the operand was declared before it.
    At(LabelId, Expr),
    Quantified(Quantifier, Vec<Binder>, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub id: BoundId,
    pub name: String,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Branch<Body> {
    pub pattern: Pattern,
    /// Of the pattern.
    pub span: Span,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    Bind(Binder),
    /// A literal, or a name in scope, of the type of the value matched. The name may have been
    /// bound further left in the same pattern.
    Equal(Expr),
    Construct(ConstructorId, Vec<Pattern>),
}

impl Pattern {
    /// Calls `visit` on each expression that the pattern compares with, from the left.
    pub fn for_each_compared<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        match self {
            Pattern::Wildcard | Pattern::Bind(_) => {}
            Pattern::Equal(expr) => visit(expr),
            Pattern::Construct(_, args) => args.iter().for_each(|arg| arg.for_each_compared(visit)),
        }
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr { kind: Box::new(kind), ty, span }
    }

    /// Calls `visit` on each expression directly inside this one, from the left.
    pub fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        use ExprKind::*;
        match &*self.kind {
            Unit
            | Bool(_)
            | Int(_)
            | Float { .. }
            | String(_)
            | Null
            | This
            | Local(_)
            | Bound(_)
            | Field(_)
            | Result
            | GlobalField(_) => {}
            Access(_, inner)
            | Widen(inner)
            | Unary(_, inner)
            | Implements(inner, _)
            | As(inner, _)
            | Old(inner)
            | Last(inner)
            | ValueOf(inner)
            | At(_, inner)
            | Quantified(_, _, inner) => visit(inner),
            Construct(_, args) | List(args) | Call { args, .. } | And(args) | Or(args) => {
                args.iter().for_each(visit);
            }
            Binary(_, left, right) => [left, right].into_iter().for_each(visit),
            When(test, then, otherwise) => [test, then, otherwise].into_iter().for_each(visit),
            Let(bindings, body) => {
                bindings.iter().for_each(|(_, value)| visit(value));
                visit(body);
            }
            Case(subject, branches) => {
                visit(subject);
                for branch in branches {
                    branch.pattern.for_each_compared(visit);
                    visit(&branch.body);
                }
            }
        }
    }

    /// This expression and all inside it, parents first, without recursion.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            let first_child = pending.len();
            expr.for_each_child(&mut |child| pending.push(child));
            pending[first_child..].reverse();
            Some(expr)
        })
    }
}
