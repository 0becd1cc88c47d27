//! A recursive function has one value on two maps that agree wherever it reads them.
//!
//! That takes induction. If the values differ, then some call on the way down has a body that differs
//! even when its own recursive call does not. The solver is left to rule out such a call.

use indexmap::{IndexMap, IndexSet};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use super::Logic;
use super::instances::{Equation, Role};

/// How many pairs of calls are looked at for one query, and how many it compares.
const CANDIDATES: usize = 128;
const COMPARISONS: usize = 16;

/// How deep in records the integers that step may lie.
const RECORD_DEPTH: usize = 2;

impl Logic<'_> {
    /// Facts, which any model can be made to meet, that compare calls in `roots` with the same
    /// calls on the other maps there. Calls in earlier roots come first.
    pub fn framings(&mut self, roots: &[Term]) -> Vec<Term> {
        let (mut calls, mut states) = (Vec::new(), IndexMap::<_, IndexSet<_>>::new());
        for call in self.terms.subterms(roots) {
            let Op::Apply(function) = *self.terms.op(call) else { continue };
            let maps = maps_of(&self.terms, call);
            if !maps.is_empty() && maps.iter().all(|&map| self.terms.is_closed(map)) {
                calls.push((function, call));
                states.entry(function).or_default().insert(maps);
            }
        }
        let pairs = calls.into_iter().flat_map(|(function, call)| {
            states[&function].iter().map(move |maps| (function, call, maps))
        });
        let facts = pairs.take(CANDIDATES).filter_map(|(function, call, maps)| {
            self.framing(function, call, maps).or_else(|| bridge(&mut self.terms, call, maps))
        });
        facts.take(COMPARISONS).collect()
    }

    /// Only for a function whose recursive calls are all one, which keeps the maps and moves integers
    /// by constants. Its measure and its domain look at integers alone, so they serve both maps.
    pub fn framing(&mut self, function: smt::Function, call: Term, maps: &[Term]) -> Option<Term> {
        let (own, other) = (self.terms.args(call).to_vec(), with_maps(&self.terms, call, maps)?);
        if own == other {
            return None;
        }
        let (instance, role) = self.symbols.meanings.get(&function)?.clone();
        let group = self.analysis.functions.group(instance.function)?;
        let Equation { parameters, body } = self.equation(function, &instance, role)?;
        let mut inner = self.terms.subterms(&[body]);
        inner.retain(|&term| match self.terms.op(term) {
            Op::Apply(callee) => (self.symbols.meanings.get(callee))
                .is_some_and(|(it, _)| self.analysis.functions.group(it.function) == Some(group)),
            _ => false,
        });
        let (terms, recursion) = (&mut self.terms, &self.recursions[group]);
        let (Role::Value, &[inner]) = (role, &inner[..]) else { return None };
        if *terms.op(inner) != Op::Apply(function) {
            return None;
        }

        let (steps, rest) =
            (terms.variable("steps", Sort::INT), terms.variable("rest", terms.sort(call)));
        let moved = parameters.iter().zip(terms.args(inner).to_vec());
        let moved: Vec<_> =
            moved.map(|(&from, to)| repeated(terms, from, to, steps)).collect::<Option<_>>()?;
        let step = Substitution::new([(inner, rest)]).apply(terms, body);
        let bound =
            |args: &[Term]| Substitution::new(parameters.iter().copied().zip(args.to_vec()));
        let later = [&own, &other].map(|args| {
            let mut substitution = bound(args);
            Vec::from_iter(moved.iter().map(|&arg| substitution.apply(terms, arg)))
        });
        let [one, another] = [0, 1].map(|at| bound(&later[at]).apply(terms, step));
        let zero = terms.int(0);
        let parting = [
            terms.at_most(zero, steps),
            recursion.domain(terms, &later[0]),
            terms.distinct(one, another),
        ];
        let parting = terms.and(parting);
        let parts = terms.quantify(Quantifier::Exists, &[steps, rest], parting);

        let twin = terms.apply(function, &other);
        let premises = [recursion.domain(terms, &own), terms.distinct(call, twin)];
        let differs = terms.and(premises);
        let (fact, variables) = (terms.implies(differs, parts), terms.free(call).to_vec());
        Some(terms.quantify(Quantifier::Forall, &variables, fact))
    }
}

/// Given `p(a, c)` and the maps of `p(a, b)`, gives `p(b, c)` a name. That claims nothing, but the solver
/// can only apply a rule of transitivity to calls that it has seen.
fn bridge(terms: &mut Terms, call: Term, maps: &[Term]) -> Option<Term> {
    let own = maps_of(terms, call);
    let ((start, end), (other_start, middle)) =
        (own.split_at(own.len() / 2), maps.split_at(maps.len() / 2));
    let sorts = |maps: &[Term]| Vec::from_iter(maps.iter().map(|&it| terms.sort(it)));
    let is_chain = start == other_start && middle != start && middle != end;
    if !is_chain || sorts(start) != sorts(end) || !terms.is_closed(call) {
        return None;
    }
    let (args, sort) = (with_maps(terms, call, &[middle, end].concat())?, terms.sort(call));
    let (name, step) =
        (terms.symbol("step", sort), terms.build(terms.op(call).clone(), &args, sort));
    Some(terms.equal(name, step))
}

pub fn maps_of(terms: &Terms, call: Term) -> Vec<Term> {
    terms.args(call).iter().copied().filter(|&it| is_map(terms, it)).collect()
}

/// The arguments of a call, with other maps for its own.
fn with_maps(terms: &Terms, call: Term, maps: &[Term]) -> Option<Vec<Term>> {
    let mut maps = maps.iter().copied();
    terms
        .args(call)
        .iter()
        .map(|&it| if is_map(terms, it) { maps.next() } else { Some(it) })
        .collect()
}

fn is_map(terms: &Terms, term: Term) -> bool {
    terms.is_array(term)
}

/// What `from` is after `steps` calls that each pass `to` for it, if they move it by constants.
pub fn repeated(terms: &mut Terms, from: Term, to: Term, steps: Term) -> Option<Term> {
    repeated_within(terms, from, to, steps, RECORD_DEPTH)
}

fn repeated_within(
    terms: &mut Terms,
    from: Term,
    to: Term,
    steps: Term,
    depth: usize,
) -> Option<Term> {
    if from == to {
        return Some(from);
    }
    if terms.sort(from) == Sort::INT {
        let stride = terms.subtract(to, from);
        terms.as_int(stride)?;
        let distance = terms.multiply(stride, steps);
        return Some(terms.sum(&[from, distance]));
    }
    let (record, depth) = (terms.record(terms.sort(from))?, depth.checked_sub(1)?);
    let fields = (0..terms.fields(record).len() as u32).map(|index| {
        let [from, to] = [from, to].map(|it| terms.field(record, index, it));
        repeated_within(terms, from, to, steps, depth)
    });
    let fields: Vec<_> = fields.collect::<Option<_>>()?;
    Some(terms.construct(record, &fields))
}
