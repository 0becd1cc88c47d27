//! How often counted loops go round. Each count is a guess, for `loop unroll` to check.

use std::collections::{BTreeMap, BTreeSet};

use source::limits::UNROLLED_ROUNDS;

use super::counters::{Counters, within};
use super::given_value;
use crate::{Block, Expr, LabelId, Loop, LoopId, Program, Stmt, StmtKind};

/// The statements and expressions that are looked at for the rounds of one function's loops.
const WORK: usize = 400_000;

/// For each loop whose test compares a counter with constants: the most times that its body runs,
/// if that is no more than [`UNROLLED_ROUNDS`].
pub fn trip_counts(program: &Program) -> BTreeMap<LoopId, u32> {
    count(program).loops
}

/// The same for each label that a `goto` jumps back to: the most times that a run gets there.
pub fn label_counts(program: &Program) -> BTreeMap<LabelId, u32> {
    count(program).labels
}

#[derive(Default)]
struct Counting {
    loops: BTreeMap<LoopId, u32>,
    labels: BTreeMap<LabelId, u32>,
    jumped_back_to: BTreeSet<LabelId>,
    work_left: usize,
}

fn count(program: &Program) -> Counting {
    let (mut counting, constants) = (Counting::default(), Counters::new(program));
    for body in program.functions.iter().flat_map(|function| &function.body) {
        let mut passed = BTreeSet::new();
        for statement in body.walk() {
            if let StmtKind::Label(id) = statement.kind {
                passed.insert(id);
            }
            counting.jumped_back_to.extend(target(statement).filter(|id| passed.contains(id)));
        }
        counting.work_left = WORK;
        counting.visit(body, constants.clone());
    }
    counting
}

fn target(statement: &Stmt) -> Option<LabelId> {
    if let StmtKind::Goto(id) = statement.kind { Some(id) } else { None }
}

/// Follows a statement that has no block. Of any other it forgets what is written.
fn pass(statement: &Stmt, counters: &mut Counters) {
    if let StmtKind::Expr(expr) = &statement.kind {
        return counters.evaluate(expr);
    }
    let given = given_value(statement).map(|(id, value)| (id, counters.value(value)));
    counters.forget_written_in(statement);
    given.into_iter().for_each(|(id, value)| counters.set(id, value));
}

/// How some statements of a loop made of `goto` are left.
enum Way {
    Back,
    Onward,
    Out,
}

impl Counting {
    fn visit(&mut self, block: &Block, mut counters: Counters) {
        for (at, statement) in block.statements.iter().enumerate() {
            if let StmtKind::Loop(repeated) = &statement.kind {
                let count = self.trips(repeated, counters.clone());
                self.loops.extend(count.map(|it| (repeated.id, it)));
            } else if let StmtKind::Label(id) = statement.kind
                && self.jumped_back_to.contains(&id)
            {
                let count = self.arrivals(id, &block.statements[at..], counters.clone());
                self.labels.extend(count.map(|it| (id, it)));
            }
            // A `for` is a block that starts with its first clause.
            let before = matches!(statement.kind, StmtKind::Block(_)).then(|| counters.clone());
            pass(statement, &mut counters);
            let is_head = |it: &Stmt| matches!(it.kind, StmtKind::Label(id) if self.jumped_back_to.contains(&id));
            if within(statement).any(is_head) {
                counters.keep_only_constants();
            }
            for inner in statement.blocks() {
                self.visit(inner, before.as_ref().unwrap_or(&counters).clone());
            }
        }
    }

    /// None once there is no work left.
    fn pay(&mut self, statement: &Stmt) -> Option<()> {
        let size = |it: &Stmt| 1 + it.expressions().into_iter().flat_map(Expr::walk).count();
        self.spend(|| within(statement).map(size).sum())
    }

    fn spend(&mut self, work: impl FnOnce() -> usize) -> Option<()> {
        (self.work_left > 0).then(|| self.work_left = self.work_left.saturating_sub(work()))
    }

    fn trips(&mut self, repeated: &Loop, mut counters: Counters) -> Option<u32> {
        let test = repeated.test.as_ref()?;
        let may_skip = repeated.body.walk().any(|it| matches!(it.kind, StmtKind::Continue));
        for rounds in 0..=UNROLLED_ROUNDS {
            self.spend(|| repeated.step.iter().chain([test]).flat_map(Expr::walk).count())?;
            let before = counters.values.clone();
            if (repeated.test_first || rounds > 0) && !counters.may_hold(test)? {
                return Some(rounds);
            }
            for statement in &repeated.body.statements {
                self.pay(statement)?;
                match may_skip {
                    true => counters.forget_written_in(statement),
                    false => pass(statement, &mut counters),
                }
            }
            repeated.step.iter().for_each(|step| counters.evaluate(step));
            if rounds > 0 && counters.values == before {
                break;
            }
        }
        None
    }

    fn arrivals(&mut self, id: LabelId, rest: &[Stmt], mut counters: Counters) -> Option<u32> {
        for count in 1..=UNROLLED_ROUNDS {
            let before = counters.values.clone();
            match self.follow(id, rest, &mut counters)? {
                Way::Onward | Way::Out => return Some(count),
                Way::Back if counters.values == before => break,
                Way::Back => {}
            }
        }
        None
    }

    /// Takes the way that keeps the loop going, wherever the counters allow it.
    fn follow(&mut self, id: LabelId, stmts: &[Stmt], counters: &mut Counters) -> Option<Way> {
        for statement in stmts {
            self.pay(statement)?;
            let goes_back = |it: &Stmt| target(it) == Some(id);
            let leaves = |it: &Stmt| match target(it) {
                Some(other) => !self.jumped_back_to.contains(&other),
                None => matches!(it.kind, StmtKind::Return(_) | StmtKind::Break),
            };
            let way = if goes_back(statement) {
                Way::Back
            } else if leaves(statement) {
                Way::Out
            } else if let StmtKind::Block(block) = &statement.kind {
                self.follow(id, &block.statements, counters)?
            } else if let StmtKind::If { test, then, otherwise } = &statement.kind {
                let known = counters.value(test).map(|value| value != 0);
                let may_hold = counters.may_hold(test);
                let taken = known.or(may_hold.filter(|_| then.walk().any(goes_back)));
                match taken.map(|it| if it { Some(then) } else { otherwise.as_ref() }) {
                    Some(Some(block)) => self.follow(id, &block.statements, counters)?,
                    Some(None) => Way::Onward,
                    None if within(statement).any(goes_back) => return None,
                    None => {
                        counters.forget_written_in(statement);
                        Way::Onward
                    }
                }
            } else if within(statement).any(goes_back) {
                return None;
            } else {
                pass(statement, counters);
                Way::Onward
            };
            if !matches!(way, Way::Onward) {
                return Some(way);
            }
        }
        Some(Way::Onward)
    }
}
