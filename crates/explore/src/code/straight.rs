//! Straight code for an instruction that calls nothing, and whose order cannot matter.
//!
//! It works on plain numbers and pointers, and knows no undefined behaviour: at the first doubt it
//! gives up, and the graph is run instead. So only its last operation may write to memory.

use std::ops::Range;

use c::{BinaryOp, CompareOp, IntType, UnaryOp, Update};

use super::{
    Action, Base, Graph, Instruction, Location, Modify, NodeId, Number, Op, Operand, Routine, Size,
};
use crate::layout::{Home, Layout};
use crate::memory::{Shape, Tag};
use crate::value::{Pointer, Value};

/// Each node has the temporary of its own number.
pub const TEMPORARIES: usize = 256;

#[derive(Debug)]
pub struct Straight {
    pub moves: Vec<Plain>,
    /// The steps that the graph would take if it skipped nothing, its action not counted.
    pub steps: u32,
    /// What a branch or a `switch` goes by.
    pub test: Word,
    /// Nothing can go wrong after its last move.
    pub ends_with_move: bool,
    /// Going on to the next instruction leaves a block that has locals, and so does jumping.
    pub leaves: [bool; 2],
}

/// A number as 64 bits: those of an `f64`, or an integer in two's complement.
#[derive(Clone, Copy, Debug)]
pub enum Word {
    Constant(i64),
    Temporary(u8),
    Register(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Address {
    Null,
    Constant(Pointer),
    Local(Pointer),
    Temporary(u8),
    Register(u32),
}

#[derive(Clone, Copy, Debug)]
pub enum Scalar {
    Word(Word, Number),
    Address(Address),
}

#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub through: Address,
    pub offset: u32,
    pub end: u32,
    pub shape: Shape,
    pub tag: Tag,
    /// See [`super::Node::counts`].
    pub counts: bool,
}

/// The first field of most is the temporary that gets the result.
#[derive(Debug)]
pub enum Plain {
    Copy(u8, Scalar),
    Load(u8, Access),
    Store(Access, Scalar),
    Set(u32, Scalar),
    Unset(u32),
    Convert(u8, Word, Number, Number),
    Unary(u8, UnaryOp, Number, Word),
    Binary(u8, BinaryOp, Number, Word, Word),
    Compare(u8, CompareOp, Number, Word, Word),
    ComparePointers(u8, CompareOp, Address, Address),
    Offset {
        to: u8,
        pointer: Address,
        by: Word,
        is_unsigned: bool,
        stride: Stride,
        subtract: bool,
    },
    Locate {
        to: u8,
        outer: Address,
        offset: u32,
        size: Stride,
        marks: u8,
    },
    /// A pointer to a variable array, by its block in the frame.
    Whole(u8, u32),
    /// Skips so many moves, which stand for so many steps, unless there is a word that is not zero.
    Skip {
        unless: Option<Word>,
        moves: u32,
        steps: u32,
    },
}

/// So many bytes, times the length in a register if there is one.
#[derive(Clone, Copy, Debug)]
pub struct Stride(pub u32, pub Option<u32>);

pub fn compile(layout: &Layout, routine: &mut Routine) {
    for position in 0..routine.instructions.len() {
        routine.instructions[position].straight = straight(layout, routine, position as u32);
    }
}

fn straight(layout: &Layout, routine: &Routine, position: u32) -> Option<Straight> {
    let Instruction { graph, action, .. } = &routine.instructions[position as usize];
    // The last two temporaries are for updates.
    if graph.nodes.len() + 2 > TEMPORARIES || graph.nodes.iter().any(|it| !it.races.is_empty()) {
        return None;
    }
    let mut compiler = Compiler { layout, graph, moves: Vec::new() };
    compiler.nodes(graph.ids())?;
    let register = |id| if let Home::Register(it) = layout.home(id) { Some(it) } else { None };
    let (mut test, mut targets) = (Word::Constant(0), Vec::new());
    match action {
        Action::Next => {}
        Action::Record(state) if !routine.observed.contains(state) => {}
        Action::Jump(to) => targets.push(*to),
        Action::Branch { test: value, otherwise } => {
            (test, targets) = (compiler.word(value)?, vec![*otherwise])
        }
        Action::Switch { value, cases, otherwise } => {
            test = compiler.word(value)?;
            targets.extend(cases.iter().map(|(_, to)| to).chain([otherwise]));
            // The test is taken as signed.
            cases.iter().all(|&(case, _)| i64::try_from(case).is_ok()).then_some(())?;
        }
        Action::Unset(variable) => compiler.moves.push(Plain::Unset(register(*variable)?)),
        Action::Initialize(variable, parts) => {
            let [(part, value)] = &parts[..] else { return None };
            let value = compiler.scalar(value, part.ty)?;
            compiler.moves.push(Plain::Set(register(*variable)?, value));
        }
        Action::Return(_) | Action::Enter | Action::Record(_) | Action::Assert(..) => return None,
        Action::Head { .. } | Action::Answer => return None,
    }
    let moves = compiler.moves;
    if moves.iter().rev().skip(1).any(|it| matches!(it, Plain::Store(..))) {
        return None;
    }
    let ends_with_move = !matches!(test, Word::Register(_));
    if matches!(moves.last(), Some(Plain::Store(..))) && !ends_with_move {
        return None;
    }
    let leaves = |to: &u32| {
        routine.scopes_at(position).next().is_some_and(|it| !it.instructions.contains(to))
    };
    let leaves = [leaves(&(position + 1)), targets.iter().any(leaves)];
    Some(Straight { moves, steps: steps_in(graph, graph.ids()), test, ends_with_move, leaves })
}

fn steps_in(graph: &Graph, nodes: Range<NodeId>) -> u32 {
    nodes.filter(|&id| !graph[id].silent && !matches!(graph[id].op, Op::Commit)).count() as u32
}

struct Compiler<'c> {
    layout: &'c Layout<'c>,
    graph: &'c Graph<'c>,
    moves: Vec<Plain>,
}

