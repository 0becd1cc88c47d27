//! A compound literal becomes assignments to a local of its own: `*(t.x = a, t.y = b, &t)`.
//!
//! That fixes an order which C leaves open, so it is done only where no order can differ.

#![warn(clippy::wildcard_enum_match_arm)]

use lang_c::ast;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value, convert_pointer, int};
use super::expression::comma;
use super::types::Shape;
use crate::refusal::{Result, refuse};
use crate::{
    Expr, ExprKind, Initializer, IntType, Path, Place, PlaceKind, Step, Storage, Store, Type,
};

const MOST_CELLS: u64 = 64;
const HINT: &str = "declare a variable with this initialiser";

impl Checker<'_> {
    pub(super) fn compound_literal(
        &mut self,
        literal: &ast::CompoundLiteral,
        span: Span,
    ) -> Result<Operand> {
        let Some(function) = self.body.function else {
            refuse!(span, "a compound literal outside a function is not supported"; "leave out the `(type)` before the braces");
        };
        let (ty, open) = match self.type_name(&literal.type_name)? {
            Shape::Object(ty) => (ty, false),
            Shape::OpenArray(element) => (self.array_of(element, 1, span)?, true),
            Shape::Function(_) => refuse!(span, "a compound literal cannot be a function"),
        };
        self.require_complete(&ty.ty, span)?;
        let marks = ty.marks;
        let id = self.new_variable("literal", ty, Storage::Local(function), span);
        self.body.locals.push(id);
        self.take_address(Some(id));
        self.program[id].is_literal = true;
        let mut items = match self.initializer_list(id, open, &literal.initializer_list, span)? {
            Initializer::Value(only) => vec![(Path::new(), only)],
            Initializer::List(items) => items,
        };
        let whole = Place {
            kind: PlaceKind::Variable(id),
            ty: self.program[id].ty.clone(),
            is_volatile: false,
            span,
        };
        self.require_one_order(&whole, &items)?;
        let mut stores = Vec::new();
        self.store_parts(whole.clone(), &mut Path::new(), &mut items, &mut stores);
        let address =
            Expr { ty: whole.ty.clone().pointer_to(), kind: ExprKind::AddressOf(whole), span };
        let expr = Expr { span, ..comma(balanced(stores), address) };
        self.dereference(Value { expr, marks: marks.of_pointer() }, span)
    }

    fn require_one_order(&self, whole: &Place, items: &[(Path, Expr)]) -> Result<()> {
        let variable: Vec<_> =
            items.iter().map(|(_, item)| item).filter(|item| self.fold(item).is_none()).collect();
        let has_effect = variable.iter().any(|item| item.walk().any(Expr::acts));
        if self.program.cells(&whole.ty) > MOST_CELLS {
            refuse!(whole.span, "a compound literal of more than {MOST_CELLS} scalars is not supported"; HINT);
        } else if variable.len() > 1 && (has_effect || self.fragment.calls() > self.body.open_calls)
        {
            refuse!(whole.span, "a compound literal is not supported where the order of its items could matter"; HINT);
        }
        Ok(())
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
                        },
                    )
                },
            )),
            Type::Array(element, length) => Vec::from_iter((0..*length).map(|index| {
                let pointer =
                    |kind| Box::new(Expr { kind, ty: Type::Pointer(element.clone()), span });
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
