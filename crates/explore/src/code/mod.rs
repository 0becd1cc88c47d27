//! The program in the form that the machine runs.

mod annotations;
mod conflicts;
mod effects;
mod expression;
mod graph;
mod initializer;
mod place;
mod plain;
mod statement;
mod straight;

use std::ops::Range;

pub use annotations::annotations_of;
use annotations::{Look, look_of};
use c::{AssertionKind, CallGraph, Clause, FunctionId, Library, Loop, Program, State, Type, VarId};
pub use conflicts::{ancestors, precedes_access};
pub use effects::{Effects, Regions};
pub use graph::*;
pub use plain::*;
use rustc_hash::{FxHashMap, FxHashSet};
use source::Span;

use crate::layout::Layout;
use crate::memory::Memory;

/// What the code is run for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// A whole program, from its initial values.
    Closed,
    /// A unit, with its ghost code and annotations.
    Annotated,
    /// A unit without them. Its start also says what `volatile` objects and functions with no body give.
    Open,
}

pub struct Code<'a> {
    pub program: &'a Program,
    pub layout: Layout<'a>,
    pub calls: CallGraph,
    /// Ghost code and annotations are part of it.
    pub annotated: bool,
    /// It is for [`Setting::Open`].
    pub is_open: bool,
    /// None if the globals are too large.
    pub initial_memory: Option<Memory>,
    /// The library's `exit`, if the program may have handlers for it to run.
    pub exit: Option<Library>,
    /// Somewhere, it may read the standard input.
    pub reads_input: bool,
    pub sees_errno: bool,
    /// It uses `qsort` or `bsearch`.
    pub lends_comparisons: bool,
    pub void_pointer: Type,
    routines: Vec<Routine<'a>>,
    effects: Vec<Effects>,
    branching: FxHashSet<FunctionId>,
    /// The functions that can reach an expression in which the text shows a conflict.
    dependent: FxHashSet<FunctionId>,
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
    /// They die as it ends.
    pub temporaries: Vec<VarId>,
    /// A quicker way to run it, if it has just one order that matters.
    pub straight: Option<Straight>,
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
    /// An array whose size varies also gets its size.
    Unset(VarId),
    Initialize(VarId, Parts<'a>),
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

impl Action<'_> {
    /// A user steps through it. `is_checked` if the annotations of its call are.
    #[inline]
    pub fn is_moment(&self, is_checked: bool) -> bool {
        match self {
            Action::Branch { .. } | Action::Switch { .. } | Action::Initialize(..) => true,
            Action::Return(_) | Action::Answer => true,
            Action::Assert(..) => is_checked,
            Action::Next | Action::Jump(_) | Action::Unset(_) | Action::Enter => false,
            Action::Record(_) | Action::Head { .. } => false,
        }
    }
}

