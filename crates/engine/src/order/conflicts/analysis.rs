//! Looks at one full expression after another, and works out no more of the program than they need.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use c::plain::is_private;
use c::{CallGraph, Expr, ExprKind, Full, FunctionId, Program, Type};

use super::facts::Facts;
use super::pairs::{self, Found};
use super::scope::{Extent, Scope, Summary};
use super::summaries;
use super::syntax::locals::Locals;
use super::syntax::operands::library_callee;
use super::syntax::room;

pub struct Analysis<'p> {
    program: &'p Program,
    units: OnceCell<Units>,
    /// For what only `main` reaches, and for the rest.
    worlds: [OnceCell<World<'p>>; 2],
    locals: Vec<OnceCell<Locals>>,
}

struct Units {
    calls: CallGraph,
    /// Those that start from any values.
    open: Vec<FunctionId>,
    /// The functions that those reach.
    reached: BTreeSet<FunctionId>,
}

struct World<'p> {
    facts: Facts<'p>,
    summaries: OnceCell<Vec<Summary<'p>>>,
}

impl Units {
    fn new(program: &Program) -> Units {
        let calls = CallGraph::new(program);
        let is_open = |&id: &FunctionId| {
            let function = &program[id];
            extract::is_unit(program, &calls, id) && !function.ghost && function.name != "main"
        };
        let open = Vec::from_iter(program.function_ids().filter(is_open));
        let reached = calls.reached_from(open.iter().copied());
        Units { calls, open, reached }
    }
}

impl<'p> Analysis<'p> {
    pub fn new(program: &'p Program) -> Analysis<'p> {
        let locals = program.functions.iter().map(|_| OnceCell::new()).collect();
        Analysis { program, units: OnceCell::new(), worlds: Default::default(), locals }
    }

    /// It is known once an expression has been found to conflict.
    pub fn has_handlers(&self) -> bool {
        self.worlds.iter().filter_map(OnceCell::get).any(|world| world.facts.has_handlers)
    }

    /// With `lists_all`, it takes quadratic time and gives every pair.
    pub fn examine(&self, full: &Full<'p>, lists_all: bool) -> Found<'p> {
        if !room::has_room(full) {
            return Found::default();
        }
        let (program, function) = (self.program, full.id.function);
        let units = self.units.get_or_init(|| Units::new(program));
        let is_open = units.reached.contains(&function);
        let World { facts, summaries } = self.worlds[usize::from(is_open)].get_or_init(|| {
            let open = if is_open { units.open.clone() } else { Vec::new() };
            let facts = Facts::new(program, units.calls.clone(), open);
            World { facts, summaries: OnceCell::new() }
        });
        let may_call = |it: &Expr| {
            matches!(it.kind, ExprKind::Call(..) | ExprKind::CallThrough(..))
                || library_callee(it).is_some_and(|it| it.effects().calls_back)
        };
        let summaries = match full.walk().any(may_call) {
            true => &summaries.get_or_init(|| summaries::of_all(facts))[..],
            false => &[],
        };
        let locals =
            self.locals[function.index()].get_or_init(|| Locals::of(program, &program[function]));
        let extent = Extent::Expression {
            assigned: full.walk().filter_map(|it| it.written_place()?.variable()).collect(),
            keeps_pointers: full
                .walk()
                .filter(|it| it.acts())
                .all(|it| keeps_pointers(program, it)),
        };
        pairs::find(&Scope { facts, summaries, function, locals, extent }, full, lists_all)
    }
}

fn keeps_pointers(program: &Program, action: &Expr) -> bool {
    action.written_place().is_some_and(|place| {
        let is_wide = |it: c::IntType| it.bits() > 8;
        matches!(place.ty, Type::Float(_))
            || place.ty.as_int().is_some_and(is_wide)
            || place.variable().is_some_and(|id| is_private(program, id))
    })
}
