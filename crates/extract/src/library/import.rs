//! Compiles one contract, and adds its function to a program.

use c::{
    BoundId, FunctionId, Indices, LocationRoot, Locations, Program, Storage, Term, TermKind,
    TermPlace, TermPlaceKind, VarId,
};
use source::{Sources, Span};

use super::name_of;

/// Where the ids of the contract start in the program, and the call that all its parts are shown at.
struct Moved {
    variables: u32,
    bound: u32,
    span: Span,
}

/// `text` declares one function, and names no struct, global or logic function of its own.
pub fn import(program: &mut Program, text: &str, span: Span) -> Option<FunctionId> {
    // Under its own name, the front end would hold the prototype to the standard one.
    let (name, (before, prototype)) = (name_of(text)?, text.rsplit_once('\n')?);
    let prototype = prototype.replacen(&format!("{name}("), "described(", 1);
    let text = format!("typedef unsigned long size_t;\n{before}\n{prototype}\n");
    let mut sources = Sources::with_main("contract.h", text);
    let compiled = c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders);
    debug_assert!(compiled.program.is_some(), "{name}: {:?}", compiled.diagnostics);
    let Program { mut functions, variables, bound_variables, .. } = compiled.program?;

    let (mut function, id) = (functions.pop()?, FunctionId(program.functions.len() as u32));
    let (first_variable, first_bound) = (program.variables.len(), program.bound_variables.len());
    let moved = Moved { variables: first_variable as u32, bound: first_bound as u32, span };
    let storage = Storage::Parameter(id);
    program.variables.extend(variables.into_iter().map(|it| c::Variable { storage, span, ..it }));
    program
        .bound_variables
        .extend(bound_variables.into_iter().map(|it| c::BoundVariable { span, ..it }));
    function.parameters.iter_mut().for_each(|it| moved.variable(it));
    (function.name, function.span) = (name.into(), span);
    let contract = function.contract.as_mut()?;
    let behavior = &mut contract.default;
    (contract.span, behavior.span) = (span, span);
    for clause in behavior.requires.iter_mut().chain(&mut behavior.ensures) {
        clause.span = span;
        moved.term(&mut clause.term);
    }
    if let Some(assigns) = &mut behavior.assigns {
        assigns.span = span;
        assigns.locations.iter_mut().for_each(|set| moved.locations(set));
    }
    if let Some(allocates) = &mut behavior.heap.allocates {
        allocates.span = span;
        allocates.pointers.iter_mut().for_each(|pointer| moved.term(pointer));
    }
    program.functions.push(function);
    Some(id)
}

impl Moved {
    fn variable(&self, id: &mut VarId) {
        id.0 += self.variables;
    }

    fn bound(&self, id: &mut BoundId) {
        id.0 += self.bound;
    }

    fn indices(&self, indices: &mut Indices) {
        match indices {
            Indices::One(index) => self.term(index),
            Indices::Range(low, high) => [low, high].into_iter().for_each(|it| self.term(it)),
        }
    }

    fn locations(&self, set: &mut Locations) {
        set.span = self.span;
        match &mut set.root {
            LocationRoot::Variable(id) => self.variable(id),
            LocationRoot::Pointer(pointer, indices) => {
                self.term(pointer);
                self.indices(indices);
            }
        }
        for step in &mut set.steps {
            if let c::LocationStep::Index(indices) = step {
                self.indices(indices);
            }
        }
    }

    fn place(&self, place: &mut TermPlace) {
        place.span = self.span;
        match &mut place.kind {
            TermPlaceKind::Variable(id) => self.variable(id),
            TermPlaceKind::Deref(pointer) => self.term(pointer),
            TermPlaceKind::Member(outer, _) => self.place(outer),
        }
    }

    fn term(&self, term: &mut Term) {
        use TermKind::*;
        term.span = self.span;
        match &mut term.kind {
            Bool(_) | Int(_) | Null | Result | Function(_) => {}
            Parameter(id) => self.variable(id),
            Bound(id) => self.bound(id),
            Read(place, _) | AddressOf(place) | Decay(place) => self.place(place),
            Member(only, _) | Negate(only) | Convert(_, only) | Not(only) | Memory(_, only, _) => {
                self.term(only)
            }
            Element(left, right)
            | Binary(_, left, right)
            | Compare(_, left, right)
            | PointerAdd(left, right)
            | PointerDiff(left, right)
            | Implies(left, right)
            | Iff(left, right) => [left, right].into_iter().for_each(|it| self.term(it)),
            Conditional(test, then, otherwise) => {
                [test, then, otherwise].into_iter().for_each(|it| self.term(it))
            }
            And(all) | Or(all) | Number(_, all) | Call { arguments: all, .. } => {
                all.iter_mut().for_each(|it| self.term(it))
            }
            Quantified(_, ids, body) => {
                ids.iter_mut().for_each(|id| self.bound(id));
                self.term(body);
            }
            Let(id, value, body) => {
                self.bound(id);
                [value, body].into_iter().for_each(|it| self.term(it));
            }
            Valid { locations, .. } | Initialized(locations, _) => self.locations(locations),
            Separated(sets) => sets.iter_mut().for_each(|set| self.locations(set)),
        }
    }
}
