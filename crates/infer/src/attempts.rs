//! Which sites are searched, and how hard: first the cheap ways for all units, then the dear ones.

use std::collections::{BTreeMap, BTreeSet};

use c::{CallGraph, Check, CutPoint, FunctionId, Program};
use explore::Explorer;
use prove::Oracle;
use source::{Sources, Span};

use crate::clause::{Content, Inference, InferredClause, with_clauses};
use crate::guess::measures;
use crate::search::{Finding, Probe, Purse, Says, Stake};
use crate::sites::{Site, sites};
use crate::survey::{Survey, survey};
use crate::ways::Way;

/// The solver's units for a file, and those for cutting down what is found.
const SEARCH: u32 = 9_000_000;
const PRUNING: u32 = 3_000_000;
/// What the runs of one unit are taken to cost.
const RUNS: i64 = 50_000;

/// The rounds of one loop, and of all loops of a function together, that may be unrolled.
const MOST_ROUNDS: u32 = 32;
const MOST_ROUNDS_IN_ALL: u32 = 512;

/// The units that are searched for. Each costs some runs.
const MOST_UNITS: usize = 64;

/// A claim that the written annotations leave open.
#[derive(Clone, Copy)]
pub struct Doubt {
    pub unit: FunctionId,
    pub span: Span,
    pub check: Option<Check>,
}

pub struct Request<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub options: extract::Options,
    pub doubts: Vec<Doubt>,
    /// The units that the model leaves out, and those that a run breaks.
    pub omitted: BTreeSet<FunctionId>,
    pub refuted: BTreeSet<FunctionId>,
}

/// The best so far for one unit.
struct Standing {
    open: usize,
    clauses: Vec<InferredClause>,
    is_hopeless: bool,
}

