//! A pass over the preprocessed tokens that refuses what can be told from one token, and rewrites
//! the few spellings that the parsers need not know.

use source::Sources;
use source::limits::COMPLAINTS;

use crate::complaints::Complaints;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token, is_invisible};

/// Attributes that say nothing about what a program does.
const HARMLESS_ATTRIBUTES: &[&str] = &[
    "unused",
    "used",
    "noinline",
    "always_inline",
    "warn_unused_result",
    "fallthrough",
    "deprecated",
];

pub fn screen(tokens: Vec<Token>, sources: &Sources, complaints: &mut Complaints) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::with_capacity(tokens.len());
    let (mut annotations, mut stray_ats) = (0usize, 0);
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        if let Some(length) = attribute(rest, &mut output).or_else(|| ghost_list(rest, &mut output))
        {
            rest = &rest[length..];
            continue;
        }
        match first.kind {
            Kind::Open => annotations += 1,
            Kind::Close => annotations = annotations.saturating_sub(1),
            _ => {}
        }
        output.push(match mathematical_symbol(&first.text).filter(|_| annotations > 0) {
            Some((kind, text)) => Token { kind, text: text.into(), ..first.clone() },
            None => first.clone(),
        });
        stray_ats += usize::from(first.is("@"));
        let is_broken = first.is("@") && stray_ats <= COMPLAINTS;
        rest = &after[if is_broken { broken_annotation(after) } else { 0 }..];
    }
    for at in 1..output.len() {
        if let Err(error) = refuse_unsupported(&output[at - 1], &output[at]) {
            complaints.push_first_of_line(*error, sources);
            output[at - 1].kind = Kind::Spoilt;
        }
    }
    output
}

/// The length of the `__attribute__((name))` that `tokens` start with, if it is understood.
/// `noreturn` becomes a `_Noreturn` at the start of its declaration.
fn attribute(tokens: &[Token], output: &mut Vec<Token>) -> Option<usize> {
    let [keyword, a, b, name, c, d, ..] = tokens else { return None };
    let shaped = keyword.is("__attribute__") && a.is("(") && b.is("(") && c.is(")") && d.is(")");
    let word = shaped.then(|| name.text.trim_matches('_'))?;
    if word == "noreturn" {
        let ends_one = |token: &Token| {
            token.is_any(&[";", "{", "}", "_Noreturn"]) || token.kind == Kind::Close
        };
        let start = output.iter().rposition(ends_one).map_or(0, |end| end + 1);
        output.insert(start, Token::new(Kind::Word, "_Noreturn", name.span));
    }
    (word == "noreturn" || HARMLESS_ATTRIBUTES.contains(&word)).then_some(6)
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

fn refuse_unsupported(token: &Token, next: &Token) -> Result<()> {
    let (span, text) = (token.span, &*token.text);
    match text {
        _ if token.kind == Kind::Spoilt => Ok(()),
        _ if token.kind == Kind::Stray => refuse_stray(token),
        "float" | "double" | "_Complex" | "_Imaginary" => {
            refuse!(span, "floating point (`{text}`) is not supported"; "use integers, scaled if need be")
        }
        "union" => refuse!(span, "a `union` is not supported"; "use a `struct`"),
        "asm" | "__asm" | "__asm__" => refuse!(span, "inline assembly (`{text}`) is not supported"),
        "volatile" | "__volatile" | "__volatile__" => {
            refuse!(span, "`volatile` is not supported"; "remove it if only this program changes the variable")
        }
        "_Atomic" | "_Thread_local" | "__thread" => {
            refuse!(span, "threads (`{text}`) are not supported")
        }
        "typeof" | "__typeof" | "__typeof__" => {
            refuse!(span, "`{text}` is not supported"; "write the type out")
        }
        "_Generic" | "_Alignas" | "_Pragma" | "__int128" | "__label__" | "__extension__" => {
            refuse!(span, "`{text}` is not supported")
        }
        "__attribute__" | "__attribute" => {
            refuse!(span, "this `__attribute__` is not supported"; "remove it")
        }
        "L" | "u" | "U" | "u8"
            if matches!(next.kind, Kind::String | Kind::Character) && !next.after_blank =>
        {
            refuse!(span, "wide characters and strings (`{text}`) are not supported"; "remove the prefix")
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
        _ if first.is_alphabetic() || first == '$' => {
            refuse!(span, "`{first}` cannot be part of a name"; "use ASCII letters, digits and `_`")
        }
        _ => {
            refuse!(span, "the character `{first}` (U+{code:04X}) is not part of C"; "delete it, or type it again in ASCII")
        }
    }
}
