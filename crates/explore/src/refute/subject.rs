//! A function or a lemma under test: its inputs, and what they must meet.

use std::collections::BTreeSet;

use c::{
    Behavior, BoundId, ExprKind, Fact, FunctionId, IntType, LogicType, Quantifier, StmtKind,
    Storage, Term, TermKind, Type, VarId,
};

use crate::code::{Code, Regions, annotations_of};
use crate::machine::Machine;
use crate::spec::{Clues, Environment, Evaluator};
use crate::start::{Inputs, StartState, parameter_types};

#[derive(Clone, Copy)]
pub enum Claim<'a> {
    Function(FunctionId),
    /// The lemma, and what it concludes from the premises.
    Lemma(&'a Fact, &'a Term),
}

#[derive(Clone, Copy)]
enum Premise<'a> {
    Holds(&'a Term),
    /// A `requires` of a named behavior.
    HoldsIf(&'a Behavior, &'a Term),
    /// An axiom, which can rarely be decided.
    NotFalse(&'a Term),
}

pub struct Subject<'a> {
    pub code: &'a Code<'a>,
    pub claim: Claim<'a>,
    pub parameter_names: Vec<&'a str>,
    pub parameters: Vec<Type>,
    /// The variables of a lemma, which are its parameters.
    variables: Vec<BoundId>,
    /// The static variables that it depends on, and that may start with any value.
    pub globals: Vec<VarId>,
    premises: Vec<Premise<'a>>,
    /// The numbers that its text mentions.
    pub constants: Vec<i128>,
}

/// A start that does not certainly meet a premise.
pub struct Unmet {
    /// How many premises before that one it meets.
    pub met: usize,
    pub clues: Box<Clues>,
}

