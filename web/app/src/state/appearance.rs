//! How the page looks, and the part of that which is remembered.

use serde::{Deserialize, Serialize};

use super::store::{Store, read_versioned, write_versioned};

const KEY: &str = "anyorder:appearance";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn name(self) -> &'static str {
        match self {
            Theme::Light => "light",
            Theme::Dark => "dark",
        }
    }

    pub fn named(name: &str) -> Option<Theme> {
        [Theme::Light, Theme::Dark].into_iter().find(|theme| theme.name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Appearance {
    /// With none, the system decides.
    pub theme: Option<Theme>,
    pub large: bool,
    /// The editor's share of the width, in per cent.
    pub split: u8,
}

impl Default for Appearance {
    fn default() -> Appearance {
        Appearance { theme: None, large: false, split: 48 }
    }
}

impl Appearance {
    pub const NARROWEST: u8 = 20;
    pub const WIDEST: u8 = 80;

    pub fn load(store: &dyn Store) -> Appearance {
        store.get(KEY).and_then(|json| read_versioned(&json)).unwrap_or_default()
    }

    pub fn save(&self, store: &dyn Store) {
        store.set(KEY, &write_versioned(self));
    }

    pub fn with_split(self, split: f64) -> Appearance {
        let split = (split.round() as u8).clamp(Appearance::NARROWEST, Appearance::WIDEST);
        Appearance { split, ..self }
    }
}
