//! Which of the cells in a solver's state a claim reads. The claim is evaluated as far as the state
//! has values, so that indices, guards and quantifiers choose among them.

use std::collections::BTreeSet;

use c::{
    BinaryOp, BoundId, Expr, ExprKind, Place, PlaceKind, Program, Quantifier, State, Term,
    TermKind, TermPlace, TermPlaceKind, UnaryOp, VarId,
};
use indexmap::IndexSet;

use super::location::{Location, Scalar};
use super::lookup::Lookup;
use super::mentions::{Mention, Subject};

/// The nodes that are evaluated for one claim, and how deep they nest with logic functions unfolded.
const FUEL: usize = 20_000;
const DEEPEST: usize = 64;

/// The solver is asked for small numbers first, so a quantifier is tried on these too.
const SMALL: std::ops::RangeInclusive<i128> = -1..=13;

pub struct KnownCell {
    pub location: Location,
    pub at_entry: bool,
    pub value: Option<Scalar>,
}

#[derive(Clone, Default)]
pub struct Reads {
    /// Indices into the known cells.
    pub cells: BTreeSet<usize>,
    /// The values that decide the claim's own quantifiers.
    pub witnesses: Vec<(BoundId, i128)>,
}

pub struct Evaluator<'a> {
    program: &'a Program,
    known: &'a Lookup<'a>,
    cells: &'a [KnownCell],
    /// What a quantified variable is tried on, the likeliest first.
    candidates: Vec<i128>,
    bound: Vec<(BoundId, Option<Scalar>)>,
    /// A callee's parameters, while its precondition is read.
    arguments: Vec<(VarId, Option<Scalar>)>,
    /// What the labels of the logic function that is being unfolded stand for.
    labels: Option<Vec<State>>,
    fuel: usize,
    depth: usize,
    reads: Reads,
}

fn truth(holds: bool) -> Option<Scalar> {
    Some(Scalar::Int(holds.into()))
}

fn arithmetic(op: BinaryOp, left: Option<Scalar>, right: Option<Scalar>) -> Option<Scalar> {
    let operation = match op {
        BinaryOp::Add => i128::checked_add,
        BinaryOp::Sub => i128::checked_sub,
        BinaryOp::Mul => i128::checked_mul,
        BinaryOp::Div => i128::checked_div,
        BinaryOp::Rem => i128::checked_rem,
        _ => return None,
    };
    operation(left?.int()?, right?.int()?).map(Scalar::Int)
}

