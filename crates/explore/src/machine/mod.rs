//! The meaning of C, one operation at a time. Everything else in this crate drives this machine.
//!
//! Calls push a frame on a stack of its own, so no program can exhaust the stack of the host.

mod access;
mod arithmetic;
mod builtin;
mod calls;
mod choice;
mod control;
mod evaluate;
mod host;
mod monitor;
mod oracle;
mod outside;
mod pointers;
mod straight;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub use access::Spot;
pub use arithmetic::{binary, convert, unary};
pub use builtin::builtin_name;
use c::{Builtin, Check, FunctionId, Undefined};
pub use host::OUTPUT_BYTES;
pub use monitor::{Monitor, Monitored};
use source::Span;
pub use straight::STEPS_PER_WORK;

use crate::code::{Action, Code, Graph, NodeId, Op, Operand};
use crate::gauges::Gauges;
use crate::memory::{BlockId, Value};
use crate::state::{Frame, Role, State};
use crate::violation::Violation;

/// What to do next: a node of the current expression, or the number of an answer.
pub type Move = u32;

/// Added to a node that can go in two ways, it takes the second: an allocation fails, or an
/// overridden initialiser is evaluated.
pub const OTHER_WAY: Move = 1 << 30;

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
    /// It needs input that is yet to be typed.
    Waiting,
}

/// What the machine cannot run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoBody(FunctionId),
    NoDefinition,
    DeepCalls,
    LargeMemory,
    LongOutput,
    LargeExpression,
    AdjacentObjects,
    Alignment,
    SharedLiterals,
    /// A call that may give any number gave only one.
    Choice,
    /// What the program assumes is false, so the run does not count.
    Assumption,
    /// A run comes back to a state, but only because the time does not change.
    Clock,
    /// The library says what it does not model.
    Library(Rc<str>),
    /// An operation met a type or a value that it has no rule for.
    Unmodelled,
}

/// Why one node cannot run.
#[derive(Clone, Debug)]
enum NodeError {
    Undefined(Undefined),
    InBlock(Undefined, BlockId),
    Told(Undefined, Rc<str>),
    Race(NodeId),
    Stuck(Obstacle),
}

/// What more there is to say of a fault.
#[derive(Clone, Debug, Default)]
pub enum Detail {
    #[default]
    Nothing,
    /// The block that it concerns.
    Block(BlockId),
    /// In the library's words.
    Told(Rc<str>),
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
    /// Each allocation may also fail.
    pub allocation_may_fail: bool,
    /// A monitored run goes on past a `scanf` or `fgets` that fails and whose result is ignored.
    pub input_may_fail: bool,
    /// A run that needs more input stops, and does not meet its end.
    pub waits_for_input: bool,
    /// Some run has gone on past a cast whose result may not have been aligned.
    pub doubts_alignment: Cell<bool>,
    /// Where a run first turned an address into a number.
    pub has_shown_address: Cell<Option<Span>>,
    /// How often a run has asked for the time, which stands still.
    pub clock_readings: Cell<u64>,
    /// Some run has depended on more than the program and its variables: on input, say, or `rand`.
    pub has_looked_outside: Cell<bool>,
    /// Some run has made a call that may give any number.
    pub has_chosen: Cell<bool>,
    /// Some run was discarded, or went on past a claim that is not certainly true.
    pub is_in_doubt: Cell<bool>,
    /// Where comparisons are noted, if anywhere.
    pub gauges: Option<Rc<Gauges>>,
    /// Of the latest fault.
    pub detail: RefCell<Detail>,
    temporaries: RefCell<Option<Box<straight::Temporaries>>>,
}

