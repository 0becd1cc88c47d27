//! What a caller may choose.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rules {
    /// The paper's rules, and those for chains where the model is one.
    #[default]
    Chain,
    Paper,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub rules: Rules,
}
