//! Random text from templates, in which a letter after `@` stands for more random text.

use fastrand::Rng;

pub struct Program {
    pub seed: u64,
    /// Functions with the seed in their names, of which `main_SEED` is the entry.
    pub code: String,
    pub stdin: String,
}

/// For each letter, the templates that it may stand for. At the greatest depth only those with no
/// `@` are taken, or else the first.
pub type Grammar = &'static [(char, &'static [&'static str])];

pub struct Writer {
    pub rng: Rng,
    pub grammar: Grammar,
}

impl Writer {
    /// `@#` is a digit.
    pub fn expand(&mut self, template: &str, depth: usize) -> String {
        let mut pieces = template.split('@');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let letter = piece.chars().next().unwrap();
            text += &self.choose(letter, depth);
            text += &piece[1..];
        }
        text
    }

    fn choose(&mut self, letter: char, depth: usize) -> String {
        if letter == '#' {
            return self.rng.digit(10).into();
        }
        let (_, all) = self.grammar.iter().find(|rule| rule.0 == letter).unwrap();
        let allowed = Vec::from_iter(all.iter().filter(|it| depth > 0 || !it.contains('@')));
        let template = self.rng.choice(allowed).unwrap_or(&all[0]);
        self.expand(template, depth.saturating_sub(1))
    }
}
