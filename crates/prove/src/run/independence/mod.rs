//! A run that checks the claims on the order. It reads the code as it is written: callees run by
//! their bodies, and no annotation but the first `Requires` is owed or known. Each claim is decided
//! where it is met, as what follows depends on the answer.

mod claims;
mod halting;
mod listing;
mod summaries;

use std::collections::BTreeMap;

use abs::program::*;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;
use smt::{Answer, Budget, Query, Term, Wanted};

use super::Run;
use super::contracts::{Invocation, requires};
use crate::analysis::{Conducts, contracts};
use crate::logic::{Depth, Logic};
use crate::oracle::Oracle;
use crate::outcome::Reason;
use crate::strategy::Modular;
use halting::Halt;

/// The states from which a method is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outset {
    /// Those that its contract and its first assumptions allow.
    AsUnit,
    /// As a unit, but only the runs that repeat no loop more often are followed. That proves nothing.
    Bounded(usize),
    Anywhere,
}

/// A claim that was not proved.
pub struct Failed {
    /// None if the solver found a state that breaks it.
    pub reason: Option<Reason>,
    /// Each has a model in which it is broken.
    pub queries: Vec<Query>,
}

pub struct Inquiry<'p> {
    pub oracle: Oracle<'p>,
    conducts: &'p Conducts<'p>,
    outset: Outset,
    pub failed: BTreeMap<usize, Failed>,
    /// The methods whose claims were not followed into, and must hold from anywhere.
    pub skipped: FixedBitSet,
    /// While a task is tried out: how it may have halted so far.
    halt: Option<Halt>,
    /// The tasks around that one have not halted.
    within: Term,
    /// The state is one that no run need reach, so a claim that fails in it is not refuted.
    is_hypothetical: bool,
    /// The facts that say that there was no fault on the way.
    faultless: FxHashSet<Term>,
    /// The claims that a run may get to, and those that one would get to but for a fault.
    live: FixedBitSet,
    blocked: FixedBitSet,
}

/// The states that are kept for each claim.
const KEPT_STATES: usize = 4;

