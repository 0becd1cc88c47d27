//! The equations that some points satisfy, as a null space. It is worked out modulo a prime, where
//! numbers do not grow, and read back as fractions.

use num_integer::Integer;

use super::polynomial::Monomial;
use super::{Point, Polynomial};

const PRIME: u64 = (1 << 61) - 1;

/// A residue is read as a fraction with a numerator and a denominator below these.
const NUMERATOR: i128 = 1 << 40;
const DENOMINATOR: i128 = 1 << 12;

const MOST_MONOMIALS: usize = 130;
const HIGHEST_DEGREE: usize = 6;

/// With fewer points to spare than this, an equation is likely to be chance.
const SPARE_POINTS: usize = 4;

/// Nobody would read a longer equation, or more of them.
const MOST_ADDENDS: usize = 8;
const MOST_EQUATIONS: usize = 6;

fn add(left: u64, right: u64) -> u64 {
    let sum = left + right;
    if sum >= PRIME { sum - PRIME } else { sum }
}

fn multiply(left: u64, right: u64) -> u64 {
    let product = u128::from(left) * u128::from(right);
    add(product as u64 & PRIME, (product >> 61) as u64)
}

fn residue(value: i128) -> u64 {
    value.rem_euclid(PRIME.into()) as u64
}

fn inverse(value: u64) -> u64 {
    residue(i128::from(value).extended_gcd(&PRIME.into()).x)
}

fn fraction(value: u64) -> Option<(i128, i128)> {
    let (mut earlier, mut later) = ((i128::from(PRIME), 0), (i128::from(value), 1_i128));
    while later.0 >= NUMERATOR {
        let times = earlier.0 / later.0;
        (earlier, later) = (later, (earlier.0 - times * later.0, earlier.1 - times * later.1));
    }
    (later.1.abs() < DENOMINATOR).then_some(later)
}

#[derive(Clone)]
pub struct NullSpace {
    monomials: Vec<Monomial>,
    /// Each gives its last monomial in terms of earlier ones that no other gives.
    basis: Vec<Vec<u64>>,
}

impl NullSpace {
    pub fn new(quantities: &[usize], degree: usize) -> NullSpace {
        let (mut monomials, mut start) = (vec![Monomial::new()], 0);
        for _ in 0..degree {
            for at in std::mem::replace(&mut start, monomials.len())..monomials.len() {
                let lower = monomials[at].clone();
                let factors = quantities.iter().filter(|&it| lower.last() <= Some(it));
                monomials.extend(factors.map(|&it| [&lower[..], &[it]].concat()));
            }
        }
        let unit = |at: usize| Vec::from_iter((0..=at).map(|it| u64::from(it == at)));
        NullSpace { basis: (0..monomials.len()).map(unit).collect(), monomials }
    }

    pub fn add(&mut self, point: &[i128]) {
        if self.basis.is_empty() {
            return;
        }
        let point = Vec::from_iter(point.iter().map(|&it| residue(it)));
        let value =
            |monomial: &Monomial| monomial.iter().fold(1, |it, &at| multiply(it, point[at]));
        let row = Vec::from_iter(self.monomials.iter().map(value));
        let miss = |vector: &[u64]| {
            vector.iter().zip(&row).fold(0, |it, (&a, &b)| add(it, multiply(a, b)))
        };
        let Some(first) = self.basis.iter().position(|it| miss(it) != 0) else { return };
        let pivot = self.basis.remove(first);
        let scale = PRIME - inverse(miss(&pivot));
        for vector in &mut self.basis[first..] {
            let times = multiply(miss(vector), scale);
            vector.iter_mut().zip(&pivot).for_each(|(it, &by)| *it = add(*it, multiply(by, times)));
        }
    }

    fn leading(&self, vector: &[u64]) -> &Monomial {
        &self.monomials[vector.len() - 1]
    }

    /// Whether the quantity is a function of earlier ones.
    pub fn determines(&self, quantity: usize) -> bool {
        self.basis.iter().any(|it| *self.leading(it) == [quantity])
    }

    fn polynomial(&self, vector: &[u64]) -> Option<Polynomial> {
        let fractions: Vec<_> = vector.iter().map(|&it| fraction(it)).collect::<Option<_>>()?;
        let widen = |common: i128, it: &(i128, i128)| {
            Some(common.lcm(&it.1)).filter(|&common| common < DENOMINATOR)
        };
        let common = fractions.iter().try_fold(1, widen)?;
        let factors = fractions.iter().map(|(above, below)| above * (common / below));
        Some(Polynomial::from_iter(self.monomials.iter().cloned().zip(factors)).primitive())
    }

    /// What is zero at all the points, but for multiples of what is listed.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        let (mut found, mut leaders) = (Vec::new(), Vec::<&Monomial>::new());
        for vector in &self.basis {
            let leader = self.leading(vector);
            let power =
                |of: &Monomial, quantity: &usize| of.iter().filter(|&it| it == quantity).count();
            let divides =
                |lower: &&Monomial| lower.iter().all(|it| power(lower, it) <= power(leader, it));
            if !leaders.iter().any(divides) {
                leaders.push(leader);
                found.extend(self.polynomial(vector));
            }
        }
        found
    }
}

/// The linear equations of points with so many quantities.
pub fn hull(count: usize, points: &[Point]) -> NullSpace {
    through(&Vec::from_iter(points), &Vec::from_iter(0..count), 1)
}

fn through(points: &[&Point], quantities: &[usize], degree: usize) -> NullSpace {
    let mut space = NullSpace::new(quantities, degree);
    points.iter().for_each(|point| space.add(point));
    space
}

/// Short polynomials of degree 2 or more in these quantities that are zero at all the points.
pub fn polynomial_equations(points: &[&Point], quantities: &[usize]) -> Vec<Polynomial> {
    let linear = through(points, quantities, 1);
    let free = Vec::from_iter(quantities.iter().copied().filter(|&it| !linear.determines(it)));
    let room = MOST_MONOMIALS.min(points.len().saturating_sub(SPARE_POINTS));
    let fits = |&degree: &usize| num_integer::binomial(free.len() + degree, degree) <= room;
    let Some(degree) = (2..=HIGHEST_DEGREE).rfind(fits) else { return Vec::new() };
    let mut found = through(points, &free, degree).polynomials();
    // A polynomial in one quantity only lists its values.
    found.retain(|it| {
        it.addends().count() <= MOST_ADDENDS && it.quantities().min() != it.quantities().max()
    });
    found.truncate(MOST_EQUATIONS);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sum_of_squares_is_found_from_its_values() {
        let points = Vec::from_iter((0..30).map(|n| vec![n, (0..=n).map(|it| it * it).sum()]));
        let expected = [(vec![1], 6), (vec![0, 0, 0], -2), (vec![0, 0], -3), (vec![0], -1)];
        let found = polynomial_equations(&Vec::from_iter(&points), &[0, 1]);
        assert_eq!(found, [Polynomial::from_iter(expected)]);
    }

    #[test]
    fn a_large_constant_is_read_back() {
        let points = [vec![0, 4_294_967_295], vec![2, 4_294_967_292]];
        let expected = [(vec![0], 3), (vec![1], 2), (vec![], -8_589_934_590)];
        let found = through(&Vec::from_iter(&points), &[0, 1], 1).polynomials();
        assert_eq!(found, [Polynomial::from_iter(expected)]);
    }
}
