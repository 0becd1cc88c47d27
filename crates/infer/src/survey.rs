//! What real runs say of a site: its states, and which of the text's guesses they leave standing.

use std::rc::Rc;

use c::{CallGraph, FunctionId, Term};
use explore::{Explorer, Observed, Sample};

use crate::guess;
use crate::numeric::{Formula, Point, Shapes, hull};
use crate::sites::Site;

pub struct Survey<'p> {
    pub site: Site<'p>,
    pub points: Vec<Point>,
    pub shapes: Rc<Shapes>,
    /// The guesses that speak only of the site's quantities.
    pub numeric: Vec<Formula>,
    /// The others.
    pub stated: Vec<Term>,
}

/// Each unit is run, and looked at in the sites that `is_in` gives it.
pub fn survey<'p>(
    sites: Vec<Site<'p>>,
    calls: &CallGraph,
    explorer: &Explorer,
    index: c::BoundId,
    units: &[FunctionId],
    is_in: impl Fn(&Site, FunctionId) -> bool,
) -> Vec<Survey<'p>> {
    let guesses_at = |site| guess::stated(site, calls, index);
    let guesses = Vec::from_iter(sites.iter().map(guesses_at));
    let mut samples = vec![Vec::new(); sites.len()];
    for &unit in units {
        let own = Vec::from_iter((0..sites.len()).filter(|&at| is_in(&sites[at], unit)));
        let observed = |&at: &usize| {
            let quantities = sites[at].quantities.iter().map(|it| &it.term);
            Observed { at: sites[at].at, terms: quantities.chain(&guesses[at]).cloned().collect() }
        };
        let seen = explorer.observe(unit, &Vec::from_iter(own.iter().map(observed)));
        own.iter().zip(seen).for_each(|(&at, seen)| samples[at].extend(seen));
    }
    let all = sites.into_iter().zip(guesses).zip(samples);
    all.map(|((site, guesses), samples)| Survey::of(site, guesses, &samples)).collect()
}

fn points_of(samples: &[Sample], columns: &[usize]) -> Vec<Point> {
    let points = samples.iter().filter_map(|it| columns.iter().map(|&at| it[at]).collect());
    indexmap::IndexSet::<Point>::from_iter(points).into_iter().collect()
}

impl<'p> Survey<'p> {
    fn of(mut site: Site<'p>, guesses: Vec<Term>, samples: &[Sample]) -> Survey<'p> {
        let (all, has_value) =
            (site.quantities.clone(), |at: usize| samples.iter().all(|it| it[at].is_some()));
        let valued = Vec::from_iter((0..all.len()).filter(|&at| has_value(at)));
        let hull = hull(valued.len(), &points_of(samples, &valued));
        let is_needless = |place: usize| {
            all[valued[place]].is_recorded() && !samples.is_empty() && hull.determines(place)
        };
        let kept = (0..valued.len()).filter(|&place| !is_needless(place));
        let kept = Vec::from_iter(kept.map(|place| valued[place]));
        site.quantities = kept.iter().map(|&at| all[at].clone()).collect();

        let (mut numeric, mut stated) = (Vec::new(), Vec::new());
        let points = points_of(samples, &kept);
        for (at, guess) in (all.len()..).zip(guesses) {
            // A long range or a deep recursion may be too much for a run to evaluate.
            let mut values = samples.iter().map(|it| it[at]);
            let is_known = 6 * values.clone().flatten().count() >= samples.len();
            match site.formula(&guess) {
                _ if !is_known || values.any(|it| it == Some(0)) => {}
                Some(formula) => numeric.extend(formula.conjuncts()),
                None => stated.push(guess),
            }
        }
        let changes = |it: &Formula| {
            it.polynomials().flat_map(|it| it.quantities()).any(|at| site.quantities[at].changes)
        };
        let says_something = |formula: &Formula| match formula {
            Formula::Or(parts) => {
                parts.last().is_some_and(|last| changes(last) && !parts.contains(&last.negated()))
            }
            _ => changes(formula),
        };
        numeric.retain(|it| says_something(it) && points.iter().all(|point| it.holds(point)));
        let shapes = Rc::new(guess::shapes(&site, &points));
        Survey { site, points, shapes, numeric, stated }
    }
}
