//! What a call owes to a parameter whose rows have a variable length.

use c::{Block, ExprKind, FunctionId, State, Storage};

use super::Spec;
use crate::analysis::paths::AccessPath;
use crate::build::*;

impl Spec<'_> {
    /// That each length which is passed is the one written in the type, where a contract can name that.
    /// The function checks it in any case.
    pub(super) fn rows_fit(&mut self, id: FunctionId) -> Expr {
        let (cx, function) = (self.cx, &self.cx.program[id]);
        if cx.is_inlined(id) || !function.parameters.iter().any(|&it| cx.program[it].is_length) {
            return boolean(true);
        }
        let measured = function.body.iter().flat_map(Block::walk_expressions).flat_map(|it| {
            if let ExprKind::Measure(lengths) = &it.kind { &lengths[..] } else { &[] }
        });
        let passed = measured.filter(|it| cx.program[it.0].storage == Storage::Parameter(id));
        and(passed.filter_map(|(length, written)| {
            Some(equal(self.parameter(*length), self.on_entry(&cx.layout.path_of(written))?))
        }))
    }

    fn on_entry(&mut self, number: &AccessPath) -> Option<Expr> {
        match number {
            AccessPath::Int(value) => Some(int(*value)),
            AccessPath::Sum(one, other) => Some(plus(self.on_entry(one)?, self.on_entry(other)?)),
            AccessPath::Value(id) => Some(self.variable(*id, State::Here)),
            AccessPath::Load(from, _) => {
                let AccessPath::Address(id) = **from else { return None };
                match self.cx.program[id].is_static() {
                    true => self.static_scalar(id, State::Here),
                    false => Some(self.parameter(id)),
                }
            }
            AccessPath::Unknown | AccessPath::Counted(_) | AccessPath::Address(_) => None,
            AccessPath::Fresh | AccessPath::Shift(..) | AccessPath::Part(..) => None,
            AccessPath::Erased(..) | AccessPath::Restored(_) => None,
        }
    }
}
