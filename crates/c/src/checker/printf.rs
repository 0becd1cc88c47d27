//! A `printf` of integers and strings with a literal format, which is parsed here (C11 7.21.6.1).

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::convert::{Operand, Value, convert, convert_pointer, points_to_void};
use super::{Checker, library};
use crate::refusal::Result;
use crate::token::Token;
use crate::{
    Builtin, Conversion, Expr, ExprKind, FormatPiece, IntType, Style, Type, arithmetic, literal,
};

/// The greatest width or precision that C promises to print.
const WIDEST: usize = 4095;

struct Format<'a> {
    rest: &'a [u8],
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

    fn number(&mut self) -> Option<usize> {
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        let number = digits
            .iter()
            .fold(0, |number, digit| (number * 10 + usize::from(digit - b'0')).min(WIDEST + 1));
        (number <= WIDEST).then_some(number)
    }

    /// Reads what follows a `%`. Gives also the integer type that it prints.
    fn conversion(&mut self) -> Option<(Conversion, IntType)> {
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
            _ => return None,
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
            _ => return None,
        };
        let has = |flag: char| flags.contains(&(flag as u8));
        let is_text = matches!(style, Style::Character | Style::String);
        if (has('#') && (is_text || style == Style::Decimal))
            || (has('0') && is_text)
            || (precision.is_some() && style == Style::Character)
        {
            return None;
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
        Some((conversion, ty))
    }
}

/// The pieces of a format, and what each conversion prints.
type Parsed = (Vec<FormatPiece>, Vec<(Style, IntType)>);

fn parse(bytes: &[u8]) -> Option<Parsed> {
    let mut format = Format { rest: bytes.split(|&byte| byte == 0).next().unwrap_or_default() };
    let (mut pieces, mut printed) = (Vec::new(), Vec::new());
    while !format.rest.is_empty() {
        if format.eat("%%") {
            pieces.push(FormatPiece::Text(b"%".to_vec()));
        } else if format.eat("%") {
            let (conversion, ty) = format.conversion()?;
            printed.push((conversion.style, ty));
            pieces.push(FormatPiece::Value(conversion));
        } else {
            pieces.push(FormatPiece::Text(format.take_while(|byte| byte != b'%').to_vec()));
        }
    }
    Some((pieces, printed))
}

fn fits(given: &Type, printed: Option<&(Style, IntType)>) -> bool {
    let rank = |ty| arithmetic::unsigned(arithmetic::promoted(ty));
    match printed {
        Some((Style::String, _)) => {
            *given == library::string_parameter().ty || points_to_void(given)
        }
        Some((_, ty)) => given.as_int().map(rank) == Some(rank(*ty)),
        None => given.as_int().is_some() || given.pointee().is_some(),
    }
}

impl Checker<'_> {
    pub(super) fn printf(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        let Some((format, rest)) = written.split_first() else {
            return self.general_call(name, written, Vec::new(), span);
        };
        let mut values = self.arguments(rest)?;
        let all_fit = |(_, printed): &Parsed| {
            printed.len() <= values.len()
                && values
                    .iter()
                    .enumerate()
                    .all(|(index, value)| fits(&value.expr.ty, printed.get(index)))
        };
        let Some((pieces, printed)) =
            self.literal_format(format).and_then(|bytes| parse(&bytes)).filter(all_fit)
        else {
            values.insert(0, self.printed_string(format)?);
            return self.general_call(name, written, values, span);
        };
        let mut arguments = Vec::new();
        for (index, Value { expr, .. }) in values.into_iter().enumerate() {
            arguments.push(match printed.get(index) {
                Some((Style::String, _)) => convert_pointer(expr, &library::string_parameter().ty),
                Some((_, ty)) => self.printed_integer(expr, *ty)?,
                None => {
                    self.warn_of_spare(self.span(&rest[index]));
                    self.as_test(expr)?
                }
            });
        }
        Ok(Expr {
            kind: ExprKind::Builtin(Builtin::Printf(pieces), arguments),
            ty: Type::INT,
            span,
            node: None,
        }
        .into())
    }

    pub(super) fn literal_format(&self, written: &Node<Expression>) -> Option<Vec<u8>> {
        let Expression::StringLiteral(_) = written.node else { return None };
        let tokens = self.fragment.tokens_of(written);
        literal::string(tokens).ok().filter(|_| literal::element_type(tokens) == IntType::Char)
    }

    fn printed_integer(&mut self, expr: Expr, ty: IntType) -> Result<Expr> {
        if ty.bits() == arithmetic::promoted(self.int_type(&expr)?).bits()
            && let Some(value) = self.fold(&expr).filter(|value| !ty.contains(*value))
        {
            let message = format!("the format expects `{}`, which cannot hold {value}", ty.name());
            self.warn(expr.span, message, "C leaves that undefined: add a cast");
        }
        Ok(convert(expr, ty))
    }
}
