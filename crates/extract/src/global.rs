//! The class `Global`: the static variables and memory, and the methods that serve them.

use abs::syntax::{Annotation, Class, Decl, Field, Param, Preamble};
use c::{Check, Constant, GlobalInvariant, Storage, Type, VarId};

use crate::analysis::layout::{Home, Slot};
use crate::build::*;
use crate::cells::{block_of, shift};
use crate::code::{self, Code, Mark, Member, chain, declaration, implemented, inline};
use crate::context::Context;
use crate::locals::Locals;
use crate::services::{Service, Services};
use crate::spec::{Setting, Spec};
use crate::values::{in_range, read, rights_of, write};
use crate::world::World;
use crate::{Assumption, Rule};

fn strong<'p>(cx: &Context<'p>) -> impl Iterator<Item = &'p GlobalInvariant> {
    cx.program.invariants.iter().filter(|invariant| invariant.strong)
}

impl Context<'_> {
    /// The name of the method.
    pub fn service(&self, service: Service) -> String {
        let words = |types: &[Type]| {
            types.iter().map(|ty| self.layout.type_word(ty)).collect::<Vec<_>>().join("_")
        };
        let Services { names, namer, .. } = &mut *self.services.borrow_mut();
        let name = names.entry(service).or_insert_with_key(|service| {
            namer.take(&match service {
                Service::Get(id) => format!("get_{}", self.slot_name(&Slot::Variable(*id))),
                Service::Set(id) => format!("set_{}", self.slot_name(&Slot::Variable(*id))),
                Service::Load(ty) => format!("load_{}", self.layout.type_word(ty)),
                Service::Store(ty) => format!("store_{}", self.layout.type_word(ty)),
                Service::Create(types) => format!("create_{}", words(types)),
                Service::Destroy(types) => format!("destroy_{}", words(types)),
                Service::Free => "free".into(),
                Service::Move(ty) => format!("move_{}", self.layout.type_word(ty)),
                Service::Clear(types) => format!("clear_{}", words(types)),
                Service::Print(printed) => format!("print_{}", printed.name()),
                Service::Sense(ty) => format!("sense_{}", self.layout.type_word(ty)),
                Service::Signal(ty) => format!("signal_{}", self.layout.type_word(ty)),
                Service::Overlay(union, member) => {
                    format!("overlay_{}", self.structs[union.index()].members[*member])
                }
                Service::Take => "take_input".into(),
                Service::Draw => "draw_random".into(),
                Service::Stir => "stir_streams".into(),
            })
        });
        name.clone()
    }

    /// For each strong invariant that reads the slot: its number, and whether it is the paper's kind,
    /// which is about one variable alone.
    pub fn watchers(&self, slot: &Slot) -> Vec<(usize, bool)> {
        let mut services = self.services.borrow_mut();
        let watched = services.watched.get_or_insert_with(|| {
            let locals = Locals::none(&self.layout);
            let reading = strong(self).map(|invariant| {
                let mut spec = Spec::new(self, &locals, Setting::Global);
                spec.claim(&invariant.clause.term);
                let slots: Vec<_> = spec.uses.slots.into_iter().map(|(_, slot)| slot).collect();
                let is_simple =
                    !spec.uses.has_quantifier && matches!(slots[..], [Slot::Variable(_)]);
                (slots, is_simple && !invariant.clause.term.walk().any(reads_through_logic))
            });
            reading.collect()
        });
        let all = watched.iter().enumerate().filter(|(_, (slots, _))| slots.contains(slot));
        all.map(|(number, (_, is_simple))| (number, *is_simple)).collect()
    }

    /// The paper's invariants on a variable, said of `value`.
    fn invariants_on(&self, id: VarId, form: &str, value: &Expr) -> Vec<Annotation> {
        let (locals, invariants) = (Locals::none(&self.layout), Vec::from_iter(strong(self)));
        let simple =
            self.watchers(&Slot::Variable(id)).into_iter().filter(|&(_, is_simple)| is_simple);
        let said = simple.map(|(number, _)| {
            let (mut spec, clause) =
                (Spec::new(self, &locals, Setting::Contract), &invariants[number].clause);
            spec.given.push((id, value.clone()));
            code::spec(
                form,
                spec.claim(&clause.term),
                self.owing(Rule::StrongInvariant, clause.span, Check::StrongInvariant),
            )
        });
        said.collect()
    }

    pub fn getter_contract(&self, id: VarId) -> Vec<Annotation> {
        self.invariants_on(id, "Ensures", &var("result"))
    }

    /// None if no contract of the paper's can keep the invariants.
    pub fn setter_contract(&self, id: VarId, value: &Expr) -> Option<Vec<Annotation>> {
        let are_simple = self.watchers(&Slot::Variable(id)).iter().all(|&(_, is_simple)| is_simple);
        are_simple.then(|| self.invariants_on(id, "Requires", value))
    }
}

