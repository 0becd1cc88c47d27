//! Copying terms, and rewriting them from the leaves up.

use rustc_hash::FxHashMap;

use super::{Op, Term, Terms};

/// A store that holds just these terms, in their old order, and their copies there.
pub fn excerpt(source: &Terms, roots: &[Term]) -> (Terms, Vec<Term>) {
    let (mut terms, mut copies) = (source.sibling(), FxHashMap::default());
    let mut order = source.subterms(roots);
    order.sort_unstable();
    for term in order {
        let sort = source.sort(term);
        let copy = match source.view(term) {
            (Op::Symbol(_), _) => terms.symbol(source.name(term), sort),
            (Op::Variable(_), _) => terms.variable(source.name(term), sort),
            (op, args) => {
                terms.intern(op.clone(), &Vec::from_iter(args.iter().map(|it| copies[it])), sort)
            }
        };
        copies.insert(term, copy);
    }
    (terms, roots.iter().map(|root| copies[root]).collect())
}

/// Applies `rule` once to each term that `enter` admits, from the leaves up.
pub fn rewrite(
    terms: &mut Terms,
    roots: &[Term],
    enter: fn(&Terms, Term) -> bool,
    mut rule: impl FnMut(&mut Terms, Term) -> Option<Term>,
) -> Vec<Term> {
    let mut images = FxHashMap::<Term, Term>::default();
    for term in terms.walk(roots, |it| enter(terms, it)) {
        let args = Vec::from_iter(terms.args(term).iter().map(|it| *images.get(it).unwrap_or(it)));
        let rebuilt = match args == terms.args(term) {
            true => term,
            false => terms.build(terms.op(term).clone(), &args, terms.sort(term)),
        };
        images.insert(term, rule(terms, rebuilt).unwrap_or(rebuilt));
    }
    roots.iter().map(|it| *images.get(it).unwrap_or(it)).collect()
}
