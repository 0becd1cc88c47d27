//! Types the standard input while a run reads it, by the series of the start.
//!
//! What it types is only a proposal: a counterexample is the finished text, run afresh.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use library::Want;

use super::{Memory, Site};

/// The input ends here at the latest, so that it can still be saved and stepped through.
const MOST_BYTES: usize = 1 << 20;
const NUMBERS_IN_A_LINE: i128 = 4;

/// The series that shape what one read or directive gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aspect {
    /// One of [`form`].
    Form,
    Number,
    /// Of a word or a line.
    Length,
    /// Its code. See also [`NUL`] and [`EOF`].
    Character,
}

pub mod form {
    /// What the read asks for.
    pub const FITTING: i128 = 0;
    /// Nothing more, once the line is finished.
    pub const END: i128 = 1;
    /// What the read asks for, and then not even a newline.
    pub const LAST: i128 = 2;
    /// A number for a word, and as many as the length says for a line.
    pub const NUMBERS: i128 = 3;
    /// From here on, the words of the vocabulary.
    pub const WORDS: i128 = 4;
}

/// Zero is what a series gives by default, and so stands for a letter.
pub const NUL: i128 = 256;
const EOF: i128 = -1;

impl Aspect {
    /// `part` is the position of the directive in its format.
    pub fn of(self, call: Site, part: usize) -> Site {
        call.strand(4 * part as u32 + self as u32)
    }
}

/// What the text ends with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Tail {
    Closed,
    /// A number or a word, which the next character must not lengthen.
    Token,
    /// Blanks that were skipped, so that a further blank would be too.
    Skipped,
}

#[derive(Clone, Debug)]
pub struct Typist {
    vocabulary: Rc<[String]>,
    tail: Tail,
    /// The call that was last typed for, and the bytes of output by then.
    latest: Option<(Site, usize)>,
}

impl Hash for Typist {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.tail.hash(hasher);
    }
}

impl Typist {
    pub fn new(vocabulary: Rc<[String]>) -> Typist {
        Typist { vocabulary, tail: Tail::Closed, latest: None }
    }
}

/// Beyond ASCII it takes two bytes, so that the text stays UTF-8.
fn character(code: i128) -> char {
    match u8::try_from(code) {
        Ok(byte @ 1..) => byte.into(),
        _ if code == NUL => '\0',
        _ => 'a',
    }
}

/// The plainest character that is in the set, or that is not.
fn member(set: &[bool; 256], is_in: bool, likely: &[u8]) -> Option<char> {
    let mut all = likely.iter().copied().chain(b'!'..=b'~').chain(*b" \n\t");
    all.find(|&byte| set[usize::from(byte)] == is_in).map(char::from)
}

struct Turn<'t> {
    memory: &'t mut Memory,
    call: Site,
    part: usize,
}

impl Turn<'_> {
    fn next(&mut self, aspect: Aspect) -> i128 {
        self.memory.next_choice(aspect.of(self.call, self.part)).unwrap_or_default()
    }

    fn characters(&mut self, least: i128) -> String {
        let length = self.next(Aspect::Length).clamp(least, MOST_BYTES as i128);
        (0..length).map(|_| character(self.next(Aspect::Character))).collect()
    }

    /// None for the end of the input.
    fn piece(&mut self, want: &Want, form: i128, vocabulary: &[String]) -> Option<String> {
        let word = usize::try_from(form - form::WORDS).ok().and_then(|it| vocabulary.get(it));
        Some(match (want, word) {
            _ if form == form::END => return None,
            (_, Some(word)) => word.clone(),
            (Want::Blanks, _) => String::new(),
            (&Want::Byte(byte), _) => character(byte.into()).into(),
            (&Want::Integer(ty, base), _) => {
                let number = self.next(Aspect::Number).clamp(ty.min(), ty.max());
                let (sign, size) = (if number < 0 { "-" } else { "" }, number.unsigned_abs());
                match base {
                    8 => format!("{sign}{size:o}"),
                    16 => format!("{sign}{size:x}"),
                    _ => number.to_string(),
                }
            }
            (Want::Float(_), _) => self.next(Aspect::Number).to_string(),
            (Want::Character, _) => {
                Some(self.next(Aspect::Character)).filter(|&it| it != EOF).map(character)?.into()
            }
            (Want::Word, _) if form == form::NUMBERS => self.next(Aspect::Number).to_string(),
            (Want::Line | Want::Within(_), _) if form == form::NUMBERS => {
                let count = self.next(Aspect::Length).clamp(1, NUMBERS_IN_A_LINE);
                Vec::from_iter((0..count).map(|_| self.next(Aspect::Number).to_string())).join(" ")
            }
            (Want::Word, _) => self.characters(1).replace(char::is_whitespace, "a"),
            (Want::Line, _) => self.characters(0),
            (Want::Within(set), _) => {
                let plain = member(set, true, b"a1")?;
                let is_in = |it: char| u8::try_from(it).is_ok_and(|byte| set[usize::from(byte)]);
                self.characters(0).chars().map(|it| if is_in(it) { it } else { plain }).collect()
            }
        })
    }
}

impl Memory {
    /// Adds to the input what a directive of this call is to find, and returns how many bytes.
    /// `next` is the byte that the format asks for after it.
    pub fn type_for(
        &mut self,
        (call, part): (Site, usize),
        want: &Want,
        next: Option<u8>,
        printed: usize,
    ) -> usize {
        let Some(mut typist) = self.typist.take() else { return 0 };
        let is_full = self.input.len() > MOST_BYTES;
        let mut turn = Turn { memory: self, call, part };
        let form = if is_full { form::END } else { turn.next(Aspect::Form) };
        let Some(mut piece) = turn.piece(want, form, &typist.vocabulary) else {
            let is_open = self.input.last().is_some_and(|&last| last != b'\n');
            Rc::make_mut(&mut self.input).extend(is_open.then_some(b'\n'));
            return 1;
        };
        if form != form::LAST {
            piece.extend(match want {
                Want::Line => Some('\n'),
                Want::Within(set) => member(set, false, &[next.unwrap_or(b'\n'), b'\n', b' ']),
                Want::Blanks | Want::Byte(_) | Want::Character | Want::Word => None,
                Want::Integer(..) | Want::Float(_) => None,
            });
        }
        // One call that reads on and on, with no question between, gets its words in one line.
        let stays = typist.latest.replace((call, printed)) == Some((call, printed));
        let lengthens = |first: char| first.is_alphanumeric() || first == '.';
        match typist.tail {
            Tail::Token if want.skips_blanks() => piece.insert(0, if stays { ' ' } else { '\n' }),
            Tail::Token if matches!(want, Want::Byte(_)) => {}
            Tail::Token if *want == Want::Character && !piece.starts_with(lengthens) => {}
            Tail::Token => piece = "\n".to_owned(),
            Tail::Skipped if piece.starts_with(char::is_whitespace) => piece.insert(0, 'a'),
            Tail::Skipped | Tail::Closed => {}
        }
        typist.tail = match want {
            Want::Blanks => Tail::Skipped,
            Want::Integer(..) | Want::Float(_) | Want::Word => Tail::Token,
            Want::Byte(_) | Want::Character | Want::Within(_) | Want::Line => Tail::Closed,
        };
        Rc::make_mut(&mut self.input).extend(piece.bytes());
        self.typist = (form != form::LAST).then_some(typist);
        piece.len()
    }
}
