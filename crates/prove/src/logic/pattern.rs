//! Patterns.

use abs::program::{BoundId, Branch, Expr, Pattern};
use smt::Term;
use source::Span;

use super::{Logic, Scene};
use crate::outcome::ObligationKind;

impl Logic<'_> {
    /// Whether `value` matches. The names that it binds are noted in `hidden`, for [`Logic::unbind`].
    pub fn matches(
        &mut self,
        (pattern, span): (&Pattern, Span),
        value: Term,
        scene: &Scene,
        hidden: &mut Vec<(BoundId, Option<Term>)>,
    ) -> Term {
        match pattern {
            Pattern::Wildcard => Term::TRUE,
            Pattern::Bind(binder) => {
                hidden.push((binder.id, self.bound.insert(binder.id, value)));
                Term::TRUE
            }
            Pattern::Equal(expected) => {
                let expected = self.eval(expected, scene);
                self.terms.equal(value, expected)
            }
            Pattern::Construct(id, parts) => {
                let Some(constructor) = self.constructor(*id, self.terms.sort(value), span) else {
                    return Term::FALSE;
                };
                let mut conditions = vec![self.terms.test(constructor, value)];
                if conditions[0] != Term::FALSE {
                    for (index, part) in (0..).zip(parts) {
                        let field = self.terms.field_if_matched(constructor, index, value);
                        conditions.push(self.matches((part, span), field, scene, hidden));
                    }
                }
                self.terms.and(conditions)
            }
        }
    }

    /// Whether the branches take every value, because they name each constructor and ask no more.
    pub fn is_exhaustive<B>(&self, branches: &[Branch<B>], subject: Term) -> bool {
        let takes_all = |pattern: &Pattern| matches!(pattern, Pattern::Wildcard | Pattern::Bind(_));
        let whole = branches.iter().filter_map(|branch| match &branch.pattern {
            Pattern::Construct(id, parts) if parts.iter().all(takes_all) => Some(*id),
            _ => None,
        });
        let named = whole.collect::<rustc_hash::FxHashSet<_>>().len();
        branches.iter().any(|branch| takes_all(&branch.pattern))
            || named > 0 && named == self.terms.constructors(self.terms.sort(subject)).count()
    }

    #[inline(never)]
    pub(super) fn case(
        &mut self,
        subject: &Expr,
        branches: &[Branch<Expr>],
        whole: &Expr,
        scene: &Scene,
    ) -> Term {
        let subject = self.eval(subject, scene);
        let (mut untaken, mut arms) = (Term::TRUE, Vec::new());
        for branch in branches {
            let mut hidden = Vec::new();
            let fits = self.matches((&branch.pattern, branch.span), subject, scene, &mut hidden);
            let taken = self.terms.and([untaken, fits]);
            if taken != Term::FALSE {
                arms.push((fits, self.under(taken, &branch.body, scene)));
                let misses = self.terms.not(fits);
                untaken = self.terms.and([untaken, misses]);
            }
            self.unbind(hidden);
        }
        let is_exhaustive = self.is_exhaustive(branches, subject);
        if !is_exhaustive {
            let safe = self.terms.not(untaken);
            self.throw_unless(safe, ObligationKind::Match, whole.span);
        }
        let last = arms.pop_if(|_| is_exhaustive || untaken == Term::FALSE);
        let otherwise = last.map(|(_, value)| value).unwrap_or_else(|| {
            let sort = self.sort_in(&whole.ty, scene);
            self.unknown("unmatched", &[subject], sort)
        });
        arms.into_iter()
            .rev()
            .fold(otherwise, |rest, (fits, value)| self.terms.ite(fits, value, rest))
    }
}
