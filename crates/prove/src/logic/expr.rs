//! Expressions.

use abs::program::*;
use smt::{Division, RealOp, Sort, Term};
use source::Span;

use super::{Happening, Logic, Scene};
use crate::outcome::ObligationKind;

impl Logic<'_> {
    /// The value of a specification, or of code within [`Logic::as_code`].
    pub fn eval(&mut self, expr: &Expr, scene: &Scene) -> Term {
        if expr.ty == Type::Float {
            self.uses.floats.get_or_insert(expr.span);
        }
        self.depth += 1;
        let value = if self.may_descend(expr.span) { self.dispatch(expr, scene) } else { None };
        self.depth -= 1;
        value.unwrap_or_else(|| {
            let sort = self.sort_in(&expr.ty, scene);
            self.terms.fresh("unknown", sort)
        })
    }

    pub fn eval_all(&mut self, exprs: &[Expr], scene: &Scene) -> Vec<Term> {
        exprs.iter().map(|expr| self.eval(expr, scene)).collect()
    }

    /// None for a name that the scene has no value for.
    fn dispatch(&mut self, expr: &Expr, scene: &Scene) -> Option<Term> {
        Some(match &*expr.kind {
            ExprKind::Unit => self.unit(),
            ExprKind::Bool(value) => Term::truth(*value),
            ExprKind::Int(value) => self.terms.int(value.clone()),
            ExprKind::Float { numerator, denominator } => {
                let parts = [numerator, denominator].map(|part| {
                    let whole = self.terms.int(part.clone());
                    self.widen(whole)
                });
                self.terms.real(RealOp::Divide, &parts)
            }
            ExprKind::String(text) => self.terms.string(text),
            ExprKind::Null => self.terms.int(0),
            ExprKind::This => scene.this?,
            ExprKind::Result => scene.result?,
            ExprKind::Local(id) => (*scene.locals.get(id.index())?)?,
            ExprKind::Bound(id) => *self.bound.get(id)?,
            ExprKind::GlobalField(_) if self.analysis.chain.is_none() => return None,
            ExprKind::Field(id) | ExprKind::GlobalField(id) => self.field(*id, scene)?,
            ExprKind::Construct(id, args) => self.construction(*id, args, expr, scene),
            ExprKind::List(items) => self.list(items, expr, scene),
            ExprKind::Access(id, data) => self.access(*id, data, expr.span, scene)?,
            ExprKind::Call { function, type_args, args } => {
                self.call(*function, type_args, args, expr.span, scene)
            }
            ExprKind::Widen(inner) => {
                let value = self.eval(inner, scene);
                self.widen(value)
            }
            ExprKind::Unary(op, inner) => self.unary(*op, inner, scene),
            ExprKind::Binary(op, left, right) => {
                if let (BinaryOp::Add, Type::Int, ExprKind::Call { function, args, .. }) =
                    (op, &left.ty, &*right.kind)
                    && self.analysis.program[*function].library == Some(LibraryFunction::Random)
                {
                    let (low, count) = (self.eval(left, scene), self.eval(&args[0], scene));
                    return Some(self.draw(low, count, right.span));
                }
                let operands = [self.eval(left, scene), self.eval(right, scene)];
                self.binary(*op, operands, &left.ty.substitute(scene.type_args), expr.span)
            }
            ExprKind::And(operands) => self.lazily(Term::FALSE, operands, scene),
            ExprKind::Or(operands) => self.lazily(Term::TRUE, operands, scene),
            ExprKind::When(test, then, otherwise) => self.when(test, then, otherwise, scene),
            ExprKind::Let(bindings, body) => self.let_in(bindings, body, scene),
            ExprKind::Case(subject, branches) => self.case(subject, branches, expr, scene),
            ExprKind::Implements(object, id) => self.cast(object, *id, scene).1,
            ExprKind::As(object, id) => {
                let ((object, fits), null) = (self.cast(object, *id, scene), self.terms.int(0));
                self.terms.ite(fits, object, null)
            }
            ExprKind::Old(inner) => self.eval(inner, &Scene { fields: scene.old, ..*scene }),
            ExprKind::Last(inner) => self.eval(inner, &Scene { fields: scene.last, ..*scene }),
            ExprKind::At(label, inner) => {
                let then = scene.labels?.get(label)?;
                self.eval(inner, &Scene { locals: &then.locals, fields: &then.fields, ..*scene })
            }
            ExprKind::ValueOf(future) => {
                let (future, sort) = (self.eval(future, scene), self.sort_in(&expr.ty, scene));
                self.value_of(future, sort)
            }
            ExprKind::Quantified(quantifier, binders, body) => {
                self.quantified(*quantifier, binders, body, scene)
            }
        })
    }

    #[inline(never)]
    fn field(&mut self, id: FieldId, scene: &Scene) -> Option<Term> {
        let slot = self.analysis.slot(id);
        let value = *scene.fields.get(slot)?;
        self.reads.note_field(&self.terms, slot, value);
        Some(value)
    }

    pub fn widen(&mut self, number: Term) -> Term {
        if self.terms.sort(number) == Sort::INT {
            self.terms.real(RealOp::FromInt, &[number])
        } else {
            number
        }
    }

    pub(super) fn throw_unless(&mut self, safe: Term, kind: ObligationKind, span: Span) {
        if self.mode.is_code {
            let exception = Some(self.exception(match kind {
                ObligationKind::Division => ConstructorId::DIVISION_BY_ZERO,
                _ => ConstructorId::PATTERN_MATCH_FAIL,
            }));
            let when = self.terms.not(safe);
            self.happen(when, Happening::Fault { kind, span, exception });
        }
    }

    #[inline(never)]
    fn construction(
        &mut self,
        id: ConstructorId,
        args: &[Expr],
        whole: &Expr,
        scene: &Scene,
    ) -> Term {
        let (args, sort) = (self.eval_all(args, scene), self.sort_in(&whole.ty, scene));
        match self.terms.array_parts(sort) {
            Some((key, _)) => {
                let any = self.terms.variable("key", key);
                let absent = self.absent(&whole.ty.substitute(scene.type_args), any);
                match self.terms.is_closed(absent) {
                    true => self.terms.filled(key, absent),
                    false => self.terms.lambda(any, absent),
                }
            }
            None => self.construct(id, sort, &args, whole.span),
        }
    }

    #[inline(never)]
    fn list(&mut self, items: &[Expr], whole: &Expr, scene: &Scene) -> Term {
        let (items, sort) = (self.eval_all(items, scene), self.sort_in(&whole.ty, scene));
        let nil = self.construct(ConstructorId::NIL, sort, &[], whole.span);
        let cons =
            |rest, item| self.construct(ConstructorId::CONS, sort, &[item, rest], whole.span);
        items.into_iter().rev().fold(nil, cons)
    }

    #[inline(never)]
    fn access(&mut self, id: AccessorId, data: &Expr, span: Span, scene: &Scene) -> Option<Term> {
        let data = self.eval(data, scene);
        let (sort, mut value, mut fits) = (self.terms.sort(data), None, Vec::new());
        for &(constructor, index) in &self.analysis.program[id].positions {
            let constructor = self.constructor(constructor, sort, span)?;
            let (test, part) = (
                self.terms.test(constructor, data),
                self.terms.field(constructor, index as u32, data),
            );
            value = Some(value.map_or(part, |other| self.terms.ite(test, part, other)));
            fits.push(test);
        }
        if self.terms.constructors(sort).count() > fits.len() {
            let safe = self.terms.or(fits);
            self.throw_unless(safe, ObligationKind::Match, span);
        }
        value
    }

    fn unary(&mut self, op: UnaryOp, operand: &Expr, scene: &Scene) -> Term {
        let value = self.eval(operand, scene);
        match op {
            UnaryOp::Not => self.terms.not(value),
            UnaryOp::Negate if self.terms.sort(value) == Sort::INT => self.terms.negate(value),
            UnaryOp::Negate => {
                let zero = self.terms.int(0);
                let zero = self.widen(zero);
                self.terms.real(RealOp::Subtract, &[zero, value])
            }
        }
    }

    #[inline(never)]
    fn binary(&mut self, op: BinaryOp, [left, right]: [Term; 2], ty: &Type, span: Span) -> Term {
        let sort = self.terms.sort(left);
        match op {
            BinaryOp::Eq => self.terms.equal(left, right),
            BinaryOp::Ne => self.terms.distinct(left, right),
            BinaryOp::Lt => self.less(left, right, ty),
            BinaryOp::Gt => self.less(right, left, ty),
            BinaryOp::Le | BinaryOp::Ge => {
                let opposite = if op == BinaryOp::Le { BinaryOp::Gt } else { BinaryOp::Lt };
                let opposite = self.binary(opposite, [left, right], ty, span);
                self.terms.not(opposite)
            }
            BinaryOp::Add if sort == Sort::STRING => self.terms.concat(left, right),
            BinaryOp::Add if sort == Sort::INT => self.terms.sum(&[left, right]),
            BinaryOp::Sub if sort == Sort::INT => self.terms.subtract(left, right),
            BinaryOp::Mul if sort == Sort::INT => self.terms.multiply(left, right),
            BinaryOp::Add => self.terms.real(RealOp::Add, &[left, right]),
            BinaryOp::Sub => self.terms.real(RealOp::Subtract, &[left, right]),
            BinaryOp::Mul => self.terms.real(RealOp::Multiply, &[left, right]),
            BinaryOp::Div | BinaryOp::Rem => {
                let divisor = self.terms.as_whole(right).unwrap_or(right);
                let zero = self.terms.int(0);
                let zero =
                    if self.terms.sort(divisor) == Sort::INT { zero } else { self.widen(zero) };
                let safe = self.terms.distinct(divisor, zero);
                self.throw_unless(safe, ObligationKind::Division, span);
                match op {
                    BinaryOp::Div => self.terms.real(RealOp::Divide, &[left, right]),
                    _ => self.terms.divide(Division::Remainder, left, right),
                }
            }
        }
    }

    /// `&&` or `||`, by the value that ends it.
    #[inline(never)]
    fn lazily(&mut self, decisive: Term, operands: &[Expr], scene: &Scene) -> Term {
        let (outer, mut values) = (self.guard, Vec::new());
        for operand in operands {
            let value = self.eval(operand, scene);
            values.push(value);
            if value == decisive {
                break;
            }
            if self.mode.is_code {
                let goes_on = self.terms.distinct(value, decisive);
                self.narrow(goes_on);
            }
        }
        self.guard = outer;
        if decisive == Term::TRUE { self.terms.or(values) } else { self.terms.and(values) }
    }

    pub(super) fn under(&mut self, condition: Term, expr: &Expr, scene: &Scene) -> Term {
        let outer = self.guard;
        self.narrow(condition);
        let value = self.eval(expr, scene);
        self.guard = outer;
        value
    }

    #[inline(never)]
    fn when(&mut self, test: &Expr, then: &Expr, otherwise: &Expr, scene: &Scene) -> Term {
        match self.eval(test, scene) {
            Term::TRUE => self.eval(then, scene),
            Term::FALSE => self.eval(otherwise, scene),
            test => {
                let denied = self.terms.not(test);
                let arms = [self.under(test, then, scene), self.under(denied, otherwise, scene)];
                self.terms.ite(test, arms[0], arms[1])
            }
        }
    }

    /// Puts back what the names meant before. A recursive function binds the same ones again.
    pub fn unbind(&mut self, hidden: Vec<(BoundId, Option<Term>)>) {
        for (id, before) in hidden.into_iter().rev() {
            self.bound.extend(before.map(|value| (id, value)));
        }
    }

    #[inline(never)]
    fn let_in(&mut self, bindings: &[(Binder, Expr)], body: &Expr, scene: &Scene) -> Term {
        let mut hidden = Vec::new();
        for (binder, value) in bindings {
            let value = self.eval(value, scene);
            hidden.push((binder.id, self.bound.insert(binder.id, value)));
        }
        let value = self.eval(body, scene);
        self.unbind(hidden);
        value
    }

    #[inline(never)]
    fn quantified(
        &mut self,
        which: Quantifier,
        binders: &[Binder],
        body: &Expr,
        scene: &Scene,
    ) -> Term {
        let (mut variables, mut hidden, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
        for binder in binders {
            let sort = self.sort_in(&binder.ty, scene);
            let value = self.terms.split(&binder.name, sort, &mut smt::Terms::variable);
            variables.extend(self.terms.leaves(value));
            ranges.push(self.is_of_type(value, &binder.ty.substitute(scene.type_args)));
            hidden.push((binder.id, self.bound.insert(binder.id, value)));
        }
        let body = self.eval(body, scene);
        self.unbind(hidden);
        let range = self.terms.and(ranges);
        let (which, body) = match which {
            Quantifier::Forall => (smt::Quantifier::Forall, self.terms.implies(range, body)),
            Quantifier::Exists => (smt::Quantifier::Exists, self.terms.and([range, body])),
        };
        self.terms.quantify(which, &variables, body)
    }

    /// The object, and whether it has the interface.
    #[inline(never)]
    fn cast(&mut self, object: &Expr, id: InterfaceId, scene: &Scene) -> (Term, Term) {
        let (program, value) = (self.analysis.program, self.eval(object, scene));
        let sure = match object.ty {
            Type::Reference(reference) => program.interfaces_of(reference),
            _ => &[],
        };
        let mut conditions = vec![self.not_null(value)];
        for &wanted in program[id].ancestors.iter().filter(|it| !sure.contains(it)) {
            conditions.push(self.has_interface(value, wanted));
        }
        (value, self.terms.and(conditions))
    }
}
