//! The integers that formulas at a site may speak of.

use std::collections::BTreeSet;

use c::{Block, CallGraph, State, Term, TermKind, TermPlaceKind, Type, VarId};

use super::Site;
use crate::terms::build::*;
use crate::terms::memory::string_length;
use crate::terms::of_code::value_of;
use crate::terms::rewrite::{is_cell, variables, with_cells_at};

/// The shapes of facts grow with the square of this.
const MOST_QUANTITIES: usize = 14;
const MOST_CELLS: usize = 4;
const MOST_TEXTS: usize = 3;

#[derive(Clone)]
pub struct Quantity {
    pub term: Term,
    pub text: String,
    pub changes: bool,
}

impl Quantity {
    /// It is a value from the start of the loop, which a reader would rather not see.
    pub fn is_recorded(&self) -> bool {
        matches!(self.term.kind, TermKind::Read(_, State::LoopEntry(_)))
    }
}

impl Site<'_> {
    /// Those that stay come first, so that equations give the others in terms of them.
    pub(super) fn find_quantities(&self, calls: &CallGraph) -> Vec<Quantity> {
        let wishes = if self.is_return() { self.of_return(calls) } else { self.of_loop() };
        let (mut all, mut seen) = (Vec::new(), BTreeSet::new());
        for (term, changes) in wishes {
            let text = self.print(&term).filter(|it| seen.insert(it.clone()));
            all.extend(text.map(|text| Quantity { term, text, changes }));
        }
        all.truncate(MOST_QUANTITIES);
        all.sort_by_key(|it| {
            (
                it.changes,
                it.is_recorded(),
                variables(&it.term).next().is_none(),
                variables(&it.term).next(),
            )
        });
        all
    }

    pub fn measures_strings(&self) -> bool {
        self.quantities.iter().any(|it| matches!(it.term.kind, TermKind::Memory(..)))
    }

    fn is_integer(&self, id: VarId) -> bool {
        self.program[id].ty.as_int().is_some()
    }

    /// The most wanted come first.
    fn of_loop(&self) -> Vec<(Term, bool)> {
        let now = |id| (variable(self.program, id, State::Here), self.changes(id));
        let in_code = BTreeSet::from_iter(self.code.iter().filter_map(|it| it.place()?.variable()));
        let integers = || self.visible.iter().copied().filter(|&id| self.is_integer(id));
        let changing = || integers().filter(|&id| self.changes(id));
        let mut all = Vec::from_iter(changing().map(now));
        all.extend(self.walks().into_iter().map(|(id, base)| (distance(now(id).0, base), true)));
        all.extend(integers().filter(|id| in_code.contains(id)).map(now));
        for (text, is_stored) in self.texts().into_iter().take(MOST_TEXTS) {
            let state = if is_stored { self.start() } else { State::Here };
            all.push((string_length(text, state), false));
        }
        let mut earlier = Vec::new();
        for cell in self.fixed_cells() {
            let changes = self.writes_memory || variables(&cell).any(|id| self.changes(id));
            let start = if self.known_memory_start() { State::Pre } else { self.start() };
            earlier
                .extend((changes && is_cell(&cell)).then(|| (with_cells_at(&cell, start), false)));
            all.push((cell, changes));
        }
        let moved = integers().filter(|&id| self.is_parameter(id) && !self.is_stable(id));
        all.extend(moved.map(|id| (variable(self.program, id, State::Pre), false)));
        let mut named =
            BTreeSet::from_iter(self.expressions().filter_map(|it| it.place()?.variable()));
        named.extend(self.claims().iter().flat_map(variables));
        all.extend(
            integers().filter(|&id| !self.program[id].is_static() || named.contains(&id)).map(now),
        );
        let unknown = changing().filter(|&id| self.known_start(id).is_none());
        let has_start = |&id: &VarId| self.repeated.is_some() || self.program[id].is_static();
        all.extend(
            unknown.filter(has_start).map(|id| (variable(self.program, id, self.start()), false)),
        );
        all.extend(earlier);
        all
    }

    fn of_return(&self, calls: &CallGraph) -> Vec<(Term, bool)> {
        let (program, function) = (self.program, &self.program[self.function]);
        let mut all =
            Vec::from_iter(function.result.as_int().map(|_| (integer(TermKind::Result), true)));
        let passed = |id: VarId| term(TermKind::Parameter(id), program[id].ty.clone().into());
        let mut objects = Vec::new();
        for &id in &function.parameters {
            match &program[id].ty {
                Type::Int(_) => all.push((passed(id), false)),
                Type::Pointer(target) if target.as_int().is_some() && self.writes_memory => {
                    objects.push((place(TermPlaceKind::Deref(Box::new(passed(id))), target), true));
                }
                _ => {}
            }
        }
        let reached = calls.reached_from([self.function]);
        let bodies = reached.iter().filter_map(|&id| program[id].body.as_ref());
        let named =
            bodies.flat_map(Block::walk_expressions).filter_map(|it| it.place()?.variable());
        for id in BTreeSet::from_iter(named) {
            if program[id].is_static() && self.is_integer(id) {
                objects
                    .push((place(TermPlaceKind::Variable(id), &program[id].ty), self.changes(id)));
            }
        }
        for (object, changes) in objects {
            all.push((read(object.clone(), State::Here), changes));
            all.extend(changes.then(|| (read(object, State::Pre), false)));
        }
        all
    }

    /// Members and cells whose addresses the loop does not change.
    fn fixed_cells(&self) -> Vec<Term> {
        let is_part = |term: &Term| {
            let is_fixed = |pointer: &Term| {
                variables(pointer).all(|id| !self.changes(id)) && !pointer.walk().any(is_cell)
            };
            term.ty == c::LogicType::Integer
                && as_variable(term).is_none()
                && term.place().is_some_and(|it| it.pointer().is_none_or(is_fixed))
        };
        let objects =
            self.code.iter().filter_map(|it| crate::terms::of_code::place_of(it.place()?));
        let objects =
            objects.chain(self.stores.iter().filter(|it| !it.is_text).map(|it| it.object.clone()));
        let mut seen = BTreeSet::new();
        let parts = objects.map(|it| read(it, State::Here)).filter(is_part);
        parts
            .filter(|it| self.print(it).is_some_and(|it| seen.insert(it)))
            .take(MOST_CELLS)
            .collect()
    }

    /// A term for the value that a variable had as the loop began, without `LoopEntry`.
    pub fn known_start(&self, id: VarId) -> Option<Term> {
        let Some((_, value)) = self.initial.iter().find(|it| it.0 == id) else {
            let is_first =
                self.is_parameter(id) && self.assignments(id) == self.own_assignments(id);
            return is_first.then(|| variable(self.program, id, State::Pre));
        };
        let stays = variables(value).all(|it| !self.changes(it)) && !value.walk().any(is_cell);
        Some(value.clone()).filter(|it| stays && self.print(it).is_some())
    }

    pub fn at_start(&self, id: VarId) -> Term {
        self.known_start(id).unwrap_or_else(|| variable(self.program, id, self.start()))
    }

    /// Nothing but the loop writes through a pointer, so it starts from the cells that the function got.
    pub fn known_memory_start(&self) -> bool {
        let is_store =
            |expr: &&c::Expr| expr.written_place().is_some_and(|it| it.pointer().is_some());
        let has_own_cells = self.body().any(|stmt| matches!(stmt.kind, c::StmtKind::Declare(id, _) if self.program[id].address_taken));
        !has_own_cells
            && self.expressions().filter(is_store).count()
                == self.code.iter().copied().filter(is_store).count()
    }

    fn assignments(&self, id: VarId) -> usize {
        self.expressions()
            .filter(|it| it.written_place().and_then(c::Place::variable) == Some(id))
            .count()
    }

    fn own_assignments(&self, id: VarId) -> usize {
        self.code
            .iter()
            .filter(|it| it.written_place().and_then(c::Place::variable) == Some(id))
            .count()
    }

    /// Each pointer that the loop moves, and the start of what it walks over.
    pub fn walks(&self) -> Vec<(VarId, Term)> {
        let is_call = |it: &c::Expr| matches!(it.kind, c::ExprKind::Builtin(c::Builtin::Library(it), _) if it.effects().allocates);
        let given = || self.code.iter().filter_map(|it| c::plain::assignment(it));
        let is_renewed = |id| given().any(|it| it.0 == id && it.1.walk().any(is_call));
        let moves = |&id: &VarId| {
            self.changing.contains(&id)
                && self.program[id].ty.pointee().is_some()
                && !is_renewed(id)
        };
        let base = |id| {
            let mut base = self.at_start(id);
            while let TermKind::PointerAdd(inner, _) = base.kind {
                base = *inner;
            }
            (id, base)
        };
        self.visible.iter().copied().filter(moves).map(base).collect()
    }

    /// The values that the function returns.
    pub fn results(&self) -> Vec<Term> {
        let returned = self.body().filter_map(|stmt| match &stmt.kind {
            c::StmtKind::Return(value) => value_of(value.as_ref()?),
            _ => None,
        });
        returned.collect()
    }

    /// What the function's annotations claim, as a clause in its body would say it.
    pub fn claims(&self) -> Vec<Term> {
        let mut claims = Vec::new();
        for behavior in
            self.program[self.function].contract.iter().flat_map(|it| it.all_behaviors())
        {
            let applies = all(behavior.assumes.iter().map(|it| it.term.clone()));
            let parts = behavior.ensures.iter().flat_map(|it| conjuncts(it.term.clone()));
            claims.extend(parts.map(|it| self.in_body(&implies(applies.clone(), it))));
        }
        let in_body =
            self.body().flat_map(c::Stmt::clauses).filter(|it| it.term.ty == c::LogicType::Bool);
        claims.extend(in_body.flat_map(|it| conjuncts(it.term.clone())));
        claims
    }

    /// A term of the contract.
    pub fn in_body(&self, term: &Term) -> Term {
        crate::terms::rewrite::replaced(term, |it| match it.kind {
            TermKind::Parameter(id) => Some(variable(
                self.program,
                id,
                if self.is_stable(id) { State::Here } else { State::Pre },
            )),
            _ => None,
        })
    }
}
