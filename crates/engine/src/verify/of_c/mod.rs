//! The report on C. The model's obligations are put in the user's terms, and those that fail go to
//! the explorer, whose replay alone can make one `refuted`.

mod claim;
mod exploration;
mod headline;
mod hints;
mod location;
mod lookup;
mod mentions;
mod naming;
mod omitted;
mod open;
mod reads;
mod refutation;
mod searches;
mod site;
mod state;

use std::collections::HashMap;

use abs::program::UnitKind as AbsKind;
use explore::Explorer;
use extract::{Assumption, Model, UnitKind};
use indexmap::IndexMap;
use prove::{AssumptionKind, Cache};
use report::Verdict;
use smt::Solver;

use super::{Draft, GoalId, Reporter, assumption_text, conclude, distinct};
use crate::Document;
pub use claim::Claim;
pub use hints::hint;
pub use searches::Runs;

pub struct OfC<'a> {
    document: &'a Document,
    program: &'a c::Program,
    model: &'a Model,
    abs: &'a abs::program::Program,
    runs: Runs,
    calls: std::cell::OnceCell<c::CallGraph>,
    explorer: std::cell::OnceCell<Explorer<'a>>,
    code: std::cell::OnceCell<site::Code<'a>>,
    /// The units of the ABS, as they come in.
    proved: Vec<Option<prove::Unit>>,
    /// For each of them, the C unit that it is part of.
    owners: Vec<Option<usize>>,
    /// For each C unit, its parts.
    parts: Vec<Vec<usize>>,
    entries: Vec<Option<Entry>>,
}

/// A unit of the report, and the claim behind each of its obligations.
struct Entry {
    draft: Draft,
    claims: Vec<Claim>,
}

impl Reporter for OfC<'_> {
    fn unit_count(&self) -> usize {
        self.model.units.len()
    }

    fn add(&mut self, index: usize, unit: &prove::Unit) -> Option<report::Unit> {
        self.proved[index] = Some(unit.clone());
        let owner = self.owners[index]?;
        let is_whole = self.parts[owner].iter().all(|&part| self.proved[part].is_some());
        let source = &self.model.units[owner];
        if !is_whole || source.omission.is_some() {
            return None;
        }
        let mut entry = self.entry(&source.name, source.span, &self.parts[owner]);
        self.search_briefly(source.kind, &mut entry);
        Some(self.entries[owner].insert(entry).draft.unit.clone())
    }

    fn is_decided(&mut self, index: usize, unit: &prove::Unit) -> bool {
        let source = self.owners[index].map(|owner| &self.model.units[owner]);
        let Some(source) = source.filter(|it| it.omission.is_none()) else { return false };
        self.proved[index] = Some(unit.clone());
        let mut entry = self.entry(&source.name, source.span, &[index]);
        self.search_briefly(source.kind, &mut entry);
        self.proved[index] = None;
        let unit = entry.draft.unit;
        unit.verdict == Verdict::Refuted || unit.method == report::Method::Exploration
    }

    fn next_omitted(&mut self) -> Option<report::Unit> {
        let mut waiting =
            self.model.units.iter().enumerate().filter(|(at, _)| self.entries[*at].is_none());
        let (number, omission) =
            waiting.find_map(|(at, unit)| Some((at, unit.omission.as_ref()?)))?;
        let entry = self.omitted_entry(number, omission);
        Some(self.entries[number].insert(entry).draft.unit.clone())
    }

    fn search_deeply(&mut self, solver: &mut dyn Solver, cache: &mut Cache) {
        let mut entries = std::mem::take(&mut self.entries);
        let units = self.model.units.iter().zip(&mut entries);
        let known = units.filter_map(|(source, entry)| Some((source.kind, entry.as_mut()?)));
        self.search_all_deeply(known.collect(), solver, cache);
        self.entries = entries;
    }

    fn finish(mut self: Box<Self>) -> Vec<Draft> {
        let mut entries = std::mem::take(&mut self.entries);
        // These owe nothing that depends on the program, but a solver at fault may fail them too.
        let is_open = |part: usize| !self.proved[part].as_ref().is_some_and(prove::Unit::is_proved);
        // The main block only starts a run, and repeats what `<globals>` owes.
        let is_stray = |&part: &usize| {
            self.owners[part].is_none() && self.abs.units[part].kind != AbsKind::Main
        };
        let strays = (0..self.proved.len()).filter(is_stray);
        let open_strays: Vec<usize> = strays.filter(|&part| is_open(part)).collect();
        if !open_strays.is_empty() {
            entries.push(Some(self.entry("<model>", source::Span::default(), &open_strays)));
        }
        entries.into_iter().flatten().map(|entry| entry.draft).collect()
    }
}

