//! Loops. Each is `while (jump == 0)`, with its test inside.

use std::collections::BTreeSet;

use abs::syntax::{Annotation, StmtKind};
use c::{BinaryOp, Check, CompareOp, ExprKind, Loop, State, Update, VarId};
use source::Span;

use super::Body;
use super::jumps::seeks;
use crate::analysis::effects::{Effects, Scope};
use crate::analysis::layout::Home;
use crate::analysis::paths::AccessPath;
use crate::build::*;
use crate::code::{Code, Mark, chain};
use crate::spec::{Frame, label_name};
use crate::values::in_range;
use crate::{Assumption, Rule};

impl Body<'_> {
    /// The local that the step of a loop adds one to, if that cannot wrap.
    fn counter(&self, repeated: &Loop) -> Option<VarId> {
        let step = &repeated.step.as_ref()?.kind;
        let (ExprKind::Increment { place, update, .. }
        | ExprKind::CompoundAssign { place, update, .. }) = step
        else {
            return None;
        };
        if matches!(step, ExprKind::CompoundAssign { operand, .. } if !matches!(operand.kind, ExprKind::Int(1)))
        {
            return None;
        }
        let id = place.variable().filter(|&id| self.cx.layout.home(id) == Home::Local)?;
        let is_below = matches!(repeated.test.as_ref().map(|it| &it.kind), Some(ExprKind::Compare(CompareOp::Lt, left, _))
            if left.place().and_then(c::Place::variable) == Some(id));
        let Update::Integer { op: BinaryOp::Add, in_type } = *update else { return None };
        (place.ty.as_int() == Some(in_type) && (in_type.is_signed() || is_below)).then_some(id)
    }

    fn effects_of(&self, repeated: &Loop) -> Effects {
        let mut scope = Scope::new(&self.cx.layout, &self.cx.effects);
        scope.declare(&repeated.body.locals);
        scope.statements(&repeated.body.statements);
        repeated.test.iter().chain(&repeated.step).for_each(|expr| scope.expression(expr));
        let counter = self.counter(repeated).filter(|&id| scope.is_assigned_once(id));
        scope.finish(counter)
    }

    #[inline(never)]
    pub(super) fn repeat(&mut self, repeated: &Loop, span: Span) {
        let (cx, entry, head) =
            (self.cx, State::LoopEntry(repeated.id), State::LoopCurrent(repeated.id));
        let (end, before) = (self.jumps.place("after the loop".into()), self.surely_set.clone());
        self.jumps.breaks.push(end);
        self.jumps.continues.push(None);
        let mut after_round = before.clone();
        let round = self.nested(|body| {
            body.test(repeated, repeated.test_first, end);
            let tested = body.surely_set.clone();
            body.unless_jumping(Default::default(), |body| body.block(&repeated.body, false));
            if let Some(next) = body.jumps.continues.pop().flatten() {
                body.land(next, span);
                body.surely_set = tested;
            }
            body.unless_jumping(Default::default(), |body| {
                repeated.step.iter().for_each(|step| drop(body.full_expression(step, false)));
                body.test(repeated, !repeated.test_first, end);
                body.unless_jumping(Default::default(), |body| body.check_variant(repeated));
            });
            after_round = body.surely_set.clone();
        });
        self.jumps.breaks.pop();
        self.surely_set = before;
        if repeated.is_block() {
            for state in [entry, head].into_iter().filter(|it| self.labels.contains(it)) {
                self.code.label(&label_name(cx, state));
            }
            self.code.append(round);
            return self.land(end, span);
        }

        let mut annotations = Vec::new();
        for clause in &repeated.invariants {
            let claim = self.spec(|spec| spec.claim(&clause.term));
            annotations.push(chain(
                "LoopInv",
                [claim],
                cx.owing(Rule::LoopAnnotation, clause.span, Check::LoopInvariantKept),
            ));
        }
        let kept = self.spec(|spec| spec.keeps_heap(&repeated.heap, entry));
        annotations.extend(kept.into_iter().map(|(claim, mark)| chain("LoopInv", [claim], mark)));
        let mut body = Code::default();
        if repeated.unroll.is_none() || repeated.assigns.is_some() {
            body = self.frame_of(repeated, span, &after_round, &mut annotations);
        }
        if let Some((rounds, clause)) = repeated.unroll {
            // The last test takes a round of its own.
            let rounds = int(rounds + u32::from(repeated.test_first));
            let mark = cx.owing(Rule::LoopAnnotation, clause, Check::LoopUnroll);
            annotations.push(chain("Unroll", [rounds], mark));
            // Nothing is forgotten, so nothing may be assumed.
            body = Code::default();
        }
        if self.labels.contains(&head) {
            body.label(&label_name(cx, head));
        }
        body.append(round);
        self.write_loop(seeks([0]), entry, annotations, body, span);
        self.land(end, span);
    }

    /// Adds what the loop may change to its annotations. Returns what a round assumes as it starts.
    fn frame_of(
        &mut self,
        repeated: &Loop,
        span: Span,
        after_round: &BTreeSet<VarId>,
        annotations: &mut Vec<Annotation>,
    ) -> Code {
        let (cx, entry) = (self.cx, State::LoopEntry(repeated.id));
        let (effects, mut frame) = (self.effects_of(repeated), Frame::default());
        let mark = self.spec(|spec| match &repeated.assigns {
            Some(assigns) => {
                spec.add_stated(&mut frame, assigns);
                spec.add_inferred(&mut frame, &effects.private(&cx.layout), entry, span);
                cx.owing(Rule::Frame, assigns.span, Check::LoopAssigns)
            }
            None => {
                spec.add_inferred(&mut frame, &effects, entry, span);
                cx.mark(Rule::Frame, span)
            }
        });
        if let Some(listed) = &repeated.heap.frees {
            self.spec(|spec| spec.free_only(&mut frame, listed));
        }
        let counted =
            self.counter(repeated).filter(|&id| repeated.assigns.is_none() && counts(&effects, id));
        let mut inferred = Vec::from_iter(counted.map(|id| {
            self.spec(|spec| at_most(spec.variable(id, entry), spec.variable(id, State::Here)))
        }));
        inferred.extend(
            effects.heap.renewed.iter().map(|&id| self.spec(|spec| spec.is_same_or_new(id, entry))),
        );
        let flagged: Vec<_> = self.unset_among(&effects).collect();
        for &id in &flagged {
            inferred.push(self.stays_set(id, entry, after_round.contains(&id).then_some(&frame)));
        }
        let changed =
            flagged.iter().filter_map(|&id| self.locals.flag(id)).chain([var("jump")]).collect();
        // What is inferred has the span of the loop.
        let spans = repeated
            .invariants
            .iter()
            .map(|it| it.span)
            .chain(repeated.assigns.iter().map(|it| it.span));
        let is_annotated = spans.into_iter().any(|it| !span.contains(it));
        self.head((&mut frame, is_annotated), (changed, inferred), (entry, mark), annotations)
    }

    fn test(&mut self, repeated: &Loop, is_now: bool, end: usize) {
        let Some(test) = repeated.test.as_ref().filter(|_| is_now) else { return };
        let fails = not(to_bool(self.full_value(test)));
        if as_bool(&fails) != Some(false) {
            let leave = self.nested(|body| body.jump_to(end, test.span));
            self.code.only_if(fails, leave, self.cx.mark(Rule::Loop, test.span));
        }
    }

    fn check_variant(&mut self, repeated: &Loop) {
        let Some(clause) = &repeated.variant else { return };
        let after = self.spec(|spec| spec.term(&clause.term));
        let before = self
            .spec(|spec| spec.recorded(State::LoopCurrent(repeated.id), after.clone(), ty("Int")));
        let falls = and([at_most(int(0), before.clone()), less(after, before)]);
        self.code.note(chain(
            "Check",
            [falls],
            self.cx.owing(Rule::LoopAnnotation, clause.span, Check::LoopVariant),
        ));
    }

    /// The locals that are assigned, and may have no value as the loop starts.
    pub(super) fn unset_among<'e>(
        &'e self,
        effects: &'e Effects,
    ) -> impl Iterator<Item = VarId> + 'e {
        effects
            .variables
            .iter()
            .copied()
            .filter(|id| self.locals.flag(*id).is_some() && !self.surely_set.contains(id))
    }

    /// A local keeps its value. If each round gives it one, it lacks one only while nothing in the
    /// `frame` has changed.
    pub(super) fn stays_set(&mut self, id: VarId, entry: State, frame: Option<&Frame>) -> Expr {
        let flag = self.locals.flag(id).unwrap_or_else(|| boolean(true));
        self.spec(|spec| {
            let unchanged = frame.into_iter().flat_map(|frame| &frame.locals);
            let unchanged: Vec<_> = unchanged
                .map(|&it| equal(spec.variable(it, State::Here), spec.variable(it, entry)))
                .collect();
            or([
                flag.clone(),
                and([not(spec.recorded(entry, flag, ty("Bool")))].into_iter().chain(unchanged)),
            ])
        })
    }

    /// Adds the frame to the annotations, with more variables that change and more invariants. Returns
    /// what a round assumes as it starts. Nothing is presumed of a bare loop if inference can speak for it.
    pub(super) fn head(
        &mut self,
        (frame, is_annotated): (&mut Frame, bool),
        (changed, mut inferred): (Vec<Expr>, Vec<Expr>),
        (entry, mark): (State, Mark),
        annotations: &mut Vec<Annotation>,
    ) -> Code {
        let cx = self.cx;
        let reaches_anywhere = frame.reaches_anywhere();
        inferred.extend(self.spec(|spec| spec.forget_marks(frame, entry)));
        annotations.extend(
            inferred.into_iter().map(|claim| chain("LoopInv", [claim], cx.mark(Rule::Frame, None))),
        );
        annotations.extend(self.spec(|spec| spec.assigns(frame, changed, (entry, mark))));
        let are_set = (is_annotated || !cx.options.infers).then(|| {
            self.spec(|spec| {
                let new = frame.allocates().then(|| spec.new_blocks_are_set(entry));
                and(new.into_iter().chain([spec.assigned_are_set(frame)]))
            })
        });
        self.nested(|body| {
            let locals = frame
                .locals
                .iter()
                .filter_map(|&id| in_range(&cx.program[id].ty, body.locals.value(id)));
            body.code.assume(Assumption::ValuesFit, and(locals));
            let placed = frame
                .locals
                .iter()
                .map(|&id| cx.is_well_placed(&cx.program[id].ty, &body.locals.value(id)));
            body.code.assume(Assumption::ValuesFit, and(placed));
            body.code.assume(Assumption::Presumed, and(are_set));
            if reaches_anywhere {
                body.assume_constants();
            }
        })
    }

    pub(super) fn write_loop(
        &mut self,
        condition: Expr,
        entry: State,
        annotations: Vec<Annotation>,
        body: Code,
        span: Span,
    ) {
        if self.labels.contains(&entry) {
            self.code.label(&label_name(self.cx, entry));
        }
        annotations.into_iter().for_each(|annotation| self.code.note(annotation));
        self.code.push(
            StmtKind::While { condition, body: Box::new(body.block()) },
            self.cx.mark(Rule::Loop, span),
        );
    }
}

/// Whether a frame names the cells that a counter has passed.
fn counts(effects: &Effects, counter: VarId) -> bool {
    let mut is_named = false;
    for (address, _) in &effects.regions {
        address.rewrite(&mut |part| {
            is_named |= *part == AccessPath::Counted(counter);
            None
        });
    }
    is_named
}
