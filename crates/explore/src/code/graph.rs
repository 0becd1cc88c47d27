//! A full expression as a graph of evaluations, with an edge wherever C sequences two of them.

use std::ops::Range;

use c::{
    BinaryOp, Builtin, CompareOp, Expr, FloatType, FunctionId, IntType, Place, Store, Type,
    UnaryOp, Update, VarId,
};
use source::Span;

use crate::layout::Part;
use crate::memory::{BlockId, Pointer, Shape, Tag, Value};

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
    /// Whether they really depend on each other shows in what they do to memory and streams.
    pub is_watchable: bool,
    /// One of its calls may end the program.
    pub may_end: bool,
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
    /// The innermost [`Op::Begin`] that it is, or lies in.
    pub item: Option<NodeId>,
    /// Its value goes straight to an operation that follows, moves or compares it.
    pub is_examined: bool,
    /// Its value is only stored somewhere.
    pub is_copied: bool,
    /// It is part of adding to an integer object whose value is put to no other use.
    pub counts: bool,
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
    Register(u32),
    Static(BlockId),
    /// A block, this far from the base of the frame.
    Stack(u32),
    Pointer(Operand),
}

/// The bytes that an access touches.
#[derive(Clone, Debug)]
pub struct Location<'a> {
    pub base: Base,
    pub offset: u32,
    pub shape: Shape,
    /// What a block of the heap must hold there, and does after a store.
    pub tag: Tag,
    /// It lies in a `const` member.
    pub is_const: bool,
    /// No invariant can see it.
    pub is_private: bool,
    pub place: &'a Place,
}

impl Location<'_> {
    /// The bits that it takes, counted from its base.
    pub fn bits(&self) -> Range<u64> {
        let start = 8 * u64::from(self.offset);
        if let Shape::Bits(_, field) = self.shape {
            start + u64::from(field.shift)..start + u64::from(field.shift + field.width)
        } else {
            start..start + 8 * u64::from(self.shape.bytes())
        }
    }

    /// What a pointer to it has beside the marks of one to its base.
    pub fn marks(&self) -> u8 {
        let is_row = matches!(self.place.kind, c::PlaceKind::Deref(_));
        (u8::from(self.is_const) * Pointer::READ_ONLY) | (u8::from(is_row) * Pointer::IN_ROW)
    }

    /// None if that depends on a pointer.
    pub fn overlaps(&self, other: &Location) -> Option<bool> {
        let same = self.place.variable()? == other.place.variable()?;
        let (mine, others) = (self.bits(), other.bits());
        Some(same && mine.start < others.end && others.start < mine.end)
    }

    pub fn pointer(&self) -> Option<&Operand> {
        if let Base::Pointer(pointer) = &self.base { Some(pointer) } else { None }
    }
}

/// The size of a type in bytes.
#[derive(Clone, Copy, Debug)]
pub enum Size<'a> {
    Fixed(u32),
    Varying(&'a Type),
}

/// The type of an arithmetic operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Int(IntType),
    Float(FloatType),
}

impl Number {
    pub fn of(ty: &Type) -> Option<Number> {
        ty.as_int().map(Number::Int).or(ty.as_float().map(Number::Float))
    }
}

/// The parts of an object that are not zero at first, with their values.
pub type Parts<'a> = Vec<(Part<'a>, Operand)>;

pub type Arguments<'a> = Vec<(Operand, &'a Type)>;

#[derive(Debug)]
pub struct Call<'a> {
    pub target: Target<'a>,
    pub arguments: Arguments<'a>,
    pub result_used: bool,
}

