//! Marks the units that have a warning about a claim, or that may deadlock.

use std::collections::BTreeSet;

use report::{Deadlock, Diagnostic, Place, Unit};

/// `warnings` are those about the text, such as that a bare number stands as a claim.
pub fn add(units: &mut [Unit], warnings: &[Diagnostic], deadlock: &Deadlock) {
    let start = |place: &Place| (place.file.clone(), place.line, place.column);
    let end = |place: &Place| (place.file.clone(), place.end_line, place.end_column);
    let warned: BTreeSet<_> = warnings.iter().map(|warning| start(&warning.place)).collect();
    let stuck: BTreeSet<_> = deadlock.unresolved.iter().collect();
    for unit in units {
        let mut places = unit.obligations.iter().map(|obligation| &obligation.place);
        let has_warning = |place: &&Place| {
            warned.range(start(place)..).next().is_some_and(|first| *first < end(place))
        };
        if let Some(place) = places.find(has_warning) {
            unit.caveats.push(format!("the claim on line {} has a warning", place.line));
        }
        if stuck.contains(&unit.name) {
            unit.caveats.push("it may deadlock".to_owned());
        }
    }
}
