//! `__LINE__`, `__FILE__`, `__COUNTER__` and `#line` (C11 6.10.4). Messages always count lines as typed.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use source::{FileId, Sources};

use super::macros::escaped;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

#[derive(Default)]
pub struct Positions {
    /// What is added to the number of a line.
    shifts: FxHashMap<FileId, i64>,
    /// String literals.
    names: FxHashMap<FileId, Rc<str>>,
    counter: u64,
}

impl Positions {
    /// `last` is on the last line of the directive.
    pub fn renumber(&mut self, last: &Token, operands: &[Token], sources: &Sources) -> Result<()> {
        let number = operands.first().and_then(|number| number.text.parse::<u32>().ok());
        let name = operands.get(1).filter(|name| name.kind == Kind::String);
        let Some(number) = number.filter(|_| operands.len() == 1 + name.iter().len()) else {
            refuse!(last.span, "`#line` takes a number, and perhaps a file name in quotes");
        };
        let next = i64::from(sources.end(last.span).line) + 1;
        self.shifts.insert(last.span.file, i64::from(number) - next);
        self.names.extend(name.map(|name| (last.span.file, name.text.clone())));
        Ok(())
    }

    pub fn expand(&mut self, token: &Token, sources: &Sources) -> Option<Token> {
        let span = token.span;
        let (kind, text) = match &*token.text {
            "__LINE__" => {
                let shift = self.shifts.get(&span.file).unwrap_or(&0);
                (Kind::Number, (i64::from(sources.start(span).line) + shift).max(0).to_string())
            }
            "__FILE__" => {
                let typed = || format!("\"{}\"", escaped(sources.file(span.file).name()));
                (
                    Kind::String,
                    self.names.get(&span.file).map_or_else(typed, |name| name.to_string()),
                )
            }
            "__COUNTER__" => {
                self.counter += 1;
                (Kind::Number, (self.counter - 1).to_string())
            }
            _ => return None,
        };
        Some(Token { after_blank: token.after_blank, ..Token::new(kind, &text, span) })
    }
}
