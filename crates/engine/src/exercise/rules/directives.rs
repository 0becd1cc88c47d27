//! The preprocessor could give locked text any meaning, or none.

use super::definitions::{defined, names_in_use};
use crate::exercise::text::{Pair, Text, Token, are_alike};

/// A macro with one of these could stand for more than an expression.
const BEYOND_EXPRESSIONS: [&str; 13] = [
    ";", "{", "}", "##", "return", "goto", "break", "continue", "if", "else", "for", "behavior",
    "_Pragma",
];

fn is(directive: &[Token], name: &str) -> bool {
    directive.get(1).is_some_and(|it| it.is(name))
}

fn quoted(text: &Text, directive: &[Token]) -> String {
    let span = directive.iter().fold(directive[0].span, |all, it| all.to(it.span));
    format!("`{}`", text.document.sources.quote(span, 40))
}

/// Those of the original that matter to locked text must stay, in their order and between the same
/// locked lines.
pub fn changed(pair @ Pair { old, new }: &Pair) -> Option<String> {
    if !old.has_locks() {
        return None;
    }
    let used = names_in_use(old);
    let matters = |it: &&[Token]| {
        defined(it).is_none_or(|name| used.contains(&*name.text) || is_reserved(name))
            && !it.iter().any(|it| it.is_blank)
    };
    // Standard headers may be sorted.
    let is_movable = |it: &&[Token]| is(it, "include") && it.get(2).is_some_and(|it| it.is("<"));
    let mut kept = old.directives().filter(matters).filter(|it| !is_movable(it)).peekable();
    for now in new.directives() {
        let is_same = |it: &&[Token]| are_alike(*it, now) && it[0].gap == now[0].gap;
        if kept.next_if(is_same).is_none() && !is_harmless(pair, now, &matters) {
            return Some(format!("{} could change what the locked lines mean", quoted(new, now)));
        }
    }
    let is_lost = |it: &&[Token]| !new.directives().any(|now| are_alike(*it, now));
    let lost = kept.next().or_else(|| old.directives().filter(is_movable).find(is_lost))?;
    Some(format!("{} is gone, and the locked lines may need it", quoted(old, lost)))
}

fn is_reserved(name: &Token) -> bool {
    // Visual Studio asks its users to define these, and no header here reads them.
    name.text.starts_with('_') && !name.text.starts_with("_CRT_")
        || name.is("NDEBUG")
        || !name.is_name()
        || c::is_standard_name(&name.text)
}

/// A standard header, or a macro for an expression that no locked text can mean.
fn is_harmless(
    Pair { old, new }: &Pair,
    now: &[Token],
    matters: &dyn Fn(&&[Token]) -> bool,
) -> bool {
    if is(now, "include") {
        let name = String::from_iter(now[2..].iter().map(|it| &*it.text));
        return new
            .document
            .sources
            .files()
            .iter()
            .any(|it| it.name() == name && name.starts_with('<'))
            || old.directives().any(|it| are_alike(it, now) && name.starts_with('<'));
    }
    let Some(name) = defined(now) else { return false };
    let mut before =
        old.directives().filter(|it| defined(it).is_some_and(|it| it.text == name.text)).peekable();
    if before.peek().is_some() {
        return before.all(|it| !matters(&it));
    }
    let depth = now.iter().try_fold(0_u32, |depth, it| {
        (depth + u32::from(it.is("("))).checked_sub(u32::from(it.is(")")))
    });
    let is_in_header = || {
        old.document
            .sources
            .files()
            .iter()
            .skip(1)
            .any(|it| !it.name().starts_with('<') && it.text().contains(&*name.text))
    };
    depth == Some(0)
        && !is_reserved(name)
        && !old.mentions(&name.text)
        && !is_in_header()
        && !now.iter().any(|it| it.is_any(&BEYOND_EXPRESSIONS))
}
