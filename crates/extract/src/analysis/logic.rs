//! What definitions and axioms look at, themselves or through the definitions that they call.
//!
//! The model has more states and more pointers than C has. A claim about all of them is then stronger
//! than its C, which matters where it is assumed and not proved.

use std::collections::BTreeSet;

use c::{BoundId, Fact, LocationRoot, LogicId, LogicType, Program, Term, TermKind, Type, VarId};

use super::layout::{Layout, c_type};
use super::stated_terms;

/// What some terms look at.
#[derive(Default)]
pub struct Subjects {
    pub variables: BTreeSet<VarId>,
    /// The types of the objects that are read.
    pub read: BTreeSet<Type>,
    pub tests_validity: bool,
    pub tests_initialisation: bool,
    /// A value is converted or compared with the limit of `int`, or a definition passes a cell on.
    limits_value: bool,
    /// A definition has a variable that ranges over `int`, as one of a permutation has.
    limits_variable: bool,
    /// A cell is compared by size, or is the argument of a call.
    orders_memory: bool,
}

fn callee(term: &Term) -> Option<LogicId> {
    if let TermKind::Call { function, .. } = term.kind { Some(function) } else { None }
}

/// The axioms and cases that name a function.
pub fn axioms_on(program: &Program, id: LogicId) -> impl Iterator<Item = &Fact> {
    let names_it = move |fact: &&Fact| fact.clause.term.walk().any(|it| callee(it) == Some(id));
    program.facts.iter().filter(|fact| fact.axiom).filter(names_it)
}

impl Subjects {
    pub fn of(program: &Program, root: &Term) -> Subjects {
        let (mut found, mut seen, mut pending) = (Subjects::default(), BTreeSet::new(), vec![root]);
        while let Some(term) = pending.pop() {
            for part in term.walk() {
                found.note(part);
                found.note_limits(part, !std::ptr::eq(term, root));
                let Some(id) = callee(part).filter(|&id| seen.insert(id)) else { continue };
                pending.extend(&program[id].body);
                if program[id].inductive {
                    pending.extend(axioms_on(program, id).map(|case| &case.clause.term));
                }
            }
        }
        found
    }

    /// Whether it may be true only because each integer in memory is one of its type.
    fn may_need_ranges(&self) -> bool {
        self.limits_value || self.limits_variable && self.orders_memory
    }

    fn note_limits(&mut self, term: &Term, is_in_definition: bool) {
        self.limits_value |= matches!(term.kind, TermKind::Convert(..));
        if let TermKind::Call { arguments, .. } = &term.kind {
            let is_cell =
                |it: &Term| matches!(it.kind, TermKind::Read(..)) && it.ty == LogicType::Integer;
            let passes_cell = arguments.iter().any(is_cell);
            self.limits_value |= passes_cell && is_in_definition;
            self.orders_memory |= passes_cell;
        }
        let TermKind::Compare(op, left, right) = &term.kind else { return };
        let is_limit =
            matches!(&right.kind, TermKind::Int(it) if *it == c::IntType::Int.max().into());
        let is_variable = matches!(left.kind, TermKind::Bound(_));
        self.limits_value |= is_limit && !is_variable;
        self.limits_variable |= is_limit && is_variable && is_in_definition;
        self.orders_memory |= !op.is_equality()
            && [left, right].iter().any(|it| matches!(it.kind, TermKind::Read(..)));
    }

    fn note(&mut self, term: &Term) {
        self.variables.extend(term.place().and_then(c::TermPlace::variable));
        for set in term.locations() {
            if let LocationRoot::Variable(id) = set.root {
                self.variables.insert(id);
            }
        }
        if let TermKind::Read(place, _) = &term.kind {
            self.read.insert(place.ty.clone());
        }
        self.tests_initialisation |= matches!(term.kind, TermKind::Initialized(..));
        self.tests_validity |=
            self.tests_initialisation || matches!(term.kind, TermKind::Valid { .. });
    }
}

/// Those of a quantifier's variables that are pointers whose validity its body may test.
pub fn tested_pointers(program: &Program, ids: &[BoundId], body: &Term) -> Vec<BoundId> {
    let is_pointer = |id: &BoundId| matches!(program[*id].ty, LogicType::C(Type::Pointer(_)));
    let mut pointers = Vec::from_iter(ids.iter().copied().filter(is_pointer));
    if !pointers.is_empty() && !Subjects::of(program, body).tests_validity {
        pointers.clear();
    }
    pointers
}

pub struct Quantification {
    /// The types of the numbers that are read by axioms, and by lemmas that may need their ranges.
    /// Annotations take any other value into the type, so that every state of the model stands for one of C.
    pub clamped: BTreeSet<Type>,
    /// The types of all [`tested_pointers`]. Those range only over the pointers that are real.
    pub tested: BTreeSet<Type>,
}

impl Quantification {
    pub fn of(layout: &Layout) -> Quantification {
        let program = layout.program;
        let axioms = program.facts.iter().filter(|fact| fact.axiom && !fact.is_case);
        let lemmas = program.facts.iter().filter(|fact| !fact.axiom);
        let subjects = |fact: &Fact| Subjects::of(program, &fact.clause.term);
        let bounded = lemmas.map(subjects).filter(Subjects::may_need_ranges);
        let read = axioms.map(subjects).chain(bounded).flat_map(|it| it.read);
        let scalars = read.flat_map(|ty| layout.scalars(&ty));
        let (facts, mut tested) = (program.facts.iter().map(|it| &it.clause.term), BTreeSet::new());
        for term in stated_terms(program).chain(facts).flat_map(Term::walk) {
            let TermKind::Quantified(_, ids, body) = &term.kind else { continue };
            let pointers = tested_pointers(program, ids, body).into_iter();
            tested.extend(pointers.filter_map(|id| c_type(&program[id].ty).cloned()));
        }
        Quantification { clamped: scalars.collect(), tested }
    }
}
