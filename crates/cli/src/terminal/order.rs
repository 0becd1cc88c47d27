//! The answer to `order`: each expression that is not independent, and then the summary.

use anstyle::AnsiColor;
use report::words::{count, sentence};
use report::{Differs, Fix, OrderReport, OrderRun, OrderVerdict, OrderedExpression, Place};
use source::{Position, Sources};

use super::{
    FAINT, MOST_EXPLAINED, Snippet, line_of, numbered_line, printable, run_lines, start_lines,
};

/// A repair with more lines than this is only named.
const MOST_REPAIRED_LINES: usize = 20;

pub fn order(sources: &Sources, report: &OrderReport) -> String {
    let mut text = String::new();
    for (index, expression) in report.open_expressions().enumerate() {
        text += &match index < MOST_EXPLAINED {
            true => explain(sources, expression),
            false => numbered_line(&expression.place, 0, &finding(expression)),
        };
    }
    for cleared in report.expressions.iter().filter(|it| it.verdict == OrderVerdict::Independent) {
        let (place, why) = (line_of(&cleared.place), printable(&cleared.message));
        text += &format!("{}  {place}  {FAINT}{why}{FAINT:#}\n", word(cleared.verdict));
    }
    text.extend(report.assumptions.iter().map(|it| format!("assumes: {}\n", printable(it))));
    let listed = match report.expressions.len() {
        0 => "No expression has parts that conflict".to_owned(),
        all => format!("Parts conflict in {}", count(all, "expression")),
    };
    let headline = printable(&report.headline);
    text + &format!("order: {headline}\nsummary: {listed}.\nverdict: {}\n", word(report.verdict))
}

/// For the answer to `verify`.
pub fn in_brief(report: &OrderReport, allowed: &[Place]) -> String {
    let line = |it: &OrderedExpression| {
        let allowed =
            if allowed.contains(&it.place) { ", which its contract allows for" } else { "" };
        let (place, why) = (line_of(&it.place), printable(&it.conflict.message));
        format!("order: {place} {}{allowed}: {why}\n", verb(it))
    };
    match report.verdict {
        OrderVerdict::Independent => format!("order: {}\n", report.headline),
        _ => report.open_expressions().map(line).collect(),
    }
}

fn word(verdict: OrderVerdict) -> String {
    let colour = match verdict {
        OrderVerdict::Independent => AnsiColor::Green,
        OrderVerdict::Unknown => AnsiColor::Yellow,
        OrderVerdict::Dependent | OrderVerdict::Error => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    format!("{style}{}{style:#}", verdict.name())
}

fn verb(expression: &OrderedExpression) -> &'static str {
    match expression.verdict {
        OrderVerdict::Dependent => "depends on the order",
        _ => "may depend on the order",
    }
}

fn finding(expression: &OrderedExpression) -> String {
    let what = match expression.differs {
        Some(Differs::Value) => "the value of this expression",
        Some(Differs::Memory) => "what this expression leaves in memory",
        Some(Differs::Effects) => "what this expression does",
        Some(Differs::Undefined) => {
            return format!("in `{}`, this expression can be undefined", expression.function);
        }
        None => "this expression",
    };
    format!("in `{}`, {what} {}", expression.function, verb(expression))
}

fn explain(sources: &Sources, expression: &OrderedExpression) -> String {
    let OrderedExpression { place, conflict, .. } = expression;
    let pair = [&conflict.first, &conflict.second];
    let snippet = Snippet {
        label: expression.verdict.name(),
        is_error: expression.verdict == OrderVerdict::Dependent,
        title: &finding(expression),
        place,
        related: pair.iter().map(|it| (&it.place, it.text.as_str())).collect(),
    };
    let mut text = snippet.render(sources, None);
    for said in [&conflict.message, &expression.message] {
        text += &format!("  {}\n", printable(&sentence(said)));
    }
    if let Some(start) = &expression.start {
        text += &format!("\n  in a run of `{}`\n", printable(&start.unit));
        text += &start_lines(&start.inputs, Some(&*start.stdin).filter(|it| !it.is_empty()));
    }
    text.extend(expression.runs.iter().map(run));
    text.extend(expression.fixes.iter().map(|it| fix(sources, it)));
    text.extend(expression.no_fix.iter().map(|why| format!("\n  no repair: {}\n", printable(why))));
    text + "\n"
}

fn run(run: &OrderRun) -> String {
    format!("  {}\n{}", printable(&run.title()), run_lines(&run.steps))
}

fn fix(sources: &Sources, fix: &Fix) -> String {
    let lines = repaired_lines(sources, fix).unwrap_or_default();
    let shown = lines.lines().filter(|_| lines.lines().count() <= MOST_REPAIRED_LINES);
    let line =
        |line: &str| format!("  {FAINT}|{FAINT:#} {}\n", printable(&line.replace('\t', "    ")));
    format!(
        "\n  repair: {}\n{}",
        printable(&fix.description()),
        shown.map(line).collect::<String>()
    )
}

/// The whole lines that the edits touch, as they would be. None if those are in several files.
fn repaired_lines(sources: &Sources, fix: &Fix) -> Option<String> {
    let name = fix.edits.first()?.place.file.as_deref();
    let file = sources.files().iter().find(|it| name.is_none_or(|name| it.name() == name))?;
    let (text, offset) =
        (file.text(), |line, column| file.offset(Position { line, column }) as usize);
    let (mut lines, mut from) = (String::new(), offset(fix.edits[0].place.line, 1));
    for edit in &fix.edits {
        let place = Some(&edit.place).filter(|it| it.file.as_deref() == name)?;
        lines += text.get(from..offset(place.line, place.column))?;
        lines += &edit.text;
        from = offset(place.end_line, place.end_column);
    }
    Some(lines + text.get(from..)?.split(['\n', '\r']).next()?)
}
