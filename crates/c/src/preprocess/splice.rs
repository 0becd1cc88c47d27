//! The first two phases of translation (C11 5.1.1.2): trigraphs, and lines that end in a backslash.

use std::ops::Range;

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// What follows `??`, and what the three characters stand for.
const TRIGRAPHS: [(char, char); 9] = [
    ('=', '#'),
    ('(', '['),
    ('/', '\\'),
    (')', ']'),
    ('\'', '^'),
    ('<', '{'),
    ('!', '|'),
    ('>', '}'),
    ('-', '~'),
];

pub struct Trigraph {
    pub typed: Range<usize>,
    pub meaning: char,
    pub joins_lines: bool,
}

#[derive(Default)]
pub struct Spliced {
    pub text: String,
    pub trigraphs: Vec<Trigraph>,
    /// Where bytes were removed: the offset in `text`, and the number removed up to there.
    joints: Vec<(usize, usize)>,
}

fn trigraph(text: &str) -> Option<char> {
    let third = text.strip_prefix("??")?;
    TRIGRAPHS.iter().find(|(typed, _)| third.starts_with(*typed)).map(|(_, meaning)| *meaning)
}

impl Spliced {
    pub fn new(typed: &str) -> Spliced {
        let (mut spliced, mut rest) = (Spliced::default(), typed);
        while let Some(found) = rest.find(['\\', '?']) {
            spliced.text += &rest[..found];
            rest = &rest[found..];
            let (start, meaning) = (typed.len() - rest.len(), trigraph(rest));
            let character = meaning.unwrap_or(rest.as_bytes()[0].into());
            rest = &rest[if meaning.is_some() { 3 } else { 1 }..];
            let after = rest.trim_start_matches([' ', '\t']);
            let next_line = after.strip_prefix("\r\n").or(after.strip_prefix(LINE_ENDS));
            let next_line = next_line.filter(|_| character == '\\');
            let (place, joins_lines) = (start..start + 3, next_line.is_some());
            spliced.trigraphs.extend(meaning.map(|meaning| Trigraph {
                typed: place,
                meaning,
                joins_lines,
            }));
            match next_line {
                Some(line) => rest = line,
                None => spliced.text.push(character),
            }
            if meaning.is_some() || next_line.is_some() {
                let kept = spliced.text.len();
                spliced.joints.push((kept, typed.len() - rest.len() - kept));
            }
        }
        spliced.text += rest;
        spliced
    }

    /// Where a byte of `text` was typed.
    pub fn typed(&self, offset: usize) -> usize {
        let passed = self.joints.partition_point(|&(joint, _)| joint <= offset);
        offset + passed.checked_sub(1).map_or(0, |last| self.joints[last].1)
    }
}
