//! Declarations: the lives of locals, and their first values.

use std::collections::BTreeSet;

use c::{ExprKind, Initializer, Path, Place, Type, VarId};
use source::Span;

use super::expression::SideEffects;
use super::tasks::{Operand, Step};
use super::{Body, class_of};
use crate::analysis::layout::{Home, Slot, items_interact};
use crate::analysis::{lengths, unions};
use crate::arithmetic::{Condition, Operation};
use crate::bit_fields;
use crate::build::*;
use crate::cells::parent_of;
use crate::code::{Member, inline, new, send};
use crate::services::Service;
use crate::values::rights_of;
use crate::{Assumption, Rule};

impl Body<'_> {
    /// Asks `Global` at once. No task is pending between full expressions.
    fn ask_global(&mut self, service: Service, args: Vec<Expr>, rule: Rule, span: Span) {
        let (call, future) =
            (send(var("global"), &self.cx.service(service), args), self.locals.names.take("done"));
        self.code.block_on(call, ty("Unit"), [&future, ""], self.cx.mark(rule, span));
    }

    /// Makes the object live with unknown contents, which count as values unless `is_unset`. Its own
    /// initialiser does not ask for the right to write.
    fn reset(&mut self, id: VarId, is_unset: bool) {
        let (cx, variable) = (self.cx, &self.cx.program[id]);
        let args = [self.locals.address(id), rights_of(variable)].into_iter();
        let args = args.chain(cx.layout.tracks_unset().then(|| boolean(is_unset))).collect();
        let service = Service::Create(cx.layout.scalars(&variable.ty));
        self.ask_global(service, args, Rule::Lifetime, variable.span);
    }

    pub(super) fn allocate(&mut self, id: VarId) {
        let (cx, variable) = (self.cx, &self.cx.program[id]);
        let (life, mark) = (
            self.locals.names.take(&format!("life_{}", variable.name)),
            cx.mark(Rule::Lifetime, variable.span),
        );
        let class =
            if variable.is_literal && variable.is_const { "LiteralLifetime" } else { "Lifetime" };
        let life = self.code.declare(ty("Life"), &life, new(class, Vec::new()), mark);
        let address = call("whole", [construct("Auto", [life])]);
        let address = self.code.declare(ty("Ptr"), self.locals.address_name(id), address, mark);
        self.code.assume(
            Assumption::NewObject,
            equal(call("access", [cx.shared(&Slot::Rights), address]), int(0)),
        );
        self.reset(id, cx.layout.may_be_unset(id));
    }

    pub(super) fn release(&mut self, locals: &[VarId]) {
        for &id in locals.iter().rev().filter(|&&id| self.cx.layout.home(id) == Home::Memory) {
            let variable = &self.cx.program[id];
            let service = Service::Destroy(self.cx.layout.scalars(&variable.ty));
            self.ask_global(service, vec![self.locals.address(id)], Rule::Lifetime, variable.span);
        }
    }

    pub(super) fn store_whole(&mut self, id: VarId, value: Expr, span: Span) {
        self.store_part(id, &Path::new(), value, span);
    }

    fn store_part(&mut self, id: VarId, path: &Path, value: Expr, span: Span) {
        let (cx, whole) = (self.cx, &self.cx.program[id].ty);
        let of = cx.program.type_at(whole, path).unwrap_or(whole);
        cx.may_copy(of, Some(span));
        let pointer = cx.follow(self.locals.address(id), whole, path);
        let value = bit_fields::stored(bit_fields::at(cx.program, whole, path), value);
        self.ask_global(
            Service::Store(of.clone()),
            vec![pointer.clone(), value],
            Rule::Initialiser,
            span,
        );
        for entry in unions::on_path(cx.program, whole, path) {
            let union = parent_of(pointer.clone(), entry.depth);
            self.ask_global(
                Service::Overlay(entry.union, entry.member),
                vec![union],
                Rule::Initialiser,
                span,
            );
        }
    }

    /// Declares an ABS local with no value yet, unless it is declared.
    pub(super) fn declare_early(&mut self, id: VarId) {
        let (cx, variable) = (self.cx, &self.cx.program[id]);
        if cx.layout.home(id) != Home::Local || !self.declared.insert(id) {
            return;
        }
        let mark = cx.mark(Rule::Local, variable.span);
        self.code.declare(cx.ty(&variable.ty), self.locals.value_name(id), cx.any_value(id), mark);
        if let Some(flag) = self.locals.flag_name(id) {
            self.code.declare(ty("Bool"), flag, boolean(false), mark);
        }
    }

    /// `may_repeat`: a jump may bring a run here twice in one life of the variable.
    pub(super) fn declare(
        &mut self,
        id: VarId,
        initializer: Option<&Initializer>,
        may_repeat: bool,
        span: Span,
    ) {
        if self.cx.layout.home(id) == Home::Local {
            return self.declare_local(id, initializer, may_repeat, span);
        }

        if may_repeat {
            self.reset(id, self.cx.layout.may_be_unset(id));
        }
        match initializer {
            None => {}
            Some(Initializer::Value(value)) => {
                let value = self.full_value(value);
                self.store_whole(id, value, span);
            }
            Some(Initializer::List(items)) => self.initialise_parts(id, items, span),
        }
    }

    fn declare_local(
        &mut self,
        id: VarId,
        initializer: Option<&Initializer>,
        may_repeat: bool,
        span: Span,
    ) {
        let (cx, of, mark) = (self.cx, &self.cx.program[id].ty, self.cx.mark(Rule::Local, span));
        let flag = self.locals.flag(id);
        if let Some(flag) = &flag {
            self.declare_early(id);
            self.surely_set.remove(&id);
            if may_repeat {
                self.code.assign(self.locals.value(id), cx.any_value(id), mark);
                self.code.assign(flag.clone(), boolean(false), mark);
            }
        }
        let Some(initializer) = initializer else { return };
        let value = match initializer.expressions()[..] {
            [value] => self.full_expression(value, true).rhs(),
            _ => cx.zero(of).into(),
        };
        if self.declared.insert(id) {
            self.code.declare(cx.ty(of), self.locals.value_name(id), value, mark);
        } else {
            self.code.assign(self.locals.value(id), value, mark);
        }
        flag.into_iter().for_each(|flag| self.code.assign(flag, boolean(true), mark));
        self.surely_set.insert(id);
    }

    fn initialise_parts(&mut self, id: VarId, items: &[(Path, c::Expr)], span: Span) {
        let (cx, interact) = (self.cx, items_interact(items));
        let given = items.iter().map(|(_, item)| cx.program.cells(&item.ty));
        let leaves_out = given.sum::<u64>() < cx.program.cells(&cx.program[id].ty);
        self.claim = items.first().and_then(|(_, first)| cx.claims.on(first));
        let is_in_union =
            |path: &Path| !unions::on_path(cx.program, &cx.program[id].ty, path).is_empty();
        let is_zero = |item: &c::Expr| matches!(item.kind, ExprKind::Int(0) | ExprKind::Null);
        let items: Vec<_> = items
            .iter()
            .filter(|(path, it)| !(leaves_out && is_zero(it)) || is_in_union(path))
            .collect();
        self.before_exit(&Vec::from_iter(items.iter().map(|(_, item)| item)));
        let mut values = Vec::new();
        for (_, item) in &items {
            let is_one_step = self.is_plain(item)
                || matches!(&item.kind, ExprKind::Call(_, args) if args.iter().all(|it| self.is_plain(it)));
            values.push(if interact && !is_one_step {
                self.outlined(item)
            } else {
                self.operand(item, true, &mut SideEffects::default())
            });
        }
        self.sequence_point(&mut values, span);
        self.claim = None;
        // The list gives every cell a value, unless it copies a struct that lacks some.
        let copies = cx.layout.tracks_unset() && items.iter().any(|(_, item)| !item.ty.is_scalar());
        if cx.layout.may_be_unset(id) {
            self.reset(id, false);
        }
        if leaves_out {
            let service = Service::Clear(cx.layout.scalars(&cx.program[id].ty));
            self.ask_global(service, vec![self.locals.address(id)], Rule::Initialiser, span);
        }
        for ((path, item), value) in items.into_iter().zip(values) {
            let value = self.settled(value);
            if copies {
                let step = Step::unguarded(
                    "check_set",
                    Rule::Initialiser,
                    item.span,
                    vec![Operand::plain(value.clone(), cx.ty(&item.ty))],
                    ty("Unit"),
                    constant("Unit"),
                );
                self.operate(step, |args| {
                    let (are_set, has_union) = cx.may_be_kept(args[0].clone(), &item.ty);
                    let conditions = Vec::from_iter(
                        has_union.then_some(Condition::Listed(Assumption::CopiedUnion)),
                    );
                    Operation { conditions, ..constant("Unit").into() }
                        .with(Condition::Cautious(c::Undefined::Uninitialised, are_set))
                });
            }
            self.store_part(id, path, value, item.span);
        }
    }

    /// Runs an item as an inlined function, so that no other item can interleave with it (6.7.9p23).
    /// It is given the locals that it names; those that items write are in memory.
    fn outlined(&mut self, item: &c::Expr) -> Operand {
        let (cx, mark) = (self.cx, self.cx.mark(Rule::Initialiser, item.span));
        let named = item.walk().filter_map(|it| it.place().and_then(Place::variable));
        let types =
            item.walk().flat_map(|it| it.place().map(|it| &it.ty).into_iter().chain([&it.ty]));
        let named = named.chain(types.flat_map(lengths::named_by));
        let locals: BTreeSet<_> = named.filter(|&id| !cx.program[id].is_static()).collect();
        let passed = locals.into_iter().map(|id| match cx.layout.home(id) {
            Home::Memory => (ty("Ptr"), self.locals.address_name(id)),
            Home::Constant(_) | Home::Field | Home::Local => {
                (cx.ty(&cx.program[id].ty), self.locals.value_name(id))
            }
        });
        let (params, operands) = passed
            .map(|(ty, name)| (param(ty.clone(), name), Operand::plain(var(name), ty)))
            .unzip();

        let mut body = Body::new(cx, self.id, self.mentions, self.locals.clone());
        body.claim = self.claim;
        let value = body.evaluate(item, true);
        body.code.give(value.rhs(), mark);
        let entry = Member {
            name: "call".into(),
            params,
            result: cx.ty(&item.ty),
            contract: vec![inline()],
            notes: Vec::new(),
            body: body.code,
            mark,
        };
        let stem = cx
            .class_names
            .borrow_mut()
            .take_type("C_", &format!("{}_item", cx.program[self.id].name))
            .split_off(2);
        self.items.extend(class_of(
            cx,
            &stem,
            [entry].into_iter().chain(body.helpers.finish()).collect(),
            mark,
        ));

        let result: &Type = &item.ty;
        let step =
            self.step(&format!("call_{stem}"), Rule::Initialiser, item.span, operands, result);
        self.post(step, |helper| {
            helper.contract = None;
            helper.invoke(&stem, cx.ty(result))
        })
    }
}
