//! The loops and recursions that no proved measure covers. A proof speaks only of runs that end.

mod in_abs;
mod in_c;

use std::collections::{BTreeSet, HashMap};

use c::Check;
use report::words::list;
use report::{Place, Report, Verdict};
use source::Span;

use crate::Document;

const MOST_NAMED: usize = 4;

/// What may repeat for ever.
#[derive(Default)]
struct Repetitions {
    /// Each with its `loop unroll` or its variant.
    loops: Vec<(Span, Option<Span>)>,
    /// The groups of functions that call each other, each with its name and its measure.
    recursions: Vec<Vec<(String, Option<Span>)>>,
}

/// The names of the units in each group that call one another.
pub fn recursions_in_abs(program: &abs::program::Program) -> Vec<Vec<String>> {
    let groups = in_abs::repetitions(program).recursions.into_iter();
    groups.map(|group| group.into_iter().map(|(name, _)| name).collect()).collect()
}

impl Document {
    pub(super) fn unchecked(&self, report: &Report) -> Vec<String> {
        let Repetitions { loops, recursions } = match (&self.c, self.abs()) {
            (Some(program), _) => in_c::repetitions(program, &report.units),
            (None, Some(program)) => in_abs::repetitions(program),
            (None, None) => Repetitions::default(),
        };
        let falls = measures(report);
        let is_proved = |measure: Option<Span>| {
            measure.is_some_and(|span| falls.get(&self.place(span)) == Some(&true))
        };
        let mut unchecked = Vec::new();

        let open = loops.iter().filter(|(_, variant)| !is_proved(*variant));
        let open: Vec<Span> = open.map(|&(span, _)| span).collect();
        let lines: BTreeSet<_> =
            open.iter().map(|&span| self.place(span)).map(|it| (it.file, it.line)).collect();
        let line = |(file, line): &(Option<String>, u32)| match file {
            Some(name) => format!("{line} of `{name}`"),
            None => line.to_string(),
        };
        if !open.is_empty() {
            let [loops, lines_word] =
                [open.len(), lines.len()].map(|n| if n > 1 { "s" } else { "" });
            let lines = list(&lines.iter().map(line).collect::<Vec<_>>(), MOST_NAMED);
            unchecked.push(format!("termination of the loop{loops} on line{lines_word} {lines}"));
        }

        let is_open = |group: &&Vec<(_, _)>| !group.iter().all(|&(_, measure)| is_proved(measure));
        let recursion_in = |groups: Vec<&Vec<(String, _)>>| {
            let names = groups.into_iter().flatten().map(|(name, _)| format!("`{name}`"));
            let names: Vec<_> = names.collect();
            (!names.is_empty()).then(|| format!("the recursion in {}", list(&names, MOST_NAMED)))
        };
        let endless = recursion_in(recursions.iter().filter(is_open).collect());
        let deep = recursion_in(recursions.iter().filter(|_| self.c.is_some()).collect());
        if endless.is_some() && endless == deep {
            unchecked.extend(deep.map(|it| format!("termination and stack size of {it}")));
        } else {
            unchecked.extend(endless.map(|it| format!("termination of {it}")));
            unchecked.extend(deep.map(|it| format!("stack size of {it}")));
        }
        unchecked
    }
}

/// For each measure that is owed, whether it is proved to fall wherever it is.
fn measures(report: &Report) -> HashMap<Place, bool> {
    let kinds = [Check::LoopVariant, Check::LoopUnroll, Check::Decreases].map(Check::name);
    let owed = report.units.iter().flat_map(|unit| &unit.obligations);
    let mut falls = HashMap::new();
    for obligation in owed.filter(|one| kinds.contains(&one.kind.as_str())) {
        let clause = obligation.related.as_ref().unwrap_or(&obligation.place);
        let is_proved = obligation.verdict == Verdict::Proved && !obligation.conditional;
        *falls.entry(clause.clone()).or_insert(true) &= is_proved;
    }
    falls
}
