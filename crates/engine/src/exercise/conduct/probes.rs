//! Copies of a program with small changes, which put a question to the prover.

use c::{AssertionKind, Block, Clause, FunctionId, Program, Stmt, StmtKind, TermKind};
use report::{Obligation, Report, Run, Verdict};
use source::Span;

use super::trials::Trials;
use crate::Document;
use crate::exercise::prover::Prover;

const MOST_PROBES: usize = 32;

pub fn with_each_block(program: &Program, mut edit: impl FnMut(&mut Block)) -> Program {
    let mut program = program.clone();
    let mut pending = Vec::from_iter(program.functions.iter_mut().flat_map(|it| &mut it.body));
    while let Some(block) = pending.pop() {
        edit(block);
        for statement in &mut block.statements {
            match &mut statement.kind {
                StmtKind::Loop(repeated) => pending.push(&mut repeated.body),
                StmtKind::Block(inner) => pending.push(inner),
                StmtKind::Switch(switch) => pending.push(&mut switch.body),
                StmtKind::If { then, otherwise, .. } => {
                    pending.extend([then].into_iter().chain(otherwise))
                }
                _ => {}
            }
        }
    }
    program
}

/// So that a run tells whether the code is right, whatever is amiss with its proof.
pub fn without_loop_clauses(program: &Program) -> Program {
    with_each_block(program, |block| {
        block
            .statements
            .retain(|it| !matches!(it.kind, StmtKind::Assertion(AssertionKind::Invariant, _)));
        for statement in &mut block.statements {
            if let StmtKind::Loop(it) = &mut statement.kind {
                (it.invariants, it.assigns, it.heap, it.variant) = Default::default();
            }
        }
    })
}

fn falsehood(span: Span) -> Clause {
    Clause { name: None, term: infer::build::predicate(TermKind::Bool(false)), span }
}

/// The answer to: can a run come to these statements, or leave these units by `exit`?
pub struct Probed<'a> {
    document: &'a Document,
    report: Option<Report>,
}

impl<'a> Probed<'a> {
    pub fn new(
        trials: &Trials<'a>,
        prover: &mut Prover,
        statements: &[Span],
        units: &[FunctionId],
    ) -> Probed<'a> {
        let document = trials.pair.new.document;
        if statements.is_empty() && units.is_empty() {
            return Probed { document, report: None };
        }
        let mut program = with_each_block(trials.program, |block| {
            for statement in std::mem::take(&mut block.statements) {
                let Stmt { ghost, span, .. } = statement;
                let kind = StmtKind::Assertion(AssertionKind::Check, falsehood(span));
                let is_probed = is_step(&statement) && statements.contains(&span);
                block.statements.extend(is_probed.then_some(Stmt { kind, ghost, span }));
                block.statements.push(statement);
            }
        });
        for &id in units {
            let clause = falsehood(program[id].span);
            program[id].contract.get_or_insert_default().default.exits.push(clause);
        }
        Probed { document, report: Some(prover.verify(&document.with_program(program))) }
    }

    fn owed(&self) -> impl Iterator<Item = &Obligation> {
        let kinds = [c::Check::Check, c::Check::Exits].map(c::Check::name);
        let all = self.report.iter().flat_map(|it| &it.units).flat_map(|it| &it.obligations);
        all.filter(move |it| kinds.contains(&it.kind.as_str()))
    }

    /// `proved` if no run does. A unit is asked for by the span of its name.
    pub fn verdict(&self, span: Span) -> Verdict {
        let place = self.document.place(span);
        let is_for = |it: &&Obligation| it.place == place || it.related.as_ref() == Some(&place);
        match &self.report {
            Some(report) if report.verdict != Verdict::Error => {
                Verdict::worst(self.owed().filter(is_for).map(|it| it.verdict))
            }
            _ => Verdict::Unknown,
        }
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.owed().filter_map(|it| it.counterexample.as_ref()?.run.as_ref())
    }
}

/// A run can be seen to come to it, and a check may stand before it.
pub fn is_step(statement: &Stmt) -> bool {
    !matches!(
        statement.kind,
        StmtKind::Block(_)
            | StmtKind::Label(_)
            | StmtKind::Declare(_, None)
            | StmtKind::Assertion(AssertionKind::Invariant, _)
    )
}

pub fn statements(program: &Program) -> impl Iterator<Item = &Stmt> {
    program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk)
}

pub fn is_stop(expr: &c::Expr) -> bool {
    use c::Builtin::{Abort, Exit, Library};
    matches!(expr.kind, c::ExprKind::Builtin(Exit | Abort, _))
        || matches!(expr.kind, c::ExprKind::Builtin(Library(it), _) if it.effects().ends)
}

/// Aims at each stop, each unit with no trial, and each branch of a test that the student wrote.
pub fn of_new_code<'a>(
    trials: &Trials<'a>,
    prover: &mut Prover,
    units: &[FunctionId],
) -> Probed<'a> {
    let stops = statements(trials.program).filter(|it| it.expressions().into_iter().any(is_stop));
    let tests = statements(trials.program)
        .filter(|it| it.expressions().iter().any(|it| !trials.pair.is_given(it.span)));
    let branches = tests.flat_map(Stmt::blocks).filter_map(|it| it.walk().find(|it| is_step(it)));
    let is_sampled =
        |span: Span| trials.all.iter().any(|it| super::marks::reaches(&it.course, span));
    let untried = trials.untried_units();
    let starts =
        untried.filter_map(|id| trials.program[id].body.as_ref()?.walk().find(|it| is_step(it)));
    let spans = stops.chain(starts).chain(branches).map(|it| it.span).filter(|&it| !is_sampled(it));
    Probed::new(trials, prover, &Vec::from_iter(spans.take(MOST_PROBES)), units)
}

pub fn covers_all_stops(program: &Program) -> bool {
    statements(program).filter(|it| it.expressions().into_iter().any(is_stop)).count()
        <= MOST_PROBES
}
