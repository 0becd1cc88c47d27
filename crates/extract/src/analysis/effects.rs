//! What code may write, for where the user gives no `assigns`. The prover checks what is inferred
//! here like any other frame, so a mistake costs a proof and never makes one.

mod promised;
mod summaries;

use std::collections::{BTreeMap, BTreeSet};

use c::{Builtin, Expr, ExprKind, FunctionId, Initializer, Stmt, StmtKind, Storage, Type, VarId};

pub use summaries::{of_body, summaries};

use super::paths::AccessPath;
use super::{heap, statements, unions};
use crate::analysis::layout::{Home, Layout};

/// With more regions than this, only their arrays are kept, and then only their types.
const REGIONS: usize = 24;

/// Pointers that are followed back through one another's assignments.
const ALIASES: usize = 6;

#[derive(Clone, Default, PartialEq)]
pub struct Effects {
    /// Those not in memory.
    pub variables: BTreeSet<VarId>,
    /// Addresses, in terms of the state in which the code starts, and the types of their objects.
    pub regions: BTreeSet<(AccessPath, Type)>,
    /// It has locals in memory, or calls what does.
    pub allocates: bool,
    pub heap: HeapEffects,
    /// The addresses and types of what it may read, and whether it may have written that itself.
    pub reads: BTreeSet<(AccessPath, Type, bool)>,
}

#[derive(Clone, Default, PartialEq)]
pub struct HeapEffects {
    /// The types of the elements of the blocks that it may allocate.
    pub made: BTreeSet<Type>,
    /// The older blocks that it may free, with the types of their elements.
    pub freed: BTreeSet<(AccessPath, Type)>,
    /// Those types, and those of its own blocks that it may free.
    pub mortal: BTreeSet<Type>,
    /// Its result is a new block, or null.
    pub gives_new: bool,
    /// The pointers that it sets only to null or to new blocks.
    pub renewed: BTreeSet<VarId>,
}

impl HeapEffects {
    pub fn is_empty(&self) -> bool {
        self.made.is_empty() && self.freed.is_empty()
    }
}

impl Effects {
    pub fn reaches_anywhere(&self) -> bool {
        self.regions.iter().any(|(address, _)| *address == AccessPath::Unknown)
    }

    pub fn is_empty(&self) -> bool {
        self.variables.is_empty() && self.regions.is_empty()
    }

    /// What falls on static locals and compound literals, which no clause elsewhere can name, and
    /// all that `assigns` does not speak of.
    pub fn private(&self, layout: &Layout) -> Effects {
        let is_private = |&id: &VarId| {
            let variable = &layout.program[id];
            variable.is_literal || matches!(variable.storage, Storage::StaticLocal(_))
        };
        let objects =
            self.regions.iter().filter_map(|(address, _)| address.object()).filter(is_private);
        Effects {
            variables: self.variables.iter().copied().filter(is_private).collect(),
            regions: objects
                .map(|id| (AccessPath::Address(id), layout.program[id].ty.clone()))
                .collect(),
            allocates: false,
            heap: self.heap.clone(),
            reads: self.reads.clone(),
        }
    }
}

/// Collects the writes of some code, and then puts them in terms of its start.
pub struct Scope<'a> {
    layout: &'a Layout<'a>,
    /// By function.
    summaries: &'a [Effects],
    /// The calls whose indices are not followed.
    recursive: &'a [FunctionId],
    found: Effects,
    /// The locals that live and die inside.
    inner: BTreeSet<VarId>,
    /// What each variable is assigned.
    sources: BTreeMap<VarId, Vec<AccessPath>>,
    /// What is read, with the number of the stores to memory that stand before it.
    reads: Vec<(AccessPath, Type, usize)>,
    stores: Vec<AccessPath>,
    returned: Vec<AccessPath>,
}

