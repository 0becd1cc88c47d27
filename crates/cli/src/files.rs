//! Reading the user's files.

use std::collections::{HashMap, HashSet};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use engine::{Document, Header, Headers, Include};
use report::protocol::{Input, Lang, Rules};
use source::limits::FILE_BYTES;

use crate::arguments::{Checks, File, Files};

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn lang(path: &Path) -> Lang {
    let is_abs = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("abs"));
    if is_abs { Lang::Abs } else { Lang::C }
}

pub fn read(path: &Path) -> Result<String, String> {
    Ok(source::decode(&read_bytes(path)?))
}

/// The bytes that a program is to read, as they are.
pub fn read_input(path: &Path, code: &[&Path]) -> Result<Vec<u8>, String> {
    if is_standard_input(path) && code.iter().copied().any(is_standard_input) {
        return Err("standard input cannot hold both the program and its input".into());
    }
    let bytes = read_bytes(path)?;
    if bytes.len() > FILE_BYTES {
        return Err(format!("the input is larger than the limit of {} MiB", FILE_BYTES >> 20));
    }
    Ok(bytes)
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let bytes = if is_standard_input(path) {
        read_bounded(io::stdin())
    } else {
        std::fs::File::open(path).and_then(read_bounded)
    };
    bytes.map_err(|error| format!("cannot read `{}`: {error}", path.display()))
}

/// Stops where any encoding has passed the limit on size, which the engine then reports.
fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(2 * FILE_BYTES as u64 + 4).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// How a text is to be proved.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub checks: Checks,
    pub rules: Rules,
    pub no_infer: bool,
}

impl File {
    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub fn lang(&self) -> Lang {
        lang(&self.path)
    }

    /// The exercise that this file answers. Both are read in its stead, so that they get its headers,
    /// and those beside the answer only where it has none.
    pub fn exercise(&self, original: &Path) -> File {
        let is_usable =
            !is_standard_input(original) && (self.lang() == Lang::C || lang(original) == Lang::Abs);
        let beside = self.path.parent().map(Path::to_path_buf);
        File {
            path: if is_usable { original } else { &self.path }.to_path_buf(),
            include: self.include.iter().cloned().chain(beside).collect(),
            define: self.define.clone(),
        }
    }

    /// Opens `code` as if it were this file's text.
    pub fn open_text(&self, code: String, settings: Settings) -> Document {
        self.link(code, settings, Vec::new())
    }

    fn link(&self, code: String, settings: Settings, linked: Vec<(String, String)>) -> Document {
        let Settings { checks, rules, no_infer } = settings;
        let Checks { check_overflow: overflow, check_input, check_malloc } = checks;
        let input =
            Input { code, lang: self.lang(), overflow, rules, no_infer, check_input, check_malloc };
        Document::open_with(&self.name(), input, linked, &self.define, &mut self.headers())
    }

    pub fn headers(&self) -> HeadersOnDisk<'_> {
        HeadersOnDisk { folders: &self.include, names: HashMap::new() }
    }
}

impl Files {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.first.path].into_iter().chain(&self.linked).map(PathBuf::as_path)
    }

    pub fn open(&self, settings: Settings) -> Result<Document, String> {
        Ok(self.open_with_bytes(settings)?.0)
    }

    /// Also gives the first file as it was saved.
    pub fn open_with_bytes(&self, settings: Settings) -> Result<(Document, Vec<u8>), String> {
        if let Some(abs) = self.paths().find(|it| lang(it) == Lang::Abs && !self.linked.is_empty())
        {
            return Err(format!("`{}` is ABS, and only C files can be linked", abs.display()));
        }
        let mut seen = HashSet::new();
        if let Some(again) = self.paths().find(|&path| !seen.insert(path)) {
            return Err(format!("`{}` is named twice", again.display()));
        }
        let bytes = read_bytes(&self.first.path)?;
        let linked = self.linked.iter().map(|path| Ok((path.display().to_string(), read(path)?)));
        let linked = linked.collect::<Result<_, String>>()?;
        Ok((self.first.link(source::decode(&bytes), settings, linked), bytes))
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
