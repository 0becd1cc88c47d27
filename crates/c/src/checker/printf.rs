//! `printf`: its format is parsed here, and its arguments are checked against it (C11 7.21.6.1).

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::convert::{Operand, convert};
use super::{Checker, library};
use crate::refusal::{Result, refuse};
use crate::{
    Builtin, Conversion, Expr, ExprKind, FormatPiece, IntType, Style, Type, arithmetic, literal,
};

/// The greatest width or precision that C promises to print.
const WIDEST: usize = 4095;

struct Format<'a> {
    rest: &'a [u8],
    span: Span,
}

impl Format<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, keep: impl Fn(u8) -> bool) -> &[u8] {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.iter().take_while(|&&byte| keep(byte)).count());
        taken
    }

    fn number(&mut self) -> Result<usize> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let number = digits
            .iter()
            .fold(0, |number, digit| (number * 10 + usize::from(digit - b'0')).min(WIDEST + 1));
        if number > WIDEST || self.rest.starts_with(b"*") {
            refuse!(self.span, "a width or precision in `printf` must be a number up to {WIDEST}");
        }
        Ok(number)
    }

    /// Reads what follows a `%`. Gives also the integer type that it prints.
    fn conversion(&mut self) -> Result<(Conversion, IntType)> {
        use IntType::*;
        let flags = self.take_while(|byte| b"-+ #0".contains(&byte)).to_vec();
        let width = self.number()?;
        let precision = if self.eat(".") { Some(self.number()?) } else { None };
        let (signed, unsigned) = match self.take_while(|byte| b"hljzt".contains(&byte)) {
            b"" => (Int, UnsignedInt),
            b"hh" => (SignedChar, UnsignedChar),
            b"h" => (Short, UnsignedShort),
            b"ll" => (LongLong, UnsignedLongLong),
            [_] => (Long, UnsignedLong),
            _ => refuse!(self.span, "the format has a length that `printf` does not know"),
        };
        let letter = char::from(self.rest.split_off_first().copied().unwrap_or(b' '));
        let (style, ty) = match letter {
            'd' | 'i' => (Style::Decimal, signed),
            'u' => (Style::Decimal, unsigned),
            'o' => (Style::Octal, unsigned),
            'x' => (Style::LowerHex, unsigned),
            'X' => (Style::UpperHex, unsigned),
            'c' if signed == Int => (Style::Character, UnsignedChar),
            's' if signed == Int => (Style::String, Char),
            'c' | 's' => {
                refuse!(self.span, "a length such as `l` is not supported with `%{letter}`")
            }
            'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'a' | 'A' | 'L' => {
                refuse!(self.span, "floating point (`%{letter}`) is not supported")
            }
            'p' | 'n' => refuse!(self.span, "`%{letter}` is not supported"),
            _ => {
                refuse!(self.span, "the format has a `%` that starts no conversion"; "write `%%` to print one")
            }
        };
        let has = |flag: char| flags.contains(&(flag as u8));
        let is_text = matches!(style, Style::Character | Style::String);
        let misfit = match () {
            _ if has('#') && (is_text || style == Style::Decimal) => Some("the flag `#`"),
            _ if has('0') && is_text => Some("the flag `0`"),
            _ if precision.is_some() && style == Style::Character => Some("a precision"),
            _ => None,
        };
        if let Some(misfit) = misfit {
            refuse!(self.span, "{misfit} is undefined with `%{letter}`"; "remove it from the format");
        }
        let plus = ['+', ' '].into_iter().find(|&flag| has(flag) && ty.is_signed());
        let conversion = Conversion {
            style,
            width,
            precision,
            left_aligned: has('-'),
            zero_padded: has('0'),
            alternate: has('#'),
            plus,
        };
        Ok((conversion, ty))
    }
}

impl Checker<'_> {
    pub(super) fn printf(&mut self, written: &[Node<Expression>], span: Span) -> Result<Operand> {
        let [format @ Node { node: Expression::StringLiteral(_), .. }, written @ ..] = written
        else {
            refuse!(span, "the format of `printf` must be a string literal"; "to print a string, write `printf(\"%s\", text)`");
        };
        let bytes = literal::string(self.fragment.tokens_of(format))?;
        let mut format = Format {
            rest: bytes.split(|&byte| byte == 0).next().unwrap_or_default(),
            span: self.span(format),
        };
        let (mut pieces, mut arguments, mut written) = (Vec::new(), Vec::new(), written.iter());
        while !format.rest.is_empty() {
            if format.eat("%%") {
                pieces.push(FormatPiece::Text(b"%".to_vec()));
            } else if format.eat("%") {
                let (conversion, ty) = format.conversion()?;
                let Some(argument) = written.next() else {
                    refuse!(span, "the format of `printf` needs more arguments than it is given");
                };
                arguments.push(self.printed(argument, conversion.style, ty)?);
                pieces.push(FormatPiece::Value(conversion));
            } else {
                pieces.push(FormatPiece::Text(format.take_while(|byte| byte != b'%').to_vec()));
            }
        }
        for spare in written {
            arguments.push(self.test(spare)?);
            self.warn(
                self.span(spare),
                "the format does not print this argument".to_owned(),
                "add a `%` conversion for it",
            );
        }
        Ok(Expr {
            kind: ExprKind::Builtin(Builtin::Printf(pieces), arguments),
            ty: Type::INT,
            span,
        }
        .into())
    }

    fn printed(&mut self, argument: &Node<Expression>, style: Style, ty: IntType) -> Result<Expr> {
        if style == Style::String {
            let value = self.printed_string(argument)?;
            if value.expr.ty.as_int().is_some() {
                refuse!(value.expr.span, "the format expects a string here, but this is a number";
                    "`%d` prints an `int`, and `%c` a character");
            }
            return self.assignable(value, &library::string_parameter());
        }
        let expr = self.integer(argument)?;
        let passed = arithmetic::promoted(self.int_type(&expr)?);
        if arithmetic::unsigned(passed) != arithmetic::unsigned(arithmetic::promoted(ty)) {
            refuse!(expr.span, "the format expects `{}` here, but this has type `{}`", arithmetic::promoted(ty).name(), passed.name();
                "`%d` prints an `int`, `%ld` a `long`, `%lld` a `long long` and `%zu` a `size_t`");
        } else if ty.bits() == passed.bits()
            && let Some(value) = self.fold(&expr).filter(|value| !ty.contains(*value))
        {
            let message = format!("the format expects `{}`, which cannot hold {value}", ty.name());
            self.warn(expr.span, message, "C leaves that undefined: add a cast");
        }
        Ok(convert(expr, ty))
    }
}
