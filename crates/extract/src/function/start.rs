//! What a unit knows as it starts, and the clauses of its contract that are checked in its body.

use c::{Check, Clause, Constant, ExprKind, State, Storage, Term, TermKind, Type, VarId};

use super::Body;
use super::tasks::Form;
use crate::analysis::flow::is_exit;
use crate::analysis::layout::{Home, Slot};
use crate::arithmetic::fits;
use crate::build::*;
use crate::cells::{block_of, null_pointer};
use crate::code::chain;
use crate::values::read;
use crate::{Assumption, Rule};

/// An object with more cells has its zeros stated by a quantifier.
const LISTED_CELLS: u64 = 64;

impl Body<'_> {
    pub(super) fn assume_start(&mut self) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        let (mut in_range, mut are_set) = (Vec::new(), Vec::new());
        for &id in &function.parameters {
            let [(_, fit), (_, is_set)] = cx.received(self.locals.value(id), &cx.program[id].ty);
            in_range.push(fit);
            are_set.push(is_set);
        }
        let statics = || self.mentions.statics.iter().copied();
        for id in statics() {
            in_range.extend(
                cx.program[id].ty.as_int().zip(self.current(id)).map(|(of, value)| fits(of, value)),
            );
        }
        self.code.assume(Assumption::ValuesFit, and(in_range));

        if self.mentions.uses_memory {
            let block = || param(ty("Block"), "cell");
            let blank = cx
                .layout
                .tracks_unset()
                .then(|| call("is_blank", [cx.shared(&Slot::Blank), var("cell")]));
            are_set.extend(blank.map(|is_blank| forall(block(), not(is_blank))));
            self.code.state(Assumption::NoAliasAcrossTypes, boolean(true));
            self.code.state(Assumption::Initialised, and(are_set));
        }
        if cx.layout.has(&Slot::Rights) {
            let has_rights = |pointer, rights: u8| {
                equal(call("access", [cx.shared(&Slot::Rights), pointer]), int(rights))
            };
            let in_memory = statics().filter(|&id| cx.layout.home(id) == Home::Memory);
            let alive = in_memory.map(|id| {
                has_rights(cx.static_address(id), if cx.program[id].is_const { 1 } else { 2 })
            });
            let null = self.mentions.uses_memory.then(|| has_rights(null_pointer(), 0));
            self.code.assume(Assumption::StaticObjects, and(null.into_iter().chain(alive)));
        }
        self.assume_constants();
        if function.name == "main" && !cx.calls.is_called(self.id) {
            let variables = self.mentions.statics.iter().filter(|&&id| !cx.program[id].is_const);
            self.code.assume(
                Assumption::InitialValues,
                and(variables.map(|&id| self.has_initial_value(id))),
            );
        }
        let requires = function.contract.iter().flat_map(|it| &it.default.requires);
        self.assume_reads_fit(requires.map(|clause| &clause.term));
    }

    /// The value of a static scalar.
    fn current(&self, id: VarId) -> Option<Expr> {
        let (cx, of) = (self.cx, &self.cx.program[id].ty);
        match cx.layout.home(id) {
            Home::Field => Some(cx.shared(&Slot::Variable(id))),
            Home::Memory if of.is_scalar() => {
                Some(read(cx.shared(&Slot::Memory(of.clone())), of, cx.static_address(id)))
            }
            _ => None,
        }
    }

    pub(super) fn assume_constants(&mut self) {
        let constants = self.mentions.statics.iter().filter(|&&id| self.cx.program[id].is_const);
        self.code.assume(
            Assumption::StaticObjects,
            and(constants.map(|&id| self.has_initial_value(id))),
        );
    }

    fn has_initial_value(&self, id: VarId) -> Expr {
        let (cx, variable) = (self.cx, &self.cx.program[id]);
        if variable.storage == Storage::External || matches!(cx.layout.home(id), Home::Constant(_))
        {
            return boolean(true);
        }
        if let Some(value) = self.current(id) {
            return equal(value, cx.initial_value(id));
        }
        let (address, map) =
            (cx.static_address(id), |of: &Type| cx.shared(&Slot::Memory(of.clone())));
        let cell = |path: &c::Path| cx.follow(address.clone(), &variable.ty, path);
        let holds = |path, of: &Type, value| equal(read(map(of), of, cell(path)), value);
        if cx.program.cells(&variable.ty) <= LISTED_CELLS {
            let scalars = cx.scalars_of(int(0), &variable.ty);
            return and(scalars.iter().map(|it| {
                let listed = variable.initial.iter().find(|(path, _)| *path == it.path);
                holds(
                    &it.path,
                    &it.ty,
                    listed.map_or_else(|| cx.zero(&it.ty), |(_, value)| cx.constant(value)),
                )
            }));
        }
        let given = variable
            .initial
            .iter()
            .filter(|(_, value)| !matches!(value, Constant::Int(0) | Constant::Null));
        let given: Vec<_> = given
            .filter_map(|(path, value)| {
                Some((path, cx.program.type_at(&variable.ty, path)?, value))
            })
            .collect();
        let zeros = cx.layout.scalars(&variable.ty).into_iter().map(|of| {
            let is_given =
                given.iter().filter(|it| *it.1 == of).map(|it| equal(var("cell"), cell(it.0)));
            let is_zero = equal(read(map(&of), &of, var("cell")), cx.zero(&of));
            let is_elsewhere = differ(block_of(var("cell")), block_of(address.clone()));
            forall(
                param(ty("Ptr"), "cell"),
                or([is_elsewhere, is_zero].into_iter().chain(is_given)),
            )
        });
        and(given.iter().map(|(path, of, value)| holds(path, of, cx.constant(value))).chain(zeros))
    }

    /// Code learns the range of what it reads. A claim may need that of what only it reads, where
    /// the range is narrow enough to matter.
    pub(super) fn assume_reads_fit<'t>(&mut self, terms: impl Iterator<Item = &'t Term>) {
        let labels = self.labels.clone();
        let mut reads = self.spec(|spec| {
            terms.for_each(|term| drop(spec.term(term)));
            std::mem::take(&mut spec.uses.ranges)
        });

        reads.dedup();
        if reads.is_empty() {
            self.labels = labels;
        }
        self.code.assume(Assumption::ValuesFit, and(reads));
    }

    pub(super) fn before_return(&mut self) {
        let behaviors = self.cx.program[self.id].contract.iter().flat_map(|it| it.all_behaviors());
        self.assume_reads_fit(behaviors.flat_map(|it| &it.ensures).map(|clause| &clause.term));
    }

    fn check(&mut self, check: Check, span: source::Span, claim: Expr) {
        self.code.note(chain("Check", [claim], self.cx.owing(Rule::Contract, span, check)));
    }

    pub(super) fn check_contract(&mut self) {
        let function = &self.cx.program[self.id];
        let Some(contract) = function.contract.as_ref().filter(|_| function.body.is_some()) else {
            return;
        };
        for (check, sets) in
            [(Check::Complete, &contract.complete), (Check::Disjoint, &contract.disjoint)]
        {
            for set in sets {
                let cases = set.members.iter().map(|&member| &contract.behaviors[member].assumes);
                let cases: Vec<_> =
                    self.spec(|spec| cases.map(|assumes| spec.all(assumes)).collect());
                let pairs =
                    (0..cases.len()).flat_map(|one| (0..one).map(move |other| [other, one]));
                let claim = match check {
                    Check::Complete => or(cases.iter().cloned()),
                    _ => and(pairs.map(|pair| not(and(pair.map(|at| cases[at].clone()))))),
                };
                self.check(check, set.span, claim);
            }
        }
        if let Some(clause) = &contract.terminates {
            let must_end = self.spec(|spec| spec.term(&clause.term));
            self.check(
                Check::Terminates,
                clause.span,
                implies(must_end, boolean(!self.cx.flows[self.id.index()].may_diverge)),
            );
        }
        for clause in contract.all_behaviors().flat_map(|behavior| &behavior.exits) {
            self.check(Check::Exits, clause.span, boolean(true));
        }
    }

    /// Checks the `exits` clauses before an expression that may call `exit`. Only if that is all it
    /// does are the state and the status known. Else it must not be reached.
    pub(super) fn before_exit(&mut self, expr: &c::Expr) {
        let cx = self.cx;
        let behaviors = cx.program[self.id].contract.iter().flat_map(|it| it.all_behaviors());
        let is_trivial = |clause: &Clause| matches!(clause.term.kind, TermKind::Bool(true));
        let clauses = behaviors
            .flat_map(|behavior| behavior.exits.iter().map(move |clause| (behavior, clause)));
        let may_exit = |it: &c::Expr| {
            is_exit(it) || matches!(it.kind, ExprKind::Call(id, _) if cx.flows[id.index()].may_exit)
        };
        for (behavior, clause) in
            clauses.filter(|(_, clause)| !is_trivial(clause) && expr.walk().any(may_exit))
        {
            let argument =
                expr.operands().first().copied().filter(|it| is_exit(expr) && self.is_plain(it));
            let status = argument.map(|it| self.evaluate(it, true).form);
            let claim = self.spec(|spec| {
                let applies = spec.at(State::Pre, |spec| spec.all(&behavior.assumes));
                let Some(Form::Plain(status)) = status else { return not(applies) };
                spec.result = Some(status);
                implies(applies, spec.term(&clause.term))
            });
            self.check(Check::Exits, clause.span, claim);
        }
    }
}
