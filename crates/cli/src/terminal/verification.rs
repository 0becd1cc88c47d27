//! The answer to `verify`: first what is wrong, then a table of units, then the summary.

use report::words::count;
use report::{
    Counterexample, Deadlock, Method, Obligation, Reason, Report, Standing, Summary, Unit, Verdict,
};
use source::Sources;

use super::{
    FAINT, MOST_EXPLAINED, Snippet, bindings, inference, numbered_line, order, printable,
    run_lines, start_lines, word,
};

pub fn verification(sources: &Sources, report: &Report, verbose: bool) -> String {
    if report.verdict == Verdict::Error {
        return String::new();
    }
    let mut text = String::new();
    let open =
        report.units.iter().flat_map(|unit| unit.open_obligations().map(move |one| (unit, one)));
    for (unit, obligation) in open.take(MOST_EXPLAINED) {
        text += &explain(sources, unit, obligation);
    }
    text.extend(report.advice.iter().map(|it| inference::advice(sources, it)));
    let width = report.units.iter().map(|unit| unit.name.len()).max().unwrap_or(0).min(40);
    for unit in &report.units {
        text += &row(unit, width, verbose);
    }
    if !report.units.is_empty() {
        text += "\n";
    }
    text + &summary(report)
}

fn summary(report: &Report) -> String {
    let Summary { standing, title, headline, proved, unchecked, .. } = &report.summary;
    let lists = [("proves", proved), ("assumes", &report.assumptions), ("not checked", unchecked)];
    let lines = lists.iter().flat_map(|(label, items)| {
        items.iter().map(move |item| format!("{label}: {}\n", printable(item)))
    });
    let verdict = word(report.verdict, *standing != Standing::Plain);
    let pointer = report.contracts.first().map(|it| {
        format!("{FAINT}`anyorder contract {}` prints such a contract{FAINT:#}\n", it.name)
    });
    lines.chain(pointer).collect::<String>()
        + &deadlock(&report.deadlock)
        + &report
            .order
            .as_ref()
            .map(|it| order::in_brief(it, &report.summary.allowed))
            .unwrap_or_default()
        + &format!("summary: {title}. {}\nverdict: {verdict}\n", printable(headline))
}

pub fn row(unit: &Unit, width: usize, verbose: bool) -> String {
    let all = unit.obligations.len();
    let proved = unit.obligations.iter().filter(|one| one.verdict == Verdict::Proved).count();
    let mut detail = count(all, "obligation");
    if unit.obligations.iter().any(|one| one.kind == Obligation::UNSUPPORTED) && proved == 0 {
        detail = "beyond the prover".to_owned();
    } else if unit.obligations.iter().any(|one| one.kind == Obligation::UNFINISHED) {
        detail = "not decided in time".to_owned();
    } else if proved < all {
        detail = format!("{proved} of {detail}");
    }
    if unit.method == Method::Exploration {
        detail += ", by exploration";
    }
    let shaky = unit.rests_on.iter().filter(|other| other.verdict != Verdict::Proved);
    for other in shaky {
        detail +=
            &format!("; rests on `{}`, which is {}", printable(&other.name), other.verdict.name());
    }
    detail.extend(unit.caveats.iter().map(|caveat| format!("; {}", printable(caveat))));
    let (verdict, name) = (padded(unit), printable(&unit.name));
    let mut text = format!("{verdict}  {name:width$}  {FAINT}{detail}{FAINT:#}\n");
    text += &inference::inferred(unit);
    for obligation in unit.obligations.iter().filter(|_| verbose) {
        let line = format!("{}: {}", obligation.verdict.name(), obligation.title());
        text += &numbered_line(&obligation.place, 0, &line);
    }
    text
}

fn padded(unit: &Unit) -> String {
    let padding = " ".repeat("unknown".len() - unit.verdict.name().len());
    word(unit.verdict, unit.has_caveat() || unit.obligations.is_empty()) + &padding
}

fn explain(sources: &Sources, unit: &Unit, obligation: &Obligation) -> String {
    let title = format!("in `{}`, {}", unit.name, obligation.title());
    let caption = if obligation.clause.is_some() { "the other access" } else { "stated here" };
    let mut related: Vec<_> = obligation.related.iter().map(|place| (place, caption)).collect();
    let suspects = obligation.reason.iter().flat_map(|reason| &reason.suspects);
    related.extend(suspects.map(|place| (place, "too little may be known here")));
    related.dedup();
    let snippet = Snippet {
        label: obligation.verdict.name(),
        is_error: obligation.verdict == Verdict::Refuted,
        title: &title,
        place: &obligation.place,
        related,
    };
    let mut text = snippet.render(sources, None);
    text.extend(obligation.counterexample.as_ref().map(counterexample));
    text.extend(obligation.reason.as_ref().map(reason));
    text + "\n"
}

fn counterexample(found: &Counterexample) -> String {
    let text = start_lines(&found.inputs, found.stdin.as_deref());
    text + &run_lines(&found.steps) + &format!("  {}\n", printable(&found.message))
}

fn reason(reason: &Reason) -> String {
    let mut text = format!("  {}\n", printable(&reason.message));
    if !reason.state.is_empty() {
        let when = if reason.path.is_empty() { "" } else { ", on entry" };
        text += &format!("  not ruled out{when}: {}\n", printable(&bindings(&reason.state)));
    }
    for step in &reason.path {
        let after = if step.values.is_empty() { "" } else { "    // " };
        let line = format!("{}{after}{}", step.text, bindings(&step.values));
        text += &numbered_line(&step.place, 0, &line);
    }
    text
}

fn deadlock(deadlock: &Deadlock) -> String {
    if deadlock.free {
        return "deadlock: none is possible\n".to_owned();
    }
    let mut text = String::new();
    for chain in &deadlock.chains {
        text += &format!(
            "deadlock: not ruled out in `{}`: {}\n",
            chain.unit,
            printable(&chain.message)
        );
        text.extend(chain.waits.iter().map(|wait| numbered_line(&wait.place, 0, &wait.message)));
    }
    text
}
