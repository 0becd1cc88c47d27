//! The rows as a table, for a terminal or a spreadsheet.

use std::io::{IsTerminal, Write};
use std::path::Path;

use anstyle::AnsiColor;

use super::row::{Row, Standing};
use crate::files::is_standard_input;
use crate::terminal::printable;

/// A longer name pushes only its own row to the right.
const WIDEST_NAME: usize = 48;

const HEADINGS: [&str; 6] = ["file", "status", "proved", "claims", "first_failed", "message"];

/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn for_terminal(rows: &[Row]) -> String {
    let names = Vec::from_iter(rows.iter().map(|it| printable(&it.file)));
    let width = names.iter().map(|it| it.chars().count()).max().unwrap_or(0).clamp(4, WIDEST_NAME);
    let mut text = format!("{:width$}  {:12}  {:>7}  message\n", "file", "status", "proved");
    for (row, name) in rows.iter().zip(names) {
        let colour = match row.status {
            Standing::Solved => AnsiColor::Green,
            Standing::Unsolved | Standing::Timeout => AnsiColor::Yellow,
            Standing::Disqualified | Standing::Error => AnsiColor::Red,
        };
        let (style, status) = (colour.on_default().bold(), row.status.name());
        let claims = row.judgement.claims.as_ref().map(|it| format!("{}/{}", it.proved, it.total));
        let first = row.first_failed().map(|it| format!(" First, {it}.")).unwrap_or_default();
        let message = printable(&format!("{}{first}", row.judgement.message));
        text += &format!(
            "{name:width$}  {style}{status:12}{style:#}  {:>7}  {message}\n",
            claims.unwrap_or_default()
        );
    }
    let counts = Standing::ALL.iter().filter_map(|&status| {
        let count = rows.iter().filter(|it| it.status == status).count();
        (count > 0).then(|| format!("{count} {}", status.name()))
    });
    text + &format!("\n{} answers: {}\n", rows.len(), Vec::from_iter(counts).join(", "))
}

/// It is opened before the work, so that a wrong path costs none.
pub struct Sheet {
    name: String,
    writer: csv::Writer<Box<dyn Write>>,
    is_terminal: bool,
}

impl Sheet {
    /// It does not overwrite one of the `inputs`, nor any source: `--csv *.c` is an easy slip.
    pub fn create<'p>(
        path: &Path,
        mut inputs: impl Iterator<Item = &'p Path>,
    ) -> Result<Sheet, String> {
        let (name, is_printed) = (path.display().to_string(), is_standard_input(path));
        let is_source =
            path.extension().is_some_and(|it| ["c", "h", "abs"].iter().any(|end| it == *end));
        let is_input = path
            .canonicalize()
            .is_ok_and(|own| inputs.any(|it| it.canonicalize().is_ok_and(|it| it == own)));
        let out: Box<dyn Write> = match is_printed {
            true => Box::new(std::io::stdout()),
            false if is_source || is_input => {
                return Err(format!("`--csv` would overwrite the source `{name}`"));
            }
            false => Box::new(
                std::fs::File::create(path)
                    .map_err(|error| format!("cannot write `{name}`: {error}"))?,
            ),
        };
        let is_terminal = is_printed && std::io::stdout().is_terminal();
        Ok(Sheet { name, writer: csv::Writer::from_writer(out), is_terminal })
    }

    pub fn write(mut self, rows: &[Row]) -> Result<(), String> {
        let cell = |text: String| {
            let text = if self.is_terminal { printable(&text) } else { text };
            if text.starts_with(FORMULA_STARTS) { format!("'{text}") } else { text }
        };
        let records = rows.iter().map(|row| {
            let counts = row
                .judgement
                .claims
                .as_ref()
                .map(|it| [it.proved, it.total].map(|it| it.to_string()));
            let [proved, total] = counts.unwrap_or_default();
            let (status, first) =
                (row.status.name().into(), row.first_failed().unwrap_or_default());
            [row.file.clone(), status, proved, total, first, row.judgement.message.clone()]
                .map(cell)
        });
        let mut all = [HEADINGS.map(String::from)].into_iter().chain(records);
        let written = all
            .try_for_each(|it| self.writer.write_record(it))
            .and_then(|()| Ok(self.writer.flush()?));
        written.map_err(|error| format!("cannot write `{}`: {error}", self.name))
    }
}
