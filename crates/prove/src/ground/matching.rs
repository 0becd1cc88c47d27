//! Choosing values for the variables of a quantifier. Any choice is sound.

use rustc_hash::FxHashSet;
use smt::{Op, Sort, Substitution, Term, Terms};

use super::GIVEN;
use super::linear::{Slope, is_read, peeled};
use super::pool::{Age, Head, Pool};

/// How many comparisons one quantifier gets in one round.
const COMPARISONS: usize = 3_000;

const MOST_TRIGGERS: usize = 12;

/// By variable.
pub type Binding = Vec<Option<Term>>;

/// A read or a call in the body of a quantifier.
pub struct Trigger {
    pub term: Term,
    head: Head,
    parts: Vec<Term>,
}

pub struct Choice {
    pub binding: Binding,
    /// Of the oldest term that was matched, and of all together.
    pub age: Age,
    pub total: usize,
}

pub fn triggers(terms: &Terms, variables: &[Term], body: Term) -> Vec<Trigger> {
    let found = terms.walk(&[body], |it| !terms.is_closed(it)).into_iter().filter_map(|term| {
        let (head, parts) = parts_of(terms, term)?;
        let is_own = terms.free(term).iter().all(|it| variables.contains(it));
        let is_fixed = !matches!(head, Head::Map(map) if !terms.is_closed(map));
        (is_own && is_fixed).then_some(Trigger { term, head, parts })
    });
    found.take(MOST_TRIGGERS).collect()
}

pub fn parts_of(terms: &Terms, term: Term) -> Option<(Head, Vec<Term>)> {
    match terms.view(term) {
        (Op::Apply(function), args) => Some((Head::Function(*function), args.to_vec())),
        _ if is_read(terms, term) => {
            let (map, keys) = peeled(terms, term);
            Some((Head::Map(map), keys))
        }
        _ => None,
    }
}

pub fn substitution(variables: &[Term], binding: &Binding) -> Substitution {
    Substitution::new(variables.iter().zip(binding).filter_map(|(&from, &to)| Some((from, to?))))
}

/// Extends `binding` so that each pattern is its target, solving `offset + k` and `offset - k` for `k`.
/// Parts with no variable are compared only if `is_strict`.
pub fn unify(
    terms: &mut Terms,
    variables: &[Term],
    binding: &mut Binding,
    mut pairs: Vec<(Term, Term)>,
    is_strict: bool,
) -> bool {
    let mut sums = Vec::new();
    while let Some((pattern, target)) = pairs.pop() {
        if let Some(at) = variables.iter().position(|&it| it == pattern) {
            if *binding[at].get_or_insert(target) != target {
                return false;
            }
        } else if terms.is_closed(pattern) {
            let is_plain = |it| terms.is_value(it) || matches!(terms.op(it), Op::Symbol(_));
            if is_strict && pattern != target && is_plain(pattern) && is_plain(target) {
                return false;
            }
        } else if let Op::Construct(constructor) = *terms.op(pattern) {
            if terms.test(constructor, target) != Term::TRUE {
                return false;
            }
            for (index, &part) in terms.shared_args(pattern).iter().enumerate() {
                pairs.push((part, terms.field(constructor, index as u32, target)));
            }
        } else if terms.sort(pattern) == Sort::INT {
            sums.push((pattern, target));
        }
    }
    sums.sort_by_key(|&(pattern, _)| terms.free(pattern).len());
    for (pattern, target) in sums {
        let pattern = substitution(variables, binding).apply(terms, pattern);
        let open = (0..variables.len()).filter(|&at| terms.free(pattern).contains(&variables[at]));
        match Vec::from_iter(open)[..] {
            [] if pattern != target => return false,
            [at] => {
                binding[at] =
                    Slope::of(terms, pattern, variables[at]).map(|it| it.solve(terms, target));
            }
            _ => {}
        }
    }
    true
}

/// The ways in which terms of the pool bind all the variables that triggers mention. If
/// `is_exact`, a derived call must also agree with the fixed arguments of its trigger.
pub fn choices(
    terms: &mut Terms,
    variables: &[Term],
    triggers: &[Trigger],
    pool: &Pool,
    is_exact: bool,
) -> Vec<Choice> {
    let wanted = Vec::from_iter(
        (0..variables.len())
            .filter(|&at| triggers.iter().any(|it| terms.free(it.term).contains(&variables[at]))),
    );
    let (mut found, mut met, mut fuel) = (Vec::new(), FxHashSet::default(), COMPARISONS);
    let mut pending = vec![Choice { binding: vec![None; variables.len()], age: 0, total: 0 }];
    while let Some(choice) = pending.pop() {
        let Some(&next) = wanted.iter().find(|&&at| choice.binding[at].is_none()) else {
            found.extend((!wanted.is_empty()).then_some(choice));
            continue;
        };
        let mut longer = Vec::new();
        for trigger in triggers {
            if !terms.free(trigger.term).contains(&variables[next]) {
                continue;
            }
            let is_strict = matches!(trigger.head, Head::Map(_));
            // What only fills the gaps of sums would multiply the instances of a sorted range.
            let entries =
                pool.with_head(trigger.head).filter(|it| !it.is_minor || wanted.len() != 2);
            for entry in entries.take(fuel) {
                fuel -= 1;
                let pairs =
                    Vec::from_iter(trigger.parts.iter().copied().zip(entry.parts.iter().copied()));
                let is_loose =
                    pairs.iter().any(|&(own, other)| own != other && terms.is_closed(own));
                if is_exact && is_loose && !is_strict && entry.age > GIVEN {
                    continue;
                }
                let mut binding = choice.binding.clone();
                if unify(terms, variables, &mut binding, pairs, is_strict)
                    && binding != choice.binding
                {
                    let (age, total) = (choice.age.max(entry.age), choice.total + entry.age);
                    longer.push(Choice { binding, age, total });
                }
            }
        }
        // A lemma about two states also serves where the calls in them are only equal, not the same.
        if longer.is_empty() && terms.is_array(variables[next]) {
            for trigger in triggers {
                let Some(at) = trigger.parts.iter().position(|&it| it == variables[next]) else {
                    continue;
                };
                for entry in pool
                    .with_head(trigger.head)
                    .filter(|it| !choice.binding.contains(&Some(it.parts[at])))
                {
                    let mut binding = choice.binding.clone();
                    binding[next] = Some(entry.parts[at]);
                    longer.push(Choice {
                        binding,
                        age: choice.age.max(entry.age),
                        total: choice.total + entry.age + 1,
                    });
                }
            }
        }
        longer.sort_by_key(|it| it.total);
        longer.retain(|it| met.insert(it.binding.clone()));
        pending.extend(longer.into_iter().rev());
    }
    found.sort_by_key(|it| it.total);
    found
}