fn conjuncts(term: &Term) -> Vec<&Term> {
    let (mut found, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop() {
        match &term.kind {
            TermKind::And(parts) => pending.extend(parts.iter().rev()),
            _ => found.push(term),
        }
    }
    found
}

impl<'a> Subject<'a> {
    fn new(code: &'a Code<'a>, claim: Claim<'a>) -> Subject<'a> {
        let program = code.program;
        let axioms = program.facts.iter().filter(|fact| fact.axiom).map(|fact| &fact.clause.term);
        let on_globals =
            axioms.filter(|&term| !Regions::read_by(program, vec![term]).variables.is_empty());
        let invariants =
            program.invariants.iter().flat_map(|invariant| conjuncts(&invariant.clause.term));
        let premises =
            on_globals.map(Premise::NotFalse).chain(invariants.map(Premise::Holds)).collect();
        let (parameter_names, parameters, variables, globals, constants) = Default::default();
        Subject {
            code,
            claim,
            parameter_names,
            parameters,
            variables,
            globals,
            premises,
            constants,
        }
    }

    pub fn function(code: &'a Code<'a>, id: FunctionId) -> Subject<'a> {
        let (program, mut subject) = (code.program, Subject::new(code, Claim::Function(id)));
        subject.parameters = parameter_types(code, id);
        subject.parameter_names =
            program[id].parameters.iter().map(|&it| program[it].name.as_str()).collect();
        for case in program[id].contract.iter().flat_map(c::Contract::all_behaviors) {
            let premise = |term| {
                if case.assumes.is_empty() {
                    Premise::Holds(term)
                } else {
                    Premise::HoldsIf(case, term)
                }
            };
            subject.premises.extend(
                case.requires.iter().flat_map(|clause| conjuncts(&clause.term)).map(premise),
            );
        }
        let effects = code.effects(id);
        subject.depend_on(&[&effects.reads, &effects.writes]);
        let (mut reached, mut pending, mut terms) = (BTreeSet::from([id]), vec![id], Vec::new());
        while let Some(function) = pending.pop() {
            pending.extend(
                code.calls.callees(function).iter().filter(|&&callee| reached.insert(callee)),
            );
            let (in_contract, in_body) = annotations_of(&program[function]);
            terms.extend(in_contract.into_iter().chain(in_body));
            program[function].body.iter().for_each(|body| subject.note_constants_in(body));
        }
        subject.note_constants(terms);
        subject
    }

    pub fn lemma(code: &'a Code<'a>, fact: &'a Fact) -> Subject<'a> {
        let (program, mut conclusion) = (code.program, &fact.clause.term);
        let mut subject = Subject::new(code, Claim::Lemma(fact, conclusion));
        loop {
            conclusion = match &conclusion.kind {
                TermKind::Quantified(Quantifier::Forall, variables, body) => {
                    subject.variables.extend(variables);
                    body
                }
                TermKind::Implies(premise, rest) => {
                    subject.premises.extend(conjuncts(premise).into_iter().map(Premise::Holds));
                    rest
                }
                _ => break,
            };
        }
        subject.claim = Claim::Lemma(fact, conclusion);
        for variable in subject.variables.iter().map(|&id| &program[id]) {
            subject.parameter_names.push(&variable.name);
            subject.parameters.push(match &variable.ty {
                LogicType::Bool => Type::Int(IntType::Bool),
                LogicType::Integer => Type::Int(IntType::Long),
                LogicType::C(ty) => ty.clone(),
            });
        }
        subject.depend_on(&[&Regions::read_by(program, vec![&fact.clause.term])]);
        subject.note_constants(vec![&fact.clause.term]);
        subject
    }

    /// `main` starts from the initial values of the globals.
    pub fn is_main(&self) -> bool {
        matches!(self.claim, Claim::Function(id) if self.code.program[id].name == "main")
    }

    pub fn may_vary(&self, id: VarId) -> bool {
        let variable = &self.code.program[id];
        variable.storage == Storage::External
            || (variable.is_static() && !variable.is_const && !self.is_main())
    }

    /// Some caller could hand it a pointer to this static variable.
    pub fn may_point_to(&self, id: VarId) -> bool {
        let variable = &self.code.program[id];
        !variable.ghost
            && (variable.address_taken || !matches!(variable.storage, Storage::StaticLocal(_)))
    }

    fn depend_on(&mut self, regions: &[&Regions]) {
        let program = self.code.program;
        let mut globals: BTreeSet<VarId> =
            regions.iter().flat_map(|it| &it.variables).copied().collect();
        if regions.iter().any(|it| it.through_pointer) {
            globals.extend(
                self.code
                    .layout
                    .statics()
                    .map(|(id, _)| id)
                    .filter(|&id| program[id].address_taken),
            );
        }
        self.globals = globals.into_iter().filter(|&id| self.may_vary(id)).collect();
    }

    fn note_constants_in(&mut self, body: &c::Block) {
        let literal = |expr: &c::Expr| {
            if let ExprKind::Int(number) = expr.kind { Some(number) } else { None }
        };
        self.constants.extend(body.walk_expressions().filter_map(literal));
        for statement in body.walk() {
            if let StmtKind::Switch(switch) = &statement.kind {
                self.constants.extend(switch.cases.iter().map(|&(value, _)| value));
            }
        }
    }

    fn note_constants(&mut self, mut terms: Vec<&'a Term>) {
        let program = self.code.program;
        terms.extend(program.logic_functions.iter().flat_map(|function| &function.body));
        terms.extend(program.invariants.iter().map(|invariant| &invariant.clause.term));
        let literal = |term: &Term| {
            if let TermKind::Int(number) = &term.kind { u64::try_from(number).ok() } else { None }
        };
        self.constants
            .extend(terms.into_iter().flat_map(Term::walk).filter_map(literal).map(i128::from));
        let length = |&id: &VarId| {
            if let Type::Array(_, length) = program[id].ty {
                Some(i128::from(length))
            } else {
                None
            }
        };
        self.constants.extend(self.globals.iter().filter_map(length).chain([0]));
        self.constants.sort_unstable();
        self.constants.dedup();
    }

    pub fn initial(&self, meter: &Machine, inputs: &Inputs) -> Option<StartState> {
        let initial = StartState::new(self.code, &self.parameters, inputs)?;
        meter.charge(40 + 4 * inputs.cells.len() as u64 + initial.memory.pages());
        Some(initial)
    }

    /// Asks a question about the state that a run would start in.
    pub fn ask<T>(
        &self,
        meter: &Machine,
        initial: &StartState,
        question: impl FnOnce(&mut Evaluator) -> T,
    ) -> T {
        let environment = match self.claim {
            Claim::Function(id) => {
                Environment::of(&initial.memory).calling(&self.code.program[id], &initial.arguments)
            }
            Claim::Lemma(..) => Environment::of(&initial.memory),
        };
        meter.ask(environment, |evaluator| {
            self.variables
                .iter()
                .zip(&initial.arguments)
                .for_each(|(&id, value)| evaluator.bind(id, value));
            question(evaluator)
        })
    }

    pub fn admits(&self, meter: &Machine, initial: &StartState) -> Result<(), Unmet> {
        self.premises.iter().enumerate().try_for_each(|(met, premise)| {
            self.ask(meter, initial, |evaluator| {
                evaluator.gather_clues();
                let holds = match *premise {
                    Premise::HoldsIf(case, _) if evaluator.applies(case) == Some(false) => true,
                    Premise::Holds(term) | Premise::HoldsIf(_, term) => {
                        evaluator.truth(term) == Some(true)
                    }
                    Premise::NotFalse(term) => evaluator.truth(term) != Some(false),
                };
                if holds {
                    Ok(())
                } else {
                    Err(Unmet { met, clues: Box::new(evaluator.take_clues()) })
                }
            })
        })
    }

    /// The position of a lemma's variable among its parameters.
    pub fn position_of(&self, variable: BoundId) -> Option<u32> {
        self.variables.iter().position(|&it| it == variable).map(|position| position as u32)
    }
}
