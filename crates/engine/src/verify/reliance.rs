//! Which units the proof of each unit rests on.

use std::collections::{BTreeMap, BTreeSet};

use abs::program::{Program, UnitKind};
use report::Reliance;

use super::Draft;

pub fn indices(program: &Program) -> BTreeMap<UnitKind, usize> {
    program.units.iter().enumerate().map(|(index, unit)| (unit.kind, index)).collect()
}

/// Lists the units that a proof uses directly, and those not proved that it uses at any remove.
/// Listing every remote one would make the report quadratic.
pub fn trace(drafts: &mut [Draft], proved: &[prove::Unit], index_of: &BTreeMap<UnitKind, usize>) {
    let mut owner = vec![None; proved.len()];
    for (number, draft) in drafts.iter().enumerate() {
        draft.parts.iter().for_each(|&part| owner[part] = Some(number));
    }
    let uses = |part: usize| proved[part].rests_on.iter().filter_map(|kind| index_of.get(kind));

    // A part that has no owner, such as a helper of an inlined function, is looked through.
    let direct = drafts.iter().enumerate().map(|(number, draft)| {
        let is_inner = |part: usize| owner[part].is_none_or(|other| other == number);
        let reached = reach(&draft.parts, |part| uses(part).filter(move |_| is_inner(part)));
        reached
            .into_iter()
            .filter_map(|part| owner[part])
            .filter(|&other| other != number)
            .collect()
    });
    let mut relied_on: Vec<BTreeSet<usize>> = direct.collect();

    let mut users = vec![Vec::new(); drafts.len()];
    for (user, used) in relied_on.iter().enumerate() {
        used.iter().for_each(|&other| users[other].push(user));
    }
    for open in (0..drafts.len()).filter(|&n| drafts[n].unit.verdict != report::Verdict::Proved) {
        for user in reach(&[open], |used| users[used].iter()).into_iter().filter(|&n| n != open) {
            relied_on[user].insert(open);
        }
    }

    for (number, others) in relied_on.into_iter().enumerate() {
        let others = others.into_iter().map(|other| &drafts[other].unit);
        let named = others.map(|unit| Reliance { name: unit.name.clone(), verdict: unit.verdict });
        drafts[number].unit.rests_on = named.collect();
    }
}

fn reach<'a, I>(starts: &[usize], next: impl Fn(usize) -> I) -> BTreeSet<usize>
where
    I: Iterator<Item = &'a usize>,
{
    let mut seen: BTreeSet<usize> = starts.iter().copied().collect();
    let mut pending = starts.to_vec();
    while let Some(node) = pending.pop() {
        pending.extend(next(node).copied().filter(|&other| seen.insert(other)));
    }
    seen
}
