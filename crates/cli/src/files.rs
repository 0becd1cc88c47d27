//! Reading the user's files.

use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use engine::{Document, Header, Headers, Include};
use report::protocol::{Input, Lang, Rules};
use source::limits::FILE_BYTES;

use crate::arguments::File;

pub fn read(path: &Path) -> Result<String, String> {
    let bytes = if path == Path::new("-") {
        read_bounded(io::stdin())
    } else {
        std::fs::File::open(path).and_then(read_bounded)
    };
    let bytes = bytes.map_err(|error| format!("cannot read `{}`: {error}", path.display()))?;
    Ok(source::decode(&bytes))
}

/// Stops where any encoding has passed the limit on size, which the engine then reports.
fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(2 * FILE_BYTES as u64 + 4).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl File {
    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub fn lang(&self) -> Lang {
        let is_abs = self.path.extension().is_some_and(|end| end.eq_ignore_ascii_case("abs"));
        if is_abs { Lang::Abs } else { Lang::C }
    }

    pub fn open(&self, overflow: bool, rules: Rules) -> Result<Document, String> {
        Ok(self.open_text(read(&self.path)?, overflow, rules))
    }

    /// Opens `code` as if it were this file's text.
    pub fn open_text(&self, code: String, overflow: bool, rules: Rules) -> Document {
        let input = Input { code, lang: self.lang(), overflow, rules };
        Document::open_with(&self.name(), input, &self.define, &mut self.headers())
    }

    pub fn headers(&self) -> HeadersOnDisk<'_> {
        HeadersOnDisk { folders: &self.include, names: HashMap::new() }
    }
}

/// Looks beside the including file for a quoted name, and then in each `-I` folder.
pub struct HeadersOnDisk<'a> {
    folders: &'a [PathBuf],
    /// The name by which each file was first found, so that it has only one.
    names: HashMap<PathBuf, String>,
}

impl Headers for HeadersOnDisk<'_> {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let beside = Path::new(include.from).parent().filter(|_| !include.angled);
        let folders = beside.into_iter().chain(self.folders.iter().map(PathBuf::as_path));
        let path = folders.map(|folder| folder.join(include.name)).find(|path| path.is_file())?;
        let identity = path.canonicalize().ok()?;
        let name = self.names.entry(identity.clone()).or_insert_with(|| path.display().to_string());
        Some(Header { name: name.clone(), text: read(&identity).ok()? })
    }
}
