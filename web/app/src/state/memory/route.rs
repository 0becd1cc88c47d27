//! The way of an arrow. Of the few that have right angles, it takes the one that crosses least.

use report::Shape;

use super::geometry::{Point, Rect};
use super::tile::{Cell, Tile};

/// How far from a box an arrow may run. Several lanes keep arrows apart.
const LANES: [f64; 3] = [9.0, 13.0, 17.0];
const CORNER: f64 = 6.0;

/// What a way pays, in units of length.
const BEND: f64 = 14.0;
const CROSSING: f64 = 10.0;
const AGAINST_THE_FLOW: f64 = 50.0;
const SHARED_LANE: f64 = 110.0;
const THROUGH_LABEL: f64 = 45.0;
const THROUGH_CELL: f64 = 120.0;
const THROUGH_AREA: f64 = 260.0;

#[derive(Clone, Copy)]
pub struct End {
    pub area: usize,
    pub rect: Rect,
}

pub struct Router<'r> {
    tiles: &'r [Tile<'r>],
    extents: Vec<Rect>,
    /// The right edge of the variables.
    edge: f64,
    /// The straight pieces of the arrows so far, each with the point where its arrow ends.
    drawn: Vec<(Rect, Point)>,
}

fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

/// Without the points that are no corners. None if it turns back on itself or leaves the picture.
fn corners(points: &[Point]) -> Option<Vec<Point>> {
    let mut corners: Vec<Point> = Vec::with_capacity(points.len());
    for &next in points {
        match corners[..] {
            _ if next.x < 2.0 || next.y < 2.0 => return None,
            [.., last] if last.distance(next) < 0.01 => continue,
            [.., before, last]
                if (before.x - next.x).abs().min((before.y - next.y).abs()) < 0.01 =>
            {
                if before.distance(last) + last.distance(next) > before.distance(next) + 0.1 {
                    return None;
                }
                corners.pop();
            }
            _ => {}
        }
        corners.push(next);
    }
    Some(corners)
}

fn length(way: &[Point]) -> f64 {
    way.windows(2).map(|piece| piece[0].distance(piece[1]) + BEND).sum()
}

fn rounded(way: &[Point]) -> String {
    let (Some(first), Some(last)) = (way.first(), way.last()) else { return String::new() };
    let bend = |points: &[Point]| {
        let (before, at, after) = (points[0], points[1], points[2]);
        let radius = CORNER.min(at.distance(before) / 2.0).min(at.distance(after) / 2.0);
        format!("L{}Q{at} {}", at.towards(before, radius), at.towards(after, radius))
    };
    format!("M{first}{}L{last}", way.windows(3).map(bend).collect::<String>())
}

