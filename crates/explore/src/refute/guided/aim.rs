//! Turning one comparison the other way: find a knob that moves its gap, and follow the slope.

use std::rc::Rc;

use super::{Guide, Trial};
use crate::gauges::{BOTH_OUTCOMES, Gauge};
use crate::refute::knobs::Knob;
use crate::start::Inputs;

const MOST_KNOBS: usize = 12;
const MOST_JUMPS: usize = 20;

/// A run that is expected to take fewer operations than this is given them at once.
const LONGEST_RUN: u64 = 2_500_000;

/// How far one step turns each knob.
type Direction = [(Knob, i128)];

/// One comparison, and a start whose runs take it just one way.
struct Aim {
    comparison: usize,
    gauge: Gauge,
    base: Rc<Trial>,
    /// Those of the base, or others that give the same runs.
    inputs: Inputs,
    allowance: u64,
    /// Some run took more than that.
    was_cut: bool,
}

impl Guide<'_, '_> {
    /// At the comparison that has had the least work. One that has gone both ways gets less.
    pub(super) fn aim_somewhere(&mut self) {
        let open = self.targets.iter().enumerate().filter(|(_, it)| it.nearest.is_some());
        let least = open
            .min_by_key(|(_, it)| (it.spent + 500) << (2 * u8::from(it.outcomes == BOTH_OUTCOMES)));
        let Some((comparison, target)) = least else { return self.vary() };
        let (allowance, before) = (target.allowance, self.work());
        let nearest = target.nearest.as_ref().map(|(_, trial)| trial.clone());
        let is_one_sided = |trial: &&Rc<Trial>| {
            trial.gauge(comparison).is_some_and(|gauge| !gauge.went_both_ways())
        };
        let others = Vec::from_iter(self.kept.iter().filter(is_one_sided));
        let random = &mut self.generator.random;
        let base = random.choice(others).filter(|_| random.bool()).cloned().or(nearest);
        let fresh = self.targets[comparison].fresh.take();
        let base = fresh.filter(|it| is_one_sided(&it)).or(base);
        let Some((gauge, base)) = base.and_then(|it| Some((it.gauge(comparison)?, it))) else {
            return;
        };
        let mut inputs = base.inputs.clone();
        if self.generator.random.u8(..4) > 0 {
            self.generator.spell_out(&mut inputs);
        }
        let mut aim = Aim { comparison, gauge, base, inputs, allowance, was_cut: false };
        self.pursue(&mut aim);
        let (spent, target) = (self.work() - before, &mut self.targets[comparison]);
        target.spent += 200 + spent;
        if aim.was_cut {
            target.allowance = allowance.saturating_mul(4);
        }
    }

    fn pursue(&mut self, aim: &mut Aim) -> Option<()> {
        let mut knobs = self.generator.knobs(&aim.inputs);
        knobs.truncate(MOST_KNOBS);
        let step = [1, 1, 1, 1, -1, -1, 16, 1000][self.generator.random.usize(..8)];
        // Of several equal gaps, the nearest changes only if one of them narrows.
        let steps =
            if aim.gauge.counts.iter().any(|&it| it > 1) { &[step, -step][..] } else { &[step] };
        for (&knob, &step) in knobs.iter().flat_map(|knob| steps.iter().map(move |it| (knob, it))) {
            let mut direction = vec![(knob, step)];
            let Some(mut probe) = self.shift(aim, &direction, 1) else { continue };
            if probe.gauge(aim.comparison).is_none()
                && let Some(both) = self.balanced(aim, (knob, step), &probe, &knobs)
            {
                probe = self.shift(aim, &both, 1)?;
                direction = both.to_vec();
            }
            match probe.gauge(aim.comparison) {
                Some(gauge) if gauge.outcomes() != aim.gauge.outcomes() => return Some(()),
                Some(gauge) if gauge.gap != aim.gauge.gap => {
                    let cost = probe.work.saturating_sub(aim.base.work);
                    return self.follow(aim, &direction, gauge, cost);
                }
                Some(_) | None if aim.was_cut => return None,
                Some(_) | None => {}
            }
        }
        None
    }

