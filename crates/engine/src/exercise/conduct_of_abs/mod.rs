//! What an attempt in ABS does. There are no runs of ABS, so the prover and the form must tell.

mod probes;
mod recursion;

use abs::syntax::{BinaryOp, Expr, ExprKind, Guard, Stmt, StmtKind, Tree};
use report::Report;
use source::FileId;

use super::objection::{Check, Objection, forbid};
use super::prover::Prover;
use super::text::{Kind, Pair, Text};
use probes::{inner, statements};

/// Each takes a proof of its own.
const MOST_PROBES: usize = 32;

pub fn check(pair: &Pair, report: &Report, prover: &mut Prover) -> Check {
    let parse = |it: &crate::Document| abs::parse(&it.input.code, FileId::MAIN).ok();
    let Some(tree) = parse(pair.new.document) else { return Ok(()) };
    let before = parse(pair.old.document).filter(|_| pair.old.document.is_accepted());
    forbid(
        statements(&tree)
            .into_iter()
            .find_map(|it| endless_wait(pair, it).or_else(|| wrapped(pair, it))),
    )?;
    let was_free = pair
        .old
        .document
        .abs()
        .is_some_and(|it| pair.old.document.waits(&deadlock::analyse(it)).free);
    forbid(
        (was_free && !report.deadlock.free && !only_adds_conditions(pair, &tree))
            .then(|| "it may deadlock, and the original cannot".into()),
    )?;
    reaches_locked(pair, &tree, before.as_ref(), prover)?;
    loops_end(pair, &tree, prover)?;
    recursion::check(pair, prover)
}

/// The analysis takes any `await` on a field for a possible deadlock, and that is how a method is guarded.
fn only_adds_conditions(pair: &Pair, tree: &Tree) -> bool {
    let waits = |text: &Text| text.uses("get").count() + text.uses("?").count();
    let is_new_condition = |it: &&Stmt| {
        matches!(&it.kind, StmtKind::Await(guards) if guards.iter().all(|it| matches!(it, Guard::Condition(_))))
            && !pair.is_given(it.span)
    };
    waits(&pair.new) <= waits(&pair.old) && statements(tree).iter().any(is_new_condition)
}

/// While a method waits, only fields and futures can change.
fn endless_wait(pair: &Pair, statement: &Stmt) -> Option<String> {
    let (StmtKind::Await(guards), new) = (&statement.kind, &pair.new) else { return None };
    let class = new.item_at(new.range(statement.span).start)?.class.as_deref();
    let is_field = |word: &str| {
        new.items.iter().any(|it| match it.kind {
            Kind::Class => {
                Some(it.name()) == class
                    && new.of(it).windows(2).any(|it| it[0].is(word) && it[1].is_any(&[",", ")"]))
            }
            _ => it.kind == Kind::Data && it.class.as_deref() == class && it.name() == word,
        })
    };
    let is_fixed = |guard: &Guard| {
        let Guard::Condition(test) = guard else { return false };
        let words = new.within(test.span);
        !words.iter().any(|it| is_field(&it.text)) && !matches!(words, [only] if only.is("True"))
    };
    (guards.iter().any(is_fixed) && !pair.is_given(statement.span)).then(|| {
        format!(
            "line {} may wait for ever, as nothing can change its condition",
            new.line(statement.span)
        )
    })
}

/// A locked loop or assertion, under a condition or a `try` of the student's.
fn wrapped(pair: &Pair, statement: &Stmt) -> Option<String> {
    let new = &pair.new;
    let head = match &statement.kind {
        StmtKind::If { condition: test, .. }
        | StmtKind::While { condition: test, .. }
        | StmtKind::Switch { subject: test, .. } => test.span,
        StmtKind::Try { .. } => new.within(statement.span).first()?.span,
        _ => return None,
    };
    let is_claim = |it: &&Stmt| {
        matches!(it.kind, StmtKind::While { .. } | StmtKind::Assert(_)) && !new.is_open(it.span)
    };
    let claim = inner(statement).into_iter().find(is_claim)?;
    // The exercise may have left a head there to be completed.
    let heads = |text: &Text| {
        let gap = new.within(statement.span).first().map(|it| it.gap);
        let word = new.within(statement.span).first().map(|it| &it.text);
        text.tokens
            .iter()
            .filter(|it| !it.is_locked() && Some(it.gap) == gap && Some(&it.text) == word)
            .count()
    };
    (new.is_open(statement.span) && !pair.is_given(head) && heads(new) > heads(&pair.old)).then(
        || {
            format!(
                "line {} lets a run go round the locked line {}",
                new.line(statement.span),
                new.line(claim.span)
            )
        },
    )
}

