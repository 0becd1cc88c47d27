//! From what the operations need to the preconditions worth trying.
//!
//! None is offered that would only cover up a slip: an array of `n` is never stretched to hold
//! `a[n]`, and a bound that the code tests for is not moved by one.

use std::collections::{HashMap, HashSet};

use c::{CompareOp, IntType};
use indexmap::{IndexMap, IndexSet};

use super::linear::Linear;
use super::value::{Interval, Pointer, cells};

/// What a precondition is about. Those that come later are dropped first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Topic {
    Object,
    Number,
    Array,
    Callee,
    Overflow,
    Overlap,
}

/// A number that is compared with 0.
type Comparison = (Linear, CompareOp);

#[derive(Default)]
pub struct Needs {
    /// By base, and with whether it is written.
    accesses: IndexMap<String, Vec<(Pointer, bool)>>,
    /// Each is `>= 0`, `== 0` or `!= 0`.
    numbers: IndexSet<Comparison>,
    /// Each a dividend and its divisor.
    quotients: Vec<(Linear, Linear, IntType)>,
    /// Of signed operations.
    pub results: Vec<(Linear, IntType)>,
    /// Preconditions of callees.
    pub quoted: Vec<String>,
    pub asserted: Vec<Comparison>,
    /// What the code tests.
    pub guards: Vec<Comparison>,
    pub may_be_null: HashSet<String>,
    /// What the contract requires.
    pub stated: Vec<Comparison>,
    pub extents: HashMap<String, Interval>,
    /// What may be the length of an array.
    pub sizes: Vec<Linear>,
    /// There is a loop or a recursion.
    pub repeats: bool,
}

/// As `>= 0`, `== 0` or `!= 0`.
fn normal((difference, op): Comparison) -> Option<Comparison> {
    let at_least_zero = match op {
        CompareOp::Eq | CompareOp::Ne => return Some((difference, op)),
        CompareOp::Ge => difference,
        CompareOp::Gt => difference.shifted(-1),
        CompareOp::Le => difference.negated()?,
        CompareOp::Lt => difference.negated()?.shifted(-1),
    };
    Some((at_least_zero, CompareOp::Ge))
}

fn text((number, op): &Comparison) -> String {
    if op.is_equality() { number.equation(*op) } else { number.is_not_negative() }
}

/// Whether one of the comparisons is at the same bound, or one off.
fn is_near(number: &Linear, comparisons: &[Comparison]) -> bool {
    comparisons.iter().filter(|(_, op)| !op.is_equality() || number.constant == 0).any(|(it, _)| {
        let mut gaps = [-1, 1].into_iter().filter_map(|sign| number.plus(sign, it)?.as_number());
        gaps.any(|gap| gap.abs() <= 1)
    })
}

impl Needs {
    pub fn access(&mut self, pointer: Pointer, is_write: bool) {
        if let Some(holder) = &pointer.holder {
            self.access((**holder).clone(), is_write);
        }
        match (pointer.length.and_then(|it| i64::try_from(it).ok()), &pointer.offset) {
            (Some(length), Some(offset)) => self.within(
                offset,
                &Interval { low: Linear::number(0), high: Linear::number(length - 1) },
            ),
            (Some(_), None) => {}
            (None, _) => {
                self.accesses.entry(pointer.base.clone()).or_default().push((pointer, is_write))
            }
        }
    }

    /// Clauses read best in the order of the parameters.
    pub fn put_first(&mut self, bases: &[&str]) {
        let rank = |base: &str| bases.iter().position(|it| *it == base).unwrap_or(bases.len());
        self.accesses.sort_by_cached_key(|base, _| rank(base));
    }

    pub fn compare(&mut self, difference: Linear, op: CompareOp) {
        self.numbers.extend(normal((difference, op)));
    }

    /// Any wrong invariant holds for the calls in which its loop never runs. So only a lower bound
    /// is taken, and only one that the `tests` of the loop allow for and the contract leaves open.
    pub fn invariant(&mut self, comparison: Comparison, tests: &[Comparison]) {
        let Some((bound, CompareOp::Ge)) = normal(comparison) else { return };
        let stops_loop = tests.iter().cloned().filter_map(normal).any(|(test, op)| {
            match op {
                CompareOp::Ge => {
                    bound.plus(1, &test).and_then(|it| it.as_number()).is_some_and(|it| it < 0)
                }
                // For `i != n`, the side that `i` has to start on is not known.
                _ => bound.sole_name().is_none() && is_near(&bound, &[(test, CompareOp::Ge)]),
            }
        });
        if bound.has_positive_part() && !stops_loop && !is_near(&bound, &self.stated) {
            self.numbers.insert((bound, CompareOp::Ge));
        }
    }

    pub fn within(&mut self, inner: &Interval, outer: &Interval) {
        for (low, high) in [(&outer.low, &inner.low), (&inner.high, &outer.high)] {
            let Some(room) = high.minus(low).filter(|_| !low.shares_a_name_with(high)) else {
                continue;
            };
            // A loop that overshoots what the contract allows by one has a wrong test.
            let is_stated =
                |it: &Comparison| normal(it.clone()).is_some_and(|it| it.0 == room.shifted(1));
            if inner.exact().is_some() || !self.stated.iter().any(is_stated) {
                self.compare(room, CompareOp::Ge);
            }
        }
    }

    pub fn divisor(&mut self, ty: IntType, dividend: Option<Linear>, divisor: Linear) {
        self.compare(divisor.clone(), CompareOp::Ne);
        let may_overflow = ty.is_signed() && divisor.as_number().is_none();
        self.quotients.extend(dividend.filter(|_| may_overflow).map(|it| (it, divisor, ty)));
    }

