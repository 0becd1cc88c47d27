//! A state that the solver could not rule out.

use source::Span;

use super::{Binding, Rule, Value};

/// Values under which an obligation does not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// All parameters, in order, as the unit starts.
    pub parameters: Vec<Binding>,
    /// The fields of `this`, as the unit starts.
    pub fields: Vec<Binding>,
    /// In a chain, the fields of `Global`, as the unit starts.
    pub globals: Vec<Binding>,
    /// The statements that ran, in order.
    pub path: Vec<PathStep>,
    /// None if the claim is owed in several orders, and it is not known in which this state fails.
    pub at_claim: Option<AtClaim>,
}

/// The values where a claim is owed, in the same run as the rest of a [`State`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AtClaim {
    /// The parameters and locals of the unit's own body that have been declared, even where the claim
    /// is owed in a task or an inlined callee.
    pub locals: Vec<Binding>,
    /// The fields of `Global` in a chain, and else of `this`, by their bare names. Maps that are
    /// encoded as arrays are left out here, and from `locals`.
    pub fields: Vec<Binding>,
    /// What the claim reads of those maps, each cell once. That is: what its own clause reads, or its
    /// statement with the tasks that it awaits, and cells read earlier whose values it depends on
    /// and that still hold them. Under a quantifier, they are the cells at which it fails.
    pub cells: Vec<Cell>,
}

/// An entry of a map, or of a map in a map.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The bare name of the field that holds the map.
    pub field: String,
    /// The outermost first.
    pub keys: Vec<Value>,
    pub value: Value,
    /// It is read as the unit started, as by `old`, and the map has been written since.
    pub at_entry: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathStep {
    pub rule: Rule,
    pub span: Span,
    /// How many bodies lie between the unit's own and this statement.
    pub depth: usize,
    /// The variables that it set or forgot, with their new values. A field is `this.f`.
    pub values: Vec<Binding>,
    /// The value of its test, or what it returned or threw.
    pub outcome: Option<Value>,
}
