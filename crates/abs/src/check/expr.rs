//! Inferring the types of pure expressions.

use num_bigint::BigInt;
use source::Span;

use super::fit::filled;
use super::{Checker, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, ExprKind as Written, Literal, Name};

impl<'t> Checker<'t> {
    /// Checks an expression whose place demands a type.
    pub(super) fn typed(&mut self, expr: &'t syntax::Expr, wanted: &Type) -> Outcome<Expr> {
        let mut expr = self.infer(expr)?;
        self.fit(&mut expr, wanted)?;
        Ok(expr)
    }

    /// Checks an expression that may have any type.
    pub(super) fn settled(&mut self, expr: &'t syntax::Expr) -> Outcome<Expr> {
        let mut expr = self.infer(expr)?;
        self.settle(&mut expr)?;
        Ok(expr)
    }

    /// The first step of checking an expression. The caller must [fit](Checker::fit) the result.
    pub(super) fn infer(&mut self, expr: &'t syntax::Expr) -> Outcome<Expr> {
        let span = expr.span;
        match &*expr.kind {
            Written::Literal(value) => literal(value, span),
            Written::Null => Ok(null(Type::Reference(Reference::Null), span)),
            Written::This => self.this(span),
            Written::Variable(name) => self.variable(name, span),
            Written::Field(name) => self.field(name, span),
            Written::Construct(name, args) => self.construct(name, args, span),
            Written::Call(name, args) => self.call(name, args, span),
            Written::ListCall(name, elements) => self.list_call(name, elements, span),
            Written::Unary(op, operand) => self.unary(*op, operand, span),
            Written::Binary(op, left, right) => self.binary(*op, left, right, span),
            Written::And(operands) => self.logical(ExprKind::And, operands, span),
            Written::Or(operands) => self.logical(ExprKind::Or, operands, span),
            Written::When(test, then, otherwise) => self.when(test, then, otherwise, span),
            Written::Let(bindings, body) => self.let_in(bindings, body, span),
            Written::Case(subject, branches) => self.case(subject, branches, span),
            Written::Implements(object, name) => self.cast(object, name, false, span),
            Written::As(object, name) => self.cast(object, name, true, span),
        }
    }

    #[inline(never)]
    fn unary(&mut self, op: UnaryOp, operand: &'t syntax::Expr, span: Span) -> Outcome<Expr> {
        let mut operand = self.infer(operand)?;
        let ty = match (op, &operand.ty) {
            (UnaryOp::Not, _) => Type::Bool,
            (UnaryOp::Negate, Type::Rat | Type::Float) => operand.ty.clone(),
            (UnaryOp::Negate, _) => Type::Int,
        };
        self.fit(&mut operand, &ty)?;
        if let ExprKind::Int(value) = &mut *operand.kind {
            *value = -std::mem::take(value);
            return Ok(Expr { span, ..operand });
        }
        Ok(Expr::new(ExprKind::Unary(op, operand), ty, span))
    }

    #[inline(never)]
    fn binary(
        &mut self,
        op: BinaryOp,
        left: &'t syntax::Expr,
        right: &'t syntax::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let left = self.infer(left)?;
        let right = self.infer(right)?;
        self.combine(op, left, right, span)
    }

    #[inline(never)]
    fn combine(&self, op: BinaryOp, mut left: Expr, mut right: Expr, span: Span) -> Outcome<Expr> {
        use BinaryOp::{Add, Div, Eq, Ge, Gt, Le, Lt, Mul, Ne, Rem, Sub};
        let common = self.join(&left.ty, &right.ty).map(|common| filled(&common));
        let (operands, result) = match (op, common) {
            (Lt | Le | Gt | Ge | Eq | Ne, Some(common)) => (common, Type::Bool),
            (Div, Some(Type::Int)) => (Type::Rat, Type::Rat),
            (Add, Some(ty @ Type::String))
            | (Add | Sub | Mul | Rem, Some(ty @ Type::Int))
            | (Add | Sub | Mul | Div, Some(ty @ (Type::Rat | Type::Float))) => (ty.clone(), ty),
            _ => return self.wrong_operands(op, &left, &right, span),
        };
        self.fit(&mut left, &operands)?;
        self.fit(&mut right, &operands)?;
        Ok(Expr::new(ExprKind::Binary(op, left, right), result, span))
    }

    #[cold]
    fn wrong_operands(&self, op: BinaryOp, left: &Expr, right: &Expr, span: Span) -> Outcome<Expr> {
        let (first, second) = (self.show(&left.ty), self.show(&right.ty));
        let message = format!("`{}` cannot take `{first}` and `{second}`", op.symbol());
        let hint = match (&*left.kind, &left.ty) {
            _ if op == BinaryOp::Rem => Some("`%` is supported on `Int` only".into()),
            (ExprKind::Binary(..), Type::Bool) => {
                Some("comparisons do not chain: write `a < b && b < c`".into())
            }
            (_, Type::Future(_) | Type::Int | Type::Rat) => {
                self.mismatch(&left.ty, &right.ty, span).hint
            }
            _ => None,
        };
        match hint.or_else(|| self.mismatch(&right.ty, &left.ty, span).hint) {
            Some(hint) => fail_with_hint(span, message, hint),
            None => fail(span, message),
        }
    }

