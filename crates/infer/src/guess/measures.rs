//! What may fall in each round of a loop, or with each recursive call.

use c::Term;

use super::cases::guards;
use crate::numeric::{Formula, Polynomial};
use crate::sites::Site;

const MOST_MEASURES: usize = 24;

/// The likelier come first.
pub fn measures(site: &Site) -> Vec<Term> {
    let moves = |at: usize| match site.is_return() {
        true => matches!(site.quantities[at].term.kind, c::TermKind::Parameter(_)),
        false => site.quantities[at].changes,
    };
    let moving = Vec::from_iter(
        (0..site.quantities.len()).filter(|&at| moves(at)).map(Polynomial::quantity),
    );
    let mut all = Vec::new();
    for guard in guards(site).iter().filter(|it| it.is_linear()) {
        match guard {
            Formula::AtMostZero(gap) => {
                all.extend([gap.scaled(-1).shifted(gap.offset().clamp(0, 1)), gap.scaled(-1)])
            }
            Formula::Zero(gap) => all.extend([gap.clone(), gap.scaled(-1)]),
            _ => {}
        }
    }
    all.retain(|it| it.quantities().any(moves));
    all.truncate(MOST_MEASURES / 2);
    all.extend(moving.iter().cloned());
    for (at, one) in moving.iter().enumerate() {
        all.extend(moving[..at].iter().map(|other| one.plus(other)));
        let limits = (0..site.quantities.len())
            .filter(|&it| !site.is_return() && !moves(it) && !site.quantities[it].is_recorded());
        all.extend(limits.map(|limit| Polynomial::quantity(limit).minus(one)));
    }
    let mut all = super::printable(site, all.iter().map(|it| site.term_of_polynomial(it)));
    all.truncate(MOST_MEASURES);
    all
}
