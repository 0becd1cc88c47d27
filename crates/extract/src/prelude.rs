//! The definitions that a model starts with. It gets only those that it uses.

use std::sync::LazyLock;

use c::IntType;
use rustc_hash::FxHashSet;

use crate::analysis::shapes::Shapes;
use crate::arithmetic::{INT_TYPES, short_name};

/// The words that ABS's library has, and that the model relies on.
const LIBRARY: [&str; 6] = ["fromJust", "lookupDefault", "put", "random", "removeKey", "truncate"];

/// The types of the maps in `Global`.
pub const MAP_TYPES: [&str; 5] = ["Ints", "Ptrs", "Rights", "Blank", "Written"];

struct Entry {
    text: String,
    declares: Vec<String>,
}

/// The names of types, constructors and called functions in some ABS.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let pieces = code
        .flat_map(|line| line.split_inclusive(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    let used =
        pieces.filter(|it| it.ends_with('(') || it.starts_with(|c: char| c.is_ascii_uppercase()));
    used.map(|piece| piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '_'))
}

fn entry(text: String) -> Entry {
    let code = text.lines().find(|line| !line.starts_with(['/', '['])).unwrap_or_default();
    let declares = match code.split_once(' ') {
        Some(("def", rest)) => {
            Vec::from_iter(rest.split('(').next().and_then(|head| head.rsplit(' ').next()))
        }
        Some(("data", _)) => words(code).filter(|word| *word != "Int").collect(),
        _ => words(code).take(1).collect(),
    };
    let declares = declares.into_iter().map(str::to_owned).collect();
    Entry { text, declares }
}

fn of_type(ty: IntType, unbounded: bool) -> [String; 3] {
    let (name, least, most, count) = (short_name(ty), ty.min(), ty.max(), 1_i128 << ty.bits());
    let wrapped = match least {
        0 => format!("modulo(v, {count})"),
        _ => format!("modulo(v + {0}, {count}) - {0}", -least),
    };
    let range = format!("{least} <= v && v <= {most}");
    let (holds, fits) = match unbounded && ty.is_signed() && ty.bits() >= IntType::Int.bits() {
        true => ("True".to_owned(), range),
        false => (range, format!("is_{name}(v)")),
    };
    [
        format!("def Bool is_{name}(Int v) = {holds};"),
        format!("def Int to_{name}(Int v) =\n  when {fits} then v else {wrapped};"),
        format!("def Int as_{name}(Int v) = when {fits} then v else 0;"),
    ]
}

/// `test` of `p`, and of what it is a part of, and so on.
fn at_levels(count: usize, test: &str, connective: &str) -> String {
    let level = |up| format!("{test}({}p{})", "parent(".repeat(up), ")".repeat(up));
    Vec::from_iter((0..count.max(1)).map(level)).join(&format!(" {connective} "))
}

/// The definitions that depend on the program's types.
fn of_shapes(shapes: &Shapes) -> [String; 3] {
    let is_const = Vec::from_iter(shapes.const_parts.iter().map(|part| format!("n == {part}")));
    [
        format!("def Bool is_cell(Ptr p) = {};", at_levels(shapes.depth + 1, "inside", "&&")),
        format!(
            "def Bool is_const_part(Ptr p) =\n  case path(p) {{ Part(_, _, _, n) => {} | Whole => False }};",
            is_const.join(" || ")
        ),
        format!(
            "def Bool in_const_part(Ptr p) = {};",
            at_levels(shapes.const_depth, "is_const_part", "||")
        ),
    ]
}

fn entries(unbounded: bool) -> Vec<Entry> {
    let files = [include_str!("prelude.abs"), include_str!("numbers.abs")];
    let fixed = files.into_iter().flat_map(|it| it.trim_end().split("\n\n")).map(str::to_owned);
    fixed.chain(INT_TYPES.into_iter().flat_map(|ty| of_type(ty, unbounded))).map(entry).collect()
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(false));
static UNBOUNDED_ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(true));

/// What no logic function of the user's may be called.
pub fn function_names() -> impl Iterator<Item = &'static str> {
    let declared = ENTRIES.iter().flat_map(|entry| &entry.declares).map(String::as_str);
    declared.chain(LIBRARY).chain([
        "block",
        "path",
        "len",
        "at",
        "is_cell",
        crate::assumption::PRESUMPTION,
        "is_const_part",
        "in_const_part",
    ])
}

/// All that `model` needs.
pub fn for_model(model: &str, shapes: &Shapes, unbounded: bool) -> String {
    let own = of_shapes(shapes).map(entry);
    let common = if unbounded { &UNBOUNDED_ENTRIES } else { &ENTRIES };
    let entries = Vec::from_iter(common.iter().chain(&own));
    let mut used: FxHashSet<&str> = words(model).collect();
    let mut is_needed = vec![false; entries.len()];
    let is_used = |entry: &Entry, used: &FxHashSet<&str>| {
        entry.declares.iter().any(|it| used.contains(it.as_str()))
    };
    while let Some(at) =
        (0..entries.len()).find(|&at| !is_needed[at] && is_used(entries[at], &used))
    {
        is_needed[at] = true;
        used.extend(words(&entries[at].text));
    }
    let mut text = String::new();
    for (entry, _) in entries.iter().zip(is_needed).filter(|(_, is_needed)| *is_needed) {
        let gap = if entry.text.starts_with("//") && !text.is_empty() { "\n" } else { "" };
        text.extend([gap, &entry.text, "\n"]);
    }
    text
}
