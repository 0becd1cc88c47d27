//! `qsort` and `bsearch`, which stop at each comparison. They compare in glibc's order.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::call::{Answer, Bodies, Call, nothing, null, pointer, scatter};
use crate::{Address, Host, Own, Reply, Result, Suspended, Waiting};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("qsort", |call| {
            let array = Array::of(call, 0)?;
            let count = if array.size == 0 { 0 } else { call.size(1) as usize };
            let merges = Merges {
                order: (0..count as u32).collect(),
                tasks: vec![Task::Split(0, count)],
                ..Merges::default()
            };
            call.host.charge(count as u64);
            Sort { array, merges: Rc::new(merges), history: count as u128 }.proceed(call.host)
        }),
        ("bsearch", |call| {
            let array = Array::of(call, 1)?;
            Search { array, key: call.pointer(0), low: 0, high: call.size(2) }.proceed()
        }),
    ]
}

#[derive(Clone, Copy, Debug, Hash)]
struct Array<P> {
    base: P,
    size: u64,
    compare: P,
}

impl<P: Address> Array<P> {
    fn of<H: Host<Pointer = P>>(call: &mut Call<H>, first: usize) -> Result<Self> {
        let (base, size) = (call.pointer(first), call.size(first + 2));
        call.host.require(base, size.saturating_mul(call.size(first + 1)))?;
        if call.pointer(first + 3).is_null() {
            return call.invalid("needs a function that compares, and gets a null pointer");
        }
        Ok(Array { base, size, compare: call.pointer(first + 3) })
    }

    fn element(self, index: u64) -> P {
        self.base.plus((index * self.size) as i64)
    }

    fn ask(self, left: P, right: P, then: Waiting<P>) -> Result<Reply<P>> {
        let then = Box::new(Suspended(then));
        Ok(Reply::CallBack { function: self.compare, arguments: vec![left, right], then })
    }
}

#[derive(Clone, Debug, Hash)]
pub struct Search<P> {
    array: Array<P>,
    key: P,
    low: u64,
    high: u64,
}

impl<P: Address> Search<P> {
    fn proceed(self) -> Result<Reply<P>> {
        if self.low >= self.high {
            return null();
        }
        let middle = self.array.element(self.low.midpoint(self.high));
        self.array.ask(self.key, middle, Waiting::Search(self))
    }

    pub fn resume(mut self, order: Ordering) -> Result<Reply<P>> {
        let middle = self.low.midpoint(self.high);
        match order {
            Ordering::Less => self.high = middle,
            Ordering::Greater => self.low = middle + 1,
            Ordering::Equal => return pointer(self.array.element(middle)),
        }
        self.proceed()
    }
}

/// A stable merge sort of the indices. The elements move once, at the end.
#[derive(Clone, Debug)]
pub struct Sort<P> {
    array: Array<P>,
    merges: Rc<Merges>,
    /// A digest of the count and of each result so far, which decide `merges`.
    history: u128,
}

impl<P: Hash> Hash for Sort<P> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        (&self.array, self.history).hash(state);
    }
}

#[derive(Clone, Debug, Default)]
struct Merges {
    order: Vec<u32>,
    tasks: Vec<Task>,
    /// What remains of the two runs that are being merged, as places in `order`.
    left: std::ops::Range<usize>,
    right: std::ops::Range<usize>,
    merged: Vec<u32>,
}

/// Each has a start and an end.
#[derive(Clone, Copy, Debug)]
enum Task {
    Split(usize, usize),
    Merge(usize, usize),
}

impl Merges {
    /// The indices to compare next. None when all is sorted.
    fn next_pair(&mut self) -> Option<(u32, u32)> {
        if !self.merged.is_empty() && (self.left.is_empty() || self.right.is_empty()) {
            self.merged.extend(&self.order[std::mem::take(&mut self.left)]);
            let end = std::mem::take(&mut self.right).start;
            self.order[end - self.merged.len()..end].copy_from_slice(&self.merged);
            self.merged.clear();
        }
        while self.left.is_empty() {
            match self.tasks.pop()? {
                Task::Split(start, end) if end - start < 2 => {}
                Task::Split(start, end) => {
                    let middle = start.midpoint(end);
                    let (left, right) = (Task::Split(start, middle), Task::Split(middle, end));
                    self.tasks.extend([Task::Merge(start, end), right, left]);
                }
                Task::Merge(start, end) => {
                    (self.left, self.right) =
                        (start..start.midpoint(end), start.midpoint(end)..end);
                }
            }
        }
        Some((self.order[self.left.start], self.order[self.right.start]))
    }
}

impl<P: Address> Sort<P> {
    pub fn resume<H: Host<Pointer = P>>(mut self, host: &mut H, order: Ordering) -> Answer<H> {
        self.history = scatter(self.history ^ u128::from(order.is_gt()) << 127);
        if Rc::strong_count(&self.merges) > 1 {
            host.charge(self.merges.order.len() as u64 / 16);
        }
        let merges = Rc::make_mut(&mut self.merges);
        let run = if order.is_gt() { &mut merges.right } else { &mut merges.left };
        merges.merged.extend(run.next().map(|place| merges.order[place]));
        self.proceed(host)
    }

    fn proceed<H: Host<Pointer = P>>(mut self, host: &mut H) -> Answer<H> {
        let array = self.array;
        let Some((left, right)) = Rc::make_mut(&mut self.merges).next_pair() else {
            return permute(host, array, &self.merges.order).and(nothing());
        };
        array.ask(array.element(left.into()), array.element(right.into()), Waiting::Sort(self))
    }
}

/// Puts at each place the element that `order` names. Pointers must stay pointers, so the spare
/// element lies in the host's memory too: it borrows [`Own::Text`], a slice of it at a time.
fn permute<H: Host>(host: &mut H, array: Array<H::Pointer>, order: &[u32]) -> Result<()> {
    const SLICE: u64 = 128;
    if order.is_sorted() {
        return Ok(());
    }
    let spare = host.own(Own::Text);
    let borrowed = host.read_object(spare, SLICE)?;
    for offset in (0..array.size).step_by(SLICE as usize) {
        let count = SLICE.min(array.size - offset);
        let at = |index: usize| array.element(index as u64).plus(offset as i64);
        let mut is_placed = vec![false; order.len()];
        for start in 0..order.len() {
            if is_placed[start] || order[start] as usize == start {
                continue;
            }
            host.copy(spare, at(start), count)?;
            let mut place = start;
            while !std::mem::replace(&mut is_placed[place], true) {
                let source = order[place] as usize;
                host.copy(at(place), if source == start { spare } else { at(source) }, count)?;
                place = source;
            }
        }
    }
    host.write_object(spare, &borrowed)
}
