//! Showing that recursive functions end. A definition that does not could contradict itself.

use abs::program::{Definition, FunctionId, Type};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use smt::{Budget, Op, Sort, Substitution, Term, Terms};

use super::{Happening, Instance, Logic, Mode, SPEC};
use crate::analysis::{Analysis, is_generic};
use crate::oracle::Oracle;

/// Guesses at a measure that are put to the solver, for one group of functions.
const GUESSES: usize = 60;

/// Integers in the parameters from which guesses are made.
const NUMBERS: usize = 5;

/// A constant measure up to this is worked out without the solver.
const EVALUATED_MEASURE: i32 = 1_000;

/// What is known about a group of mutually recursive functions.
pub struct Recursion {
    ending: Option<Ending>,
    pub may_throw: bool,
}

enum Ending {
    /// For each function, the parameter that loses a constructor at each call.
    Structural(FxHashMap<FunctionId, usize>),
    /// Of these two parameters of one function, neither grows and one loses a constructor.
    Merging([usize; 2]),
    /// Where all of `domain` are at least their bounds, they stay so, and `measure` falls.
    /// They look at the `plain` parameters alone, whose types are the same in every instance.
    Measured { plain: Vec<usize>, measure: Measure, domain: Vec<(Measure, BigInt)> },
}

/// Over the integers in the parameters, by position.
#[derive(Clone, Copy)]
enum Measure {
    Falling(usize),
    Rising(usize),
    Gap(usize, usize),
    Total(usize, usize),
    Magnitude(usize),
}

fn pick(args: &[Term], positions: &[usize]) -> Vec<Term> {
    positions.iter().map(|&at| args[at]).collect()
}

/// The integers among the arguments, and in those that are records.
fn numbers(terms: &mut Terms, args: &[Term]) -> Vec<Term> {
    let mut found = Vec::new();
    for &arg in args {
        match terms.record(terms.sort(arg)) {
            Some(record) => {
                let count = terms.fields(record).len() as u32;
                found.extend((0..count).map(|index| terms.field(record, index, arg)));
            }
            None => found.push(arg),
        }
    }
    found.retain(|&term| terms.sort(term) == Sort::INT);
    found
}

impl Measure {
    /// None if the arguments have too few integers.
    fn of(self, terms: &mut Terms, args: &[Term]) -> Option<Term> {
        let numbers = numbers(terms, args);
        let number = |at: usize| numbers.get(at).copied();
        Some(match self {
            Measure::Falling(at) => number(at)?,
            Measure::Rising(at) => terms.negate(number(at)?),
            Measure::Gap(high, low) => terms.subtract(number(high)?, number(low)?),
            Measure::Total(one, other) => terms.sum(&[number(one)?, number(other)?]),
            Measure::Magnitude(at) => {
                let (value, zero) = (number(at)?, terms.int(0));
                let (is_negative, opposite) = (terms.less(value, zero), terms.negate(value));
                terms.ite(is_negative, opposite, value)
            }
        })
    }
}

fn within(terms: &mut Terms, domain: &[(Measure, BigInt)], args: &[Term]) -> Term {
    let mut bounds = Vec::new();
    for (measure, least) in domain {
        let (least, value) = (terms.int(least.clone()), measure.of(terms, args));
        bounds.push(value.map_or(Term::FALSE, |value| terms.at_most(least, value)));
    }
    terms.and(bounds)
}

impl Recursion {
    pub fn ends_somewhere(&self) -> bool {
        self.ending.is_some()
    }

    pub fn always_ends(&self) -> bool {
        match &self.ending {
            Some(Ending::Measured { domain, .. }) => domain.is_empty(),
            ending => ending.is_some(),
        }
    }

    /// That a call with these arguments is one of those shown to end.
    pub fn domain(&self, terms: &mut Terms, args: &[Term]) -> Term {
        match &self.ending {
            Some(Ending::Measured { plain, domain, .. }) => {
                within(terms, domain, &pick(args, plain))
            }
            ending => Term::truth(ending.is_some()),
        }
    }

    /// Whether the arguments show how deep the recursion goes, so that it can be worked out.
    pub fn decides(&self, terms: &mut Terms, function: FunctionId, args: &[Term]) -> bool {
        let is_visible =
            |at: usize| matches!(terms.op(args[at]), Op::Construct(_)) || terms.is_choice(args[at]);
        match &self.ending {
            Some(Ending::Structural(positions)) => is_visible(positions[&function]),
            Some(Ending::Merging(positions)) => positions.iter().all(|&at| is_visible(at)),
            Some(Ending::Measured { plain, measure, domain }) => {
                let is_concrete = args.iter().all(|&arg| terms.is_value(arg));
                let args = &pick(args, plain);
                let size = measure.of(terms, args).and_then(|size| terms.as_int(size).cloned());
                (is_concrete || size.is_some_and(|size| size <= EVALUATED_MEASURE.into()))
                    && within(terms, domain, args) == Term::TRUE
            }
            None => false,
        }
    }
}