fn reaches_locked(pair: &Pair, tree: &Tree, before: Option<&Tree>, prover: &mut Prover) -> Check {
    let (Pair { old, new }, all) = (pair, statements(tree));
    let is_choice = |it: &&&Stmt| {
        matches!(it.kind, StmtKind::If { .. } | StmtKind::Switch { .. } | StmtKind::Try { .. })
    };
    let follows_new_code = |it: &&&Stmt| {
        let first = new.range(it.span).start;
        let earlier = new
            .item_at(first)
            .map_or(&[][..], |item| &new.tokens[item.head().end.min(first)..first]);
        !matches!(it.kind, StmtKind::Block(_))
            && !new.is_open(it.span)
            && earlier.iter().any(|it| it.runs() && !it.is_locked())
    };
    for statement in all.iter().filter(follows_new_code).take(MOST_PROBES) {
        let is_conditional = all.iter().filter(is_choice).any(|it| {
            it.span != statement.span && it.span.contains(statement.span) && !new.is_open(it.span)
        });
        let is_false = matches!(statement.kind, StmtKind::Throw(_))
            || new.within(statement.span).iter().any(|it| it.is("False"));
        if is_conditional || is_false || probes::may_reach(tree, statement.span.start, prover) {
            continue;
        }
        let twin = new
            .within(statement.span)
            .first()
            .and_then(|it| it.twin)
            .map(|it| old.tokens[it].span.start);
        if before.zip(twin).is_none_or(|(tree, start)| probes::may_reach(tree, start, prover)) {
            return forbid(Some(format!(
                "no run reaches the locked line {}",
                new.line(statement.span)
            )));
        }
    }
    Ok(())
}

/// The measures that a guard suggests, as text.
fn measures(pair: &Pair, guard: &Expr) -> Vec<String> {
    let text = |it: &Expr| pair.new.document.sources.text(it.span);
    match &*guard.kind {
        ExprKind::And(parts) | ExprKind::Or(parts) | ExprKind::Call(_, parts) => {
            parts.iter().flat_map(|it| measures(pair, it)).collect()
        }
        ExprKind::Unary(_, inner) => measures(pair, inner),
        ExprKind::Binary(op, left, right) => {
            let [high, low] = if matches!(op, BinaryOp::Lt | BinaryOp::Le) {
                [right, left]
            } else {
                [left, right]
            };
            let gaps = [(high, low), (low, high)]
                .map(|(high, low)| format!("({}) - ({})", text(high), text(low)));
            gaps.into_iter().chain(measures(pair, left)).collect()
        }
        ExprKind::Variable(_) | ExprKind::Field(_) => {
            ["length", "size"].map(|it| format!("{it}({})", text(guard))).into()
        }
        _ => Vec::new(),
    }
}

fn loops_end(pair: &Pair, tree: &Tree, prover: &mut Prover) -> Check {
    for statement in statements(tree) {
        let StmtKind::While { condition, .. } = &statement.kind else { continue };
        // An active object may serve for ever, if the exercise says so.
        let serves = matches!(pair.new.within(condition.span), [only] if only.is("True") && only.is_locked());
        let mut tries = measures(pair, condition).into_iter().take(MOST_PROBES);
        if !serves
            && !pair.is_given(statement.span)
            && !tries.any(|it| probes::falls(tree, statement.span.start, &it, prover))
        {
            let line = pair.new.line(statement.span);
            let reason = format!(
                "it is not proved that the loop on line {line} ends. Let each round bring the two sides of its guard closer"
            );
            return Err(Objection::shortfall(reason));
        }
    }
    Ok(())
}
