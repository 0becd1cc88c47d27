//! Turning a query into one with no quantifiers, by choosing the instances here.
//!
//! The solver matches terms by their syntax. So it misses `a[n - 1 - k]`, loops on a lemma about
//! `f(n + 1)`, and never unfolds a call that an instance brings. Here each round adds instances for
//! the reads and calls nearest to the goal, and the laws of the calls that are new. Any model of the
//! query can be made to meet what is added, so a contradiction is a proof. A model means nothing.

mod clamps;
mod linear;
mod matching;
mod pool;
mod prefix;
mod recursion;
mod series;
mod structures;
mod sums;

use std::rc::Rc;

use abs::program::FunctionId;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

pub use linear::{Range, plus, replaced};
use matching::{Binding, Trigger};
use pool::{Age, Entry, Head, Pool};
pub use recursion::{Recursive, matched};

use crate::logic::{Depth, Logic, maps_of};

/// The age of what the hypotheses mention. That of the goal is 0.
const GIVEN: Age = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Effort {
    /// Nothing is said of recursive functions, which a goal that calls none seldom needs.
    Cells,
    /// Or else it needs the counts of the values that it reads, and nothing more about them.
    Members,
    Light,
    Deep,
}

struct Limits {
    rounds: usize,
    /// Past this many, no instance is added.
    facts: usize,
    /// Terms of this age lead to no others.
    age: Age,
    /// For one quantifier in one round, by variable.
    instances: usize,
    /// Those of a lemma that bring calls of their own.
    novelties: usize,
    unfoldings: usize,
    comparisons: usize,
    claims: usize,
}

impl Effort {
    fn limits(self) -> Limits {
        match self {
            Effort::Cells | Effort::Members | Effort::Light => Limits {
                rounds: 4,
                facts: 400,
                age: 3,
                instances: 10,
                novelties: 2,
                unfoldings: 24,
                comparisons: 4,
                claims: 10,
            },
            Effort::Deep => Limits {
                rounds: 7,
                facts: 1_000,
                age: 6,
                instances: 16,
                novelties: 4,
                unfoldings: 60,
                comparisons: 12,
                claims: 24,
            },
        }
    }
}

/// An axiom or a lemma, with the definitions that have quantifiers left as calls.
#[derive(Clone, Copy)]
pub struct General {
    pub id: FunctionId,
    pub statement: Term,
    /// It was proved from definitions alone, with no induction.
    pub is_evident: bool,
}

pub struct Problem<'a> {
    pub hypotheses: &'a [Term],
    pub violation: Term,
    /// Calls of definitions that were expanded in it.
    pub names: &'a [Term],
    pub general: &'a [General],
    pub with_contracts: bool,
}

pub struct Grounded {
    pub facts: Vec<Term>,
    /// What the solver gets in their place.
    pub assertions: Vec<Term>,
    pub used: Vec<FunctionId>,
}

/// Where `holds` does, so does `body` for all values of `variables`.
struct Universal {
    holds: Term,
    variables: Vec<Term>,
    body: Term,
    triggers: Vec<Trigger>,
    source: Option<FunctionId>,
    /// A call matches only one with the same fixed arguments.
    is_exact: bool,
    done: FxHashSet<Binding>,
}

/// How the terms of a fact enter the pool.
#[derive(Clone, Copy)]
struct Origin {
    age: Age,
    is_minor: bool,
}

fn aged(age: Age) -> Origin {
    Origin { age, is_minor: false }
}

struct Grounder<'a, 'p> {
    logic: &'a mut Logic<'p>,
    problem: &'a Problem<'a>,
    effort: Effort,
    limits: Limits,
    facts: IndexSet<Term, FxBuildHasher>,
    /// Terms, and whether it is their truth that helps the facts to hold.
    met: FxHashMap<(Term, bool), Age>,
    universals: Vec<Universal>,
    pool: Pool,
    unfolded: FxHashSet<Term>,
    compared: FxHashSet<(Term, Vec<Term>)>,
    sums: sums::Sums,
    recursives: FxHashMap<smt::Function, Option<Rc<Recursive>>>,
    claims: structures::Claims,
    /// That of the universals being added.
    is_exact: bool,
    used: IndexSet<FunctionId>,
}

