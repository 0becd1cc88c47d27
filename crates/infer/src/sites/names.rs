//! Which names a clause can use, once it is written into the text.

use std::collections::BTreeSet;

use c::{Block, FunctionId, Program, Storage, VarId};
use source::{Sources, Span};

/// Whether what is declared at one place can be named at the other. A header is taken to come first.
pub fn is_before(declared: Span, used: Span) -> bool {
    declared.file != used.file || declared.start < used.start
}

/// One of another file is known to be in scope only if the function names it.
pub fn globals(program: &Program, sources: &Sources, function: FunctionId) -> Vec<VarId> {
    let (function, mut all) = (&program[function], Vec::from_iter(program.variable_ids()));
    let code = function.body.iter().flat_map(Block::walk_expressions);
    let named = BTreeSet::from_iter(code.filter_map(|it| it.place()?.variable()));
    all.retain(|&id| {
        let variable = &program[id];
        // The linker renames a `static` whose name another file has too.
        let rest = variable.name.strip_prefix(sources.text(variable.span));
        matches!(variable.storage, Storage::Global | Storage::External)
            && rest.is_none_or(str::is_empty)
            && is_before(variable.span, function.span)
            && (variable.span.file == function.span.file || named.contains(&id))
    });
    all
}

/// The names that some `#define` gives a meaning of its own.
pub fn macros(sources: &Sources) -> BTreeSet<String> {
    let lines = sources.files().iter().flat_map(|file| file.text().lines());
    let defined = lines.filter_map(|line| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix("define")?;
        rest.split_whitespace().next().map(str::to_owned)
    });
    defined.collect()
}

pub fn unhidden(program: &Program, scope: &[VarId], macros: &BTreeSet<String>) -> Vec<VarId> {
    let mut names = BTreeSet::new();
    let mut visible =
        Vec::from_iter(scope.iter().rev().copied().filter(|&id| names.insert(&program[id].name)));
    visible.retain(|&id| {
        let variable = &program[id];
        let is_made_up = variable.is_literal || variable.is_length || variable.name.is_empty();
        !(is_made_up || variable.is_volatile || macros.contains(&variable.name))
    });
    visible.reverse();
    visible
}
