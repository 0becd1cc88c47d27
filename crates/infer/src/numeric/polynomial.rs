//! Polynomials with integer coefficients.

use std::collections::BTreeMap;

use num_integer::Integer;

/// Arithmetic stops here. A result that is cut off only makes a wrong guess.
const LARGEST: i128 = 1 << 100;

/// The quantities that are multiplied, ascending.
pub type Monomial = Vec<usize>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(BTreeMap<Monomial, i128>);

fn product(left: i128, right: i128) -> i128 {
    left.saturating_mul(right).clamp(-LARGEST, LARGEST)
}

impl FromIterator<(Monomial, i128)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, i128)>>(addends: I) -> Polynomial {
        let mut sum = BTreeMap::new();
        for (monomial, factor) in addends {
            let total: &mut i128 = sum.entry(monomial).or_default();
            *total = total.saturating_add(factor).clamp(-LARGEST, LARGEST);
        }
        sum.retain(|_, factor| *factor != 0);
        Polynomial(sum)
    }
}

impl Polynomial {
    pub fn constant(value: i128) -> Polynomial {
        Polynomial::from_iter([(Vec::new(), value)])
    }

    pub fn quantity(index: usize) -> Polynomial {
        Polynomial::from_iter([(vec![index], 1)])
    }

    fn all(&self) -> impl Iterator<Item = (Monomial, i128)> {
        self.0.iter().map(|(monomial, &factor)| (monomial.clone(), factor))
    }

    /// All but the constant.
    pub fn addends(&self) -> impl DoubleEndedIterator<Item = (&Monomial, i128)> {
        self.0.iter().filter(|(it, _)| !it.is_empty()).map(|(it, &factor)| (it, factor))
    }

    pub fn offset(&self) -> i128 {
        self.0.get(&[][..]).copied().unwrap_or(0)
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        self.all().chain(other.all()).collect()
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus(&other.scaled(-1))
    }

    pub fn shifted(&self, by: i128) -> Polynomial {
        self.plus(&Polynomial::constant(by))
    }

    pub fn scaled(&self, by: i128) -> Polynomial {
        self.all().map(|(monomial, factor)| (monomial, product(factor, by))).collect()
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let pairs = self.all().flat_map(|left| other.all().map(move |right| (left.clone(), right)));
        let multiply =
            |((mut monomial, factor), (more, by)): ((Monomial, i128), (Monomial, i128))| {
                monomial.extend(more);
                monomial.sort_unstable();
                (monomial, product(factor, by))
            };
        pairs.map(multiply).collect()
    }

    /// With the same roots, no common factor, and a positive one for the last quantity.
    pub fn primitive(&self) -> Polynomial {
        let common = self.0.values().fold(0, |common: i128, factor| common.gcd(factor));
        let last = self.addends().max_by_key(|(monomial, _)| (monomial.last(), monomial.len()));
        let divisor = if last.is_some_and(|(_, factor)| factor < 0) { -common } else { common };
        self.all().map(|(monomial, factor)| (monomial, factor / divisor)).collect()
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(Vec::len).max().unwrap_or(0)
    }

    pub fn quantities(&self) -> impl Iterator<Item = usize> {
        self.0.keys().flatten().copied()
    }

    pub fn value(&self, point: &[i128]) -> i128 {
        self.0.iter().fold(0, |sum: i128, (monomial, &factor)| {
            let addend = monomial.iter().fold(factor, |it, &index| product(it, point[index]));
            (sum + addend).clamp(-LARGEST, LARGEST)
        })
    }
}
