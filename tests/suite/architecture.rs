//! The crates depend on each other as `docs/architecture.md` draws it, and no circle of imports
//! crosses the folders of a crate.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use serde_json::Value;

use crate::support::repository;

/// All that each crate may depend on, its tests apart.
const ARROWS: &[(&str, &[&str])] = &[
    ("source", &[]),
    ("smt", &[]),
    ("z3", &["source", "smt"]),
    ("link", &["source"]),
    ("report", &["source"]),
    ("abs", &["source"]),
    // For the paper's `//@ ABS def`.
    ("c", &["source", "abs"]),
    ("extract", &["source", "abs", "c"]),
    ("library", &["source", "c"]),
    ("explore", &["source", "c", "library", "report"]),
    ("repair", &["source", "c"]),
    ("infer", &["source", "c", "abs", "extract", "explore", "prove", "smt"]),
    ("deadlock", &["source", "abs"]),
    ("prove", &["source", "abs", "smt"]),
    (
        "engine",
        &[
            "source", "abs", "c", "extract", "explore", "deadlock", "prove", "smt", "repair",
            "infer", "report",
        ],
    ),
    ("anyorder", &["source", "engine", "link", "report", "z3"]),
    ("app", &["source", "link", "report"]),
    ("worker", &["engine", "report"]),
    ("preview", &["engine"]),
    ("fuzz", &["source", "abs", "c", "engine", "link", "report", "smt", "z3"]),
    ("tests", &[]),
];

fn packages() -> Vec<Value> {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version=1"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(repository()).output();
    let metadata: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    metadata["packages"].as_array().unwrap().clone()
}

fn short_name(package: &Value) -> &str {
    package["name"].as_str().unwrap().trim_start_matches("anyorder-")
}

#[test]
fn no_crate_depends_against_the_arrows() {
    let packages = packages();
    assert_eq!(packages.len(), ARROWS.len(), "each crate has a row in `ARROWS`");
    for package in &packages {
        let name = short_name(package);
        let (_, allowed) = ARROWS.iter().find(|row| row.0 == name).expect(name);
        let dependencies = package["dependencies"].as_array().unwrap().iter();
        for ours in dependencies.filter(|it| it["path"].is_string() && it["kind"] != "dev") {
            let used = short_name(ours);
            assert!(allowed.contains(&used), "`{name}` must not depend on `{used}`");
        }
    }
}

/// `lib.rs` or `main.rs`, as the home of what it defines itself.
const ROOT: &str = "the root";

struct File {
    /// Its path as a module: empty for the root.
    module: Vec<String>,
    tokens: Vec<TokenTree>,
}

impl File {
    fn new(path: &str, text: &str) -> File {
        let parts = path.trim_end_matches(".rs").split('/');
        let is_root = matches!(path, "lib.rs" | "main.rs");
        let module = parts.filter(|&part| part != "mod" && !is_root).map(String::from).collect();
        File { module, tokens: text.parse::<TokenStream>().unwrap().into_iter().collect() }
    }

    fn node(&self) -> &str {
        self.module.first().map_or(ROOT, String::as_str)
    }

    fn defines(&self, name: &str) -> bool {
        let keywords = ["struct", "enum", "fn", "type", "const", "static", "trait"];
        let is_keyword = |token| keywords.iter().any(|keyword| is(token, keyword));
        self.tokens.windows(2).any(|pair| is(&pair[1], name) && is_keyword(&pair[0]))
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    }
}

/// The paths that the tokens start with: two for `a::{b, c::d}`.
fn paths(tokens: &[TokenTree]) -> Vec<Vec<String>> {
    match tokens {
        [TokenTree::Ident(head), one, two, rest @ ..] if is(one, ":") && is(two, ":") => {
            paths(rest).into_iter().map(|tail| [vec![head.to_string()], tail].concat()).collect()
        }
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => {
            Vec::from_iter(group.stream()).split(|token| is(token, ",")).flat_map(paths).collect()
        }
        [last, ..] => vec![vec![last.to_string()]],
        [] => Vec::new(),
    }
}

/// Collects the names in the crate's root that paths lead through, in macros too. Tokens stand
/// `depth` modules below the root.
fn root_names(tokens: &[TokenTree], depth: usize, names: &mut BTreeSet<String>) {
    let mut is_export = false;
    for (at, token) in tokens.iter().enumerate() {
        let follows = |back, text| at.checked_sub(back).is_some_and(|it| is(&tokens[it], text));
        is_export = (is_export && !is(token, ";")) || (is(token, "use") && follows(1, "pub"));
        match token {
            _ if is_export && depth == 0 => {}
            TokenTree::Group(group) if !(follows(1, ":") && follows(2, ":")) => {
                let depth = depth + usize::from(follows(2, "mod"));
                root_names(&Vec::from_iter(group.stream()), depth, names);
            }
            TokenTree::Ident(_) if !(follows(1, ":") && follows(2, ":")) => {
                for path in paths(&tokens[at..]).iter().filter(|path| path.len() > 1) {
                    let ups = path.iter().take_while(|part| *part == "super").count();
                    let first =
                        if path[0] == "crate" { Some(1) } else { (ups == depth).then_some(ups) };
                    names.extend(first.and_then(|first| path.get(first)).cloned());
                }
            }
            _ => {}
        }
    }
}

