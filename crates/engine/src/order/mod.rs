//! Whether anything depends on the order of evaluation. The text shows which expressions have a
//! conflict. The prover clears those that it can, and the explorer looks for runs that tell.

#![warn(clippy::wildcard_enum_match_arm)]

mod conflicts;
mod findings;
mod graph;
mod proof;
mod repairs;
mod wording;

use c::FunctionId;
use extract::OrderClaim;
use report::{Diagnostic, OrderReport};

use crate::document::Claims;
use crate::{Cache, Document, Solver};
use conflicts::Conflicting;
use findings::Findings;
pub use repairs::Fixed;

fn claim(conflicting: &Conflicting) -> OrderClaim {
    let Conflicting { full, core, may_end, .. } = conflicting;
    let is_core = |node: &c::Expr| matches!(core[..], [only] if std::ptr::eq(only, node));
    OrderClaim { expression: full.id, may_end: *may_end, core: full.walk().position(is_core) }
}

/// With a contract a function is a unit, whose pointers may lead anywhere.
fn with_unit(program: &c::Program, id: FunctionId) -> c::Program {
    let mut program = program.clone();
    program[id].contract.get_or_insert_default();
    program
}

impl Document {
    pub(crate) fn claims(&self) -> &Claims {
        self.claims.get_or_init(|| {
            let found = self.c.as_ref().map(conflicts::find).unwrap_or_default();
            let open = found.expressions.iter().filter(|it| it.commutes.is_none());
            Claims {
                open: open.map(claim).collect(),
                if_none: found.expressions.is_empty().then_some(found.assumptions),
            }
        })
    }

    /// With an `entry`, that function is the only unit.
    pub fn check_order(
        &self,
        entry: Option<&str>,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> OrderReport {
        let Some((name, program)) = entry.zip(self.c.as_ref()) else {
            return self.decide_order(None, |findings| findings.prove_and_run(solver, cache));
        };
        let Some(id) = program.function_named(name).filter(|&id| program[id].body.is_some()) else {
            let mut diagnostics = self.reported(&self.first_diagnostics);
            diagnostics.push(Diagnostic::of_whole_file(format!("no function `{name}` is defined")));
            return OrderReport::refusal(diagnostics);
        };
        let document = self.with_program(with_unit(program, id));
        document.decide_order(Some(id), |findings| findings.prove_and_run(solver, cache))
    }

    /// It asks no solver, so what it leaves `unknown` may yet be decided.
    pub fn check_order_by_running(&self) -> OrderReport {
        self.decide_order(None, |findings| findings.run_all())
    }

    fn decide_order(
        &self,
        entry: Option<FunctionId>,
        investigate: impl FnOnce(&mut Findings),
    ) -> OrderReport {
        let mut diagnostics = self.reported(&self.first_diagnostics);
        let Some(program) = &self.c else {
            let is_abs = self.input.lang == report::protocol::Lang::Abs;
            let refusal = "only C has an order of evaluation, and this is ABS";
            diagnostics.extend(is_abs.then(|| Diagnostic::of_whole_file(refusal)));
            return OrderReport::refusal(diagnostics);
        };
        if let Some(assumptions) = &self.claims().if_none {
            return OrderReport::new(Vec::new(), assumptions.clone(), diagnostics);
        }
        let explorer = explore::Explorer::new(program, &self.sources);
        let mut findings = Findings::new(self, program, &explorer, entry);
        investigate(&mut findings);
        OrderReport::new(findings.expressions(), findings.assumptions(), diagnostics)
    }
}