impl<'a> Code<'a> {
    pub fn new(program: &'a Program, setting: Setting) -> Code<'a> {
        Code::keeping(program, setting, &FxHashSet::default())
    }

    /// Its runs also keep these states, as if annotations looked back at them.
    pub fn keeping(program: &'a Program, setting: Setting, kept: &FxHashSet<State>) -> Code<'a> {
        let (annotated, is_open) = (setting == Setting::Annotated, setting == Setting::Open);
        let layout = Layout::new(program);
        let calls = CallGraph::new(program);
        let used = library_used(program);
        let uses = |name| used.iter().any(|it| it.name() == name);
        let exit = Library::named("exit").filter(|_| uses("atexit"));
        let sees_errno = uses("__errno_location") || uses("perror");
        let lower = |id: FunctionId| {
            let exits = exit.is_some() && program[id].name == "main" && !calls.is_called(id);
            statement::lower(&layout, id, annotated, exits)
        };
        let mut routines: Vec<_> = program.function_ids().map(lower).collect();
        let analysis = effects::Analysis::new(program, setting, sees_errno, &calls, &routines);
        for (function, routine) in program.function_ids().zip(&mut routines) {
            for Instruction { graph, .. } in &mut routine.instructions {
                conflicts::find(graph, &analysis);
                routine.widest = routine.widest.max(graph.ids().end);
            }
            if annotated {
                routine.observed = observed_states(program, function, routine);
                routine.observed.extend(kept);
            }
            // A strong invariant must see every write.
            if !annotated || program.invariants.iter().all(|invariant| !invariant.strong) {
                straight::compile(&layout, routine);
            }
            for Instruction { graph, straight, .. } in &mut routine.instructions {
                straight.take_if(|_| {
                    (is_open || annotated) && graph.ids().any(|id| graph.is_volatile(id))
                });
            }
        }
        let (effects, initial_memory) = (analysis.functions, layout.initial_memory());
        let chooses = |Instruction { graph, action, .. }: &Instruction| {
            (graph.has_dependence && !graph.is_watchable) || matches!(action, Action::Answer)
        };
        let reaching = |is_wanted: &dyn Fn(&Instruction) -> bool| {
            let has = |id: &FunctionId| {
                !(annotated && is_bare(&program[*id]))
                    && routines[id.index()].instructions.iter().any(is_wanted)
            };
            let mut functions = FxHashSet::from_iter(program.function_ids().filter(has));
            spread_to_callers(&calls, &mut functions);
            functions
        };
        let (branching, dependent) = (reaching(&chooses), reaching(&|it| it.graph.has_dependence));
        Code {
            program,
            layout,
            calls,
            annotated,
            is_open,
            initial_memory,
            exit,
            reads_input: used.iter().any(|it| it.effects().reads_input),
            sees_errno,
            lends_comparisons: used.iter().any(|it| it.effects().calls_back && !it.effects().ends),
            void_pointer: Type::Void.pointer_to(),
            routines,
            effects,
            branching,
            dependent,
        }
    }

    /// The order may matter somewhere in a call of this function, and watching cannot tell.
    pub fn branches(&self, function: FunctionId) -> bool {
        self.branching.contains(&function)
    }

    /// The text of a function, or of one that it calls, does not show that it has just one behaviour.
    pub fn may_branch(&self, function: FunctionId) -> bool {
        self.dependent.contains(&function) || self.branches(function)
    }

    /// It has no body and no contract, and a call of it gives what the start chooses.
    pub fn is_unknown(&self, function: FunctionId) -> bool {
        self.annotated && is_bare(&self.program[function])
    }

    /// The functions of the program whose address is taken.
    pub fn pointed_to(&self) -> impl Iterator<Item = FunctionId> {
        self.program.pointed_to.iter().filter_map(|(callee, _)| match *callee {
            c::Callee::Declared(id) => Some(id),
            c::Callee::Library(_) => None,
        })
    }

    /// It runs a unit, whose callers and whose surroundings are not in sight.
    pub fn is_for_unit(&self) -> bool {
        self.annotated || self.is_open
    }

    #[inline]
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

/// The functions of the library that the program calls, or takes the address of.
fn library_used(program: &Program) -> FxHashSet<Library> {
    let bodies = program.functions.iter().flat_map(|function| &function.body);
    let called = bodies.flat_map(c::Block::walk_expressions).filter_map(|expr| {
        let c::ExprKind::Builtin(c::Builtin::Library(it), _) = expr.kind else { return None };
        Some(it)
    });
    let pointed_to = program.pointed_to.iter().filter_map(|(callee, _)| match callee {
        c::Callee::Library(it) => Some(*it),
        c::Callee::Declared(_) => None,
    });
    called.chain(pointed_to).collect()
}

fn is_bare(function: &c::Function) -> bool {
    function.body.is_none() && function.contract.is_none()
}

pub fn states_seen_by<'t>(terms: impl IntoIterator<Item = &'t c::Term>) -> FxHashSet<State> {
    let mut observed = FxHashSet::default();
    for term in terms.into_iter().flat_map(c::Term::walk) {
        match look_of(term) {
            Look::Value(_, state)
            | Look::Validity(state)
            | Look::Target(state)
            | Look::Initialization(_, state) => {
                observed.insert(state);
            }
            Look::Call(_, states) => observed.extend(states),
            Look::Address(_) | Look::Nothing => {}
        }
    }
    observed
}

fn observed_states(program: &Program, function: FunctionId, routine: &Routine) -> FxHashSet<State> {
    let (_, in_body) = annotations_of(&program[function]);
    let mut observed = states_seen_by(in_body);
    for instruction in &routine.instructions {
        if let Action::Head { repeated, .. } = instruction.action {
            let has_frame = repeated.assigns.is_some() || !repeated.heap.is_empty();
            observed.extend(has_frame.then_some(State::LoopEntry(repeated.id)));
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
