//! Which `Inline` methods no unit runs. They are no units themselves, so nothing checks them.

use abs::program::*;
use rustc_hash::FxHashSet;
use source::Diagnostic;

use super::contracts;

pub fn warn_of_unchecked(program: &Program) -> Vec<Diagnostic> {
    let (mut reached, mut pending) = (FxHashSet::default(), Vec::new());
    for unit in &program.units {
        pending.extend(match unit.kind {
            UnitKind::Method(id) => Some(&program[id].body),
            UnitKind::Init(id) => program[id].init.as_ref(),
            UnitKind::Main => program.main.as_ref(),
            UnitKind::Function(_) => None,
        });
    }
    for id in (0..program.methods.len()).map(MethodId::new) {
        if contracts(program, &program[id]).any(|contract| contract.is_probe) {
            reached.insert(id);
            pending.push(&program[id].body);
        }
    }
    while let Some(body) = pending.pop() {
        let mut made = None;
        for rhs in all_stmts(&body.stmts).filter_map(Stmt::rhs) {
            let callee = match &rhs.kind {
                RhsKind::New { class, .. } => made.replace(*class).and(None),
                RhsKind::Call(Call { target: Target::Own(id), .. }) => Some(*id),
                RhsKind::Call(Call { target: Target::Interface(_, signatures), .. }) => {
                    let mut classes = made.into_iter().chain(program.global);
                    classes.find_map(|class| program.implementation(class, signatures[0]))
                }
                RhsKind::Pure(_) | RhsKind::Get { .. } => None,
            };
            let first_call = callee.filter(|&id| program[id].inline && reached.insert(id));
            pending.extend(first_call.map(|id| &program[id].body));
        }
    }
    let methods = (0..program.methods.len()).map(MethodId::new);
    let warning = |id: MethodId| {
        let name = program.unit_name(UnitKind::Method(id));
        let message = format!("`{name}` is `Inline` and nothing calls it, so it is not checked");
        Diagnostic::warning(program[id].span, message).with_hint("without `Inline` it is a unit")
    };
    methods.filter(|id| program[*id].inline && !reached.contains(id)).map(warning).collect()
}