    #[inline(never)]
    fn logical(
        &mut self,
        node: fn(Vec<Expr>) -> ExprKind,
        operands: &'t [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        let mut checked = Vec::with_capacity(operands.len());
        for operand in operands {
            checked.push(self.typed(operand, &Type::Bool)?);
        }
        Ok(Expr::new(node(checked), Type::Bool, span))
    }

    /// A type for `expr` and for its earlier siblings, which have the type `so_far`.
    #[inline(never)]
    pub(super) fn joined(&self, so_far: &Type, expr: &Expr) -> Outcome<Type> {
        let common = self.join(so_far, &expr.ty);
        common.ok_or_else(|| self.mismatch(&expr.ty, so_far, expr.span))?.within_limit(expr.span)
    }

    #[inline(never)]
    fn when(
        &mut self,
        test: &'t syntax::Expr,
        then: &'t syntax::Expr,
        otherwise: &'t syntax::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let test = self.typed(test, &Type::Bool)?;
        let then = self.infer(then)?;
        let otherwise = self.infer(otherwise)?;
        let ty = self.joined(&then.ty, &otherwise)?;
        Ok(Expr::new(ExprKind::When(test, then, otherwise), ty, span))
    }

    #[inline(never)]
    fn let_in(
        &mut self,
        bindings: &'t [(syntax::Param, syntax::Expr)],
        body: &'t syntax::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let mark = self.scope.variables.mark();
        let mut checked = Vec::new();
        for (variable, value) in bindings {
            let ty = self.resolve(&variable.ty)?;
            let value = self.typed(value, &ty)?;
            checked.push((self.bind(&variable.name.text, ty), value));
        }
        let body = self.infer(body)?;
        self.scope.variables.reset(mark);
        let ty = body.ty.clone();
        Ok(Expr::new(ExprKind::Let(checked, body), ty, span))
    }

    #[inline(never)]
    fn case(
        &mut self,
        subject: &'t syntax::Expr,
        branches: &'t [syntax::Branch<syntax::Expr>],
        span: Span,
    ) -> Outcome<Expr> {
        let subject = self.settled(subject)?;
        let branches = self.branches(&subject.ty, branches, Self::infer)?;
        let ty =
            branches.iter().try_fold(Type::HOLE, |ty, branch| self.joined(&ty, &branch.body))?;
        Ok(Expr::new(ExprKind::Case(subject, branches), ty, span))
    }

    #[inline(never)]
    fn cast(
        &mut self,
        object: &'t syntax::Expr,
        name: &'t Name,
        converts: bool,
        span: Span,
    ) -> Outcome<Expr> {
        if object.kind.is_operation() {
            let message = "`as` and `implements` take all that stands to their left";
            return fail_with_hint(
                object.span,
                message,
                "add parentheses, as in `!(o implements I)`",
            );
        }
        let object = self.settled(object)?;
        if !matches!(object.ty, Type::Reference(_)) {
            return self.not_an_object(&object);
        }
        let id = self.find_interface(name)?;
        Ok(match converts {
            true => {
                Expr::new(ExprKind::As(object, id), Type::Reference(Reference::Interface(id)), span)
            }
            false => Expr::new(ExprKind::Implements(object, id), Type::Bool, span),
        })
    }

    #[cold]
    fn not_an_object(&self, found: &Expr) -> Outcome<Expr> {
        fail(found.span, format!("expected an object, found `{}`", self.show(&found.ty)))
    }

    /// The value of a variable or a field that has no initialiser.
    pub(super) fn default_value(&self, name: &Name, ty: &Type) -> Outcome<Expr> {
        if matches!(ty, Type::Reference(_) | Type::Future(_)) {
            return Ok(null(ty.clone(), name.span));
        }
        let message = format!("`{}` needs an initial value", name.text);
        fail_with_hint(name.span, message, "only references and futures may start as `null`")
    }
}

#[inline(never)]
fn null(ty: Type, span: Span) -> Expr {
    Expr::new(ExprKind::Null, ty, span)
}

#[inline(never)]
pub fn literal(value: &Literal, span: Span) -> Outcome<Expr> {
    let (kind, ty) = match value {
        Literal::Int(value) => (ExprKind::Int(value.clone()), Type::Int),
        Literal::String(text) => (ExprKind::String(text.clone()), Type::String),
        Literal::Float(text) => match decimal(text) {
            Some(kind) => (kind, Type::Float),
            None => return fail(span, "this is not a number"),
        },
    };
    Ok(Expr::new(kind, ty, span))
}

fn decimal(text: &str) -> Option<ExprKind> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.')?;
    let digits: BigInt = [whole, fraction].concat().parse().ok()?;
    let exponent = exponent.parse::<i32>().ok()? - i32::try_from(fraction.len()).ok()?;
    let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0).unsigned_abs());
    Some(ExprKind::Float { numerator: digits * power(exponent), denominator: power(-exponent) })
}
