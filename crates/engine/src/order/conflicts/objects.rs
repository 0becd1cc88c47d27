//! Which object a place names, as far as the text tells, and whether two are the same.

use c::{Expr, ExprKind, Place, PlaceKind, Program, Storage, Type, VarId};

use super::constant::constant;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Object<'a> {
    pub root: Root,
    path: Vec<Step<'a>>,
    /// The type that it is accessed as, if that is known.
    ty: Option<&'a Type>,
    /// It is stored to, which may give a heap block or a union another type (6.5p6).
    pub retypes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    Variable(VarId),
    /// The array that this variable points into, counted from where it points.
    Pointee(VarId),
    /// Whatever a pointer or another file can reach.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step<'a> {
    /// Of a struct of this type.
    Member(&'a Type, usize),
    /// None if it is not a constant.
    Index(Option<i128>),
}

impl Step<'_> {
    fn enters_union(&self, program: &Program) -> bool {
        matches!(self, Step::Member(Type::Struct(id), _) if program[*id].is_union)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overlap {
    Never,
    Perhaps,
    Always,
}

impl<'a> Object<'a> {
    pub fn whole(root: Root) -> Object<'a> {
        Object { root, path: Vec::new(), ty: None, retypes: false }
    }

    pub fn variable(program: &'a Program, id: VarId) -> Object<'a> {
        Object { ty: Some(&program[id].ty), ..Object::whole(Root::Variable(id)) }
    }

    pub fn of(place: &'a Place) -> Object<'a> {
        let object = match &place.kind {
            PlaceKind::Variable(id) => Object::whole(Root::Variable(*id)),
            PlaceKind::Member(outer, member) => {
                Object::of(outer).part(Step::Member(&outer.ty, *member))
            }
            PlaceKind::Deref(pointer) => Object::behind(pointer, Some(0)),
        };
        Object { ty: Some(&place.ty), ..object }
    }

    /// The element at `index` from a pointer, or any element.
    pub fn behind(pointer: &'a Expr, index: Option<i128>) -> Object<'a> {
        let object = match &pointer.kind {
            ExprKind::Decay(array) => Object::of(array).part(Step::Index(index)),
            ExprKind::AddressOf(place) if index == Some(0) => Object::of(place),
            ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) => {
                Object::whole(Root::Pointee(*id)).part(Step::Index(index))
            }
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let offset =
                    constant(offset).map(|offset| if *subtract { -offset } else { offset });
                Object::behind(pointer, index.zip(offset).map(|(index, offset)| index + offset))
            }
            ExprKind::Comma(_, pointer) => Object::behind(pointer, index),
            ExprKind::Int(_)
            | ExprKind::Null
            | ExprKind::Read(_)
            | ExprKind::AddressOf(_)
            | ExprKind::Convert(_)
            | ExprKind::PointerCast(_)
            | ExprKind::Discard(_)
            | ExprKind::Member(..)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
            | ExprKind::Compare(..)
            | ExprKind::PointerDiff(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::Conditional(..)
            | ExprKind::Assign(..)
            | ExprKind::CompoundAssign { .. }
            | ExprKind::Increment { .. }
            | ExprKind::Call(..)
            | ExprKind::Float(_)
            | ExprKind::Function(_)
            | ExprKind::IntOfPointer(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::CallThrough(..)
            | ExprKind::Literal(..)
            | ExprKind::Measure(_)
            | ExprKind::Builtin(..) => Object::whole(Root::Unknown),
        };
        Object { ty: pointer.ty.pointee(), ..object }
    }

    /// All of the variable or array that a pointer leads into, as bytes.
    pub fn around(pointer: &'a Expr) -> Object<'a> {
        Object::whole(Object::behind(pointer, Some(0)).root)
    }

    fn part(mut self, step: Step<'a>) -> Object<'a> {
        self.path.push(step);
        self
    }

    /// It is no part of a call's own variables.
    pub fn outlives_call(&self, program: &Program) -> bool {
        match self.root {
            Root::Variable(id) => program[id].is_static(),
            Root::Pointee(_) | Root::Unknown => true,
        }
    }

    /// For two objects that are named while no [`Root::Pointee`]'s pointer changes.
    pub fn overlap(&self, other: &Object, program: &Program) -> Overlap {
        match (self.root, other.root) {
            (Root::Variable(one), Root::Variable(another)) if one != another => Overlap::Never,
            (Root::Variable(_), Root::Variable(_)) => self.overlap_of_paths(other, program),
            (Root::Pointee(one), Root::Pointee(another)) if one == another => {
                self.overlap_of_paths(other, program)
            }
            (Root::Variable(id), _) | (_, Root::Variable(id)) if !may_be_aliased(program, id) => {
                Overlap::Never
            }
            _ if self.is_in_union(program) || other.is_in_union(program) => Overlap::Perhaps,
            _ if self.is_other_member(other) || self.has_other_type(other) => Overlap::Never,
            _ => Overlap::Perhaps,
        }
    }

    fn overlap_of_paths(&self, other: &Object, program: &Program) -> Overlap {
        let mut overlap = Overlap::Always;
        for pair in self.path.iter().zip(&other.path) {
            match pair {
                (Step::Index(None), _) | (_, Step::Index(None)) => overlap = Overlap::Perhaps,
                (one, other) if one == other => {}
                (one, _) if one.enters_union(program) => return Overlap::Perhaps,
                _ => return Overlap::Never,
            }
        }
        overlap
    }

    fn is_in_union(&self, program: &Program) -> bool {
        self.path.iter().any(|step| step.enters_union(program))
    }

    /// Two structs of one type are the same or lie apart, so different members never meet.
    fn is_other_member(&self, other: &Object) -> bool {
        let differ = |one: &Step, other: &Step| match (one, other) {
            (Step::Member(ty, one), Step::Member(other_ty, other)) => {
                ty == other_ty && one != other
            }
            (Step::Index(_), _) | (_, Step::Index(_)) => false,
        };
        self.path.iter().any(|one| other.path.iter().any(|other| differ(one, other)))
    }

    /// They are scalars that 6.5p7 keeps apart.
    fn has_other_type(&self, other: &Object) -> bool {
        let is_declared = [self, other].iter().any(|it| matches!(it.root, Root::Variable(_)));
        let is_fixed = is_declared || !(self.retypes || other.retypes);
        let Some(types) = self.ty.zip(other.ty).filter(|_| is_fixed) else { return false };
        match types {
            (Type::Int(int), _) | (_, Type::Int(int)) if int.bits() == 8 => false,
            (Type::Int(one), Type::Int(other)) => one.bits() != other.bits(),
            (Type::Pointer(_), Type::Pointer(_)) => false,
            (one, other) => one.is_scalar() && other.is_scalar() && one != other,
        }
    }
}

/// A pointer may lead to it, and it may change. A caller in another file can point to any global.
fn may_be_aliased(program: &Program, id: VarId) -> bool {
    let variable = &program[id];
    !variable.is_const
        && match variable.storage {
            Storage::Global | Storage::External => true,
            Storage::StaticLocal(_) | Storage::Parameter(_) | Storage::Local(_) => {
                variable.address_taken
            }
            Storage::StringLiteral => false,
        }
}
