//! What was inferred, and what would help a proof that fails.

use report::{Advice, Method, Report, Unit, Verdict};
use source::Sources;

use super::{Snippet, line_of, numbered_line, printable};

pub fn inferred(unit: &Unit) -> String {
    let line =
        |it: &report::Inferred| numbered_line(&it.place, 0, &format!("inferred: {}", it.text));
    unit.inferred.iter().map(line).collect()
}

pub fn advice(sources: &Sources, advice: &Advice) -> String {
    let Advice { message, place, clauses, .. } = advice;
    let snippet =
        Snippet { label: "advice", is_error: false, title: message, place, related: Vec::new() };
    let verb = advice.kind.verb();
    let clauses = clauses.iter().map(|it| format!("  {verb}: {}\n", printable(it)));
    snippet.render(sources, None) + &String::from_iter(clauses) + "\n"
}

/// Why the text that `infer` prints may not be proved from its annotations alone.
pub fn shortfalls(report: &Report) -> Vec<String> {
    let of_unit = |unit: &Unit| match unit.open_obligations().max_by_key(|it| it.verdict) {
        Some(worst) => {
            let state =
                if unit.verdict == Verdict::Refuted { "refuted" } else { "still not proved" };
            Some(format!(
                "`{}` is {state} on {}: {}",
                unit.name,
                line_of(&worst.place),
                worst.title()
            ))
        }
        None => (unit.method == Method::Exploration).then(|| {
            format!("`{}` was proved by exploration, which gives no clauses to write in", unit.name)
        }),
    };
    let omission = report.annotate.iter().flat_map(|it| &it.outcome);
    let omission = omission.map(|it| format!("the text {it}"));
    report.units.iter().filter_map(of_unit).chain(omission).collect()
}
