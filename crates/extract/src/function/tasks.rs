//! Posting the steps of an expression as tasks, and writing the methods that run them.

use abs::syntax::{Annotation, Rhs, StmtKind};
use c::{Check, Undefined};
use rustc_hash::FxHashMap;
use source::Span;

use super::Body;
use crate::arithmetic::{Condition, Operation};
use crate::build::*;
use crate::code::{self, Code, Mark, Member, chain, get, send};
use crate::context::Context;
use crate::names::Namer;
use crate::world::Ending;
use crate::{Assumption, Origin, Rule};

#[derive(Clone)]
pub struct Operand {
    pub form: Form,
    pub ty: Ty,
}

#[derive(Clone)]
pub enum Form {
    /// Over the locals as the full expression starts.
    Plain(Expr),
    Future(String),
}

impl Operand {
    pub fn plain(value: Expr, ty: Ty) -> Operand {
        Operand { form: Form::Plain(value), ty }
    }

    pub fn as_plain(&self) -> Option<&Expr> {
        if let Form::Plain(value) = &self.form { Some(value) } else { None }
    }

    pub fn is_future(&self) -> bool {
        self.as_plain().is_none()
    }

    fn passed(&self) -> Expr {
        match &self.form {
            Form::Plain(value) => value.clone(),
            Form::Future(name) => var(name),
        }
    }

    /// Its value, once it has been awaited.
    pub fn rhs(&self) -> Rhs {
        match &self.form {
            Form::Plain(value) => value.clone().into(),
            Form::Future(name) => get(name),
        }
    }
}

/// One step of an expression.
pub struct Step {
    /// The start of the method's name.
    pub stem: String,
    pub origin: Origin,
    pub operands: Vec<Operand>,
    /// Futures that it waits for without reading them.
    pub after: Vec<Operand>,
    /// It does nothing unless this is true.
    pub guard: Option<Operand>,
    pub result: Ty,
    /// Its value where it does nothing.
    pub idle: Expr,
}

/// The method of a task, in the making.
pub struct Helper<'a> {
    pub cx: &'a Context<'a>,
    /// Whose expression it is a step of.
    pub function: c::FunctionId,
    pub code: Code,
    /// The operands, as the body and as the contract name them.
    pub args: Vec<Expr>,
    pub contract_args: Vec<Expr>,
    /// None if the paper cannot specify the task, which is then inlined.
    pub contract: Option<Vec<Annotation>>,
    /// With no span, since the method serves many places.
    pub origin: Origin,
    pub names: Namer,
    /// The claim on the order that a fault in this task breaks.
    clash_breaks: Option<usize>,
}

#[derive(Default)]
pub struct Helpers {
    /// False where the paper's rules could not prove the function anyway.
    pub have_contracts: bool,
    members: Vec<Member>,
    /// By the name that they wished for.
    alike: FxHashMap<String, Vec<usize>>,
    names: Namer,
}

impl Helpers {
    /// The name of the method, which is made only if none does the same.
    fn add(&mut self, mut member: Member) -> String {
        let alike = self.alike.entry(member.name.clone()).or_default();
        let is_same = |other: &&Member| {
            (&other.params, &other.result, &other.body)
                == (&member.params, &member.result, &member.body)
        };
        if let Some(same) = alike.iter().map(|&at| &self.members[at]).find(is_same) {
            return same.name.clone();
        }
        alike.push(self.members.len());
        member.name = self.names.take(&member.name);
        self.members.push(member);
        self.members[self.members.len() - 1].name.clone()
    }

    pub fn finish(self) -> Vec<Member> {
        self.members
    }
}

/// Writes what must hold where `guard` does. Returns whether anything is owed. With a `claim` on the
/// order, a fault here breaks that too.
pub fn write_conditions(
    cx: &Context,
    code: &mut Code,
    conditions: Vec<Condition>,
    (guard, claim): (Option<&Expr>, Option<usize>),
    origin: Origin,
) -> bool {
    let guarded = |holds| match guard {
        Some(guard) => when(guard.clone(), holds, boolean(true)),
        None => holds,
    };
    let owing = |check| cx.mark_of(Origin { check: Some(check), ..origin });
    let no_clash =
        |claim: usize, holds| chain("NoClash", [int(claim), guarded(holds)], Mark::default());
    let mut is_owed = false;
    for condition in conditions {
        if let (Some(claim), Some(holds)) = (claim, condition.owed()) {
            code.note(no_clash(claim, holds.clone()));
        }
        match condition {
            Condition::NoClash(claim, holds) => code.note(no_clash(claim, holds)),
            Condition::Listed(why) => code.state(why, boolean(true)),

            Condition::Owed(Check::Undefined(Undefined::SignedOverflow), _)
                if cx.options.unbounded => {}
            Condition::Owed(Check::Undefined(Undefined::SignedOverflow), holds)
                if !cx.options.check_overflow =>
            {
                code.assume_defined(Assumption::NoOverflow, guarded(holds));
            }
            Condition::Owed(check, holds) => {
                if matches!(check, Check::CAssert | Check::ReachError) {
                    let fails = not(guarded(holds.clone()));
                    cx.note_ending(code, fails, Ending::Assertion);
                }
                code.push(StmtKind::Assert(guarded(holds)), owing(check));
                is_owed = true;
            }
            Condition::DefinedInState(fault, holds) => {
                code.note(chain("Defined", [guarded(holds)], owing(Check::Undefined(fault))));
                is_owed = true;
            }
            Condition::Cautious(fault, holds) => {
                code.note(chain("Assert", [guarded(holds)], owing(Check::Undefined(fault))));
                is_owed = true;
            }
        }
    }
    is_owed
}

