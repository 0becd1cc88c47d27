//! Calls in a chain, where the fields of `Global` are variables of the state.

use abs::program::*;
use smt::Term;
use source::Span;

use super::contracts::{Invocation, ensures, never_returns, requires};
use super::frames::{Before, allowed};
use super::tasks::Task;
use super::{Activation, Run, Slot};
use crate::analysis::{Footprints, contracts};
use crate::outcome::{Abstraction, ObligationKind, Rule, Vacuity};
use crate::strategy::CallRule;

/// A body takes as much stack as this many levels of statements.
pub const CALL_DEPTH: usize = 4;

impl<'p> Run<'p> {
    pub(super) fn chain(&self) -> &'p Footprints {
        self.logic.analysis.chain.as_ref().expect("only a chain gets here")
    }

    /// Takes in a new object, and returns the fields that its `Requires` reads.
    pub(super) fn join_chain(&mut self, class: ClassId, object: Term, args: &[Term]) -> Vec<Term> {
        self.objects.classes.insert(object, class);
        match args {
            _ if class == self.chain().global => {
                self.state.fields[..args.len()].copy_from_slice(args)
            }
            [] => self.learn_absence(object),
            _ => *self.state.fields.last_mut().expect("a chain has a slot for `global`") = args[0],
        }
        self.state.fields.clone()
    }

    /// Its invariants follow from its `Requires`, so that must have been owed.
    pub(super) fn start_global(&mut self, object: Term) {
        let class = self.chain().global;
        self.initialise(class, object);
        self.objects.has_global = true;
        self.learn_global_invariants(&self.all_fields());
        self.rests_on.insert(UnitKind::Init(class));
    }

    pub(super) fn all_fields(&self) -> Vec<Slot> {
        (0..self.state.fields.len()).map(Slot::Field).collect()
    }

    #[inline(never)]
    pub(super) fn chain_call(&mut self, call: &Call, at: Span, site: Span) -> (Term, Rule) {
        let (callee, args) = (self.reference(&call.callee, at), self.arguments(&call.args));
        let (program, global) = (self.program(), self.chain().global);
        let class = self.objects.classes.get(&callee).copied().unwrap_or(global);
        let id = match &call.target {
            Target::Own(method) => {
                let future = self.make();
                self.active.posted.push(Task { future, method: *method, args, site });
                return (future, Rule::Post);
            }
            Target::Interface(_, signatures) => program.implementation(class, signatures[0]),
        };
        let Some(id) = id else {
            // It is `null`, and that has been owed.
            return (self.terms().int(0), Rule::Call);
        };
        let method = &program[id];
        let rule =
            if class == global { CallRule::ByBody } else { self.strategy.of_call(call.id, method) };
        let value = match rule {
            _ if self.inquiry.is_some() => self.call_as_written(id, Some(callee), &args),
            CallRule::ByBody => self.by_body(id, Some(callee), &args),
            CallRule::ByContract => self.by_contract(id, callee, &args, site),
            CallRule::Unrolled { depth } => self.unroll_call(id, callee, &args, depth),
        };
        if call.mode == CallMode::Sync {
            return (value, Rule::SyncCall);
        }
        let future = self.make();
        self.logic.resolved.insert(future, value);
        (future, Rule::Call)
    }

    /// Does `work` with the locals of a new run of `body`.
    pub(super) fn within<T>(
        &mut self,
        (class, body): (Option<ClassId>, &'p Body),
        start: &Invocation,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let names = self.local_names.entry(body.span);
        let names =
            names.or_insert_with(|| body.locals.iter().map(|it| it.name.as_str().into()).collect());
        let callee = Activation {
            body: Some(body),
            class,
            callers: self.active.callers.clone(),
            names: names.clone(),
            this: start.this,
            old: start.old.clone(),
            ..Activation::default()
        };
        let mut locals = start.locals.clone();
        locals.resize(body.locals.len(), None);
        let caller = std::mem::replace(&mut self.active, callee);
        let locals = std::mem::replace(&mut self.state.locals, locals);
        let last = std::mem::replace(&mut self.state.last, start.last.clone());
        let outcome = work(self);
        (self.active, self.state.locals, self.state.last) = (caller, locals, last);
        outcome
    }

    pub(super) fn by_body(&mut self, id: MethodId, this: Option<Term>, args: &[Term]) -> Term {
        let (program, method) = (self.program(), &self.program()[id]);
        let start = Invocation::new(this, args, self.state.fields.clone());
        self.owe_preconditions(&requires(contracts(program, method)), &start);
        if self.active.callers.is_empty() {
            self.own_locals.clone_from(&self.state.locals);
        }
        // A stream may hold anything. It is put back, so that no order and no frame can tell.
        let streams = program.streams.iter().filter(|_| method.class == self.chain().global);
        let streams = Vec::from_iter(streams.map(|&field| self.logic.analysis.slot(field)));
        self.forget(&Vec::from_iter(streams.iter().copied().map(Slot::Field)));
        self.logic.depth += CALL_DEPTH;
        let result = self.within((Some(method.class), &method.body), &start, |run| {
            run.active.callers.push(id);
            run.record(Rule::Body, method.span, &[], None);
            run.stmts(&method.body.stmts);
            if method.inline {
                run.keep_contracts(method, &start);
            }
            run.active.result
        });
        self.logic.depth -= CALL_DEPTH;
        streams.into_iter().for_each(|slot| self.state.fields[slot] = start.fields[slot]);
        if method.class == self.chain().global {
            let written: Vec<_> = self.chain().of_body(id).writes.ones().map(Slot::Field).collect();
            for (clause, holds) in self.global_invariants(&written) {
                self.owe(ObligationKind::InvariantKept, clause, holds);
            }
        }
        result.unwrap_or_else(|| self.logic.fresh("result", &method.result))
    }

    #[inline(never)]
    fn keep_contracts(&mut self, method: &'p Method, start: &Invocation) {
        let end = self.ending(start);
        for clause in ensures(contracts(self.program(), method)) {
            let claim = self.check_postcondition(clause, &end, Term::TRUE);
            self.learn(claim);
        }
        self.check_frames(method, start);
    }

    pub(super) fn check_frames(&mut self, method: &'p Method, start: &Invocation) {
        for frame in contracts(self.program(), method).filter_map(|it| it.assigns.as_ref()) {
            let allowed = allowed(&mut self.logic, frame, &start.scene());
            let kept = self
                .unchanged(&allowed, &Before { locals: Vec::new(), fields: start.fields.clone() });
            self.check(ObligationKind::Assigns, frame.span, kept);
        }
    }

    /// The run ends here if it `is_possible`. The unit owes its `Exits`, and its frames but for
    /// the keys that are made of its own new objects.
    pub(super) fn check_stop(&mut self, site: Span, status: Term, is_possible: Term) {
        let UnitKind::Method(id) = self.unit else { return };
        // Its callers owe their own frames only if its contract tells them to.
        let own = contracts(self.program(), &self.program()[id]);
        let exits = Vec::from_iter(own.clone().flat_map(|contract| &contract.exits));
        let is_silent =
            own.clone().all(|contract| contract.stop.is_none()) && !never_returns(&exits);
        if self.chain().is_relied_on(id) && is_silent {
            self.check(ObligationKind::Check, site, Term::FALSE);
        }
        let args = Vec::from_iter(self.start.parameters.iter().map(|it| it.value));
        // A frame that holds of any object holds of this one.
        let this = self.terms().symbol("this", smt::Sort::INT);
        let start = Invocation::new(Some(this), &args, self.start.entry_fields.clone());
        let now = self.state.fields.clone();
        let end = Invocation { fields: now.clone(), result: Some(status), ..start.clone() };
        for clause in exits {
            let holds = self.logic.eval(&clause.expr, &end.scene());
            let claim = self.terms().implies(is_possible, holds);
            self.check(ObligationKind::Check, clause, claim);
        }
        self.undo_new_keys(&start.fields);
        self.check_frames(&self.program()[id], &start);
        self.state.fields = now;
    }

    /// What goes wrong inside a callee with a contract is not its caller's fault.
    fn unroll_call(&mut self, id: MethodId, this: Term, args: &[Term], depth: usize) -> Term {
        let method = &self.program()[id];
        if self.active.callers.iter().filter(|&&caller| caller == id).count() >= depth {
            self.learn(Term::FALSE);
            return self.logic.fresh("result", &method.result);
        }
        let own = self.conditions.goals.len() + requires(contracts(self.program(), method)).len();
        let result = self.by_body(id, Some(this), args);
        self.conditions.goals.truncate(own);
        result
    }

    #[inline(never)]
    fn by_contract(&mut self, id: MethodId, this: Term, args: &[Term], site: Span) -> Term {
        let (program, chain) = (self.program(), self.chain());
        let (method, mut call) =
            (&program[id], Invocation::new(Some(this), args, self.state.fields.clone()));
        let all = contracts(program, method);
        self.owe_futures(method.params(), args, site);
        self.owe_preconditions(&requires(all.clone()), &call);
        if matches!(self.unit, UnitKind::Method(own) if chain.share_cycle(own, id)) {
            let measure = all.clone().find_map(|contract| contract.decreases.as_ref());
            let lower = measure.map(|clause| self.logic.eval(&clause.expr, &call.scene()));
            self.owe_descent(Term::TRUE, lower);
        }
        let (mut changed, mut made_up) = match chain.frame(program, id) {
            Some(frame) => {
                let allowed = allowed(&mut self.logic, frame, &call.scene());
                (self.listed(frame), self.forget_allowed(&allowed))
            }
            None => {
                let changed: Vec<_> = chain.of_body(id).writes.ones().map(Slot::Field).collect();
                let made_up = self.forget_for_good(&changed);
                (changed, made_up)
            }
        };
        changed.retain(|slot| matches!(slot, Slot::Field(_)));
        if all.clone().any(|contract| contract.stop.is_some()) {
            let status = self.logic.fresh("status", &Type::Int);
            let end = Invocation {
                fields: self.state.fields.clone(),
                result: Some(status),
                ..call.clone()
            };
            let is_possible =
                self.postconditions(&Vec::from_iter(all.clone().flat_map(|it| &it.exits)), &end);
            self.check_stop(site, status, is_possible);
            self.conditions.ends.push(self.point());
        }
        let name = method.contract.shown_name.as_ref().unwrap_or(&program[method.class].name);
        let mut result = [self.any(name, &method.result)];
        made_up.extend(result);
        (call.fields, call.result) = (self.state.fields.clone(), Some(result[0]));
        self.hide_locals(method, &mut call);
        let (before, promised) = (self.point(), ensures(all));
        let mut facts = vec![self.postconditions(&promised, &call)];
        facts.extend(self.known_global_invariants(&changed));
        self.learn_about(&made_up, facts, &mut result);

        let callee = UnitKind::Method(id);
        let blame = Vacuity::Contract { site: self.sites.first().copied().unwrap_or(site), callee };
        self.note_narrowing(blame, site, before, never_returns(&promised));
        self.rests_on.insert(callee);
        self.conditions.abstractions.push(Abstraction::Contract { site, callee: Some(callee) });
        self.record(
            Rule::Contract,
            self.sites.iter().rev().nth(1).copied().unwrap_or(site),
            &changed,
            Some(result[0]),
        );
        result[0]
    }
}
