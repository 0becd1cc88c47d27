//! `switch`: an `if` for each case where the labels allow it, and otherwise a jump.

use std::collections::{BTreeMap, BTreeSet};

use c::{Block, LabelId, Stmt, StmtKind, Switch};

use super::Body;
use crate::Rule;
use crate::build::*;

/// Labels that follow one another, and the statements up to the next label.
struct Arm<'a> {
    values: Vec<i128>,
    is_default: bool,
    statements: &'a [Stmt],
}

impl Arm<'_> {
    fn may_fall_through(&self) -> bool {
        let mut last = self.statements.last();
        while let Some(StmtKind::Block(block)) = last.map(|it| &it.kind) {
            last = block.statements.last();
        }
        !matches!(
            last.map(|it| &it.kind),
            Some(StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Goto(_))
        )
    }
}

/// None if a case lies inside another statement, a `goto` may lead into the body, or the cases share
/// a variable.
fn arms(switch: &Switch) -> Option<Vec<Arm<'_>>> {
    let Block { statements, locals, .. } = &switch.body;
    let own = BTreeSet::from_iter(switch.labels());
    let mut of_cases = own.clone();
    for stmt in switch.body.walk() {
        if let StmtKind::Switch(inner) = &stmt.kind {
            of_cases.extend(inner.labels());
        }
    }
    let is_plain = locals.is_empty()
        && switch.body.walk().filter_map(Stmt::label).all(|id| of_cases.contains(&id))
        && statements.first().and_then(Stmt::label).is_some()
        && BTreeSet::from_iter(statements.iter().filter_map(Stmt::label)) == own;
    let mut values = BTreeMap::<LabelId, Vec<i128>>::new();
    switch.cases.iter().for_each(|&(value, id)| values.entry(id).or_default().push(value));
    let arms = statements
        .chunk_by(|one, next| one.label().is_some() || next.label().is_none())
        .map(|all| {
            let ids = Vec::from_iter(all.iter().map_while(Stmt::label));
            Arm {
                values: ids.iter().filter_map(|id| values.get(id)).flatten().copied().collect(),
                is_default: switch.default.is_some_and(|id| ids.contains(&id)),
                statements: &all[ids.len()..],
            }
        });
    is_plain.then(|| arms.collect())
}

impl Body<'_> {
    #[inline(never)]
    pub(super) fn switch(&mut self, switch: &Switch) {
        match arms(switch).filter(|_| self.jumps.pending.is_empty()) {
            Some(arms) => self.switch_by_tests(switch, arms),
            None => self.switch_by_jumps(switch),
        }
    }

    /// No test reads `jump`, so that a proof grows only as the cases do.
    fn switch_by_tests(&mut self, switch: &Switch, mut arms: Vec<Arm>) {
        let (span, value) = (switch.value.span, self.full_value(&switch.value));
        let (mark, name) = (self.cx.mark(Rule::Branch, span), self.locals.names.take("chosen"));
        let chosen = self.code.declare(ty("Int"), &name, value, mark);
        let test = |arm: &Arm| {
            let is_listed = arm.values.iter().map(|&it| equal(chosen.clone(), int(it)));
            let is_unlisted = switch.cases.iter().map(|&(it, _)| differ(chosen.clone(), int(it)));
            or(is_listed.chain(arm.is_default.then(|| and(is_unlisted))))
        };

        let falls = Vec::from_iter(arms.iter().map(Arm::may_fall_through));
        for arm in &mut arms {
            if let [rest @ .., Stmt { kind: StmtKind::Break, .. }] = arm.statements {
                arm.statements = rest;
            }
        }
        let breaks = arms.iter().flat_map(|arm| arm.statements).any(|stmt| {
            let mut all = stmt.blocks().into_iter().flat_map(Block::walk).chain([stmt]);
            all.any(|it| matches!(it.kind, StmtKind::Break))
        });
        let end = breaks.then(|| self.jumps.place("after the switch".into()));
        self.jumps.breaks.extend(end);

        let (before, mut leaving) = (self.surely_set.clone(), BTreeSet::new());
        let (mut fallen_from, count) = (None, arms.len());
        for (at, (arm, falls)) in arms.iter().zip(falls).enumerate() {
            let falls = falls && at + 1 < count;
            let mut is_run = or(fallen_from.take().into_iter().chain([test(arm)]));
            if falls {
                let name = self.locals.names.take("entered");
                is_run = self.code.declare(ty("Bool"), &name, is_run, mark);
                fallen_from = Some(is_run.clone());
            }
            let code = self.nested(|body| {
                body.sequence(&switch.body, arm.statements, false);
                end.into_iter().filter(|_| !falls).for_each(|end| body.land(end, span));
            });
            self.code.only_if(is_run, code, mark);
            self.surely_set = before.clone();
            // A run that jumps out of this arm passes the test of no later one.
            if !falls {
                leaving.append(&mut self.jumps.pending);
            }
        }
        self.jumps.breaks.truncate(self.jumps.breaks.len() - usize::from(breaks));
        self.jumps.pending = leaving;
    }

    fn switch_by_jumps(&mut self, switch: &Switch) {
        let cases: Vec<_> =
            switch.cases.iter().map(|&(value, id)| (value, self.label_number(id))).collect();
        let default = switch.default.map(|id| self.label_number(id));
        let (end, is_entered) =
            (self.jumps.place("after the switch".into()), !self.jumps.pending.is_empty());
        self.unless_jumping(Default::default(), |body| {
            let table = cases.iter().map(|&(value, number)| (value, int(number)));
            let sought = lookup(body.full_value(&switch.value), table, int(default.unwrap_or(end)));
            body.code.assign(var("jump"), sought, body.cx.mark(Rule::Branch, switch.value.span));
        });
        self.jumps
            .pending
            .extend(cases.iter().map(|&(_, number)| number).chain([default.unwrap_or(end)]));
        let before = if is_entered { Default::default() } else { self.surely_set.clone() };
        self.jumps.breaks.push(end);
        self.block(&switch.body, false);
        self.jumps.breaks.pop();
        self.land(end, switch.value.span);
        self.surely_set = before;
    }
}
