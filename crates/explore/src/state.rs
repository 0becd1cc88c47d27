//! All that the rest of a run depends on.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use c::FunctionId;

use crate::code::{Action, Code, Graph, Instruction, NodeId, Operand};
use crate::memory::{Fingerprint, Memory, fingerprint};
use crate::value::{Pointer, Value};

#[derive(Clone, Debug, Default)]
pub struct State {
    /// The innermost call last. Empty once the outermost has returned.
    pub frames: Vec<Frame>,
    pub memory: Memory,
    pub output: Vec<u8>,
    /// The operations so far. States that differ only in this are equal.
    pub ticks: u64,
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
    /// The address of its locals in memory.
    pub base: u32,
    pub registers: Vec<Value>,
    /// One for each node of the instruction.
    pub slots: Vec<Slot>,
    /// The first node that is pending.
    pub cursor: NodeId,
    /// The node that is running: in a caller, the call.
    pub active: Option<NodeId>,
    /// The initialiser that has begun and not ended.
    pub item: Option<NodeId>,
    /// Updates that have read and not yet stored.
    pub open_updates: u32,
    pub snapshots: Vec<(c::State, Rc<Snapshot>)>,
    /// The cells that it and its callers take up outside memory.
    pub load: u32,
}

#[derive(Debug, Hash)]
pub struct Snapshot {
    pub memory: Memory,
    pub registers: Vec<Value>,
}

impl Frame {
    pub fn instruction<'c, 'a>(&self, code: &'c Code<'a>) -> &'c Instruction<'a> {
        &code.routine(self.function).instructions[self.position as usize]
    }

    /// Where its next step goes, if that is a jump back.
    pub fn jumps_back(&self, code: &Code) -> Option<u32> {
        let Action::Jump(to) = self.instruction(code).action else { return None };
        (to <= self.position).then_some(to)
    }

    pub fn is_evaluating(&self) -> bool {
        (self.cursor as usize) < self.slots.len()
    }

    pub fn is_pending(&self, id: NodeId) -> bool {
        matches!(self.slots.get(id as usize), Some(Slot::Pending))
    }

    pub fn is_ready(&self, graph: &Graph, id: NodeId) -> bool {
        self.is_pending(id) && graph[id].needs.iter().all(|&needed| !self.is_pending(needed))
    }

    pub fn result(&self, id: NodeId) -> Option<&Value> {
        if let Slot::Done(value) = &self.slots[id as usize] { Some(value) } else { None }
    }

    pub fn value(&self, operand: &Operand) -> Value {
        match operand {
            Operand::Constant(value) => value.clone(),
            Operand::Node(id) => self.result(*id).cloned().unwrap_or(Value::Unset),
            Operand::Local(pointer) => Value::Pointer(Pointer {
                object: self.base + pointer.object,
                first: self.base + pointer.first,
                ..*pointer
            }),
        }
    }

    /// None if the operand is no integer.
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
        self.snapshots.hash(hasher);
    }
}

impl State {
    /// The innermost call of a run that has not ended.
    pub fn top(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn top_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// `context` tells apart states that are alike but have different callers.
    pub fn fingerprint(&self, code: &Code, context: [u32; 2]) -> Fingerprint {
        struct Canonical<'s>(&'s State, &'s Code<'s>);
        impl Hash for Canonical<'_> {
            fn hash<H: Hasher>(&self, hasher: &mut H) {
                let Canonical(state, code) = self;
                (&state.memory, &state.output, state.frames.len()).hash(hasher);
                state.frames.iter().for_each(|frame| frame.hash(code, hasher));
            }
        }
        fingerprint(&(context, Canonical(self, code)))
    }

    /// The work of copying it or taking its fingerprint.
    pub fn weight(&self) -> u64 {
        let cells = |frame: &Frame| {
            let kept = frame.snapshots.iter().map(|(_, snapshot)| snapshot.memory.pages() as usize);
            16 + frame.registers.len() + frame.slots.len() + kept.sum::<usize>()
        };
        (self.frames.iter().map(cells).sum::<usize>() + self.output.len() / 16) as u64
            + self.memory.pages()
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
        size_of::<State>() + frames + self.memory.own_bytes() + self.output.len()
    }
}
