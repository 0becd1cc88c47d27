//! The casts in annotations that the model can follow.
//!
//! If a `void *` is only ever made from one type, a cast back to that is right anywhere. Any other may
//! stand only where the clause can be made to say that it is right, and where that clause is owed.

use std::collections::BTreeSet;

use c::*;

use crate::Gap;
use crate::analysis::casts::{Cast, erased_types, is_atom};
use crate::analysis::{all_terms, contract_clauses, lengths};

pub const CAST: &str = "a cast between pointer types";

pub struct Casts<'p> {
    program: &'p Program,
    /// The types that a `void *` is made from.
    erased: BTreeSet<&'p Type>,
    /// Those that an annotation casts one to.
    claimed: BTreeSet<&'p Type>,
}

fn is_plain(target: &Type) -> bool {
    target.as_function().is_none() && !lengths::varies(target)
}

impl<'p> Casts<'p> {
    pub fn of(program: &'p Program) -> Casts<'p> {
        let claimed =
            all_terms(program).flat_map(|it| Cast::restoring(program, it)).map(|it| it.to);
        Casts { program, erased: erased_types(program), claimed: claimed.collect() }
    }

    /// Of a cast in code between these pointer types.
    pub fn follows(&self, from: &Type, to: &Type) -> bool {
        let Some((from, to)) = from.pointee().zip(to.pointee()) else { return false };
        let differ = |pair: &[&Type; 2]| matches!(pair, [Type::Array(_, one), Type::Array(_, other)] if one != other);
        match (from, to) {
            (Type::Function(_), Type::Function(_)) => true,
            (_, Type::Void) => is_plain(from),
            (Type::Void, _) => {
                is_plain(to) && (self.erased.contains(to) || self.claimed.contains(to))
            }
            _ => lengths::paired(from, to).is_some_and(|pairs| !pairs.iter().any(differ)),
        }
    }

    /// But for its operands.
    pub fn in_term(&self, term: &Term) -> Option<&'static str> {
        let Cast { pointer, from, to } = Cast::of(self.program, term)?;
        let is_followed = [from, to].contains(&&Type::Void) && is_plain(from) && is_plain(to);
        let leads_into_union =
            !crate::analysis::unions::of_term_pointer(self.program, pointer).is_empty();
        (!is_followed || leads_into_union).then_some(CAST)
    }

    /// In a term that is assumed, or whose truth may help or hinder.
    pub fn in_unowed(&self, term: &Term) -> Option<Gap> {
        let casts = Cast::restoring(self.program, term);
        let doubtful = casts.iter().find(|it| self.erased.iter().any(|other| *other != it.to))?;
        let gap = Gap::new("this cast of a `void *` in an annotation", doubtful.pointer.span);
        Some(gap.with_hint("state it directly in a clause of a function with a body"))
    }

    fn in_owed(&self, term: &Term) -> Option<Gap> {
        use TermKind::*;
        match matches!(term.kind, Not(_) | And(_) | Or(_) | Implies(..) | Quantified(..)) {
            true => term.operands().into_iter().find_map(|it| self.in_owed(it)),
            false if is_atom(term) => None,
            false => self.in_unowed(term),
        }
    }

    pub fn in_contract(&self, function: &Function) -> Option<Gap> {
        let contract = function.contract.as_ref().filter(|_| !self.claimed.is_empty())?;
        let (mut clauses, mut assumes) =
            (contract_clauses(contract), contract.all_behaviors().flat_map(|it| &it.assumes));
        let mut of_heap = contract.all_behaviors().flat_map(|it| it.heap.terms());
        let found = match function.body {
            Some(_) => clauses.find_map(|it| self.in_owed(&it.term)),
            None => clauses
                .map(|it| &it.term)
                .chain(contract.locations().flat_map(Locations::terms))
                .find_map(|it| self.in_unowed(it)),
        };
        found
            .or_else(|| assumes.find_map(|it| self.in_unowed(&it.term)))
            .or_else(|| of_heap.find_map(|it| self.in_unowed(it)))
    }

    pub fn in_statement(&self, stmt: &Stmt) -> Option<Gap> {
        let is_admitted = matches!(stmt.kind, StmtKind::Assertion(AssertionKind::Admit, _));
        let mut terms =
            stmt.clauses().into_iter().filter(|_| !self.claimed.is_empty()).map(|it| &it.term);
        terms.find_map(|it| if is_admitted { self.in_unowed(it) } else { self.in_owed(it) })
    }
}
