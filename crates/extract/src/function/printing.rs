//! What `printf`, `puts` and `putchar` add to the output.

use c::{Builtin, Conversion, ExprKind, FormatPiece, IntType, Program, Storage, Style};

use super::tasks::Helper;
use crate::Assumption;
use crate::arithmetic::{fits, wrap};
use crate::build::*;
use crate::services::{Printed, Service};

pub fn is_literal(program: &Program, string: &c::Expr) -> bool {
    if let ExprKind::Conditional(_, then, otherwise) = &string.kind {
        return is_literal(program, then) && is_literal(program, otherwise);
    }
    let ExprKind::Decay(place) = &string.kind else { return false };
    place.variable().is_some_and(|id| program[id].storage == Storage::StringLiteral)
}

/// Two conversions with one spelling print alike.
fn spelling(conversion: &Conversion) -> String {
    let Conversion { style, width, precision, left_aligned, zero_padded, alternate, plus } =
        *conversion;
    let flags = [(left_aligned, '-'), (alternate, '#'), (zero_padded, '0')];
    let flags =
        String::from_iter(plus.into_iter().chain(flags.iter().filter(|it| it.0).map(|it| it.1)));
    let width = if width > 0 { width.to_string() } else { String::new() };
    let precision = precision.map(|digits| format!(".{digits}")).unwrap_or_default();
    let letter = match style {
        Style::Decimal => 'd',
        Style::Octal => 'o',
        Style::LowerHex => 'x',
        Style::UpperHex => 'X',
        Style::Character => 'c',
        Style::String => 's',
    };
    format!("%{flags}{width}{precision}{letter}")
}

impl Helper<'_> {
    pub(super) fn print(&mut self, printed: Printed, args: Vec<Expr>) {
        self.contract = None;
        self.block_on(var("global"), &self.cx.service(Service::Print(printed)), args, ty("Unit"));
    }

    /// For `printf` and `puts`, where the model keeps the output. Returns the result of a `printf`.
    pub(super) fn print_all(&mut self, builtin: &Builtin, arguments: &[c::Expr]) -> Option<Expr> {
        if !self.cx.layout.streams.has_output {
            return None;
        }
        let Builtin::Printf(pieces) = builtin else {
            let whole = Conversion { style: Style::String, ..Conversion::default() };
            self.print_value(&whole, self.args[0].clone(), &arguments[0]);
            self.print_text(b"\n");
            return None;
        };
        let mut values = self.args.clone().into_iter().zip(arguments);
        let mut lengths = Vec::new();
        for piece in pieces {
            lengths.push(match piece {
                FormatPiece::Text(text) => {
                    self.print_text(text);
                    Some(int(text.len()))
                }
                FormatPiece::Value(conversion) => {
                    let (value, argument) = values.next()?;
                    self.print_value(conversion, value.clone(), argument);
                    self.length(conversion, value)
                }
            });
        }
        let count = lengths.into_iter().collect::<Option<Vec<_>>>()?.into_iter().reduce(plus)?;
        let fits = and([at_most(int(0), count.clone()), fits(IntType::Int, count.clone())]);
        self.code.assume(Assumption::ValuesFit, fits);
        Some(count)
    }

    /// That of a string would depend on the memory.
    fn length(&self, conversion: &Conversion, value: Expr) -> Option<Expr> {
        let args = vec![(ty("String"), string(&spelling(conversion))), (ty("Int"), value)];
        let unknowns = || self.cx.unknowns.borrow_mut();
        (conversion.style != Style::String)
            .then(|| unknowns().apply("printed_length".into(), args, ty("Int")))
    }

    fn print_text(&mut self, text: &[u8]) {
        match text {
            [] => {}
            &[byte] => self.print(Printed::Character, vec![int(byte)]),
            _ => self.print(Printed::Text, vec![string(&text.escape_ascii().to_string())]),
        }
    }

    fn print_value(&mut self, conversion: &Conversion, value: Expr, argument: &c::Expr) {
        let printed = match conversion.style {
            Style::Character if conversion.width <= 1 => {
                return self.print(Printed::Character, vec![wrap(IntType::UnsignedChar, value)]);
            }
            Style::String if is_literal(self.cx.program, argument) => Printed::Literal,
            Style::String => Printed::String,
            Style::Decimal
            | Style::Octal
            | Style::LowerHex
            | Style::UpperHex
            | Style::Character => Printed::Number,
        };
        self.print(printed, vec![string(&spelling(conversion)), value]);
    }
}
