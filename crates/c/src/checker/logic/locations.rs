//! Sets of objects, for `assigns`, `reads`, `\valid` and `\separated`.

use source::Span;

use super::build::{self, number};
use super::term::Operand;
use super::{Moment, Site};
use crate::acsl::{AssignsSyntax, Form, Formula, Prefix};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{
    Assigns, BinaryOp, Indices, LocationRoot, LocationStep, Locations, LogicType, State, Term,
    TermKind, TermPlace, TermPlaceKind, Type, VarId,
};

/// Whether a formula stands for several objects or pointers.
pub fn has_range(formula: &Formula) -> bool {
    match &*formula.form {
        Form::Range(..) => true,
        Form::Index(left, right) | Form::Binary(BinaryOp::Add, left, right) => {
            has_range(left) || has_range(right)
        }
        Form::Member(inner, _) | Form::Prefix(Prefix::Deref | Prefix::AddressOf, inner) => {
            has_range(inner)
        }
        _ => false,
    }
}

/// The first range that `has_range` finds.
pub fn first_range(formula: &mut Formula) -> Option<&mut Formula> {
    if matches!(*formula.form, Form::Range(..)) {
        return Some(formula);
    }
    match &mut *formula.form {
        Form::Index(left, right) | Form::Binary(BinaryOp::Add, left, right) => {
            first_range(left).or_else(|| first_range(right))
        }
        Form::Member(inner, _) | Form::Prefix(Prefix::Deref | Prefix::AddressOf, inner) => {
            first_range(inner)
        }
        _ => None,
    }
}

/// The members of `{a, b}` or `\union(a, b)`, or else the formula itself.
pub fn members(formula: &Formula) -> Vec<&Formula> {
    let listed = if let Form::Set(members) = &*formula.form {
        Some(&members[..])
    } else {
        formula.arguments_of("\\union")
    };
    listed.map_or(vec![formula], |listed| listed.iter().flat_map(members).collect())
}

fn step(mut outer: Locations, step: LocationStep, ty: Type, span: Span) -> Locations {
    outer.steps.push(step);
    Locations { ty, span, ..outer }
}

pub fn from_place(place: TermPlace) -> Locations {
    let TermPlace { kind, ty, span } = place;
    match kind {
        TermPlaceKind::Variable(id) => {
            Locations { root: LocationRoot::Variable(id), steps: Vec::new(), ty, span }
        }
        TermPlaceKind::Member(outer, index) => {
            step(from_place(*outer), LocationStep::Member(index), ty, span)
        }
        TermPlaceKind::Deref(pointer) => from_target(*pointer, ty, span),
    }
}

/// The one object that `pointer` points to.
fn from_target(pointer: Term, ty: Type, span: Span) -> Locations {
    match pointer.kind {
        TermKind::AddressOf(place) => Locations { span, ..from_place(place) },
        TermKind::PointerAdd(base, offset) => from_elements(*base, Indices::One(*offset), ty, span),
        _ => from_elements(pointer, Indices::One(number(0, span)), ty, span),
    }
}

pub fn from_elements(pointer: Term, indices: Indices, ty: Type, span: Span) -> Locations {
    match pointer.kind {
        TermKind::Decay(array) => step(from_place(array), LocationStep::Index(indices), ty, span),
        _ => {
            Locations { root: LocationRoot::Pointer(pointer, indices), steps: Vec::new(), ty, span }
        }
    }
}

/// The objects that a value such as `\at(x, L)` is made from.
fn objects_in(value: &Term) -> impl Iterator<Item = Locations> {
    value.walk().filter_map(|part| match &part.kind {
        TermKind::Read(place, _) | TermKind::Decay(place) => Some(from_place(place.clone())),
        _ => None,
    })
}

