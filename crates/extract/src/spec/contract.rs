//! The contract of a function's `call`.

use abs::syntax::Annotation;
use c::{Behavior, Check, Clause, FunctionId, State, TermKind, Undefined};

use super::initialisation::promises_values;
use super::predicate::Strictness;
use super::{Frame, Setting, Spec};
use crate::Rule;
use crate::analysis::effects;
use crate::analysis::layout::Slot;
use crate::build::*;
use crate::code::{self, Mark, chain, is_chain};
use crate::context::Context;
use crate::locals::Locals;

/// Whether the paper can state all of it, so that the tasks which call the function repeat it.
pub fn contract_tasks_may_copy(cx: &Context, id: FunctionId) -> bool {
    let locals = Locals::of_parameters(&cx.layout, id);
    !cx.flows[id.index()].may_give_nothing && !contract(cx, id, &locals, &[]).iter().any(is_chain)
}

/// Whether the contract of a function with no body is read as saying more than it would in code.
pub fn promises_strictly(cx: &Context, id: FunctionId) -> bool {
    let locals = Locals::of_parameters(&cx.layout, id);
    let mut spec = Spec::new(cx, &locals, Setting::Contract);
    spec.strictness = Strictness::Results(id);
    let behaviors = cx.program[id].contract.iter().flat_map(|it| it.all_behaviors());
    spec.any_is_strict(behaviors.flat_map(|it| &it.ensures))
}

fn weak_invariants(spec: &mut Spec, form: &str) -> Vec<Annotation> {
    let (cx, weak) = (spec.cx, spec.cx.program.invariants.iter().filter(|it| !it.strong));
    let annotation = |clause: &Clause| {
        let mark = cx.owing(Rule::WeakInvariant, clause.span, Check::WeakInvariant);
        chain(form, [spec.claim(&clause.term)], mark)
    };
    let all = weak.map(|it| &it.clause).map(annotation).collect();
    spec.uses = Default::default();
    all
}

fn requires(spec: &mut Spec, behavior: &Behavior) -> Vec<Annotation> {
    let annotation = |clause: &Clause| {
        let claim = implies(spec.all(&behavior.assumes), spec.claim(&clause.term));
        let mark = spec.cx.owing(Rule::Contract, clause.span, Check::Requires);
        spec.annotation("Requires", claim, mark)
    };
    behavior.requires.iter().map(annotation).collect()
}

/// All that a call owes, but for the `requires` of named behaviors.
pub fn main_preconditions(spec: &mut Spec, id: FunctionId) -> Vec<Annotation> {
    let (cx, function, mut all) = (spec.cx, &spec.cx.program[id], Vec::new());
    for &parameter in &function.parameters {
        let Some(last) = cx.program[parameter].least_length.and_then(|it| it.checked_sub(1)) else {
            continue;
        };
        let args = [cx.shared(&Slot::Rights), spec.parameter(parameter), int(0), int(last)];
        let mark = cx.owing(Rule::Call, None, Check::Undefined(Undefined::ShortArray));
        all.push(chain("Requires", [call("readable", args)], mark));
    }
    let rows_fit = spec.rows_fit(id);
    if as_bool(&rows_fit) != Some(true) {
        let mark = cx.owing(Rule::Length, None, Check::Undefined(Undefined::WrongType));
        all.push(chain("Requires", [rows_fit], mark));
    }
    all.extend(function.contract.iter().flat_map(|it| requires(spec, &it.default)));
    if !cx.added.has(id) {
        all.extend(weak_invariants(spec, "Requires"));
    }
    all
}

fn preconditions(spec: &mut Spec, id: FunctionId, arguments: &[Expr]) -> Vec<Annotation> {
    let function = &spec.cx.program[id];
    spec.given = function.parameters.iter().copied().zip(arguments.iter().cloned()).collect();
    let mut all = main_preconditions(spec, id);
    let behaviors = function.contract.iter().flat_map(|contract| &contract.behaviors);
    all.extend(behaviors.flat_map(|behavior| requires(spec, behavior)));
    all
}

