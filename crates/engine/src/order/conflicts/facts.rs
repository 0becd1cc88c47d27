//! What holds of the whole program, for one choice of starts.

use std::cell::OnceCell;

use c::{CallGraph, Callee, FunctionId, Library, Program, VarId};

use super::syntax::failures::prompt_reports;
use super::syntax::operands::library_callee;
use super::targets::roles;
use super::targets::{Location, Targets};

pub struct Facts<'p> {
    pub program: &'p Program,
    pub calls: CallGraph,
    /// The program can tell what an expression has left in `errno`.
    pub shows_errno: bool,
    /// Code may run after `exit`, and look at memory.
    pub has_handlers: bool,
    pub frees: bool,
    /// A standard stream may be made a file.
    pub reopens: bool,
    has_unions: bool,
    open_units: Vec<FunctionId>,
    targets: OnceCell<Targets>,
}

impl<'p> Facts<'p> {
    /// `open_units` start from any values.
    pub fn new(program: &'p Program, calls: CallGraph, open_units: Vec<FunctionId>) -> Facts<'p> {
        let bodies = || program.functions.iter().flat_map(|it| &it.body);
        let called = bodies().flat_map(c::Block::walk_expressions).filter_map(library_callee);
        let pointed_to = program.pointed_to.iter().filter_map(|(callee, _)| match callee {
            Callee::Library(function) => Some(*function),
            Callee::Declared(_) => None,
        });
        let library = Vec::from_iter(called.chain(pointed_to));
        let looks_at_errno = library.iter().filter(|&&it| roles::shows_errno(it)).count();
        let uses = |test: fn(Library) -> bool| library.iter().copied().any(test);
        Facts {
            program,
            calls,
            shows_errno: looks_at_errno > 0 && looks_at_errno > bodies().map(prompt_reports).sum(),
            has_handlers: uses(roles::registers_handler),
            frees: uses(|it| it.effects().frees),
            reopens: uses(|it| it.name() == "freopen"),
            has_unions: program.structs.iter().any(|it| it.is_union),
            open_units,
            targets: OnceCell::new(),
        }
    }

    pub fn targets(&self) -> &Targets {
        self.targets.get_or_init(|| Targets::new(self.program, &self.open_units))
    }

    /// No union in it lets two types share bytes.
    pub fn has_one_type(&self, id: VarId) -> bool {
        let mut ty = &self.program[id].ty;
        while let Some(element) = ty.element() {
            ty = element;
        }
        ty.is_scalar() || !self.has_unions
    }

    pub fn keeps_type(&self, location: Location) -> bool {
        matches!(location, Location::Variable(id) if self.has_one_type(id))
            || !self.targets().may_be_retyped(location)
    }

    pub fn may_change(&self, location: Location) -> bool {
        match location {
            Location::Variable(id) => !self.program[id].is_const || self.program[id].is_literal,
            Location::Outside | Location::Block(_) | Location::Errno | Location::Buffer => true,
            // Its number could be meant as the address of something else.
            Location::Stream(_) => true,
            Location::Function(_) | Location::File => false,
        }
    }
}
