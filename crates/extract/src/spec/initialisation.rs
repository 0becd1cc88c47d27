//! What a call owes of the cells that its callee reads.
//!
//! A function with a contract is proved as if all that it receives had a value. Its caller owes that
//! of what it plainly reads. Of the rest it is proved if it can be, and otherwise presumed and listed.

use c::{FunctionId, Indices, LocationRoot, Locations, State, Term, TermKind, Type};

use super::Spec;
use crate::analysis::layout::Slot;
use crate::analysis::paths::AccessPath;
use crate::build::*;
use crate::cells::{Cells, PartOf, Range};

fn is_presumed() -> Expr {
    call("is_presumed", [])
}

/// A fact that only a goal which lists the assumption can use.
pub fn presumed(fact: Expr) -> Expr {
    implies(is_presumed(), fact)
}

/// Whether its contract itself says which cells it gives a value. Then nothing is presumed of that.
pub fn promises_values(function: &c::Function) -> bool {
    let ensures =
        function.contract.iter().flat_map(|it| it.all_behaviors()).flat_map(|it| &it.ensures);
    ensures
        .flat_map(|clause| clause.term.walk())
        .any(|it| matches!(it.kind, TermKind::Initialized(..)))
}

impl<'a> Spec<'a> {
    /// The parameters of the callee must be given.
    pub fn passes_values(&mut self, id: FunctionId) -> Expr {
        let [sure, unsure] = self.read_cells_are_set(id, false);
        and([and(sure), or([is_presumed(), and(unsure)])])
    }

    /// As much of that as can be stated, for the callee itself.
    pub fn receives_values(&mut self, id: FunctionId) -> Expr {
        let claims = self.read_cells_are_set(id, true).into_iter().flatten();
        and(claims.filter(|claim| as_bool(claim).is_none()))
    }

    /// Claims on what it plainly reads, and on what else it may read.
    fn read_cells_are_set(&mut self, id: FunctionId, only_foreign: bool) -> [Vec<Expr>; 2] {
        let (cx, function) = (self.cx, &self.cx.program[id]);
        let (mut sure, mut unsure) = (Vec::new(), Vec::new());
        for (address, of, may_be_own) in
            cx.effects[id.index()].reads.iter().filter(|it| !(only_foreign && it.2))
        {
            let is_read_first = !may_be_own && of.is_scalar() && function.body.is_some();
            let parts = parts_of(address);
            let ranges = if address.is_exact() || parts.is_none() {
                Vec::new()
            } else {
                self.valid_ranges(id, address)
            };
            if ranges.is_empty() {
                let cells = self.cells_at(address, State::Here, function.span);
                let claim =
                    cells.map_or(boolean(false), |it| self.have_values(it, of, function.span));
                // Which members a function reads often depends on the others.
                let is_plain = !matches!(address, AccessPath::Part(..)) || is_straight(function);
                if is_read_first && is_plain && address.is_exact() {
                    &mut sure
                } else {
                    &mut unsure
                }
                .push(claim);
            }
            for range in ranges {
                let cells = parts
                    .iter()
                    .flatten()
                    .fold(self.cells(range), |cells, &part| cells.enter(part, Range::All));
                let claim = self.have_values(cells, of, range.span);
                let is_tight = is_read_first
                    && parts.iter().flatten().all(|it| it.number != 0)
                    && self.is_followed(id, range);
                if is_tight { &mut sure } else { &mut unsure }.push(claim);
            }
        }
        [&mut sure, &mut unsure].into_iter().for_each(|claims| claims.dedup());
        [sure, unsure]
    }

    /// Those of the cells that are there.
    fn have_values(&mut self, cells: Cells, of: &Type, span: source::Span) -> Expr {
        let scalars = self.cx.parts_within(cells, of, &Type::is_scalar, span);
        and(scalars.into_iter().map(|(_, cells)| {
            self.each(&cells, |spec, cell| {
                let args = [spec.slot(Slot::Rights, State::Here), cell.clone(), int(0), int(0)];
                let is_there = and([call("readable", args), call("is_cell", [cell.clone()])]);
                implies(is_there, spec.is_initialised(cell, State::Here))
            })
        }))
    }

    /// The ranges that `requires` calls valid in the array which `address` leads into.
    fn valid_ranges(&self, id: FunctionId, address: &AccessPath) -> Vec<&'a Locations> {
        let (cx, array) = (self.cx, outermost(address).unshifted());
        let requires = cx.program[id].contract.iter().flat_map(|it| &it.default.requires);
        let parts = requires.flat_map(|clause| clause.term.conjuncts());
        let valid =
            parts.filter(|it| matches!(it.kind, TermKind::Valid { .. })).flat_map(Term::locations);
        let is_in_array = |set: &&Locations| {
            matches!(&set.root, LocationRoot::Pointer(pointer, Indices::Range(..))
                if set.steps.is_empty() && *array != AccessPath::Unknown && cx.layout.path_of_term(pointer) == *array)
        };
        valid.filter(is_in_array).collect()
    }

    /// Whether the code goes by the bounds of the range, and not by a smaller count.
    fn is_followed(&self, id: FunctionId, range: &Locations) -> bool {
        let (program, function) = (self.cx.program, &self.cx.program[id]);
        let is_count = |id: &c::VarId| program[*id].ty.as_int().is_some();
        let named =
            range.terms().into_iter().flat_map(Term::walk).filter_map(|it| {
                if let TermKind::Parameter(id) = it.kind { Some(id) } else { None }
            });
        let named = Vec::from_iter(named.filter(is_count));
        let code = || function.body.iter().flat_map(c::Block::walk_expressions);
        let is_read =
            |&id: &c::VarId| code().any(|it| it.place().and_then(c::Place::variable) == Some(id));
        let is_string = range
            .terms()
            .into_iter()
            .flat_map(Term::walk)
            .any(|it| matches!(it.kind, TermKind::Memory(..)));
        named.iter().all(is_read)
            && (is_string || !named.is_empty() || !function.parameters.iter().any(is_count))
    }
}

/// Whether its body has no choice, loop or call.
fn is_straight(function: &c::Function) -> bool {
    use c::ExprKind::{And, Call, Conditional, Or};
    function.body.as_ref().is_some_and(|body| {
        body.walk().all(|stmt| stmt.blocks().is_empty())
            && !body
                .walk_expressions()
                .any(|it| matches!(it.kind, And(..) | Or(..) | Conditional(..) | Call(..)))
    })
}

/// The pointer to the element that the address lies in.
fn outermost(address: &AccessPath) -> &AccessPath {
    if let AccessPath::Part(outer, _) = address.unshifted() { outermost(outer) } else { address }
}

/// The way from there to the address. None if it leads through a row of a variable length.
fn parts_of(address: &AccessPath) -> Option<Vec<PartOf>> {
    let AccessPath::Part(outer, part) = address.unshifted() else { return Some(Vec::new()) };
    let AccessPath::Int(length) = *part.length else { return None };
    let last = PartOf { number: part.number, length: length.try_into().ok()? };
    Some(parts_of(outer)?.into_iter().chain([last]).collect())
}
