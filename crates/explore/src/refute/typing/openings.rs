//! The inputs that a teacher would try first: plain ones, none at all, and one too many.

use library::Want;

use super::series::{USUAL_PIECES, and_then};
use super::{Read, Typing};
use crate::memory::{Aspect, NUL, Series, Streak, form};

/// The operations that a run may take for each piece that it is given.
const WORK_FOR_A_PIECE: u64 = 150;
/// From here on a run takes long, so few are tried before the deep search.
const LARGE: u32 = 2_000;
/// The reads that are also given something of their own, one at a time.
const MOST_SINGLED_OUT: usize = 8;

pub struct Opening {
    pub choices: Vec<Series>,
    /// What its runs may take beside the usual.
    pub work: u64,
}

/// What all reads get.
#[derive(Clone, Copy)]
struct Plan {
    number: i128,
    length: u32,
    character: i128,
    /// How many pieces a read gets before the input ends, if it can tell.
    count: u32,
    /// What comes last of those, if it is a number.
    sentinel: Option<i128>,
}

const PLAIN: Plan =
    Plan { number: 1, length: 1, character: b'a' as i128, count: 3, sentinel: None };

impl Typing {
    fn opening(&self, plan: Plan) -> Opening {
        let series = |read: &Read| {
            let usual = if self.parses && plan.length == 1 { form::NUMBERS } else { form::FITTING };
            let spare = if read.is_tested && plan.sentinel.is_none() { 0 } else { USUAL_PIECES };
            let last = plan.sentinel.map(|it| (it, 1));
            let numbers = [(plan.number, plan.count)].into_iter().chain(last).collect();
            [
                (Aspect::Form, and_then(usual, plan.count + spare, form::END)),
                (Aspect::Number, numbers),
                (Aspect::Length, vec![(plan.length.into(), 1)]),
                (Aspect::Character, vec![(plan.character, 1)]),
            ]
            .map(|(aspect, streaks)| Series { site: read.site(aspect), streaks })
        };
        let mut choices = Vec::from_iter(self.reads.iter().flat_map(series));
        choices.sort_by_key(|it| it.site);
        Opening { choices, work: WORK_FOR_A_PIECE * u64::from(plan.count.max(plan.length)) }
    }

    /// For each read that `streaks` has something for, the plan with that change.
    fn each_changed(
        &self,
        plan: Plan,
        aspect: Aspect,
        streaks: impl Fn(&Read) -> Option<Vec<Streak>>,
    ) -> Vec<Opening> {
        let changes = self.reads.iter().filter_map(|it| Some((it.site(aspect), streaks(it)?)));
        let changed = |(site, streaks): (_, Vec<Streak>)| {
            let mut opening = self.opening(plan);
            let own = opening.choices.iter_mut().filter(|it| it.site == site);
            own.for_each(|it| it.streaks.clone_from(&streaks));
            opening
        };
        changes.take(MOST_SINGLED_OUT).map(changed).collect()
    }

    fn has(&self, is_wanted: impl Fn(&Read) -> bool) -> bool {
        self.reads.iter().any(is_wanted)
    }

    fn small(&self) -> Vec<Opening> {
        let mut plans = vec![PLAIN];
        if self.parses || self.has(Read::is_number) {
            plans.extend([0, 2, -1].map(|number| Plan { number, ..PLAIN }));
        }
        if self.has(Read::is_text) {
            plans.push(Plan { length: 0, character: b'\n'.into(), ..PLAIN });
            plans.extend(b" 1A".map(|it| Plan { length: 2, character: it.into(), ..PLAIN }));
        }
        let mut all = Vec::from_iter(plans.into_iter().map(|it| self.opening(it)));
        for number in [0, -1] {
            let own = |read: &Read| read.is_number().then(|| vec![(number, 1)]);
            all.extend(self.each_changed(PLAIN, Aspect::Number, own));
        }
        for form in [form::WORDS, form::END, form::LAST] {
            all.extend(self.each_changed(PLAIN, Aspect::Form, |read| {
                let may_fail = read.is_tested || self.may_fail;
                let is_worth = match form {
                    form::WORDS => may_fail && !read.is_text(),
                    form::END => may_fail,
                    _ => read.is_text(),
                };
                is_worth.then(|| vec![(form, 1)])
            }));
        }
        all
    }

    /// Those that fill an array of `size` elements. The first is the likeliest to overrun one.
    fn filling(&self, size: u32) -> Vec<Opening> {
        let long = Plan { count: size + 1, ..PLAIN };
        let mut all = Vec::new();
        if self.parses || self.has(Read::is_number) {
            let own = |read: &Read| read.is_number().then(|| vec![(size.into(), 1)]);
            all.extend(self.each_changed(long, Aspect::Number, own));
            all.push(self.opening(Plan { number: size.into(), ..long }));
            let ended = |last| Plan { count: size, sentinel: Some(last), ..PLAIN };
            all.extend(self.sentinels.iter().map(|&last| self.opening(ended(last))));
            if size < LARGE {
                let rising = Vec::from_iter((1..=size).map(|number| (number.into(), 1)));
                all.extend(self.each_changed(long, Aspect::Number, |it| {
                    it.is_number().then(|| rising.clone())
                }));
            }
        }
        if self.has(|it| it.want == Want::Character) {
            let line = vec![(PLAIN.character, size), (b'\n'.into(), 1)];
            let own = |read: &Read| (read.want == Want::Character).then(|| line.clone());
            all.extend(self.each_changed(long, Aspect::Character, own));
        }
        if self.has(Read::has_length) {
            all.insert(0, self.opening(Plan { length: size, ..PLAIN }));
        }
        all.push(self.opening(Plan { count: size, ..PLAIN }));
        all
    }

    /// What few would type.
    fn odd(&self) -> Vec<Opening> {
        let mut all = Vec::new();
        for word in 1..=super::ODD_NUMBERS.len() as i128 {
            all.extend(self.each_changed(PLAIN, Aspect::Form, |read| {
                let takes = matches!(read.want, Want::Float(_)) || self.parses && read.has_length();
                takes.then(|| and_then(form::WORDS + word, USUAL_PIECES, form::END))
            }));
        }
        if self.has(Read::is_text) {
            let plans = [0xe9, NUL].map(|character| Plan { character, length: 2, ..PLAIN });
            all.extend(plans.map(|it| self.opening(it)));
        }
        all
    }
}

/// The plainest first, each lot to be tried after a few random inputs more than the one before.
pub fn openings(typing: &Typing, is_deep: bool) -> [Vec<Opening>; 3] {
    if !typing.is_needed() {
        return Default::default();
    }
    let filling = |&bound: &u32| {
        let sizes =
            if bound < LARGE || is_deep { bound - 1..=bound + 1 } else { bound + 1..=bound + 1 };
        let most = if bound < LARGE || is_deep { usize::MAX } else { 2 };
        sizes.rev().flat_map(move |size| typing.filling(size).into_iter().take(most))
    };
    [typing.small(), typing.bounds.iter().flat_map(filling).collect(), typing.odd()]
}
