//! Plain comments that their author probably took for annotations.

use source::{Diagnostic, Span};

use crate::acsl::{ASSERTION_WORDS, CONTRACT_WORDS, DEFINITION_WORDS};
use crate::token::is_invisible;

/// The full-width and the small `@`.
const FALSE_ATS: [char; 2] = ['＠', '﹫'];

fn starts_with_keyword(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
    let lists = [CONTRACT_WORDS, ASSERTION_WORDS, DEFINITION_WORDS, &["loop", "ghost", "ABS"]];
    word.is_some_and(|word| lists.iter().any(|list| list.contains(&word)))
}

/// The warning for a comment, which is given without its opening and starts at `span`.
pub fn warning(comment: &str, span: Span) -> Option<Diagnostic> {
    let is_gap = |c: char| matches!(c, '*' | '/' | '!') || c.is_whitespace() || is_invisible(c);
    let marked = comment.trim_start_matches(is_gap);
    let gap = &comment[..comment.len() - marked.len()];
    let mark = marked.chars().next().filter(|c| *c == '@' || FALSE_ATS.contains(c))?;
    let clause = marked[mark.len_utf8()..].trim_start_matches(is_gap);
    let is_hidden = gap.chars().all(is_invisible) && (mark != '@' || !gap.is_empty());
    // Doxygen and its kin have tags such as `@requires`, which take prose.
    let is_prose = gap.contains(['*', '/', '!']) && !clause.contains(';');
    if !is_hidden && (is_prose || !starts_with_keyword(clause)) {
        return None;
    }
    let is_odd = |c: &char| !c.is_ascii() || is_invisible(*c);
    let (cause, hint) = match gap.chars().chain([mark]).find(is_odd) {
        Some(odd) => {
            let kind = if odd == mark { "look-alike" } else { "invisible" };
            let cause = format!("the {kind} character U+{:04X} makes this", u32::from(odd));
            (cause, "delete the opener, and type `/*@` or `//@` again")
        }
        None if gap.is_empty() => (
            "inside an annotation this is".to_owned(),
            "remove the `//@`, or start a new line with it",
        ),
        None => ("this is".to_owned(), "an annotation starts with `/*@` or `//@`, with no blank"),
    };
    let message = format!("{cause} a plain comment, so it is not checked");
    Some(Diagnostic::warning(span, message).with_hint(hint))
}
