//! The errors and warnings of one run.

use source::limits::COMPLAINTS;
use source::{Diagnostic, Sources};

/// Each list may pass the limit by one, which shows that there are more.
#[derive(Clone, Default)]
pub struct Complaints {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    /// A header or a macro is missing, so any unknown name may be one of theirs.
    pub names_lost: bool,
    /// The tokens stop before the end of the file.
    pub cut_short: bool,
}

impl Complaints {
    pub fn push(&mut self, new: Diagnostic) {
        let alike = if new.is_error() { &mut self.errors } else { &mut self.warnings };
        // A macro or a header that is used twice would repeat itself.
        if alike.len() <= COMPLAINTS && !alike.contains(&new) {
            alike.push(new);
        }
    }

    /// For the faults of single tokens, which come in runs.
    pub fn push_first_of_line(&mut self, new: Diagnostic, sources: &Sources) {
        let line = |error: &Diagnostic| (error.span.file, sources.start(error.span).line);
        if !self.is_full() && self.errors.iter().all(|error| line(error) != line(&new)) {
            self.push(new);
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() > COMPLAINTS
    }

    /// The errors by place, then the warnings by place.
    pub fn sorted(self) -> Vec<Diagnostic> {
        let finish = |(mut alike, kind): (Vec<Diagnostic>, &str)| {
            alike.sort_by_key(|one| (one.span.file, one.span.start));
            if let Some(last) = alike.get_mut(COMPLAINTS) {
                last.message =
                    format!("there are more {kind}: the limit is {COMPLAINTS} in one run");
                last.hint = None;
            }
            alike
        };
        [(self.errors, "errors"), (self.warnings, "warnings")]
            .into_iter()
            .flat_map(finish)
            .collect()
    }
}

impl Extend<Diagnostic> for Complaints {
    fn extend<T: IntoIterator<Item = Diagnostic>>(&mut self, all: T) {
        all.into_iter().for_each(|new| self.push(new));
    }
}