/// All that a call with these arguments owes, as one claim.
pub fn precondition(cx: &Context, id: FunctionId, arguments: &[Expr]) -> Expr {
    let locals = Locals::of_parameters(&cx.layout, id);
    let all = preconditions(&mut Spec::new(cx, &locals, Setting::Contract), id, arguments);
    and(all.into_iter().flat_map(code::arguments))
}

/// `arguments`, if any, stand in for the parameters.
pub fn contract(
    cx: &Context,
    id: FunctionId,
    locals: &Locals,
    arguments: &[Expr],
) -> Vec<Annotation> {
    let (function, mut spec) = (&cx.program[id], Spec::new(cx, locals, Setting::Contract));
    let mut all = Vec::from_iter(cx.is_inlined(id).then(code::inline));
    // The library's are owed by the task that calls it.
    // Only the check of the order, which reads no `Assert`, needs them here too.
    let is_library = cx.added.described(id).is_some();
    if is_library && cx.layout.streams.is_stirred {
        let requires = function.contract.iter().flat_map(|it| &it.default.requires);
        all.extend(requires.map(|it| chain("Requires", [spec.term(&it.term)], Mark::default())));
        spec.uses = Default::default();
    }
    if !is_library {
        all.extend(preconditions(&mut spec, id, arguments));
    }
    if function.body.is_none() {
        spec.strictness = Strictness::Results(id);
    }
    for behavior in function.contract.iter().flat_map(|contract| contract.all_behaviors()) {
        for clause in &behavior.ensures {
            let claim = implies(spec.applied(behavior), spec.postcondition(id, clause));
            let mark = cx.owing(Rule::Contract, clause.span, Check::Ensures);
            all.push(spec.annotation("Ensures", claim, mark));
        }
        let heap = Some(&behavior.heap).filter(|_| !is_library);
        if cx.flows[id.index()].may_give_nothing {
            spec.result = Some(call("fromJust", [var("result")]));
        }
        let claims = heap.map(|it| spec.keeps_heap(it, State::Pre)).unwrap_or_default();
        spec.result = None;
        for (claim, mark) in claims {
            all.push(chain("Ensures", [implies(spec.applied(behavior), claim)], mark));
        }
        spec.uses = Default::default();
    }
    if !cx.added.has(id) {
        all.extend(weak_invariants(&mut spec, "Ensures"));
    }
    if let Some(clause) = function.contract.as_ref().and_then(|it| it.decreases.as_ref()) {
        all.push(chain(
            "Decreases",
            [spec.term(&clause.term)],
            cx.owing(Rule::Contract, clause.span, Check::Decreases),
        ));
    }
    if !cx.is_inlined(id) {
        all.extend(spec.frames(id));
        let may_stop = cx.flows[id.index()].may_exit && cx.calls.is_called(id);
        all.extend((may_stop && cx.owes_frames_at_exit).then(|| code::stop(None)));
        all.extend(spec.exits(id));
    }
    all
}

