//! The conditions that arithmetic, callees and the function's own contract state.

use std::collections::HashMap;

use c::{
    BinaryOp, Builtin, Expr, ExprKind, FunctionId, Indices, IntType, LocationRoot, Locations, Loop,
    StmtKind, Term, TermKind, TermPlace, TermPlaceKind, UnaryOp, Update, VarId,
};

use super::Walk;
use super::linear::Linear;
use super::value::{Interval, Pointer, Value, member};
use crate::advice::quoting::{operand, quote};

type Arguments = HashMap<VarId, Option<Value>>;

impl Walk<'_> {
    pub fn arithmetic(&mut self, expr: &Expr) {
        let exact = |it: &Expr| self.value(it)?.exact();
        let (op, ty, left, right) = match &expr.kind {
            ExprKind::Binary(op, left, right) => (*op, expr.ty.as_int(), exact(left), exact(right)),
            ExprKind::Unary(UnaryOp::Negate, only) => {
                (BinaryOp::Sub, expr.ty.as_int(), Some(Linear::number(0)), exact(only))
            }
            ExprKind::Builtin(Builtin::Abs, only) => (
                BinaryOp::Sub,
                expr.ty.as_int(),
                Some(Linear::number(0)),
                only.first().and_then(exact),
            ),
            ExprKind::CompoundAssign {
                place,
                update: Update::Integer { op, in_type },
                operand,
            } => (*op, Some(*in_type), self.content(place).and_then(Value::exact), exact(operand)),
            ExprKind::Increment { place, update: Update::Integer { op, in_type }, .. } => {
                let old = self.content(place).and_then(Value::exact);
                (*op, Some(*in_type), old, Some(Linear::number(1)))
            }
            _ => return,
        };
        let (Some(ty), Some(right)) = (ty, right) else { return };
        match op {
            BinaryOp::Div | BinaryOp::Rem => self.needs.divisor(ty, left, right),
            BinaryOp::Shl | BinaryOp::Shr => {
                let widths = Interval {
                    low: Linear::number(0),
                    high: Linear::number(i64::from(ty.bits()) - 1),
                };
                self.needs.within(&Interval::of(right), &widths);
            }
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => {
                let result = left.and_then(|it| it.apply(op, &right));
                self.needs
                    .results
                    .extend(result.filter(|_| IntType::is_signed(ty)).map(|it| (it, ty)));
            }
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => {}
        }
    }

    /// A C `assert` that opens the body is a precondition in all but name.
    pub fn opening_assertions(&mut self) {
        let statements = self.program[self.unit].body.iter().flat_map(|it| &it.statements);
        let asserted = statements.map_while(|it| match &it.kind {
            StmtKind::Expr(Expr { kind: ExprKind::Builtin(Builtin::Assert, test), .. }) => {
                test.first()
            }
            _ => None,
        });
        self.needs.asserted =
            asserted.flat_map(Expr::walk).filter_map(|it| self.tested(it)).collect();
    }

    /// What the invariants of a loop ask of the state in which it is reached.
    pub fn entering(&mut self, repeated: &Loop) {
        let tests = repeated.test.iter().flat_map(Expr::walk);
        let tests = Vec::from_iter(tests.filter_map(|it| self.tested(it)));
        for term in repeated.invariants.iter().flat_map(|it| it.term.conjuncts()) {
            if let Some(comparison) = self.compared(term, &Arguments::new()) {
                self.needs.invariant(comparison, &tests);
            }
        }
    }

    /// A comparison of integers in the code, as one of their difference with 0.
    fn tested(&self, test: &Expr) -> Option<(Linear, c::CompareOp)> {
        let ExprKind::Compare(op, left, right) = &test.kind else { return None };
        let [left, right] = [left, right].map(|it| self.value(it)?.exact());
        Some((left?.minus(&right?)?, *op))
    }

    fn required(&self, function: FunctionId) -> impl Iterator<Item = &'_ Term> {
        let clauses = self.program[function].contract.iter().flat_map(|it| &it.default.requires);
        clauses.flat_map(|it| it.term.conjuncts())
    }

    /// Notes the arrays and the bounds that are written, so that no guess contradicts their intent.
    pub fn own_requires(&mut self) {
        let own = self.program[self.unit].parameters.iter().map(|&id| (id, self.variable(id)));
        let own = Arguments::from_iter(own);
        for term in Vec::from_iter(self.required(self.unit).cloned()) {
            if let TermKind::Valid { locations, .. } = &term.kind
                && let Some(Pointer { base, offset: Some(extent), .. }) =
                    self.cells(locations, &own)
            {
                self.needs.extents.insert(base, extent);
            }
            self.needs.stated.extend(self.compared(&term, &own));
        }
    }

    pub fn callee_requires(&mut self, callee: FunctionId, passed: &Arguments) {
        for term in Vec::from_iter(self.required(callee).cloned()) {
            if let Some((difference, op)) = self.compared(&term, passed) {
                self.needs.compare(difference, op);
            } else if let TermKind::Valid { locations, write, .. } = &term.kind {
                let cells = self.cells(locations, passed);
                cells.into_iter().for_each(|it| self.needs.access(it, *write));
            } else {
                let argument = |it: &Term| match it.kind {
                    TermKind::Parameter(id) => Some(passed.get(&id)?.as_ref()?.text()),
                    _ => None,
                };
                let is_parameter = |it: &&Term| matches!(it.kind, TermKind::Parameter(_));
                if term.walk().filter(is_parameter).all(|it| argument(it).flatten().is_some()) {
                    let text = quote(self.sources, &term, |it| Some(operand(&argument(it)??)));
                    self.needs.quoted.extend(text);
                }
            }
        }
    }

    /// A comparison of integers, as one of their difference with 0.
    fn compared(&self, term: &Term, passed: &Arguments) -> Option<(Linear, c::CompareOp)> {
        let TermKind::Compare(op, left, right) = &term.kind else { return None };
        let [left, right] = [left, right].map(|it| self.term(it, passed)?.exact());
        let is_near_a_limit = |it: &Linear| it.constant.abs() >= i64::from(i32::MAX) - 1;
        // The limits read better as the user has spelt them.
        Some((left?.minus(&right?).filter(|it| !is_near_a_limit(it))?, *op))
    }

    fn cells(&self, locations: &Locations, passed: &Arguments) -> Option<Pointer> {
        let LocationRoot::Pointer(pointer, indices) = &locations.root else { return None };
        let int = |it: &Term| self.term(it, passed)?.int();
        let range = match indices {
            Indices::One(only) => int(only),
            Indices::Range(low, high) => int(low)
                .zip(int(high))
                .map(|(low, high)| Interval { low: low.low, high: high.high }),
        };
        let pointer = self.term(pointer, passed)?.pointer()?;
        locations.steps.is_empty().then(|| pointer.moved(BinaryOp::Add, range))
    }

    fn term(&self, term: &Term, passed: &Arguments) -> Option<Value> {
        let int = |it: &Term| self.term(it, passed)?.int();
        match &term.kind {
            TermKind::Int(number) => {
                Some(Value::exactly(Linear::number(i32::try_from(number).ok()?.into())))
            }
            TermKind::Parameter(id) => passed.get(id)?.clone(),
            TermKind::Read(place, _) => match place.kind {
                TermPlaceKind::Variable(id) => self.variable(id),
                _ => Value::named(self.object(place, passed)?, &place.ty),
            },
            TermKind::Negate(only) => {
                Interval::of(Linear::number(0)).apply(BinaryOp::Sub, &int(only)?).map(Value::Int)
            }
            TermKind::Binary(op, left, right) => {
                int(left)?.apply(*op, &int(right)?).map(Value::Int)
            }
            TermKind::PointerAdd(pointer, offset) => {
                let pointer = self.term(pointer, passed)?.pointer()?;
                Some(Value::Pointer(pointer.moved(BinaryOp::Add, int(offset))))
            }
            _ => None,
        }
    }

    fn object(&self, place: &TermPlace, passed: &Arguments) -> Option<String> {
        match &place.kind {
            TermPlaceKind::Variable(id) => self.name(*id),
            TermPlaceKind::Deref(pointer) => self.term(pointer, passed)?.pointer()?.target(),
            TermPlaceKind::Member(outer, index) => {
                Some(member(&self.object(outer, passed)?, self.member_name(&outer.ty, *index)?))
            }
        }
    }
}
