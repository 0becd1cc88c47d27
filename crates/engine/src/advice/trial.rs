//! Trying clauses: they are written into the text, and that text is proved.

use std::collections::{BTreeSet, HashMap};

use c::Check;
use infer::InferredClause;
use report::{Obligation, Place, Verdict};
use source::{FileId, Position, Span};

use super::{Adviser, Failing};
use crate::Document;
use crate::annotate::Addition;

/// A claim that is not proved. Its spans lie in the text as it was.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Open {
    unit: String,
    check: Option<Check>,
    /// The clause or the operation. None if it was added.
    claim: Option<Span>,
    /// The call that owes a clause which stands elsewhere.
    site: Option<Span>,
}

/// What the prover makes of a text.
#[derive(Default)]
pub struct Outcome {
    open: BTreeSet<Open>,
    /// The units of which it says nothing: they are left out, or their proof is empty.
    void: BTreeSet<String>,
    /// The text of each added clause that is not proved.
    failed: BTreeSet<String>,
}

impl Outcome {
    pub fn open_in<'a>(&'a self, unit: &'a str) -> impl Iterator<Item = &'a Open> {
        self.open.iter().filter(move |it| it.unit == unit)
    }

    fn fails_at(&self, clause: &str) -> bool {
        self.failed.iter().any(|it| clause.starts_with(it))
    }

    pub fn proves(&self, unit: &str) -> bool {
        !self.void.contains(unit) && self.open_in(unit).next().is_none()
    }

    /// Whether the unit's proof is of use, and holds of all that was added to it.
    pub fn upholds(&self, unit: &str) -> bool {
        !self.void.contains(unit) && self.open_in(unit).all(|it| it.claim.is_some())
    }

    /// Whether each claim that is open here is open there too.
    pub fn is_no_worse_than(&self, other: &Outcome) -> bool {
        self.void.is_subset(&other.void) && self.open.is_subset(&other.open)
    }

    pub fn is_no_worse_in(&self, unit: &str, other: &Outcome) -> bool {
        !self.void.contains(unit) && self.open_in(unit).all(|it| other.open.contains(it))
    }
}

/// Whether the solver gets further tries at a goal on which it gives up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Brief,
    Full,
}

impl prove::Observer for Effort {
    fn is_refuted(&mut self, _: &prove::Unit) -> bool {
        *self == Effort::Brief
    }
}

/// Clauses that are proved, and with which more of a function is.
pub struct Help<'f> {
    pub clauses: Vec<Addition>,
    /// The first claim that they get proved.
    pub claim: &'f Obligation,
    pub is_whole: bool,
}

/// The text with some clauses in it.
pub struct Trial {
    pub document: Document,
    edits: Vec<repair::Edit>,
}

impl Trial {
    /// It may have been refused.
    pub fn of(document: &Document, edits: Vec<repair::Edit>) -> Trial {
        Trial { document: document.edited(&edits), edits }
    }

    /// None for what was added.
    pub fn as_it_was(&self, span: Span) -> Option<Span> {
        let back = |offset: u32| {
            let (mut added, mut removed) = (0, 0);
            for edit in self.edits.iter().filter(|it| it.span.file == span.file) {
                let (start, length) = (edit.span.start + added - removed, edit.text.len() as u32);
                match offset.checked_sub(start) {
                    None => break,
                    // What replaces a text stands for it.
                    Some(inside) if inside < length => {
                        return (edit.span.end > edit.span.start).then(|| edit.span.end - 1);
                    }
                    Some(_) => added += length,
                }
                removed += edit.span.end - edit.span.start;
            }
            Some(offset + removed - added)
        };
        let start = back(span.start)?;
        let end = if span.end > span.start { back(span.end - 1)? + 1 } else { start };
        Some(Span { start, end, ..span })
    }

    /// Where a place of this text was before the clauses were added.
    pub fn span_of(&self, place: &Place) -> Option<Span> {
        let files = self.document.sources.files();
        let named = |name: &String| files.iter().position(|it| it.name() == name);
        let index = place.file.as_ref().map_or(Some(0), named)?;
        let offset = |line, column| files[index].offset(Position { line, column });
        let (start, end) =
            (offset(place.line, place.column), offset(place.end_line, place.end_column));
        self.as_it_was(Span { file: FileId(index as u32), start, end })
    }
}

