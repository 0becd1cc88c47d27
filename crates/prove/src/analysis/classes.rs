//! What the rules for active objects need to know about classes.

use std::collections::BTreeSet;

use abs::program::*;
use rustc_hash::FxHashSet;

use super::walk::{all_exprs, bodies};

pub struct Classes {
    /// The fields that may change once a method has run. All others stay as the creation left them.
    pub mutable: FxHashSet<FieldId>,
    /// The fields that an init block may assign after it has called or posted a method.
    pub set_late: FxHashSet<FieldId>,
    /// The classes whose objects may share a cog with another.
    pub sharing: FxHashSet<ClassId>,
    /// The methods that may give way, themselves or through a synchronous call.
    pub giving_way: FxHashSet<MethodId>,
    /// The interfaces that a cast may ask for.
    pub tested: BTreeSet<InterfaceId>,
}

/// The fields that are assigned from the first of the statements on that holds an `event`.
fn assigned_from(stmts: &[Stmt], event: impl Fn(&Stmt) -> bool) -> impl Iterator<Item = FieldId> {
    let first = stmts.iter().position(|stmt| all_stmts(std::slice::from_ref(stmt)).any(&event));
    all_stmts(&stmts[first.unwrap_or(stmts.len())..]).filter_map(|stmt| match stmt.kind {
        StmtKind::Assign(Place::Field(field), _) => Some(field),
        _ => None,
    })
}

impl Classes {
    pub fn of(program: &Program) -> Classes {
        let (mut mutable, mut sharing) = (FxHashSet::default(), FxHashSet::default());
        for (owner, body) in bodies(program) {
            for rhs in all_stmts(&body.stmts).filter_map(Stmt::rhs) {
                if let RhsKind::New { class, local: true, .. } = rhs.kind {
                    sharing.extend(owner.into_iter().chain([class]));
                }
            }
        }
        let mut set_late = FxHashSet::default();
        for init in program.classes.iter().filter_map(|class| class.init.as_ref()) {
            let calls =
                |stmt: &Stmt| matches!(stmt.rhs(), Some(Rhs { kind: RhsKind::Call(_), .. }));
            set_late.extend(assigned_from(&init.stmts, calls));
            mutable.extend(assigned_from(&init.stmts, |it| Classes::lets_others_in(program, it)));
        }
        let mut callers = vec![Vec::new(); program.methods.len()];
        let mut pending = Vec::new();
        for (index, method) in program.methods.iter().enumerate() {
            for stmt in all_stmts(&method.body.stmts) {
                if let StmtKind::Assign(Place::Field(field), _) = stmt.kind {
                    mutable.insert(field);
                }
                match stmt.rhs().map(|rhs| &rhs.kind) {
                    Some(RhsKind::Call(Call {
                        mode: CallMode::Sync,
                        target: Target::Own(id),
                        ..
                    })) => callers[id.index()].push(MethodId::new(index)),
                    _ if Classes::lets_others_in(program, stmt) => {
                        pending.push(MethodId::new(index))
                    }
                    _ => {}
                }
            }
        }
        let mut giving_way = FxHashSet::default();
        while let Some(method) = pending.pop() {
            if giving_way.insert(method) {
                pending.extend(&callers[method.index()]);
            }
        }
        let tested = all_exprs(program).flat_map(|expr| match *expr.kind {
            ExprKind::Implements(_, id) | ExprKind::As(_, id) => &program[id].ancestors[..],
            _ => &[],
        });
        Classes { mutable, set_late, sharing, giving_way, tested: tested.copied().collect() }
    }

    /// Whether another method of the object may run during the statement itself.
    pub fn lets_others_in(program: &Program, stmt: &Stmt) -> bool {
        match stmt.rhs().map(|rhs| &rhs.kind) {
            Some(RhsKind::Call(call)) => call.mode != CallMode::Async,
            Some(RhsKind::New { class, local, .. }) => {
                *local && Classes::may_call_back(&program[*class])
            }
            _ => matches!(stmt.kind, StmtKind::Await(_) | StmtKind::Suspend),
        }
    }

    /// Whether making an object in the creator's cog may run a method of the creator.
    pub fn may_call_back(class: &Class) -> bool {
        let mut effects =
            class.init.iter().flat_map(|init| all_stmts(&init.stmts)).filter_map(Stmt::rhs);
        effects.any(|rhs| match &rhs.kind {
            RhsKind::Call(call) => call.mode == CallMode::Sync,
            RhsKind::New { local, .. } => *local,
            _ => false,
        })
    }
}
