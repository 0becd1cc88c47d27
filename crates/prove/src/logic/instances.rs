//! Functions that stay functions for the solver, and what may be said about their calls.

use abs::program::{Definition, FunctionId, Type};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smt::{Op, Sort, Substitution, Term};

use super::calls::some;
use super::{Happening, Instance, Logic, Mode, Scene};
use crate::survey::erased;

/// How many times a query's calls are unfolded for the solver, and how many calls at most.
const UNFOLDED_LEVELS: usize = 2;
const UNFOLDED_CALLS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Value,
    /// Whether the call throws.
    Throws,
}

#[derive(Default)]
pub struct Symbols {
    functions: FxHashMap<(Instance, Role), smt::Function>,
    pub meanings: FxHashMap<smt::Function, (Instance, Role)>,
}

/// What a query says about recursive functions.
#[derive(Default)]
pub struct Unfolded {
    /// True in every model.
    pub facts: Vec<Term>,
    /// It calls a function whose whole definition the solver may be given.
    pub has_definitions: bool,
    /// A function that it calls, and that was not shown to end.
    pub endless: Option<FunctionId>,
}

impl Logic<'_> {
    pub(super) fn opaque(&mut self, instance: &Instance, role: Role, args: &[Term]) -> Term {
        let declared = &self.survey.program[instance.function];
        let (name, sort) = match role {
            Role::Value => {
                (declared.name.clone(), self.sort(&declared.result.substitute(&instance.type_args)))
            }
            Role::Throws => (format!("{}.throws", declared.name), Sort::BOOL),
        };
        if self.survey.functions.is_random(instance.function) {
            return self.terms.fresh(&name, sort);
        }
        let type_args = instance.type_args.iter().map(erased).collect();
        let key = (Instance { type_args, ..*instance }, role);
        let function = *self.symbols.functions.entry(key.clone()).or_insert_with(|| {
            let params = args.iter().map(|&arg| self.terms.sort(arg)).collect();
            let function = self.terms.declare(&name, params, sort);
            self.symbols.meanings.insert(function, key);
            function
        });
        self.terms.apply(function, args)
    }

    /// Gives the solver's function its definition, if its recursion ends. Outside the arguments for
    /// which it ends, it is some unknown function.
    fn define(&mut self, function: smt::Function, instance: &Instance, role: Role) -> Option<()> {
        let group = self.survey.functions.group(instance.function)?;
        let recursion = self.recursions.get(group).filter(|it| it.ends_somewhere())?;
        if self.terms.definition(function).is_some() {
            return Some(());
        }
        let declared = &self.survey.program[instance.function];
        let mut parameters = Vec::new();
        for param in &declared.params {
            let sort = self.sort(&param.ty.substitute(&instance.type_args));
            parameters.push(self.terms.variable(&param.name, sort));
        }
        let mode = Mode { is_code: role == Role::Throws, held: Some(group) };
        let (value, events) = self.apart(mode, |logic| logic.body(instance, &parameters));
        let faults = events.iter().filter(|it| matches!(it.what, Happening::Fault { .. }));
        let body = match role {
            Role::Value => value,
            Role::Throws => self.terms.or(faults.map(|event| event.when)),
        };
        if self.terms.free(body).iter().any(|variable| !parameters.contains(variable)) {
            return None;
        }
        let domain = recursion.domain(&mut self.terms, &parameters);
        let name =
            format!("{}.{}.{}.outside", declared.name, instance.function.index(), role as u8);
        let outside = self.unknown(&name, &parameters, self.terms.sort(body));
        let body = self.terms.ite(domain, body, outside);
        self.terms.define(function, smt::Definition { parameters, body });
        Some(())
    }

    /// With `contracts`, those of functions that surely return count too.
    pub fn unfold(&mut self, roots: &[Term], contracts: bool) -> Unfolded {
        let mut unfolded = Unfolded::default();
        if self.symbols.meanings.is_empty() {
            return unfolded;
        }
        let mut seen = IndexSet::<Term, FxBuildHasher>::default();
        let (mut frontier, mut count) = (roots.to_vec(), 0);
        // The last level only defines, so that all which the solver may meet has its definition.
        for level in 0.. {
            let mut next = Vec::new();
            for call in self.terms.walk(&frontier, |term| seen.insert(term)) {
                let Op::Apply(function) = *self.terms.op(call) else { continue };
                let Some((instance, role)) = self.symbols.meanings.get(&function).cloned() else {
                    continue;
                };
                let is_defined = self.define(function, &instance, role).is_some();
                unfolded.has_definitions |= is_defined;
                if !is_defined && self.survey.functions.group(instance.function).is_some() {
                    unfolded.endless.get_or_insert(instance.function);
                }
                let definition = self.terms.definition(function).cloned();
                next.extend(definition.as_ref().map(|definition| definition.body));
                if level >= UNFOLDED_LEVELS
                    || count >= UNFOLDED_CALLS
                    || !self.terms.is_closed(call)
                {
                    continue;
                }
                count += 1;
                let args = self.terms.shared_args(call);
                let mut facts = Vec::from_iter(self.law(&instance, role, call));
                if let Some(smt::Definition { parameters, body }) = definition {
                    let pairs = parameters.into_iter().zip(args.iter().copied());
                    let value = Substitution::new(pairs).apply(&mut self.terms, body);
                    facts.push(self.terms.equal(call, value));
                    if contracts && role == Role::Value {
                        facts.extend(self.promise(&instance, call));
                    }
                }
                next.extend(&facts);
                unfolded.facts.extend(facts);
            }
            if next.is_empty() {
                break;
            }
            frontier = next;
        }
        unfolded
    }

    /// The contract of a call in a specification. Nothing reaches that call, so it must be sure to end.
    fn promise(&mut self, instance: &Instance, call: Term) -> Option<Term> {
        let (functions, recursions) = (&self.survey.functions, self.recursions);
        let contract = &self.survey.program[instance.function].contract;
        let own = functions.group(instance.function).filter(|_| !contract.ensures.is_empty())?;
        let mut below = functions.groups_below(instance.function);
        if !below.all(|group| group == own || recursions[group].always_ends()) {
            return None;
        }
        let args = self.terms.shared_args(call);
        let locals = some(&args);
        let scene = Scene {
            locals: &locals,
            type_args: &instance.type_args,
            result: Some(call),
            ..Scene::default()
        };
        let mut premises = vec![recursions[own].domain(&mut self.terms, &args)];
        premises.extend(contract.requires.iter().map(|clause| self.eval(&clause.expr, &scene)));
        let promises: Vec<_> =
            contract.ensures.iter().map(|it| self.eval(&it.expr, &scene)).collect();
        self.uses.contracts.insert(instance.function);
        let (premise, promise) = (self.terms.and(premises), self.terms.and(promises));
        Some(self.terms.implies(premise, promise))
    }

    /// What a lemma or an axiom says, for all values of its parameters.
    pub fn statement(&mut self, id: FunctionId) -> Term {
        let function = &self.survey.program[id];
        let (Definition::Lemma(clause) | Definition::Axiom(clause)) = &function.definition else {
            return Term::TRUE;
        };
        let (mut locals, mut variables) = (Vec::new(), Vec::new());
        let type_args = Logic::any_types(function.type_params.len());
        for param in &function.params {
            let sort = self.sort(&param.ty.substitute(&type_args));
            let value = self.terms.split(&param.name, sort, &mut smt::Terms::variable);
            variables.extend(self.terms.leaves(value));
            locals.push(Some(value));
        }
        let scene = Scene { locals: &locals, type_args: &type_args, ..Scene::default() };
        let body = self.eval(&clause.expr, &scene);
        self.terms.quantify(smt::Quantifier::Forall, &variables, body)
    }

    /// Types of which nothing is known, not even how they are ordered.
    pub fn any_types(count: usize) -> Vec<Type> {
        (0..count as u32).map(Type::Param).collect()
    }
}
