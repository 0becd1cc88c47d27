//! What the macros of one file were, and where they were used.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use source::Span;

use crate::MacroUse;
use crate::token::Token;

#[derive(Default)]
pub struct MacroHistory {
    /// Each that was ever defined, with its text if it has no parameters and never changed.
    texts: FxHashMap<Rc<str>, Option<String>>,
    /// A use inside a replacement has the span of the use that was typed.
    uses: FxHashMap<Span, MacroUse>,
}

fn span_of(tokens: &[Token]) -> Option<Span> {
    tokens.iter().map(|token| token.span).reduce(Span::to)
}

impl MacroHistory {
    /// Whether `name` gives `text` wherever it is defined.
    pub fn stands_for(&self, name: &str, text: &str) -> bool {
        self.texts.get(name).is_some_and(|it| it.as_deref() == Some(text))
    }

    pub fn into_parts(self) -> (impl Iterator<Item = Rc<str>>, impl Iterator<Item = MacroUse>) {
        (self.texts.into_keys(), self.uses.into_values())
    }

    pub(super) fn note_change(&mut self, name: Rc<str>, text: Option<String>) {
        let known = self.texts.entry(name).or_insert_with(|| text.clone());
        known.take_if(|known| Some(&*known) != text.as_ref());
    }

    pub(super) fn note_use(&mut self, span: Span, arguments: &[Vec<Token>]) {
        self.uses.entry(span).or_insert_with(|| MacroUse {
            span,
            arguments: arguments.iter().filter_map(|it| span_of(it)).collect(),
            quoted: Vec::new(),
        });
    }

    pub(super) fn note_quoted(&mut self, used: Span, argument: &[Token]) {
        if let (Some(used), Some(span)) = (self.uses.get_mut(&used), span_of(argument))
            && used.quoted.last() != Some(&span)
        {
            used.quoted.push(span);
        }
    }
}
