//! An answer may ask for no trust that the exercise does not.

use c::{AssertionKind, Builtin, ExprKind, Function, Idiom, Program, StmtKind};
use source::Span;

use crate::exercise::text::{Layer, Pair, Text, Token, are_alike};

/// The annotations of ABS that are assumed, or that change what is owed.
const TRUSTED_IN_ABS: [&str; 9] =
    ["Resolves", "Assume", "Admit", "Defined", "Axiom", "Case", "Stop", "Inline", "NoBody"];

/// Those of a function with no body.
fn clauses(function: &Function) -> Vec<Span> {
    let behaviors = function.contract.iter().flat_map(c::Contract::all_behaviors);
    let spans = behaviors.flat_map(|it| {
        let clauses = [&it.assumes, &it.requires, &it.ensures, &it.exits].into_iter().flatten();
        let blocks = it.heap.allocates.iter().chain(&it.heap.frees).map(|pointers| pointers.span);
        clauses.map(|it| it.span).chain(it.assigns.as_ref().map(|it| it.span)).chain(blocks)
    });
    spans.chain(function.contract.iter().flat_map(|it| &it.terminates).map(|it| it.span)).collect()
}

fn trusted_in_c(program: &Program) -> Vec<Span> {
    let axioms = program.facts.iter().filter(|it| it.axiom).map(|it| it.clause.span);
    let mut trusted = Vec::from_iter(axioms);
    for function in &program.functions {
        let Some(body) = &function.body else {
            trusted.extend(clauses(function));
            continue;
        };
        trusted.extend(body.walk().filter_map(|it| match &it.kind {
            StmtKind::Assertion(AssertionKind::Admit, clause) => Some(clause.span),
            _ => None,
        }));
        let assumed = body.walk_expressions().filter(|it| match it.kind {
            ExprKind::Builtin(Builtin::Assume, _) => true,
            // SV-COMP's programs give it a body that aborts.
            ExprKind::Call(id, _) => Idiom::named(&program[id].name) == Some(Idiom::Assume),
            _ => false,
        });
        trusted.extend(assumed.map(|it| it.span));
    }
    trusted
}

/// The annotations with one of the words, and those of a function that has no definition.
fn trusted_in_abs(text: &Text) -> Vec<Span> {
    let whole = |tokens: &[Token]| tokens.iter().map(|it| it.span).reduce(Span::to);
    let annotations = text.tokens.chunk_by(|one, next| one.layer == next.layer && !next.opens);
    let marked = annotations
        .filter(|it| it[0].layer == Layer::Spec && it.iter().any(|it| it.is_any(&TRUSTED_IN_ABS)));
    let undefined =
        text.items.iter().map(|it| text.of(it)).filter(|it| it.iter().any(|it| it.is("builtin")));
    marked.chain(undefined).filter_map(whole).collect()
}

pub fn added_assumption(pair @ Pair { old, new }: &Pair) -> Option<String> {
    let trusted = new.document.c.as_ref().map_or_else(|| trusted_in_abs(new), trusted_in_c);
    // The same words say something else after other code.
    let is_in_place = |&span: &Span| {
        let now = new.within(span);
        let is_same = |it: &[Token]| it[0].gap == now[0].gap && are_alike(it, now);
        now.is_empty() || (pair.is_given(span) && old.tokens.windows(now.len()).any(is_same))
    };
    let added = trusted.into_iter().find(|it| !is_in_place(it)).or_else(|| bodiless(pair))?;
    Some(format!("line {} adds an assumption", new.line(added)))
}

/// A function with no body is trusted to have no fault.
fn bodiless(Pair { old, new }: &Pair) -> Option<Span> {
    let program = new.document.c.as_ref()?;
    let calls = c::CallGraph::new(program);
    let called = program.function_ids().filter(|&id| calls.is_called(id)).map(|id| &program[id]);
    let mut trusted = called.filter(|it| it.body.is_none() && !new.range(it.span).is_empty());
    let had_body = |name| old.named(name).any(|it| it.body.is_some());
    Some(trusted.find(|it| !old.mentions(&it.name) || had_body(&it.name))?.span)
}

/// It would stand in for the invariant that is asked for. Its number may change.
pub fn added_unrolling(Pair { old, new }: &Pair) -> Option<String> {
    let is_unrolling =
        |it: &&Token| it.layer == Layer::Spec && it.is_any(&["unroll", "Unroll", "UNROLL"]);
    let spans = |item| -> Vec<Span> {
        let Some(program) = &new.document.c else {
            return new.of(item).iter().filter(is_unrolling).map(|it| it.span).collect();
        };
        let body = program.function_named(item.name()).and_then(|id| program[id].body.as_ref());
        let unrolled = body.into_iter().flat_map(c::Block::walk).filter_map(|it| match &it.kind {
            StmtKind::Loop(repeated) => repeated.unroll,
            StmtKind::Label(id) => program[*id].unroll,
            _ => None,
        });
        unrolled.map(|it| it.1).collect()
    };
    let added = new.functions().filter(|it| it.body.is_some()).find_map(|item| {
        let given = old.namesakes(item).flat_map(|it| old.of(it)).filter(is_unrolling).count();
        spans(item).get(given).copied()
    })?;
    Some(format!(
        "line {} unrolls a loop, where the exercise asks for an invariant",
        new.line(added)
    ))
}