fn reads_through_logic(term: &c::Term) -> bool {
    matches!(&term.kind, c::TermKind::Call { states, .. } if !states.is_empty())
}

struct Writer<'a> {
    cx: &'a Context<'a>,
    code: Code,
}

impl Writer<'_> {
    fn field(&self, slot: &Slot) -> Expr {
        field(self.cx.slot_name(slot))
    }

    fn world(&mut self) -> World<'_> {
        World { cx: self.cx, code: &mut self.code }
    }

    fn update(&mut self, slot: Slot, change: impl FnOnce(Expr) -> Expr) {
        if self.cx.layout.has(&slot) {
            self.code.assign(self.field(&slot), change(self.field(&slot)), Mark::default());
        }
    }

    fn put(&mut self, slot: Slot, pointer: &Expr, value: Expr) {
        self.update(slot, |map| call("put", [map, block_of(pointer.clone()), value]));
    }

    fn remove(&mut self, slots: impl Iterator<Item = Slot>) {
        slots
            .for_each(|slot| self.update(slot, |map| call("removeKey", [map, block_of(var("p"))])));
    }

    fn clear(&mut self, types: &[Type], object: &Expr) {
        types
            .iter()
            .for_each(|it| self.put(Slot::Memory(it.clone()), object, constant("EmptyMap")));
    }

    fn store(&mut self, of: &Type) {
        let cx = self.cx;
        for scalar in cx.scalars_of(var("arg"), of) {
            let cell = cx.follow(var("p"), of, &scalar.path);
            self.update(Slot::Memory(scalar.ty.clone()), |map| {
                write(map, &scalar.ty, cell.clone(), scalar.value)
            });
            if cx.layout.tracks_unset() {
                let blank = self.field(&Slot::Blank);
                self.update(Slot::Written, |written| {
                    call("mark", [blank, written, cell, not(scalar.is_unset)])
                });
            }
        }
    }

    /// Nothing is known yet of the new block at `p`, so what it holds can be assumed.
    fn take_over(&mut self, of: &Type) {
        let (cx, index) = (self.cx, self.cx.layout.variable_names.clone().take("index"));
        self.put(Slot::Written, &var("p"), call("any_marks", [block_of(var("p"))]));
        let elements = ["p", "source"].map(|start| shift(var(start), var(&index)));
        let are_inside = and(elements.clone().map(|it| call("inside", [it])));
        let copies = cx.scalars_of(int(0), of).into_iter().map(|scalar| {
            let cells = elements.clone().map(|it| cx.follow(it, of, &scalar.path));
            let map = self.field(&Slot::Memory(scalar.ty.clone()));
            let [new, old] = cells.clone().map(|cell| read(map.clone(), &scalar.ty, cell));
            let marks = || [Slot::Blank, Slot::Written].map(|slot| self.field(&slot));
            let [is_set, was_set] =
                cells.map(|cell| call("initialised", marks().into_iter().chain([cell])));
            let copied =
                implies(are_inside.clone(), and([equal(new, old), implies(was_set, is_set)]));
            forall(param(ty("Int"), &index), copied)
        });
        let copies = and(copies);
        self.code.assume(Assumption::NewObject, copies);
    }

    fn load(&mut self, of: &Type) {
        let (cx, code, mut names) =
            (self.cx, &mut self.code, self.cx.layout.variable_names.clone());
        let mut name = |ty, value| code.declare(ty, &names.take("parts"), value, Mark::default());
        let value = cx.gather(var("p"), of, &mut |slot| field(cx.slot_name(&slot)), &mut name);
        let value = code.declare(cx.ty(of), &names.take("loaded"), value, Mark::default());
        let [(why, fit), _] = cx.received(value.clone(), of);
        code.assume(why, fit);
        code.give(value, Mark::default());
    }

    /// Writes the body. Returns the parameters, the result, and the contract if it is not inlined.
    fn serve(&mut self, service: &Service) -> (Vec<Param>, Ty, Option<Vec<Annotation>>) {
        let (cx, pointer) = (self.cx, param(ty("Ptr"), "p"));
        let cells = |types: &[Type]| {
            Vec::from_iter(types.iter().cloned().map(Slot::Memory).chain([Slot::Written]))
        };
        let params = match service {
            Service::Get(id) if cx.program[*id].is_volatile => {
                return (Vec::new(), self.world().sense(*id), None);
            }
            Service::Set(id) if cx.program[*id].is_volatile => self.world().signal(*id),
            Service::Sense(of) => return (self.world().sense_cell(of), cx.ty(of), None),
            Service::Signal(of) => self.world().signal_cell(of),
            Service::Overlay(union, member) => {
                cx.overlay(&mut self.code, *union, *member);
                vec![pointer]
            }
            Service::Print(printed) => self.world().print(*printed),
            Service::Stir => self.world().stir(),
            Service::Take => return (Vec::new(), self.world().take(), None),
            Service::Draw => return (Vec::new(), self.world().draw(), None),
            Service::Get(id) => {
                let (value, of) = (self.field(&Slot::Variable(*id)), &cx.program[*id].ty);
                self.code.assume(
                    Assumption::ValuesFit,
                    and(in_range(of, value.clone())
                        .into_iter()
                        .chain([cx.is_well_placed(of, &value)])),
                );
                self.code.give(value, Mark::default());
                return (Vec::new(), cx.ty(of), Some(cx.getter_contract(*id)));
            }
            Service::Set(id) => {
                self.update(Slot::Variable(*id), |_| var("arg"));
                return (
                    vec![param(cx.ty(&cx.program[*id].ty), "arg")],
                    ty("Unit"),
                    cx.setter_contract(*id, &var("arg")),
                );
            }
            Service::Load(of) => {
                self.load(of);
                return (vec![pointer], cx.ty(of), None);
            }
            Service::Store(of) => {
                self.store(of);
                vec![pointer, param(cx.ty(of), "arg")]
            }
            Service::Create(types) => {
                self.put(Slot::Rights, &var("p"), var("allowed"));
                self.put(Slot::Blank, &var("p"), var("is_unset"));
                self.remove(cells(types).into_iter());
                [pointer, param(ty("Int"), "allowed")]
                    .into_iter()
                    .chain(cx.layout.tracks_unset().then(|| param(ty("Bool"), "is_unset")))
                    .collect()
            }
            Service::Destroy(types) => {
                self.remove(cells(types).into_iter().chain([Slot::Rights, Slot::Blank]));
                vec![pointer]
            }
            Service::Free => {
                self.remove([Slot::Rights].into_iter());
                vec![pointer]
            }
            Service::Move(of) => {
                self.take_over(of);
                vec![pointer, param(ty("Ptr"), "source")]
            }
            Service::Clear(types) => {
                self.clear(types, &var("p"));
                vec![pointer]
            }
        };
        (params, ty("Unit"), None)
    }

    /// Gives the static variables in memory their rights and first values, and checks weak invariants.
    fn initialise(&mut self) {
        let cx = self.cx;
        for id in cx.program.statics().filter(|&id| cx.layout.home(id) == Home::Memory) {
            let (variable, address) = (&cx.program[id], cx.static_address(id));
            self.put(Slot::Rights, &address, rights_of(variable));
            if variable.storage != Storage::External {
                self.clear(&cx.layout.scalars(&variable.ty), &address);
            }
            for (path, value) in variable
                .initial
                .iter()
                .filter(|(_, it)| !matches!(it, Constant::Int(0) | Constant::Null))
            {
                let Some(scalar) = cx.program.type_at(&variable.ty, path) else { continue };
                let cell = cx.follow(address.clone(), &variable.ty, path);
                self.update(Slot::Memory(scalar.clone()), |map| {
                    write(map, scalar, cell, cx.constant(value, scalar))
                });
            }
            cx.overlay_at_start(&mut self.code, id);
        }
        let locals = Locals::none(&cx.layout);
        for GlobalInvariant { clause, .. } in cx.program.invariants.iter().filter(|it| !it.strong) {
            let claim = Spec::new(cx, &locals, Setting::Global).claim(&clause.term);
            self.code.note(chain(
                "Check",
                [claim],
                cx.owing(Rule::WeakInvariant, clause.span, Check::WeakInvariant),
            ));
        }
    }
}

