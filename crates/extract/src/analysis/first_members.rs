//! A pointer to what a block begins with is `\freeable` in C. In the model only one to its own type
//! of elements is. So the model may prove that of such a pointer, but not deny it, and to take it
//! as given is to assume [`crate::Assumption::WholeBlocks`].

use std::collections::BTreeSet;

use c::{
    AssertionKind, Block, ExprKind, FunctionId, LogicType, MemoryQuery, Program, StmtKind, Term,
    TermKind, TermPlaceKind, Type,
};

use super::{all_terms, heap};
use crate::Gap;

pub struct FirstMembers {
    types: BTreeSet<Type>,
    /// The logic functions that ask about such a pointer, at any remove.
    askers: BTreeSet<usize>,
}

impl FirstMembers {
    pub fn of(program: &Program) -> FirstMembers {
        let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(possible_blocks(program)));
        while let Some(outer) = pending.pop() {
            let members = outer.as_struct().into_iter().flat_map(|id| {
                program[id].members.iter().take(if program[id].is_union { usize::MAX } else { 1 })
            });
            let first = members.map(|it| &it.ty).chain(outer.element());
            pending.extend(first.filter(|&it| found.insert(it.clone())));
        }
        let mut all = FirstMembers { types: found, askers: BTreeSet::new() };
        let definitions = || program.logic_functions.iter().enumerate();
        while let Some((index, _)) = definitions().find(|(index, it)| {
            // What axioms describe may ask anything that they do.
            let axioms =
                program.facts.iter().filter(|_| it.body.is_none() && !it.states.is_empty());
            let mut terms = it.body.iter().chain(axioms.map(|fact| &fact.clause.term));
            !all.askers.contains(index) && terms.any(|term| all.asked_in(term).is_some())
        }) {
            all.askers.insert(index);
        }
        all
    }

    /// Where `term` could hold because such a pointer is not freeable.
    pub fn denied_in(&self, term: &Term) -> Option<Gap> {
        if let TermKind::Implies(premise, conclusion) = &term.kind {
            return self.asked_in(premise).or_else(|| self.denied_in(conclusion));
        }
        if matches!(term.kind, TermKind::And(_) | TermKind::Or(_) | TermKind::Quantified(..)) {
            return term.operands().into_iter().find_map(|it| self.denied_in(it));
        }
        // A definition is itself searched for denials.
        let affirms = matches!(term.kind, TermKind::Memory(..) | TermKind::Call { .. });
        let parts = if affirms { term.operands() } else { vec![term] };
        parts.into_iter().find_map(|it| self.asked_in(it))
    }

    /// Where such a pointer is spelt out. The model never finds it freeable, so to affirm that would
    /// assume a contradiction.
    pub fn named_in(&self, term: &Term) -> Option<Gap> {
        let named = term.walk().take_while(|_| !self.types.is_empty()).find(|it| {
            matches!(&it.kind, TermKind::Memory(MemoryQuery::Freeable, pointer, _)
                if self.may_be_first(pointer) && leads_into_a_part(pointer))
        })?;
        Some(Gap::new("`\\freeable` of what may be the first member of a block", named.span))
    }

    /// Whether a clause that some proof takes as given asks about such a pointer.
    pub fn is_assumed(&self, program: &Program, is_library: impl Fn(FunctionId) -> bool) -> bool {
        let own = program.function_ids().filter(|&id| !is_library(id)).map(|id| &program[id]);
        let of_functions = own.flat_map(|function| {
            let behaviors = || function.contract.iter().flat_map(|it| it.all_behaviors());
            let promises =
                behaviors().filter(|_| function.body.is_none()).flat_map(|it| &it.ensures);
            let admitted = function.body.iter().flat_map(Block::walk).filter_map(|stmt| {
                let StmtKind::Assertion(AssertionKind::Admit, clause) = &stmt.kind else {
                    return None;
                };
                Some(clause)
            });
            behaviors().flat_map(|it| &it.requires).chain(promises).chain(admitted)
        });
        let axioms = program.facts.iter().filter(|it| it.axiom).map(|it| &it.clause);
        let invariants = program.invariants.iter().map(|it| &it.clause);
        of_functions.chain(axioms).chain(invariants).any(|it| self.asked_in(&it.term).is_some())
    }

    fn may_be_first(&self, pointer: &Term) -> bool {
        heap::pointee(pointer).is_some_and(|of| self.types.contains(of))
    }

    pub fn asked_in(&self, term: &Term) -> Option<Gap> {
        let asked = term.walk().take_while(|_| !self.types.is_empty()).find(|it| {
            matches!(&it.kind, TermKind::Call { function, .. } if self.askers.contains(&function.index()))
                || matches!(&it.kind, TermKind::Memory(MemoryQuery::Freeable, pointer, _)
                    if self.may_be_first(pointer))
        })?;
        Some(Gap::new(
            "a denied `\\freeable` of what may be the first member of a block",
            asked.span,
        ))
    }
}

/// What a pointer leads to, unless it is an address that is plainly taken. A caller may have allocated any
/// of them. None matters if nothing asks what is freeable.
fn possible_blocks(program: &Program) -> BTreeSet<&Type> {
    let terms = || all_terms(program).flat_map(Term::walk);
    if !terms().any(|it| matches!(it.kind, TermKind::Memory(MemoryQuery::Freeable, ..))) {
        return BTreeSet::new();
    }
    let in_terms = terms().filter_map(|it| match (&it.kind, &it.ty) {
        (TermKind::AddressOf(_) | TermKind::Decay(_) | TermKind::PointerAdd(..), _) => None,
        (_, LogicType::C(ty)) => Some(ty),
        (_, _) => None,
    });
    let code = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let in_code = code.filter(|it| {
        !matches!(
            it.kind,
            ExprKind::AddressOf(_) | ExprKind::Decay(_) | ExprKind::PointerAdd { .. }
        )
    });
    in_terms.chain(in_code.map(|it| &it.ty)).filter_map(Type::pointee).collect()
}

fn leads_into_a_part(mut pointer: &Term) -> bool {
    while let TermKind::PointerAdd(base, _) = &pointer.kind {
        pointer = base;
    }
    matches!(&pointer.kind, TermKind::AddressOf(place) | TermKind::Decay(place)
        if !matches!(place.kind, TermPlaceKind::Variable(_)))
}
