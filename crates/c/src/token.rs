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
}

impl Token {
    pub fn new(kind: Kind, text: &str, span: Span) -> Token {
        let text = text.into();
        Token {
            kind,
            text,
            span,
            starts_line: false,
            after_blank: false,
            inert: false,
            ghost: false,
        }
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
            Kind::End => "the end of the file".to_owned(),
            Kind::String => "a string".to_owned(),
            _ => format!("`{}`", self.text),
        }
    }
}

pub const TYPE_WORDS: &[&str] = &[
    "void", "char", "short", "int", "long", "signed", "unsigned", "_Bool", "struct", "enum",
    "const",
];

pub const DECLARATION_WORDS: &[&str] = &[
    "typedef",
    "extern",
    "static",
    "auto",
    "register",
    "inline",
    "restrict",
    "_Noreturn",
    "_Static_assert",
];

pub const STATEMENT_WORDS: &[&str] = &[
    "if", "else", "while", "do", "for", "switch", "case", "default", "break", "continue", "return",
    "goto",
];

pub fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    [TYPE_WORDS, DECLARATION_WORDS, STATEMENT_WORDS, &["sizeof", "_Alignof"]]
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
        text += &token.text;
    }
    text
}
