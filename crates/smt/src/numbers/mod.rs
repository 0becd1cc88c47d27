//! Queries with bit operators, floating point or large tables, asked in stages from the cheapest on.
//!
//! Each stage knows only what is true of the operations, so any may show that there is no model.

mod bit_laws;
mod exact;
mod rewrite;
mod rounding;
mod tables;

use std::rc::Rc;

use crate::solver::{Answer, Budget, Dialect, Query, Reply, Request, Search, Value, Wanted};
use crate::terms::{Op, Substitution, Term, Terms};

/// Answers the query through one request or several, which `send` takes to the solver.
pub fn ask_in_stages<E>(
    dialect: &dyn Dialect,
    terms: &Terms,
    query: &Query,
    wanted: Wanted,
    send: &mut dyn FnMut(&Request) -> Result<Reply, E>,
) -> Result<Reply, E> {
    let is_plain = || {
        !query.assertions.iter().any(|&it| terms.has_operation(it))
            && tables::equations(terms, &terms.subterms(&query.assertions)).is_empty()
    };
    if matches!(wanted, Wanted::Relations(_)) || is_plain() {
        return send(&dialect.request(terms, query, wanted));
    }
    let observed = if let Wanted::Values(observed) = wanted { observed } else { &[] };
    let (mut terms, copies) = rewrite::excerpt(terms, &[&query.assertions, observed].concat());
    let mut assertions = rewrite::compare_as_floats(&mut terms, &copies);
    let observed = assertions.split_off(query.assertions.len());
    Stages { dialect, terms, assertions, observed, query, wanted, send }.run()
}

struct Stages<'a, E> {
    dialect: &'a dyn Dialect,
    /// The stages build terms, which are no concern of the caller's.
    terms: Terms,
    /// One for each of the query's.
    assertions: Vec<Term>,
    observed: Vec<Term>,
    query: &'a Query,
    wanted: Wanted<'a>,
    send: &'a mut dyn FnMut(&Request) -> Result<Reply, E>,
}

