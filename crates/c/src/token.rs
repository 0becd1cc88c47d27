//! Tokens of C and of ACSL. One stream holds both, so macros expand in both.

use std::rc::Rc;

use source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    /// `\result` and its kin.
    Backslashed,
    Number,
    Character,
    String,
    Punctuator,
    /// The start of an annotation.
    Open,
    /// The end of an annotation.
    Close,
    /// Not a token. It is an error only if it outlives the preprocessor.
    Stray,
    /// Its fault has been reported, and whatever holds it is passed over.
    Spoilt,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Rc<str>,
    pub span: Span,
    pub starts_line: bool,
    pub after_blank: bool,
    /// Never expands as a macro.
    pub inert: bool,
    /// Part of a ghost parameter or argument.
    pub ghost: bool,
    /// It was typed as a digraph, and `text` is what that stands for.
    pub digraph: bool,
    /// Set on the first token that a macro with no parameters gives.
    pub abbreviation: Option<Rc<Abbreviation>>,
}

#[derive(Debug)]
pub struct Abbreviation {
    pub name: Rc<str>,
    /// Of all the tokens that the macro gave.
    pub texts: Vec<Rc<str>>,
}

const DIGRAPHS: [(&str, &str); 6] =
    [("<:", "["), (":>", "]"), ("<%", "{"), ("%>", "}"), ("%:", "#"), ("%:%:", "##")];

impl Token {
    pub fn new(kind: Kind, text: &str, span: Span) -> Token {
        let digraph = DIGRAPHS.iter().find(|(typed, _)| *typed == text);
        let text = digraph.map_or(text, |(_, meaning)| meaning).into();
        Token {
            kind,
            text,
            span,
            starts_line: false,
            after_blank: false,
            inert: false,
            ghost: false,
            digraph: digraph.is_some(),
            abbreviation: None,
        }
    }

    /// A spoilt bracket is no bracket.
    pub fn spoilt(self) -> Token {
        let text = if self.opens() || self.closes() { "".into() } else { self.text };
        Token { kind: Kind::Spoilt, text, ..self }
    }

    pub fn spelling(&self) -> &str {
        let digraph = DIGRAPHS.iter().find(|(_, meaning)| self.digraph && self.is(meaning));
        digraph.map_or(&self.text, |(typed, _)| typed)
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn opens(&self) -> bool {
        self.kind == Kind::Open || matches!(&*self.text, "(" | "[" | "{")
    }

    pub fn closes(&self) -> bool {
        self.kind == Kind::Close || matches!(&*self.text, ")" | "]" | "}")
    }

    /// A word that is not a keyword of C.
    pub fn is_identifier(&self) -> bool {
        self.kind == Kind::Word && !keywords().any(|keyword| self.is(keyword))
    }

    /// For use after "found" or "before".
    pub fn describe(&self) -> String {
        match self.kind {
            Kind::Open => "an annotation".to_owned(),
            Kind::Close => "the end of the annotation".to_owned(),
            Kind::End if self.is("\n") => "the end of the line".to_owned(),
            Kind::End => "the end of the file".to_owned(),
            Kind::String => "a string".to_owned(),
            _ => format!("`{}`", self.text),
        }
    }
}

pub const TYPE_WORDS: &[&str] = &[
    "void", "char", "short", "int", "long", "signed", "unsigned", "_Bool", "struct", "enum",
    "const", "float", "double", "union", "volatile", "typeof",
];

pub const TAG_WORDS: &[&str] = &["struct", "union", "enum"];

pub const DECLARATION_WORDS: &[&str] = &[
    "typedef",
    "extern",
    "static",
    "auto",
    "register",
    "inline",
    "restrict",
    "_Alignas",
    "_Noreturn",
    "_Static_assert",
];

pub const STATEMENT_WORDS: &[&str] = &[
    "if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return",
    "goto",
];

pub fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    [TYPE_WORDS, DECLARATION_WORDS, STATEMENT_WORDS, &["sizeof", "_Alignof", "_Generic"]]
        .into_iter()
        .flatten()
        .copied()
}

/// The tokens as text, with a blank wherever one was typed.
pub fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.after_blank && !text.is_empty() {
            text.push(' ');
        }
        text += token.spelling();
    }
    text
}

/// A character that an editor shows as nothing at all.
pub fn is_invisible(c: char) -> bool {
    (c.is_control() && !c.is_whitespace())
        || matches!(u32::from(c),
            0xAD | 0x34F | 0x61C | 0x115F | 0x1160 | 0x180B..=0x180F | 0x200B..=0x200F
            | 0x202A..=0x202E | 0x2060..=0x206F | 0x3164 | 0xFE00..=0xFE0F | 0xFEFF | 0xFFA0
            | 0xE0000..=0xE0FFF)
}
