//! Which locals a loop made of `goto` has given values when it jumps back. The prover checks this.

use std::collections::{BTreeMap, BTreeSet};

use c::plain::given_value;
use c::{LabelId, Stmt, StmtKind, VarId};

use super::statements;

/// Each pass carries what is lost along one more jump back.
const PASSES: usize = 8;

pub fn declared(stmt: &Stmt) -> Option<VarId> {
    if let StmtKind::Declare(id, _) = stmt.kind { Some(id) } else { None }
}

/// For each label, the locals that these statements have set on every way to a `goto` of it.
pub fn at_labels(
    stmts: &[Stmt],
    is_entered: impl Fn(LabelId) -> bool,
) -> BTreeMap<LabelId, BTreeSet<VarId>> {
    let mut at_jumps = BTreeMap::<LabelId, BTreeSet<VarId>>::new();
    for _ in 0..PASSES {
        let before = at_jumps.clone();
        // None where no run falls through.
        let mut set = Some(BTreeSet::new());
        for stmt in stmts {
            let inside = || statements(std::slice::from_ref(stmt));
            for it in inside() {
                let StmtKind::Label(id) = it.kind else { continue };
                let arriving =
                    if is_entered(id) { Some(BTreeSet::new()) } else { at_jumps.get(&id).cloned() };
                set = set.into_iter().chain(arriving).reduce(|one, other| &one & &other);
            }
            let Some(now) = &mut set else { continue };
            for it in inside() {
                let StmtKind::Goto(id) = it.kind else { continue };
                at_jumps.entry(id).or_insert_with(|| now.clone()).retain(|it| now.contains(it));
            }
            now.retain(|&it| Some(it) != declared(stmt));
            now.extend(given_value(stmt).map(|(id, _)| id));
            if matches!(stmt.kind, StmtKind::Goto(_) | StmtKind::Return(_)) {
                set = None;
            }
        }
        if at_jumps == before {
            return at_jumps;
        }
    }
    BTreeMap::new()
}
