//! Callees whose contracts hide what a caller needs, where inference finds no clause that says it.

use c::FunctionId;
use report::{Advice, AdviceKind, Verdict};

use super::trial::Effort;
use super::{Adviser, Failing};

const MOST_CALLEES: usize = 3;

impl Adviser<'_> {
    pub fn weak_contracts(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let advice = failing.iter().filter_map(|&failing| {
            self.suspected_callees(failing).into_iter().find_map(|it| self.by_body(failing, it))
        });
        advice.collect()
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

    /// With no contract, the callee's body is run at each call.
    fn by_body(&mut self, failing: Failing, callee: FunctionId) -> Option<Advice> {
        let (mut program, caller) = (self.program.clone(), &failing.unit.name);
        let contract = program[callee].contract.take()?;
        let before = self.outcome(&[], Effort::Brief)?;
        let after = self.outcome_of(&self.trial_as(program), Effort::Brief)?;
        // A claim that went with the contract, such as its precondition, is not thereby proved.
        let gained = self.gained(failing, &before, &after);
        let claim = gained.into_iter().find(|it| it.related.is_none() && after.proves(caller))?;
        let message = format!(
            "The contract of `{}` is true, but too weak, and it is all that `{caller}` knows of a \
             call. From the body it follows that {}, so the contract should say more.",
            self.program[callee].name, claim.description
        );
        Some(failing.advice(AdviceKind::WeakContract, self.document.place(contract.span), message))
    }
}
