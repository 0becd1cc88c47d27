//! Edits of whole words, which get past a parser far more often than edits of bytes.

use fastrand::Rng;

use crate::Target;

const LIKE: [&[&str]; 5] = [
    &["0", "1", "2", "3", "31", "255", "2147483647", "18446744073709551615"],
    &["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "&&", "||", ","],
    &["<", "<=", "==", "!=", ">", ">=", "=", "+=", "==>"],
    &["int", "char", "unsigned", "long", "_Bool", "int *", "const int", "void"],
    &["requires", "ensures", "assigns", "invariant", "variant", "assert"],
];

/// The text, cut where a word, a blank or an operator ends.
fn pieces(text: &str) -> Vec<&str> {
    let class = |c: char| match c {
        _ if c.is_alphanumeric() || "_\\".contains(c) => Some(0),
        _ if c.is_whitespace() => Some(1),
        _ if "+-*/%<>=!&|@".contains(c) => Some(2),
        _ => None,
    };
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c| class(c).is_none() || class(c) != class(first));
        let piece;
        (piece, rest) = rest.split_at(length.unwrap_or(rest.len()).max(first.len_utf8()));
        pieces.push(piece);
    }
    pieces
}

/// What may stand for the piece at `at`: one of its kind, or a name nearby in the same case.
fn alike<'t>(text: &[&'t str], at: usize) -> Vec<&'t str> {
    if let Some(kin) = LIKE.iter().find(|kin| kin.contains(&text[at])) {
        return kin.to_vec();
    }
    let case = |piece: &str| {
        piece.chars().next().filter(char::is_ascii_alphabetic).map(char::is_uppercase)
    };
    let near = text[at.saturating_sub(60)..].iter().take(120).copied();
    near.filter(|it| case(it).is_some() && case(it) == case(text[at])).collect()
}

impl Target {
    /// `text` with one edit, which may take pieces from `donor`.
    pub fn mutant(&self, rng: &mut Rng, text: &str, donor: &str) -> String {
        let mut text = pieces(text);
        if text.is_empty() {
            return donor.into();
        }
        let at = rng.usize(..text.len());
        let run = at..(at + rng.usize(1..12)).min(text.len());
        match rng.u8(..20) {
            0 => drop(text.remove(at)),
            1 => drop(text.drain(run)),
            2 | 3 => {
                let donor = pieces(donor);
                let taken = donor.iter().skip(rng.usize(..=donor.len())).take(rng.usize(1..24));
                text.splice(at..at, taken.copied());
            }
            // For the limits on nesting and length.
            4 => drop(text.splice(at..at, text[run].repeat(1 << rng.u8(..9)))),
            5..11 => self.strew(rng, &mut text),
            _ => {
                let mut swaps = (at..text.len()).map(|at| (at, alike(&text, at)));
                match swaps.find(|(_, alike)| !alike.is_empty()) {
                    Some((at, alike)) => text[at] = alike[rng.usize(..alike.len())],
                    None => self.strew(rng, &mut text),
                }
            }
        }
        text.concat()
    }

    /// Puts words of the dictionary beside a piece, or in its place.
    fn strew(&self, rng: &mut Rng, text: &mut Vec<&str>) {
        let is_sign = |at: &usize| text[*at].contains(|c| self.signs.contains(c));
        let at = match rng.choice(Vec::from_iter((0..text.len()).filter(is_sign))) {
            Some(sign) => (sign + rng.usize(..40)).min(text.len() - 1),
            None => rng.usize(..text.len()),
        };
        let (words, gap) = (self.dictionary(), if rng.bool() { " " } else { "" });
        let end = at + rng.usize(..2);
        let added = (0..rng.usize(1..4)).flat_map(|_| [gap, words[rng.usize(..words.len())]]);
        text.splice(at..end, added.chain([gap]));
    }
}
