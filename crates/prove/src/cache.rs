//! The solver's answers, remembered.

use rustc_hash::FxHashMap;
use smt::Reply;

/// Bytes in one generation of the cache.
const GENERATION_BYTES: usize = 8 << 20;

/// The solver's identity, and the text of a request.
type Key = (String, String);

/// The solvers' answers. Keep it from one run to the next.
///
/// What has not been asked for two generations is dropped, so its size is bounded.
#[derive(Debug, Default)]
pub struct Cache {
    young: FxHashMap<Key, Reply>,
    young_bytes: usize,
    old: FxHashMap<Key, Reply>,
    wasted: u64,
}

impl Cache {
    /// The work on all the queries so far on which a solver gave up. About three million take a second.
    pub fn wasted(&self) -> u64 {
        self.wasted
    }

    /// What is old here or in `shared` becomes young here.
    pub(crate) fn get(&mut self, key: &Key, shared: Option<&Cache>) -> Option<Reply> {
        if let Some(reply) = self.young.get(key).or_else(|| shared?.young.get(key)) {
            return Some(reply.clone());
        }
        let reply = self.old.remove(key).or_else(|| shared?.old.get(key).cloned())?;
        self.insert(key.clone(), reply.clone());
        Some(reply)
    }

    pub(crate) fn learn(&mut self, key: Key, reply: Reply, wasted: u64) {
        self.wasted += wasted;
        self.insert(key, reply);
    }

    pub(crate) fn absorb(&mut self, other: Cache) {
        self.wasted += other.wasted;
        for (key, reply) in other.old.into_iter().chain(other.young) {
            self.old.remove(&key);
            if !self.young.contains_key(&key) {
                self.insert(key, reply);
            }
        }
    }

    fn insert(&mut self, key: Key, reply: Reply) {
        if self.young_bytes > GENERATION_BYTES {
            (self.old, self.young_bytes) = (std::mem::take(&mut self.young), 0);
        }
        self.young_bytes += size_of::<Key>() + key.0.len() + key.1.len() + reply.size();
        self.young.insert(key, reply);
    }
}
