//! The inside of one box: its cells and their labels.

use std::collections::BTreeMap;

use report::{Area, AreaKind, Item, Shape};

use super::geometry::Rect;
use super::words;

/// The widths of a letter in a cell, and in the small type above one.
const LETTER: f64 = 6.1;
const SMALL_LETTER: f64 = 4.7;
const CELL_HEIGHT: f64 = 17.0;
const LEAST_CELL: f64 = 25.0;
const SMALL_HEIGHT: f64 = 10.0;
const TITLE_HEIGHT: f64 = 20.0;
const PADDING: f64 = 6.0;
const BETWEEN_ROWS: f64 = 4.0;
/// However little room there is, a row may be this wide.
const LEAST_ROOM: f64 = 100.0;
/// A text of so few characters needs no indices.
const SHORT_TEXT: usize = 8;
/// With more calls, each that waits takes only one line if it can.
const SHALLOW: usize = 3;
/// A wider struct has a row for each member.
const WIDEST_STRUCT: f64 = 230.0;

pub struct Cell<'p> {
    pub rect: Rect,
    pub item: &'p Item,
    /// It is a character of a text.
    pub is_letter: bool,
}

pub struct Label {
    pub rect: Rect,
    pub text: String,
    /// Its class in the style sheet.
    pub kind: &'static str,
}

#[derive(Default)]
pub struct Tile<'p> {
    pub frame: Rect,
    pub cells: Vec<Cell<'p>>,
    pub labels: Vec<Label>,
    /// Around each struct that has a row for each member.
    pub outlines: Vec<Rect>,
    /// What the pointers that it holds lead to stands beside it, row by row.
    pub is_table: bool,
    /// What an arrow can lead to, by its path.
    parts: Vec<(Vec<usize>, Rect)>,
}

fn width_of(text: &str, letter: f64) -> f64 {
    text.chars().map(|it| if it < '\u{2e80}' { letter } else { 1.7 * letter }).sum()
}

fn cell_width(item: &Item, is_letter: bool) -> f64 {
    let text = width_of(&words::in_cell(&item.shape), LETTER);
    match item.shape {
        Shape::Gap(_) => text * SMALL_LETTER / LETTER + 8.0,
        Shape::Null => LEAST_CELL,
        // A further byte of the character before it.
        _ if is_letter && text == 0.0 => 2.0,
        _ if is_letter => text.max(LETTER) + 4.0,
        _ => (text + 8.0).max(LEAST_CELL),
    }
}

fn labelled_width(item: &Item, is_letter: bool) -> f64 {
    let label = if is_letter { 0.0 } else { width_of(&item.label, SMALL_LETTER) + 4.0 };
    cell_width(item, is_letter).max(label)
}

fn names_width<'i>(items: impl IntoIterator<Item = &'i Item>) -> f64 {
    items.into_iter().map(|item| width_of(&item.label, LETTER)).fold(0.0, f64::max)
}

/// The parts of an item, if they stand side by side.
fn strip_of(item: &Item, room: f64) -> Option<&[Item]> {
    match &item.shape {
        Shape::Numbers(parts) | Shape::Text(parts) => Some(parts),
        Shape::Struct(parts) if parts.iter().all(|part| part.shape.parts().is_none()) => {
            let width: f64 = parts.iter().map(|part| labelled_width(part, false)).sum();
            (width <= room.clamp(LEAST_ROOM * 1.4, WIDEST_STRUCT)).then_some(parts)
        }
        _ => None,
    }
}

/// What the rows of an array share, so that they make a table.
#[derive(Default)]
struct Columns<'p> {
    widths: BTreeMap<&'p str, f64>,
    /// The row above has the same labels.
    are_headed: bool,
}

impl<'p> Tile<'p> {
    pub fn shift(&mut self, x: f64, y: f64) {
        let cells = self.cells.iter_mut().map(|cell| &mut cell.rect);
        let labels = self.labels.iter_mut().map(|label| &mut label.rect);
        let parts = self.parts.iter_mut().map(|(_, rect)| rect);
        for rect in
            cells.chain(labels).chain(parts).chain(&mut self.outlines).chain([&mut self.frame])
        {
            *rect = rect.shifted(x, y);
        }
    }

    /// With the labels that stand outside the frame.
    pub fn extent(&self) -> Rect {
        self.labels.iter().map(|label| label.rect).fold(self.frame, Rect::union)
    }

    pub fn part(&self, path: &[usize]) -> Option<Rect> {
        self.parts.iter().find(|(to, _)| to == path).map(|&(_, rect)| rect)
    }

    fn label(&mut self, rect: Rect, text: &str, kind: &'static str) {
        if !text.is_empty() {
            self.labels.push(Label { rect, text: text.to_owned(), kind });
        }
    }

