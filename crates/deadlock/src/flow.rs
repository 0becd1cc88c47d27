//! Where references and unresolved futures may come from.

use std::collections::BTreeSet;

use abs::program::{ClassId, MethodId};
use source::limits;

/// The cog of an object or a task, as seen from the cog that holds the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cog {
    Same,
    /// Made by `new` in this cog, so younger than it.
    Fresh,
    /// Any cog, this one too.
    Any,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Object(ClassId, Cog),
    Task(MethodId, Cog),
    Unknown,
}

/// A set of origins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(usize);

impl Value {
    /// `null`, or a future that is known to be resolved.
    pub const NOTHING: Value = Value(0);
    pub const UNKNOWN: Value = Value(1);
}

/// Work that grows only as the program does is not counted against the limit.
const FACTS_PER_VALUE: usize = 8;

/// The analysis has passed [`limits::DEADLOCK_FACTS`].
pub struct TooLarge;

#[derive(Default)]
struct Node {
    origins: BTreeSet<Origin>,
    /// The values that include this one, and whether another cog may hold them.
    into: Vec<(Value, bool)>,
}

pub struct Flow {
    nodes: Vec<Node>,
    pending: Vec<(Value, Origin)>,
    facts: usize,
}

impl Flow {
    pub fn new() -> Flow {
        let nodes = vec![Node::default(), Node::default()];
        Flow { nodes, pending: vec![(Value::UNKNOWN, Origin::Unknown)], facts: 0 }
    }

    pub fn empty(&mut self) -> Value {
        self.nodes.push(Node::default());
        Value(self.nodes.len() - 1)
    }

    pub fn single(&mut self, origin: Origin) -> Value {
        let value = self.empty();
        self.add(value, origin);
        value
    }

    pub fn union(&mut self, first: Value, second: Value) -> Value {
        if first == second || second == Value::NOTHING {
            return first;
        }
        let both = self.empty();
        self.include(both, first);
        self.include(both, second);
        both
    }

    pub fn add(&mut self, value: Value, origin: Origin) {
        self.pending.push((value, origin));
    }

    pub fn include(&mut self, whole: Value, part: Value) {
        self.pass(whole, part, Cog::Same);
    }

    /// Makes `part` part of `whole`, which is held in the cog `holder`.
    pub fn pass(&mut self, whole: Value, part: Value, holder: Cog) {
        let abroad = holder != Cog::Same;
        let node = &mut self.nodes[part.0];
        node.into.push((whole, abroad));
        self.pending.extend(node.origins.iter().map(|&origin| (whole, seen(origin, abroad))));
    }

    /// Counts one step of work against the limit.
    pub fn spend(&mut self) -> Result<(), TooLarge> {
        self.facts += 1;
        let allowed = limits::DEADLOCK_FACTS + FACTS_PER_VALUE * self.nodes.len();
        if self.facts + self.pending.len() > allowed { Err(TooLarge) } else { Ok(()) }
    }

    /// Brings [`Flow::origins`] up to date.
    pub fn solve(&mut self) -> Result<(), TooLarge> {
        while let Some((value, origin)) = self.pending.pop() {
            self.spend()?;
            let node = &mut self.nodes[value.0];
            if node.origins.insert(origin) {
                self.pending
                    .extend(node.into.iter().map(|&(whole, abroad)| (whole, seen(origin, abroad))));
            }
        }
        Ok(())
    }

    pub fn origins(&self, value: Value) -> Vec<Origin> {
        self.nodes[value.0].origins.iter().copied().collect()
    }
}

fn seen(origin: Origin, abroad: bool) -> Origin {
    match origin {
        Origin::Task(method, _) if abroad => Origin::Task(method, Cog::Any),
        Origin::Object(class, _) if abroad => Origin::Object(class, Cog::Any),
        _ => origin,
    }
}
