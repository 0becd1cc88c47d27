//! Lays out boxes in rows, with lines between them. Lengths are in tenths of an em.

const CHARACTER: f32 = 6.1;
const PADDING: f32 = 8.0;
const GAP: f32 = 16.0;
const ROW: f32 = 50.0;
const MARGIN: f32 = 6.0;
/// How far a line that does not lead downward swings out.
const SWING: f32 = 26.0;
pub const BOX_HEIGHT: f32 = 24.0;

type Point = (f32, f32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

impl Frame {
    pub fn middle(self) -> f32 {
        self.x + self.width / 2.0
    }

    fn right(self) -> f32 {
        self.x + self.width
    }
}

/// Cubic Bézier curves, joined by straight lines.
pub struct Curve(Vec<[Point; 4]>);

impl Curve {
    pub fn path(&self) -> String {
        let piece = |(index, piece): (usize, &[Point; 4])| {
            let [start, a, b, end] = piece.map(|(x, y)| format!("{x:.1} {y:.1}"));
            format!("{}{start}C{a} {b} {end}", if index == 0 { 'M' } else { 'L' })
        };
        self.0.iter().enumerate().map(piece).collect()
    }

    pub fn middle(&self) -> Point {
        let [start, a, b, end] = self.0[self.0.len() / 2];
        let mix = |start: f32, a: f32, b: f32, end: f32| (start + 3.0 * (a + b) + end) / 8.0;
        (mix(start.0, a.0, b.0, end.0), mix(start.1, a.1, b.1, end.1))
    }
}

pub struct Layout {
    /// The boxes, and after them a place of no width in each row that an arrow passes through.
    frames: Vec<Frame>,
    /// For each arrow, the frames on its way.
    routes: Vec<Vec<usize>>,
    pub width: f32,
    pub height: f32,
}

impl Layout {
    /// Each box stands one row below the lowest with an arrow to it. An arrow that does not lead
    /// to a later box is left out.
    pub fn new(labels: &[String], arrows: &[(usize, usize)]) -> Layout {
        let mut arrows = arrows.to_vec();
        arrows.retain(|&(from, to)| from < to && to < labels.len());
        arrows.sort_unstable();
        let mut rows = vec![0; labels.len()];
        for &(from, to) in &arrows {
            rows[to] = rows[to].max(rows[from] + 1);
        }

        let width = |label: &String| label.chars().count() as f32 * CHARACTER + 2.0 * PADDING;
        let mut widths: Vec<f32> = labels.iter().map(width).collect();
        let route = |(from, to): (usize, usize)| {
            let first = rows.len();
            rows.extend(rows[from] + 1..rows[to]);
            [from].into_iter().chain(first..rows.len()).chain([to]).collect()
        };
        let routes: Vec<Vec<usize>> = arrows.into_iter().map(route).collect();
        widths.resize(rows.len(), 0.0);

        let frame = |(&row, width)| Frame { x: 0.0, y: SWING + row as f32 * ROW, width };
        let frames = rows.iter().zip(widths).map(frame).collect();
        let mut layout = Layout { frames, routes, width: 0.0, height: 0.0 };
        layout.spread(&rows);
        layout
    }

    /// Puts each frame under those that lead to it, as far as its neighbours allow.
    fn spread(&mut self, rows: &[usize]) {
        let frames = &mut self.frames;
        let mut above = vec![Vec::new(); frames.len()];
        for pair in self.routes.iter().flat_map(|route| route.windows(2)) {
            above[pair[1]].push(pair[0]);
        }
        let last_row = rows.iter().copied().max().unwrap_or(0);
        for row in 0..=last_row {
            let wish = |index: usize| {
                let sum: f32 = above[index].iter().map(|&from| frames[from].middle()).sum();
                (sum / above[index].len().max(1) as f32, index)
            };
            let mut wishes: Vec<_> =
                (0..rows.len()).filter(|&i| rows[i] == row).map(wish).collect();
            wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (mut free, mut pushed) = (f32::MIN, 0.0);
            for &(middle, index) in &wishes {
                frames[index].x = (middle - frames[index].width / 2.0).max(free);
                free = frames[index].right() + GAP;
                pushed += (frames[index].middle() - middle) / wishes.len() as f32;
            }
            wishes.iter().for_each(|&(_, index)| frames[index].x -= pushed);
        }
        let left = frames.iter().map(|frame| frame.x).fold(0.0, f32::min);
        frames.iter_mut().for_each(|frame| frame.x += MARGIN - left);
        self.width = frames.iter().map(|frame| frame.right()).fold(0.0, f32::max) + MARGIN;
        self.height = SWING + last_row as f32 * ROW + BOX_HEIGHT + MARGIN;
    }

    /// Makes room on the right for a [`Layout::detour`].
    pub fn widened(self) -> Layout {
        Layout { width: self.width + 2.0 * SWING, ..self }
    }

    pub fn frame(&self, index: usize) -> Frame {
        self.frames[index]
    }

    /// In the order of the boxes that they start from. None passes behind a box.
    pub fn arrows(&self) -> impl Iterator<Item = Curve> {
        let piece = |pair: &[usize]| {
            let (a, b) = (self.frames[pair[0]], self.frames[pair[1]]);
            let (start, end) = ((a.middle(), a.y + BOX_HEIGHT), (b.middle(), b.y));
            [start, (start.0, start.1 + 12.0), (end.0, end.1 - 18.0), end]
        };
        self.routes.iter().map(move |route| Curve(route.windows(2).map(piece).collect()))
    }

    /// The boxes that each of [`Layout::arrows`] joins.
    pub fn ends(&self) -> impl Iterator<Item = (usize, usize)> {
        self.routes.iter().map(|route| (route[0], route[route.len() - 1]))
    }

    /// Round the right of all boxes.
    pub fn detour(&self, from: usize, to: usize) -> Option<Curve> {
        let (a, b) = (*self.frames.get(from)?, *self.frames.get(to)?);
        let (start, end) = ((a.right(), a.y + 18.0), (b.right(), b.y + 6.0));
        Some(Curve(vec![[start, (self.width, start.1 + 10.0), (self.width, end.1 - 10.0), end]]))
    }

    /// Over the tops of two boxes in one row, or else between the sides that face each other.
    pub fn tie(&self, first: usize, second: usize) -> Option<Curve> {
        let (a, b) = (*self.frames.get(first)?, *self.frames.get(second)?);
        let (a, b) = if a.x <= b.x { (a, b) } else { (b, a) };
        if a.y == b.y {
            let (start, end) = ((a.middle(), a.y), (b.middle(), b.y));
            return Some(Curve(vec![[start, (start.0, a.y - SWING), (end.0, a.y - SWING), end]]));
        }
        let (start, end) = ((a.right(), a.y + BOX_HEIGHT / 2.0), (b.x, b.y + BOX_HEIGHT / 2.0));
        Some(Curve(vec![[start, (start.0 + GAP, start.1), (end.0 - GAP, end.1), end]]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unordered_boxes_share_a_row_and_nothing_overlaps() {
        let labels = ["read x", "call a_long_name()", "a much longer label than that", "+"];
        let layout = Layout::new(&labels.map(String::from), &[(2, 3), (0, 2), (1, 3)]);
        let [a, b, c, d, passage] = layout.frames[..] else { panic!("one arrow passes a row") };
        assert!(a.y == b.y && b.y < c.y && c.y < d.y && passage.y == c.y);
        assert!(a.right() < b.x && c.right() < passage.x);
        assert!(layout.frames.iter().all(|frame| frame.x > 0.0 && frame.right() < layout.width));
    }

    #[test]
    fn a_pair_that_names_no_box_draws_nothing() {
        let layout = Layout::new(&["a".to_owned()], &[(0, 7)]);
        assert!(layout.arrows().next().is_none() && layout.tie(7, 0).is_none());
    }
}
