//! The parts of C that an annotation cannot speak of.

use source::Span;

use super::Site;
use crate::checker::Checker;
use crate::checker::lengths::is_variably_modified;
use crate::refusal::{Result, refuse};
use crate::{LocationRoot, LocationStep, Locations, LogicType, Term, Type};

impl Checker<'_> {
    /// A caller does not know the lengths that the callee will measure.
    pub(super) fn allow_type(&self, ty: &Type, span: Span) -> Result<()> {
        if is_variably_modified(ty)
            && !matches!(self.logic.context.site, Site::Code { .. } | Site::Assumes(_))
        {
            refuse!(span, "an array whose length is not a constant is not supported here"; "an annotation in the body can speak of it");
        }
        Ok(())
    }

    pub(super) fn refuse_bit_field(&self, objects: &Locations) -> Result<()> {
        let mut ty = match &objects.root {
            LocationRoot::Variable(id) => Some(&self.program[*id].ty),
            LocationRoot::Pointer(Term { ty: LogicType::C(ty), .. }, _) => ty.pointee(),
            LocationRoot::Pointer(..) => None,
        };
        for step in &objects.steps {
            ty = match (step, ty.and_then(Type::as_struct)) {
                (LocationStep::Member(index), Some(id)) => {
                    let member = &self.program[id].members[*index];
                    if member.bits.is_some() {
                        refuse!(objects.span, "a bit-field has no address and no size in bytes");
                    }
                    Some(&member.ty)
                }
                _ => ty.and_then(Type::element),
            };
        }
        Ok(())
    }
}
