//! Loops made of `goto`. The statements that a jump back may run again are one loop of the model,
//! at whose head `jump` names the label that is sought.

use std::collections::{BTreeMap, BTreeSet};

use abs::syntax::Annotation;
use c::{
    AssertionKind, Block, Check, Clause, LabelId, LocationRoot, LoopId, State, Stmt, StmtKind,
    TermKind, VarId,
};
use source::Span;

use super::Body;
use super::jumps::seeks;
use crate::Rule;
use crate::analysis::effects::Scope;
use crate::analysis::jumps::Cycle;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::{given, statements};
use crate::build::*;
use crate::code::{Code, chain};
use crate::spec::Frame;

/// An `invariant`, with the labels that stand just before it.
struct Stated<'s> {
    clause: &'s Clause,
    labels: Vec<LabelId>,
    /// Nothing of the cycle runs before it.
    is_first: bool,
}

fn stated(stmts: &[Stmt]) -> Vec<Stated<'_>> {
    let inner = statements(stmts).flat_map(Stmt::blocks).map(|block| &block.statements[..]);
    let mut all = Vec::new();
    for (number, sequence) in [stmts].into_iter().chain(inner).enumerate() {
        let (mut labels, mut is_first) = (Vec::new(), number == 0);
        for stmt in sequence {
            if let StmtKind::Label(id) = stmt.kind {
                labels.push(id);
            } else if let StmtKind::Assertion(AssertionKind::Invariant, clause) = &stmt.kind {
                all.push(Stated { clause, labels: labels.clone(), is_first });
            } else {
                (labels, is_first) = (Vec::new(), false);
            }
        }
    }
    all
}

/// Whether all that the clause names is in scope before these statements.
fn is_readable_before(stmts: &[Stmt], clause: &Clause) -> bool {
    let is_inner = |id: VarId| {
        statements(stmts).flat_map(Stmt::blocks).any(|block| block.locals.contains(&id))
    };
    let is_later = |state: &State| {
        statements(stmts)
            .any(|it| matches!(it.kind, StmtKind::Label(id) if *state == State::Label(id)))
    };
    clause.term.walk().all(|term| {
        let roots = term.locations().iter().filter_map(|set| match set.root {
            LocationRoot::Variable(id) => Some(id),
            LocationRoot::Pointer(..) => None,
        });
        let states = if let TermKind::Call { states, .. } = &term.kind {
            &states[..]
        } else if let TermKind::Read(_, state)
        | TermKind::Valid { state, .. }
        | TermKind::Memory(_, _, state)
        | TermKind::Initialized(_, state) = &term.kind
        {
            std::slice::from_ref(state)
        } else {
            &[]
        };
        !roots.chain(term.place().and_then(|it| it.variable())).any(is_inner)
            && !states.iter().any(is_later)
    })
}

fn span_of(block: &Block, cycle: &Cycle) -> Span {
    let [first, last] = [cycle.statements.start(), cycle.statements.end()];
    block.statements[*first].span.to(block.statements[*last].span)
}

/// No loop of the C has such a number.
fn entry_of(cycle: &Cycle) -> State {
    State::LoopEntry(LoopId(u32::MAX / 2 + cycle.labels.first().map_or(0, |label| label.0)))
}

