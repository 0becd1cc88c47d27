//! Assertions, and the clauses of loops.

use super::{Site, build};
use crate::acsl::{ClauseSyntax, LoopItem};
use crate::checker::Checker;
use crate::refusal::{Result, misspelt, refuse};
use crate::token::Token;
use crate::{Clause, Loop, State, Term};

const CODE: Site = Site::Code { old: None };

impl Checker<'_> {
    /// A clause among statements. After `for`, it is owed only in the named behaviors.
    pub(in crate::checker) fn code_clause(
        &mut self,
        behaviors: &[Token],
        written: &ClauseSyntax,
    ) -> Result<Clause> {
        let mut clause = self.clause(CODE, written)?;
        if !behaviors.is_empty() {
            let cases =
                behaviors.iter().map(|name| self.assumed_by(name)).collect::<Result<_>>()?;
            clause.term = build::implies(build::any(cases, clause.span), clause.term, clause.span);
        }
        Ok(clause)
    }

    fn assumed_by(&mut self, name: &Token) -> Result<Term> {
        let function = self.body.function;
        let Some(found) =
            function.and_then(|id| self.logic.behaviors.get(&(id, name.text.clone())))
        else {
            let own = self
                .logic
                .behaviors
                .keys()
                .filter(|(id, _)| Some(*id) == function)
                .map(|(_, name)| &**name);
            return Err(misspelt(
                name.span,
                format!("this function has no behavior `{}`", name.text),
                &name.text,
                own,
            ));
        };
        let (site, formulas) = (Site::Assumes(found.parameters.clone()), found.formulas.clone());
        self.enter(site);
        let parts =
            formulas.iter().map(|formula| self.predicate(formula)).collect::<Result<_>>()?;
        Ok(build::all(parts, name.span))
    }

    pub(in crate::checker) fn annotate_loop(
        &mut self,
        repeated: &mut Loop,
        items: &[LoopItem],
    ) -> Result<()> {
        self.logic.at_loop_head = true;
        for item in items {
            match item {
                LoopItem::Invariant(behaviors, written) => {
                    repeated.invariants.push(self.code_clause(behaviors, written)?)
                }
                LoopItem::Assigns(written) => {
                    self.add_assigns(CODE, State::Here, written, &mut repeated.assigns)?
                }
                LoopItem::Heap(written) => {
                    let state =
                        if written.frees { State::LoopEntry(repeated.id) } else { State::Here };
                    self.add_pointers(CODE, state, written, &mut repeated.heap)?
                }
                &LoopItem::Unroll(rounds, span) => {
                    if repeated.unroll.replace((rounds, span)).is_some() {
                        refuse!(span, "a loop can have only one `loop unroll`");
                    }
                }
                LoopItem::Variant(written) if repeated.variant.is_none() => {
                    repeated.variant = Some(self.clause(CODE, written)?)
                }
                LoopItem::Variant(written) => {
                    refuse!(written.span, "a loop can have only one `loop variant`")
                }
            }
        }
        self.logic.at_loop_head = false;
        Ok(())
    }
}
