//! Replacing symbols and variables.

use rustc_hash::FxHashMap;

use super::{Op, Term, Terms};

/// Replaces all at once, and simplifies. It remembers its work from one term to the next.
#[derive(Debug)]
pub struct Substitution {
    pairs: Vec<(Term, Term)>,
    done: FxHashMap<Term, Term>,
}

impl Substitution {
    /// Each pair is a term, mostly a symbol or a variable, and the term that takes its place. No
    /// variable inside a larger one may be bound in what this is applied to.
    pub fn new(pairs: impl IntoIterator<Item = (Term, Term)>) -> Substitution {
        let pairs: Vec<_> = pairs.into_iter().filter(|(from, to)| from != to).collect();
        Substitution { done: pairs.iter().copied().collect(), pairs }
    }

    pub fn apply(&mut self, terms: &mut Terms, root: Term) -> Term {
        let Some(oldest) = self.pairs.iter().map(|&(from, _)| from).min() else { return root };
        let only_variables = self.pairs.iter().all(|&(from, _)| !terms.is_closed(from));
        let mut pending = vec![(root, false)];
        while let Some((term, is_entered)) = pending.pop() {
            if term < oldest || only_variables && terms.is_closed(term) {
                continue;
            }
            if is_entered {
                let rebuilt = self.rebuild(terms, term);
                self.done.insert(term, rebuilt);
            } else if self.done.contains_key(&term) {
                continue;
            } else if self.clashes(terms, term) {
                let renamed = self.under_renamed_binder(terms, term);
                self.done.insert(term, renamed);
            } else {
                pending.push((term, true));
                pending.extend(terms.args(term).iter().rev().map(|&arg| (arg, false)));
            }
        }
        self.image(root)
    }

    fn image(&self, term: Term) -> Term {
        self.done.get(&term).copied().unwrap_or(term)
    }

    fn rebuild(&self, terms: &mut Terms, term: Term) -> Term {
        let args: Vec<Term> = terms.args(term).iter().map(|&arg| self.image(arg)).collect();
        if args == terms.args(term) {
            return term;
        }
        terms.build(terms.op(term).clone(), &args, terms.sort(term))
    }

    /// Whether `term` binds a variable that is replaced, or that a replacement would bring in.
    fn clashes(&self, terms: &Terms, term: Term) -> bool {
        let (Op::Lambda | Op::Quantified(_), [bound @ .., _]) = terms.view(term) else {
            return false;
        };
        let clashes = |&(from, to): &(Term, Term)| {
            bound.contains(&from) || terms.free(to).iter().any(|free| bound.contains(free))
        };
        self.pairs.iter().any(clashes)
    }

    fn under_renamed_binder(&self, terms: &mut Terms, binder: Term) -> Term {
        let mut args = terms.args(binder).to_vec();
        let last = args.len() - 1;
        let mut pairs = self.pairs.clone();
        pairs.retain(|(from, _)| !args[..last].contains(from));
        for variable in &mut args[..last] {
            let name = terms.name(*variable).to_owned();
            let renamed = terms.variable(&name, terms.sort(*variable));
            pairs.push((std::mem::replace(variable, renamed), renamed));
        }
        args[last] = Substitution::new(pairs).apply(terms, args[last]);
        terms.build(terms.op(binder).clone(), &args, terms.sort(binder))
    }
}
