//! `scanf` and `fgets` as a choice between failing and storing any value, directive by directive.
//!
//! `scanf("%d", &n)` is `scanf_matches() ? (n = scanf_number(), 1) : scanf_failure()`. So a variable
//! that is only read into stays out of memory.

use c::{Expr, ExprKind, IntType, Library, PlaceKind, Type};
use source::Span;

use super::Lowering;
use super::build::*;
use super::formats::{self, ScanFormat, Scanned};
use crate::{Assumption, library};

/// One call that reads.
#[derive(Clone, Copy)]
struct Reading {
    function: Library,
    /// It is taken to succeed.
    is_trusted: bool,
    span: Span,
}

impl Lowering {
    fn reading(&self, function: Library, call: &Expr, is_used: bool) -> Reading {
        let is_input = function.effects().reads_input;
        let is_trusted = is_input && !is_used && !self.options.check_input;
        Reading { function, is_trusted, span: call.span }
    }

    fn step_of(&mut self, reading: Reading, part: &str, arguments: Vec<Expr>) -> Option<Expr> {
        let trust = Vec::from_iter(reading.is_trusted.then_some(Assumption::InputSucceeds));
        let text = library::text(part, &CHAR)?;
        self.call_of((reading.function, &trust), text, arguments, reading.span)
    }

    /// Whether it has the same value, and does nothing, whenever a `scanf` evaluates it.
    fn is_steady(&self, argument: &Expr) -> bool {
        argument.walk().all(|it| {
            let ExprKind::Read(place) = &it.kind else { return !it.acts() };
            let PlaceKind::Variable(id) = place.kind else { return false };
            let variable = &self.program[id];
            !variable.is_static() && !variable.address_taken && !variable.is_volatile
        })
    }

    /// `scanf`, or with a `text` `sscanf`. The arguments start with the format.
    pub(super) fn scan(
        &mut self,
        (function, call, is_used): (Library, &Expr, bool),
        text: Option<&Expr>,
        arguments: &[Expr],
    ) -> Option<Expr> {
        let (format, pointers) = arguments.split_first()?;
        let format = formats::scanned(&literal(&self.program, format)?)?;
        let reading = self.reading(function, call, is_used);
        let pointers = Vec::from_iter(pointers.iter().cloned().map(to_first_element));
        if pointers.len() > format.stored.len() {
            return None;
        }
        let fits = |(what, pointer): (&Scanned, &Expr)| can_store(what, &pointer.ty);
        if pointers.len() < format.stored.len() || !format.stored.iter().zip(&pointers).all(fits) {
            return self.misfit(function, call);
        }
        // Only a word is checked not to overlap the text (7.21.6.7p2).
        let may_overlap = |(what, pointer): (&Scanned, &Expr)| {
            let is_variable = pointer.place().is_some_and(|it| {
                matches!(pointer.kind, ExprKind::AddressOf(_)) && it.ty.is_scalar()
            });
            !matches!(what, Scanned::Word(_)) && pointer.ty.pointee() == Some(&CHAR) && !is_variable
        };
        if text.is_some() && format.stored.iter().zip(&pointers).any(may_overlap) {
            return None;
        }
        // Nothing is stored before the first is evaluated.
        let settled = usize::from(text.is_none());
        let all = Vec::from_iter(text.cloned().into_iter().chain(pointers));
        let may_be_late = all.iter().flat_map(Expr::walk).all(|it| !it.acts())
            && all.iter().skip(settled).all(|it| self.is_steady(it));
        self.with_arguments((function.name(), call), (all, may_be_late), |lowering, mut all| {
            let text = text.map(|_| all.remove(0));
            lowering.scanning(reading, &format, text, all)
        })
    }

    fn scanning(
        &mut self,
        reading: Reading,
        format: &ScanFormat,
        text: Option<Expr>,
        pointers: Vec<Expr>,
    ) -> Option<Expr> {
        let span = reading.span;
        let mut result = match pointers.len() {
            0 => self.step_of(reading, "scanf_failure", Vec::new())?,
            count => int(count, span),
        };
        for (done, (what, pointer)) in format.stored.iter().zip(pointers).enumerate().rev() {
            result = comma(self.storing(reading, what, pointer, text.as_ref())?, result);
            if !reading.is_trusted {
                let failure = match (done, format.may_mismatch_first) {
                    (0, true) => self.step_of(reading, "scanf_failure", Vec::new())?,
                    (0, false) => expr(ExprKind::Int(-1), Type::INT, span),
                    _ => int(done, span),
                };
                let matches = self.step_of(reading, "scanf_matches", Vec::new())?;
                result = conditional(matches, result, failure);
            }
        }
        Some(match text {
            Some(text) => comma(self.step_of(reading, "sscanf_text", vec![text])?, result),
            None => result,
        })
    }

    fn storing(
        &mut self,
        reading: Reading,
        what: &Scanned,
        pointer: Expr,
        text: Option<&Expr>,
    ) -> Option<Expr> {
        let at_argument = Reading { span: pointer.span, ..reading };
        let size = |count: usize| expr(ExprKind::Int(count as i128), SIZE, reading.span);
        let value = match (what, text) {
            (Scanned::Word(most), Some(text)) => {
                let most = size(most.unwrap_or(i32::MAX as usize));
                return self.step_of(reading, "sscanf_word", vec![pointer, most, text.clone()]);
            }
            (&Scanned::Word(Some(most)), None) => {
                return self.step_of(reading, "scanf_word", vec![pointer, size(most)]);
            }
            (Scanned::Word(None), None) => {
                return self.step_of(reading, "scanf_unbounded_word", vec![pointer]);
            }
            (Scanned::Character, _) => self.step_of(at_argument, "scanf_character", Vec::new())?,
            (Scanned::Number(ty), _) => {
                let mut assumed = Vec::from_iter(ty.as_int().map(|_| Assumption::InputFits));
                assumed.extend(reading.is_trusted.then_some(Assumption::InputSucceeds));
                let text = library::text("scanf_number", ty)?;
                self.call_of((reading.function, &assumed), text, Vec::new(), pointer.span)?
            }
        };
        Some(assign(target(pointer)?, value, reading.span))
    }

    /// `fgets(line, size, stdin)`.
    pub(super) fn read_line(
        &mut self,
        (function, call, is_used): (Library, &Expr, bool),
        arguments: &[Expr],
    ) -> Option<Expr> {
        let reading = self.reading(function, call, is_used);
        if reading.is_trusted {
            return self.step_of(reading, "fgets", arguments.to_vec());
        }
        let may_be_late = arguments.iter().flat_map(Expr::walk).all(|it| !it.acts());
        self.with_arguments(("fgets", call), (arguments.to_vec(), may_be_late), |lowering, all| {
            let line = lowering.step_of(reading, "fgets", all)?;
            let nothing = expr(ExprKind::Null, call.ty.clone(), call.span);
            let has_line = lowering.step_of(reading, "fgets_finds_text", Vec::new())?;
            Some(conditional(has_line, line, nothing))
        })
    }
}

/// An integer may have the other sign, as it may be reached through such a pointer (6.5p7).
fn can_store(what: &Scanned, pointer: &Type) -> bool {
    let Some(given) = pointer.pointee() else { return false };
    let bits = given.as_int().map(IntType::bits);
    match what {
        Scanned::Number(wanted) => {
            given == wanted || bits.is_some() && bits == wanted.as_int().map(IntType::bits)
        }
        Scanned::Character | Scanned::Word(_) => bits == Some(8),
    }
}
