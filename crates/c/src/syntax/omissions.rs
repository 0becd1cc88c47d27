//! Mends what gcc lets pass with a warning: a missing `int`, and a `;` too few or too many in a struct.

use source::Diagnostic;

use crate::complaints::Complaints;
use crate::token::{DECLARATION_WORDS, Kind, TYPE_WORDS, Token};

/// No head of a function that lacks its type has more tokens.
const LONGEST_HEAD: usize = 200;

pub fn mend(tokens: Vec<Token>, complaints: &mut Complaints) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open bracket, whether it holds the members of a struct.
    let mut open: Vec<bool> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let in_members = open.last() == Some(&true);
        let last = output.last().filter(|last| !last.is_any(&[";", "{"])).map(|last| last.span);
        if in_members && token.is(";") && last.is_none() {
            continue;
        } else if let (true, Some(last)) = (in_members && token.is("}"), last) {
            complaints.push(Diagnostic::warning(last, "a `;` is missing after the last member"));
            output.push(Token::new(Kind::Punctuator, ";", last));
        } else if lacks_int(&tokens[..at], &tokens[at..], open.is_empty()) {
            let message = format!("`{}` has no type, and is taken for an `int`", token.text);
            complaints.push(
                Diagnostic::warning(token.span, message).with_hint("write its type before it"),
            );
            output.push(Token { text: "int".into(), ..token.clone() });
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
        && if next.is("(") { at_file_scope && starts_body(&rest[1..]) } else { specifiers > 0 }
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
