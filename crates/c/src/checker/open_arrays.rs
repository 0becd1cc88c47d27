//! Arrays that are declared with `[]`, and get their length later (C11 6.7.6.2p4, 6.7.9p22).
//!
//! Typed C has no array without a length. So if one is used before it has its length, the file is
//! read again, with that length known from the start.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::hindsight::Mention;
use super::types::Qualified;
use super::{Checker, Unit};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Place, PlaceKind, Storage, Type, VarId};

#[derive(Default)]
pub struct OpenArrays {
    /// Those that still lack a length, and whether each may have been used.
    open: BTreeMap<VarId, (Mention, bool)>,
}

impl OpenArrays {
    pub fn has(&self, id: VarId) -> bool {
        self.open.contains_key(&id)
    }

    pub fn note_use(&mut self, id: VarId) {
        self.open.entry(id).and_modify(|(_, used)| *used = true);
    }

    /// After a fault in its initialiser.
    pub fn forget(&mut self, id: VarId) {
        self.open.remove(&id);
    }
}

impl Checker<'_> {
    /// A new variable. If `open`, it is an array whose length is still to come.
    pub(super) fn named_variable(
        &mut self,
        name: &Token,
        mut ty: Qualified,
        open: bool,
        storage: Storage,
    ) -> VarId {
        let declared = self.mention(name);
        if let (Some(late), Type::Array(_, length)) =
            (self.hindsight.lengths.get(&declared), &mut ty.ty)
        {
            *length = *late;
        }
        let id = self.new_variable(&name.text, ty, storage, name.span);
        self.open_arrays.open.extend(open.then_some((id, (declared, false))));
        id
    }

    pub(super) fn complete_array(&mut self, id: VarId, ty: Type) {
        if let (Some((declared, true)), Type::Array(_, length)) =
            (self.open_arrays.open.remove(&id), &ty)
            && ty != self.program[id].ty
        {
            self.hindsight.lengths.insert(declared, *length);
        }
        self.program[id].ty = ty;
    }

    /// For `sizeof` and `&`, which see the array itself.
    pub(super) fn require_length(&self, place: &Place) -> Result<()> {
        if let PlaceKind::Variable(id) = place.kind
            && self.open_arrays.has(id)
        {
            refuse!(
                place.span,
                "the size of `{}` is not known at this point",
                self.program[id].name
            );
        }
        Ok(())
    }

    /// The arrays that never got a length, but for `extern` ones that nothing names again.
    pub(super) fn arrays_without_length(&self, units: &[Unit]) -> Vec<VarId> {
        let open = &self.open_arrays.open;
        let mut mentions: FxHashMap<&str, usize> =
            open.values().map(|((_, _, name), _)| (&**name, 0)).collect();
        let tokens = units.iter().flat_map(|unit| unit.cursor.all());
        for token in tokens.filter(|_| !open.is_empty()) {
            mentions.entry(&token.text).and_modify(|count| *count += 1);
        }
        let matters = |id: &VarId| {
            let variable = &self.program[*id];
            variable.storage != Storage::External || mentions[&*variable.name] > 1
        };
        open.keys().copied().filter(matters).collect()
    }

    pub(super) fn settle_without_length(&mut self, id: VarId) -> Result<()> {
        let variable = &self.program[id];
        if variable.storage == Storage::Global {
            let message =
                format!("the array `{}` has no size, and gets one element", variable.name);
            self.warn(variable.span, message, "write the size between the brackets");
            return Ok(());
        }
        refuse!(variable.span, "this file never gives the size of the array `{}`", variable.name;
            "write the size between the brackets")
    }
}