impl Context<'_> {
    /// The interface and the class. Make them last, when all their methods have been asked for.
    pub fn global_class(&self) -> [Decl; 2] {
        let fields = self.layout.slots.iter().map(|(slot, text)| {
            let (value, span) = match slot {
                Slot::Variable(id) => (self.initial_value(*id), Some(self.program[*id].span)),
                Slot::Stream(_) => (int(0), None),
                Slot::Memory(_) | Slot::Rights | Slot::Blank | Slot::Written => {
                    (constant("EmptyMap"), None)
                }
            };
            let (ty, span) = (self.slot_type(slot), self.mark(Rule::Global, span));
            Field { preamble: Preamble::default(), ty, name: name(text), value: Some(value), span }
        });
        let mut init = Writer { cx: self, code: Code::default() };
        init.initialise();
        let class = Class {
            fields: fields.collect(),
            init: (!init.code.is_empty()).then(|| init.code.block()),
            ..Class::default()
        };

        let services = self.services.borrow().names.clone();
        let members = services.into_iter().map(|(service, name)| {
            let mut writer = Writer { cx: self, code: Code::default() };
            let (params, result, contract) = writer.serve(&service);
            let contract = contract.unwrap_or_else(|| vec![inline()]);
            Member {
                name,
                params,
                result,
                contract,
                notes: Vec::new(),
                body: writer.code,
                mark: self.mark(Rule::Global, None),
            }
        });
        let [interface, class] = implemented("Global", class, members.collect());

        let locals = Locals::none(&self.layout);
        let invariants = strong(self).map(|GlobalInvariant { clause, .. }| {
            let mut spec = Spec::new(self, &locals, Setting::Global);
            let (claim, mark) = (
                spec.claim(&clause.term),
                self.owing(Rule::StrongInvariant, clause.span, Check::StrongInvariant),
            );
            if spec.uses.has_quantifier {
                chain("ObjInv", [claim], mark)
            } else {
                code::spec("ObjInv", claim, mark)
            }
        });
        let mark = self.mark(Rule::Global, None);
        let streams = self.layout.streams.kept();
        let streams = streams.map(|it| chain("Stream", [self.shared(&Slot::Stream(it))], mark));
        [
            declaration("Global", interface, Vec::new(), mark),
            declaration("Global", class, streams.chain(invariants).collect(), mark),
        ]
    }
}
