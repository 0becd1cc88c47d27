//! Axioms and lemmas.

use abs::program::{Definition, FunctionId, Program, UnitKind};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use crate::ledger::Goal;
use crate::logic::Logic;
use crate::run::Run;
use crate::{AssumptionKind, ObligationKind};

/// The variables of a lemma on which induction is tried.
const INDUCTIONS: usize = 3;

/// The axioms, and the lemmas proved so far.
#[derive(Default)]
pub struct Theory {
    facts: Vec<FunctionId>,
}

impl Theory {
    pub fn of_axioms(program: &Program) -> Theory {
        let ids = (0..program.functions.len()).map(FunctionId::new);
        Theory {
            facts: ids
                .filter(|&id| matches!(program[id].definition, Definition::Axiom(_)))
                .collect(),
        }
    }

    pub fn add_lemma(&mut self, lemma: FunctionId) {
        self.facts.push(lemma);
    }

    fn usable(&self, unit: UnitKind) -> impl Iterator<Item = FunctionId> {
        self.facts.iter().copied().filter(move |&id| unit != UnitKind::Function(id))
    }

    pub fn facts(&self, logic: &mut Logic, unit: UnitKind) -> Vec<Term> {
        let mut facts: Vec<_> = self.usable(unit).map(|id| logic.statement(id)).collect();
        if logic.uses.obstacle.take().is_some() {
            facts.clear();
        }
        facts.retain(|&fact| fact != Term::TRUE);
        facts
    }

    pub fn note_use(&self, run: &mut Run, unit: UnitKind) {
        for id in self.usable(unit) {
            let function = &run.logic.survey.program[id];
            match &function.definition {
                Definition::Axiom(clause) => {
                    run.assumptions
                        .entry(AssumptionKind::Axiom(function.name.clone()))
                        .or_insert(clause.span);
                }
                _ => run.rests_on.extend([UnitKind::Function(id)]),
            }
        }
    }
}

/// The goal's violation, and for a lemma some hypotheses of induction, any one of which may be used.
///
/// If a lemma fails, it fails at some `n` that is not positive, or where it holds for `n - 1`.
pub fn induction(terms: &mut Terms, goal: &Goal) -> (Term, Vec<Term>) {
    let (ObligationKind::Lemma, (Op::Quantified(Quantifier::Forall), [variables @ .., body])) =
        (goal.kind, terms.view(goal.context.claim))
    else {
        return (goal.violation, Vec::new());
    };
    let (variables, body) = (variables.to_vec(), *body);
    let symbol = |&variable: &Term| {
        let name = terms.name(variable).to_owned();
        terms.symbol(&name, terms.sort(variable))
    };
    let failing: Vec<_> = variables.iter().map(symbol).collect();
    let instance = Substitution::new(variables.iter().copied().zip(failing.iter().copied()))
        .apply(terms, body);
    let calls =
        terms.subterms(&[body]).into_iter().filter(|&it| matches!(terms.op(it), Op::Apply(_)));
    let args = calls.flat_map(|call| terms.args(call)).filter(|&&arg| terms.sort(arg) == Sort::INT);
    let counted: Vec<_> = args.flat_map(|&arg| terms.free(arg)).copied().collect();

    let mut hypotheses = Vec::new();
    for (&variable, &value) in variables.iter().zip(&failing) {
        if counted.contains(&variable)
            && terms.sort(variable) == Sort::INT
            && hypotheses.len() < INDUCTIONS
        {
            let (zero, one) = (terms.int(0), terms.int(1));
            let less = terms.subtract(value, one);
            let below = Substitution::new([(variable, less)]).apply(terms, body);
            let pairs = variables.iter().copied().zip(failing.iter().copied());
            let both = [
                terms.quantify(Quantifier::Forall, &variables, below),
                Substitution::new(pairs).apply(terms, below),
            ];
            let (is_positive, both) = (terms.less(zero, value), terms.and(both));
            hypotheses.push(terms.implies(is_positive, both));
        }
    }
    (terms.not(instance), hypotheses)
}
