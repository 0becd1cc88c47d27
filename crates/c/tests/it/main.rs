//! The front end alone. After a change of wording, `INSTA_UPDATE=always` rewrites the snapshots.

mod lowering;
mod messages;
mod trips;
mod typed;
mod undefined;

use anyorder_c::{Compiled, Header, Headers, Include, Options};
use source::{FileId, Sources};

struct OwnHeaders;

impl Headers for OwnHeaders {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let text = match include.name {
            "endless.h" => "#include \"endless.h\"\n",
            "contract.h" => "//@ ensures \\result == N;\nint f(void);\n",
            _ => return None,
        };
        Some(Header { name: include.name.to_owned(), text: text.to_owned() })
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
    (anyorder_c::compile_files(&mut sources, &files, &Options::default(), &mut OwnHeaders), sources)
}
