//! Jumps. The local `jump` is 0, or the number of the place that is sought.

use std::collections::{BTreeMap, BTreeSet};

use c::{Block, Clause, LabelId, State, Stmt, StmtKind};
use source::Span;

use super::Body;
use crate::Rule;
use crate::build::*;
use crate::code::{Code, Mark};
use crate::spec::label_name;

#[derive(Default)]
pub struct Jumping {
    /// What each number stands for, from 1 on.
    meanings: Vec<String>,
    labels: BTreeMap<LabelId, usize>,
    exit: Option<usize>,
    /// The numbers that `jump` may hold here, beside 0.
    pub pending: BTreeSet<usize>,
    /// Where `break` and `continue` lead, innermost last. The latter is numbered when first used.
    pub breaks: Vec<usize>,
    pub continues: Vec<Option<usize>>,
    /// The `invariant`s that no run reaches but straight from the head of a loop that owes them.
    pub owed_at_head: BTreeSet<*const Clause>,
}

impl Jumping {
    pub fn place(&mut self, meaning: String) -> usize {
        self.meanings.push(meaning);
        self.meanings.len()
    }

    pub fn exit(&mut self) -> usize {
        let number = self.exit.unwrap_or_else(|| self.place("return".into()));
        *self.exit.insert(number)
    }
}

pub fn seeks(numbers: impl IntoIterator<Item = usize>) -> Expr {
    or(numbers.into_iter().map(|number| equal(var("jump"), int(number))))
}

impl Body<'_> {
    pub(super) fn declare_jump(&mut self) {
        if !self.jumps.meanings.is_empty() {
            let listed = (1..)
                .zip(&self.jumps.meanings)
                .map(|(number, meaning)| format!("{number}: {meaning}"));
            self.code
                .comment(format!("The place sought. {}.", listed.collect::<Vec<_>>().join(", ")));
            self.code.declare(ty("Int"), "jump", int(0), self.cx.mark(Rule::Jump, None));
        }
    }

    pub(super) fn label_number(&mut self, id: LabelId) -> usize {
        let number = self
            .jumps
            .labels
            .get(&id)
            .copied()
            .unwrap_or_else(|| self.jumps.place(self.cx.program[id].name.clone()));
        *self.jumps.labels.entry(id).or_insert(number)
    }

    pub(super) fn is_sought(&self, id: LabelId, numbers: &BTreeSet<usize>) -> bool {
        self.jumps.labels.get(&id).is_some_and(|number| numbers.contains(number))
    }

    pub(super) fn jump_to(&mut self, number: usize, span: Span) {
        self.code.assign(var("jump"), int(number), self.cx.mark(Rule::Jump, span));
        self.jumps.pending.insert(number);
    }

    pub(super) fn land(&mut self, number: usize, span: Span) {
        if self.jumps.pending.remove(&number) {
            let (mut arrival, mark) = (Code::default(), self.cx.mark(Rule::Jump, span));
            arrival.assign(var("jump"), int(0), mark);
            self.code.only_if(seeks([number]), arrival, mark);
        }
    }

    /// Those of the pending jumps that end inside these statements.
    pub(super) fn entering(&self, stmts: &[Stmt]) -> BTreeSet<usize> {
        let labels = stmts.iter().flat_map(|stmt| self.cx.jumps.entering(stmt));
        let numbers = labels.filter_map(|id| self.jumps.labels.get(&id).copied());
        numbers.filter(|number| self.jumps.pending.contains(number)).collect()
    }

    /// Does `work` only where no jump is under way, but for those in `entering`.
    pub(super) fn unless_jumping(
        &mut self,
        entering: BTreeSet<usize>,
        work: impl FnOnce(&mut Self),
    ) {
        let passing = &self.jumps.pending - &entering;
        if passing.is_empty() {
            return work(self);
        }
        let condition = seeks([0].into_iter().chain(entering.iter().copied()));
        self.jumps.pending = entering;
        let code = self.nested(work);
        self.code.only_if(condition, code, Mark::default());
        self.jumps.pending.extend(passing);
    }

    /// Some statements of a block. With `is_tail`, nothing of the function follows them.
    pub(super) fn sequence(&mut self, block: &Block, mut stmts: &[Stmt], is_tail: bool) {
        let (may_repeat, mut is_declared) = (self.cx.jumps.cycle(block).is_some(), false);
        while let [first, ..] = stmts {
            if let StmtKind::Label(id) = first.kind {
                self.label(id, first);
                stmts = &stmts[1..];
                continue;
            }
            if !self.jumps.pending.is_empty() && !std::mem::replace(&mut is_declared, true) {
                // What is declared under a guard would be out of scope after it.
                block.locals.iter().for_each(|&id| self.declare_early(id));
            }
            self.unless_jumping(self.entering(&stmts[..1]), |body| {
                while let [next, rest @ ..] = stmts {
                    body.statement(next, may_repeat, is_tail && rest.is_empty());
                    stmts = rest;
                    let is_landing = |it: &Stmt| {
                        matches!(it.kind, StmtKind::Label(_))
                            || body.cx.jumps.entering(it).next().is_some()
                    };
                    if !body.jumps.pending.is_empty() || rest.first().is_some_and(is_landing) {
                        break;
                    }
                }
            });
        }
    }

    fn label(&mut self, id: LabelId, stmt: &Stmt) {
        if self.cx.jumps.entering(stmt).next().is_some() {
            let number = self.label_number(id);
            self.land(number, stmt.span);
            self.surely_set.clear();
        }
        if self.cx.program[id].observed {
            self.code.label(&label_name(self.cx, State::Label(id)));
            self.code.flush();
        }
    }
}
