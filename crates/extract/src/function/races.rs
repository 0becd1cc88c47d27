//! Unsequenced accesses to one object, of which one is a write (6.5p2).
//!
//! The pairs come from the C and not from the futures: a call orders tasks, but not its siblings.

use std::ops::Range;

use c::{Type, Undefined};
use source::Span;
use source::limits::UNSEQUENCED_PAIRS;

use super::Body;
use super::access::Location;
use super::tasks::{Operand, Step};
use crate::analysis::unions;
use crate::arithmetic::Operation;
use crate::build::*;
use crate::cells::Cells;
use crate::{Gap, Rule};

#[derive(Clone)]
pub struct Access {
    location: Location,
    is_write: bool,
    guard: Option<Operand>,
    span: Span,
}

impl Body<'_> {
    /// Notes an access, unless it is to a constant.
    pub(super) fn access(
        &mut self,
        location: &Location,
        is_write: bool,
        span: Span,
    ) -> Option<usize> {
        if let Location::Constant(_) = location {
            return None;
        }
        let (index, full) = (self.full.accesses.len(), &mut self.full);
        let guard = full.guard().filter(|_| !full.conditions.is_empty());
        full.accesses.push(Access { location: location.clone(), is_write, guard, span });
        full.writes.extend(is_write.then_some(index));
        Some(index)
    }

    pub(super) fn race_with(&mut self, access: Option<usize>, writes: &[usize]) {
        for (access, &write) in
            access.into_iter().flat_map(|access| writes.iter().map(move |it| (access, it)))
        {
            self.race(write, access);
        }
    }

    /// Between the accesses `earlier`, and all from `start` on.
    pub(super) fn race_between(&mut self, earlier: Range<usize>, start: usize) {
        let writes: Vec<_> =
            self.full.writes.iter().copied().filter(|it| earlier.contains(it)).collect();
        for later in start..self.full.accesses.len() {
            if self.full.accesses[later].is_write {
                earlier.clone().for_each(|other| self.race(other, later));
            } else {
                writes.iter().for_each(|&write| self.race(write, later));
            }
        }
    }

    fn race(&mut self, earlier: usize, later: usize) {
        let (cx, [one, other]) = (self.cx, [earlier, later].map(|at| &self.full.accesses[at]));
        if let (Location::Memory(first), Location::Memory(second)) =
            (&one.location, &other.location)
            && first.object.zip(second.object).is_none_or(|(one, other)| one == other)
            && unions::differ(&first.unions, &second.unions)
        {
            let gap = Gap::new("an unsequenced use of two members of a union", other.span);
            cx.leave_out(gap.with_hint("split the expression into statements"));
        }
        let addresses = match (&one.location, &other.location) {
            (Location::Local(one), Location::Local(other))
            | (Location::Field(one), Location::Field(other))
                if one == other =>
            {
                None
            }
            (Location::Memory(one), Location::Memory(other))
                if one.object.zip(other.object).is_none_or(|(one, other)| one == other)
                    && (cx.layout.contains(&one.ty, &other.ty)
                        || cx.layout.contains(&other.ty, &one.ty)) =>
            {
                Some([one.clone(), other.clone()])
            }
            _ => return,
        };
        let (span, other_span) = (other.span, one.span);
        let pointers = addresses.iter().flatten().map(|address| address.pointer.clone());
        let operands: Vec<_> =
            pointers.chain([&one.guard, &other.guard].into_iter().flatten().cloned()).collect();
        self.full.pairs += 1;
        if self.full.pairs == UNSEQUENCED_PAIRS + 1 {
            let construct = format!(
                "an expression with more than {UNSEQUENCED_PAIRS} pairs of accesses that may clash"
            );
            cx.leave_out(Gap::new(construct, span).with_hint("split it into statements"));
        }
        if self.full.pairs > UNSEQUENCED_PAIRS {
            return;
        }
        let mut step = Step::unguarded(
            "check_apart",
            Rule::Unsequenced,
            span,
            operands,
            cx.ty(&Type::Void),
            constant("Unit"),
        );
        step.origin.other = Some(other_span);
        self.operate(step, |args| {
            let (meet, guards) = match &addresses {
                Some([one, other]) => {
                    let cells = [0, 1].map(|at| Cells::at(args[at].clone()));
                    (cx.overlap((&cells[0], &one.ty), (&cells[1], &other.ty), span), &args[2..])
                }
                None => (boolean(true), args),
            };
            Operation::from(constant("Unit"))
                .unless(Undefined::Unsequenced, not(and(guards.iter().cloned().chain([meet]))))
        });
    }
}
