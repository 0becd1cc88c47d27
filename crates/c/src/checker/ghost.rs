//! Ghost code may not change what the real program does. Jumps are checked with the others.

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use crate::refusal::{Result, refuse};
use crate::{CallGraph, ExprKind, Function, LocationRoot, Place, PlaceKind, VarId};

/// The variable that a place lies in, unless the way to it reads a pointer.
fn enclosing_variable(mut place: &Place) -> Option<VarId> {
    loop {
        let mut pointer = match &place.root().kind {
            PlaceKind::Deref(pointer) => &**pointer,
            _ => return place.variable(),
        };
        while let ExprKind::PointerAdd { pointer: base, .. } = &pointer.kind {
            pointer = base;
        }
        let ExprKind::Decay(array) = &pointer.kind else { return None };
        place = array;
    }
}

impl Checker<'_> {
    pub(super) fn refuse_ghost_type(&self, span: Span) -> Result<()> {
        if self.ghost {
            refuse!(span, "declaring a type in ghost code is not supported"; "declare it outside the annotation");
        }
        Ok(())
    }

    pub(super) fn allow_write(&self, place: &Place) -> Result<()> {
        match enclosing_variable(place).map(|id| &self.program[id]) {
            _ if !self.ghost => Ok(()),
            Some(variable) if variable.ghost => Ok(()),
            Some(variable) => refuse!(
                place.span,
                "ghost code cannot change the real variable `{}`",
                variable.name
            ),
            None => refuse!(
                place.span,
                "ghost code cannot write through a pointer, which may lead to a real variable"
            ),
        }
    }

    pub(super) fn allow_ghost_call(
        &self,
        callee: &Function,
        arguments: &[Node<Expression>],
        span: Span,
    ) -> Result<()> {
        let name = &callee.name;
        match (self.ghost, callee.ghost) {
            (true, true) => return Ok(()),
            (true, false) => refuse!(span, "ghost code cannot call the real function `{name}`"),
            (false, true) => refuse!(span, "real code cannot call the ghost function `{name}`"),
            (false, false) => {}
        }
        let expected = callee.parameters.iter().filter(|&&id| self.program[id].ghost).count();
        let given =
            arguments.iter().filter(|argument| self.fragment.first_token(argument).ghost).count();
        if expected != given {
            refuse!(span, "`{name}` has {}, but is given {given}", crate::refusal::counted(expected, "ghost parameter");
                "ghost arguments follow the call: `f(x) /*@ ghost (y) */`");
        }
        Ok(())
    }

    /// A ghost function that never returned, or wrote a real variable, would hide real behaviour.
    pub(super) fn check_ghost_functions(&self) -> Result<()> {
        let program = &self.program;
        let calls = std::cell::LazyCell::new(|| CallGraph::new(program));
        for id in program.function_ids().filter(|&id| program[id].ghost) {
            let Function { name, contract, body, span, .. } = &program[id];
            if calls.is_recursive(id)
                && contract.as_ref().is_none_or(|contract| contract.decreases.is_none())
            {
                refuse!(*span, "the recursive ghost function `{name}` needs a `decreases` clause");
            }
            let assigns = contract.as_ref().and_then(|contract| contract.default.assigns.as_ref());
            let is_ghost = |root: &LocationRoot| matches!(root, LocationRoot::Variable(id) if program[*id].ghost);
            if body.is_none()
                && !assigns
                    .is_some_and(|assigns| assigns.locations.iter().all(|set| is_ghost(&set.root)))
            {
                refuse!(
                    *span,
                    "the ghost function `{name}` has no body, so it needs an `assigns` of ghost variables only"
                );
            }
        }
        Ok(())
    }
}