impl Body<'_> {
    #[inline(never)]
    pub(super) fn goto_loop(&mut self, block: &Block, cycle: &Cycle) {
        let stmts = &block.statements[cycle.statements.clone()];
        self.unless_jumping(self.entering(stmts), |body| match cycle.unrolling(body.cx.program) {
            Some(bound) => body.unrolled_cycle(block, cycle, bound),
            None => body.cycle(block, cycle),
        });
    }

    /// Nothing is forgotten, so an `invariant` is only an assertion.
    fn unrolled_cycle(&mut self, block: &Block, cycle: &Cycle, (rounds, clause): (u32, Span)) {
        let sought = BTreeSet::from_iter(cycle.labels.iter().map(|&id| self.label_number(id)));
        let guard = self.open_cycle(&sought, span_of(block, cycle));
        let mark = self.cx.owing(Rule::LoopAnnotation, clause, Check::LoopUnroll);
        let annotations = vec![chain("Unroll", [int(rounds)], mark)];
        self.close_cycle(block, cycle, (guard, &sought), annotations, Code::default());
    }

    /// Returns the guard of the loop.
    fn open_cycle(&mut self, sought: &BTreeSet<usize>, span: Span) -> Expr {
        self.jumps.pending.extend(sought);
        self.surely_set.clear();
        let name = self.locals.names.take("again");
        self.code.declare(ty("Bool"), &name, boolean(true), self.cx.mark(Rule::Jump, span))
    }

    /// `body` is what a round starts with.
    fn close_cycle(
        &mut self,
        block: &Block,
        cycle: &Cycle,
        (guard, sought): (Expr, &BTreeSet<usize>),
        annotations: Vec<Annotation>,
        mut body: Code,
    ) {
        let (stmts, span) = (&block.statements[cycle.statements.clone()], span_of(block, cycle));
        body.append(self.nested(|body| body.sequence(block, stmts, false)));
        body.assign(guard.clone(), seeks(sought.iter().copied()), self.cx.mark(Rule::Jump, span));
        self.jumps.pending.retain(|number| !sought.contains(number));
        self.write_loop(guard, entry_of(cycle), annotations, body, span);
    }

    fn cycle(&mut self, block: &Block, cycle: &Cycle) {
        let (cx, stmts) = (self.cx, &block.statements[cycle.statements.clone()]);
        let (span, entry) = (span_of(block, cycle), entry_of(cycle));
        let mark = cx.mark(Rule::Jump, span);
        let again = BTreeMap::from_iter(cycle.labels.iter().map(|&id| (id, self.label_number(id))));
        let sought = BTreeSet::from_iter(again.values().copied());
        let (stated, outside) = (stated(stmts), self.jumps.pending.clone());
        // No invariant speaks of a run that enters elsewhere, so its first round is run as it is.
        let is_peeled = stated.iter().any(|it| it.labels.iter().any(|id| again.contains_key(id)))
            && !(matches!(stmts[0].kind, StmtKind::Label(_)) && outside.is_subset(&sought));
        let guard = self.open_cycle(&sought, span);
        let at_head = match is_peeled {
            true => sought.clone(),
            false => &self.jumps.pending | &BTreeSet::from([0]),
        };
        let resumes = is_peeled.then(|| {
            let name = self.locals.names.take("resumes");
            self.code.declare(ty("Bool"), &name, boolean(false), mark)
        });

        let mut scope = Scope::new(&cx.layout, &cx.effects);
        scope.statements(stmts);
        let (effects, mut frame) = (scope.finish(None), Frame::default());
        self.spec(|spec| spec.add_inferred(&mut frame, &effects, entry, span));
        let declared = Vec::from_iter(stmts.iter().filter_map(given::declared));
        for &id in declared.iter().filter(|&&id| cx.layout.home(id) == Home::Memory) {
            let marks = [Slot::Blank, Slot::Written].into_iter();
            frame.slots.extend(marks.filter(|slot| cx.layout.has(slot)));
            frame.slots.extend(cx.layout.scalars(&cx.program[id].ty).into_iter().map(Slot::Memory));
        }
        let flagged: Vec<_> = self.unset_among(&effects).collect();
        let kept = flagged.iter().filter(|id| !declared.contains(id));
        let mut inferred = Vec::from_iter(kept.map(|&id| self.stays_set(id, entry, None)));
        inferred.push(seeks(at_head.iter().copied()));
        // Only a round that has run can have given a value.
        let is_resumed = |number: &usize| is_peeled || !outside.contains(number);
        for (label, set) in given::at_labels(stmts, |id| self.is_sought(id, &outside)) {
            let flags = flagged.iter().filter(|id| set.contains(id));
            let are_set = and(flags.filter_map(|&id| self.locals.flag(id)));
            let number = again.get(&label).copied().filter(is_resumed);
            let number = number.filter(|_| as_bool(&are_set).is_none());
            inferred.extend(number.map(|it| implies(seeks([it]), are_set)));
        }
        let flags = flagged.iter().filter_map(|&id| self.locals.flag(id));
        let changed = flags.chain([var("jump"), guard.clone()]).collect();

        let mut annotations = Vec::from_iter(is_peeled.then(|| chain("Peel", [], mark)));
        for it in stated.iter().filter(|it| is_readable_before(stmts, it.clause)) {
            annotations.extend(self.owed_at_head(it, &again, &at_head));
        }
        let (changes, frame_mark) = ((changed, inferred), cx.mark(Rule::Frame, span));
        // What is inferred has the span of its label.
        let is_inferred = |it: &Stated| {
            statements(stmts).any(|stmt| {
                matches!(stmt.kind, StmtKind::Label(_)) && stmt.span.contains(it.clause.span)
            })
        };
        let is_annotated = !stated.iter().all(is_inferred);
        let mut body =
            self.head((&mut frame, is_annotated), changes, (entry, frame_mark), &mut annotations);
        if let Some(resumes) = resumes {
            // What is assumed of a forgotten state may be false of a known one.
            let assumed = std::mem::take(&mut body);
            body.only_if(resumes.clone(), assumed, mark);
            body.assign(resumes, boolean(true), mark);
        }
        self.close_cycle(block, cycle, (guard, &sought), annotations, body);
    }

    /// The invariant holds at the head whenever its place is the next that the run reaches.
    fn owed_at_head(
        &mut self,
        stated: &Stated,
        again: &BTreeMap<LabelId, usize>,
        at_head: &BTreeSet<usize>,
    ) -> Option<Annotation> {
        let numbers = stated.labels.iter().filter_map(|id| again.get(id).copied());
        let falls_in = stated.is_first && at_head.contains(&0);
        let leading = BTreeSet::from_iter(numbers.chain(falls_in.then_some(0)));
        if leading.is_empty() {
            return None;
        } else if falls_in {
            self.jumps.owed_at_head.insert(stated.clause);
        }
        let claim = self.spec(|spec| spec.claim(&stated.clause.term));
        let claim = if leading == *at_head { claim } else { implies(seeks(leading), claim) };
        let mark = self.cx.owing(Rule::LoopAnnotation, stated.clause.span, Check::Invariant);
        Some(chain("LoopInv", [claim], mark))
    }
}
