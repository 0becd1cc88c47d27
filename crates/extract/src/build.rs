//! Short ways to write ABS expressions. They fold what a reader would not want to see.

#![expect(clippy::wildcard_enum_match_arm, reason = "these look at ABS, and not at typed C")]

use abs::syntax::{
    BinaryOp, Branch, ExprKind, Literal, Name, Param, Pattern, PatternKind, UnaryOp,
};
pub use abs::syntax::{Expr, Type as Ty};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use source::Span;

/// An expression with more nodes is named before it is used twice.
const SMALL_NODES: usize = 10;

pub fn name(text: &str) -> Name {
    Name::new(text, Span::default())
}

pub fn ty(text: &str) -> Ty {
    generic(text, [])
}

pub fn generic(text: &str, args: impl IntoIterator<Item = Ty>) -> Ty {
    Ty::new(text, args.into_iter().collect(), Span::default())
}

pub fn is_unit(ty: &Ty) -> bool {
    ty.name.text == "Unit"
}

pub fn param(ty: Ty, text: &str) -> Param {
    Param { ty, name: name(text), span: Span::default() }
}

fn expr(kind: ExprKind) -> Expr {
    Expr::new(kind, Span::default())
}

pub fn var(text: &str) -> Expr {
    expr(ExprKind::Variable(text.into()))
}

pub fn this() -> Expr {
    expr(ExprKind::This)
}

pub fn null() -> Expr {
    expr(ExprKind::Null)
}

pub fn field(text: &str) -> Expr {
    expr(ExprKind::Field(text.into()))
}

pub fn int(value: impl Into<BigInt>) -> Expr {
    expr(ExprKind::Literal(Literal::Int(value.into())))
}

pub fn string(text: &str) -> Expr {
    expr(ExprKind::Literal(Literal::String(text.into())))
}

pub fn construct(text: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    expr(ExprKind::Construct(name(text), args.into_iter().collect()))
}

pub fn constant(text: &str) -> Expr {
    construct(text, [])
}

pub fn call(text: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    expr(ExprKind::Call(name(text), args.into_iter().collect()))
}

pub fn boolean(value: bool) -> Expr {
    constant(if value { "True" } else { "False" })
}

pub fn as_int(expr: &Expr) -> Option<i128> {
    if let ExprKind::Literal(Literal::Int(value)) = &*expr.kind { value.to_i128() } else { None }
}

pub fn as_bool(expr: &Expr) -> Option<bool> {
    match &*expr.kind {
        ExprKind::Construct(name, _) => {
            ["False", "True"].iter().position(|it| *it == name.text).map(|it| it == 1)
        }
        _ => None,
    }
}

pub fn binary(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    use BinaryOp::*;
    let folded = as_int(&left).zip(as_int(&right)).and_then(|(left, right)| match op {
        Add => left.checked_add(right).map(int),
        Sub => left.checked_sub(right).map(int),
        Mul => left.checked_mul(right).map(int),
        Lt => Some(boolean(left < right)),
        Le => Some(boolean(left <= right)),
        Gt => Some(boolean(left > right)),
        Ge => Some(boolean(left >= right)),
        Eq => Some(boolean(left == right)),
        Ne => Some(boolean(left != right)),
        Div | Rem => None,
    });
    folded.unwrap_or_else(|| expr(ExprKind::Binary(op, left, right)))
}

macro_rules! operators {
    ($($function:ident = $op:ident),*) => {$(
        pub fn $function(left: Expr, right: Expr) -> Expr {
            binary(BinaryOp::$op, left, right)
        }
    )*};
}

operators!(plus = Add, minus = Sub, times = Mul, equal = Eq, differ = Ne, less = Lt, at_most = Le);

pub fn negate(operand: Expr) -> Expr {
    let folded = as_int(&operand).and_then(i128::checked_neg);
    folded.map_or_else(|| expr(ExprKind::Unary(UnaryOp::Negate, operand)), int)
}

pub fn not(operand: Expr) -> Expr {
    if let Some(value) = as_bool(&operand) {
        return boolean(!value);
    }
    match *operand.kind {
        ExprKind::Unary(UnaryOp::Not, inner) => inner,
        ExprKind::Binary(BinaryOp::Eq, left, right) => differ(left, right),
        ExprKind::Binary(BinaryOp::Ne, left, right) => equal(left, right),
        kind => expr(ExprKind::Unary(UnaryOp::Not, expr(kind))),
    }
}