impl<E> Stages<'_, E> {
    fn run(&mut self) -> Result<Reply, E> {
        let (budget, is_brief) = (self.query.budget, self.query.budget == Budget::Smoke);
        let operations = self.terms.walk(&self.assertions, |it| self.terms.has_operation(it));
        let has_bits = operations.iter().any(|&it| matches!(self.terms.op(it), Op::Bits(_)));
        let has_rounding = !is_brief && rounding::may_matter(&self.terms, &operations);
        let mut facts = bit_laws::laws(&mut self.terms, &self.assertions);
        facts.extend(tables::facts(&mut self.terms, &self.assertions));

        // Arithmetic is slow on what bit-vectors settle at once, so it gets only a look before them.
        let first = if has_bits { Budget::Smoke } else { budget };
        let mut reply = self.by_arithmetic(&facts, &[], first)?;
        let with_floats = has_rounding && budget.units() >= Budget::Full.units();
        if has_rounding && reply.answer != Answer::Unsat {
            facts.extend(rounding::facts(&mut self.terms, &self.assertions));
            let refined = self.by_arithmetic(&facts, &[], budget)?;
            if refined.answer == Answer::Sat
                && (with_floats || self.wants_model())
                && let Some(confirmed) = self.confirmed(&facts)?
            {
                return Ok(confirmed);
            }
            let keeps_model = refined.answer == Answer::Unknown && self.wants_model();
            reply = if keeps_model { reply } else { refined };
        }
        if reply.answer == Answer::Unsat || is_brief || !has_bits && !with_floats {
            return Ok(reply);
        }

        match self.by_vectors(&facts, with_floats)? {
            Some(exact) if exact.answer != Answer::Unknown => return Ok(exact),
            // The model that arithmetic found may well break the laws of the operations.
            Some(exact) if reply.answer == Answer::Sat && !self.wants_model() => return Ok(exact),
            _ => {}
        }
        if reply.answer == Answer::Unknown && has_bits && !has_rounding {
            return self.by_arithmetic(&facts, &[], budget);
        }
        Ok(reply)
    }

    fn wants_model(&self) -> bool {
        matches!(self.wanted, Wanted::Values(_))
    }

    fn submit(&mut self, request: Request) -> Result<Reply, E> {
        let mut reply = (self.send)(&request)?;
        reply.script = (reply.answer == Answer::Unsat).then(|| Rc::from(request.check));
        Ok(reply)
    }

    fn linear_query(&mut self, assertions: &[Term], budget: Budget) -> Query {
        let assertions = rewrite::masks_as_sums(&mut self.terms, assertions);
        let search = match (self.query.search, Search::first(&self.terms, &assertions)) {
            (Search::Plain, fitting) => fitting,
            (chosen, _) => chosen,
        };
        Query { assertions, budget, search }
    }

    /// Each of the `pins` is a term and the value that it must have.
    fn by_arithmetic(
        &mut self,
        facts: &[Term],
        pins: &[(Term, Term)],
        budget: Budget,
    ) -> Result<Reply, E> {
        // With values for its operands an operation folds, so the solver need not know it.
        let leaves = pins.iter().filter(|(it, _)| !exact::is_operation(&self.terms, *it));
        let mut pinned = Substitution::new(Vec::from_iter(leaves.copied()));
        let mut fill =
            |all: &[Term]| Vec::from_iter(all.iter().map(|&it| pinned.apply(&mut self.terms, it)));
        let (mut assertions, observed) =
            (fill(&[&self.assertions, facts].concat()), fill(&self.observed));
        for &(term, value) in pins {
            let args = self.terms.shared_args(term);
            let args = Vec::from_iter(args.iter().map(|&it| pinned.apply(&mut self.terms, it)));
            let filled =
                self.terms.build(self.terms.op(term).clone(), &args, self.terms.sort(term));
            assertions.push(self.terms.equal(filled, value));
        }
        let query = self.linear_query(&assertions, budget);
        let wanted = if self.wants_model() { Wanted::Values(&observed) } else { self.wanted };
        let reply = self.submit(self.dialect.request(&self.terms, &query, wanted))?;
        Ok(match reply.core().filter(|_| matches!(wanted, Wanted::Core)) {
            Some(core) => {
                reply.with_core(core.into_iter().filter(|&at| at < self.assertions.len()))
            }
            None => reply,
        })
    }

    /// A model with these values. That there is none shows nothing.
    fn with_values(&mut self, facts: &[Term], pins: &[(Term, Term)]) -> Result<Option<Reply>, E> {
        let reply = self.by_arithmetic(facts, pins, Budget::Glance)?;
        Ok((reply.answer == Answer::Sat).then_some(reply))
    }

    /// The model that arithmetic finds, if it stays one when the operations are worked out.
    fn confirmed(&mut self, facts: &[Term]) -> Result<Option<Reply>, E> {
        let inputs = exact::inputs(&self.terms, &self.assertions);
        let query = self.linear_query(&[&self.assertions, facts].concat(), self.query.budget);
        let reply =
            self.submit(self.dialect.request(&self.terms, &query, Wanted::Values(&inputs)))?;
        let values = inputs.into_iter().zip(reply.values().unwrap_or_default());
        let pins = Vec::from_iter(values.filter_map(|(input, value)| match value {
            Value::Int(value) => Some((input, self.terms.int(value))),
            _ => None,
        }));
        self.with_values(facts, &pins)
    }

    /// None if the query is too large, or if the model of the vectors is none of the whole query.
    fn by_vectors(&mut self, facts: &[Term], with_floats: bool) -> Result<Option<Reply>, E> {
        let Some(problem) = exact::translate(&mut self.terms, &self.assertions, with_floats) else {
            return Ok(None);
        };
        // A unit of the budget takes far less time in propositional logic, if no circuit multiplies.
        let budget = match self.query.budget {
            Budget::Smoke | Budget::Glance => Budget::Full,
            Budget::Full if problem.has_circuits => Budget::Wide,
            Budget::Full | Budget::Wide | Budget::Long | Budget::Vast => Budget::Vast,
        };
        let mut reply = self.submit(self.dialect.request_on_vectors(&problem.script, budget))?;
        if reply.answer == Answer::Sat {
            let pins = problem.pins(&mut self.terms, &reply.values().unwrap_or_default());
            if let Some(model) = self.with_values(facts, &pins)? {
                return Ok(Some(model));
            } else if with_floats && problem.has_circuits {
                return Ok(None);
            }
            let both = problem.beside(&mut self.terms, &self.assertions);
            reply = self.submit(self.dialect.request_on_script(&both, self.query.budget))?;
        }
        Ok(match (reply.answer, self.wanted) {
            (Answer::Unsat, Wanted::Core) => Some(reply.with_core(0..self.assertions.len())),
            (Answer::Unsat | Answer::Unknown, _) => Some(reply),
            (Answer::Sat, _) => None,
        })
    }
}
