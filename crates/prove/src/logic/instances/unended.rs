//! What a definition says as it is written, whether or not it ends.

use abs::program::FunctionId;
use smt::Term;

use super::{Equation, Role};
use crate::logic::{Happening, Instance, Logic, Mode, SPEC};

/// A recursive call, and the condition under which it is reached.
pub struct Descent {
    pub when: Term,
    pub args: Vec<Term>,
}

impl Logic<'_> {
    fn instance(&self, function: smt::Function) -> Option<Instance> {
        let (instance, role) = self.symbols.meanings.get(&function)?;
        (*role == Role::Value && instance.type_args.is_empty()).then(|| instance.clone())
    }

    /// Those that define it, if it is an inductive predicate.
    pub fn cases(&self, function: smt::Function) -> Vec<FunctionId> {
        self.instance(function)
            .map(|it| self.analysis.functions.cases(it.function))
            .unwrap_or_default()
    }

    /// Whether it is recursive, and through no other function.
    pub fn recurses_alone(&self, function: smt::Function) -> bool {
        let functions = &self.analysis.functions;
        let group = self.instance(function).and_then(|it| functions.group(it.function));
        group.is_some_and(|group| functions.groups[group].len() == 1)
    }

    /// That a call is one of those shown to end.
    pub fn domain(&mut self, function: smt::Function, args: &[Term]) -> Option<Term> {
        let group = self.analysis.functions.group(self.instance(function)?.function)?;
        Some(self.recursions.get(group)?.domain(&mut self.terms, args))
    }

    pub fn new_parameters(&mut self, function: smt::Function) -> Option<Vec<Term>> {
        let params = &self.analysis.program[self.instance(function)?.function].params;
        let variable = |param: &abs::program::Local| {
            let sort = self.sort(&param.ty);
            self.terms.variable(&param.name, sort)
        };
        Some(params.iter().map(variable).collect())
    }

    /// The equation need not hold: it may contradict itself where the recursion does not end.
    pub fn written(&mut self, function: smt::Function) -> Option<(Equation, Vec<Descent>)> {
        let (instance, parameters) = (self.instance(function)?, self.new_parameters(function)?);
        let held = Some(self.analysis.functions.group(instance.function)?);
        let [(body, _), (_, events)] = [false, true].map(|is_code| {
            self.apart(Mode { is_code, held, ..SPEC }, |logic| logic.body(&instance, &parameters))
        });
        let descents = events.into_iter().filter_map(|event| match event.what {
            Happening::Call(callee, args) if callee == instance.function => {
                Some(Descent { when: event.when, args })
            }
            _ => None,
        });
        let is_closed = self.terms.free(body).iter().all(|it| parameters.contains(it));
        is_closed.then(|| (Equation { parameters, body }, descents.collect()))
    }
}
