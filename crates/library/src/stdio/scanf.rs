//! The `scanf` family.

use c::{FloatType, IntType, Undefined};

use super::directive::{Cursor, Length, with_article};
use super::reader::Reader;
use super::token::Token;
use crate::call::{Answer, Bodies, Call, int};
use crate::ctype::is_space;
use crate::fault::{undefined, unsupported};
use crate::stdlib::convert::fits;
use crate::stdlib::wide::write_ascii;
use crate::want::Want;
use crate::world::STDIN;
use crate::{Fault, Host, Result, Scalar, number};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("scanf vscanf", |call| call.read_from(STDIN, |call, reader| scan(call, reader, 0, None))),
        ("fscanf vfscanf", |call| {
            call.read_from(call.stream_id(0)?, |call, reader| scan(call, reader, 1, None))
        }),
        ("sscanf vsscanf", |call| {
            let text = call.string(0)?;
            let source = (call.pointer(0), text.len() as u64 + 1);
            scan(call, &mut Reader::of_text(text), 1, Some(source))
        }),
    ]
}

enum Directive<P> {
    Blanks,
    Byte(u8),
    Conversion(Conversion<P>),
}

struct Conversion<P> {
    kind: Kind,
    width: Option<u64>,
    /// None after a `*`.
    target: Option<P>,
}

enum Kind {
    /// With its base.
    Integer(IntType, u32),
    Float(FloatType),
    Pointer,
    Count(IntType),
    /// `%c`, `%s` or `%[`, by its letter.
    Text {
        letter: u8,
        set: Option<Box<[bool; 256]>>,
        is_wide: bool,
    },
}

impl<P> Directive<P> {
    fn want(&self) -> Option<Want> {
        Some(match self {
            Directive::Blanks => Want::Blanks,
            Directive::Byte(byte) => Want::Byte(*byte),
            Directive::Conversion(conversion) => match &conversion.kind {
                Kind::Integer(ty, base) => Want::Integer(*ty, *base),
                Kind::Float(ty) => Want::Float(*ty),
                Kind::Text { set: Some(set), .. } => Want::Within(set.clone()),
                Kind::Text { letter: b'c', .. } => Want::Character,
                Kind::Text { .. } => Want::Word,
                Kind::Pointer | Kind::Count(_) => return None,
            },
        })
    }
}

/// The directives of a format that need input. Each has its position among all, and that of its
/// pointer among the arguments after the format. A malformed format has none.
pub fn demands(format: &[u8]) -> Vec<(usize, Want, Option<usize>)> {
    let positions = Vec::from_iter((0..format.len()).map(Scalar::Pointer));
    let directives = parse(Cursor::new(format, &positions)).unwrap_or_default();
    let demands = directives.iter().enumerate().filter_map(|(part, directive)| {
        let target = match directive {
            Directive::Blanks => return None,
            Directive::Byte(_) => None,
            Directive::Conversion(it) => it.target,
        };
        Some((part, directive.want()?, target))
    });
    demands.collect()
}

