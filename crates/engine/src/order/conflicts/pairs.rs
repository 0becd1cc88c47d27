//! The conflicts within one full expression. Events with the same effects are compared as one, so
//! a long sum of calls takes near-linear time.

use std::collections::BTreeSet;

use c::{Action, Event, Expr, ExprKind, Full, Program, Role};
use indexmap::{IndexMap, IndexSet};

use super::clash::{self, Reason};
use super::effects::{Channel, Effects, Trust};
use super::operators;
use super::scope::Scope;
use super::syntax::operands::{Sequencing, Use, is_call, live_operands, sequencing};

/// After so many comparisons, all that is left is taken to conflict.
const MOST_COMPARISONS: usize = 4_000_000;

pub struct Clash<'p> {
    pub first: Event<'p>,
    pub second: Event<'p>,
    pub reason: Reason<'p>,
    /// They lie in different items of a list.
    pub are_items: bool,
}

#[derive(Default)]
pub struct Found<'p> {
    /// Unless all were asked for, each shows the conflict better than those before it.
    pub clashes: Vec<Clash<'p>>,
    pub events: Vec<Event<'p>>,
    pub core: Vec<&'p Expr>,
    pub may_end: bool,
    pub may_hang: bool,
    pub is_visible: bool,
    pub trusts: BTreeSet<Trust>,
    /// The calls that may keep the run from going on.
    pub stops: Vec<&'p Expr>,
}

/// With `lists_all`, it takes quadratic time and gives every pair.
pub fn find<'p>(scope: &Scope<'_, 'p>, full: &Full<'p>, lists_all: bool) -> Found<'p> {
    let mut search = Search {
        scope,
        program: scope.facts.program,
        lists_all,
        classes: IndexSet::new(),
        events: Vec::new(),
        pending: Vec::new(),
        comparisons: 0,
        found: Found::default(),
    };
    let used = if full.role.uses_value() { Use::Value } else { Use::Discarded };
    let sequencing =
        if full.role == Role::List { Sequencing::Items } else { Sequencing::Unsequenced };
    let roots = full.roots.iter().map(|&root| (root, used)).collect();
    let (_, core) = search.operands(roots, sequencing);
    let Search { mut found, mut events, comparisons, classes, .. } = search;
    if comparisons > MOST_COMPARISONS {
        events.iter_mut().for_each(|it| it.conflicts = true);
        found.is_visible = true;
        found.may_end = classes.iter().any(|it| it.effects.ends);
    }
    // What a call shows before it hangs may depend on a conflict that it is no part of.
    found.may_hang = classes.iter().any(|it| it.effects.hangs)
        && classes.iter().any(|it| it.effects.is_visible());
    found.core = match core {
        Core::Nowhere => Vec::new(),
        Core::Within(expr) => vec![expr],
        Core::Here => full.roots.clone(),
    };
    found.events = events.into_iter().filter(|it| it.conflicts).map(|it| it.event).collect();
    found
}

struct Record<'p> {
    event: Event<'p>,
    class: usize,
    conflicts: bool,
}

#[derive(PartialEq, Eq, Hash)]
struct Class<'p> {
    effects: Effects<'p>,
    is_call: bool,
    /// Keeps events apart, if all pairs are to be listed.
    only: Option<usize>,
}

struct Members {
    first: usize,
    unmarked: Vec<usize>,
}

/// The events of a sub-expression, by class.
#[derive(Default)]
struct Group {
    active: IndexMap<usize, Members>,
    passive: IndexMap<usize, Members>,
}

impl Group {
    fn absorb(&mut self, other: Group) {
        for (own, mut others) in
            [(&mut self.active, other.active), (&mut self.passive, other.passive)]
        {
            if own.len() < others.len() {
                std::mem::swap(own, &mut others);
            }
            for (class, mut members) in others {
                let known = own
                    .entry(class)
                    .or_insert(Members { first: members.first, unmarked: Vec::new() });
                known.first = known.first.min(members.first);
                if known.unmarked.len() < members.unmarked.len() {
                    std::mem::swap(&mut known.unmarked, &mut members.unmarked);
                }
                known.unmarked.append(&mut members.unmarked);
            }
        }
    }
}

/// Where the conflicts of a node's operands lie.
#[derive(Clone, Copy)]
enum Core<'p> {
    Nowhere,
    Within(&'p Expr),
    Here,
}

struct Search<'s, 'p> {
    scope: &'s Scope<'s, 'p>,
    program: &'p Program,
    lists_all: bool,
    classes: IndexSet<Class<'p>>,
    /// Operands first.
    events: Vec<Record<'p>>,
    /// The stores that no sequence point has completed yet.
    pending: Vec<usize>,
    comparisons: usize,
    found: Found<'p>,
}

