//! The front end alone. After a change of wording, `INSTA_UPDATE=always` rewrites the snapshots.

mod lowering;
mod messages;
mod typed;
mod undefined;

use anyorder_c::{Compiled, Header, Headers, Include, Options};
use source::{FileId, Sources};

/// Knows one header, which includes itself.
struct Endless;

impl Headers for Endless {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let text = "#include \"endless.h\"\n".to_owned();
        (include.name == "endless.h").then(|| Header { name: include.name.to_owned(), text })
    }
}

/// A line `// next file` parts the files of one program.
fn compile(code: &str) -> (Compiled, Sources) {
    let mut texts = code.split("// next file\n");
    let mut sources = Sources::with_main("test.c", texts.next().unwrap());
    let mut files = vec![FileId::MAIN];
    files.extend(
        (2..).zip(texts).map(|(number, text)| sources.add(format!("part{number}.c"), text)),
    );
    (anyorder_c::compile_files(&mut sources, &files, &Options::default(), &mut Endless), sources)
}
