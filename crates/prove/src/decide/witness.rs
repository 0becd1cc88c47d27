//! Reading a state that breaks a goal out of the solver.

use abs::program::{Program, Type};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smt::{Budget, Op, Query, Sort, Term, Terms, Wanted};

use super::at_claim::{self, Shown, ShownCell};
use crate::conditions::{Goal, Variable};
use crate::oracle::Oracle;
use crate::outcome::{AtClaim, Binding, Cell, PathStep, State, Value};
use crate::run::Run;

/// The last steps of a path that are read, and the most entries of one map.
const READ_STEPS: usize = 400;
const READ_ENTRIES: usize = 64;

/// People check small numbers in their heads, so those are asked for first.
const SMALL: i32 = 12;

/// A state in which the query's assertions hold, and the run in it up to the goal.
pub fn witness(
    run: &mut Run,
    mut query: Query,
    goal: Option<&Goal>,
    oracle: &mut Oracle,
) -> Option<State> {
    let steps = goal.map_or(0, |goal| goal.context.steps);
    let shown = goal.map(|goal| at_each_claim(run, goal, &mut query)).unwrap_or_default();
    let (program, terms, start) = (run.logic.analysis.program, &mut run.logic.terms, &run.start);
    let steps = &run.conditions.steps[steps.saturating_sub(READ_STEPS)..steps];
    let mut reader = Reader { entries: entries(terms, &query.assertions), ..Reader::default() };
    let inputs = || start.parameters.iter().chain(&start.fields).chain(&start.globals);
    inputs().for_each(|input| reader.observe(terms, input.value));
    let numbers = reader.observed.iter().flat_map(|&it| match terms.view(it) {
        (Op::Construct(_), parts) => parts.to_vec(),
        _ => vec![it],
    });
    let numbers: Vec<_> = numbers.filter(|&it| terms.sort(it) == Sort::INT).collect();
    for step in steps {
        let values = step.values.iter().map(|it| it.value).chain(step.outcome).chain([step.path]);
        values.filter(|&it| is_plain(terms, it)).for_each(|it| reader.observe(terms, it));
    }
    let at_claim = shown.iter().flat_map(Shown::terms).filter(|&it| is_plain(terms, it));
    at_claim.for_each(|it| reader.observe(terms, it));
    // An empty list is no question.
    reader.observed.insert(Term::TRUE);
    let observed: Vec<_> = reader.observed.iter().copied().collect();

    let mut small = Query { budget: Budget::Glance, ..query.clone() };
    for number in numbers {
        let [low, high] = [-SMALL, SMALL].map(|bound| terms.int(bound));
        small.assertions.extend([terms.at_most(low, number), terms.at_most(number, high)]);
    }
    let queries = [small, query];
    let values = queries
        .iter()
        .find_map(|query| oracle.ask(terms, query, Wanted::Values(&observed)).ok()?.values())?;
    reader.values = observed.into_iter().zip(values).collect();

    let taken = steps.iter().filter(|step| reader.value(terms, step.path) == Value::Bool(true));
    let path = taken.map(|step| PathStep {
        rule: step.rule,
        span: step.span,
        depth: step.depth,
        values: reader.bindings(
            program,
            terms,
            step.values.iter().filter(|it| is_plain(terms, it.value)),
        ),
        outcome: step.outcome.map(|it| reader.value(terms, it)),
    });
    let broken = shown.iter().find(|it| reader.value(terms, it.when) == Value::Bool(true));
    Some(State {
        at_claim: broken.map(|shown| reader.at_claim(program, terms, shown)),
        parameters: reader.bindings(program, terms, &start.parameters),
        fields: reader.bindings(program, terms, &start.fields),
        globals: reader.bindings(program, terms, &start.globals),
        path: path.collect(),
    })
}

/// What to show for each order that may break the goal. The query gets names for the values at which
/// a quantified claim fails.
fn at_each_claim(run: &mut Run, goal: &Goal, query: &mut Query) -> Vec<Shown> {
    let (terms, mut instances) = (&mut run.logic.terms, Vec::new());
    for assertion in query.assertions.iter_mut().filter(|it| **it == goal.violation) {
        *assertion = terms.skolemise(goal.violation);
        instances = at_claim::instances(terms, goal.violation, *assertion);
    }
    goal.context.valuations.iter().map(|it| at_claim::shown(run, it, &instances)).collect()
}

/// The solver gives no value for a quantified formula, and none of use for an array.
fn is_plain(terms: &Terms, term: Term) -> bool {
    !terms.has_binder(term) && !terms.is_array(term)
}

