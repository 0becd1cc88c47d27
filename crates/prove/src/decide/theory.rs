//! Axioms and lemmas.

use abs::program::{Definition, FunctionId, Program, UnitKind};
use rustc_hash::FxHashSet;
use smt::{Budget, Op, Quantifier, Query, Sort, Substitution, Term, Terms, Wanted};
use source::Span;

use crate::conditions::Goal;
use crate::ground::General;
use crate::logic::{Depth, Logic};
use crate::oracle::Oracle;
use crate::outcome::{AssumptionKind, ObligationKind};
use crate::run::Run;

/// The variables of a lemma on which induction is tried.
const INDUCTIONS: usize = 3;

/// The axioms, and the lemmas proved so far.
#[derive(Default)]
pub struct Theory {
    facts: Vec<FunctionId>,
    /// The lemmas that were proved from definitions alone, with no induction.
    evident: FxHashSet<FunctionId>,
    /// Axioms that were shown to contradict each other.
    pub contradiction: Option<Vec<Span>>,
}

impl Theory {
    pub fn of_axioms(program: &Program) -> Theory {
        let ids = (0..program.functions.len()).map(FunctionId::new);
        Theory {
            facts: ids
                .filter(|&id| matches!(program[id].definition, Definition::Axiom(_)))
                .collect(),
            ..Theory::default()
        }
    }

    /// To be called before any lemma is added.
    pub fn look_for_contradiction(&mut self, mut logic: Logic, oracle: &mut Oracle) {
        let mut assertions: Vec<_> = self.facts.iter().map(|&id| logic.statement(id)).collect();
        assertions.extend(logic.unfold(&assertions, Depth::Shallow, false).facts);
        let terms = &logic.terms;
        if logic.uses.obstacle.is_some() || !oracle.is_impossible(terms, &assertions, Budget::Smoke)
        {
            return;
        }
        let query = Query::new(terms, assertions, Budget::Glance);
        let core = oracle.ask(terms, &query, Wanted::Core).ok().and_then(|reply| reply.core());
        let blamed = self.facts.iter().enumerate();
        let blamed = blamed.filter(|(at, _)| core.as_ref().is_none_or(|core| core.contains(at)));
        let spans = blamed.filter_map(|(_, &id)| match &logic.analysis.program[id].definition {
            Definition::Axiom(clause) => Some(clause.span),
            _ => None,
        });
        self.contradiction = Some(spans.collect());
    }

    pub fn add_lemma(&mut self, lemma: FunctionId, is_evident: bool) {
        self.facts.push(lemma);
        self.evident.extend(is_evident.then_some(lemma));
    }

    /// All of them. Only those that match a term of a query get instances.
    pub fn general(&self, logic: &mut Logic) -> Vec<General> {
        let general = |&id| General {
            id,
            statement: logic.statement_by_name(id),
            is_evident: self.evident.contains(&id),
        };
        let all = self.facts.iter().map(general).collect();
        if logic.uses.obstacle.take().is_some() { Vec::new() } else { all }
    }

    /// The facts that may bear on a query: those that share a function with it, or name none.
    pub fn relevant(&self, logic: &mut Logic, query: &[Term]) -> (Vec<FunctionId>, Vec<Term>) {
        let mut rest = Vec::new();
        for &id in &self.facts {
            let (expanded, by_name) = (logic.statement(id), logic.statement_by_name(id));
            rest.push((id, expanded));
            rest.extend(
                (functions(logic, &[by_name]) != functions(logic, &[expanded]))
                    .then_some((id, by_name)),
            );
        }
        let aliases = Vec::from_iter(logic.aliases.iter().copied());
        rest.retain(|&(_, fact)| fact != Term::TRUE);
        if logic.uses.obstacle.take().is_some() || rest.is_empty() {
            return Default::default();
        }
        let (mut reached, mut chosen) = (functions(logic, &[query, &aliases].concat()), Vec::new());
        while let Some(at) = rest.iter().position(|&(_, fact)| {
            let own = functions(logic, &[fact]);
            own.is_empty() || !own.is_disjoint(&reached)
        }) {
            chosen.push(rest.remove(at));
            reached.extend(functions(logic, &[chosen[chosen.len() - 1].1]));
        }
        let (used, mut facts): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        facts.extend(aliases.into_iter().filter(|_| !used.is_empty()));
        (used, facts)
    }
}

/// Those that the terms call, themselves or through definitions.
fn functions(logic: &mut Logic, roots: &[Term]) -> FxHashSet<smt::Function> {
    let roots = [roots, &logic.unfold(roots, Depth::Shallow, false).facts].concat();
    let calls = logic.terms.subterms(&roots).into_iter();
    calls
        .filter_map(|it| {
            if let Op::Apply(function) = logic.terms.op(it) { Some(*function) } else { None }
        })
        .collect()
}

pub fn note_use(run: &mut Run, facts: &[FunctionId]) {
    for &id in facts {
        let function = &run.logic.analysis.program[id];
        if let Definition::Axiom(clause) = &function.definition {
            run.assumptions
                .entry(AssumptionKind::Axiom(function.name.clone()))
                .or_insert(clause.span);
        } else {
            run.rests_on.insert(UnitKind::Function(id));
        }
    }
}

/// The goal's violation, and for a lemma some hypotheses of induction, any one of which may be used.
///
/// If a lemma fails, it fails at some `n` that is not positive, or where it holds from 0 up to `n - 1`.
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
            let is_earlier = terms.natural_below(variable, value);
            let earlier = terms.implies(is_earlier, body);
            let mut known = vec![terms.quantify(Quantifier::Forall, &variables, earlier)];
            // The solver would not find these instances, which most recursions need.
            for step in [1, 2].map(|step| terms.int(step)) {
                let less = terms.subtract(value, step);
                let below = Substitution::new([(variable, less)]).apply(terms, earlier);
                let pairs = variables.iter().copied().zip(failing.iter().copied());
                known.push(terms.quantify(Quantifier::Forall, &variables, below));
                known.push(Substitution::new(pairs).apply(terms, below));
            }
            hypotheses.push(terms.and(known));
        }
    }
    (terms.not(instance), hypotheses)
}