impl<'a> Scope<'a> {
    pub fn new(layout: &'a Layout<'a>, summaries: &'a [Effects]) -> Scope<'a> {
        let (found, inner, sources, reads, stores, returned) = Default::default();
        Scope { layout, summaries, recursive: &[], found, inner, sources, reads, stores, returned }
    }

    pub fn declare(&mut self, locals: &[VarId]) {
        self.inner.extend(locals);
        self.found.allocates |= locals.iter().any(|&id| self.layout.home(id) == Home::Memory);
    }

    pub fn statements(&mut self, roots: &[Stmt]) {
        for stmt in statements(roots) {
            stmt.blocks().into_iter().for_each(|block| self.declare(&block.locals));
            stmt.expressions().into_iter().for_each(|expr| self.expression(expr));
            if let StmtKind::Declare(id, initializer) = &stmt.kind {
                let value = match initializer {
                    Some(Initializer::Value(value)) => Some(value),
                    _ => None,
                };
                self.assign(*id, value);
            } else if let StmtKind::Return(Some(value)) = &stmt.kind {
                self.returned.extend(self.origin_of(value));
            }
        }
    }

    fn assign(&mut self, id: VarId, value: Option<&Expr>) {
        if self.layout.home(id) == Home::Memory {
            self.found
                .regions
                .insert((AccessPath::Address(id), self.layout.program[id].ty.clone()));
            return;
        }
        self.found.variables.insert(id);
        let origin = value.and_then(|value| self.origin_of(value));
        self.sources.entry(id).or_default().extend(origin);
    }

    /// None for a null pointer or a new block, through which nothing older is written.
    fn origin_of(&self, value: &Expr) -> Option<AccessPath> {
        let is_new = heap::operation(value).is_some()
            || matches!(value.kind, ExprKind::Call(id, _) if self.summaries[id.index()].heap.gives_new);
        (!is_new && !matches!(value.kind, ExprKind::Null)).then(|| self.layout.path_of(value))
    }

    fn note_reads(&mut self, expr: &Expr, stores: usize) {
        let loads = matches!(
            expr.kind,
            ExprKind::Read(_) | ExprKind::CompoundAssign { .. } | ExprKind::Increment { .. }
        );
        if let Some(place) = expr.place().filter(|it| loads && it.pointer().is_some()) {
            self.reads.push((self.layout.path_of_place(place), place.ty.clone(), stores));
        } else if let ExprKind::Builtin(Builtin::Printf(_) | Builtin::Puts, arguments) = &expr.kind
        {
            for (string, of) in arguments.iter().filter_map(|it| Some((it, it.ty.pointee()?))) {
                let address = self.layout.path_of(string).shift(AccessPath::Unknown);
                self.reads.push((address, of.clone(), stores));
            }
        }
    }

    fn use_heap(&mut self, (operation, of): (heap::Operation, &Type), call: &Expr) {
        let freed =
            call.operands().first().filter(|_| operation.frees()).and_then(|it| self.origin_of(it));
        let heap = &mut self.found.heap;
        heap.made.extend(operation.allocates().then(|| of.clone()));
        heap.mortal.extend((operation.frees() && *of != Type::Void).then(|| of.clone()));
        heap.freed.extend(freed.map(|address| (address, of.clone())));
    }

    pub fn expression(&mut self, root: &Expr) {
        let stores = self.stores.len();
        for expr in root.walk() {
            self.note_reads(expr, stores);
            self.found.regions.extend(unions::overlaid_by(self.layout, expr));
            if let ExprKind::Call(callee, arguments) = &expr.kind {
                self.call(*callee, arguments, stores);
            } else if let Some(operation) = heap::operation(expr) {
                self.use_heap(operation, expr);
            } else if let ExprKind::Builtin(builtin, _) = &expr.kind {
                // None of these writes to an object of the program, or else it is left out.
                let (Builtin::Printf(_)
                | Builtin::Puts
                | Builtin::Putchar
                | Builtin::Abs
                | Builtin::Exit
                | Builtin::Abort
                | Builtin::Assert
                | Builtin::Library(_)
                | Builtin::VaStart
                | Builtin::VaArg
                | Builtin::Nondet
                | Builtin::Assume
                | Builtin::ReachError
                | Builtin::Either) = builtin;
            } else if let ExprKind::Measure(lengths) = &expr.kind {
                let is_own =
                    |id: VarId| matches!(self.layout.program[id].storage, Storage::Local(_));
                for (id, length) in Vec::from_iter(lengths.iter().filter(|it| is_own(it.0))) {
                    self.assign(*id, Some(length));
                }
            } else if let Some(place) = expr.written_place() {
                let value =
                    if let ExprKind::Assign(_, value, _) = &expr.kind { value } else { expr };
                match place.variable().filter(|&id| self.layout.home(id) != Home::Memory) {
                    Some(id) => self.assign(id, Some(value)),
                    None => self.store(self.layout.path_of_place(place), &place.ty),
                }
            }
        }
    }

    fn store(&mut self, address: AccessPath, of: &Type) {
        if self.found.regions.insert((address.clone(), of.clone())) {
            self.stores.push(address);
        }
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Expr], stores: usize) {
        let (layout, summary) = (self.layout, &self.summaries[callee.index()]);
        for &id in &summary.variables {
            self.found.variables.insert(id);
            self.sources.entry(id).or_default().push(AccessPath::Unknown);
        }
        self.found.allocates |= summary.allocates;
        let is_recursive = self.recursive.contains(&callee);
        let passed = |address: &AccessPath| {
            let address = address.rewrite(&mut |part| {
                let mut parameters = layout.program[callee].parameters.iter();
                let position = parameters.position(|&id| *part == AccessPath::Value(id))?;
                Some(layout.path_of(&arguments[position]))
            });
            if is_recursive { address.widened() } else { address }
        };
        summary.regions.iter().for_each(|(address, of)| self.store(passed(address), of));
        for (address, of, may_be_own) in &summary.reads {
            let stores = if *may_be_own { self.stores.len() } else { stores };
            self.reads.push((passed(address), of.clone(), stores));
        }
        let HeapEffects { made, freed, mortal, .. } = &summary.heap;
        self.found.heap.made.extend(made.iter().cloned());
        self.found.heap.mortal.extend(mortal.iter().cloned());
        self.found
            .heap
            .freed
            .extend(freed.iter().map(|(address, of)| (passed(address), of.clone())));
    }

