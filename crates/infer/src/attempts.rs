//! Trying each way on all the units that are still open, and keeping the best for each.

use std::collections::{BTreeMap, BTreeSet};

use c::{CallGraph, CutPoint, FunctionId};
use explore::Explorer;
use prove::Oracle;

use crate::clause::{Content, Inference, InferredClause, index_variable, with_clauses};
use crate::guess::{Clues, Focus, Keys, measures};
use crate::search::{Finding, Probe, Purse, Says, Stake};
use crate::sites::Site;
use crate::subject::{Doubt, Request, Subject};
use crate::survey::{Survey, survey};
use crate::ways::Way;

/// The solver's units for a file, and those for cutting down what is found.
const SEARCH: u32 = 9_000_000;
const PRUNING: u32 = 3_000_000;
/// Where only undefined behaviour is in doubt, a longer search seldom finds more.
const SAFETY: u32 = 5_000_000;
/// Unrolling is most needed where the search for invariants has spent everything.
const UNROLLING: u32 = 2_000_000;
/// What the runs of one unit are taken to cost.
const RUNS: i64 = 50_000;

/// The units that are searched for. Each costs some runs.
const MOST_UNITS: usize = 64;

/// The best so far for one unit.
struct Standing {
    open: usize,
    clauses: Vec<InferredClause>,
    is_hopeless: bool,
}

struct Inferrer<'a> {
    subject: Subject<'a>,
    surveys: BTreeMap<(Focus, FunctionId), Vec<Survey<'a>>>,
    standings: BTreeMap<FunctionId, Standing>,
    settled: BTreeMap<(Focus, CutPoint), Vec<Says>>,
    purses: [Purse; 2],
}

/// None if nothing is found that helps.
pub fn infer(request: &Request, oracle: &mut Oracle) -> Option<Inference> {
    let (program, mut standings) = (&with_clauses(request.program, &[]), BTreeMap::new());
    let doubted = BTreeSet::from_iter(request.doubts.iter().map(|it| (it.unit, it.span)));
    for (unit, _) in doubted {
        if standings.len() < MOST_UNITS || standings.contains_key(&unit) {
            let none = Standing { open: 0, clauses: Vec::new(), is_hopeless: false };
            standings.entry(unit).or_insert(none).open += 1;
        }
    }
    let search = if request.doubts.iter().all(Doubt::is_of_safety) { SAFETY } else { SEARCH };
    let (calls, purses) = (CallGraph::new(program), [search, PRUNING].map(Purse::new));
    let mut inferrer = Inferrer {
        subject: Subject { request, program, calls },
        surveys: BTreeMap::new(),
        settled: BTreeMap::new(),
        standings,
        purses,
    };
    for way in Way::ALL {
        if way == Way::Unrolled && search == SEARCH {
            inferrer.purses[0].fill_up_to(UNROLLING);
        }
        if !inferrer.purses[0].is_empty() {
            inferrer.attempt(way, oracle);
        }
    }
    let mut seen = BTreeSet::new();
    let all = inferrer.standings.into_values().flat_map(|it| it.clauses);
    let mut clauses = Vec::from_iter(all.filter(|it| seen.insert((it.at, it.text.clone()))));
    clauses.sort_by_key(|it| (it.span, it.at, it.kind));
    (!clauses.is_empty()).then_some(Inference { clauses })
}

impl<'a> Inferrer<'a> {
    fn attempt(&mut self, way: Way, oracle: &mut Oracle) {
        let has_hope = |it: &Standing| it.open > 0 && !(it.is_hopeless && way == Way::Thorough);
        let open = self.standings.iter().filter(|it| has_hope(it.1)).map(|it| *it.0);
        let given = BTreeMap::from_iter(
            open.filter_map(|unit| Some((unit, self.subject.given(unit, way)?))),
        );
        if given.is_empty() {
            return;
        }
        let functions =
            BTreeSet::from_iter(given.keys().flat_map(|&unit| self.subject.scope(unit, way)));
        // A clause in an inlined function is owed by each of its callers.
        let is_concerned = |&id: &FunctionId| {
            self.subject.is_unit(id)
                && !self.subject.request.omitted.contains(&id)
                && !self.subject.inside(id).is_disjoint(&functions)
        };
        let units = Vec::from_iter(self.subject.program.function_ids().filter(is_concerned));
        self.survey(&functions, &units, way.focus());

        let all_given = Vec::from_iter(given.values().flatten().cloned());
        let stakes = self.stakes(&functions, given.keys().copied(), &all_given, way);
        if stakes.is_empty() && all_given.is_empty() {
            return;
        }
        let is_doubted = |unit, span| {
            given.contains_key(&unit) && self.subject.doubts(unit).any(|it| it.span == span)
        };
        let Request { program, sources, options, .. } = *self.subject.request;
        let units = units.into_iter().collect();
        let probe = Probe {
            program,
            sources,
            options,
            stakes,
            given: all_given,
            units,
            is_doubted: &is_doubted,
            to_beat: self.standings.iter().map(|(&unit, it)| (unit, it.open)).collect(),
        };
        let mut purses = self.purses;
        let findings = probe.search(way.tiers(), oracle, &mut purses);
        self.purses = purses;
        let Some(findings) = findings else { return };
        if given.values().all(Vec::is_empty) {
            for (at, says) in findings.iter().flat_map(|it| it.settled.clone()) {
                self.settled.entry((way.focus(), at)).or_default().push(says);
            }
        }
        for (unit, given) in given {
            self.note(unit, findings.iter().find(|it| it.units.contains(&unit)), given, way);
        }
    }

