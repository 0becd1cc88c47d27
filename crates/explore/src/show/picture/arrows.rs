//! From the pointers in a picture to the things in it that they point to.

use c::Type;
use report::{Item, Picture, Shape};

use super::Sketch;
use crate::memory::{BlockId, Origin, Pointer};

/// An item, and the bytes that it stands for. The place past an array has none.
pub struct Spot {
    pub block: Option<BlockId>,
    pub start: u32,
    pub size: u32,
    pub path: Vec<usize>,
    pub is_gap: bool,
}

pub struct Shown<'p> {
    pub pointer: Pointer,
    pub target: &'p Type,
    /// The call that knows the lengths of the variable arrays in `target`.
    pub frame: Option<usize>,
    pub path: Vec<usize>,
}

fn item_at<'i>(picture: &'i mut Picture, path: &[usize]) -> Option<&'i mut Item> {
    let [area, variable, parts @ ..] = path else { return None };
    let whole = picture.areas.get_mut(*area)?.items.get_mut(*variable)?;
    parts.iter().try_fold(whole, |item, &part| item.shape.parts_mut()?.get_mut(part))
}

impl Sketch<'_, '_> {
    /// Also the number of things in it, and whether every pointer has found its target.
    pub(super) fn with_arrows(mut self) -> (Picture, usize, bool) {
        let mut are_all_found = true;
        for shown in &self.pointers {
            let to = self.spot_of(shown).map(|spot| spot.path.clone());
            are_all_found &= to.is_some();
            if let Some(Item { shape: Shape::Pointer(arrow), .. }) =
                item_at(&mut self.picture, &shown.path)
            {
                arrow.to = to.unwrap_or_default();
            }
        }
        let size = self.spots.len() + self.picture.areas.len();
        (self.picture, size, are_all_found)
    }

    /// An array, its first row and its first number share an address. The type tells them apart.
    fn spot_of(&self, &Shown { pointer, target, .. }: &Shown) -> Option<&Spot> {
        let mut spots = self.spots.iter().filter(|spot| spot.block == Some(pointer.block));
        let block = self.states.now.memory.block(pointer.block)?;
        let has_no_parts = block.is_freed() || matches!(block.origin, Origin::Arguments(_));
        if has_no_parts || pointer.start == pointer.end {
            return spots.next();
        }
        let offset = u32::try_from(pointer.offset).ok()?;
        if !pointer.is_within() {
            return spots.find(|spot| (spot.start, spot.size) == (offset, 0));
        }
        let around = spots.filter(|spot| (spot.start..spot.start + spot.size).contains(&offset));
        let around: Vec<&Spot> = around.collect();
        let size = self.layout.size(target);
        let is_meant = |spot: &&&Spot| {
            spot.start == offset && (*target == Type::Void || spot.size == size && !spot.is_gap)
        };
        around.iter().find(is_meant).or(around.last()).copied().filter(|spot| !spot.is_gap)
    }
}
