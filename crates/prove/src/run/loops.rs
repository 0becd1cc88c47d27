//! Loops.

use std::collections::BTreeSet;

use abs::program::*;
use smt::Term;
use source::Span;

use super::frames::Before;
use super::{Run, Slot};
use crate::analysis::Classes;
use crate::outcome::{Abstraction, ObligationKind, Rule, Vacuity};
use crate::strategy::LoopRule;

#[derive(Clone, Copy)]
pub struct Loop<'p> {
    pub id: CutPointId,
    pub condition: &'p Expr,
    pub spec: &'p LoopSpec,
    pub body: &'p [Stmt],
    pub span: Span,
}

impl<'p> Run<'p> {
    #[inline(never)]
    pub(super) fn repeat(&mut self, repeated: Loop<'p>) {
        let Loop { id, condition, spec, span, .. } = repeated;
        self.logic.depth += 2;
        self.owe_invariants(&spec.invariants, ObligationKind::LoopEntry);
        let before = self.point();
        if self.logic.analysis.chain.is_none() {
            self.by_invariant(repeated);
        } else {
            let enters = self.test(condition, Rule::If, span);
            let mut rounds = |run: &mut Self| {
                if spec.peel.is_none() {
                    run.owe_invariants(&spec.guarded_invariants, ObligationKind::LoopEntry);
                }
                match (run.strategy.of_loop(id), spec.unroll) {
                    (LoopRule::ByInvariant, Some(bound)) => run.by_all_rounds(repeated, bound),
                    (LoopRule::ByInvariant, None) if spec.peel.is_some() => run.peel(repeated),
                    (LoopRule::ByInvariant, None) => run.by_last_round(repeated),
                    (LoopRule::Unrolled { rounds }, stated) => {
                        run.unroll(repeated, rounds.max(stated.map_or(0, |it| it.0 as usize)))
                    }
                }
            };
            self.branch(enters, &mut rounds, &mut |_| {});
        }
        self.note_narrowing(Vacuity::Loop(span), span, before, false);
        self.logic.depth -= 2;
    }

    fn owe_invariants(&mut self, clauses: &[Clause], kind: ObligationKind) {
        for clause in clauses {
            if self.can_read(clause) {
                self.begin_reads();
                let claim = self.spec(&clause.expr);
                self.owe(kind, clause, claim);
            }
        }
    }

    /// All that the body may change, and whether it may give way.
    fn changed_by(&self, body: &[Stmt]) -> (Vec<Slot>, bool) {
        let (analysis, mut slots, mut gives_way) = (self.logic.analysis, BTreeSet::new(), false);
        let mut made = None;
        for stmt in all_stmts(body) {
            if let StmtKind::Assign(place, _) = stmt.kind {
                slots.insert(self.slot(place));
            }
            match (&analysis.chain, stmt.rhs().map(|rhs| &rhs.kind)) {
                (None, _) => gives_way |= Classes::lets_others_in(analysis.program, stmt),
                (Some(_), Some(RhsKind::New { class, .. })) => made = Some(*class),
                (Some(chain), Some(RhsKind::Call(call))) => {
                    let callees = match &call.target {
                        Target::Own(method) => vec![*method],
                        Target::Interface(_, signatures) => (made
                            .into_iter()
                            .chain([chain.global]))
                        .filter_map(|class| analysis.program.implementation(class, signatures[0]))
                        .collect(),
                    };
                    for callee in callees {
                        slots.extend(chain.of_body(callee).writes.ones().map(Slot::Field));
                        slots.extend(
                            chain
                                .frame(analysis.program, callee)
                                .into_iter()
                                .flat_map(|it| self.listed(it)),
                        );
                    }
                }
                _ => {}
            }
        }
        if gives_way {
            slots.extend(self.mutable_fields());
        }
        (slots.into_iter().collect(), gives_way)
    }

    /// The paper's rule: after the loop, the invariant holds and the guard does not.
    fn by_invariant(&mut self, Loop { condition, spec, body, span, .. }: Loop<'p>) {
        let dropped = spec
            .guarded_invariants
            .first()
            .map(|it| it.span)
            .or(spec.assigns.as_ref().map(|it| it.span))
            .or(spec.unroll.map(|it| it.1))
            .or(spec.peel);
        if dropped.is_some_and(|span| !self.can_read_chain(span)) {
            return;
        }
        let (changed, gives_way) = self.changed_by(body);
        let futures = self.futures_only_from_calls(&changed, body);
        self.forget(&changed);
        for (slot, before) in futures {
            let [was, is] =
                [before, self.state.get(slot).unwrap_or(before)].map(|it| self.logic.not_null(it));
            let stays = self.terms().implies(was, is);
            self.learn(stays);
        }
        if gives_way {
            self.state.last = self.any_fields();
        }
        for clause in &spec.invariants {
            let fact = self.spec(&clause.expr);
            self.learn(fact);
        }
        self.note_loop(span, &changed);
        let goes_on = self.test(condition, Rule::If, span);
        let head = self.state.clone();
        self.narrow(goes_on);
        self.stmts(body);
        self.owe_invariants(&spec.invariants, ObligationKind::LoopKept);
        self.state = head;
        let ends = self.terms().not(goes_on);
        self.narrow(ends);
    }

