//! The paper's rules for active objects: `new`, calls, futures and giving way.

use abs::program::*;
use smt::Term;
use source::Span;

use super::Run;
use super::contracts::{Invocation, ensures, never_returns, requires};
use crate::analysis::contracts;
use crate::outcome::{Abstraction, AssumptionKind, ObligationKind, Rule, Vacuity};

impl<'p> Run<'p> {
    pub(super) fn arguments(&mut self, args: &[Expr]) -> Vec<Term> {
        args.iter().map(|arg| self.code(arg)).collect()
    }

    pub(super) fn reference(&mut self, expr: &Expr, span: Span) -> Term {
        let value = self.code(expr);
        if !matches!(*expr.kind, ExprKind::This) {
            let exists = self.logic.not_null(value);
            self.throw_unless(exists, ObligationKind::NotNull, span, ConstructorId::NULL_POINTER);
        }
        value
    }

    pub(super) fn learn_class(&mut self, object: Term, class: ClassId) {
        let analysis = self.logic.analysis;
        for id in &analysis.classes.tested {
            let has = self.logic.has_interface(object, *id);
            let fact = self
                .terms()
                .equal(has, Term::truth(analysis.program[class].interfaces.contains(id)));
            self.learn(fact);
        }
    }

    pub(super) fn create(&mut self, id: ClassId, local: bool, args: &[Expr], span: Span) -> Term {
        let (class, args) = (&self.program()[id], self.arguments(args));
        let object = self.make();
        self.learn_class(object, id);
        let fields = match self.logic.analysis.chain {
            Some(_) => self.join_chain(id, object, &args),
            None => args,
        };
        let creation = Invocation::new(Some(object), &[], fields);
        for clause in &class.requires {
            let claim = self.precondition(clause, &creation);
            self.owe(ObligationKind::CreationRequires, clause, claim);
        }
        if self.logic.analysis.chain.as_ref().is_some_and(|chain| chain.global == id) {
            self.start_global(object);
        }
        if !local {
            self.objects.own_cogs.insert(object);
        } else if crate::analysis::Classes::may_call_back(class) {
            self.maybe_give_way(Term::TRUE, span);
        }
        object
    }

    pub(super) fn get(
        &mut self,
        future: &Expr,
        resolves: Option<&Resolves>,
        ty: &Type,
        span: Span,
    ) -> Term {
        let future = self.reference(future, span);
        let value = self.resolve(future, ty);
        let Some(Resolves { methods, span }) = resolves else { return value };
        let (program, mut origins) = (self.program(), Vec::new());
        for signature in methods.iter().map(|&id| &program[id]) {
            let args: Vec<_> =
                signature.params.iter().map(|it| self.logic.fresh(&it.name, &it.ty)).collect();
            let call =
                Invocation { result: Some(value), ..Invocation::new(None, &args, Vec::new()) };
            let met = self.preconditions(&requires([&signature.contract]), &call);
            let kept = self.postconditions(&ensures([&signature.contract]), &call);
            origins.push(self.terms().and([met, kept]));
        }
        let one_of_them = self.terms().or(origins);
        self.learn(one_of_them);
        let name = |&id: &SignatureId| {
            format!("{}.{}", program[program[id].interface].name, program[id].name)
        };
        self.assume(AssumptionKind::Resolves(methods.iter().map(name).collect()), *span);
        for &id in methods {
            self.rely_on(id);
            self.assume_if_unseen(program[id].interface, id, *span);
        }
        value
    }

    fn resolve(&mut self, future: Term, ty: &Type) -> Term {
        let (done, sort) = (self.logic.done(future), self.logic.sort(ty));
        let value = self.logic.value_of(future, sort);
        self.learn(done);
        self.learn_type(value, ty);
        value
    }

