//! Logic functions, lemmas and axioms. Each takes the fields that it reads as parameters.

use std::collections::BTreeSet;

use abs::syntax::{Decl, Param};
use c::{Check, LogicId, State, Term, TermKind};

use super::{Setting, Spec, formal_name};
use crate::Rule;
use crate::analysis::layout::Slot;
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
    ) -> Expr {
        let signature = &self.cx.logic[function.index()];
        self.uses.has_quantifier |= signature.has_quantifier;
        let mut args = Vec::new();
        for (formal, slot) in &signature.slots {
            let state = if let State::Formal(number) = formal { states.get(*number) } else { None };
            args.push(self.slot(slot.clone(), state.copied().unwrap_or(State::Here)));
        }
        args.extend(arguments.iter().map(|argument| self.term(argument)));
        call(&signature.name, args)
    }

    /// The parameters and the body. What it reads is left in `self.uses`.
    fn definition(&mut self, id: LogicId) -> (Vec<Param>, Option<Expr>) {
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
            for number in 0..defined.states.len() {
                spec.uses
                    .slots
                    .extend(read.iter().map(|slot| (State::Formal(number), slot.clone())));
            }
            defined.body.as_ref().map(|body| spec.term(body))
        })
    }
}

fn read_by_cases(cx: &Context, locals: &Locals, id: LogicId) -> Vec<Slot> {
    let names_it =
        |term: &Term| matches!(term.kind, TermKind::Call { function, .. } if function == id);
    let (axioms, mut spec) =
        (cx.program.facts.iter().filter(|it| it.axiom), Spec::new(cx, locals, Setting::Logic));
    for case in axioms.map(|it| &it.clause.term).filter(|it| it.walk().any(names_it)) {
        spec.term(case);
    }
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
            spec.definition(id);
            let (slots, has_quantifier) = (spec.uses.slots, spec.uses.has_quantifier);
            let signature = Signature { name: cx.logic[index].name.clone(), slots, has_quantifier };
            has_changed |= signature != cx.logic[index];
            cx.logic[index] = signature;
        }
    }
}

pub fn logic_declarations(cx: &Context) -> Vec<Decl> {
    let (locals, mut all) = (Locals::none(&cx.layout), Vec::new());
    for (id, signature) in cx.program.logic_ids().zip(&cx.logic) {
        let defined = &cx.program[id];
        let (mut spec, mark) =
            (Spec::new(cx, &locals, Setting::Logic), cx.mark(Rule::Logic, defined.span));
        let (params, mut body) = spec.definition(id);
        let annotation =
            body.take_if(|_| signature.has_quantifier).map(|body| chain("Def", [body], mark));
        let kind = function(
            spec.logic_type(&defined.result),
            [state_params(cx, &signature.slots), params].concat(),
            body,
        );
        all.push(declaration(&signature.name, kind, Vec::from_iter(annotation), mark));
    }
    for (fact, name) in cx.program.facts.iter().zip(&cx.facts) {
        let (mut spec, span) = (Spec::new(cx, &locals, Setting::Logic), fact.clause.span);
        let claim = spec.term(&fact.clause.term);
        let annotation = match fact.axiom {
            true => chain("Axiom", [claim], cx.mark(Rule::Logic, span)),
            false => chain("Lemma", [claim], cx.owing(Rule::Logic, span, Check::Lemma)),
        };
        let kind = function(ty("Bool"), state_params(cx, &spec.uses.slots), None);
        all.push(declaration(name, kind, vec![annotation], cx.mark(Rule::Logic, span)));
    }
    all
}
