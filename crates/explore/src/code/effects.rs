//! What an evaluation may read and write. The estimate is never too small, and is often too
//! large. It only prunes the search: nothing that is shown to the user rests on it.

use std::collections::BTreeSet;

use c::{
    Builtin, CallGraph, Callee, FormatPiece, Function, Library, LocationRoot, Place, Program,
    Style, Term, VarId,
};

use super::annotations::{Look, annotations_of, look_of};
use super::place::array_behind;
use super::{Graph, NodeId, Op, Routine, Setting, Target, bookkeeping, computation};

#[derive(Clone, Debug, Default)]
pub struct Regions {
    pub variables: BTreeSet<VarId>,
    /// A pointer may lead to one of the variables.
    exposed: bool,
    /// Whatever a pointer may lead to.
    pub through_pointer: bool,
}

impl Regions {
    fn is_empty(&self) -> bool {
        self.variables.is_empty() && !self.through_pointer
    }

    fn add(&mut self, other: &Regions) {
        self.variables.extend(&other.variables);
        self.exposed |= other.exposed;
        self.through_pointer |= other.through_pointer;
    }

    pub fn overlaps(&self, other: &Regions) -> bool {
        (self.through_pointer && (other.through_pointer || other.exposed))
            || (self.exposed && other.through_pointer)
            || !self.variables.is_disjoint(&other.variables)
    }

    /// What the annotations read, with the logic functions that they call.
    pub fn read_by<'t>(program: &'t Program, mut terms: Vec<&'t Term>) -> Regions {
        let (mut regions, mut called) = (Regions::default(), BTreeSet::new());
        while let Some(term) = terms.pop() {
            terms.extend(term.operands());
            let variable = match look_of(term) {
                Look::Call(function, _) => {
                    terms.extend(program[function].body.iter().filter(|_| called.insert(function)));
                    continue;
                }
                Look::Value(place, _) | Look::Address(place) => place.variable(),
                Look::Initialization(locations, _) => match locations.root {
                    LocationRoot::Variable(variable) => Some(variable),
                    LocationRoot::Pointer(..) => None,
                },
                Look::Target(_) => None,
                Look::Validity(_) | Look::Nothing => continue,
            };
            regions.through_pointer |= variable.is_none();
            regions.variables.extend(variable.filter(|&id| program[id].is_static()));
        }
        regions.exposed = !regions.variables.is_empty();
        regions
    }
}

#[derive(Clone, Debug, Default)]
pub struct Effects {
    pub reads: Regions,
    pub writes: Regions,
    pub prints: bool,
    /// It uses what the library keeps between calls.
    pub has_state: bool,
    pub frees: bool,
    /// It takes a pointer out of an object, which is undefined once its block is freed.
    pub loads_pointer: bool,
    /// It may end the program, which shows what has happened so far and nothing else.
    pub ends: bool,
    /// In open code: it reaches a `volatile` object, or calls a function with no body.
    pub is_outward: bool,
}

impl Effects {
    pub fn add(&mut self, other: &Effects) {
        self.reads.add(&other.reads);
        self.writes.add(&other.writes);
        self.prints |= other.prints;
        self.has_state |= other.has_state;
        self.frees |= other.frees;
        self.loads_pointer |= other.loads_pointer;
        self.ends |= other.ends;
        self.is_outward |= other.is_outward;
    }

    pub fn leaves_a_mark(&self) -> bool {
        !self.writes.is_empty() || self.prints || self.has_state || self.ends || self.is_outward
    }

    /// Running the two in the other order may make a difference.
    pub fn conflicts_with(&self, other: &Effects) -> bool {
        let disturbs = |one: &Effects, other: &Effects| {
            one.writes.overlaps(&other.reads)
                || (one.frees && other.loads_pointer)
                || (one.ends && other.leaves_a_mark())
        };
        disturbs(self, other)
            || disturbs(other, self)
            || self.writes.overlaps(&other.writes)
            || (self.is_outward && other.is_outward)
            // The library also keeps where the standard streams lead.
            || ((self.prints || self.has_state) && (other.prints || other.has_state))
    }
}

