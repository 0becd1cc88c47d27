//! Functions that stay functions for the solver, and what may be said about their calls.

mod least;
mod names;
mod unended;

use std::collections::BTreeSet;

use abs::program::{Definition, FunctionId, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Sort, Substitution, Term};

pub use unended::Descent;

use super::calls::some;
use super::{Happening, Instance, Logic, Mode, SPEC, Scene};
use crate::analysis::erased;

/// How many calls of one query are unfolded for the solver.
const UNFOLDED_CALLS: usize = 200;

/// How far the calls of a query are unfolded. Z3 could do that itself, from `define-funs-rec`, but it
/// then overruns its budget and crashes on later queries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Once = 1,
    Shallow = 2,
    /// Calls under quantifiers get their definitions too.
    Deep = 48,
}

#[derive(Clone)]
pub struct Equation {
    pub parameters: Vec<Term>,
    pub body: Term,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Value,
    /// Whether the call throws.
    Throws,
}

#[derive(Default)]
pub struct Symbols {
    functions: FxHashMap<(Instance, Role), smt::Function>,
    equations: FxHashMap<smt::Function, Equation>,
    /// Of lemmas and axioms, and whether by name.
    statements: FxHashMap<(FunctionId, bool), Term>,
    pub meanings: FxHashMap<smt::Function, (Instance, Role)>,
}

/// What a query says about recursive functions.
#[derive(Default)]
pub struct Unfolded {
    /// True in every model.
    pub facts: Vec<Term>,
    /// It calls a function that could be unfolded further.
    pub has_definitions: bool,
    /// A function that it calls, and that was not shown to end.
    pub endless: Option<FunctionId>,
}

