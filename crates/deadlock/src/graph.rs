//! The waits that may never end.
//!
//! A wait for a task is held up by the task's own waits, and by any wait that blocks the task's cog.
//! So in a deadlock, either some wait is for a condition or a future of unknown origin, or waits
//! form a circle. Two facts rule out most circles:
//!
//! - A task holds only the futures of its own calls, and those that its caller held before calling
//!   it. All of them precede it in a post-order walk of the tree of calls. So a circle must pass
//!   through a blocked cog.
//! - A fresh cog is younger than its maker. So a circle either stays in one cog, where a `get` then
//!   waits for its own cog, or has a wait for a task that may be in any cog.

use std::collections::VecDeque;

use abs::program::{ClassId, Program, UnitKind};
use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow::Cog;
use crate::waits::{Goal, Mode, Wait};

/// Longer chains help no reader, and listing one for each unit would be quadratic.
const LONGEST_CHAIN: usize = 24;

/// Classes, and the main block, in groups that `new local` may put in one cog.
pub struct Cogs<'p> {
    program: &'p Program,
    groups: UnionFind<usize>,
}

impl<'p> Cogs<'p> {
    pub fn new(program: &'p Program, local_creations: &[(UnitKind, ClassId)]) -> Cogs<'p> {
        let mut cogs = Cogs { program, groups: UnionFind::new(program.classes.len() + 1) };
        for &(creator, class) in local_creations {
            cogs.groups.union(cogs.group(creator), class.index());
        }
        cogs
    }

    fn group(&self, unit: UnitKind) -> usize {
        self.groups.find(match unit {
            UnitKind::Method(method) => self.program[method].class.index(),
            UnitKind::Init(class) => class.index(),
            UnitKind::Function(_) | UnitKind::Main => self.program.classes.len(),
        })
    }
}

/// Why a wait may never end, all by itself or as part of a circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Condition,
    UnknownFuture,
    Untraced,
    OwnCog,
    InitGivesWay,
    Circle,
}

#[derive(Clone, Copy)]
pub struct Step {
    /// An index into the list of waits.
    pub wait: usize,
    /// The wait that holds this one up by blocking the cog of its target, if that is how.
    pub blocked_by: Option<usize>,
}

pub struct Stuck {
    pub unit: UnitKind,
    pub cause: Cause,
    pub chain: Vec<Step>,
    pub back_to: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Wait(usize),
    /// Leads to each of its waits.
    Unit(UnitKind),
    /// Leads to each wait that keeps other processes out of a cog of this group.
    Cog(usize),
}

/// An edge leads to what may hold its source up. The `n`th wait is the `n`th node.
type Graph = DiGraph<Node, ()>;

fn build(waits: &[Wait], cogs: &Cogs) -> Graph {
    let mut graph = Graph::new();
    let mut indices: FxHashMap<_, _> =
        (0..waits.len()).map(Node::Wait).map(|node| (node, graph.add_node(node))).collect();
    let mut link = |from: Node, to: Node| {
        let [from, to] =
            [from, to].map(|node| *indices.entry(node).or_insert_with(|| graph.add_node(node)));
        graph.add_edge(from, to, ());
    };
    for (index, wait) in waits.iter().enumerate() {
        // No method starts before the init block has ended.
        if wait.mode.blocks() || matches!(wait.waiter, UnitKind::Init(_)) {
            link(Node::Cog(cogs.group(wait.waiter)), Node::Wait(index));
        }
        // Later edges are followed first, and a unit makes a plainer story than a cog.
        link(Node::Unit(wait.waiter), Node::Wait(index));
        if let Goal::Unit(target, _) = wait.goal {
            link(Node::Wait(index), Node::Unit(target));
            if !matches!(wait.mode, Mode::Enter | Mode::Create) {
                link(Node::Wait(index), Node::Cog(cogs.group(target)));
            }
        }
    }
    graph
}

/// Why one wait may never end, whatever the others do.
fn own_cause(wait: &Wait, waiters: &FxHashSet<UnitKind>, cogs: &Cogs) -> Option<Cause> {
    match wait.goal {
        Goal::Condition => Some(Cause::Condition),
        Goal::UnknownFuture => Some(Cause::UnknownFuture),
        Goal::Untraced => Some(Cause::Untraced),
        Goal::Unit(_, Cog::Same) if wait.mode == Mode::Get => Some(Cause::OwnCog),
        Goal::Unit(target @ UnitKind::Method(_), cog) => {
            let may_enter = cog != Cog::Fresh && cogs.group(target) == cogs.group(wait.waiter);
            let in_init = matches!(wait.waiter, UnitKind::Init(_));
            (in_init && may_enter && waiters.contains(&target)).then_some(Cause::InitGivesWay)
        }
        Goal::Unit(..) => None,
    }
}

/// A shortest closed walk from `start` that passes a blocked cog and stays among `members`.
fn circle(graph: &Graph, members: &[NodeIndex], start: NodeIndex) -> Option<Vec<NodeIndex>> {
    let members: FxHashSet<_> = members.iter().collect();
    let mut came_from = FxHashMap::default();
    let mut queue = VecDeque::from([(start, false)]);
    while let Some(at @ (node, past_cog)) = queue.pop_front() {
        if at == (start, true) {
            let back = std::iter::successors(came_from.get(&at), |earlier| came_from.get(*earlier));
            let mut walk: Vec<_> = back.map(|&(node, _)| node).collect();
            walk.reverse();
            return Some(walk);
        }
        for next in graph.neighbors(node).filter(|next| members.contains(next)) {
            let next = (next, past_cog || matches!(graph[next], Node::Cog(_)));
            if next != (start, false) && !came_from.contains_key(&next) {
                came_from.insert(next, at);
                queue.push_back(next);
            }
        }
    }
    None
}

