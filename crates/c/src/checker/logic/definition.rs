//! Logic functions, lemmas, axioms and global invariants.

use source::Span;

use super::Site;
use super::overloads::{Declared, Overload};
use crate::acsl::{Definitions, FactSyntax, FunctionSyntax};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{
    Fact, GlobalInvariant, LogicFunction, LogicId, LogicType, Primitive, State, Term, TermKind,
    Type,
};

/// The name of the one state of a definition that declares no label.
const IMPLICIT_STATE: &str = "Here";

/// After this many rounds of inference, every function of a group is given a state.
const ROUNDS: usize = 4;

fn label_names(labels: &[Token]) -> Result<Vec<String>> {
    let mut seen = rustc_hash::FxHashSet::default();
    match labels.iter().find(|label| !seen.insert(&label.text)) {
        Some(again) => refuse!(again.span, "the label `{}` is declared twice", again.text),
        None => Ok(labels.iter().map(|label| label.text.to_string()).collect()),
    }
}

impl Checker<'_> {
    /// The definitions of one annotation, which may use each other in any order.
    pub(in crate::checker) fn define(&mut self, definitions: Definitions) -> Result<()> {
        let functions = &definitions.functions;
        let ids = functions
            .iter()
            .map(|written| self.declare_logic(written))
            .collect::<Result<Vec<_>>>()?;
        // A function needs a state if it reads one or calls a function that does. Its calls must
        // then pass that state, so the bodies are checked again until nothing changes.
        for round in 1.. {
            let mut changed = false;
            for (&id, written) in ids.iter().zip(functions) {
                let reads_state = self.logic_body(id, written);
                let reads_state = self.tolerate(reads_state).unwrap_or_default();
                changed |= (reads_state || round == ROUNDS) && self.give_state(id);
            }
            // A fact is checked only once every call in it can be given its labels.
            if !changed && functions.iter().any(|written| written.body.is_none()) {
                let described = self.described_by_state(&definitions.facts)?;
                for &id in ids.iter().filter(|id| described.contains(id)) {
                    changed |= self.give_state(id);
                }
            }
            if !changed {
                break;
            }
        }
        definitions.facts.iter().try_for_each(|written| self.fact(written))?;
        self.logic.invariants.extend(definitions.invariants);
        Ok(())
    }

    /// A value of which nothing is known, but that it depends only on the `arguments`.
    pub(super) fn unspecified(
        &mut self,
        name: &str,
        arguments: Vec<Term>,
        result: LogicType,
        span: Span,
    ) -> Term {
        let types = arguments.iter().map(|it| it.ty.clone()).chain([result.clone()]);
        let next = LogicId(self.program.logic_functions.len() as u32);
        let function =
            *self.logic.unspecified.entry((name.to_owned(), types.collect())).or_insert(next);
        if function == next {
            let parameters =
                arguments.iter().map(|it| self.new_bound("value", it.ty.clone(), span).0).collect();
            self.program.logic_functions.push(LogicFunction {
                name: format!("unspecified_{name}"),
                states: Vec::new(),
                parameters,
                result: result.clone(),
                body: None,
                reads: Some(Vec::new()),
                from_abs: false,
                inductive: false,
                span,
            });
        }
        Term { kind: TermKind::Call { function, states: Vec::new(), arguments }, ty: result, span }
    }

    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        pointer: Term,
        result: LogicType,
        span: Span,
    ) -> Term {
        let name = if primitive == Primitive::Cast { "cast" } else { "block" };
        let call = self.unspecified(name, vec![pointer], result, span);
        if let TermKind::Call { function, .. } = call.kind
            && !self.program.primitives.contains(&(function, primitive))
        {
            self.program.primitives.push((function, primitive));
        }
        call
    }

    /// Returns whether it had none.
    fn give_state(&mut self, id: LogicId) -> bool {
        let states = &mut self.program[id].states;
        let had_none = states.is_empty();
        states.extend(had_none.then(|| IMPLICIT_STATE.to_owned()));
        had_none
    }

    /// The functions with no body whose values these axioms tie to the state. With no state of their
    /// own, such functions would have to match every state at once.
    fn described_by_state(&mut self, facts: &[FactSyntax]) -> Result<Vec<LogicId>> {
        let mut found = Vec::new();
        for written in facts.iter().filter(|written| written.axiom) {
            let site = Site::Definition(label_names(&written.labels)?);
            let clause = self.clause(site, &written.clause)?;
            let called = clause.term.walk().filter_map(|term| match term.kind {
                TermKind::Call { function, .. } => Some((function, &self.program[function])),
                _ => None,
            });
            let open: Vec<_> = called.filter(|(_, it)| it.body.is_none()).collect();
            let is_absorbed = open.iter().any(|(_, it)| !it.states.is_empty());
            let tied = open.iter().filter(|(_, it)| match written.is_case {
                true => it.inductive,
                false => !is_absorbed && it.reads.is_none(),
            });
            found.extend(tied.map(|&(id, _)| id).filter(|_| self.logic.context.reads_state));
        }
        Ok(found)
    }

    fn declare_logic(&mut self, written: &FunctionSyntax) -> Result<LogicId> {
        let name = &written.name;
        self.enter(Site::default());
        let parameters: Vec<_> =
            self.bind_all(&written.parameters)?.into_iter().map(|(id, _)| id).collect();
        let declared = |id: &crate::BoundId| Declared {
            ty: self.program[*id].ty.clone(),
            int: self.logic.int_types.get(id).copied(),
        };
        let types: Vec<_> = parameters.iter().map(declared).collect();
        let mut overloads = self.logic.overloads.get(&name.text).into_iter().flatten();
        if overloads.any(|other| other.parameters == types) {
            refuse!(name.span, "`{}` is already defined for these types of parameter", name.text);
        }
        let is_alike = |other: &Overload| {
            other.parameters.iter().map(|it| &it.ty).eq(types.iter().map(|it| &it.ty))
        };
        self.logic.overloads_integers |=
            self.logic.overloads.get(&name.text).into_iter().flatten().any(is_alike);
        let result = written.result.as_ref().map_or(Ok(None), |ty| self.written_int(ty))?;
        let id = LogicId(self.program.logic_functions.len() as u32);
        self.program.logic_functions.push(LogicFunction {
            name: name.text.to_string(),
            states: label_names(&written.labels)?,
            parameters,
            result: written
                .result
                .as_ref()
                .map_or(Ok(LogicType::Bool), |ty| self.logic_type(ty))?,
            body: None,
            reads: None,
            from_abs: written.from_abs,
            inductive: written.inductive,
            span: name.span,
        });
        let overload = Overload { id, parameters: types, result };
        self.logic.overloads.entry(name.text.clone()).or_default().push(overload);
        Ok(id)
    }

    /// Checks the body or the `reads` clause, and tells whether the function depends on the state.
    fn logic_body(&mut self, id: LogicId, written: &FunctionSyntax) -> Result<bool> {
        let LogicFunction { states, parameters, result, .. } = &self.program[id];
        let names = written.parameters.iter().map(|binder| binder.name.text.clone());
        let (bound, result) = (names.zip(parameters.iter().copied()).collect(), result.clone());
        let takes_memory = parameters.iter().any(|id| {
            matches!(self.program[*id].ty, LogicType::C(Type::Pointer(_) | Type::Struct(_)))
        });
        self.enter(if written.from_abs {
            Site::AbsDefinition
        } else {
            Site::Definition(states.clone())
        });
        self.logic.context.bound = bound;
        if let Some(body) = &written.body {
            self.program[id].body = Some(self.term_of(body, &result)?);
            return Ok(self.logic.context.reads_state);
        }
        let Some(reads) = &written.reads else { return Ok(takes_memory) };
        // With several labels, the objects are read in each.
        self.logic.context.state = Some(State::Formal(0));
        self.program[id].reads = Some(self.object_sets(reads, false)?);
        Ok(!reads.is_empty())
    }

    /// Whether a case ends in anything but a call of the predicate that it stands in.
    fn concludes_another(&self, case: &crate::Clause) -> bool {
        use crate::TermKind::{Call, Implies, Let, Quantified};
        let mut conclusion = &case.term;
        while let Quantified(_, _, rest) | Implies(_, rest) | Let(_, _, rest) = &conclusion.kind {
            conclusion = rest;
        }
        let stands_before = |id: &LogicId| {
            let (defined, at) = (&self.program[*id], case.span);
            defined.inductive && defined.span.file == at.file && defined.span.start <= at.start
        };
        let owner = self.program.logic_ids().filter(stands_before).last();
        !matches!(conclusion.kind, Call { function, .. } if Some(function) == owner)
    }

    fn fact(&mut self, written: &FactSyntax) -> Result<()> {
        let mut states = label_names(&written.labels)?;
        let clause = self.clause(Site::Definition(states.clone()), &written.clause)?;
        if states.is_empty() && self.logic.context.reads_state {
            states.push(IMPLICIT_STATE.to_owned());
        }
        if written.is_case && self.concludes_another(&clause) {
            self.logic.has_stray_case = true;
            self.program.facts.iter_mut().for_each(|fact| fact.is_case = false);
        }
        let is_case = written.is_case && !self.logic.has_stray_case;
        self.program.facts.push(Fact { axiom: written.axiom, is_case, states, clause });
        Ok(())
    }

    pub(in crate::checker) fn global_invariants(&mut self) -> Result<()> {
        for (strong, written) in std::mem::take(&mut self.logic.invariants) {
            let clause = self.clause(Site::GlobalInvariant, &written)?;
            self.program.invariants.push(GlobalInvariant { strong, clause });
        }
        Ok(())
    }
}
