//! What an evaluation may read and write. The estimate is never too small, and is often too
//! large. It only prunes the search: nothing that is shown to the user rests on it.

use std::collections::BTreeSet;

use c::{
    Builtin, CallGraph, Expr, ExprKind, FormatPiece, Function, LocationRoot, Place, PlaceKind,
    Program, Style, Term, VarId,
};

use super::annotations::{Look, annotations_of, look_of};
use super::{Graph, NodeId, Op, Routine, computation};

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
    /// It may end the program, which shows what has happened so far and nothing else.
    pub ends: bool,
}

impl Effects {
    pub fn add(&mut self, other: &Effects) {
        self.reads.add(&other.reads);
        self.writes.add(&other.writes);
        self.prints |= other.prints;
        self.ends |= other.ends;
    }

    pub fn leaves_a_mark(&self) -> bool {
        !self.writes.is_empty() || self.prints || self.ends
    }

    /// Running the two in the other order may make a difference.
    pub fn conflicts_with(&self, other: &Effects) -> bool {
        let disturbs = |one: &Effects, other: &Effects| {
            one.writes.overlaps(&other.reads) || (one.ends && other.leaves_a_mark())
        };
        disturbs(self, other)
            || disturbs(other, self)
            || self.writes.overlaps(&other.writes)
            || (self.prints && other.prints)
    }
}

pub struct Analysis<'a> {
    program: &'a Program,
    annotated: bool,
    /// What the strong invariants read.
    pub watched: Regions,
    pub functions: Vec<Effects>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        program: &'a Program,
        annotated: bool,
        calls: &CallGraph,
        routines: &[Routine],
    ) -> Self {
        let strong = program.invariants.iter().filter(|invariant| annotated && invariant.strong);
        let watched = Regions::read_by(program, strong.map(|it| &it.clause.term).collect());
        let functions = vec![Effects::default(); routines.len()];
        let mut analysis = Analysis { program, annotated, watched, functions };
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
            graph
                .ids()
                .filter(|id| !is_local(id))
                .for_each(|id| total.add(&self.of_node(graph, id)));
        }
        if !self.annotated {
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
            variable.address_taken || (self.annotated && variable.is_static())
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
        match &graph[id].op {
            Op::Call { function, .. } => return self.functions[function.index()].clone(),
            Op::Load(_) => effects.reads = touched().unwrap_or_default(),
            Op::Store(..) | Op::Modify(_) | Op::Commit => {
                effects.writes = touched().unwrap_or_default()
            }
            Op::Builtin(Builtin::Exit | Builtin::Abort | Builtin::Assert, _) => effects.ends = true,
            Op::Builtin(Builtin::Putchar, _) => effects.prints = true,
            Op::Builtin(Builtin::Puts, _) => {
                (effects.prints, effects.reads.through_pointer) = (true, true)
            }
            Op::Builtin(Builtin::Printf(pieces), _) => {
                let is_string = |piece: &FormatPiece| matches!(piece, FormatPiece::Value(it) if it.style == Style::String);
                (effects.prints, effects.reads.through_pointer) =
                    (true, pieces.iter().any(is_string));
            }
            Op::Builtin(Builtin::Abs, _) | Op::Test { .. } | Op::Begin | computation!() => {}
        }
        effects
    }
}

/// The variable that a place lies in, if that is plain to see, as it is in `table[i].key`.
fn root_of(mut place: &Place) -> Option<VarId> {
    loop {
        let mut pointer: &Expr = match &place.root().kind {
            PlaceKind::Deref(pointer) => pointer,
            PlaceKind::Variable(_) | PlaceKind::Member(..) => return place.variable(),
        };
        while let ExprKind::PointerAdd { pointer: inner, .. } = &pointer.kind {
            pointer = inner;
        }
        let (ExprKind::Decay(inner) | ExprKind::AddressOf(inner)) = &pointer.kind else {
            return None;
        };
        place = inner;
    }
}
