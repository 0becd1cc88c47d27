//! Places in the text as the user typed it, and complaints about them.

use serde::{Deserialize, Serialize};
use source::{FileId, Sources, Span};

/// A range of text. Lines and columns count from 1, columns in Unicode scalar values, and the
/// end is just past the last character.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place {
    /// Set only for a place in an included file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

/// In every message of this crate, code stands in `backticks`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    #[serde(flatten)]
    pub place: Place,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
}

/// A name and its value, written out for people.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Binding {
    pub name: String,
    pub value: String,
}

impl Place {
    pub fn of(sources: &Sources, span: Span) -> Place {
        let (start, end) = (sources.start(span), sources.end(span));
        Place {
            file: (span.file != FileId::MAIN).then(|| sources.file(span.file).name().to_owned()),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl Diagnostic {
    pub fn of(sources: &Sources, diagnostic: &source::Diagnostic) -> Diagnostic {
        Diagnostic {
            severity: if diagnostic.is_error() { Severity::Error } else { Severity::Warning },
            message: diagnostic.message.clone(),
            place: Place::of(sources, diagnostic.span),
            hint: diagnostic.hint.clone(),
        }
    }

    /// An error that no one place is to blame for. It stands at the start of the file.
    pub fn of_whole_file(message: impl Into<String>) -> Diagnostic {
        let place = Place { file: None, line: 1, column: 1, end_line: 1, end_column: 1 };
        Diagnostic { severity: Severity::Error, message: message.into(), place, hint: None }
    }
}
