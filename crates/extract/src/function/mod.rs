//! A function becomes an interface `I_f` and a class `C_f`, whose method `call` is its body.

mod access;
mod calls;
mod casts;
mod cycles;
mod dispatch;
mod expression;
mod heap;
mod initializer;
mod jumps;
mod lengths;
mod library;
mod local_writes;
mod loops;
mod pointers;
mod printing;
mod promises;
mod races;
mod start;
mod statement;
mod switch;
mod tasks;
mod unions;

use std::collections::BTreeSet;

use abs::syntax::{Class, Decl};
use c::{FunctionId, State, StmtKind, Type, VarId};

use crate::Rule;
use crate::analysis::layout::Home;
use crate::analysis::mentions::Mentions;
use crate::build::*;
use crate::claims::Claim;
use crate::code::{self, Code, Mark, Member, declaration, implemented, is_chain};
use crate::context::Context;
use crate::locals::Locals;
use crate::spec::{self, Setting, Spec};

/// The translation of one function.
pub struct Translated {
    pub declarations: Vec<Decl>,
    /// The names of the model's units in its class.
    pub units: Vec<String>,
    /// Those of them that owe the claims of the C.
    pub principals: Vec<String>,
    pub locals: Locals,
}

struct Body<'a> {
    cx: &'a Context<'a>,
    id: FunctionId,
    mentions: &'a Mentions,
    locals: Locals,
    code: Code,
    helpers: tasks::Helpers,
    /// The full expression at hand.
    full: expression::Full,
    /// The claim on its order.
    claim: Option<Claim>,
    jumps: jumps::Jumping,
    /// The ABS locals that have their declarations.
    declared: BTreeSet<VarId>,
    /// Those locals with flags that have values on every path to here.
    surely_set: BTreeSet<VarId>,
    /// The states that annotations read.
    labels: BTreeSet<State>,
    /// The one `return` is the last statement, and nothing has to follow it.
    returns_directly: bool,
    /// The classes of its initialisers.
    items: Vec<Decl>,
}

impl Context<'_> {
    pub fn result_type(&self, id: FunctionId) -> Ty {
        let value = self.ty(&self.program[id].result);
        if self.flows[id.index()].may_give_nothing { generic("Maybe", [value]) } else { value }
    }
}

pub fn translate(cx: &Context, id: FunctionId, mentions: &Mentions) -> Translated {
    let (function, locals) = (&cx.program[id], Locals::of_function(&cx.layout, id));
    let contract = match cx.claims.probed_by(id) {
        Some(_) => vec![code::chain("Probe", [], Mark::default())],
        None => spec::contract(cx, id, &locals, &[]),
    };
    let mut body = Body::new(cx, id, mentions, locals);
    body.helpers.have_contracts = !contract.iter().any(is_chain);
    cx.jumps.gap_in(id).into_iter().for_each(|gap| cx.leave_out(gap));
    body.whole();

    let params = function
        .parameters
        .iter()
        .map(|&it| param(cx.ty(&cx.program[it].ty), body.locals.value_name(it)));
    let mark = cx.mark(Rule::Function, function.span);
    let (params, result, code) =
        (params.collect(), cx.result_type(id), std::mem::take(&mut body.code));
    let is_by_contract = cx.calls.is_called(id) && !cx.is_inlined(id);
    let named =
        is_by_contract.then(|| code::chain("Named", [string(&function.name)], Mark::default()));
    let no_body = function.body.is_none().then(|| code::chain("NoBody", [], Mark::default()));
    let notes = named.into_iter().chain(no_body).collect();
    let entry = Member { name: "call".into(), params, result, contract, notes, body: code, mark };
    let covering = body.covering_method(&entry);
    let (class, mut declarations) = (&cx.classes[id.index()], std::mem::take(&mut body.items));
    let mut members = Vec::from_iter([entry].into_iter().chain(covering));
    let principals = members.iter().map(|member| format!("C_{class}.{}", member.name)).collect();
    members.extend(std::mem::take(&mut body.helpers).finish());
    let units =
        members.iter().filter(|member| !member.is_inline()).map(|member| member.name.as_str());
    let units = units.chain(["<init>"]).map(|member| format!("C_{class}.{member}")).collect();
    declarations.splice(0..0, class_of(cx, class, members, mark));
    Translated { declarations, units, principals, locals: body.locals }
}

