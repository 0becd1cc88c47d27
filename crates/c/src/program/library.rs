//! The functions of the standard library, and what each may do. The headers give their types.

/// A function that a built-in header declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Library(u16);

/// All that a call may do, for some arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LibraryEffects {
    /// Objects that its arguments lead to, or that it has kept a pointer to.
    pub reads: bool,
    pub writes: bool,
    /// It may write to `stdout` or `stderr`.
    pub prints: bool,
    /// It uses what the library keeps: streams, files, the seed of `rand`, the place of `strtok`.
    pub has_state: bool,
    pub sets_errno: bool,
    pub allocates: bool,
    pub frees: bool,
    /// It calls a function that it is given, or that `atexit` was.
    pub calls_back: bool,
    /// It may end the program.
    pub ends: bool,
}

const FUNCTIONS: &[(&str, LibraryEffects)] = &[];

impl Library {
    pub fn named(name: &str) -> Option<Library> {
        FUNCTIONS.iter().position(|(known, _)| *known == name).map(|index| Library(index as u16))
    }

    pub fn all() -> impl Iterator<Item = Library> {
        (0..FUNCTIONS.len() as u16).map(Library)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        FUNCTIONS[self.index()].0
    }

    pub fn effects(self) -> LibraryEffects {
        FUNCTIONS[self.index()].1
    }
}
