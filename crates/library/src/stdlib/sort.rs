//! `qsort` and `bsearch`, which stop at each comparison. They compare in glibc's order.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::call::{Answer, Bodies, Call, nothing, null, pointer};
use crate::digest::scatter;
use crate::suspended::{Array, Merges, Search, Sort, Waiting};
use crate::{Address, Host, Own, Reply, Result, Suspended};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("qsort", |call| {
            let array = Array::of(call, 0)?;
            let count = if array.size == 0 { 0 } else { call.size(1) as usize };
            call.host.charge(count as u64);
            let merges = Rc::new(Merges::new(count));
            Sort { array, merges, history: count as u128 }.proceed(call.host)
        }),
        ("bsearch", |call| {
            let array = Array::of(call, 1)?;
            Search { array, key: call.pointer(0), low: 0, high: call.size(2) }.proceed()
        }),
    ]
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

impl<P: Address> Sort<P> {
    pub fn resume<H: Host<Pointer = P>>(mut self, host: &mut H, order: Ordering) -> Answer<H> {
        self.history = scatter(self.history ^ u128::from(order.is_gt()) << 127);
        if Rc::strong_count(&self.merges) > 1 {
            host.charge(self.merges.order.len() as u64 / 16);
        }
        Rc::make_mut(&mut self.merges).take_lesser(order.is_gt());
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
