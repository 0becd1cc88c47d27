//! Quantifiers. One whose variables have few values is decided by trying them all; any other only
//! by a witness among some small ones.

use c::{BinaryOp, BoundId, CompareOp, LogicType, Quantifier, Term, TermKind};

use super::{Evaluator, LogicValue, reals};

/// The most values that one variable is given.
const WIDEST_RANGE: i128 = 20_000;

/// Of a range that is wider, the values tried at each end and on each side of zero.
const SAMPLES: i128 = 4;

/// The values tried for a real or a floating variable.
const FRACTIONS: [f64; 7] = [0.0, 1.0, -1.0, 0.5, -0.5, 2.0, -2.0];

/// `low + gap <= high`.
struct Inequality<'t> {
    low: &'t Term,
    gap: i128,
    high: &'t Term,
}

/// Inequalities that hold wherever `body` has the truth `wanted`.
fn guards(body: &Term, wanted: bool) -> Vec<Inequality<'_>> {
    let (mut found, mut pending) = (Vec::new(), vec![(body, wanted)]);
    while let Some((term, truth)) = pending.pop() {
        match (&term.kind, truth) {
            (TermKind::Not(inner), _) => pending.push((inner, !truth)),
            // Its variable has no value yet, and so counts as one more that is quantified.
            (TermKind::Let(_, _, inner), _) => pending.push((inner, truth)),
            (TermKind::And(parts), true) | (TermKind::Or(parts), false) => {
                pending.extend(parts.iter().map(|part| (part, truth)));
            }
            (TermKind::Implies(premise, conclusion), false) => {
                pending.extend([(&**premise, true), (&**conclusion, false)]);
            }
            (TermKind::Quantified(Quantifier::Forall, _, inner), false)
            | (TermKind::Quantified(Quantifier::Exists, _, inner), true) => {
                pending.push((inner, truth))
            }
            (TermKind::Compare(op, left, right), _) if left.ty == LogicType::Integer => {
                let rising = |gap| Inequality { low: left, gap, high: right };
                let falling = |gap| Inequality { low: right, gap, high: left };
                match (op, truth) {
                    (CompareOp::Lt, true) | (CompareOp::Ge, false) => found.push(rising(1)),
                    (CompareOp::Le, true) | (CompareOp::Gt, false) => found.push(rising(0)),
                    (CompareOp::Gt, true) | (CompareOp::Le, false) => found.push(falling(1)),
                    (CompareOp::Ge, true) | (CompareOp::Lt, false) => found.push(falling(0)),
                    (CompareOp::Eq, true) | (CompareOp::Ne, false) => {
                        found.extend([rising(0), falling(0)])
                    }
                    (CompareOp::Eq, false) | (CompareOp::Ne, true) => {}
                }
            }
            // To miss a guard can only leave the quantifier undecided.
            _ => {}
        }
    }
    found
}

/// A variable that has no value yet, if any, plus a number.
type Sum = (Option<BoundId>, i128);

/// `low + gap <= high`, where a missing variable is zero.
type Difference = (Option<BoundId>, i128, Option<BoundId>);

/// The greatest value that the differences allow `variable`, or the least if not `upper`.
fn limit(differences: &[Difference], variable: BoundId, upper: bool) -> Option<i128> {
    // Limits are negated when they are lower ones, so that the tightest is always the least.
    let mut limits: Vec<(Option<BoundId>, i128)> = vec![(None, 0)];
    for _ in 0..differences.len().min(8) {
        for &(low, gap, high) in differences {
            let (limited, by) = if upper { (low, high) } else { (high, low) };
            let Some(&(_, known)) = limits.iter().find(|(it, _)| *it == by) else { continue };
            let Some(new) = known.checked_sub(gap).filter(|_| limited.is_some()) else { continue };
            match limits.iter_mut().find(|(it, _)| *it == limited) {
                Some((_, old)) => *old = new.min(*old),
                None => limits.push((limited, new)),
            }
        }
    }
    let &(_, found) = limits.iter().find(|(it, _)| *it == Some(variable))?;
    if upper { Some(found) } else { found.checked_neg() }
}

