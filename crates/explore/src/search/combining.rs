//! Skipping returns that lead where another has led.
//!
//! In `f() + g()` each result of `f` meets each result of `g`, and most pairs have the sum of some
//! other pair. The operators that wait only for a call's result commute with all else, so their
//! value and the rest of the caller say where a return leads, without a copy of any state.

use std::cell::OnceCell;

use c::{BinaryOp, IntType, UnaryOp};
use rustc_hash::{FxHashMap, FxHashSet};

use super::round::Walk;
use crate::code::{Graph, NodeId, Number, Op, Operand};
use crate::machine::{Machine, binary, convert, unary};
use crate::memory::{Fingerprint, Value, fingerprint};
use crate::state::{Frame, Slot};

/// So many looks at a [`Shift`] count as one operation.
pub const GLANCES_PER_WORK: u64 = 16;

/// The most effects for which one caller keeps a [`Stretch`].
const STRETCHES: usize = 4;

/// An operator that has all its operands but one.
enum Link {
    Convert(IntType),
    Unary(UnaryOp, IntType),
    WithLeft(BinaryOp, IntType, i128),
    WithRight(BinaryOp, IntType, i128),
}

/// What a caller does with the result of its call, before anything else can matter.
pub struct Combination {
    links: Vec<Link>,
    /// Stands for all of the caller that outlasts the links.
    rest: u32,
    pub shift: Option<Shift>,
}

/// A combination that gives `by + result`, or `by - result`, and cannot fail or wrap for these results.
#[derive(Clone, Copy)]
pub struct Shift {
    rest: u32,
    negates: bool,
    by: i64,
    results: (i64, i64),
}

/// Combined values that have all been reached, with these effects. Sums tend to leave no gap.
struct Stretch {
    effects: u32,
    values: (i64, i64),
}

/// Worked out when it is first needed. None if the result goes to no operator that can run.
pub type LazyCombination = OnceCell<Option<Combination>>;

/// An exit of a call that returns an integer.
#[derive(Clone, Copy)]
pub struct Return {
    result: i64,
    /// Stands for the memory, and for what was printed.
    effects: u32,
}

/// Where a return leads: the rest of the caller, the callee's effects, and the combined value.
type Target = (u32, u32, i64);

#[derive(Default)]
pub struct Combiner {
    numbers: FxHashMap<Fingerprint, u32>,
    reached: FxHashSet<Target>,
    /// By number.
    stretches: Vec<Vec<Stretch>>,
}

impl Combiner {
    pub fn bytes(&self) -> usize {
        size_of::<Target>() * (12 * self.numbers.len() + 2 * self.reached.len())
    }

    fn number(&mut self, of: Fingerprint) -> u32 {
        let fresh = self.numbers.len() as u32;
        *self.numbers.entry(of).or_insert(fresh)
    }

    pub fn returning(&mut self, result: &Value, effects: Fingerprint) -> Option<Return> {
        let &Value::Int(result) = result else { return None };
        Some(Return { result, effects: self.number(effects) })
    }

    /// `caller` is in the middle of a call.
    pub fn combination(&mut self, machine: &Machine, caller: &Walk) -> Option<Combination> {
        let frame = caller.state.top();
        let call = frame.active.filter(|_| frame.suspended.is_none())?;
        let (graph, mut nodes, mut links) = (machine.graph(frame), vec![call], Vec::new());
        while let Some((node, link)) = next_link(graph, frame, nodes[links.len()]) {
            nodes.push(node);
            links.push(link);
        }
        if links.is_empty() {
            return None;
        }
        machine.charge(caller.state.weight());
        let mut rest = caller.state.clone();
        rest.top_mut().active = None;
        nodes.iter().for_each(|&id| rest.top_mut().slots[id as usize] = Slot::Done(Value::Unset));
        let rest = (caller.call, nodes.last(), rest.fingerprint(machine.code), &rest.printed);
        let rest = self.number(fingerprint(&rest));
        self.stretches.resize_with(self.numbers.len(), Vec::new);
        Some(Combination { shift: Shift::of(&links, rest), links, rest })
    }

    /// True only if [`Combiner::has_reached`] is.
    #[inline(always)]
    pub fn has_plainly_reached(&self, shift: Option<Shift>, exit: Option<Return>) -> bool {
        let (Some(shift), Some(Return { result, effects })) = (shift, exit) else { return false };
        let is_within = |(least, most), it| least <= it && it <= most;
        let value = if shift.negates {
            shift.by.wrapping_sub(result)
        } else {
            shift.by.wrapping_add(result)
        };
        let mut stretches = self.stretches[shift.rest as usize].iter();
        is_within(shift.results, result)
            && stretches.any(|it| it.effects == effects && is_within(it.values, value))
    }

