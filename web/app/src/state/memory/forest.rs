//! Where the blocks stand: a list in a row, a tree from the top down, a table's targets beside it.

use std::collections::VecDeque;

use report::Shape;

use super::geometry::{Point, Rect};
use super::tile::Tile;

const ALONG_LIST: f64 = 20.0;
const BETWEEN_SIBLINGS: f64 = 10.0;
const BETWEEN_LEVELS: f64 = 16.0;
const BETWEEN_ROWS: f64 = 20.0;
const BESIDE_TABLE: f64 = 30.0;

/// A pointer from one area to a block.
#[derive(Clone, Copy)]
struct Edge {
    cell: usize,
    to: usize,
}

/// Blocks with the room that each takes. The first is the one that the others hang on.
type Group = Vec<(usize, Rect)>;

fn extent(group: &Group) -> Rect {
    group.iter().map(|&(_, rect)| rect).reduce(Rect::union).unwrap_or_default()
}

fn shifted(group: Group, x: f64, y: f64) -> impl Iterator<Item = (usize, Rect)> {
    group.into_iter().map(move |(block, rect)| (block, rect.shifted(x, y)))
}

struct Forest<'f> {
    tiles: &'f [Tile<'f>],
    edges: Vec<Vec<Edge>>,
    /// The edges by which each block is first reached.
    children: Vec<Vec<Edge>>,
    is_taken: Vec<bool>,
    /// The areas and cells whose arrows lead down to a child.
    branches: Vec<(usize, usize)>,
}

/// Moves the blocks, which are the tiles from `first` on. Returns the pointers that are branches.
pub fn plant(tiles: &mut [Tile], first: usize, corner: Point, room: f64) -> Vec<(usize, usize)> {
    let edges_of = |tile: &Tile| {
        let targets = tile.cells.iter().enumerate().filter_map(|(cell, it)| match &it.item.shape {
            Shape::Pointer(arrow) => Some(Edge { cell, to: *arrow.to.first()? }),
            _ => None,
        });
        targets.filter(|edge| (first..tiles.len()).contains(&edge.to)).collect()
    };
    let mut forest = Forest {
        tiles,
        edges: tiles.iter().map(edges_of).collect(),
        children: vec![Vec::new(); tiles.len()],
        is_taken: (0..tiles.len()).map(|area| area < first).collect(),
        branches: Vec::new(),
    };
    let held = (0..first).flat_map(|area| forest.edges[area].iter().map(move |edge| (area, *edge)));
    let level =
        |(area, edge): (usize, Edge)| (edge.to, tiles[area].cells[edge.cell].rect.middle().y);
    let starts: Vec<_> =
        held.map(level).chain((first..tiles.len()).map(|block| (block, 0.0))).collect();
    let (mut placed, mut y) = (Group::new(), corner.y);
    for (start, level) in starts {
        if !forest.is_taken[start] {
            let root = forest.root_above(start);
            forest.take(root);
            let group = forest.list(root, room);
            // A lone block is level with its pointer if it can be. A list would move too much.
            let entry = tiles[root].cells.first().map_or(0.0, |cell| cell.rect.middle().y);
            let is_lone = group.len() == 1 && forest.links(root).is_empty();
            let top = if is_lone { y.max(level - entry) } else { y };
            y = top + extent(&group).height + if is_lone { 6.0 } else { BETWEEN_ROWS };
            placed.extend(shifted(group, corner.x, top));
        }
    }
    let branches = forest.branches;
    placed.into_iter().for_each(|(block, rect)| tiles[block].shift(rect.x, rect.y));
    branches
}

