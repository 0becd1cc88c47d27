//! A set of constants, which is widened once it is large. Its least and its greatest stay exact.

use num_integer::Integer;
use smt::{Sort, Term, Terms};

/// More constants than this are known only by their bounds and their stride.
const LISTED: usize = 64;

/// Constants stay below this, so that no sum or difference of two overflows.
const HUGE: i128 = 1 << 120;

#[derive(Clone)]
pub struct Offsets {
    least: i128,
    greatest: i128,
    /// It divides the difference of any two.
    stride: i128,
    /// Ascending.
    members: Option<Vec<i128>>,
}

impl Offsets {
    pub fn zero() -> Offsets {
        Offsets { least: 0, greatest: 0, stride: 0, members: Some(vec![0]) }
    }

    pub fn is_zero(&self) -> bool {
        (self.least, self.greatest) == (0, 0)
    }

    /// None if they get huge.
    pub fn shifted(&self, by: i128) -> Option<Offsets> {
        let shift = |it: i128| it.checked_add(by).filter(|sum| (-HUGE..HUGE).contains(sum));
        let (least, greatest) = (shift(self.least)?, shift(self.greatest)?);
        let members = self.members.as_ref().map(|all| all.iter().map(|it| it + by).collect());
        Some(Offsets { least, greatest, stride: self.stride, members })
    }

    pub fn include(&mut self, other: Offsets) {
        self.stride = self.stride.gcd(&other.stride).gcd(&(self.least - other.least));
        (self.least, self.greatest) =
            (self.least.min(other.least), self.greatest.max(other.greatest));
        self.members = self.members.take().zip(other.members).and_then(|(mut all, more)| {
            all.extend(more);
            all.sort();
            all.dedup();
            (all.len() <= LISTED).then_some(all)
        });
    }

    /// A term for any of them, and what is known of it.
    pub fn any(&self, terms: &mut Terms) -> (Term, Term) {
        let least = terms.int(self.least);
        if self.stride == 0 {
            return (least, Term::TRUE);
        }
        let (strides, most) =
            (terms.symbol("strides", Sort::INT), (self.greatest - self.least) / self.stride);
        let (stride, count) = (terms.int(self.stride), terms.int(most + 1));
        let (above, mut facts) =
            (terms.multiply(stride, strides), vec![terms.natural_below(strides, count)]);
        if let Some(members) = self.members.as_ref().filter(|all| all.len() as i128 <= most) {
            let cases = members.iter().map(|member| {
                let count = terms.int((member - self.least) / self.stride);
                terms.equal(strides, count)
            });
            let cases = Vec::from_iter(cases);
            facts.push(terms.or(cases));
        }
        (terms.sum(&[least, above]), terms.and(facts))
    }
}