impl<'p> Search<'_, 'p> {
    fn operands(&mut self, all: Vec<(&'p Expr, Use)>, sequencing: Sequencing) -> (Group, Core<'p>) {
        let (mut group, mut core) = (Group::default(), Core::Nowhere);
        for (position, (operand, used)) in all.into_iter().enumerate() {
            let before = self.pending.len();
            let (mut next, inner) = self.node(operand, used);
            if sequencing == Sequencing::Items
                || (sequencing == Sequencing::Ordered && position == 0)
            {
                self.pending.truncate(before);
            }
            let meets = sequencing != Sequencing::Ordered
                && self.meet(&mut group, &mut next, sequencing == Sequencing::Items);
            core = match (core, inner) {
                _ if meets => Core::Here,
                (_, None) => core,
                (Core::Nowhere, Some(inner)) => Core::Within(inner),
                (Core::Within(_) | Core::Here, Some(_)) => Core::Here,
            };
            group.absorb(next);
        }
        (group, core)
    }

    /// Its events, and the smallest part that holds all its conflicts.
    fn node(&mut self, expr: &'p Expr, used: Use) -> (Group, Option<&'p Expr>) {
        let before = (self.events.len(), self.pending.len());
        let operands = live_operands(self.program, expr, used);
        let (mut group, core) = self.operands(operands, sequencing(expr));
        let races = self.own_event(expr, used, before, &mut group);
        let core = match core {
            _ if races => Some(expr),
            Core::Nowhere => None,
            Core::Within(inner) => Some(inner),
            Core::Here => Some(expr),
        };
        (group, core)
    }

    /// Whether it conflicts with an event of its operands. Not inlined, to keep the recursion's frames small.
    #[inline(never)]
    fn own_event(
        &mut self,
        expr: &'p Expr,
        used: Use,
        before: (usize, usize),
        group: &mut Group,
    ) -> bool {
        let (effects, is_call) = (operators::effects(self.scope, expr, used), is_call(expr));
        if is_call {
            self.pending.truncate(before.1);
            self.found.trusts.extend(&effects.trusts);
            self.found
                .stops
                .extend((effects.ends || effects.fails || effects.hangs).then_some(expr));
        }
        if effects == Effects::default() {
            return false;
        }
        let action = match (is_call, effects.writes()) {
            (true, _) => Action::Call,
            (false, stores) if stores || expr.written_place().is_some() => Action::Write,
            (false, _) if matches!(expr.kind, ExprKind::Read(_)) => Action::Read,
            (false, _) => Action::Compute,
        };
        let (index, is_active) = (self.events.len(), effects.is_active());
        let only = self.lists_all.then_some(index);
        let (class, _) = self.classes.insert_full(Class { effects, is_call, only });
        self.events.push(Record { event: Event { expr, action }, class, conflicts: false });
        let mut own = Group::default();
        let side = if is_active { &mut own.active } else { &mut own.passive };
        side.insert(class, Members { first: index, unmarked: vec![index] });
        group.absorb(own);
        if action == Action::Compute || expr.place().is_none() {
            return false;
        }
        let mut races = false;
        for other in self.unsequenced_with(expr, before) {
            if self.compare(other, index, false) {
                (self.events[other].conflicts, self.events[index].conflicts, races) =
                    (true, true, true);
            }
        }
        self.pending.extend((action == Action::Write).then_some(index));
        races
    }

    /// An access follows the values of its operands, but not their stores. The read of `x += e`
    /// does not wait for `e` at all.
    fn unsequenced_with(&self, access: &Expr, before: (usize, usize)) -> BTreeSet<usize> {
        let mut others = BTreeSet::from_iter(self.pending[before.1..].iter().copied());
        if let ExprKind::CompoundAssign { place, operand, .. } = &access.kind {
            let is_rival = |it: &Record| {
                let Class { effects, is_call, .. } = &self.classes[it.class];
                let is_volatile =
                    place.is_volatile && effects.channels.contains(&Channel::Volatile);
                !is_call && (effects.writes() || is_volatile)
            };
            let earlier = before.0..self.events.len() - 1;
            let mut rivals = earlier.filter(|&it| is_rival(&self.events[it])).peekable();
            if rivals.peek().is_some() {
                let nodes = BTreeSet::from_iter(operand.walk().map(std::ptr::from_ref));
                others.extend(
                    rivals.filter(|&it| {
                        nodes.contains(&std::ptr::from_ref(self.events[it].event.expr))
                    }),
                );
            }
        }
        others
    }

    fn meet(&mut self, left: &mut Group, right: &mut Group, are_items: bool) -> bool {
        self.meet_classes(&mut left.active, &mut right.active, are_items)
            | self.meet_classes(&mut left.active, &mut right.passive, are_items)
            | self.meet_classes(&mut left.passive, &mut right.active, are_items)
    }

    fn meet_classes(
        &mut self,
        left: &mut IndexMap<usize, Members>,
        right: &mut IndexMap<usize, Members>,
        are_items: bool,
    ) -> bool {
        let mut meets = false;
        for other in right.values_mut() {
            for one in left.values_mut() {
                if self.compare(one.first, other.first, are_items) {
                    meets = true;
                    let marked = one.unmarked.drain(..).chain(other.unmarked.drain(..));
                    marked.for_each(|it| self.events[it].conflicts = true);
                    if self.comparisons > MOST_COMPARISONS {
                        break;
                    }
                }
            }
        }
        meets
    }

    fn compare(&mut self, first: usize, second: usize, are_items: bool) -> bool {
        let [one, other] = [first, second].map(|it| &self.classes[self.events[it].class]);
        let are_accesses = !(are_items || one.is_call || other.is_call);
        let (one, other, found) = (&one.effects, &other.effects, &mut self.found);
        self.comparisons =
            self.comparisons.saturating_add(1 + one.accesses.len() * other.accesses.len());
        let reason = match self.comparisons > MOST_COMPARISONS {
            true => Some(Reason::TooMany),
            false => clash::between(self.scope.facts, one, other, are_accesses),
        };
        let Some(reason) = reason else { return false };
        found.may_end |= one.ends || other.ends;
        found.is_visible |= one.is_visible() || other.is_visible();
        if self.lists_all || found.clashes.last().is_none_or(|it| reason > it.reason) {
            let (first, second) = (self.events[first].event, self.events[second].event);
            found.clashes.push(Clash { first, second, reason, are_items });
        }
        true
    }
}
