//! What each pointer may point into, anywhere in any run: Andersen's analysis, on whole objects.

mod flows;
mod graph;
pub mod roles;
mod statics;

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use c::{Expr, FunctionId, Program, VarId};

use flows::Flows;
use graph::{Graph, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Location {
    /// Any object that a unit starts with, or that has escaped to code that we do not follow.
    Outside,
    Variable(VarId),
    /// All the blocks from one call in the text.
    Block(u32),
    /// An index into [`Program::pointed_to`].
    Function(usize),
    /// As `stdio.h` numbers them.
    Stream(i128),
    File,
    Errno,
    /// What functions such as `localtime` give a pointer to.
    Buffer,
}

pub type Locations = Rc<BTreeSet<Location>>;

pub struct Targets {
    graph: Graph,
    of_expressions: HashMap<*const Expr, Node>,
    /// Heap and unions that may be used as more than one type.
    retyped: Node,
    /// The work was cut short, so any pointer may lead anywhere.
    is_unsolved: bool,
    /// What statics and the outside lead to.
    rooted: BTreeSet<Location>,
    /// A pointer may lead to a function that is not in the text.
    pub has_foreign_code: bool,
}

impl Targets {
    /// `open_units` start from any values.
    pub fn new(program: &Program, open_units: &[FunctionId]) -> Targets {
        let Flows { mut graph, of_expressions, retyped, has_foreign_code, .. } =
            Flows::of(program, open_units);
        let is_unsolved = !graph.solve();
        let roots = program.statics().map(Location::Variable);
        let roots = roots.chain(graph.targets(Graph::ESCAPED).iter().copied()).collect();
        let rooted = graph.reachable(roots, &BTreeSet::new());
        Targets { graph, of_expressions, retyped, is_unsolved, rooted, has_foreign_code }
    }

    fn at(&self, node: Option<Node>) -> Locations {
        match node {
            _ if self.is_unsolved => self.graph.targets(Graph::OUTSIDE).clone(),
            Some(node) => self.graph.targets(node).clone(),
            None => Locations::default(),
        }
    }

    pub fn of(&self, pointer: &Expr) -> Locations {
        self.at(self.of_expressions.get(&std::ptr::from_ref(pointer)).copied())
    }

    pub fn of_variable(&self, pointer: VarId) -> Locations {
        self.at(self.graph.known_contents(Location::Variable(pointer)))
    }

    pub fn has_escaped(&self, location: Location) -> bool {
        self.is_unsolved
            || location == Location::Outside
            || self.graph.targets(Graph::ESCAPED).contains(&location)
    }

    pub fn holds(&self, set: &Locations, location: Location) -> bool {
        set.contains(&location) || (set.contains(&Location::Outside) && self.has_escaped(location))
    }

    pub fn may_be_retyped(&self, location: Location) -> bool {
        let retyped = self.at(Some(self.retyped));
        self.holds(&retyped, location)
            || (location == Location::Outside && retyped.iter().any(|&it| self.has_escaped(it)))
    }

    /// Tells which locations may have objects that are older than a call and that it can reach.
    pub fn older_than_call(&self, parameters: &[VarId]) -> impl Fn(Location) -> bool {
        let given = parameters.iter().flat_map(|&it| Rc::unwrap_or_clone(self.of_variable(it)));
        let given = self.graph.reachable(given.collect(), &self.rooted);
        move |it| {
            let is_made = matches!(it, Location::Block(_) | Location::Variable(_));
            self.is_unsolved || !is_made || given.contains(&it) || self.rooted.contains(&it)
        }
    }
}