    pub(super) fn await_guards(&mut self, guards: &[Guard], span: Span) {
        // In a chain, nothing else is left to run once the object's own tasks are done.
        let mut is_idle = self.logic.analysis.chain.is_some();
        for Guard::Future(expr) | Guard::Condition(expr) in guards {
            let value = self.spec(expr);
            is_idle &= self.logic.resolved.contains_key(&value);
        }
        if is_idle {
            return;
        }
        // A guard is also read before the object is given up, and may throw then.
        for guard in guards {
            match guard {
                Guard::Future(future) => self.reference(future, future.span),
                Guard::Condition(condition) => self.code(condition),
            };
        }
        self.give_way(span);
        for guard in guards {
            let fact = match guard {
                Guard::Future(future) => {
                    let future = self.reference(future, future.span);
                    self.logic.done(future)
                }
                Guard::Condition(condition) => self.code(condition),
            };
            self.learn(fact);
        }
    }

    pub(super) fn give_way(&mut self, span: Span) {
        self.owe_object_invariant(ObligationKind::InvariantKept, Term::TRUE);
        let changed = self.mutable_fields();
        self.forget(&changed);
        let invariant = self.object_invariant(&self.state.fields.clone());
        self.learn(invariant);
        self.learn_global_invariants(&changed);
        self.state.last.clone_from(&self.state.fields);
        self.record(Rule::Await, span, &changed, None);
        self.conditions
            .abstractions
            .extend((!changed.is_empty()).then_some(Abstraction::GaveWay(span)));
    }

    /// Where `when` holds, methods of this object may run, and may or may not give way themselves.
    fn maybe_give_way(&mut self, when: Term, span: Span) {
        let mut suspend = |run: &mut Self| {
            run.give_way(span);
            run.state.last = run.any_fields();
        };
        self.branch(when, &mut suspend, &mut |_| {});
    }

    /// Notes the methods that may serve a call. Returns the method, if there is just one.
    fn rely_on(&mut self, signature: SignatureId) -> Option<UnitKind> {
        let program = self.program();
        let classes = (0..program.classes.len()).map(ClassId::new);
        let serving = classes.filter_map(|class| program.implementation(class, signature));
        let serving: Vec<_> = serving.map(UnitKind::Method).collect();
        self.rests_on.extend(&serving);
        if let [only] = serving[..] { Some(only) } else { None }
    }

    fn assume_if_unseen(&mut self, interface: InterfaceId, method: SignatureId, span: Span) {
        let program = self.program();
        if !program.classes.iter().any(|class| class.interfaces.contains(&interface)) {
            let name = format!("{}.{}", program[interface].name, program[method].name);
            self.assume(AssumptionKind::UnseenImplementation(name), span);
        }
    }

    #[inline(never)]
    pub(super) fn object_call(&mut self, call: &Call, ty: &Type, at: Span, site: Span) -> Term {
        let (callee, args) = (self.reference(&call.callee, at), self.arguments(&call.args));
        let (program, mut invocation) =
            (self.program(), Invocation::new(Some(callee), &args, Vec::new()));
        let (contracts, served_by): (Vec<_>, _) = match &call.target {
            Target::Own(id) => {
                (contracts(program, &program[*id]).collect(), Some(UnitKind::Method(*id)))
            }
            Target::Interface(_, signatures) => (
                signatures.iter().map(|&id| &program[id].contract).collect(),
                self.rely_on(signatures[0]),
            ),
        };
        let params = match &call.target {
            Target::Own(id) => program[*id].params(),
            Target::Interface(_, signatures) => &program[signatures[0]].params,
        };
        self.owe_futures(params, &args, site);
        self.meet(contracts.iter().copied());
        self.rests_on.extend(served_by);
        let abstraction = Abstraction::Contract { site, callee: served_by };
        let (requires, ensures) = (requires(contracts.iter().copied()), ensures(contracts));
        let (before, is_meant) = (self.point(), never_returns(&ensures));
        let note_return = |run: &mut Self, has_returned: Term| {
            let Some(callee) = served_by else { return };
            let path = run.state.path;
            run.narrow(has_returned);
            run.note_narrowing(Vacuity::Contract { site, callee }, site, before, is_meant);
            run.state.path = path;
        };
        match (&call.target, call.mode) {
            (Target::Own(id), CallMode::Sync) => {
                let result = self.call_now(*id, invocation, &requires, &ensures, site);
                self.conditions.abstractions.push(abstraction);
                note_return(self, Term::TRUE);
                return result;
            }
            (Target::Own(id), _) => self.post_to_self(&program[*id], &mut invocation, &requires),
            (Target::Interface(interface, signatures), mode) => {
                self.assume_if_unseen(*interface, signatures[0], site);
                self.owe_preconditions(&requires, &invocation);
                if mode == CallMode::Sync {
                    let is_near = self.may_share_cog(callee, *interface, site);
                    self.maybe_give_way(is_near, site);
                }
            }
        }
        self.conditions.abstractions.push(abstraction);
        let future = self.make();
        let value_type = if call.mode == CallMode::Async { &ty.args()[0] } else { ty };
        let sort = self.logic.sort(value_type);
        invocation.result = Some(self.logic.value_of(future, sort));
        let (done, kept) = (self.logic.done(future), self.postconditions(&ensures, &invocation));
        let promise = self.terms().implies(done, kept);
        self.learn(promise);
        note_return(self, if promise == Term::TRUE { promise } else { done });
        match call.mode {
            CallMode::Async => return future,
            CallMode::Await => self.give_way(site),
            CallMode::Sync => {}
        }
        self.resolve(future, value_type)
    }

