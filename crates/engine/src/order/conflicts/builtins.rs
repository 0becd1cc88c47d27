//! What a call of the standard library may do.

use c::{Builtin, Expr, ExprKind, Library, Program, Type};

use super::effects::Effects;
use super::objects::{Object, Root};

/// Whether the program can tell what `errno` holds.
pub fn shows_errno(function: Library) -> bool {
    ["__errno_location", "perror"].contains(&function.name())
}

pub fn calls_back(builtin: &Builtin) -> bool {
    matches!(builtin, Builtin::Library(function) if function.effects().calls_back)
}

pub struct Builtins<'a> {
    pub program: &'a Program,
    pub errno_matters: bool,
}

impl<'a> Builtins<'a> {
    /// Without those of a function that it calls back.
    pub fn effects(&self, builtin: &Builtin, call: &'a Expr) -> Effects<'a> {
        let (mut effects, arguments) = (Effects::default(), call.operands());
        let pointers = || arguments.iter().filter(|it| it.ty.pointee().is_some());
        match builtin {
            Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar => {
                effects.prints = true;
                for string in pointers() {
                    effects.reads.insert(Object::behind(string, None));
                    effects.fails = true;
                }
            }
            Builtin::Abs => effects.fails = true,
            Builtin::Exit | Builtin::Abort | Builtin::Assert => effects.ends = true,
            Builtin::VaStart | Builtin::Either => {}
            Builtin::VaArg => {
                pointers().for_each(|list| effects.writes.insert(Object::around(list)));
                effects.fails = true;
            }
            Builtin::Library(function) => {
                // A pointer that it gives back may be one that it has kept, and the `v` functions
                // find theirs in a list.
                let is_far_reaching =
                    call.ty.pointee().is_some() || function.name().starts_with('v');
                let mut reached =
                    Vec::from_iter(is_far_reaching.then(|| Object::whole(Root::Unknown)));
                reached.extend(pointers().filter_map(|pointer| self.reached_through(pointer)));
                effects = self.of_library(*function, &reached);
            }
        }
        effects
    }

    /// `reached` are all the objects that it can get at.
    pub fn of_library(&self, function: Library, reached: &[Object<'a>]) -> Effects<'a> {
        let may = function.effects();
        let mut effects = Effects {
            prints: may.prints,
            ends: may.ends,
            fails: true,
            has_state: may.has_state,
            frees: may.frees,
            ..Effects::default()
        };
        for object in reached {
            if may.reads {
                effects.reads.insert(object.clone());
            }
            if may.writes || may.frees {
                effects.writes.insert(object.clone());
            }
        }
        if may.sets_errno && self.errno_matters {
            effects.writes.insert(Object::whole(Root::Unknown));
        }
        effects
    }

    /// None for a stream or a function.
    fn reached_through(&self, mut pointer: &'a Expr) -> Option<Object<'a>> {
        while let ExprKind::PointerCast(inner) = &pointer.kind {
            pointer = inner;
        }
        match pointer.ty.pointee()? {
            Type::Function(_) => None,
            Type::Struct(id)
                if self.program[*id].is_library && self.program[*id].members.is_empty() =>
            {
                None
            }
            Type::Int(_) | Type::Float(_) => Some(Object::around(pointer)),
            // It may hold pointers, which lead further.
            Type::Void
            | Type::Pointer(_)
            | Type::Array(..)
            | Type::VariableArray(..)
            | Type::Struct(_) => Some(Object::whole(Root::Unknown)),
        }
    }
}
