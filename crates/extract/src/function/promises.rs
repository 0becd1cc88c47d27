//! The clauses of a function's contract that no `Requires`, `Ensures` or `Assigns` can state.

use abs::syntax::Annotation;
use c::{Callee, Check, Contract, ExprKind, FunctionId, Undefined};
use source::Span;

use super::Body;
use super::tasks::Helper;
use crate::Rule;
use crate::analysis::effects::Scope;
use crate::analysis::flow::is_exit;
use crate::build::*;
use crate::code::{Member, chain};
use crate::spec::{self, Setting, Spec};

/// The claims of `complete behaviors` and `disjoint behaviors`.
fn coverings(spec: &mut Spec, contract: &Contract, form: &str) -> Vec<Annotation> {
    let (mut all, mut claim) = (Vec::new(), |check, set: &c::BehaviorSet, is_complete: bool| {
        let cases = set.members.iter().map(|&member| &contract.behaviors[member].assumes);
        let cases: Vec<_> = cases.map(|assumes| spec.all(assumes)).collect();
        let pairs = (0..cases.len()).flat_map(|one| (0..one).map(move |other| [other, one]));
        let claim = match is_complete {
            true => or(cases.iter().cloned()),
            false => and(pairs.map(|pair| not(and(pair.map(|at| cases[at].clone()))))),
        };
        chain(form, [claim], spec.cx.owing(Rule::Contract, set.span, check))
    });
    all.extend(contract.complete.iter().map(|set| claim(Check::Complete, set, true)));
    all.extend(contract.disjoint.iter().map(|set| claim(Check::Disjoint, set, false)));
    all
}

/// The body knows the `requires` of the behaviors, which their coverings may not assume.
fn covers_apart(contract: &Contract) -> bool {
    (!contract.complete.is_empty() || !contract.disjoint.is_empty())
        && contract.behaviors.iter().any(|behavior| !behavior.requires.is_empty())
}

impl<'a> Body<'a> {
    fn own_contract(&self) -> Option<&'a Contract> {
        let function = &self.cx.program[self.id];
        function.contract.as_ref().filter(|_| function.body.is_some())
    }

    fn check(&mut self, check: Check, span: Span, claim: Expr) {
        self.code.note(chain("Check", [claim], self.cx.owing(Rule::Contract, span, check)));
    }

    /// A method that does nothing, and owes the coverings under the main `requires` alone.
    pub(super) fn covering_method(&mut self, entry: &Member) -> Option<Member> {
        let written = self.own_contract().filter(|it| covers_apart(it))?;
        let mut spec = Spec::new(self.cx, &self.locals, Setting::Contract);
        let mut contract = spec::main_preconditions(&mut spec, self.id);
        contract.extend(coverings(&mut spec, written, "Ensures"));
        Some(Member {
            name: "behaviors".into(),
            params: entry.params.clone(),
            result: ty("Unit"),
            contract,
            notes: Vec::new(),
            body: self.nested(Body::assume_start),
            mark: self.cx.mark(Rule::Contract, written.span),
        })
    }

    /// What is checked as the body starts.
    pub(super) fn check_contract(&mut self) {
        let Some(contract) = self.own_contract() else { return };
        if !covers_apart(contract) {
            let checks = self.spec(|spec| coverings(spec, contract, "Check"));
            checks.into_iter().for_each(|check| self.code.note(check));
        }
        if let Some(clause) = &contract.terminates {
            let must_end = self.spec(|spec| spec.term(&clause.term));
            let ends = boolean(!self.cx.flows[self.id.index()].may_diverge);
            self.check(Check::Terminates, clause.span, implies(must_end, ends));
        }
        for clause in contract.all_behaviors().flat_map(|behavior| &behavior.exits) {
            self.check(Check::Exits, clause.span, boolean(true));
        }
    }

    pub(super) fn before_return(&mut self) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        let behaviors = function.contract.iter().flat_map(|it| it.all_behaviors());
        self.assume_reads_fit(behaviors.flat_map(|it| &it.ensures).map(|clause| &clause.term));
        if function.noreturn && function.body.is_some() {
            let returns = Check::Undefined(Undefined::NoreturnReturns);
            let mark = cx.owing(Rule::Jump, function.span, returns);
            self.code.note(chain("Defined", [boolean(false)], mark));
        }
    }

    /// Checks the `assigns` of the behaviors before expressions in no order that may exit. Where the
    /// state at that exit is not known, it must not be reached.
    pub(super) fn before_exit(&mut self, exprs: &[&c::Expr]) {
        let (cx, id) = (self.cx, self.id);
        let exits = |id: FunctionId| cx.flows[id.index()].may_exit;
        let is_behind_pointer = || {
            cx.program.pointed_to.iter().any(|it| matches!(it.0, Callee::Declared(id) if exits(id)))
        };
        let may_exit = |it: &c::Expr| {
            is_exit(it)
                || matches!(it.kind, ExprKind::Call(id, _) if exits(id))
                || matches!(it.kind, ExprKind::CallThrough(..)) && is_behind_pointer()
        };
        let Some(contract) =
            self.own_contract().filter(|_| exprs.iter().flat_map(|it| it.walk()).any(may_exit))
        else {
            return;
        };
        for behavior in &contract.behaviors {
            let Some(assigns) = &behavior.assigns else { continue };
            let mut scope = Scope::new(&cx.layout, &cx.effects);
            exprs.iter().for_each(|expr| scope.expression(expr));
            let writes_nothing = scope.finish(None).is_empty();
            let claim = self.spec(|spec| match writes_nothing {
                true => spec.keeps_frame_of(id, behavior, assigns),
                false => not(spec.applied(behavior)),
            });
            self.check(Check::Assigns, assigns.span, claim);
        }
    }
}

impl Helper<'_> {
    /// In a call of `exit` or `abort`. That of `abort` is some number that is not 0.
    pub(super) fn exit_status(&self) -> Expr {
        self.args.first().cloned().unwrap_or_else(|| {
            let any = self.cx.unknowns.borrow_mut().apply(
                "status_of_abort".into(),
                Vec::new(),
                ty("Int"),
            );
            when(differ(any.clone(), int(0)), any, int(1))
        })
    }
}
