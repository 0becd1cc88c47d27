//! The meaning of C, one operation at a time. Everything else in this crate drives this machine.
//!
//! Calls push a frame on a stack of its own, so no program can exhaust the stack of the host.

mod access;
mod arithmetic;
mod builtin;
mod control;
mod evaluate;
mod monitor;
mod oracle;

use std::cell::Cell;

pub use access::Cells;
pub use builtin::OUTPUT_BYTES;
use c::{Check, FunctionId, Undefined};
pub use monitor::{Monitor, Monitored};
use source::Span;

use crate::code::{Action, Code, Graph, NodeId, Op, Operand, computation};
use crate::state::{Frame, Role, State};
use crate::value::Value;
use crate::violation::Violation;

/// What to do next: a node of the current expression, or the number of an answer.
pub type Move = u32;

/// Why a run goes no further.
#[derive(Clone, Debug, PartialEq)]
pub enum Halt {
    Ended(Ending),
    Fault(Violation),
    /// It is no counterexample, whatever would follow.
    Discarded(&'static str),
    Stuck(Obstacle),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ending {
    /// The outermost call returned.
    Returned(Value),
    Exited(Value),
    Aborted,
    AssertFailed,
}

/// What the machine cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoBody(FunctionId),
    NoDefinition,
    DeepCalls,
    LargeMemory,
    LongOutput,
    LargeExpression,
    Punning,
    AdjacentObjects,
    Padding,
    Alignment,
    SharedLiterals,
    /// An operation met a type or a value that it has no rule for.
    Unmodelled,
}

/// Why one node cannot run.
#[derive(Clone, Copy, Debug)]
enum NodeError {
    Undefined(Undefined),
    Race(NodeId),
    Stuck(Obstacle),
}

impl From<Undefined> for NodeError {
    fn from(kind: Undefined) -> NodeError {
        NodeError::Undefined(kind)
    }
}

impl From<Obstacle> for NodeError {
    fn from(obstacle: Obstacle) -> NodeError {
        NodeError::Stuck(obstacle)
    }
}

/// For a value that must be an integer.
fn integer(value: &Value) -> Result<i128, Obstacle> {
    value.as_int().ok_or(Obstacle::Unmodelled)
}

fn integer_operand(frame: &Frame, operand: &Operand) -> Result<i128, Obstacle> {
    frame.int(operand).ok_or(Obstacle::Unmodelled)
}

impl From<Obstacle> for Box<Halt> {
    fn from(obstacle: Obstacle) -> Box<Halt> {
        Box::new(Halt::Stuck(obstacle))
    }
}

pub type Progress = Result<(), Box<Halt>>;

fn halt<T>(why: Halt) -> Result<T, Box<Halt>> {
    Err(Box::new(why))
}

pub struct Machine<'c> {
    pub code: &'c Code<'c>,
    /// What the run is checked against, if anything.
    pub monitor: Option<Monitor>,
    work: Cell<u64>,
    /// Some run has gone on past an operation that may have been undefined.
    pub doubt: Cell<Option<Obstacle>>,
}

impl<'c> Machine<'c> {
    pub fn new(code: &'c Code<'c>, monitor: Option<Monitor>) -> Machine<'c> {
        Machine { code, monitor, work: Cell::new(0), doubt: Cell::new(None) }
    }

    /// The operations done so far, those that take long counted as many.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    pub fn graph(&self, frame: &Frame) -> &'c Graph<'c> {
        &frame.instruction(self.code).graph
    }

    pub fn is_enabled(&self, frame: &Frame, graph: &Graph, id: NodeId) -> bool {
        frame.is_ready(graph, id)
            && match graph[id].op {
                Op::Begin => frame.item.is_none(),
                Op::Call { .. } | Op::Builtin(..) => frame.open_updates == 0,
                Op::Load(_)
                | Op::Store(..)
                | Op::Modify(_)
                | Op::Commit
                | Op::Test { .. }
                | computation!() => true,
            }
    }

    /// The nodes that may run next, from left to right.
    pub fn enabled<'s>(&'s self, frame: &'s Frame) -> impl Iterator<Item = NodeId> + 's {
        let graph = self.graph(frame);
        let candidates = frame.item.unwrap_or(frame.cursor).max(frame.cursor)..graph.ids().end;
        let candidates =
            candidates.take_while(|&id| frame.item.is_none() || graph[id].item == frame.item);
        candidates.filter(|&id| self.is_enabled(frame, graph, id))
    }

    /// The move that goes from left to right.
    pub fn default_move(&self, state: &State) -> Move {
        let frame = state.top();
        if frame.item.is_none() && frame.open_updates == 0 {
            return if frame.is_evaluating() { frame.cursor } else { 0 };
        }
        self.enabled(frame).next().unwrap_or_default()
    }

    /// Every move that C allows here, the default first.
    pub fn moves(&self, state: &State) -> Vec<Move> {
        let frame = state.top();
        if frame.is_evaluating() {
            self.charge(frame.slots.len() as u64);
            self.enabled(frame).collect()
        } else if let Action::Answer = frame.instruction(self.code).action {
            (0..self.answers(state).len().max(1) as Move).collect()
        } else {
            vec![0]
        }
    }

    /// Makes one of the [`Machine::moves`].
    pub fn step(&self, state: &mut State, chosen: Move) -> Progress {
        state.ticks += 1;
        self.charge(1);
        let instruction = state.top().instruction(self.code);
        if state.top().is_evaluating() {
            self.run_node(state, &instruction.graph, chosen)
        } else {
            self.act(state, instruction, chosen)
        }
    }

    #[cold]
    fn report(&self, frame: &Frame, id: NodeId, error: NodeError) -> Box<Halt> {
        let graph = self.graph(frame);
        let (kind, at, other) = match error {
            NodeError::Stuck(obstacle) => return Box::new(Halt::Stuck(obstacle)),
            NodeError::Undefined(kind) => (kind, id, None),
            NodeError::Race(other) => {
                // The same pair gets the same report, whichever of the two came second.
                let rank = |&id: &NodeId| (graph[id].op.writes(), id);
                let mut pair = [id, other];
                pair.sort_by_key(rank);
                (Undefined::Unsequenced, pair[1], Some(graph[pair[0]].span))
            }
        };
        self.undefined(frame, kind, graph[at].span, other)
    }

    fn undefined(
        &self,
        frame: &Frame,
        kind: Undefined,
        span: Span,
        other: Option<Span>,
    ) -> Box<Halt> {
        Box::new(match &self.monitor {
            Some(monitor) if kind == Undefined::SignedOverflow && !monitor.check_overflow => {
                Halt::Discarded("a signed number overflows, which is assumed not to happen")
            }
            Some(_) if frame.role == Role::Opaque => {
                Halt::Discarded("a function that is checked on its own has undefined behaviour")
            }
            _ => Halt::Fault(Violation {
                check: Check::Undefined(kind),
                clause: span,
                site: span,
                other,
            }),
        })
    }
}
