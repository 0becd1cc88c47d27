//! A function or a lemma under test: its inputs, and what they must meet.

use std::collections::BTreeSet;

use c::{
    Behavior, BoundId, ExprKind, Fact, FunctionId, IntType, LogicType, Quantifier, StmtKind,
    Storage, Term, TermKind, Type, VarId,
};

use super::choosers::{Chooser, choosers};
use super::typing::Typing;
use crate::code::{Code, Regions, annotations_of};
use crate::machine::Machine;
use crate::memory::Supplier;
use crate::spec::{Clues, Environment, Evaluator};
use crate::start::{Cell, Inputs, Owner, StartState, command_line, parameter_types};

#[derive(Clone, Copy)]
pub enum Claim<'a> {
    Function(FunctionId),
    /// Its `complete` and `disjoint` clauses, which do not assume the `requires` of its behaviors.
    Behaviors(FunctionId),
    /// The lemma, and what it concludes from the premises.
    Lemma(&'a Fact, &'a Term),
}

impl Claim<'_> {
    pub fn function(self) -> Option<FunctionId> {
        match self {
            Claim::Function(id) | Claim::Behaviors(id) => Some(id),
            Claim::Lemma(..) => None,
        }
    }
}

#[derive(Clone, Copy)]
enum Premise<'a> {
    Holds(&'a Term),
    /// A `requires` of a named behavior.
    HoldsIf(&'a Behavior, &'a Term),
    /// The position of a parameter `a[static n]`, and `n`.
    Reaches(usize, u64),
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
    pub reads_input: bool,
    /// Open code has none: its whole input is made up beforehand.
    pub typing: Typing,
    /// It may free what it is given, or asks whether it could, so that should come from the heap.
    pub frees_arrays: bool,
    /// The numbers that its text mentions.
    pub constants: Vec<i128>,
    /// The functions that it may call, and itself.
    pub reached: BTreeSet<FunctionId>,
    /// In open code, what gives it numbers as it runs.
    pub suppliers: Vec<Supplier>,
    /// The calls that may give any number.
    pub choosers: Vec<Chooser>,
}

/// A start that does not certainly meet a premise.
pub struct Unmet {
    /// How many premises before that one it meets.
    pub met: usize,
    pub clues: Box<Clues>,
}

impl<'a> Subject<'a> {
    fn new(code: &'a Code<'a>, claim: Claim<'a>) -> Subject<'a> {
        let program = code.program;
        let axioms = program.facts.iter().filter(|fact| fact.axiom).map(|fact| &fact.clause.term);
        let on_globals =
            axioms.filter(|&term| !Regions::read_by(program, vec![term]).variables.is_empty());
        let invariants =
            program.invariants.iter().flat_map(|invariant| invariant.clause.term.conjuncts());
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
            reads_input: false,
            typing: Typing::default(),
            frees_arrays: false,
            constants,
            reached: BTreeSet::new(),
            suppliers: Vec::new(),
            choosers: Vec::new(),
        }
    }

