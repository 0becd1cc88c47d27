//! The places where a clause could stand, and what can be said there.

mod clauses;
mod names;
mod print;
mod quantities;
mod reading;
mod stores;
mod writes;

use std::collections::BTreeSet;
use std::rc::Rc;

use c::{
    Block, CallGraph, CutPoint, Expr, ExprKind, FunctionId, Initializer, Loop, Program, State,
    Stmt, StmtKind, Storage, Term, VarId,
};
use names::unhidden;
pub use quantities::Quantity;
use source::{Sources, Span};
pub use stores::Store;
use writes::writes;

use crate::terms::of_code::value_of;

#[derive(Clone)]
pub struct Site<'p> {
    pub program: &'p Program,
    pub function: FunctionId,
    pub at: CutPoint,
    /// The first word of the loop, the label, or the name of the function.
    pub span: Span,
    pub repeated: Option<&'p Loop>,
    /// In the order of their declarations. None hides another.
    pub visible: Vec<VarId>,
    /// A clause must not use these names.
    macros: Rc<BTreeSet<String>>,
    /// The code that runs from one visit to the next, or to the return.
    pub code: Vec<&'p Expr>,
    /// What that code and its callees assign by name.
    pub changing: BTreeSet<VarId>,
    pub writes_memory: bool,
    /// Those of a loop, its callees' included.
    pub stores: Vec<Store>,
    /// The variables whose address is taken, but that only the calls which get it can write.
    lent: Rc<BTreeSet<VarId>>,
    /// What the function assigns anywhere.
    pub assigned: BTreeSet<VarId>,
    /// What variables were last given, in the statements that lead here.
    pub initial: Vec<(VarId, Term)>,
    pub quantities: Vec<Quantity>,
}

fn code_of(repeated: &Loop) -> Vec<&Expr> {
    let head = repeated.test.iter().chain(&repeated.step).flat_map(Expr::walk);
    head.chain(repeated.body.walk_expressions()).collect()
}

struct Finder<'a, 'p> {
    calls: &'a CallGraph,
    /// That of the function's return, from which the others are made.
    whole: &'a Site<'p>,
    jumped_back_to: BTreeSet<c::LabelId>,
    scope: Vec<VarId>,
    initial: Vec<(VarId, Term)>,
    found: Vec<Site<'p>>,
}

/// Those in one function with a body. Its return is one if `is_relied_on`.
pub fn sites<'p>(
    program: &'p Program,
    sources: &Sources,
    calls: &CallGraph,
    function: FunctionId,
    is_relied_on: bool,
) -> Vec<Site<'p>> {
    let definition = &program[function];
    let Some(body) = definition.body.as_ref().filter(|_| !definition.ghost) else {
        return Vec::new();
    };
    let scope =
        [names::globals(program, sources, function), definition.parameters.clone()].concat();
    let macros = Rc::new(names::macros(sources));
    let code = Vec::from_iter(body.walk_expressions());
    let lent = Rc::new(writes::lent(program));
    let (changing, writes_memory) = writes(program, calls, &lent, &code);
    let whole = Site {
        program,
        function,
        at: CutPoint::Return(function),
        span: definition.span,
        repeated: None,
        visible: unhidden(program, &scope, &macros),
        macros,
        code,
        assigned: changing.clone(),
        changing,
        writes_memory,
        stores: Vec::new(),
        lent,
        initial: Vec::new(),
        quantities: Vec::new(),
    };
    let mut finder = Finder {
        calls,
        whole: &whole,
        jumped_back_to: extract::labels_jumped_back_to(program, function).into_iter().collect(),
        scope,
        initial: Vec::new(),
        found: Vec::new(),
    };
    finder.block(body);
    let mut found = finder.found;
    found.extend(is_relied_on.then_some(whole));
    for site in &mut found {
        let word =
            sources.text(site.span).split(|it: char| !it.is_alphanumeric() && it != '_').next();
        site.span.end = site.span.start + word.map_or(0, str::len) as u32;
        site.stores = site.find_stores();
        site.quantities = site.find_quantities(calls);
    }
    found
}

