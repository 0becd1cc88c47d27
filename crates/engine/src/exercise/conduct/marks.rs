//! The locked statements, by which the runs of two programs are compared.

use std::collections::BTreeMap;

use c::{AssertionKind, Builtin, Expr, ExprKind, FunctionId, Idiom, Program, Stmt, StmtKind};
use explore::Course;
use source::Span;

use super::probes::{is_step, is_stop};
use crate::exercise::text::{Pair, Text};

pub struct Mark<'p> {
    pub statement: &'p Stmt,
    pub function: FunctionId,
    /// The same statement in the original, if that compiles.
    pub before: Option<Span>,
    /// Inside a locked `if` or `switch`.
    pub is_conditional: bool,
    /// The outermost locked loop around it.
    pub in_loop: Option<Span>,
    /// It may be there for runs that go wrong: it follows a way out, and reads nothing.
    pub is_last_resort: bool,
    /// A way out stands before it in the same run of locked lines, and may always be taken.
    pub may_be_dead: bool,
}

impl Mark<'_> {
    /// Nothing in the locked text suggests that a right program would not come to it.
    pub fn is_plain(&self) -> bool {
        !self.is_conditional && !self.is_last_resort
    }
}

/// How often the run comes to the busiest part of a statement. None if it comes to none.
pub fn visits(course: &Course, statement: Span) -> Option<u64> {
    let from = course.reached.range(Span { end: 0, ..statement }..);
    let near = from.take_while(|(it, _)| it.file == statement.file && it.start < statement.end);
    near.filter(|(it, _)| statement.contains(**it)).map(|(_, &count)| count).max()
}

pub fn reaches(course: &Course, statement: Span) -> bool {
    visits(course, statement).is_some()
}

fn code(statement: &Stmt) -> impl Iterator<Item = &Expr> {
    let inner = statement.blocks().into_iter().flat_map(c::Block::walk_expressions);
    statement.expressions().into_iter().flat_map(Expr::walk).chain(inner)
}

pub fn reads(statement: &Stmt) -> bool {
    let mut terms = statement.clauses().into_iter().flat_map(|it| it.term.walk());
    code(statement).any(|it| {
        it.place().is_some() && !matches!(it.kind, ExprKind::Decay(_))
            || matches!(it.kind, ExprKind::Call(..))
    }) || terms.any(|it| it.place().is_some())
}

/// An assertion of any spelling, `if (…) reach_error();` too.
pub fn is_claim(program: &Program, statement: &Stmt) -> bool {
    let claims = |expr: &Expr| match expr.kind {
        ExprKind::Builtin(Builtin::Assert | Builtin::ReachError, _) => true,
        ExprKind::Call(id, _) => {
            matches!(Idiom::named(&program[id].name), Some(Idiom::Assert | Idiom::ReachError))
        }
        _ => false,
    };
    match statement.kind {
        StmtKind::Assertion(kind, _) => kind != AssertionKind::Admit,
        StmtKind::Expr(_) | StmtKind::If { .. } => code(statement).any(claims),
        _ => false,
    }
}

/// The index of its first token, if that is locked.
fn locked_start(text: &Text, statement: &Stmt) -> Option<usize> {
    let first = text.range(statement.span).next()?;
    let token = &text.tokens[first];
    // The `return 0` that ends `main` has the place of the brace.
    (token.is_locked() && !token.is("}") && is_step(statement)).then_some(first)
}

pub fn marks<'p>(pair: &Pair, program: &'p Program, original: Option<&Program>) -> Vec<Mark<'p>> {
    let Pair { old, new } = pair;
    let mut before = BTreeMap::new();
    for statement in original.into_iter().flat_map(super::probes::statements) {
        locked_start(old, statement).map(|first| *before.entry(first).or_insert(statement.span));
    }
    let mut marks: Vec<Mark> = Vec::new();
    for function in program.function_ids() {
        let (mut around, mut last) = (Vec::<&Stmt>::new(), None);
        for statement in program[function].body.iter().flat_map(c::Block::walk) {
            around.retain(|it| it.span.contains(statement.span));
            // All that a macro makes starts at one token.
            let Some(first) =
                locked_start(new, statement).filter(|&it| last.replace(it) != Some(it))
            else {
                continue;
            };
            let twin = new.tokens[first].twin.unwrap_or_default();
            let earlier =
                old.item_at(twin).map_or(&[][..], |it| &old.tokens[it.tokens.start..twin]);
            let ways_out = ["return", "goto", "break", "continue", "exit", "abort"];
            let way_out = earlier.iter().rfind(|it| it.runs() && it.is_any(&ways_out));
            let is_asked =
                matches!(statement.kind, StmtKind::Loop(_)) || is_claim(program, statement);
            let is_loop = |it: &&&Stmt| matches!(it.kind, StmtKind::Loop(_));
            let stops = statement.expressions().into_iter().any(is_stop);
            marks.push(Mark {
                statement,
                function,
                before: before.get(&twin).copied(),
                is_conditional: around.iter().any(|it| !is_loop(&it)),
                in_loop: around.iter().find(is_loop).map(|it| it.span),
                is_last_resort: way_out.is_some() && (stops || !reads(statement)),
                may_be_dead: !is_asked
                    && around.is_empty()
                    && way_out.is_some_and(|it| it.is_locked() && it.gap == old.tokens[twin].gap),
            });
            around.extend((!statement.blocks().is_empty()).then_some(statement));
        }
    }
    marks
}
