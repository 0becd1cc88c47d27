//! Statements.

use abs::program::*;
use smt::Term;
use source::Span;
use source::limits::{PROOF_STEPS, PROOF_TERMS};

use super::loops::Loop;
use super::{Run, Slot};
use crate::logic::Snapshot;
use crate::options::Rules;
use crate::outcome::{AssumptionKind, ObligationKind, Reason, Rule, Vacuity};

impl<'p> Run<'p> {
    pub(super) fn stmts(&mut self, stmts: &'p [Stmt]) {
        self.logic.depth += 1;
        for stmt in stmts {
            if self.state.path == Term::FALSE || !self.may_go_on(stmt.span) {
                break;
            }
            self.notes(&stmt.notes);
            self.stmt(stmt);
        }
        self.logic.depth -= 1;
    }

    pub(super) fn may_go_on(&mut self, span: Span) -> bool {
        self.work += 1;
        if self.work > PROOF_STEPS || self.logic.terms.count() > PROOF_TERMS {
            let why = format!(
                "the proof passes the limit of {PROOF_STEPS} steps or {PROOF_TERMS} terms, inlined \
                 calls included; give the functions that it calls contracts"
            );
            self.logic.obstruct(self.sites.first().copied().unwrap_or(span), Reason::Limit(why));
        }
        self.logic.may_descend(span) && self.logic.uses.obstacle.is_none()
    }

    #[inline(never)]
    pub(super) fn notes(&mut self, notes: &[Note]) {
        for note @ Note { kind, span, .. } in notes {
            self.begin_reads();
            match kind {
                _ if self.inquiry.is_some() && self.heed(note) => {}
                NoteKind::Order(_) => {}
                NoteKind::Assume { .. } if self.logic.analysis.rules == Rules::Paper => {}
                _ if !self.can_read_chain(*span) => {}
                NoteKind::Assume { why, fact } => {
                    let (before, holds) = (self.point(), self.spec(fact));
                    self.learn(holds);
                    match *fact.kind {
                        ExprKind::Bool(false) => self.conditions.ends.push(before),
                        _ => self.note_narrowing(Vacuity::Assumption(*span), *span, before, false),
                    }
                    self.assume(AssumptionKind::Stated(why.clone()), *span);
                    self.record(Rule::Assume, *span, &[], None);
                }
                NoteKind::Assert(claim) => {
                    let claim = self.spec(claim);
                    self.owe(ObligationKind::Assert, *span, claim);
                }
                NoteKind::Check(claim) => {
                    let claim = self.spec(claim);
                    self.check(ObligationKind::Check, *span, claim);
                }
                NoteKind::Stop(status) => {
                    let status = match status {
                        Some(status) => self.spec(status),
                        None => self.logic.fresh("status", &Type::Int),
                    };
                    self.check_stop(*span, status, Term::TRUE);
                }
                NoteKind::Label(id) => {
                    let (locals, fields) = (self.state.locals.clone(), self.state.fields.clone());
                    self.active.labels.insert(*id, Snapshot { locals, fields });
                }
            }
        }
    }

    pub(super) fn stmt(&mut self, stmt: &'p Stmt) {
        let span = stmt.span;
        self.begin_reads();
        match &stmt.kind {
            StmtKind::Block(body) => self.stmts(body),
            StmtKind::If { condition, then, otherwise } => {
                let test = self.test(condition, Rule::If, span);
                self.branch(test, &mut |run| run.stmts(then), &mut |run| run.stmts(otherwise));
            }
            StmtKind::While { id, condition, spec, body } => {
                let repeated = Loop { id: *id, condition, spec, body, span };
                match self.inquiry {
                    Some(_) => self.repeat_as_written(repeated),
                    None => self.repeat(repeated),
                }
            }
            StmtKind::Switch { subject, branches } => self.switch(subject, branches, span),
            StmtKind::Try { body, catches, finally } => self.attempt(body, catches, finally),
            StmtKind::Await(guards) if !self.active.posted.is_empty() => {
                match self.inquiry {
                    Some(_) => self.run_claimed(stmt),
                    None => self.run_posted(span),
                }
                self.await_guards(guards, span);
            }
            _ => {
                self.sites.push(span);
                self.simple(stmt);
                self.sites.pop();
            }
        }
    }

