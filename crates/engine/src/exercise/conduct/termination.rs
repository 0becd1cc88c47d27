//! A loop or a recursion that the student steers must be proved to end.

use std::collections::BTreeSet;

use c::{CallGraph, Expr, ExprKind, FunctionId, Loop, Program, Stmt, StmtKind, VarId};
use source::Span;

use super::measures::{Repetition, unmeasured};
use crate::exercise::objection::{Check, Objection};
use crate::exercise::prover::Prover;
use crate::exercise::text::{Pair, Text};

/// A locked `while (1)` that nothing follows, in a function that promises nothing of its return.
pub fn serves_for_ever(pair: &Pair, program: &Program, span: Span) -> bool {
    program.functions.iter().any(|function| {
        let statements = || function.body.iter().flat_map(c::Block::walk);
        let is_endless = |it: &Stmt| {
            let is_true = |test: &Expr| {
                matches!(test.kind, ExprKind::Int(1..)) && !pair.new.is_open(test.span)
            };
            it.span == span && matches!(&it.kind, StmtKind::Loop(it) if it.test.iter().all(is_true))
        };
        let follows =
            |it: &Stmt| it.span.start >= span.end && !matches!(it.kind, StmtKind::Return(_));
        let mut behaviors = function.contract.iter().flat_map(|it| it.all_behaviors());
        statements().any(is_endless)
            && !pair.new.is_open(span)
            && !statements().any(follows)
            && behaviors.all(|it| it.ensures.is_empty())
    })
}

fn writes(expr: &Expr, variables: &BTreeSet<VarId>) -> bool {
    expr.walk().filter_map(|it| it.written_place()?.variable()).any(|it| variables.contains(&it))
}

/// Whether the exercise has written its head, and all that moves it on or leaves it.
fn loop_is_given(pair: &Pair, statement: &Stmt, repeated: &Loop) -> bool {
    let test = || repeated.test.iter().flat_map(Expr::walk);
    let tested = BTreeSet::from_iter(test().filter_map(|it| it.place()?.variable()));
    let steers = |it: &Stmt| {
        matches!(it.kind, StmtKind::Continue | StmtKind::Goto(_))
            || it.expressions().iter().any(|it| writes(it, &tested))
    };
    let steering = repeated
        .body
        .walk()
        .filter(|it| steers(it) || it.blocks().iter().any(|it| it.walk().any(steers)));
    let own = |it: &Stmt| match &it.expressions()[..] {
        [] => vec![it.span],
        parts => parts.iter().map(|it| it.span).collect(),
    };
    let head = repeated.test.iter().chain(&repeated.step);
    let moves = head.clone().any(|it| writes(it, &tested))
        || test().any(|it| matches!(it.kind, ExprKind::Builtin(..)))
        || repeated
            .body
            .statements
            .iter()
            .any(|it| it.expressions().iter().any(|it| writes(it, &tested)));
    let mut spans = head.map(|it| it.span).chain(steering.flat_map(own));
    pair.is_given(statement.span) || (moves && spans.all(|it| pair.is_given(it)))
}

/// The same for its tests, its recursive calls and what it does to its parameters.
fn recursion_is_given(pair: &Pair, program: &Program, calls: &CallGraph, id: FunctionId) -> bool {
    let (function, name) = (&program[id], program[id].name.as_str());
    let parameters = BTreeSet::from_iter(function.parameters.iter().copied());
    let body = || function.body.iter();
    let tests = body()
        .flat_map(c::Block::walk)
        .filter(|it| !it.blocks().is_empty())
        .flat_map(Stmt::expressions);
    let steering = body().flat_map(c::Block::walk_expressions).filter_map(|it| match &it.kind {
        ExprKind::Call(callee, _) => calls.same_component(id, *callee).then_some(it),
        ExprKind::Conditional(test, ..) | ExprKind::And(test, _) | ExprKind::Or(test, _) => {
            Some(&**test)
        }
        ExprKind::CallThrough(..) => Some(it),
        _ => (it.acts() && writes(it, &parameters)).then_some(it),
    });
    let choices = |text: &Text| {
        let tokens = text.named(name).flat_map(|it| text.of(it));
        tokens.filter(|it| it.runs() && it.is_any(&["if", "return", "switch"])).count()
    };
    choices(&pair.old) == choices(&pair.new)
        && tests.chain(steering).all(|it| pair.is_given(it.span))
}

/// The backward jumps that the student has written, or whose condition is theirs.
fn new_jump_back<'p>(pair: &Pair, program: &'p Program) -> Option<&'p Stmt> {
    program.functions.iter().flat_map(|it| &it.body).find_map(|body| {
        body.walk().find(|jump| {
            let StmtKind::Goto(label) = jump.kind else { return false };
            let circle = program[label].span.to(jump.span);
            let is_new_test = |it: &Stmt| {
                it.span.contains(jump.span)
                    && it.expressions().iter().any(|it| !pair.is_given(it.span))
            };
            program[label].span.start <= jump.span.start
                && program[label].unroll.is_none()
                && !pair.is_given(circle)
                && (!pair.is_given(jump.span)
                    || !pair.is_given(program[label].span)
                    || body.walk().any(is_new_test))
        })
    })
}

pub fn check(pair: &Pair, program: &Program, prover: &mut Prover) -> Check {
    let (document, calls) = (pair.new.document, CallGraph::new(program));
    if let Some(jump) = new_jump_back(pair, program) {
        let line = document.line(jump.span);
        let reason = format!(
            "it is not proved that the jumps back from {line} end. Write a loop, with a `loop variant`"
        );
        return Err(Objection::shortfall(reason));
    }
    let open = unmeasured(document, program, prover);
    let is_given = |it: &Repetition| match *it {
        Repetition::Loop(_, statement, repeated) => loop_is_given(pair, statement, repeated),
        Repetition::Recursion(id) => {
            let mut group = program.function_ids().filter(|&other| calls.same_component(id, other));
            group.all(|id| recursion_is_given(pair, program, &calls, id))
        }
    };
    let must_end = |it: &&Repetition| !matches!(it, Repetition::Loop(_, it, _) if serves_for_ever(pair, program, it.span));
    let mut before = None;
    // What the exercise wrote need be proved to end only if that could be done before.
    let mut was_proved = |it: &Repetition| {
        let Some(original) = &pair.old.document.c else { return false };
        let before = before.get_or_insert_with(|| unmeasured(pair.old.document, original, prover));
        !before.iter().any(|old| original[old.function()].name == program[it.function()].name)
    };
    let reason = match open.iter().filter(must_end).find(|it| !is_given(it) || was_proved(it)) {
        None => return Ok(()),
        Some(Repetition::Loop(_, statement, _)) => {
            format!(
                "it is not proved that the loop on {} ends. Add a `loop variant`",
                document.line(statement.span)
            )
        }
        Some(Repetition::Recursion(id)) => {
            format!(
                "it is not proved that the recursion in `{}` ends. Add a `decreases` clause",
                program[*id].name
            )
        }
    };
    Err(Objection::shortfall(reason))
}
