//! Where the boxes and arrows of a picture of memory stand. Ten units are one em.

mod forest;
mod geometry;
mod route;
#[cfg(test)]
mod tests;
mod tile;
pub mod words;

use report::{Area, AreaKind, Change, Item, Picture, Shape};

pub use geometry::{Point, Rect};
use route::{End, Router};
pub use tile::{Cell, Label, Tile};

const MARGIN: f64 = 8.0;
/// Between the variables and the blocks. Arrows run in it.
const GUTTER: f64 = 34.0;
const BETWEEN_CALLS: f64 = 7.0;
const HEADING: f64 = 15.0;

/// An area in its place.
pub struct Placed<'p> {
    pub area: &'p Area,
    pub tile: Tile<'p>,
}

pub struct Link {
    /// As SVG writes it.
    pub path: String,
    pub change: Change,
    pub dangling: bool,
}

pub struct Drawing<'p> {
    pub width: f64,
    pub height: f64,
    /// In the order of the picture.
    pub areas: Vec<Placed<'p>>,
    pub links: Vec<Link>,
    pub headings: Vec<(Point, &'static str)>,
}

impl<'p> Drawing<'p> {
    /// It keeps within `room` as far as lists and arrays can be wrapped.
    pub fn of(picture: &'p Picture, room: f64) -> Drawing<'p> {
        let named = picture.areas.iter().take_while(|area| !area.kind.is_block()).count();
        let (scopes, blocks) = picture.areas.split_at(named);
        let has_heap = blocks.iter().any(|area| area.kind != AreaKind::Other);
        let top = MARGIN + if has_heap { HEADING } else { 0.0 };
        let room = room - 2.0 * MARGIN;

        let share = match blocks {
            [] => room - GUTTER / 2.0,
            _ if blocks.iter().flat_map(|area| &area.items).any(is_node) => room * 0.36,
            _ => room * 0.6,
        };
        let mut tiles = tile::scopes(scopes, share);
        let mut y = top;
        for tile in &mut tiles {
            tile.shift(MARGIN, y);
            y = tile.frame.bottom() + BETWEEN_CALLS;
        }
        let edge = tiles.first().map_or(0.0, |tile| tile.frame.right());
        let (left, rest) = (edge + GUTTER, room + MARGIN - edge - GUTTER);
        tiles.extend((named..).zip(blocks).map(|(index, area)| tile::block(index, area, rest)));
        let branches = forest::plant(&mut tiles, named, Point { x: left, y: top }, rest);

        let mut router = Router::new(&tiles, edge);
        let links = links(&tiles, &branches, &mut router);
        let corner = tiles.iter().map(|tile| tile.extent()).fold(router.extent(), Rect::union);
        let heading = |x, text| (Point { x, y: MARGIN + 4.0 }, text);
        let headings = [heading(MARGIN, "Variables"), heading(left, "Heap")];
        Drawing {
            width: corner.right() + MARGIN,
            height: corner.bottom() + MARGIN,
            areas: picture
                .areas
                .iter()
                .zip(tiles)
                .map(|(area, tile)| Placed { area, tile })
                .collect(),
            links,
            headings: headings.into_iter().filter(|_| has_heap).collect(),
        }
    }

    /// What should be in view: the latest change, or else the call that is running.
    pub fn centre(&self) -> Option<Rect> {
        let cells = self.areas.iter().flat_map(|placed| &placed.tile.cells);
        let changes = cells.map(|cell| (cell.item.change, cell.rect));
        let areas = self.areas.iter().map(|placed| (placed.area.change, placed.tile.extent()));
        let latest = changes.chain(areas).max_by_key(|&(change, _)| change);
        let running = || self.areas.iter().rfind(|placed| placed.area.kind == AreaKind::Call);
        let latest = latest.filter(|&(change, _)| change != Change::None).map(|(_, rect)| rect);
        latest.or_else(|| Some(running()?.tile.frame))
    }
}

/// Lists and trees need more room than other blocks.
fn is_node(item: &Item) -> bool {
    item.shape.parts().is_some_and(|parts| parts.iter().any(|part| part.link))
}

/// The arrows within blocks come first, so that they keep their ways as variables move.
fn links(tiles: &[Tile], branches: &[(usize, usize)], router: &mut Router) -> Vec<Link> {
    let mut links = Vec::new();
    for (area, tile) in tiles.iter().enumerate().rev() {
        for (number, cell) in tile.cells.iter().enumerate() {
            let Shape::Pointer(arrow) = &cell.item.shape else { continue };
            let Some(&target) = arrow.to.first() else { continue };
            let Some(rect) = tiles.get(target).and_then(|tile| tile.part(&arrow.to)) else {
                continue;
            };
            // To the start of a block, an arrow need not pass its labels.
            let (is_branch, whole) = (branches.contains(&(area, number)), &tiles[target]);
            let is_start = arrow.to[1..].iter().all(|&part| part == 0);
            let rect = match (is_start, is_branch, whole.is_table) {
                (true, true, _) => whole.frame,
                (true, false, true) => rect.union(Rect { x: whole.frame.x, ..rect }),
                _ => rect,
            };
            let (from, to) = (End { area, rect: cell.rect }, End { area: target, rect });
            let path = match is_branch {
                true => router.branch(from, to),
                false => router.route(from, to),
            };
            links.push(Link { path, change: cell.item.change, dangling: arrow.dangling });
        }
    }
    links
}
