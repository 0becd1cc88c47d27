//! Formulas over the integer quantities of one site, and the ones that some points suggest.

mod equations;
mod formula;
mod polynomial;
mod region;

pub use equations::{hull, polynomial_equations};
pub use formula::Formula;
pub use polynomial::Polynomial;
pub use region::{Region, Shapes};

/// A value for each quantity.
pub type Point = Vec<i128>;
