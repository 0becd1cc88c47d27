//! What the types of a program's objects allow: constant parts, neighbouring arrays, shared storage.

use super::casts::erased_types;
use super::lengths;
use std::collections::{BTreeMap, BTreeSet};

use c::{Program, Storage, StructId, Type};

use super::layout::{Home, Layout};

#[derive(Default)]
pub struct Shapes {
    /// The most parts on the way from a variable in memory to a scalar.
    pub depth: usize,
    /// The part numbers of the `const` members.
    pub const_parts: Vec<usize>,
    /// The most parts on the way from a struct to a scalar, through such a member.
    pub const_depth: usize,
    /// The types of all that lies in one.
    constant: BTreeSet<Type>,
    /// Those of which one object may hold several arrays, a member being an array of one.
    siblings: BTreeSet<Type>,
    /// Those of all that lies in literals which may share their storage.
    shareable: BTreeSet<Type>,
    /// Some pointer is made a `void *`.
    pub erases_types: bool,
}

fn depth(program: &Program, ty: &Type, known: &mut BTreeMap<StructId, usize>) -> usize {
    match ty {
        Type::Void | Type::Int(_) | Type::Float(_) | Type::Pointer(_) | Type::Function(_) => 0,
        Type::Array(element, _) | Type::VariableArray(element, _) => {
            1 + depth(program, element, known)
        }
        Type::Struct(id) => known.get(id).copied().unwrap_or_else(|| {
            let members = program[*id].members.iter().map(|it| depth(program, &it.ty, known));
            let found = 1 + members.max().unwrap_or(0);
            *known.entry(*id).or_insert(found)
        }),
    }
}

impl Shapes {
    pub fn of(layout: &Layout) -> Shapes {
        let (program, mut shapes, mut depths) =
            (layout.program, Shapes::default(), BTreeMap::new());
        for (id, declared) in (0..).map(StructId).zip(&program.structs) {
            let mut seen = BTreeSet::new();
            for (index, member) in declared.members.iter().enumerate() {
                let parts = layout.parts(&member.ty);
                shapes
                    .siblings
                    .extend(parts.iter().filter(|&&it| !seen.insert(it)).copied().cloned());
                if member.is_const {
                    shapes.const_parts.push(layout.member(&Type::Struct(id), index).number);
                    let below = depth(program, &member.ty, &mut depths);
                    shapes.const_depth = shapes.const_depth.max(1 + below);
                    shapes.constant.extend(parts.into_iter().cloned());
                }
            }
        }
        shapes.erases_types = !erased_types(program).is_empty();
        for ty in layout.object_types() {
            if let Some(outer) = ty.element().or(ty.pointee()) {
                let inner = layout.parts(outer).into_iter().filter(|&it| it != outer);
                shapes.siblings.extend(inner.cloned());
            }
        }
        for kind in &layout.heap_kinds {
            shapes.depth = shapes.depth.max(depth(program, kind, &mut depths));
        }
        for id in program.variable_ids().filter(|&id| layout.home(id) == Home::Memory) {
            let variable = &program[id];
            shapes.depth = shapes.depth.max(depth(program, &variable.ty, &mut depths));
            // One is enough: it may live more than once at a time, or meet another file's.
            if variable.storage == Storage::StringLiteral
                || variable.is_literal && variable.is_const
            {
                shapes.shareable.extend(layout.parts(&variable.ty).into_iter().cloned());
            }
        }
        shapes
    }

    pub fn may_be_const_part(&self, ty: &Type) -> bool {
        self.constant.contains(if lengths::varies(ty) { lengths::innermost(ty) } else { ty })
    }

    pub fn has_siblings(&self, ty: &Type) -> bool {
        self.siblings.contains(ty) || lengths::varies(ty)
    }

    pub fn may_be_shared(&self, ty: &Type) -> bool {
        self.shareable.contains(ty)
    }
}
