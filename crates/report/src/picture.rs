//! Memory at one moment, as boxes and arrows. Where they stand is left to the page.

use serde::{Deserialize, Serialize};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Picture {
    /// The globals, the calls from the entry inwards, and then the blocks that have no name.
    pub areas: Vec<Area>,
    /// The live heap blocks that are not among them.
    #[serde(skip_serializing_if = "is_default")]
    pub blocks_left_out: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Area {
    pub kind: AreaKind,
    /// Such as "main", "block2" or "23 more calls".
    pub title: String,
    /// Such as "16 bytes, allocated on line 7".
    #[serde(skip_serializing_if = "is_default")]
    pub note: String,
    /// When it was made or freed.
    #[serde(skip_serializing_if = "is_default")]
    pub change: Change,
    /// Its variables. A block has one item, with no label.
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AreaKind {
    #[default]
    Globals,
    Call,
    /// It stands for calls that are left out.
    Calls,
    Heap,
    /// A live heap block to which no pointer leads any more.
    Lost,
    Freed,
    /// A string literal, or an object that the run was given.
    Other,
}

impl AreaKind {
    pub fn is_block(self) -> bool {
        !matches!(self, AreaKind::Globals | AreaKind::Call | AreaKind::Calls)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    #[default]
    None,
    /// By an earlier step of this line.
    Line,
    Step,
}

/// A variable, a member or an element.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Item {
    /// Its name or its index.
    pub label: String,
    pub shape: Shape,
    /// Set only where the shape has no parts.
    #[serde(skip_serializing_if = "is_default")]
    pub change: Change,
    /// A member that points to its own kind of struct, as those of lists and trees do.
    #[serde(skip_serializing_if = "is_default")]
    pub link: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    #[default]
    Unset,
    /// As C writes it. In a text, one character with no quotes.
    Value(String),
    Null,
    Pointer(Arrow),
    /// So many elements or variables are left out.
    Gap(u64),
    /// The place just past an array, to which something points.
    End,
    /// What a freed block holds.
    Gone,
    Struct(Vec<Item>),
    /// An array of numbers.
    Numbers(Vec<Item>),
    /// An array of characters.
    Text(Vec<Item>),
    /// Any other array.
    Rows(Vec<Item>),
}

impl Shape {
    pub fn parts(&self) -> Option<&[Item]> {
        use Shape::*;
        match self {
            Struct(parts) | Numbers(parts) | Text(parts) | Rows(parts) => Some(parts),
            Unset | Value(_) | Null | Pointer(_) | Gap(_) | End | Gone => None,
        }
    }

    pub fn parts_mut(&mut self) -> Option<&mut [Item]> {
        use Shape::*;
        match self {
            Struct(parts) | Numbers(parts) | Text(parts) | Rows(parts) => Some(parts),
            Unset | Value(_) | Null | Pointer(_) | Gap(_) | End | Gone => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Arrow {
    /// Such as "&a[2]".
    pub text: String,
    /// The index of an area, of an item in it, of a part of that, and so on. It is empty if the
    /// target is not in the picture.
    pub to: Vec<usize>,
    /// The lifetime of its target is over.
    #[serde(skip_serializing_if = "is_default")]
    pub dangling: bool,
}
