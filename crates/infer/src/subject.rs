//! What is asked, and which functions and clauses each way brings to bear on a unit.

use std::collections::BTreeSet;

use c::{CallGraph, Check, FunctionId, Program};
use source::{Sources, Span};

use crate::clause::{Content, InferredClause, may_be_framed};
use crate::guess::Focus;
use crate::sites::{Site, sites};
use crate::ways::Way;

/// The rounds of one loop, and of all loops of a function together, that may be unrolled.
const MOST_ROUNDS: u32 = 32;
const MOST_ROUNDS_IN_ALL: u32 = 512;

/// A claim that the written annotations leave open.
#[derive(Clone, Copy)]
pub struct Doubt {
    pub unit: FunctionId,
    pub span: Span,
    pub check: Option<Check>,
}

impl Doubt {
    pub(crate) fn is_of_safety(&self) -> bool {
        matches!(self.check, Some(Check::Undefined(_)))
    }
}

pub struct Request<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub options: extract::Options,
    pub doubts: Vec<Doubt>,
    /// The units that the model leaves out, and those that a run breaks.
    pub omitted: BTreeSet<FunctionId>,
    pub refuted: BTreeSet<FunctionId>,
    pub may_unroll: bool,
}

pub struct Subject<'a> {
    pub request: &'a Request<'a>,
    /// The written program, with the variable that guesses bind.
    pub program: &'a Program,
    pub calls: CallGraph,
}

impl<'a> Subject<'a> {
    pub fn is_unit(&self, id: FunctionId) -> bool {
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
    pub fn inside(&self, unit: FunctionId) -> BTreeSet<FunctionId> {
        self.reached(unit, |id| !self.is_unit(id))
    }

    /// The functions whose sites may help a unit.
    pub fn scope(&self, unit: FunctionId, way: Way) -> BTreeSet<FunctionId> {
        let takes_all = matches!(way, Way::Callees | Way::Thorough) || self.must_end(unit);
        self.reached(unit, |id| takes_all || self.program[id].contract.is_none())
    }

    pub fn doubts(&self, unit: FunctionId) -> impl Iterator<Item = &Doubt> {
        self.request.doubts.iter().filter(move |it| it.unit == unit)
    }

    /// The variables that may be read before they have a value.
    pub fn unset(&self) -> BTreeSet<c::VarId> {
        let is_unset =
            |it: &&Doubt| it.check == Some(Check::Undefined(c::Undefined::Uninitialised));
        let spans =
            BTreeSet::from_iter(self.request.doubts.iter().filter(is_unset).map(|it| it.span));
        let bodies = self.program.functions.iter().flat_map(|it| &it.body);
        let read = bodies.flat_map(c::Block::walk_expressions).filter_map(|expr| {
            expr.place().filter(|it| spans.contains(&it.span) || spans.contains(&expr.span))
        });
        read.filter_map(c::plain::whole_variable).collect()
    }

    pub fn must_end(&self, unit: FunctionId) -> bool {
        self.doubts(unit).any(|it| it.check == Some(Check::Terminates))
    }

    pub fn sites(&self, function: FunctionId) -> Vec<Site<'a>> {
        let is_relied_on = self.is_unit(function) && self.calls.is_called(function);
        sites(self.program, self.request.sources, &self.calls, function, is_relied_on)
    }

    /// The clauses that this way takes for granted in a unit. None if it has nothing new to try.
    pub fn given(&self, unit: FunctionId, way: Way) -> Option<Vec<InferredClause>> {
        let is_of_safety = self.doubts(unit).all(Doubt::is_of_safety);
        let given = match way {
            _ if way.focus() == Focus::Safety && !is_of_safety => return None,
            // The first has been tried, and the second is for claims about values.
            Way::Cased | Way::Multiplied if is_of_safety => return None,
            Way::Safe | Way::SafeInCases | Way::Plain | Way::Cased | Way::Thorough => {
                return Some(Vec::new());
            }
            Way::Multiplied => return (!self.unrollings(unit).is_empty()).then(Vec::new),
            Way::Unrolled | Way::Digits if !self.request.may_unroll => return None,
            Way::Callees => {
                return (self.scope(unit, way) != self.scope(unit, Way::Plain)).then(Vec::new);
            }
            Way::Framed if !may_be_framed(self.program, unit) => return None,
            Way::Framed => {
                Vec::from_iter(self.sites(unit).iter().filter_map(Site::frame_from_contract))
            }
            Way::Digits => {
                let sites = self.inside(unit).into_iter().flat_map(|id| self.sites(id));
                sites.filter_map(|site| site.unrolling_by_digits()).collect()
            }
            Way::Unrolled => self.unrollings(unit),
        };
        Some(given).filter(|it| !it.is_empty())
    }

    fn unrollings(&self, unit: FunctionId) -> Vec<InferredClause> {
        let trips = c::plain::trip_counts(self.program);
        let arrivals = c::plain::label_counts(self.program);
        let (mut room, mut all) = (MOST_ROUNDS_IN_ALL, Vec::new());
        // Inner loops come first.
        for site in self.inside(unit).into_iter().flat_map(|id| self.sites(id)).rev() {
            let repeated =
                site.repeated.filter(|it| it.unroll.is_none() && it.invariants.is_empty());
            let rounds = match site.at {
                c::CutPoint::Label(id) if self.program[id].unroll.is_none() => arrivals.get(&id),
                _ => repeated.and_then(|it| trips.get(&it.id)),
            };
            if let Some(&rounds) = rounds.filter(|&&it| it <= MOST_ROUNDS.min(room)) {
                let is_nested = repeated.is_none_or(|it| {
                    it.body.walk().any(|it| matches!(it.kind, c::StmtKind::Loop(_)))
                });
                room = if is_nested || all.is_empty() { room / rounds.max(1) } else { room };
                all.extend(site.clause(Content::Rounds(rounds)));
            }
        }
        all
    }
}
