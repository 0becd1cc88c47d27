//! The ways in which the solver can search. None changes what a query means.

use crate::terms::{Op, Quantifier, Term, Terms};

/// With more products of unknowns than this, a query starts with [`Search::Simplex`].
const FEW_PRODUCTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Search {
    Plain,
    /// In another order. The solver's time on one query varies so much that short searches beat one
    /// long one.
    Reseeded(u32),
    /// Few instances of quantifiers come from the terms of other instances. Else `forall … exists …`
    /// feeds itself for ever.
    Shallow,
    /// Instances come from candidate models alone, which finds indices that no term spells out.
    ByModels,
    /// Nearly as shallow, with axioms for `lambda`s: Z3 does not match a call that is given one.
    WithoutLambdas,
    /// Shallow, with the simplex method for arithmetic. Z3's default ignores its budget among many products.
    Simplex,
    /// For Horn clauses: lemmas that look alike are joined into one.
    Generalising,
}

impl Search {
    pub fn first(terms: &Terms, assertions: &[Term]) -> Search {
        let nonlinear = terms.walk(assertions, |term| terms.has_product(term));
        if nonlinear.into_iter().filter(|&term| terms.is_product(term)).count() > FEW_PRODUCTS {
            return Search::Simplex;
        }
        let quantified = terms.walk(assertions, |term| terms.has_binder(term));
        let alternates = quantified.into_iter().any(|term| {
            *terms.op(term) == Op::Quantified(Quantifier::Exists) && !terms.is_closed(term)
        });
        if alternates { Search::Shallow } else { Search::Plain }
    }

    /// All that are worth a try, in order.
    pub fn all(has_quantifiers: bool) -> &'static [Search] {
        use Search::*;
        if has_quantifiers {
            &[Plain, Shallow, Reseeded(1), WithoutLambdas, ByModels, Reseeded(2)]
        } else {
            &[Plain, Reseeded(1), Reseeded(2), Reseeded(3)]
        }
    }
}