    pub fn is_assigned_once(&self, id: VarId) -> bool {
        self.sources.get(&id).is_some_and(|sources| sources.len() == 1)
    }

    fn at_start(&self, address: &AccessPath, written: &BTreeSet<Type>, fuel: usize) -> AccessPath {
        address.rewrite(&mut |part| match part {
            AccessPath::Load(from, ty) => {
                let is_inner = from.object().is_some_and(|id| self.inner.contains(&id));
                (is_inner || written.contains(ty)).then_some(AccessPath::Unknown)
            }
            AccessPath::Value(id)
                if self.found.variables.contains(id) || self.inner.contains(id) =>
            {
                let sources = self.sources.get(id).into_iter().flatten();
                let (moves, others): (Vec<_>, Vec<_>) =
                    sources.partition(|source| source.unshifted() == part);
                let origin = match (self.inner.contains(id), &others[..]) {
                    (true, [only]) if fuel > 0 => self.at_start(only, written, fuel - 1),
                    (true, [])
                        if self.sources.contains_key(id)
                            && self.layout.program[*id].ty.pointee().is_some() =>
                    {
                        AccessPath::Fresh
                    }
                    (false, []) => part.clone(),
                    _ => AccessPath::Unknown,
                };
                Some(if moves.is_empty() { origin } else { origin.shift(AccessPath::Unknown) })
            }
            AccessPath::Unknown
            | AccessPath::Fresh
            | AccessPath::Int(_)
            | AccessPath::Sum(..)
            | AccessPath::Value(_)
            | AccessPath::Counted(_)
            | AccessPath::Address(_)
            | AccessPath::Erased(..)
            | AccessPath::Restored(_)
            | AccessPath::Shift(..)
            | AccessPath::Part(..) => None,
        })
    }

