//! Blocks and statements.

use c::{AssertionKind, Block, Check, Clause, Stmt, StmtKind};
use source::Span;

use super::Body;
use super::jumps::seeks;
use super::tasks::Operand;
use crate::analysis::layout::Home;
use crate::build::*;
use crate::code::{Code, chain};
use crate::{Assumption, Rule};

/// Of the C that is quoted before its translation.
const QUOTE_WIDTH: usize = 72;

impl Body<'_> {
    pub(super) fn block(&mut self, block: &Block, is_tail: bool) {
        for &id in block.locals.iter().filter(|&&id| self.cx.layout.home(id) == Home::Memory) {
            self.allocate(id);
        }
        let program = self.cx.program;
        block
            .locals
            .iter()
            .filter(|&&id| program[id].is_length)
            .for_each(|&id| self.declare_early(id));
        let stmts = &block.statements[..];
        match self.cx.jumps.cycle(block) {
            None => self.sequence(block, stmts, is_tail),
            Some(cycle) => {
                self.forbid_repeated_arrays(&stmts[cycle.statements.clone()]);
                block.locals.iter().for_each(|&id| self.declare_early(id));
                self.sequence(block, &stmts[..*cycle.statements.start()], false);
                self.goto_loop(block, cycle);
                self.sequence(block, &stmts[cycle.statements.end() + 1..], is_tail);
            }
        }
        self.release(&block.locals);
    }

    pub(super) fn full_expression(&mut self, expr: &c::Expr, is_used: bool) -> Operand {
        self.before_exit(&[expr]);
        self.claim = self.cx.claims.on(expr);
        let value = self.evaluate(expr, is_used);
        self.claim = None;
        value
    }

    pub(super) fn full_value(&mut self, expr: &c::Expr) -> Expr {
        let value = self.full_expression(expr, true);
        self.settled(value)
    }

    /// Only code that posts tasks is hard to tell from its translation.
    fn quote(&mut self, stmt: &Stmt) {
        let is_plain = |expr: &c::Expr| match expr.written_place().and_then(c::Place::variable) {
            Some(id) if self.cx.layout.home(id) == Home::Local => {
                expr.operands().into_iter().all(|it| self.is_plain(it))
            }
            _ => self.is_plain(expr),
        };
        if matches!(stmt.kind, StmtKind::Loop(_)) || !stmt.expressions().into_iter().all(is_plain) {
            let body = stmt
                .blocks()
                .first()
                .map(|block| block.span.start)
                .filter(|it| stmt.span.bytes().contains(&(*it as usize)));
            self.code.comment(
                self.cx
                    .sources
                    .quote(Span { end: body.unwrap_or(stmt.span.end), ..stmt.span }, QUOTE_WIDTH),
            );
        }
    }

    pub(super) fn statement(&mut self, stmt: &Stmt, may_repeat: bool, is_tail: bool) {
        self.quote(stmt);
        match &stmt.kind {
            StmtKind::Block(block) => self.block(block, is_tail),
            StmtKind::If { test, then, otherwise } => {
                self.branch(test, then, otherwise.as_ref(), is_tail)
            }
            StmtKind::Loop(repeated) => self.repeat(repeated, stmt.span),
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Expr(_)
            | StmtKind::Declare(..)
            | StmtKind::Label(_)
            | StmtKind::Goto(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Return(_)
            | StmtKind::Assertion(..) => self.simple(stmt, may_repeat, is_tail),
        }
    }

    #[inline(never)]
    fn simple(&mut self, stmt: &Stmt, may_repeat: bool, is_tail: bool) {
        let target = match &stmt.kind {
            StmtKind::Goto(id) => Some(self.label_number(*id)),
            StmtKind::Break => self.jumps.breaks.last().copied(),
            StmtKind::Continue => {
                let number = self
                    .jumps
                    .continues
                    .pop()
                    .flatten()
                    .unwrap_or_else(|| self.jumps.place("continue".into()));
                self.jumps.continues.push(Some(number));
                Some(number)
            }
            StmtKind::Return(value) => {
                value.iter().for_each(|value| self.give(value, stmt.span));
                (!is_tail).then(|| self.jumps.exit())
            }
            StmtKind::Expr(expr) => {
                self.full_expression(expr, false);
                None
            }
            StmtKind::Declare(id, initializer) => {
                self.declare(*id, initializer.as_ref(), may_repeat, stmt.span);
                None
            }
            StmtKind::Assertion(kind, clause) => {
                self.assertion(*kind, clause);
                None
            }
            StmtKind::Block(_)
            | StmtKind::If { .. }
            | StmtKind::Loop(_)
            | StmtKind::Switch(_)
            | StmtKind::Label(_) => None,
        };
        target.into_iter().for_each(|number| self.jump_to(number, stmt.span));
    }

    fn give(&mut self, value: &c::Expr, span: Span) {
        let (value, mark) = (self.full_expression(value, true), self.cx.mark(Rule::Jump, span));
        if self.returns_directly {
            self.code.give(value.rhs(), mark);
        } else if self.cx.flows[self.id.index()].may_give_nothing {
            let value = self.settled(value);
            self.code.assign(var("returned"), construct("Just", [value]), mark);
        } else {
            self.code.assign(var("returned"), value.rhs(), mark);
        }
    }

    fn assertion(&mut self, kind: AssertionKind, clause: &Clause) {
        if self.jumps.owed_at_head.contains(&std::ptr::from_ref(clause)) {
            return;
        }
        self.assume_reads_fit([&clause.term].into_iter());
        let cx = self.cx;
        let [claim, exact] = self.spec(|spec| [spec.claim(&clause.term), spec.term(&clause.term)]);
        let owed = |form, claim, check| {
            chain(form, [claim], cx.owing(Rule::Assertion, clause.span, check))
        };
        let check = if kind == AssertionKind::Invariant { Check::Invariant } else { Check::Assert };
        match kind {
            AssertionKind::Check => self.code.note(owed("Check", claim, Check::Check)),
            // If the strict reading fails, the rest must not be proved from it: the C may hold.
            AssertionKind::Assert | AssertionKind::Invariant if claim != exact => {
                self.code.note(owed("Check", claim, check));
                self.code.note(owed("Assert", exact, check));
            }
            AssertionKind::Assert | AssertionKind::Invariant => {
                self.code.note(owed("Assert", claim, check))
            }
            AssertionKind::Admit => {
                self.code.admit(Assumption::Admitted(cx.sources.start(clause.span).line), exact)
            }
        }
        self.code.flush();
    }

    #[inline(never)]
    fn branch(&mut self, test: &c::Expr, then: &Block, otherwise: Option<&Block>, is_tail: bool) {
        let (mark, before) = (self.cx.mark(Rule::Branch, test.span), self.surely_set.clone());
        let arms = [Some(then), otherwise].into_iter().flatten();
        if arms
            .flat_map(|arm| &arm.statements)
            .any(|it| self.cx.jumps.entering(it).next().is_some())
        {
            self.entered_branch(test, then, otherwise);
            self.surely_set = &before & &self.surely_set;
            return;
        }
        let condition = to_bool(self.full_value(test));
        let tested = self.surely_set.clone();
        let then = self.nested(|body| body.block(then, is_tail));
        let (pending, set) = (
            std::mem::take(&mut self.jumps.pending),
            std::mem::replace(&mut self.surely_set, tested),
        );
        let otherwise = otherwise
            .map_or_else(Code::default, |arm| self.nested(|body| body.block(arm, is_tail)));
        self.jumps.pending.extend(pending);
        self.surely_set = &set & &self.surely_set;
        self.code.branch(condition, then, otherwise, mark);
    }

    /// An `if` with a label in an arm. The arms follow one another, since the first may jump into the second.
    #[inline(never)]
    fn entered_branch(&mut self, test: &c::Expr, then: &Block, otherwise: Option<&Block>) {
        let (mark, name) = (self.cx.mark(Rule::Branch, test.span), self.locals.names.take("arm"));
        let chosen = self.code.declare(ty("Int"), &name, int(0), mark);
        self.unless_jumping(Default::default(), |body| {
            let holds = to_bool(body.full_value(test));
            body.code.assign(chosen.clone(), when(holds, int(1), int(2)), mark);
        });
        let tested = self.surely_set.clone();
        for (number, arm) in (1..).zip([Some(then), otherwise].into_iter().flatten()) {
            let entering = self.entering(&arm.statements);
            let passing = &self.jumps.pending - &entering;
            let condition =
                or([equal(chosen.clone(), int(number)), seeks(entering.iter().copied())]);
            (self.jumps.pending, self.surely_set) = (entering, tested.clone());
            let code = self.nested(|body| body.block(arm, false));
            self.code.only_if(condition, code, mark);
            self.jumps.pending.extend(passing);
        }
    }
}
