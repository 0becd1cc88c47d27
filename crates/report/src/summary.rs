//! A report in a few lines. The page's banner and the end of the command's answer both show it.

use serde::{Deserialize, Serialize};

use crate::words::sentence;
use crate::{Diagnostic, Place, Severity};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub standing: Standing,
    /// Such as "Refuted", or "Proved, but it may deadlock".
    pub title: String,
    /// What matters most, in whole sentences.
    pub headline: String,
    /// Which kinds of claim hold in which units. A proof that is empty, or that rests on what is
    /// not proved, is left out.
    pub proved: Vec<String>,
    /// What a reader may take to be proved, and is neither that nor among the assumptions.
    pub unchecked: Vec<String>,
    /// The expressions that may depend on the order, and whose contracts allow for that.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub allowed: Vec<Place>,
}

/// How far the verdict may be taken at its word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    #[default]
    Plain,
    /// It is `proved`, but a proof is empty, there is a warning, a deadlock is not ruled out, or
    /// a line may depend on the order where no contract allows for that.
    Qualified,
    /// It is `proved` only because there was nothing to prove.
    Blank,
}

impl Summary {
    /// Of a text that was not accepted. There is none if no diagnostic is an error.
    pub fn of_errors(diagnostics: &[Diagnostic]) -> Option<Summary> {
        let first = diagnostics.iter().find(|one| one.severity == Severity::Error)?;
        Some(Summary { title: "Error".into(), headline: first.sentence(), ..Summary::default() })
    }
}

impl Diagnostic {
    /// "Line 4: …", to stand where the place is not shown.
    pub fn sentence(&self) -> String {
        let file = self.place.file.as_ref().map(|name| format!(" of `{name}`")).unwrap_or_default();
        sentence(&format!("line {}{file}: {}", self.place.line, self.message))
    }
}