struct Inferrer<'a> {
    request: &'a Request<'a>,
    /// The written program, with the variable that guesses bind.
    program: &'a Program,
    calls: CallGraph,
    surveys: BTreeMap<FunctionId, Vec<Survey<'a>>>,
    standings: BTreeMap<FunctionId, Standing>,
    settled: BTreeMap<CutPoint, Vec<Says>>,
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
    let (calls, purses) = (CallGraph::new(program), [SEARCH, PRUNING].map(Purse::new));
    let mut inferrer = Inferrer {
        request,
        program,
        calls,
        surveys: BTreeMap::new(),
        settled: BTreeMap::new(),
        standings,
        purses,
    };
    for way in Way::ALL {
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
    fn is_unit(&self, id: FunctionId) -> bool {
        extract::is_unit(self.program, &self.calls, id)
    }

    /// The function, and the callees that are reached through those that `enters` takes.
    fn reached(
        &self,
        from: FunctionId,
        enters: impl Fn(FunctionId) -> bool,
    ) -> BTreeSet<FunctionId> {
        let Request { omitted, refuted, .. } = self.request;
        let (mut reached, mut pending) = (BTreeSet::from([from]), vec![from]);
        while let Some(caller) = pending.pop() {
            let callees = self.calls.callees(caller).iter().copied();
            let open = callees.filter(|&id| {
                self.program[id].body.is_some() && !omitted.contains(&id) && !refuted.contains(&id)
            });
            pending.extend(open.filter(|&id| enters(id) && reached.insert(id)));
        }
        reached
    }

    /// The functions whose code the proof of a unit runs.
    fn inside(&self, unit: FunctionId) -> BTreeSet<FunctionId> {
        self.reached(unit, |id| !self.is_unit(id))
    }

    /// The functions whose sites may help a unit.
    fn scope(&self, unit: FunctionId, way: Way) -> BTreeSet<FunctionId> {
        let takes_all = matches!(way, Way::Callees | Way::Thorough) || self.must_end(unit);
        self.reached(unit, |id| takes_all || self.program[id].contract.is_none())
    }

    fn doubts(&self, unit: FunctionId) -> impl Iterator<Item = &Doubt> {
        self.request.doubts.iter().filter(move |it| it.unit == unit)
    }

    fn must_end(&self, unit: FunctionId) -> bool {
        self.doubts(unit).any(|it| it.check == Some(Check::Terminates))
    }

    fn sites(&self, function: FunctionId) -> Vec<Site<'a>> {
        let is_relied_on = self.is_unit(function) && self.calls.is_called(function);
        sites(self.program, self.request.sources, &self.calls, function, is_relied_on)
    }

    /// The clauses that this way takes for granted in a unit. None if it has nothing new to try.
    fn given(&self, unit: FunctionId, way: Way) -> Option<Vec<InferredClause>> {
        let given = match way {
            Way::Plain => return Some(Vec::new()),
            Way::Thorough => return (!self.standings[&unit].is_hopeless).then(Vec::new),
            Way::Callees => {
                return (self.scope(unit, way) != self.scope(unit, Way::Plain)).then(Vec::new);
            }
            Way::Framed => {
                Vec::from_iter(self.sites(unit).iter().filter_map(Site::frame_from_contract))
            }
            Way::Unrolled => self.unrollings(unit),
        };
        Some(given).filter(|it| !it.is_empty())
    }

    fn unrollings(&self, unit: FunctionId) -> Vec<InferredClause> {
        let trips = c::plain::trip_counts(self.program);
        let (mut room, mut all) = (MOST_ROUNDS_IN_ALL, Vec::new());
        // Inner loops come first.
        for site in self.inside(unit).into_iter().flat_map(|id| self.sites(id)).rev() {
            let repeated =
                site.repeated.filter(|it| it.unroll.is_none() && it.invariants.is_empty());
            let rounds = repeated
                .and_then(|it| trips.get(&it.id))
                .filter(|&&it| it <= MOST_ROUNDS.min(room));
            if let Some(&rounds) = rounds {
                let is_nested = repeated.is_some_and(|it| {
                    it.body.walk().any(|it| matches!(it.kind, c::StmtKind::Loop(_)))
                });
                room = if is_nested || all.is_empty() { room / rounds.max(1) } else { room };
                all.extend(site.clause(Content::Rounds(rounds)));
            }
        }
        all
    }

    fn attempt(&mut self, way: Way, oracle: &mut Oracle) {
        let open = self.standings.iter().filter(|it| it.1.open > 0).map(|it| *it.0);
        let given =
            BTreeMap::from_iter(open.filter_map(|unit| Some((unit, self.given(unit, way)?))));
        let functions = BTreeSet::from_iter(given.keys().flat_map(|&unit| self.scope(unit, way)));
        // A clause in an inlined function is owed by each of its callers.
        let is_concerned = |&id: &FunctionId| {
            self.is_unit(id)
                && !self.request.omitted.contains(&id)
                && !self.inside(id).is_disjoint(&functions)
        };
        let units = Vec::from_iter(self.program.function_ids().filter(is_concerned));
        self.survey(&functions, &units);

        let all_given = Vec::from_iter(given.values().flatten().cloned());
        let stakes = self.stakes(&functions, given.keys().copied(), &all_given, way);
        if stakes.is_empty() && all_given.is_empty() {
            return;
        }
        let is_doubted =
            |unit, span| given.contains_key(&unit) && self.doubts(unit).any(|it| it.span == span);
        let Request { program, sources, options, .. } = *self.request;
        let units = units.into_iter().collect();
        let probe = Probe {
            program,
            sources,
            options,
            stakes,
            given: all_given,
            units,
            is_doubted: &is_doubted,
        };
        let mut purses = self.purses;
        let findings = probe.search(way.tiers(), oracle, &mut purses);
        self.purses = purses;
        let Some(findings) = findings else { return };
        if given.values().all(Vec::is_empty) {
            for (at, says) in findings.iter().flat_map(|it| it.settled.clone()) {
                self.settled.entry(at).or_default().push(says);
            }
        }
        for (unit, given) in given {
            self.note(unit, findings.iter().find(|it| it.units.contains(&unit)), given, way);
        }
    }

    fn survey(&mut self, functions: &BTreeSet<FunctionId>, units: &[FunctionId]) {
        let new =
            Vec::from_iter(functions.iter().copied().filter(|id| !self.surveys.contains_key(id)));
        let sites = Vec::from_iter(new.iter().flat_map(|&id| self.sites(id)));
        let inside = BTreeMap::from_iter(units.iter().map(|&unit| (unit, self.inside(unit))));
        let is_in = |site: &Site, unit| inside[&unit].contains(&site.function);
        let mut run = units.to_vec();
        run.retain(|&unit| sites.iter().any(|site| is_in(site, unit)));
        run.truncate(MOST_UNITS);
        self.purses[0].pay(RUNS * run.len() as i64);
        self.surveys.extend(new.into_iter().map(|id| (id, Vec::new())));
        let explorer = Explorer::new(self.program, self.request.sources);
        let index = crate::clause::index_variable(self.request.program);
        for found in survey(sites, &self.calls, &explorer, index, &run, is_in) {
            self.surveys.entry(found.site.function).or_default().push(found);
        }
    }

    fn stakes(
        &self,
        functions: &BTreeSet<FunctionId>,
        open: impl Iterator<Item = FunctionId>,
        given: &[InferredClause],
        way: Way,
    ) -> Vec<Stake<'_>> {
        let ending = open.filter(|&unit| self.must_end(unit));
        let ending = BTreeSet::from_iter(ending.flat_map(|unit| self.scope(unit, way)));
        let mut stakes: Vec<Stake> = Vec::new();
        for survey in functions.iter().flat_map(|id| &self.surveys[id]) {
            let (site, contract) =
                (&survey.site, self.program[survey.site.function].contract.as_ref());
            let is_recursive = self.calls.is_recursive(site.function);
            let is_unrolled = site.repeated.is_some_and(|it| it.unroll.is_some())
                || given
                    .iter()
                    .any(|it| it.at == site.at && matches!(it.content, Content::Rounds(_)));
            let (takes_facts, lacks_measure) = match site.at {
                CutPoint::Loop(_) => {
                    (!is_unrolled, site.repeated.is_some_and(|it| it.variant.is_none()))
                }
                CutPoint::Label(_) => (true, false),
                CutPoint::Return(id) => (
                    functions.iter().any(|&caller| self.calls.callees(caller).contains(&id)),
                    is_recursive && contract.is_none_or(|it| it.decreases.is_none()),
                ),
            };
            let is_partner = |other: &Stake| {
                let other = &other.survey.site;
                site.is_return()
                    && other.is_return()
                    && self.calls.same_component(site.function, other.function)
            };
            let leader = stakes.iter().position(is_partner).unwrap_or(stakes.len());
            let is_measured = lacks_measure && ending.contains(&site.function);
            let measures = if is_measured { measures(site) } else { Vec::new() };
            if takes_facts || !measures.is_empty() {
                let settled = self
                    .settled
                    .get(&site.at)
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
            let has_measures =
                finding.clauses.iter().any(|it| matches!(it.content, Content::Measure(_)));
            open += finding.open.iter().filter(|it| it.0 == unit).count();
            open += usize::from(self.must_end(unit) && !(finding.is_measured && has_measures));
            clauses.extend(finding.clauses.iter().cloned());
        }
        let Some(standing) = self.standings.get_mut(&unit) else { return };
        if matches!(way, Way::Plain | Way::Callees) {
            standing.is_hopeless = finding.is_some_and(|it| it.is_hopeless);
        }
        if open < standing.open && finding.is_none_or(|it| it.are_given_proved) {
            (standing.open, standing.clauses) = (open, clauses);
        }
    }
}
