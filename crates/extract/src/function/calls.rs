//! Calls, of the file's functions and of those built in.

use c::{Builtin, Check, FormatPiece, FunctionId, IntType, State, Style, Type, Undefined};

use super::Body;
use super::expression::{SideEffects, typed_stem};
use super::printing::is_literal;
use super::tasks::{Helper, Operand, Step};
use crate::analysis::heap;
use crate::analysis::streams::{self, Stream};
use crate::arithmetic::{self, Condition, Operation};
use crate::build::*;
use crate::code::{new, stop};
use crate::floats;
use crate::locals::Locals;
use crate::services::{Printed, Service};
use crate::spec::{Setting, Spec};
use crate::world::Ending;
use crate::{Assumption, Origin, Rule, spec};

impl Helper<'_> {
    /// Makes an object of the class `C_<stem>`, and blocks on its `call`.
    pub fn invoke(&mut self, stem: &str, result: Ty) -> Expr {
        let (object, mark) = (self.names.take("o"), self.mark());
        let object = self.code.declare(
            ty(&format!("I_{stem}")),
            &object,
            new(&format!("C_{stem}"), vec![var("global")]),
            mark,
        );
        self.block_on(object, "call", self.args.clone(), result)
    }

    fn call(&mut self, id: FunctionId, is_used: bool) -> Expr {
        let (cx, callee) = (self.cx, &self.cx.program[id]);
        if let Some(described) = cx.added.described(id) {
            return self.call_library(id, described);
        }
        self.contract = self.contract.take().filter(|_| spec::contract_tasks_may_copy(cx, id));
        if let Some(contract) = &mut self.contract {
            *contract =
                spec::contract(cx, id, &Locals::of_parameters(&cx.layout, id), &self.contract_args);
        }
        if callee.body.is_none() {
            self.code.state(cx.trust_in(id), boolean(true));
            if spec::promises_strictly(cx, id) {
                self.code.state(Assumption::StrictComparisons, boolean(true));
            }
        }
        let mut value = match cx.is_inlined(id) || !cx.layout.tracks_unset() {
            true => self.invoke(&cx.classes[id.index()], cx.result_type(id)),
            false => self.invoke_on_values(id),
        };
        if cx.flows[id.index()].may_give_nothing {
            if !is_used {
                return cx.zero(&callee.result);
            }
            let given = Operation::from(call("fromJust", [value.clone()]))
                .unless(Undefined::MissingReturn, is_just(value));
            value = self.perform(given);
        }
        // With no body, it may give back any pointer that was stored. So it may after a `free` that its
        // own proof knows nothing of.
        let is_blind =
            callee.body.is_none() || !cx.is_inlined(id) && cx.dangling.may_be_freed(&callee.result);
        let may_be_stale = is_blind && cx.dangling.when_stored(self.function, &callee.result);
        if is_used && (may_be_stale || cx.dangling.as_result(id)) {
            value = self.perform(super::pointers::undangling(cx, value));
        }
        if !cx.is_inlined(id) {
            let [(why, fits), (_, is_set)] = cx.received(value.clone(), &callee.result);
            self.code.assume(why, fits);
            if as_bool(&is_set) != Some(true) {
                self.code.assume(Assumption::Presumed, spec::presumed(is_set));
            }
        }
        value
    }

    /// Translates what a callee's contract could say, of the arguments of this call.
    pub(super) fn as_callee(&self, id: FunctionId, work: impl FnOnce(&mut Spec) -> Expr) -> Expr {
        let locals = Locals::of_parameters(&self.cx.layout, id).beside(&self.names);
        let (mut spec, parameters) =
            (Spec::new(self.cx, &locals, Setting::Contract), &self.cx.program[id].parameters);
        spec.given = parameters.iter().copied().zip(self.args.iter().cloned()).collect();
        work(&mut spec)
    }

    /// A call by contract, where some cells may have no value.
    fn invoke_on_values(&mut self, id: FunctionId) -> Expr {
        let (cx, are_set) = (self.cx, self.as_callee(id, |spec| spec.passes_values(id)));
        if as_bool(&are_set).is_none() {
            self.perform(
                Operation::from(int(0))
                    .with(Condition::Cautious(Undefined::Uninitialised, are_set)),
            );
        }
        let allocates = !cx.effects[id.index()].heap.made.is_empty();
        if allocates {
            self.contract = None;
            self.code.label(&spec::label_name(cx, State::Pre));
        }
        let value = self.invoke(&cx.classes[id.index()], cx.result_type(id));
        if allocates {
            let are_set = Spec::new(cx, &Locals::none(&cx.layout), Setting::Body)
                .new_blocks_are_set(State::Pre);
            self.code.assume(Assumption::Presumed, are_set);
        }
        value
    }
}