impl Context<'_> {
    /// The model describes the operation only where `holds` does, though C may define it elsewhere.
    /// So a run that breaks it has no fault, and past it no claim on the order can be believed.
    pub fn modelled_if(
        &self,
        mut operation: Operation,
        fault: Undefined,
        holds: Expr,
    ) -> Operation {
        if as_bool(&holds) != Some(true) {
            let claims = self.claims.numbers().into_iter();
            operation.conditions.extend(claims.map(|it| Condition::NoClash(it, holds.clone())));
            operation.conditions.push(Condition::Cautious(fault, holds));
        }
        operation
    }
}

impl Helper<'_> {
    pub fn mark(&self) -> Mark {
        self.cx.mark_of(self.origin)
    }

    pub fn perform(&mut self, operation: Operation) -> Expr {
        let setting = (None, self.clash_breaks);
        if write_conditions(self.cx, &mut self.code, operation.conditions, setting, self.origin) {
            self.contract = None;
        }
        operation.value
    }

    pub fn keep(&mut self, ty: Ty, wish: &str, value: Expr) -> Expr {
        self.code.declare(ty, &self.names.take(wish), value, self.cx.mark_of(self.origin))
    }

    /// Calls a method of another object, and blocks until it returns.
    pub fn block_on(&mut self, callee: Expr, method: &str, args: Vec<Expr>, result: Ty) -> Expr {
        let names = [self.names.take("f"), self.names.take("v")];
        self.code.block_on(send(callee, method, args), result, [&names[0], &names[1]], self.mark())
    }
}

impl<'a> Body<'a> {
    /// A step under the guard of the operand at hand, with a value of a C type.
    pub(super) fn step(
        &self,
        stem: &str,
        rule: Rule,
        span: Span,
        operands: Vec<Operand>,
        result: &c::Type,
    ) -> Step {
        let idle = if result.pointee().is_some() {
            crate::cells::null_pointer()
        } else {
            self.cx.zero(result)
        };
        Step {
            guard: self.full.guard(),
            ..Step::unguarded(stem, rule, span, operands, self.cx.ty(result), idle)
        }
    }