pub fn ground(logic: &mut Logic, problem: &Problem, effort: Effort) -> Grounded {
    let mut grounder = Grounder {
        sums: sums::Sums::new(&mut logic.terms),
        logic,
        problem,
        effort,
        limits: effort.limits(),
        facts: IndexSet::default(),
        met: FxHashMap::default(),
        universals: Vec::new(),
        pool: Pool::default(),
        unfolded: FxHashSet::default(),
        compared: FxHashSet::default(),
        recursives: FxHashMap::default(),
        claims: structures::Claims::default(),
        is_exact: false,
        used: IndexSet::new(),
    };
    grounder.add(Term::TRUE, problem.violation, aged(0));
    problem.names.iter().for_each(|&call| grounder.note(call, aged(0)));
    for &hypothesis in problem.hypotheses.iter().rev() {
        grounder.add(Term::TRUE, hypothesis, aged(GIVEN));
    }
    grounder.limits.facts += grounder.facts.len();
    problem.general.iter().for_each(|fact| grounder.add_general(fact));
    for _ in 0..grounder.limits.rounds {
        let known = grounder.facts.len();
        grounder.name_definitions();
        if effort != Effort::Cells {
            grounder.claim_structures();
            grounder.unfold_calls();
            grounder.relate_sums();
        }
        grounder.instantiate();
        if grounder.facts.len() == known || grounder.is_full() {
            break;
        }
    }
    grounder.finish()
}

