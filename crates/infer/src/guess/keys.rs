//! Bounds on what is no quantity, and yet picks a cell or divides: the values in an array, and a variable
//! that starts with none.

use std::collections::BTreeSet;

use c::{BinaryOp, CompareOp, Expr, ExprKind, Program, Term, Type, Update, VarId};

use super::claims::conditions;
use crate::sites::Site;
use crate::terms::build::*;

const MOST_CONSTANTS: usize = 8;

/// The operand whose value decides whether the expression is defined.
fn key(expr: &Expr) -> Option<&Expr> {
    let divides = |op| matches!(op, BinaryOp::Div | BinaryOp::Rem);
    match &expr.kind {
        ExprKind::PointerAdd { offset, .. } => Some(offset),
        ExprKind::Binary(op, _, by) if divides(*op) && expr.ty.as_int().is_some() => Some(by),
        ExprKind::CompoundAssign { update: Update::Integer { op, .. }, operand, .. } => {
            divides(*op).then_some(operand)
        }
        ExprKind::Builtin(c::Builtin::Library(function), arguments) => {
            let is_ctype = ["is", "to"].iter().any(|it| function.name().starts_with(it));
            arguments.first().filter(|_| is_ctype)
        }
        _ => None,
    }
}

/// What is read for such operands, there or on the way to a variable that is.
#[derive(Default)]
pub struct Keys {
    pub variables: BTreeSet<VarId>,
    /// The types of the cells.
    pub cells: BTreeSet<Type>,
}

impl Keys {
    pub fn of(program: &Program) -> Keys {
        let bodies = || program.functions.iter().flat_map(|it| &it.body);
        let code = || bodies().flat_map(c::Block::walk_expressions);
        let mut keys = Keys::default();
        code().filter_map(key).for_each(|it| keys.add(it));
        let declared = bodies().flat_map(c::Block::walk).filter_map(c::plain::given_value);
        let passed = code().flat_map(|expr| match &expr.kind {
            ExprKind::Call(id, arguments) => {
                program[*id].parameters.iter().copied().zip(arguments).collect()
            }
            _ => Vec::from_iter(c::plain::assignment(expr)),
        });
        for (id, value) in declared.chain(passed) {
            if keys.variables.contains(&id) {
                keys.add(value);
            }
        }
        keys
    }

    fn add(&mut self, operand: &Expr) {
        for expr in operand.walk().filter(|it| it.ty.as_int().is_some()) {
            let ExprKind::Read(place) = &expr.kind else { continue };
            match place.variable() {
                Some(id) => self.variables.insert(id),
                None => self.cells.insert(place.ty.clone()),
            };
        }
    }
}

/// What may hold of a value: by the constants that the function compares with, and the quantities.
pub fn bounds(site: &Site, value: &Term) -> Vec<Term> {
    let tests = conditions(site);
    let compared = tests.iter().flat_map(Term::walk).filter_map(|it| match &it.kind {
        c::TermKind::Int(number) => i128::try_from(number).ok(),
        _ => None,
    });
    let lengths = site.expressions().filter_map(|it| match it.place()?.ty {
        Type::Array(_, length) => Some(length.into()),
        _ => None,
    });
    let constants =
        indexmap::IndexSet::<_>::from_iter([0].into_iter().chain(compared).chain(lengths));
    let named = site.quantities.iter().filter(|it| as_variable(&it.term).is_some());
    let mut all = vec![compare(CompareOp::Ne, value.clone(), int(0))];
    for op in [CompareOp::Le, CompareOp::Lt] {
        for &constant in constants.iter().take(MOST_CONSTANTS) {
            all.push(compare(op, int(constant), value.clone()));
            all.push(compare(op, value.clone(), int(constant)));
        }
        all.extend(named.clone().map(|it| compare(op, value.clone(), it.term.clone())));
    }
    all
}
