//! Lemmas that are often true of a recursive logic function.

use std::collections::BTreeSet;

use c::{Clause, CutPoint, LogicId, LogicType, Program, Term, TermKind, Type};
use indexmap::IndexMap;

use crate::advice::quoting::quote;
use crate::advice::{Adviser, Failing};
use crate::annotate::Addition;

/// Each false lemma uses up a budget of the solver.
const MOST_GUESSES: usize = 8;

/// The name of a lemma, and its statement.
type Guess = (String, String);

fn called<'a>(terms: impl IntoIterator<Item = &'a Term>) -> impl Iterator<Item = LogicId> {
    terms.into_iter().flat_map(Term::walk).filter_map(|it| match it.kind {
        TermKind::Call { function, .. } => Some(function),
        _ => None,
    })
}

/// The logic functions that the terms use, at any remove.
fn used<'a>(program: &Program, terms: impl IntoIterator<Item = &'a Term>) -> BTreeSet<LogicId> {
    let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(called(terms)));
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(called(&program[id].body));
        }
    }
    reached
}

pub fn recursive<'a>(program: &Program, terms: impl IntoIterator<Item = &'a Term>) -> Vec<LogicId> {
    let is_recursive = |id: &LogicId| used(program, &program[*id].body).contains(id);
    used(program, terms).into_iter().filter(is_recursive).collect()
}

/// `\forall` over the variables, with the integers among them at `least` or more.
fn for_all(program: &Program, variables: &[(&str, &LogicType)], least: u8, claim: &str) -> String {
    let declare = |(name, ty): &(&str, &LogicType)| match ty {
        LogicType::Bool => format!("boolean {name}"),
        LogicType::Real => format!("real {name}"),
        LogicType::Integer => format!("integer {name}"),
        LogicType::C(ty) => format!("{} {name}", program.type_name(ty)).replace("* ", "*"),
    };
    let integers = variables.iter().filter(|(_, ty)| **ty == LogicType::Integer);
    let premises = Vec::from_iter(integers.map(|(name, _)| format!("{least} <= {name}")));
    let premise = if premises.is_empty() { String::new() } else { premises.join(" && ") + " ==> " };
    let declared = Vec::from_iter(variables.iter().map(declare)).join(", ");
    format!("\\forall {declared}; {premise}{claim}")
}

/// Its sign, its growth and its bound, in an order in which each may use those before it.
fn properties(program: &Program, id: LogicId) -> Vec<Guess> {
    let function = &program[id];
    let parameters = function.parameters.iter().map(|&it| (&*program[it].name, &program[it].ty));
    let parameters = Vec::from_iter(parameters);
    let last = parameters.iter().rfind(|(_, ty)| **ty == LogicType::Integer);
    let Some(&(last, _)) = last.filter(|_| function.result == LogicType::Integer) else {
        return Vec::new();
    };
    let name = &function.name;
    let call = |end: &str| {
        let arguments = parameters.iter().map(|&(it, _)| if it == last { end } else { it });
        format!("{name}({})", Vec::from_iter(arguments).join(", "))
    };
    let is_free = |word: &&str| parameters.iter().all(|(it, _)| it != word);
    let mut free = ["m", "k", "j", "t", "u"].into_iter().filter(is_free);
    let (Some(smaller), Some(index)) = (free.next(), free.next()) else { return Vec::new() };
    let mut with_smaller = parameters.clone();
    with_smaller.push((smaller, &LogicType::Integer));
    let (whole, part) = (call(last), call(smaller));
    let sign = format!("0 <= {whole}");
    let growth = format!("{smaller} <= {last} ==> {part} <= {whole}");
    let mut guesses = vec![
        ("nonnegative", for_all(program, &parameters, 0, &sign)),
        ("positive", for_all(program, &parameters, 0, &format!("0 < {whole}"))),
        ("monotonic", for_all(program, &with_smaller, 0, &growth)),
        ("bounded", for_all(program, &parameters, 0, &format!("{whole} <= {last}"))),
    ];
    let is_array = |ty: &LogicType| matches!(ty, LogicType::C(Type::Pointer(element)) if element.as_int().is_some());
    if let Some((array, _)) = parameters.iter().find(|(_, ty)| is_array(ty)) {
        let cells =
            format!("(\\forall integer {index}; 0 <= {index} < {last} ==> 0 <= {array}[{index}])");
        guesses.extend([
            ("nonnegative_if", for_all(program, &parameters, 0, &format!("{cells} ==> {sign}"))),
            ("monotonic_if", for_all(program, &with_smaller, 0, &format!("{cells} ==> {growth}"))),
        ]);
    }
    guesses.into_iter().map(|(what, claim)| (format!("{name}_{what}"), claim)).collect()
}

impl Adviser<'_> {
    /// An open claim for all values of its variables. A `\result` is taken for a recursive function.
    fn generalised(&self, claim: &Term, functions: &[LogicId]) -> Option<String> {
        let program = self.program;
        let mut variables = IndexMap::new();
        for term in claim.walk() {
            let id = match &term.kind {
                TermKind::Parameter(id) => Some(*id),
                TermKind::Read(place, _) => place.variable(),
                _ => None,
            };
            variables.extend(id.map(|id| (&*program[id].name, &term.ty)));
        }
        let variables = Vec::from_iter(variables);
        let (first, _) = variables.first()?;
        let result = functions.iter().find(|&&it| program[it].parameters.len() == 1);
        let result = result.map(|&it| format!("{}({first})", program[it].name));
        let is_result = |it: &Term| matches!(it.kind, TermKind::Result);
        let is_about_recursion = match claim.walk().any(is_result) {
            true => result.is_some(),
            false => !recursive(program, [claim]).is_empty(),
        };
        let text =
            quote(&self.document.sources, claim, |it| result.clone().filter(|_| is_result(it)))?;
        is_about_recursion.then(|| for_all(program, &variables, 0, &text))
    }

    pub(super) fn guesses(&self, failing: Failing, functions: &[LogicId]) -> Vec<Addition> {
        let is_open = |clause: &&Clause| {
            failing.unit.open_obligations().any(|it| it.place == self.document.place(clause.span))
        };
        let open = self.clauses_around(failing.id).into_iter().filter(is_open);
        let steps = open.flat_map(|it| it.term.conjuncts());
        let steps = steps.filter_map(|it| self.generalised(it, functions)).take(2);
        let steps = Vec::from_iter(steps.map(|it| (format!("{}_step", failing.unit.name), it)));
        let general = functions.iter().flat_map(|&it| properties(self.program, it));
        let mut taken =
            BTreeSet::from_iter(self.program.facts.iter().map(|it| it.clause.name.clone()));
        let lemma = |(mut name, claim): Guess| {
            while !taken.insert(Some(name.clone())) {
                name.push('_');
            }
            let text = format!("lemma {name}: {claim};");
            Addition { function: failing.id, at: CutPoint::Return(failing.id), text }
        };
        let all = general.take(MOST_GUESSES - steps.len()).chain(steps).map(lemma);
        all.filter(|it| self.trial(std::slice::from_ref(it)).is_some()).collect()
    }
}
