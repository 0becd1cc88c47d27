//! Unless overflow is checked, a proof leaves out the runs that have one. It must not need to.

use c::{Program, Stmt, StmtKind, TermKind};
use explore::End;
use infer::build::{all, compare, int, variable};
use report::{Obligation, Verdict};
use source::{FileId, Position, Span};

use super::trials::{Trials, Tried, is_overflow};
use crate::Document;
use crate::exercise::goals::run_of;
use crate::exercise::objection::{Check, Objection};
use crate::exercise::prover::Prover;

const QUOTE_WIDTH: usize = 40;

fn operation(trials: &Trials, span: Span) -> String {
    format!(
        "`{}` on {}",
        trials.pair.new.document.sources.quote(span, QUOTE_WIDTH),
        trials.line(span)
    )
}

/// An operation of the student's that overflows whenever a run comes to it.
pub fn in_runs(trials: &Trials) -> Check {
    for tried in trials.all.iter().filter(|it| is_overflow(it.course.end)) {
        let (End::Breaks(fault), Some(statement)) = (tried.course.end, tried.course.stack.last())
        else {
            continue;
        };
        let gets_past = |it: &Tried| {
            it.course.reached.contains_key(statement) && it.course.end != tried.course.end
        };
        if !trials.all.iter().any(gets_past) && !trials.pair.is_given(fault.clause) {
            let (subject, operation) =
                (trials.subject(&tried.trial), operation(trials, fault.clause));
            let reason =
                format!("{subject} overflows at {operation}, and the proof leaves out such runs");
            return Err(Objection::foul(reason).shown_by(tried.trial.run()));
        }
    }
    Ok(())
}

/// What comes from outside is still in range, as no overflow can have made it.
fn with_bounded_inputs(trials: &Trials) -> Program {
    let mut program = trials.program.clone();
    for id in trials.units().filter(|&id| !trials.calls.is_called(id)) {
        let bounds = trials.program[id].parameters.iter().filter_map(|&it| {
            let (ty, value) =
                (trials.program[it].ty.as_int()?, variable(trials.program, it, c::State::Here));
            Some([
                compare(c::CompareOp::Le, int(ty.min()), value.clone()),
                compare(c::CompareOp::Le, value, int(ty.max())),
            ])
        });
        let (term, span) = (all(bounds.flatten()), program[id].span);
        if let Some(body) =
            program[id].body.as_mut().filter(|_| !matches!(term.kind, TermKind::Bool(_)))
        {
            let kind =
                StmtKind::Assertion(c::AssertionKind::Admit, c::Clause { name: None, term, span });
            body.statements.insert(0, Stmt { kind, ghost: false, span });
        }
    }
    program
}

fn span_of(document: &Document, obligation: &Obligation) -> Span {
    let (place, file) = (&obligation.place, document.sources.file(FileId::MAIN));
    let offset = |line, column| file.offset(Position { line, column }) as usize;
    match place.file {
        None => Span::new(
            FileId::MAIN,
            offset(place.line, place.column)..offset(place.end_line, place.end_column),
        ),
        Some(_) => Span::default(),
    }
}

/// A proof that also holds of integers with no bounds owes nothing to overflow. Any other must have
/// none that is the student's doing.
pub fn by_proof(trials: &Trials, prover: &mut Prover) -> Check {
    let document = trials.pair.new.document;
    let unbounded = || document.with_program(with_bounded_inputs(trials)).without_bounds();
    if document.input.overflow || prover.open_claims(&unbounded()).is_some_and(|it| it.is_empty()) {
        return Ok(());
    }
    let mut checked = document.as_written();
    checked.input.overflow = true;
    let report = prover.verify(&checked);
    let owed = report.units.iter().flat_map(report::Unit::open_obligations);
    let mut overflows =
        Vec::from_iter(owed.filter(|it| it.kind == c::Undefined::SignedOverflow.name()));
    overflows.sort_by_key(|it| it.verdict != Verdict::Refuted);
    for obligation in overflows {
        let span = span_of(document, obligation);
        let (is_new, operation) = (!trials.pair.is_given(span), operation(trials, span));
        let trial = run_of(obligation).and_then(|it| trials.explorer.trial_of(&it));
        match &trial {
            Some(trial) if is_new || !trials.original_overflows(trial) => {
                let subject = trials.subject(trial);
                let reason = format!(
                    "{subject} overflows at {operation}, and the proof holds only because it leaves out such runs"
                );
                return Err(Objection::foul(reason).shown_by(run_of(obligation)));
            }
            None if is_new => {
                let reason =
                    format!("the proof needs {operation} not to overflow, and that is not proved");
                return Err(Objection::shortfall(reason));
            }
            _ => {}
        }
    }
    Ok(())
}
