//! The program in the form that the machine runs.

mod annotations;
mod conflicts;
mod effects;
mod expression;
mod graph;
mod statement;

use std::ops::Range;

pub use annotations::annotations_of;
use annotations::{Look, look_of};
use c::{AssertionKind, CallGraph, Clause, FunctionId, Loop, Program, State, VarId};
pub use conflicts::{ancestors, precedes_access};
pub use effects::{Effects, Regions};
pub use graph::*;
use rustc_hash::{FxHashMap, FxHashSet};
use source::Span;

use crate::layout::Layout;
use crate::memory::Memory;

pub struct Code<'a> {
    pub program: &'a Program,
    pub layout: Layout<'a>,
    pub calls: CallGraph,
    /// Ghost code and annotations are part of it.
    pub annotated: bool,
    pub initial_memory: Memory,
    routines: Vec<Routine<'a>>,
    effects: Vec<Effects>,
    branching: FxHashSet<FunctionId>,
}

#[derive(Debug, Default)]
pub struct Routine<'a> {
    pub instructions: Vec<Instruction<'a>>,
    pub scopes: Vec<Scope<'a>>,
    pub declared_at: FxHashMap<VarId, u32>,
    /// The earlier states that its annotations look back at.
    pub observed: FxHashSet<State>,
    /// The most nodes in one of its graphs.
    pub widest: u32,
}

/// A block that has locals.
#[derive(Debug)]
pub struct Scope<'a> {
    pub outer: Option<u32>,
    pub locals: &'a [VarId],
    pub instructions: Range<u32>,
}

/// Evaluates a full expression, if it has one, and then acts.
#[derive(Debug)]
pub struct Instruction<'a> {
    pub graph: Graph<'a>,
    pub action: Action<'a>,
    pub span: Span,
    pub scope: Option<u32>,
}

#[derive(Debug)]
pub enum Action<'a> {
    Next,
    Jump(u32),
    Branch {
        test: Operand,
        otherwise: u32,
    },
    /// The cases are sorted.
    Switch {
        value: Operand,
        cases: Vec<(i128, u32)>,
        otherwise: u32,
    },
    Return(Operand),
    Unset(VarId),
    /// The offsets and values of the parts that are not zero.
    Initialize(VarId, Vec<(u32, Operand)>),
    /// The start of a body, for its annotations.
    Enter,
    /// Keeps the state for the annotations that look back at it.
    Record(State),
    Assert(AssertionKind, &'a Clause),
    Head {
        repeated: &'a Loop,
        first: bool,
    },
    /// All of a function that has only a contract: one of the things that it allows.
    Answer,
}

impl<'a> Code<'a> {
    pub fn new(program: &'a Program, annotated: bool) -> Code<'a> {
        let layout = Layout::new(program);
        let calls = CallGraph::new(program);
        let lower = |id| statement::lower(&layout, id, annotated);
        let mut routines: Vec<_> = program.function_ids().map(lower).collect();
        let analysis = effects::Analysis::new(program, annotated, &calls, &routines);
        for (function, routine) in program.function_ids().zip(&mut routines) {
            for Instruction { graph, .. } in &mut routine.instructions {
                conflicts::find(graph, &analysis);
                routine.widest = routine.widest.max(graph.ids().end);
            }
            if annotated {
                routine.observed = observed_states(program, function, routine);
            }
        }
        let (effects, initial_memory) = (analysis.functions, layout.initial_memory());
        let chooses =
            |it: &Instruction| it.graph.has_dependence || matches!(it.action, Action::Answer);
        let mut branching = FxHashSet::from_iter(
            program
                .function_ids()
                .filter(|id| routines[id.index()].instructions.iter().any(chooses)),
        );
        spread_to_callers(&calls, &mut branching);
        Code { program, layout, calls, annotated, initial_memory, routines, effects, branching }
    }

    /// The order may matter somewhere in a call of this function.
    pub fn branches(&self, function: FunctionId) -> bool {
        self.branching.contains(&function)
    }

    pub fn routine(&self, function: FunctionId) -> &Routine<'a> {
        &self.routines[function.index()]
    }

    /// What a call may do, with all that it calls.
    pub fn effects(&self, function: FunctionId) -> &Effects {
        &self.effects[function.index()]
    }
}

impl<'a> Routine<'a> {
    /// The scopes around an instruction, the innermost first.
    pub fn scopes_at(&self, position: u32) -> impl Iterator<Item = &Scope<'a>> {
        let scope = |id: Option<u32>| id.map(|id| &self.scopes[id as usize]);
        let innermost = scope(self.instructions[position as usize].scope);
        std::iter::successors(innermost, move |inner| scope(inner.outer))
    }
}

fn observed_states(program: &Program, function: FunctionId, routine: &Routine) -> FxHashSet<State> {
    let mut observed = FxHashSet::default();
    let (_, in_body) = annotations_of(&program[function]);
    for term in in_body.into_iter().flat_map(c::Term::walk) {
        match look_of(term) {
            Look::Value(_, state) | Look::Validity(state) | Look::Initialization(_, state) => {
                observed.insert(state);
            }
            Look::Call(_, states) => observed.extend(states),
            Look::Address(_) | Look::Nothing => {}
        }
    }
    for instruction in &routine.instructions {
        if let Action::Head { repeated, .. } = instruction.action {
            observed.extend(repeated.assigns.as_ref().map(|_| State::LoopEntry(repeated.id)));
            observed.extend(repeated.variant.as_ref().map(|_| State::LoopCurrent(repeated.id)));
        }
    }
    observed
}

/// Adds each function that can reach one of these.
pub fn spread_to_callers(calls: &CallGraph, functions: &mut FxHashSet<FunctionId>) {
    for component in calls.components() {
        let mut callees = component.iter().flat_map(|&member| calls.callees(member));
        if callees.any(|callee| functions.contains(callee)) {
            functions.extend(component);
        }
    }
}
