//! Facts about the library that need induction, which the solver does not do.

use abs::program::{ConstructorId, FunctionId, LibraryFunction};
use smt::{Op, Term};
use source::Span;

use super::instances::Role;
use super::{Instance, Logic};

impl Logic<'_> {
    /// The library function that a term calls, and its arguments.
    fn library_call(&self, term: Term) -> Option<(LibraryFunction, Vec<Term>)> {
        let (Op::Apply(function), args) = self.terms.view(term) else { return None };
        let (instance, _) = self.symbols.meanings.get(function)?;
        Some((self.survey.program[instance.function].library?, args.to_vec()))
    }

    pub(super) fn law(&mut self, instance: &Instance, role: Role, call: Term) -> Option<Term> {
        use LibraryFunction::*;
        let (outer, args) = self.library_call(call)?;
        let (zero, span) = (self.terms.int(0), Span::default());
        let inner = self.library_call(*args.first()?);
        let value = match (outer, inner) {
            (Nth, _) if role == Role::Throws => {
                let length = self
                    .survey
                    .program
                    .functions
                    .iter()
                    .position(|it| it.library == Some(Length))?;
                let length = Instance { function: FunctionId::new(length), ..instance.clone() };
                let length = self.opaque(&length, Role::Value, &args[..1]);
                let bounds = [self.terms.at_most(zero, args[1]), self.terms.less(args[1], length)];
                let (is_within, is_safe) = (self.terms.and(bounds), self.terms.not(call));
                return Some(self.terms.implies(is_within, is_safe));
            }
            _ if role == Role::Throws => return None,
            (Length, Some((Concatenate, lists))) => {
                let lengths = [0, 1].map(|at| self.apply(instance, &lists[at..=at], span));
                self.terms.sum(&lengths)
            }
            (Length, Some((Reverse, list))) => self.apply(instance, &list, span),
            (Length | Size, _) => return Some(self.terms.at_most(zero, call)),
            (Contains, Some((InsertElement, added))) => {
                let is_new = self.terms.equal(added[1], args[1]);
                let is_old = self.apply(instance, &[added[0], args[1]], span);
                self.terms.or([is_new, is_old])
            }
            (Lookup, Some((Put, entry))) => {
                let is_new = self.terms.equal(entry[1], args[1]);
                let new =
                    self.construct(ConstructorId::JUST, self.terms.sort(call), &entry[2..], span);
                let old = self.apply(instance, &[entry[0], args[1]], span);
                self.terms.ite(is_new, new, old)
            }
            _ => return None,
        };
        Some(self.terms.equal(call, value))
    }
}
