//! Writes into unions, and pointers into them that are lent to a call.

use c::{Block, ExprKind, FunctionId, Place, PlaceKind, Type};

use super::Body;
use super::tasks::Helper;
use crate::Gap;
use crate::analysis::contract_clauses;
use crate::analysis::layout::{Home, c_type};
use crate::analysis::unions::{self, Entry};
use crate::build::*;
use crate::cells::parent_of;
use crate::code::{Mark, chain};
use crate::services::Service;

impl Helper<'_> {
    /// After a write through the argument with this number, which leads into these members.
    pub fn overlay(&mut self, argument: usize, entries: &[Entry]) {
        for entry in entries {
            self.contract = None;
            self.cx.program[entry.union].members.iter().for_each(|it| {
                if !self.cx.may_copy(&it.ty, None) {
                    self.cx
                        .leave_out(Gap::new("so large a union", self.cx.program[entry.union].span));
                }
            });
            let service = self.cx.service(Service::Overlay(entry.union, entry.member));
            let union = parent_of(self.args[argument].clone(), entry.depth);
            self.block_on(var("global"), &service, vec![union], ty("Unit"));
        }
    }
}

impl Body<'_> {
    /// By argument, the members that a call may write. The callee sees a plain object there, so it must
    /// neither keep the pointer nor reach such a union in any other way.
    pub(super) fn lend(&mut self, call: &c::Expr, is_used: bool) -> Vec<Vec<Entry>> {
        let (cx, program) = (self.cx, self.cx.program);
        let lent =
            Vec::from_iter(call.operands().into_iter().map(|it| unions::of_pointer(program, it)));
        let all = lent.concat();
        if all.is_empty() {
            return Vec::new();
        }
        // To the callee, a cell whose bytes were written through another member has no value.
        for claim in cx.claims.numbers() {
            self.code.note(chain("NoClash", [int(claim), boolean(false)], Mark::default()));
        }
        let (is_safe, writes) = match unions::callee(call) {
            Some(id) => (
                !(unions::differ(&all, &all) || is_used && self.has_pointer(&call.ty))
                    && self.only_borrows(id, &all),
                unions::may_write_through_pointers(program, id),
            ),
            None => (
                matches!(call.kind, ExprKind::Builtin(c::Builtin::Printf(_) | c::Builtin::Puts, _)),
                false,
            ),
        };
        if !is_safe {
            let gap = Gap::new("this use of a pointer into a union", call.span);
            cx.leave_out(gap.with_hint("pass a pointer to the whole union"));
        }
        if writes { lent } else { Vec::new() }
    }

    fn has_pointer(&self, of: &Type) -> bool {
        self.cx.layout.scalars(of).iter().any(|it| it.pointee().is_some())
    }

    fn only_borrows(&self, callee: FunctionId, lent: &[Entry]) -> bool {
        let layout = &self.cx.layout;
        let is_shared =
            |of: &Type| lent.iter().any(|it| layout.contains(of, &Type::Struct(it.union)));
        let is_own = |place: &Place| matches!(place.kind, PlaceKind::Variable(id) if layout.home(id) == Home::Local);
        let is_risky = |expr: &c::Expr| {
            expr.place().is_some_and(|place| is_shared(&place.root().ty))
                || expr
                    .written_place()
                    .is_some_and(|place| self.has_pointer(&place.ty) && !is_own(place))
        };
        let names_it = |term: &c::Term| {
            term.walk().any(|it| {
                it.place().is_some_and(|place| is_shared(&place.root().ty))
                    || c_type(&it.ty).and_then(Type::pointee).is_some_and(is_shared)
            })
        };
        // The other members follow only once the call has returned.
        let (cx, program) = (self.cx, self.cx.program);
        let mut logic = (program.logic_functions.iter().flat_map(|it| &it.body))
            .chain(program.invariants.iter().map(|it| &it.clause.term))
            .chain(program.facts.iter().map(|it| &it.clause.term));
        let is_seen_meanwhile = cx.flows[callee.index()].may_exit && cx.owes_frames_at_exit
            || (!program.invariants.is_empty() || reads_by_logic(program, callee))
                && logic.any(names_it);
        !is_seen_meanwhile
            && unions::reached_from(self.cx.program, [callee]).into_iter().all(|function| {
                let statements = || function.body.iter().flat_map(Block::walk);
                let mut clauses = function
                    .contract
                    .iter()
                    .flat_map(contract_clauses)
                    .chain(statements().flat_map(c::Stmt::clauses));
                let mut assigned = function.contract.iter().flat_map(|it| it.locations());
                !function.body.iter().flat_map(Block::walk_expressions).any(is_risky)
                    && !clauses.any(|it| names_it(&it.term))
                    && !assigned.any(|it| {
                        self.has_pointer(&it.ty)
                            || is_shared(&it.ty)
                            || !unions::of_locations(self.cx.program, it).is_empty()
                    })
            })
    }
}

/// Whether a clause of the function, or of one that it calls, calls a logic function that reads memory.
fn reads_by_logic(program: &c::Program, callee: FunctionId) -> bool {
    unions::reached_from(program, [callee]).into_iter().any(|function| {
        let inner = function.body.iter().flat_map(Block::walk).flat_map(c::Stmt::clauses);
        let clauses = function.contract.iter().flat_map(contract_clauses).chain(inner);
        let mut parts = clauses.flat_map(|clause| clause.term.walk());
        parts.any(|it| matches!(&it.kind, c::TermKind::Call { states, .. } if !states.is_empty()))
    })
}
