//! Lays out boxes in rows, with lines between them. Lengths are in tenths of an em.

const CHARACTER: f32 = 6.1;
const PADDING: f32 = 8.0;
const GAP: f32 = 16.0;
const ROW: f32 = 52.0;
const MARGIN: f32 = 6.0;
/// How far a line that does not lead downward swings out.
const SWING: f32 = 26.0;
pub const BOX_HEIGHT: f32 = 24.0;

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

/// A cubic Bézier curve.
pub struct Curve([(f32, f32); 4]);

impl Curve {
    pub fn path(&self) -> String {
        let [start, a, b, end] = self.0.map(|(x, y)| format!("{x:.1} {y:.1}"));
        format!("M{start} C{a} {b} {end}")
    }

    pub fn middle(&self) -> (f32, f32) {
        let [start, a, b, end] = self.0;
        let mix = |start: f32, a: f32, b: f32, end: f32| (start + 3.0 * (a + b) + end) / 8.0;
        (mix(start.0, a.0, b.0, end.0), mix(start.1, a.1, b.1, end.1))
    }
}

pub struct Layout {
    pub frames: Vec<Frame>,
    pub width: f32,
    pub height: f32,
}

/// Puts each box one row below the lowest that comes before it. Each pair leads to a later box.
pub fn rows(count: usize, before: &[(usize, usize)]) -> Vec<usize> {
    let mut pairs: Vec<_> = before.iter().filter(|(from, to)| from < to && *to < count).collect();
    pairs.sort_unstable();
    let mut rows = vec![0; count];
    for &(from, to) in pairs {
        rows[to] = rows[to].max(rows[from] + 1);
    }
    rows
}

impl Layout {
    /// A box stands under those that come before it, as far as its neighbours allow.
    pub fn new(labels: &[String], rows: &[usize], before: &[(usize, usize)]) -> Layout {
        let top = SWING;
        let frame = |(label, &row): (&String, &usize)| Frame {
            x: 0.0,
            y: top + row as f32 * ROW,
            width: label.chars().count() as f32 * CHARACTER + 2.0 * PADDING,
        };
        let mut frames: Vec<Frame> = labels.iter().zip(rows).map(frame).collect();
        let last_row = rows.iter().copied().max().unwrap_or(0);
        for row in 0..=last_row {
            let wish = |index: usize| {
                let above = before.iter().filter(|&&(from, to)| to == index && from < index);
                let middles: Vec<f32> = above.map(|&(from, _)| frames[from].middle()).collect();
                middles.iter().sum::<f32>() / middles.len().max(1) as f32
            };
            let in_row = (0..frames.len()).filter(|&index| rows[index] == row);
            let mut wishes: Vec<_> = in_row.map(|index| (wish(index), index)).collect();
            wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut free = f32::MIN;
            for (middle, index) in wishes {
                frames[index].x = (middle - frames[index].width / 2.0).max(free);
                free = frames[index].right() + GAP;
            }
        }
        let left = frames.iter().map(|frame| frame.x).fold(0.0, f32::min);
        frames.iter_mut().for_each(|frame| frame.x += MARGIN - left);
        let right = frames.iter().map(|frame| frame.right()).fold(0.0, f32::max);
        let height = top + last_row as f32 * ROW + BOX_HEIGHT + MARGIN;
        Layout { frames, width: right + 2.0 * SWING, height }
    }

    /// From the bottom of one box to the top of a lower one.
    pub fn arrow(&self, from: usize, to: usize) -> Option<Curve> {
        let (a, b) = (*self.frames.get(from)?, *self.frames.get(to)?);
        let (start, end) = ((a.middle(), a.y + BOX_HEIGHT), (b.middle(), b.y));
        Some(Curve([start, (start.0, end.1 - 12.0), (end.0, end.1 - 20.0), end]))
    }

    /// Round the right of all boxes.
    pub fn detour(&self, from: usize, to: usize) -> Option<Curve> {
        let (a, b) = (*self.frames.get(from)?, *self.frames.get(to)?);
        let out = self.width;
        let (start, end) = ((a.right(), a.y + 18.0), (b.right(), b.y + 6.0));
        Some(Curve([start, (out, start.1 + 10.0), (out, end.1 - 10.0), end]))
    }

    /// Over the tops of two boxes in one row, or else between the sides that face each other.
    pub fn tie(&self, first: usize, second: usize) -> Option<Curve> {
        let (a, b) = (*self.frames.get(first)?, *self.frames.get(second)?);
        let (a, b) = if a.x <= b.x { (a, b) } else { (b, a) };
        if a.y == b.y {
            let (start, end) = ((a.middle(), a.y), (b.middle(), b.y));
            return Some(Curve([start, (start.0, a.y - SWING), (end.0, a.y - SWING), end]));
        }
        let (start, end) = ((a.right(), a.y + BOX_HEIGHT / 2.0), (b.x, b.y + BOX_HEIGHT / 2.0));
        Some(Curve([start, (start.0 + GAP, start.1), (end.0 - GAP, end.1), end]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_unordered_shares_a_row_and_never_overlaps() {
        let before = [(2, 3), (0, 2), (1, 3)];
        let rows = rows(4, &before);
        assert_eq!(rows, [0, 0, 1, 2]);
        let labels = ["read x", "call a_long_name()", "a much longer label than that", "+"];
        let layout = Layout::new(&labels.map(String::from), &rows, &before);
        assert!(layout.frames[0].right() < layout.frames[1].x);
        assert!(layout.frames.iter().all(|frame| frame.x > 0.0 && frame.right() < layout.width));
    }

    #[test]
    fn a_pair_that_names_no_box_draws_nothing() {
        let layout = Layout::new(&["a".to_owned()], &rows(1, &[(0, 7)]), &[(0, 7)]);
        assert!(layout.arrow(0, 7).is_none() && layout.tie(7, 0).is_none());
    }
}
