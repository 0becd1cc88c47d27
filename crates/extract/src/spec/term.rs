//! Terms and predicates.

use abs::syntax::Param;
use c::{
    BoundId, CompareOp, IntType, LogicType, Quantifier, State, Term, TermKind, TermPlace,
    TermPlaceKind, Type, VarId,
};
use source::Span;

use super::{Setting, Spec};
use crate::analysis::layout::{Home, Slot};
use crate::arithmetic::{comparison, exact, fits, wrap};
use crate::build::*;
use crate::cells::{PartOf, null_pointer, shift};

impl Spec<'_> {
    pub fn term(&mut self, term: &Term) -> Expr {
        match &term.kind {
            TermKind::Bool(value) => boolean(*value),
            TermKind::Int(value) => int(value.clone()),
            TermKind::Null => null_pointer(),
            TermKind::Result => self.result.clone().unwrap_or_else(|| var("result")),
            TermKind::Parameter(id) => self.parameter(*id),
            TermKind::Bound(id) => {
                var(self.bound.iter().rfind(|(it, _)| it == id).map_or("unbound", |(_, name)| name))
            }
            TermKind::Read(place, state) => self.read(place, *state, term),
            TermKind::AddressOf(_) | TermKind::Decay(_) | TermKind::PointerAdd(..) => {
                self.pointer(term, true)
            }
            TermKind::Member(..) | TermKind::Element(..) => self.part_of_value(term),
            TermKind::Negate(inner) => negate(self.term(inner)),
            TermKind::Binary(op, left, right) => exact(*op, self.term(left), self.term(right)),
            TermKind::Convert(to, inner) => wrap(*to, self.term(inner)),
            TermKind::Compare(op, left, right) => self.compare(*op, left, right),
            TermKind::PointerDiff(left, right) => {
                call("distance", [self.term(left), self.term(right)])
            }
            TermKind::Not(inner) => not(self.term(inner)),
            TermKind::And(operands) => and(operands.iter().map(|it| self.term(it))),
            TermKind::Or(operands) => or(operands.iter().map(|it| self.term(it))),
            TermKind::Implies(left, right) => implies(self.term(left), self.term(right)),
            TermKind::Iff(left, right) => equal(self.term(left), self.term(right)),
            TermKind::Conditional(test, then, otherwise) => {
                when(self.term(test), self.term(then), self.term(otherwise))
            }
            TermKind::Quantified(which, ids, body) => self.quantified(*which, ids, body),
            TermKind::Let(id, value, body) => {
                let value = self.term(value);
                let (mut variables, body) = self.binding(&[*id], |spec| spec.term(body));
                let_in(vec![(variables.remove(0), value)], body)
            }
            TermKind::Call { function, states, arguments } => {
                self.application(*function, states, arguments)
            }
            TermKind::Valid { locations, write, state } => self.valid(locations, *write, *state),
            TermKind::Initialized(locations, state) => self.initialized(locations, *state),
            TermKind::Separated(sets) => self.separated(sets),
        }
    }

    pub(super) fn logic_type(&self, of: &LogicType) -> Ty {
        match of {
            LogicType::Bool => ty("Bool"),
            LogicType::Integer => ty("Int"),
            LogicType::C(of) => self.cx.ty(of),
        }
    }

    /// A name that hides nothing in scope.
    pub(super) fn free_name(&self, wish: &str) -> String {
        let mut nearby: Vec<&str> = self.bound.iter().map(|(_, name)| name.as_str()).collect();
        nearby.extend(
            self.given.iter().map(|(_, value)| value).chain(&self.result).flat_map(variables),
        );
        // Only the names of states have two underscores in a row.
        self.locals.names.borrow(&wish.replace("__", "_u"), &nearby)
    }

    pub(super) fn binding<T>(
        &mut self,
        ids: &[BoundId],
        work: impl FnOnce(&mut Self) -> T,
    ) -> (Vec<Param>, T) {
        let (outer, mut variables) = (self.bound.len(), Vec::new());
        for &id in ids {
            let name = self.free_name(&self.cx.program[id].name);
            variables.push(param(self.logic_type(&self.cx.program[id].ty), &name));
            self.bound.push((id, name));
        }
        let outcome = work(self);
        self.bound.truncate(outer);
        (variables, outcome)
    }

    fn quantified(&mut self, which: Quantifier, ids: &[BoundId], body: &Term) -> Expr {
        self.uses.has_quantifier = true;
        let (variables, body) = self.binding(ids, |spec| spec.term(body));
        construct(
            if which == Quantifier::Forall { "Forall" } else { "Exists" },
            [ranging(variables, body)],
        )
    }

    fn stand_in(&self, id: VarId) -> Option<Expr> {
        self.given.iter().find(|(it, _)| *it == id).map(|(_, value)| value.clone())
    }

    fn parameter(&mut self, id: VarId) -> Expr {
        let passed = self.stand_in(id).unwrap_or_else(|| self.locals.value(id));
        if self.setting == Setting::Body && self.locals.may_change(id) {
            self.recorded(State::Pre, passed)
        } else {
            passed
        }
    }

    /// The value of a variable that is not in memory.
    pub fn variable(&mut self, id: VarId, state: State) -> Expr {
        self.stand_in(id).unwrap_or_else(|| match self.cx.layout.home(id) {
            Home::Constant(value) => int(value),
            Home::Field => self.slot(Slot::Variable(id), state),
            _ if self.setting == Setting::Body && self.locals.may_change(id) => {
                self.recorded(state, self.locals.value(id))
            }
            _ => self.locals.value(id),
        })
    }

    fn read(&mut self, place: &TermPlace, state: State, whole: &Term) -> Expr {
        let home = place.variable().map_or(Home::Memory, |id| self.cx.layout.home(id));
        let value = match place.variable().filter(|_| home != Home::Memory) {
            Some(id) => self.variable(id, state),
            None => {
                let pointer = self.address(place, false);
                self.load(pointer, &place.ty, state)
            }
        };
        let narrow = place.ty.as_int().filter(|of| !of.includes(IntType::Int));
        let is_closed =
            || !whole.walk().any(|it| matches!(it.kind, TermKind::Bound(_) | TermKind::Result));
        match (narrow, home) {
            (Some(of), Home::Memory | Home::Field) if is_closed() => {
                self.uses.ranges.push(fits(of, value.clone()))
            }
            (Some(of), Home::Memory) if !of.is_signed() => {
                let any = fits(of, self.load(var("cell"), &place.ty, state));
                self.uses.ranges.push(forall(param(ty("Ptr"), "cell"), any));
            }
            _ => {}
        }
        value
    }

    pub(super) fn load(&mut self, pointer: Expr, of: &Type, state: State) -> Expr {
        let (cx, stem, mut named) = (self.cx, self.free_name("parts"), Vec::new());
        let mut name = |ty, value| {
            let text = format!("{stem}__{}", named.len());
            named.push((param(ty, &text), value));
            var(&text)
        };
        let value = cx.gather(pointer, of, &mut |slot| self.slot(slot, state), &mut name);
        if named.is_empty() { value } else { let_in(named, value) }
    }

    pub(super) fn variable_address(&mut self, id: VarId, span: Span) -> Expr {
        if self.cx.program[id].is_static() {
            return self.cx.static_address(id);
        }
        if self.setting != Setting::Body {
            self.cx.refuse(
                span,
                "a contract cannot name the address of a parameter",
                "it has none that callers know",
            );
        }
        self.locals.address(id)
    }

    /// With `checked`, a part of what is out of bounds is no valid object. A read needs no such check,
    /// since its value is not known there anyway.
    fn address(&mut self, place: &TermPlace, checked: bool) -> Expr {
        match &place.kind {
            TermPlaceKind::Variable(id) => self.variable_address(*id, place.span),
            TermPlaceKind::Deref(pointer) => self.pointer(pointer, checked),
            TermPlaceKind::Member(outer, index) => {
                self.part(outer, self.cx.layout.member(&outer.ty, *index), checked)
            }
        }
    }

    fn part(&mut self, outer: &TermPlace, part: PartOf, checked: bool) -> Expr {
        let may_stray = checked && outer.pointer().is_some();
        part.apply(if may_stray { "checked_part" } else { "part" }, self.address(outer, checked))
    }

    pub(super) fn pointer(&mut self, term: &Term, checked: bool) -> Expr {
        match &term.kind {
            TermKind::AddressOf(place) => self.address(place, checked),
            TermKind::Decay(place) => self.part(place, self.cx.layout.elements(&place.ty), checked),
            TermKind::PointerAdd(pointer, offset) => {
                shift(self.pointer(pointer, checked), self.term(offset))
            }
            _ => self.term(term),
        }
    }

    fn part_of_value(&mut self, term: &Term) -> Expr {
        match &term.kind {
            TermKind::Member(whole, index) => match whole.ty {
                LogicType::C(Type::Struct(id)) => self.cx.member_of(self.term(whole), id, *index),
                _ => self.term(whole),
            },
            TermKind::Element(array, index) => match &array.ty {
                LogicType::C(Type::Array(element, length)) => {
                    // The map has no entry out of bounds, but its default is no fact about C.
                    let (name, array, index) =
                        (self.free_name("index"), self.term(array), self.term(index));
                    let is_inside = |index: Expr| {
                        and([at_most(int(0), index.clone()), less(index, int(*length))])
                    };
                    if as_bool(&is_inside(index.clone())) == Some(true) {
                        return self.cx.element_of(array, index, element);
                    }
                    let stray = call("any_index", [var(&name)]);
                    let inside = when(is_inside(var(&name)), var(&name), stray);
                    self.cx.element_of(
                        array,
                        let_in(vec![(param(ty("Int"), &name), index)], inside),
                        element,
                    )
                }
                _ => self.term(array),
            },
            _ => self.term(term),
        }
    }

    /// Pointers are ordered only within one array, so `a <= p` says that `p` points into it.
    fn compare(&mut self, op: CompareOp, left: &Term, right: &Term) -> Expr {
        let [one, other] = [left, right].map(|it| self.term(it));
        if op.is_equality() || left.ty == LogicType::Integer {
            return binary(comparison(op).1, one, other);
        }
        if [left, right].iter().any(|it| {
            matches!(
                &it.kind,
                TermKind::AddressOf(TermPlace { kind: TermPlaceKind::Member(..), .. })
            )
        }) {
            self.cx.refuse(
                left.span.to(right.span),
                "the order of the members of a struct cannot be proved",
                "compare pointers into one array",
            );
        }
        let gap = int(u8::from(matches!(op, CompareOp::Lt | CompareOp::Gt)));
        call(
            "precedes",
            if matches!(op, CompareOp::Lt | CompareOp::Le) {
                [one, other, gap]
            } else {
                [other, one, gap]
            },
        )
    }
}