impl Body<'_> {
    /// Evaluates the arguments of a call. The step waits for their side effects too.
    fn after_arguments(&mut self, call: &c::Expr) -> Step {
        let mut settled = SideEffects::default();
        let feeds = std::mem::take(&mut self.full.feeds_watched_store);
        let operands = self.unsequenced(call.operands(), &mut settled);
        self.full.feeds_watched_store = feeds;
        Step { after: settled.futures, ..self.step("", Rule::Call, call.span, operands, &call.ty) }
    }

    #[inline(never)]
    pub(super) fn call(&mut self, id: FunctionId, expr: &c::Expr, is_used: bool) -> Operand {
        let (cx, step) = (self.cx, self.after_arguments(expr));
        self.full.forgets_constants |=
            !cx.is_inlined(id) && cx.effects[id.index()].reaches_anywhere();
        let stem = format!("call_{}", cx.classes[id.index()]);
        let lent = self.lend(expr, is_used);
        self.post(Step { stem, ..step }, |helper| {
            let value = helper.call(id, is_used);
            lent.iter().enumerate().for_each(|(at, entries)| helper.overlay(at, entries));
            value
        })
    }

    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[c::Expr],
        expr: &c::Expr,
        is_used: bool,
    ) -> Operand {
        let step = self.after_arguments(expr);
        self.lend(expr, is_used);
        self.run_builtin(builtin, arguments, (expr, is_used), step)
    }

    #[inline(never)]
    fn run_builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[c::Expr],
        (expr, is_used): (&c::Expr, bool),
        step: Step,
    ) -> Operand {
        let named = |stem: &str, step: Step| Step { stem: format!("call_{stem}"), ..step };
        if let (Builtin::Library(function), Some(operation)) = (builtin, heap::operation(expr)) {
            let step = Step { origin: Origin { rule: Rule::Heap, ..step.origin }, ..step };
            return self.post(named(function.name(), step), |it| it.use_heap(operation, expr.span));
        }
        let (stem, strings) = match builtin {
            Builtin::Abs => {
                let of = arithmetic::int_type(&expr.ty);
                let operands = step.operands.iter().map(|it| self.share(it.clone())).collect();
                return self
                    .operate(named(&typed_stem("abs", of), Step { operands, ..step }), |args| {
                        arithmetic::absolute(of, args[0].clone())
                    });
            }
            Builtin::Putchar if self.cx.layout.streams.has_output => {
                return self.post(named("putchar", step), |helper| {
                    let byte = arithmetic::wrap(IntType::UnsignedChar, helper.args[0].clone());
                    helper.print(Printed::Character, vec![byte.clone()]);
                    byte
                });
            }
            Builtin::Putchar => {
                return self.operate(named("putchar", step), |args| {
                    arithmetic::wrap(IntType::UnsignedChar, args[0].clone()).into()
                });
            }
            Builtin::Assert => {
                let origin = Origin { rule: Rule::Assertion, ..step.origin };
                let asserted = |args: &[Expr]| {
                    Operation::from(constant("Unit"))
                        .with(Condition::Owed(Check::CAssert, to_bool(args[0].clone())))
                };
                return self.operate(named("assert", Step { origin, ..step }), asserted);
            }
            Builtin::ReachError => {
                let origin = Origin { rule: Rule::Assertion, ..step.origin };
                return self.operate(named("reach_error", Step { origin, ..step }), |_| {
                    Operation::from(constant("Unit"))
                        .with(Condition::Owed(Check::ReachError, boolean(false)))
                });
            }
            // It is a task, so that it hides no fault of an operand beside it.
            Builtin::Assume => {
                let why = Assumption::Assumed(self.cx.sources.start(expr.span).line);
                return self.post(named("assume", step), |helper| {
                    helper.contract = None;
                    helper.code.admit(why, to_bool(helper.args[0].clone()));
                    constant("Unit")
                });
            }
            Builtin::Nondet => return self.any_value(expr),
            Builtin::Exit | Builtin::Abort => {
                return self.post(
                    named(if arguments.is_empty() { "abort" } else { "exit" }, step),
                    |helper| {
                        helper.contract = None;
                        if helper.cx.owes_frames_at_exit {
                            let status = helper.exit_status();
                            helper.code.note(stop(Some(status)));
                        }
                        let how = helper.args.first().cloned().map_or(Ending::Abort, Ending::Exit);
                        helper.cx.note_ending(&mut helper.code, boolean(true), how);
                        helper.code.assume(Assumption::Exit, boolean(false));
                        constant("Unit")
                    },
                );
            }
            Builtin::Library(function) if streams::read_by(*function).is_some() => {
                let is_input = streams::read_by(*function) == Some(Stream::Effects);
                let service = self.cx.service(if is_input { Service::Take } else { Service::Draw });
                return self.post(named(function.name(), step), |helper| {
                    helper.contract = None;
                    helper.block_on(var("global"), &service, Vec::new(), ty("Int"))
                });
            }
            Builtin::Library(function) if floats::describes(*function) => {
                let operands = step.operands.iter().map(|it| self.share(it.clone())).collect();
                let step = named(function.name(), Step { operands, ..step });
                return self.operate(step, |args| floats::library(*function, expr, args));
            }
            Builtin::Library(_) | Builtin::VaStart | Builtin::VaArg | Builtin::Either => {
                self.cx.cannot_read(step.origin.span);
                ("unread", Vec::new())
            }
            Builtin::Puts => ("puts", vec![(0, None)]),
            Builtin::Printf(pieces) => {
                let values = pieces
                    .iter()
                    .filter_map(|it| if let FormatPiece::Value(it) = it { Some(it) } else { None });
                let strings = values.enumerate().filter(|(_, it)| it.style == Style::String);
                ("printf", strings.map(|(at, it)| (at, it.precision)).collect())
            }
        };
        let strings: Vec<_> = strings
            .into_iter()
            .filter(|&(at, _)| !is_literal(self.cx.program, &arguments[at]))
            .collect();
        self.post(named(stem, step), |helper| {
            helper.contract = None;
            strings
                .into_iter()
                .for_each(|(at, most)| helper.check_string(helper.args[at].clone(), most));
            if is_used {
                helper.code.state(Assumption::OutputSucceeds, boolean(true));
            }
            let count = helper.print_all(builtin, arguments);
            // The check of the order cannot compare two runs of code that draws a number.
            let unread = (!is_used && helper.cx.layout.streams.has_output).then(|| int(0));
            count.or(unread).unwrap_or_else(|| call("random", [int(IntType::Int.max() + 1)]))
        })
    }

    /// It touches nothing, so it needs no task.
    pub(super) fn any_value(&mut self, expr: &c::Expr) -> Operand {
        let (of, name) = (self.cx.ty(&expr.ty), self.locals.names.take("nondet"));
        let mark = self.cx.mark(Rule::Call, expr.span);
        Operand::plain(self.code.declare(of.clone(), &name, drawn(&expr.ty), mark), of)
    }
}

/// Any value of an arithmetic type, anew each time.
pub fn drawn(of: &Type) -> Expr {
    if let Some(float) = of.as_float() {
        return floats::of_any(float, call("random", [int(1_i128 << 64)]));
    }
    let of = arithmetic::int_type(of);
    let drawn = call("random", [int(of.max() - of.min() + 1)]);
    if of.min() == 0 { drawn } else { plus(int(of.min()), drawn) }
}
