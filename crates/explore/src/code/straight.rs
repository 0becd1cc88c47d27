//! Straight code for an instruction that calls nothing, and whose order cannot matter.
//!
//! It works on plain numbers and pointers, and knows no undefined behaviour: at the first doubt it
//! gives up, and the graph is run instead. So only its last operation may write to memory.

use std::ops::Range;

use c::{BinaryOp, CompareOp, IntType, Update};

use super::plain::*;
use super::{
    Action, Base, Graph, Instruction, Location, Modify, NodeId, Number, Op, Operand, Routine, Size,
};
use crate::layout::{Home, Layout};
use crate::memory::{Pointer, Shape, Value};

pub fn compile(layout: &Layout, routine: &mut Routine) {
    for position in 0..routine.instructions.len() {
        routine.instructions[position].straight = straight(layout, routine, position as u32);
    }
}

fn straight(layout: &Layout, routine: &Routine, position: u32) -> Option<Straight> {
    let Instruction { graph, action, scope, .. } = &routine.instructions[position as usize];
    // The last two temporaries are for updates.
    if graph.nodes.len() + 2 > TEMPORARIES || graph.nodes.iter().any(|it| !it.races.is_empty()) {
        return None;
    }
    let mut compiler = Compiler {
        layout,
        graph,
        ends_in_branch: matches!(action, Action::Branch { .. }),
        moves: Vec::new(),
    };
    let last_test = compiler.expression(action)?;
    let register = |id| if let Home::Register(it) = layout.home(id) { Some(it) } else { None };
    let (mut then, mut targets) = (Then::Go(position + 1), Vec::new());
    match action {
        Action::Next => {}
        Action::Record(state) if !routine.observed.contains(state) => {}
        Action::Head { repeated, .. } if is_bare(repeated, routine) => {}
        Action::Jump(to) => (then, targets) = (Then::Go(*to), vec![*to]),
        Action::Branch { test, otherwise } => {
            (then, targets) = (
                Then::Branch(compiler.test(last_test.unwrap_or(test))?, *otherwise),
                vec![*otherwise],
            )
        }
        Action::Switch { value, cases, otherwise } => {
            then = Then::Switch(compiler.word(value)?);
            targets.extend(cases.iter().map(|(_, to)| to).chain([otherwise]));
            // The value is taken as signed.
            cases.iter().all(|&(case, _)| i64::try_from(case).is_ok()).then_some(())?;
        }
        Action::Unset(variable) => compiler.moves.push(Plain::Unset(register(*variable)?)),
        Action::Initialize(variable, parts) => {
            let [(part, value)] = &parts[..] else { return None };
            let value = compiler.scalar(value, part.ty)?;
            compiler.push(Plain::Set(register(*variable)?, value));
        }
        Action::Return(_) | Action::Enter | Action::Record(_) | Action::Assert(..) => return None,
        Action::Head { .. } | Action::Answer => return None,
    }
    let moves = compiler.moves;
    if moves.iter().rev().skip(1).any(|it| matches!(it, Plain::Store(..))) {
        return None;
    }
    let is_register = |word| matches!(word, Word::Register(_));
    let ends_with_move = match then {
        Then::Go(_) => true,
        Then::Branch(test, _) => !is_register(test.left) && !is_register(test.right),
        Then::Switch(value) => !is_register(value),
    };
    if matches!(moves.last(), Some(Plain::Store(..))) && !ends_with_move {
        return None;
    }
    let leaves_for = |to: &u32| {
        routine.scopes_at(position).next().is_some_and(|it| !it.instructions.contains(to))
    };
    let leaves = [leaves_for(&(position + 1)), targets.iter().any(leaves_for)];
    let (mut steps, mut hidden) =
        (steps_in(graph, graph.ids()), u32::from(!action.is_moment(false)));
    // It also takes a jump that follows it, as at the end of a loop.
    if matches!(then, Then::Go(next) if next == position + 1)
        && let Some(Instruction { action: Action::Jump(to), scope: same, .. }) =
            routine.instructions.get(position as usize + 1)
        && same == scope
        && !leaves_for(to)
    {
        (then, steps, hidden) = (Then::Go(*to), steps + 1, hidden + 1);
    }
    Some(Straight { moves, steps, hidden, then, ends_with_move, leaves })
}