    /// The method will start in any state that the invariant allows.
    fn post_to_self(&mut self, method: &Method, call: &mut Invocation, requires: &[&Clause]) {
        call.fields = self.later_fields();
        // The invariant may be unsatisfiable, so it serves these goals alone.
        let (scope, allowed) = (self.conditions.enter(), self.object_invariant(&call.fields));
        self.learn(allowed);
        self.owe_preconditions(requires, call);
        self.conditions.leave(scope);
        (call.old, call.last, call.fields) =
            (call.fields.clone(), self.later_fields(), self.later_fields());
        self.hide_locals(method, call);
    }

    /// Fields at a time to come, when they may hold objects that are not made yet.
    fn later_fields(&mut self) -> Vec<Term> {
        let scope = self.conditions.enter();
        let fields = self.any_fields();
        self.conditions.leave(scope);
        fields
    }

    fn call_now(
        &mut self,
        id: MethodId,
        mut call: Invocation,
        requires: &[&Clause],
        ensures: &[&Clause],
        site: Span,
    ) -> Term {
        let method = &self.program()[id];
        (call.old, call.fields) = (self.state.fields.clone(), self.state.fields.clone());
        self.owe_object_invariant(ObligationKind::InvariantKept, Term::TRUE);
        self.owe_preconditions(requires, &call);
        call.last = if self.logic.analysis.classes.giving_way.contains(&id) {
            self.state.last = self.any_fields();
            self.any_fields()
        } else {
            call.old.clone()
        };
        let changed = self.mutable_fields();
        self.forget(&changed);
        let result = self.any(&method.name, &method.result);
        (call.fields, call.result) = (self.state.fields.clone(), Some(result));
        self.hide_locals(method, &mut call);
        let facts = [self.object_invariant(&call.fields), self.postconditions(ensures, &call)];
        facts.into_iter().for_each(|fact| self.learn(fact));
        self.record(Rule::Contract, site, &changed, None);
        result
    }

    /// The condition under which a synchronous call runs in this object's cog.
    fn may_share_cog(&mut self, callee: Term, interface: InterfaceId, site: Span) -> Term {
        let (Some(id), Some(this)) = (self.active.class, self.active.this) else {
            return Term::FALSE;
        };
        let class = &self.program()[id];
        if self.objects.own_cogs.contains(&callee) {
            return Term::FALSE;
        }
        if self.logic.analysis.classes.sharing.contains(&id) {
            return Term::TRUE;
        }
        if !class.invariants.is_empty() || !self.mutable_fields().is_empty() {
            self.assume(AssumptionKind::NoSharedCog(class.name.clone()), site);
        }
        if class.interfaces.contains(&interface) {
            self.terms().equal(callee, this)
        } else {
            Term::FALSE
        }
    }
}