#[derive(Debug)]
pub enum Target<'a> {
    Function(FunctionId),
    /// A pointer, and its type.
    Through(Operand, &'a Type),
    Builtin(&'a Builtin),
}

/// `x op= e`, `++x` or `x++`. Its [`Op::Commit`] is the next node.
#[derive(Debug)]
pub struct Modify<'a> {
    pub location: Location<'a>,
    pub update: Update,
    pub operand: Operand,
    /// Of what a pointer points to.
    pub stride: Size<'a>,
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
    /// A pointer to a part of what another points to, or to that part's first element.
    Locate {
        location: Location<'a>,
        size: Size<'a>,
    },
    Convert(Number, Operand),
    Cast(Operand),
    IntOfPointer(Operand),
    PointerOfInt(Operand),
    Member(Operand, Part<'a>),
    /// The value that a bit-field takes.
    Truncate(Shape, Operand),
    Unary(UnaryOp, Number, Operand),
    Binary(BinaryOp, Number, Operand, Operand),
    Compare(CompareOp, Operand, Operand),
    ComparePointers(CompareOp, Operand, Operand),
    Offset {
        pointer: Operand,
        by: Operand,
        stride: Size<'a>,
        subtract: bool,
        /// It is the addition inside `a[i]`, which needs an object even if `i` is 0.
        subscript: bool,
    },
    Distance(Operand, Operand, Size<'a>),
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
    Call(Call<'a>),
    /// Gives an unnamed local its value, and yields a pointer to it.
    Initialize(VarId, Parts<'a>),
    /// Sets the lengths of variable arrays.
    Measure(Vec<(VarId, Operand)>),
    /// Starts one item of an initialiser list. No other item of that list starts until its
    /// [`Op::End`] (6.7.9p23). A list is named by its first item.
    Begin {
        list: NodeId,
        /// The item that the list lies in.
        outer: Option<NodeId>,
    },
    End {
        list: NodeId,
    },
    /// An operator on a type that the machine has no values of. A run stops here.
    Unmodelled,
}

/// The pattern of the operations that only make a value out of their operands.
macro_rules! computation {
    () => {
        Op::Locate { .. }
            | Op::Convert(..)
            | Op::Cast(_)
            | Op::IntOfPointer(_)
            | Op::PointerOfInt(_)
            | Op::Member(..)
            | Op::Truncate(..)
            | Op::Unary(..)
            | Op::Binary(..)
            | Op::Compare(..)
            | Op::ComparePointers(..)
            | Op::Offset { .. }
            | Op::Distance(..)
            | Op::Pick { .. }
            | Op::Join(_)
            | Op::End { .. }
            | Op::Unmodelled
    };
}
pub(crate) use computation;

/// The pattern of the operations that change their own frame, where no other node can see it.
macro_rules! bookkeeping {
    () => {
        Op::Test { .. } | Op::Begin { .. } | Op::Initialize(..) | Op::Measure(_)
    };
}
pub(crate) use bookkeeping;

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
            Op::Member(only, _) | Op::Truncate(_, only) | Op::Test { test: only, .. } => vec![only],
            Op::IntOfPointer(only) | Op::PointerOfInt(only) => vec![only],
            Op::Binary(_, _, left, right)
            | Op::Compare(_, left, right)
            | Op::ComparePointers(_, left, right)
            | Op::Offset { pointer: left, by: right, .. }
            | Op::Distance(left, right, _)
            | Op::Pick { then: left, otherwise: right, .. } => vec![left, right],
            Op::Call(Call { target, arguments, .. }) => {
                let pointer = if let Target::Through(it, _) = target { Some(it) } else { None };
                pointer.into_iter().chain(arguments.iter().map(|(it, _)| it)).collect()
            }
            Op::Initialize(_, parts) => parts.iter().map(|(_, value)| value).collect(),
            Op::Measure(lengths) => lengths.iter().map(|(_, length)| length).collect(),
            Op::Commit | Op::Begin { .. } | Op::End { .. } | Op::Unmodelled => Vec::new(),
        }
    }

    pub fn is_call(&self) -> bool {
        matches!(self, Op::Call(_))
    }

    pub fn builtin(&self) -> Option<&Builtin> {
        let Op::Call(Call { target: Target::Builtin(builtin), .. }) = self else { return None };
        Some(builtin)
    }

    pub fn writes(&self) -> bool {
        match self {
            Op::Store(..) | Op::Commit => true,
            Op::Load(_) | Op::Modify(_) | Op::Call(_) => false,
            bookkeeping!() | computation!() => false,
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
            Op::Load(_) | Op::Store(..) | Op::Call(_) => None,
            bookkeeping!() | computation!() => None,
        }
    }

    /// What a node reads or writes.
    pub fn location(&self, id: NodeId) -> Option<&Location<'a>> {
        match &self[id].op {
            Op::Load(location) | Op::Store(location, ..) => Some(location),
            Op::Modify(_) | Op::Commit => self.modify(id).map(|modify| &modify.location),
            Op::Call(_) | bookkeeping!() | computation!() => None,
        }
    }

    pub fn is_volatile(&self, id: NodeId) -> bool {
        self.location(id).is_some_and(|location| location.place.is_volatile)
    }

    /// The items that a node lies in, the innermost first, each with its list.
    pub fn items_around(&self, id: NodeId) -> impl Iterator<Item = (NodeId, NodeId)> {
        let mut next = self[id].item;
        std::iter::from_fn(move || {
            let item = next?;
            let Op::Begin { list, outer } = self[item].op else { return None };
            next = outer;
            Some((item, list))
        })
    }

    /// They lie in different items of one list, so one ends before the other begins.
    pub fn are_apart(&self, one: NodeId, other: NodeId) -> bool {
        self.items_around(one).any(|(mine, list)| {
            self.items_around(other).any(|(item, same)| same == list && item != mine)
        })
    }

    /// Fills in what follows from the users of each node.
    pub fn note_uses(&mut self) {
        for id in self.ids().rev() {
            let users = || self[id].users.iter().map(|&user| (user, self.nodes.get(user as usize)));
            let is_examined = users().any(|(user, node)| {
                let Some(node) = node else { return false };
                self.location(user).and_then(|location| location.pointer()?.node()) == Some(id)
                    || node.op.builtin().is_some()
                    || (matches!(node.op, Op::Cast(_)) && node.is_examined)
                    || matches!(
                        node.op,
                        Op::Locate { .. }
                            | Op::Offset { .. }
                            | Op::Distance(..)
                            | Op::ComparePointers(..)
                    )
            });
            let is_copied = !matches!(self[id].op, Op::Modify(_) | Op::Commit)
                && users().all(|(_, node)| {
                    node.is_some_and(|it| {
                        matches!(it.op, Op::Store(..))
                            || (matches!(it.op, Op::Join(_)) && it.is_copied)
                    })
                });
            let node = &mut self.nodes[id as usize];
            (node.is_examined, node.is_copied) = (is_examined, is_copied);
        }
    }
}
