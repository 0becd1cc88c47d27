//! Locked text that is still there, but that the open text before it has given another meaning.

use c::{Block, Program, Storage};
use report::protocol::Lang;

use crate::exercise::text::{Item, Kind, Layer, Pair, Text, Token};

/// A new local name hides the one that locked text meant.
pub fn shadowed(pair @ Pair { new, .. }: &Pair) -> Option<String> {
    let declared = match &new.document.c {
        Some(program) => hiding_variables(new, program),
        None => Vec::new(),
    };
    let declared = declared.into_iter().chain(new.functions().flat_map(|it| hiding_words(new, it)));
    let mut new_ones =
        declared.filter(|&at| !new.tokens[at].is_locked() && is_used_locked(new, at));
    let name = &new.tokens[new_ones.find(|&at| !pair.are_given(at.saturating_sub(1)..at + 1))?];
    let (line, name) = (new.line(name.span), &name.text);
    Some(format!("line {line} declares another `{name}`, which the locked lines would then mean"))
}

/// Whether locked text has the name at `declared`, before the end of the block.
fn is_used_locked(text: &Text, declared: usize) -> bool {
    let (tokens, mut depth) = (&text.tokens, 0);
    let is_in_list = tokens[..declared]
        .iter()
        .rfind(|it| it.is_any(&[";", "enum"]))
        .is_some_and(|it| it.is("enum"));
    let item = text.item_at(declared).map_or(0..0, |it| it.tokens.clone());
    let scope = (declared + 1..item.end).take_while(|&at| {
        depth += i32::from(tokens[at].is("{")) - i32::from(tokens[at].is("}"));
        depth >= -i32::from(is_in_list)
    });
    // A postcondition of ABS sees the outermost locals.
    let contract = (item.start..declared)
        .filter(|&at| text.document.input.lang == Lang::Abs && tokens[at].layer == Layer::Spec);
    scope.chain(contract).any(|at| {
        tokens[at].is_locked()
            && tokens[at].text == tokens[declared].text
            && !tokens[..at].last().is_some_and(|it| it.is_any(&[".", "->"]))
    })
}

/// The tokens that declare a local of C with the name of something further out.
fn hiding_variables(text: &Text, program: &Program) -> Vec<usize> {
    let mut found = Vec::new();
    for function in &program.functions {
        let blocks = function
            .body
            .iter()
            .flat_map(|body| [body].into_iter().chain(body.walk().flat_map(c::Stmt::blocks)));
        let blocks: Vec<&Block> = blocks.filter(|it| !it.locals.is_empty()).collect();
        let is_static_local = |it: &&c::Variable| matches!(it.storage, Storage::StaticLocal(id) if program[id].name == function.name);
        let locals = blocks.iter().flat_map(|it| &it.locals).map(|&id| &program[id]);
        for local in locals.chain(program.variables.iter().filter(is_static_local)) {
            let around =
                blocks.iter().filter(|it| it.span.contains(local.span)).flat_map(|it| &it.locals);
            let mut outer = around
                .chain(&function.parameters)
                .map(|&id| &program[id])
                .chain(program.variables.iter().filter(is_static_local));
            let hides = outer.any(|it| it.name == local.name && it.span.start < local.span.start)
                || text.document.compilation.written.is_global_name(&local.name)
                    && is_declared_outside(text, program, &local.name);
            let range = text.range(local.span);
            found.extend((hides && !range.is_empty()).then_some(range.start));
        }
    }
    found
}

fn is_declared_outside(text: &Text, program: &Program, name: &str) -> bool {
    let is_global = |it: &c::Variable| matches!(it.storage, Storage::Global | Storage::External);
    program.variables.iter().any(|it| is_global(it) && it.name == name)
        || text
            .items
            .iter()
            .any(|it| it.kind == Kind::Data && it.names.iter().any(|it| **it == *name))
}

