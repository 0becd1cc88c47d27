//! What code of a chain may do when every callee runs by its body.

use abs::program::*;
use fixedbitset::FixedBitSet;

use super::walk::own_exprs;
use super::{Analysis, components, contracts};

#[derive(Clone, Default)]
pub struct Conduct {
    /// Slots. What is written counts as read, since a write may keep part of it.
    pub reads: FixedBitSet,
    pub writes: FixedBitSet,
    /// It may have a fault, or never return.
    pub may_fail: bool,
    /// It may end the whole run.
    pub may_end: bool,
    /// It calls a method that has no body, or draws a random number.
    pub is_unseen: bool,
    /// The claims on the order that it may reach, and the methods in which they stand.
    pub claims: FixedBitSet,
    pub holders: FixedBitSet,
}

impl Conduct {
    fn add(&mut self, other: &Conduct) {
        self.reads.union_with(&other.reads);
        self.writes.union_with(&other.writes);
        self.may_fail |= other.may_fail;
        self.may_end |= other.may_end;
        self.is_unseen |= other.is_unseen;
        self.claims.union_with(&other.claims);
        self.holders.union_with(&other.holders);
    }

    pub fn joint<'c>(parts: impl Iterator<Item = &'c Conduct>) -> Conduct {
        let mut joint = Conduct::default();
        parts.for_each(|part| joint.add(part));
        joint
    }

    /// What it does follows from what it reads. A claim inside may be false, and leave a choice.
    pub fn is_determined(&self) -> bool {
        !self.is_unseen && self.claims.is_clear()
    }
}

pub struct Conducts<'p> {
    analysis: &'p Analysis<'p>,
    of_method: Vec<Conduct>,
    recursive: FixedBitSet,
    /// The slots that still count once the run has ended.
    pub seen: FixedBitSet,
}

impl<'p> Conducts<'p> {
    pub fn of(analysis: &'p Analysis<'p>) -> Conducts<'p> {
        let program = analysis.program;
        let (of_method, recursive, seen) = Default::default();
        let mut all = Conducts { analysis, of_method, recursive, seen };
        let mut callees = Vec::new();
        for (index, method) in program.methods.iter().enumerate() {
            let (conduct, called) = all.of_own_body(index, method);
            all.of_method.push(conduct);
            callees.push(called);
            for note in all_stmts(&method.body.stmts).flat_map(|stmt| &stmt.notes) {
                if let NoteKind::Order(OrderNote::Independent { seen, .. }) = &note.kind {
                    all.seen.extend(seen.iter().map(|&field| analysis.slot(field)));
                }
            }
        }
        let edges = callees.iter().enumerate();
        let edges = edges.flat_map(|(from, all)| all.iter().map(move |to| (from, to.index())));
        for group in components(callees.len(), edges) {
            let called = || group.iter().flat_map(|&member| &callees[member]).map(|it| it.index());
            let is_cycle = group.len() > 1 || called().any(|callee| callee == group[0]);
            let mut joint = Conduct { may_fail: is_cycle, ..Conduct::default() };
            group.iter().copied().chain(called()).for_each(|it| joint.add(&all.of_method[it]));
            if joint.may_end {
                joint.reads.union_with(&all.seen);
            }
            group.iter().for_each(|&member| all.of_method[member].clone_from(&joint));
            all.recursive.extend(group.iter().copied().filter(|_| is_cycle));
        }
        all
    }

    pub fn of_method(&self, id: MethodId) -> &Conduct {
        &self.of_method[id.index()]
    }

    pub fn is_recursive(&self, id: MethodId) -> bool {
        self.recursive.contains(id.index())
    }

    pub fn of_stmts(&self, stmts: &[Stmt]) -> Conduct {
        let (mut conduct, callees) = self.without_callees(stmts);
        callees.into_iter().for_each(|callee| conduct.add(self.of_method(callee)));
        if conduct.may_end {
            conduct.reads.union_with(&self.seen);
        }
        conduct
    }

    fn of_own_body(&self, index: usize, method: &Method) -> (Conduct, Vec<MethodId>) {
        let program = self.analysis.program;
        if method.contract.no_body.is_some() {
            let count = program.global.map_or(0, |global| program[global].fields.len());
            let frame = contracts(program, method).find_map(|contract| contract.assigns.as_ref());
            let listed = |target: &Assigned| match target.kind {
                AssignedKind::Whole(Place::Field(field))
                | AssignedKind::Keys { map: field, .. }
                | AssignedKind::Cells { map: field, .. } => self.shared(field),
                AssignedKind::Whole(Place::Local(_)) => None,
            };
            let writes = match frame {
                Some(frame) => frame.targets.iter().filter_map(listed).collect(),
                None => (0..count).collect(),
            };
            let reads = (0..count).collect();
            return (Conduct { reads, writes, is_unseen: true, ..Conduct::default() }, Vec::new());
        }
        let (mut conduct, callees) = self.without_callees(&method.body.stmts);
        // The method that posts a task holds its claims, as only that knows its futures.
        let has_futures = method.params().iter().any(|it| matches!(it.ty, Type::Future(_)));
        conduct.holders.extend((!conduct.claims.is_clear() && !has_futures).then_some(index));
        (conduct, callees)
    }

    fn shared(&self, field: FieldId) -> Option<usize> {
        let program = self.analysis.program;
        (Some(program[field].class) == program.global).then(|| self.analysis.slot(field))
    }

    fn without_callees(&self, stmts: &[Stmt]) -> (Conduct, Vec<MethodId>) {
        let (program, mut conduct) = (self.analysis.program, Conduct::default());
        let (mut callees, mut made) = (Vec::new(), None);
        for stmt in all_stmts(stmts) {
            for expr in own_exprs(stmt).into_iter().flat_map(Expr::descendants) {
                if let ExprKind::Field(field) | ExprKind::GlobalField(field) = *expr.kind {
                    conduct.reads.extend(self.shared(field));
                } else if let ExprKind::Call { function, .. } = *expr.kind {
                    conduct.is_unseen |= self.analysis.functions.is_random(function);
                }
            }
            for note in &stmt.notes {
                conduct.may_fail |= note.force == Force::Defined;
                match note.kind {
                    NoteKind::Order(OrderNote::Ends { .. }) => conduct.may_end = true,
                    NoteKind::Order(
                        OrderNote::Independent { claim, .. } | OrderNote::NoClash { claim, .. },
                    ) => conduct.claims.grow_and_insert(claim),
                    _ => {}
                }
            }
            match stmt.kind {
                StmtKind::Assign(Place::Field(field), _) => {
                    conduct.writes.extend(self.shared(field))
                }
                StmtKind::Assert(_) | StmtKind::Throw(_) | StmtKind::While { .. } => {
                    conduct.may_fail = true
                }
                _ => {}
            }
            match stmt.rhs().map(|rhs| &rhs.kind) {
                Some(RhsKind::New { class, .. }) => made = Some(*class),
                Some(RhsKind::Call(Call { target: Target::Own(task), .. })) => callees.push(*task),
                Some(RhsKind::Call(Call { target: Target::Interface(_, signatures), .. })) => {
                    let classes = made.into_iter().chain(program.global);
                    callees
                        .extend(classes.filter_map(|it| program.implementation(it, signatures[0])));
                }
                _ => {}
            }
        }
        conduct.reads.union_with(&conduct.writes);
        (conduct, callees)
    }
}