    pub fn has_reached(&self, combination: &Combination, exit: Return) -> bool {
        combination.target(exit).is_some_and(|target| self.reached.contains(&target))
    }

    /// Notes that the return is taken. False if another has led to the same.
    pub fn reach(&mut self, combination: &Combination, exit: Return) -> bool {
        let Some(target @ (rest, effects, value)) = combination.target(exit) else { return true };
        let (is_new, stretches) = (self.reached.insert(target), &mut self.stretches[rest as usize]);
        let is_reached = |value: &i64| self.reached.contains(&(rest, effects, *value));
        if let Some(Stretch { values, .. }) = stretches.iter_mut().find(|it| it.effects == effects)
        {
            while let Some(lower) = values.0.checked_sub(1).filter(is_reached) {
                values.0 = lower;
            }
            while let Some(higher) = values.1.checked_add(1).filter(is_reached) {
                values.1 = higher;
            }
        } else if stretches.len() < STRETCHES {
            stretches.push(Stretch { effects, values: (value, value) });
        }
        is_new
    }
}

impl Shift {
    fn of(links: &[Link], rest: u32) -> Option<Shift> {
        let (mut negates, mut by, mut results) = (false, 0, (i64::MIN.into(), i64::MAX.into()));
        for link in links {
            let (ty, flips, added) = match *link {
                Link::Convert(ty) => (ty, false, 0),
                Link::Unary(UnaryOp::Negate, ty) => (ty, true, 0),
                Link::WithLeft(BinaryOp::Add, ty, other)
                | Link::WithRight(BinaryOp::Add, ty, other) => (ty, false, other),
                Link::WithLeft(BinaryOp::Sub, ty, left) => (ty, true, left),
                Link::WithRight(BinaryOp::Sub, ty, right) => (ty, false, -right),
                Link::Unary(..) | Link::WithLeft(..) | Link::WithRight(..) => return None,
            };
            (negates, by) = (negates != flips, if flips { added - by } else { added + by });
            let (least, most) = (ty.min(), ty.max().min(i64::MAX.into()));
            let fitting: (i128, i128) =
                if negates { (by - most, by - least) } else { (least - by, most - by) };
            results = (fitting.0.max(results.0), fitting.1.min(results.1));
        }
        let results = (results.0.try_into().ok()?, results.1.try_into().ok()?);
        Some(Shift { rest, negates, by: by.try_into().ok()?, results })
    }
}

impl Combination {
    /// None if an operator fails, which only a real run can report.
    #[inline]
    fn target(&self, exit: Return) -> Option<Target> {
        let apply = |value, link: &Link| match *link {
            Link::Convert(ty) => Some(convert(ty, value)),
            Link::Unary(op, ty) => unary(op, ty, value).ok(),
            Link::WithLeft(op, ty, left) => binary(op, ty, left, value).ok(),
            Link::WithRight(op, ty, right) => binary(op, ty, value, right).ok(),
        };
        // All values at one node have one type, so their low 64 bits tell them apart.
        let value = self.links.iter().try_fold(i128::from(exit.result), apply)?;
        Some((self.rest, exit.effects, value as i64))
    }
}

/// The one user of the value of `source`, if it is an operator on integers that needs nothing else.
fn next_link(graph: &Graph, frame: &Frame, source: NodeId) -> Option<(NodeId, Link)> {
    let [user] = graph[source].users[..] else { return None };
    let is_met = |&needed: &NodeId| needed == source || !frame.is_pending(needed);
    if !frame.is_pending(user) || !graph[user].needs.iter().all(is_met) {
        return None;
    }
    let is_source = |operand: &Operand| operand.node() == Some(source);
    let link = if let Op::Binary(op, Number::Int(ty), left, right) = &graph[user].op {
        if is_source(left) {
            Link::WithRight(*op, *ty, frame.int(right)?)
        } else {
            Link::WithLeft(*op, *ty, frame.int(left).filter(|_| is_source(right))?)
        }
    } else if let Op::Convert(Number::Int(ty), operand) = &graph[user].op {
        is_source(operand).then_some(Link::Convert(*ty))?
    } else if let Op::Unary(op, Number::Int(ty), operand) = &graph[user].op {
        is_source(operand).then_some(Link::Unary(*op, *ty))?
    } else {
        return None;
    };
    Some((user, link))
}
