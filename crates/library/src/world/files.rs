//! The files of a run.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use crate::Result;
use crate::digest::scatter;
use crate::fault::unsupported;

const TOTAL_BYTES: u64 = 16 << 20;
const FILES: usize = 1000;

/// None stands for a byte with no value, as the padding of a struct.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    pub bytes: Rc<Vec<Option<u8>>>,
    /// A sum over the bytes, so that neither a write nor a hash looks at them all.
    digest: u128,
}

impl Hash for Contents {
    fn hash<S: Hasher>(&self, state: &mut S) {
        (self.len(), self.digest).hash(state);
    }
}

fn share(place: usize, byte: Option<u8>) -> u128 {
    match byte {
        Some(0) => 0,
        _ => scatter((place as u128) << 16 | byte.map_or(256, u128::from)),
    }
}

impl Contents {
    pub fn len(&self) -> u64 {
        self.bytes.len() as u64
    }

    /// A gap is filled with zeros. The caller has checked the limit.
    pub fn write(&mut self, start: u64, new: &[Option<u8>]) {
        let (bytes, start) = (Rc::make_mut(&mut self.bytes), start as usize);
        bytes.resize(bytes.len().max(start + new.len()), Some(0));
        for (place, &byte) in (start..).zip(new) {
            let old = std::mem::replace(&mut bytes[place], byte);
            self.digest =
                self.digest.wrapping_sub(share(place, old)).wrapping_add(share(place, byte));
        }
    }
}

pub type FileId = u64;

/// A file outlives its name for as long as it is open.
#[derive(Clone, Debug, Default, Hash)]
pub struct Files {
    pub names: BTreeMap<Vec<u8>, FileId>,
    contents: BTreeMap<FileId, Contents>,
    total: u64,
}

impl Files {
    pub fn total(&self) -> u64 {
        self.total
    }

    pub fn require_room(&self, more: u64) -> Result<()> {
        if self.total.saturating_add(more) > TOTAL_BYTES {
            return unsupported(format!("the files pass their limit of {} MiB", TOTAL_BYTES >> 20));
        }
        Ok(())
    }

    pub fn create(&mut self) -> Result<FileId> {
        if self.contents.len() >= FILES {
            return unsupported(format!("the program passes the limit of {FILES} files"));
        }
        let file = self.contents.last_key_value().map_or(0, |(last, _)| last + 1);
        self.contents.insert(file, Contents::default());
        Ok(file)
    }

    pub fn contents(&self, file: FileId) -> Contents {
        self.contents.get(&file).cloned().unwrap_or_default()
    }

    pub fn write(&mut self, file: FileId, start: u64, bytes: &[Option<u8>]) -> Result<()> {
        let growth = (start + bytes.len() as u64).saturating_sub(self.contents(file).len());
        self.require_room(growth)?;
        self.total += growth;
        self.contents.entry(file).or_default().write(start, bytes);
        Ok(())
    }

    pub fn truncate(&mut self, file: FileId) {
        self.total -= self.contents.insert(file, Contents::default()).map_or(0, |old| old.len());
    }

    /// For a file that is not open.
    pub fn drop_unless_named(&mut self, file: FileId) {
        if !self.names.values().any(|&named| named == file) {
            self.truncate(file);
            self.contents.remove(&file);
        }
    }
}
