//! All that the rest of a run depends on.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use c::FunctionId;
use library::Suspended;
use source::Span;

use crate::code::{Action, Code, Graph, Instruction, NodeId, Operand};
use crate::footprint::Footprint;
use crate::memory::{Address, BlockId, Fingerprint, Memory, Pointer, Value, fingerprint};

#[derive(Clone, Debug, Default)]
pub struct State {
    /// The innermost call last. Empty once the outermost has returned.
    pub frames: Vec<Frame>,
    pub memory: Memory,
    pub printed: Printed,
    /// The operations so far. States that differ only in this and what follows are equal.
    pub ticks: u64,
    /// Those of them that a user steps through.
    pub moments: u64,
    /// Where accesses are noted, while the search watches them.
    pub footprint: Option<Footprint>,
}

/// What a run has shown. It has no bearing on what comes next.
#[derive(Clone, Debug, Default)]
pub struct Printed {
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    /// The first call that asked for more input than there was.
    pub wants_input: Option<Span>,
    /// Where each line of the input that was read starts, and the length of `output` by then.
    pub echoes: Vec<(usize, usize)>,
    /// Only open code notes them.
    pub volatile: Option<Rc<VolatileAccesses>>,
}

#[derive(Clone, Debug, Default)]
pub struct VolatileAccesses {
    /// The first few, each with its place in the text.
    pub first: Vec<(VolatileAccess, Span)>,
    /// Stands for all of them.
    pub all: Fingerprint,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct VolatileAccess {
    pub address: u64,
    pub written: Option<Value>,
}

/// Runs that differ only in their echoes are alike.
impl Hash for Printed {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.output, &self.errors, self.wants_input).hash(hasher);
        self.volatile.iter().for_each(|accesses| accesses.all.hash(hasher));
    }
}

impl Printed {
    pub fn len(&self) -> usize {
        self.output.len() + self.errors.len()
    }

    pub fn echo(&mut self, line: usize, at: usize) {
        if self.echoes.last().is_none_or(|&(last, _)| last < line) {
            self.echoes.push((line, at));
        }
    }

    pub fn extend(&mut self, later: &Printed) {
        later.echoes.iter().for_each(|&(line, at)| self.echo(line, self.output.len() + at));
        self.output.extend(&later.output);
        self.errors.extend(&later.errors);
        self.wants_input = self.wants_input.or(later.wants_input);
    }
}

/// Who answers for what a call does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The function that a counterexample is sought for.
    Unit,
    /// It has no contract, so the unit answers for it.
    Inlined,
    /// It is a unit of its own, or no annotations are being checked.
    Opaque,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Slot {
    Pending,
    Skipped,
    Done(Value),
}

#[derive(Clone, Debug)]
pub struct Frame {
    pub function: FunctionId,
    pub role: Role,
    /// The index of the instruction.
    pub position: u32,
    /// The first of its blocks.
    pub base: u32,
    pub registers: Vec<Value>,
    /// One for each node of the instruction.
    pub slots: Vec<Slot>,
    /// A step of the instruction has been taken.
    pub has_begun: bool,
    /// The first node that is pending.
    pub cursor: NodeId,
    /// The node that is running: in a caller, the call.
    pub active: Option<NodeId>,
    /// The library function of that node, while it waits for a function that it has called.
    pub suspended: Option<Box<Suspended<Address>>>,
    /// The lists of initialisers of which an item has begun and not ended.
    pub open_lists: Vec<NodeId>,
    /// Updates that have read and not yet stored.
    pub open_updates: u32,
    pub snapshots: Vec<(c::State, Rc<Snapshot>)>,
    /// The room that it and its callers take up beside their blocks, in values.
    pub load: u32,
}

#[derive(Debug, Hash)]
pub struct Snapshot {
    pub memory: Memory,
    pub registers: Vec<Value>,
}

impl Frame {
    #[inline]
    pub fn instruction<'c, 'a>(&self, code: &'c Code<'a>) -> &'c Instruction<'a> {
        &code.routine(self.function).instructions[self.position as usize]
    }

    /// Where its next step goes, if that is a jump back.
    pub fn jumps_back(&self, code: &Code) -> Option<u32> {
        let Action::Jump(to) = self.instruction(code).action else { return None };
        (to <= self.position).then_some(to)
    }

    #[inline]
    pub fn is_evaluating(&self) -> bool {
        (self.cursor as usize) < self.slots.len()
    }