    /// The local futures that the body sets only by calls, which never give `null`, and their values.
    fn futures_only_from_calls(&self, changed: &[Slot], body: &[Stmt]) -> Vec<(Slot, Term)> {
        let is_call =
            |rhs: &Rhs| matches!(&rhs.kind, RhsKind::Call(call) if call.mode == CallMode::Async);
        let is_set_otherwise = |slot| {
            all_stmts(body).any(|stmt| {
                matches!(&stmt.kind, StmtKind::Assign(place, rhs) if self.slot(*place) == slot && !is_call(rhs))
            })
        };
        let futures = changed.iter().copied().filter(|&slot| {
            matches!((slot, self.type_of(slot)), (Slot::Local(_), Some(Type::Future(_))))
        });
        futures
            .filter(|&slot| !is_set_otherwise(slot))
            .filter_map(|slot| Some((slot, self.state.get(slot)?)))
            .collect()
    }

    fn note_loop(&mut self, span: Span, changed: &[Slot]) {
        self.record(Rule::Loop, span, changed, None);
        self.conditions.abstractions.push(Abstraction::Loop(span));
    }

    /// The loop is entered. It leaves the state of a round after which the guard is false.
    fn by_last_round(&mut self, Loop { condition, spec, body, span, .. }: Loop<'p>) {
        let entry = self.at_entry(body);
        let (changed, made_up) = match &spec.assigns {
            Some(frame) => (self.listed(frame), self.forget_at_head(frame)),
            None => {
                let (changed, _) = self.changed_by(body);
                let made_up = self.forget(&changed);
                (changed, made_up)
            }
        };
        let invariants = spec.invariants.iter().chain(&spec.guarded_invariants);
        let exprs = [condition].into_iter().chain(invariants.map(|clause| &clause.expr));
        let mut facts: Vec<_> = exprs.map(|expr| self.spec(expr)).collect();
        facts.extend(self.known_global_invariants(&changed));
        self.learn_about(&made_up, facts, &mut []);
        self.note_loop(span, &changed);

        self.stmts(body);
        self.owe_invariants(&spec.invariants, ObligationKind::LoopKept);
        let goes_on = self.test(condition, Rule::If, span);
        let (end, scope) = (self.state.clone(), self.conditions.enter());
        self.narrow(goes_on);
        self.state.restrict(&mut self.logic.terms, goes_on);
        self.owe_at_head(spec, &entry);
        self.conditions.leave(scope);
        self.state = end;
        self.leave_loop(goes_on);
    }

    /// Without the locals of the body, which an earlier run of it may have left behind.
    fn at_entry(&self, body: &[Stmt]) -> Before {
        let mut locals = self.state.locals.clone();
        for stmt in all_stmts(body) {
            if let StmtKind::Declare(local, _) = stmt.kind {
                locals[local.index()] = None;
            }
        }
        Before { locals, fields: self.state.fields.clone() }
    }

    /// Where a round has ended, and another follows.
    fn owe_at_head(&mut self, spec: &LoopSpec, entry: &Before) {
        self.owe_invariants(&spec.guarded_invariants, ObligationKind::LoopKept);
        if let Some(frame) = &spec.assigns {
            self.begin_reads();
            let (logic, scene) = self.here();
            let allowed = super::frames::allowed(logic, frame, &scene);
            let kept = self.unchanged(&allowed, entry);
            self.check(ObligationKind::LoopAssigns, frame.span, kept);
        }
    }

    /// The loop is entered. Its first round is run from the state as it is.
    fn peel(&mut self, repeated: Loop<'p>) {
        let Loop { condition, spec, body, span, .. } = repeated;
        self.stmts(body);
        self.owe_invariants(&spec.invariants, ObligationKind::LoopKept);
        let goes_on = self.test(condition, Rule::If, span);
        let mut rest = |run: &mut Self| {
            run.owe_invariants(&spec.guarded_invariants, ObligationKind::LoopKept);
            run.by_last_round(repeated);
        };
        self.branch(goes_on, &mut rest, &mut |_| {});
    }

    /// The loop is entered. No run is dropped, as it is owed that none goes on past the last round.
    fn by_all_rounds(&mut self, repeated: Loop<'p>, (rounds, clause): (u32, Span)) {
        let Loop { condition, spec, body, span, .. } = repeated;
        let (entry, mut goes_on) = (self.at_entry(body), Term::TRUE);
        for done in 0..rounds {
            if self.settled(goes_on) == Some(false) || !self.may_go_on(span) {
                break;
            }
            let mut round = |run: &mut Self| {
                if done > 0 {
                    run.owe_at_head(spec, &entry);
                }
                run.stmts(body);
                run.owe_invariants(&spec.invariants, ObligationKind::LoopKept);
            };
            self.branch(goes_on, &mut round, &mut |_| {});
            goes_on = self.test(condition, Rule::If, span);
        }
        let has_ended = self.terms().not(goes_on);
        self.begin_reads();
        self.check(ObligationKind::LoopEnds, clause, has_ended);
        self.leave_loop(goes_on);
    }

    pub(super) fn leave_loop(&mut self, goes_on: Term) {
        let ends = self.terms().not(goes_on);
        self.learn(ends);
        self.state.restrict(&mut self.logic.terms, ends);
    }

    /// Follows only the runs that leave within so many rounds.
    fn unroll(&mut self, Loop { condition, spec, body, span, .. }: Loop<'p>, rounds: usize) {
        let mut goes_on = Term::TRUE;
        for _ in 0..rounds {
            let mut round = |run: &mut Self| {
                run.stmts(body);
                let again = run.spec(condition);
                for clause in &spec.guarded_invariants {
                    let holds = run.spec(&clause.expr);
                    let claim = run.terms().implies(again, holds);
                    run.check(ObligationKind::LoopKept, clause, claim);
                }
            };
            self.branch(goes_on, &mut round, &mut |_| {});
            goes_on = self.test(condition, Rule::If, span);
        }
        self.leave_loop(goes_on);
    }
}