impl Logic<'_> {
    pub fn has_opaque_calls(&self) -> bool {
        !self.symbols.meanings.is_empty()
    }

    /// The file's own `builtin` functions that these terms call, or with `None` that any term does.
    pub fn builtins(&self, roots: Option<&[Term]>) -> BTreeSet<FunctionId> {
        let is_builtin = |&id: &FunctionId| {
            let function = &self.analysis.program[id];
            matches!(function.definition, Definition::Builtin)
                && function.library.is_none()
                && !function.contract.is_opaque
        };
        let all = self.symbols.meanings.values().map(|(instance, _)| instance.function);
        let all: BTreeSet<_> = all.filter(is_builtin).collect();
        let Some(roots) = roots.filter(|_| !all.is_empty()) else { return all };
        let called = self.terms.subterms(roots).into_iter().filter_map(|term| {
            let Op::Apply(function) = self.terms.op(term) else { return None };
            Some(self.symbols.meanings.get(function)?.0.function)
        });
        called.filter(is_builtin).collect()
    }

    pub(super) fn opaque(&mut self, instance: &Instance, role: Role, args: &[Term]) -> Term {
        let declared = &self.analysis.program[instance.function];
        let (name, sort) = match role {
            Role::Value => {
                (declared.name.clone(), self.sort(&declared.result.substitute(&instance.type_args)))
            }
            Role::Throws => (format!("{}.throws", declared.name), Sort::BOOL),
        };
        if self.analysis.functions.is_random(instance.function) {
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

    /// What a function is equal to, if its recursion ends. Outside the arguments for
    /// which it ends, it is some unknown function.
    pub(super) fn equation(
        &mut self,
        function: smt::Function,
        instance: &Instance,
        role: Role,
    ) -> Option<Equation> {
        let group = self.analysis.functions.group(instance.function)?;
        let recursion = self.recursions.get(group).filter(|it| it.ends_somewhere())?;
        if let Some(known) = self.symbols.equations.get(&function) {
            return Some(known.clone());
        }
        let declared = &self.analysis.program[instance.function];
        let mut parameters = Vec::new();
        for param in &declared.params {
            let sort = self.sort(&param.ty.substitute(&instance.type_args));
            parameters.push(self.terms.variable(&param.name, sort));
        }
        let mode = Mode { is_code: role == Role::Throws, held: Some(group), ..SPEC };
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
        Some(
            self.symbols.equations.entry(function).or_insert(Equation { parameters, body }).clone(),
        )
    }

    /// Whether it stands for a function of the program.
    pub fn is_declared(&self, function: smt::Function) -> bool {
        self.symbols.meanings.contains_key(&function)
    }

    /// Whether it is a call that stands for any value, and of which no axiom speaks.
    pub fn is_uninterpreted(&self, call: Term) -> bool {
        let Op::Apply(function) = self.terms.op(call) else { return false };
        let meaning = self.symbols.meanings.get(function);
        meaning.is_some_and(|(it, _)| self.analysis.program[it.function].contract.is_opaque)
    }

    pub fn definition(&mut self, function: smt::Function) -> Option<Equation> {
        let (instance, role) = self.symbols.meanings.get(&function)?.clone();
        self.equation(function, &instance, role)
    }

    /// With `contracts`, those of functions that surely return count too.
    pub fn unfold(&mut self, roots: &[Term], depth: Depth, contracts: bool) -> Unfolded {
        let mut unfolded = Unfolded::default();
        if !self.has_opaque_calls() {
            return unfolded;
        }
        let (mut seen, mut general) = (FxHashSet::default(), FxHashSet::default());
        let (mut frontier, mut count) = (roots.to_vec(), 0);
        for level in 0..=depth as usize {
            let known = unfolded.facts.len();
            for call in self.terms.walk(&frontier, |term| seen.insert(term)) {
                let Op::Apply(function) = *self.terms.op(call) else { continue };
                let Some((instance, role)) = self.symbols.meanings.get(&function).cloned() else {
                    continue;
                };
                unfolded.facts.extend(self.least_law(&instance, call));
                let equation = self.equation(function, &instance, role);
                unfolded.has_definitions |= equation.is_some();
                if equation.is_none() && self.analysis.functions.group(instance.function).is_some()
                {
                    unfolded.endless.get_or_insert(instance.function);
                }
                if !self.terms.is_closed(call) {
                    let equation =
                        equation.filter(|_| depth == Depth::Deep && general.insert(function));
                    unfolded.facts.extend(equation.map(|it| self.for_all_arguments(function, it)));
                } else if level < depth as usize && count < UNFOLDED_CALLS {
                    count += 1;
                    unfolded.facts.extend(self.law(role, call));
                    let Some(Equation { parameters, body }) = equation else { continue };
                    let pairs = parameters.into_iter().zip(self.terms.args(call).to_vec());
                    let value = Substitution::new(pairs).apply(&mut self.terms, body);
                    unfolded.facts.push(self.terms.equal(call, value));
                    if contracts && role == Role::Value {
                        unfolded.facts.extend(self.promise(&instance, call));
                    }
                }
            }
            frontier = unfolded.facts[known..].to_vec();
        }
        unfolded
    }

    fn for_all_arguments(&mut self, function: smt::Function, equation: Equation) -> Term {
        let call = self.terms.apply(function, &equation.parameters);
        let holds = self.terms.equal(call, equation.body);
        self.terms.quantify(smt::Quantifier::Forall, &equation.parameters, holds)
    }

    /// The contract of a call in a specification. Nothing reaches that call, so it must be sure to end.
    fn promise(&mut self, instance: &Instance, call: Term) -> Option<Term> {
        let (functions, recursions) = (&self.analysis.functions, self.recursions);
        let contract = &self.analysis.program[instance.function].contract;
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
        let key = (id, self.mode.keeps_names);
        if let Some(&known) = self.symbols.statements.get(&key) {
            return known;
        }
        let statement = self.new_statement(id);
        if self.uses.obstacle.is_none() {
            self.symbols.statements.insert(key, statement);
        }
        statement
    }

    fn new_statement(&mut self, id: FunctionId) -> Term {
        let function = &self.analysis.program[id];
        let (Definition::Lemma(clause) | Definition::Axiom(clause)) = &function.definition else {
            return Term::TRUE;
        };
        let (mut locals, mut variables, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
        let type_args = Logic::any_types(function.type_params.len());
        for param in &function.params {
            let sort = self.sort(&param.ty.substitute(&type_args));
            let value = self.terms.split(&param.name, sort, &mut smt::Terms::variable);
            variables.extend(self.terms.leaves(value));
            ranges.push(self.is_of_type(value, &param.ty));
            locals.push(Some(value));
        }
        let scene = Scene { locals: &locals, type_args: &type_args, ..Scene::default() };
        let (range, body) = (self.terms.and(ranges), self.eval(&clause.expr, &scene));
        let body = self.terms.implies(range, body);
        self.terms.quantify(smt::Quantifier::Forall, &variables, body)
    }

    /// The same, with the definitions that have quantifiers left as calls.
    pub fn statement_by_name(&mut self, id: FunctionId) -> Term {
        self.apart(Mode { keeps_names: true, ..SPEC }, |logic| logic.statement(id)).0
    }

    /// Types of which nothing is known, not even how they are ordered.
    pub fn any_types(count: usize) -> Vec<Type> {
        (0..count as u32).map(Type::Param).collect()
    }
}
