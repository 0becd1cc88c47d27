//! Putting the parts of a model together, and printing it.

use std::collections::BTreeSet;

use abs::syntax::{Decl, Module, Tree};
use c::{AssertionKind, Block, StmtKind, Storage, StructId, Type};

use crate::analysis::layout::{Slot, c_type};
use crate::analysis::mentions::mentions;
use crate::analysis::stated_terms;
use crate::build::*;
use crate::code::{declaration, function};
use crate::context::Context;
use crate::function::translate;
use crate::main_block::main_block;
use crate::spec::logic_declarations;
use crate::{
    Assumption, Constructor, Field, FunctionPart, Legend, Model, Piece, Rule, Unit, UnitKind,
    prelude,
};

/// It is worthless if `cx` has met a refusal or a gap. `omitted` is in order.
pub fn model(cx: &Context, omitted: &[Unit]) -> Model {
    let (program, mentions) = (cx.program, mentions(&cx.layout, &cx.calls, cx.added));
    let (mut units, mut legend) = (omitted.to_vec(), legend(cx));
    let (mut classes, mut translated, mut probes) = (Vec::new(), Vec::new(), Vec::new());
    for id in
        program.function_ids().filter(|&id| program[id].body.is_some() || cx.calls.is_called(id))
    {
        cx.translating.set(Some(id));
        let mut parts = translate(cx, id, &mentions[id.index()]);
        let class = format!("C_{}", cx.classes[id.index()]);
        if let Some(claim) = cx.claims.probed_by(id) {
            probes.push((claim, class));
            classes.append(&mut parts.declarations);
            continue;
        } else if cx.added.has(id) {
            classes.append(&mut parts.declarations);
            continue;
        } else if program[id].body.is_some() && !cx.is_inlined(id) {
            units.push(Unit { parts: parts.units, ..Unit::of_function(program, id) });
        } else if let Ok(at) = omitted.binary_search_by_key(&UnitKind::Function(id), |it| it.kind) {
            units[at].parts = parts.units;
        }
        legend.locals.insert(class.clone(), parts.locals.legend());
        translated.push((id, class, parts.principals));
        classes.append(&mut parts.declarations);
    }
    cx.translating.set(None);
    units.extend(logic_units(cx));
    units.sort_by_key(|unit| unit.kind);
    let logic = logic_declarations(cx);
    let (global, main) = (cx.global_class(), main_block(cx));
    let unknowns = cx.unknowns.borrow().declarations();
    let decls =
        values(cx).into_iter().chain(unknowns).chain(logic).chain(global).chain(classes).collect();

    let module = Module { decls, main: Some(main), ..Module::default() };
    let printed = abs::print(&Tree { modules: vec![module] });
    let head = format!(
        "{}module Model;\n\n{}",
        omissions(cx, omitted),
        prelude::for_model(&printed.text, &cx.shapes, cx.options.unbounded)
    );
    let head = head.trim_end().to_owned() + "\n";
    let placed = printed.placed.into_iter().filter_map(|(range, mark)| {
        Some(Piece {
            range: range.start + head.len()..range.end + head.len(),
            origin: cx.origin(mark)?,
        })
    });
    let pieces: Vec<_> = placed.collect();
    let mut extents = rustc_hash::FxHashMap::default();
    for piece in pieces.iter().filter(|piece| piece.origin.rule == Rule::Function) {
        let extent = extents.entry(piece.origin.span).or_insert(piece.range.clone());
        extent.end = extent.end.max(piece.range.end);
    }
    let functions = translated.into_iter().map(|(function, class, principals)| FunctionPart {
        function,
        class,
        principals,
        range: extents.get(&Some(program[function].span)).cloned().unwrap_or_default(),
    });
    let (functions, text) = (functions.collect(), head + &printed.text);
    Model { functions, probes, text, pieces, units, legend }
}

/// A comment on what is left out.
fn omissions(cx: &Context, omitted: &[Unit]) -> String {
    let line = |unit: &Unit| {
        let (name, gap) = (&unit.name, &unit.omission.as_ref()?.gap);
        let (construct, line) = (&gap.construct, cx.sources.start(gap.span).line);
        Some(format!("// `{name}` is left out: {construct} is not proved yet (line {line}).\n"))
    };
    let comment: String = omitted.iter().filter_map(line).collect();
    if comment.is_empty() { comment } else { comment + "\n" }
}

fn logic_units(cx: &Context) -> impl Iterator<Item = Unit> {
    Unit::of_logic(cx.program).map(|unit| {
        let lemmas = cx.program.facts.iter().zip(&cx.facts).filter(|(fact, _)| !fact.axiom);
        let parts = match unit.kind == UnitKind::Globals {
            true => vec!["Global.<init>".into()],
            false => lemmas.map(|(_, name)| name.clone()).collect(),
        };
        Unit { parts, ..unit }
    })
}