    fn cell(&mut self, item: &'p Item, path: Vec<usize>, rect: Rect, is_letter: bool) {
        self.cells.push(Cell { rect, item, is_letter });
        self.parts.push((path, rect));
    }

    /// Lays an item out from the corner of `space`, and returns what it takes, less any labels on top.
    fn item(&mut self, item: &'p Item, path: Vec<usize>, space: Rect, columns: &Columns) -> Rect {
        let rect = match (strip_of(item, space.width), &item.shape) {
            (Some(parts), _) => self.strip(item, parts, &path, space, columns),
            (None, Shape::Rows(rows)) => self.table(rows, &path, space),
            (None, Shape::Struct(members)) => {
                let inside = space.grown(-BETWEEN_ROWS);
                let outline = self.rows(members, &path, inside, names_width(members));
                self.outlines.push(outline.grown(BETWEEN_ROWS));
                outline.grown(BETWEEN_ROWS)
            }
            (None, _) => {
                let width = columns.widths.get("").copied().unwrap_or(cell_width(item, false));
                let rect = Rect::new(space.x, space.y, width, CELL_HEIGHT);
                self.cells.push(Cell { rect, item, is_letter: false });
                rect
            }
        };
        self.parts.push((path, rect));
        rect
    }

    /// Cells side by side under their labels, in as many lines as they need.
    fn strip(
        &mut self,
        whole: &Item,
        parts: &'p [Item],
        path: &[usize],
        space: Rect,
        columns: &Columns,
    ) -> Rect {
        let is_text = matches!(whole.shape, Shape::Text(_));
        let wraps = !matches!(whole.shape, Shape::Struct(_));
        let width = |part: &Item| {
            let shared = columns.widths.get(part.label.as_str()).filter(|_| !is_text);
            labelled_width(part, is_text).max(shared.copied().unwrap_or(0.0))
        };
        let room = space.width.max(LEAST_ROOM);
        let is_plain = columns.are_headed || is_text && parts.len() <= SHORT_TEXT;
        let is_headed = is_plain && parts.iter().map(width).sum::<f64>() <= room;
        let head = if is_headed { 0.0 } else { SMALL_HEIGHT };
        let mut rect = Rect::new(space.x, space.y + head, 0.0, CELL_HEIGHT);
        let (mut all, mut labelled_to) = (rect, f64::MIN);
        for (index, part) in parts.iter().enumerate() {
            rect = Rect { x: rect.right(), width: width(part), ..rect };
            if wraps && rect.right() > space.x + room && rect.x > space.x {
                let is_rest = index + 1 == parts.len() && part.label.is_empty();
                let above = if is_rest { 0.0 } else { BETWEEN_ROWS + head };
                rect = Rect { x: space.x, y: rect.bottom() + above, ..rect };
                labelled_to = f64::MIN;
            }
            let half = width_of(&part.label, SMALL_LETTER) / 2.0;
            let label = Rect::new(rect.middle().x - half, rect.y - head, 2.0 * half, head);
            let follows_gap = index > 0 && matches!(parts[index - 1].shape, Shape::Gap(_));
            let is_round = part.label.ends_with(['0', '5']) || follows_gap;
            if !is_headed && (!is_text || is_round && label.x > labelled_to) {
                self.label(label, &part.label, "index");
                labelled_to = label.right();
            }
            self.cell(part, [path, &[index]].concat(), rect, is_text);
            all = all.union(rect);
        }
        all
    }

    /// Each name on the left of its value.
    fn rows(&mut self, items: &'p [Item], path: &[usize], space: Rect, names: f64) -> Rect {
        let mut all = Rect { width: 0.0, height: 0.0, ..space };
        for (index, item) in items.iter().enumerate() {
            let y = all.bottom() + if index == 0 { 0.0 } else { BETWEEN_ROWS };
            let rest = Rect::new(space.x + names + PADDING, y, space.width - names - PADDING, 0.0);
            let rect = self.item(item, [path, &[index]].concat(), rest, &Columns::default());
            let width = width_of(&item.label, LETTER);
            self.label(
                Rect::new(space.x + names - width, rect.y, width, CELL_HEIGHT),
                &item.label,
                "name",
            );
            all = all.union(rect);
        }
        all
    }