/// The top-level module that a name in the root stands for.
fn home<'f>(name: &str, files: &'f [File]) -> Option<&'f str> {
    let node = |name: &str| files.iter().map(File::node).find(|&node| node == name);
    let root = files.iter().find(|file| file.module.is_empty())?;
    let uses = (0..root.tokens.len()).filter(|&at| is(&root.tokens[at], "use"));
    let imports: Vec<_> = uses.flat_map(|at| paths(&root.tokens[at + 1..])).collect();
    let sources_of = |last: &str| -> Vec<&str> {
        let matching = imports.iter().filter(|path| path.last().is_some_and(|it| it == last));
        matching.filter_map(|path| node(path.iter().find(|it| *it != "crate")?)).collect()
    };
    let by_glob = || match sources_of("*")[..] {
        [only] => Some(only),
        ref several => {
            let mut exported = files.iter().filter(|file| several.contains(&file.node()));
            exported.find(|file| file.defines(name)).map(File::node)
        }
    };
    let defined = root.defines(name).then_some(ROOT);
    node(name).or(defined).or_else(|| sources_of(name).pop()).or_else(by_glob)
}

/// Each circle that holds a folder, as its imports.
fn circles(files: &[File]) -> Vec<String> {
    let mut imports = BTreeMap::<(&str, &str), BTreeSet<String>>::new();
    for file in files {
        let mut names = BTreeSet::new();
        root_names(&file.tokens, file.module.len(), &mut names);
        // In the root any path may start with a module, or with something else.
        names.retain(|name| file.node() != ROOT || files.iter().any(|it| it.node() == name));
        for name in names {
            if let Some(home) = home(&name, files).filter(|&home| home != file.node()) {
                imports.entry((file.node(), home)).or_default().insert(name);
            }
        }
    }
    let nodes = Vec::from_iter(BTreeSet::from_iter(files.iter().map(File::node)));
    let index = |node| nodes.binary_search(node).unwrap() as u32;
    let graph = DiGraph::<(), ()>::from_edges(imports.keys().map(|(a, b)| (index(a), index(b))));
    let is_folder = |node: &&str| files.iter().any(|it| it.node() == *node && it.module.len() > 1);
    let describe = |circle: Vec<&str>| {
        let within = imports.iter().filter(|((a, b), _)| circle.contains(a) && circle.contains(b));
        within.map(|((a, b), names)| format!("  {a} uses {b}: {names:?}\n")).collect()
    };
    tarjan_scc(&graph)
        .into_iter()
        .map(|circle| Vec::from_iter(circle.iter().map(|it| nodes[it.index()])))
        .filter(|circle| circle.len() > 1 && circle.iter().any(is_folder))
        .map(describe)
        .collect()
}

fn files_under(folder: &Path, prefix: &str) -> Vec<File> {
    let read = |path: PathBuf| {
        let name = format!("{prefix}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            files_under(&path, &format!("{name}/"))
        } else if name.ends_with(".rs") {
            vec![File::new(&name, &std::fs::read_to_string(path).unwrap())]
        } else {
            Vec::new()
        }
    };
    std::fs::read_dir(folder).unwrap().flat_map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn no_circle_of_imports_crosses_folders() {
    let mut found = String::new();
    for package in packages().iter().filter(|package| short_name(package) != "tests") {
        let folder = Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src");
        for circle in circles(&files_under(&folder, "")) {
            found += &format!("a circle in `{}`:\n{circle}", short_name(package));
        }
    }
    assert!(found.is_empty(), "{found}");
}

#[test]
fn a_circle_is_found_however_it_is_spelt() {
    let count = |back: &str| {
        let files = [
            ("lib.rs", "mod a; mod b; pub use b::{Named, other}; pub use b::*; struct Own(b::B);"),
            ("a/mod.rs", "mod inner;"),
            ("a/inner.rs", back),
            ("b.rs", "use crate::a::A;"),
        ];
        circles(&files.map(|(path, text)| File::new(path, text))).len()
    };
    for back in [
        "use crate::b::B;",
        "use crate::{a::A, b::B};",
        "use super::super::b;",
        "use crate::Named;",
        "use crate::Globbed;",
        "use crate::Own;",
        "fn f(x: crate::b::B) {}",
        "fn f() { html! { <crate::b::B /> } }",
    ] {
        assert_eq!(count(back), 1, "{back}");
    }
    for harmless in ["use super::b;", "// use crate::b;", "mod tests { use super::super::b; }"] {
        assert_eq!(count(harmless), 0, "{harmless}");
    }
}
