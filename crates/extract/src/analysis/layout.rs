//! Where each variable lives in the model, and what the fields of `Global` are.

use std::collections::{BTreeMap, BTreeSet};

use c::*;

use crate::analysis::jumps::Jumps;
use crate::analysis::streams::{Stream, Streams, is_register};
use crate::analysis::{blocks, heap, stated_terms, steps_along};
use crate::arithmetic::short_name;
use crate::cells::PartOf;
use crate::names::{Namer, cleaned};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    /// A `const` integer, which is replaced by its value.
    Constant(i128),
    /// A field of `Global`.
    Field,
    /// An ABS local.
    Local,
    /// The maps of `Global`.
    Memory,
}

/// A field of `Global`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Variable(VarId),
    Memory(Type),
    Rights,
    Blank,
    Written,
    Stream(Stream),
}

pub struct Layout<'p> {
    pub program: &'p Program,
    homes: Vec<Home>,
    /// The locals that may be read before they have a value.
    unset: BTreeSet<VarId>,
    pub streams: Streams,
    /// See [`heap::kinds`].
    pub heap_kinds: Vec<Type>,
    pub slots: BTreeMap<Slot, String>,
    /// Starts every scope of variables, so that none hides a field.
    pub variable_names: Namer,
    /// By struct: the part number of its first member.
    first_members: Vec<usize>,
}

/// Whether the items of a list may tell the order in which they run.
pub fn items_interact(items: &[(Path, Expr)]) -> bool {
    let is_variable =
        |item: &Expr| item.walk().any(|it| it.acts() || matches!(it.kind, ExprKind::Read(_)));
    items.iter().any(|(_, item)| item.walk().any(Expr::acts))
        && items.iter().filter(|(_, it)| is_variable(it)).count() > 1
}

/// The types inside these, and with `through_pointers` those that they lead to.
pub fn closure<'a>(
    program: &'a Program,
    types: impl Iterator<Item = &'a Type>,
    through_pointers: bool,
) -> BTreeSet<&'a Type> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(types));
    while let Some(ty) = pending.pop() {
        match ty {
            _ if !found.insert(ty) => {}
            Type::Pointer(inner) if through_pointers => pending.push(inner),
            Type::Array(inner, _) | Type::VariableArray(inner, _) => pending.push(inner),
            Type::Struct(id) => {
                pending.extend(program[*id].members.iter().map(|member| &member.ty))
            }
            Type::Void | Type::Int(_) | Type::Float(_) | Type::Pointer(_) | Type::Function(_) => {}
        }
    }
    found
}

fn pointees<'a>(program: &'a Program, types: impl Iterator<Item = &'a Type>) -> BTreeSet<&'a Type> {
    closure(program, types, true).into_iter().filter_map(Type::pointee).collect()
}

fn logic_types(program: &Program) -> impl Iterator<Item = &Type> {
    let types = program
        .bound_variables
        .iter()
        .map(|it| &it.ty)
        .chain(program.logic_functions.iter().map(|it| &it.result));
    types.filter_map(c_type)
}

pub fn c_type(ty: &LogicType) -> Option<&Type> {
    if let LogicType::C(ty) = ty { Some(ty) } else { None }
}

/// The locals that may be unset, and those that the items of an initialiser must share.
fn special_locals(program: &Program, jumps: &Jumps) -> (BTreeSet<VarId>, BTreeSet<VarId>) {
    let (mut unset, mut shared) = (BTreeSet::new(), BTreeSet::new());
    for block in program.functions.iter().flat_map(blocks) {
        let declarations = block.statements.iter().enumerate().filter_map(|(at, stmt)| {
            let StmtKind::Declare(id, _) = stmt.kind else { return None };
            (!jumps.skips(block, at)).then_some(id)
        });
        let reached: BTreeSet<_> = declarations.collect();
        unset.extend(
            block.locals.iter().filter(|&id| !reached.contains(id) && !program[*id].is_length),
        );
    }
    for stmt in program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk) {
        let StmtKind::Declare(id, initializer) = &stmt.kind else { continue };
        let exprs = || initializer.iter().flat_map(Initializer::expressions).flat_map(Expr::walk);
        if initializer.is_none()
            || exprs().any(|it| it.place().and_then(Place::variable) == Some(*id))
        {
            unset.insert(*id);
        }
        if matches!(initializer, Some(Initializer::List(items)) if items_interact(items)) {
            shared.extend(exprs().filter_map(|it| it.written_place()?.variable()));
            shared.extend(
                exprs().filter_map(|it| it.place()?.variable()).filter(|it| unset.contains(it)),
            );
        }
    }
    (unset, shared)
}