impl<'c> Machine<'c> {
    pub fn new(code: &'c Code<'c>, monitor: Option<Monitor>) -> Machine<'c> {
        let (work, allocation_may_fail, doubts_alignment, has_shown_address) = Default::default();
        let (clock_readings, has_looked_outside, detail, temporaries) = Default::default();
        Machine {
            waits_for_input: false,
            input_may_fail: false,
            code,
            monitor,
            work,
            allocation_may_fail,
            doubts_alignment,
            has_shown_address,
            clock_readings,
            has_looked_outside,
            has_chosen: Cell::new(false),
            is_in_doubt: Cell::new(false),
            gauges: None,
            detail,
            temporaries,
        }
    }

    /// The operations done so far, those that take long counted as many.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    #[inline]
    pub fn graph(&self, frame: &Frame) -> &'c Graph<'c> {
        &frame.instruction(self.code).graph
    }

    pub fn is_enabled(&self, frame: &Frame, graph: &Graph, id: NodeId) -> bool {
        frame.is_ready(graph, id)
            && !matches!(graph[id].op, Op::Begin { list, .. } if frame.open_lists.contains(&list))
            && (frame.open_updates == 0 || !graph[id].op.is_call())
    }

    /// The nodes that may run next, from left to right.
    pub fn enabled<'s>(&'s self, frame: &'s Frame) -> impl Iterator<Item = NodeId> + 's {
        let graph = self.graph(frame);
        (frame.cursor..graph.ids().end).filter(|&id| self.is_enabled(frame, graph, id))
    }

    /// The move that goes from left to right.
    #[inline]
    pub fn default_move(&self, state: &State) -> Move {
        let frame = state.top();
        if frame.open_lists.is_empty() && frame.open_updates == 0 {
            return if frame.is_evaluating() { frame.cursor } else { 0 };
        }
        self.enabled(frame).next().unwrap_or_default()
    }

    /// Adding [`OTHER_WAY`] to this node gives a move.
    #[inline]
    pub fn has_two_ways(&self, graph: &Graph, id: NodeId) -> bool {
        graph[id].op.builtin().is_some_and(|builtin| {
            matches!(builtin, Builtin::Either)
                || (self.allocation_may_fail
                    && matches!(builtin, Builtin::Library(it) if it.effects().allocates))
        })
    }

    /// The moves that run a node.
    pub fn ways(&self, graph: &Graph, id: NodeId) -> impl Iterator<Item = Move> + use<> {
        [id].into_iter().chain(self.has_two_ways(graph, id).then_some(id + OTHER_WAY))
    }

    /// The next move is one that a user steps through, even if it goes well.
    #[inline]
    pub fn is_at_moment(&self, frame: &Frame) -> bool {
        frame.is_evaluating()
            || frame.instruction(self.code).action.is_moment(frame.role != Role::Opaque)
    }

    /// Every move that C allows here, the default first.
    pub fn moves(&self, state: &State) -> Vec<Move> {
        let frame = state.top();
        if frame.is_evaluating() {
            self.charge(frame.slots.len() as u64);
            self.enabled(frame).flat_map(|id| self.ways(self.graph(frame), id)).collect()
        } else if let Action::Answer = frame.instruction(self.code).action {
            (0..self.answers(state).len().max(1) as Move).collect()
        } else {
            vec![0]
        }
    }

    /// Makes one of the [`Machine::moves`].
    pub fn step(&self, state: &mut State, chosen: Move) -> Progress {
        state.ticks += 1;
        state.moments += u64::from(self.is_at_moment(state.top()));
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
        let detail = match &error {
            NodeError::InBlock(_, block) => Detail::Block(*block),
            NodeError::Told(_, text) => Detail::Told(text.clone()),
            NodeError::Undefined(_) | NodeError::Race(_) | NodeError::Stuck(_) => Detail::Nothing,
        };
        let (kind, at, other) = match error {
            NodeError::Stuck(obstacle) => return Box::new(Halt::Stuck(obstacle)),
            NodeError::Undefined(kind) | NodeError::InBlock(kind, _) | NodeError::Told(kind, _) => {
                (kind, id, None)
            }
            NodeError::Race(other) => {
                // The same pair gets the same report, whichever of the two came second.
                let rank = |&id: &NodeId| (graph[id].op.writes(), id);
                let mut pair = [id, other];
                pair.sort_by_key(rank);
                (Undefined::Unsequenced, pair[1], Some(graph[pair[0]].span))
            }
        };
        self.undefined(frame, kind, graph[at].span, other, detail)
    }

    fn undefined(
        &self,
        frame: &Frame,
        kind: Undefined,
        span: Span,
        other: Option<Span>,
        detail: Detail,
    ) -> Box<Halt> {
        self.detail.replace(detail);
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