    pub(super) fn test(&mut self, expr: &Expr, rule: Rule, span: Span) -> Term {
        self.sites.push(span);
        let value = self.code(expr);
        self.sites.pop();
        self.record(rule, span, &[], Some(value));
        value
    }

    #[inline(never)]
    fn simple(&mut self, stmt: &'p Stmt) {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Declare(id, rhs) => self.assign(Some(Slot::Local(id.index())), rhs, span),
            StmtKind::Assign(place, rhs) => self.assign(Some(self.slot(*place)), rhs, span),
            StmtKind::Evaluate(rhs) => self.assign(None, rhs, span),
            StmtKind::Return(rhs) => {
                let (value, _) = self.rhs(rhs, span);
                self.active.result = Some(value);
                self.record(Rule::Return, span, &[], Some(value));
            }
            StmtKind::Assert(claim) => {
                let claim = self.code(claim);
                self.record(Rule::Assert, span, &[], Some(claim));
                self.throw_unless(
                    claim,
                    ObligationKind::Assert,
                    span,
                    ConstructorId::ASSERTION_FAIL,
                );
            }
            StmtKind::Throw(exception) => {
                let exception = self.code(exception);
                self.record(Rule::Throw, span, &[], Some(exception));
                self.raise(Term::TRUE, ObligationKind::Throw, span, Some(exception));
            }
            StmtKind::Await(guards) => self.await_guards(guards, span),
            StmtKind::Suspend => self.give_way(span),
            _ => {}
        }
    }

    fn assign(&mut self, target: Option<Slot>, rhs: &'p Rhs, span: Span) {
        let (value, rule) = self.rhs(rhs, span);
        target.iter().for_each(|&slot| self.state.set(slot, value));
        let is_recorded =
            target.is_none() && self.conditions.steps.last().is_some_and(|it| it.span == span);
        if !is_recorded {
            self.record(rule, span, target.as_slice(), None);
        }
    }

    fn rhs(&mut self, rhs: &'p Rhs, span: Span) -> (Term, Rule) {
        let (value, rule) = match &rhs.kind {
            RhsKind::Pure(expr) => (self.code(expr), Rule::Assign),
            RhsKind::New { class, local, args } => {
                (self.create(*class, *local, args, span), Rule::New)
            }
            RhsKind::Get { future, resolves } => {
                (self.get(future, resolves.as_ref(), &rhs.ty, rhs.span), Rule::Get)
            }
            RhsKind::Call(call) if self.logic.analysis.chain.is_some() => {
                self.chain_call(call, rhs.span, span)
            }
            RhsKind::Call(call) => {
                let rule = if call.mode == CallMode::Sync { Rule::SyncCall } else { Rule::Call };
                (self.object_call(call, &rhs.ty, rhs.span, span), rule)
            }
        };
        (if rhs.widen { self.logic.widen(value) } else { value }, rule)
    }

    #[inline(never)]
    fn switch(&mut self, subject: &Expr, branches: &'p [Branch<Vec<Stmt>>], span: Span) {
        let subject = self.test(subject, Rule::Switch, span);
        let Some(unmatched) = self.first_match(subject, branches, Rule::Switch) else { return };
        if !self.logic.is_exhaustive(branches, subject) {
            let matched = self.terms().not(unmatched);
            self.throw_unless(
                matched,
                ObligationKind::Match,
                span,
                ConstructorId::PATTERN_MATCH_FAIL,
            );
        }
    }

    /// Runs the first branch that takes `subject`. Returns the condition that none does.
    pub(super) fn first_match(
        &mut self,
        subject: Term,
        branches: &'p [Branch<Vec<Stmt>>],
        rule: Rule,
    ) -> Option<Term> {
        // Every pattern reads the state before any branch, and no two bind the same name.
        let (mut untaken, mut tests) = (Term::TRUE, Vec::new());
        for branch in branches {
            let (logic, scene) = self.here();
            let fits =
                logic.matches((&branch.pattern, branch.span), subject, &scene, &mut Vec::new());
            let misses = logic.terms.not(fits);
            tests.push(logic.terms.and([untaken, fits]));
            untaken = logic.terms.and([untaken, misses]);
        }
        for (branch, test) in branches.iter().zip(tests) {
            let mut body = |run: &mut Self| {
                run.record(rule, branch.span, &[], None);
                run.stmts(&branch.body);
            };
            self.branch(test, &mut body, &mut |_| {});
        }
        self.logic.uses.obstacle.is_none().then_some(untaken)
    }
}
