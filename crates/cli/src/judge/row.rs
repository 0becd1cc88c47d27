//! What is said of one answer.

use std::path::Path;
use std::time::Duration;

use report::Judgement;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Solved,
    Unsolved,
    Disqualified,
    Timeout,
    /// The file could not be read, or judging it failed.
    Error,
}

impl Standing {
    pub const ALL: [Standing; 5] = [
        Standing::Solved,
        Standing::Unsolved,
        Standing::Disqualified,
        Standing::Timeout,
        Standing::Error,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Standing::Solved => "solved",
            Standing::Unsolved => "unsolved",
            Standing::Disqualified => "disqualified",
            Standing::Timeout => "timeout",
            Standing::Error => "error",
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub file: String,
    pub status: Standing,
    #[serde(flatten)]
    pub judgement: Judgement,
}

impl Row {
    pub fn of(path: &Path, judgement: Judgement) -> Row {
        let status = match judgement {
            Judgement { solved: true, .. } => Standing::Solved,
            Judgement { disqualified: true, .. } => Standing::Disqualified,
            _ => Standing::Unsolved,
        };
        Row { file: path.display().to_string(), status, judgement }
    }

    pub fn error(path: &Path, message: String) -> Row {
        Row {
            status: Standing::Error,
            ..Row::of(path, Judgement { message, ..Judgement::default() })
        }
    }

    pub fn timeout(path: &Path, limit: Duration) -> Row {
        let message =
            format!("So far, judging it takes longer than the limit of {} s.", limit.as_secs_f64());
        Row { status: Standing::Timeout, ..Row::error(path, message) }
    }

    /// Such as "line 2: the postcondition may not hold".
    pub fn first_failed(&self) -> Option<String> {
        let claim = self.judgement.claims.as_ref()?.first_failed.as_ref()?;
        Some(format!("{}: {}", crate::terminal::line_of(&claim.place), claim.text))
    }
}
