//! Going on after an error, so that one run reports them all.
//!
//! A part that fails is passed over, and the names that it may have declared become *suspect*. A
//! later failure that involves a suspect name or a spoilt token is an *echo*, and is not reported.
//! No program comes of a file with an error, so nothing that is passed over is ever relied on.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;
use source::Diagnostic;
use source::limits::COMPLAINTS;

use super::Checker;
use super::resume::{Part, opens_members};
use crate::acsl::{CONTRACT_WORDS, DEFINITION_WORDS};
use crate::headers;
use crate::refusal::Result;
use crate::syntax::{Names, is_missing_semicolon};
use crate::token::{DECLARATION_WORDS, Kind, TAG_WORDS, TYPE_WORDS, Token};

/// Echoes are not counted against the limit on errors, but each takes time.
const MOST_FAILURES: usize = 20 * COMPLAINTS;

#[derive(Default)]
pub struct Recovery {
    /// Those from outside functions. [`super::function::Body`] has its own.
    suspects: FxHashSet<Rc<str>>,
    failures: usize,
    /// Where reading went on after the last failure.
    pub resumed_at: usize,
    /// What was passed over may have held a definition or a contract.
    pub definitions_lost: bool,
    /// The error that is on its way up ends the reading.
    pub gave_up: bool,
}

/// The state to return to.
struct Checkpoint {
    at: usize,
    ghost: bool,
    depth: usize,
    scopes: usize,
    enclosing: usize,
}

