//! The choices that led to each state of a search. Runs share what they have in common.

use report::Choice;

use crate::machine::Move;

/// The latest link of a run, counted from the start of its call. None if it only went left to right.
pub type Trail = Option<u32>;

#[derive(Clone, Copy)]
pub enum Turn {
    Took(Move),
    /// A whole call, with a trail of its own.
    Called(u32),
}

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