    fn shift(&mut self, aim: &mut Aim, direction: &Direction, steps: i128) -> Option<Rc<Trial>> {
        let mut inputs = aim.inputs.clone();
        for &(knob, by) in direction {
            knob.set(&mut inputs, knob.get(&aim.inputs).saturating_add(by.saturating_mul(steps)));
        }
        let trial = self.attempt(inputs, aim.allowance)?;
        aim.was_cut |= trial.is_cut;
        Some(trial)
    }

    /// The `probe` has broken an equation on the way to the comparison. A second knob may keep it.
    fn balanced(
        &mut self,
        aim: &mut Aim,
        (knob, step): (Knob, i128),
        probe: &Trial,
        knobs: &[Knob],
    ) -> Option<[(Knob, i128); 2]> {
        let (equation, error) = (0..probe.gauges.len()).rev().find_map(|comparison| {
            let (before, after) = (aim.base.gauge(comparison)?, probe.gauge(comparison)?);
            (before.gap == 0 && after.gap != 0).then_some((comparison, after.gap))
        })?;
        knobs.iter().filter(|&&other| other != knob).find_map(|&other| {
            let slope = self.shift(aim, &[(other, 1)], 1)?.gauge(equation)?.gap;
            match error.checked_rem(slope)? {
                0 => Some([(knob, step), (other, error.checked_div(slope)?.checked_neg()?)]),
                _ => Some([(knob, step.checked_mul(slope)?), (other, error.checked_neg()?)]),
            }
        })
    }

    /// The secant method. One step gave `latest`, and added `cost` to the work of a run.
    fn follow(
        &mut self,
        aim: &mut Aim,
        direction: &Direction,
        mut latest: Gauge,
        cost: u64,
    ) -> Option<()> {
        let (mut earlier, mut at) = ((0, aim.gauge.gap), 1i128);
        let mut retreat = None;
        for _ in 0..MOST_JUMPS {
            let jump = match retreat.take() {
                Some(shorter) => shorter,
                None => {
                    let wanted = latest.goal().checked_sub(latest.gap)?;
                    let rise = latest.gap.checked_sub(earlier.1)?;
                    away_from_zero(wanted.checked_mul(at.checked_sub(earlier.0)?)?, rise)?
                }
            };
            let next = at.checked_add(jump)?;
            let steps = u64::try_from(next).unwrap_or_default();
            let expected = steps.saturating_mul(cost).saturating_add(aim.base.work);
            if expected < LONGEST_RUN.min(self.search.work_left() / 2) {
                aim.allowance = aim.allowance.max(2 * expected);
            }
            let trial = self.shift(aim, direction, next);
            match trial.as_ref().and_then(|it| it.gauge(aim.comparison)) {
                Some(gauge) if gauge.outcomes() != aim.gauge.outcomes() => {
                    let (knob, _) =
                        direction.first().filter(|it| !matches!(it.0, Knob::Streak(..)))?;
                    let number = knob.get(&trial?.inputs);
                    let solutions = &mut self.generator.solutions;
                    if gauge.gap == 0 && !solutions.contains(&number) {
                        solutions.push(number);
                    }
                    return Some(());
                }
                _ if aim.was_cut => return None,
                Some(gauge) => (earlier, at, latest) = ((at, latest.gap), next, gauge),
                None if jump.unsigned_abs() < 2 => return None,
                None => retreat = Some(jump / jump.saturating_abs().min(4)),
            }
        }
        None
    }
}

/// A quotient, so rounded.
fn away_from_zero(dividend: i128, divisor: i128) -> Option<i128> {
    let rest = dividend.checked_rem(divisor)?;
    Some(dividend / divisor + rest.signum() * divisor.signum())
}
