//! What `printf`, `puts` and `putchar` add to the output.

use c::{Builtin, Conversion, ExprKind, FormatPiece, IntType, Program, Storage, Style};

use super::tasks::Helper;
use crate::arithmetic::wrap;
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

    /// For `printf` and `puts`, where the model keeps the output.
    pub(super) fn print_all(&mut self, builtin: &Builtin, arguments: &[c::Expr]) {
        if !self.cx.layout.streams.has_output {
            return;
        }
        let string =
            FormatPiece::Value(Conversion { style: Style::String, ..Conversion::default() });
        let of_puts = [string, FormatPiece::Text(vec![b'\n'])];
        let pieces = if let Builtin::Printf(pieces) = builtin { &pieces[..] } else { &of_puts };
        let mut values = self.args.clone().into_iter().zip(arguments);
        for piece in pieces {
            match piece {
                FormatPiece::Text(text) => self.print_text(text),
                FormatPiece::Value(conversion) => {
                    let Some((value, argument)) = values.next() else { return };
                    self.print_value(conversion, value, argument);
                }
            }
        }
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
