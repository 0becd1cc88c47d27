//! Inclusions between sets of locations, and their least solution.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::{Location, Locations};

/// The solution takes cubic time at worst.
const MOST_STEPS: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node(usize);

#[derive(Default)]
struct Set {
    targets: Locations,
    copies: Vec<Node>,
    loads: Vec<Node>,
    stores: Vec<Node>,
}

#[derive(Default)]
pub struct Graph {
    sets: Vec<Set>,
    contents: HashMap<Location, Node>,
    constants: HashSet<Location>,
    edges: HashSet<(Node, Node)>,
    pending: Vec<(Node, Location)>,
    steps: usize,
}

impl Graph {
    /// Holds [`Location::Outside`] alone.
    pub const OUTSIDE: Node = Node(0);
    /// All that [`Location::Outside`] stands for.
    pub const ESCAPED: Node = Node(1);

    pub fn new() -> Graph {
        let mut graph = Graph::default();
        graph.sets.resize_with(2, Set::default);
        graph.add(Graph::OUTSIDE, Location::Outside);
        graph.expose_contents(Graph::ESCAPED);
        graph
    }

    pub fn node(&mut self) -> Node {
        self.sets.push(Set::default());
        Node(self.sets.len() - 1)
    }

    pub fn pointer_to(&mut self, location: Location) -> Node {
        let node = self.node();
        self.add(node, location);
        node
    }

    /// The pointers that are stored in a location.
    pub fn contents(&mut self, location: Location) -> Node {
        self.known_contents(location).unwrap_or_else(|| {
            let node = self.node();
            self.contents.insert(location, node);
            node
        })
    }

    pub fn known_contents(&self, location: Location) -> Option<Node> {
        self.contents.get(&location).copied()
    }

    /// No store through a pointer changes it.
    pub fn make_constant(&mut self, location: Location) {
        self.constants.insert(location);
    }

    pub fn targets(&self, node: Node) -> &Locations {
        &self.sets[node.0].targets
    }

    pub fn add(&mut self, node: Node, location: Location) {
        self.steps += 1;
        if Rc::make_mut(&mut self.sets[node.0].targets).insert(location) {
            self.pending.push((node, location));
        }
    }

    pub fn copy(&mut self, from: Node, to: Node) {
        self.steps += 1;
        if from != to && self.edges.insert((from, to)) {
            self.sets[from.0].copies.push(to);
            self.targets(from).clone().iter().for_each(|&location| self.add(to, location));
        }
    }

    pub fn load(&mut self, pointer: Node) -> Node {
        let value = self.node();
        self.sets[pointer.0].loads.push(value);
        value
    }

    pub fn store(&mut self, value: Node, pointer: Node) {
        self.sets[pointer.0].stores.push(value);
    }

    /// The pointers that are stored behind this one are read and written in ways that we do not follow.
    pub fn expose_contents(&mut self, pointer: Node) {
        self.sets[pointer.0].loads.push(Graph::ESCAPED);
        self.store(Graph::OUTSIDE, pointer);
    }

    /// False if it gives up.
    pub fn solve(&mut self) -> bool {
        while let Some((node, location)) = self.pending.pop() {
            if self.steps > MOST_STEPS {
                return false;
            }
            let Set { copies, loads, stores, .. } = &self.sets[node.0];
            let (copies, loads, stores) = (copies.clone(), loads.clone(), stores.clone());
            copies.into_iter().for_each(|to| self.add(to, location));
            let (read, written) = if location == Location::Outside {
                (Graph::OUTSIDE, Graph::ESCAPED)
            } else {
                (self.contents(location), self.contents(location))
            };
            loads.into_iter().for_each(|value| self.copy(read, value));
            if !self.constants.contains(&location) {
                stores.into_iter().for_each(|value| self.copy(value, written));
            }
        }
        true
    }

    /// The roots and all that they lead to, but for what is `known`.
    pub fn reachable(
        &self,
        mut roots: Vec<Location>,
        known: &BTreeSet<Location>,
    ) -> BTreeSet<Location> {
        let mut reached = BTreeSet::new();
        while let Some(location) = roots.pop() {
            if !known.contains(&location) && reached.insert(location) {
                let contents = self.known_contents(location);
                roots.extend(contents.into_iter().flat_map(|it| self.targets(it).iter()));
            }
        }
        reached
    }
}