    #[inline]
    pub fn is_pending(&self, id: NodeId) -> bool {
        matches!(self.slots.get(id as usize), Some(Slot::Pending))
    }

    pub fn is_ready(&self, graph: &Graph, id: NodeId) -> bool {
        self.is_pending(id) && graph[id].needs.iter().all(|&needed| !self.is_pending(needed))
    }

    #[inline]
    pub fn result(&self, id: NodeId) -> Option<&Value> {
        if let Slot::Done(value) = &self.slots[id as usize] { Some(value) } else { None }
    }

    /// From a pointer as it would be in a frame whose base is zero.
    #[inline]
    pub fn local(&self, pointer: &Pointer) -> Pointer {
        Pointer { block: BlockId(self.base + pointer.block.0), ..*pointer }
    }

    #[inline]
    pub fn value(&self, operand: &Operand) -> Value {
        match operand {
            Operand::Constant(value) => value.clone(),
            Operand::Node(id) => self.result(*id).cloned().unwrap_or(Value::Unset),
            Operand::Local(pointer) => Value::Pointer(self.local(pointer)),
        }
    }

    /// None if the operand is no integer.
    #[inline]
    pub fn int(&self, operand: &Operand) -> Option<i128> {
        match operand {
            Operand::Constant(value) => value.as_int(),
            Operand::Node(id) => self.result(*id)?.as_int(),
            Operand::Local(_) => None,
        }
    }

    pub fn snapshot(&self, of: c::State) -> Option<&Rc<Snapshot>> {
        self.snapshots.iter().find(|(state, _)| *state == of).map(|(_, snapshot)| snapshot)
    }

    /// Leaves out the values that have been used up, so that orders which agree on the rest merge.
    fn hash(&self, code: &Code, hasher: &mut impl Hasher) {
        let graph = &self.instruction(code).graph;
        (self.function, self.role as u8, self.position, self.active, &self.registers).hash(hasher);
        let statement = graph.ids().end;
        for (slot, node) in self.slots.iter().zip(&graph.nodes) {
            let matters = |&user: &NodeId| user == statement || self.is_pending(user);
            match slot {
                Slot::Pending => hasher.write_u8(0),
                Slot::Done(value) if node.users.iter().any(matters) => (1u8, value).hash(hasher),
                Slot::Skipped if node.races.iter().any(matters) => hasher.write_u8(2),
                Slot::Done(_) | Slot::Skipped => hasher.write_u8(3),
            }
        }
        (&self.snapshots, &self.suspended).hash(hasher);
    }
}

struct Canonical<'s>(&'s Memory, &'s [Frame], &'s Code<'s>);

impl Hash for Canonical<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Canonical(memory, frames, code) = self;
        (memory, frames.len()).hash(hasher);
        frames.iter().for_each(|frame| frame.hash(code, hasher));
    }
}

impl State {
    /// The innermost call of a run that has not ended.
    #[inline]
    pub fn top(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    #[inline]
    pub fn top_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// Of all that bears on what comes next.
    pub fn fingerprint(&self, code: &Code) -> Fingerprint {
        fingerprint(&Canonical(&self.memory, &self.frames, code))
    }

    /// Of all that bears on the rest of the innermost call.
    pub fn innermost_fingerprint(&self, code: &Code) -> Fingerprint {
        fingerprint(&Canonical(&self.memory, &self.frames[self.frames.len() - 1..], code))
    }

    /// The work of copying it or taking its fingerprint.
    pub fn weight(&self) -> u64 {
        let cells = |frame: &Frame| {
            let kept =
                frame.snapshots.iter().map(|(_, snapshot)| snapshot.memory.weight() as usize);
            16 + frame.registers.len() + frame.slots.len() + kept.sum::<usize>()
        };
        (self.frames.iter().map(cells).sum::<usize>() + self.printed.len() / 16) as u64
            + self.memory.weight()
    }

    /// Roughly the bytes that keeping it takes.
    pub fn bytes(&self) -> usize {
        let frame = |frame: &Frame| {
            let kept =
                frame.snapshots.iter().filter(|(_, snapshot)| Rc::strong_count(snapshot) == 1);
            let kept: usize = kept.map(|(_, snapshot)| snapshot.memory.own_bytes()).sum();
            2 * size_of::<Frame>()
                + size_of_val(&frame.registers[..])
                + size_of_val(&frame.slots[..])
                + kept
        };
        let frames: usize = self.frames.iter().map(frame).sum();
        size_of::<State>() + frames + self.memory.own_bytes() + self.printed.len()
    }
}