pub struct Analysis<'a> {
    program: &'a Program,
    pub annotated: bool,
    is_open: bool,
    sees_errno: bool,
    /// What the strong invariants read.
    pub watched: Regions,
    pub functions: Vec<Effects>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        program: &'a Program,
        setting: Setting,
        sees_errno: bool,
        calls: &CallGraph,
        routines: &[Routine],
    ) -> Self {
        let (annotated, is_open) = (setting == Setting::Annotated, setting == Setting::Open);
        let strong = program.invariants.iter().filter(|invariant| annotated && invariant.strong);
        let watched = Regions::read_by(program, strong.map(|it| &it.clause.term).collect());
        let functions = vec![Effects::default(); routines.len()];
        let mut analysis = Analysis { program, annotated, is_open, sees_errno, watched, functions };
        for component in calls.components() {
            let mut effects = Effects::default();
            for &member in component {
                analysis.add_routine(&mut effects, &program[member], &routines[member.index()]);
            }
            component
                .iter()
                .for_each(|member| analysis.functions[member.index()] = effects.clone());
        }
        analysis
    }

    fn add_routine(&self, total: &mut Effects, function: &Function, routine: &Routine) {
        for graph in routine.instructions.iter().map(|instruction| &instruction.graph) {
            let is_local = |id: &NodeId| {
                let variable = graph.location(*id).and_then(|location| root_of(location.place));
                variable.is_some_and(|variable| !self.program[variable].is_static())
            };
            for id in graph.ids() {
                let effects = self.of_node(graph, id);
                total.loads_pointer |= effects.loads_pointer;
                if !is_local(&id) {
                    total.add(&effects);
                }
            }
        }
        let is_answered = self.is_open && function.body.is_none();
        total.is_outward |= is_answered;
        if !self.annotated && !is_answered {
            return;
        }
        let (mut terms, in_body) = annotations_of(function);
        terms.extend(in_body);
        terms.extend(self.program.invariants.iter().map(|invariant| &invariant.clause.term));
        total.reads.add(&Regions::read_by(self.program, terms));
        let unseen = function.contract.iter().filter(|_| function.body.is_none());
        let assigns = unseen.flat_map(c::Contract::all_behaviors).flat_map(|case| &case.assigns);
        for locations in assigns.flat_map(|assigns| &assigns.locations) {
            total.writes.add(&self.regions(match locations.root {
                LocationRoot::Variable(variable) => Some(variable),
                LocationRoot::Pointer(..) => None,
            }));
        }
    }

    fn regions(&self, variable: Option<VarId>) -> Regions {
        // A unit may be handed a pointer to any global.
        let exposed = variable.map(|id| &self.program[id]).is_some_and(|variable| {
            variable.address_taken || ((self.annotated || self.is_open) && variable.is_static())
        });
        Regions {
            variables: variable.into_iter().collect(),
            exposed,
            through_pointer: variable.is_none(),
        }
    }

    pub fn of_node(&self, graph: &Graph, id: NodeId) -> Effects {
        let mut effects = Effects::default();
        let touched = || graph.location(id).map(|location| self.regions(root_of(location.place)));
        let op = &graph[id].op;
        match op {
            Op::Call(call) => return self.of_call(&call.target),
            Op::Load(_) => effects.reads = touched().unwrap_or_default(),
            Op::Store(..) | Op::Modify(_) | Op::Commit => {
                effects.writes = touched().unwrap_or_default()
            }
            bookkeeping!() | computation!() => {}
        }
        effects.is_outward = self.is_open && graph.is_volatile(id);
        effects.loads_pointer =
            matches!(op, Op::Load(_) | Op::Modify(_)) && super::Number::of(graph[id].ty).is_none();
        effects
    }

    fn of_call(&self, target: &Target) -> Effects {
        let mut effects = Effects::default();
        let builtin = match *target {
            Target::Function(function) => return self.functions[function.index()].clone(),
            Target::Through(..) => return self.of_unknown_callee(),
            Target::Builtin(builtin) => builtin,
        };
        match builtin {
            Builtin::Exit
            | Builtin::Abort
            | Builtin::Assert
            | Builtin::Assume
            | Builtin::ReachError => effects.ends = true,
            Builtin::Putchar => effects.prints = true,
            Builtin::Puts => (effects.prints, effects.reads.through_pointer) = (true, true),
            Builtin::Printf(pieces) => {
                let is_string = |piece: &FormatPiece| matches!(piece, FormatPiece::Value(it) if it.style == Style::String);
                (effects.prints, effects.reads.through_pointer) =
                    (true, pieces.iter().any(is_string));
            }
            Builtin::VaArg => effects.writes.through_pointer = true,
            Builtin::Abs | Builtin::VaStart | Builtin::Either | Builtin::Nondet => {}
            &Builtin::Library(function) => {
                effects = of_library(function, self.sees_errno);
                if function.effects().calls_back {
                    effects.add(&self.of_unknown_callee());
                }
            }
        }
        effects
    }

    fn of_unknown_callee(&self) -> Effects {
        let mut effects = Effects::default();
        for (callee, _) in &self.program.pointed_to {
            match *callee {
                Callee::Declared(function) => effects.add(&self.functions[function.index()]),
                Callee::Library(function) => effects.add(&of_library(function, self.sees_errno)),
            }
        }
        effects
    }
}

fn of_library(function: Library, sees_errno: bool) -> Effects {
    let may = function.effects();
    let through = |through_pointer| Regions { through_pointer, ..Regions::default() };
    Effects {
        reads: through(may.reads),
        // `errno` is reached through a pointer.
        writes: through(may.writes || may.frees || (may.sets_errno && sees_errno)),
        prints: may.prints,
        has_state: may.has_state,
        frees: may.frees,
        loads_pointer: false,
        ends: may.ends,
        is_outward: false,
    }
}

/// The variable that a place lies in, if that is plain to see, as it is in `table[i].key`.
fn root_of(mut place: &Place) -> Option<VarId> {
    while let Some(pointer) = place.pointer() {
        place = array_behind(pointer)?;
    }
    place.variable()
}
