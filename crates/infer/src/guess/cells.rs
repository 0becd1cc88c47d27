//! Facts about ranges of cells. What is said of one cell comes from a claim, a store or a test, and
//! the ranges from the counters.

use std::collections::BTreeSet;

use c::{
    BoundId, CompareOp, ExprKind, Initializer, LogicType, Quantifier, State, StmtKind, Term,
    TermKind,
};

use super::claims::{goals, limits};
use crate::sites::Site;
use crate::terms::build::*;
use crate::terms::of_code::{place_of, test_of, value_of};
use crate::terms::rewrite::{assigned, is_cell, replaced, variables, with_cells_at};

const MOST_COUNTERS: usize = 3;

/// One end of a range, and whether it lies outside.
#[derive(Clone)]
struct End(Term, CompareOp);

/// What is said of the cell at the bound index.
struct Property {
    quantifier: Quantifier,
    premise: Option<Term>,
    body: Term,
    /// The ends that a claim gives it.
    ends: [Vec<End>; 2],
}

impl Property {
    fn of(quantifier: Quantifier, body: Term) -> Property {
        Property { quantifier, premise: None, body, ends: Default::default() }
    }
}

struct Guesser<'a> {
    site: &'a Site<'a>,
    index: BoundId,
    properties: Vec<Property>,
}

pub fn invariants(site: &Site, index: BoundId) -> Vec<Term> {
    let mut guesser = Guesser { site, index, properties: Vec::new() };
    goals(site).iter().for_each(|goal| guesser.read_claim(goal, None));
    guesser.read_code();
    let counters = guesser.counters();
    guesser.properties.iter().flat_map(|it| guesser.over_ranges(it, &counters)).collect()
}

