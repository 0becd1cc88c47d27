//! Which fields of `Global` each method of a chain may read and write.

use abs::program::*;
use fixedbitset::FixedBitSet;

use super::chain::Edge;
use super::walk::{contract_exprs, own_exprs};
use super::{components, contracts, position};

/// Sets of slots.
#[derive(Clone, Default)]
pub struct Footprint {
    pub reads: FixedBitSet,
    pub writes: FixedBitSet,
}

impl Footprint {
    pub fn is_empty(&self) -> bool {
        self.reads.is_clear() && self.writes.is_clear()
    }

    pub fn conflicts_with(&self, other: &Footprint) -> bool {
        !self.writes.is_disjoint(&other.reads)
            || !self.writes.is_disjoint(&other.writes)
            || !self.reads.is_disjoint(&other.writes)
    }
}

pub struct Footprints {
    pub global: ClassId,
    /// By method: what running its body does.
    of_body: Vec<Footprint>,
    /// By invariant of `Global`: the fields that it names.
    pub watched: Vec<FixedBitSet>,
    /// By method: equal for methods that can reach each other.
    cycle: Vec<usize>,
    /// The methods that some other one knows by their contracts.
    relied_on: FixedBitSet,
}

/// The frame that callers rely on.
pub fn frame<'p>(program: &'p Program, method: &'p Method) -> Option<&'p Frame> {
    contracts(program, method).find_map(|contract| contract.assigns.as_ref())
}

struct Slots<'p> {
    program: &'p Program,
    global: ClassId,
}

impl Slots<'_> {
    fn of(&self, fields: impl Iterator<Item = FieldId>) -> FixedBitSet {
        let shared = fields.filter(|&field| self.program[field].class == self.global);
        let shared = shared.filter(|field| !self.program.streams.contains(field));
        shared.map(|field| position(self.program, field)).collect()
    }

    fn named<'e>(&self, exprs: impl Iterator<Item = &'e Expr>) -> FixedBitSet {
        self.of(exprs.flat_map(Expr::descendants).filter_map(|expr| match *expr.kind {
            ExprKind::Field(field) | ExprKind::GlobalField(field) => Some(field),
            _ => None,
        }))
    }

    fn listed(&self, frame: &Frame) -> FixedBitSet {
        self.of(frame.targets.iter().filter_map(|target| match target.kind {
            AssignedKind::Whole(Place::Field(field))
            | AssignedKind::Keys { map: field, .. }
            | AssignedKind::Cells { map: field, .. } => Some(field),
            AssignedKind::Whole(Place::Local(_)) => None,
        }))
    }

    /// A `Stop` compares every field with its first value.
    fn all(&self) -> FixedBitSet {
        self.of(self.program[self.global].fields.iter().copied())
    }

    fn in_contracts(&self, method: &Method) -> FixedBitSet {
        match contracts(self.program, method).any(|contract| contract.stop.is_some()) {
            true => self.all(),
            false => self.named(contracts(self.program, method).flat_map(contract_exprs)),
        }
    }

    /// Without what its callees do.
    fn own(&self, method: &Method) -> Footprint {
        let mut reads = self.in_contracts(method);
        let mut writes = FixedBitSet::new();
        for stmt in all_stmts(&method.body.stmts) {
            reads.union_with(&self.named(own_exprs(stmt).into_iter()));
            if stmt.notes.iter().any(|note| matches!(note.kind, NoteKind::Stop(_))) {
                reads.union_with(&self.all());
            }
            if let Some(Rhs { kind: RhsKind::New { class, .. }, .. }) = stmt.rhs() {
                let requires = self.program[*class].requires.iter();
                reads.union_with(&self.named(requires.map(|clause| &clause.expr)));
            }
            match &stmt.kind {
                StmtKind::Assign(Place::Field(field), _) => {
                    writes.union_with(&self.of([*field].into_iter()));
                }
                StmtKind::While { spec, .. } => {
                    spec.assigns.iter().for_each(|frame| writes.union_with(&self.listed(frame)));
                }
                _ => {}
            }
        }
        Footprint { reads, writes }
    }
}

impl Footprints {
    pub fn of(program: &Program, edges: Vec<Edge>) -> Footprints {
        let global = program.global.expect("a chain has a class `Global`");
        let slots = Slots { program, global };
        let count = program.methods.len();
        let mut of_body: Vec<_> = program.methods.iter().map(|method| slots.own(method)).collect();
        let (mut writing, mut reading) = (Vec::new(), Vec::new());
        for edge in &edges {
            let (pair, callee) =
                ((edge.caller.index(), edge.callee.index()), &program[edge.callee]);
            match frame(program, callee).filter(|_| !edge.by_body) {
                Some(frame) => of_body[pair.0].writes.union_with(&slots.listed(frame)),
                None => writing.push(pair),
            }
            if edge.by_body {
                reading.push(pair);
            } else {
                of_body[pair.0].reads.union_with(&slots.in_contracts(callee));
            }
        }
        spread(&mut of_body, &writing, |footprint| &mut footprint.writes);
        spread(&mut of_body, &reading, |footprint| &mut footprint.reads);

        let invariants = program[global].invariants.iter();
        let watched: Vec<_> = invariants.map(|it| slots.named([&it.expr].into_iter())).collect();
        for footprint in &mut of_body {
            for named in watched.iter().filter(|named| !named.is_disjoint(&footprint.writes)) {
                footprint.reads.union_with(named);
            }
        }
        let mut cycle = vec![0; count];
        let pairs = edges.iter().map(|edge| (edge.caller.index(), edge.callee.index()));
        for (number, group) in components(count, pairs).into_iter().enumerate() {
            group.into_iter().for_each(|member| cycle[member] = number);
        }
        let by_contract = edges.iter().filter(|edge| !edge.by_body);
        let relied_on = by_contract.map(|edge| edge.callee.index()).collect();
        Footprints { global, of_body, watched, cycle, relied_on }
    }

    pub fn of_body(&self, method: MethodId) -> &Footprint {
        &self.of_body[method.index()]
    }

    pub fn frame<'p>(&self, program: &'p Program, method: MethodId) -> Option<&'p Frame> {
        frame(program, &program[method])
    }

    pub fn is_relied_on(&self, method: MethodId) -> bool {
        self.relied_on.contains(method.index())
    }

    pub fn share_cycle(&self, one: MethodId, other: MethodId) -> bool {
        self.cycle[one.index()] == self.cycle[other.index()]
    }
}

/// Adds to the set of each method those of all that it reaches.
fn spread(
    all: &mut [Footprint],
    edges: &[(usize, usize)],
    set: fn(&mut Footprint) -> &mut FixedBitSet,
) {
    let mut callees = vec![Vec::new(); all.len()];
    edges.iter().for_each(|&(caller, callee)| callees[caller].push(callee));
    for group in components(all.len(), edges.iter().copied()) {
        let mut joint = FixedBitSet::new();
        for &reached in group.iter().chain(group.iter().flat_map(|&member| &callees[member])) {
            joint.union_with(set(&mut all[reached]));
        }
        group.iter().for_each(|&member| set(&mut all[member]).clone_from(&joint));
    }
}
