//! The tokens of a text as it was typed. It need not compile.

use std::rc::Rc;

use c::TokenKind;
use source::Span;

/// The words that end ghost code, where a run of `//@` lines goes on with a clause.
const CLAUSE_WORDS: [&str; 14] = [
    "requires",
    "ensures",
    "assigns",
    "terminates",
    "decreases",
    "behavior",
    "assert",
    "check",
    "admit",
    "loop",
    "predicate",
    "logic",
    "lemma",
    "axiomatic",
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Layer {
    Code,
    Ghost,
    /// An annotation, but for its ghost code.
    Spec,
    Directive,
}

/// Blanks, comments and the marks around an annotation of C are none.
pub struct Token {
    pub text: Rc<str>,
    pub span: Span,
    pub layer: Layer,
    /// It is the first of an annotation or a directive.
    pub opens: bool,
    /// It is part of a `???`.
    pub is_blank: bool,
    /// For a locked token, its index in the other text.
    pub twin: Option<usize>,
    /// How many runs of locked lines start at or before it.
    pub gap: usize,
}

impl Token {
    fn new(text: Rc<str>, span: Span, layer: Layer, opens: bool) -> Token {
        Token { text, span, layer, opens, is_blank: false, twin: None, gap: 0 }
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| c.is_alphabetic() || "_$".contains(c))
            && !self.text.contains(['"', '\''])
            && !c::is_keyword(&self.text)
    }

    pub fn is_locked(&self) -> bool {
        self.twin.is_some()
    }

    /// Code, ghost or not.
    pub fn runs(&self) -> bool {
        matches!(self.layer, Layer::Code | Layer::Ghost)
    }

    /// Two tokens are the same to the compiler if this is.
    pub fn meaning(&self) -> (&str, Layer) {
        (&self.text, if self.layer == Layer::Ghost { Layer::Spec } else { self.layer })
    }
}

pub fn of_c(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut depth, mut opens, mut in_directive, mut in_ghost) = (0_u32, false, false, false);
    for token in c::typed_tokens(text) {
        if token.starts_line {
            in_directive = token.is("#");
            opens |= in_directive;
        }
        match token.kind {
            TokenKind::Open => {
                in_ghost &= depth > 0;
                (depth, opens) = (depth + 1, true);
                continue;
            }
            TokenKind::Close => {
                depth = depth.saturating_sub(1);
                continue;
            }
            _ => {}
        }
        if depth == 1 && (opens || tokens.last().is_some_and(|it| it.is_any(&[";", "}"]))) {
            in_ghost = token.is("ghost") || (in_ghost && !token.is_any(&CLAUSE_WORDS));
        }
        let layer = match depth {
            _ if in_directive => Layer::Directive,
            0 => Layer::Code,
            1 if in_ghost => Layer::Ghost,
            _ => Layer::Spec,
        };
        // The end of `(???)` is a trigraph, and was not meant as one.
        let typed = text.get(token.span.start as usize..).unwrap_or_default();
        let word = if typed.starts_with("??)") { ")".into() } else { token.text };
        tokens.push(Token::new(word, token.span, layer, std::mem::take(&mut opens)));
    }
    with_blanks(tokens, text)
}

pub fn of_abs(text: &str) -> Vec<Token> {
    let (mut tokens, mut depth): (Vec<Token>, u32) = (Vec::new(), 0);
    for span in abs::token_spans(text) {
        let word = text.get(span.bytes()).unwrap_or_default();
        let is_list = |it: &Token| {
            it.is_name() && it.text.starts_with(char::is_lowercase) && !abs::is_reserved(&it.text)
        };
        let opens = word == "[" && depth == 0 && !tokens.last().is_some_and(is_list);
        depth += u32::from(opens || (word == "[" && depth > 0));
        let layer = if depth > 0 { Layer::Spec } else { Layer::Code };
        tokens.push(Token::new(word.into(), span, layer, opens));
        depth = depth.saturating_sub(u32::from(word == "]"));
    }
    with_blanks(tokens, text)
}

fn with_blanks(mut tokens: Vec<Token>, text: &str) -> Vec<Token> {
    for token in &mut tokens {
        token.is_blank =
            text.get(token.span.start as usize..).is_some_and(|it| it.starts_with("??"));
    }
    tokens
}
