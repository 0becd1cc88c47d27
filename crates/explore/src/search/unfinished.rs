//! Runs that take long: pausing them, and noting the one to report.

use source::Span;

use super::endless::{WINDOW, recursive_call, running_loop};
use super::round::{Next, Plan, Round, Walk};
use super::{Cut, Goal, Unfinished};

impl Round<'_> {
    /// The run has had its slice.
    pub fn pause(&mut self, mut walk: Walk) {
        let Plan { machine, goal, .. } = self.plan;
        if matches!(goal, Goal::Everything)
            && self.plan.slice > WINDOW
            && running_loop(machine, &walk.state, WINDOW).is_some_and(|it| it.is_closed)
        {
            self.findings.cut.get_or_insert(Cut::ClosedLoop);
            self.findings.endless = true;
            self.blame_loop(&walk, Some(Cut::ClosedLoop), WINDOW);
            return self.abandon(&mut walk, false);
        }
        self.schedule_last(walk);
    }

    pub fn run_out_of_work(&mut self, kept: &Walk, next: Next) {
        // A walk that has merely forked is not to blame.
        if matches!(next, Next::GoOn) && kept.state.ticks > 0 {
            self.blame_loop(kept, Some(Cut::Work), WINDOW);
        }
        let before = self.postponed.count();
        self.contest(&mut kept.clone());
        self.may_restart = self.postponed.count() > before;
        self.stop(Cut::Work);
    }

    pub fn blame_loop(&mut self, walk: &Walk, cut: Option<Cut>, period: u64) {
        let machine = self.plan.machine;
        if self.wants_unfinished(&cut) {
            let site = running_loop(machine, &walk.state, period).map(|it| it.span);
            let site = site.or_else(|| recursive_call(machine, &walk.state));
            self.note_unfinished(
                walk,
                cut,
                site.unwrap_or(walk.state.top().instruction(machine.code).span),
            );
        }
    }

    /// A run that certainly never ends says more than one that met a limit.
    fn wants_unfinished(&self, cut: &Option<Cut>) -> bool {
        let is_certain = |cut: &Option<Cut>| matches!(cut, None | Some(Cut::ClosedLoop));
        matches!(self.plan.goal, Goal::Everything)
            && self
                .findings
                .unfinished
                .as_ref()
                .is_none_or(|it| is_certain(cut) && !is_certain(&it.cut))
    }

    pub fn note_unfinished(&mut self, walk: &Walk, cut: Option<Cut>, site: Span) {
        if self.wants_unfinished(&cut) {
            let printed = (walk.call == 0).then(|| walk.state.printed.clone());
            self.findings.unfinished =
                Some(Unfinished { cut, site, printed, path: self.path(walk) });
        }
    }
}
