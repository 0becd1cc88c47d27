//! An exercise and an attempt at it as tokens, side by side.

mod locks;
mod outline;
mod tokens;

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

pub use outline::{Item, Kind};
use report::protocol::Lang;
use source::{FileId, Span};
pub use tokens::{Layer, Token};

use crate::Document;

pub struct Text<'a> {
    pub document: &'a Document,
    pub tokens: Vec<Token>,
    pub items: Vec<Item>,
    /// Where each word stands among the tokens, and which items have it as their first name.
    uses: HashMap<Rc<str>, Vec<usize>>,
    named: HashMap<Rc<str>, Vec<usize>>,
}

pub struct Pair<'a> {
    /// The exercise as it was handed out.
    pub old: Text<'a>,
    pub new: Text<'a>,
}

fn positions(words: impl Iterator<Item = Rc<str>>) -> HashMap<Rc<str>, Vec<usize>> {
    let mut found: HashMap<_, Vec<_>> = HashMap::new();
    words.enumerate().for_each(|(at, word)| found.entry(word).or_default().push(at));
    found
}

impl<'a> Text<'a> {
    pub fn new(document: &'a Document) -> Text<'a> {
        let (code, lang) = (&document.input.code, document.input.lang);
        let tokens = if lang == Lang::C { tokens::of_c(code) } else { tokens::of_abs(code) };
        let items = outline::outline(&tokens, lang);
        let uses = positions(tokens.iter().map(|it| it.text.clone()));
        let named = positions(items.iter().map(|it| it.name().into()));
        Text { document, tokens, items, uses, named }
    }

    pub fn line(&self, span: Span) -> u32 {
        self.document.sources.start(span).line
    }

    /// There are none in another file.
    pub fn range(&self, span: Span) -> Range<usize> {
        let before = |offset| self.tokens.partition_point(|it| it.span.start < offset);
        if span.file == FileId::MAIN {
            before(span.start)..before(span.end.max(span.start))
        } else {
            0..0
        }
    }

    pub fn within(&self, span: Span) -> &[Token] {
        &self.tokens[self.range(span)]
    }

    pub fn of(&self, item: &Item) -> &[Token] {
        &self.tokens[item.tokens.clone()]
    }

    /// Whether it starts in text that the student may change.
    pub fn is_open(&self, span: Span) -> bool {
        self.within(span).first().is_some_and(|it| !it.is_locked())
    }

    pub fn item_at(&self, token: usize) -> Option<&Item> {
        self.items.get(self.items.partition_point(|it| it.tokens.end <= token))
    }

    pub fn named(&self, name: &str) -> impl Iterator<Item = &Item> {
        self.named.get(name).into_iter().flatten().map(|&at| &self.items[at])
    }

    pub fn namesakes(&self, item: &Item) -> impl Iterator<Item = &Item> {
        self.named(item.name()).filter(|it| it.is_namesake(item))
    }

    /// The indices of the tokens with this text.
    pub fn uses(&self, word: &str) -> impl Iterator<Item = usize> {
        self.uses.get(word).into_iter().flatten().copied()
    }

    pub fn functions(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|it| it.kind == Kind::Function)
    }

    pub fn has_locks(&self) -> bool {
        self.tokens.iter().any(Token::is_locked)
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.uses.contains_key(word)
    }

    /// Its directives, each from its `#`.
    pub fn directives(&self) -> impl Iterator<Item = &[Token]> {
        let parts = self.tokens.chunk_by(|one, next| one.layer == next.layer && !next.opens);
        parts.filter(|it| it[0].layer == Layer::Directive)
    }

    /// How often these tokens stand in a row, in the namesakes of `item`.
    fn count(&self, item: &Item, wanted: &[&Token], is_kept: fn(&&Token) -> bool) -> usize {
        let tokens =
            Vec::from_iter(self.namesakes(item).flat_map(|it| self.of(it)).filter(is_kept));
        let is_alike = |row: &&[&Token]| row.iter().zip(wanted).all(|(a, b)| a.text == b.text);
        tokens.windows(wanted.len().max(1)).filter(is_alike).count()
    }
}

pub fn are_alike<'t>(
    one: impl IntoIterator<Item = &'t Token>,
    other: impl IntoIterator<Item = &'t Token>,
) -> bool {
    one.into_iter().map(Token::meaning).eq(other.into_iter().map(Token::meaning))
}

impl<'a> Pair<'a> {
    /// The error is the first locked line that the attempt lacks.
    pub fn new(
        original: &'a Document,
        attempt: &'a Document,
        locked: &[(u32, u32)],
    ) -> Result<Pair<'a>, u32> {
        let (mut old, mut new) = (Text::new(original), Text::new(attempt));
        locks::pair_up(&mut old, &mut new, locked)?;
        Ok(Pair { old, new })
    }

    /// Whether this part of the attempt is locked, or stands as often in the same declaration of the
    /// original. Annotations inside code do not count.
    pub fn is_given(&self, span: Span) -> bool {
        self.are_given(self.new.range(span))
    }

    pub fn are_given(&self, range: Range<usize>) -> bool {
        let tokens = &self.new.tokens[range.clone()];
        let is_kept: fn(&&Token) -> bool =
            if tokens.first().is_some_and(Token::runs) { |it| it.runs() } else { |_| true };
        let wanted = Vec::from_iter(tokens.iter().filter(is_kept));
        let is_repeated = |item| {
            let count = self.old.count(item, &wanted, is_kept);
            count > 0 && self.new.count(item, &wanted, is_kept) <= count
        };
        tokens.iter().all(Token::is_locked)
            || self.new.item_at(range.start).is_some_and(is_repeated)
    }

    /// Ghost code is code.
    pub fn has_same_code(&self) -> bool {
        let code = |text: &'_ Text<'a>| {
            let is_code = |it: &&Token| it.layer != Layer::Spec;
            Vec::from_iter(text.tokens.iter().filter(is_code).map(|it| (it.text.clone(), it.layer)))
        };
        let functions = self.new.document.c.iter().flat_map(|it| &it.functions);
        let mut statements = functions.flat_map(|it| &it.body).flat_map(c::Block::walk);
        let is_claim = |it: &c::Stmt| matches!(it.kind, c::StmtKind::Assertion(..));
        code(&self.old) == code(&self.new)
            && statements.all(|it| !it.ghost || is_claim(it) || self.is_given(it.span))
    }
}
