//! Whether anything depends on the order: the answer at hand, and the expression in view.

use report::protocol::Ask;
use report::{OrderReport, OrderVerdict, OrderedExpression, Place};

use super::answers::{Shown, Topic};
use super::focus::{Position, View};
use super::sign::Sign;
use super::{Jump, Pane, Solver, State};

/// The id of the heading above the expression in view.
pub const FINDING: &str = "finding";

#[derive(Clone, Copy)]
pub struct OrderAnswer<'a> {
    pub report: &'a OrderReport,
    /// The expressions that a contract allows for.
    allowed: &'a [Place],
    /// The prover has had its say. Until then `unknown` only means that no run was found.
    pub is_final: bool,
}

impl<'a> OrderAnswer<'a> {
    pub fn is_decided(self, verdict: OrderVerdict) -> bool {
        self.is_final || verdict != OrderVerdict::Unknown
    }

    /// Also for what is not decided.
    pub fn rank(self, expression: &OrderedExpression) -> Sign {
        Sign::of_expression(expression, self.allowed.contains(&expression.place))
    }

    pub fn sign(self, expression: &OrderedExpression) -> Option<Sign> {
        self.is_decided(expression.verdict).then(|| self.rank(expression))
    }

    /// The first of those that most need a look.
    pub fn worst(self) -> Option<&'a OrderedExpression> {
        self.report.expressions.iter().rev().max_by_key(|it| (self.rank(it), it.verdict))
    }

    /// Those that the text marks.
    pub fn marked(self) -> impl Iterator<Item = (&'a OrderedExpression, Sign)> {
        let here = self.report.open_expressions().filter(|it| it.place.file.is_none());
        here.filter_map(move |it| Some((it, self.sign(it)?)))
    }
}

fn start(place: &Place) -> Position {
    (place.line, place.column)
}

fn end(place: &Place) -> Position {
    (place.end_line, place.end_column)
}

pub fn overlap(one: &Place, other: &Place) -> bool {
    one.file == other.file && start(one) < end(other) && start(other) < end(one)
}

impl State {
    /// That of the verification or, while there is none, what runs alone have shown.
    pub fn order_answer(&self) -> Option<Shown<'_, OrderReport>> {
        let verified = self.report().and_then(|Shown { value, current, outdated }| {
            Some(Shown { value: value.order.as_ref()?, current, outdated })
        });
        let early = self.early_order().filter(|it| it.value.verdict != OrderVerdict::Error);
        match (verified, early) {
            (Some(verified), Some(early)) if !verified.current && early.current => Some(early),
            (verified, early) => verified.or(early),
        }
    }

    /// An answer that [`State::order_answer`] gave.
    pub fn weighed<'a>(&'a self, report: &'a OrderReport) -> OrderAnswer<'a> {
        let is_early = self.early_order().is_some_and(|early| std::ptr::eq(early.value, report));
        let verified = self.report().filter(|_| !is_early);
        let allowed = verified.map_or(&[][..], |it| &it.value.summary.allowed);
        OrderAnswer { report, allowed, is_final: !is_early }
    }

    pub fn current_order(&self) -> Option<OrderAnswer<'_>> {
        Some(self.weighed(self.order_answer()?.if_current()?))
    }

    /// The verification is slow to give the answer, or will not.
    pub(super) fn wants_early_order(&self) -> bool {
        let is_missed = match self.current_report() {
            Some(report) => report.order.is_none(),
            None => {
                self.solver != Solver::Ready
                    || self.progress.slow
                    || self.failure(Topic::Verify).is_some()
            }
        };
        is_missed && self.document.is_c()
    }

    /// Where the cursor's line has no expression, the graph is of the one that most needs a look.
    pub(super) fn graph_wanted(&self) -> Ask {
        let (line, column) = self.focus.cursor.unwrap_or((1, 1));
        let worst = self.order_answer().and_then(|it| self.weighed(it.value).worst());
        Ask::Order { line, column, otherwise: worst.map(|it| start(&it.place)) }
    }

    /// The expression that the Order view is about. One that is too large has no graph.
    pub fn expression_in_view(&self) -> Option<&Place> {
        let answer = self.order_answer();
        let listed = || answer.iter().flat_map(|it| &it.value.expressions).map(|it| &it.place);
        let at_cursor = listed().filter(|place| {
            let span = start(place)..=end(place);
            place.file.is_none() && self.focus.cursor.is_some_and(|at| span.contains(&at))
        });
        at_cursor.max_by_key(|place| start(place)).or_else(|| {
            // A place in one text says nothing about another.
            let graph = self.order()?;
            let is_of_one_text = answer.as_ref().is_none_or(|it| it.outdated == graph.outdated);
            let drawn = &graph.value.as_ref().filter(|_| is_of_one_text)?.place;
            Some(listed().find(|place| overlap(place, drawn)).unwrap_or(drawn))
        })
    }

    pub(super) fn show_order(&mut self, place: Place) {
        let count = self.jump.as_ref().map_or(0, |jump| jump.count + 1);
        self.show(View::Order);
        self.focus.cursor = Some(start(&place));
        self.jump = Some(Jump { pane: Pane::Source, place, count, takes_focus: false });
        self.attention = Some(FINDING.to_owned());
    }
}
