//! What is worked out about the C before any of it is translated.

pub mod casts;
pub mod dangling;
pub mod effects;
pub mod first_members;
pub mod flow;
mod foreign;
pub mod given;
pub mod heap;
pub mod jumps;
pub mod layout;
pub mod lengths;
pub mod logic;
pub mod mentions;
pub mod paths;
pub mod shapes;
pub mod streams;
pub mod unions;

use c::{
    Block, CallGraph, Clause, Contract, Function, FunctionId, LocationRoot, LocationStep,
    Locations, LogicType, Program, Step, Stmt, Term, Type,
};

/// The name of each function that stands for a call through a pointer. It is no C identifier.
pub const DISPATCHER: &str = "call through pointer";

/// It is checked inside each caller, and is no unit. The run's own call of `main` is in no caller.
pub fn is_inlined(program: &Program, calls: &CallGraph, id: FunctionId) -> bool {
    let function = &program[id];
    function.contract.is_none()
        && function.body.is_some()
        && function.name != "main"
        && calls.is_called(id)
        && (!calls.is_recursive(id) || function.name == DISPATCHER)
}

pub fn is_unit(program: &Program, calls: &CallGraph, id: FunctionId) -> bool {
    program[id].body.is_some() && !is_inlined(program, calls, id)
}

/// These statements and all inside them.
pub fn statements(roots: &[Stmt]) -> impl Iterator<Item = &Stmt> {
    roots
        .iter()
        .flat_map(|root| [root].into_iter().chain(root.blocks().into_iter().flat_map(Block::walk)))
}

/// The body of a function and every block inside it.
pub fn blocks(function: &Function) -> impl Iterator<Item = &Block> {
    function
        .body
        .iter()
        .flat_map(|body| [body].into_iter().chain(body.walk().flat_map(Stmt::blocks)))
}

pub fn contract_clauses(contract: &Contract) -> impl Iterator<Item = &Clause> {
    let behaviors = contract.all_behaviors();
    let clauses =
        behaviors.flat_map(|it| [&it.assumes, &it.requires, &it.ensures, &it.exits]).flatten();
    clauses.chain(&contract.decreases).chain(&contract.terminates)
}

/// The terms of all clauses and definitions, but for those in lemmas and axioms.
pub fn stated_terms(program: &Program) -> impl Iterator<Item = &Term> {
    let clauses = program.functions.iter().flat_map(|function| {
        let of_body = function.body.iter().flat_map(Block::walk).flat_map(Stmt::clauses);
        function.contract.iter().flat_map(contract_clauses).chain(of_body)
    });
    let clauses = clauses.chain(program.invariants.iter().map(|it| &it.clause));
    clauses.map(|it| &it.term).chain(program.logic_functions.iter().flat_map(|it| &it.body))
}

/// Those, and the terms of all lemmas, axioms, frames and clauses on the heap.
pub fn all_terms(program: &Program) -> impl Iterator<Item = &Term> {
    let contracts = program.functions.iter().flat_map(|it| &it.contract);
    let of_behaviors =
        contracts.flat_map(Contract::all_behaviors).map(|it| (&it.assigns, &it.heap));
    let code = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk);
    let of_loops = code.filter_map(|stmt| {
        if let c::StmtKind::Loop(it) = &stmt.kind { Some((&it.assigns, &it.heap)) } else { None }
    });
    let framed = of_behaviors.chain(of_loops).flat_map(|(assigns, heap)| {
        let sets = assigns.iter().flat_map(|it| &it.locations);
        sets.flat_map(c::Locations::terms).chain(heap.terms())
    });
    let reads = program.logic_functions.iter().flat_map(|it| it.reads.iter().flatten());
    let facts = program.facts.iter().map(|it| &it.clause.term);
    stated_terms(program).chain(facts).chain(framed).chain(reads.flat_map(c::Locations::terms))
}

/// Each step of a set of locations, with the type of what it goes into.
pub fn steps_along<'l>(
    program: &'l Program,
    locations: &'l Locations,
) -> Vec<(&'l Type, &'l LocationStep)> {
    let mut ty = match &locations.root {
        LocationRoot::Variable(id) => Some(&program[*id].ty),
        LocationRoot::Pointer(Term { ty: LogicType::C(pointer), .. }, _) => pointer.pointee(),
        LocationRoot::Pointer(..) => None,
    };
    let typed = |step: &'l LocationStep| {
        let outer = ty?;
        let way = if let LocationStep::Member(index) = step {
            Step::Member(*index)
        } else {
            Step::Index(0)
        };
        ty = program.type_at(outer, &[way]);
        Some((outer, step))
    };
    locations.steps.iter().map_while(typed).collect()
}
