//! The browser's storage. Where it is blocked, it holds nothing and takes nothing.

use std::rc::Rc;

use gloo::utils::window;

use crate::state::store::Store;

struct Storage(Option<web_sys::Storage>);

pub fn lasting() -> Rc<dyn Store> {
    Rc::new(Storage(window().local_storage().ok().flatten()))
}

pub fn of_this_tab() -> Rc<dyn Store> {
    Rc::new(Storage(window().session_storage().ok().flatten()))
}

pub fn is_blocked() -> bool {
    !matches!(window().local_storage(), Ok(Some(_)))
}

/// A name for this tab that outlasts a reload.
pub fn tab_id() -> String {
    const KEY: &str = "anyorder:tab";
    let store = of_this_tab();
    store.get(KEY).unwrap_or_else(|| {
        let id = format!("{:08x}", (js_sys::Math::random() * f64::from(u32::MAX)) as u32);
        store.set(KEY, &id);
        id
    })
}

impl Store for Storage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        self.0.as_ref().and_then(|storage| storage.remove_item(key).ok());
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}
