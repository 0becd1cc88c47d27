//! What a call through a pointer owes.

use c::{Block, ExprKind, Undefined};

use super::Body;
use super::tasks::write_conditions;
use crate::analysis::DISPATCHER;
use crate::build::*;
use crate::{Origin, Rule};

impl Body<'_> {
    /// If this function stands for such a call: the pointer is one of those that it knows. One from
    /// outside the file may be another.
    pub(super) fn check_target(&mut self) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        if function.name != DISPATCHER {
            return;
        }
        let pointer = self.locals.value(function.parameters[0]);
        let targets = function.body.iter().flat_map(Block::walk_expressions).filter_map(|it| {
            let ExprKind::Function(target) = it.kind else { return None };
            Some(equal(pointer.clone(), cx.function_address(target)))
        });
        let check = cx.modelled_if(int(0).into(), Undefined::InvalidCall, or(targets));
        let origin =
            Origin { rule: Rule::Dispatch, span: Some(function.span), check: None, other: None };
        write_conditions(cx, &mut self.code, check.conditions, (None, None), origin);
    }
}
