//! What a caller may choose.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rules {
    /// The paper's rules, and those for chains where the model is one.
    #[default]
    Chain,
    Paper,
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub rules: Rules,
    /// What the units may waste together, in the units of [`crate::Cache::wasted`]. Queries that get
    /// an answer cost nothing.
    pub allowance: u64,
}

impl Default for Options {
    fn default() -> Options {
        Options { rules: Rules::default(), allowance: 9_000_000 }
    }
}
