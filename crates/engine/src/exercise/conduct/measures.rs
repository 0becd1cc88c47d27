//! The measures that go without saying, such as `n - i` for `i < n`. They serve no claim of the
//! exercise, and only spare a student a `loop variant` that nobody asked for.

use c::{
    BinaryOp, Builtin, CompareOp, CutPoint, Expr, ExprKind, FunctionId, LogicType, Loop,
    MemoryQuery, Program, State, Stmt, StmtKind, Term, TermKind,
};
use infer::build::{binary, conditional, distance, int, integer, term};
use infer::{Content, InferredClause, test_of, value_of};
use source::Span;

use crate::Document;
use crate::exercise::prover::Prover;
use crate::verify::Claim;

const MOST_TRIES: usize = 8;

#[derive(Clone, Copy)]
pub enum Repetition<'p> {
    Loop(FunctionId, &'p Stmt, &'p Loop),
    Recursion(FunctionId),
}

impl Repetition<'_> {
    pub fn function(self) -> FunctionId {
        let (Repetition::Loop(id, ..) | Repetition::Recursion(id)) = self;
        id
    }

    fn span(self, program: &Program) -> Span {
        match self {
            Repetition::Loop(_, statement, _) => statement.span,
            Repetition::Recursion(id) => program[id].span,
        }
    }

    fn clause(self, program: &Program, measure: &Term) -> InferredClause {
        let at = match self {
            Repetition::Loop(.., repeated) => CutPoint::Loop(repeated.id),
            Repetition::Recursion(id) => CutPoint::Return(id),
        };
        let (content, span) = (Content::Measure(measure.clone()), self.span(program));
        InferredClause {
            function: self.function(),
            at,
            span,
            kind: content.kind(at),
            text: String::new(),
            content,
        }
    }
}

fn gap(high: Term, low: Term) -> Option<Term> {
    match (&high.ty, &low.ty) {
        (LogicType::Integer, LogicType::Integer) => Some(binary(BinaryOp::Sub, high, low)),
        _ if [&high, &low].iter().any(|it| matches!(it.kind, TermKind::Null)) => None,
        (one, other) => (one == other).then(|| distance(high.clone(), low.clone())),
    }
}

/// What is left of a string after `s[i]` or `*p`.
fn rest_of_string(read: &Expr) -> Option<Term> {
    let pointer = read.place()?.pointer().filter(|_| read.ty.as_int() == Some(c::IntType::Char))?;
    let length = |it| {
        Some(integer(TermKind::Memory(
            MemoryQuery::StringLength,
            Box::new(value_of(it)?),
            State::Here,
        )))
    };
    match &pointer.kind {
        ExprKind::PointerAdd { pointer, offset, subtract: false } => {
            gap(length(pointer)?, value_of(offset)?)
        }
        _ => length(pointer),
    }
}

/// The likeliest comes first.
fn of_test(test: &Expr) -> Vec<Term> {
    let mut found = Vec::from_iter(test.walk().filter_map(rest_of_string));
    for part in test.walk() {
        if let ExprKind::Compare(op, left, right) = &part.kind
            && let Some((left, right)) = value_of(left).zip(value_of(right))
        {
            // As in Euclid's subtractions, where either side may fall.
            let are_numbers = [&left, &right].iter().all(|it| it.ty == LogicType::Integer);
            let sum = are_numbers.then(|| binary(BinaryOp::Add, left.clone(), right.clone()));
            let mut both = [gap(left.clone(), right.clone()), gap(right, left)];
            if matches!(op, CompareOp::Lt | CompareOp::Le) {
                both.reverse();
            }
            found.extend(both.into_iter().flatten());
            found.extend(sum.filter(|_| *op == CompareOp::Ne));
        }
    }
    found.extend(value_of(test).filter(|it| it.ty == LogicType::Integer));
    found
}

