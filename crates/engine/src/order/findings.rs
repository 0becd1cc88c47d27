//! What is known so far of each expression with a conflict, from each unit that may reach it.

use std::collections::{BTreeMap, BTreeSet};

use c::{Block, Builtin, CallGraph, ExprKind, FunctionId, Program};
use explore::{Divergence, Explorer, Finding, Hint, OrderQuestion};
use indexmap::IndexSet;

use super::conflicts::{Conflicting, Conflicts};
use crate::Document;

pub struct Findings<'a> {
    pub document: &'a Document,
    pub program: &'a Program,
    pub calls: CallGraph,
    explorer: &'a Explorer<'a>,
    /// `main` is first, as its runs are the easiest to read. Each has the functions that it reaches.
    pub units: Vec<(FunctionId, BTreeSet<FunctionId>)>,
    pub subjects: Vec<Subject<'a>>,
    pub has_handlers: bool,
    /// Whether the explorer is asked at all.
    pub may_run: bool,
    pub assumed: IndexSet<String>,
}

pub struct Subject<'a> {
    pub conflicting: Conflicting<'a>,
    /// The number by which the model names it.
    pub claim: Option<usize>,
    /// The units for which it is not settled, each with the reason, once the prover has one.
    pub open: BTreeMap<FunctionId, Option<String>>,
    pub is_reached: bool,
    /// For some unit it is settled by a complete exploration, and not by the prover.
    pub is_explored: bool,
    pub divergence: Option<Box<Divergence<'a>>>,
}

impl Subject<'_> {
    pub fn is_open(&self) -> bool {
        self.divergence.is_none() && !self.open.is_empty()
    }

    pub fn is_open_in(&self, unit: FunctionId) -> bool {
        self.divergence.is_none() && self.open.contains_key(&unit)
    }
}

impl<'a> Findings<'a> {
    pub fn new(
        document: &'a Document,
        program: &'a Program,
        found: Conflicts<'a>,
        explorer: &'a Explorer<'a>,
        entry: Option<FunctionId>,
    ) -> Findings<'a> {
        let calls = CallGraph::new(program);
        let is_unit = |&id: &FunctionId| match entry {
            Some(entry) => id == entry,
            None => !program[id].ghost && extract::is_unit(program, &calls, id),
        };
        let units = program.function_ids().filter(is_unit);
        let mut units = Vec::from_iter(units.map(|id| (id, calls.reached_from([id]))));
        units.sort_by_key(|&(id, _)| program[id].name != "main");
        let mut numbers = 0..;
        let subjects = found.expressions.into_iter().filter_map(|conflicting| {
            let claim = conflicting.commutes.is_none().then(|| numbers.next()).flatten();
            let function = conflicting.full.id.function;
            let reaching = || units.iter().filter(|(_, reached)| reached.contains(&function));
            let open = reaching().filter(|_| claim.is_some()).map(|&(unit, _)| (unit, None));
            let is_reached = reaching().next().is_some();
            (is_reached || entry.is_none()).then(|| Subject {
                open: open.collect(),
                conflicting,
                claim,
                is_reached,
                is_explored: false,
                divergence: None,
            })
        });
        let (subjects, assumed) = (subjects.collect(), found.assumptions.into_iter().collect());
        let has_handlers = found.has_handlers;
        Findings {
            document,
            program,
            calls,
            explorer,
            units,
            subjects,
            has_handlers,
            may_run: true,
            assumed,
        }
    }

    pub fn unit_ids(&self) -> Vec<FunctionId> {
        self.units.iter().map(|&(id, _)| id).collect()
    }

    pub fn run_all(&mut self) {
        self.unit_ids().into_iter().for_each(|unit| self.run(unit, Vec::new()));
    }

    /// A brief search in each unit. What it settles never goes to the solver, which can be slow to give up.
    pub fn glance(&mut self) {
        for unit in self.unit_ids() {
            let open = self.open_in(unit);
            self.ask(unit, &open, Vec::new(), true);
            // A longer one finds clearer runs.
            let shown = open.into_iter().filter(|&at| self.subjects[at].divergence.is_some());
            self.ask(unit, &Vec::from_iter(shown), Vec::new(), false);
        }
    }

    /// Asks the explorer about all that is open in a unit.
    pub fn run(&mut self, unit: FunctionId, hints: Vec<Hint>) {
        self.ask(unit, &self.open_in(unit), hints, false);
    }

    fn open_in(&self, unit: FunctionId) -> Vec<usize> {
        (0..self.subjects.len()).filter(|&at| self.subjects[at].is_open_in(unit)).collect()
    }

    fn ask(&mut self, unit: FunctionId, about: &[usize], hints: Vec<Hint>, is_brief: bool) {
        if about.is_empty() || !self.may_run {
            return;
        }
        let expressions = about.iter().map(|&at| self.subjects[at].conflicting.full.id).collect();
        let found = self.explorer.diverge(&OrderQuestion { unit, expressions, hints, is_brief });
        for (&at, finding) in about.iter().zip(found) {
            match finding {
                Finding::Differs(divergence) => self.subjects[at].divergence = Some(divergence),
                Finding::Alike => {
                    self.subjects[at].open.remove(&unit);
                    self.subjects[at].is_explored = true;
                    self.assumed.extend(self.allocates(unit).then(|| "allocation succeeds".into()));
                }
                Finding::Nothing => {}
            }
        }
    }

    fn allocates(&self, unit: FunctionId) -> bool {
        let reached = self.calls.reached_from([unit]);
        let bodies = reached.into_iter().filter_map(|id| self.program[id].body.as_ref());
        bodies.flat_map(Block::walk_expressions).any(|expr| {
            matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _) if it.effects().allocates)
        })
    }

    pub fn assumptions(&self) -> Vec<String> {
        self.assumed.iter().cloned().collect()
    }
}
