//! Where reading goes on after a fault.

use super::annotation::keywords;
use super::suggestion::{Stand, meant};
use crate::syntax::Cursor;
use crate::token::{Kind, STATEMENT_WORDS, TAG_WORDS, Token};

/// A stretch of the file that can fail alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    /// A declaration or a definition outside functions.
    External,
    /// A statement, a declaration or a label in a block.
    Item,
    /// The body of an `if`, a loop or a `switch`, with no braces.
    Body,
    /// What stands in the parentheses after a keyword, up to and with this token.
    Header(&'static str),
    /// A clause or a definition in an annotation.
    Clause,
}

impl Part {
    /// The end of the part that begins at `start`. The cursor stands where reading it failed.
    pub fn end(self, cursor: &Cursor, start: usize) -> usize {
        let mut statement = Statement::new(cursor, start);
        let (failed, mut at) = (cursor.at, start);
        loop {
            let (token, after) = (cursor.token(at), cursor.after(at));
            if token.closes() || token.kind == Kind::End {
                return at + usize::from(self == Part::Header(")"));
            }
            let (ends_before, ends_after) = match self {
                Part::Header(closer) => (false, token.is(closer)),
                Part::Clause => (
                    at == failed && keywords().any(|keyword| token.is(keyword)),
                    token.is_any(&[";", "{"]) && starts_clause(cursor.token(after)),
                ),
                Part::External | Part::Item | Part::Body => (
                    statement.ends_before(at),
                    // The block of `int f(a) int a; { … }` belongs to what stands before it.
                    statement.ends_after(at)
                        && !(self == Part::External && cursor.token(after).is("{")),
                ),
            };
            if ends_before && at > start && at >= failed {
                return at;
            } else if ends_after && after >= failed {
                return after;
            }
            at = after;
        }
    }
}

/// A `;` also follows the names that `\forall` binds, so the next word decides.
fn starts_clause(word: &Token) -> bool {
    let resembles_one = word.text.len() > 4 && meant(&word.text, Stand::InCode).is_some();
    resembles_one || word.is("for") || keywords().any(|keyword| word.is(keyword))
}

/// What has been seen of a statement or a declaration that may have any form at all.
struct Statement<'c, 'a> {
    cursor: &'c Cursor<'a>,
    first: &'a Token,
    is_label: bool,
    /// Those of a `for` that has lost a parenthesis.
    inner_semicolons: usize,
    assigns: bool,
}

impl<'c, 'a> Statement<'c, 'a> {
    fn new(cursor: &'c Cursor<'a>, start: usize) -> Self {
        let (first, second) = (cursor.token(start), cursor.token(start + 1));
        Statement {
            cursor,
            first,
            is_label: first.is_any(&["case", "default"]) || second.is(":"),
            inner_semicolons: if first.is("for") && !second.is("(") { 2 } else { 0 },
            assigns: false,
        }
    }

    fn ends_before(&self, at: usize) -> bool {
        let (token, previous) = (self.cursor.token(at), self.cursor.token(at.saturating_sub(1)));
        let (is_keyword, is_annotation) = (token.is_any(STATEMENT_WORDS), token.kind == Kind::Open);
        if at == self.cursor.at {
            let goes_on = token.is_any(&["{", ";"])
                || previous.is_any(&["if", "while", "for", "switch"])
                || (self.first.is("do") && previous.is("}"));
            // Reading may have stopped at the end of a line, for want of a `;`.
            is_keyword || (token.starts_line && !goes_on)
        } else {
            (is_keyword || is_annotation) && token.starts_line && !previous.is(")")
        }
    }

    fn ends_after(&mut self, at: usize) -> bool {
        let token = self.cursor.token(at);
        self.assigns |= token.is("=") && !self.first.is_any(STATEMENT_WORDS);
        match &*token.text {
            ";" if self.inner_semicolons > 0 => {
                self.inner_semicolons -= 1;
                false
            }
            ";" => true,
            ":" => self.is_label,
            "{" => !(self.assigns || self.first.is("do") || opens_members(self.cursor, at)),
            _ => false,
        }
    }
}

/// Whether the `{` at `at` is that of a struct or its kin.
pub fn opens_members(cursor: &Cursor, at: usize) -> bool {
    let before = cursor.tokens(at.saturating_sub(2)..at);
    before.iter().any(|word| word.is_any(TAG_WORDS))
}