impl Checker<'_> {
    /// Adds one clause, whose addresses are read in `state`, to an `assigns`.
    pub(super) fn add_assigns(
        &mut self,
        site: Site,
        state: State,
        written: &AssignsSyntax,
        into: &mut Option<Assigns>,
    ) -> Result<()> {
        self.enter(site);
        self.logic.context.state = Some(state);
        let locations = self.object_sets(&written.targets, true)?;
        self.object_sets(&written.sources, false)?;
        into.get_or_insert(Assigns { locations: Vec::new(), span: written.span })
            .locations
            .extend(locations);
        Ok(())
    }

    /// `\result` and parameters may be listed in a contract, but are no objects of the caller's.
    pub(super) fn object_sets(
        &mut self,
        written: &[Formula],
        assigned: bool,
    ) -> Result<Vec<Locations>> {
        let in_contract = matches!(self.logic.context.site, Site::Contract(_, Moment::Frame));
        let is_reads = matches!(self.logic.context.site, Site::Definition(_));
        self.logic.context.open_ranges = true;
        let mut sets = Vec::new();
        for formula in written.iter().flat_map(members) {
            // What is read is read in each state.
            let formula = match formula.arguments_of("\\at") {
                Some([objects, _]) if is_reads && has_range(objects) => objects,
                _ => formula,
            };
            if in_contract && formula.bare_name().is_some_and(|name| name.is("\\result")) {
                continue;
            } else if has_range(formula) {
                sets.push(self.objects(formula)?);
                continue;
            }
            match self.logic_operand(formula)? {
                Operand::Place(place) => sets.push(from_place(place)),
                Operand::Value(_) | Operand::Array(_) | Operand::Record(_)
                    if !assigned && !is_reads => {}
                value @ (Operand::Value(_) | Operand::Array(_) | Operand::Record(_)) => {
                    let value = self.read(value)?;
                    match is_reads {
                        true => sets.extend(objects_in(&value)),
                        false => self.assigned_value(&value)?,
                    }
                }
            }
        }
        Ok(sets)
    }

    fn assigned_value(&mut self, value: &Term) -> Result<()> {
        let mut whole = value;
        while let TermKind::Member(outer, _) | TermKind::Element(outer, _) = &whole.kind {
            whole = outer;
        }
        if !matches!(whole.kind, TermKind::Parameter(_)) {
            refuse!(value.span, "`assigns` lists objects, but this is only a value"; "write `x`, `*p`, `p->m` or `a[0 .. n-1]`");
        } else if let LogicType::C(Type::Pointer(_)) = value.ty {
            let message = "this allows a change to the function's copy of the pointer, not to what it points to";
            self.warn(value.span, message.to_owned(), "write `*p` or `p[0 .. n-1]`");
        }
        Ok(())
    }

    /// The objects that a formula names.
    fn objects(&mut self, formula: &Formula) -> Result<Locations> {
        let span = formula.span;
        match &*formula.form {
            Form::Index(base, index) => self.elements(base, index, span),
            Form::Prefix(Prefix::Deref, pointers) => self.pointed(pointers),
            Form::Member(outer, name) => {
                let outer = self.objects(outer)?;
                let path = self.member_steps(&outer.ty, name)?.into_iter();
                Ok(path.fold(outer, |outer, (index, ty)| {
                    step(outer, LocationStep::Member(index), ty, span)
                }))
            }
            _ if has_range(formula) => {
                refuse!(span, "expected objects, but these are pointers or numbers"; "write `a[0 .. n-1]`")
            }
            _ => match self.logic_operand(formula)? {
                Operand::Place(place) => Ok(from_place(place)),
                Operand::Value(_) | Operand::Array(_) | Operand::Record(_) => {
                    refuse!(span, "expected an object, but this is only a value")
                }
            },
        }
    }

    pub(super) fn pointed_sets(&mut self, formula: &Formula) -> Result<Vec<Locations>> {
        members(formula).into_iter().map(|pointers| self.pointed(pointers)).collect()
    }

    /// The objects that a formula points to.
    pub(super) fn pointed(&mut self, formula: &Formula) -> Result<Locations> {
        let span = formula.span;
        if !has_range(formula) {
            let pointer = self.term(formula)?;
            if pointer.ty == LogicType::Integer {
                refuse!(span, "expected a pointer, but this is an integer"; "for the address of an object, write `&` before it");
            }
            let ty = self.target_of(&pointer)?;
            return Ok(from_target(pointer, ty, span));
        }
        let objects = match &*formula.form {
            Form::Binary(_, range, base) if matches!(*range.form, Form::Range(..)) => {
                self.elements(base, range, span)?
            }
            Form::Binary(_, base, index) => self.elements(base, index, span)?,
            Form::Prefix(Prefix::AddressOf, objects) => self.objects(objects)?,
            _ => refuse!(span, "expected pointers into one array, but these are its elements";
                "write `a + (0 .. n-1)`; for an array of pointers, use `\\forall`"),
        };
        if let Form::Prefix(Prefix::AddressOf, _) = &*formula.form {
            self.refuse_bit_field(&objects)?;
        }
        if let LocationRoot::Variable(id) = objects.root {
            self.take_address(Some(id));
        }
        Ok(objects)
    }

    /// `base[index]`, where either may hold a range.
    fn elements(&mut self, base: &Formula, index: &Formula, span: Span) -> Result<Locations> {
        if has_range(base) {
            let arrays = self.objects(base)?;
            let Some(element) = arrays.ty.element().cloned() else {
                refuse!(span, "a range cannot go on through a pointer"; "use `\\forall`, or list the objects one by one");
            };
            let indices = self.indices(index, Some(&arrays.ty))?;
            return Ok(step(arrays, LocationStep::Index(indices), element, span));
        }
        let pointer = self.term(base)?;
        let array = if let TermKind::Decay(array) = &pointer.kind { Some(&array.ty) } else { None };
        let (ty, indices) = (self.target_of(&pointer)?, self.indices(index, array)?);
        Ok(from_elements(pointer, indices, ty, span))
    }

    /// In an array of known length, the ends of a range may be left out.
    fn indices(&mut self, index: &Formula, array: Option<&Type>) -> Result<Indices> {
        let Form::Range(low, high) = &*index.form else {
            return self.term_of(index, &LogicType::Integer).map(Indices::One);
        };
        let endless = |end: i64| self.logic.context.open_ranges.then(|| number(end, index.span));
        let first = if array.is_some() { Some(number(0, index.span)) } else { endless(i64::MIN) };
        let last = match array {
            Some(&Type::Array(_, length @ 1..)) => Some(number(length - 1, index.span)),
            Some(&Type::VariableArray(_, length)) if high.is_none() => {
                Some(self.last_index(length, index.span)?)
            }
            _ => endless(i64::MAX),
        };
        let mut end = |written: &Option<Formula>, default: Option<Term>| match (written, default) {
            (Some(written), _) => self.term_of(written, &LogicType::Integer),
            (None, Some(default)) => Ok(default),
            (None, None) => {
                refuse!(index.span, "a range from a pointer needs both ends"; "as in `0 .. n-1`")
            }
        };
        Ok(Indices::Range(end(low, first)?, end(high, last)?))
    }

    fn last_index(&mut self, length: VarId, span: Span) -> Result<Term> {
        let ty = self.program[length].ty.clone();
        let length = self.read(Operand::Place(TermPlace {
            kind: TermPlaceKind::Variable(length),
            ty,
            span,
        }))?;
        Ok(build::binary(BinaryOp::Sub, length, number(1, span), span))
    }
}
