//! Quantifiers.

use num_traits::One;

use super::{Op, Quantifier, Sort, Substitution, Term, Terms};

/// How far below connectives [`Terms::skolemise`] looks.
const SKOLEM_DEPTH: usize = 6;

impl Terms {
    /// A formula that can hold exactly if the closed `formula` can, in which new symbols stand for the
    /// values that its outer quantifiers say exist.
    pub fn skolemise(&mut self, formula: Term) -> Term {
        self.witnessed(formula, Quantifier::Exists, SKOLEM_DEPTH)
    }

    /// `open` is the quantifier that, in this place, says that something exists.
    fn witnessed(&mut self, formula: Term, open: Quantifier, depth: usize) -> Term {
        let Some(depth) = depth.checked_sub(1).filter(|_| self.has_binder(formula)) else {
            return formula;
        };
        match (self.op(formula).clone(), &self.shared_args(formula)[..]) {
            (Op::Not, &[inner]) => {
                let is_exists = open == Quantifier::Exists;
                let dual = if is_exists { Quantifier::Forall } else { Quantifier::Exists };
                let inner = self.witnessed(inner, dual, depth);
                self.not(inner)
            }
            (op @ (Op::And | Op::Or), args) => {
                let args = Vec::from_iter(args.iter().map(|&it| self.witnessed(it, open, depth)));
                self.build(op, &args, Sort::BOOL)
            }
            (Op::Quantified(quantifier), [variables @ .., body]) if quantifier == open => {
                let pairs = variables.iter().map(|&variable| {
                    let name = self.name(variable).to_owned();
                    (variable, self.symbol(&name, self.sort(variable)))
                });
                let instance = Substitution::new(pairs).apply(self, *body);
                self.witnessed(instance, open, depth)
            }
            _ => formula,
        }
    }

    pub fn quantify(&mut self, quantifier: Quantifier, variables: &[Term], body: Term) -> Term {
        let mut variables = variables.to_vec();
        let mut body = body;
        if *self.op(body) == Op::Quantified(quantifier)
            && let [inner @ .., inner_body] = self.args(body)
        {
            variables.retain(|variable| !inner.contains(variable));
            variables.extend(inner);
            body = *inner_body;
        }
        // No sort is empty, so a variable that is not used does not matter.
        variables.retain(|variable| self.free(body).contains(variable));
        if variables.is_empty() {
            return body;
        }
        for &variable in &variables {
            if let Some(offset) = self.index_offset(variable, &variables, body) {
                let shifted = self.subtract(variable, offset);
                body = Substitution::new([(variable, shifted)]).apply(self, body);
            }
        }
        variables.push(body);
        self.intern(Op::Quantified(quantifier), &variables, Sort::BOOL)
    }

    /// A solver instantiates `k` from a read at `k`, but hardly from one at `offset + k`. Shifting
    /// is a bijection, so the quantifier may range over the absolute index instead. This finds the
    /// offset of the first read, unless some read has `k` bare already.
    fn index_offset(&mut self, variable: Term, bound: &[Term], body: Term) -> Option<Term> {
        let mentioning = self.walk(&[body], |term| self.free(term).contains(&variable));
        let reads = mentioning.iter().filter(|&&term| *self.op(term) == Op::Select);
        let indices: Vec<Term> = reads.map(|&read| self.args(read)[1]).collect();
        let mut parts = Vec::new();
        self.walk(&indices, |term| {
            parts.push(term);
            matches!(self.op(term), Op::Construct(_))
        });
        if parts.contains(&variable) {
            return None;
        }
        parts.into_iter().find_map(|part| {
            let mut atoms = self.linear([(part, 1.into())]).atoms.into_iter();
            atoms.find(|(atom, factor)| *atom == variable && factor.is_one())?;
            let offset = self.subtract(part, variable);
            let is_outside = |it: &Term| !bound.contains(it) && self.free(body).contains(it);
            self.free(offset).iter().all(is_outside).then_some(offset)
        })
    }
}