impl<'r> Router<'r> {
    pub fn new(tiles: &'r [Tile<'r>], edge: f64) -> Router<'r> {
        Router { tiles, extents: tiles.iter().map(Tile::extent).collect(), edge, drawn: Vec::new() }
    }

    pub fn extent(&self) -> Rect {
        self.drawn.iter().map(|&(piece, _)| piece).fold(Rect::default(), Rect::union)
    }

    /// Where an arrow from above meets a block: clear of its name.
    fn top_of(&self, to: End) -> Point {
        let (tile, middle) = (&self.tiles[to.area], to.rect.middle().x);
        let name = tile.labels.first().filter(|_| to.rect == tile.frame);
        let clear = name.map_or(middle, |name| middle.max(name.rect.right() + 5.0));
        point(clear.min(to.rect.right() - 4.0), to.rect.y)
    }

    /// From a node of a tree down to its child.
    pub fn branch(&mut self, from: End, to: End) -> String {
        if to.rect != self.tiles[to.area].frame {
            return self.route(from, to);
        }
        let (start, end) = (from.rect.middle(), self.top_of(to));
        let (low, high) = (point(start.x, start.y + 22.0), point(end.x, end.y - 22.0));
        self.drawn.push((Rect::between(point(end.x, end.y - 12.0), end), end));
        format!("M{start}C{low} {high} {end}")
    }

    pub fn route(&mut self, from: End, to: End) -> String {
        let mut ways: Vec<_> =
            self.ways(from, to).into_iter().map(|way| (length(&way), way)).collect();
        ways.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut best = (f64::MAX, Vec::new());
        for (length, way) in ways {
            if length >= best.0 {
                break;
            }
            let cost = length + self.toll(&way, from, to, best.0 - length);
            if cost < best.0 {
                best = (cost, way);
            }
        }
        let way = best.1;
        self.drawn
            .extend(way.windows(2).map(|it| (Rect::between(it[0], it[1]), way[way.len() - 1])));
        rounded(&way)
    }

    fn ways(&self, from: End, to: End) -> Vec<Vec<Point>> {
        let (start, rect) = (from.rect.middle(), to.rect);
        let (source, target) = (self.tiles[from.area].frame, self.tiles[to.area].frame);
        let is_level = (rect.y + 4.0..rect.bottom() - 4.0).contains(&start.y);
        let first_row = self.tiles[to.area].cells.iter().find(|cell| cell.rect.overlaps(rect));
        let side = first_row.map_or(rect.middle().y, |cell| cell.rect.middle().y);
        // An arrow that leaves on the right would hide one that arrives there.
        let is_pointer =
            |cell: &Cell| matches!(cell.item.shape, Shape::Pointer(_)) && cell.rect.overlaps(rect);
        let right =
            if self.tiles[to.area].cells.iter().any(is_pointer) { rect.y + 3.5 } else { side };
        let (top, foot) = (self.top_of(to), rect.x + (rect.width / 2.0).min(14.0));
        let mut ways = Vec::new();
        for lane in LANES {
            let exits = [
                point(source.right() + lane, start.y),
                point(from.rect.right() + lane, start.y),
                point(start.x, from.rect.bottom() + lane - 2.0),
                point(source.x - lane, start.y),
            ];
            let above = if rect == target { self.extents[to.area].y + 5.0 } else { rect.y - 4.0 };
            let entries = [
                (point(rect.x - lane - 2.0, side), point(rect.x, side)),
                (point(target.right() + lane + 2.0, right), point(rect.right(), right)),
                (point(top.x, above - lane), top),
                (point(foot, rect.bottom() + lane), point(foot, rect.bottom())),
            ];
            let gutter = self.edge + 2.0 * lane - 12.0;
            for (exit, (near, end)) in
                exits.into_iter().flat_map(|exit| entries.map(|it| (exit, it)))
            {
                let between = [
                    [point(exit.x, near.y); 2],
                    [point(near.x, exit.y); 2],
                    [point(gutter, exit.y), point(gutter, near.y)],
                ];
                ways.extend(
                    between.iter().filter_map(|&[a, b]| corners(&[start, exit, a, b, near, end])),
                );
            }
        }
        if is_level && rect.x > start.x {
            ways.push(vec![start, point(rect.x, start.y)]);
        }
        ways
    }

    /// What a way pays for what it crosses. It stops counting at `most`.
    fn toll(&self, way: &[Point], from: End, to: End, most: f64) -> f64 {
        let (mut toll, end) = (0.0, way[way.len() - 1]);
        if to.rect == self.tiles[to.area].frame && end.x >= to.rect.right() {
            toll += AGAINST_THE_FLOW;
        }
        for (number, piece) in way.windows(2).map(|it| Rect::between(it[0], it[1])).enumerate() {
            let near = |&(_, extent): &(usize, &Rect)| extent.grown(2.0).overlaps(piece);
            for (area, _) in self.extents.iter().enumerate().filter(near) {
                let tile = &self.tiles[area];
                let is_own = area == from.area || area == to.area && to.rect != tile.frame;
                let is_last = area == to.area && number + 2 == way.len();
                if !is_own && !is_last && tile.frame.grown(2.0).overlaps(piece) {
                    toll += THROUGH_AREA;
                }
                let cells = tile.cells.iter().filter(|cell| number > 0 || cell.rect != from.rect);
                let cells = cells.filter(|cell| {
                    cell.rect.grown(if is_last { -0.1 } else { 1.0 }).overlaps(piece)
                });
                let labels = tile.labels.iter().filter(|label| label.rect.overlaps(piece));
                toll += THROUGH_CELL * cells.count() as f64 + THROUGH_LABEL * labels.count() as f64;
            }
            for (other, _) in
                self.drawn.iter().filter(|(it, its)| *its != end && it.grown(2.5).overlaps(piece))
            {
                let is_parallel = (other.width < 0.1) == (piece.width < 0.1);
                toll += if is_parallel { SHARED_LANE } else { CROSSING };
            }
            if toll >= most {
                break;
            }
        }
        toll
    }
}
