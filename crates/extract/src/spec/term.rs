//! Terms and predicates.

use abs::syntax::Param;
use c::{
    BoundId, IntType, LogicType, State, Term, TermKind, TermPlace, TermPlaceKind, Type, VarId,
};
use source::Span;

use super::predicate::Polarity;
use super::{Setting, Spec};
use crate::analysis::casts::Cast;
use crate::analysis::layout::{Home, Slot};
use crate::analysis::lengths;
use crate::arithmetic::{clamp, exact, fits, wrap};
use crate::bit_fields;
use crate::build::*;
use crate::cells::{PartOf, null_pointer, shift};
use crate::floats;

impl Spec<'_> {
    pub(super) fn part_of_clause(&mut self, term: &Term, polarity: Polarity) -> Expr {
        if let Some(cast) = Cast::of(self.cx.program, term) {
            return self.cast(cast);
        }
        let claim = self.operator(term, polarity);
        self.with_right_types(term, claim, polarity)
    }

    fn operator(&mut self, term: &Term, polarity: Polarity) -> Expr {
        match &term.kind {
            TermKind::Bool(value) => boolean(*value),
            TermKind::Int(value) => int(value.clone()),
            TermKind::Null => null_pointer(),
            TermKind::Result => self.result.clone().unwrap_or_else(|| var("result")),
            TermKind::Parameter(id) => self.parameter(*id),
            TermKind::Bound(id) => self.bound_variable(*id),
            TermKind::Read(place, state) => self.read(place, *state, term),
            TermKind::AddressOf(_) | TermKind::Decay(_) | TermKind::PointerAdd(..) => {
                self.pointer(term, true)
            }
            TermKind::Member(whole, index) => self.member(whole, *index),
            TermKind::Element(array, index) => self.element(array, index),
            TermKind::Negate(inner) => negate(self.term(inner)),
            TermKind::Binary(op, left, right) if term.ty == LogicType::Real => {
                floats::on_reals(*op, self.term(left), self.term(right))
            }
            TermKind::Binary(op, left, right) => exact(*op, self.term(left), self.term(right)),
            TermKind::Convert(to, inner) => wrap(*to, self.term(inner)),
            TermKind::Compare(op, left, right) => self.compare(*op, [left, right], polarity),
            TermKind::PointerDiff(left, right) => {
                call("distance", [self.term(left), self.term(right)])
            }
            TermKind::Not(inner) => self.negation(inner, polarity),
            TermKind::And(all) => and(all.iter().map(|it| self.part_of_clause(it, polarity))),
            TermKind::Or(all) => or(all.iter().map(|it| self.part_of_clause(it, polarity))),
            TermKind::Implies(left, right) => {
                or([self.negation(left, polarity), self.part_of_clause(right, polarity)])
            }
            TermKind::Iff(left, right) => equal(self.term(left), self.term(right)),
            TermKind::Conditional(test, then, otherwise) => {
                let test = self.term(test);
                let [then, otherwise] =
                    [then, otherwise].map(|it| self.part_of_clause(it, polarity));
                when(test, then, otherwise)
            }
            TermKind::Quantified(which, ids, body) => self.quantified(*which, ids, body, polarity),
            TermKind::Let(id, value, body) => {
                let value = self.term(value);
                let (mut variables, body) =
                    self.binding(&[*id], |spec| spec.part_of_clause(body, polarity));
                let_in(vec![(variables.remove(0), value)], body)
            }
            TermKind::Call { function, states, arguments } => {
                self.application(*function, states, arguments, polarity)
            }
            TermKind::Valid { locations, write, state } => self.valid(locations, *write, *state),
            TermKind::Initialized(locations, state) => self.initialized(locations, *state),
            TermKind::Separated(sets) => self.separated(sets),
            TermKind::Memory(query, pointer, state) => self.query(*query, pointer, *state),
            TermKind::Function(callee) => self.cx.function_address(*callee),
            TermKind::Number(op, operands) => {
                floats::number(*op, operands.iter().map(|it| self.term(it)).collect())
            }
        }
    }

    pub(super) fn logic_type(&self, of: &LogicType) -> Ty {
        match of {
            LogicType::Bool => ty("Bool"),
            LogicType::Integer => ty("Int"),
            LogicType::Real => ty("Rat"),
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

    pub(super) fn bound_variable(&self, id: BoundId) -> Expr {
        var(self.bound.iter().rfind(|(it, _)| *it == id).map_or("unbound", |(_, name)| name))
    }

    fn stand_in(&self, id: VarId) -> Option<Expr> {
        self.given.iter().find(|(it, _)| *it == id).map(|(_, value)| value.clone())
    }

    pub(super) fn parameter(&mut self, id: VarId) -> Expr {
        let passed = self.stand_in(id).unwrap_or_else(|| self.locals.value(id));
        if self.setting == Setting::Body && self.locals.may_change(id) {
            self.recorded(State::Pre, passed, self.cx.ty(&self.cx.program[id].ty))
        } else {
            passed
        }
    }

    /// The value of a variable that is not in memory.
    pub fn variable(&mut self, id: VarId, state: State) -> Expr {
        self.stand_in(id).unwrap_or_else(|| match self.cx.layout.home(id) {
            Home::Constant(value) => int(value),
            Home::Field => self.slot(Slot::Variable(id), state),
            Home::Local | Home::Memory
                if self.setting == Setting::Body && self.locals.may_change(id) =>
            {
                self.recorded(state, self.locals.value(id), self.cx.ty(&self.cx.program[id].ty))
            }
            Home::Local | Home::Memory => self.locals.value(id),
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
        if let Some(bits) =
            bit_fields::of_term_place(self.cx.program, place).filter(|_| is_closed())
        {
            self.uses.ranges.push(bits.fits(value.clone()));
        }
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
        if matches!(home, Home::Memory | Home::Field) {
            self.clamped(value, &place.ty)
        } else {
            value
        }
    }

    fn clamped(&self, value: Expr, of: &Type) -> Expr {
        match (self.cx.quantification.clamped.contains(of), of.as_int(), of.as_float()) {
            (true, Some(of), _) => clamp(of, value),
            (true, _, Some(of)) => floats::of_any(of, value),
            _ => value,
        }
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
                self.part(outer, self.cx.layout.member(&outer.ty, *index).into(), checked)
            }
        }
    }

    /// A length does not change while a term can name its array.
    pub(super) fn elements(&self, array: &Type) -> PartOf<Expr> {
        match lengths::holder(array) {
            Some(id) => {
                PartOf::elements(self.stand_in(id).unwrap_or_else(|| self.locals.value(id)))
            }
            None => self.cx.layout.elements(array).into(),
        }
    }

    fn part(&mut self, outer: &TermPlace, part: PartOf<Expr>, checked: bool) -> Expr {
        let may_stray = checked && outer.pointer().is_some();
        part.apply(if may_stray { "checked_part" } else { "part" }, self.address(outer, checked))
    }

    pub(super) fn pointer(&mut self, term: &Term, checked: bool) -> Expr {
        if let TermKind::AddressOf(place) = &term.kind {
            self.address(place, checked)
        } else if let TermKind::Decay(place) = &term.kind {
            self.part(place, self.elements(&place.ty), checked)
        } else if let TermKind::PointerAdd(pointer, offset) = &term.kind {
            shift(self.pointer(pointer, checked), self.term(offset))
        } else {
            self.term(term)
        }
    }

    fn member(&mut self, whole: &Term, index: usize) -> Expr {
        let LogicType::C(Type::Struct(id)) = whole.ty else {
            unreachable!("only a struct has members")
        };
        let member = self.cx.member_of(self.term(whole), id, index);
        self.clamped(member, &self.cx.program[id].members[index].ty)
    }

    /// The map has no entry out of bounds, but its default is no fact about C.
    fn element(&mut self, array: &Term, index: &Term) -> Expr {
        let LogicType::C(of @ Type::Array(element, length)) = &array.ty else {
            unreachable!("only an array has elements")
        };
        let (cx, array, index) = (self.cx, self.term(array), self.term(index));
        let is_inside =
            |index: &Expr| and([at_most(int(0), index.clone()), less(index.clone(), int(*length))]);
        if as_bool(&is_inside(&index)) == Some(true) {
            return self.clamped(cx.element_of(array, index, element), element);
        }
        let names = ["array", "index"].map(|wish| format!("{}__", self.free_name(wish)));
        let args = vec![(cx.ty(of), var(&names[0])), (ty("Int"), var(&names[1]))];
        let wish = format!("stray_{}_element", cx.layout.type_word(element));
        let stray = cx.unknowns.borrow_mut().apply(wish, args, cx.ty(element));
        let inside = cx.element_of(var(&names[0]), var(&names[1]), element);
        let value = when(is_inside(&var(&names[1])), inside, stray);
        let bindings =
            vec![(param(cx.ty(of), &names[0]), array), (param(ty("Int"), &names[1]), index)];
        self.clamped(let_in(bindings, value), element)
    }
}
