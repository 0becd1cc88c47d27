//! The cells that the rounds of a loop store to, in the loop's own names.

use c::{
    Block, CompareOp, Expr, ExprKind, Loop, Program, State, StmtKind, Term, TermKind, TermPlace,
    TermPlaceKind, VarId,
};

use super::Site;
use super::writes::library_targets;
use crate::terms::build::*;
use crate::terms::memory::{CHAR, base_of, pointee, target};
use crate::terms::of_code::{place_of, test_of, value_of};
use crate::terms::rewrite::{replaced, variables};

/// How far calls and blocks are followed, and how many expressions are looked at.
const DEEPEST: usize = 12;
const WORK: usize = 4_000;
const MOST_STORES: usize = 32;

#[derive(Clone)]
pub struct Store {
    pub object: TermPlace,
    /// The library writes a whole string from there on.
    pub is_text: bool,
    /// The counter of each inner loop around the store, and its last value.
    pub sweeps: Vec<(VarId, Term)>,
}

impl Store {
    /// The array of characters that it lies in.
    pub fn text(&self) -> Option<&Term> {
        match &self.object.kind {
            TermPlaceKind::Deref(pointer) if self.object.ty == CHAR => {
                Some(base_of(pointer)).filter(|it| !matches!(it.kind, TermKind::AddressOf(_)))
            }
            _ => None,
        }
    }
}

/// `(&s)->top` is `s.top`.
fn direct(object: &TermPlace) -> TermPlace {
    match &object.kind {
        TermPlaceKind::Member(outer, index) => {
            place(TermPlaceKind::Member(Box::new(direct(outer)), *index), &object.ty)
        }
        TermPlaceKind::Deref(pointer) => match &pointer.kind {
            TermKind::AddressOf(inner) => inner.clone(),
            _ => object.clone(),
        },
        TermPlaceKind::Variable(_) => object.clone(),
    }
}

struct Collector<'p> {
    program: &'p Program,
    /// The parameters of the callees that have been entered, in the site's names.
    arguments: Vec<(VarId, Term)>,
    sweeps: Vec<(VarId, Term)>,
    work: usize,
    found: Vec<Store>,
}