/// For each array, the reads of it in the assertions.
fn entries(terms: &Terms, assertions: &[Term]) -> FxHashMap<Term, Vec<Term>> {
    let mut reads = FxHashMap::<Term, Vec<Term>>::default();
    for term in terms.subterms(assertions) {
        if *terms.op(term) == Op::Select && terms.is_closed(term) && !terms.has_binder(term) {
            let of_array = reads.entry(terms.args(term)[0]).or_default();
            of_array.extend((of_array.len() < READ_ENTRIES).then_some(term));
        }
    }
    reads
}

#[derive(Default)]
struct Reader {
    entries: FxHashMap<Term, Vec<Term>>,
    observed: IndexSet<Term>,
    values: FxHashMap<Term, smt::Value>,
}

impl Reader {
    fn reads(&self, array: Term) -> Vec<Term> {
        self.entries.get(&array).cloned().unwrap_or_default()
    }

    fn holds_array(terms: &Terms, term: Term) -> bool {
        let is_array = |&part: &Term| terms.is_array(part);
        matches!(terms.op(term), Op::Construct(_)) && terms.args(term).iter().any(is_array)
    }

    fn observe(&mut self, terms: &Terms, term: Term) {
        if terms.is_array(term) {
            for read in self.reads(term) {
                self.observe(terms, terms.args(read)[1]);
                self.observe(terms, read);
            }
            return;
        }
        self.observed.insert(term);
        if Reader::holds_array(terms, term) {
            terms.args(term).iter().for_each(|&part| self.observe(terms, part));
        }
    }

    fn value(&self, terms: &Terms, term: Term) -> Value {
        if terms.is_array(term) {
            let entry =
                |read: Term| (self.value(terms, terms.args(read)[1]), self.value(terms, read));
            return Value::Map(self.reads(term).into_iter().map(entry).collect());
        }
        match self.values.get(&term) {
            Some(smt::Value::Data(name, _)) if Reader::holds_array(terms, term) => Value::Data(
                name.clone(),
                terms.args(term).iter().map(|&it| self.value(terms, it)).collect(),
            ),
            found => found.map_or(Value::Unknown, convert),
        }
    }

    fn at_claim(&self, program: &Program, terms: &Terms, shown: &Shown) -> AtClaim {
        let read = |term, ty: &Type| typed(program, self.value(terms, term), ty);
        let mut cells = Vec::new();
        for ShownCell { keys, content, at_entry } in &shown.cells {
            let cell = Cell {
                field: content.name.to_string(),
                keys: keys.iter().map(|(key, ty)| read(*key, ty)).collect(),
                value: read(content.value, &content.ty),
                at_entry: *at_entry,
            };
            cells.extend(Some(cell).filter(|cell| !cells.contains(cell)));
        }
        let [locals, fields] =
            [&shown.locals, &shown.fields].map(|it| self.bindings(program, terms, it));
        AtClaim { locals, fields, cells }
    }

    fn bindings<'v>(
        &self,
        program: &Program,
        terms: &Terms,
        variables: impl IntoIterator<Item = &'v Variable>,
    ) -> Vec<Binding> {
        let binding = |it: &Variable| Binding {
            name: it.name.to_string(),
            value: typed(program, self.value(terms, it.value), &it.ty),
        };
        variables.into_iter().map(binding).collect()
    }
}

fn convert(value: &smt::Value) -> Value {
    match value {
        smt::Value::Bool(truth) => Value::Bool(*truth),
        smt::Value::Int(number) => Value::Int(number.clone()),
        smt::Value::Real(above, below) => Value::Rat(above.clone(), below.clone()),
        smt::Value::String(text) => Value::String(text.clone()),
        smt::Value::Data(name, args) => {
            Value::Data(name.clone(), args.iter().map(convert).collect())
        }
        smt::Value::Other => Value::Unknown,
    }
}

/// Tells objects and futures from the integers that stand for them.
fn typed(program: &Program, value: Value, ty: &Type) -> Value {
    match (value, ty) {
        (Value::Int(id), Type::Reference(_) | Type::Future(_)) if id == 0.into() => Value::Null,
        (Value::Int(id), Type::Reference(_)) => Value::Object(id),
        (Value::Int(id), Type::Future(_)) => Value::Future(id),
        (Value::Map(entries), Type::Data(_, args)) if args.len() == 2 => {
            let entry =
                |(key, value)| (typed(program, key, &args[0]), typed(program, value, &args[1]));
            Value::Map(entries.into_iter().map(entry).collect())
        }
        (Value::Data(name, parts), Type::Data(data, args)) => {
            let mut constructors = program[*data].constructors.iter().map(|&id| &program[id]);
            let types = constructors.find(|it| it.name == name).map_or(&[][..], |it| &it.args);
            let part = |(part, ty): (Value, &Type)| typed(program, part, &ty.substitute(args));
            Value::Data(name, parts.into_iter().zip(types).map(part).collect())
        }
        (value, _) => value,
    }
}