    fn survey(&mut self, functions: &BTreeSet<FunctionId>, units: &[FunctionId], focus: Focus) {
        let new = Vec::from_iter(
            functions.iter().copied().filter(|&id| !self.surveys.contains_key(&(focus, id))),
        );
        let sites = Vec::from_iter(new.iter().flat_map(|&id| self.subject.sites(id)));
        let inside =
            BTreeMap::from_iter(units.iter().map(|&unit| (unit, self.subject.inside(unit))));
        let is_in = |site: &Site, unit| inside[&unit].contains(&site.function);
        let mut run = units.to_vec();
        run.retain(|&unit| sites.iter().any(|site| is_in(site, unit)));
        run.truncate(MOST_UNITS);
        self.purses[0].pay(RUNS * run.len() as i64);
        self.surveys.extend(new.into_iter().map(|id| ((focus, id), Vec::new())));
        let explorer = Explorer::new(self.subject.program, self.subject.request.sources);
        let index = index_variable(self.subject.request.program);
        let clues = Clues {
            focus,
            calls: &self.subject.calls,
            index,
            unset: self.subject.unset(),
            keys: Keys::of(self.subject.program),
        };
        for found in survey(sites, &clues, &explorer, &run, is_in) {
            self.surveys.entry((focus, found.site.function)).or_default().push(found);
        }
    }

    fn stakes(
        &self,
        functions: &BTreeSet<FunctionId>,
        open: impl Iterator<Item = FunctionId>,
        given: &[InferredClause],
        way: Way,
    ) -> Vec<Stake<'_>> {
        let ending = open.filter(|&unit| self.subject.must_end(unit));
        let ending = BTreeSet::from_iter(ending.flat_map(|unit| self.subject.scope(unit, way)));
        let mut stakes: Vec<Stake> = Vec::new();
        for survey in functions.iter().flat_map(|&id| &self.surveys[&(way.focus(), id)]) {
            let (site, contract) =
                (&survey.site, self.subject.program[survey.site.function].contract.as_ref());
            let is_recursive = self.subject.calls.is_recursive(site.function);
            let is_unrolled = site.repeated.is_some_and(|it| it.unroll.is_some())
                || given
                    .iter()
                    .any(|it| it.at == site.at && matches!(it.content, Content::Rounds(_)));
            let (takes_facts, lacks_measure) = match site.at {
                CutPoint::Loop(_) => {
                    (!is_unrolled, site.repeated.is_some_and(|it| it.variant.is_none()))
                }
                CutPoint::Label(id) => (!is_unrolled && site.program[id].unroll.is_none(), false),
                CutPoint::Return(id) => (
                    functions
                        .iter()
                        .any(|&caller| self.subject.calls.callees(caller).contains(&id)),
                    is_recursive && contract.is_none_or(|it| it.decreases.is_none()),
                ),
            };
            let is_partner = |other: &Stake| {
                let other = &other.survey.site;
                site.is_return()
                    && other.is_return()
                    && self.subject.calls.same_component(site.function, other.function)
            };
            let leader = stakes.iter().position(is_partner).unwrap_or(stakes.len());
            let is_measured = lacks_measure && ending.contains(&site.function);
            let measures = if is_measured { measures(site) } else { Vec::new() };
            if takes_facts || !measures.is_empty() {
                let settled = self
                    .settled
                    .get(&(way.focus(), site.at))
                    .filter(|_| given.is_empty())
                    .cloned()
                    .unwrap_or_default();
                stakes.push(Stake { survey, takes_facts, measures, leader, settled });
            }
        }
        stakes
    }

    /// With no finding, the unit had no goal left.
    fn note(
        &mut self,
        unit: FunctionId,
        finding: Option<&Finding>,
        mut clauses: Vec<InferredClause>,
        way: Way,
    ) {
        let mut open = 0;
        if let Some(finding) = finding {
            // An unrolled loop ends with none.
            let has_measures = !clauses.is_empty()
                || finding.clauses.iter().any(|it| matches!(it.content, Content::Measure(_)));
            open += finding.open.iter().filter(|it| it.0 == unit).count();
            open +=
                usize::from(self.subject.must_end(unit) && !(finding.is_measured && has_measures));
            clauses.extend(finding.clauses.iter().cloned());
        }
        let Some(standing) = self.standings.get_mut(&unit) else { return };
        if matches!(way, Way::SafeInCases | Way::Cased | Way::Callees) {
            standing.is_hopeless = finding.is_some_and(|it| it.is_hopeless);
        }
        if open < standing.open && finding.is_none_or(|it| it.are_given_proved) {
            (standing.open, standing.clauses) = (open, clauses);
        }
    }
}
