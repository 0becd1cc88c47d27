//! Answers as SARIF 2.1.0, for the tools that annotate a change.

mod log;

use report::words::{capitalised, count, sentence};
use report::{
    Advice, Diagnostic, Exploration, Inferred, Method, Obligation, OrderReport, OrderVerdict,
    OrderedExpression, Report, Unit, Verdict,
};
use serde_sarif::sarif::{ResultLevel, Sarif};

use log::{Finding, Log};

const ORDER_DEPENDENT: (&str, &str) =
    ("order-dependent", "An expression depends on the order of evaluation, or is undefined by it.");
const ORDER_UNKNOWN: (&str, &str) = (
    "order-unknown",
    "Parts of an expression conflict, and its orders are not proved to end alike.",
);

pub fn of_failure(file: &str, diagnostics: &[Diagnostic]) -> Sarif {
    Log::new(file, diagnostics).finish(false)
}

pub fn of_order(file: &str, report: &OrderReport) -> Sarif {
    let mut log = Log::new(file, &report.diagnostics);
    for expression in report.open_expressions() {
        let is_certain = expression.verdict == OrderVerdict::Dependent;
        log.add(ordered(expression, level(is_certain)));
    }
    report.assumptions.iter().for_each(|it| log.note(&format!("Assumes: {it}")));
    log.finish(report.verdict != OrderVerdict::Error)
}

pub fn of_verification(file: &str, report: &Report) -> Sarif {
    let mut log = Log::new(file, &report.diagnostics);
    for unit in &report.units {
        unit.open_obligations().for_each(|it| log.add(owed(unit, it)));
    }
    report.advice.iter().for_each(|it| log.add(advised(it)));
    // Neither the order nor a deadlock changes the verdict.
    for expression in report.order.iter().flat_map(OrderReport::open_expressions) {
        let is_allowed = report.summary.allowed.contains(&expression.place);
        let level = if is_allowed { ResultLevel::Note } else { ResultLevel::Warning };
        log.add(ordered(expression, level));
    }
    for chain in &report.deadlock.chains {
        let unit = report.units.iter().find(|it| it.name == chain.unit).map(|it| &it.place);
        let place = chain.waits.first().map(|it| &it.place).or(unit);
        let text = format!("A deadlock is not ruled out in `{}`: {}", chain.unit, chain.message);
        let rule = ("deadlock", "A deadlock is not ruled out.");
        let related = chain.waits.iter().map(|it| (&it.place, it.message.as_str())).collect();
        log.add(Finding { related, ..Finding::new(rule, ResultLevel::Warning, place, text) });
    }
    report.assumptions.iter().for_each(|it| log.note(&format!("Assumes: {it}")));
    report.units.iter().flat_map(means).for_each(|it| log.note(&it));
    report.summary.unchecked.iter().for_each(|it| log.note(&format!("Not checked: {it}")));
    log.finish(report.verdict != Verdict::Error)
}

pub fn of_exploration(file: &str, exploration: &Exploration) -> Sarif {
    let mut log = Log::new(file, &exploration.diagnostics);
    for fault in &exploration.undefined {
        let rule = (fault.kind.as_str(), "A run has undefined behaviour of this kind.");
        let text = sentence(&format!("{} (C11 {})", fault.message, fault.clause));
        log.add(Finding {
            related: fault.related.iter().map(|it| (&it.place, it.text.as_str())).collect(),
            runs: vec![("a run that leads to it".into(), &fault.steps)],
            ..Finding::new(rule, ResultLevel::Error, Some(&fault.place), text)
        });
    }
    if let [first, .., last] = &exploration.outcomes[..] {
        let mut pairs = first.steps.iter().zip(&last.steps);
        let parting = pairs.find(|(one, other)| one != other).map(|(it, _)| &it.place);
        let rule = ("several-outcomes", "Runs from one start end in different ways.");
        let text = format!("The program has {}.", count(exploration.outcomes.len(), "outcome"));
        let runs =
            vec![("the first outcome".into(), &first.steps[..]), ("the last".into(), &last.steps)];
        log.add(Finding { runs, ..Finding::new(rule, ResultLevel::Note, parting, text) });
    }
    let leaks = exploration.outcomes.iter().flat_map(|it| &it.leaks);
    for place in std::collections::BTreeSet::from_iter(leaks) {
        let rule = ("leak", "A block is never freed, and no pointer leads to it at the end.");
        let text = "What is allocated here leaks.".into();
        log.add(Finding::new(rule, ResultLevel::Note, Some(place), text));
    }
    let is_refused = exploration.verdict == Some(Verdict::Error);
    let unfinished = exploration.unfinished.as_ref();
    if unfinished.is_some() || !(exploration.complete || is_refused) {
        let rule = ("unfinished", "A run does not end, or the search was cut short.");
        let why = unfinished.map(|it| &it.message).or(exploration.limit.as_ref());
        let text = sentence(why.map_or("the search was cut short", String::as_str));
        log.add(Finding::new(rule, ResultLevel::Warning, unfinished.map(|it| &it.place), text));
    }
    log.finish(!is_refused)
}

