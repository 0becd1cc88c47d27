//! Logic functions, lemmas and axioms. Each takes the fields that it reads as parameters.

use std::collections::BTreeSet;

use abs::syntax::{Decl, Param};
use c::{Check, Fact, LogicId, LogicType, State, Term, TermKind};

use super::predicate::{Polarity, Strictness};
use super::{Setting, Spec, formal_name};
use crate::Rule;
use crate::analysis::layout::Slot;
use crate::analysis::logic::{Subjects, axioms_on};
use crate::build::*;
use crate::code::{chain, declaration, function};
use crate::context::Context;
use crate::locals::Locals;
use crate::signature::Signature;

impl Spec<'_> {
    pub(super) fn application(
        &mut self,
        function: LogicId,
        states: &[State],
        arguments: &[Term],
        polarity: Polarity,
    ) -> Expr {
        let signature = &self.cx.logic[function.index()];
        self.uses.has_quantifier |= signature.has_quantifier;
        let mut args = Vec::new();
        for (formal, slot) in &signature.slots {
            let state = if let State::Formal(number) = formal { states.get(*number) } else { None };
            args.push(self.slot(slot.clone(), state.copied().unwrap_or(State::Here)));
        }
        args.extend(arguments.iter().map(|argument| self.term(argument)));
        let is_strict = signature.has_strict_form && self.is_strict(polarity, arguments);
        call(if is_strict { &signature.strict_name } else { &signature.name }, args)
    }

    /// An axiom speaks only of the states that C can have, and is not strengthened by a strict reading.
    fn fact(&mut self, fact: &Fact) -> Expr {
        if !fact.axiom || fact.is_case {
            self.may_overreach = true;
            if fact.is_case {
                self.strictness = Strictness::Never;
            }
            return self.claim(&fact.clause.term);
        }
        let subjects = Subjects::of(self.cx.program, &fact.clause.term);
        let states = (0..fact.states.len()).map(State::Formal);
        let are_possible = and(states.map(|state| self.is_possible(&subjects, state)));
        implies(are_possible, self.term(&fact.clause.term))
    }

    /// Whether a predicate reads differently where it is claimed. One that recurses keeps its exact
    /// reading, since two forms of it would share no proof by induction.
    fn has_strict_form(&self, id: LogicId) -> bool {
        let defined = &self.cx.program[id];
        let parts = || defined.body.iter().flat_map(Term::walk);
        let may_recurse =
            |it: &Term| matches!(it.kind, TermKind::Call { function, .. } if function >= id);
        let differs = |it: &Term| {
            matches!(&it.kind, TermKind::Compare(op, left, right) if self.is_open(*op, left, right))
                || matches!(it.kind, TermKind::Call { function, .. } if self.cx.logic[function.index()].has_strict_form)
        };
        defined.result == LogicType::Bool && !parts().any(may_recurse) && parts().any(differs)
    }

    /// The parameters and the body. What it reads is left in `self.uses`.
    fn definition(&mut self, id: LogicId, polarity: Polarity) -> (Vec<Param>, Option<Expr>) {
        let (cx, defined) = (self.cx, &self.cx.program[id]);
        self.binding(&defined.parameters, |spec| {
            let mut read = Vec::new();
            match &defined.reads {
                _ if defined.body.is_some() => {}
                None if defined.inductive => read.extend(read_by_cases(cx, spec.locals, id)),
                None => read.extend(
                    cx.layout
                        .slots
                        .keys()
                        .filter(|it| !matches!(it, Slot::Blank | Slot::Written))
                        .cloned(),
                ),
                Some(sets) => {
                    for set in sets {
                        match spec.outside_memory(set) {
                            Some(id) => {
                                read.extend(Some(Slot::Variable(id)).filter(|it| cx.layout.has(it)))
                            }
                            None => {
                                spec.cells(set);
                                read.extend(
                                    cx.layout.scalars(&set.ty).into_iter().map(Slot::Memory),
                                );
                            }
                        }
                    }
                }
            }
            // What the clause reads to find its objects is read in each state too.
            read.extend(spec.uses.slots.iter().map(|(_, slot)| slot.clone()));
            for number in 0..defined.states.len() {
                spec.uses
                    .slots
                    .extend(read.iter().map(|slot| (State::Formal(number), slot.clone())));
            }
            defined.body.as_ref().map(|body| spec.part_of_clause(body, polarity))
        })
    }
}

fn read_by_cases(cx: &Context, locals: &Locals, id: LogicId) -> Vec<Slot> {
    let mut spec = Spec::new(cx, locals, Setting::Logic);
    axioms_on(cx.program, id).for_each(|case| drop(spec.term(&case.clause.term)));
    spec.uses.slots.into_iter().map(|(_, slot)| slot).collect()
}

fn state_params(cx: &Context, slots: &BTreeSet<(State, Slot)>) -> Vec<Param> {
    slots
        .iter()
        .map(|(state, slot)| param(cx.slot_type(slot), &formal_name(cx, *state, slot)))
        .collect()
}

/// Finds what each function reads, itself or through those that it calls.
pub fn settle_signatures(cx: &mut Context) {
    let (program, locals) = (cx.program, Locals::none(&cx.layout));
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (index, id) in program.logic_ids().enumerate() {
            let mut spec = Spec::new(cx, &locals, Setting::Logic);
            spec.definition(id, Polarity::Either);
            let found = (spec.has_strict_form(id), spec.uses.slots, spec.uses.has_quantifier);
            let Signature { has_strict_form, slots, has_quantifier, .. } = &mut cx.logic[index];
            has_changed |=
                (found.0, &found.1, found.2) != (*has_strict_form, slots, *has_quantifier);
            (*has_strict_form, *slots, *has_quantifier) = found;
        }
    }
}

pub fn logic_declarations(cx: &Context) -> Vec<Decl> {
    let (locals, mut all) = (Locals::none(&cx.layout), Vec::new());
    for (id, signature) in cx.program.logic_ids().zip(&cx.logic) {
        let (defined, mark) = (&cx.program[id], cx.mark(Rule::Logic, cx.program[id].span));
        let strict = signature.has_strict_form.then_some((&signature.strict_name, Polarity::Helps));
        for (name, polarity) in [(&signature.name, Polarity::Either)].into_iter().chain(strict) {
            let mut spec = Spec::new(cx, &locals, Setting::Logic);
            let (params, mut body) = spec.definition(id, polarity);
            let annotation =
                body.take_if(|_| signature.has_quantifier).map(|body| chain("Def", [body], mark));
            let params = [state_params(cx, &signature.slots), params].concat();
            let kind = function(spec.logic_type(&defined.result), params, body);
            all.push(declaration(name, kind, Vec::from_iter(annotation), mark));
        }
    }
    for (fact, name) in cx.program.facts.iter().zip(&cx.facts) {
        let (mut spec, span) = (Spec::new(cx, &locals, Setting::Logic), fact.clause.span);
        let claim = spec.fact(fact);
        let annotation = match fact.axiom {
            true if fact.is_case => chain("Case", [claim], cx.mark(Rule::Logic, span)),
            true => chain("Axiom", [claim], cx.mark(Rule::Logic, span)),
            false => chain("Lemma", [claim], cx.owing(Rule::Logic, span, Check::Lemma)),
        };
        let kind = function(ty("Bool"), state_params(cx, &spec.uses.slots), None);
        all.push(declaration(name, kind, vec![annotation], cx.mark(Rule::Logic, span)));
    }
    all
}
