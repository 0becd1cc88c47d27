//! Objects with no name: compound literals and temporaries (C11 6.5.2.5, 6.2.4p8).
//!
//! Where no order of its items can differ, a small literal becomes assignments, which proofs can
//! follow: `*(t.x = a, t.y = b, &t)`.

use lang_c::ast;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value, convert_pointer, int};
use super::expression::comma;
use super::lengths::{CONSTANT_HINT, is_variably_modified};
use super::types::{Qualified, Shape};
use crate::refusal::{Result, refuse};
use crate::{
    Expr, ExprKind, Initializer, IntType, Path, Place, PlaceKind, Step, Storage, Store, Type, VarId,
};

const MOST_CELLS: u64 = 64;

/// Each `?:` with no middle doubles a constant before it.
const MOST_COPIED: usize = 200;

impl Checker<'_> {
    pub(super) fn compound_literal(
        &mut self,
        literal: &ast::CompoundLiteral,
        span: Span,
    ) -> Result<Operand> {
        let (ty, open) = match self.type_name(&literal.type_name)? {
            Shape::Object(ty) => (ty, false),
            Shape::OpenArray(element) => (self.array_of(element, 1, span)?, true),
            Shape::Function(_) => refuse!(span, "a compound literal cannot be a function"),
        };
        self.require_complete(&ty.ty, span)?;
        if is_variably_modified(&ty.ty) {
            refuse!(span, "here the size of an array must be a constant"; CONSTANT_HINT);
        }
        let marks = ty.marks;
        let id = self.unnamed_object("literal", ty, span);
        let initializer = self.initializer_list(id, open, &literal.initializer_list, span)?;
        if self.program[id].is_static() {
            if !self.unevaluated {
                self.program[id].initial = self.static_value(id, initializer)?;
            }
            return Ok(self.place_of(id, span));
        } else if !self.has_one_order(id, &initializer) {
            return self.initialised(id, initializer, span);
        }
        let mut items = match initializer {
            Initializer::Value(only) => vec![(Path::new(), only)],
            Initializer::List(items) => items,
        };
        let whole = Place {
            kind: PlaceKind::Variable(id),
            ty: self.program[id].ty.clone(),
            is_volatile: false,
            span,
            node: None,
        };
        let mut stores = Vec::new();
        self.store_parts(whole.clone(), &mut Path::new(), &mut items, &mut stores);
        let address = Expr {
            ty: whole.ty.clone().pointer_to(),
            kind: ExprKind::AddressOf(whole),
            span,
            node: None,
        };
        let expr = Expr { span, ..comma(balanced(stores), address) };
        self.dereference(Value { expr, marks: marks.of_pointer() }, span)
    }

    fn unnamed_object(&mut self, name: &str, ty: Qualified, span: Span) -> VarId {
        let storage = match self.body.function {
            Some(function) if self.in_static_value && !self.unevaluated => {
                Storage::StaticLocal(function)
            }
            Some(function) => Storage::Local(function),
            None => Storage::Global,
        };
        let id = self.new_variable(name, ty, storage, span);
        self.body.locals.extend(matches!(storage, Storage::Local(_)).then_some(id));
        self.take_address(Some(id));
        self.program[id].is_literal = true;
        id
    }

    fn initialised(&self, id: VarId, initializer: Initializer, span: Span) -> Result<Operand> {
        let ty = self.program[id].ty.clone().pointer_to();
        let expr =
            Expr { kind: ExprKind::Literal(id, Box::new(initializer)), ty, span, node: None };
        self.dereference(Value { expr, marks: self.variable_marks[id.index()].of_pointer() }, span)
    }

    /// An object that holds a struct, so that an array in it has an address.
    pub(super) fn temporary(&mut self, value: Expr) -> Result<Operand> {
        let span = value.span;
        let id = self.unnamed_object("temporary", Qualified::plain(value.ty.clone()), span);
        (self.program[id].is_temporary, self.program[id].is_const) = (true, true);
        self.initialised(id, Initializer::Value(value), span)
    }

    /// For `a ?: b`: what computes the value, and what gives it again after that.
    pub(super) fn twice(&mut self, value: Value) -> Result<(Expr, Value)> {
        let Value { expr, marks } = value;
        let is_outside = self.in_static_value || self.body.function.is_none();
        if is_outside || !expr.ty.is_scalar() || self.fold(&expr).is_some() {
            if expr.walk().count() > MOST_COPIED || expr.walk().any(Expr::acts) {
                refuse!(expr.span, "here only a short constant can stand before `?:`");
            }
            return Ok((expr.clone(), Value { expr, marks }));
        }
        let span = expr.span;
        let id = self.unnamed_object("temporary", Qualified::plain(expr.ty.clone()), span);
        let first = self.initialised(id, Initializer::Value(expr), span)?;
        let again = self.load(self.place_of(id, span))?.expr;
        Ok((self.load(first)?.expr, Value { expr: again, marks }))
    }

    fn has_one_order(&self, id: VarId, initializer: &Initializer) -> bool {
        let (ty, items) = (&self.program[id].ty, initializer.expressions());
        let variable = Vec::from_iter(items.iter().filter(|item| self.fold(item).is_none()));
        let acts = |part: &Expr| part.acts() || part.place().is_some_and(|place| place.is_volatile);
        // Calls through pointers are not counted.
        let is_beside_call = self.pointers.are_used || self.fragment.calls() > self.body.open_calls;
        self.is_plain(ty)
            && !self.is_volatile(ty, self.variable_marks[id.index()])
            && self.program.cells(ty) <= MOST_CELLS
            && items.iter().all(|item| item.ty != Type::Void)
            && (variable.len() <= 1
                || !(is_beside_call || variable.iter().any(|item| item.walk().any(acts))))
    }

    fn store_parts(
        &self,
        place: Place,
        path: &mut Path,
        items: &mut Vec<(Path, Expr)>,
        stores: &mut Vec<Expr>,
    ) {
        let (ty, span) = (place.ty.clone(), place.span);
        let value = match (items.iter().position(|(given, _)| given == path), &ty) {
            (Some(index), _) => items.remove(index).1,
            (None, Type::Int(ty)) => int(0, *ty, span),
            (None, Type::Pointer(_)) => convert_pointer(int(0, IntType::Int, span), &ty),
            (None, _) => {
                for (step, part) in self.parts_of(&place) {
                    path.push(step);
                    self.store_parts(part, path, items, stores);
                    path.pop();
                }
                return;
            }
        };
        stores.push(Expr {
            kind: ExprKind::Assign(place, Box::new(value), Store::Initial),
            ty,
            span,
            node: None,
        });
    }

    fn parts_of(&self, place: &Place) -> Vec<(Step, Place)> {
        let span = place.span;
        match &place.ty {
            Type::Struct(id) => Vec::from_iter(self.program[*id].members.iter().enumerate().map(
                |(index, member)| {
                    (
                        Step::Member(index),
                        Place {
                            kind: PlaceKind::Member(Box::new(place.clone()), index),
                            ty: member.ty.clone(),
                            is_volatile: false,
                            span,
                            node: None,
                        },
                    )
                },
            )),
            Type::Array(element, length) => Vec::from_iter((0..*length).map(|index| {
                let pointer = |kind| {
                    Box::new(Expr { kind, ty: Type::Pointer(element.clone()), span, node: None })
                };
                let offset = Box::new(int(index.into(), IntType::Int, span));
                let cell = pointer(ExprKind::PointerAdd {
                    pointer: pointer(ExprKind::Decay(place.clone())),
                    offset,
                    subtract: false,
                });
                (
                    Step::Index(index),
                    Place {
                        kind: PlaceKind::Deref(cell),
                        ty: (**element).clone(),
                        is_volatile: false,
                        span,
                        node: None,
                    },
                )
            })),
            _ => Vec::new(),
        }
    }
}

/// One or more expressions in sequence, as a shallow tree.
fn balanced(mut all: Vec<Expr>) -> Expr {
    if all.len() == 1 {
        return all.remove(0);
    }
    let later = all.split_off(all.len() / 2);
    comma(balanced(all), balanced(later))
}
