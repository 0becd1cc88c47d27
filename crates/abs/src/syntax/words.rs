//! The words that cannot be names.

/// In alphabetical order, for binary search.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "adds", "after", "allof", "as", "assert", "await", "builtin", "case", "catch", "class", "core",
    "data", "def", "delta", "destiny", "die", "duration", "else", "exception", "exclude", "export",
    "extends", "extension", "features", "finally", "foreach", "from", "get", "group", "hasField",
    "hasInterface", "hasMethod", "if", "ifin", "ifout", "implements", "import", "in", "interface",
    "let", "local", "modifies", "module", "movecogto", "new", "null", "oneof", "opt", "original",
    "product", "productline", "recover", "removes", "require", "return", "root", "skip", "suspend",
    "switch", "then", "this", "throw", "to", "trait", "try", "type", "uses", "when", "while",
];

/// Names that ABS allows, but to which specifications or Crowbar give a meaning of their own.
const TAKEN: [&str; 6] = ["heap", "last", "match", "old", "result", "valueOf"];

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// Whether a generated model must avoid `word` as the name of a variable, method or function.
pub fn is_reserved(word: &str) -> bool {
    is_keyword(word) || TAKEN.contains(&word)
}
