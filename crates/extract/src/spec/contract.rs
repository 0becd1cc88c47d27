//! The contract of a function's `call`.

use abs::syntax::Annotation;
use c::{Behavior, Check, Clause, FunctionId, State, TermKind};

use super::{Frame, Setting, Spec};
use crate::Rule;
use crate::build::*;
use crate::code::{self, chain, is_chain};
use crate::context::Context;
use crate::locals::Locals;

/// Whether the paper can state all of it, so that the tasks which call the function repeat it.
pub fn contract_tasks_may_copy(cx: &Context, id: FunctionId) -> bool {
    let locals = Locals::of_parameters(&cx.layout, id);
    !cx.flows[id.index()].may_give_nothing && !contract(cx, id, &locals, &[]).iter().any(is_chain)
}

/// `arguments`, if any, stand in for the parameters.
pub fn contract(
    cx: &Context,
    id: FunctionId,
    locals: &Locals,
    arguments: &[Expr],
) -> Vec<Annotation> {
    let (function, mut spec) = (&cx.program[id], Spec::new(cx, locals, Setting::Contract));
    spec.given = function.parameters.iter().copied().zip(arguments.iter().cloned()).collect();
    let behaviors = || function.contract.iter().flat_map(|contract| contract.all_behaviors());
    let weak = || cx.program.invariants.iter().filter(|it| !it.strong).map(|it| &it.clause);
    let weak_clause = |spec: &mut Spec, form, clause: &Clause| {
        chain(
            form,
            [spec.term(&clause.term)],
            cx.owing(Rule::WeakInvariant, clause.span, Check::WeakInvariant),
        )
    };

    let mut all = Vec::from_iter(cx.is_inlined(id).then(code::inline));
    for behavior in behaviors() {
        for clause in &behavior.requires {
            let claim = implies(spec.all(&behavior.assumes), spec.term(&clause.term));
            all.push(spec.annotation(
                "Requires",
                claim,
                cx.owing(Rule::Contract, clause.span, Check::Requires),
            ));
        }
    }
    for behavior in behaviors() {
        for clause in &behavior.ensures {
            let claim = implies(spec.applied(behavior), spec.postcondition(id, clause));
            all.push(spec.annotation(
                "Ensures",
                claim,
                cx.owing(Rule::Contract, clause.span, Check::Ensures),
            ));
        }
    }
    for form in ["Requires", "Ensures"] {
        all.extend(weak().map(|clause| weak_clause(&mut spec, form, clause)));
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
    }
    all
}

impl Spec<'_> {
    /// That the behavior's `assumes` held on entry.
    pub fn applied(&mut self, behavior: &Behavior) -> Expr {
        self.at(State::Pre, |spec| spec.all(&behavior.assumes))
    }

    /// Where the function gives no value, the clause must hold whatever `\result` is.
    fn postcondition(&mut self, id: FunctionId, clause: &Clause) -> Expr {
        let names_result = clause.term.walk().any(|it| matches!(it.kind, TermKind::Result));
        if !self.cx.flows[id.index()].may_give_nothing || !names_result {
            return self.term(&clause.term);
        }
        let any = self.free_name("any_result");
        let [given, missing] = [call("fromJust", [var("result")]), var(&any)].map(|result| {
            self.result = Some(result);
            self.term(&clause.term)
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

    fn frames(&mut self, id: FunctionId) -> Vec<Annotation> {
        let (cx, function, effects) = (self.cx, &self.cx.program[id], &self.cx.effects[id.index()]);
        let stated =
            function.contract.as_ref().and_then(|contract| contract.default.assigns.as_ref());
        let inferred = cx.mark(Rule::Frame, function.span);
        let mut all = Vec::new();
        // Only callers need an inferred frame, and the prover finds the plain globals by itself.
        let is_called = cx.calls.is_called(id);
        let uses_memory = effects.allocates || !effects.regions.is_empty();
        if stated.is_some() || is_called && (uses_memory || function.body.is_none()) {
            let mut frame = self.frame(id, stated, State::Here);
            let stay_set = self.forget_marks(&mut frame, State::Pre);
            all = self.assigns(
                &frame,
                Vec::new(),
                stated.map_or(inferred, |it| cx.owing(Rule::Frame, it.span, Check::Assigns)),
            );
            all.extend(stay_set.map(|claim| chain("Ensures", [claim], inferred)));
        }
        let outer = self.frame(id, stated, State::Pre);
        let are_set = self.assigned_are_set(&outer);
        all.extend(
            (is_called && as_bool(&are_set).is_none())
                .then(|| chain("Ensures", [are_set], inferred)),
        );
        for behavior in function.contract.iter().flat_map(|contract| &contract.behaviors) {
            if let Some(assigns) = &behavior.assigns {
                let inner = self.frame(id, Some(assigns), State::Pre);
                let claim = implies(self.applied(behavior), self.only_changes(&inner, &outer));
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
