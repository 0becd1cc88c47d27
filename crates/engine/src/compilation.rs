//! How a C text was compiled, so that it can be compiled again after edits with no further I/O.

use std::collections::BTreeMap;

use c::{Header, Headers, Include, Options, Program, Written};
use source::{Diagnostic, FileId, Sources};

/// The file that holds an `#include`, the name in it, and whether that is in `<>`.
type Directive = (String, String, bool);

/// There is a program unless one of the diagnostics is an error.
type Outcome = (Compilation, Option<Program>, Vec<Diagnostic>);

#[derive(Default)]
pub struct Compilation {
    pub written: Written,
    files: Vec<FileId>,
    options: Options,
    /// The name of the header that each directive found.
    included: BTreeMap<Directive, String>,
}

fn directive(Include { name, angled, from }: Include) -> Directive {
    (from.to_owned(), name.to_owned(), angled)
}

struct Finder<F>(F);

impl<F: FnMut(Include) -> Option<Header>> Headers for Finder<F> {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        self.0(include)
    }
}

impl Compilation {
    pub fn new(
        sources: &mut Sources,
        files: Vec<FileId>,
        options: Options,
        headers: &mut dyn Headers,
    ) -> Outcome {
        let mut included = BTreeMap::new();
        let mut noting = Finder(|include: Include| {
            let header = headers.find(include)?;
            included.insert(directive(include), header.name.clone());
            Some(header)
        });
        let c::Compiled { program, written, diagnostics } =
            c::compile_files(sources, &files, &options, &mut noting);
        (Compilation { written, files, options, included }, program, diagnostics)
    }

    /// The edited files, and what they compile to.
    pub fn after(&self, sources: &Sources, edits: &[repair::Edit]) -> (Sources, Outcome) {
        let edited = |id: FileId| repair::apply(id, sources.file(id).text(), edits);
        let mut again = Sources::default();
        let add = |&id: &FileId| again.add(sources.file(id).name(), edited(id));
        let files = Vec::from_iter(self.files.iter().map(add));
        let mut headers = Finder(|include: Include| {
            let name = self.included.get(&directive(include))?;
            let index = sources.files().iter().rposition(|file| file.name() == name)?;
            Some(Header { name: name.clone(), text: edited(FileId(index as u32)) })
        });
        let outcome = Compilation::new(&mut again, files, self.options.clone(), &mut headers);
        (again, outcome)
    }
}
