//! Memory at one moment as boxes and arrows: which calls, variables and blocks it shows.

mod arrays;
mod arrows;
mod heap;
mod items;
mod scopes;
mod window;

use c::Type;
use report::{Change, Picture};
use rustc_hash::FxHashMap;
use source::Span;

use super::describe::Narrator;
use crate::layout::Layout;
use crate::memory::{BlockId, Pointer};
use crate::state::State;

/// The bytes of one change that are looked at to find the elements to show.
const CHANGED_BYTES: usize = 512;

/// The state to draw, and those against which its changes are told.
#[derive(Clone, Copy)]
pub struct States<'s> {
    pub now: &'s State,
    pub before_step: &'s State,
    pub before_line: &'s State,
}

impl States<'_> {
    fn change(&self, differs: impl Fn(&State) -> bool) -> Change {
        match () {
            () if differs(self.before_step) => Change::Step,
            () if differs(self.before_line) => Change::Line,
            () => Change::None,
        }
    }

    /// Some of the bytes of a block that have changed, the latest first.
    fn changed_bytes(&self, id: BlockId) -> Vec<u32> {
        let Some(now) = self.now.memory.block(id) else { return Vec::new() };
        let earlier = [self.before_step, self.before_line].map(|state| state.memory.block(id));
        let earlier = earlier.into_iter().flatten().filter(|&old| !std::ptr::eq(old, now));
        earlier
            .flat_map(|old| now.contents.differences(&old.contents).take(CHANGED_BYTES))
            .collect()
    }
}

/// Draws the moments of one stretch, in order.
pub struct Painter<'p> {
    narrator: &'p Narrator<'p>,
    /// What the result of an allocation is converted to point to.
    allocated: FxHashMap<Span, &'p Type>,
    /// Where each block was last written. That stays in view, so that a long array does not flicker.
    last_written: FxHashMap<BlockId, u32>,
}

/// One attempt at a picture.
struct Sketch<'s, 'p> {
    painter: &'s mut Painter<'p>,
    layout: &'p Layout<'p>,
    states: States<'s>,
    /// The pointers that an earlier attempt showed. Their targets are not left out.
    wanted: &'s [Pointer],
    picture: Picture,
    spots: Vec<arrows::Spot>,
    pointers: Vec<arrows::Shown<'p>>,
}

impl<'p> Painter<'p> {
    pub fn new(narrator: &'p Narrator<'p>) -> Painter<'p> {
        let allocated = heap::allocated_types(narrator.stage.machine.code);
        Painter { narrator, allocated, last_written: FxHashMap::default() }
    }

    /// The picture, and the number of things in it.
    pub fn paint(&mut self, states: States) -> (Picture, usize) {
        let first = self.sketch(states, &[]);
        let wanted = Vec::from_iter(first.pointers.iter().map(|shown| shown.pointer));
        match first.with_arrows() {
            (picture, size, true) => (picture, size),
            _ => {
                let (picture, size, _) = self.sketch(states, &wanted).with_arrows();
                (picture, size)
            }
        }
    }

    fn sketch<'s>(&'s mut self, states: States<'s>, wanted: &'s [Pointer]) -> Sketch<'s, 'p> {
        let layout = &self.narrator.stage.machine.code.layout;
        let (picture, spots, pointers) = Default::default();
        let mut sketch = Sketch { painter: self, layout, states, wanted, picture, spots, pointers };
        sketch.globals();
        sketch.calls();
        sketch.blocks();
        sketch
    }
}
