//! Names that are valid ABS and collide with nothing, whatever the user's were.

use std::rc::Rc;

use c::Struct;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names of one scope.
#[derive(Clone, Default)]
pub struct Namer {
    /// Those of the scope around it.
    outer: Rc<FxHashSet<String>>,
    taken: FxHashSet<String>,
    /// The last number that each stem was given.
    numbers: FxHashMap<String, usize>,
}

/// The letters, digits and underscores of a name.
pub fn cleaned(wish: &str) -> String {
    wish.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect()
}

fn lower_case(wish: &str) -> String {
    let stem = cleaned(wish);
    if stem.starts_with(|c: char| c.is_ascii_lowercase()) { stem } else { format!("c_{stem}") }
}

impl Namer {
    pub fn avoiding<'a>(names: impl IntoIterator<Item = &'a str>) -> Namer {
        Namer { outer: Rc::new(names.into_iter().map(str::to_owned).collect()), ..Namer::default() }
    }

    /// A scope that starts with all these names taken, and is cheap to clone.
    pub fn sealed(self) -> Namer {
        Namer::avoiding(self.outer.iter().chain(&self.taken).map(String::as_str))
    }

    fn is_free(&self, name: &str) -> bool {
        !abs::is_reserved(name) && !self.outer.contains(name) && !self.taken.contains(name)
    }

    /// For a variable, a method or a function.
    pub fn take(&mut self, wish: &str) -> String {
        self.take_exactly(lower_case(wish))
    }

    /// For a type or a class. The prefix starts with a capital.
    pub fn take_type(&mut self, prefix: &str, wish: &str) -> String {
        self.take_exactly(format!("{prefix}{}", cleaned(wish)))
    }

    fn take_exactly(&mut self, stem: String) -> String {
        let mut name = stem.clone();
        while !self.is_free(&name) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}_{number}");
        }
        self.taken.insert(name.clone());
        name
    }

    /// A name for a bound variable, which stays free for others. It hides none of `nearby`.
    pub fn borrow(&self, wish: &str, nearby: &[&str]) -> String {
        let stem = lower_case(wish);
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut candidates = [stem.clone()].into_iter().chain(numbered);
        candidates
            .find(|name| self.is_free(name) && !nearby.contains(&name.as_str()))
            .unwrap_or_default()
    }
}

pub struct StructNames {
    /// Of the type and of its constructor.
    pub data: String,
    pub members: Vec<String>,
    /// A map from the numbers of the struct's own scalar cells to whether they have no value.
    pub unset: String,
}

impl StructNames {
    pub fn new(declared: &Struct, types: &mut Namer, functions: &mut Namer) -> StructNames {
        let mut accessor = |member: &str| functions.take(&format!("{}_{member}", declared.name));
        let members = declared.members.iter().map(|member| accessor(&member.name)).collect();
        StructNames {
            members,
            unset: accessor("unset"),
            data: types.take_type("S_", &declared.name),
        }
    }
}
