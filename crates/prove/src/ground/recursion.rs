//! Functions that follow pointers, and predicates that are the least to meet an equation.

use abs::program::FunctionId;
use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use super::linear::is_read;
use super::matching::{substitution, unify};
use crate::logic::{Descent, Equation, Logic};

pub struct Recursive {
    pub function: smt::Function,
    pub parameters: Vec<Term>,
    pub body: Term,
    /// By parameter: whether a recursive call may pass something else.
    pub moves: Vec<bool>,
    /// The first record that is read from memory for a recursive call, if the maps stay.
    pub root: Option<usize>,
    /// It holds only where finitely many unfoldings show it, so induction over those is sound.
    pub is_least: bool,
    pub ending: Ending,
    /// The cases that define it.
    pub cases: Vec<FunctionId>,
}

pub enum Ending {
    /// A call equals its body.
    Unconditional,
    /// The same, and the body says something where this holds of the parameters.
    Measured(Term),
    /// A call equals its body where the function holds of its arguments. That function equals the
    /// term, which says that it holds of each recursive call that is reached.
    Where(smt::Function, Term),
}

impl Recursive {
    pub fn of(logic: &mut Logic, function: smt::Function) -> Option<Recursive> {
        let cases = logic.cases(function);
        let (Equation { parameters, body }, ending) = if !cases.is_empty() {
            (from_cases(logic, function, &cases)?, Ending::Unconditional)
        } else if !logic.recurses_alone(function) {
            return None;
        } else if let Some((equation, domain)) = measured(logic, function) {
            (equation, Ending::Measured(domain))
        } else {
            let (equation, descents) = logic.written(function)?;
            let ending = where_it_ends(&mut logic.terms, function, &equation, &descents)?;
            (equation, ending)
        };
        let terms = &logic.terms;
        let calls = calls_of(terms, function, body);
        let passed = |at: usize| calls.iter().map(move |&call| terms.args(call)[at]);
        let moves = Vec::from_iter(
            (0..parameters.len()).map(|at| passed(at).any(|it| it != parameters[at])),
        );
        let is_link = |it: Term| {
            terms.record(terms.sort(it)).is_some()
                && terms.subterms(&[it]).iter().any(|&it| {
                    is_read(terms, it) || terms.free(it).iter().any(|it| !parameters.contains(it))
                })
        };
        let keeps_maps =
            (0..parameters.len()).all(|at| !moves[at] || !terms.is_array(parameters[at]));
        let root = (0..parameters.len()).find(|&at| passed(at).any(is_link)).filter(|_| keeps_maps);
        let is_least = terms.sort(body) == Sort::BOOL && is_monotone(terms, function, body);
        let ending = match ending {
            Ending::Unconditional if !is_least => return None,
            Ending::Where(..) if root.is_none() => return None,
            // Such an equation has a least solution, which is what a predicate on lists means.
            Ending::Where(..) if is_least => Ending::Unconditional,
            ending => ending,
        };
        Some(Recursive { function, parameters, body, moves, root, is_least, ending, cases })
    }

    pub fn at(&self, terms: &mut Terms, term: Term, args: &[Term]) -> Term {
        Substitution::new(self.parameters.iter().copied().zip(args.iter().copied()))
            .apply(terms, term)
    }

    /// That the call has the value of its body.
    pub fn is_defined(&self, terms: &mut Terms, args: &[Term]) -> Term {
        match self.ending {
            Ending::Where(ends, _) => terms.apply(ends, args),
            Ending::Unconditional | Ending::Measured(_) => Term::TRUE,
        }
    }

    pub fn unfolded(&self, terms: &mut Terms, args: &[Term]) -> Term {
        let (call, body) = (terms.apply(self.function, args), self.at(terms, self.body, args));
        let holds = terms.equal(call, body);
        let Ending::Where(ends, condition) = self.ending else { return holds };
        let (ends, condition) = (terms.apply(ends, args), self.at(terms, condition, args));
        let facts = [terms.equal(ends, condition), terms.implies(ends, holds)];
        terms.and(facts)
    }

    /// The body of a least predicate at `args`, where `also` holds of each recursive call that it
    /// relies on. If `also` fails anywhere that the predicate holds, it fails at such a place.
    pub fn step(
        &self,
        terms: &mut Terms,
        args: &[Term],
        mut also: impl FnMut(&mut Terms, &[Term]) -> Term,
    ) -> Term {
        // The calls are marked before the arguments, which may hold other calls, go in.
        let mut images = FxHashMap::default();
        for term in
            terms.walk(&[self.body], |it| !terms.is_closed(it) || terms.sort(it) == Sort::BOOL)
        {
            let parts =
                Vec::from_iter(terms.args(term).iter().map(|it| *images.get(it).unwrap_or(it)));
            let image = match terms.op(term).clone() {
                Op::Apply(function) if function == self.function => {
                    let more = also(terms, &parts);
                    terms.and([term, more])
                }
                _ if parts == terms.args(term) => continue,
                op => terms.build(op, &parts, terms.sort(term)),
            };
            images.insert(term, image);
        }
        self.at(terms, *images.get(&self.body).unwrap_or(&self.body), args)
    }
}

