//! A full expression as a graph of evaluations, with an edge wherever C sequences two of them.

use std::ops::Range;

use c::{
    BinaryOp, Builtin, CompareOp, Expr, FunctionId, IntType, Place, Store, Type, UnaryOp, Update,
};
use source::Span;

use crate::value::{Pointer, Value};

/// An index into [`Graph::nodes`].
pub type NodeId = u32;

#[derive(Debug, Default)]
pub struct Graph<'a> {
    /// From left to right, each after all that it needs.
    pub nodes: Vec<Node<'a>>,
    /// The silent nodes that need nothing.
    pub silent_starts: Vec<NodeId>,
    /// Some node has [`Node::dependents`].
    pub has_dependence: bool,
    /// There are too many nodes to work out which of them conflict.
    pub too_large: bool,
}

#[derive(Debug)]
pub struct Node<'a> {
    pub op: Op<'a>,
    /// What it evaluates, or is a step of.
    pub expr: &'a Expr,
    /// Of its value, or of what it stores.
    pub ty: &'a Type,
    pub span: Span,
    /// What is sequenced directly before it.
    pub needs: Vec<NodeId>,
    /// No order can tell when it runs, so it runs as soon as it can and is no step of its own,
    /// unless it fails.
    pub silent: bool,
    /// The silent nodes that need it.
    pub wakes: Vec<NodeId>,
    /// Its value matters until all of these have run. One past the last node means the statement.
    pub users: Vec<NodeId>,
    /// The accesses that make the run undefined if they touch the same cell (6.5p2).
    pub races: Vec<NodeId>,
    /// The nodes that may run before or after it, with different effects.
    pub dependents: Vec<NodeId>,
    /// The [`Op::Begin`] of the initialiser that it is in.
    pub item: Option<NodeId>,
}

#[derive(Clone, Debug)]
pub enum Operand {
    Constant(Value),
    /// A pointer to a local, as it would be in a frame whose base is zero.
    Local(Pointer),
    Node(NodeId),
}

impl Operand {
    pub const NOTHING: Operand = Operand::Constant(Value::Unset);

    pub fn constant(&self) -> Option<i128> {
        if let Operand::Constant(value) = self { value.as_int() } else { None }
    }

    pub fn node(&self) -> Option<NodeId> {
        if let Operand::Node(id) = self { Some(*id) } else { None }
    }
}

#[derive(Clone, Debug)]
pub enum Base {
    Register,
    Static,
    Stack,
    Pointer(Operand),
}

/// The cells that an access touches.
#[derive(Clone, Debug)]
pub struct Location<'a> {
    pub base: Base,
    pub offset: u32,
    pub cells: u32,
    pub place: &'a Place,
}

impl Location<'_> {
    /// None if that depends on a pointer.
    pub fn overlaps(&self, other: &Location) -> Option<bool> {
        let starts_before =
            |one: &Location, other: &Location| one.offset < other.offset + other.cells;
        let same = self.place.variable()? == other.place.variable()?;
        Some(same && starts_before(self, other) && starts_before(other, self))
    }

    pub fn pointer(&self) -> Option<&Operand> {
        if let Base::Pointer(pointer) = &self.base { Some(pointer) } else { None }
    }
}

/// `x op= e`, `++x` or `x++`. Its [`Op::Commit`] is the next node.
#[derive(Debug)]
pub struct Modify<'a> {
    pub location: Location<'a>,
    pub update: Update,
    pub operand: Operand,
    pub postfix: bool,
    /// What is sequenced before the read. The operand is not (6.5.16p3).
    pub read_needs: Vec<NodeId>,
    /// The store is a step of its own. Only a strong invariant can tell.
    pub split: bool,
}

