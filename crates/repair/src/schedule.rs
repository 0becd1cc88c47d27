//! Which parts of an expression are evaluated ahead of the rest, and in which order.
//!
//! What follows `&&`, `||`, `?` or a comma must not move ahead of that operator. So each such
//! operand is a *region* with steps of its own, and seen from outside it moves with its operator.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use c::{Action, Event, Expr, Form, Full, NodeId, Written};
use rustc_hash::FxHashMap;

use crate::{Order, Refusal, Wanted};

/// The nodes of an expression that conflict, and the order that they are to have.
pub struct Conflicts {
    /// The full expression, or the items of the list.
    pub roots: Vec<NodeId>,
    pub actions: BTreeMap<NodeId, Action>,
    pairs: Vec<(NodeId, NodeId)>,
    /// A node that the run did not evaluate has none.
    ranks: FxHashMap<NodeId, usize>,
    moves_all_calls: bool,
}

/// An operand, and what is evaluated just before it.
pub struct Region {
    pub root: NodeId,
    pub steps: Vec<NodeId>,
}

/// For each typed node, the innermost written one that it belongs to.
fn written_nodes(full: &Full) -> FxHashMap<*const Expr, NodeId> {
    let mut nodes = FxHashMap::default();
    let mut pending = Vec::from_iter(full.roots.iter().map(|&root| (root, None)));
    while let Some((expr, outer)) = pending.pop() {
        let node = expr.node.or(outer);
        nodes.extend(node.map(|node| (std::ptr::from_ref(expr), node)));
        pending.extend(expr.operands().into_iter().map(|operand| (operand, node)));
    }
    nodes
}

/// How many of its first operands a node always evaluates, with nothing before them.
fn free_operands(form: Form) -> usize {
    match form {
        Form::Assertion => 0,
        Form::Logical | Form::Conditional | Form::Comma => 1,
        Form::Call | Form::Cast | Form::CompoundLiteral | Form::Other => usize::MAX,
    }
}

fn rank_from_right(written: &Written, id: NodeId, ranks: &mut FxHashMap<NodeId, usize>) {
    let mut operands = Vec::from_iter(written.operands(id));
    if free_operands(written[id].form) > 1 {
        operands.reverse();
    }
    operands.into_iter().for_each(|operand| rank_from_right(written, operand, ranks));
    ranks.insert(id, ranks.len());
}

impl Conflicts {
    pub fn of(written: &Written, wanted: &Wanted) -> Option<Conflicts> {
        let nodes = written_nodes(wanted.full);
        let node_of = |event: &Event| nodes.get(&std::ptr::from_ref(event.expr)).copied();
        let (mut actions, mut pairs) = (BTreeMap::new(), Vec::new());
        for (one, other) in wanted.conflicts {
            let pair = (node_of(one)?, node_of(other)?);
            for (id, action) in [(pair.0, one.action), (pair.1, other.action)] {
                // An address that is computed belongs to the node that reads or writes there.
                let known = actions.entry(id).or_insert(action);
                *known = if action == Action::Compute { *known } else { action };
            }
            pairs.push(pair);
        }
        // A call that frees has no conflict with a fresh block, but has one with a temporary for it.
        let calls = wanted.full.walk().filter(|it| wanted.moves_all_calls && it.acts());
        for id in calls.filter_map(|it| it.node).filter(|&id| written[id].form == Form::Call) {
            actions.entry(id).or_insert(Action::Call);
        }
        let roots =
            BTreeSet::from_iter(actions.keys().filter_map(|&id| written.outwards(id).last()));
        let mut roots = Vec::from_iter(roots);
        roots.sort_by_key(|&root| written[root].tokens.start);
        let mut ranks = FxHashMap::default();
        match wanted.order {
            Order::LeftToRight => {
                let mut all = Vec::from_iter(actions.keys().copied());
                all.sort_by_key(|&id| (written[id].tokens.end, Reverse(id)));
                ranks.extend(all.into_iter().zip(0..));
            }
            Order::RightToLeft => {
                roots.iter().rev().for_each(|&root| rank_from_right(written, root, &mut ranks))
            }
            Order::Taken(events) => ranks.extend(events.iter().filter_map(node_of).zip(0..)),
        }
        // Arithmetic matters only in that it may fail, so it waits as long as it can.
        ranks.retain(|id, _| actions.get(id).is_some_and(|it| *it != Action::Compute));
        let moves_all_calls = wanted.moves_all_calls;
        (!pairs.is_empty()).then_some(Conflicts { roots, actions, pairs, ranks, moves_all_calls })
    }

    fn within(&self, written: &Written, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.actions.range(id..written[id].end).map(|(&inner, _)| inner)
    }

    /// The smallest value that holds them all.
    pub fn core(&self, written: &Written) -> Option<NodeId> {
        let (&first, &last) = (self.actions.keys().next()?, self.actions.keys().next_back()?);
        written.outwards(first).find(|&id| last < written[id].end && !written[id].is_place)
    }
}

/// A node that is evaluated whenever its region is.
struct Unit {
    node: NodeId,
    /// The nodes in conflict that go with it: itself, and those in the operands that it guards.
    members: Vec<NodeId>,
}

/// A rank, and for what has none of its own, a place after that rank.
type Moment = (usize, u32);

pub struct Scheduler<'a> {
    pub written: &'a Written,
    pub conflicts: &'a Conflicts,
    /// Those inside the region that was asked for.
    pub regions: Vec<Region>,
}

