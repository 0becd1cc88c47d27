//! A pointer to what a block begins with is `\freeable` in C. In the model only one to its own type
//! of elements is, so the model may affirm that of such a pointer, but not deny it.

use std::collections::BTreeSet;

use c::{MemoryQuery, Program, Term, TermKind, Type};

use crate::Gap;
use crate::analysis::heap;

pub struct FirstMembers(BTreeSet<Type>);

impl FirstMembers {
    pub fn of(program: &Program) -> FirstMembers {
        let (mut found, kinds) = (BTreeSet::new(), heap::kinds(program));
        let mut pending = Vec::from_iter(&kinds);
        while let Some(outer) = pending.pop() {
            let members = outer.as_struct().into_iter().flat_map(|id| {
                program[id].members.iter().take(if program[id].is_union { usize::MAX } else { 1 })
            });
            let first = members.map(|it| &it.ty).chain(outer.element());
            pending.extend(first.filter(|&it| found.insert(it.clone())));
        }
        FirstMembers(found)
    }

    /// Where `term` could hold because such a pointer is not freeable.
    pub fn denied_in(&self, term: &Term) -> Option<Gap> {
        match &term.kind {
            _ if self.0.is_empty() => None,
            TermKind::Memory(..) => None,
            TermKind::And(_) | TermKind::Or(_) | TermKind::Quantified(..) => {
                term.operands().into_iter().find_map(|it| self.denied_in(it))
            }
            TermKind::Implies(premise, conclusion) => {
                self.asked_in(premise).or_else(|| self.denied_in(conclusion))
            }
            _ => self.asked_in(term),
        }
    }

    fn asked_in(&self, term: &Term) -> Option<Gap> {
        let asked = term.walk().find(|it| {
            matches!(&it.kind, TermKind::Memory(MemoryQuery::Freeable, pointer, _)
                if heap::pointee(pointer).is_some_and(|of| self.0.contains(of)))
        })?;
        Some(Gap::new(
            "a denied `\\freeable` of what may be the first member of a block",
            asked.span,
        ))
    }
}