fn class_of(cx: &Context, stem: &str, members: Vec<Member>, mark: Mark) -> [Decl; 2] {
    let class = Class { params: vec![param(ty("Global"), "global")], ..Class::default() };
    let [interface, class] = implemented(&format!("I_{stem}"), class, members);
    let exists =
        |form| code::spec(form, differ(var("global"), null()), cx.mark(Rule::Function, None));
    [
        declaration(&format!("I_{stem}"), interface, Vec::new(), mark),
        declaration(&format!("C_{stem}"), class, ["Requires", "ObjInv"].map(exists).into(), mark),
    ]
}

impl<'a> Body<'a> {
    fn new(
        cx: &'a Context<'a>,
        id: FunctionId,
        mentions: &'a Mentions,
        locals: Locals,
    ) -> Body<'a> {
        let (code, helpers, full, jumps, declared, surely_set, labels, items) = Default::default();
        Body {
            cx,
            id,
            mentions,
            locals,
            code,
            helpers,
            full,
            claim: None,
            jumps,
            declared,
            surely_set,
            labels,
            returns_directly: false,
            items,
        }
    }

    /// Translates annotations that stand in the body.
    fn spec<T>(&mut self, work: impl FnOnce(&mut Spec) -> T) -> T {
        let mut spec = Spec::new(self.cx, &self.locals, Setting::Body);
        let outcome = work(&mut spec);
        self.labels.append(&mut spec.uses.labels);
        outcome
    }

    /// The code that `work` writes, kept apart from that so far.
    fn nested(&mut self, work: impl FnOnce(&mut Self)) -> Code {
        let outer = std::mem::take(&mut self.code);
        work(self);
        std::mem::replace(&mut self.code, outer)
    }

    fn whole(&mut self) {
        let (cx, function) = (self.cx, &self.cx.program[self.id]);
        let has_result = function.result != Type::Void;
        let in_memory = |ids: &[VarId]| {
            Vec::from_iter(ids.iter().copied().filter(|&it| cx.layout.home(it) == Home::Memory))
        };
        let (stored, ending) = (in_memory(&function.parameters), self.nested(Body::before_return));
        if let Some(block) = &function.body {
            let leaving = block
                .walk()
                .filter(|it| matches!(it.kind, StmtKind::Return(_) | StmtKind::Goto(_)));
            self.returns_directly = leaving.count() == 1
                && matches!(block.statements.last().map(|it| &it.kind), Some(StmtKind::Return(value)) if value.is_some() == has_result)
                && stored.is_empty()
                && in_memory(&block.locals).is_empty()
                && ending.is_empty();
        }
        let inner = self.nested(|body| match &function.body {
            Some(block) => body.block(block, true),
            None => {
                body.code.push(abs::syntax::StmtKind::Skip, Mark::default());
                body.code.state(cx.trust_in(body.id), boolean(false));
            }
        });
        let checks = self.nested(|body| {
            body.check_contract();
            body.check_target();
        });

        if !cx.is_inlined(self.id) {
            self.assume_start();
            self.code.flush();
        }
        for &id in &stored {
            self.allocate(id);
            self.store_whole(id, self.locals.value(id), cx.program[id].span);
        }
        if self.labels.contains(&State::Pre) {
            self.code.label(&spec::label_name(cx, State::Pre));
        }
        self.code.append(checks);
        self.declare_jump();
        let keeps_result = has_result && !self.returns_directly;
        if keeps_result {
            let nothing = if cx.flows[self.id.index()].may_give_nothing {
                constant("Nothing")
            } else {
                cx.zero(&function.result)
            };
            self.code.declare(
                cx.result_type(self.id),
                "returned",
                nothing,
                cx.mark(Rule::Jump, None),
            );
        }
        self.code.append(inner);
        self.release(&stored);
        self.code.append(ending);
        if keeps_result {
            self.code.give(var("returned"), cx.mark(Rule::Jump, None));
        }
    }
}