impl<'p> Layout<'p> {
    pub fn new(
        program: &'p Program,
        jumps: &Jumps,
        (streams, has_probes): (Streams, bool),
        is_inlined: impl Fn(FunctionId) -> bool,
    ) -> Layout<'p> {
        let (unset, shared) = special_locals(program, jumps);
        // Only a pointer from outside can reach a global whose address the file never takes.
        let received = program.variables.iter().filter(|variable| match variable.storage {
            Storage::Parameter(function) => !is_inlined(function),
            Storage::Global
            | Storage::External
            | Storage::StaticLocal(_)
            | Storage::StringLiteral
            | Storage::Local(_) => variable.is_static(),
        });
        let results = program.functions.iter().filter(|it| it.body.is_none()).map(|it| &it.result);
        let exposed =
            pointees(program, received.map(|it| &it.ty).chain(results).chain(logic_types(program)));
        let home = |id: VarId| match &program[id] {
            Variable { ty, address_taken, .. } if *address_taken || !ty.is_scalar() => Home::Memory,
            variable if variable.is_volatile && !is_register(variable) => Home::Memory,
            variable if !variable.is_static() && shared.contains(&id) => Home::Memory,
            variable if !variable.is_static() => Home::Local,
            Variable { is_volatile: true, .. } => Home::Field,
            Variable { is_const: true, ty: Type::Int(_), storage, initial, .. }
                if *storage != Storage::External =>
            {
                Home::Constant(if let [(_, Constant::Int(value))] = initial[..] {
                    value
                } else {
                    0
                })
            }
            Variable { storage: Storage::Global | Storage::External, ghost: false, ty, .. }
                if exposed.contains(ty) =>
            {
                Home::Memory
            }
            _ => Home::Field,
        };
        let homes: Vec<_> = program.variable_ids().map(home).collect();
        let mut next = 1;
        let first_members = program.structs.iter().map(|it| {
            next += it.members.len();
            next - it.members.len()
        });
        let mut layout = Layout {
            program,
            homes,
            unset,
            streams,
            heap_kinds: heap::kinds(program),
            slots: BTreeMap::new(),
            variable_names: Namer::default(),
            first_members: first_members.collect(),
        };
        layout.name_slots(has_probes);
        layout
    }

    fn in_memory(&self) -> impl Iterator<Item = &'p Variable> {
        self.program
            .variables
            .iter()
            .zip(&self.homes)
            .filter(|(_, home)| **home == Home::Memory)
            .map(|(it, _)| it)
    }

    /// The types of all that is declared, and of all that lies in it or that it leads to.
    pub fn object_types(&self) -> BTreeSet<&'p Type> {
        let program = self.program;
        let bodies = program.functions.iter().flat_map(|function| &function.body);
        // A cast can give a null pointer or a new block a type that nothing declares.
        let is_cast =
            |it: &&Expr| matches!(it.kind, ExprKind::Null) || heap::operation(it).is_some();
        let in_code = bodies.flat_map(Block::walk_expressions).filter(is_cast).map(|it| &it.ty);
        let terms = stated_terms(program).chain(program.facts.iter().map(|it| &it.clause.term));
        let nulls = terms.flat_map(Term::walk).filter(|it| matches!(it.kind, TermKind::Null));
        let cast = in_code.chain(nulls.filter_map(|it| c_type(&it.ty)));
        let cast = cast.filter(|ty| ty.pointee() != Some(&Type::Void));
        let declared = program.variables.iter().map(|it| &it.ty);
        let declared = declared.chain(program.functions.iter().map(|it| &it.result));
        closure(program, declared.chain(logic_types(program)).chain(cast), true)
    }

    /// The memory that a probe receives may lack values.
    fn name_slots(&mut self, has_probes: bool) {
        let program = self.program;
        let pointed = self.object_types().into_iter().filter_map(Type::pointee);
        let objects = closure(program, self.in_memory().map(|it| &it.ty).chain(pointed), false);
        let mut wishes: Vec<_> = (objects.iter().filter(|ty| ty.is_scalar()))
            .map(|&ty| (Slot::Memory(ty.clone()), format!("{}s", self.type_word(ty))))
            .collect();
        wishes.extend((!objects.is_empty()).then(|| (Slot::Rights, "rights".into())));
        let has_unset = self.unset.iter().any(|&id| self.home(id) == Home::Memory)
            || heap::operations(program)
                .any(|(it, _)| it.allocates() && it != heap::Operation::AllocateZeros);
        if has_unset || has_probes && !objects.is_empty() {
            wishes.extend([(Slot::Blank, "blank".into()), (Slot::Written, "written".into())]);
        }
        for id in program.statics().filter(|&id| self.home(id) == Home::Field) {
            wishes.push((Slot::Variable(id), self.static_name(id)));
        }
        wishes.extend(self.streams.kept().map(|it| (Slot::Stream(it), it.name().into())));
        let mut names = Namer::avoiding([
            "global", "jump", "returned", "bits", "cell", "allowed", "owner", "source",
        ]);
        self.slots = wishes.into_iter().map(|(slot, wish)| (slot, names.take(&wish))).collect();
        self.variable_names = names.sealed();
    }

    pub fn static_name(&self, id: VarId) -> String {
        match self.program[id].storage {
            Storage::StaticLocal(owner) => {
                format!("{}_{}", self.program[owner].name, self.program[id].name)
            }
            Storage::Global
            | Storage::External
            | Storage::StringLiteral
            | Storage::Parameter(_)
            | Storage::Local(_) => self.program[id].name.clone(),
        }
    }

    /// A type as part of a name.
    pub fn type_word(&self, ty: &Type) -> String {
        match ty {
            Type::Void => "void".into(),
            Type::Int(int) => short_name(*int).into(),
            Type::Pointer(inner) => format!("{}_ptr", self.type_word(inner)),
            Type::Float(float) => cleaned(float.name()),
            Type::Function(_) => "function".into(),
            Type::Array(inner, _) | Type::VariableArray(inner, _) => {
                format!("{}_array", self.type_word(inner))
            }
            Type::Struct(id) => cleaned(&self.program[*id].name),
        }
    }

    pub fn home(&self, id: VarId) -> Home {
        self.homes[id.index()]
    }

    pub fn has(&self, slot: &Slot) -> bool {
        self.slots.contains_key(slot)
    }

    pub fn tracks_unset(&self) -> bool {
        self.has(&Slot::Blank)
    }

    /// A struct that is copied in may bring members without values.
    pub fn may_be_unset(&self, id: VarId) -> bool {
        let variable = &self.program[id];
        self.unset.contains(&id)
            || self.tracks_unset()
                && !variable.is_static()
                && matches!(variable.ty, Type::Struct(_))
    }

    pub fn memory_types(&self) -> impl Iterator<Item = &Type> {
        self.slots
            .keys()
            .filter_map(|slot| if let Slot::Memory(ty) = slot { Some(ty) } else { None })
    }

    /// The types of an object and of all that lies in it.
    pub fn parts<'t>(&'t self, ty: &'t Type) -> BTreeSet<&'t Type> {
        closure(self.program, [ty].into_iter(), false)
    }

    /// The types of the cells of an object.
    pub fn scalars(&self, ty: &Type) -> Vec<Type> {
        self.parts(ty).into_iter().filter(|it| it.is_scalar()).cloned().collect()
    }

    pub fn contains(&self, outer: &Type, inner: &Type) -> bool {
        outer == inner || !outer.is_scalar() && self.parts(outer).contains(inner)
    }

    pub fn member(&self, owner: &Type, index: usize) -> PartOf {
        let first = if let Type::Struct(id) = owner { self.first_members[id.index()] } else { 1 };
        PartOf { number: first + index, length: 1 }
    }

    /// Of an array whose length is a constant.
    pub fn elements(&self, array: &Type) -> PartOf {
        PartOf::elements(if let Type::Array(_, length) = array { *length } else { 1 })
    }

    /// Each step of a set of locations, with the type of what it goes into.
    pub fn steps_along<'l>(
        &'l self,
        locations: &'l Locations,
    ) -> Vec<(&'l Type, &'l LocationStep)> {
        steps_along(self.program, locations)
    }

    pub fn part(&self, outer: &Type, step: Step) -> PartOf {
        match step {
            Step::Member(index) => self.member(outer, index),
            Step::Index(_) => self.elements(outer),
        }
    }
}
