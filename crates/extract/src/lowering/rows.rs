//! A parameter such as `int m[r][c]` gets the length of its rows from the caller, as one more parameter.
//! The function compares that with what it has worked out.

use c::{Expr, ExprKind, Place, PlaceKind, Storage, Type};

use super::Lowering;
use super::build::*;
use super::retype;
use crate::analysis::lengths;

impl Lowering {
    pub(super) fn receive_lengths(&mut self) {
        let program = &mut self.program;
        for id in program.function_ids() {
            let types = program[id].parameters.iter().map(|&it| &program[it].ty);
            let named = Vec::from_iter(types.flat_map(lengths::named_by));
            named.iter().for_each(|&it| program[it].storage = Storage::Parameter(id));
            program[id].body.iter_mut().for_each(|it| it.locals.retain(|it| !named.contains(it)));
            if !named.is_empty()
                && let Some(mut contract) = program[id].contract.take()
            {
                retype::contract(program, &mut contract);
                program[id].contract = Some(contract);
            }
            program[id].parameters.extend(named);
        }
    }

    pub(super) fn pass_lengths(&mut self, call: &Expr, _: bool) -> Option<Expr> {
        let ExprKind::Call(id, arguments) = &call.kind else { return None };
        let wanted = self.program[*id].parameters.iter().map(|&it| &self.program[it].ty);
        if !wanted.clone().any(lengths::varies) {
            return None;
        }
        let (mut passed, mut extra) = (Vec::new(), Vec::new());
        for (wanted, argument) in wanted.zip(arguments) {
            if !lengths::varies(wanted) {
                passed.push(argument.clone());
                continue;
            }
            let rows =
                if let ExprKind::PointerCast(inner) = &argument.kind { inner } else { argument };
            // A length that the argument itself works out could not be read beside it.
            if rows.walk().any(|it| matches!(it.kind, ExprKind::Measure(_))) {
                return None;
            }
            for [own, given] in lengths::paired(wanted.pointee()?, rows.ty.pointee()?)? {
                match (own, given) {
                    (Type::VariableArray(..), _) => extra.push(length(given, argument)?),
                    (Type::Array(_, own), Type::Array(_, given)) if own == given => {}
                    _ => return None,
                }
            }
            passed.push(rows.clone());
        }
        Some(Expr { kind: ExprKind::Call(*id, [passed, extra].concat()), ..call.clone() })
    }
}

fn length(array: &Type, &Expr { span, .. }: &Expr) -> Option<Expr> {
    if let Type::Array(_, length @ 1..) = array {
        return Some(expr(ExprKind::Int((*length).into()), SIZE, span));
    }
    let kind = PlaceKind::Variable(lengths::holder(array)?);
    let place = Place { kind, ty: SIZE, is_volatile: false, span, node: None };
    Some(expr(ExprKind::Read(place), SIZE, span))
}
