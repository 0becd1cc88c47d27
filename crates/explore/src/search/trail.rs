//! The choices that led to each state of a search. Runs share what they have in common.

use std::collections::BTreeSet;

use report::Choice;

use crate::route::Route;
pub use crate::route::Turn;

/// The latest link of a run, counted from the start of its call. None if it only went left to right.
pub type Trail = Option<u32>;

struct Link {
    previous: Trail,
    tick: u32,
    turn: Turn,
}

#[derive(Default)]
pub struct Trails {
    links: Vec<Link>,
}

impl Trails {
    pub fn extend(&mut self, trail: &mut Trail, tick: u64, turn: Turn) {
        self.links.push(Link { previous: *trail, tick: tick as u32, turn });
        *trail = Some(self.links.len() as u32 - 1);
    }

    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// Forgets the latest links, which nothing may refer to.
    pub fn truncate(&mut self, length: usize) {
        self.links.truncate(length);
    }

    pub fn bytes(&self) -> usize {
        size_of::<Link>() * self.links.capacity()
    }

    fn backward(&self, trail: u32) -> impl Iterator<Item = &Link> {
        let link = |number: u32| &self.links[number as usize];
        std::iter::successors(Some(link(trail)), move |later| later.previous.map(link))
    }

    /// The trail with those of its calls, each once.
    pub fn route(&self, trail: u32) -> Route {
        let (mut calls, mut pending) = (BTreeSet::from([trail]), vec![trail]);
        while let Some(trail) = pending.pop() {
            for link in self.backward(trail) {
                if let Turn::Called(inner) = link.turn
                    && calls.insert(inner)
                {
                    pending.push(inner);
                }
            }
        }
        // A call has ended before a link names it, so its trail has a lower number.
        let calls = Vec::from_iter(calls);
        let renumbered = |link: &Link| match link.turn {
            Turn::Took(_) => (link.tick, link.turn),
            Turn::Called(inner) => {
                (link.tick, Turn::Called(calls.partition_point(|&it| it < inner) as u32))
            }
        };
        let turns = |&trail: &u32| {
            let mut turns = Vec::from_iter(self.backward(trail).map(renumbered));
            turns.reverse();
            turns
        };
        Route(calls.iter().map(turns).collect())
    }

    /// The choices of a run that is made of these trails, each with the tick at which it starts.
    pub fn choices(&self, mut parts: Vec<(Trail, u32)>) -> Vec<Choice> {
        let mut moves = Vec::new();
        while let Some((trail, start)) = parts.pop() {
            let Some(link) = trail.map(|link| &self.links[link as usize]) else { continue };
            parts.push((link.previous, start));
            match link.turn {
                Turn::Took(chosen) => moves.push((start + link.tick, chosen)),
                Turn::Called(inner) => parts.push((Some(inner), start + link.tick)),
            }
        }
        moves.sort_unstable();
        let mut last = 0;
        moves
            .into_iter()
            .map(|(tick, chosen)| Choice(tick - std::mem::replace(&mut last, tick), chosen))
            .collect()
    }
}