impl Spec<'_> {
    /// That the behavior's `assumes` held on entry.
    pub fn applied(&mut self, behavior: &Behavior) -> Expr {
        self.at(State::Pre, |spec| spec.all(&behavior.assumes))
    }

    fn exits(&mut self, id: FunctionId) -> Vec<Annotation> {
        let (cx, function, mut all) = (self.cx, &self.cx.program[id], Vec::new());
        let contract = function
            .contract
            .iter()
            .filter(|_| cx.owes_frames_at_exit && cx.flows[id.index()].reaches_exit);
        for behavior in contract.flat_map(|it| it.all_behaviors()) {
            for clause in &behavior.exits {
                // What is only assumed is not read strictly.
                let holds = if function.body.is_some() {
                    self.claim(&clause.term)
                } else {
                    self.term(&clause.term)
                };
                let mark = cx.owing(Rule::Contract, clause.span, Check::Exits);
                all.push(chain("Exits", [implies(self.applied(behavior), holds)], mark));
            }
        }
        all
    }

    /// Where the function gives no value, the clause must hold whatever `\result` is.
    fn postcondition(&mut self, id: FunctionId, clause: &Clause) -> Expr {
        let names_result = clause.term.walk().any(|it| matches!(it.kind, TermKind::Result));
        if !self.cx.flows[id.index()].may_give_nothing || !names_result {
            return self.claim(&clause.term);
        }
        let any = self.free_name("any_result");
        let [given, missing] = [call("fromJust", [var("result")]), var(&any)].map(|result| {
            self.result = Some(result);
            self.claim(&clause.term)
        });
        (self.result, self.uses.has_quantifier) = (None, true);
        when(
            is_just(var("result")),
            given,
            forall(param(self.cx.ty(&self.cx.program[id].result), &any), missing),
        )
    }

    /// The frame that callers rely on. Its addresses are read in the state `start`.
    fn frame(&mut self, id: FunctionId, assigns: Option<&c::Assigns>, start: State) -> Frame {
        let (cx, mut frame) = (self.cx, Frame::default());
        let (effects, span) = (&cx.effects[id.index()], cx.program[id].span);
        self.at(start, |spec| match assigns {
            Some(assigns) => {
                spec.add_stated(&mut frame, assigns);
                spec.add_inferred(&mut frame, &effects.private(&cx.layout), State::Here, span);
            }
            None => spec.add_inferred(&mut frame, effects, State::Here, span),
        });
        frame
    }

    /// That where the behavior applies, its own `assigns` narrows the function's frame.
    pub fn keeps_frame_of(
        &mut self,
        id: FunctionId,
        behavior: &Behavior,
        assigns: &c::Assigns,
    ) -> Expr {
        // It must hold by itself, even where the function breaks its main `assigns`.
        let (cx, inner) = (self.cx, self.frame(id, Some(assigns), State::Pre));
        let written = effects::of_body(&cx.layout, &cx.effects, id);
        let stated = cx.program[id].contract.as_ref().and_then(|it| it.default.assigns.as_ref());
        let mut outer = self.frame(id, stated, State::Pre);
        self.at(State::Pre, |spec| {
            spec.add_inferred(&mut outer, &written, State::Here, assigns.span)
        });
        implies(self.applied(behavior), self.only_changes(&inner, &outer))
    }

    fn frames(&mut self, id: FunctionId) -> Vec<Annotation> {
        let (cx, function, effects) = (self.cx, &self.cx.program[id], &self.cx.effects[id.index()]);
        let stated =
            function.contract.as_ref().and_then(|contract| contract.default.assigns.as_ref());
        let inferred = cx.mark(Rule::Frame, function.span);
        let mut all = Vec::new();
        // Only callers need an inferred frame, and the prover finds the plain globals by itself.
        let is_called = cx.calls.is_called(id);
        let uses_memory =
            effects.allocates || !effects.regions.is_empty() || !effects.heap.is_empty();
        let behaviors = || function.contract.iter().flat_map(|contract| &contract.behaviors);
        if stated.is_some()
            || behaviors().any(|it| it.assigns.is_some())
            || is_called && (uses_memory || function.body.is_none())
        {
            let mut frame = self.frame(id, stated, State::Here);
            let stay_set = self.forget_marks(&mut frame, State::Pre);
            all = self.assigns(
                &frame,
                Vec::new(),
                (
                    State::Here,
                    stated.map_or(inferred, |it| cx.owing(Rule::Frame, it.span, Check::Assigns)),
                ),
            );
            all.extend(stay_set.map(|claim| chain("Ensures", [claim], inferred)));
        }
        let outer = self.frame(id, stated, State::Pre);
        let are_set = self.assigned_are_set(&outer);
        all.extend(
            (is_called
                && cx.added.described(id).is_none()
                && !promises_values(function)
                && as_bool(&are_set).is_none())
            .then(|| chain("Ensures", [are_set], inferred)),
        );
        for behavior in behaviors() {
            if let Some(assigns) = &behavior.assigns {
                let claim = self.keeps_frame_of(id, behavior, assigns);
                all.push(chain(
                    "Ensures",
                    [claim],
                    cx.owing(Rule::Frame, assigns.span, Check::Assigns),
                ));
            }
        }
        all
    }
}
