//! Facts about the library that need induction, which the solver does not do.
//!
//! They hold of all values. `Insert` can build a set that is not sorted, so some go one way only.

use abs::program::{ConstructorId, FunctionId, LibraryFunction};
use smt::{Op, Term};
use source::Span;

use super::instances::Role;
use super::{Instance, Logic};

struct Call {
    function: LibraryFunction,
    instance: Instance,
    args: Vec<Term>,
}

impl Logic<'_> {
    fn library_call(&self, term: Term) -> Option<Call> {
        let (Op::Apply(function), args) = self.terms.view(term) else { return None };
        let instance = self.symbols.meanings.get(function)?.0.clone();
        let function = self.analysis.program[instance.function].library?;
        Some(Call { function, instance, args: args.to_vec() })
    }

    /// Calls `function` at the types of another call.
    fn call_like(&mut self, like: &Call, function: LibraryFunction, args: &[Term]) -> Option<Term> {
        let mut functions = self.analysis.program.functions.iter();
        let function = FunctionId::new(functions.position(|it| it.library == Some(function))?);
        Some(self.apply(&Instance { function, ..like.instance.clone() }, args, Span::default()))
    }

    pub(super) fn law(&mut self, role: Role, term: Term) -> Option<Term> {
        use LibraryFunction::*;
        let outer = self.library_call(term)?;
        let inner = self.library_call(*outer.args.first()?);
        match (role, outer.function) {
            (Role::Throws, Nth) => {
                let length = self.call_like(&outer, Length, &outer.args[..1])?;
                let (is_within, is_safe) =
                    (self.terms.natural_below(outer.args[1], length), self.terms.not(term));
                Some(self.terms.implies(is_within, is_safe))
            }
            (Role::Throws, _) => None,
            (_, Length | Size) => {
                let zero = self.terms.int(0);
                let count = inner.and_then(|inner| self.count_law(term, &inner));
                let is_natural = self.terms.at_most(zero, term);
                Some(self.terms.and(count.into_iter().chain([is_natural])))
            }
            (_, Contains) => self.member_law(term, outer.args[1], &inner?),
            (_, Lookup) => self.lookup_law(term, outer.args[1], &inner?),
            (_, Nth) => self.position_law(term, outer.args[1], &inner?),
            (_, Reverse) => {
                let inner = inner.filter(|it| it.function == Reverse)?;
                Some(self.terms.equal(term, inner.args[0]))
            }
            (_, Concatenate) => {
                let sort = self.terms.sort(term);
                let nil = self.construct(ConstructorId::NIL, sort, &[], Span::default());
                let adds_nothing = self.terms.equal(outer.args[1], nil);
                let is_same = self.terms.equal(term, outer.args[0]);
                Some(self.terms.implies(adds_nothing, is_same))
            }
            _ => None,
        }
    }

    /// `count` is the length or the size of what `of` gives.
    fn count_law(&mut self, count: Term, of: &Call) -> Option<Term> {
        use LibraryFunction::*;
        let (first, zero, one) = (&of.args[..1], self.terms.int(0), self.terms.int(1));
        let value = match of.function {
            Concatenate => {
                let back = self.call_like(of, Length, &of.args[1..])?;
                let front = self.call_like(of, Length, first)?;
                self.terms.sum(&[front, back])
            }
            Reverse => self.call_like(of, Length, first)?,
            Elements => self.call_like(of, Size, first)?,
            Without => {
                let whole = self.call_like(of, Length, first)?;
                return Some(self.terms.at_most(count, whole));
            }
            Copy => {
                let (ends, is_all) =
                    (self.terms.at_most(zero, of.args[1]), self.terms.equal(count, of.args[1]));
                return Some(self.terms.implies(ends, is_all));
            }
            InsertElement | Remove => {
                let before = self.call_like(of, Size, first)?;
                let was_there = self.call_like(of, Contains, &of.args)?;
                let (more, fewer) =
                    (self.terms.sum(&[before, one]), self.terms.subtract(before, one));
                let [then, otherwise] =
                    if of.function == Remove { [fewer, before] } else { [before, more] };
                self.terms.ite(was_there, then, otherwise)
            }
            _ => return None,
        };
        Some(self.terms.equal(count, value))
    }

    /// `holds` says that `element` is in what `of` gives.
    fn member_law(&mut self, holds: Term, element: Term, of: &Call) -> Option<Term> {
        use LibraryFunction::*;
        if of.function == Keys {
            let found = self.call_like(of, Lookup, &[of.args[0], element])?;
            let sort = self.terms.sort(found);
            let nothing = self.construct(ConstructorId::NOTHING, sort, &[], Span::default());
            let is_found = self.terms.distinct(found, nothing);
            return Some(self.terms.equal(holds, is_found));
        }
        let in_second = match of.function {
            InsertElement | Remove => self.terms.equal(of.args[1], element),
            Union | Intersection | Difference => {
                self.call_like(of, Contains, &[of.args[1], element])?
            }
            _ => return None,
        };
        let in_first = self.call_like(of, Contains, &[of.args[0], element])?;
        let (either, not_in_second) =
            (self.terms.or([in_first, in_second]), self.terms.not(in_second));
        let [enough, needed] = match of.function {
            InsertElement | Union => [either, either],
            Intersection => [self.terms.and([in_first, in_second]); 2],
            // An element that stands twice outlasts one removal.
            _ => [self.terms.and([in_first, not_in_second]), Term::TRUE],
        };
        let ways = [self.terms.implies(enough, holds), self.terms.implies(holds, needed)];
        Some(self.terms.and(ways))
    }

    /// `found` is what `key` finds in the map that `of` gives.
    fn lookup_law(&mut self, found: Term, key: Term, of: &Call) -> Option<Term> {
        let changed = match of.function {
            LibraryFunction::Put => {
                let sort = self.terms.sort(found);
                self.construct(ConstructorId::JUST, sort, &of.args[2..], Span::default())
            }
            // A second entry for the key may come to light.
            LibraryFunction::RemoveKey => found,
            _ => return None,
        };
        let before = self.call_like(of, LibraryFunction::Lookup, &[of.args[0], key])?;
        let is_changed = self.terms.equal(of.args[1], key);
        let value = self.terms.ite(is_changed, changed, before);
        Some(self.terms.equal(found, value))
    }

    /// `element` stands at `index` in the list that `of` gives.
    fn position_law(&mut self, element: Term, index: Term, of: &Call) -> Option<Term> {
        use LibraryFunction::*;
        let (Concatenate, &[front, back]) = (of.function, &of.args[..]) else { return None };
        let skipped = self.call_like(of, Length, &[front])?;
        let mut cases = Vec::new();
        for (part, index) in [(front, index), (back, self.terms.subtract(index, skipped))] {
            let length = self.call_like(of, Length, &[part])?;
            let value = self.call_like(of, Nth, &[part, index])?;
            let (is_there, is_same) =
                (self.terms.natural_below(index, length), self.terms.equal(element, value));
            cases.push(self.terms.implies(is_there, is_same));
        }
        Some(self.terms.and(cases))
    }
}
