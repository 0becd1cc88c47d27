//! Storage that may be blocked or full, and the envelope around all that is stored.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

const VERSION: u64 = 1;

pub trait Store {
    fn get(&self, key: &str) -> Option<String>;
    /// Tells whether the value was stored.
    fn set(&self, key: &str, value: &str) -> bool;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

pub fn write_versioned(value: &impl Serialize) -> String {
    let mut value = serde_json::to_value(value).unwrap_or_default();
    value["version"] = VERSION.into();
    value.to_string()
}

/// Gives nothing for what is damaged, or was written by a later release.
pub fn read_versioned<T: DeserializeOwned>(json: &str) -> Option<T> {
    let value: Value = serde_json::from_str(json).ok()?;
    (value["version"] == VERSION).then(|| serde_json::from_value(value).ok())?
}

#[cfg(test)]
pub mod memory {
    use std::cell::RefCell;
    use std::collections::BTreeMap;

    #[derive(Default)]
    pub struct Memory {
        pub full: bool,
        pub values: RefCell<BTreeMap<String, String>>,
    }

    impl super::Store for Memory {
        fn get(&self, key: &str) -> Option<String> {
            self.values.borrow().get(key).cloned()
        }

        fn set(&self, key: &str, value: &str) -> bool {
            if !self.full {
                self.values.borrow_mut().insert(key.to_owned(), value.to_owned());
            }
            !self.full
        }

        fn remove(&self, key: &str) {
            self.values.borrow_mut().remove(key);
        }

        fn keys(&self) -> Vec<String> {
            self.values.borrow().keys().cloned().collect()
        }
    }
}
