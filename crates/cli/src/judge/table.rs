//! The rows as a table, for a terminal or a spreadsheet.

use std::io::IsTerminal;
use std::path::Path;

use anstyle::AnsiColor;

use super::row::{Row, Standing};
use crate::files::is_standard_input;
use crate::output_file::OutputFile;
use crate::terminal::{self, printable};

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

/// The CSV's file, or none if it is printed.
pub struct Sheet(Option<OutputFile>);

impl Sheet {
    pub fn create<'p>(
        path: &Path,
        inputs: impl Iterator<Item = &'p Path>,
    ) -> Result<Sheet, String> {
        let file = (!is_standard_input(path)).then(|| OutputFile::create("--csv", path, inputs));
        file.transpose().map(Sheet)
    }

    pub fn write(self, rows: &[Row]) -> Result<(), String> {
        let is_terminal = self
            .0
            .as_ref()
            .map_or_else(|| std::io::stdout().is_terminal(), OutputFile::is_terminal);
        let cell = |text: String| {
            let text = if is_terminal { printable(&text) } else { text };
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
        let mut writer = csv::Writer::from_writer(Vec::new());
        for record in [HEADINGS.map(String::from)].into_iter().chain(records) {
            writer.write_record(record).map_err(|error| error.to_string())?;
        }
        let bytes = writer.into_inner().map_err(|error| error.to_string())?;
        match self.0 {
            Some(file) => file.write(&bytes)?,
            None => terminal::print_bytes(&bytes),
        }
        Ok(())
    }
}
