//! The contracts of functions.

use std::rc::Rc;

use source::Span;

use super::{Assumptions, Moment, Parameters, Site};
use crate::acsl::{ClauseSyntax, ContractItem, ContractSyntax};
use crate::checker::Checker;
use crate::refusal::{Result, misspelt, refuse};
use crate::token::Token;
use crate::{Behavior, BehaviorSet, Contract, FunctionId, HeapClauses, State, VarId};

fn behavior(name: &str, span: Span) -> Behavior {
    Behavior { name: name.to_owned(), span, ..Behavior::default() }
}

/// The behavior that clauses go to.
fn current(contract: &mut Contract, named: bool) -> &mut Behavior {
    contract.behaviors.last_mut().filter(|_| named).unwrap_or(&mut contract.default)
}

/// Gives back `later` if there is an `earlier` clause, and else puts it in that one's place.
fn repeated<T>(earlier: &mut Option<T>, later: Option<T>) -> Option<T> {
    if earlier.is_some() { later } else { std::mem::replace(earlier, later) }
}

fn behavior_set(contract: &Contract, names: &[Token], span: Span) -> Result<BehaviorSet> {
    let known = || contract.behaviors.iter().map(|behavior| &*behavior.name);
    let index = |name: &Token| {
        let unknown = || {
            misspelt(
                name.span,
                format!("there is no behavior `{}`", name.text),
                &name.text,
                known(),
            )
        };
        known().position(|known| name.is(known)).ok_or_else(unknown)
    };
    let mut members = names.iter().map(index).collect::<Result<Vec<_>>>()?;
    members.sort_unstable();
    if members.windows(2).any(|pair| pair[0] == pair[1]) {
        refuse!(span, "a behavior is listed twice here");
    } else if contract.behaviors.is_empty() {
        refuse!(span, "this contract has no behaviors");
    } else if names.is_empty() {
        members.extend(0..contract.behaviors.len());
    }
    Ok(BehaviorSet { members, span })
}

pub fn add_coverings(contract: &mut Contract, written: &ContractSyntax) -> Result<()> {
    for item in &written.items {
        if let ContractItem::Cover { keyword, names, span } = item {
            let set = behavior_set(contract, names, *span)?;
            if keyword.is("complete") { &mut contract.complete } else { &mut contract.disjoint }
                .push(set);
        }
    }
    Ok(())
}

/// Adds what another declaration says. Every clause of both must hold.
fn merge(into: &mut Contract, mut other: Contract) -> Result<()> {
    for (earlier, later) in
        [(&mut into.decreases, other.decreases), (&mut into.terminates, other.terminates)]
    {
        match (&earlier, later) {
            (Some(_), Some(again)) => refuse!(
                again.span,
                "an earlier declaration of the function already has this kind of clause"
            ),
            (_, later) => *earlier = earlier.take().or(later),
        }
    }
    for set in other.complete.iter_mut().chain(&mut other.disjoint) {
        set.members.iter_mut().for_each(|member| *member += into.behaviors.len());
    }
    into.complete.extend(other.complete);
    into.disjoint.extend(other.disjoint);
    into.behaviors.extend(other.behaviors);
    into.default.requires.extend(other.default.requires);
    into.default.ensures.extend(other.default.ensures);
    into.default.exits.extend(other.default.exits);
    let assigns = repeated(&mut into.default.assigns, other.default.assigns);
    let heap = HeapClauses {
        allocates: repeated(&mut into.default.heap.allocates, other.default.heap.allocates),
        frees: repeated(&mut into.default.heap.frees, other.default.heap.frees),
    };
    if assigns.is_some() || !heap.is_empty() {
        into.behaviors.push(Behavior { assigns, heap, ..behavior("redeclared", other.span) });
    }
    Ok(())
}

impl Checker<'_> {
    pub(in crate::checker) fn function_contract(
        &mut self,
        function: FunctionId,
        parameters: Vec<(Rc<str>, VarId)>,
        written: ContractSyntax,
    ) -> Result<()> {
        let parameters: Parameters = Rc::new(parameters.into_iter().collect());
        let mut contract = Contract {
            default: behavior("default", written.span),
            span: written.span,
            ..Contract::default()
        };
        let mut named = false;
        for item in &written.items {
            match item {
                ContractItem::Behavior(name) => {
                    named = name.as_ref().is_some_and(|name| !name.is("default"));
                    if let Some(name) = name.as_ref().filter(|_| named) {
                        self.open_behavior(function, &parameters, name, &mut contract)?;
                    }
                }
                ContractItem::Assigns(assigns) => {
                    self.add_assigns(
                        Site::Contract(parameters.clone(), Moment::Frame),
                        State::Here,
                        assigns,
                        &mut current(&mut contract, named).assigns,
                    )?;
                }
                ContractItem::Heap(clause) => {
                    let moment = if clause.frees {
                        Moment::Frame
                    } else {
                        Moment::Return(self.program[function].result.clone())
                    };
                    let (site, heap) = (
                        Site::Contract(parameters.clone(), moment),
                        &mut current(&mut contract, named).heap,
                    );
                    self.add_pointers(site, State::Here, clause, heap)?;
                }
                ContractItem::Clause(clause) => {
                    self.add_clause(function, &parameters, clause, named, &mut contract)?
                }
                ContractItem::Cover { .. } => {}
            }
        }
        add_coverings(&mut contract, &written)?;
        match &mut self.program[function].contract {
            Some(earlier) => merge(earlier, contract)?,
            none => *none = Some(contract),
        }
        Ok(())
    }

    fn open_behavior(
        &mut self,
        function: FunctionId,
        parameters: &Parameters,
        name: &Token,
        contract: &mut Contract,
    ) -> Result<()> {
        let assumptions = Assumptions { parameters: parameters.clone(), formulas: Vec::new() };
        let earlier = self.logic.behaviors.insert((function, name.text.clone()), assumptions);
        if earlier.is_some_and(|earlier| Rc::ptr_eq(&earlier.parameters, parameters)) {
            refuse!(name.span, "this contract already has a behavior `{}`", name.text);
        }
        contract.behaviors.push(behavior(&name.text, name.span));
        Ok(())
    }

    /// If `named`, the clause belongs to the last behavior.
    fn add_clause(
        &mut self,
        function: FunctionId,
        parameters: &Parameters,
        written: &ClauseSyntax,
        named: bool,
        contract: &mut Contract,
    ) -> Result<()> {
        let keyword = &*written.keyword.text;
        let moment = match keyword {
            "ensures" => Moment::Return(self.program[function].result.clone()),
            "exits" => Moment::Exit,
            _ => Moment::Entry,
        };
        let clause = self.clause(Site::Contract(parameters.clone(), moment), written)?;
        let current = current(contract, named);
        match keyword {
            "requires" => current.requires.push(clause),
            "ensures" => current.ensures.push(clause),
            "exits" => current.exits.push(clause),
            "assumes" if named => {
                current.assumes.push(clause);
                let remembered =
                    self.logic.behaviors.entry((function, current.name.as_str().into()));
                remembered
                    .and_modify(|assumptions| assumptions.formulas.push(written.formula.clone()));
            }
            "assumes" => {
                refuse!(written.span, "`assumes` must stand in a named `behavior`"; "for a precondition, write `requires`")
            }
            _ => {
                let only = if keyword == "decreases" {
                    &mut contract.decreases
                } else {
                    &mut contract.terminates
                };
                if only.replace(clause).is_some() {
                    refuse!(written.span, "a contract can have only one `{keyword}`");
                }
            }
        }
        Ok(())
    }
}
