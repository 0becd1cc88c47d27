//! Opening a proof: the rules, the state and the queries behind an obligation.

use prove::{Explanation, Reason, Status};
use report::{Binding, Goal, Place, Proof, RuleUse};

use super::{GoalId, Verification};
use crate::Document;

const STATEMENT_WIDTH: usize = 72;

impl Document {
    /// `unit` and `obligation` index the report.
    pub fn proof(&self, done: &Verification, unit: usize, obligation: usize) -> Option<Proof> {
        let goals = done.goals.get(unit)?.get(obligation)?;
        Some(Proof {
            goals: goals.iter().filter_map(|&id| done.document(self).goal(done, id)).collect(),
        })
    }

    /// Every query that decided an obligation, as one SMT-LIB script.
    pub fn script(&self, done: &Verification) -> String {
        let mut script = "; Each goal holds if its query is `unsat`.\n".to_owned();
        for unit in &done.proved {
            for (index, obligation) in unit.obligations.iter().enumerate() {
                let Some(Explanation { smt: Some(query), solver, .. }) = unit.explain(index) else {
                    continue;
                };
                let line = done.document(self).abs_sources().start(obligation.span).line;
                let outcome = outcome(&obligation.status, solver);
                script += &format!("\n; {}, line {line} of the ABS: {outcome}\n", unit.name);
                script += &format!("{}\n(reset)\n", query.trim_end());
            }
        }
        script
    }

    fn goal(&self, done: &Verification, id: GoalId) -> Option<Goal> {
        let unit = &done.proved[id.unit];
        let (obligation, explanation) = (&unit.obligations[id.index], unit.explain(id.index)?);
        let sources = self.abs_sources();
        let rules = explanation.rules.into_iter().map(|(rule, span)| {
            let (name, does) = rule.describe();
            RuleUse {
                rule: name.into(),
                explanation: does.into(),
                text: sources.quote(span, STATEMENT_WIDTH),
                abs: Place::of(sources, span),
            }
        });
        let state = explanation.store.into_iter().map(|(name, value)| Binding { name, value });
        Some(Goal {
            unit: unit.name.clone(),
            abs: Place::of(sources, obligation.span),
            outcome: outcome(&obligation.status, explanation.solver),
            rules: rules.collect(),
            state: state.collect(),
            facts: explanation.facts,
            claim: explanation.goal,
            smt: explanation.smt,
        })
    }
}

fn outcome(status: &Status, solver: &str) -> String {
    match status {
        Status::Simplified => "closed by the simplifier".into(),
        Status::Solved => format!("closed by {solver}, which answered `unsat`"),
        Status::Failed => format!("open, as {solver} answered `sat`"),
        Status::GaveUp(Reason::Resources) => format!("open, as {solver} answered `unknown`"),
        Status::GaveUp(Reason::Fault(_) | Reason::Unreadable(_)) => {
            format!("open, as {solver} gave no answer")
        }
        Status::GaveUp(_) => "open".into(),
    }
}
