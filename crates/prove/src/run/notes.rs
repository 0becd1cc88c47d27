//! What a run notes for its reports. No proof depends on it.

use std::sync::Arc;

use abs::program::{Type, UnitKind};
use smt::Term;
use source::Span;

use super::{Run, Slot};
use crate::conditions::{Context, Narrowing, Point, Step, Valuation, Variable};
use crate::outcome::{Rule, Vacuity};

/// The variables that a goal remembers, for people to read.
const SHOWN_VARIABLES: usize = 60;

impl Run<'_> {
    pub(super) fn context(&mut self, claim: Term, violation: Term) -> Context {
        let is_own = self.active.callers.is_empty();
        let valuation = (violation != Term::FALSE).then(|| Valuation {
            when: Term::TRUE,
            claim,
            locals: if is_own { &self.state.locals } else { &self.own_locals }.clone(),
            fields: self.state.fields.clone(),
            reads: self.first_read..self.logic.reads.log.len(),
        });
        Context {
            path: self.state.path,
            claim,
            steps: self.conditions.steps.len(),
            abstractions: self.conditions.abstractions.len(),
            approximate: self.approximate,
            store: self.store(),
            valuations: valuation.into_iter().collect(),
        }
    }

    /// A clause or a statement begins. Those of a callee count as part of their caller's.
    pub(super) fn begin_reads(&mut self) {
        if self.active.callers.is_empty() {
            self.first_read = self.logic.reads.log.len();
        }
    }

    /// The locals, and by slot the fields that can be named.
    pub fn variables(&self, valuation: &Valuation) -> (Vec<Variable>, Vec<Variable>) {
        let program = self.program();
        let declared = match self.unit {
            UnitKind::Method(id) => &program[id].body.locals[..],
            UnitKind::Function(id) => &program[id].params,
            UnitKind::Init(id) => program[id].init.as_ref().map_or(&[][..], |init| &init.locals),
            UnitKind::Main => program.main.as_ref().map_or(&[][..], |main| &main.locals),
        };
        let locals = declared.iter().zip(&valuation.locals).filter_map(|(local, value)| {
            let (name, ty) = (local.name.as_str().into(), local.ty.clone());
            Some(Variable { name, ty, value: (*value)? })
        });
        let count = self.field_names.len().saturating_sub(self.logic.analysis.chain.iter().len());
        let fields = valuation.fields.iter().take(count).enumerate().map(|(slot, &value)| {
            let name = self.field_names[slot].rsplit('.').next().unwrap_or_default().into();
            Variable { name, ty: self.field_types[slot].clone(), value }
        });
        (locals.collect(), fields.collect())
    }

    pub(super) fn point(&self) -> Point {
        Point { known: self.conditions.known, path: self.state.path }
    }

    /// Notes that what was learnt since `before` is not owed here.
    pub(super) fn note_narrowing(
        &mut self,
        blame: Vacuity,
        span: Span,
        before: Point,
        is_meant: bool,
    ) {
        let (sites, after) = ([&self.sites[..], &[span]].concat(), self.point());
        self.conditions.narrowings.push(Narrowing { blame, sites, before, after, is_meant });
    }

    fn store(&self) -> Vec<(Arc<str>, Term)> {
        let locals = self.active.names.iter().zip(&self.state.locals);
        let locals = locals.enumerate().filter_map(|(at, (name, value))| {
            // In a chain a future is of interest only for its value.
            let is_future = matches!(self.type_of(Slot::Local(at)), Some(Type::Future(_)));
            let resolved = self.logic.resolved.get(&(*value)?).filter(|_| is_future);
            Some((name.clone(), resolved.copied().or(*value)?))
        });
        let fields = self.field_names.iter().cloned().zip(self.state.fields.iter().copied());
        locals.take(SHOWN_VARIABLES).chain(fields.take(SHOWN_VARIABLES)).collect()
    }

    pub(super) fn record(
        &mut self,
        rule: Rule,
        span: Span,
        changed: &[Slot],
        outcome: Option<Term>,
    ) {
        if self.is_trial {
            return;
        }
        let named = |&slot: &Slot| {
            Some(Variable {
                name: self.name(slot),
                ty: self.type_of(slot)?.clone(),
                value: self.state.get(slot)?,
            })
        };
        let values = changed.iter().filter_map(named).collect();
        let (depth, path) = (self.active.callers.len(), self.state.path);
        self.conditions.steps.push(Step { rule, span, depth, path, values, outcome });
    }
}
