//! Contracts and object invariants, as callers and callees both read them.

use abs::program::*;
use smt::Term;
use source::Span;

use super::{Run, Slot};
use crate::analysis::Classes;
use crate::logic::Scene;
use crate::outcome::ObligationKind;

/// One call, as its contract sees it.
#[derive(Clone, Default)]
pub struct Invocation {
    pub this: Option<Term>,
    /// The values passed, then those of the callee's outermost locals if they are known.
    pub locals: Vec<Option<Term>>,
    pub param_count: usize,
    pub old: Vec<Term>,
    pub last: Vec<Term>,
    pub fields: Vec<Term>,
    pub result: Option<Term>,
}

impl Invocation {
    pub fn new(this: Option<Term>, args: &[Term], fields: Vec<Term>) -> Invocation {
        let locals = args.iter().copied().map(Some).collect();
        let (old, last) = (fields.clone(), fields.clone());
        Invocation { this, locals, param_count: args.len(), old, last, fields, result: None }
    }

    pub fn scene(&self) -> Scene<'_> {
        let Invocation { this, result, .. } = *self;
        let (locals, fields, old, last) = (&self.locals, &self.fields, &self.old, &self.last);
        Scene { locals, fields, old, last, this, result, labels: None, type_args: &[] }
    }
}

pub fn requires<'p>(contracts: impl IntoIterator<Item = &'p Contract>) -> Vec<&'p Clause> {
    contracts.into_iter().flat_map(|contract| &contract.requires).collect()
}

pub fn ensures<'p>(contracts: impl IntoIterator<Item = &'p Contract>) -> Vec<&'p Clause> {
    contracts.into_iter().flat_map(|contract| &contract.ensures).collect()
}

/// Whether one of the postconditions is literally `False`.
pub fn never_returns(ensures: &[&Clause]) -> bool {
    ensures.iter().any(|clause| matches!(*clause.expr.kind, ExprKind::Bool(false)))
}

