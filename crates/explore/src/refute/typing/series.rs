//! Random series for the typist.

use c::IntType;
use library::Want;

use super::{ODD_NUMBERS, Read};
use crate::memory::{Aspect, NUL, Streak, form};
use crate::refute::generate::Generator;

/// A run that reads on and on is stopped after so many pieces, unless its size asks for more.
pub const USUAL_PIECES: u32 = 60;

/// `count` of one, and then the other for good.
pub fn and_then(usual: i128, count: u32, last: i128) -> Vec<Streak> {
    [(usual, count), (last, u32::MAX)].into_iter().filter(|it| it.1 > 0).collect()
}

impl Generator<'_> {
    pub fn typed_series(&mut self, (read, aspect): (usize, Aspect), ty: IntType) -> Vec<Streak> {
        let read = &self.subject.typing.reads[read];
        match aspect {
            Aspect::Form => self.forms(read),
            Aspect::Number => self.pattern(|this| this.number(ty), |this| this.sentinel(ty)),
            Aspect::Length => {
                let count = [1, 1, 2, 4][self.random.usize(..4)];
                (0..count).map(|_| (self.count().into(), 1)).collect()
            }
            Aspect::Character => {
                let is_cut_into_lines = read.want == Want::Character;
                self.pattern(Self::character, |this| match this.random.bool() {
                    true if is_cut_into_lines => b'\n'.into(),
                    _ => this.character(),
                })
            }
        }
    }

    /// Near the size, or any up to it.
    fn count(&mut self) -> u32 {
        match self.random.bool() {
            true => (self.size + self.random.u32(0..4)).saturating_sub(2),
            false => self.random.u32(0..=self.size + 2),
        }
    }

    /// One value, a few by turns, or a stretch that something else ends.
    fn pattern(
        &mut self,
        usual: impl Fn(&mut Self) -> i128,
        ending: impl Fn(&mut Self) -> i128,
    ) -> Vec<Streak> {
        let roll = self.random.usize(..8);
        let count = [1, 2, 4, 12, 3, 0, 0, 0][roll];
        let mut streaks = Vec::from_iter((0..count).map(|_| (usual(self), 1)));
        if roll >= 5 {
            streaks.push((usual(self), self.count().max(1)));
        }
        if roll >= 4 {
            streaks.push((ending(self), 1));
        }
        streaks
    }

    /// What might end a list.
    fn sentinel(&mut self, ty: IntType) -> i128 {
        let mentioned = self.random.choice(&self.subject.constants).copied().unwrap_or_default();
        [0, -1, mentioned, -mentioned][self.random.usize(..4)].clamp(ty.min(), ty.max())
    }

    fn character(&mut self) -> i128 {
        let is_typable = |it: &&i128| matches!(**it, 9 | 10 | 32..127);
        let mentioned = Vec::from_iter(self.subject.constants.iter().filter(is_typable));
        match (self.random.u8(..16), self.random.choice(mentioned)) {
            (0, _) if self.boldness > 2 => [0xe9, NUL, 1, 0x7f][self.random.usize(..4)],
            (0..7, Some(&code)) => code,
            (7, _) => self.random.u8(b' '..=b'~').into(),
            (0..10, _) => b"ab"[self.random.usize(..2)].into(),
            _ => b"azAZ0019  \n.-"[self.random.usize(..13)].into(),
        }
    }

    fn forms(&mut self, read: &Read) -> Vec<Streak> {
        let typing = &self.subject.typing;
        let (odd, all) = (1 + ODD_NUMBERS.len(), typing.vocabulary.len());
        let mut word = |from: usize, to: usize| form::WORDS + self.random.usize(from..to) as i128;
        let (number, mentioned) = (word(1, all), (odd < all).then(|| word(odd, all)));
        let is_float = matches!(read.want, Want::Float(_));
        let usual = match self.random.u8(..4) {
            0..3 if read.has_length() && typing.parses => form::NUMBERS,
            _ => form::FITTING,
        };
        let other = match self.random.u8(..8) {
            0..4 if read.has_length() && mentioned.is_some() => mentioned,
            0..3 if (is_float || usual == form::NUMBERS) && self.boldness > 0 => Some(number),
            _ => None,
        };
        let mut streaks = Vec::new();
        if let Some(other) = other {
            let before = if self.random.bool() { 0 } else { self.count() };
            streaks
                .extend([(usual, before), (other, [1, 1, self.count()][self.random.usize(..3)])]);
        }
        let may_fail = read.is_tested || typing.may_fail;
        // A read that is made only once should seldom fail, or no run would get far.
        let (count, last) = match self.random.u8(..16) {
            0 => (u32::MAX, form::END),
            1 => (self.count(), form::LAST),
            2 if may_fail && !read.is_text() => (self.count(), form::WORDS),
            3 if may_fail => (0, form::END),
            4..10 if may_fail => (self.count() + 1, form::END),
            10..14 if may_fail => (2 * self.size + self.random.u32(2..12), form::END),
            _ => (USUAL_PIECES + self.size * self.size.clamp(2, 20), form::END),
        };
        streaks.extend(and_then(usual, count, last));
        streaks.retain(|it| it.1 > 0);
        streaks
    }
}
