//! The bytes of one block or one struct value.
//!
//! Copies share their pages, so keeping a state costs about as much as it differs from the last.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::value::{BlockId, Value};
use super::word::{Shape, Word};
use super::{Fingerprint, fingerprint};

const PAGE_WORDS: u32 = 64;
pub const PAGE_BYTES: u32 = PAGE_WORDS * Word::BYTES;

/// A fingerprint that is worked out when it is first needed.
#[derive(Clone, Debug, Default)]
struct Remembered(Cell<Option<[u64; 2]>>);

impl Remembered {
    fn get(&self, compute: impl FnOnce() -> Fingerprint) -> [u64; 2] {
        let halves = |whole: Fingerprint| [whole as u64, (whole >> 64) as u64];
        let known = self.0.get().unwrap_or_else(|| halves(compute()));
        self.0.set(Some(known));
        known
    }
}

#[derive(Clone, Debug)]
struct Page {
    words: Box<[Word]>,
    fingerprint: Remembered,
}

#[derive(Clone, Debug, Default)]
pub struct Contents {
    size: u32,
    /// What has never been written is zero. Otherwise it has no value.
    zeroed: bool,
    /// It may end early, and has none where nothing was written.
    pages: Vec<Option<Rc<Page>>>,
    fingerprint: Remembered,
}

impl Hash for Contents {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.fingerprint().hash(hasher);
    }
}

impl PartialEq for Contents {
    fn eq(&self, other: &Contents) -> bool {
        self.fingerprint() == other.fingerprint()
    }
}

impl Eq for Contents {}

impl Contents {
    pub fn new(size: u32, zeroed: bool) -> Contents {
        Contents { size, zeroed, ..Contents::default() }
    }

    #[inline]
    pub fn size(&self) -> u32 {
        self.size
    }

