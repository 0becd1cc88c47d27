//! The calls and the volatile reads of a unit that may give any number, and series of numbers for them.

use std::collections::BTreeSet;

use c::{Builtin, FunctionId, IntType, UnaryOp, VarId};
use source::Span;

use super::generate::Generator;
use crate::code::{Action, Code, Instruction, NodeId, Number, Op, Operand, Routine, Target};
use crate::memory::{Aspect, Series, Site, Streak};
use crate::start::Inputs;

const MOST_CHOOSERS: usize = 256;

/// What a call's value is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Number,
    /// It only matters whether it is zero.
    Truth,
    /// So it is in the test of a loop.
    Repetition,
}

#[derive(Clone, Copy)]
pub struct Chooser {
    pub site: Site,
    pub span: Span,
    /// The variable that gets just this value.
    pub variable: Option<VarId>,
    pub ty: IntType,
    pub usage: Use,
    pub is_volatile: bool,
    /// Set if it shapes the input: the number of the read, and what it decides of that.
    pub typed: Option<(usize, Aspect)>,
}

pub fn choosers(code: &Code, reached: &BTreeSet<FunctionId>) -> Vec<Chooser> {
    let mut found = Vec::new();
    for routine in reached.iter().map(|&id| code.routine(id)) {
        for (position, instruction) in routine.instructions.iter().enumerate() {
            for (id, node) in (0..).zip(&instruction.graph.nodes) {
                let chooses = if let Op::Call(call) = &node.op {
                    call.result_used
                        && match call.target {
                            Target::Function(callee) => code.is_unknown(callee),
                            Target::Builtin(builtin) => matches!(builtin, Builtin::Nondet),
                            Target::Through(..) => false,
                        }
                } else {
                    code.annotated
                        && matches!(node.op, Op::Load(_) | Op::Modify(_))
                        && instruction.graph.is_volatile(id)
                };
                if chooses && Number::of(node.ty).is_some() {
                    let ty = node.ty.as_int().unwrap_or(IntType::Int);
                    let usage = usage(routine, position, id);
                    let (span, variable) = (node.span, receiver(instruction, id));
                    found.push(Chooser {
                        site: Site::of(span),
                        span,
                        variable,
                        ty,
                        usage,
                        is_volatile: !node.op.is_call(),
                        typed: None,
                    });
                }
            }
        }
    }
    found.sort_by_key(|it| it.site);
    found.dedup_by_key(|it| it.site);
    found.truncate(MOST_CHOOSERS);
    found
}

fn receiver(instruction: &Instruction, id: NodeId) -> Option<VarId> {
    let is_whole = |value: &Operand| value.node() == Some(id);
    if let Action::Initialize(variable, parts) = &instruction.action {
        let is_scalar = matches!(&parts[..], [(_, value)] if is_whole(value));
        return is_scalar.then_some(*variable);
    }
    instruction.graph.nodes.iter().find_map(|node| {
        let Op::Store(to, value, _) = &node.op else { return None };
        let c::PlaceKind::Variable(variable) = to.place.kind else { return None };
        is_whole(value).then_some(variable)
    })
}

fn usage(routine: &Routine, position: usize, id: NodeId) -> Use {
    let instruction = &routine.instructions[position];
    let (graph, node) = (&instruction.graph, &instruction.graph[id]);
    let tests = |&user: &NodeId| match graph.nodes.get(user as usize).map(|it| &it.op) {
        None => matches!(instruction.action, Action::Branch { .. }),
        Some(Op::Compare(op, _, right)) => {
            matches!(op, c::CompareOp::Eq | c::CompareOp::Ne) && right.constant() == Some(0)
        }
        Some(op) => matches!(
            op,
            Op::Test { .. } | Op::Pick { truth: true, .. } | Op::Unary(UnaryOp::Not, ..)
        ),
    };
    if node.ty.as_int() != Some(IntType::Bool) && !node.users.iter().all(tests) {
        return Use::Number;
    }
    let Action::Branch { otherwise, .. } = instruction.action else { return Use::Truth };
    let last = &routine.instructions[otherwise.saturating_sub(1) as usize].action;
    let repeats = matches!(*last, Action::Jump(back) if back as usize <= position);
    if repeats { Use::Repetition } else { Use::Truth }
}

impl Generator<'_> {
    pub fn choose_all(&mut self, inputs: &mut Inputs) {
        let choosers = self.subject.choosers.iter();
        inputs.choices = choosers.map(|&chooser| self.series(chooser)).collect();
    }

    /// Draws the series of one call anew.
    pub fn choose_again(&mut self, inputs: &mut Inputs) {
        if let Some(&chooser) = self.random.choice(&self.subject.choosers) {
            inputs.set_series(self.series(chooser));
        }
    }

    pub fn series(&mut self, Chooser { site, ty, usage, typed, .. }: Chooser) -> Series {
        if let Some(typed) = typed {
            return Series { site, streaks: self.typed_series(typed, ty) };
        }
        let long = 2 * self.size + 2;
        let streaks = match (usage, self.random.u8(..8)) {
            (Use::Number, 0) if self.size > 0 => self.truths(2, 2),
            (Use::Number, roll) => {
                let count = [1, 2, 4, 12][usize::from(roll % 4)];
                (0..count).map(|_| (self.number(ty), 1)).collect()
            }
            (Use::Repetition, 0..6) => {
                let rounds = |_| [(1, self.random.u32(1..=long)), (0, 1)];
                (0..3).flat_map(rounds).collect()
            }
            (Use::Repetition, 6) => {
                let rounds = self.bold_number(IntType::Int).clamp(1, 1 << 20);
                vec![(1, rounds as u32), (0, 1)]
            }
            (Use::Truth, 0) => vec![(0, 1)],
            (Use::Truth, 1) => vec![(1, 1)],
            (Use::Truth, 2) => self.truths(long, 1),
            (Use::Truth, 3) => self.truths(1, long),
            (Use::Truth, 4) => self.truths(long, long),
            (Use::Truth | Use::Repetition, _) => self.truths(3, 3),
        };
        Series { site, streaks }
    }

    /// Ones and zeros by turns, at most so many of each in a row.
    fn truths(&mut self, ones: u32, zeros: u32) -> Vec<Streak> {
        let first = self.random.usize(..2);
        let streak = |turn: usize| match turn % 2 {
            0 => (1, self.random.u32(1..=ones)),
            _ => (0, self.random.u32(1..=zeros)),
        };
        (first..first + 12).map(streak).collect()
    }
}
