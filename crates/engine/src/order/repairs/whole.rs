//! All repairs at once, as `--fix` prints them.

use repair::Order;
use report::{Diagnostic, OrderReport, Place, Severity};
use source::{FileId, Span};

use super::trial::Trial;
use crate::order::conflicts::{self, Conflicting};
use crate::order::with_unit;
use crate::{Cache, Document, Solver};

/// The times that a repaired text is checked and repaired again, before all its conflicts are.
const MOST_ROUNDS: usize = 3;

/// What `--fix` gives.
pub struct Fixed {
    /// That of the first file.
    pub text: String,
    /// A warning for each expression that is left as it was, with the reason.
    pub left: Vec<Diagnostic>,
}

impl Document {
    /// The first file, with each expression that is not independent made left to right. The
    /// `entry` is that of the report.
    pub fn fixed(
        &self,
        report: &OrderReport,
        entry: Option<&str>,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Fixed {
        let mut fixed = self.with_open_repaired(report, entry);
        // No run gets past unsequenced accesses, so their repair may bring more to light.
        if report.open_expressions().count() == report.expressions.len() {
            return fixed;
        }
        let mut rounds = 0..=MOST_ROUNDS;
        let whole = Span::new(FileId::MAIN, 0..self.input.code.len());
        let mut before = self.input.code.clone();
        while let Some(round) = rounds.next().filter(|_| fixed.text != before) {
            let repaired = self.edited(&[repair::Edit { span: whole, text: fixed.text.clone() }]);
            let next = match round {
                MOST_ROUNDS => repaired.made_left_to_right(entry, |_| true),
                _ => {
                    repaired.with_open_repaired(&repaired.check_order(entry, solver, cache), entry)
                }
            };
            before = std::mem::replace(&mut fixed.text, next.text);
            if next.left.len() > fixed.left.len() {
                let message =
                    "the repairs let runs reach another expression, which is left as it was";
                fixed.left.push(Diagnostic {
                    severity: Severity::Warning,
                    ..Diagnostic::of_whole_file(message)
                });
            }
        }
        fixed
    }

    fn with_open_repaired(&self, report: &OrderReport, entry: Option<&str>) -> Fixed {
        let open = Vec::from_iter(report.open_expressions().map(|it| &it.place));
        self.made_left_to_right(entry, |place| open.contains(&place))
    }

    /// The first file, with the chosen ones of the expressions with a conflict made left to right.
    pub fn made_left_to_right(
        &self,
        entry: Option<&str>,
        is_chosen: impl Fn(&Place) -> bool,
    ) -> Fixed {
        self.put_in_order(Order::LeftToRight, entry, is_chosen)
    }

    pub(crate) fn put_in_order(
        &self,
        order: Order<'static>,
        entry: Option<&str>,
        is_chosen: impl Fn(&Place) -> bool,
    ) -> Fixed {
        let mut fixed = Fixed { text: self.input.code.clone(), left: Vec::new() };
        let Some(program) = &self.c else { return fixed };
        let entered =
            entry.and_then(|name| Some(with_unit(program, program.function_named(name)?)));
        let program = entered.as_ref().unwrap_or(program);
        let found = conflicts::find(program).expressions;
        let needs_fix = |it: &&Conflicting| is_chosen(&self.place(it.full.span));
        let fulls = found.iter().filter(needs_fix).map(|it| &it.full);
        let (own, foreign): (Vec<_>, Vec<_>) = fulls.partition(|it| it.span.file == FileId::MAIN);
        let mut trial = Trial::new(self, program, own.iter().copied());
        let mut orders = Vec::from_iter((0..own.len()).map(|at| (at, order)));
        let refusals = trial.refusals(&orders);
        orders.retain(|(at, _)| refusals[*at].is_none());
        fixed.text = repair::apply(FileId::MAIN, &self.input.code, &trial.edits(&orders));
        let refused = own.iter().zip(refusals).filter_map(|(full, why)| Some((full, why?)));
        let elsewhere = foreign.iter().map(|full| (full, "only the first file is printed".into()));
        fixed.left.extend(refused.chain(elsewhere).map(|(full, why)| Diagnostic {
            severity: Severity::Warning,
            message: format!("this is left as it was: {why}"),
            place: self.place(full.span),
            hint: None,
        }));
        fixed.left.dedup();
        fixed
    }
}
