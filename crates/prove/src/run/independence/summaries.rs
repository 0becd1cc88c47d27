//! Calls and loops as they are written. What cannot be followed to its end is some function of what
//! it reads, so that it does the same in two orders that give it the same.

use std::collections::BTreeSet;

use abs::program::*;
use smt::Term;
use source::limits::PROOF_STEPS;

use super::Outset;
use crate::analysis::{Conduct, contracts, own_exprs};
use crate::outcome::{AssumptionKind, Rule};
use crate::run::chain_calls::CALL_DEPTH;
use crate::run::contracts::{Invocation, ensures, never_returns, requires};
use crate::run::frames::allowed;
use crate::run::loops::Loop;
use crate::run::{Run, Slot};

/// The rounds of a loop that are followed while its test has a known value.
const KNOWN_ROUNDS: usize = 17;

/// After this many statements no more rounds are followed, and after the next no more calls.
const UNROLLING_WORK: usize = PROOF_STEPS / 16;
const INLINING_WORK: usize = PROOF_STEPS / 8;

/// As many methods may be run from anywhere, each gets less.
const GENERAL_WORK: usize = PROOF_STEPS / 200;

/// Calls that are followed into one another.
const INLINING_DEPTH: usize = 48;

/// A function of which nothing is known, and what it is applied to. With no arguments, each of its
/// values is new.
pub struct Summary {
    name: String,
    args: Option<Vec<Term>>,
}

impl Summary {
    pub const ANY: Summary = Summary { name: String::new(), args: None };
}

impl<'p> Run<'p> {
    fn summary(&mut self, name: String, conduct: &Conduct, given: &[Term]) -> Summary {
        let is_compared = self.inquiry().halt.is_some() && conduct.is_determined();
        let fields = conduct.reads.ones().map(|at| self.state.fields[at]);
        Summary { name, args: is_compared.then(|| fields.chain(given.iter().copied()).collect()) }
    }

    fn part_of(&mut self, summary: &Summary, part: &str, ty: &Type) -> Term {
        let Some(args) = &summary.args else { return self.logic.fresh("any", ty) };
        let sort = self.logic.sort(ty);
        self.logic.unknown(&format!("{}.{part}", summary.name), args, sort)
    }

    /// Gives the slots the values that the summarised code leaves, and halts where it does.
    pub(super) fn suffer(&mut self, summary: &Summary, conduct: &Conduct, slots: &[Slot]) {
        for (number, &slot) in slots.iter().enumerate() {
            if let Some(ty) = self.state.get(slot).and(self.type_of(slot)) {
                let value = self.part_of(summary, &number.to_string(), ty);
                self.state.set(slot, value);
            }
        }
        if self.inquiry().halt.is_some() && conduct.may_fail {
            let fails = self.part_of(summary, "fails", &Type::Bool);
            self.fault(fails);
        }
        if self.inquiry().halt.is_some() && conduct.may_end {
            let ends = self.part_of(summary, "ends", &Type::Bool);
            let how = self.part_of(summary, "how", &Type::Int);
            self.end(ends, how);
        }
    }

    pub(in crate::run) fn call_as_written(
        &mut self,
        id: MethodId,
        this: Option<Term>,
        args: &[Term],
    ) -> Term {
        let (method, conducts) = (&self.program()[id], self.inquiry().conducts);
        if method.contract.no_body.is_some() {
            return self.call_unseen(id, this, args);
        }
        let is_general = self.inquiry().outset == Outset::Anywhere;
        let most_work = if is_general { GENERAL_WORK } else { INLINING_WORK };
        let is_affordable = self.work < most_work && self.active.callers.len() < INLINING_DEPTH;
        if method.class == self.chain().global || is_affordable && !conducts.is_recursive(id) {
            return self.enter(id, this, args);
        }
        let conduct = conducts.of_method(id);
        self.inquiry().skipped.union_with(&conduct.holders);
        let summary = self.summary(format!("call{}", id.index()), conduct, args);
        self.suffer(&summary, conduct, &Vec::from_iter(conduct.writes.ones().map(Slot::Field)));
        self.part_of(&summary, "result", &method.result)
    }

    /// Runs a body. What a unit assumes as it starts need not hold where it is called.
    pub(super) fn enter(&mut self, id: MethodId, this: Option<Term>, args: &[Term]) -> Term {
        let method = &self.program()[id];
        let start = Invocation::new(this, args, self.state.fields.clone());
        let is_premise =
            |it: &Note| matches!(it.kind, NoteKind::Assume { .. }) && it.force == Force::Plain;
        let has_premises = method.body.stmts.first().is_some_and(|first| {
            !method.inline
                && matches!(first.kind, StmtKind::Skip)
                && first.notes.iter().all(is_premise)
        });
        self.logic.depth += CALL_DEPTH;
        let result = self.within((Some(method.class), &method.body), &start, |run| {
            run.active.callers.push(id);
            run.stmts(&method.body.stmts[usize::from(has_premises)..]);
            run.active.result
        });
        self.logic.depth -= CALL_DEPTH;
        result.unwrap_or_else(|| self.logic.fresh("result", &method.result))
    }