/// A call from one function of a group to another, with its arguments in terms of the parameters.
struct Descent {
    caller: FunctionId,
    params: Vec<Term>,
    when: Term,
    callee: FunctionId,
    args: Vec<Term>,
}

/// One entry for each of the analysis's groups.
pub fn analyse_recursion(analysis: &Analysis, oracle: &mut Oracle) -> Vec<Recursion> {
    let mut done = Vec::new();
    for (number, members) in analysis.functions.groups.iter().enumerate() {
        let mut termination =
            Termination { logic: Logic::new(analysis, &done), oracle, descents: Vec::new() };
        let faults: Vec<_> = members.iter().map(|&id| termination.enter(id, number)).collect();
        let is_usable = termination.logic.uses.obstacle.is_none();
        let may_throw =
            !is_usable || !faults.into_iter().all(|fault| termination.is_impossible(fault));
        let ending = (is_usable && !analysis.functions.is_random(members[0])).then(|| {
            (termination.structural(members).or_else(|| termination.merging(members)))
                .or_else(|| termination.measured(members))
        });
        done.push(Recursion { ending: ending.flatten(), may_throw });
    }
    done
}

struct Termination<'p, 'o, 's> {
    logic: Logic<'p>,
    oracle: &'o mut Oracle<'s>,
    descents: Vec<Descent>,
}

