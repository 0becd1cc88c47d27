//! What a function may promise is often what its callers promise.

use c::{Block, CallGraph, ExprKind, FunctionId, Term, TermKind, VarId};

use crate::sites::Site;
use crate::terms::build::*;
use crate::terms::rewrite::replaced;

pub fn promises(site: &Site, calls: &CallGraph) -> Vec<Term> {
    let callers = site
        .program
        .function_ids()
        .filter(|&id| id != site.function && calls.callees(id).contains(&site.function));
    callers.flat_map(|caller| promises_of(site, caller)).collect()
}

fn promises_of(site: &Site, caller: FunctionId) -> Vec<Term> {
    let (program, mut found) = (site.program, Vec::new());
    let Some(contract) = &program[caller].contract else { return found };
    for expr in program[caller].body.iter().flat_map(Block::walk_expressions) {
        let ExprKind::Call(callee, arguments) = &expr.kind else { continue };
        if *callee != site.function {
            continue;
        }
        let receiver = |passed: VarId| {
            let is_passed = |it: &c::Expr| {
                crate::terms::of_code::value_of(it).as_ref().and_then(as_variable) == Some(passed)
            };
            program[*callee].parameters.get(arguments.iter().position(is_passed)?).copied()
        };
        let renamed = |term: &Term| {
            let new = replaced(term, |it| match it.kind {
                TermKind::Parameter(id) => {
                    Some(Term { kind: TermKind::Parameter(receiver(id)?), ..it.clone() })
                }
                _ => None,
            });
            let fits = program[caller].result == program[*callee].result
                || program[caller].result.as_int().and(program[*callee].result.as_int()).is_some();
            Some(new).filter(|it| {
                site.print(it).is_some()
                    && (fits || it.walk().all(|it| !matches!(it.kind, TermKind::Result)))
            })
        };
        let parts = |clauses: &[c::Clause]| {
            Vec::from_iter(
                clauses
                    .iter()
                    .flat_map(|it| conjuncts(it.term.clone()))
                    .filter_map(|it| renamed(&it)),
            )
        };
        let premises = parts(&contract.default.requires);
        for promise in parts(&contract.default.ensures) {
            found.push(promise.clone());
            let singles = premises.iter().cloned().chain([all(premises.clone())]);
            found.extend(singles.map(|premise| implies(premise, promise.clone())));
        }
    }
    found
}