impl<'p> Run<'p> {
    /// The paper's rules cannot use a method whose contract has parts of a chain's.
    pub(super) fn meet<'c>(&mut self, contracts: impl IntoIterator<Item = &'c Contract>) {
        for Contract { assigns, decreases, inline, .. } in contracts {
            let spans =
                [assigns.as_ref().map(|it| it.span), decreases.as_ref().map(|it| it.span), *inline];
            for span in spans.into_iter().flatten() {
                self.can_read_chain(span);
            }
        }
    }

    /// That each future parameter whose value the clause names is resolved.
    fn awaited(&mut self, clause: &Clause, call: &Invocation) -> Term {
        let mut done = Vec::new();
        for expr in clause.expr.descendants() {
            if let ExprKind::ValueOf(future) = &*expr.kind
                && let ExprKind::Local(id) = *future.kind
                && id.index() < call.param_count
            {
                done.extend(call.locals[id.index()].map(|future| self.logic.done(future)));
            }
        }
        self.terms().and(done)
    }

    fn clause(&mut self, clause: &Clause, call: &Invocation) -> Term {
        if self.can_read(clause) {
            self.logic.eval(&clause.expr, &call.scene())
        } else {
            Term::TRUE
        }
    }

    pub(super) fn precondition(&mut self, clause: &Clause, call: &Invocation) -> Term {
        let (awaited, holds) = (self.awaited(clause, call), self.clause(clause, call));
        self.terms().implies(awaited, holds)
    }

    pub(super) fn preconditions(&mut self, clauses: &[&Clause], call: &Invocation) -> Term {
        let parts: Vec<_> = clauses.iter().map(|clause| self.precondition(clause, call)).collect();
        self.terms().and(parts)
    }

    pub(super) fn owe_preconditions(&mut self, clauses: &[&Clause], call: &Invocation) {
        for clause in clauses {
            let claim = self.precondition(clause, call);
            self.owe(ObligationKind::Requires, *clause, claim);
        }
    }

    /// A method takes the futures that it is passed to exist.
    pub(super) fn owe_futures(&mut self, params: &[Local], args: &[Term], site: Span) {
        let futures = params.iter().zip(args).filter(|(it, _)| matches!(it.ty, Type::Future(_)));
        let exist: Vec<_> = futures.map(|(_, &future)| self.logic.not_null(future)).collect();
        let claim = self.terms().and(exist);
        if claim != Term::TRUE {
            self.owe(ObligationKind::NotNull, site, claim);
        }
    }

    /// What a caller learns once the call has returned.
    pub(super) fn postconditions(&mut self, clauses: &[&Clause], call: &Invocation) -> Term {
        let parts = clauses.iter().flat_map(|it| [self.awaited(it, call), self.clause(it, call)]);
        let parts: Vec<_> = parts.collect();
        self.terms().and(parts)
    }

    /// `premise` is what all who rely on the clause have promised.
    pub(super) fn check_postcondition(
        &mut self,
        clause: &Clause,
        call: &Invocation,
        premise: Term,
    ) -> Term {
        let (awaited, holds) = (self.awaited(clause, call), self.clause(clause, call));
        if awaited != Term::TRUE {
            let claim = self.terms().implies(premise, awaited);
            self.check(ObligationKind::Awaited, clause, claim);
        }
        let claim = self.terms().implies(premise, holds);
        self.check(ObligationKind::Ensures, clause, claim);
        claim
    }

    /// The call of the running body, as it ends.
    pub(super) fn ending(&mut self, start: &Invocation) -> Invocation {
        let mut locals = self.state.locals.clone();
        locals[..start.param_count].copy_from_slice(&start.locals[..start.param_count]);
        let result = Some(self.active.result.unwrap_or_else(|| self.logic.unit()));
        let (fields, last) = (self.state.fields.clone(), self.state.last.clone());
        Invocation { locals, fields, last, result, ..start.clone() }
    }

    /// The invariants of the running body's class, over these fields.
    pub(super) fn invariants(&mut self, fields: &[Term]) -> Vec<(&'p Clause, Term)> {
        let clauses = self.active.class.map_or(&[][..], |class| &self.program()[class].invariants);
        let call = Invocation::new(self.active.this, &[], fields.to_vec());
        clauses.iter().map(|clause| (clause, self.clause(clause, &call))).collect()
    }

    pub(super) fn owe_object_invariant(&mut self, kind: ObligationKind, premise: Term) {
        for (clause, holds) in self.invariants(&self.state.fields.clone()) {
            let claim = self.terms().implies(premise, holds);
            self.owe(kind, clause, claim);
        }
    }

    pub(super) fn object_invariant(&mut self, fields: &[Term]) -> Term {
        let parts = self.invariants(fields).into_iter().map(|(_, holds)| holds);
        self.logic.terms.and(parts)
    }

    /// In a chain, those invariants of `Global` that name one of these fields, as they stand now.
    pub(super) fn global_invariants(&mut self, changed: &[Slot]) -> Vec<(&'p Clause, Term)> {
        let Some(chain) = &self.logic.analysis.chain else { return Vec::new() };
        let is_changed = |named: &fixedbitset::FixedBitSet| {
            named.ones().any(|at| changed.contains(&Slot::Field(at)))
        };
        let clauses = self.program()[chain.global].invariants.iter().zip(&chain.watched);
        let clauses: Vec<_> =
            clauses.filter(|(_, named)| is_changed(named)).map(|(clause, _)| clause).collect();
        let scene = Scene { fields: &self.state.fields, ..Scene::default() };
        clauses.into_iter().map(|clause| (clause, self.logic.eval(&clause.expr, &scene))).collect()
    }

    /// Those of them that are known. None is before `Global` is made, or in the midst of its own code.
    pub(super) fn known_global_invariants(&mut self, changed: &[Slot]) -> Vec<Term> {
        let global = self.program().global;
        let is_made = self.unit != UnitKind::Main || self.objects.has_global;
        if !is_made || self.active.class == global {
            return Vec::new();
        }
        self.global_invariants(changed).into_iter().map(|(_, fact)| fact).collect()
    }

    pub(super) fn learn_global_invariants(&mut self, changed: &[Slot]) {
        self.known_global_invariants(changed).into_iter().for_each(|fact| self.learn(fact));
    }

    /// The fields that another process may change.
    pub(super) fn mutable_fields(&self) -> Vec<Slot> {
        let analysis = self.logic.analysis;
        let owner = analysis.chain.as_ref().map(|chain| chain.global).or(self.active.class);
        let fields = owner.into_iter().flat_map(|class| &analysis.program[class].fields);
        let Classes { mutable, set_late, .. } = &analysis.classes;
        let is_creating = matches!(self.unit, UnitKind::Init(_));
        let mutable = fields
            .filter(|field| mutable.contains(field) || is_creating && set_late.contains(field));
        mutable.map(|&field| Slot::Field(analysis.slot(field))).collect()
    }

    /// The fields at some other time.
    pub(super) fn any_fields(&mut self) -> Vec<Term> {
        let now = self.state.fields.clone();
        self.forget(&self.mutable_fields());
        std::mem::replace(&mut self.state.fields, now)
    }

    /// Gives the callee's locals, which its own `Ensures` may name, values that nothing is known of.
    pub(super) fn hide_locals(&mut self, method: &Method, call: &mut Invocation) {
        if !method.contract.ensures.is_empty() {
            let locals = &method.body.locals[method.param_count..];
            call.locals
                .extend(locals.iter().map(|local| Some(self.logic.fresh(&local.name, &local.ty))));
        }
    }

    /// That a measure falls from the unit's own, which is not negative.
    pub(super) fn owe_descent(&mut self, when: Term, lower: Option<Term>) {
        let Some((measure, clause)) = self.measure else { return };
        let terms = self.terms();
        let zero = terms.int(0);
        let conditions =
            [terms.at_most(zero, measure), lower.map_or(Term::FALSE, |it| terms.less(it, measure))];
        let falls = terms.and(conditions);
        let claim = terms.implies(when, falls);
        self.check(ObligationKind::Decreases, clause, claim);
    }

    pub(super) fn owe_function_descent(&mut self, when: Term, callee: FunctionId, args: &[Term]) {
        let functions = &self.logic.analysis.functions;
        if matches!(self.unit, UnitKind::Function(own) if functions.group(own) == functions.group(callee))
        {
            let call = Invocation::new(None, args, Vec::new());
            let lower =
                self.program()[callee].contract.decreases.as_ref().map(|it| self.clause(it, &call));
            self.owe_descent(when, lower);
        }
    }
}
