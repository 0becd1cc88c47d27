//! The prover's part: which claims of the model may be believed of the C, and why not the others.

use std::collections::BTreeSet;

use abs::program::{MethodId, Program as Abs};
use c::{Action, Expr, ExprKind, FunctionId, Program};
use explore::Hint;
use extract::{Model, UnitKind};
use prove::{AssumptionKind, Doubt, OrderChecker, Reason, State};
use source::Span;

use super::conflicts::{Conflicting, is_tame};
use super::findings::{Findings, Subject};
use crate::verify::hint;
use crate::{Cache, Solver};

/// Each costs the explorer a start.
const MOST_HINTS: usize = 24;

fn entry_of(abs: &Abs, class: &str) -> Option<MethodId> {
    let class = abs.classes.iter().find(|it| it.name == class)?;
    class.methods.iter().copied().find(|&id| abs[id].name == "call")
}

fn doubt_text(doubt: &Doubt) -> String {
    match &doubt.reason {
        None => "the prover could not rule out a state in which its orders differ".into(),
        Some(Reason::Fault(fault)) => format!("the prover got no answer: {fault}"),
        Some(Reason::Limit(why)) => why.clone(),
        Some(_) => "the solver gave up".into(),
    }
}

impl Findings<'_> {
    pub fn prove_and_run(&mut self, solver: &mut dyn Solver, cache: &mut Cache) {
        self.glance();
        let document = self.document;
        let is_needed = self.subjects.iter().any(Subject::is_open);
        let proved = is_needed.then(|| {
            let (model, abs) = document.model().zip(document.abs())?;
            OrderChecker::with(abs, solver, cache, |checker| self.settle(model, abs, checker))
        });
        if proved.is_some_and(|proved| proved.is_none()) {
            for (unit, reached) in self.units.clone() {
                if let Some(model) = document.model() {
                    self.is_whole(model, unit, &reached);
                }
                self.run(unit, Vec::new());
            }
        }
    }

    fn settle(&mut self, model: &Model, abs: &Abs, checker: &mut OrderChecker) {
        for (claim, class) in &model.probes {
            entry_of(abs, class).into_iter().for_each(|it| self.probe(model, *claim, it, checker));
        }
        for (unit, reached) in self.units.clone() {
            if !self.subjects.iter().any(|subject| subject.is_open_in(unit)) {
                continue;
            }
            let part = model.functions.iter().find(|part| part.function == unit);
            let method = part.and_then(|part| entry_of(abs, &part.class));
            let (true, Some(method)) = (self.is_whole(model, unit, &reached), method) else {
                self.run(unit, Vec::new());
                continue;
            };
            let states = self.prove(model, unit, method, checker);
            self.run(unit, self.hints(model, unit, &states));
            if !states.is_empty() && self.subjects.iter().any(|it| it.is_open_in(unit)) {
                let deeper = checker.search(method);
                if deeper.iter().any(|state| !states.contains(state)) {
                    self.run(unit, self.hints(model, unit, &deeper));
                }
            }
        }
    }

    fn hints(&self, model: &Model, unit: FunctionId, states: &[State]) -> Vec<Hint> {
        let hints = states.iter().map(|state| hint(self.program, &model.legend, unit, state));
        hints.take(MOST_HINTS).collect()
    }

    /// Whether the model has all the code of a unit. If not, that is the reason for all that is open.
    fn is_whole(
        &mut self,
        model: &Model,
        unit: FunctionId,
        reached: &BTreeSet<FunctionId>,
    ) -> bool {
        let Some(why) = self.obstacle(model, reached) else { return true };
        for reason in self.subjects.iter_mut().filter_map(|it| it.open.get_mut(&unit)) {
            *reason = Some(why.clone());
        }
        false
    }

    /// Why the model of these functions cannot speak for them.
    fn obstacle(&self, model: &Model, reached: &BTreeSet<FunctionId>) -> Option<String> {
        let is_reached = |kind| matches!(kind, UnitKind::Function(id) if reached.contains(&id));
        let units = model.units.iter().filter(|unit| is_reached(unit.kind));
        let gap = units.filter_map(|unit| Some(&unit.omission.as_ref()?.gap)).next();
        let (construct, span) =
            (gap.map(|gap| (gap.construct.as_str(), gap.span))).or_else(|| {
                reached.iter().find_map(|&id| Some(("ghost code", ghost_code(self.program, id)?)))
            })?;
        let line = self.document.line(span);
        Some(format!("the prover cannot yet check the order past {construct} on {line}"))
    }

    /// Returns starts that may show what is left open.
    fn prove(
        &mut self,
        model: &Model,
        unit: FunctionId,
        method: MethodId,
        checker: &mut OrderChecker,
    ) -> Vec<State> {
        let (check, mut states, mut has_proved) = (checker.check(method), Vec::new(), false);
        for at in 0..self.subjects.len() {
            let subject = &self.subjects[at];
            let Some(claim) = subject.claim.filter(|_| subject.is_open_in(unit)) else { continue };
            let doubt = check.doubts.get(&claim);
            states.extend(doubt.iter().flat_map(|doubt| &doubt.states).cloned());
            match self.beyond_model(&subject.conflicting).or(doubt.map(doubt_text)) {
                Some(why) => drop(self.subjects[at].open.insert(unit, Some(why))),
                None => has_proved |= self.subjects[at].open.remove(&unit).is_some(),
            }
        }
        if has_proved {
            self.assume(model, &check.assumptions);
        }
        states
    }

    /// What holds from any state holds in every unit.
    fn probe(&mut self, model: &Model, claim: usize, method: MethodId, checker: &mut OrderChecker) {
        let Some(at) = self.subjects.iter().position(|it| it.claim == Some(claim) && it.is_open())
        else {
            return;
        };
        let conflicting = &self.subjects[at].conflicting;
        let reached = self.called_by(conflicting.core.iter().flat_map(|it| it.walk()));
        if self.beyond_model(conflicting).is_some() || self.obstacle(model, &reached).is_some() {
            return;
        }
        let check = checker.check(method);
        if !check.doubts.contains_key(&claim) {
            self.subjects[at].open.clear();
            self.assume(model, &check.assumptions);
        }
    }

    fn assume(&mut self, model: &Model, kinds: &[AssumptionKind]) {
        for kind in kinds {
            let AssumptionKind::Stated(text) = kind else { continue };
            if !model.legend.only_restates_c(text) {
                self.assumed.insert(text.clone());
            }
        }
    }

    fn called_by<'e>(&self, nodes: impl Iterator<Item = &'e Expr>) -> BTreeSet<FunctionId> {
        let pointed_to = self.program.pointed_to.iter().filter_map(|(callee, _)| match *callee {
            c::Callee::Declared(id) => Some(id),
            c::Callee::Library(_) => None,
        });
        let callees = |it: &Expr| {
            let named = if let ExprKind::Call(id, _) = it.kind { Some(id) } else { None };
            let is_blind = matches!(it.kind, ExprKind::CallThrough(..));
            pointed_to.clone().filter(move |_| is_blind).chain(named)
        };
        self.calls.reached_from(nodes.flat_map(callees))
    }

    /// Why the model's claim says less than that the expression is independent, if it does.
    fn beyond_model(&self, conflicting: &Conflicting) -> Option<String> {
        let program = self.program;
        let mut called = self.called_by(conflicting.full.walk()).into_iter().map(|id| &program[id]);
        if let Some(function) = called.find(|it| it.body.is_none() && !is_tame(it)) {
            return Some(format!("`{}` has no body, and may do anything", function.name));
        }
        let accesses = conflicting.events.iter().filter(|event| event.action != Action::Call);
        if accesses.filter(|it| it.expr.place().is_some_and(|it| it.is_volatile)).count() > 1 {
            return Some("it has two accesses of `volatile` objects".into());
        }
        if conflicting.may_hang {
            return Some("one of its calls was not shown to return".into());
        }
        self.has_handlers.then(|| "the model does not run what `atexit` is given".into())
    }
}

/// The model runs ghost code, whose faults and loops could hide a run of the C.
fn ghost_code(program: &Program, function: FunctionId) -> Option<Span> {
    let function = &program[function];
    let parameters = function.parameters.iter().map(|&id| &program[id]).filter(|it| it.ghost);
    let statements = function.body.iter().flat_map(c::Block::walk).filter(|it| it.ghost);
    parameters.map(|it| it.span).chain(statements.map(|it| it.span)).next()
}