impl<'p> Run<'p> {
    pub fn inquire(
        logic: Logic<'p>,
        conducts: &'p Conducts<'p>,
        oracle: Oracle<'p>,
        (id, outset): (MethodId, Outset),
    ) -> Run<'p> {
        let mut run = Run::new(logic, UnitKind::Method(id), &Modular);
        (run.is_trial, run.logic.terms.reduces_once) = (true, true);
        run.inquiry = Some(Box::new(Inquiry {
            oracle,
            conducts,
            outset,
            failed: BTreeMap::new(),
            skipped: FixedBitSet::new(),
            halt: None,
            within: Term::TRUE,
            is_hypothetical: false,
            faultless: FxHashSet::default(),
            live: FixedBitSet::new(),
            blocked: FixedBitSet::new(),
        }));
        let (program, method) = (run.program(), &run.program()[id]);
        let this = run.any_object(Some(method.class));
        let args = run.any_arguments(method.params());
        // Which object `global` is does not matter, and with a number the tests for `null` fold.
        let global = run.terms().int(1);
        *run.state.fields.last_mut().expect("a chain has a slot for `global`") = global;
        let start = Invocation::new(this, &args, run.state.fields.clone());
        if outset == Outset::Anywhere {
            run.enter(id, this, &args);
        } else {
            if !contracts(program, method).any(|contract| contract.is_probe) {
                run.learn_global_invariants(&run.all_fields());
            }
            let given = run.preconditions(&requires(contracts(program, method)), &start);
            run.learn(given);
            let body = &method.body;
            let is_narrowed =
                given != Term::TRUE || !program[run.chain().global].invariants.is_empty();
            run.within((Some(method.class), body), &start, |run| run.own_body(body, is_narrowed));
            if run.has_no_start() {
                let why = "no start meets what is required of it".into();
                run.logic.obstruct(method.span, Reason::Limit(why));
            }
        }
        if let Some((_, reason)) = run.logic.uses.obstacle.take() {
            for claim in conducts.of_method(id).claims.ones() {
                run.fail(claim, Failed { reason: Some(reason.clone()), queries: Vec::new() });
            }
        }
        let Inquiry { blocked, live, .. } = run.inquiry();
        for claim in Vec::from_iter(blocked.difference(live)) {
            let why = "every run has undefined behaviour before it gets there".into();
            run.fail(claim, Failed { reason: Some(Reason::Limit(why)), queries: Vec::new() });
        }
        run
    }

    /// A claim that only faults keep runs from would hold, though a compiled program may break it.
    fn note_arrival(&mut self, claim: usize) {
        let Some(inquiry) = self.inquiry.as_mut().filter(|it| !it.live.contains(claim)) else {
            return;
        };
        let terms = &self.logic.terms;
        let mut facts = self.conditions.since(Default::default(), self.conditions.known);
        facts.push(self.state.path);
        let has_faults = facts.iter().any(|fact| inquiry.faultless.contains(fact));
        if !has_faults || !inquiry.oracle.is_impossible(terms, &facts, Budget::Smoke) {
            return inquiry.live.grow_and_insert(claim);
        }
        facts.retain(|fact| !inquiry.faultless.contains(fact));
        if !inquiry.oracle.is_impossible(terms, &facts, Budget::Smoke) {
            inquiry.blocked.grow_and_insert(claim);
        }
    }

    /// Every claim would then hold, and say nothing.
    fn has_no_start(&mut self) -> bool {
        let Some(known) = self.start.premises else { return false };
        let mut premises = self.conditions.hypotheses(&self.logic.terms, known);
        premises.extend(self.logic.unfold(&premises, Depth::Shallow, false).facts);
        let Run { inquiry: Some(inquiry), logic, .. } = self else { return false };
        inquiry.oracle.is_impossible(&logic.terms, &premises, Budget::Glance)
    }

    fn inquiry(&mut self) -> &mut Inquiry<'p> {
        self.inquiry.as_mut().expect("only a check of the order gets here")
    }

    /// Returns whether the note is dealt with.
    pub(super) fn heed(&mut self, note: &Note) -> bool {
        match &note.kind {
            NoteKind::Assert(holds) | NoteKind::Assume { fact: holds, .. }
                if note.force == Force::Defined =>
            {
                let holds = self.spec(holds);
                let broken = self.terms().not(holds);
                self.fault(broken);
            }
            NoteKind::Order(OrderNote::Ends { when, how }) => {
                let (when, how) = (self.spec(when), self.spec(how));
                self.end(when, how);
            }
            NoteKind::Order(OrderNote::NoClash { claim, holds }) if self.is_asked(*claim) => {
                self.note_arrival(*claim);
                let holds = self.spec(holds);
                let broken = self.terms().not(holds);
                if let Err(failed) = self.rule_out(broken, Budget::Full) {
                    self.fail(*claim, failed);
                }
            }
            NoteKind::Assume { .. } if note.force == Force::Admitted => {}
            NoteKind::Assume { .. } | NoteKind::Label(_) => return false,
            NoteKind::Assert(_) | NoteKind::Check(_) | NoteKind::Stop(_) | NoteKind::Order(_) => {}
        }
        true
    }

    /// Whether another answer on a claim could be of use.
    fn is_asked(&mut self, claim: usize) -> bool {
        let inquiry = self.inquiry();
        let wanted = if let Outset::Bounded(_) = inquiry.outset { KEPT_STATES } else { 0 };
        let is_lost = |it: &Failed| it.reason.is_some() || it.queries.len() >= wanted;
        !inquiry.failed.get(&claim).is_some_and(is_lost)
    }

    fn fail(&mut self, claim: usize, Failed { reason, queries }: Failed) {
        let inquiry = self.inquiry();
        if !inquiry.is_hypothetical {
            let first = Failed { reason, queries: Vec::new() };
            inquiry.failed.entry(claim).or_insert(first).queries.extend(queries);
        }
    }

    /// Proves that no run gets here with `violation` true.
    fn rule_out(&mut self, violation: Term, budget: Budget) -> Result<(), Failed> {
        let here = [self.reached(), self.inquiry().within, violation];
        let violation = self.terms().and(here);
        let mut assertions = self.conditions.hypotheses(&self.logic.terms, self.conditions.known);
        if violation == Term::FALSE || assertions.contains(&Term::FALSE) {
            return Ok(());
        }
        assertions.push(violation);
        assertions.extend(self.logic.unfold(&assertions, Depth::Shallow, false).facts);
        let query = Query::new(&self.logic.terms, assertions, budget);
        let inquiry = self.inquiry.as_mut().expect("only a check of the order gets here");
        let logic = &self.logic;
        let (reason, queries) = match inquiry.ask(logic, &query) {
            Ok(Answer::Unsat) => return Ok(()),
            Ok(Answer::Sat) => (None, vec![query]),
            Ok(Answer::Unknown) => {
                // What the solver could not do with the quantifiers, it may do without.
                let mut plain = query;
                plain.assertions.retain(|&it| it == violation || !logic.terms.has_binder(it));
                (Some(Reason::Resources), vec![plain])
            }
            Err(reason) => (Some(reason), Vec::new()),
        };
        Err(Failed { reason, queries })
    }
}

impl Inquiry<'_> {
    fn ask(&mut self, logic: &Logic, query: &Query) -> Result<Answer, Reason> {
        use source::limits::PROOF_QUERY_BYTES;
        if self.oracle.bytes_asked > PROOF_QUERY_BYTES {
            let most = PROOF_QUERY_BYTES >> 20;
            return Err(Reason::Limit(format!("its queries pass the limit of {most} MiB")));
        }
        self.oracle.ask(&logic.terms, query, Wanted::Answer).map(|reply| reply.answer)
    }
}