impl Compiler<'_> {
    /// The register that a node reads, if its user can read it just as well.
    fn fused(&self, id: NodeId) -> Option<u32> {
        let Op::Load(Location { base: Base::Register(register), .. }) = self.graph[id].op else {
            return None;
        };
        (self.graph[id].users.len() == 1).then_some(register)
    }

    fn word(&self, operand: &Operand) -> Option<Word> {
        match operand {
            Operand::Constant(value) => plain_word(value).map(Word::Constant),
            Operand::Node(id) => {
                Some(self.fused(*id).map_or(Word::Temporary(*id as u8), Word::Register))
            }
            Operand::Local(_) => None,
        }
    }

    fn address(&self, operand: &Operand) -> Option<Address> {
        match operand {
            Operand::Constant(Value::Pointer(pointer)) => Some(Address::Constant(*pointer)),
            Operand::Constant(value) => (*value == Value::NULL).then_some(Address::Null),
            Operand::Local(pointer) => Some(Address::Local(*pointer)),
            Operand::Node(id) => {
                Some(self.fused(*id).map_or(Address::Temporary(*id as u8), Address::Register))
            }
        }
    }

    fn scalar(&self, operand: &Operand, ty: &c::Type) -> Option<Scalar> {
        match Number::of(ty) {
            Some(number) => Some(Scalar::Word(self.word(operand)?, number)),
            None => ty.pointee().and(self.address(operand)).map(Scalar::Address),
        }
    }

    /// The type of an operand that is a number. A constant is given the widest.
    fn number(&self, operand: &Operand) -> Option<Number> {
        match operand {
            Operand::Node(id) => Number::of(self.graph[*id].ty),
            Operand::Constant(Value::Float(_)) => Some(Number::Float(c::FloatType::Double)),
            Operand::Constant(Value::Large(_)) => Some(Number::Int(IntType::UnsignedLong)),
            Operand::Constant(_) | Operand::Local(_) => Some(Number::Int(IntType::Long)),
        }
    }

    fn stride(&self, size: Size) -> Option<Stride> {
        match size {
            Size::Fixed(bytes) => Some(Stride(bytes, None)),
            Size::Varying(ty) => {
                let c::Type::VariableArray(element, length) = ty else { return None };
                let Home::Register(register) = self.layout.home(*length) else { return None };
                self.layout.program.size_of(element)?;
                Some(Stride(self.layout.size(element), Some(register)))
            }
        }
    }

    /// A pointer to the variable or the object that a location lies in.
    fn base(&self, location: &Location) -> Option<Address> {
        let whole = || {
            let object = self.layout.object(location.place.variable()?, 0)?;
            Some(Pointer::whole(object.block, self.layout.size(object.ty), object.marks))
        };
        match &location.base {
            Base::Register(_) => None,
            Base::Static(_) => whole().map(Address::Constant),
            Base::Stack(_) => whole().map(Address::Local),
            Base::Pointer(pointer) => self.address(pointer),
        }
    }

    fn access(&self, id: NodeId, location: &Location) -> Option<Access> {
        let &Location { offset, shape, tag, .. } = location;
        let is_plain = !matches!(shape, Shape::Bits(..) | Shape::Record(_));
        let through = self.base(location).filter(|_| is_plain)?;
        Some(Access {
            through,
            offset,
            end: offset.checked_add(shape.bytes())?,
            shape,
            tag,
            counts: self.graph[id].counts,
        })
    }

    fn load(&self, id: NodeId, to: u8, location: &Location) -> Option<Plain> {
        let Base::Register(register) = location.base else {
            return Some(Plain::Load(to, self.access(id, location)?));
        };
        Some(Plain::Copy(
            to,
            match Number::of(&location.place.ty) {
                Some(number) => Scalar::Word(Word::Register(register), number),
                None => Scalar::Address(Address::Register(register)),
            },
        ))
    }

    fn store(&self, id: NodeId, location: &Location, value: Scalar) -> Option<Plain> {
        match location.base {
            Base::Register(register) => Some(Plain::Set(register, value)),
            Base::Static(_) | Base::Stack(_) | Base::Pointer(_) => {
                Some(Plain::Store(self.access(id, location)?, value))
            }
        }
    }

    fn offset(
        &self,
        to: u8,
        pointer: Address,
        by: &Operand,
        stride: Size,
        subtract: bool,
    ) -> Option<Plain> {
        let Number::Int(by_type) = self.number(by)? else { return None };
        Some(Plain::Offset {
            to,
            pointer,
            by: self.word(by)?,
            is_unsigned: !by_type.is_signed(),
            stride: self.stride(stride)?,
            subtract,
        })
    }

    fn nodes(&mut self, mut nodes: Range<NodeId>) -> Option<()> {
        while let Some(id) = nodes.next() {
            if let Op::Test { test, then, otherwise } = &self.graph[id].op {
                self.choice(test, then.clone(), otherwise.clone())?;
                nodes.start = otherwise.end + 1;
            } else if let Op::Modify(modify) = &self.graph[id].op {
                self.modify(id, modify)?;
                nodes.start += 1;
            } else if self.fused(id).is_none() {
                let plain = self.node(id)?;
                self.moves.push(plain);
            }
        }
        Some(())
    }

    fn node(&self, id: NodeId) -> Option<Plain> {
        let (node, to) = (&self.graph[id], id as u8);
        Some(match &node.op {
            Op::Load(location) => self.load(id, to, location)?,
            Op::Store(location, value, _) => {
                self.store(id, location, self.scalar(value, node.ty)?)?
            }
            Op::Convert(ty, value) => {
                Plain::Convert(to, self.word(value)?, self.number(value)?, *ty)
            }
            Op::Unary(op, ty, value) => Plain::Unary(to, *op, *ty, self.word(value)?),
            Op::Binary(op, ty, left, right) => {
                Plain::Binary(to, *op, *ty, self.word(left)?, self.word(right)?)
            }
            Op::Compare(op, left, right) => {
                let ty = Number::of(&node.expr.operands().first()?.ty)?;
                Plain::Compare(to, *op, ty, self.word(left)?, self.word(right)?)
            }
            Op::ComparePointers(op, left, right) => {
                Plain::ComparePointers(to, *op, self.address(left)?, self.address(right)?)
            }
            Op::Offset { pointer, by, stride, subtract, .. } => {
                self.offset(to, self.address(pointer)?, by, *stride, *subtract)?
            }
            Op::Locate {
                location: Location { base: Base::Stack(block), offset: 0, place, .. },
                ..
            } => {
                (!self.layout.program[place.variable()?].is_const).then_some(())?;
                Plain::Whole(to, *block)
            }
            Op::Locate { location, size } => Plain::Locate {
                to,
                outer: self.base(location)?,
                offset: location.offset,
                size: self.stride(*size)?,
                marks: location.marks(),
            },
            Op::Join(Operand::Constant(Value::Unset)) => Plain::Copy(to, NOTHING),
            Op::Join(value) => Plain::Copy(to, self.scalar(value, node.ty)?),
            Op::Cast(_) | Op::IntOfPointer(_) | Op::PointerOfInt(_) | Op::Distance(..) => {
                return None;
            }
            Op::Member(..) | Op::Truncate(..) | Op::Call(_) | Op::Unmodelled => return None,
            Op::Initialize(..) | Op::Measure(_) | Op::Begin { .. } | Op::End { .. } => return None,
            Op::Modify(_) | Op::Commit | Op::Test { .. } | Op::Pick { .. } => return None,
        })
    }

    fn modify(&mut self, id: NodeId, modify: &Modify) -> Option<()> {
        let Modify { location, operand, postfix, .. } = modify;
        let (result, spare) = (id as u8, (TEMPORARIES - 1) as u8);
        let (old, new) = if *postfix { (result, spare) } else { (spare, result) };
        let direct = if let Base::Register(it) = location.base { Some(it) } else { None };
        let direct = direct.filter(|_| !*postfix || self.graph[id].users.is_empty());
        if direct.is_none() {
            let load = self.load(id, old, location)?;
            self.moves.push(load);
        }
        let (op, ty) = match modify.update {
            Update::Integer { op, in_type } => (op, Number::Int(in_type)),
            Update::Float { op, in_type } => (op, Number::Float(in_type)),
            Update::Pointer { subtract } => {
                let old = direct.map_or(Address::Temporary(old), Address::Register);
                let offset = self.offset(new, old, operand, modify.stride, subtract)?;
                let store = self.store(id, location, Scalar::Address(Address::Temporary(new)))?;
                self.moves.extend([offset, store]);
                return Some(());
            }
        };
        let (own, mut old) =
            (Number::of(&location.place.ty)?, direct.map_or(Word::Temporary(old), Word::Register));
        if own != ty {
            self.moves.push(Plain::Convert(spare - 1, old, own, ty));
            old = Word::Temporary(spare - 1);
        }
        self.moves.push(Plain::Binary(new, op, ty, old, self.word(operand)?));
        self.moves.extend((own != ty).then_some(Plain::Convert(
            new,
            Word::Temporary(new),
            ty,
            own,
        )));
        let store = self.store(id, location, Scalar::Word(Word::Temporary(new), own))?;
        self.moves.push(store);
        Some(())
    }

    /// The [`Op::Pick`] of a test follows its second side.
    fn choice(
        &mut self,
        test: &Operand,
        then: Range<NodeId>,
        otherwise: Range<NodeId>,
    ) -> Option<()> {
        let (pick, to) = (&self.graph[otherwise.end], otherwise.end as u8);
        let Op::Pick { then: first, otherwise: second, truth, .. } = &pick.op else { return None };
        let mut unless = Some(self.word(test)?);
        for (nodes, value) in [(then, first), (otherwise, second)] {
            let start = self.moves.len();
            self.moves.push(Plain::Unset(0));
            self.nodes(nodes.clone())?;
            self.moves.push(match truth {
                true => Plain::Compare(
                    to,
                    CompareOp::Ne,
                    Number::Int(IntType::Long),
                    self.word(value)?,
                    Word::Constant(0),
                ),
                false => Plain::Copy(to, self.scalar(value, pick.ty)?),
            });
            // The first side ends in the skip over the second.
            let moves = (self.moves.len() - start - 1 + usize::from(unless.is_some())) as u32;
            self.moves[start] =
                Plain::Skip { unless: unless.take(), moves, steps: steps_in(self.graph, nodes) };
        }
        Some(())
    }
}

const NOTHING: Scalar = Scalar::Word(Word::Constant(0), Number::Int(IntType::Int));

#[inline]
pub fn plain_word(value: &Value) -> Option<i64> {
    match *value {
        Value::Int(number) => Some(number),
        Value::Large(bits) | Value::Float(bits) => Some(bits as i64),
        Value::Pointer(_) | Value::Dangling | Value::Record(_) | Value::Blank | Value::Unset => {
            None
        }
    }
}
