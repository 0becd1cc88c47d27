//! What is known of a function that gives the least number with some property.

use abs::program::{Definition, ExprKind};
use smt::{Quantifier, Sort, Term};

use crate::logic::calls::some;
use crate::logic::{Instance, Logic, Scene};

impl Logic<'_> {
    /// That `call` has the property and no smaller natural number has, or that it is -1 and none
    /// has. One such value always exists, so this assumes nothing.
    pub(super) fn least_law(&mut self, instance: &Instance, call: Term) -> Option<Term> {
        let function = &self.analysis.program[instance.function];
        let Definition::Least(clause) = &function.definition else { return None };
        let ExprKind::Quantified(_, binders, property) = &*clause.expr.kind else { return None };
        // One that spoke of itself could contradict itself.
        if self.analysis.functions.group(instance.function).is_some() {
            return None;
        }
        let locals = some(&self.terms.shared_args(call));
        let scene = Scene { locals: &locals, type_args: &instance.type_args, ..Scene::default() };
        let other = self.terms.variable(&binders[0].name, Sort::INT);
        let [of_call, of_other] = [call, other].map(|number| {
            self.bound.insert(binders[0].id, number);
            self.as_spec(|logic| logic.eval(property, &scene))
        });
        let terms = &mut self.terms;
        let [zero, none] = [0, -1].map(|it| terms.int(it));
        let is_none = terms.equal(call, none);
        let (is_natural, is_lower) = (terms.at_most(zero, other), terms.less(other, call));
        let is_found = [terms.at_most(zero, call), of_call];
        let (is_found, comes_first) = (terms.and(is_found), terms.or([is_none, is_lower]));
        let refutes = terms.and([is_natural, comes_first, of_other]);
        let is_spared = terms.not(refutes);
        let law = [
            terms.or([is_none, is_found]),
            terms.quantify(Quantifier::Forall, &[other], is_spared),
        ];
        let (law, bound) = (terms.and(law), terms.free(call).to_vec());
        Some(terms.quantify(Quantifier::Forall, &bound, law))
    }
}
