//! Reading and writing objects.

use c::{ExprKind, IntType, Place, PlaceKind, Store, Type, Undefined, Update, VarId};
use source::Span;

use super::Body;
use super::expression::{SideEffects, literal_or, typed_stem};
use super::pointers::{may_be_zero, moved, undangling};
use super::tasks::{Helper, Operand, Step};
use crate::analysis::layout::{Home, Slot};
use crate::analysis::lengths;
use crate::analysis::unions::{self, Entry};
use crate::arithmetic::{self, Condition, Operation, convert, operator_name};
use crate::bit_fields::{self, Bits};
use crate::build::*;
use crate::cells::{PartOf, shift};
use crate::claims::Claim;
use crate::context::Context;
use crate::floats;
use crate::services::Service;
use crate::{Assumption, Rule};

/// An object, once its address is known.
#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "it lives for one expression")]
pub enum Location {
    Constant(i128),
    Local(VarId),
    Field(VarId),
    Memory(Address),
}

/// How an assignment gets the new value of its place.
#[derive(Clone, Copy)]
pub enum Change<'e> {
    Store(&'e c::Expr, Store),
    Update(Update, &'e c::Expr),
    /// `++` or `--`.
    Step {
        update: Update,
        is_postfix: bool,
    },
}

#[derive(Clone)]
pub struct Address {
    pub pointer: Operand,
    pub ty: Type,
    /// The variable that it lies in, if that is plain to see.
    pub object: Option<VarId>,
    /// It is that variable or a member of it, and so is sure to be there.
    is_direct: bool,
    /// It is a part of a compound literal that is being given its value.
    is_initial: bool,
    is_volatile: bool,
    bits: Option<Bits>,
    /// The unions that it lies in.
    pub unions: Vec<Entry>,
}

impl Location {
    fn operands(&self) -> Vec<Operand> {
        if let Location::Memory(address) = self {
            vec![address.pointer.clone()]
        } else {
            Vec::new()
        }
    }

    /// As in `get_global_x` and `load_int`.
    fn stem(&self, cx: &Context, [of_field, of_memory]: [&str; 2]) -> String {
        match self {
            Location::Memory(address) => {
                format!("{of_memory}_{}", cx.layout.type_word(&address.ty))
            }
            Location::Field(id) => {
                format!("{of_field}_global_{}", cx.slot_name(&Slot::Variable(*id)))
            }
            Location::Constant(_) | Location::Local(_) => of_field.into(),
        }
    }
}

impl Address {
    fn may_be_blank(&self, cx: &Context) -> bool {
        cx.layout.tracks_unset() && self.object.is_none_or(|id| cx.layout.may_be_unset(id))
    }
}

impl Helper<'_> {
    pub(super) fn owe_in_state(&mut self, fault: Undefined, holds: Expr) {
        self.perform(Operation::from(int(0)).with(Condition::DefinedInState(fault, holds)));
    }

    fn reach(&mut self, address: &Address, is_write: bool) {
        let cx = self.cx;
        if address.is_initial {
            return;
        }
        if is_write && cx.shapes.may_be_const_part(&address.ty) {
            let is_const = call("in_const_part", [self.args[0].clone()]);
            self.perform(Operation::from(int(0)).unless(Undefined::ReadOnlyWrite, not(is_const)));
        }
        let is_constant = is_write && address.object.is_some_and(|id| cx.program[id].is_const);
        let fault = match address.object {
            _ if is_constant => Undefined::ReadOnlyWrite,
            Some(_) if address.is_direct => return,
            Some(_) => Undefined::OutOfBounds,
            None => Undefined::InvalidAccess,
        };
        let args = [cx.shared(&Slot::Rights), self.args[0].clone(), int(0), int(0)];
        self.owe_in_state(fault, call(if is_write { "writable" } else { "readable" }, args));
    }

    /// The address, if there is one, is the first argument.
    fn load(&mut self, location: &Location, of: &Type) -> Expr {
        let cx = self.cx;
        let (service, args) = match location {
            Location::Memory(address) => {
                self.contract = None;
                if of.is_scalar() && address.may_be_blank(cx) {
                    let args =
                        [cx.shared(&Slot::Blank), cx.shared(&Slot::Written), self.args[0].clone()];
                    let (fault, is_set) = (Undefined::Uninitialised, call("initialised", args));
                    match address.unions.is_empty() {
                        true => self.owe_in_state(fault, is_set),
                        // Its bytes may have values through another member.
                        false => drop(self.perform(cx.modelled_if(int(0).into(), fault, is_set))),
                    }
                }
                (Service::Load(of.clone()), vec![self.args[0].clone()])
            }
            Location::Field(id) | Location::Local(id) => {
                self.contract = self.contract.take().filter(|_| !cx.program[*id].is_volatile);
                (Service::Get(*id), Vec::new())
            }
            Location::Constant(value) => return int(*value),
        };
        let mut value = self.block_on(var("global"), &cx.service(service), args, cx.ty(of));
        if let Location::Memory(address) = location {
            if address.is_volatile {
                let (sense, args) =
                    (cx.service(Service::Sense(of.clone())), vec![self.args[0].clone(), value]);
                value = self.block_on(var("global"), &sense, args, cx.ty(of));
            }
            self.code
                .assume(Assumption::ValuesFit, and(address.bits.map(|it| it.fits(value.clone()))));
            if *of == Type::Int(IntType::Bool) && !address.unions.is_empty() {
                self.code.state(Assumption::BoolInUnion, boolean(true));
            }
        }
        if cx.dangling.when_stored(self.function, of) {
            self.perform(undangling(cx, value))
        } else {
            value
        }
    }

    fn store(&mut self, location: &Location, value: Expr) {
        let (service, args) = match location {
            Location::Memory(address) => {
                let (cx, pointer) = (self.cx, self.args[0].clone());
                self.contract = None;
                if cx.layout.tracks_unset() && !address.ty.is_scalar() {
                    // Only a blank block can record that a member has no value.
                    let is_blank = call(
                        "is_blank",
                        [cx.shared(&Slot::Blank), call("block", [pointer.clone()])],
                    );
                    let (are_set, has_union) = cx.may_be_kept(value.clone(), &address.ty);
                    if has_union && !address.object.is_some_and(|id| cx.layout.may_be_unset(id)) {
                        self.code.state(Assumption::CopiedUnion, boolean(true));
                    }
                    let check =
                        Condition::Cautious(Undefined::Uninitialised, or([is_blank, are_set]));
                    self.perform(Operation::from(int(0)).with(check));
                }
                if address.is_volatile {
                    let signal = cx.service(Service::Signal(address.ty.clone()));
                    self.block_on(
                        var("global"),
                        &signal,
                        vec![pointer.clone(), value.clone()],
                        ty("Unit"),
                    );
                }
                (Service::Store(address.ty.clone()), vec![pointer, value])
            }
            Location::Field(id) | Location::Local(id) => {
                self.contract = self.contract.take().filter(|_| !self.cx.program[*id].is_volatile);
                (Service::Set(*id), vec![value])
            }
            Location::Constant(_) => return,
        };
        self.block_on(var("global"), &self.cx.service(service), args, ty("Unit"));
        if let Location::Memory(address) = location {
            self.overlay(0, &address.unions);
        }
    }
}

