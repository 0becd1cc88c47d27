//! Pairs the brackets. A lone `(` or `[` spoils its statement; after a lone brace nothing can be
//! told, so the file is read only up to the function that holds it.

use source::{Diagnostic, Sources};

use crate::complaints::Complaints;
use crate::refusal::error;
use crate::token::{DECLARATION_WORDS, Kind, TYPE_WORDS, Token};

fn is_pair(opener: &Token, closer: &Token) -> bool {
    let by_text = matches!((&*opener.text, &*closer.text), ("(", ")") | ("[", "]") | ("{", "}"));
    by_text || (opener.kind == Kind::Open && closer.kind == Kind::Close)
}

/// For each opening bracket, the position of its closing one. For other tokens, their own.
pub fn pair_up(
    tokens: &mut Vec<Token>,
    sources: &Sources,
    complaints: &mut Complaints,
) -> Vec<usize> {
    let mut closers: Vec<usize> = (0..tokens.len()).collect();
    let mut open: Vec<usize> = Vec::new();
    // The start of the last declaration that surely stands outside all functions.
    let mut whole = 0;
    // A quote that is not closed takes the brackets on the rest of its line.
    let mut after_quote = false;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        after_quote |= token.kind == Kind::Spoilt && token.text.starts_with(['"', '\'']);
        if open.is_empty() && starts_declaration(tokens, &closers, whole, at, sources) {
            whole = at;
        }
        let (innermost, is_end) = (open.last().copied(), token.kind == Kind::End);
        let fault = match innermost {
            _ if token.opens() => {
                open.push(at);
                None
            }
            Some(opener) if is_pair(&tokens[opener], token) => {
                open.pop();
                closers[opener] = at;
                None
            }
            None if is_end => None,
            _ if is_end || token.closes() => {
                Some(mismatch(tokens, &closers, innermost, at, sources))
            }
            _ => None,
        };
        let Some(fault) = fault else {
            at += 1;
            continue;
        };
        let in_annotation = innermost.is_some_and(|opener| tokens[opener].kind == Kind::Open);
        if !(after_quote || (complaints.cut_short && (is_end || in_annotation))) {
            complaints.push_first_of_line(*fault, sources);
        }
        let lone = open.pop_if(|opener| tokens[*opener].is_any(&["(", "["]));
        let is_lone_too = token.is_any(&[")", "]"]);
        if lone.is_none() && !is_lone_too {
            complaints.cut_short = true;
            break;
        }
        for spoilt in lone.into_iter().chain(is_lone_too.then_some(at)) {
            tokens[spoilt] = tokens[spoilt].clone().spoilt();
        }
    }
    if complaints.cut_short {
        tokens.drain(whole..tokens.len() - 1);
        closers.truncate(whole);
    }
    closers
}

/// Whether one starts at `at`, in the first column, after one that has started at `earlier`.
fn starts_declaration(
    tokens: &[Token],
    closers: &[usize],
    earlier: usize,
    at: usize,
    sources: &Sources,
) -> bool {
    let token = &tokens[at];
    let Some(previous) = tokens[..at].last() else { return false };
    let ends_function = || {
        let brace = (earlier + 1..at - 1).rfind(|&opener| closers[opener] == at - 1);
        brace.is_some_and(|brace| tokens[brace - 1].closes())
    };
    let may_start =
        token.is_any(TYPE_WORDS) || token.is_any(DECLARATION_WORDS) || token.kind == Kind::Open;
    let stands_first =
        token.kind == Kind::End || (may_start && sources.start(token.span).column == 1);
    stands_first && (previous.is(";") || (previous.is("}") && ends_function()))
}

fn mismatch(
    tokens: &[Token],
    closers: &[usize],
    opener: Option<usize>,
    closer: usize,
    sources: &Sources,
) -> Box<Diagnostic> {
    let (token, found) = (&tokens[closer], tokens[closer].describe());
    match opener {
        Some(opener) if tokens[opener].is("{") && token.kind == Kind::End => {
            let suspect = misaligned_brace(tokens, closers, opener, sources).unwrap_or(opener);
            error(
                tokens[suspect].span,
                format_args!("this `{{` is never closed"),
                Some("a `}` is missing"),
            )
        }
        Some(opener)
            if tokens[opener].is_any(&["(", "["])
                || matches!(token.kind, Kind::Close | Kind::End) =>
        {
            let opener = &tokens[opener];
            error(
                opener.span,
                format_args!("this `{}` is not closed before {found}", opener.text),
                None,
            )
        }
        _ => {
            let hint = "remove it, or add the bracket that opens it";
            error(token.span, format_args!("{found} closes nothing"), Some(hint))
        }
    }
}

/// The `{` that took a `}` which, by its indentation, was meant for a block further out.
fn misaligned_brace(
    tokens: &[Token],
    closers: &[usize],
    outer: usize,
    sources: &Sources,
) -> Option<usize> {
    let column = |token: &Token| sources.start(token.span).column;
    let mut indentation = 1;
    let mut suspects = Vec::new();
    for (at, token) in tokens.iter().enumerate().skip(outer + 1) {
        if token.starts_line {
            indentation = column(token);
        }
        let closer = &tokens[closers[at]];
        if token.is("{") && closer.starts_line && column(closer) < indentation {
            suspects.push(at);
        }
    }
    suspects.into_iter().min_by_key(|&at| closers[at])
}