fn legend(cx: &Context) -> Legend {
    let fields = cx.layout.slots.iter().filter_map(|(slot, name)| {
        let field = match slot {
            Slot::Variable(id) => Field::Variable(*id),
            Slot::Memory(ty) => Field::Memory(ty.clone()),
            Slot::Rights => Field::Rights,
            Slot::Blank | Slot::Written | Slot::Stream(_) => return None,
        };
        Some((name.clone(), field))
    });
    let structs = (0..).map(StructId).zip(&cx.program.structs);
    let of_prelude = Constructor::OF_PRELUDE.map(|(name, it)| (name.to_owned(), it));
    let of_structs = (structs.clone())
        .map(|(id, _)| (cx.structs[id.index()].data.clone(), Constructor::Struct(id)));
    Legend {
        fields: fields.collect(),
        locals: Default::default(),
        has_heap: !cx.layout.heap_kinds.is_empty(),
        constructors: of_prelude.into_iter().chain(of_structs).collect(),
        assumptions: assumptions(cx).map(|it| (it.to_string(), it)).collect(),
        members: structs
            .flat_map(|(id, declared)| (0..declared.members.len()).map(move |member| (id, member)))
            .collect(),
    }
}

/// All that the model may assume.
fn assumptions(cx: &Context) -> impl Iterator<Item = Assumption> {
    let functions = cx.program.functions.iter();
    let bodiless = cx.program.function_ids().filter(|&id| cx.program[id].body.is_none());
    let admitted = functions.flat_map(|it| &it.body).flat_map(Block::walk).filter_map(|stmt| {
        let StmtKind::Assertion(AssertionKind::Admit, clause) = &stmt.kind else { return None };
        Some(Assumption::Admitted(cx.sources.start(clause.span).line))
    });
    let code =
        cx.program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let assumed = code.filter(|it| matches!(it.kind, c::ExprKind::Builtin(c::Builtin::Assume, _)));
    let assumed = assumed.map(|it| Assumption::Assumed(cx.sources.start(it.span).line));
    let trusted = bodiless.map(|id| cx.trust_in(id));
    let external = cx.program.variables.iter().filter(|it| it.storage == Storage::External);
    let external = external.map(|it| Assumption::External(it.name.clone()));
    Assumption::GENERAL
        .iter()
        .cloned()
        .chain(trusted)
        .chain(external)
        .chain(admitted)
        .chain(assumed)
}

/// The data types of the structs that are used as values, and the addresses of static variables.
fn values(cx: &Context) -> Vec<Decl> {
    let program = cx.program;
    let exprs =
        program.functions.iter().flat_map(|it| &it.body).flat_map(|body| body.walk_expressions());
    let signatures = program
        .functions
        .iter()
        .flat_map(|it| it.parameters.iter().map(|&id| &program[id].ty).chain([&it.result]));
    let facts = program.facts.iter().map(|it| &it.clause.term);
    let terms = stated_terms(program).chain(facts).flat_map(|it| it.walk());
    let logic = (terms.map(|it| &it.ty))
        .chain(program.bound_variables.iter().map(|it| &it.ty))
        .chain(program.logic_functions.iter().map(|it| &it.result));
    let logic = logic.filter_map(c_type);
    let mut pending: Vec<_> = exprs
        .map(|it| &it.ty)
        .chain(signatures)
        .chain(logic)
        .filter(|ty| !ty.is_scalar())
        .collect();
    let mut structs = BTreeSet::new();
    while let Some(ty) = pending.pop() {
        match ty {
            Type::Array(element, _) => pending.push(element),
            Type::Struct(id) if structs.insert(*id) => {
                pending.extend(program[*id].members.iter().map(|it| &it.ty))
            }
            Type::Void | Type::Int(_) | Type::Float(_) | Type::Pointer(_) | Type::Struct(_) => {}
            Type::VariableArray(..) | Type::Function(_) => cx.cannot_read(None),
        }
    }
    let addresses = program.statics().filter_map(|id| {
        let block = construct(
            if program[id].storage == Storage::StringLiteral { "Literal" } else { "Static" },
            [int(id.0)],
        );
        let kind = function(ty("Ptr"), Vec::new(), Some(call("whole", [block])));
        Some(declaration(
            cx.addresses.get(&id)?,
            kind,
            Vec::new(),
            cx.mark(Rule::Global, program[id].span),
        ))
    });
    let structs = structs.into_iter().map(|id| cx.struct_declaration(id));
    structs.chain(addresses).chain(cx.function_addresses()).collect()
}