impl Grounder<'_, '_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.logic.terms
    }

    fn is_full(&self) -> bool {
        self.facts.len() > self.limits.facts
    }

    /// Cases are axioms, so a query with no theory knows nothing of an inductive predicate.
    fn recursive(&mut self, function: smt::Function) -> Option<Rc<Recursive>> {
        let find = || Recursive::of(self.logic, function).map(Rc::new);
        let found = self.recursives.entry(function).or_insert_with(find).clone();
        found.filter(|it| it.cases.is_empty() || !self.problem.general.is_empty())
    }

    fn add_general(&mut self, fact: &General) {
        let calls = self.logic.terms.subterms(&[fact.statement]).into_iter();
        let functions = Vec::from_iter(calls.filter_map(|it| match self.logic.terms.op(it) {
            Op::Apply(function) => Some(*function),
            _ => None,
        }));
        let is_called =
            |&it: &smt::Function| self.pool.with_head(Head::Function(it)).next().is_some();
        let is_relevant = functions.is_empty() || functions.iter().any(is_called);
        if functions
            .into_iter()
            .any(|it| self.recursive(it).is_some_and(|it| it.cases.contains(&fact.id)))
        {
            return;
        }
        let (Op::Quantified(Quantifier::Forall), [variables @ .., body]) =
            self.logic.terms.view(fact.statement)
        else {
            if is_relevant {
                self.used.insert(fact.id);
                self.add(Term::TRUE, fact.statement, aged(GIVEN + 1));
            }
            return;
        };
        let (variables, body) = (variables.to_vec(), *body);
        // What is evident is found again where it is needed, with fewer useless instances.
        let is_wanted = match self.effort {
            Effort::Cells => true,
            Effort::Members | Effort::Light => !fact.is_evident,
            Effort::Deep => !fact.is_evident || !self.is_about_sums(fact.id),
        };
        if is_wanted {
            self.register(Term::TRUE, variables, body, Some(fact.id));
        }
    }

    fn register(
        &mut self,
        holds: Term,
        variables: Vec<Term>,
        body: Term,
        source: Option<FunctionId>,
    ) {
        let triggers = matching::triggers(&self.logic.terms, &variables, body);
        let is_call = |it: &Trigger| matches!(*self.logic.terms.op(it.term), Op::Apply(function) if !self.logic.is_name(function) && self.logic.recurses_alone(function));
        if self.effort == Effort::Cells && triggers.iter().any(is_call) {
            return;
        }
        triggers.iter().for_each(|trigger| self.note_root(trigger.term));
        let done = FxHashSet::default();
        self.universals.push(Universal {
            holds,
            variables,
            body,
            triggers,
            source,
            is_exact: self.is_exact,
            done,
        });
    }

    /// Adds that `fact` holds where `guard` does, and takes note of what is in it.
    fn add(&mut self, guard: Term, fact: Term, origin: Origin) {
        let mut pending = vec![(guard, fact)];
        while let Some((guard, fact)) = pending.pop() {
            let fact = self.expanded(fact, origin);
            let whole = self.terms().implies(guard, fact);
            self.facts.insert(whole);
            self.visit(fact, origin, &mut pending);
        }
    }

    /// Replaces calls of definitions with quantifiers. They stay in the pool, for lemmas to match.
    fn expanded(&mut self, fact: Term, origin: Origin) -> Term {
        if self.problem.general.is_empty() {
            return fact;
        }
        let (fact, calls) = self.logic.without_names(fact);
        calls.into_iter().for_each(|call| self.note(call, origin));
        fact
    }

    /// Witnesses of what `fact` says exists go to `witnessed`.
    fn visit(&mut self, fact: Term, origin: Origin, witnessed: &mut Vec<(Term, Term)>) {
        let mut pending = vec![(fact, true)];
        while let Some((term, helps)) = pending.pop() {
            let (terms, rank) =
                (&mut self.logic.terms, origin.age * 2 + usize::from(origin.is_minor));
            let helps = helps || terms.sort(term) != Sort::BOOL;
            let earlier = self.met.get(&(term, helps)).copied();
            if terms.is_array(term) || earlier.is_some_and(|it| it <= rank) {
                continue;
            }
            self.met.insert((term, helps), rank);
            match (terms.op(term).clone(), &terms.shared_args(term)[..]) {
                (Op::Not, &[inner]) => pending.push((inner, !helps)),
                (Op::And | Op::Or, args) => pending.extend(args.iter().map(|&it| (it, helps))),
                (Op::Ite, &[test, then, otherwise]) => {
                    pending.extend([
                        (test, true),
                        (test, false),
                        (then, helps),
                        (otherwise, helps),
                    ]);
                }
                (Op::Quantified(_), _) if earlier.is_some() => {}
                (Op::Quantified(quantifier), [variables @ .., body]) => {
                    let [holds, body] =
                        [term, *body].map(|it| if helps { it } else { terms.not(it) });
                    let opposite = terms.not(holds);
                    if (quantifier == Quantifier::Forall) == helps {
                        let mut fixed = terms.walk(&[body], |it| !terms.is_array(it));
                        fixed.retain(|&it| terms.is_closed(it) && linear::is_read(terms, it));
                        pending.extend(fixed.into_iter().map(|it| (it, true)));
                        self.register(holds, variables.to_vec(), body, None);
                    } else if !self.problem.hypotheses.contains(&opposite) {
                        witnessed.push((holds, with_symbols(terms, variables, body).0));
                    }
                }
                (_, args) => {
                    pending.extend(args.iter().flat_map(|&it| [(it, true), (it, false)]));
                    self.note(term, origin);
                }
            }
        }
    }

    fn note(&mut self, term: Term, Origin { age, is_minor }: Origin) {
        let is_call =
            matches!(*self.logic.terms.op(term), Op::Apply(it) if self.logic.is_declared(it));
        if !is_call && !linear::is_read(&self.logic.terms, term) {
            return;
        }
        let terms = &mut self.logic.terms;
        let term = linear::unwrapped(terms, term);
        if let Some((head, parts)) = matching::parts_of(terms, term) {
            self.pool.add(term, Entry { head, parts, age, is_minor });
        }
    }

    /// Gives the pool the calls that the quantifiers met so far were expanded from.
    fn name_definitions(&mut self) {
        if self.problem.general.is_empty() {
            return;
        }
        for (call, value) in self.logic.names() {
            let terms = &self.logic.terms;
            let mut quantifiers =
                terms.walk(&[value], |it| terms.has_binder(it) && terms.is_closed(it));
            quantifiers.retain(|&it| matches!(terms.op(it), Op::Quantified(_)));
            let rank = |&it: &Term| {
                [true, false].iter().filter_map(|&helps| self.met.get(&(it, helps))).min().copied()
            };
            let ranks: Option<Vec<_>> = quantifiers.iter().map(rank).collect();
            if let Some(rank) = ranks.and_then(|all| all.into_iter().max()) {
                self.note(call, aged(rank / 2));
            }
        }
    }

    fn unfold_calls(&mut self) {
        for (call, function, age) in self.pool.calls() {
            let is_wanted = self.effort != Effort::Members || self.sums.is_member(call);
            if !is_wanted
                || age >= self.limits.age
                || self.is_full()
                || self.logic.is_name(function)
            {
                continue;
            }
            if let Some(series) = self.series(function) {
                self.sum_up(call, &series, age);
                continue;
            }
            if self.unfolded.len() < self.limits.unfoldings && self.unfolded.insert(call) {
                let mut facts =
                    self.logic.unfold(&[call], Depth::Once, self.problem.with_contracts).facts;
                if let Some(recursive) = self.recursive(function) {
                    let args = self.logic.terms.shared_args(call);
                    facts.push(recursive.unfolded(self.terms(), &args));
                    self.used.extend(&recursive.cases);
                }
                facts.extend(by_branch(self.terms(), call));
                facts.into_iter().for_each(|fact| self.add(Term::TRUE, fact, aged(age + 1)));
            }
            if self.recursive(function).is_none_or(|it| it.root.is_none()) {
                self.compare_states(call, function, age);
            }
        }
    }

    /// Compares a call with the same call on each other state in which its function is called.
    fn compare_states(&mut self, call: Term, function: smt::Function, age: Age) {
        let others = self.pool.with_head(Head::Function(function)).map(|entry| {
            Vec::from_iter(entry.parts.iter().copied().filter(|&it| self.logic.terms.is_array(it)))
        });
        let own = maps_of(&self.logic.terms, call);
        for maps in IndexSet::<_>::from_iter(others.filter(|maps| *maps != own)) {
            let is_own = |(it, _): &&(Term, _)| *self.logic.terms.op(*it) == Op::Apply(function);
            if self.compared.iter().filter(is_own).count() < self.limits.comparisons
                && self.compared.insert((call, maps.clone()))
            {
                let fact = self.logic.framing(function, call, &maps).unwrap_or(Term::TRUE);
                self.add(Term::TRUE, fact, aged(age + 1));
            }
        }
    }

    fn instantiate(&mut self) {
        let oldest = if self.effort == Effort::Members { GIVEN } else { self.limits.age };
        let mut chosen = Vec::new();
        for (at, universal) in self.universals.iter().enumerate() {
            let Universal { variables, triggers, done, source, is_exact, .. } = universal;
            let terms = &mut self.logic.terms;
            let mut all = matching::choices(terms, variables, triggers, &self.pool, *is_exact);
            let mut novelties = 0;
            all.retain(|choice| {
                if choice.age >= oldest || done.contains(&choice.binding) {
                    return false;
                }
                let mut substitution = matching::substitution(variables, &choice.binding);
                let is_novel = source.is_some()
                    && triggers.iter().any(|trigger| {
                        !self.pool.entries.contains_key(&substitution.apply(terms, trigger.term))
                    });
                novelties += usize::from(is_novel);
                !is_novel || novelties <= self.limits.novelties
            });
            let most =
                self.limits.instances * if source.is_some() { 1 } else { variables.len().min(3) };
            chosen.extend(all.into_iter().take(most).map(|choice| (at, choice)));
        }
        chosen.sort_by_key(|(_, choice)| (choice.age, choice.total));
        for (at, choice) in chosen {
            if self.is_full() {
                break;
            }
            self.add_instance(at, choice.binding, choice.age + 1);
        }
    }

    /// Variables with no value stay quantified. Reads may bind them once the maps are known.
    fn add_instance(&mut self, at: usize, binding: Binding, age: Age) {
        let (universal, terms) = (&mut self.universals[at], &mut self.logic.terms);
        let body =
            matching::substitution(&universal.variables, &binding).apply(terms, universal.body);
        let instance = terms.quantify(Quantifier::Forall, &universal.variables, body);
        if universal.done.insert(binding) && instance != Term::TRUE {
            self.used.extend(universal.source);
            let holds = universal.holds;
            self.add(holds, instance, aged(age));
        }
    }

    /// Each quantifier becomes a truth value, and each function one function for each state.
    /// That only forgets, and spares the solver comparing maps.
    fn finish(self) -> Grounded {
        let (terms, facts) = (&mut self.logic.terms, Vec::from_iter(self.facts));
        let (mut images, mut functions) = (FxHashMap::default(), FxHashMap::default());
        let mut clamps = clamps::Clamps::default();
        for term in terms.walk(&facts, |it| terms.is_closed(it)) {
            let image = |it: &Term| images.get(it).copied().unwrap_or(*it);
            let (args, sort) =
                (Vec::from_iter(terms.args(term).iter().map(image)), terms.sort(term));
            let plain = match terms.op(term).clone() {
                Op::Quantified(_) => terms.symbol("holds", sort),
                Op::Lambda => continue,
                Op::Ite => (clamps.call(terms, [args[0], args[1], args[2]]))
                    .unwrap_or_else(|| terms.build(Op::Ite, &args, sort)),
                Op::Apply(function) if args.iter().any(|&it| terms.is_array(it)) => {
                    let (mut maps, mut rest) = (Vec::new(), Vec::new());
                    for (at, &arg) in args.iter().enumerate() {
                        match terms.is_array(arg).then(|| linear::peeled(terms, arg)) {
                            Some((map, keys)) => {
                                maps.push((at, map));
                                rest.extend(keys);
                            }
                            None => rest.push(arg),
                        }
                    }
                    let name = terms.function_name(function).to_owned();
                    let sorts = Vec::from_iter(rest.iter().map(|&it| terms.sort(it)));
                    let special = functions.entry((function, maps));
                    let special = *special.or_insert_with(|| terms.declare(&name, sorts, sort));
                    terms.apply(special, &rest)
                }
                _ if args == terms.args(term) => continue,
                op => terms.build(op, &args, sort),
            };
            images.insert(term, plain);
        }
        let assertions = facts.iter().map(|it| images.get(it).copied().unwrap_or(*it));
        let mut assertions = Vec::from_iter(assertions.filter(|&it| it != Term::TRUE));
        assertions.extend(clamps.laws(terms, &assertions));
        Grounded { facts, assertions, used: self.used.into_iter().collect() }
    }
}

/// The body with new symbols for the variables, and those symbols.
pub fn with_symbols(terms: &mut Terms, variables: &[Term], body: Term) -> (Term, Vec<Term>) {
    let symbols = Vec::from_iter(variables.iter().map(|&variable| {
        let name = terms.name(variable).to_owned();
        terms.symbol(&name, terms.sort(variable))
    }));
    let pairs = variables.iter().copied().zip(symbols.iter().copied());
    (Substitution::new(pairs).apply(terms, body), symbols)
}

/// A call on a state in which two branches have met is the call on one of the two.
fn by_branch(terms: &mut Terms, call: Term) -> Option<Term> {
    let args = terms.shared_args(call);
    let merged = args.iter().find(|&&it| terms.is_array(it) && *terms.op(it) == Op::Ite)?;
    let test = terms.args(*merged)[0];
    let [then, otherwise] = [1, 2].map(|arm| {
        let args = Vec::from_iter(args.iter().map(|&arg| match terms.view(arg) {
            (Op::Ite, parts) if parts[0] == test => parts[arm],
            _ => arg,
        }));
        terms.build(terms.op(call).clone(), &args, terms.sort(call))
    });
    let value = terms.ite(test, then, otherwise);
    Some(terms.equal(call, value))
}