impl Forest<'_> {
    fn points_to(&self, from: usize, to: usize) -> bool {
        self.edges[from].iter().any(|edge| edge.to == to)
    }

    /// A variable may point into the middle of a list, which is still drawn from its head.
    fn root_above(&self, mut block: usize) -> usize {
        let mut is_below = self.is_taken.clone();
        loop {
            let mut open = vec![block];
            while let Some(next) = open.pop() {
                if !std::mem::replace(&mut is_below[next], true) {
                    open.extend(self.edges[next].iter().map(|edge| edge.to));
                }
            }
            match (0..is_below.len()).find(|&it| !is_below[it] && self.points_to(it, block)) {
                Some(parent) => block = parent,
                None => return block,
            }
        }
    }

    /// Follows a list to its end before anything else can claim a part of it.
    fn take(&mut self, root: usize) {
        self.is_taken[root] = true;
        let mut open = VecDeque::from([(None, Edge { cell: 0, to: root })]);
        while let Some((parent, edge)) = open.pop_front() {
            if let Some(parent) = parent {
                if std::mem::replace(&mut self.is_taken[edge.to], true) {
                    continue;
                }
                Vec::push(&mut self.children[parent], edge);
            }
            for &next in &self.edges[edge.to] {
                match self.is_next(edge.to, next) {
                    true => open.push_front((Some(edge.to), next)),
                    false => open.push_back((Some(edge.to), next)),
                }
            }
        }
    }

    fn links(&self, block: usize) -> Vec<usize> {
        let cells = &self.tiles[block].cells;
        (0..cells.len()).filter(|&cell| cells[cell].item.link).collect()
    }

    /// The edge leads along a list. With two links, only a name or a way back tells it from a tree.
    fn is_next(&self, block: usize, edge: Edge) -> bool {
        let (tile, links) = (&self.tiles[block], self.links(block));
        let is_named = |&cell: &usize| tile.cells[cell].item.label.to_lowercase().contains("next");
        let next = match (links.iter().copied().find(is_named), &links[..]) {
            (Some(next), _) | (None, &[next]) => Some(next),
            (None, [_, _]) if self.points_to(edge.to, block) => Some(edge.cell),
            (None, _) => None,
        };
        !tile.is_table && links.contains(&edge.cell) && next == Some(edge.cell)
    }

    /// A block and those that follow it, in as many rows as they need. It starts at the origin.
    fn list(&mut self, head: usize, room: f64) -> Group {
        let (mut group, mut next) = (Group::new(), Some(head));
        let (mut x, mut y) = (0.0, 0.0);
        while let Some(block) = next {
            let mut children = self.children[block].clone();
            let along = children.iter().position(|&edge| self.is_next(block, edge));
            next = along.map(|index| children.remove(index).to);
            let node = match self.tiles[block].is_table {
                true => self.table(block, &children, room),
                false => self.tree(block, &children, room),
            };
            let size = extent(&node);
            if x > 0.0 && x + size.width > room {
                (x, y) = (0.0, extent(&group).bottom() + BETWEEN_ROWS);
            }
            group.extend(shifted(node, x - size.x, y - size.y));
            x += size.width + ALONG_LIST;
        }
        group
    }

    fn table(&mut self, block: usize, children: &[Edge], room: f64) -> Group {
        let own = self.tiles[block].extent();
        let (mut group, x, mut y) = (vec![(block, own)], own.right() + BESIDE_TABLE, 0.0);
        for edge in children {
            let row = self.list(edge.to, room - x);
            let height = extent(&row).height;
            group.extend(shifted(row, x, y));
            y += height + BETWEEN_SIBLINGS;
        }
        group
    }

    /// The children stand as close as their own descendants allow, and the block above their middle.
    fn tree(&mut self, block: usize, children: &[Edge], room: f64) -> Group {
        let own = self.tiles[block].extent();
        let (mut below, mut heads) = (Group::new(), Vec::new());
        for edge in children {
            let child: Group =
                shifted(self.list(edge.to, room), 0.0, own.height + BETWEEN_LEVELS).collect();
            let clearances = child.iter().flat_map(|&(_, new)| {
                let level = below.iter().filter(move |(_, old)| old.grown(4.0).is_level_with(new));
                level.map(move |(_, old)| old.right() + BETWEEN_SIBLINGS - new.x)
            });
            let x = clearances.reduce(f64::max).unwrap_or(0.0);
            heads.push(child[0].1.middle().x + x);
            below.extend(shifted(child, x, 0.0));
        }
        let middle = match (children, &self.links(block)[..], &heads[..]) {
            ([only], [left, ..], [head]) if only.cell == *left => head + own.width * 0.4,
            ([only], links, [head]) if links.contains(&only.cell) => head - own.width * 0.4,
            (_, _, [first, .., last]) => (first + last) / 2.0,
            _ => own.width / 2.0,
        };
        let cells = &self.tiles[block].cells;
        let is_lowest = |edge: &&Edge| cells[edge.cell].rect.bottom() >= own.bottom();
        self.branches.extend(children.iter().filter(is_lowest).map(|edge| (block, edge.cell)));
        [(block, own.shifted(middle - own.width / 2.0, 0.0))].into_iter().chain(below).collect()
    }
}