    pub fn function(code: &'a Code<'a>, id: FunctionId) -> Subject<'a> {
        let cases = code.program[id].contract.iter().flat_map(c::Contract::all_behaviors);
        Subject::of_call(code, id, Claim::Function(id), cases)
    }

    /// None if the starts of [`Subject::function`] are all that there are.
    pub fn behaviors(code: &'a Code<'a>, id: FunctionId) -> Option<Subject<'a>> {
        let contract = code.program[id].contract.as_ref()?;
        let has_sets = !contract.complete.is_empty() || !contract.disjoint.is_empty();
        (has_sets && contract.behaviors.iter().any(|case| !case.requires.is_empty()))
            .then(|| Subject::of_call(code, id, Claim::Behaviors(id), [&contract.default]))
    }

    /// Its starts meet the `requires` of these behaviors.
    fn of_call(
        code: &'a Code<'a>,
        id: FunctionId,
        claim: Claim<'a>,
        cases: impl IntoIterator<Item = &'a Behavior>,
    ) -> Subject<'a> {
        let (program, mut subject) = (code.program, Subject::new(code, claim));
        subject.parameters = parameter_types(code, id);
        subject.parameter_names =
            program[id].parameters.iter().map(|&it| program[it].name.as_str()).collect();
        for (position, &parameter) in program[id].parameters.iter().enumerate() {
            let least = program[parameter].least_length;
            subject.premises.extend(least.map(|count| Premise::Reaches(position, count)));
        }
        for case in cases {
            let premise = |term| {
                if case.assumes.is_empty() {
                    Premise::Holds(term)
                } else {
                    Premise::HoldsIf(case, term)
                }
            };
            subject.premises.extend(
                case.requires.iter().flat_map(|clause| clause.term.conjuncts()).map(premise),
            );
        }
        let effects = code.effects(id);
        subject.reads_input = effects.has_state && code.reads_input;
        subject.depend_on(&[&effects.reads, &effects.writes]);
        let (mut reached, mut pending, mut terms) = (BTreeSet::from([id]), vec![id], Vec::new());
        if code.is_open && code.exit.is_some() {
            // Any of these may be a handler that runs at the exit.
            pending.extend(code.pointed_to().filter(|&it| reached.insert(it)));
        }
        while let Some(function) = pending.pop() {
            pending.extend(
                code.calls.callees(function).iter().filter(|&&callee| reached.insert(callee)),
            );
            let (in_contract, in_body) = annotations_of(&program[function]);
            terms.extend(in_contract.into_iter().chain(in_body));
            program[function].body.iter().for_each(|body| subject.note_constants_in(body));
        }
        let mut asked = terms.iter().flat_map(|term| term.walk());
        let asks_for_heap =
            asked.any(|it| matches!(it.kind, TermKind::Memory(c::MemoryQuery::Freeable, ..)));
        subject.frees_arrays = !subject.is_main() && (effects.frees || asks_for_heap);
        subject.note_constants(terms);
        if code.is_open {
            subject.suppliers = super::surroundings::suppliers(code, id, &reached);
            // A program runs whether or not its initial values meet its annotations.
            if subject.is_main() {
                subject.premises.clear();
            }
        }
        subject.choosers = choosers(code, &reached);
        if subject.reads_input && !code.is_open {
            subject.typing = Typing::of(code, &reached, &subject.constants);
            subject.constants.extend(subject.typing.bounds.iter().map(|&it| i128::from(it)));
            subject.choosers.extend(subject.typing.choosers());
            subject.choosers.sort_by_key(|it| it.site);
        }
        subject.reached = reached;
        subject
    }

    pub fn lemma(code: &'a Code<'a>, fact: &'a Fact) -> Subject<'a> {
        let (program, mut conclusion) = (code.program, &fact.clause.term);
        let mut subject = Subject::new(code, Claim::Lemma(fact, conclusion));
        loop {
            if let TermKind::Quantified(Quantifier::Forall, variables, body) = &conclusion.kind {
                subject.variables.extend(variables);
                conclusion = body;
            } else if let TermKind::Implies(premise, rest) = &conclusion.kind {
                subject.premises.extend(premise.conjuncts().into_iter().map(Premise::Holds));
                conclusion = rest;
            } else {
                break;
            }
        }
        subject.claim = Claim::Lemma(fact, conclusion);
        for variable in subject.variables.iter().map(|&id| &program[id]) {
            subject.parameter_names.push(&variable.name);
            subject.parameters.push(match &variable.ty {
                LogicType::Bool => Type::Int(IntType::Bool),
                LogicType::Integer => Type::Int(IntType::Long),
                LogicType::Real => Type::Float(c::FloatType::Double),
                LogicType::C(ty) => ty.clone(),
            });
        }
        subject.depend_on(&[&Regions::read_by(program, vec![&fact.clause.term])]);
        subject.note_constants(vec![&fact.clause.term]);
        subject
    }

    /// `main` starts from the initial values of the globals.
    pub fn is_main(&self) -> bool {
        self.claim.function().is_some_and(|id| self.code.program[id].name == "main")
    }

    /// Inputs with no cells and no series.
    pub fn blank_inputs(&self) -> Inputs {
        let vocabulary = self.typing.is_needed().then(|| self.typing.vocabulary.clone());
        Inputs { allocated: self.frees_arrays, vocabulary, ..Inputs::default() }
    }

    /// Its arguments are those of a real command line, and must stay so.
    pub fn has_command_line(&self) -> bool {
        self.is_main() && self.parameters.len() >= 2
    }

    /// `main` gets no words, whatever else `inputs` say of its parameters.
    pub fn with_command_line(&self, inputs: Inputs) -> Inputs {
        match self.is_main().then(|| command_line(self.code, &self.parameters, &[])).flatten() {
            Some(words) => Inputs { arrays: words.arrays, cells: words.cells, ..inputs },
            None => inputs,
        }
    }

    pub fn may_vary(&self, id: VarId) -> bool {
        let variable = &self.code.program[id];
        variable.storage == Storage::External
            || (variable.is_static() && !variable.is_const && !self.is_main())
    }

    /// A `const` member of a global keeps its value, as a `const` global does.
    pub fn may_set(&self, Cell(owner, offset): Cell) -> bool {
        let Owner::Static(id) = owner else { return true };
        let variable = &self.code.program[VarId(id)];
        self.may_vary(VarId(id))
            && (variable.storage == Storage::External
                || !self.code.layout.scalar_at(&variable.ty, offset).is_const)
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

    pub fn start_state(&self, meter: &Machine, inputs: &Inputs) -> Option<StartState> {
        let initial = StartState::new(self.code, &self.parameters, inputs)?;
        meter.charge(40 + 4 * inputs.cells.len() as u64 + initial.memory.weight());
        Some(initial)
    }

    pub fn admitted(&self, meter: &Machine, inputs: &Inputs) -> Option<StartState> {
        self.start_state(meter, inputs).filter(|initial| self.admits(meter, initial).is_ok())
    }

    /// Asks a question about the state that a run would start in.
    pub fn ask<T>(
        &self,
        meter: &Machine,
        initial: &StartState,
        question: impl FnOnce(&mut Evaluator) -> T,
    ) -> T {
        let environment = match self.claim {
            Claim::Function(id) | Claim::Behaviors(id) => {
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
                    Premise::Reaches(position, count) => {
                        evaluator.argument_reaches(position, count)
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
