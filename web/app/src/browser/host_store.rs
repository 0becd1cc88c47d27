//! One stored value that the parent page holds, for a frame that is refused storage of its own.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::frame::{self, Outgoing};
use crate::state::store::Store;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Kept {
    key: String,
    value: String,
}

/// It exists only once the parent has offered to keep something, so no other parent is sent edits.
pub struct HostStore(RefCell<Option<Kept>>);

impl HostStore {
    pub fn holding(kept: Option<Kept>) -> HostStore {
        HostStore(RefCell::new(kept))
    }

    fn replace(&self, kept: Option<Kept>) {
        frame::post(&Outgoing::Keep { kept: kept.as_ref() });
        self.0.replace(kept);
    }
}

impl Store for HostStore {
    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().as_ref().filter(|kept| kept.key == key).map(|kept| kept.value.clone())
    }

    fn set(&self, key: &str, value: &str) -> bool {
        self.replace(Some(Kept { key: key.to_owned(), value: value.to_owned() }));
        true
    }

    fn remove(&self, _: &str) {
        self.replace(None);
    }

    fn keys(&self) -> Vec<String> {
        self.0.borrow().iter().map(|kept| kept.key.clone()).collect()
    }
}