fn candidates(program: &Program, repetition: Repetition) -> Vec<Term> {
    match repetition {
        Repetition::Loop(_, _, repeated) => {
            let choices = repeated.body.walk().filter(|it| matches!(it.kind, StmtKind::If { .. }));
            let is_inner = |it: &Term| {
                it.place()
                    .and_then(c::TermPlace::variable)
                    .is_some_and(|id| repeated.body.span.contains(program[id].span))
            };
            let tests = repeated.test.iter().chain(choices.flat_map(Stmt::expressions));
            // The last round may just set a flag, as `found = 1` does.
            let goes_on = repeated
                .test
                .as_ref()
                .filter(|it| repeated.test_first && !it.walk().any(Expr::acts));
            let goes_on = goes_on.and_then(test_of);
            let until_the_end = |measure| match &goes_on {
                Some(test) => conditional(test.clone(), measure, int(-1)),
                None => measure,
            };
            tests
                .flat_map(of_test)
                .filter(|it| !it.walk().any(is_inner) && !matches!(it.kind, TermKind::Int(_)))
                .map(until_the_end)
                .collect()
        }
        Repetition::Recursion(id) => {
            let numbers =
                program[id].parameters.iter().filter(|&&it| program[it].ty.as_int().is_some());
            let numbers = Vec::from_iter(
                numbers.map(|&it| term(TermKind::Parameter(it), LogicType::Integer)),
            );
            let pairs = (0..numbers.len().min(MOST_TRIES))
                .flat_map(|late| (0..late).flat_map(move |early| [(late, early), (early, late)]));
            let gaps =
                pairs.filter_map(|(high, low)| gap(numbers[high].clone(), numbers[low].clone()));
            numbers.iter().cloned().chain(gaps).collect()
        }
    }
}

/// Whether the test holds only when some input has just been read, of which there is only so much.
fn consumes_input(test: &Expr) -> bool {
    let called = |expr: &Expr| {
        let value = match &expr.kind {
            ExprKind::Assign(place, value, _) if place.ty == c::Type::INT => value,
            _ => expr,
        };
        let ExprKind::Builtin(Builtin::Library(function), arguments) = &value.kind else {
            return None;
        };
        Some((function.name(), arguments.get(1).and_then(c::plain::constant)))
    };
    match &test.kind {
        ExprKind::And(left, right) => consumes_input(left) || consumes_input(right),
        ExprKind::Compare(op, left, right) => {
            [(left, right), (right, left)].iter().any(|(call, other)| {
                matches!(
                    (called(call), op, c::plain::constant(other), &other.kind),
                    (Some(("scanf", _)), CompareOp::Eq, Some(1..), _)
                        | (Some(("getchar", _)), CompareOp::Ne, Some(-1), _)
                        | (Some(("fgets", Some(2..))), CompareOp::Ne, _, ExprKind::Null)
                )
            })
        }
        _ => false,
    }
}

/// Those that have no measure in the text, and need one.
fn repetitions(program: &Program) -> Vec<Repetition<'_>> {
    let (calls, mut found) = (c::CallGraph::new(program), Vec::new());
    for id in program.function_ids() {
        found.extend(program[id].body.iter().flat_map(c::Block::walk).filter_map(|statement| {
            let StmtKind::Loop(it) = &statement.kind else { return None };
            let ends = it
                .test
                .as_ref()
                .is_some_and(|it| matches!(it.kind, ExprKind::Int(0)) || consumes_input(it));
            (it.variant.is_none() && it.unroll.is_none() && !ends)
                .then_some(Repetition::Loop(id, statement, it))
        }));
        let is_measured = program[id].contract.as_ref().is_some_and(|it| it.decreases.is_some());
        found.extend((calls.is_recursive(id) && !is_measured).then_some(Repetition::Recursion(id)));
    }
    found
}

/// The loops and recursions with no measure that is written, or plain and proved.
pub fn unmeasured<'p>(
    document: &Document,
    program: &'p Program,
    prover: &mut Prover,
) -> Vec<Repetition<'p>> {
    let all = repetitions(program);
    // Each has its next candidate last.
    let mut left = Vec::from_iter(all.iter().map(|&it| {
        let mut first = Vec::from_iter(candidates(program, it).into_iter().take(MOST_TRIES));
        first.reverse();
        first
    }));
    // One measure may be proved from another, so they count only once all that are left hold together.
    while left.iter().any(|it| !it.is_empty()) {
        let clauses = all
            .iter()
            .zip(&left)
            .filter_map(|(it, measures)| Some(it.clause(program, measures.last()?)));
        let measured =
            document.with_program(infer::with_clauses(program, &Vec::from_iter(clauses)));
        let Some(open) = prover.open_claims(&measured.as_written()) else { return all };
        let is_measure =
            |it: &&Claim| matches!(it.check, Some(c::Check::LoopVariant | c::Check::Decreases));
        let fails = |it: &Repetition| {
            open.iter().filter(is_measure).any(|claim| claim.span == it.span(program))
        };
        let dropped =
            all.iter().zip(&mut left).filter(|(it, _)| fails(it)).filter_map(|(_, it)| it.pop());
        if dropped.count() == 0 {
            break;
        }
    }
    all.into_iter().zip(left).filter(|(_, measures)| measures.is_empty()).map(|it| it.0).collect()
}
