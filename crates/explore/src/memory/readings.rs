//! The numbers that `volatile` objects and functions with no body give, as a start lays them down.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Fingerprint, Memory, fingerprint};

/// Past this many addresses and lists of arguments, each new one always gets the first number.
const MOST_ASKERS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Supplier {
    /// A static `volatile` variable, by its `VarId`.
    Variable(u32),
    /// Any `volatile` object that the program does not define.
    Device,
    /// A function with no body, by its `FunctionId`.
    Function(u32),
}

#[derive(Clone, Debug)]
pub struct Readings {
    lists: Rc<[(Supplier, Vec<i64>)]>,
    /// For each address or list of arguments, the position in its list. It is sorted.
    next: Vec<(Fingerprint, usize)>,
}

impl Hash for Readings {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.next.hash(hasher);
    }
}

impl Readings {
    pub fn new(lists: &[(Supplier, Vec<i64>)]) -> Readings {
        Readings { lists: lists.into(), next: Vec::new() }
    }

    fn list(&self, supplier: Supplier) -> Option<&[i64]> {
        let (_, list) = self.lists.iter().find(|(it, list)| *it == supplier && !list.is_empty())?;
        Some(list)
    }
}

impl Memory {
    pub fn first_reading(&self, supplier: Supplier) -> Option<i128> {
        Some(self.readings.as_ref()?.list(supplier)?[0].into())
    }

    /// Each `asker` goes through the list on its own, so two that differ never trade numbers.
    pub fn next_reading(&mut self, supplier: Supplier, asker: &impl Hash) -> Option<i128> {
        let readings = self.readings.as_mut()?;
        let (list, key) = (readings.list(supplier)?, fingerprint(&(supplier, asker)));
        let found = readings.next.binary_search_by_key(&key, |&(key, _)| key);
        let position = found.map_or(0, |at| readings.next[at].1);
        let (number, following) = (list[position], (position + 1) % list.len());
        let next = &mut Rc::make_mut(readings).next;
        match found {
            Ok(at) => next[at].1 = following,
            Err(gap) if next.len() < MOST_ASKERS => next.insert(gap, (key, following)),
            Err(_) => {}
        }
        Some(number.into())
    }
}
