//! Warns where the arguments of `printf`, `scanf` and their kin do not fit a literal format.
//! Whether that is undefined, the run decides.

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::compatible::promoted;
use crate::token::Token;
use crate::{Expr, FloatType, IntType, Type};

const PRINT_HINT: &str =
    "`%d` prints an `int`, `%ld` a `long`, `%zu` a `size_t`, `%f` a `double` and `%s` a string";
const SCAN_HINT: &str =
    "`%d` reads an `int`, `%ld` a `long`, `%f` a `float`, `%lf` a `double` and `%s` a string";

fn take<'a>(rest: &mut &'a [u8], class: &[u8]) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(rest.iter().take_while(|byte| class.contains(byte)).count());
    taken
}

/// The type that a conversion prints or reads.
fn converted(length: &[u8], letter: u8, scans: bool) -> Option<Type> {
    use IntType::*;
    let (signed, unsigned) = match length {
        b"" => (Int, UnsignedInt),
        b"hh" => (SignedChar, UnsignedChar),
        b"h" => (Short, UnsignedShort),
        b"ll" | b"L" => (LongLong, UnsignedLongLong),
        [_] => (Long, UnsignedLong),
        _ => return None,
    };
    let character = Type::Int(if length.is_empty() { Char } else { Int });
    Some(match letter {
        b'd' | b'i' => Type::Int(signed),
        b'u' | b'o' | b'x' | b'X' => Type::Int(unsigned),
        b'c' => character,
        b's' | b'[' if scans => character,
        b'n' if scans => Type::Int(signed),
        b's' => character.pointer_to(),
        b'n' => Type::Int(signed).pointer_to(),
        b'p' => Type::Void.pointer_to(),
        _ if b"aAeEfFgG".contains(&letter) => Type::Float(match length {
            b"L" => FloatType::LongDouble,
            b"" if scans => FloatType::Float,
            _ => FloatType::Double,
        }),
        _ => return None,
    })
}

/// The types of the arguments. None if the format is malformed.
fn expected(mut rest: &[u8], scans: bool) -> Option<Vec<Type>> {
    let mut types = Vec::new();
    while let Some(percent) = rest.iter().position(|&byte| byte == b'%') {
        rest = &rest[percent + 1..];
        let options = take(&mut rest, if scans { b"*0123456789" } else { b"-+ #'*.0123456789" });
        let stars = options.iter().filter(|&&byte| byte == b'*').count();
        let (length, letter) = (take(&mut rest, b"hljztL"), *rest.split_off_first()?);
        if letter == b'%' {
            continue;
        } else if letter == b'[' {
            let set = rest.strip_prefix(b"^").unwrap_or(rest).get(1..)?;
            rest = &set[set.iter().position(|&byte| byte == b']')?..];
        }
        let ty = converted(length, letter, scans)?;
        if scans {
            types.extend((stars == 0).then(|| ty.pointer_to()));
        } else {
            types.extend(std::iter::repeat_n(Type::INT, stars).chain([promoted(&ty)]));
        }
    }
    Some(types)
}

fn fits(given: &Type, wanted: &Type) -> bool {
    match (given, wanted) {
        (Type::Int(given), Type::Int(wanted)) => given.bits() == wanted.bits(),
        (Type::Pointer(given), Type::Pointer(wanted)) => {
            [given, wanted].iter().any(|ty| ***ty == Type::Void) || fits(given, wanted)
        }
        _ => given == wanted,
    }
}

impl Checker<'_> {
    /// The format is the last of the `named` arguments.
    pub(super) fn check_format(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        arguments: &[Expr],
        named: usize,
    ) {
        let Some(format) = named.checked_sub(1).and_then(|index| written.get(index)) else {
            return;
        };
        let Some(bytes) = self.literal_format(format) else { return };
        let (scans, span) = (name.text.ends_with("scanf"), self.span(format));
        let Some(types) =
            expected(bytes.split(|&byte| byte == 0).next().unwrap_or_default(), scans)
        else {
            let message = "the format has a `%` that starts no conversion".to_owned();
            return self.warn(span, message, "for a percent sign, write `%%`");
        };
        let given = &arguments[named..];
        if given.len() < types.len() {
            let message =
                format!("the format of `{}` needs more arguments than it is given", name.text);
            self.warn(span, message, "each `%` conversion takes one");
        }
        for (argument, wanted) in
            given.iter().zip(&types).filter(|(argument, wanted)| !fits(&argument.ty, wanted))
        {
            let [expected, found] = [wanted, &argument.ty].map(|ty| self.program.type_name(ty));
            let hint = match scans {
                true if argument.ty.pointee().is_none() => {
                    "to take its address, write `&` before it"
                }
                true if argument.ty.pointee().and_then(Type::element).is_some() => {
                    "an array needs no `&` before it"
                }
                true => SCAN_HINT,
                false => PRINT_HINT,
            };
            let message =
                format!("the format expects `{expected}` here, but this has type `{found}`");
            self.warn(argument.span, message, hint);
        }
        given.iter().skip(types.len()).for_each(|spare| self.warn_of_spare(spare.span));
    }

    pub(super) fn warn_of_spare(&mut self, span: Span) {
        self.warn(
            span,
            "the format does not use this argument".to_owned(),
            "add a `%` conversion for it",
        );
    }
}
