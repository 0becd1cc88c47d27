//! Memory: one row of cells, with static variables first and the stack last.
//!
//! Copies share their pages, so keeping a state costs about as much as it differs from the last.

use std::cell::OnceCell;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use siphasher::sip128::{Hasher128, SipHasher13};

use crate::value::Value;

const PAGE: usize = 32;

/// Stands for a whole state. Two that differ agree in it with a chance of 2^-128.
pub type Fingerprint = u128;

pub fn fingerprint(of: &impl Hash) -> Fingerprint {
    let mut hasher = SipHasher13::new();
    of.hash(&mut hasher);
    hasher.finish128().as_u128()
}

#[derive(Clone, Debug, Default)]
struct Page {
    cells: Vec<Value>,
    fingerprint: OnceCell<Fingerprint>,
}

#[derive(Clone, Debug, Default)]
pub struct Memory {
    pages: Vec<Rc<Page>>,
    length: u32,
    /// No cell points to an object that lies after both itself and this address.
    furthest_forward: u32,
}

impl Hash for Memory {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(self.length);
        for page in &self.pages {
            hasher.write_u128(*page.fingerprint.get_or_init(|| fingerprint(&page.cells)));
        }
    }
}

impl Memory {
    pub fn len(&self) -> u32 {
        self.length
    }

    pub fn get(&self, address: u32) -> Option<&Value> {
        self.pages.get(address as usize / PAGE)?.cells.get(address as usize % PAGE)
    }

    pub fn read(&self, cells: Range<u32>) -> impl Iterator<Item = Value> {
        cells.map(|address| self.get(address).cloned().unwrap_or(Value::Unset))
    }

    fn edit(&mut self, page: usize) -> &mut Vec<Value> {
        let page = Rc::make_mut(&mut self.pages[page]);
        page.fingerprint.take();
        &mut page.cells
    }

    pub fn set(&mut self, address: u32, value: Value) {
        if self.get(address).is_none_or(|old| *old == value) {
            return;
        }
        if let Value::Pointer(pointer) = &value
            && pointer.object > address
        {
            self.furthest_forward = self.furthest_forward.max(pointer.object);
        }
        self.edit(address as usize / PAGE)[address as usize % PAGE] = value;
    }

    pub fn write(&mut self, address: u32, cells: &[Value]) {
        (address..).zip(cells).for_each(|(address, cell)| self.set(address, cell.clone()));
    }

    pub fn grow(&mut self, cells: u32, filling: &Value) {
        let mut missing = cells as usize;
        let room = self.pages.len() * PAGE - self.length as usize;
        if missing > 0 && room > 0 {
            let added = room.min(missing);
            self.edit(self.pages.len() - 1).extend(std::iter::repeat_n(filling.clone(), added));
            missing -= added;
        }
        let page = |cells| Rc::new(Page { cells: vec![filling.clone(); cells], ..Page::default() });
        if missing >= PAGE {
            self.pages.extend(std::iter::repeat_n(page(PAGE), missing / PAGE));
        }
        if !missing.is_multiple_of(PAGE) {
            self.pages.push(page(missing % PAGE));
        }
        self.length += cells;
    }

    /// Ends the life of all from this address on.
    pub fn truncate(&mut self, length: u32) -> u64 {
        if length >= self.length {
            return 0;
        }
        let dead = length..self.length;
        self.pages.truncate((length as usize).div_ceil(PAGE));
        if !(length as usize).is_multiple_of(PAGE) {
            self.edit(self.pages.len() - 1).truncate(length as usize % PAGE);
        }
        self.length = length;
        let work = self.dangle(&dead);
        self.furthest_forward = self.furthest_forward.min(length.saturating_sub(1));
        work
    }

    /// Spoils every pointer to these objects, and returns the number of cells that it looked at.
    pub fn dangle(&mut self, objects: &Range<u32>) -> u64 {
        let from = if self.furthest_forward < objects.start { objects.start } else { 0 };
        for address in from..self.length {
            if self.get(address).is_some_and(|cell| cell.points_into(objects)) {
                self.set(address, Value::Dangling);
            }
        }
        self.length.saturating_sub(from).into()
    }

    /// The addresses, among those that both have, at which they differ.
    pub fn differences<'m>(&'m self, other: &'m Memory) -> impl Iterator<Item = u32> + 'm {
        let pairs = self.pages.iter().zip(&other.pages).enumerate();
        pairs.filter(|(_, (one, other))| !Rc::ptr_eq(one, other)).flat_map(
            |(page, (one, other))| {
                let cells = one.cells.iter().zip(&other.cells).enumerate();
                cells.filter(|(_, (a, b))| a != b).map(move |(cell, _)| (page * PAGE + cell) as u32)
            },
        )
    }

    /// The work of copying or comparing it.
    pub fn pages(&self) -> u64 {
        self.pages.len() as u64
    }

    /// Roughly the bytes that no other copy shares.
    pub fn own_bytes(&self) -> usize {
        let own = self.pages.iter().filter(|page| Rc::strong_count(page) == 1);
        let bytes = own.map(|page| 2 * size_of::<Page>() + size_of_val(&page.cells[..]));
        bytes.sum::<usize>() + size_of_val(&self.pages[..])
    }
}