fn connect(decisive: bool, operands: impl IntoIterator<Item = Expr>) -> Expr {
    let mut flat = Vec::new();
    for operand in operands {
        match (as_bool(&operand), *operand.kind) {
            (Some(value), _) if value == decisive => return boolean(decisive),
            (Some(_), _) => {}
            (_, ExprKind::Or(inner)) if decisive => flat.extend(inner),
            (_, ExprKind::And(inner)) if !decisive => flat.extend(inner),
            (_, kind) => flat.push(expr(kind)),
        }
    }
    match flat.len() {
        0 => boolean(!decisive),
        1 => flat.remove(0),
        _ if decisive => expr(ExprKind::Or(flat)),
        _ => expr(ExprKind::And(flat)),
    }
}

pub fn and(operands: impl IntoIterator<Item = Expr>) -> Expr {
    connect(false, operands)
}

pub fn or(operands: impl IntoIterator<Item = Expr>) -> Expr {
    connect(true, operands)
}

pub fn implies(premise: Expr, conclusion: Expr) -> Expr {
    or([not(premise), conclusion])
}

pub fn when(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match as_bool(&test) {
        Some(true) => then,
        Some(false) => otherwise,
        None => expr(ExprKind::When(test, then, otherwise)),
    }
}

/// C's 1 or 0.
pub fn to_int(test: Expr) -> Expr {
    when(test, int(1), int(0))
}

/// C's comparison with zero.
pub fn to_bool(number: Expr) -> Expr {
    match *number.kind {
        ExprKind::When(test, then, otherwise)
            if [&then, &otherwise].map(as_int) == [Some(1), Some(0)] =>
        {
            test
        }
        kind => differ(expr(kind), int(0)),
    }
}

pub fn let_in(bindings: Vec<(Param, Expr)>, body: Expr) -> Expr {
    expr(ExprKind::Let(bindings, body))
}

/// `let T x = Any in body`
pub fn ranging(variables: Vec<Param>, body: Expr) -> Expr {
    let_in(variables.into_iter().map(|variable| (variable, constant("Any"))).collect(), body)
}

pub fn forall(variable: Param, body: Expr) -> Expr {
    if as_bool(&body).is_some() {
        body
    } else {
        construct("Forall", [ranging(vec![variable], body)])
    }
}

/// The value that goes with the number `subject`.
pub fn lookup(subject: Expr, table: impl Iterator<Item = (i128, Expr)>, otherwise: Expr) -> Expr {
    let branch = |kind, body| Branch { pattern: Pattern { kind, span: Span::default() }, body };
    let listed =
        table.map(|(key, value)| branch(PatternKind::Literal(Literal::Int(key.into())), value));
    expr(ExprKind::Case(
        subject,
        listed.chain([branch(PatternKind::Wildcard, otherwise)]).collect(),
    ))
}

/// Whether a `Maybe` has a value. The library's `isJust` compares, which a map must never be.
pub fn is_just(maybe: Expr) -> Expr {
    let branch = |kind, value| Branch {
        pattern: Pattern { kind, span: Span::default() },
        body: boolean(value),
    };
    let nothing = PatternKind::Construct(name("Nothing"), Vec::new());
    expr(ExprKind::Case(maybe, vec![branch(nothing, false), branch(PatternKind::Wildcard, true)]))
}

/// The expression and all inside it.
fn nodes(root: &Expr) -> impl Iterator<Item = &Expr> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        match &*node.kind {
            ExprKind::Construct(_, args)
            | ExprKind::Call(_, args)
            | ExprKind::And(args)
            | ExprKind::Or(args) => {
                pending.extend(args);
            }
            ExprKind::Unary(_, inner) => pending.push(inner),
            ExprKind::Binary(_, left, right) => pending.extend([left, right]),
            ExprKind::When(test, then, otherwise) => pending.extend([test, then, otherwise]),
            ExprKind::Let(bindings, body) => {
                pending.extend(bindings.iter().map(|(_, value)| value).chain([body]))
            }
            ExprKind::Case(subject, branches) => {
                pending.extend(branches.iter().map(|it| &it.body).chain([subject]))
            }
            _ => {}
        }
        Some(node)
    })
}

pub fn is_small(expr: &Expr) -> bool {
    nodes(expr).nth(SMALL_NODES).is_none()
}

pub fn variables(expr: &Expr) -> impl Iterator<Item = &str> {
    nodes(expr).filter_map(|node| {
        if let ExprKind::Variable(name) = &*node.kind { Some(name.as_str()) } else { None }
    })
}
