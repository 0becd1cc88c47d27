//! Callees that are right, but whose contracts do not say what a caller needs.

use std::collections::HashMap;

use c::{CutPoint, Expr, ExprKind, FunctionId, Stmt, StmtKind, Term, TermKind, VarId};
use indexmap::IndexSet;
use report::{Advice, AdviceKind, Verdict};

use super::quoting::{conjuncts, one_line, quote};
use super::trial::Effort;
use super::walk::{Walk, unconverted};
use super::{Adviser, Failing};
use crate::annotate::Addition;

const MOST_CALLEES: usize = 3;

/// For one callee.
const MOST_GUESSES: usize = 12;

impl<'a> Adviser<'a> {
    pub fn weak_contract(&mut self, failing: Failing) -> Option<Advice> {
        let callees = self.suspected_callees(failing);
        let guesses = callees.iter().flat_map(|&it| self.postconditions(failing, it));
        match self.fewest(failing, guesses.collect()) {
            Some(help) => {
                let achievement = failing.achievement(help.is_whole);
                let ending =
                    format!("With more in it, which the body is proved to meet, {achievement}.");
                let advice = self.too_little(failing, help.clauses.first()?.function, &ending)?;
                Some(self.with_clauses(advice, "add the postcondition", &help.clauses))
            }
            None => callees.into_iter().find_map(|it| self.by_body(failing, it)),
        }
    }

    /// Those that are proved, and whose contracts stand between the code and an open claim.
    fn suspected_callees(&self, failing: Failing) -> Vec<FunctionId> {
        let reasons = failing.unit.open_obligations().flat_map(|it| &it.reason);
        let suspects = Vec::from_iter(reasons.flat_map(|it| &it.suspects));
        let is_suspect = |&id: &FunctionId| {
            let function = &self.program[id];
            let mut units = self.report.units.iter();
            let contract = function.contract.as_ref().map(|it| self.document.place(it.span));
            contract.is_some_and(|it| suspects.contains(&&it))
                && units.any(|it| it.name == function.name && it.verdict == Verdict::Proved)
        };
        let reached = self.calls.reached_from([failing.id]).into_iter();
        reached.filter(is_suspect).take(MOST_CALLEES).collect()
    }

    fn too_little(&self, failing: Failing, callee: FunctionId, ending: &str) -> Option<Advice> {
        let (function, caller) = (&self.program[callee], &failing.unit.name);
        let message = format!(
            "The contract of `{}` is true, but too weak: it is all that `{caller}` knows of a \
             call. {ending}",
            function.name
        );
        let place = self.document.place(function.contract.as_ref()?.span);
        Some(failing.advice(AdviceKind::WeakContract, place, message))
    }

    /// With no contract, the callee's body is run at each call.
    fn by_body(&mut self, failing: Failing, callee: FunctionId) -> Option<Advice> {
        let mut program = self.program.clone();
        program.functions[callee.0 as usize].contract = None;
        let before = self.outcome(&[], Effort::Brief)?;
        let after = self.outcome_of(&self.trial_as(program), Effort::Brief)?;
        // A claim that went with the contract, such as its precondition, is not thereby proved.
        let gained = self.gained(failing, &before, &after);
        let claim = gained.into_iter().find(|it| it.related.is_none())?;
        let ending = format!(
            "From the body it follows that {}, so the contract should say more.",
            claim.description
        );
        after.proves(&failing.unit.name).then(|| self.too_little(failing, callee, &ending))?
    }

    /// The likeliest come first.
    fn postconditions(&self, failing: Failing, callee: FunctionId) -> Vec<Addition> {
        let walk = Walk::through(self.program, &self.document.sources, &self.calls, callee);
        let guesses = self.wishes(failing, callee).into_iter().chain(walk.stores());
        let guesses = IndexSet::<String>::from_iter(guesses.chain(self.results(callee)));
        let additions = guesses.into_iter().take(MOST_GUESSES).map(|it| Addition {
            function: callee,
            at: CutPoint::Return(callee),
            text: format!("ensures {it};"),
        });
        additions.filter(|it| self.trial(std::slice::from_ref(it)).is_some()).collect()
    }

    /// The caller's open clauses, in the names that the callee has for its arguments.
    fn wishes(&self, failing: Failing, callee: FunctionId) -> Vec<String> {
        let statements = self.statements(failing.id);
        let code = statements.iter().flat_map(|it| it.expressions()).flat_map(Expr::walk);
        let arguments = code.filter_map(|it| match &it.kind {
            ExprKind::Call(id, arguments) if *id == callee => Some(arguments),
            _ => None,
        });
        let passed = arguments.flat_map(|it| it.iter().zip(&self.program[callee].parameters));
        let names = HashMap::<VarId, String>::from_iter(passed.filter_map(|(argument, &id)| {
            let (argument, name) = (unconverted(argument), &self.program[id].name);
            match &argument.kind {
                ExprKind::Read(place) => Some((place.variable()?, name.clone())),
                ExprKind::AddressOf(place) => Some((place.variable()?, format!("*{name}"))),
                _ => None,
            }
        }));
        let renamed = |term: &Term| match &term.kind {
            TermKind::Parameter(id) => names.get(id).cloned(),
            TermKind::Read(place, _) => names.get(&place.variable()?).cloned(),
            _ => None,
        };
        let clauses = self.open_clauses(failing);
        let wishes = clauses.iter().flat_map(|it| conjuncts(&it.term));
        wishes.filter_map(|it| quote(&self.document.sources, it, renamed)).collect()
    }

    /// What a body of one `return` gives, and bounds by the parameters and by 0.
    fn results(&self, callee: FunctionId) -> Vec<String> {
        let function = &self.program[callee];
        if function.result.as_int().is_none() {
            return Vec::new();
        }
        let returned = match function.body.as_ref().map(|it| &it.statements[..]) {
            Some([Stmt { kind: StmtKind::Return(Some(value)), .. }]) => {
                one_line(self.document.sources.text(value.span))
            }
            _ => None,
        };
        let is_loose = |text: &str| text.contains(['?', '<', '>', '=', '&', '|', '^']);
        let returned = returned.map(|it| if is_loose(&it) { format!("({it})") } else { it });
        let parameters = function.parameters.iter().map(|&it| &self.program[it]);
        let integers = parameters.filter(|it| it.ty.as_int().is_some()).map(|it| &*it.name);
        let bounds = ["0"].into_iter().chain(integers);
        let bounds = bounds.flat_map(|it| [">=", ">", "<=", "<"].map(|op| format!("{op} {it}")));
        let relations = returned.map(|it| format!("== {it}")).into_iter().chain(bounds);
        relations.map(|it| format!("\\result {it}")).collect()
    }
}