/// `written` is the operand in the C, which `++` and `--` lack.
fn updated(
    cx: &Context,
    update: Update,
    of: &Type,
    [old, operand]: [Expr; 2],
    written: Option<&c::Expr>,
) -> Operation {
    match update {
        Update::Pointer { subtract } => {
            moved(cx, [&old, &operand], subtract, written.is_some_and(may_be_zero))
        }
        Update::Float { op, in_type } => {
            let operand = if written.is_some() { operand } else { floats::literal(1.0) };
            floats::updated(op, in_type, of, [old, operand])
        }
        Update::Integer { op, in_type } => {
            let own = arithmetic::int_type(of);
            arithmetic::on_integers(op, in_type, [convert(own, in_type, old), operand])
                .map(|it| convert(in_type, own, it))
        }
    }
}

fn update_name(update: Update) -> String {
    match update {
        Update::Pointer { .. } => "move".into(),
        Update::Float { op, .. } => operator_name(op).into(),
        Update::Integer { op, in_type } => typed_stem(operator_name(op), in_type),
    }
}

impl Body<'_> {
    pub(super) fn address_of(&self, id: VarId) -> Expr {
        if self.cx.program[id].is_static() {
            self.cx.static_address(id)
        } else {
            self.locals.address(id)
        }
    }

    fn locate(&mut self, place: &Place, pending: &mut SideEffects) -> Location {
        match place.variable().map(|id| (id, self.cx.layout.home(id))) {
            Some((_, Home::Constant(value))) => Location::Constant(value),
            Some((id, Home::Local)) => Location::Local(id),
            Some((id, Home::Field)) => Location::Field(id),
            root => {
                let (pointer, object) =
                    (self.pointer_to(place, pending), self.cx.layout.path_of_place(place).object());
                self.cx.may_copy(&place.ty, Some(place.span));
                Location::Memory(Address {
                    pointer: self.share(pointer),
                    ty: place.ty.clone(),
                    object,
                    is_direct: root.is_some(),
                    is_initial: false,
                    is_volatile: place.is_volatile,
                    bits: bit_fields::of_place(self.cx.program, place),
                    unions: unions::of_place(self.cx.program, place),
                })
            }
        }
    }

    #[inline(never)]
    pub(super) fn pointer_to(&mut self, place: &Place, pending: &mut SideEffects) -> Operand {
        match &place.kind {
            PlaceKind::Variable(id) => Operand::plain(self.address_of(*id), ty("Ptr")),
            PlaceKind::Member(outer, index) => {
                let part = self.cx.layout.member(&outer.ty, *index);
                self.part(outer, part, place.span, pending)
            }
            // Whoever uses the object checks its bounds, which covers the addition.
            PlaceKind::Deref(pointer) => {
                let ExprKind::PointerAdd { subtract, .. } = pointer.kind else {
                    return self.operand(pointer, true, pending);
                };
                let operands = self.unsequenced(pointer.operands(), pending);
                let step = self.step("op_index", Rule::Operator, place.span, operands, &pointer.ty);
                let offset = |it: &Expr| if subtract { negate(it.clone()) } else { it.clone() };
                // But a call may end the run between the two.
                let claim = self.claim.filter(|claim| claim.may_end);
                self.operate(step, |args| {
                    let moved = shift(args[0].clone(), offset(&args[1]));
                    let inside =
                        |it: Claim| Condition::NoClash(it.number, call("inside", [moved.clone()]));
                    Operation { conditions: Vec::from_iter(claim.map(inside)), ..moved.into() }
                })
            }
        }
    }

    fn part(
        &mut self,
        outer: &Place,
        part: PartOf,
        span: Span,
        pending: &mut SideEffects,
    ) -> Operand {
        let mut operands = vec![self.pointer_to(outer, pending)];
        operands.extend(lengths::holder(&outer.ty).map(|id| self.read_local(id, span, pending)));
        let step =
            self.step("op_part", Rule::Struct, span, operands, &outer.ty.clone().pointer_to());
        let is_in_variable = self.cx.layout.path_of_place(outer).object().is_some();
        let fault = if is_in_variable { Undefined::OutOfBounds } else { Undefined::InvalidAccess };
        self.operate(step, |args| {
            let may_stray = matches!(outer.kind, PlaceKind::Deref(_));
            let is_inside =
                if may_stray { call("inside", [args[0].clone()]) } else { boolean(true) };
            let pointer = match args.get(1) {
                Some(length) => PartOf::elements(length.clone()).apply("part", args[0].clone()),
                None => part.of(args[0].clone()),
            };
            Operation::from(pointer).unless(fault, is_inside)
        })
    }

    #[inline(never)]
    pub(super) fn decay(
        &mut self,
        array: &Place,
        span: Span,
        pending: &mut SideEffects,
    ) -> Operand {
        self.part(array, self.cx.layout.elements(&array.ty), span, pending)
    }

    #[inline(never)]
    pub(super) fn value_of(
        &mut self,
        place: &Place,
        span: Span,
        pending: &mut SideEffects,
    ) -> Operand {
        let first = pending.writes.len();
        let location = self.locate(place, pending);
        let access = self.access(&location, false, span);
        self.race_with(access, &pending.writes[first..]);
        self.read(&location, place, pending)
    }

    fn read(&mut self, location: &Location, place: &Place, pending: &mut SideEffects) -> Operand {
        let cx = self.cx;
        match location {
            Location::Constant(value) => return Operand::plain(int(*value), ty("Int")),
            Location::Local(id) => return self.read_usable_local(*id, place, pending),
            Location::Field(_) | Location::Memory(_) => {}
        }
        let step = self.step(
            &location.stem(cx, ["get", "load"]),
            Rule::Read,
            place.span,
            location.operands(),
            &place.ty,
        );
        self.post(step, |helper| {
            match location {
                Location::Memory(address) => helper.reach(address, false),
                Location::Field(id) => {
                    helper.contract.iter_mut().for_each(|it| *it = cx.getter_contract(*id))
                }
                Location::Constant(_) | Location::Local(_) => {}
            }
            let value = helper.load(location, &place.ty);
            // A struct may be copied with some members unset, but not with all (6.3.2.1p2).
            let is_register =
                |id: VarId| !cx.program[id].address_taken && cx.layout.may_be_unset(id);
            if matches!(place.kind, PlaceKind::Variable(id) if is_register(id))
                && !place.ty.is_scalar()
            {
                let scalars = cx.scalars_of(value.clone(), &place.ty).into_iter();
                let is_set = or(scalars.map(|scalar| not(scalar.is_unset)));
                return helper
                    .perform(Operation::from(value).unless(Undefined::Uninitialised, is_set));
            }
            value
        })
    }

    fn read_usable_local(
        &mut self,
        id: VarId,
        place: &Place,
        pending: &mut SideEffects,
    ) -> Operand {
        let (cx, value) = (self.cx, self.read_local(id, place.span, pending));
        if !cx.dangling.in_local(id) {
            return value;
        }
        let step = self.step("check_alive", Rule::Lifetime, place.span, vec![value], &place.ty);
        if cx.dangling.may_be_freed(&place.ty) {
            return self
                .post(step, |helper| helper.perform(undangling(cx, helper.args[0].clone())));
        }
        self.operate(step, |args| undangling(cx, args[0].clone()))
    }

    fn write(
        &mut self,
        location: &Location,
        value: Operand,
        span: Span,
        pending: &mut SideEffects,
    ) {
        let cx = self.cx;
        if let Location::Local(variable) = *location {
            self.write_local(variable, value, span, pending);
            return;
        }
        let operands = location.operands().into_iter().chain([value]).collect();
        let step = self.step(
            &location.stem(cx, ["set", "store"]),
            Rule::Write,
            span,
            operands,
            &Type::Void,
        );
        pending.wait_for(self.post(step, |helper| {
            let last = helper.args.len() - 1;
            match location {
                Location::Memory(address) => helper.reach(address, true),
                Location::Field(id) => {
                    helper.contract = helper
                        .contract
                        .take()
                        .and(cx.setter_contract(*id, &helper.contract_args[last]))
                }
                Location::Constant(_) | Location::Local(_) => {}
            }
            helper.store(location, helper.args[last].clone());
            constant("Unit")
        }));
    }

    #[inline(never)]
    pub(super) fn assignment(
        &mut self,
        place: &Place,
        change: Change,
        span: Span,
        is_used: bool,
        pending: &mut SideEffects,
    ) -> Operand {
        let cx = self.cx;
        let (operand, update, is_postfix) = match change {
            Change::Store(value, _) => (Some(value), None, false),
            Change::Update(update, operand) => (Some(operand), Some(update), false),
            Change::Step { update, is_postfix } => (None, Some(update), is_postfix),
        };
        let (first_access, first_pending) = (self.full.accesses.len(), pending.writes.len());
        let is_fed = self.full.feeds_watched_store;
        self.full.feeds_watched_store |= self.is_watched(place);
        let mut location = self.locate(place, pending);
        if let Location::Memory(address) = &mut location {
            address.is_initial = matches!(change, Change::Store(_, Store::Initial));
        }
        let (of_operand, of_place) = (self.full.accesses.len(), pending.writes.len());
        let mut value = operand.map_or_else(
            || Operand::plain(int(1), ty("Int")),
            |it| self.operand(it, true, pending),
        );
        self.race_between(first_access..of_operand, of_operand);
        self.full.feeds_watched_store = is_fed;

        // The read of an update is unsequenced with all of its operand; a store only with what lags.
        let rivals: Vec<_> = match update {
            Some(_) => pending.writes[first_pending..of_place]
                .iter()
                .chain(self.full.writes.iter().filter(|&&it| it >= of_operand))
                .copied()
                .collect(),
            None => pending.writes[first_pending..].to_vec(),
        };
        let access = self.access(&location, true, span);
        self.race_with(access, &rivals);
        pending.writes.extend(access);

        let mut old = None;
        if let Some(update) = update {
            let is_split = is_fed && self.is_watched(place);
            if !is_split && matches!(location, Location::Field(_) | Location::Memory(_)) {
                return self.update_at_once(
                    &location,
                    place,
                    (update, is_postfix, operand),
                    value,
                    span,
                );
            }
            let before = self.read(&location, place, pending);
            let right = literal_or_arg(update, &value);
            let step = self.step(
                &format!("op_{}", update_name(update)),
                Rule::Update,
                span,
                vec![before.clone(), value],
                &place.ty,
            );
            value = self.operate(step, |args| {
                updated(cx, update, &place.ty, [args[0].clone(), right(&args[1])], operand)
            });
            old = is_postfix.then_some(before);
        }
        if let Some(bits) = bit_fields::of_place(cx.program, place) {
            let step = self.step("op_to_bit_field", Rule::Operator, span, vec![value], &place.ty);
            value =
                self.operate(step, |args| bit_fields::stored(Some(bits), args[0].clone()).into());
        }
        if is_used {
            value = self.share(value);
        }
        self.write(&location, value.clone(), span, pending);
        let value = old.unwrap_or(value);
        // The value of an assignment is worked out after the address, too (6.5p1).
        let after: Vec<_> =
            location.operands().into_iter().filter(|it| is_used && it.is_future()).collect();
        let step = Step {
            after,
            ..self.step("op_assigned", Rule::Write, span, vec![value.clone()], &place.ty)
        };
        if step.after.is_empty() {
            value
        } else {
            self.operate(step, |args| args[0].clone().into())
        }
    }

    fn is_watched(&self, place: &Place) -> bool {
        let home = place.variable().map(|id| (id, self.cx.layout.home(id)));
        let slots = match home {
            Some((id, Home::Field)) => vec![Slot::Variable(id)],
            Some((_, Home::Local | Home::Constant(_))) => Vec::new(),
            _ => {
                let outermost = unions::of_place(self.cx.program, place).pop();
                let changed = outermost.map_or(place.ty.clone(), |it| Type::Struct(it.union));
                self.cx.layout.scalars(&changed).into_iter().map(Slot::Memory).collect()
            }
        };
        slots.iter().any(|slot| !self.cx.watchers(slot).is_empty())
    }

    fn update_at_once(
        &mut self,
        location: &Location,
        place: &Place,
        (update, is_postfix, written): (Update, bool, Option<&c::Expr>),
        operand: Operand,
        span: Span,
    ) -> Operand {
        let (cx, right, name) = (self.cx, literal_or_arg(update, &operand), update_name(update));
        let stem = location.stem(cx, [&name, &name]) + if is_postfix { "_after" } else { "" };
        let operands = location.operands().into_iter().chain([operand]).collect();
        self.post(self.step(&stem, Rule::Update, span, operands, &place.ty), |helper| {
            helper.contract = None;
            if let Location::Memory(address) = location {
                helper.reach(address, true);
            }
            let (old, operand) =
                (helper.load(location, &place.ty), right(&helper.args[helper.args.len() - 1]));
            let new =
                helper.perform(updated(cx, update, &place.ty, [old.clone(), operand], written));
            let new = bit_fields::stored(bit_fields::of_place(cx.program, place), new);
            let new = helper.keep(cx.ty(&place.ty), "updated", new);
            helper.store(location, new.clone());
            if is_postfix { old } else { new }
        })
    }
}

fn literal_or_arg(update: Update, operand: &Operand) -> impl Fn(&Expr) -> Expr + use<> {
    literal_or(if let Update::Integer { op, .. } = update { op } else { c::BinaryOp::Add }, operand)
}
