//! Whether anything depends on the order of evaluation. The text shows which expressions have a
//! conflict. The prover clears those that it can, and the explorer looks for runs that tell.

#![warn(clippy::wildcard_enum_match_arm)]

mod conflicts;
mod findings;
mod graph;
mod proof;
mod repairs;
mod wording;

use std::collections::HashSet;
use std::ptr::from_ref;

use c::{Expr, ExprKind, FunctionId};
use extract::OrderClaim;
use report::{Diagnostic, OrderReport};

use crate::document::Claims;
use crate::{Cache, Document, Solver};
use conflicts::{Conflicting, Conflicts};
use findings::Findings;
pub use repairs::Fixed;

fn claim(conflicting: &Conflicting) -> OrderClaim {
    let Conflicting { full, core, events, may_end, .. } = conflicting;
    let involved = HashSet::<_>::from_iter(events.iter().map(|event| from_ref(event.expr)));
    let is_involved = |node: &Expr| involved.contains(&from_ref(node));
    // The prover may be unable to read these, and they only hand their operands on.
    let is_foreign = |node: &Expr| {
        use ExprKind::{Builtin, CallThrough, Literal};
        matches!(node.kind, Builtin(c::Builtin::Library(_), _) | CallThrough(..) | Literal(..))
    };
    let parts = match core[..] {
        [only] if is_foreign(only) && !is_involved(only) => only.operands(),
        _ => core.clone(),
    };
    let parts = parts.into_iter().filter(|part| part.walk().any(is_involved));
    let parts = HashSet::<_>::from_iter(parts.map(from_ref));
    let positions = full.walk().enumerate().filter(|(_, node)| parts.contains(&from_ref(*node)));
    OrderClaim { expression: full.id, may_end: *may_end, parts: positions.map(|it| it.0).collect() }
}

fn claims(found: &Conflicts) -> Claims {
    let open = found.expressions.iter().filter(|it| it.commutes.is_none());
    Claims {
        open: open.map(claim).collect(),
        if_none: found.expressions.is_empty().then(|| found.assumptions.clone()),
    }
}

/// With a contract a function is a unit, whose pointers may lead anywhere.
fn with_unit(program: &c::Program, id: FunctionId) -> c::Program {
    let mut program = program.clone();
    program[id].contract.get_or_insert_default();
    program
}

impl Document {
    pub(crate) fn claims(&self) -> &Claims {
        self.claims
            .get_or_init(|| claims(&self.c.as_ref().map(conflicts::find).unwrap_or_default()))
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

    /// It runs nothing, so it never answers `dependent`. No run can hide a wrong proof from a test of it.
    pub fn check_order_by_proving(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> OrderReport {
        self.decide_order(None, |findings| {
            findings.may_run = false;
            findings.prove_and_run(solver, cache);
        })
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
        // They borrow the program, so the document cannot keep them.
        let mut found = None;
        let claims = self.claims.get_or_init(|| claims(found.insert(conflicts::find(program))));
        if let Some(assumptions) = &claims.if_none {
            return OrderReport::new(Vec::new(), assumptions.clone(), diagnostics);
        }
        let found = found.unwrap_or_else(|| conflicts::find(program));
        let explorer = explore::Explorer::new(program, &self.sources);
        let mut findings = Findings::new(self, program, found, &explorer, entry);
        investigate(&mut findings);
        OrderReport::new(findings.expressions(), findings.assumptions(), diagnostics)
    }
}