impl<'p> Finder<'_, 'p> {
    fn block(&mut self, block: &'p Block) {
        let outer = self.scope.len();
        block.statements.iter().for_each(|stmt| self.statement(stmt));
        self.scope.truncate(outer);
    }

    fn statement(&mut self, stmt: &'p Stmt) {
        match &stmt.kind {
            StmtKind::Declare(id, initializer) => {
                self.scope.push(*id);
                if let Some(Initializer::Value(value)) = initializer {
                    self.note_value(*id, value);
                }
            }
            StmtKind::Expr(whole) => {
                for expr in whole.walk() {
                    if let ExprKind::AddressOf(place) = &expr.kind {
                        self.initial.retain(|it| Some(it.0) != place.variable());
                    }
                    let Some(id) = expr.written_place().and_then(c::Place::variable) else {
                        continue;
                    };
                    match &expr.kind {
                        ExprKind::Assign(_, value, _) => self.note_value(id, value),
                        _ => self.initial.retain(|it| it.0 != id),
                    }
                }
            }
            _ if stmt.ghost => return,
            StmtKind::Label(id) if self.jumped_back_to.contains(id) => {
                let site = Site { at: CutPoint::Label(*id), ..self.site(stmt) };
                self.found.push(site);
            }
            StmtKind::Loop(repeated) if !repeated.is_block() => {
                let code = code_of(repeated);
                let (changing, writes_memory) =
                    writes(self.whole.program, self.calls, &self.whole.lent, &code);
                let (at, repeated) = (CutPoint::Loop(repeated.id), Some(&**repeated));
                let site = Site { at, repeated, code, changing, writes_memory, ..self.site(stmt) };
                self.initial.retain(|it| !site.changing.contains(&it.0));
                self.found.push(site);
            }
            _ => {}
        }
        stmt.blocks().into_iter().for_each(|block| self.block(block));
    }

    fn note_value(&mut self, id: VarId, value: &Expr) {
        self.initial.retain(|it| it.0 != id);
        self.initial.extend(value_of(value).map(|it| (id, it)));
    }

    fn site(&self, stmt: &Stmt) -> Site<'p> {
        let visible = unhidden(self.whole.program, &self.scope, &self.whole.macros);
        Site { span: stmt.span, visible, initial: self.initial.clone(), ..self.whole.clone() }
    }
}

impl<'p> Site<'p> {
    pub fn is_return(&self) -> bool {
        matches!(self.at, CutPoint::Return(_))
    }

    pub fn body(&self) -> impl Iterator<Item = &'p Stmt> + use<'p> {
        self.program[self.function].body.iter().flat_map(Block::walk)
    }

    /// All the expressions of the function.
    pub fn expressions(&self) -> impl Iterator<Item = &'p Expr> + use<'p> {
        self.body().flat_map(Stmt::expressions).flat_map(Expr::walk)
    }

    pub fn is_parameter(&self, id: VarId) -> bool {
        matches!(self.program[id].storage, Storage::Parameter(_))
    }

    pub fn changes(&self, id: VarId) -> bool {
        self.changing.contains(&id) || self.writes_memory && self.is_reachable(id)
    }

    fn is_reachable(&self, id: VarId) -> bool {
        self.program[id].address_taken
            && self.program[id].ty.is_scalar()
            && !self.lent.contains(&id)
    }

    /// It is a parameter that keeps its value.
    pub fn is_stable(&self, id: VarId) -> bool {
        self.is_parameter(id) && !self.assigned.contains(&id) && !self.is_reachable(id)
    }

    /// The state in which the code of the site began to run.
    pub fn start(&self) -> State {
        self.repeated.map_or(State::Pre, |it| State::LoopEntry(it.id))
    }
}