impl Adviser<'_> {
    /// None if a clause has no place, or the text is then refused.
    pub fn trial(&self, additions: &[Addition]) -> Option<Trial> {
        let writing = self.document.writing(additions, |_| true);
        (writing.in_macros == 0).then(|| self.trial_of(writing.edits))?
    }

    pub fn trial_of(&self, edits: Vec<repair::Edit>) -> Option<Trial> {
        let mut document = (!self.solver.is_spent()).then(|| self.document.edited(&edits))?;
        if let Some((focus, program)) = self.focus.as_ref().zip(document.c.as_mut()) {
            let others = program.function_ids().filter(|id| !focus.contains(id));
            others.for_each(|id| program[id].body = None);
        }
        self.solver.pay_for_text(&document.input.code);
        self.solver.pay_for_text(document.model_text()?);
        document.is_accepted().then_some(Trial { document, edits })
    }

    /// The same text, read as another program.
    pub fn trial_as(&self, program: c::Program) -> Trial {
        Trial { document: self.document.with_program(program), edits: Vec::new() }
    }

    /// The clauses that inference finds for a text, whether or not the user has it on.
    pub fn infer(&mut self, additions: &[Addition]) -> Option<Vec<InferredClause>> {
        self.allowance()?;
        let mut document = self.trial(additions)?.document;
        document.input.no_infer = false;
        Some(document.infer(self.solver.unmetered(), self.cache)?.clauses)
    }

    pub fn outcome(&mut self, additions: &[Addition], effort: Effort) -> Option<Outcome> {
        self.outcome_of(&self.trial(additions)?, effort)
    }

    /// By deduction from what is written and added. No run is looked for.
    pub fn outcome_of(&mut self, trial: &Trial, mut effort: Effort) -> Option<Outcome> {
        let options = prove::Options { rules: prove::Rules::Chain, allowance: self.allowance()? };
        let (model, program) = (trial.document.model()?, trial.document.abs()?);
        let proof = prove::prove(program, &options, &mut self.solver, self.cache, &mut effort);
        let parts = HashMap::<&str, _>::from_iter(proof.units.iter().map(|it| (&*it.name, it)));
        let mut outcome = Outcome::default();
        for unit in &model.units {
            let proved = Vec::from_iter(unit.parts.iter().filter_map(|it| parts.get(&**it)));
            let is_empty = proved.first().is_some_and(|it| it.contradictory);
            if unit.omission.is_some() || proved.len() < unit.parts.len() || is_empty {
                outcome.void.insert(unit.name.clone());
            }
            let goals = proved.iter().flat_map(|it| &it.obligations);
            outcome.open.extend(goals.filter(|it| !it.status.is_proved()).map(|goal| {
                let sites = Vec::from_iter(goal.sites.iter().map(|site| site.bytes()));
                let blame = model.blame(goal.span.bytes(), &sites);
                let added = blame.span.filter(|&it| trial.as_it_was(it).is_none());
                outcome.failed.extend(added.map(|it| trial.document.sources.text(it).to_owned()));
                Open {
                    unit: unit.name.clone(),
                    check: blame.check,
                    claim: trial.as_it_was(blame.span.unwrap_or(unit.span)),
                    site: blame.sites.last().and_then(|&site| trial.as_it_was(site)),
                }
            }));
        }
        self.allowance().filter(|_| !self.solver.is_spent()).map(|_| outcome)
    }

    /// Drops the guesses that are not proved, and then, from the last, those that are not needed.
    pub fn fewest<'f>(
        &mut self,
        failing: Failing<'f>,
        mut kept: Vec<Addition>,
    ) -> Option<Help<'f>> {
        kept.first()?;
        let before = self.outcome(&[], Effort::Brief)?;
        let mut after = loop {
            let (outcome, tried) = (self.outcome(&kept, Effort::Brief)?, kept.len());
            // With fewer clauses no more is proved.
            self.gained(failing, &before, &outcome).first()?;
            kept.retain(|it| !outcome.fails_at(&it.text));
            if kept.len() == tried {
                break outcome;
            }
        };
        for at in (0..kept.len()).rev() {
            let mut fewer = kept.clone();
            fewer.remove(at);
            let outcome = self.outcome(&fewer, Effort::Brief);
            if let Some(outcome) = outcome.filter(|it| it.is_no_worse_than(&after)) {
                (kept, after) = (fewer, outcome);
            }
        }
        let claim = *self.gained(failing, &before, &after).first()?;
        let is_whole = after.proves(&failing.unit.name);
        after.is_no_worse_than(&before).then_some(Help { clauses: kept, claim, is_whole })
    }

    pub fn leaves_open(&self, outcome: &Outcome, failing: Failing, claim: &Obligation) -> bool {
        let mut spans = outcome.open_in(&failing.unit.name).flat_map(|it| [it.claim, it.site]);
        spans.any(|it| it.is_some_and(|span| self.document.place(span) == claim.place))
    }

    /// The claims of the report that only the outcome `after` proves.
    pub fn gained<'f>(
        &self,
        failing: Failing<'f>,
        before: &Outcome,
        after: &Outcome,
    ) -> Vec<&'f Obligation> {
        let is_gained = |claim: &&Obligation| {
            claim.verdict != Verdict::Proved
                && self.leaves_open(before, failing, claim)
                && !self.leaves_open(after, failing, claim)
        };
        let claims = failing.unit.obligations.iter().filter(|_| after.upholds(&failing.unit.name));
        claims.filter(is_gained).collect()
    }
}
