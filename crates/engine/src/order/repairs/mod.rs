//! Rewritings that leave an expression one order.

mod outcomes;
mod repetition;
mod trial;
mod whole;

use c::Program;
use explore::Behaviour;
use repair::{Order, Refusal};
use report::{Edit, Fix};

use super::conflicts::Conflicting;
use crate::Document;
use outcomes::Outcomes;
use trial::Trial;
pub use whole::Fixed;

/// An order to offer.
struct Offer<'a> {
    order: Order<'a>,
    title: &'a str,
    behaviour: Option<&'a Behaviour<'a>>,
}

/// The behaviours that are defined. If there is none, the two orders that are easy to tell.
fn offers<'a>(behaviours: &'a [Behaviour]) -> Vec<Offer<'a>> {
    let defined = behaviours.iter().filter(|it| !it.is_undefined);
    let taken = |it: &'a Behaviour| Offer {
        order: Order::Taken(&it.events),
        title: &it.title,
        behaviour: Some(it),
    };
    let defined = Vec::from_iter(defined.map(taken));
    if !defined.is_empty() {
        return defined;
    }
    let plain = [
        (Order::LeftToRight, "go from left to right"),
        (Order::RightToLeft, "go from right to left"),
    ];
    Vec::from(plain.map(|(order, title)| Offer { order, title, behaviour: None }))
}

/// What has come of the offers for one expression.
#[derive(Default)]
struct Tried<'a> {
    granted: Vec<(Offer<'a>, Vec<repair::Edit>)>,
    first_refusal: Option<Refusal>,
}

/// One offer of each expression is tried at a time, so that few texts are compiled.
fn try_all<'a>(trial: &mut Trial, offers: Vec<Vec<Offer<'a>>>) -> Vec<Tried<'a>> {
    let mut tried = Vec::from_iter(offers.iter().map(|_| Tried::default()));
    let mut waiting = Vec::from_iter(offers.into_iter().map(Vec::into_iter));
    loop {
        let round = waiting.iter_mut().enumerate().filter_map(|(at, it)| Some((at, it.next()?)));
        let round = Vec::from_iter(round);
        if round.is_empty() {
            return tried;
        }
        let orders = Vec::from_iter(round.iter().map(|(at, offer)| (*at, offer.order)));
        for ((at, offer), refusal) in round.into_iter().zip(trial.refusals(&orders)) {
            let Tried { granted, first_refusal } = &mut tried[at];
            if let Some(why) = refusal {
                first_refusal.get_or_insert(why);
                continue;
            }
            let edits = trial.edits(&[(at, offer.order)]);
            if granted.iter().all(|(_, earlier)| *earlier != edits) {
                granted.push((offer, edits));
            }
        }
    }
}

impl Document {
    /// For each expression, a fix for each of its behaviours; or else why there is none.
    pub(super) fn fixes<'p>(
        &self,
        program: &'p Program,
        asked: &[(&Conflicting<'p>, &[Behaviour<'p>])],
    ) -> Vec<Result<Vec<Fix>, String>> {
        if asked.is_empty() {
            return Vec::new();
        }
        let fulls = || asked.iter().map(|it| &it.0.full);
        let offers = asked.iter().map(|it| offers(it.1)).collect();
        let tried = try_all(&mut Trial::new(self, program, fulls()), offers);
        let mut outcomes = Outcomes::new(self, program);
        let fixes = |(full, Tried { granted, first_refusal })| {
            if let Some(why) = first_refusal.filter(|_| granted.is_empty()) {
                return Err(format!("It cannot be rewritten safely: {why}."));
            }
            let runs =
                granted.iter().filter_map(|(offer, edits)| Some((offer.behaviour?, &edits[..])));
            let mut outcomes = outcomes.of(full, &Vec::from_iter(runs)).into_iter();
            let placed = |it: repair::Edit| Edit { place: self.place(it.span), text: it.text };
            let fix = |(offer, edits): (Offer, Vec<repair::Edit>)| Fix {
                title: offer.title.to_owned(),
                outcome: outcomes.next(),
                edits: edits.into_iter().map(placed).collect(),
            };
            Ok(granted.into_iter().map(fix).collect())
        };
        fulls().zip(tried).map(fixes).collect()
    }
}