    /// `counter` rises by one at the end of each round of the loop that is this scope.
    pub fn finish(self, counter: Option<VarId>) -> Effects {
        let written =
            self.found.regions.iter().flat_map(|(_, ty)| self.layout.scalars(ty)).collect();
        let resolved = |address: &AccessPath| {
            let address = address.rewrite(&mut |part| {
                counter.filter(|&id| *part == AccessPath::Value(id)).map(AccessPath::Counted)
            });
            let address = self.at_start(&address, &written, ALIASES);
            let is_inner = address.object().is_some_and(|id| self.inner.contains(&id));
            (!is_inner && address != AccessPath::Fresh).then_some(address)
        };
        let outer = |all: &BTreeSet<(AccessPath, Type)>| {
            let all = all.iter().filter_map(|(address, of)| Some((resolved(address)?, of.clone())));
            coarsened(all.collect())
        };
        let stores = Vec::from_iter(self.stores.iter().map(resolved));
        let [mut foreign, mut own] = [BTreeSet::new(), BTreeSet::new()];
        for (address, of, before) in &self.reads {
            let Some(address) = resolved(address).filter(|it| it.object().is_none()) else {
                continue;
            };
            let may_be_own = *before > REGIONS
                || stores[..*before].iter().flatten().any(|store| may_cover(store, &address));
            if may_be_own { &mut own } else { &mut foreign }.insert((address, of.clone()));
        }
        let reads = [(foreign, false), (own, true)].into_iter().flat_map(|(all, may_be_own)| {
            coarsened(all).into_iter().map(move |(address, of)| (address, of, may_be_own))
        });
        let heap = &self.found.heap;
        let gives_new =
            !heap.made.is_empty() && self.returned.iter().all(|it| resolved(it).is_none());
        let is_renewed = |(id, sources): &(&VarId, &Vec<AccessPath>)| {
            let is_pointer = self.layout.program[**id].ty.pointee().is_some();
            is_pointer && sources.is_empty() && !self.inner.contains(id) && !heap.made.is_empty()
        };
        let renewed = self.sources.iter().filter(is_renewed).map(|(&id, _)| id).collect();
        Effects {
            variables: self.found.variables.difference(&self.inner).copied().collect(),
            regions: outer(&self.found.regions),
            allocates: self.found.allocates,
            heap: HeapEffects { freed: outer(&heap.freed), gives_new, renewed, ..heap.clone() },
            reads: reads.collect(),
        }
    }
}

fn coarsened(mut regions: BTreeSet<(AccessPath, Type)>) -> BTreeSet<(AccessPath, Type)> {
    for coarser in [AccessPath::widened, |_: &AccessPath| AccessPath::Unknown] {
        if regions.len() > REGIONS {
            regions = regions.into_iter().map(|(address, ty)| (coarser(&address), ty)).collect();
        }
    }
    regions
}

/// Whether a store is plainly meant for the cell that is read, or for its array or struct.
fn may_cover(store: &AccessPath, read: &AccessPath) -> bool {
    let is_fixed = |it: &AccessPath| !matches!(it, AccessPath::Shift(_, by) if !matches!(**by, AccessPath::Int(_)));
    let are_alike = store.widened().unshifted() == read.widened().unshifted();
    *store == AccessPath::Unknown
        || store == read
        || are_alike && !(store.is_exact() && read.is_exact() && is_fixed(store) && is_fixed(read))
        || matches!(read.unshifted(), AccessPath::Part(outer, _) if may_cover(store, outer))
}