impl<'a> OfC<'a> {
    pub fn new(
        document: &'a Document,
        program: &'a c::Program,
        model: &'a Model,
        abs: &'a abs::program::Program,
        runs: Runs,
    ) -> OfC<'a> {
        let named_parts =
            model.units.iter().enumerate().flat_map(|(owner, unit)| {
                unit.parts.iter().map(move |part| (part.as_str(), owner))
            });
        let owner_of: HashMap<&str, usize> = named_parts.collect();
        let owners: Vec<_> = abs.units.iter().map(|u| owner_of.get(&*u.name).copied()).collect();
        let mut parts = vec![Vec::new(); model.units.len()];
        for (part, owner) in owners.iter().enumerate() {
            owner.iter().for_each(|&owner| parts[owner].push(part));
        }
        OfC {
            document,
            program,
            model,
            abs,
            runs,
            calls: std::cell::OnceCell::new(),
            explorer: std::cell::OnceCell::new(),
            code: std::cell::OnceCell::new(),
            proved: vec![None; abs.units.len()],
            owners,
            parts,
            entries: model.units.iter().map(|_| None).collect(),
        }
    }

    fn calls(&self) -> &c::CallGraph {
        self.calls.get_or_init(|| c::CallGraph::new(self.program))
    }

    fn explorer(&self) -> &Explorer<'a> {
        let written = self.document.written().unwrap_or(self.program);
        self.explorer.get_or_init(|| Explorer::new(written, &self.document.sources))
    }

    fn units<'s>(&'s self, parts: &'s [usize]) -> impl Iterator<Item = (usize, &'s prove::Unit)> {
        parts.iter().filter_map(|&part| Some((part, self.proved[part].as_ref()?)))
    }

    fn goal(&self, id: GoalId) -> Option<&prove::Obligation> {
        self.proved[id.unit].as_ref()?.obligations.get(id.index)
    }

    /// Whether a unit of the ABS stands for the user's own code, and is no helper that we made up.
    fn is_principal(&self, unit: &prove::Unit) -> bool {
        match unit.kind {
            AbsKind::Method(_) => self.principal_of(unit.kind).is_some(),
            AbsKind::Init(class) => self.abs.global == Some(class),
            AbsKind::Function(_) => true,
            AbsKind::Main => false,
        }
    }

    fn entry(&self, name: &str, span: source::Span, parts: &[usize]) -> Entry {
        let mut groups: IndexMap<Claim, Vec<GoalId>> = IndexMap::new();
        for (part, unit) in self.units(parts) {
            for (index, goal) in unit.obligations.iter().enumerate() {
                let claim = Claim::of(self.model, goal, span);
                // What the model owes for its own sake is of interest only if it fails.
                let is_users = claim.check.is_some_and(|check| {
                    check != c::Check::LoopUnroll || !claim.is_of_a_statement(self.document)
                });
                if (self.is_principal(unit) && is_users) || !goal.status.is_proved() {
                    groups.entry(claim).or_default().push(GoalId { unit: part, index });
                }
            }
        }
        groups.sort_by_cached_key(|claim, _| claim.place());
        let obligations = groups.iter().map(|(claim, goals)| {
            let mut obligation = claim.obligation(self.document);
            obligation.reason = self.reason(claim, goals);
            match obligation.reason {
                None => obligation.verdict = Verdict::Proved,
                Some(_) => obligation.headline = Some(self.headline(claim, Verdict::Unknown)),
            }
            obligation
        });
        let is_vacuous =
            |(_, unit): (_, &prove::Unit)| unit.contradictory && self.is_principal(unit);
        let unit = report::Unit {
            method: report::Method::Deduction,
            inferred: Vec::new(),
            name: name.to_owned(),
            verdict: Verdict::Unknown,
            place: self.document.place(span),
            obligations: obligations.collect(),
            assumptions: self.assumptions(parts),
            rests_on: Vec::new(),
            vacuous: self.units(parts).any(is_vacuous),
            caveats: Vec::new(),
        };
        let (claims, goals) = groups.into_iter().unzip();
        let mut entry = Entry { draft: Draft { unit, goals, parts: parts.to_vec() }, claims };
        entry.conclude();
        entry
    }

    fn assumptions(&self, parts: &[usize]) -> Vec<String> {
        let no_overflow =
            (!self.document.input.overflow).then(|| Assumption::NoOverflow.to_string());
        let met = self.units(parts).flat_map(|(_, unit)| &unit.assumptions);
        let texts = met.filter_map(|assumption| match &assumption.kind {
            AssumptionKind::Stated(text) if self.model.legend.only_restates_c(text) => None,
            // No other file of ABS joins an extracted model.
            other if other.concerns_other_files() => None,
            AssumptionKind::Axiom(name) => Some(match self.model.legend.presumption(name) {
                Some(meaning) => meaning.to_string(),
                None => self.axiom_text(name, assumption.span),
            }),
            other => Some(assumption_text(other)),
        });
        distinct(no_overflow.into_iter().chain(texts))
    }

    /// Names an axiom as the user did.
    fn axiom_text(&self, renamed: &str, in_model: source::Span) -> String {
        let origin = self.document.origin(in_model);
        let clauses = self.program.facts.iter().map(|fact| &fact.clause);
        let mut written =
            clauses.filter(|clause| origin.is_some_and(|at| clause.span.contains(at)));
        let name = written.next().and_then(|clause| clause.name.as_deref()).unwrap_or(renamed);
        assumption_text(&AssumptionKind::Axiom(name.to_owned()))
    }

    /// The C function that a unit of the ABS is part of.
    fn function_of(&self, unit: AbsKind) -> Option<&extract::FunctionPart> {
        let AbsKind::Method(method) = unit else { return None };
        let class = &self.abs[self.abs[method].class].name;
        self.model.functions.iter().find(|part| part.class == *class)
    }

    /// The C function whose own claims a unit of the ABS owes.
    fn principal_of(&self, unit: AbsKind) -> Option<&extract::FunctionPart> {
        let name = self.abs.unit_name(unit);
        self.function_of(unit).filter(|part| part.principals.contains(&name))
    }
}

impl Entry {
    fn conclude(&mut self) {
        conclude(&mut self.draft.unit, |index| self.claims[index].is_known_once_owed());
    }
}

fn explorers_unit(kind: UnitKind) -> explore::Unit {
    match kind {
        UnitKind::Globals => explore::Unit::Globals,
        UnitKind::Lemmas => explore::Unit::Lemmas,
        UnitKind::Function(id) => explore::Unit::Function(id),
    }
}
