//! Arrays. A read is resolved against the writes before it, so that the solver mostly meets reads
//! of symbols: those are what instantiates a quantifier.

use super::{Op, Sort, Substitution, Term, Terms};

/// A read passes this many writes that may or may not hit it. The solver does the rest.
const RESOLVED_WRITES: usize = 24;

impl Terms {
    pub fn filled(&mut self, index: Sort, element: Term) -> Term {
        let sort = self.array_sort(index, self.sort(element));
        self.intern(Op::Filled, &[element], sort)
    }

    pub fn lambda(&mut self, variable: Term, body: Term) -> Term {
        let sort = self.array_sort(self.sort(variable), self.sort(body));
        self.intern(Op::Lambda, &[variable, body], sort)
    }

    pub fn store(&mut self, array: Term, index: Term, value: Term) -> Term {
        let array = match self.view(array) {
            (Op::Store, &[before, at, _]) if at == index => {
                if self.select(before, index) == value {
                    return before;
                }
                before
            }
            _ => array,
        };
        self.intern(Op::Store, &[array, index, value], self.sort(array))
    }

    /// As [`Terms::ite`], but a write that may not happen becomes a write of one value or the other.
    /// A read elsewhere then passes it with no question.
    pub fn ite_by_writes(&mut self, test: Term, then: Term, otherwise: Term) -> Term {
        let written = |array| match self.view(array) {
            (Op::Store, &[before, at, _]) => Some((before, at)),
            _ => None,
        };
        let (before, at) = match (written(then), written(otherwise)) {
            (Some(one), Some(other)) if one == other => one,
            (Some(one), _) if one.0 == otherwise => one,
            (_, Some(other)) if other.0 == then => other,
            _ => return self.ite(test, then, otherwise),
        };
        let [then, otherwise] = [then, otherwise].map(|arm| self.select(arm, at));
        let value = self.ite_by_writes(test, then, otherwise);
        self.store(before, at, value)
    }

    /// Reads an array of arrays with one index for each level.
    pub fn select_nested(&mut self, array: Term, indices: &[Term]) -> Term {
        indices.iter().fold(array, |array, &index| self.select(array, index))
    }

    pub fn select(&mut self, array: Term, index: Term) -> Term {
        if let Some(&known) = self.selected.get(&(array, index)) {
            return known;
        }
        self.select_depth += 1;
        let element = self.resolve(array, index);
        self.select_depth -= 1;
        self.selected.insert((array, index), element);
        element
    }

    fn resolve(&mut self, mut array: Term, index: Term) -> Term {
        let may_descend = self.select_depth <= RESOLVED_WRITES;
        loop {
            match self.view(array) {
                (Op::Filled, &[element]) => return element,
                (Op::Store, &[before, at, value]) => match self.equal(at, index) {
                    Term::TRUE => return value,
                    Term::FALSE => array = before,
                    is_hit if may_descend => {
                        let earlier = self.select(before, index);
                        return self.ite(is_hit, value, earlier);
                    }
                    _ => break,
                },
                (Op::Ite, &[test, then, otherwise]) if may_descend => {
                    let [then, otherwise] = [then, otherwise].map(|arm| self.select(arm, index));
                    return self.ite(test, then, otherwise);
                }
                (Op::Lambda, &[variable, body]) if may_descend => {
                    return Substitution::new([(variable, index)]).apply(self, body);
                }
                _ => break,
            }
        }
        let (_, element) = self.array_parts(self.sort(array)).expect("only an array is read");
        self.intern(Op::Select, &[array, index], element)
    }
}
