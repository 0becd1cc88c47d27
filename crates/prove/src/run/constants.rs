//! Writing what is known about the first state into it, so that reads of it fold to constants.

use smt::{Op, Substitution, Term};

use super::Run;

/// A longer table stays a list of facts, since a read at an unknown index would pass each store.
const FOLDED_CELLS: usize = 48;

impl Run<'_> {
    /// Replaces each field by a term that the facts make equal to it. They stay facts.
    pub(super) fn fold_known_values(&mut self) {
        // An unknown function of a map would have to be shown equal for its two forms.
        let may_change_maps = !self.logic.has_opaque_calls();
        let terms = &mut self.logic.terms;
        let (mut scalars, mut cells) = (Vec::new(), vec![Vec::new(); self.state.fields.len()]);
        let leaves: Vec<_> =
            self.state.fields.iter().flat_map(|&field| terms.leaves(field)).collect();
        for fact in self.conditions.hypotheses(terms, self.conditions.known) {
            let (mut place, value) = match terms.view(fact) {
                (Op::Equal, &[one, other] | &[other, one]) if terms.is_value(other) => (one, other),
                (&Op::Test(constructor), &[data]) if terms.fields(constructor).is_empty() => {
                    (data, terms.construct(constructor, &[]))
                }
                _ => continue,
            };
            let mut keys = Vec::new();
            while let (Op::Select, &[array, key]) = terms.view(place) {
                keys.push(key);
                place = array;
            }
            match self.state.fields.iter().position(|&field| field == place) {
                _ if keys.is_empty() => {
                    scalars.extend(leaves.contains(&place).then_some((place, value)))
                }
                Some(slot) if may_change_maps && keys.iter().all(|&key| terms.is_value(key)) => {
                    cells[slot].push((keys, value))
                }
                _ => {}
            }
        }
        let mut substitution = Substitution::new(scalars);
        for (field, cells) in self.state.fields.iter_mut().zip(cells) {
            *field = substitution.apply(terms, *field);
            for (keys, value) in cells.iter().filter(|_| cells.len() <= FOLDED_CELLS) {
                *field = store_at(terms, *field, keys, *value);
            }
        }
    }
}

/// The innermost key comes first.
pub(super) fn store_at(terms: &mut smt::Terms, map: Term, keys: &[Term], value: Term) -> Term {
    let Some((&key, inner)) = keys.split_last() else { return value };
    let before = terms.select(map, key);
    let after = store_at(terms, before, inner, value);
    terms.store(map, key, after)
}
