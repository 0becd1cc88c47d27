//! One stored value that the parent page holds, for a frame that is refused storage of its own.

use std::cell::RefCell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::frame::{self, Outgoing};
use crate::state::store::Store;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Kept {
    key: String,
    value: String,
}

/// It exists only once the parent has offered to keep something, so no other parent is sent edits.
pub struct HostStores {
    of_this_tab: Rc<Slot>,
    of_all_tabs: Rc<Slot>,
}

impl HostStores {
    pub fn holding(kept: Option<Kept>) -> HostStores {
        let slot = |tells_parent| Rc::new(Slot { kept: kept.clone().into(), tells_parent });
        HostStores { of_this_tab: slot(false), of_all_tabs: slot(true) }
    }

    pub fn both(&self) -> [Rc<dyn Store>; 2] {
        [self.of_this_tab.clone(), self.of_all_tabs.clone()]
    }

    /// Takes in what another tab has had the parent keep.
    pub fn share(&self, kept: Option<Kept>) {
        self.of_all_tabs.kept.replace(kept);
    }
}

struct Slot {
    kept: RefCell<Option<Kept>>,
    /// The parent writes one message to both of its stores.
    tells_parent: bool,
}

impl Slot {
    fn replace(&self, kept: Option<Kept>) {
        if self.tells_parent {
            frame::post(&Outgoing::Keep { kept: kept.as_ref() });
        }
        self.kept.replace(kept);
    }
}

impl Store for Slot {
    fn get(&self, key: &str) -> Option<String> {
        self.kept.borrow().as_ref().filter(|kept| kept.key == key).map(|kept| kept.value.clone())
    }

    /// A parent that fails says so later.
    fn set(&self, key: &str, value: &str) -> bool {
        self.replace(Some(Kept { key: key.to_owned(), value: value.to_owned() }));
        true
    }

    fn remove(&self, _: &str) {
        self.replace(None);
    }

    fn keys(&self) -> Vec<String> {
        self.kept.borrow().iter().map(|kept| kept.key.clone()).collect()
    }
}
