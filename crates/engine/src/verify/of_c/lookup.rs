//! Looking C's variables and calls up in a solver's state.

use abs::program::UnitKind;
use c::{Storage, VarId};
use extract::{Field, FunctionPart, Local, Model};
use prove::{Rule, State, Value};
use source::Span;

use super::location::{Location, Scalar};
use super::mentions::Mention;
use crate::Document;

pub struct Lookup<'a> {
    pub document: &'a Document,
    pub program: &'a c::Program,
    pub model: &'a Model,
    pub abs: &'a abs::program::Program,
    /// The one whose unit owes the claim.
    pub function: &'a FunctionPart,
    pub state: &'a State,
}

impl<'a> Lookup<'a> {
    /// There is none for a variable that lives in memory.
    pub fn value(&self, mention: Mention) -> Option<&'a Value> {
        match mention {
            Mention::Variable(id) => self.now(id),
            Mention::Old(id) | Mention::Parameter(id) => self.on_entry(id),
            Mention::Result => self.result(),
            Mention::Call(span) => self.result_of(span),
        }
    }

    pub fn scalar(&self, mention: Mention) -> Option<Scalar> {
        Scalar::of(&self.model.legend, self.value(mention)?)
    }

    /// Of a variable that lives in memory.
    pub fn address(&self, id: VarId) -> Option<Location> {
        let legend = &self.model.legend;
        if !self.program[id].is_static() {
            return Location::of(legend, self.local(Local::Address(id))?);
        }
        let has_a_field = legend.fields.values().any(|field| *field == Field::Variable(id));
        (!has_a_field).then(|| Location::of_static(id))
    }

    fn now(&self, id: VarId) -> Option<&'a Value> {
        if self.local(Local::Address(id)).is_some() {
            return None;
        }
        self.local(Local::Value(id))
            .or_else(|| self.field(&self.state.at_claim.as_ref()?.fields, id))
    }

    fn on_entry(&self, id: VarId) -> Option<&'a Value> {
        let parameters = &self.program[self.function.function].parameters;
        match parameters.iter().position(|&parameter| parameter == id) {
            Some(index) => self.state.parameters.get(index).map(|binding| &binding.value),
            None => self.field(&self.state.globals, id),
        }
    }

    fn field(&self, fields: &'a [prove::Binding], id: VarId) -> Option<&'a Value> {
        let legend = &self.model.legend;
        let holds =
            |it: &&prove::Binding| legend.fields.get(&it.name) == Some(&Field::Variable(id));
        fields.iter().find(holds).map(|binding| &binding.value)
    }

    fn local(&self, local: Local) -> Option<&'a Value> {
        let (Local::Value(id) | Local::Address(id)) = local;
        let (Storage::Parameter(owner) | Storage::Local(owner)) = self.program[id].storage else {
            return None;
        };
        let part = self.model.functions.iter().find(|part| part.function == owner)?;
        let (name, _) =
            self.model.legend.locals.get(&part.class)?.iter().find(|it| *it.1 == local)?;
        let named = |binding: &&prove::Binding| binding.name == *name;
        if part.function == self.function.function {
            return self
                .state
                .at_claim
                .as_ref()?
                .locals
                .iter()
                .find(named)
                .map(|binding| &binding.value);
        }
        self.steps_in(part).find_map(|step| step.values.iter().rfind(named)).map(|it| &it.value)
    }

    /// The steps in the body of an inlined callee that has not yet returned, the latest first.
    fn steps_in(&self, callee: &FunctionPart) -> impl Iterator<Item = &'a prove::PathStep> {
        let (abs, path) = (self.abs, &self.state.path);
        let methods = (0..abs.methods.len()).map(abs::program::MethodId::new);
        let mut own = methods.filter(|&id| abs[abs[id].class].name == callee.class);
        let runs_body =
            |id: &_| callee.principals.first() == Some(&abs.unit_name(UnitKind::Method(*id)));
        let body = own.find(runs_body).map(|id| abs[id].body.span);
        let is_inside =
            move |step: &&prove::PathStep| body.is_some_and(|it| it.contains(step.span));
        let depth = path.iter().rfind(is_inside).map_or(usize::MAX, |step| step.depth);
        path.iter().rev().take_while(move |step| step.depth >= depth).filter(is_inside)
    }

    fn result(&self) -> Option<&'a Value> {
        let returns = |step: &&prove::PathStep| step.rule == Rule::Return && step.depth == 0;
        self.state.path.iter().rfind(returns)?.outcome.as_ref()
    }

    /// What the call at `span` last returned, if it is known by its contract.
    fn result_of(&self, span: Span) -> Option<&'a Value> {
        let (mut site, mut result) = (None, None);
        for step in &self.state.path {
            site = self.document.origin(step.span).or(site);
            if step.rule == Rule::Contract && site == Some(span) {
                result = step.outcome.as_ref();
            }
        }
        result
    }
}
