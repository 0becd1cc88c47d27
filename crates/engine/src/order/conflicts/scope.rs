//! The objects that places and pointers stand for, within one expression or one whole call.

use std::collections::{BTreeSet, HashMap, HashSet};

use c::plain::{constant, is_private, whole_variable};
use c::{Expr, ExprKind, FunctionId, Place, PlaceKind, Storage, VarId};

use super::effects::Effects;
use super::facts::Facts;
use super::objects::{Base, Object, Step};
use super::syntax::locals::Locals;
use super::syntax::operands::library_callee;
use super::targets::roles::{self, Yield};

/// A pointer with more possible origins than this is known only by its targets.
const MOST_ORIGINS: usize = 8;

/// What a call of a function may do, as its caller sees it.
#[derive(Clone, Default, PartialEq)]
pub struct Summary<'p> {
    pub effects: Effects<'p>,
    /// Where a pointer that it gives back comes from.
    pub returns: BTreeSet<Base>,
}

pub struct Scope<'s, 'p> {
    pub facts: &'s Facts<'p>,
    /// Those of all the functions that the code may call.
    pub summaries: &'s [Summary<'p>],
    pub function: FunctionId,
    pub locals: &'s Locals,
    pub extent: Extent,
}

pub enum Extent {
    Expression {
        assigned: HashSet<VarId>,
        /// It neither calls, nor stores anything that a pointer could be made of.
        keeps_pointers: bool,
    },
    /// With where the values of private pointers come from, if that is known.
    Call(Option<HashMap<VarId, BTreeSet<Base>>>),
}

impl<'p> Scope<'_, 'p> {
    pub fn objects(&self, place: &'p Place) -> Vec<Object<'p>> {
        let objects = match &place.kind {
            PlaceKind::Variable(id) => vec![Object::at(Base::Variable(*id))],
            PlaceKind::Member(outer, member) => {
                let step = outer.ty.as_struct().map(|id| Step::Member(id, *member));
                let parts = self.objects(outer).into_iter();
                parts.map(|it| step.into_iter().fold(it, Object::part)).collect()
            }
            PlaceKind::Deref(pointer) => self.behind(pointer),
        };
        objects.into_iter().map(|it| it.typed(Some(&place.ty))).collect()
    }

    /// A pointer points to one of these, or to none at all.
    pub fn behind(&self, pointer: &'p Expr) -> Vec<Object<'p>> {
        let each = |objects: Vec<Object<'p>>, change: &dyn Fn(Object<'p>) -> Object<'p>| {
            objects.into_iter().map(change).collect()
        };
        let objects = match &pointer.kind {
            ExprKind::Null => Some(Vec::new()),
            ExprKind::AddressOf(place) => Some(self.objects(place)),
            ExprKind::Decay(array) => {
                Some(each(self.objects(array), &|it| it.part(Step::Index(Some(0)))))
            }
            ExprKind::Literal(id, _) => Some(vec![Object::at(Base::Variable(*id))]),
            ExprKind::PointerAdd { pointer, offset, subtract } => {
                let by = constant(offset).map(|by| if *subtract { -by } else { by });
                Some(each(self.behind(pointer), &|it| it.shifted(by)))
            }
            ExprKind::PointerCast(inner) => {
                Some(each(self.behind(inner), &|it| Object::within(it.base)))
            }
            ExprKind::Comma(_, value) | ExprKind::Assign(_, value, _) => Some(self.behind(value)),
            ExprKind::Conditional(_, then, otherwise) => {
                Some([self.behind(then), self.behind(otherwise)].concat())
            }
            ExprKind::Read(place)
            | ExprKind::Increment { place, .. }
            | ExprKind::CompoundAssign { place, .. } => {
                whole_variable(place).and_then(|id| self.behind_variable(id))
            }
            ExprKind::Call(callee, arguments) => self.behind_result(*callee, arguments),
            ExprKind::Builtin(..) => library_callee(pointer)
                .filter(|&it| matches!(roles::yields(it), Yield::Block))
                .map(|_| vec![Object::within(Base::Fresh)]),
            ExprKind::Int(_)
            | ExprKind::Float(_)
            | ExprKind::Function(_)
            | ExprKind::Convert(_)
            | ExprKind::IntOfPointer(_)
            | ExprKind::PointerOfInt(_)
            | ExprKind::Discard(_)
            | ExprKind::Member(..)
            | ExprKind::Unary(..)
            | ExprKind::Binary(..)
            | ExprKind::Compare(..)
            | ExprKind::PointerDiff(..)
            | ExprKind::And(..)
            | ExprKind::Or(..)
            | ExprKind::CallThrough(..)
            | ExprKind::Measure(_) => None,
        };
        objects
            .filter(|it| it.len() <= MOST_ORIGINS)
            .unwrap_or_else(|| vec![Object::within(Base::Among(self.facts.targets().of(pointer)))])
    }

    fn behind_variable(&self, id: VarId) -> Option<Vec<Object<'p>>> {
        let program = self.facts.program;
        let pinned = |base| vec![Object::at(base).part(Step::Index(Some(0)))];
        if self.locals.is_argument(program, id) {
            return Some(pinned(Base::Parameter(id)));
        }
        match &self.extent {
            Extent::Expression { assigned, keeps_pointers } => {
                let stays =
                    is_private(program, id) || (*keeps_pointers && !program[id].is_volatile);
                (stays && !assigned.contains(&id)).then(|| pinned(Base::Pointee(id)))
            }
            Extent::Call(origins) => {
                let origins = origins.as_ref().filter(|_| is_private(program, id))?;
                let is_given = matches!(program[id].storage, Storage::Parameter(_));
                let assigned = origins.get(&id).into_iter().flatten().cloned();
                let bases = assigned.chain(is_given.then_some(Base::Parameter(id)));
                Some(bases.take(MOST_ORIGINS + 1).map(Object::within).collect())
            }
        }
    }

    fn behind_result(&self, callee: FunctionId, arguments: &'p [Expr]) -> Option<Vec<Object<'p>>> {
        let function = &self.facts.program[callee];
        if function.body.is_none() || self.recurses_into(callee) {
            return None;
        }
        let mut bases = BTreeSet::new();
        for base in &self.summaries.get(callee.index())?.returns {
            if let Base::Parameter(id) = base {
                let argument =
                    arguments.get(function.parameters.iter().position(|it| it == id)?)?;
                bases.extend(self.behind(argument).into_iter().map(|it| it.base));
            } else {
                bases.insert(base.clone());
            }
        }
        Some(bases.into_iter().map(Object::within).collect())
    }

    /// The callee's summary is still being made, along with this one.
    pub fn recurses_into(&self, callee: FunctionId) -> bool {
        matches!(self.extent, Extent::Call(_))
            && self.facts.calls.same_component(self.function, callee)
    }
}