impl Collector<'_> {
    fn renamed(&self, term: &Term) -> Term {
        replaced(term, |it| match (&it.kind, as_variable(it)) {
            (_, Some(id)) => self.arguments.iter().rfind(|it| it.0 == id).map(|it| it.1.clone()),
            (TermKind::Read(object, state), _) => Some(read(direct(object), *state)),
            (TermKind::Decay(object), _) => {
                Some(Term { kind: TermKind::Decay(direct(object)), ..it.clone() })
            }
            _ => None,
        })
    }

    fn round(&mut self, repeated: &Loop, depth: usize) {
        repeated.test.iter().chain(&repeated.step).for_each(|it| self.expression(it, depth));
        self.block(&repeated.body, depth);
    }

    fn block(&mut self, block: &Block, depth: usize) {
        let Some(depth) = depth.checked_sub(1) else { return };
        for stmt in &block.statements {
            if let StmtKind::Loop(repeated) = &stmt.kind {
                let (outer, sweep) = (self.sweeps.len(), self.sweep(repeated));
                self.sweeps.extend(sweep);
                self.round(repeated, depth);
                self.sweeps.truncate(outer);
            } else {
                stmt.expressions().into_iter().for_each(|it| self.expression(it, depth));
                stmt.blocks().into_iter().for_each(|it| self.block(it, depth));
            }
        }
    }

    fn sweep(&self, repeated: &Loop) -> Option<(VarId, Term)> {
        repeated.test.as_ref()?.walk().filter_map(test_of).find_map(|test| {
            let TermKind::Compare(op @ (CompareOp::Lt | CompareOp::Le), counter, limit) = test.kind
            else {
                return None;
            };
            let last = shifted(self.renamed(&limit), -i128::from(op == CompareOp::Lt));
            Some((as_variable(&counter)?, last))
        })
    }

    fn expression(&mut self, whole: &Expr, depth: usize) {
        for expr in whole.walk() {
            let Some(work) = self.work.checked_sub(1) else { return };
            self.work = work;
            let stored = expr.written_place().filter(|it| c::plain::whole_variable(it).is_none());
            stored.and_then(place_of).into_iter().for_each(|it| self.add(it, false));
            for pointer in library_targets(expr).into_iter().filter_map(value_of) {
                let is_text = target(&pointer) == Some(&CHAR)
                    && !matches!(pointer.kind, TermKind::PointerAdd(..) | TermKind::AddressOf(_));
                pointee(pointer).into_iter().for_each(|it| self.add(it, is_text));
            }
            if let ExprKind::Call(id, arguments) = &expr.kind
                && let Some(body) = &self.program[*id].body
            {
                let passed = self.program[*id].parameters.iter().zip(arguments);
                let passed =
                    passed.filter_map(|(&id, it)| Some((id, self.renamed(&value_of(it)?))));
                // Nested substitutions could double the size at each call.
                let passed = Vec::from_iter(passed.filter(|it| it.1.walk().count() < 32));
                let outer = self.arguments.len();
                self.arguments.extend(passed);
                self.block(body, depth);
                self.arguments.truncate(outer);
            }
        }
    }

    fn add(&mut self, object: TermPlace, is_text: bool) {
        let TermKind::Read(object, _) = self.renamed(&read(object, State::Here)).kind else {
            return;
        };
        if self.found.len() < MOST_STORES && !matches!(object.kind, TermPlaceKind::Variable(_)) {
            self.found.push(Store { object, is_text, sweeps: self.sweeps.clone() });
        }
    }
}

impl Site<'_> {
    /// A pointer that walks is put as its base and its distance.
    pub(super) fn find_stores(&self) -> Vec<Store> {
        let walked = |(id, base): (VarId, Term)| {
            let gone = distance(variable(self.program, id, State::Here), base.clone());
            (id, pointer_add(base, gone))
        };
        let mut collector = Collector {
            program: self.program,
            arguments: self.walks().into_iter().map(walked).collect(),
            sweeps: Vec::new(),
            work: WORK,
            found: Vec::new(),
        };
        self.repeated.inspect(|it| collector.round(it, DEEPEST));
        collector.found
    }

    /// The arrays of characters that the loop looks at or stores to, each with whether it stores.
    /// They stay where they are while it runs.
    pub fn texts(&self) -> Vec<(Term, bool)> {
        let walks = self.walks();
        let stored = Vec::from_iter(self.stores.iter().filter_map(Store::text).cloned());
        let pointers = self.code.iter().filter(|it| it.ty.pointee() == Some(&CHAR));
        let named = pointers.filter_map(|it| value_of(it)).map(|pointer| {
            let base = base_of(&pointer);
            walks.iter().find(|it| Some(it.0) == as_variable(base)).map_or(base, |it| &it.1).clone()
        });
        let stays = |text: &Term| {
            let mut read = text.walk().filter_map(as_variable);
            !matches!(text.kind, TermKind::AddressOf(_) | TermKind::Conditional(..))
                && variables(text).next().is_some()
                && read.all(|id| !self.changes(id))
        };
        // What a function with a contract is given may lie in one array.
        let may_overlap = !stored.is_empty() && self.program[self.function].contract.is_some();
        let mut all = indexmap::IndexMap::new();
        let marked =
            stored.into_iter().map(|it| (it, true)).chain(named.map(|it| (it, may_overlap)));
        for (text, is_stored) in marked.filter(|it| stays(&it.0)) {
            if let Some(name) = self.print(&text) {
                all.entry(name).or_insert((text, is_stored));
            }
        }
        all.into_values().collect()
    }
}
