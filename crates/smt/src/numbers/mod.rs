//! Queries with bit operators, floating point or large tables, asked in stages from the cheapest on.
//!
//! Each stage knows only what is true of the operations, so any may show that there is no model.

mod bit_laws;
mod exact;
mod integral;
mod rewrite;
mod rounding;
mod tables;

use std::sync::Arc;

use crate::solver::{Answer, Budget, Dialect, Query, Reply, Request, Search, Value, Wanted};
use crate::terms::{Op, Substitution, Term, Terms};

/// Most goals that fail do so for plain numbers, which also read well. Each pair is the value of the
/// first input, and the step to the next.
const PLAIN_VALUES: [(f64, f64); 4] = [(0.0, 0.0), (1.0, 1.0), (-1.0, -1.0), (f64::NAN, 0.0)];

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
    let copies = rewrite::compare_as_floats(&mut terms, &copies);
    let mut assertions = integral::on_integers(&mut terms, &copies);
    let observed = assertions.split_off(query.assertions.len());
    Stages { dialect, terms, assertions, observed, query, wanted, send }.run()
}

enum Outcome {
    Sure(Reply),
    /// No answer, or a model that may break the laws of the operations.
    Open(Reply),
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
        if matches!(self.wanted, Wanted::Answer)
            && let Some(bounded) = tables::by_bounds(&mut self.terms, &self.assertions)
        {
            let query = self.arithmetic_query(&bounded, Vec::new(), Budget::Smoke);
            let reply = self.ask(&query, &[])?;
            if reply.answer == Answer::Unsat {
                return Ok(reply);
            }
        }
        let operations = self.terms.walk(&self.assertions, |it| self.terms.has_operation(it));
        let has_bits = operations.iter().any(|&it| matches!(self.terms.op(it), Op::Bits(_)));
        let has_rounding = !is_brief && rounding::may_matter(&self.terms, &operations);

        // Arithmetic is slow on what bit-vectors settle at once, so it gets only a look before them.
        let mut reply =
            self.by_arithmetic(Vec::new(), if has_bits { Budget::Smoke } else { budget })?;
        if has_rounding && reply.answer != Answer::Unsat {
            match self.by_rounding()? {
                Outcome::Sure(reply) => return Ok(reply),
                Outcome::Open(open) if open.answer == Answer::Unknown && self.wants_model() => {}
                Outcome::Open(open) => reply = open,
            }
        }
        let with_floats = has_rounding && self.is_thorough() && self.goal_rounds();
        if reply.answer == Answer::Unsat || is_brief || !has_bits && !with_floats {
            return Ok(reply);
        }