impl Termination<'_, '_, '_> {
    /// Notes the recursive calls of a function, and returns when it throws by itself.
    fn enter(&mut self, function: FunctionId, group: usize) -> Term {
        let logic = &mut self.logic;
        let declared = &logic.analysis.program[function];
        let params: Vec<_> =
            declared.params.iter().map(|it| logic.fresh(&it.name, &it.ty)).collect();
        let type_args: Vec<Type> = Logic::any_types(declared.type_params.len());
        let (instance, mode) =
            (Instance { function, type_args }, Mode { is_code: true, held: Some(group), ..SPEC });
        let (_, events) = logic.apart(mode, |logic| logic.body(&instance, &params));
        let mut faults = Vec::new();
        for event in events {
            match event.what {
                Happening::Call(callee, args)
                    if logic.analysis.functions.group(callee) == Some(group) =>
                {
                    let (params, when) = (params.clone(), event.when);
                    self.descents.push(Descent { caller: function, params, when, callee, args });
                }
                Happening::Fault { .. } => faults.push(event.when),
                _ => {}
            }
        }
        let is_logic = matches!(declared.definition, Definition::Logic(_));
        if is_logic { Term::FALSE } else { logic.terms.or(faults) }
    }

    /// A variable in `condition` was bound by a quantifier around a call, and may have any value.
    fn is_impossible(&mut self, condition: Term) -> bool {
        let terms = &mut self.logic.terms;
        let free = terms.free(condition).to_vec();
        let pairs: Vec<_> =
            free.into_iter().map(|it| (it, terms.symbol("any", terms.sort(it)))).collect();
        let condition = Substitution::new(pairs).apply(terms, condition);
        self.oracle.is_impossible(terms, &[condition], Budget::Glance)
    }

    /// Whether `claim` holds of every descent that is reached.
    fn always(&mut self, claim: impl Fn(&mut Terms, &Descent) -> Option<Term>) -> bool {
        let (terms, mut breaches) = (&mut self.logic.terms, Vec::new());
        for descent in &self.descents {
            let Some(holds) = claim(terms, descent).filter(|&it| it != Term::FALSE) else {
                return false;
            };
            let fails = terms.not(holds);
            breaches.push(terms.and([descent.when, fails]));
        }
        let breach = terms.or(breaches);
        self.is_impossible(breach)
    }

    fn structural(&mut self, members: &[FunctionId]) -> Option<Ending> {
        let program = self.logic.analysis.program;
        (0..NUMBERS).find_map(|nth| {
            let position = |&id: &FunctionId| {
                let params = program[id].params.iter().enumerate();
                let mut data = params.filter(|(_, param)| matches!(param.ty, Type::Data(..)));
                Some((id, data.nth(nth)?.0))
            };
            let positions: FxHashMap<_, _> = members.iter().map(position).collect::<Option<_>>()?;
            let shrinks = |terms: &mut Terms, it: &Descent| {
                is_part(terms, it.args[positions[&it.callee]], it.params[positions[&it.caller]])
            };
            self.always(shrinks).then_some(Ending::Structural(positions))
        })
    }

    fn merging(&mut self, members: &[FunctionId]) -> Option<Ending> {
        let &[only] = members else { return None };
        let params = self.logic.analysis.program[only].params.iter().enumerate();
        let mut data = params.filter(|(_, param)| matches!(param.ty, Type::Data(..)));
        let positions = [data.next()?.0, data.next()?.0];
        let shrinks = |terms: &mut Terms, it: &Descent| {
            let moved = positions.iter().filter(|&&at| it.args[at] != it.params[at]);
            let parts: Option<Vec<_>> =
                moved.map(|&at| is_part(terms, it.args[at], it.params[at])).collect();
            parts.filter(|parts| !parts.is_empty()).map(|parts| terms.and(parts))
        };
        self.always(shrinks).then_some(Ending::Merging(positions))
    }

    fn measured(&mut self, members: &[FunctionId]) -> Option<Ending> {
        let program = self.logic.analysis.program;
        let is_plain = |&at: &usize| {
            let mut params = members.iter().map(|&id| program[id].params.get(at));
            params.all(|param| param.is_some_and(|it| !is_generic(&it.ty)))
        };
        let plain: Vec<_> = (0..program[members[0]].params.len()).filter(is_plain).collect();
        for descent in &mut self.descents {
            (descent.params, descent.args) =
                (pick(&descent.params, &plain), pick(&descent.args, &plain));
        }
        let terms = &mut self.logic.terms;
        let first = self.descents.first()?;
        let tests: Vec<_> = self.descents.iter().map(|it| it.when).collect();
        let tested = terms.subterms(&tests);
        let numbers = numbers(terms, &first.params);
        let used: Vec<_> =
            (0..numbers.len()).filter(|&at| tested.contains(&numbers[at])).take(NUMBERS).collect();
        let pairs = || used.iter().flat_map(|&one| used.iter().map(move |&other| (one, other)));
        let mut measures: Vec<Measure> = (used.iter().map(|&at| Measure::Falling(at)))
            .chain(
                pairs()
                    .filter(|(one, other)| one != other)
                    .map(|(high, low)| Measure::Gap(high, low)),
            )
            .chain(used.iter().flat_map(|&at| [Measure::Rising(at), Measure::Magnitude(at)]))
            .chain(
                pairs()
                    .filter(|(one, other)| one < other)
                    .map(|(one, other)| Measure::Total(one, other)),
            )
            .collect();
        measures.retain(|&measure| {
            self.descents
                .iter()
                .all(|it| falls(terms, measure, it).is_some_and(|it| it != Term::FALSE))
        });
        let mut bounds: Vec<BigInt> = [-1, 0, 1].map(BigInt::from).into();
        bounds.extend(
            tested
                .iter()
                .filter_map(|&it| terms.as_int(it))
                .take(2)
                .flat_map(|it| [it.clone(), -it]),
        );
        bounds.sort();
        bounds.dedup();

        let everywhere = measures.iter().map(|&measure| (measure, Vec::new()));
        let above = measures.iter().flat_map(|&measure| {
            let own = bounds.iter().map(move |least| vec![(measure, least.clone())]);
            let all = [0, 1]
                .map(|least| used.iter().map(|&at| (Measure::Falling(at), least.into())).collect());
            own.chain(all).map(move |domain| (measure, domain))
        });
        let (measure, domain) =
            everywhere.chain(above).take(GUESSES).find(|(measure, domain)| {
                self.always(|terms, descent| {
                    let [before, after] =
                        [&descent.params, &descent.args].map(|it| within(terms, domain, it));
                    let lower = falls(terms, *measure, descent)?;
                    let goes_on = terms.and([lower, after]);
                    Some(terms.implies(before, goes_on))
                })
            })?;
        Some(Ending::Measured { plain, measure, domain })
    }
}

/// Any fixed floor makes the integers well-founded, and a low one needs no guessing.
fn falls(terms: &mut Terms, measure: Measure, descent: &Descent) -> Option<Term> {
    let (before, after) = (measure.of(terms, &descent.params)?, measure.of(terms, &descent.args)?);
    let floor = terms.int(i128::MIN);
    let conditions = [terms.less(after, before), terms.at_most(floor, before)];
    Some(terms.and(conditions))
}

/// The condition under which `part` lies strictly inside `whole`, if it is reached by accessors.
fn is_part(terms: &mut Terms, mut part: Term, whole: Term) -> Option<Term> {
    let mut tests = Vec::new();
    while let (&Op::Field(constructor, _), &[outer]) = terms.view(part) {
        tests.push(terms.test(constructor, outer));
        part = outer;
    }
    let is_inside = match terms.view(whole) {
        (Op::Construct(_), fields) => fields.contains(&part),
        _ => part == whole && !tests.is_empty(),
    };
    is_inside.then(|| terms.and(tests))
}