impl<'a> Evaluator<'a> {
    /// `bases` are the indices at which the claim's pointers stand in their arrays.
    pub fn new(
        program: &'a Program,
        known: &'a Lookup<'a>,
        cells: &'a [KnownCell],
        bases: &[i128],
    ) -> Evaluator<'a> {
        // The claim's own reads come last.
        let indices = cells.iter().rev().flat_map(|cell| cell.location.indices());
        let offsets =
            indices.flat_map(|at| bases.iter().chain(&[0]).map(move |&it| at.saturating_sub(it)));
        let near = offsets.flat_map(|it| [it, it.saturating_add(1), it.saturating_sub(1)]);
        let candidates = near.chain(SMALL).collect::<IndexSet<_>>().into_iter().collect();
        let (bound, arguments, labels, reads) = Default::default();
        let (fuel, depth) = (FUEL, 0);
        Evaluator {
            program,
            known,
            cells,
            candidates,
            bound,
            arguments,
            labels,
            fuel,
            depth,
            reads,
        }
    }

    pub fn run(mut self, subject: &Subject<'_>) -> Reads {
        for site in &subject.sites {
            let values: Vec<_> =
                site.operands().into_iter().map(|it| self.expression(it)).collect();
            if let (ExprKind::Call(callee, _), true) = (&site.kind, subject.is_callees) {
                self.arguments =
                    self.program[*callee].parameters.iter().copied().zip(values).collect();
            }
        }
        subject.expressions.iter().for_each(|expr| _ = self.expression(expr));
        subject.terms.iter().for_each(|term| _ = self.term(term));
        self.reads
    }

    /// Where it is not known what is read, any cell may be.
    fn give_up(&mut self) -> Option<Scalar> {
        self.reads.cells.extend(0..self.cells.len());
        None
    }

    fn load(&mut self, location: Option<Location>, on_entry: bool) -> Option<Scalar> {
        let Some(location) = location else { return self.give_up() };
        let inside = |at_entry: bool| -> Vec<usize> {
            let is_it =
                |cell: &KnownCell| cell.at_entry == at_entry && location.holds(&cell.location);
            (0..self.cells.len()).filter(|&index| is_it(&self.cells[index])).collect()
        };
        // A cell that was not written has no entry value of its own.
        let found =
            Some(inside(on_entry)).filter(|it| !it.is_empty()).unwrap_or_else(|| inside(false));
        self.reads.cells.extend(&found);
        let cell = &self.cells[*found.first()?];
        cell.value.clone().filter(|_| cell.location == location)
    }

    fn nested(&mut self, evaluate: impl FnOnce(&mut Self) -> Option<Scalar>) -> Option<Scalar> {
        if self.fuel == 0 || self.depth == DEEPEST {
            return self.give_up();
        }
        (self.fuel, self.depth) = (self.fuel - 1, self.depth + 1);
        let value = evaluate(self);
        self.depth -= 1;
        value
    }

    fn expression(&mut self, expr: &Expr) -> Option<Scalar> {
        self.nested(|this| match &expr.kind {
            ExprKind::Int(number) => Some(Scalar::Int(*number)),
            ExprKind::Read(place) => this.read(place),
            ExprKind::AddressOf(place) => this.place(place).map(Scalar::Pointer),
            ExprKind::Decay(place) => Some(Scalar::Pointer(this.place(place)?.first_element())),
            ExprKind::Convert(inner) => {
                Some(Scalar::Int(expr.ty.as_int()?.convert(this.expression(inner)?.int()?)))
            }
            ExprKind::Unary(UnaryOp::Negate, inner) => {
                arithmetic(BinaryOp::Sub, Some(Scalar::Int(0)), this.expression(inner))
            }
            ExprKind::Binary(op, left, right) => {
                let value = arithmetic(*op, this.expression(left), this.expression(right))?;
                Some(Scalar::Int(expr.ty.as_int()?.convert(value.int()?)))
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let (pointer, offset) = (this.expression(pointer), this.expression(offset));
                pointer?.shifted(offset?.int()?.checked_mul(if *subtract { -1 } else { 1 })?)
            }
            ExprKind::CompoundAssign { place, operand, .. } => {
                this.read(place);
                this.expression(operand).and(None)
            }
            ExprKind::Increment { place, .. } => this.read(place).and(None),
            other => {
                expr.operands().into_iter().for_each(|operand| _ = this.expression(operand));
                matches!(other, ExprKind::Call(..))
                    .then(|| this.known.scalar(Mention::Call(expr.span)))?
            }
        })
    }

    fn read(&mut self, place: &Place) -> Option<Scalar> {
        match place.variable().filter(|&id| self.known.address(id).is_none()) {
            Some(id) => self.known.scalar(Mention::Variable(id)),
            None => {
                let location = self.place(place);
                self.load(location, false)
            }
        }
    }

    fn place(&mut self, place: &Place) -> Option<Location> {
        match &place.kind {
            PlaceKind::Variable(id) => self.known.address(*id),
            PlaceKind::Deref(pointer) => self.expression(pointer)?.pointer(),
            PlaceKind::Member(outer, index) => Some(self.place(outer)?.member(*index)),
        }
    }

    fn term(&mut self, term: &Term) -> Option<Scalar> {
        self.nested(|this| match &term.kind {
            TermKind::Bool(holds) => truth(*holds),
            TermKind::Int(number) => i128::try_from(number).ok().map(Scalar::Int),
            TermKind::Result => this.known.scalar(Mention::Result),
            TermKind::Parameter(id) => match this.arguments.iter().find(|(it, _)| it == id) {
                Some((_, argument)) => argument.clone(),
                None => this.known.scalar(Mention::Parameter(*id)),
            },
            TermKind::Bound(id) => this.bound.iter().rfind(|(it, _)| it == id)?.1.clone(),
            TermKind::Read(place, state) => this.term_read(place, *state),
            TermKind::AddressOf(place) => this.term_place(place).map(Scalar::Pointer),
            TermKind::Decay(place) => {
                Some(Scalar::Pointer(this.term_place(place)?.first_element()))
            }
            TermKind::Negate(inner) => {
                arithmetic(BinaryOp::Sub, Some(Scalar::Int(0)), this.term(inner))
            }
            TermKind::Binary(op, left, right) => arithmetic(*op, this.term(left), this.term(right)),
            TermKind::Convert(to, inner) => Some(Scalar::Int(to.convert(this.term(inner)?.int()?))),
            TermKind::Compare(op, left, right) => {
                let (left, right) = (this.term(left), this.term(right));
                truth(op.holds(left?.int()?.cmp(&right?.int()?)))
            }
            TermKind::PointerAdd(pointer, offset) => {
                let (pointer, offset) = (this.term(pointer), this.term(offset));
                pointer?.shifted(offset?.int()?)
            }
            TermKind::Not(inner) => truth(!this.holds(inner)?),
            TermKind::And(terms) => this.until(false, terms.iter().map(|it| (it, false))),
            TermKind::Or(terms) => this.until(true, terms.iter().map(|it| (it, true))),
            TermKind::Implies(premise, rest) => {
                this.until(true, [(&**premise, false), (rest, true)])
            }
            TermKind::Iff(left, right) => {
                let (left, right) = (this.holds(left), this.holds(right));
                truth(left? == right?)
            }
            TermKind::Conditional(test, then, otherwise) => match this.holds(test) {
                Some(holds) => this.term(if holds { then } else { otherwise }),
                None => {
                    this.term(then);
                    this.term(otherwise).and(None)
                }
            },
            TermKind::Let(id, value, body) => {
                let value = this.term(value);
                this.with(vec![(*id, value)], |this| this.term(body))
            }
            TermKind::Quantified(quantifier, variables, body) => {
                this.quantified(*quantifier == Quantifier::Exists, variables, body)
            }
            TermKind::Call { function, states, arguments } => {
                this.unfold(*function, states, arguments)
            }
            _ => {
                term.operands().into_iter().for_each(|operand| _ = this.term(operand));
                None
            }
        })
    }

    fn holds(&mut self, term: &Term) -> Option<bool> {
        Some(self.term(term)?.int()? != 0)
    }

    /// It is `outcome` as soon as one of the terms has the value that stands beside it.
    fn until<'t>(
        &mut self,
        outcome: bool,
        terms: impl IntoIterator<Item = (&'t Term, bool)>,
    ) -> Option<Scalar> {
        let mut is_known = true;
        for (term, decisive) in terms {
            match self.holds(term) {
                Some(holds) if holds == decisive => return truth(outcome),
                other => is_known &= other.is_some(),
            }
        }
        truth(!outcome).filter(|_| is_known)
    }

    /// Where one instance decides it, only that instance's reads count.
    fn quantified(&mut self, decisive: bool, variables: &[BoundId], body: &Term) -> Option<Scalar> {
        let [first, rest @ ..] = variables else { return self.term(body) };
        let before = self.reads.clone();
        let mut all = BTreeSet::new();
        for candidate in self.candidates.clone() {
            self.reads = before.clone();
            self.reads.witnesses.extend(self.labels.is_none().then_some((*first, candidate)));
            let instance = |this: &mut Self| this.nested(|it| it.quantified(decisive, rest, body));
            let value = self.with(vec![(*first, Some(Scalar::Int(candidate)))], instance);
            if value == truth(decisive) {
                return value;
            }
            all.append(&mut self.reads.cells);
        }
        self.reads = Reads { cells: all, ..before };
        None
    }

    fn unfold(&mut self, id: c::LogicId, states: &[State], arguments: &[Term]) -> Option<Scalar> {
        let function = &self.program[id];
        let values: Vec<_> = arguments.iter().map(|argument| self.term(argument)).collect();
        let Some(body) = &function.body else {
            return if states.is_empty() { None } else { self.give_up() };
        };
        let labels = states.iter().map(|&state| self.resolved(state)).collect();
        let outer = self.labels.replace(labels);
        let bindings = function.parameters.iter().copied().zip(values).collect();
        let value = self.with(bindings, |this| this.term(body));
        self.labels = outer;
        value
    }

    fn with(
        &mut self,
        bindings: Vec<(BoundId, Option<Scalar>)>,
        evaluate: impl FnOnce(&mut Self) -> Option<Scalar>,
    ) -> Option<Scalar> {
        let outer = self.bound.len();
        self.bound.extend(bindings);
        let value = evaluate(self);
        self.bound.truncate(outer);
        value
    }

    fn resolved(&self, state: State) -> State {
        let State::Formal(index) = state else { return state };
        self.labels.as_ref().and_then(|labels| labels.get(index)).copied().unwrap_or(state)
    }

    fn term_read(&mut self, place: &TermPlace, state: State) -> Option<Scalar> {
        let on_entry = match self.resolved(state) {
            State::Here => false,
            State::Pre => true,
            _ => return None,
        };
        match place.variable().filter(|&id| self.known.address(id).is_none()) {
            Some(id) => {
                self.known.scalar(if on_entry { Mention::Old(id) } else { Mention::Variable(id) })
            }
            None => {
                let location = self.term_place(place);
                self.load(location, on_entry)
            }
        }
    }

    fn term_place(&mut self, place: &TermPlace) -> Option<Location> {
        match &place.kind {
            TermPlaceKind::Variable(id) => self.known.address(*id),
            TermPlaceKind::Deref(pointer) => self.term(pointer)?.pointer(),
            TermPlaceKind::Member(outer, index) => Some(self.term_place(outer)?.member(*index)),
        }
    }
}
