//! Which statements a `goto` or a `switch` jumps into.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use c::{Block, FunctionId, LabelId, Program, Stmt, StmtKind};
use rustc_hash::FxHashMap;
use source::Span;
use source::limits::UNROLLED_ROUNDS;

use crate::Gap;

/// Statements of one block that a `goto` may run again.
pub struct Cycle {
    pub statements: RangeInclusive<usize>,
    pub labels: BTreeSet<LabelId>,
}

impl Cycle {
    /// The rounds that its labels allow together, and the first of their clauses. One loop may lie
    /// within another, so their numbers multiply.
    pub fn unrolling(&self, program: &Program) -> Option<(u32, Span)> {
        self.labels.iter().filter_map(|&id| program[id].unroll).reduce(|one, other| {
            ((one.0.max(1) * other.0.max(1)).min(UNROLLED_ROUNDS), one.1.min(other.1))
        })
    }
}

#[derive(Default)]
pub struct Jumps {
    entered: FxHashMap<*const Stmt, BTreeSet<LabelId>>,
    cycles: FxHashMap<*const Block, Cycle>,
    /// The statements of each block that a jump passes over on its way forward.
    skipped: FxHashMap<*const Block, Vec<Range<usize>>>,
    /// The labels that a jump back may pass over, on its way to a later one.
    bypassed: BTreeSet<LabelId>,
    /// The first jump into a loop in each function.
    into_loops: FxHashMap<FunctionId, Span>,
    /// Of each label.
    owners: FxHashMap<LabelId, FunctionId>,
}

/// The way down to a statement: a block and a place in it, for each level.
type Trail<'p> = Vec<(&'p Block, usize)>;

#[derive(Default)]
struct Found<'p> {
    labels: FxHashMap<LabelId, Trail<'p>>,
    gotos: Vec<(LabelId, Trail<'p>, Span)>,
    /// With the level of the body of the `switch`.
    cases: Vec<(LabelId, usize)>,
}

impl<'p> Found<'p> {
    fn visit(&mut self, block: &'p Block, trail: &mut Trail<'p>) {
        for (index, stmt) in block.statements.iter().enumerate() {
            trail.push((block, index));
            match &stmt.kind {
                StmtKind::Label(id) => self.labels.extend([(*id, trail.clone())]),
                StmtKind::Goto(id) => self.gotos.push((*id, trail.clone(), stmt.span)),
                StmtKind::Switch(switch) => {
                    self.cases.extend(switch.labels().map(|id| (id, trail.len())));
                }
                StmtKind::Expr(_)
                | StmtKind::Declare(..)
                | StmtKind::Block(_)
                | StmtKind::If { .. }
                | StmtKind::Loop(_)
                | StmtKind::Break
                | StmtKind::Continue
                | StmtKind::Return(_)
                | StmtKind::Assertion(..) => {}
            }
            stmt.blocks().into_iter().for_each(|inner| self.visit(inner, trail));
            trail.pop();
        }
    }
}

/// The labels of a function that a `goto` jumps back to, in the order written. Each takes an `invariant`.
pub fn labels_jumped_back_to(program: &Program, id: FunctionId) -> Vec<LabelId> {
    let (jumps, function) = (Jumps::of(program), &program[id]);
    let cycles = super::blocks(function).filter_map(|block| jumps.cycle(block));
    let sought = BTreeSet::from_iter(cycles.flat_map(|cycle| &cycle.labels));
    let all = function.body.iter().flat_map(Block::walk).filter_map(Stmt::label);
    all.filter(|id| sought.contains(id)).collect()
}

impl Jumps {
    pub fn of(program: &Program) -> Jumps {
        let (mut jumps, mut found) = (Jumps::default(), Found::default());
        let bodies = program.functions.iter().filter_map(|function| function.body.as_ref());
        bodies.for_each(|body| found.visit(body, &mut Vec::new()));
        for id in program.function_ids() {
            let labels = program[id].body.iter().flat_map(Block::walk).filter_map(Stmt::label);
            jumps.owners.extend(labels.map(|label| (label, id)));
        }
        for &(label, level) in &found.cases {
            jumps.enter(label, &found.labels[&label][level..], 0, program[label].span);
        }
        for (label, from, span) in &found.gotos {
            let to = &found.labels[label];
            let shared =
                from.iter().zip(to).take_while(|(one, other)| std::ptr::eq(one.0, other.0));
            let level = shared.count() - 1;
            let ((block, first), (_, mut last)) = (to[level], from[level]);
            let arms = block.statements[first].blocks();
            if first == last && std::ptr::eq(arms[0], from[level + 1].0) {
                // From the first arm of an `if` into the second, which follows it in the model.
                jumps.enter(*label, &to[level + 1..], 0, *span);
                continue;
            }
            jumps.enter(*label, &to[level..], last, *span);
            if first > last {
                continue;
            }
            let cycle = jumps
                .cycles
                .entry(block)
                .or_insert(Cycle { statements: first..=last, labels: BTreeSet::new() });
            let (first, inside) = (first.min(*cycle.statements.start()), &block.statements);
            last = last.max(*cycle.statements.end());
            // A label that an annotation reads must stay in that annotation's scope.
            if inside[first..=last]
                .iter()
                .any(|it| matches!(it.kind, StmtKind::Label(id) if program[id].observed))
            {
                last = inside.len() - 1;
            }
            cycle.statements = first..=last;
            cycle.labels.insert(*label);
        }
        for (&label, trail) in found.labels.iter().filter(|&(&id, _)| program[id].observed) {
            let (level, (block, index)) = (trail.len() - 1, trail[trail.len() - 1]);
            let cycle = jumps.cycle(block).filter(|cycle| cycle.statements.contains(&index));
            if cycle.is_some_and(|it| it.labels.iter().any(|to| found.labels[to][level].1 > index))
            {
                jumps.bypassed.insert(label);
            }
        }
        jumps
    }

    /// The jump starts at the statement `from` of the trail's first block.
    fn enter(&mut self, label: LabelId, trail: &[(&Block, usize)], mut from: usize, source: Span) {
        for &(block, index) in trail {
            let stmt = &block.statements[index];
            self.skipped.entry(block).or_default().push(std::mem::take(&mut from)..index);
            if let StmtKind::Loop(_) = stmt.kind {
                self.into_loops.entry(self.owners[&label]).or_insert(source);
            }
            self.entered.entry(stmt).or_default().insert(label);
        }
    }

    pub fn gap_in(&self, id: FunctionId) -> Option<Gap> {
        let gap = Gap::new("a jump into a loop", *self.into_loops.get(&id)?);
        Some(gap.with_hint("enter the loop at its head"))
    }

    /// The labels in a statement that are sought from outside it.
    pub fn entering(&self, stmt: &Stmt) -> impl Iterator<Item = LabelId> {
        self.entered.get(&std::ptr::from_ref(stmt)).into_iter().flatten().copied()
    }

    /// Whether a jump may pass over a statement, and land later in its block.
    pub fn skips(&self, block: &Block, index: usize) -> bool {
        self.skipped
            .get(&std::ptr::from_ref(block))
            .into_iter()
            .flatten()
            .any(|it| it.contains(&index))
    }

    pub fn bypasses(&self, label: LabelId) -> bool {
        self.bypassed.contains(&label)
    }

    pub fn cycle(&self, block: &Block) -> Option<&Cycle> {
        self.cycles.get(&std::ptr::from_ref(block))
    }
}