impl Checker<'_> {
    /// Reads a part, or else reports why not and moves past it. Fails only to end all reading.
    pub(super) fn attempt<T>(
        &mut self,
        part: Part,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let start = Checkpoint {
            at: self.cursor.at,
            ghost: self.ghost,
            depth: self.depth,
            scopes: self.scopes.depth(),
            enclosing: self.body.jumps.enclosing.len(),
        };
        match read(self) {
            Ok(read) => Ok(Some(read)),
            Err(error) => self.recover(part, &start, error).map(|()| None),
        }
    }

    #[cold]
    #[inline(never)]
    fn recover(&mut self, part: Part, start: &Checkpoint, error: Box<Diagnostic>) -> Result<()> {
        self.recovery.failures += 1;
        if self.recovery.gave_up {
            return Err(error);
        }
        (self.ghost, self.depth, self.unevaluated) = (start.ghost, start.depth, false);
        (self.in_static_value, self.in_parameters) = (false, false);
        self.scopes.close_to(start.scopes);
        self.body.jumps.enclosing.truncate(start.enclosing);
        let failed = start.at..part.end(&self.cursor, start.at);
        // What stands before a missing `;` has been read, so no name in it can be the cause.
        let was_read = is_missing_semicolon(&error) && self.cursor.at == failed.end;
        if !self.is_echo(&error, if was_read { &[] } else { self.head(failed.clone()) }) {
            self.complaints.push((*error).clone());
        }
        self.suspect_named(&error, failed.clone());
        match part {
            Part::Clause => self.suspect_defined(failed.clone()),
            _ => self.suspect_declared(failed.clone()),
        }
        self.recovery.definitions_lost |= self.body.function.is_none();
        // Where a bracket is missing, two names may have run together.
        let is_lone_bracket = |token: &Token| token.kind == Kind::Spoilt && token.is("");
        self.complaints.names_lost |=
            part == Part::External && self.head(failed.clone()).iter().any(is_lone_bracket);
        if let Part::Item | Part::Body = part {
            (self.body.loop_items, self.body.contract) = (None, None);
        }
        (self.cursor.at, self.recovery.resumed_at) = (failed.end, failed.end);
        if part == Part::Item {
            self.cursor.eat("else");
        }
        self.recovery.gave_up = self.has_failed_enough();
        if self.recovery.gave_up { Err(error) } else { Ok(()) }
    }

    pub(super) fn has_failed_enough(&self) -> bool {
        self.complaints.is_full() || self.recovery.failures > MOST_FAILURES
    }

    /// Reports an error that leaves the place in the text as it should be.
    pub(super) fn report(&mut self, error: Box<Diagnostic>) {
        self.recovery.failures += 1;
        if !self.is_echo(&error, &[]) {
            self.complaints.push(*error);
        }
    }

    pub(super) fn tolerate<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.report(error)).ok()
    }

    /// The tokens of a part, without the block that ends it.
    fn head(&self, part: Range<usize>) -> &[Token] {
        let tokens = self.cursor.tokens(part);
        let body = tokens.windows(2).position(|pair| pair[0].is(")") && pair[1].is("{"));
        let is_block = |at: &usize| !tokens[..*at].iter().any(|token| token.is("="));
        &tokens[..body.filter(is_block).map_or(tokens.len(), |at| at + 1)]
    }

    fn is_suspect(&self, name: &str) -> bool {
        self.recovery.suspects.contains(name) || self.body.suspects.contains(name)
    }

    fn is_echo(&self, error: &Diagnostic, tokens: &[Token]) -> bool {
        let explains = |token: &Token| match token.kind {
            Kind::Spoilt => true,
            _ if !token.is_identifier() => false,
            _ if self.scopes.is_declared(&token.text) => {
                self.is_suspect(&token.text) && error.span.contains(token.span)
            }
            _ => self.is_suspect(&token.text),
        };
        let claim = error.message.split("; did you mean").next().unwrap_or_default();
        let quoted = claim.split('`').skip(1).step_by(2);
        let mut named = quoted.flat_map(|code| code.split([' ', '*']));
        let may_be_lost = ["is not declared", "is not a type", "is not defined"];
        self.complaints.has_errors()
            && (tokens.iter().any(explains)
                || named.any(|name| self.is_suspect(name))
                || (self.complaints.names_lost && may_be_lost.iter().any(|it| claim.contains(it))))
    }

    pub(super) fn suspect(&mut self, name: &Token) {
        let is_local = self.body.function.is_some() && headers::declaring(&name.text).is_none();
        let suspects = if is_local { &mut self.body.suspects } else { &mut self.recovery.suspects };
        suspects.insert(name.text.clone());
    }

    /// A name that is unknown, or is declared twice, is reported once.
    fn suspect_named(&mut self, error: &Diagnostic, part: Range<usize>) {
        let is_blamed = |token: &&Token| token.span == error.span && token.is_identifier();
        if let Some(name) = self.cursor.tokens(part).iter().find(is_blamed)
            && ["declared", "is not a type"].iter().any(|words| error.message.contains(words))
        {
            self.suspect(name);
        }
    }

    /// The names in a part that stand where a declaration or a label has its own.
    fn suspect_declared(&mut self, part: Range<usize>) {
        let (mut declares, mut in_value, mut at) = (false, false, part.start);
        while at < part.end {
            let (token, next) = (self.cursor.token(at), self.cursor.token(at + 1));
            let is_name = token.is_identifier();
            let is_unknown = is_name && !self.scopes.is_declared(&token.text);
            let is_type = token.is_any(TYPE_WORDS)
                || token.is_any(DECLARATION_WORDS)
                || self.scopes.is_typedef(&token.text)
                || (token.kind == Kind::Spoilt
                    && (next.kind == Kind::Word || next.is_any(&["*", "{"])))
                || (is_unknown && (next.is_identifier() || (next.is("*") && !in_value)));
            declares |= is_type || (at == part.start && self.scopes.at_file_scope());
            in_value = token.is("=") || (in_value && !is_type && !token.is_any(&[",", ";"]));
            let is_tag = self.cursor.token(at.saturating_sub(1)).is_any(TAG_WORDS);
            let is_settled = match is_tag {
                true => self.scopes.tag(&token.text).is_some() && !next.is("{"),
                false => {
                    self.scopes.is_typedef(&token.text)
                        || self.scopes.innermost_name(&token.text).is_some()
                }
            };
            if is_name && !is_settled && ((declares && !in_value) || next.is(":")) {
                self.suspect(token);
            }
            let holds_names = (token.is("{") && opens_members(&self.cursor, at))
                || (token.is("(") && next.is("*"));
            at = if holds_names { at + 1 } else { self.cursor.after(at) };
        }
    }

    /// The logic functions and ghost variables that a part of an annotation may have defined.
    fn suspect_defined(&mut self, part: Range<usize>) {
        let tokens = self.cursor.tokens(part);
        let mut expects_name = tokens.first().is_some_and(|first| {
            !first.is_any(CONTRACT_WORDS) && !first.is_any(&["loop", "assert", "check", "admit"])
        });
        for pair in tokens.windows(2).skip(1) {
            if pair[0].is_any(DEFINITION_WORDS) {
                expects_name = true;
            } else if pair[1].is_any(&["(", "{", "=", ";", "<", "[", "reads"])
                && std::mem::take(&mut expects_name)
                && pair[0].is_identifier()
                && !self.scopes.is_declared(&pair[0].text)
            {
                self.suspect(&pair[0]);
            }
        }
    }
}
