//! A pass over the preprocessed tokens that refuses what can be told from one token, and rewrites
//! the few spellings that the parsers need not know.

use source::Sources;
use source::limits::COMPLAINTS;

use super::{attributes, omissions};
use crate::complaints::Complaints;
use crate::literal;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token, is_invisible};

pub fn screen(tokens: Vec<Token>, sources: &Sources, complaints: &mut Complaints) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    let (mut annotations, mut stray_ats) = (0usize, 0);
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let skipped = attributes::skip(rest, &mut output).unwrap_or_else(|(length, error)| {
            complaints.push_first_of_line(*error, sources);
            Some(length)
        });
        if let Some(length) = skipped.or_else(|| ghost_list(rest, &mut output)) {
            rest = &rest[length..];
            continue;
        }
        match first.kind {
            Kind::Open => annotations += 1,
            Kind::Close => annotations = annotations.saturating_sub(1),
            Kind::String | Kind::Character => complaints.extend(literal::oddity(first)),
            _ => {}
        }
        let symbol = mathematical_symbol(&first.text).filter(|_| annotations > 0);
        output.push(match symbol.or_else(|| Some((first.kind, standard_spelling(&first.text)?))) {
            Some((kind, text)) => Token { kind, text: text.into(), ..first.clone() },
            None => first.clone(),
        });
        stray_ats += usize::from(first.is("@"));
        let is_broken = first.is("@") && stray_ats <= COMPLAINTS;
        rest = &after[if is_broken { broken_annotation(after) } else { 0 }..];
    }
    for at in 1..output.len() {
        if let Err(error) = refuse_unsupported(&output[at - 1]) {
            complaints.push_first_of_line(*error, sources);
            output[at - 1].kind = Kind::Spoilt;
        }
    }
    omissions::mend(output, complaints)
}

fn standard_spelling(word: &str) -> Option<&'static str> {
    Some(match word {
        "__typeof" | "__typeof__" => "typeof",
        "__volatile" | "__volatile__" => "volatile",
        "__const" | "__const__" => "const",
        "__signed" | "__signed__" => "signed",
        "__alignof" | "__alignof__" => "_Alignof",
        "__FUNCTION__" | "__PRETTY_FUNCTION__" => "__func__",
        _ => return None,
    })
}

/// After a stray `@`: the length of what was meant as an annotation, if a `*/` soon ends it.
fn broken_annotation(tokens: &[Token]) -> usize {
    let mut near = tokens.windows(2).take(500).take_while(|pair| pair[0].kind != Kind::Open);
    near.position(|pair| pair[0].is("*") && pair[1].is("/")).map_or(0, |end| end + 2)
}

/// Turns `(a) /*@ ghost (b) */` into `(a, b)`, with `b` marked. Returns the tokens used.
fn ghost_list(tokens: &[Token], output: &mut Vec<Token>) -> Option<usize> {
    let [open, ghost, parenthesis, rest @ ..] = tokens else { return None };
    if !(open.kind == Kind::Open
        && ghost.is("ghost")
        && parenthesis.is("(")
        && output.last()?.is(")"))
    {
        return None;
    }
    let length = rest.iter().position(|token| matches!(token.kind, Kind::Open | Kind::Close))?;
    let list = &rest[..length];
    if list.len() < 2 || !list.last()?.is(")") || list.iter().any(|token| token.is(";")) {
        return None;
    }
    // The list must close with the annotation, or ghost text would become real code.
    let mut depth = 1usize;
    for token in &list[..length - 1] {
        depth = (depth + usize::from(token.opens()))
            .checked_sub(token.closes().into())
            .filter(|&d| d > 0)?;
    }
    if depth != 1 || rest[length].kind != Kind::Close {
        return None;
    }
    output.pop();
    output.pop_if(|last| last.is("void"));
    if !output.last()?.is("(") {
        output.push(Token { ghost: true, ..Token::new(Kind::Punctuator, ",", parenthesis.span) });
    }
    output.extend(list.iter().map(|token| Token { ghost: true, ..token.clone() }));
    Some(length + 4)
}

fn mathematical_symbol(text: &str) -> Option<(Kind, &'static str)> {
    let operator = match text {
        "∀" => return Some((Kind::Backslashed, "\\forall")),
        "∃" => return Some((Kind::Backslashed, "\\exists")),
        "∈" => return Some((Kind::Backslashed, "\\in")),
        "ℤ" => return Some((Kind::Word, "integer")),
        "𝔹" => return Some((Kind::Word, "boolean")),
        "ℝ" => return Some((Kind::Word, "real")),
        "≡" => "==",
        "≢" | "≠" => "!=",
        "≤" | "⩽" => "<=",
        "≥" | "⩾" => ">=",
        "∧" => "&&",
        "∨" => "||",
        "⊻" => "^^",
        "¬" => "!",
        "⇒" | "⟹" => "==>",
        "⇔" | "⟺" => "<==>",
        "−" => "-",
        _ => return None,
    };
    Some((Kind::Punctuator, operator))
}

fn refuse_unsupported(token: &Token) -> Result<()> {
    let (span, text) = (token.span, &*token.text);
    match text {
        _ if token.kind == Kind::Spoilt => Ok(()),
        _ if token.kind == Kind::Stray => refuse_stray(token),
        "_Complex" | "_Imaginary" | "__complex__" => {
            refuse!(span, "complex numbers (`{text}`) are not supported")
        }
        "asm" | "__asm" | "__asm__" => refuse!(span, "inline assembly (`{text}`) is not supported"),
        "_Atomic" | "_Thread_local" | "__thread" => {
            refuse!(span, "threads (`{text}`) are not supported")
        }
        "__int128" | "__label__" | "_Pragma" | "__attribute__" | "__attribute" => {
            refuse!(span, "`{text}` is not supported here")
        }
        "#" | "##" => {
            refuse!(
                span,
                "`#` starts a directive only at the start of a line, outside any annotation"
            )
        }
        _ => Ok(()),
    }
}

fn refuse_stray(token: &Token) -> Result<()> {
    let span = token.span;
    let first = token.text.chars().next().unwrap_or_default();
    let code = u32::from(first);
    match first {
        '"' => {
            refuse!(span, "this string is not closed on its line"; "end it with a straight `\"`")
        }
        '\'' => {
            refuse!(span, "this character constant is not closed on its line"; "end it with a straight `'`")
        }
        '“' | '”' | '„' | '«' | '»' => {
            refuse!(span, "`{first}` is a curly quote"; "type a straight `\"` instead")
        }
        '‘' | '’' | '‚' | '´' | '`' => {
            refuse!(span, "`{first}` is a curly quote or an accent"; "type a straight `'` instead")
        }
        '–' | '—' | '−' | '‐' | '‑' => {
            refuse!(span, "`{first}` is a typographic dash, not a minus sign"; "type `-` instead")
        }
        '…' => {
            refuse!(span, "`…` is a typographic ellipsis"; "a range is written with two dots, as in `0 .. n`")
        }
        '@' => {
            refuse!(span, "`@` stands outside an annotation"; "an annotation starts with `/*@` or `//@`")
        }
        '\\' => refuse!(span, "this backslash starts no word and ends no line"),
        _ if mathematical_symbol(&token.text).is_some() => {
            refuse!(span, "`{first}` can be used only in an annotation"; "type the operator in ASCII")
        }
        _ if is_invisible(first) => {
            refuse!(span, "the invisible character U+{code:04X} is not part of C"; "delete it")
        }
        _ => {
            refuse!(span, "the character `{first}` (U+{code:04X}) is not part of C"; "delete it, or type it again in ASCII")
        }
    }
}