/// The monitor has nothing to do at its head.
fn is_bare(repeated: &c::Loop, routine: &Routine) -> bool {
    let states = [c::State::LoopEntry(repeated.id), c::State::LoopCurrent(repeated.id)];
    repeated.invariants.is_empty() && !states.iter().any(|it| routine.observed.contains(it))
}

/// An `int` and the constant that an operation adds to it, as in `a[i - 1]`.
fn nudge<'o>(op: &'o Op) -> Option<(&'o Operand, i32)> {
    let Op::Binary(op, Number::Int(IntType::Int), left, right) = op else { return None };
    let sign = [(BinaryOp::Add, 1), (BinaryOp::Sub, -1)].into_iter().find(|(it, _)| it == op)?.1;
    Some((left, (sign * right.constant()?).try_into().ok()?))
}

fn steps_in(graph: &Graph, nodes: Range<NodeId>) -> u32 {
    nodes.filter(|&id| !graph[id].silent && !matches!(graph[id].op, Op::Commit)).count() as u32
}

struct Compiler<'c> {
    layout: &'c Layout<'c>,
    graph: &'c Graph<'c>,
    ends_in_branch: bool,
    moves: Vec<Plain>,
}

impl<'c> Compiler<'c> {
    /// The operation of a node that its one user does for it, in a single move.
    fn fused(&self, id: NodeId) -> Option<&Op<'_>> {
        let (node, &[user]) = (&self.graph[id], &self.graph[id].users[..]) else { return None };
        let is_tested = || {
            self.graph.nodes.get(user as usize).map_or(self.ends_in_branch, |it| {
                matches!(it.op, Op::Test { .. } | Op::Pick { truth: true, .. })
            })
        };
        let is_fused = matches!(node.op, Op::Load(Location { base: Base::Register(_), .. }))
            || matches!(node.op, Op::Offset { subscript: true, .. })
            || (matches!(node.op, Op::Join(_)) && node.ty.is_scalar())
            || (matches!(node.op, Op::Compare(..)) && is_tested())
            || (nudge(&node.op).is_some()
                && self
                    .graph
                    .nodes
                    .get(user as usize)
                    .is_some_and(|it| matches!(it.op, Op::Offset { .. })));
        is_fused.then_some(&node.op)
    }

    /// Where the value of a node is: in a register, in another operand, or else in its temporary.
    fn source(&self, id: NodeId) -> Option<Result<u32, &Operand>> {
        let op = self.fused(id)?;
        if let Op::Load(Location { base: Base::Register(register), .. }) = op {
            return Some(Ok(*register));
        }
        if let Op::Join(inner) = op { Some(Err(inner)) } else { None }
    }

    fn word(&self, operand: &Operand) -> Option<Word> {
        match operand {
            Operand::Constant(value) => plain_word(value).map(Word::Constant),
            Operand::Node(id) => match self.source(*id) {
                Some(source) => {
                    source.map_or_else(|inner| self.word(inner), |it| Some(Word::Register(it)))
                }
                None => Some(Word::Temporary(*id as u8)),
            },
            Operand::Local(_) => None,
        }
    }

    fn address(&self, operand: &Operand) -> Option<Address> {
        match operand {
            Operand::Constant(Value::Pointer(pointer)) => Some(Address::Constant(*pointer)),
            Operand::Constant(value) => (*value == Value::NULL).then_some(Address::Null),
            Operand::Local(pointer) => Some(Address::Local(*pointer)),
            Operand::Node(id) => match self.source(*id) {
                Some(source) => source
                    .map_or_else(|inner| self.address(inner), |it| Some(Address::Register(it))),
                None => Some(Address::Temporary(*id as u8)),
            },
        }
    }

    fn comparison(&self, id: NodeId) -> Option<Test> {
        let Op::Compare(op, left, right) = &self.graph[id].op else { return None };
        let ty = Number::of(&self.graph[id].expr.operands().first()?.ty)?;
        Some(Test::new(*op, ty, self.word(left)?, self.word(right)?))
    }

    /// That an integer is not zero.
    fn test(&self, operand: &Operand) -> Option<Test> {
        match operand.node().filter(|&id| matches!(self.fused(id), Some(Op::Compare(..)))) {
            Some(id) => self.comparison(id),
            None => Some(Test::new(
                CompareOp::Ne,
                Number::Int(IntType::Long),
                self.word(operand)?,
                Word::Constant(0),
            )),
        }
    }

    fn push(&mut self, plain: Plain) {
        // No skip lands between the two, as a side of a test never ends in a `Binary`.
        if let Plain::Set(register, Scalar::Word(Word::Temporary(value), _)) = plain
            && let Some(last) = self.moves.last_mut()
            && let Plain::Binary(to, op, Number::Int(IntType::Int), left, right) = *last
            && to == value
        {
            *last = Plain::Assign(to, register, op, left, right);
        } else {
            self.moves.push(plain);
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
    fn base(&self, location: &Location) -> Option<Element> {
        let whole = || {
            let object = self.layout.object(location.place.variable()?, 0)?;
            Some(Pointer::whole(object.block, self.layout.size(object.ty), object.marks))
        };
        let address = match &location.base {
            Base::Register(_) => return None,
            Base::Static(_) => Address::Constant(whole()?),
            Base::Stack(_) => Address::Local(whole()?),
            Base::Pointer(pointer) => match pointer.node().and_then(|id| self.fused(id)) {
                Some(Op::Offset { pointer, by, stride, subtract, .. }) => {
                    return self.element(self.address(pointer)?, by, *stride, *subtract);
                }
                _ => self.address(pointer)?,
            },
        };
        Some(Element(address, None))
    }

    fn access(&self, id: NodeId, location: &Location) -> Option<Access> {
        let &Location { offset, shape, tag, .. } = location;
        let is_plain = !matches!(shape, Shape::Bits(..) | Shape::Record(_));
        let through = self.base(location).filter(|_| is_plain)?;
        Some(Access {
            through,
            offset,
            end: offset.checked_add(shape.bytes())?,
            misalignment: shape.misalignment(),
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

    fn element(
        &self,
        pointer: Address,
        by: &Operand,
        stride: Size,
        subtract: bool,
    ) -> Option<Element> {
        let Number::Int(ty) = self.number(by)? else { return None };
        let (by, plus) = by.node().and_then(|id| nudge(self.fused(id)?)).unwrap_or((by, 0));
        let (by, stride) = (self.word(by)?, self.stride(stride)?);
        Some(Element(
            pointer,
            Some(Index { by, plus, is_unsigned: !ty.is_signed(), stride, subtract }),
        ))
    }

    /// Compiles all nodes. For a branch on `a && b` it gives `b`, which is then all that is left to test.
    fn expression(&mut self, action: &Action) -> Option<Option<&'c Operand>> {
        let graph = self.graph;
        if let Action::Branch { test: Operand::Node(pick), .. } = *action
            && let Op::Pick { test: decision, then: right, otherwise, truth: true } =
                &graph[pick].op
            && let Op::Test { test: left, then, .. } = &graph[*decision].op
            && otherwise.constant() == Some(0)
            && (then.end, pick + 1) == (pick, graph.ids().end)
        {
            self.nodes(0..*decision)?;
            self.moves.push(Plain::Require(self.test(left)?, steps_in(graph, then.clone())));
            return self.nodes(then.clone()).map(|()| Some(right));
        }
        self.nodes(graph.ids()).map(|()| None)
    }

    fn nodes(&mut self, mut nodes: Range<NodeId>) -> Option<()> {
        while let Some(id) = nodes.next() {
            if let Op::Test { test, then, otherwise } = &self.graph[id].op {
                self.choice(test, then.clone(), otherwise.clone())?;
                nodes.start = otherwise.end + 1;
            } else if let Op::Modify(modify) = &self.graph[id].op {
                self.modify(id, modify)?;
                nodes.start += 1;
            } else if self.fused(id).is_none()
                && !matches!(self.graph[id].op, Op::Join(Operand::Constant(Value::Unset)))
            {
                self.push(self.node(id)?);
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
            Op::Compare(..) => Plain::Compare(to, self.comparison(id)?),
            Op::ComparePointers(op, left, right) => {
                Plain::ComparePointers(to, *op, self.address(left)?, self.address(right)?)
            }
            Op::Offset { pointer, by, stride, subtract, .. } => {
                Plain::Offset(to, self.element(self.address(pointer)?, by, *stride, *subtract)?)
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
                let offset =
                    Plain::Offset(new, self.element(old, operand, modify.stride, subtract)?);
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
        self.push(store);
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
        let mut unless = Some(self.test(test)?);
        for (nodes, value) in [(then, first), (otherwise, second)] {
            let start = self.moves.len();
            self.moves.push(Plain::Unset(0));
            self.nodes(nodes.clone())?;
            self.moves.push(match truth {
                true => Plain::Compare(to, self.test(value)?),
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
