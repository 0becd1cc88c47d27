//! Which object an access reaches, as far as the text tells, and whether two are the same.

use std::collections::BTreeSet;

use c::{StructId, Type, VarId};

use super::facts::Facts;
use super::targets::{Location, Locations};

/// A path grows in a recursion only where types are confused.
const LONGEST_PATH: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Object<'p> {
    pub base: Base,
    pub path: Vec<Step>,
    /// The path begins at the base. Otherwise it is only the last part of the way.
    is_anchored: bool,
    /// The type that it is accessed as. None for bytes.
    pub ty: Option<&'p Type>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Base {
    Variable(VarId),
    /// The array that a parameter points into on entry, counted from where it points.
    Parameter(VarId),
    /// The same for a variable that the full expression does not change.
    Pointee(VarId),
    /// A block that a call has just made. Another evaluation could learn of it only by a conflict.
    Fresh,
    Among(Locations),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Member(StructId, usize),
    /// None if it is not a constant.
    Index(Option<i128>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Overlap {
    Never,
    Perhaps,
    Always,
}

impl Base {
    pub fn at(location: Location) -> Base {
        Base::Among(BTreeSet::from([location]).into())
    }

    pub fn locations(&self, facts: &Facts) -> Locations {
        match self {
            Base::Variable(id) => BTreeSet::from([Location::Variable(*id)]).into(),
            Base::Parameter(id) | Base::Pointee(id) => facts.targets().of_variable(*id),
            Base::Fresh => Locations::default(),
            Base::Among(locations) => locations.clone(),
        }
    }
}

/// A pointer is described by the object that it points to.
impl<'p> Object<'p> {
    pub fn at(base: Base) -> Object<'p> {
        Object { is_anchored: true, ..Object::within(base) }
    }

    pub fn within(base: Base) -> Object<'p> {
        Object { base, path: Vec::new(), is_anchored: false, ty: None }
    }

    pub fn part(mut self, step: Step) -> Object<'p> {
        if self.path.len() >= LONGEST_PATH {
            return Object::within(self.base);
        }
        self.path.push(step);
        self
    }

    /// From an object that is no element, a pointer cannot move on to another.
    pub fn shifted(mut self, by: Option<i128>) -> Object<'p> {
        if let Some(Step::Index(index)) = self.path.last_mut() {
            *index = index.zip(by).and_then(|(index, by)| index.checked_add(by));
        }
        self
    }

    pub fn typed(self, ty: Option<&'p Type>) -> Object<'p> {
        Object { ty, ..self }
    }

    /// What a callee reaches as `inner`, if this is the argument for the parameter at its base.
    pub fn followed_by(&self, inner: &Object<'p>) -> Object<'p> {
        match inner.path.split_first() {
            Some((Step::Index(by), rest)) if inner.is_anchored => {
                let start = self.clone().shifted(*by);
                rest.iter().fold(start, |outer, step| outer.part(*step)).typed(inner.ty)
            }
            Some(_) | None => inner.moved_into(self.base.clone()),
        }
    }

    pub fn moved_into(&self, base: Base) -> Object<'p> {
        Object { base, is_anchored: false, ..self.clone() }
    }

    pub fn overlap(&self, other: &Object, facts: &Facts) -> Overlap {
        let is_automatic = |id: &VarId| !facts.program[*id].is_static();
        let is_typed = match (&self.base, &other.base) {
            (Base::Fresh, _) | (_, Base::Fresh) => return Overlap::Never,
            (one, another) if one == another && self.is_anchored && other.is_anchored => {
                return self.overlap_of_paths(other, facts);
            }
            (Base::Variable(one), Base::Variable(another)) if one != another => None,
            (Base::Variable(id), Base::Variable(_)) => Some(facts.has_one_type(*id)),
            // The variables of a call are younger than its arguments.
            (Base::Variable(id), Base::Parameter(_)) | (Base::Parameter(_), Base::Variable(id))
                if is_automatic(id) =>
            {
                None
            }
            (Base::Variable(id), pointer) | (pointer, Base::Variable(id)) => {
                let may_escape = facts.program[*id].address_taken || !is_automatic(id);
                let location = Location::Variable(*id);
                (may_escape
                    && facts.may_change(location)
                    && facts.targets().holds(&pointer.locations(facts), location))
                .then(|| facts.keeps_type(location))
            }
            (one, another) => meeting(&one.locations(facts), &another.locations(facts), facts),
        };
        match is_typed {
            None => Overlap::Never,
            Some(true) if self.differs_in_type(other, facts) => Overlap::Never,
            Some(_) => Overlap::Perhaps,
        }
    }

    fn overlap_of_paths(&self, other: &Object, facts: &Facts) -> Overlap {
        let mut overlap = Overlap::Always;
        for pair in self.path.iter().zip(&other.path) {
            match pair {
                (Step::Index(None), _) | (_, Step::Index(None)) => overlap = Overlap::Perhaps,
                (one, other) if one == other => {}
                (Step::Index(_), Step::Index(_)) => return Overlap::Never,
                (Step::Member(id, _), Step::Member(same, _))
                    if id == same && !facts.program[*id].is_union =>
                {
                    return Overlap::Never;
                }
                (Step::Member(..) | Step::Index(_), _) => return Overlap::Perhaps,
            }
        }
        overlap
    }

    fn members(&self) -> impl DoubleEndedIterator<Item = (StructId, usize)> {
        let member = |step: &Step| match *step {
            Step::Member(id, member) => Some((id, member)),
            Step::Index(_) => None,
        };
        self.path.iter().filter_map(member)
    }

    /// The path is all the way from a variable.
    fn is_declared(&self) -> bool {
        self.is_anchored && matches!(self.base, Base::Variable(_))
    }

    /// 6.5p7 keeps them apart.
    fn differs_in_type(&self, other: &Object, facts: &Facts) -> bool {
        let is_in_union = |it: &Object| it.members().any(|(id, _)| facts.program[id].is_union);
        let is_scalar = |it: &Object| it.ty.is_some_and(Type::is_scalar);
        let lies_outside = |it: &Object, part: &Object| {
            let whole = part.ty.and_then(Type::as_struct);
            let mut structs = part.members().map(|(id, _)| id).chain(whole);
            (it.is_declared() && is_scalar(it) && !is_in_union(it))
                && structs.any(|id| it.members().all(|(own, _)| own != id))
        };
        if lies_outside(self, other) || lies_outside(other, self) {
            return true;
        } else if is_in_union(self) || is_in_union(other) {
            return false;
        }
        // Two structs of one type are the same or lie apart, and a scalar is a member of just one.
        let is_other_member = self.members().any(|(id, member)| {
            other.members().any(|(same, another)| id == same && member != another)
        });
        let innermost = self.members().next_back().zip(other.members().next_back());
        let are_scalars = is_scalar(self) && is_scalar(other);
        if is_other_member || (are_scalars && innermost.is_some_and(|(one, other)| one != other)) {
            return true;
        }
        let may_be_any_byte = |it: &Object| {
            let is_character = it.ty.and_then(Type::as_int).is_some_and(|int| int.bits() == 8);
            is_character && !it.is_declared() && it.members().next().is_none()
        };
        match self.ty.zip(other.ty).filter(|_| are_scalars) {
            None | Some((Type::Pointer(_), Type::Pointer(_))) => false,
            Some(_) if may_be_any_byte(self) || may_be_any_byte(other) => false,
            Some((Type::Int(one), Type::Int(other))) => one.bits() != other.bits(),
            Some((one, other)) => one != other,
        }
    }
}

/// None if the sets have nothing in common. Otherwise whether all of that keeps one type.
fn meeting(one: &Locations, other: &Locations, facts: &Facts) -> Option<bool> {
    let in_other = one.iter().filter(|&&it| facts.targets().holds(other, it));
    let in_one = other.iter().filter(|&&it| facts.targets().holds(one, it));
    let mut common = in_other.chain(in_one).filter(|&&it| facts.may_change(it)).peekable();
    common.peek().is_some().then(|| common.all(|&it| facts.keeps_type(it)))
}