/// The definition and where it ends, unless it ends only for pointers that are of no use.
fn measured(logic: &mut Logic, function: smt::Function) -> Option<(Equation, Term)> {
    let equation = logic.definition(function)?;
    let domain = logic.domain(function, &equation.parameters)?;
    let terms = &logic.terms;
    terms.free(domain).iter().all(|&it| terms.sort(it) == Sort::INT).then_some((equation, domain))
}

pub fn calls_of(terms: &Terms, function: smt::Function, root: Term) -> Vec<Term> {
    let mut calls = terms.subterms(&[root]);
    calls.retain(|&it| *terms.op(it) == Op::Apply(function));
    calls
}

/// Whether more calls of the predicate being true can only make the formula true.
fn is_monotone(terms: &Terms, function: smt::Function, formula: Term) -> bool {
    let (mut pending, mut seen) = (vec![(formula, true)], FxHashSet::default());
    let lacks = |term: &Term| calls_of(terms, function, *term).is_empty();
    while let Some((term, helps)) = pending.pop() {
        match terms.view(term) {
            _ if !seen.insert((term, helps)) => {}
            (Op::Not, &[inner]) | (Op::Quantified(_), &[.., inner]) => {
                pending.push((inner, helps != (*terms.op(term) == Op::Not)));
            }
            (Op::And | Op::Or, parts) => pending.extend(parts.iter().map(|&it| (it, helps))),
            (Op::Ite, [test, arms @ ..]) if lacks(test) => {
                pending.extend(arms.iter().map(|&it| (it, helps)))
            }
            (op, args) if args.iter().all(lacks) && (helps || *op != Op::Apply(function)) => {}
            _ => return false,
        }
    }
    true
}

/// The predicate holds where the premises of some case do.
fn from_cases(
    logic: &mut Logic,
    function: smt::Function,
    cases: &[FunctionId],
) -> Option<Equation> {
    let (parameters, mut ways) = (logic.new_parameters(function)?, Vec::new());
    for &case in cases {
        let (mut head, terms) = (logic.statement(case), &mut logic.terms);
        let (mut variables, mut premises) = (Vec::new(), Vec::new());
        while *terms.op(head) != Op::Apply(function) && head != Term::TRUE {
            match (terms.op(head).clone(), &terms.shared_args(head)[..]) {
                (Op::Quantified(Quantifier::Forall), [bound @ .., body]) => {
                    variables.extend(bound);
                    head = *body;
                }
                (Op::Or, parts) => {
                    let concludes = |&&it: &&Term| {
                        is_monotone(terms, function, it)
                            && !calls_of(terms, function, it).is_empty()
                    };
                    head = *parts.iter().find(concludes)?;
                    premises
                        .extend(parts.iter().filter(|&&it| it != head).map(|&it| terms.not(it)));
                }
                _ => return None,
            }
        }
        if head != Term::TRUE {
            let pairs =
                Vec::from_iter(terms.args(head).iter().copied().zip(parameters.iter().copied()));
            let premise = terms.and(premises);
            let way = matched(terms, &variables, pairs, premise);
            ways.push(terms.quantify(Quantifier::Exists, &variables, way));
        }
    }
    Some(Equation { parameters, body: logic.terms.or(ways) })
}

/// That each pattern equals its target and `formula` holds, with the variables that this fixes replaced.
pub fn matched(
    terms: &mut Terms,
    variables: &[Term],
    pairs: Vec<(Term, Term)>,
    formula: Term,
) -> Term {
    let mut binding = vec![None; variables.len()];
    for &pair in &pairs {
        unify(terms, variables, &mut binding, vec![pair], false);
    }
    let equal =
        Vec::from_iter(pairs.into_iter().map(|(pattern, target)| terms.equal(pattern, target)));
    let whole = terms.and(equal.into_iter().chain([formula]));
    substitution(variables, &binding).apply(terms, whole)
}

fn where_it_ends(
    terms: &mut Terms,
    function: smt::Function,
    equation: &Equation,
    descents: &[Descent],
) -> Option<Ending> {
    let sorts = equation.parameters.iter().map(|&it| terms.sort(it)).collect();
    let (ends, mut conditions) = (terms.declare("ends", sorts, Sort::BOOL), Vec::new());
    for Descent { when, args } in descents {
        // A test on the value of another call may go either way.
        let mut tests = terms.conjuncts(*when);
        tests.retain(|&it| calls_of(terms, function, it).is_empty());
        let (is_reached, call) = (terms.and(tests), terms.apply(ends, args));
        conditions.push(terms.implies(is_reached, call));
    }
    let condition = terms.and(conditions);
    let is_plain = calls_of(terms, function, condition).is_empty()
        && terms.free(condition).iter().all(|it| equation.parameters.contains(it));
    is_plain.then_some(Ending::Where(ends, condition))
}