/// `source` is the string that is read, with its size.
fn scan<H: Host>(
    call: &mut Call<H>,
    reader: &mut Reader,
    index: usize,
    source: Option<(H::Pointer, u64)>,
) -> Answer<H> {
    let (format, arguments) = (call.string(index)?, call.after_format(index)?);
    // The whole format is checked first, so that its faults do not hide behind bad input.
    let directives = parse(Cursor::new(&format, &arguments))?;
    call.host.charge(10 * directives.len() as u64);
    let assigns = |directive: &Directive<_>| match directive {
        Directive::Conversion(it) => it.target.is_some() && !matches!(it.kind, Kind::Count(_)),
        Directive::Blanks | Directive::Byte(_) => false,
    };
    let (mut assigned, mut lacks_input) = (0, false);
    for (part, directive) in directives.iter().enumerate() {
        if call.host.is_typing()
            && let Some(want) = directive.want()
        {
            let next = directives.get(part + 1).and_then(|it| match it {
                Directive::Byte(byte) => Some(*byte),
                Directive::Blanks | Directive::Conversion(_) => None,
            });
            call.prompt(reader, part, &want, next);
        }
        let (skips_blanks, needs_input) = match directive {
            Directive::Blanks => (true, false),
            Directive::Byte(byte) => (*byte == b'%', true),
            Directive::Conversion(conversion) => match conversion.kind {
                Kind::Count(_) => (false, false),
                Kind::Text { letter, .. } => (letter == b's', true),
                Kind::Integer(..) | Kind::Float(_) | Kind::Pointer => (true, true),
            },
        };
        while skips_blanks && reader.next_if(is_space).is_some() {}
        lacks_input = needs_input && reader.peek().is_none();
        let matches = !lacks_input
            && match directive {
                Directive::Blanks => true,
                Directive::Byte(wanted) => reader.next_if(|byte| byte == *wanted).is_some(),
                Directive::Conversion(conversion) => convert(call, reader, conversion, source)?,
            };
        if !matches {
            break;
        }
        assigned += usize::from(assigns(directive));
    }
    let wanted = directives.iter().filter(|it| assigns(it)).count();
    if lacks_input && (assigned < wanted || wanted == 0) {
        call.ran_out(reader);
    }
    if assigned < wanted && reader.is_input && call.host.assumes_success() {
        return Err(Fault::Excluded);
    }
    int(if lacks_input && assigned == 0 { -1 } else { assigned as i64 })
}

fn parse<P: Copy>(mut cursor: Cursor<P>) -> Result<Vec<Directive<P>>> {
    let mut directives = Vec::new();
    while let Some(byte) = cursor.begin() {
        directives.push(match byte {
            _ if is_space(byte) => Directive::Blanks,
            b'%' if !cursor.eat(b'%') => Directive::Conversion(conversion(&mut cursor)?),
            _ => Directive::Byte(byte),
        });
    }
    Ok(directives)
}

fn conversion<P: Copy>(cursor: &mut Cursor<P>) -> Result<Conversion<P>> {
    let is_skipped = cursor.eat(b'*');
    let (width, length) = (cursor.number()?, cursor.length());
    let letter = cursor.next().unwrap_or(0);
    let kind = match letter {
        b'd' | b'u' => Kind::Integer(cursor.int_type(length, letter)?, 10),
        b'i' => Kind::Integer(cursor.int_type(length, letter)?, 0),
        b'o' => Kind::Integer(cursor.int_type(length, letter)?, 8),
        b'x' | b'X' => Kind::Integer(cursor.int_type(length, letter)?, 16),
        b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'a' | b'A' => {
            Kind::Float(cursor.float_type(length, FloatType::Float)?)
        }
        b'p' if length == Length::None => Kind::Pointer,
        b'n' if !is_skipped && width.is_none() => Kind::Count(cursor.int_type(length, letter)?),
        b'c' | b's' | b'[' => {
            let set = if letter == b'[' { Some(set(cursor)?) } else { None };
            Kind::Text { letter, set, is_wide: cursor.is_wide(length)? }
        }
        b'.' => return cursor.invalid("starts a precision, which only `printf` has"),
        b'm' => return unsupported("`%m`, with which `scanf` allocates, is not supported"),
        _ => return cursor.invalid("is no conversion"),
    };
    if width == Some(0) {
        return cursor.invalid("has a width of zero");
    }
    let target = match (!is_skipped).then(|| cursor.argument()).transpose()? {
        None => None,
        Some(Scalar::Pointer(target)) => Some(target),
        Some(other) => return cursor.mismatch("an address", other, "; is an `&` missing?"),
    };
    Ok(Conversion { kind, width, target })
}