        match self.by_vectors(with_floats)? {
            Some(exact) if exact.answer != Answer::Unknown => return Ok(exact),
            // The model that arithmetic found may well break the laws of the operations.
            Some(exact) if reply.answer == Answer::Sat && !self.wants_model() => return Ok(exact),
            _ => {}
        }
        if reply.answer == Answer::Unknown && has_bits && !has_rounding {
            return self.by_arithmetic(Vec::new(), budget);
        }
        Ok(reply)
    }

    /// The last assertion is taken for the denial of a goal. That only picks the stages.
    fn goal(&self) -> Term {
        self.assertions.last().copied().unwrap_or(Term::TRUE)
    }

    fn goal_rounds(&self) -> bool {
        rounding::may_matter(
            &self.terms,
            &self.terms.walk(&[self.goal()], |it| self.terms.has_operation(it)),
        )
    }

    fn is_thorough(&self) -> bool {
        self.query.budget.units() >= Budget::Full.units()
    }

    fn wants_model(&self) -> bool {
        matches!(self.wanted, Wanted::Values(_))
    }

    fn submit(&mut self, request: Request) -> Result<Reply, E> {
        let mut reply = (self.send)(&request)?;
        reply.script = (reply.answer == Answer::Unsat).then(|| Arc::from(request.check));
        Ok(reply)
    }

    /// The assertions with the laws of their bit operators and tables, and with `more` facts.
    fn arithmetic_query(&mut self, assertions: &[Term], more: Vec<Term>, budget: Budget) -> Query {
        let terms = &mut self.terms;
        let facts = [bit_laws::laws(terms, assertions), tables::facts(terms, assertions), more];
        let assertions = rewrite::masks_as_sums(terms, &[assertions, &facts.concat()].concat());
        let search = match (self.query.search, Search::first(terms, &assertions)) {
            (Search::Plain, fitting) => fitting,
            (chosen, _) => chosen,
        };
        Query { assertions, budget, search }
    }

    fn ask(&mut self, query: &Query, observed: &[Term]) -> Result<Reply, E> {
        let wanted = if self.wants_model() { Wanted::Values(observed) } else { self.wanted };
        let reply = self.submit(self.dialect.request(&self.terms, query, wanted))?;
        Ok(match reply.core().filter(|_| matches!(wanted, Wanted::Core)) {
            Some(core) => {
                reply.with_core(core.into_iter().filter(|&at| at < self.assertions.len()))
            }
            None => reply,
        })
    }

    fn by_arithmetic(&mut self, more: Vec<Term>, budget: Budget) -> Result<Reply, E> {
        let query = self.arithmetic_query(&self.assertions.clone(), more, budget);
        self.ask(&query, &self.observed.clone())
    }

    fn by_rounding(&mut self) -> Result<Outcome, E> {
        let all = rounding::operations(&self.terms, &self.assertions);
        let near = Some(rounding::near(&self.terms, &all, self.goal()));
        let near = near.filter(|it| self.is_thorough() && !it.is_empty());
        let linear = rounding::facts(&mut self.terms, near.as_ref().unwrap_or(&all), false);
        let reply = self.by_arithmetic(linear, self.query.budget)?;
        if reply.answer == Answer::Unsat {
            return Ok(Outcome::Sure(reply));
        }
        let inputs = rounding::inputs(&self.terms, &all);
        for (first, step) in PLAIN_VALUES.into_iter().filter(|_| !inputs.is_empty()) {
            let values = (0..).map(|at| self.terms.double(first + step * f64::from(at)));
            let pins = Vec::from_iter(inputs.iter().copied().zip(values));
            if let Some(model) = self.with_values(&pins)? {
                return Ok(Outcome::Sure(model));
            }
        }
        if !self.is_thorough() {
            return Ok(Outcome::Open(reply));
        }
        let facts = rounding::facts(&mut self.terms, &all, true);
        let query = self.arithmetic_query(&self.assertions.clone(), facts, self.query.budget);
        let reply = self.ask(&query, &self.observed.clone())?;
        Ok(match reply.answer {
            Answer::Unsat => Outcome::Sure(reply),
            Answer::Sat if self.goal_rounds() || self.wants_model() => {
                self.confirmed(&query)?.map_or(Outcome::Open(reply), Outcome::Sure)
            }
            Answer::Sat | Answer::Unknown => Outcome::Open(reply),
        })
    }

    /// A model in which each of these terms has the value beside it. That there is none shows nothing.
    fn with_values(&mut self, pins: &[(Term, Term)]) -> Result<Option<Reply>, E> {
        let terms = &mut self.terms;
        // With values for its operands an operation folds, so the solver need not know it.
        let leaves = pins.iter().filter(|(it, _)| !exact::is_operation(terms, *it));
        let mut pinned = Substitution::new(leaves.copied());
        let mut fill = |terms: &mut Terms, all: &[Term]| {
            Vec::from_iter(all.iter().map(|&it| pinned.apply(terms, it)))
        };
        let (mut assertions, observed) =
            (fill(terms, &self.assertions), fill(terms, &self.observed));
        for &(term, value) in pins {
            let args = terms.shared_args(term);
            let args = fill(terms, &args);
            let filled = terms.build(terms.op(term).clone(), &args, terms.sort(term));
            assertions.push(terms.equal(filled, value));
        }
        if assertions.contains(&Term::FALSE) {
            return Ok(None);
        }
        let rounded = rounding::operations(terms, &assertions);
        let facts = rounding::facts(terms, &rounded, true);
        let query = self.arithmetic_query(&assertions, facts, Budget::Glance);
        let reply = self.ask(&query, &observed)?;
        Ok((reply.answer == Answer::Sat).then_some(reply))
    }

    /// The model of this query, if it stays one when the operations are worked out.
    fn confirmed(&mut self, query: &Query) -> Result<Option<Reply>, E> {
        let inputs = exact::inputs(&self.terms, &self.assertions);
        let reply =
            self.submit(self.dialect.request(&self.terms, query, Wanted::Values(&inputs)))?;
        let values = inputs.into_iter().zip(reply.values().unwrap_or_default());
        let pins = Vec::from_iter(values.filter_map(|(input, value)| match value {
            Value::Int(value) => Some((input, self.terms.int(value))),
            _ => None,
        }));
        self.with_values(&pins)
    }

    /// None if the query is too large, or if the model of the vectors is none of the whole query.
    fn by_vectors(&mut self, with_floats: bool) -> Result<Option<Reply>, E> {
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
            if let Some(model) = self.with_values(&pins)? {
                return Ok(Some(model));
            } else if with_floats && problem.has_circuits {
                return Ok(None);
            }
            let both = problem.beside(self.dialect, &mut self.terms, &self.assertions);
            reply = self.submit(self.dialect.request_on_script(&both, self.query.budget))?;
        }
        Ok(match (reply.answer, self.wanted) {
            (Answer::Unsat, Wanted::Core) => Some(reply.with_core(0..self.assertions.len())),
            (Answer::Unsat | Answer::Unknown, _) => Some(reply),
            (Answer::Sat, _) => None,
        })
    }
}
