//! The strongest facts of a few shapes that hold at all the points seen so far. Each new point
//! weakens them, and they can be weakened only so often.

use std::rc::Rc;

use num_integer::Integer;

use super::equations::NullSpace;
use super::{Formula, Point, Polynomial};

/// A larger modulus comes from too few points, unless it is one of the program's constants.
const LARGEST_MODULUS: i128 = 64;

/// The shapes of facts that are looked for at one site.
#[derive(Clone)]
pub struct Shapes {
    /// Of each quantity. A fact that names no changing one is known without being said.
    pub changes: Vec<bool>,
    /// A linear form, and the upper bounds to try for it, ascending.
    pub bounded: Vec<(Polynomial, Vec<i128>)>,
    /// The linear forms whose remainders may be fixed.
    pub periodic: Vec<Polynomial>,
    pub constants: Vec<i128>,
}

#[derive(Clone)]
pub struct Region {
    shapes: Rc<Shapes>,
    /// Only the points that meet this count.
    guard: Formula,
    first: Option<Point>,
    hull: NullSpace,
    maxima: Vec<i128>,
    /// Those of the first points. Each is tried as a bound too.
    seen: Vec<i128>,
    periods: Vec<i128>,
}

impl Region {
    pub fn new(shapes: &Rc<Shapes>, guard: Formula, points: &[Point]) -> Region {
        let mut region = Region {
            shapes: shapes.clone(),
            guard,
            first: None,
            hull: NullSpace::new(&Vec::from_iter(0..shapes.changes.len()), 1),
            maxima: vec![i128::MIN; shapes.bounded.len()],
            seen: Vec::new(),
            periods: vec![0; shapes.periodic.len()],
        };
        points.iter().for_each(|point| region.add(point));
        Region { seen: region.maxima.clone(), ..region }
    }

    pub fn add(&mut self, point: &Point) {
        if !self.guard.holds(point) {
            return;
        }
        let first = self.first.get_or_insert_with(|| point.clone());
        self.hull.add(point);
        for (most, (form, _)) in self.maxima.iter_mut().zip(&self.shapes.bounded) {
            *most = form.value(point).max(*most);
        }
        for (period, form) in self.periods.iter_mut().zip(&self.shapes.periodic) {
            *period = period.gcd(&(form.value(point) - form.value(first)));
        }
    }

    /// What is zero at all the points.
    fn equations(&self) -> Vec<Polynomial> {
        let mut all = self.hull.polynomials();
        all.retain(|it| it.quantities().any(|quantity| self.shapes.changes[quantity]));
        all
    }

    /// What holds where the guard does.
    pub fn facts(&self) -> Vec<Formula> {
        let Some(first) = &self.first else { return vec![Formula::FALSE] };
        let Shapes { bounded, periodic, constants, .. } = &*self.shapes;
        let mut facts = Vec::from_iter(self.equations().into_iter().map(Formula::Zero));
        for (((form, bounds), most), seen) in bounded.iter().zip(&self.maxima).zip(&self.seen) {
            let listed = bounds.iter().find(|&bound| bound >= most);
            let exact = (most == seen && listed != Some(most)).then_some(most);
            let all = listed.into_iter().chain(exact);
            facts.extend(all.map(|bound| Formula::AtMostZero(form.shifted(-bound))));
        }
        for (form, &period) in periodic.iter().zip(&self.periods).filter(|it| *it.1 > 1) {
            let likely = constants.iter().copied().filter(|&it| it > 1).chain(2..=LARGEST_MODULUS);
            let modulus = likely.filter(|it| period % it == 0).max();
            let rest = |modulus| form.shifted(-form.value(first).rem_euclid(modulus));
            facts.extend(modulus.map(|modulus| Formula::multiple(&rest(modulus), modulus)));
        }
        facts
    }

    /// Most of them are chance, which costs too much to find out one by one.
    pub fn forget_exact_bounds(&mut self) {
        self.seen.fill(i128::MIN);
    }

    /// The forms that each point is measured by.
    pub fn size(&self) -> usize {
        self.maxima.len() + self.periods.len()
    }

    pub fn guard(&self) -> &Formula {
        &self.guard
    }
}