    /// A title and its variables on one line, unless one of them has parts.
    fn line(index: usize, area: &'p Area) -> Option<Tile<'p>> {
        let mut tile = Tile::default();
        let mut last = Rect::new(PADDING, 3.0, width_of(&area.title, LETTER), CELL_HEIGHT);
        tile.label(last, &area.title, "title");
        for (number, item) in area.items.iter().enumerate() {
            item.shape.parts().is_none().then_some(())?;
            let name = Rect { x: last.right() + 8.0, width: width_of(&item.label, LETTER), ..last };
            tile.label(name, &item.label, "name");
            last = Rect { x: name.right() + 3.0, width: cell_width(item, false), ..last };
            tile.cell(item, vec![index, number], last, false);
        }
        tile.frame = Rect::new(0.0, 0.0, last.right() + PADDING, last.bottom() + 3.0);
        Some(tile)
    }

    /// Each index on the left of its element.
    fn table(&mut self, rows: &'p [Item], path: &[usize], space: Rect) -> Rect {
        let indent = names_width(rows) * SMALL_LETTER / LETTER + 3.0;
        let room = space.width - indent;
        let mut columns = Columns::default();
        for row in rows {
            let cells = strip_of(row, room).into_iter().flatten();
            let widths = cells.map(|cell| (cell.label.as_str(), labelled_width(cell, false)));
            let own = row.shape.parts().is_none().then(|| ("", cell_width(row, false)));
            for (label, width) in widths.chain(own.filter(|_| !matches!(row.shape, Shape::Gap(_))))
            {
                let widest = columns.widths.entry(label).or_default();
                *widest = widest.max(width);
            }
        }
        let labels = |row: &'p Item| {
            strip_of(row, room)
                .map(|cells| cells.iter().map(|cell| &cell.label).collect::<Vec<_>>())
        };
        let mut all: Option<Rect> = None;
        for (index, row) in rows.iter().enumerate() {
            columns.are_headed =
                index > 0 && labels(row).is_some() && labels(row) == labels(&rows[index - 1]);
            let is_apart = !columns.are_headed && row.shape.parts().is_some();
            let y =
                all.map_or(space.y, |all| all.bottom() + if is_apart { BETWEEN_ROWS } else { 0.0 });
            let rect = self.item(
                row,
                [path, &[index]].concat(),
                Rect::new(space.x + indent, y, room, 0.0),
                &columns,
            );
            self.label(Rect::new(space.x, rect.y, indent - 3.0, CELL_HEIGHT), &row.label, "index");
            all = Some(all.map_or(rect, |all| all.union(rect)));
        }
        all.unwrap_or(Rect { width: 0.0, height: 0.0, ..space })
    }
}

/// The globals and the calls, all of one width.
pub fn scopes(areas: &[Area], room: f64) -> Vec<Tile<'_>> {
    let names = names_width(areas.iter().flat_map(|area| &area.items));
    let mut tiles = Vec::new();
    let is_deep = areas.iter().filter(|area| area.kind == AreaKind::Call).count() > SHALLOW;
    for (index, area) in areas.iter().enumerate() {
        let is_waiting = area.kind == AreaKind::Call && index + 1 < areas.len();
        let line =
            Tile::line(index, area).filter(|line| line.frame.width <= room.max(LEAST_ROOM * 1.3));
        if let Some(line) = line.filter(|_| is_deep && is_waiting) {
            tiles.push(line);
            continue;
        }
        let mut tile = Tile::default();
        let title = Rect::new(PADDING, 1.0, width_of(&area.title, LETTER), TITLE_HEIGHT);
        tile.label(title, &area.title, "title");
        let space = Rect::new(PADDING, title.bottom(), room - 2.0 * PADDING, 0.0);
        let content = tile.rows(&area.items, &[index], space, names).union(title);
        let below = if area.items.is_empty() { 1.0 } else { PADDING };
        tile.frame = Rect::new(0.0, 0.0, content.right() + PADDING, content.bottom() + below);
        tiles.push(tile);
    }
    let width = tiles.iter().map(|tile| tile.frame.width).fold(76.0, f64::max);
    tiles.iter_mut().for_each(|tile| tile.frame.width = width);
    tiles
}

/// A block under its name. Its extent starts at the origin.
pub fn block(index: usize, area: &Area, room: f64) -> Tile<'_> {
    let mut tile = Tile::default();
    let title = match area.kind {
        AreaKind::Lost => format!("{}, lost", area.title),
        _ => area.title.clone(),
    };
    tile.label(
        Rect::new(0.0, 0.0, width_of(&title, SMALL_LETTER), SMALL_HEIGHT),
        &title,
        "caption",
    );
    let Some(item) = area.items.first() else { return tile };
    let top = if title.is_empty() { 0.0 } else { SMALL_HEIGHT + 1.0 };
    let rect = tile.item(item, vec![index, 0], Rect::new(0.0, top, room, 0.0), &Columns::default());
    tile.frame = Rect::new(0.0, top, rect.right(), rect.bottom() - top);
    tile.is_table = matches!(item.shape, Shape::Rows(_));
    if matches!(item.shape, Shape::Struct(_)) {
        // An arrow to a node ends at its box, and not among the names of its members.
        tile.outlines.retain(|&outline| outline != rect);
        tile.parts.insert(0, (vec![index, 0], tile.frame));
    }
    tile
}