#[derive(Debug)]
pub enum Op<'a> {
    Load(Location<'a>),
    Store(Location<'a>, Operand, Store),
    Modify(Box<Modify<'a>>),
    /// The store of the [`Op::Modify`] before it. No call runs between the two.
    Commit,
    /// A pointer to a part of what another points to or, if `decay`, to that part's first element.
    Locate {
        location: Location<'a>,
        decay: bool,
    },
    Convert(IntType, Operand),
    Cast(Operand),
    Member {
        record: Operand,
        offset: u32,
        cells: u32,
    },
    Unary(UnaryOp, IntType, Operand),
    Binary(BinaryOp, IntType, Operand, Operand),
    Compare(CompareOp, Operand, Operand),
    ComparePointers(CompareOp, Operand, Operand),
    Offset {
        pointer: Operand,
        by: Operand,
        subtract: bool,
        /// It is the addition inside `a[i]`, which needs an object even if `i` is 0.
        subscript: bool,
    },
    Distance(Operand, Operand),
    /// Decides `&&`, `||` or `?:`, and skips the nodes of the side not taken.
    Test {
        test: Operand,
        then: Range<NodeId>,
        otherwise: Range<NodeId>,
    },
    /// The value of the side that a [`Op::Test`] took; as 0 or 1 if `truth`.
    Pick {
        test: NodeId,
        then: Operand,
        otherwise: Operand,
        truth: bool,
    },
    /// Yields its operand once all that it needs has run.
    Join(Operand),
    Call {
        function: FunctionId,
        arguments: Vec<Operand>,
        result_used: bool,
    },
    Builtin(&'a Builtin, Vec<Operand>),
    /// Starts one item of an initialiser list. No other starts until its [`Op::End`] (6.7.9p23).
    Begin,
    End,
    /// An operator on a type that the machine has no values of. A run stops here.
    Unmodelled,
}

/// The pattern of the operations that only make a value out of their operands.
macro_rules! computation {
    () => {
        Op::Locate { .. }
            | Op::Convert(..)
            | Op::Cast(_)
            | Op::Member { .. }
            | Op::Unary(..)
            | Op::Binary(..)
            | Op::Compare(..)
            | Op::ComparePointers(..)
            | Op::Offset { .. }
            | Op::Distance(..)
            | Op::Pick { .. }
            | Op::Join(_)
            | Op::End
            | Op::Unmodelled
    };
}
pub(crate) use computation;

impl Op<'_> {
    pub fn operands(&self) -> Vec<&Operand> {
        match self {
            Op::Load(location) | Op::Locate { location, .. } => Vec::from_iter(location.pointer()),
            Op::Store(location, value, _) => {
                location.pointer().into_iter().chain([value]).collect()
            }
            Op::Modify(modify) => {
                modify.location.pointer().into_iter().chain([&modify.operand]).collect()
            }
            Op::Convert(_, only) | Op::Cast(only) | Op::Unary(_, _, only) | Op::Join(only) => {
                vec![only]
            }
            Op::Member { record: only, .. } | Op::Test { test: only, .. } => vec![only],
            Op::Binary(_, _, left, right)
            | Op::Compare(_, left, right)
            | Op::ComparePointers(_, left, right)
            | Op::Offset { pointer: left, by: right, .. }
            | Op::Distance(left, right)
            | Op::Pick { then: left, otherwise: right, .. } => vec![left, right],
            Op::Call { arguments, .. } | Op::Builtin(_, arguments) => arguments.iter().collect(),
            Op::Commit | Op::Begin | Op::End | Op::Unmodelled => Vec::new(),
        }
    }

    pub fn is_call(&self) -> bool {
        match self {
            Op::Call { .. } | Op::Builtin(..) => true,
            Op::Load(_) | Op::Store(..) | Op::Modify(_) | Op::Commit => false,
            Op::Test { .. } | Op::Begin | computation!() => false,
        }
    }

    pub fn writes(&self) -> bool {
        match self {
            Op::Store(..) | Op::Commit => true,
            Op::Load(_) | Op::Modify(_) | Op::Call { .. } | Op::Builtin(..) => false,
            Op::Test { .. } | Op::Begin | computation!() => false,
        }
    }
}

impl<'a> std::ops::Index<NodeId> for Graph<'a> {
    type Output = Node<'a>;

    fn index(&self, id: NodeId) -> &Node<'a> {
        &self.nodes[id as usize]
    }
}

impl<'a> Graph<'a> {
    pub fn ids(&self) -> Range<NodeId> {
        0..self.nodes.len() as NodeId
    }

    /// The update that a node is the read or the store of.
    pub fn modify(&self, id: NodeId) -> Option<&Modify<'a>> {
        match &self[id].op {
            Op::Modify(modify) => Some(modify),
            Op::Commit => self.modify(id - 1),
            Op::Load(_) | Op::Store(..) | Op::Call { .. } | Op::Builtin(..) => None,
            Op::Test { .. } | Op::Begin | computation!() => None,
        }
    }

    /// What a node reads or writes.
    pub fn location(&self, id: NodeId) -> Option<&Location<'a>> {
        match &self[id].op {
            Op::Load(location) | Op::Store(location, ..) => Some(location),
            Op::Modify(_) | Op::Commit => self.modify(id).map(|modify| &modify.location),
            Op::Call { .. } | Op::Builtin(..) | Op::Test { .. } | Op::Begin | computation!() => {
                None
            }
        }
    }

    /// The value of this node goes straight to an operation that follows, moves or compares it.
    pub fn is_examined(&self, id: NodeId) -> bool {
        let mut users =
            self[id].users.iter().filter_map(|&user| Some((user, self.nodes.get(user as usize)?)));
        users.any(|(user, node)| {
            self.location(user).and_then(|location| location.pointer()?.node()) == Some(id)
                || matches!(
                    node.op,
                    Op::Locate { .. }
                        | Op::Offset { .. }
                        | Op::Distance(..)
                        | Op::ComparePointers(..)
                        | Op::Builtin(..)
                )
        })
    }
}