    /// `work` writes what the task does, and returns its value.
    pub(super) fn post(
        &mut self,
        step: Step,
        work: impl FnOnce(&mut Helper<'a>) -> Expr,
    ) -> Operand {
        let (cx, Step { stem, origin, operands, after, guard, result, idle }) = (self.cx, step);
        let inner = Origin { span: None, other: None, ..origin };
        let (mut names, mark) = (cx.layout.variable_names.clone(), cx.mark_of(inner));
        let (mut params, mut awaited, mut reads) = (Vec::new(), Vec::new(), Code::default());
        let mut receive = |wish: &str, operand: &Operand, is_read: bool| {
            let name = names.take(wish);
            if !operand.is_future() {
                params.push(param(operand.ty.clone(), &name));
                return (var(&name), var(&name));
            }
            let future = names.take(&format!("fut_{wish}"));
            params.push(param(generic("Fut", [operand.ty.clone()]), &future));
            if is_read {
                reads.declare(operand.ty.clone(), &name, get(&future), mark);
            }
            awaited.push(future.clone());
            (var(&name), call("valueOf", [var(&future)]))
        };
        let goes = guard.as_ref().map(|guard| receive("go", guard, true).0);
        let numbered = operands.iter().enumerate();
        let (args, contract_args) =
            numbered.map(|(at, it)| receive(&format!("arg{}", at + 1), it, true)).unzip();
        for (at, effect) in after.iter().enumerate() {
            receive(&format!("effect{}", at + 1), effect, false);
        }
        let contract = (self.helpers.have_contracts && goes.is_none()).then(Vec::new);
        let mut helper = Helper {
            cx,
            function: self.id,
            code: Code::default(),
            args,
            contract_args,
            contract,
            origin: inner,
            names,
            clash_breaks: self
                .claim
                .filter(|_| origin.rule == Rule::Unsequenced)
                .map(|it| it.number),
        };
        for (at, operand) in operands.iter().enumerate() {
            if matches!(&operand.form, Form::Future(name) if self.full.perishable.contains(name)) {
                helper.perform(super::pointers::undangling(cx, helper.args[at].clone()));
            }
        }
        let mut value = work(&mut helper);

        let mut body = Code::default();
        body.await_all(&awaited, mark);
        body.append(reads);
        match goes {
            Some(goes) if is_unit(&result) => body.only_if(goes, helper.code, mark),
            Some(goes) if helper.code.is_empty() => value = when(goes, value, idle),
            Some(goes) => {
                let kept = body.declare(result.clone(), &helper.names.take("value"), idle, mark);
                helper.code.assign(kept.clone(), std::mem::replace(&mut value, kept), mark);
                body.only_if(goes, helper.code, mark);
            }
            None => body.append(helper.code),
        }
        if !is_unit(&result) {
            body.give(value, mark);
        }

        let forms = operands
            .iter()
            .map(|it| if it.is_future() { "_fut" } else { "_val" })
            .collect::<String>();
        let count = if origin.rule == Rule::Call || !after.is_empty() {
            format!("_{}", after.len())
        } else {
            String::new()
        };
        let name = format!("{stem}{forms}{count}{}", if guard.is_some() { "_if" } else { "" });
        let contract = helper.contract.unwrap_or_else(|| vec![code::inline()]);
        let method = self.helpers.add(Member {
            name,
            params,
            result: result.clone(),
            contract,
            notes: Vec::new(),
            body,
            mark,
        });

        let passed = guard.iter().chain(&operands).chain(&after).map(Operand::passed).collect();
        let short = ["op_", "call_", "get_global_"]
            .iter()
            .find_map(|it| stem.strip_prefix(it))
            .unwrap_or(&stem);
        let future = self.locals.names.take(&format!("fut_{}", short.replace("_global", "")));
        self.code.declare(
            generic("Fut", [result.clone()]),
            &future,
            send(this(), &method, passed),
            cx.mark_of(origin),
        );
        self.full.posted.push(future.clone());
        Operand { form: Form::Future(future), ty: result }
    }

    /// Gives a long value a name, so that it can be used more than once.
    pub(super) fn share(&mut self, operand: Operand) -> Operand {
        match operand.form {
            Form::Plain(value) if !is_small(&value) => self.keep(value, operand.ty),
            Form::Plain(_) | Form::Future(_) => operand,
        }
    }

    pub(super) fn keep(&mut self, value: impl Into<Rhs>, ty: Ty) -> Operand {
        let name = self.locals.names.take("tmp");
        Operand::plain(self.code.declare(ty.clone(), &name, value, Mark::default()), ty)
    }

    /// A step that touches no state. It stays inline unless it must wait for a future.
    pub(super) fn operate(
        &mut self,
        mut step: Step,
        operation: impl Fn(&[Expr]) -> Operation,
    ) -> Operand {
        let values = |operands: &[Operand]| {
            operands.iter().map(|it| it.as_plain().cloned()).collect::<Option<Vec<_>>>()
        };
        let placeholders = || (0..step.operands.len()).map(|_| var("arg")).collect();
        let trial = operation(&values(&step.operands).unwrap_or_else(placeholders));
        let is_plain = step.after.is_empty() && !step.operands.iter().any(Operand::is_future);
        if trial.conditions.is_empty() {
            if is_plain {
                return Operand::plain(trial.value, step.result);
            }
            step.guard = None;
        }
        if !is_plain || step.guard.as_ref().is_some_and(Operand::is_future) {
            let is_numeric = step
                .operands
                .iter()
                .map(|it| &it.ty)
                .chain([&step.result])
                .all(|it| *it == ty("Int"));
            return self.post(step, |helper| {
                let (value, mark) = (operation(&helper.contract_args).value, helper.mark());
                helper.contract = helper.contract.take().filter(|_| is_numeric);
                helper.contract.iter_mut().for_each(|it| {
                    it.push(code::spec("Ensures", equal(var("result"), value.clone()), mark))
                });
                helper.perform(operation(&helper.args))
            });
        }
        let operands: Vec<_> =
            step.operands.into_iter().map(|operand| self.share(operand)).collect();
        let Operation { value, conditions, is_partial } =
            operation(&values(&operands).unwrap_or_default());
        let guard = step.guard.as_ref().and_then(Operand::as_plain);
        // It is checked before any task runs, which is no order that matters unless one ends the run.
        let claim = self.claim.filter(|it| it.may_end || step.origin.rule == Rule::Unsequenced);
        let setting = (guard, claim.map(|it| it.number));
        write_conditions(self.cx, &mut self.code, conditions, setting, step.origin);
        match guard.filter(|_| is_partial) {
            Some(guard) => Operand::plain(when(guard.clone(), value, step.idle), step.result),
            None => Operand::plain(value, step.result),
        }
    }
}

impl Step {
    pub fn unguarded(
        stem: &str,
        rule: Rule,
        span: Span,
        operands: Vec<Operand>,
        result: Ty,
        idle: Expr,
    ) -> Step {
        let origin = Origin { rule, span: Some(span), check: None, other: None };
        Step { stem: stem.into(), origin, operands, after: Vec::new(), guard: None, result, idle }
    }

    /// It works out a truth value from others.
    pub fn logical(stem: &str, span: Span, operands: Vec<Operand>) -> Step {
        Step::unguarded(stem, Rule::ShortCircuit, span, operands, ty("Bool"), boolean(false))
    }
}