    /// The cells of an array that has no `\valid`, by the convention that `n` counts them.
    fn extent(&self, accesses: &[(Pointer, bool)]) -> Option<Interval> {
        let from_zero = |high: Linear| Interval { low: Linear::number(0), high };
        let offsets = || accesses.iter().map(|(it, _)| it.offset.as_ref());
        let numbers = Option::<Vec<_>>::from_iter(offsets().map(|it| it?.high.as_number()));
        if let Some(last) = numbers.and_then(|it| it.into_iter().max()) {
            return Some(from_zero(Linear::number(last.max(0))));
        }
        let is_range = |it: &&Interval| it.exact().is_none() && it.high.as_number().is_none();
        let range = offsets().flatten().find(is_range);
        match range {
            Some(it) if it.low.as_number().is_some() && it.high.sole_name().is_some() => {
                Some(from_zero(it.high.with_constant(-1)))
            }
            Some(it) if it.low.sole_name().and(it.high.sole_name()).is_some() => Some(it.clone()),
            None if offsets().all(|it| it.is_some_and(|it| it.exact().is_some())) => {
                let mut indices = offsets().flatten().map(|it| &it.high);
                let last = indices.find(|it| it.sole_name().is_some() && it.constant == -1);
                last.cloned().map(from_zero)
            }
            _ => {
                let size = self.sizes.iter().find(|it| it.sole_name().is_some());
                size.map(|it| from_zero(it.with_constant(-1)))
            }
        }
    }

    fn memory(&mut self) -> Vec<(Topic, String)> {
        let (mut found, mut regions) = (Vec::new(), Vec::new());
        for (base, accesses) in std::mem::take(&mut self.accesses) {
            let stated = self.extents.get(&base).cloned();
            let extent = stated.clone().or_else(|| self.extent(&accesses));
            let offsets = || accesses.iter().filter_map(|(it, _)| it.offset.as_ref());
            let parts = match &extent {
                Some(extent) => {
                    offsets().for_each(|it| self.within(it, extent));
                    vec![extent.clone()]
                }
                None => offsets().filter(|it| it.exact().is_some()).cloned().collect(),
            };
            let is_written = accesses.iter().any(|(_, is_write)| *is_write);
            for part in parts {
                let cells = cells(&base, &part);
                let valid = if is_written { "\\valid" } else { "\\valid_read" };
                let null = match self.may_be_null.contains(&base) {
                    true => format!("{base} == \\null || "),
                    false => String::new(),
                };
                let topic = if part.exact().is_some() { Topic::Object } else { Topic::Array };
                if stated.is_none() || is_written {
                    found.push((topic, format!("{null}{valid}({cells})")));
                }
                regions.push((base.clone(), cells, accesses[0].0.element.clone(), is_written));
            }
        }
        for (at, (base, cells, element, is_written)) in regions.iter().enumerate() {
            let rivals = regions[at + 1..].iter().filter(|it| it.0 != *base && it.2 == *element);
            let rivals = rivals.filter(|it| *is_written || it.3);
            found.extend(
                rivals.map(|it| (Topic::Overlap, format!("\\separated({cells}, {})", it.1))),
            );
        }
        found
    }

    /// `limits` says whether `<limits.h>` is included.
    fn overflow(&self, limits: bool) -> Vec<String> {
        let bounds = |ty: IntType| match (ty, limits) {
            (IntType::Int, true) => ["INT_MIN".to_owned(), "INT_MAX".to_owned()],
            (IntType::Long, true) => ["LONG_MIN".to_owned(), "LONG_MAX".to_owned()],
            _ => [ty.min().to_string(), ty.max().to_string()],
        };
        let mut found = Vec::new();
        for (result, ty) in self.results.iter().filter(|(it, _)| it.as_number().is_none()) {
            let [least, greatest] = bounds(*ty);
            let opposite = result.negated().filter(|it| it.constant == 0).unwrap_or_default();
            match (result.sole_name(), result.constant, opposite.sole_name()) {
                (_, _, Some(name)) => found.push(format!("{name} > {least}")),
                (Some(name), 1, _) => found.push(format!("{name} < {greatest}")),
                (Some(name), -1, _) => found.push(format!("{name} > {least}")),
                _ => found
                    .extend([format!("{result} >= {least}"), format!("{result} <= {greatest}")]),
            }
        }
        let quotients = self.quotients.iter();
        found.extend(quotients.map(|(a, b, ty)| format!("{a} != {} || {b} != -1", bounds(*ty)[0])));
        found
    }

    /// `signed` are the parameters that may be negative.
    pub fn guesses(mut self, signed: &[Linear], overflow: Option<bool>) -> Vec<(Topic, String)> {
        let mut found = self.memory();
        let numbers = self.numbers.iter().filter(|(it, _)| !is_near(it, &self.guards)).cloned();
        let counts = signed.iter().filter(|&name| {
            let is_handled =
                |(it, op): &Comparison| it == name && matches!(op, CompareOp::Lt | CompareOp::Ge);
            self.repeats && !self.guards.iter().any(is_handled)
        });
        let asserted = self.asserted.iter().cloned().filter_map(normal);
        let numbers = asserted.chain(numbers).chain(counts.map(|it| (it.clone(), CompareOp::Ge)));
        let numbers = numbers.filter(|(it, _)| it.as_number().is_none());
        found.extend(numbers.map(|it| (Topic::Number, text(&it))));
        found.extend(self.quoted.iter().map(|it| (Topic::Callee, it.clone())));
        let limits = overflow.into_iter().flat_map(|it| self.overflow(it));
        found.extend(limits.map(|it| (Topic::Overflow, it)));
        found.sort_by_key(|(topic, _)| *topic);
        IndexSet::<_>::from_iter(found).into_iter().collect()
    }
}