    /// A method with no body keeps its contract where its `Requires` holds.
    fn call_unseen(&mut self, id: MethodId, this: Option<Term>, args: &[Term]) -> Term {
        let (program, method) = (self.program(), &self.program()[id]);
        let mut call = Invocation::new(this, args, self.state.fields.clone());
        let all = contracts(program, method);
        let is_allowed = self.preconditions(&requires(all.clone()), &call);
        let conduct = self.inquiry().conducts.of_method(id);
        let slots = Vec::from_iter(conduct.writes.ones().map(Slot::Field));
        let before = self.state.clone();
        self.forget(&slots);
        if let Some(frame) = self.chain().frame(program, id) {
            let anything = std::mem::replace(&mut self.state, before);
            let allowed = allowed(&mut self.logic, frame, &call.scene());
            self.forget_allowed(&allowed);
            let is_misused = self.terms().not(is_allowed);
            self.state.yield_to(&mut self.logic.terms, is_misused, &anything);
        }
        let result = self.logic.fresh("result", &method.result);
        (call.fields, call.result) = (self.state.fields.clone(), Some(result));
        self.hide_locals(method, &mut call);
        let clauses = ensures(all);
        if never_returns(&clauses) {
            self.fault(is_allowed);
        }
        let promised = self.postconditions(&clauses, &call);
        let promised = self.terms().implies(is_allowed, promised);
        self.learn(promised);
        for note in method.body.stmts.iter().flat_map(|stmt| &stmt.notes) {
            if let (NoteKind::Assume { why, fact }, span) = (&note.kind, note.span)
                && matches!(*fact.kind, ExprKind::Bool(false))
            {
                self.assume(AssumptionKind::Stated(why.clone()), span);
            }
        }
        result
    }

    #[inline(never)]
    pub(in crate::run) fn repeat_as_written(&mut self, repeated: Loop<'p>) {
        let Loop { condition, body, span, .. } = repeated;
        let bound = match self.inquiry().outset {
            Outset::Bounded(rounds) => Some(rounds),
            Outset::AsUnit | Outset::Anywhere => None,
        };
        self.logic.depth += 2;
        let mut goes_on = self.test(condition, Rule::If, span);
        for round in 0..KNOWN_ROUNDS {
            let is_wanted = match self.settled(goes_on) {
                Some(holds) => holds,
                None => bound.is_some_and(|rounds| round < rounds),
            };
            if !is_wanted || self.work > UNROLLING_WORK {
                break;
            }
            self.branch(goes_on, &mut |run| run.stmts(body), &mut |_| {});
            goes_on = self.test(condition, Rule::If, span);
        }
        if bound.is_some() && self.settled(goes_on).is_none() {
            self.leave_loop(goes_on);
        } else {
            self.branch(goes_on, &mut |run| run.by_any_round(repeated), &mut |_| {});
        }
        self.logic.depth -= 2;
    }

    /// The body's claims are decided before it is learnt that this round is the last.
    fn by_any_round(&mut self, Loop { id, condition, body, span, .. }: Loop<'p>) {
        let conduct = Conduct { may_fail: true, ..self.inquiry().conducts.of_stmts(body) };
        let (mut named, mut assigned, mut inner) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
        for stmt in all_stmts(body) {
            match stmt.kind {
                StmtKind::Declare(local, _) => inner.push(local.index()),
                StmtKind::Assign(Place::Local(local), _) => assigned.extend([local.index()]),
                _ => {}
            }
        }
        let exprs = all_stmts(body).flat_map(own_exprs).chain([condition]);
        for expr in exprs.flat_map(Expr::descendants) {
            if let ExprKind::Local(local) = *expr.kind {
                named.insert(local.index());
            }
        }
        named.extend(&assigned);
        for local in &inner {
            named.remove(local);
            assigned.remove(local);
        }

        let given = Vec::from_iter(named.into_iter().filter_map(|local| self.state.locals[local]));
        let summary = self.summary(format!("loop{}", id.index()), &conduct, &given);
        let slots = assigned.into_iter().map(Slot::Local);
        let slots = Vec::from_iter(slots.chain(conduct.writes.ones().map(Slot::Field)));
        self.suffer(&summary, &conduct, &slots);
        let enters = self.spec(condition);
        if summary.args.is_some() {
            self.learn(enters);
            self.settle(condition);
        } else {
            let made_up = Vec::from_iter(slots.iter().filter_map(|&slot| self.state.get(slot)));
            self.learn_about(&made_up, vec![enters], &mut []);
        }
        self.stmts(body);
        let goes_on = self.test(condition, Rule::If, span);
        self.leave_loop(goes_on);
    }

    /// Turns a known `local == value` into an assignment, so that the body's tests of it fold.
    fn settle(&mut self, condition: &Expr) {
        let holds = self.spec(condition);
        for expr in condition.descendants() {
            if let ExprKind::Local(local) = *expr.kind
                && let Some(unknown) = self.state.locals[local.index()]
                && let Some(value) = self.terms().solve(holds, unknown)
            {
                self.state.locals[local.index()] = Some(value);
            }
        }
    }
}