fn level(is_certain: bool) -> ResultLevel {
    if is_certain { ResultLevel::Error } else { ResultLevel::Warning }
}

fn ordered(expression: &OrderedExpression, level: ResultLevel) -> Finding<'_> {
    let OrderedExpression { place, conflict, message, .. } = expression;
    let is_certain = expression.verdict == OrderVerdict::Dependent;
    let rule = if is_certain { ORDER_DEPENDENT } else { ORDER_UNKNOWN };
    let mut text = format!("{} {message}", sentence(&conflict.message));
    if let Some(start) = &expression.start {
        text += &format!(
            " This is in a run of `{}`.{}",
            start.unit,
            given(&start.inputs, Some(&*start.stdin).filter(|it| !it.is_empty()))
        );
    }
    text.extend(expression.no_fix.iter().map(|why| format!(" There is no repair: {why}")));
    Finding {
        related: [&conflict.first, &conflict.second].map(|it| (&it.place, it.text.as_str())).into(),
        runs: expression.runs.iter().map(|it| (it.title(), &it.steps[..])).collect(),
        fixes: &expression.fixes,
        ..Finding::new(rule, level, Some(place), text)
    }
}

fn owed<'r>(unit: &Unit, obligation: &'r Obligation) -> Finding<'r> {
    let mut text = sentence(&format!("in `{}`, {}", unit.name, obligation.title()));
    let found = obligation.counterexample.as_ref();
    text.extend(found.map(|it| given(&it.inputs, it.stdin.as_deref())));
    text.extend(obligation.reason.iter().map(|it| format!(" {}", it.message)));
    let caption = if obligation.clause.is_some() { "the other access" } else { "stated here" };
    let suspects = obligation.reason.iter().flat_map(|it| &it.suspects);
    let related = obligation.related.iter().map(|it| (it, caption));
    let rule = (obligation.kind.as_str(), "A claim of this kind is refuted, or is not proved.");
    Finding {
        related: related.chain(suspects.map(|it| (it, "too little may be known here"))).collect(),
        runs: found.iter().map(|it| (it.message.clone(), &it.steps[..])).collect(),
        ..Finding::new(rule, level(found.is_some()), Some(&obligation.place), text)
    }
}

/// What the unit's proof took beyond what is written.
fn means(unit: &Unit) -> impl Iterator<Item = String> {
    let name = &unit.name;
    let explored =
        (unit.method == Method::Exploration).then(|| format!("By exploration: `{name}`"));
    let inferred = unit.inferred.iter().map(move |Inferred { place, text }| {
        format!("Inferred for `{name}` on {}: {text}", crate::terminal::line_of(place))
    });
    explored.into_iter().chain(inferred)
}

fn advised(advice: &Advice) -> Finding<'_> {
    let rule = ("advice", "Why a claim is not proved, and what would help.");
    let mut text = advice.message.clone();
    if !advice.clauses.is_empty() {
        text += &format!(" {}: `{}`", capitalised(advice.kind.verb()), advice.clauses.join(" "));
    }
    Finding {
        fixes: advice.fix.as_slice(),
        ..Finding::new(rule, ResultLevel::Note, Some(&advice.place), text)
    }
}

fn given(inputs: &serde_json::Map<String, serde_json::Value>, stdin: Option<&str>) -> String {
    let inputs = (!inputs.is_empty())
        .then(|| format!(" It starts with {}.", crate::terminal::values(inputs)));
    let stdin = stdin.map(|it| format!(" Its input is {}.", report::words::input(it)));
    inputs.into_iter().chain(stdin).collect()
}