/// What typed C has forgotten: local types and constants. In ABS, locals with the name of a field.
fn hiding_words(text: &Text, function: &Item) -> Vec<usize> {
    let (tokens, body) =
        (&text.tokens, function.head().end + 1..function.tokens.end.saturating_sub(1));
    if text.document.input.lang == Lang::C {
        let starts =
            body.clone().filter(|&at| tokens[at].runs() && tokens[at].is_any(&["typedef", "enum"]));
        let declaration = |start| (start..body.end).take_while(|&at| !tokens[at].is(";"));
        let is_declared = |&at: &usize| {
            tokens[at].is_name()
                && tokens[at + 1].is_any(&["=", ",", "}", ";", "["])
                && !tokens[at - 1].is_name()
        };
        return starts.flat_map(declaration).filter(is_declared).collect();
    }
    let members = text.items.iter().filter(|it| match it.kind {
        Kind::Class => Some(it.name()) == function.class.as_deref(),
        _ => it.kind == Kind::Data && it.class == function.class,
    });
    let outer = Vec::from_iter(members.flat_map(|it| text.of(it)).chain(&tokens[function.head()]));
    let is_type = |it: &Token| it.is(">") || it.text.starts_with(char::is_uppercase);
    let is_declared = |&at: &usize| {
        is_type(&tokens[at - 1])
            && tokens[at].is_name()
            && tokens[at + 1].is_any(&["=", ";"])
            && (tokens[at - 1].is_name() || tokens[at + 1].is("="))
            && outer.iter().any(|it| it.text == tokens[at].text)
    };
    body.filter(is_declared).collect()
}

/// A locked statement has become the end of an open one, as after `0 &&` or `sizeof`.
pub fn swallowed(Pair { old, new }: &Pair) -> Option<String> {
    let code_before = |text: &'_ Text<'_>, at: usize| {
        let layer = text.tokens[at].layer;
        text.tokens[..at].iter().rposition(|it| it.layer == layer)
    };
    let written = &new.document.compilation.written;
    let is_in_expression = |token: &Token| {
        written.nodes.iter().filter(|it| it.parent.is_none()).any(|node| {
            let spans = written
                .tokens
                .get(node.tokens.clone())
                .unwrap_or_default()
                .iter()
                .map(|it| it.span);
            spans
                .reduce(source::Span::to)
                .is_some_and(|it| it.contains(token.span) && it.start < token.span.start)
        })
    };
    let is_swallowed = |&at: &usize| {
        let (token, Some(before)) = (&new.tokens[at], code_before(new, at)) else { return false };
        let was_first =
            |twin| code_before(old, twin).is_some_and(|it| old.tokens[it].is_any(&[";", "{", "}"]));
        let before = &new.tokens[before];
        !before.is_locked()
            && token.twin.is_some_and(was_first)
            && !token.is_any(&["}", ",", ")"])
            && !before.is_any(&[";", "{", "}", "else", "do"])
            && (!before.is_any(&[")", ":"]) || is_in_expression(token))
    };
    let in_bodies = new.functions().flat_map(|it| it.head().end..it.tokens.end);
    let at = in_bodies
        .filter(|&at| new.tokens[at].layer == Layer::Code && new.tokens[at].is_locked())
        .find(is_swallowed)?;
    Some(format!(
        "the locked line {} has become part of the line before it",
        new.line(new.tokens[at].span)
    ))
}

/// A new loop has taken the locked clauses of a locked one.
pub fn moved_to_another_loop(Pair { old, new }: &Pair) -> Option<String> {
    let next_loop = |text: &Text, from: usize| {
        let is_loop = |it: &Token| it.runs() && it.is_any(&["for", "while", "do"]);
        Some(from + text.tokens[from..].iter().position(is_loop)?)
    };
    let clauses = old
        .tokens
        .iter()
        .enumerate()
        .filter(|(_, it)| it.layer == Layer::Spec && it.is_any(&["loop", "WhileInv"]));
    let moved = clauses.filter_map(|(at, it)| Some((at, it.twin?))).find(|&(at, twin)| {
        let kept = next_loop(old, at).and_then(|it| old.tokens[it].twin);
        kept.is_some() && kept != next_loop(new, twin)
    })?;
    Some(format!(
        "the locked line {} now speaks of another loop",
        new.line(new.tokens[moved.1].span)
    ))
}
