//! A file that an option asks to have written. It never takes the place of a source.

use std::fs::File;
use std::io::{IsTerminal, Write};
use std::path::Path;

use engine::Document;
use same_file::Handle;

use crate::files::is_standard_input;
use crate::terminal::unless_pipe_is_closed;

/// It is opened before the work, so that a wrong path costs none.
pub struct OutputFile {
    name: String,
    file: File,
}

impl OutputFile {
    /// `option` is the one that names the `path`.
    pub fn create<'p>(
        option: &str,
        path: &Path,
        inputs: impl Iterator<Item = &'p Path>,
    ) -> Result<OutputFile, String> {
        let name = path.display().to_string();
        if path.is_file() && (is_named_as_source(path) || is_among(path, inputs)) {
            return Err(format!("`{option}` would overwrite the source `{name}`"));
        }
        let file = File::create(path).map_err(|error| format!("cannot write `{name}`: {error}"))?;
        Ok(OutputFile { name, file })
    }

    /// None for a file that was refused, since not all its headers may be known.
    pub fn for_queries<'p>(
        path: Option<&Path>,
        inputs: impl Iterator<Item = &'p Path>,
        document: &'p Document,
    ) -> Result<Option<OutputFile>, String> {
        let headers = document.sources().files().iter().map(|it| Path::new(it.name()));
        let path = path.filter(|_| document.is_accepted());
        path.map(|path| OutputFile::create("--smt", path, inputs.chain(headers))).transpose()
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    pub fn write(mut self, bytes: &[u8]) -> Result<(), String> {
        unless_pipe_is_closed(self.file.write_all(bytes))
            .map_err(|error| format!("cannot write `{}`: {error}", self.name))
    }
}

/// `--csv *.c` is an easy slip.
fn is_named_as_source(path: &Path) -> bool {
    let is_source = |path: &Path| {
        path.extension()
            .is_some_and(|it| ["c", "h", "abs"].iter().any(|end| it.eq_ignore_ascii_case(end)))
    };
    is_source(path) || path.canonicalize().is_ok_and(|target| is_source(&target))
}

/// Under any name, and through links of either kind.
fn is_among<'p>(path: &Path, inputs: impl Iterator<Item = &'p Path>) -> bool {
    let handle = |input: &Path| match is_standard_input(input) {
        true => Handle::stdin().ok(),
        // Opening a named pipe would wait for a writer.
        false => input.is_file().then(|| Handle::from_path(input).ok()).flatten(),
    };
    Handle::from_path(path).is_ok_and(|own| inputs.filter_map(handle).any(|it| it == own))
}