/// How to get from a node to a cause.
#[derive(Clone, Copy)]
enum Lead {
    Via(NodeIndex),
    Itself(Cause),
    /// It is at this position of this circle.
    Round(usize, usize),
}

struct Search {
    graph: Graph,
    leads: Vec<Option<Lead>>,
    /// Each alternates a wait with a unit or a cog, and starts with a wait.
    circles: Vec<Vec<NodeIndex>>,
}

impl Search {
    fn find_circles(&mut self, waits: &[Wait]) {
        for members in petgraph::algo::kosaraju_scc(&self.graph) {
            let goes_anywhere = |node: &&NodeIndex| {
                waits
                    .get(node.index())
                    .is_some_and(|wait| matches!(wait.goal, Goal::Unit(_, Cog::Any)))
            };
            let start = members.iter().filter(goes_anywhere).min();
            let Some(walk) = start.and_then(|&start| circle(&self.graph, &members, start)) else {
                continue;
            };
            for (position, node) in walk.iter().enumerate().step_by(2) {
                self.leads[node.index()].get_or_insert(Lead::Round(self.circles.len(), position));
            }
            self.circles.push(walk);
        }
    }

    /// Gives a lead to all that a node with a lead may hold up, and says what each leads to.
    fn spread(&mut self) -> Vec<Option<Cause>> {
        let cause = |lead: &Option<Lead>| match (*lead)? {
            Lead::Itself(cause) => Some(cause),
            _ => Some(Cause::Circle),
        };
        let mut causes: Vec<_> = self.leads.iter().map(cause).collect();
        let mut queue: VecDeque<_> =
            self.graph.node_indices().filter(|node| causes[node.index()].is_some()).collect();
        while let Some(node) = queue.pop_front() {
            for held in self.graph.neighbors_directed(node, Incoming) {
                if causes[held.index()].is_none() {
                    causes[held.index()] = causes[node.index()];
                    self.leads[held.index()] = Some(Lead::Via(node));
                    queue.push_back(held);
                }
            }
        }
        causes
    }

    fn via(&self, node: NodeIndex) -> Option<NodeIndex> {
        match self.leads[node.index()]? {
            Lead::Via(next) => Some(next),
            _ => None,
        }
    }

    fn step(&self, wait: NodeIndex, through: NodeIndex, next: NodeIndex) -> Step {
        let blocked_by = matches!(self.graph[through], Node::Cog(_)).then_some(next.index());
        Step { wait: wait.index(), blocked_by }
    }

    /// The waits from one to its cause, and where they close in a circle.
    fn chain(&self, mut wait: NodeIndex) -> (Vec<Step>, Option<usize>) {
        let mut chain = Vec::new();
        while let Some((through, next)) =
            self.via(wait).and_then(|through| Some((through, self.via(through)?)))
        {
            if chain.len() == LONGEST_CHAIN {
                return (chain, None);
            }
            chain.push(self.step(wait, through, next));
            wait = next;
        }
        let entry = chain.len();
        match self.leads[wait.index()] {
            Some(Lead::Round(circle, start)) => {
                let walk = &self.circles[circle];
                let at = |offset: usize| walk[(start + offset) % walk.len()];
                let offsets = (0..walk.len()).step_by(2).take(LONGEST_CHAIN);
                chain.extend(
                    offsets.map(|offset| self.step(at(offset), at(offset + 1), at(offset + 2))),
                );
                (chain, (walk.len() <= 2 * LONGEST_CHAIN).then_some(entry))
            }
            lead => {
                let blocks_itself = matches!(lead, Some(Lead::Itself(Cause::OwnCog)));
                chain.push(Step {
                    wait: wait.index(),
                    blocked_by: blocks_itself.then_some(wait.index()),
                });
                (chain, blocks_itself.then_some(entry))
            }
        }
    }
}

/// The units with a wait that may never end, in the order of their first waits.
pub fn stuck(waits: &[Wait], cogs: &Cogs) -> Vec<Stuck> {
    let graph = build(waits, cogs);
    let waiters = waits.iter().map(|wait| wait.waiter).collect();
    let mut leads: Vec<_> =
        waits.iter().map(|wait| own_cause(wait, &waiters, cogs).map(Lead::Itself)).collect();
    leads.resize(graph.node_count(), None);
    let mut search = Search { graph, leads, circles: Vec::new() };
    search.find_circles(waits);
    let causes = search.spread();
    let mut stuck = Vec::new();
    for node in search.graph.node_indices() {
        if let (Node::Unit(unit), Some(cause), Some(wait)) =
            (search.graph[node], causes[node.index()], search.via(node))
        {
            let (chain, back_to) = search.chain(wait);
            stuck.push(Stuck { unit, cause, chain, back_to });
        }
    }
    stuck.sort_by_key(|each| each.chain[0].wait);
    stuck
}
