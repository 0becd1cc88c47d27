//! The answer to `extract`: the model, and what ties it to the C.

use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Place};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extraction {
    /// The ABS text. There is none if the file was not accepted, or is ABS itself.
    pub model: Option<String>,
    pub map: Vec<Correspondence>,
    pub rules: Vec<TranslationRule>,
    /// The functions with a body. They are listed whenever the C is accepted, model or not.
    pub functions: Vec<FunctionOutline>,
    /// The names of the units of C that a verification will report on.
    #[serde(default)]
    pub units: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

/// A piece of C and a piece of the model made from it. Pieces nest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Correspondence {
    pub c: Place,
    pub abs: Place,
    /// An index into [`Extraction::rules`].
    pub rule: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TranslationRule {
    pub title: String,
    pub explanation: String,
    /// Such as `C11 6.5p3` or `the paper, Table 1`.
    pub citation: String,
}

/// What reading a text gives, before any model is made of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    /// The functions with a body, if the text is C and was accepted.
    pub functions: Vec<FunctionOutline>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FunctionOutline {
    pub name: String,
    pub parameters: Vec<String>,
    pub c: Place,
    /// Its interface and class in the model.
    pub abs: Option<Place>,
}
