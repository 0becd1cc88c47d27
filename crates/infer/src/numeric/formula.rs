//! Statements about polynomials.

use c::CompareOp;

use super::Polynomial;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    AtMostZero(Polynomial),
    Zero(Polynomial),
    /// Of a number above 1.
    Multiple(Polynomial, i128),
    /// Only of `Zero` and `Multiple`.
    Not(Box<Formula>),
    And(Vec<Formula>),
    /// It is written as an implication, whose conclusion is the last part.
    Or(Vec<Formula>),
}

use Formula::*;

impl Formula {
    pub const TRUE: Formula = And(Vec::new());
    pub const FALSE: Formula = Or(Vec::new());

    /// `gap op 0`.
    pub fn compare(op: CompareOp, gap: Polynomial) -> Formula {
        match op {
            _ if gap.degree() == 0 && op.holds(gap.offset().cmp(&0)) => Formula::TRUE,
            _ if gap.degree() == 0 => Formula::FALSE,
            CompareOp::Eq => Zero(gap.primitive()),
            CompareOp::Ne => Zero(gap.primitive()).negated(),
            CompareOp::Le => AtMostZero(gap),
            CompareOp::Lt => AtMostZero(gap.shifted(1)),
            CompareOp::Ge => AtMostZero(gap.scaled(-1)),
            CompareOp::Gt => AtMostZero(gap).negated(),
        }
    }

    pub fn multiple(value: &Polynomial, of: i128) -> Formula {
        Multiple(value.shifted(-(value.offset() / of * of)), of)
    }

    pub fn all(parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut flat = Vec::from_iter(parts.into_iter().flat_map(Formula::conjuncts));
        match flat.len() {
            _ if flat.contains(&Formula::FALSE) => Formula::FALSE,
            1 => flat.remove(0),
            _ => And(flat),
        }
    }

    pub fn any(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::all(parts.into_iter().map(|it| it.negated())).negated()
    }

    pub fn conjuncts(self) -> Vec<Formula> {
        if let And(parts) = self { parts } else { vec![self] }
    }

    pub fn negated(&self) -> Formula {
        match self {
            AtMostZero(value) => AtMostZero(value.scaled(-1).shifted(1)),
            Zero(_) | Multiple(..) => Not(Box::new(self.clone())),
            Not(inner) => (**inner).clone(),
            And(parts) => Or(parts.iter().map(Formula::negated).collect()),
            Or(parts) => And(parts.iter().map(Formula::negated).collect()),
        }
    }

    pub fn holds(&self, point: &[i128]) -> bool {
        match self {
            AtMostZero(value) => value.value(point) <= 0,
            Zero(value) => value.value(point) == 0,
            Multiple(value, of) => value.value(point) % of == 0,
            Not(inner) => !inner.holds(point),
            And(parts) => parts.iter().all(|it| it.holds(point)),
            Or(parts) => parts.iter().any(|it| it.holds(point)),
        }
    }

    /// Its comparisons, without their negations.
    pub fn atoms(&self) -> Vec<&Formula> {
        match self {
            AtMostZero(_) | Zero(_) | Multiple(..) => vec![self],
            Not(inner) => vec![inner],
            And(parts) | Or(parts) => parts.iter().flat_map(Formula::atoms).collect(),
        }
    }

    pub fn polynomials(&self) -> impl Iterator<Item = &Polynomial> {
        self.atoms().into_iter().filter_map(|atom| match atom {
            AtMostZero(value) | Zero(value) | Multiple(value, _) => Some(value),
            Not(_) | And(_) | Or(_) => None,
        })
    }

    pub fn is_linear(&self) -> bool {
        self.polynomials().all(|it| it.degree() <= 1)
    }

    pub fn has_remainder(&self) -> bool {
        self.atoms().iter().any(|it| matches!(it, Multiple(..)))
    }
}