impl Scheduler<'_> {
    /// The steps of the region that `roots` make up. If they become declarations, then of several
    /// calls, or reads of what is `volatile`, the last gets one too, so that they read alike.
    pub fn steps(&mut self, roots: &[NodeId], are_declared: bool) -> Result<Vec<NodeId>, Refusal> {
        let mut units = Vec::new();
        for &root in roots {
            self.collect(root, &mut units)?;
        }
        if units.len() < 2 {
            return Ok(Vec::new());
        }
        let moments = FxHashMap::from_iter(units.iter().map(|it| (it.node, self.moment(it))));
        // Operands come first in `units`, and stay before their operator.
        units.sort_by_cached_key(|unit| {
            self.written.outwards(unit.node).filter_map(|id| moments.get(&id).copied()).min()
        });
        let rivals = self.rivals(&units)?;
        let mut moved = self.moved(&units, &rivals, |_, _| false);
        if self.conflicts.moves_all_calls && !moved.is_empty() {
            let is_part = |at: usize| roots != [units[at].node];
            moved =
                self.moved(&units, &rivals, |at, _| is_part(at) && self.may_call(units[at].node));
        } else if are_declared {
            let kind = |at: usize| self.kind_of_value(units[at].node);
            let is_like_step = |at: usize| {
                kind(at).is_some()
                    && rivals[at].iter().any(|it| moved.contains(it) && kind(*it) == kind(at))
            };
            moved = self.moved(&units, &rivals, |at, is_in_step| !is_in_step && is_like_step(at));
        }
        Ok(moved.into_iter().map(|at| units[at].node).collect())
    }

    /// The sorted units that must become steps, and those that `may_move`, given whether they are
    /// part of another step.
    fn moved(
        &self,
        units: &[Unit],
        rivals: &[Vec<usize>],
        may_move: impl Fn(usize, bool) -> bool,
    ) -> BTreeSet<usize> {
        // The step in which each unit is evaluated. What is left comes after all steps.
        let (mut times, mut steps) = (vec![usize::MAX; units.len()], FxHashMap::default());
        for (at, unit) in units.iter().enumerate().rev() {
            let outer = self.written.outwards(unit.node).find_map(|id| steps.get(&id).copied());
            times[at] = outer.unwrap_or(usize::MAX);
            let must_move = rivals[at].iter().any(|&rival| rival > at && times[rival] <= times[at]);
            if must_move || may_move(at, outer.is_some()) {
                times[at] = at;
                steps.insert(unit.node, at);
            }
        }
        steps.into_values().collect()
    }

    fn is_before_comma(&self, id: NodeId) -> bool {
        self.written[id].parent.is_some_and(|outer| self.written[outer].form == Form::Comma)
    }

    /// For a call or a read whose value is used, and that a temporary can hold.
    fn kind_of_value(&self, id: NodeId) -> Option<Action> {
        let action = self.conflicts.actions.get(&id).copied();
        let is_held = self.written[id].ty.is_some() && !self.is_before_comma(id);
        action.filter(|it| is_held && matches!(it, Action::Call | Action::Read))
    }

    fn may_call(&self, id: NodeId) -> bool {
        let node = &self.written[id];
        (node.form == Form::Call || free_operands(node.form) <= 1)
            && (node.ty.is_some() || self.is_before_comma(id))
    }

    /// Operands first.
    fn collect(&mut self, id: NodeId, units: &mut Vec<Unit>) -> Result<(), Refusal> {
        let (written, conflicts) = (self.written, self.conflicts);
        let mut members = Vec::from_iter(conflicts.actions.contains_key(&id).then_some(id));
        for (number, operand) in written.operands(id).enumerate() {
            if conflicts.within(written, operand).next().is_none() {
                continue;
            } else if number < free_operands(written[id].form) {
                self.collect(operand, units)?;
                continue;
            }
            members.extend(conflicts.within(written, operand));
            let steps = self.steps(&[operand], false)?;
            self.regions.extend((!steps.is_empty()).then_some(Region { root: operand, steps }));
        }
        units.extend((!members.is_empty()).then_some(Unit { node: id, members }));
        Ok(())
    }

    /// What the run did not evaluate comes last, but the items of a list must not interleave.
    fn moment(&self, unit: &Unit) -> Moment {
        let (written, conflicts) = (self.written, self.conflicts);
        let rank = |id: NodeId| conflicts.ranks.get(&id).copied();
        let is_item = |&id: &NodeId| {
            written[id].parent.is_none_or(|outer| written[outer].form == Form::CompoundLiteral)
        };
        let end_of = |item: NodeId| {
            Some((conflicts.within(written, item).filter_map(rank).max()?, u32::MAX - item.0))
        };
        let own = unit.members.iter().filter_map(|&id| rank(id)).min().map(|rank| (rank, 0));
        own.or_else(|| written.outwards(unit.node).filter(is_item).find_map(end_of))
            .unwrap_or((usize::MAX, 0))
    }

    /// For each of the sorted units, those that it conflicts with.
    fn rivals(&self, units: &[Unit]) -> Result<Vec<Vec<usize>>, Refusal> {
        let positions = units.iter().enumerate();
        let position = FxHashMap::from_iter(
            positions.flat_map(|(at, unit)| unit.members.iter().map(move |&id| (id, at))),
        );
        let mut rivals = vec![Vec::new(); units.len()];
        for (one, other) in &self.conflicts.pairs {
            let (Some(&first), Some(&second)) = (position.get(one), position.get(other)) else {
                continue;
            };
            let ranks = self.conflicts.ranks.get(one).zip(self.conflicts.ranks.get(other));
            if first != second
                && ranks.is_some_and(|(one, other)| (one < other) != (first < second))
            {
                return Err("that order cannot be written with temporaries".into());
            } else if first != second {
                rivals[first].push(second);
                rivals[second].push(first);
            }
        }
        Ok(rivals)
    }
}
