//! The goals of a chain, undecided, for a search for annotations that would close them.

use abs::program::{Definition, FunctionId, Program, Unit};
use smt::{Term, Terms};
use source::Span;

use crate::analysis::Analysis;
use crate::decide::Theory;
use crate::logic::{self, Depth, Logic};
use crate::options::Rules;
use crate::oracle::Oracle;
use crate::run::Run;
use crate::strategy::Modular;

#[derive(Clone, Debug)]
pub struct OpenGoal {
    /// As in [`crate::Obligation`].
    pub span: Span,
    pub sites: Vec<Span>,
    pub hypotheses: Vec<Term>,
    /// It is owed where `path` holds.
    pub claim: Term,
    pub path: Term,
    /// The goal holds if this is impossible.
    pub violation: Term,
}

/// What the simplifier left of one unit.
pub struct UnitGoals<'p> {
    pub goals: Vec<OpenGoal>,
    logic: Logic<'p>,
    theory: &'p Theory,
}

impl UnitGoals<'_> {
    pub fn terms(&mut self) -> &mut Terms {
        &mut self.logic.terms
    }

    /// The definitions, axioms and lemmas that bear on a query. Lemmas are taken as proved.
    pub fn background(&mut self, query: &[Term]) -> Vec<Term> {
        let (_, mut facts) = self.theory.relevant(&mut self.logic, query);
        let roots = [query, &facts].concat();
        facts.extend(self.logic.unfold(&roots, Depth::Shallow, true).facts);
        facts
    }
}

/// Runs the units that are `wanted`, and gives their goals to `work`. None unless the model is a chain.
pub fn with_goals<T>(
    program: &Program,
    wanted: &dyn Fn(&Unit) -> bool,
    oracle: &mut Oracle,
    work: impl FnOnce(Vec<UnitGoals>, &mut Oracle) -> T,
) -> Option<T> {
    let analysis = Analysis::of(program, Rules::Chain).ok().filter(|it| it.chain.is_some())?;
    let recursions = logic::analyse_recursion(&analysis, oracle);
    let mut theory = Theory::of_axioms(program);
    let functions = (0..program.functions.len()).map(FunctionId::new);
    let lemmas = functions.filter(|&id| matches!(program[id].definition, Definition::Lemma(_)));
    lemmas.for_each(|id| theory.add_lemma(id, false));
    let goals_of = |unit| {
        let Run { logic, conditions, .. } =
            Run::execute(Logic::new(&analysis, &recursions), unit, &Modular);
        let open = conditions.goals.iter().filter(|goal| goal.violation != Term::FALSE);
        let goals = open.map(|goal| OpenGoal {
            span: goal.span,
            sites: goal.sites.clone(),
            hypotheses: conditions.hypotheses(&logic.terms, goal.known),
            claim: goal.context.claim,
            path: goal.context.path,
            violation: goal.violation,
        });
        UnitGoals { goals: goals.collect(), logic, theory: &theory }
    };
    Some(work(program.units.iter().filter(|it| wanted(it)).map(goals_of).collect(), oracle))
}
