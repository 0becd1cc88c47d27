//! ABS locals within a full expression: each stands for its latest operand until the `await`.

use c::{Type, Undefined, VarId};
use source::Span;

use super::Body;
use super::expression::SideEffects;
use super::tasks::{Form, Operand, Step};
use crate::Rule;
use crate::arithmetic::Operation;
use crate::build::*;
use crate::code::Code;

/// No callee can see an ABS local, so it is assigned only after the `await`.
pub struct LocalWrite {
    variable: VarId,
    value: Operand,
    /// None if it is sure to happen.
    guard: Option<Operand>,
    conditions: Vec<usize>,
    span: Span,
}

impl Body<'_> {
    /// Sees only the writes that are sequenced before it. Any other that happens is a race.
    pub(super) fn read_local(
        &mut self,
        id: VarId,
        span: Span,
        pending: &mut SideEffects,
    ) -> Operand {
        let of = &self.cx.program[id].ty;
        let mut value = Operand::plain(self.locals.value(id), self.cx.ty(of));
        let flag = self.locals.flag(id).filter(|_| !self.surely_set.contains(&id));
        let mut is_set = flag.map(|flag| Operand::plain(flag, ty("Bool")));
        let visible: Vec<_> = self.full.visible.iter().cloned().flatten().collect();
        for at in visible {
            let write = &self.full.local_writes[at];
            match (write.variable == id, write.value.clone(), write.guard.clone()) {
                (false, ..) => {}
                (_, written, Some(guard))
                    if !self.full.conditions.starts_with(&write.conditions) =>
                {
                    let step = self.step(
                        "op_choose",
                        Rule::Local,
                        span,
                        vec![guard.clone(), written, value],
                        of,
                    );
                    value = self.operate(step, |args| {
                        when(args[0].clone(), args[1].clone(), args[2].clone()).into()
                    });
                    let either = |was| Step::logical("is_set", span, vec![guard, was]);
                    is_set = is_set.map(|was| {
                        self.operate(either(was), |args| or(args.iter().cloned()).into())
                    });
                }
                (_, written, _) => (value, is_set) = (written, None),
            }
        }
        if let Some(is_set) = is_set {
            let step = self.step("check_set", Rule::Local, span, vec![is_set], &Type::Void);
            let check = |args: &[Expr]| {
                Operation::from(constant("Unit")).unless(Undefined::Uninitialised, args[0].clone())
            };
            pending.wait_for(self.operate(step, check));
        }
        value
    }

    pub(super) fn write_local(
        &mut self,
        variable: VarId,
        value: Operand,
        span: Span,
        pending: &mut SideEffects,
    ) {
        let conditions = self.full.conditions.clone();
        let guard = self.full.guard().filter(|_| !conditions.is_empty());
        pending.wait_for(value.clone());
        self.full.local_writes.push(LocalWrite { variable, value, guard, conditions, span });
    }

    /// Assigns the locals that a full expression wrote. Its `results` stay what they were.
    pub(super) fn write_back(&mut self, mut writes: Vec<LocalWrite>, results: &mut [Operand]) {
        let names: Vec<_> =
            writes.iter().map(|write| self.locals.value_name(write.variable).to_owned()).collect();
        let mut protect = |operand: &mut Operand, overwritten: &[String]| {
            if operand
                .as_plain()
                .is_some_and(|it| variables(it).any(|name| overwritten.iter().any(|it| it == name)))
            {
                *operand = self.keep(operand.rhs(), operand.ty.clone());
            }
        };
        for (at, write) in writes.iter_mut().enumerate() {
            write
                .guard
                .iter_mut()
                .chain([&mut write.value])
                .for_each(|it| protect(it, &names[..at]));
        }
        results.iter_mut().for_each(|result| protect(result, &names));
        for LocalWrite { variable, value, guard, span, .. } in writes {
            let (mut code, mark) = (Code::default(), self.cx.mark(Rule::Local, span));
            code.assign(self.locals.value(variable), value.rhs(), mark);
            if let Some(flag) =
                self.locals.flag(variable).filter(|_| !self.surely_set.contains(&variable))
            {
                code.assign(flag, boolean(true), mark);
            }
            match guard.map(|guard| self.settled(guard)) {
                Some(guard) => self.code.only_if(guard, code, mark),
                None => {
                    self.code.append(code);
                    self.surely_set.insert(variable);
                }
            }
        }
    }

    /// The value of an operand after its `await`, as an expression.
    pub(super) fn settled(&mut self, operand: Operand) -> Expr {
        match operand.form {
            Form::Plain(value) => value,
            Form::Future(_) => {
                let kept = self.keep(operand.rhs(), operand.ty.clone());
                self.settled(kept)
            }
        }
    }
}
