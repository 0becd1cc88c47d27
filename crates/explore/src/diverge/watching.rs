//! Showing from one run that all orders of a visit end alike, and so do those of the visits within it.

use super::ground::Ground;
use super::site::Site;
use crate::machine::STEPS_PER_WORK;
use crate::search::Watches;
use crate::state::State;

impl<'g, 'c, 'a> Ground<'g, 'c, 'a> {
    /// The state after the expression, if from left to right no two unordered evaluations touch the
    /// same thing, in it or in its calls. `passes` is told of each site on the way.
    pub fn watch(
        &self,
        site: &Site,
        before: &State,
        deadline: u64,
        mut passes: impl FnMut(&Site),
    ) -> Option<State> {
        let (machine, mut watches) = (&self.machine, Watches::default());
        machine.charge(4 + before.weight() / 4);
        let mut state = before.clone();
        while state.frames.len() > before.frames.len() || state.top().cursor < site.end {
            if self.is_past(deadline) {
                return None;
            }
            let most = STEPS_PER_WORK * (deadline + 1).saturating_sub(machine.work());
            if machine.run_straight(&mut state, most) {
                continue;
            }
            let (frame, chosen) = (state.top(), machine.default_move(&state));
            let mut is_watched = watches.is_on_top(&state);
            if let Some(inner) = self.arrival(frame) {
                if inner.graph.has_dependence && !inner.graph.is_watchable {
                    return None;
                }
                passes(inner);
                is_watched = inner.graph.has_dependence;
            }
            if is_watched {
                watches.before(&mut state, chosen);
            }
            if machine.step(&mut state, chosen).is_err() || watches.after(machine, &mut state) {
                return None;
            }
        }
        Some(State { footprint: None, ..state })
    }
}
