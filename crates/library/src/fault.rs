//! How a call fails.

use c::Undefined;

/// Why a call goes no further.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// The text says what went wrong, for a beginner: "`%d` needs an `int`, and gets a `double`".
    Undefined(Undefined, String),
    /// C gives the call a meaning that is not modelled, or it passes a limit. The text says which.
    Unsupported(String),
    /// An input function or an allocation fails, where the run assumes that it does not.
    Excluded,
    /// The host has noted why.
    Host,
}

pub type Result<T> = std::result::Result<T, Fault>;

pub fn undefined<T>(kind: Undefined, text: impl Into<String>) -> Result<T> {
    Err(Fault::Undefined(kind, text.into()))
}

pub fn unsupported<T>(text: impl Into<String>) -> Result<T> {
    Err(Fault::Unsupported(text.into()))
}
