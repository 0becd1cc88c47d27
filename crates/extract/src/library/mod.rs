//! The contracts of the C library, in ACSL.
//!
//! A blank line parts two entries of a header, and an entry ends with its prototype. One that is named
//! `scanf_word` is a part of `scanf`. `T` stands for the type that a call passes as `void *`.

mod import;

use c::{IntType, Library, Program, Type, Undefined};
pub use import::import;

use crate::Assumption;

const HEADERS: [&str; 4] = [
    include_str!("stdio.h"),
    include_str!("string.h"),
    include_str!("ctype.h"),
    include_str!("stdlib.h"),
];

/// What a function with one of these contracts stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Described {
    pub function: Library,
    /// What a call assumes, beside the contract.
    pub assumptions: Vec<Assumption>,
}

/// The name in the prototype on the last line.
fn name_of(entry: &str) -> Option<&str> {
    entry.lines().next_back()?.split_once('(')?.0.rsplit([' ', '*']).next()
}

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let all = HEADERS.into_iter().flat_map(|header| header.trim_end().split("\n\n"));
    all.filter_map(|entry| Some((name_of(entry)?, entry)))
}

fn entry(name: &str) -> Option<&'static str> {
    entries().find(|(known, _)| *known == name).map(|(_, entry)| entry)
}

fn owner(entry_name: &str) -> &str {
    entry_name.split('_').next().unwrap_or(entry_name)
}

/// The functions of the library that have a contract, header by header.
pub fn library_contract_names() -> Vec<&'static str> {
    let mut names = Vec::from_iter(entries().map(|(name, _)| owner(name)));
    names.dedup();
    names
}

/// All that proofs take a function of the library to do, as C with ACSL.
pub fn library_contract(name: &str) -> Option<String> {
    let owners: &[&str] = match name {
        "fprintf" => &["printf"],
        "fscanf" => &["scanf"],
        "sscanf" => &["sscanf", "scanf"],
        _ => &[name],
    };
    let parts = owners.iter().flat_map(|&of| entries().filter(move |(it, _)| owner(it) == of));
    let parts = Vec::from_iter(parts.map(|(_, entry)| entry));
    (!parts.is_empty()).then(|| parts.join("\n\n") + "\n")
}

/// An entry, with `element` for `T`. None unless that is a number, or rows of numbers.
pub fn text(name: &str, element: &Type) -> Option<String> {
    let (scalar, entry) = match element {
        Type::Array(inner, _) => (&**inner, entry(&format!("{name}_rows"))?),
        Type::Void
        | Type::Int(_)
        | Type::Float(_)
        | Type::Pointer(_)
        | Type::VariableArray(..)
        | Type::Struct(_)
        | Type::Function(_) => (element, entry(name)?),
    };
    let (filled, can_fill) = match (scalar.as_int(), scalar.as_float()) {
        (Some(IntType::Bool), _) => ("(x) == (b)", "(b) <= 1"),
        (Some(_), _) => ("(x) == (T)((b) * 0x0101010101010101)", "\\true"),
        (_, Some(_)) => ("(b) == 0 ==> \\is_finite(x) && (x) == 0", "\\true"),
        _ => return None,
    };
    let columns = if let Type::Array(_, count) = element { *count } else { 1 };
    let macros = [
        format!("T {}", Program::default().type_name(scalar)),
        format!("COLUMNS {columns}"),
        format!("IS_INTEGER {}", u8::from(scalar.as_int().is_some())),
        format!("FILLED(x, b) ({filled})"),
        format!("CAN_FILL(b) ({can_fill})"),
    ];
    Some(String::from_iter(macros.map(|it| format!("#define {it}\n"))) + entry)
}

/// What the directives of a format add to the entry of `printf` or one of its kin.
pub struct Filling {
    pub parameters: Vec<String>,
    /// Named clauses.
    pub requires: Vec<String>,
    /// The most bytes that are printed.
    pub length: String,
    pub is_exact: bool,
}

pub fn filled(name: &str, filling: &Filling) -> Option<String> {
    let Filling { parameters, requires, length, is_exact } = filling;
    let requires = String::from_iter(requires.iter().map(|clause| format!("requires {clause}; ")));
    let parameters = String::from_iter(parameters.iter().map(|it| format!(", {it}")));
    let entry = entry(name)?.replace("requires ARGUMENTS_FIT;", &requires);
    let entry = entry.replace(", ...)", &format!("{parameters})"));
    let entry = entry.replace("(...)", &format!("({})", parameters.get(2..).unwrap_or("void")));
    Some(format!("#define LENGTH ({length})\n#define IS_EXACT {}\n{entry}", u8::from(*is_exact)))
}

/// That `string` can be read to its zero, or for `most` characters if that is not negative.
pub fn readable(string: &str, most: Option<&str>) -> String {
    let Some(most) = most else { return format!("valid_read_string({string})") };
    let cells = format!("{string} + (0 .. {most} - 1)");
    format!(
        "valid_read_string({string}) || {most} > 0 && \\valid_read({cells}) && \\initialized({cells})"
    )
}

/// What a call has that breaks the `requires` with this name.
pub fn fault(clause: Option<&str>) -> Undefined {
    match clause {
        Some("string" | "readable") => Undefined::InvalidAccess,
        Some("room") => Undefined::OutOfBounds,
        Some("has_values") => Undefined::Uninitialised,
        Some("apart") => Undefined::Overlap,
        Some("format") => Undefined::InvalidFormat,
        _ => Undefined::InvalidArgument,
    }
}
