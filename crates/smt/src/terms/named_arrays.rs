//! Arrays in plain SMT-LIB, which has neither `lambda` nor a constant array of any term.

use super::rewrite::{excerpt, rewrite};
use super::{Op, Quantifier, Term, Terms};

impl Terms {
    /// A new store, the `roots` in it with a name for each such array, and an axiom that defines each name.
    /// The axioms hold of exactly the arrays that were named, so the models stay the same.
    pub(crate) fn with_named_arrays(&self, roots: &[Term]) -> (Terms, Vec<Term>, Vec<Term>) {
        let (mut terms, roots) = excerpt(self, roots);
        let mut axioms = Vec::new();
        let roots = rewrite(
            &mut terms,
            &roots,
            |_, _| true,
            |terms, array| {
                let (index, element) = match terms.view(array) {
                    (Op::Lambda, &[index, element]) => (index, element),
                    (Op::Filled, &[element]) => {
                        let (sort, _) = terms.array_parts(terms.sort(array))?;
                        (terms.variable("at", sort), element)
                    }
                    _ => return None,
                };
                let (name, axiom) = terms.name_array(array, index, element);
                axioms.push(axiom);
                Some(name)
            },
        );
        (terms, roots, axioms)
    }

    /// Under a quantifier, the name is a function of the variables that the array depends on.
    fn name_array(&mut self, array: Term, index: Term, element: Term) -> (Term, Term) {
        let (mut variables, sort) = (self.free(array).to_vec(), self.sort(array));
        let name = if variables.is_empty() {
            self.symbol("array", sort)
        } else {
            let sorts = variables.iter().map(|&it| self.sort(it)).collect();
            let function = self.declare("array", sorts, sort);
            self.apply(function, &variables)
        };
        let read = self.select(name, index);
        let defined = self.equal(read, element);
        variables.push(index);
        (name, self.quantify(Quantifier::Forall, &variables, defined))
    }
}
