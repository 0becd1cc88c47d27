//! Functions that stand for operations which the solver knows: `[Chain: Operation("bits.and")]`.

use abs::program::{Definition, Function, Type};
use smt::{BitOp, FloatOp, Op, RealOp, Sort, Term};
use source::Span;

use super::Logic;
use crate::outcome::Reason;

/// The operation with this name, and the sorts of its operands and its result.
fn named(name: &str) -> Option<(Op, &'static [Sort], Sort)> {
    if let Some(op) = BitOp::ALL.into_iter().find(|op| op.name() == name) {
        return Some((Op::Bits(op), &[Sort::INT, Sort::INT], Sort::INT));
    }
    if name == "real.floor" {
        return Some((Op::Real(RealOp::Floor), &[Sort::REAL], Sort::INT));
    }
    let (_, op) = FloatOp::NAMED.into_iter().find(|(known, _)| *known == name)?;
    let (operands, result) = op.signature();
    Some((Op::Float(op), operands, result))
}

fn type_of(sort: Sort) -> Type {
    match sort {
        Sort::BOOL => Type::Bool,
        Sort::REAL => Type::Rat,
        _ => Type::Int,
    }
}

/// The annotation is all that is said of the function, so nothing can disagree with it.
fn meaning(function: &Function, name: &str) -> Result<(Op, Sort), String> {
    let (op, operands, result) = named(name).ok_or(format!("no operation is called `{name}`"))?;
    let (own, contract) = (&function.name, &function.contract);
    let is_bare = matches!(function.definition, Definition::Builtin)
        && !contract.is_opaque
        && contract.requires.is_empty()
        && contract.ensures.is_empty();
    if !is_bare {
        return Err(format!(
            "`{own}` is an `Operation`, so it must be `builtin`, with no contract"
        ));
    }
    let parameters = function.params.iter().map(|it| it.ty.clone());
    if !parameters.eq(operands.iter().copied().map(type_of)) || function.result != type_of(result) {
        return Err(format!("`{own}` does not have the type of the operation `{name}`"));
    }
    Ok((op, result))
}

impl Logic<'_> {
    /// None unless the function names an operation. If it does so wrongly, that is an obstacle.
    pub(super) fn operation(
        &mut self,
        function: &Function,
        args: &[Term],
        call: Span,
    ) -> Option<Term> {
        let (name, _) = function.contract.operation.as_ref()?;
        match meaning(function, name) {
            Ok((op, sort)) => Some(self.terms.build(op, args, sort)),
            Err(why) => {
                self.obstruct(call, Reason::Limit(why));
                None
            }
        }
    }
}
