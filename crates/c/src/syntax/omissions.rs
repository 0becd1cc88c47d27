//! Mends what gcc lets pass with a warning: a missing `int`, and a `;` too few or too many in a struct.

use rustc_hash::FxHashSet;
use source::Diagnostic;

use crate::complaints::Complaints;
use crate::token::{DECLARATION_WORDS, Kind, TYPE_WORDS, Token};

/// No head of a function that lacks its type has more tokens.
const LONGEST_HEAD: usize = 200;

pub fn mend(tokens: Vec<Token>, complaints: &mut Complaints) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open bracket, whether it holds the members of a struct.
    let mut open: Vec<bool> = Vec::new();
    // The names so far, and whether the last outermost `{` began a function's body.
    let (mut seen, mut is_body) = (FxHashSet::default(), false);
    for (at, token) in tokens.iter().enumerate() {
        let starts_external = open.is_empty()
            && output.last().is_none_or(|last| {
                last.is(";") || last.kind == Kind::Close || (last.is("}") && is_body)
            });
        let in_members = open.last() == Some(&true);
        let last = output.last().filter(|last| !last.is_any(&[";", "{"])).map(|last| last.span);
        if in_members && token.is(";") && last.is_none() {
            continue;
        } else if let (true, Some(last)) = (in_members && token.is("}"), last) {
            complaints.push(Diagnostic::warning(last, "a `;` is missing after the last member"));
            output.push(Token::new(Kind::Punctuator, ";", last));
        } else if let Some(name) = (lacks_int(&tokens[..at], &tokens[at..], open.is_empty())
            .then_some(token))
        .or_else(|| bare_declarator(&tokens[at..], &seen).filter(|_| starts_external))
        {
            let message = format!("`{}` has no type, and is taken for an `int`", name.text);
            complaints.push(
                Diagnostic::warning(token.span, message).with_hint("write its type before it"),
            );
            output.push(Token { text: "int".into(), kind: Kind::Word, ..token.clone() });
        }
        if open.is_empty() && token.is("{") {
            is_body = output
                .last()
                .is_some_and(|last| last.is_any(&[")", ";"]) || last.kind == Kind::Close);
        } else if token.is_identifier() {
            seen.insert(&*token.text);
        }
        if token.opens() {
            let is_keyword = |word: &Token| word.is_any(&["struct", "union"]);
            let is_head = match &tokens[..at] {
                [.., keyword, tag] if tag.is_identifier() => is_keyword(keyword),
                before => before.last().is_some_and(is_keyword),
            };
            open.push(token.is("{") && is_head);
        } else if token.closes() {
            open.pop();
        }
        output.push(token.clone());
    }
    output
}

/// Whether `rest` starts with the name in `static count;` or in `main() {`.
fn lacks_int(before: &[Token], rest: &[Token], at_file_scope: bool) -> bool {
    let [name, next, ..] = rest else { return false };
    if name.kind != Kind::Word || !next.is_any(&["(", "=", ";", ",", "["]) {
        return false;
    }
    let is_specifier = |word: &&Token| {
        word.is_any(&["static", "extern", "auto", "register", "const", "volatile", "inline"])
    };
    let specifiers = before.iter().rev().take_while(is_specifier).count();
    let (earlier, own) = before.split_at(before.len() - specifiers);
    // A `}` may also end the members of a struct.
    let is_first = earlier.last().is_none_or(|last| {
        last.is_any(&[";", "{"])
            || last.kind == Kind::Close
            || (last.is("}") && (next.is("(") || own.first().is_some_and(|it| it.starts_line)))
    });
    is_first
        && name.is_identifier()
        && match next.is("(") {
            true => {
                (at_file_scope && starts_body(&rest[1..]))
                    || (specifiers > 0 && starts_types(&rest[2..]))
            }
            false => specifiers > 0,
        }
}

/// After a `(`: it is a list of parameters, and neither of arguments nor around a declarator.
fn starts_types(list: &[Token]) -> bool {
    list.first().is_some_and(|first| first.is(")") || first.is_any(TYPE_WORDS))
}

/// The name, if a declaration outside functions starts as `x;`, `*p = &x;` or `f();` does.
fn bare_declarator<'t>(rest: &'t [Token], seen: &FxHashSet<&str>) -> Option<&'t Token> {
    let stars = rest.iter().take(LONGEST_HEAD).take_while(|token| token.is("*")).count();
    let [name, next, after @ ..] = &rest[stars..] else { return None };
    // With a name that is known, it is more likely a statement after a `}` too many.
    let is_declarator = match next.is("(") {
        true => starts_types(after) || (stars > 0 && starts_body(&rest[stars + 1..])),
        false => next.is_any(&["=", ";", ",", "["]),
    };
    (name.is_identifier() && is_declarator && !seen.contains(&*name.text)).then_some(name)
}

/// Whether a body, or the declarations of old-style parameters, follow this list.
fn starts_body(list: &[Token]) -> bool {
    let mut depth = 0;
    let close = list.iter().take(LONGEST_HEAD).position(|token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth == 0
    });
    let Some((close, next)) = close.and_then(|close| Some((close, list.get(close + 1)?))) else {
        return false;
    };
    let has_names =
        close > 1 && list[1..close].iter().all(|token| token.is_identifier() || token.is(","));
    next.is("{") || (has_names && (next.is_any(TYPE_WORDS) || next.is_any(DECLARATION_WORDS)))
}
