//! Calls of functions: by contract, by expanding the definition, or left for the solver.

use std::rc::Rc;

use abs::program::*;
use smt::{Op, Sort, Term};
use source::Span;
use source::limits::{PROOF_DEPTH, PROOF_TERMS};

use super::instances::Role;
use super::{Events, Expansion, Happening, Instance, Logic, Scene};
use crate::options::Rules;
use crate::outcome::{ObligationKind, Reason};

/// Recursive calls that one unit evaluates itself. The solver unfolds the rest.
const UNFOLDINGS: usize = 5_000;

/// How far back `removeKey` looks for the stores that it undoes.
const ERASED_STORES: usize = 200;

/// How far code unfolds a call that may not end.
const SPECULATION: usize = 3;

pub(super) fn some(args: &[Term]) -> Vec<Option<Term>> {
    args.iter().copied().map(Some).collect()
}

impl Logic<'_> {
    #[inline(never)]
    pub(super) fn call(
        &mut self,
        function: FunctionId,
        type_args: &[Type],
        args: &[Expr],
        span: Span,
        scene: &Scene,
    ) -> Term {
        let type_args = type_args.iter().map(|ty| ty.substitute(scene.type_args)).collect();
        let (instance, args) = (Instance { function, type_args }, self.eval_all(args, scene));
        self.apply(&instance, &args, span)
    }

    pub fn call_in_logic(
        &mut self,
        function: FunctionId,
        type_args: &[Type],
        args: &[Term],
        span: Span,
    ) -> Term {
        let instance = Instance { function, type_args: type_args.to_vec() };
        self.as_spec(|logic| logic.apply(&instance, args, span))
    }

    pub(super) fn apply(&mut self, instance: &Instance, args: &[Term], span: Span) -> Term {
        let function = &self.analysis.program[instance.function];
        if let Some(value) =
            function.library.and_then(|it| self.primitive(it, instance, args, span))
        {
            return value;
        }
        if let Some(value) = self.operation(function, args, span) {
            return value;
        }
        let Contract { requires, ensures, .. } = &function.contract;
        if self.analysis.rules == Rules::Paper {
            let is_chain = requires.iter().chain(ensures).any(|it| it.tag == Tag::Chain);
            if is_chain || !matches!(function.definition, Definition::Body(_) | Definition::Builtin)
            {
                self.obstruct(span, Reason::DroppedChain);
            }
        }
        if self.mode.is_code && self.analysis.functions.group(instance.function).is_some() {
            self.happen(Term::TRUE, Happening::Call(instance.function, args.to_vec()));
        }
        if self.mode.is_code && !(requires.is_empty() && ensures.is_empty()) {
            return self.by_contract(instance, args, span);
        }
        self.by_definition(instance, args, span)
    }

    /// `low + random(count)`. The symbol stands for the sum, so that no term carries the offset.
    pub(super) fn draw(&mut self, low: Term, count: Term, span: Span) -> Term {
        let (drawn, zero) = (self.terms.symbol("random", Sort::INT), self.terms.int(0));
        let offset = self.terms.subtract(drawn, low);
        let (fits, has_room) =
            (self.terms.natural_below(offset, count), self.terms.less(zero, count));
        if has_room != Term::TRUE {
            let (when, kind) = (self.terms.not(has_room), ObligationKind::Throw);
            self.happen(when, Happening::Fault { kind, span, exception: None });
        }
        self.happen(has_room, Happening::Learn(fits));
        drawn
    }

    fn primitive(
        &mut self,
        which: LibraryFunction,
        instance: &Instance,
        args: &[Term],
        span: Span,
    ) -> Option<Term> {
        let is_array = self.terms.array_parts(self.terms.sort(*args.first()?)).is_some();
        Some(match which {
            LibraryFunction::Truncate => self.terms.truncate(args[0]),
            LibraryFunction::Float | LibraryFunction::Rat => args[0],
            LibraryFunction::Print | LibraryFunction::Println => self.unit(),
            LibraryFunction::Random => {
                let zero = self.terms.int(0);
                self.draw(zero, args[0], span)
            }
            LibraryFunction::LookupDefault if is_array => {
                let value = self.terms.select(args[0], args[1]);
                self.reads.note_lookup(&self.terms, args[0], args[1], value);
                value
            }
            LibraryFunction::Put if is_array => self.terms.store(args[0], args[1], args[2]),
            LibraryFunction::RemoveKey if is_array => {
                let absent =
                    self.absent(&Type::data(DataId::MAP, instance.type_args.clone()), args[1]);
                let erased = self
                    .erased(args[0], args[1], &mut { ERASED_STORES })
                    .filter(|&it| it != args[0]);
                erased.unwrap_or_else(|| self.terms.store(args[0], args[1], absent))
            }
            _ => return None,
        })
    }

    /// The map without its stores at `key`, if that leaves none there. Then an object that has lived
    /// and died leaves no trace, and states that differ in nothing else are one.
    fn erased(&mut self, map: Term, key: Term, fuel: &mut usize) -> Option<Term> {
        *fuel = fuel.checked_sub(1)?;
        match self.terms.view(map) {
            (Op::Store, &[before, at, _]) if at == key => self.erased(before, key, fuel),
            (Op::Store, &[before, at, value]) => {
                let before = (self.terms.equal(at, key) == Term::FALSE)
                    .then(|| self.erased(before, key, fuel))??;
                Some(self.terms.store(before, at, value))
            }
            (Op::Ite, &[test, then, otherwise]) => {
                let arms = [self.erased(then, key, fuel)?, self.erased(otherwise, key, fuel)?];
                Some(self.terms.ite(test, arms[0], arms[1]))
            }
            _ => self.absences.contains(&(map, key)).then_some(map),
        }
    }

    fn by_contract(&mut self, instance: &Instance, args: &[Term], span: Span) -> Term {
        let contract = &self.analysis.program[instance.function].contract;
        let locals = some(args);
        let scene = Scene { locals: &locals, type_args: &instance.type_args, ..Scene::default() };
        for clause in &contract.requires {
            let holds = self.as_spec(|logic| logic.eval(&clause.expr, &scene));
            let (when, kind) = (self.terms.not(holds), ObligationKind::Requires);
            self.happen(when, Happening::Fault { kind, span: clause.span, exception: None });
        }
        let value = self.as_spec(|logic| logic.by_definition(instance, args, span));
        for clause in &contract.ensures {
            let scene = Scene { result: Some(value), ..scene };
            let holds = self.as_spec(|logic| logic.eval(&clause.expr, &scene));
            self.happen(Term::TRUE, Happening::Learn(holds));
        }
        self.uses.contracts.insert(instance.function);
        value
    }

    fn by_definition(&mut self, instance: &Instance, args: &[Term], span: Span) -> Term {
        let functions = &self.analysis.functions;
        let Some(group) = functions.group(instance.function) else {
            return self.abbreviation(instance, args, span);
        };
        let recursion = self.recursions.get(group);
        if self.mode.held != Some(group) {
            let has_room = self.unfoldings < UNFOLDINGS && self.depth < PROOF_DEPTH / 3;
            let is_decided =
                recursion.is_some_and(|it| it.decides(&mut self.terms, instance.function, args));
            if has_room && is_decided {
                self.unfoldings += 1;
                return self.expand(instance, args, span);
            }
            // A call that returns has met its equation, even if other calls never end.
            let is_concrete = args.iter().all(|&arg| self.terms.is_value(arg));
            // But nothing runs a `Def`, so its call returns even if it contradicts itself.
            let definition = &self.analysis.program[instance.function].definition;
            let may_not_end = !recursion.is_some_and(|it| it.always_ends())
                && matches!(definition, Definition::Body(_));
            // Unfolded, a call of `nth` on what another function gives would meet no law.
            let has_law = self.analysis.program[instance.function].library
                == Some(LibraryFunction::Nth)
                && matches!(self.terms.op(args[0]), Op::Apply(_));
            if self.mode.is_code
                && may_not_end
                && !has_law
                && has_room
                && (is_concrete || self.speculation < SPECULATION)
            {
                (self.speculation, self.unfoldings) = (self.speculation + 1, self.unfoldings + 1);
                let value = self.expand(instance, args, span);
                self.speculation -= 1;
                let call = self.opaque(instance, Role::Value, args);
                let equation = self.terms.equal(call, value);
                self.happen(Term::TRUE, Happening::Learn(equation));
                return if self.terms.is_value(value) { value } else { call };
            }
        }
        if self.mode.is_code && recursion.is_some_and(|it| it.may_throw) {
            let when = self.opaque(instance, Role::Throws, args);
            self.happen(
                when,
                Happening::Fault { kind: ObligationKind::Match, span, exception: None },
            );
        }
        self.opaque(instance, Role::Value, args)
    }

    fn abbreviation(&mut self, instance: &Instance, args: &[Term], span: Span) -> Term {
        let is_named = self.analysis.functions.is_named_in_theory(instance.function);
        if is_named && self.mode.keeps_names {
            return self.opaque(instance, Role::Value, args);
        }
        let value = self.expand(instance, args, span);
        if is_named && args.iter().all(|&arg| self.terms.is_closed(arg)) {
            let call = self.opaque(instance, Role::Value, args);
            self.aliases.insert(self.terms.equal(call, value));
        }
        value
    }

    fn expand(&mut self, instance: &Instance, args: &[Term], span: Span) -> Term {
        let key = (instance.clone(), args.to_vec(), self.mode);
        let expansion = match self.expansions.get(&key) {
            Some(known) => known.clone(),
            None if self.terms.count() > PROOF_TERMS || self.uses.obstacle.is_some() => {
                let why = format!("the proof needs more than the limit of {PROOF_TERMS} terms");
                self.obstruct(span, Reason::Limit(why));
                return self.opaque(instance, Role::Value, args);
            }
            None => {
                let first_read = self.reads.log.len();
                let (value, events) = self.apart(self.mode, |logic| logic.body(instance, args));
                let reads = self.reads.take_since(first_read);
                let expansion = Rc::new(Expansion { value, events, reads });
                if !self.analysis.functions.is_random(instance.function) {
                    self.expansions.insert(key, expansion.clone());
                }
                expansion
            }
        };
        self.replay(&expansion.events, span);
        self.reads.log.extend_from_slice(&expansion.reads);
        expansion.value
    }

    /// What happens in the library is blamed on the call.
    fn replay(&mut self, events: &Events, call: Span) {
        for event in events {
            let mut what = event.what.clone();
            if let Happening::Fault { span, .. } = &mut what
                && span.bytes().is_empty()
            {
                *span = call;
            }
            self.happen(event.when, what);
        }
    }

    pub(super) fn body(&mut self, instance: &Instance, args: &[Term]) -> Term {
        let locals = some(args);
        let scene = Scene { locals: &locals, type_args: &instance.type_args, ..Scene::default() };
        match &self.analysis.program[instance.function].definition {
            Definition::Body(body) => self.eval(body, &scene),
            // It never throws. But where a group is held, the calls inside it are of interest.
            Definition::Logic(clause) if self.mode.held.is_some() => {
                self.eval(&clause.expr, &scene)
            }
            Definition::Logic(clause) => self.as_spec(|logic| logic.eval(&clause.expr, &scene)),
            _ => self.opaque(instance, Role::Value, args),
        }
    }
}
