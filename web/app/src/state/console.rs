//! What a run is given besides its arguments, and the terminal that shows what it printed.

use link::{Link, LinkError};
use serde::{Deserialize, Serialize};

/// It is kept with the text. A proof heeds only `check_malloc`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Setting {
    pub stdin: String,
    /// The input ends after `stdin`. Otherwise a run that asks for more waits for it.
    pub eof: bool,
    pub check_malloc: bool,
}

#[derive(Clone, Debug)]
pub enum Adjustment {
    Stdin(String),
    Eof(bool),

    /// A line is typed at the prompt.
    Line(String),
    /// The input is ended at the prompt, after what stands there.
    End(String),
}

impl Setting {
    /// What the program reads. A terminal hands over whole lines until the input ends.
    pub fn input(&self) -> String {
        let is_whole = self.eof || self.stdin.is_empty() || self.stdin.ends_with('\n');
        format!("{}{}", self.stdin, if is_whole { "" } else { "\n" })
    }

    pub fn adjust(&mut self, adjustment: Adjustment) {
        match adjustment {
            Adjustment::Stdin(stdin) => self.stdin = stdin,
            Adjustment::Eof(eof) => self.eof = eof,

            Adjustment::Line(line) => self.stdin = self.input() + &line + "\n",
            Adjustment::End(rest) => (self.stdin, self.eof) = (self.input() + &rest, true),
        }
    }

    /// What the link does not mention stays as it is.
    pub fn overridden_by(mut self, link: &Link) -> Result<Setting, LinkError> {
        if let Some(packed) = link.get("stdin") {
            self.stdin = link::unpack(packed)?;
        }
        for (name, flag) in [("eof", &mut self.eof), ("check-malloc", &mut self.check_malloc)] {
            if link.get(name).is_some() {
                *flag = link.flag(name);
            }
        }
        Ok(self)
    }

    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, String)> {
        let parameters = [
            ("stdin", (!self.stdin.is_empty()).then(|| link::pack(&self.stdin))),
            ("eof", self.eof.then(|| "1".to_owned())),
            ("check-malloc", self.check_malloc.then(|| "1".to_owned())),
        ];
        parameters.into_iter().filter_map(|(name, value)| Some((name, value?)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Printed(&'a str),
    Typed(&'a str),
    /// This many bytes are left out.
    Gap(usize),
}

/// The output, with each line of the input where a terminal would have echoed it.
pub fn transcript<'a>(output: &'a str, input: &'a str, echoes: &[usize]) -> Vec<Piece<'a>> {
    let (mut pieces, mut from) = (Vec::new(), 0);
    for (line, &at) in input.split_inclusive('\n').zip(echoes) {
        let to = boundary(output, at).max(from);
        pieces.extend([Piece::Printed(&output[from..to]), Piece::Typed(line)]);
        from = to;
    }
    pieces.push(Piece::Printed(&output[from..]));
    pieces.retain(|piece| *piece != Piece::Printed(""));
    pieces
}

/// The start and the end, of about `most` bytes in all.
pub fn abridged(pieces: Vec<Piece<'_>>, most: usize) -> Vec<Piece<'_>> {
    let total: usize = pieces.iter().map(|piece| piece.text().len()).sum();
    if total <= most {
        return pieces;
    }
    let between = |from: usize, to: usize| {
        let parts = pieces.iter().scan(0, move |start: &mut usize, piece| {
            let text = piece.text();
            let [from, to] = [from, to].map(|at| boundary(text, at.saturating_sub(*start)));
            *start += text.len();
            Some(piece.with_text(&text[from..to]))
        });
        parts.filter(|piece| !piece.text().is_empty())
    };
    let half = most / 2;
    let gap = Piece::Gap(total - 2 * half);
    between(0, half).chain([gap]).chain(between(total - half, total)).collect()
}

impl<'a> Piece<'a> {
    fn text(self) -> &'a str {
        match self {
            Piece::Printed(text) | Piece::Typed(text) => text,
            Piece::Gap(_) => "",
        }
    }

    fn with_text(self, text: &'a str) -> Piece<'a> {
        if matches!(self, Piece::Typed(_)) { Piece::Typed(text) } else { Piece::Printed(text) }
    }
}

/// The start of the character that holds byte `at`, or else the end.
pub fn boundary(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::Piece::{Gap, Printed, Typed};
    use super::*;

    #[test]
    fn lines_are_whole_until_the_input_ends() {
        let mut setting = Setting { stdin: "1".into(), ..Setting::default() };
        assert_eq!(setting.input(), "1\n");
        setting.adjust(Adjustment::Line("2".into()));
        setting.adjust(Adjustment::End("3".into()));
        assert_eq!((setting.input().as_str(), setting.eof), ("1\n2\n3", true));
    }

    #[test]
    fn input_is_echoed_where_it_was_read() {
        let pieces = transcript("a? b? 3\n", "1\n2\nunread\n", &[3, 6]);
        assert_eq!(
            pieces,
            [Printed("a? "), Typed("1\n"), Printed("b? "), Typed("2\n"), Printed("3\n")]
        );
        assert_eq!(transcript("ö", "x\ny", &[1, 99]), [Typed("x\n"), Printed("ö"), Typed("y")]);
    }

    #[test]
    fn a_long_transcript_keeps_its_start_and_its_end() {
        let pieces = vec![Printed("ööööö"), Typed("12345")];
        assert_eq!(abridged(pieces.clone(), 15), pieces);
        assert_eq!(abridged(pieces, 6), [Printed("ö"), Gap(9), Typed("345")]);
    }
}