impl Guesser<'_> {
    fn is_index(&self, term: &Term) -> bool {
        matches!(term.kind, TermKind::Bound(id) if id == self.index)
    }

    fn names_index(&self, term: &Term) -> bool {
        term.walk().any(|it| self.is_index(it))
    }

    fn read_claim(&mut self, claim: &Term, premise: Option<&Term>) {
        match &claim.kind {
            TermKind::And(parts) | TermKind::Or(parts) => {
                parts.iter().for_each(|it| self.read_claim(it, premise))
            }
            TermKind::Not(inner) => self.read_claim(inner, None),
            TermKind::Implies(left, right) | TermKind::Iff(left, right) => {
                self.read_claim(right, Some(left));
                self.read_claim(left, Some(right));
            }
            TermKind::Quantified(quantifier, ids, body) if ids.len() == 1 => {
                let body = replaced(body, |it| {
                    matches!(it.kind, TermKind::Bound(id) if id == ids[0])
                        .then(|| bound(self.index))
                });
                self.read_quantified(*quantifier, body, premise);
            }
            _ => {}
        }
    }

    fn read_quantified(&mut self, quantifier: Quantifier, body: Term, premise: Option<&Term>) {
        let (range, conclusion) = match body.kind {
            TermKind::Implies(range, conclusion) if quantifier == Quantifier::Forall => {
                (*range, Some(*conclusion))
            }
            _ => (body, None),
        };
        let (mut ends, mut rest) = (<[Vec<End>; 2]>::default(), Vec::new());
        for part in conjuncts(range) {
            match part.kind {
                TermKind::Compare(op @ (CompareOp::Le | CompareOp::Lt), low, it)
                    if self.is_index(&it) =>
                {
                    ends[0].push(End(*low, op))
                }
                TermKind::Compare(op @ (CompareOp::Le | CompareOp::Lt), it, high)
                    if self.is_index(&it) =>
                {
                    ends[1].push(End(*high, op))
                }
                _ => rest.push(part),
            }
        }
        let body = match conclusion {
            Some(conclusion) => implies(all(rest), conclusion),
            None => all(rest),
        };
        let changes = |it: &&Term| variables(it).any(|id| self.site.changes(id));
        let mut add = Vec::from([
            (quantifier, None, body.clone()),
            (Quantifier::Forall, None, not(body.clone())),
        ]);
        if let Some(premise) = premise.filter(changes) {
            let dual = if quantifier == Quantifier::Forall {
                Quantifier::Exists
            } else {
                Quantifier::Forall
            };
            add.push((quantifier, Some(premise.clone()), body.clone()));
            add.push((dual, Some(not(premise.clone())), not(body)));
        }
        let add = add.into_iter().map(|(quantifier, premise, body)| Property {
            quantifier,
            premise,
            body,
            ends: ends.clone(),
        });
        self.properties.extend(add);
    }

    /// With the values of the loop's own temporaries in their places.
    fn without_temporaries(&self, mut term: Term) -> Term {
        let statements = Vec::from_iter(self.site.repeated.iter().flat_map(|it| it.body.walk()));
        for stmt in statements.into_iter().rev() {
            if let StmtKind::Declare(id, Some(Initializer::Value(value))) = &stmt.kind
                && let Some(value) = value_of(value).filter(is_cell)
            {
                term = assigned(&term, *id, &value);
            }
        }
        term
    }

    /// The term said of any cell: once for each variable that picks its cells.
    fn generalised(&self, term: &Term) -> Vec<Term> {
        let (site, term) = (self.site, self.without_temporaries(term.clone()));
        let pointers = term.walk().filter(|it| is_cell(it)).filter_map(|it| it.place()?.pointer());
        let mut pickers = Vec::from_iter(
            pointers.flat_map(variables).filter(|&id| site.program[id].ty.as_int().is_some()),
        );
        pickers.retain(|id| site.assigned.contains(id) || !site.visible.contains(id));
        let mut all =
            Vec::from_iter(pickers.into_iter().map(|id| assigned(&term, id, &bound(self.index))));
        let walked =
            |term: Term, (id, base)| assigned(&term, id, &pointer_add(base, bound(self.index)));
        all.push(site.walks().into_iter().fold(term, walked));
        all.retain(|it| self.names_index(it));
        all
    }

    fn read_code(&mut self) {
        use CompareOp::*;
        let (site, mut universal, mut existential) = (self.site, Vec::new(), Vec::new());
        let start = if site.known_memory_start() { State::Pre } else { site.start() };
        // An inner loop must keep what the loops around it have done.
        let code =
            if site.writes_memory { site.expressions().collect() } else { site.code.clone() };
        for expr in code {
            let target = expr.written_place().and_then(place_of).map(|it| read(it, State::Here));
            let target = target.filter(|it| it.ty == LogicType::Integer);
            let value = match &expr.kind {
                ExprKind::Assign(_, value, _) => value_of(value),
                ExprKind::CompoundAssign {
                    update: c::Update::Integer { op, .. }, operand, ..
                } => target.clone().zip(value_of(operand)).map(|(old, by)| binary(*op, old, by)),
                _ => None,
            };
            match (target, value) {
                (Some(cell), value) if is_cell(&cell) => {
                    let values = value.into_iter().map(|it| self.without_temporaries(it));
                    let values = values.flat_map(|it| [with_cells_at(&it, start), it]);
                    let values = values.chain([with_cells_at(&cell, start)]);
                    universal.extend(values.map(|it| compare(Eq, cell.clone(), it)));
                }
                (Some(kept), Some(cell)) if is_cell(&cell) => {
                    existential.push(compare(Eq, cell, kept))
                }
                _ => {}
            }
            if let Some(TermKind::Compare(op, left, right)) = test_of(expr)
                .filter(|_| matches!(expr.kind, ExprKind::Compare(..)))
                .map(|it| it.kind)
            {
                let ops: &[_] = if op.is_equality() { &[Eq, Ne] } else { &[Le, Ge, Lt, Gt] };
                universal
                    .extend(ops.iter().map(|&op| compare(op, (*left).clone(), (*right).clone())));
            }
        }
        for (quantifier, terms) in
            [(Quantifier::Forall, universal), (Quantifier::Exists, existential)]
        {
            let mut seen = BTreeSet::new();
            let mut bodies = Vec::from_iter(terms.iter().flat_map(|it| self.generalised(it)));
            bodies.retain(|it| {
                self.says_something(it) && self.text(it).is_some_and(|it| seen.insert(it))
            });
            self.properties.extend(bodies.into_iter().map(|body| Property::of(quantifier, body)));
        }
    }

    fn text(&self, term: &Term) -> Option<String> {
        self.site.print(&quantified(Quantifier::Forall, self.index, all([]), term.clone()))
    }

    fn says_something(&self, body: &Term) -> bool {
        !matches!(&body.kind, TermKind::Compare(_, left, right) if self.text(left) == self.text(right))
    }

    /// What moves over the cells, each with where it started.
    fn counters(&self) -> Vec<(Term, Term)> {
        let site = self.site;
        let addresses = site.expressions().filter_map(|it| it.place()?.pointer());
        let tests = site.repeated.and_then(|it| it.test.as_ref());
        let named = Vec::from_iter(
            addresses.chain(tests).flat_map(c::Expr::walk).filter_map(|it| it.place()?.variable()),
        );
        let mut moving = site.visible.clone();
        moving.retain(|&id| {
            named.contains(&id)
                && site.program[id].ty.as_int().is_some()
                && site.assigned.contains(&id)
        });
        moving.retain(|&id| site.changes(id) || site.writes_memory);
        moving.sort_by_key(|&id| !site.changes(id));
        let start = |id| if site.changes(id) { site.at_start(id) } else { int(0) };
        let plain =
            moving.into_iter().map(|id| (variable(site.program, id, State::Here), start(id)));
        let walked = |(id, base)| (distance(variable(site.program, id, State::Here), base), int(0));
        site.walks().into_iter().map(walked).chain(plain).take(MOST_COUNTERS).collect()
    }

    fn over_ranges(&self, property: &Property, counters: &[(Term, Term)]) -> Vec<Term> {
        use CompareOp::{Le, Lt};
        let [mut lows, mut highs] = property.ends.clone();
        let is_claimed = !highs.is_empty();
        if lows.is_empty() {
            lows.push(End(int(0), Le));
        }
        let fixed =
            self.site.quantities.iter().filter(|it| !it.changes && as_variable(&it.term).is_some());
        let limits = Vec::from_iter(
            limits(self.site)
                .into_iter()
                .map(|it| it.1)
                .filter(|it| !matches!(&it.kind, TermKind::Int(it) if *it <= 0.into())),
        );
        if !is_claimed {
            // A loop that tests two counters has its length among the parameters.
            let lengths = if limits.is_empty() {
                fixed.map(|it| it.term.clone()).take(2).collect()
            } else {
                limits
            };
            highs.extend(lengths.into_iter().map(|it| End(it, Lt)));
        }
        let mut ranges = Vec::new();
        for (counter, start) in counters {
            let at = |op| End(counter.clone(), op);
            for low in lows.iter().cloned().chain((!is_claimed).then(|| End(start.clone(), Le))) {
                ranges.extend([(low.clone(), at(Lt)), (low, at(Le))]);
            }
            for high in highs.iter().cloned().chain(
                (!is_claimed && !matches!(start.kind, TermKind::Int(_)))
                    .then(|| End(start.clone(), Le)),
            ) {
                ranges.extend([(at(Le), high.clone()), (at(Lt), high)]);
            }
            let others = counters.iter().filter(|it| !std::ptr::eq(&it.0, counter));
            ranges.extend(others.map(|other| (at(Le), End(other.0.clone(), Le))));
        }
        let fact = |(End(low, above), End(high, below)): (End, End)| {
            let range = all([
                compare(above, low, bound(self.index)),
                compare(below, bound(self.index), high),
            ]);
            let whole = quantified(property.quantifier, self.index, range, property.body.clone());
            implies(all(property.premise.clone()), whole)
        };
        ranges.into_iter().map(fact).collect()
    }
}
