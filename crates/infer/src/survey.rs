//! What real runs say of a site: its states, and which of the text's guesses they leave standing.

use std::rc::Rc;

use c::{FunctionId, Term};
use explore::{Explorer, Observed, Sample};

use crate::guess::{self, Candidate, Clues, Focus};
use crate::numeric::{Formula, Point, Shapes, hull};
use crate::sites::Site;

/// Fewer samples do not show that a guess is needless.
const TELLING_SAMPLES: usize = 8;

pub struct Survey<'p> {
    pub focus: Focus,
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
    clues: &Clues,
    explorer: &Explorer,
    units: &[FunctionId],
    is_in: impl Fn(&Site, FunctionId) -> bool,
) -> Vec<Survey<'p>> {
    let guesses_at = |site| guess::stated(site, clues);
    let guesses = Vec::from_iter(sites.iter().map(guesses_at));
    let mut samples = vec![Vec::new(); sites.len()];
    for &unit in units {
        let own = Vec::from_iter((0..sites.len()).filter(|&at| is_in(&sites[at], unit)));
        let observed = |&at: &usize| {
            let quantities = sites[at].quantities.iter().map(|it| &it.term);
            let stated =
                guesses[at].iter().flat_map(|it| [&it.term].into_iter().chain(&it.needless_if));
            Observed { at: sites[at].at, terms: quantities.chain(stated).cloned().collect() }
        };
        let seen = explorer.observe(unit, &Vec::from_iter(own.iter().map(observed)));
        own.iter().zip(seen).for_each(|(&at, seen)| samples[at].extend(seen));
    }
    let all = sites.into_iter().zip(guesses).zip(samples);
    all.map(|((site, guesses), samples)| Survey::of(site, guesses, &samples, clues.focus)).collect()
}

fn points_of(samples: &[Sample], columns: &[usize]) -> Vec<Point> {
    let points = samples.iter().filter_map(|it| columns.iter().map(|&at| it[at]).collect());
    indexmap::IndexSet::<Point>::from_iter(points).into_iter().collect()
}

impl<'p> Survey<'p> {
    fn of(
        mut site: Site<'p>,
        guesses: Vec<Candidate>,
        samples: &[Sample],
        focus: Focus,
    ) -> Survey<'p> {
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
        let mut column = all.len();
        for Candidate { term: guess, needless_if } in guesses {
            let at = column;
            column += 1 + needless_if.iter().len();
            let is_needless = needless_if.is_some()
                && samples.len() >= TELLING_SAMPLES
                && samples.iter().all(|it| it[at + 1] == Some(1));
            // A long range or a deep recursion may be too much for a run to evaluate.
            let mut values = samples.iter().map(|it| it[at]);
            let is_known = 6 * values.clone().flatten().count() >= samples.len();
            match site.formula(&guess) {
                _ if is_needless || !is_known || values.any(|it| it == Some(0)) => {}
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
        let mut shapes = guess::shapes(&site, &points);
        if focus == Focus::Safety {
            shapes.periodic.clear();
        }
        let shapes = Rc::new(shapes);
        Survey { focus, site, points, shapes, numeric, stated }
    }
}
