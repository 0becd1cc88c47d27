//! Arrays that are declared with `[]`, and get their length later (C11 6.7.6.2p4, 6.7.9p22).
//!
//! Typed C has no array without a length. So if one is used before it has its length, the file is
//! read again, with that length known from the start.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};
use crate::{Place, PlaceKind, Storage, Type, VarId};

/// The end of a declaration among the tokens, and the name in it: the same in each reading.
type Declared = (usize, Rc<str>);

#[derive(Default)]
pub struct OpenArrays {
    /// Those that still lack a length, and whether each may have been used.
    open: BTreeMap<VarId, (Declared, bool)>,
    /// The lengths that came after a use.
    pub late: FxHashMap<Declared, u64>,
}

impl OpenArrays {
    /// For the next reading.
    pub fn knowing(earlier: OpenArrays) -> OpenArrays {
        OpenArrays { late: earlier.late, ..OpenArrays::default() }
    }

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
        let declared = (self.cursor.at, name.text.clone());
        if let (Some(late), Type::Array(_, length)) =
            (self.open_arrays.late.get(&declared), &mut ty.ty)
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
            self.open_arrays.late.insert(declared, *length);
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
    pub(super) fn arrays_without_length(&self) -> Vec<VarId> {
        let open = &self.open_arrays.open;
        let mut mentions: FxHashMap<&str, usize> =
            open.values().map(|((_, name), _)| (&**name, 0)).collect();
        let tokens =
            (0..).map(|at| self.cursor.token(at)).take_while(|token| token.kind != Kind::End);
        for token in tokens.filter(|_| !open.is_empty()) {
            mentions.entry(&token.text).and_modify(|count| *count += 1);
        }
        let matters = |id: &VarId| {
            let variable = &self.program[*id];
            variable.storage != Storage::External || mentions[&*variable.name] > 1
        };
        open.keys().copied().filter(matters).collect()
    }

    pub(super) fn refuse_without_length(&self, id: VarId) -> Result<()> {
        let variable = &self.program[id];
        refuse!(variable.span, "this file never gives the size of the array `{}`", variable.name;
            "write the size between the brackets")
    }
}
