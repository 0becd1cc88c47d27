//! Which of many things are shown.

use std::collections::BTreeSet;

pub enum Entry {
    Shown(u32),
    /// So many are left out.
    Gap(u32),
}

/// Those of `0..count` that are `chosen`, with the gaps between. A gap of one is filled.
pub fn entries(count: u32, chosen: impl IntoIterator<Item = u32>) -> Vec<Entry> {
    let chosen: BTreeSet<u32> = chosen.into_iter().filter(|&index| index < count).collect();
    let (mut entries, mut next) = (Vec::new(), 0);
    for index in chosen.into_iter().chain([count]) {
        match index - next {
            0 => {}
            1 => entries.push(Entry::Shown(next)),
            gap => entries.push(Entry::Gap(gap)),
        }
        entries.extend((index < count).then_some(Entry::Shown(index)));
        next = index.saturating_add(1);
    }
    entries
}

/// The first few that differ.
pub fn few(indices: impl IntoIterator<Item = u32>, most: usize) -> Vec<u32> {
    let mut seen = BTreeSet::new();
    indices.into_iter().filter(|&index| seen.insert(index)).take(most).collect()
}