/// The bytes that `%[` takes.
fn set<P: Copy>(cursor: &mut Cursor<P>) -> Result<Box<[bool; 256]>> {
    let is_negated = cursor.eat(b'^');
    let mut set = Box::new([is_negated; 256]);
    let mut previous = None;
    loop {
        let Some(byte) = cursor.next() else { return cursor.invalid("lacks its `]`") };
        let range = match (previous, byte, cursor.rest().first()) {
            (Some(_), b']', _) => return Ok(set),
            (Some(low), b'-', Some(&high)) if high != b']' && low <= high => low..=high,
            _ => byte..=byte,
        };
        range.for_each(|byte| set[usize::from(byte)] = !is_negated);
        previous = Some(byte);
    }
}

/// Whether the input matches.
fn convert<H: Host>(
    call: &mut Call<H>,
    reader: &mut Reader,
    conversion: &Conversion<H::Pointer>,
    source: Option<(H::Pointer, u64)>,
) -> Result<bool> {
    let (taken, is_input) = (reader.taken, reader.is_input);
    let widest =
        if matches!(conversion.kind, Kind::Text { letter: b'c', .. }) { 1 } else { u64::MAX };
    let mut token = Token::new(reader, conversion.width.unwrap_or(widest));
    let matches = match &conversion.kind {
        Kind::Integer(_, base) => token.take_integer(*base),
        Kind::Float(_) => token.take_float(),
        Kind::Pointer => token.take_nil() || (token.text.is_empty() && token.take_integer(16)),
        Kind::Count(_) => true,
        Kind::Text { set: Some(set), .. } => token.take_all(|byte| set[usize::from(byte)]),
        Kind::Text { letter, .. } => token.take_all(|byte| *letter == b'c' || !is_space(byte)),
    };
    let (true, Some(target)) = (matches, conversion.target) else { return Ok(matches) };
    let mut text = token.text;
    let value = match conversion.kind {
        Kind::Integer(ty, base) => {
            let value = number::integer(&text, base).value;
            if !fits(value, ty) {
                return too_large(call, &text, ty, is_input);
            }
            Scalar::Int(ty.convert(value), ty)
        }
        Kind::Float(ty) => {
            let value = number::float(&text, ty).value;
            let is_too_large = value.is_infinite() && text.iter().any(u8::is_ascii_digit);
            if is_too_large && is_input && call.host.assumes_numbers_fit() {
                return Err(Fault::Excluded);
            }
            Scalar::Float(value, ty)
        }
        Kind::Pointer if number::integer(&text, 16).value == 0 => {
            Scalar::Pointer(Default::default())
        }
        Kind::Pointer => return unsupported("reading a pointer with `%p` is not supported"),
        Kind::Count(ty) => Scalar::Int(ty.convert(taken.into()), ty),
        Kind::Text { letter, is_wide, .. } => {
            text.extend((letter != b'c').then_some(0));
            if let Some(source) = source {
                call.require_apart((target, text.len() as u64), source)?;
            }
            match is_wide {
                false => call.host.write_bytes(target, &text)?,
                true if text.is_ascii() => write_ascii(call.host, target, IntType::Int, &text)?,
                true => {
                    return unsupported("reading wide characters beyond ASCII is not supported");
                }
            }
            return Ok(true);
        }
    };
    call.host.write(target, value).and(Ok(true))
}

fn too_large<H: Host>(call: &Call<H>, text: &[u8], ty: IntType, is_input: bool) -> Result<bool> {
    // What `sscanf` reads may be a line of the input.
    if (is_input || !call.host.input().is_empty()) && call.host.assumes_numbers_fit() {
        return Err(Fault::Excluded);
    }
    let number = text[..text.len().min(40)].escape_ascii();
    let more = if text.len() > 40 { "..." } else { "" };
    let ty = with_article(ty.name());
    let text = format!("`{}` reads {number}{more}, which does not fit in {ty}", call.name);
    undefined(Undefined::InvalidArgument, text)
}