    #[inline]
    fn blank(&self) -> &'static Word {
        if self.zeroed { &Word::ZERO } else { &Word::UNSET }
    }

    fn fingerprint(&self) -> [u64; 2] {
        self.fingerprint.get(|| {
            let of_page = |(number, page): (usize, &Option<Rc<Page>>)| {
                let page = page.as_ref()?;
                let is_blank = || page.words.iter().all(|word| word == self.blank());
                let print =
                    page.fingerprint.get(|| if is_blank() { 0 } else { fingerprint(&page.words) });
                (print != [0, 0]).then_some((number, print))
            };
            let pages: Vec<_> = self.pages.iter().enumerate().filter_map(of_page).collect();
            fingerprint(&(self.size, self.zeroed, pages))
        })
    }

    /// The word that holds this byte.
    #[inline]
    pub fn word(&self, offset: u32) -> &Word {
        let page = self.pages.get((offset / PAGE_BYTES) as usize).and_then(Option::as_ref);
        let word = page.and_then(|it| it.words.get((offset % PAGE_BYTES / Word::BYTES) as usize));
        word.unwrap_or(self.blank())
    }

    /// None if the byte lies outside.
    #[inline(always)]
    pub fn word_mut(&mut self, offset: u32) -> Option<&mut Word> {
        let number = (offset / PAGE_BYTES) as usize;
        if !matches!(self.pages.get(number), Some(Some(_))) {
            self.add_page(offset)?;
        }
        self.fingerprint = Remembered::default();
        let page = Rc::make_mut(self.pages[number].as_mut()?);
        page.fingerprint = Remembered::default();
        page.words.get_mut((offset % PAGE_BYTES / Word::BYTES) as usize)
    }

    #[inline(never)]
    fn add_page(&mut self, offset: u32) -> Option<()> {
        let number = (offset < self.size).then_some(offset / PAGE_BYTES)?;
        let words = (self.size - number * PAGE_BYTES).div_ceil(Word::BYTES).min(PAGE_WORDS);
        let words = vec![*self.blank(); words as usize].into_boxed_slice();
        if self.pages.is_empty() {
            self.pages.reserve_exact(number as usize + 1);
        }
        self.pages.resize(self.pages.len().max(number as usize + 1), None);
        self.pages[number as usize] =
            Some(Rc::new(Page { words, fingerprint: Default::default() }));
        Some(())
    }

    #[inline]
    pub fn get(&self, offset: u32, shape: Shape) -> Value {
        let Shape::Record(size) = shape else {
            return self.word(offset).get(offset % Word::BYTES, shape);
        };
        let mut part = Contents::new(size, false);
        part.copy(0, self, offset..offset.saturating_add(size), false);
        Value::Record(Rc::new(part))
    }

    #[inline]
    pub fn set(&mut self, offset: u32, shape: Shape, value: &Value) {
        if let Value::Record(source) = value {
            self.copy(offset, source, 0..source.size, false);
        } else if let Some(word) = self.word_mut(offset) {
            word.set(offset % Word::BYTES, shape, value);
        }
    }

    pub fn byte(&self, offset: u32) -> Option<u8> {
        self.word(offset).get_bits(8 * (offset % Word::BYTES), 8).map(|byte| byte as u8)
    }

    /// Whatever would fall outside is dropped.
    pub fn copy(&mut self, mut to: u32, source: &Contents, mut from: Range<u32>, with_tags: bool) {
        while !from.is_empty() {
            let (here, there) = (to % Word::BYTES, from.start % Word::BYTES);
            let count = (Word::BYTES - here.max(there)).min(from.end - from.start);
            let (old, copied) = (self.word(to), source.word(from.start));
            if here != there || old != copied {
                let Some(word) = self.word_mut(to) else { return };
                word.copy(here, copied, there, count, with_tags);
            }
            (to, from.start) = (to + count, from.start + count);
        }
    }

    /// With no byte, they lose their value.
    pub fn fill(&mut self, mut bytes: Range<u32>, byte: Option<u8>) {
        if bytes == (0..self.size) && byte.unwrap_or_default() == 0 {
            *self = Contents::new(self.size, byte.is_some());
            return;
        }
        let mut source = Word::UNSET;
        byte.into_iter().for_each(|byte| source.set_bits(0, 64, u64::from_le_bytes([byte; 8]), !0));
        while !bytes.is_empty() {
            let here = bytes.start % Word::BYTES;
            let count = (Word::BYTES - here).min(bytes.end - bytes.start);
            let Some(word) = self.word_mut(bytes.start) else { return };
            word.copy(here, &source, 0, count, false);
            bytes.start += count;
        }
    }

    /// The words that have been written, each with its offset.
    pub fn words(&self) -> impl Iterator<Item = (u32, &Word)> {
        let pages =
            (0..).zip(&self.pages).filter_map(|(number, page)| Some((number, page.as_ref()?)));
        pages.flat_map(|(number, page): (u32, _)| {
            (number * PAGE_BYTES..).step_by(Word::BYTES as usize).zip(&page.words)
        })
    }

    /// Nothing in it has a value.
    pub fn is_unset(&self) -> bool {
        !self.zeroed && self.words().all(|(_, word)| word.is_unset())
    }

    /// The blocks that its pointers lead to.
    pub fn targets(&self) -> impl Iterator<Item = BlockId> {
        self.words().filter_map(|(_, word)| word.target())
    }

    /// Each word that would be an address, even if it was written as a number or byte by byte.
    pub fn addresses(&self) -> impl Iterator<Item = u64> {
        self.words().filter_map(|(_, word)| word.get_bits(0, 64))
    }

    pub fn spoil(&mut self, is_dead: &impl Fn(BlockId) -> bool) {
        let dead = self.words().filter(|(_, word)| word.target().is_some_and(is_dead));
        for offset in Vec::from_iter(dead.map(|(offset, _)| offset)) {
            self.word_mut(offset).into_iter().for_each(Word::spoil);
        }
    }

    /// The offsets of the words, among those that both have, that lie in no page which they share.
    pub fn unshared_words<'c>(&'c self, other: &'c Contents) -> impl Iterator<Item = u32> + 'c {
        let size = self.size.min(other.size);
        let may_differ = move |&start: &u32| {
            let page = |of: &'c Contents| of.pages.get((start / PAGE_BYTES) as usize)?.as_ref();
            match (page(self), page(other)) {
                (Some(one), Some(other)) => !Rc::ptr_eq(one, other),
                (None, None) => self.zeroed != other.zeroed,
                (Some(_), None) | (None, Some(_)) => true,
            }
        };
        let pages = (0..size).step_by(PAGE_BYTES as usize).filter(may_differ);
        pages.flat_map(move |start| {
            (start..size.min(start + PAGE_BYTES)).step_by(Word::BYTES as usize)
        })
    }

    /// The bytes, among those that both have, whose values differ.
    pub fn differences<'c>(&'c self, other: &'c Contents) -> impl Iterator<Item = u32> + 'c {
        let size = self.size.min(other.size);
        let bytes = self.unshared_words(other).flat_map(|start| {
            self.word(start).differences(other.word(start)).map(move |byte| start + byte)
        });
        bytes.filter(move |&byte| byte < size)
    }

    /// The work of looking at each word.
    pub fn written_words(&self) -> u64 {
        self.pages.iter().map(|page| page.as_ref().map_or(1, |it| it.words.len() as u64)).sum()
    }

    /// Roughly the bytes that no other copy shares.
    pub fn own_bytes(&self) -> usize {
        let own = self.pages.iter().flatten().filter(|page| Rc::strong_count(page) == 1);
        let bytes = own.map(|page| 2 * size_of::<Page>() + size_of_val(&page.words[..]));
        bytes.sum::<usize>() + size_of_val(&self.pages[..])
    }
}
