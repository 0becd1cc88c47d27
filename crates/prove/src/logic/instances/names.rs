//! Definitions with quantifiers that lemmas call. Such a call is a name by which a lemma is matched.

use smt::{Op, Substitution, Term};
use source::Span;

use crate::logic::{Logic, SPEC};

impl Logic<'_> {
    pub fn is_name(&self, function: smt::Function) -> bool {
        let functions = &self.analysis.functions;
        self.symbols.meanings.get(&function).is_some_and(|(it, _)| {
            functions.is_named_in_theory(it.function) && functions.group(it.function).is_none()
        })
    }

    fn is_closed_name(&self, term: Term) -> bool {
        matches!(*self.terms.op(term), Op::Apply(function) if self.is_name(function))
            && self.terms.is_closed(term)
    }

    /// The closed calls that were expanded so far, each with what it became.
    pub fn names(&self) -> Vec<(Term, Term)> {
        let named = self.aliases.iter().filter_map(|&alias| match self.terms.view(alias) {
            (Op::Equal, &[call, value] | &[value, call]) if self.is_closed_name(call) => {
                Some((call, value))
            }
            _ => None,
        });
        named.collect()
    }

    /// The formula with its closed names expanded, and those names.
    pub fn without_names(&mut self, formula: Term) -> (Term, Vec<Term>) {
        let mut calls = self.terms.walk(&[formula], |it| !self.terms.is_array(it));
        calls.retain(|&it| self.is_closed_name(it));
        let mut pairs = Vec::new();
        for &call in &calls {
            let Op::Apply(function) = self.terms.op(call) else { continue };
            let (instance, args) =
                (self.symbols.meanings[function].0.clone(), self.terms.shared_args(call));
            pairs.push((
                call,
                self.apart(SPEC, |logic| logic.apply(&instance, &args, Span::default())).0,
            ));
        }
        (Substitution::new(pairs).apply(&mut self.terms, formula), calls)
    }
}