fn samples(low: Option<i128>, high: Option<i128>) -> Vec<LogicValue> {
    let near = |end: Option<i128>, way: i128| {
        (0..SAMPLES).filter_map(move |step| end?.checked_add(way * step))
    };
    let mut values: Vec<i128> =
        near(low, 1).chain(near(high, -1)).chain(-SAMPLES..=SAMPLES).collect();
    values.retain(|&value| {
        low.is_none_or(|low| low <= value) && high.is_none_or(|high| value <= high)
    });
    values.sort_unstable();
    values.dedup();
    values.into_iter().map(LogicValue::Int).collect()
}

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[BoundId],
        body: &Term,
    ) -> Option<bool> {
        let decisive = quantifier == Quantifier::Exists;
        if variables.len() > 16 {
            return None;
        }
        self.instances(variables, body, &guards(body, decisive), decisive)
    }

    fn instances(
        &mut self,
        variables: &[BoundId],
        body: &Term,
        guards: &[Inequality],
        decisive: bool,
    ) -> Option<bool> {
        let Some((&variable, rest)) = variables.split_first() else { return self.truth(body) };
        let (values, are_all) = self.values(variable, guards);
        let mut answer = are_all.then_some(!decisive);
        for value in values {
            self.bindings.push((variable, Some(value)));
            self.depth += 1;
            let truth = self.instances(rest, body, guards, decisive);
            self.depth -= 1;
            self.bindings.pop();
            match truth {
                Some(truth) if truth == decisive => return Some(decisive),
                _ if !self.has_fuel() => return None,
                Some(_) => {}
                None => answer = None,
            }
        }
        answer
    }

    /// Values to try, and whether the guards rule out every other.
    #[inline(never)]
    fn values(&mut self, variable: BoundId, guards: &[Inequality]) -> (Vec<LogicValue>, bool) {
        match self.layout.program[variable].ty {
            LogicType::Integer => {}
            LogicType::Bool => {
                return (vec![LogicValue::Bool(false), LogicValue::Bool(true)], true);
            }
            LogicType::Real => {
                return (Vec::from_iter(FRACTIONS.into_iter().filter_map(reals::of_float)), false);
            }
            LogicType::C(c::Type::Float(_)) => {
                return (FRACTIONS.map(LogicValue::Float).into(), false);
            }
            LogicType::C(_) => return (Vec::new(), false),
        }
        let mut difference = |guard: &Inequality| {
            let ((low, added), (high, taken)) = (self.sum(guard.low)?, self.sum(guard.high)?);
            Some((low, guard.gap.checked_add(added)?.checked_sub(taken)?, high))
        };
        let differences: Vec<Difference> = guards.iter().filter_map(&mut difference).collect();
        let (low, high) =
            (limit(&differences, variable, false), limit(&differences, variable, true));
        let (values, are_all) = match low.zip(high) {
            Some((low, high)) if high.saturating_sub(low) < WIDEST_RANGE => {
                ((low..=high).map(LogicValue::Int).collect(), true)
            }
            _ => (samples(low, high), false),
        };
        self.spent += 4 + (values.len() / 8 + differences.len()) as u64;
        (values, are_all)
    }

    fn sum(&mut self, mut term: &Term) -> Option<Sum> {
        let mut added: i128 = 0;
        loop {
            if let TermKind::Bound(variable) = term.kind
                && self.binding(variable).is_none()
            {
                return Some((Some(variable), added));
            }
            let TermKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), left, right) = &term.kind
            else {
                return Some((None, added.checked_add(self.integer(term)?)?));
            };
            (term, added) = match (self.integer(right), *op == BinaryOp::Add) {
                (Some(known), true) => (left, added.checked_add(known)?),
                (Some(known), false) => (left, added.checked_sub(known)?),
                (None, true) => (right, added.checked_add(self.integer(left)?)?),
                (None, false) => return None,
            };
        }
    }
}
