//! The expressions whose order may matter. The model claims of each that it does not.

use c::{Expr, FullId, FunctionId, Program};
use rustc_hash::FxHashMap;

/// A full expression with a conflict. The model names it by its position among those given.
#[derive(Clone, Debug)]
pub struct OrderClaim {
    pub expression: FullId,
    /// A call in it may end the run.
    pub may_end: bool,
    /// The smallest part that holds all its conflicts, or else the arguments or items that do. They
    /// are given by their positions in [`c::Full::walk`].
    pub parts: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Claim {
    pub number: usize,
    pub may_end: bool,
}

#[derive(Default)]
pub struct Claims {
    /// By the address of the expression, or of the first item of a list.
    by_root: FxHashMap<*const Expr, Claim>,
    pub expressions: Vec<FullId>,
    probes: FxHashMap<FunctionId, usize>,
}

impl Claims {
    /// Those of functions that have lost their bodies are dropped.
    pub fn of(program: &Program, given: &[OrderClaim], probes: &[(FunctionId, usize)]) -> Claims {
        let own = given.iter().enumerate().map(|(number, claim)| (claim.expression, number));
        let probed =
            probes.iter().map(|&(function, number)| (FullId { function, index: 0 }, number));
        let numbers = FxHashMap::from_iter(own.chain(probed));
        let mut claims = Claims { probes: probes.iter().copied().collect(), ..Claims::default() };
        let functions = std::collections::BTreeSet::from_iter(numbers.keys().map(|it| it.function));
        for full in functions.into_iter().flat_map(|id| program.full_expressions(id)) {
            if let Some(&number) = numbers.get(&full.id) {
                let claim = Claim { number, may_end: given[number].may_end };
                claims.by_root.insert(full.roots[0], claim);
                claims.expressions.push(full.id);
            }
        }
        claims
    }

    pub fn on(&self, root: &Expr) -> Option<Claim> {
        self.by_root.get(&std::ptr::from_ref(root)).copied()
    }

    pub fn numbers(&self) -> std::collections::BTreeSet<usize> {
        self.by_root.values().map(|claim| claim.number).collect()
    }

    pub fn has_probes(&self) -> bool {
        !self.probes.is_empty()
    }

    pub fn probed_by(&self, function: FunctionId) -> Option<usize> {
        self.probes.get(&function).copied()
    }
}
