//! The values that a term has over all orders, found with one entry for each set of steps.
//!
//! Going back over a step rewrites a term about the state after it into one about the state before.
//! The orders of one set of last steps often give terms that differ only by a constant, which no
//! earlier step changes. So ten steps take 1,024 entries, and not one for each of 3,628,800 orders.

use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Division, Op, Substitution, Term, Terms};
use source::limits::{BOUNDED_TASKS, PROOF_TERMS};

use super::offsets::Offsets;
use super::{Chain, Step};

/// The most forms that a term may have for one set of steps.
const FORMS: usize = 2 * BOUNDED_TASKS;

/// So many steps that were taken before count as one statement.
const STEPS_PER_WORK: usize = 32;

/// Stands for `base + offset`, or for that modulo a positive constant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Form {
    base: Term,
    modulus: Option<Term>,
}

/// The term is one of these, with the symbols of the chain's end standing for the state at hand.
type Forms = Vec<(Form, Offsets)>;

/// Goes back over one step.
struct Rewinder {
    /// The steps that must come later, as a set of bits.
    later: usize,
    substitution: Substitution,
    /// By a form, and whether its offset is zero: the form before, and what its offsets gain.
    known: FxHashMap<(Form, bool), (Form, i128)>,
}

/// A fact that says which values `subject` may have. None if the orders give it too many forms, or if
/// the `work` that is left does not suffice.
pub fn values_of(
    terms: &mut Terms,
    chain: &Chain,
    subject: Term,
    work: &mut usize,
) -> Option<Term> {
    let steps = steps_that_matter(terms, chain, subject)?;
    // Sums that wrap then have one form in all orders.
    let was_reducing = std::mem::replace(&mut terms.reduces_once, true);
    let forms = rewind_all(terms, chain, &steps, subject, work);
    terms.reduces_once = was_reducing;

    let mut at_start =
        Substitution::new(chain.end.iter().copied().zip(chain.start.iter().copied()));
    let mut cases = Vec::new();
    for (Form { base, modulus }, offsets) in forms? {
        let (base, (offset, is_offset)) = (at_start.apply(terms, base), offsets.any(terms));
        let sum = if offsets.is_zero() { base } else { terms.sum(&[base, offset]) };
        let value = modulus.map_or(sum, |modulus| terms.divide(Division::Mod, sum, modulus));
        let is_value = terms.equal(subject, value);
        cases.push(terms.and([is_value, is_offset]));
    }
    Some(terms.or(cases))
}

/// The steps that write, and those whose state they or the subject speak of. None if there are too
/// many, or if the subject speaks of no state.
fn steps_that_matter<'c>(terms: &Terms, chain: &'c Chain, subject: Term) -> Option<Vec<&'c Step>> {
    let writes = |step: &Step| step.before != step.after;
    let writers = Vec::from_iter(chain.steps.iter().filter(|step| writes(step)));
    if writers.len() > BOUNDED_TASKS || terms.is_array(subject) {
        return None;
    }
    let mut named = FxHashSet::from_iter(terms.subterms(&[subject]));
    chain.symbols().iter().chain(&chain.end).find(|it| named.contains(it))?;
    named.extend(terms.subterms(&Vec::from_iter(writers.iter().flat_map(|it| &it.after).copied())));
    let matters = |step: &&Step| writes(step) || step.before.iter().any(|it| named.contains(it));
    let steps = Vec::from_iter(chain.steps.iter().filter(matters));
    (steps.len() <= BOUNDED_TASKS).then_some(steps)
}

fn rewind_all(
    terms: &mut Terms,
    chain: &Chain,
    steps: &[&Step],
    subject: Term,
    work: &mut usize,
) -> Option<Forms> {
    let mut rewinders =
        Vec::from_iter(steps.iter().map(|step| Rewinder::new(terms, chain, step, steps)));
    // By the set of the steps that come last. A set comes after all its subsets.
    let mut table = vec![vec![(Form { base: subject, modulus: None }, Offsets::zero())]];
    for last in 1..1_usize << steps.len() {
        let mut forms = Forms::new();
        for (number, rewinder) in rewinders.iter_mut().enumerate() {
            if last >> number & 1 == 0 || rewinder.later & !last != 0 {
                continue;
            }
            for (form, offsets) in &table[last ^ 1 << number] {
                let (form, gain) = rewinder.rewind(terms, *form, offsets.is_zero(), work)?;
                let offsets = offsets.shifted(gain)?;
                match forms.iter_mut().find(|(known, _)| *known == form) {
                    Some((_, known)) => known.include(offsets),
                    None => forms.push((form, offsets)),
                }
            }
        }
        if forms.len() > FORMS {
            return None;
        }
        *work = work.checked_sub(usize::from(last % STEPS_PER_WORK == 0) * steps.len() / 2)?;
        table.push(forms);
    }
    table.pop()
}

impl Rewinder {
    fn new(terms: &mut Terms, chain: &Chain, step: &Step, all: &[&Step]) -> Rewinder {
        let to_state_at_hand = || step.before.iter().copied().zip(chain.end.iter().copied());
        let mut renaming = Substitution::new(to_state_at_hand());
        let after = step.after.iter().map(|&value| renaming.apply(terms, value));
        let pairs = chain.end.iter().copied().zip(after).chain(to_state_at_hand());
        let later = all.iter().enumerate().filter(|(_, other)| other.ancestors.contains(step.task));
        Rewinder {
            later: later.map(|(number, _)| 1 << number).sum(),
            substitution: Substitution::new(pairs),
            known: FxHashMap::default(),
        }
    }

    fn rewind(
        &mut self,
        terms: &mut Terms,
        form: Form,
        is_bare: bool,
        work: &mut usize,
    ) -> Option<(Form, i128)> {
        if let Some(&known) = self.known.get(&(form, is_bare)) {
            return Some(known);
        }
        let first_term = Some(terms.count()).filter(|&count| count < PROOF_TERMS / 2)?;
        let (mut value, mut modulus) = (self.substitution.apply(terms, form.base), form.modulus);
        if let Some(modulus) = modulus {
            value = terms.divide(Division::Mod, value, modulus);
        }
        // An offset that lies outside a remainder cannot be moved inside.
        if let (Op::Divide(Division::Mod), &[whole, by]) = terms.view(value)
            && modulus.map_or(is_bare, |modulus| modulus == by)
            && terms.as_int(by).is_some_and(|by| *by > 0.into())
        {
            (value, modulus) = (whole, Some(by));
        }
        let (base, gain) = without_constant(terms, value)?;
        *work = work.checked_sub(1 + (terms.count() - first_term) / 8)?;
        let rewound = (Form { base, modulus }, gain);
        self.known.insert((form, is_bare), rewound);
        Some(rewound)
    }
}

/// None if the constant is huge.
fn without_constant(terms: &mut Terms, value: Term) -> Option<(Term, i128)> {
    let last = if let (Op::Add, [.., last]) = terms.view(value) { *last } else { value };
    match terms.as_int(last).map(i128::try_from) {
        Some(constant) => Some((terms.subtract(value, last), constant.ok()?)),
        None => Some((value, 0)),
    }
}
