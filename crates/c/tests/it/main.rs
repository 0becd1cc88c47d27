//! The front end alone. After a change of wording, `INSTA_UPDATE=always` rewrites the snapshots.

mod messages;
mod typed;
mod undefined;

use anyorder_c::{Compiled, Header, Headers, Include, Options};
use source::Sources;

/// Knows one header, which includes itself.
struct Endless;

impl Headers for Endless {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let text = "#include \"endless.h\"\n".to_owned();
        (include.name == "endless.h").then(|| Header { name: include.name.to_owned(), text })
    }
}

fn compile(code: &str) -> (Compiled, Sources) {
    let mut sources = Sources::with_main("test.c", code);
    (anyorder_c::compile(&mut sources, &Options::default(), &mut Endless), sources)
}
