//! The list of what is to be proved.

use rustc_hash::FxHashMap;
use source::Span;

use super::Checker;
use super::bodies::opening_brace;
use crate::program::*;

fn is_unit(function: &Function) -> bool {
    let Contract { requires, ensures, decreases, .. } = &function.contract;
    !requires.is_empty()
        || !ensures.is_empty()
        || decreases.is_some()
        || matches!(function.definition, Definition::Lemma(_))
}

impl Checker<'_> {
    pub(super) fn list_units(&mut self) {
        self.inherit_from_signatures();
        let candidates = self.candidates();
        let mut by_name = FxHashMap::default();
        for &(kind, ..) in &candidates {
            if let Some(namesake) = by_name.insert(self.program.unit_name(kind), kind) {
                self.program.namesakes.extend([namesake, kind]);
            }
        }
        for (kind, span, is_listed) in candidates {
            let misspelt = self.misspelt_units.get(&kind).copied();
            if is_listed || misspelt.is_some() {
                self.program.units.push(Unit {
                    name: self.program.unit_name(kind),
                    kind,
                    span,
                    misspelt,
                });
            }
        }
        self.program.units.sort_by_key(|unit| unit.span);
    }

    fn inherit_from_signatures(&mut self) {
        let Program { methods, signatures, .. } = &mut self.program;
        for (index, method) in methods.iter_mut().enumerate() {
            let inherited = method.implements.iter().map(|id| &signatures[id.index()].contract);
            method.inline =
                inherited.chain([&method.contract]).any(|contract| contract.inline.is_some());
            if let Some(&span) =
                method.implements.iter().find_map(|id| self.misspelt_signatures.get(id))
            {
                self.misspelt_units.entry(UnitKind::Method(MethodId::new(index))).or_insert(span);
            }
        }
    }

    /// All that needs a name, its span, and whether it is a unit even if nothing is misspelt.
    fn candidates(&self) -> Vec<(UnitKind, Span, bool)> {
        let Program { functions, classes, methods, main, .. } = &self.program;
        let mut found = Vec::new();
        for (index, function) in functions.iter().enumerate() {
            let kind = UnitKind::Function(FunctionId::new(index));
            if is_unit(function) || self.misspelt_units.contains_key(&kind) {
                found.push((kind, function.span, true));
            }
        }
        for (index, class) in classes.iter().enumerate() {
            found.push((UnitKind::Init(ClassId::new(index)), class.span, true));
        }
        for (index, method) in methods.iter().enumerate() {
            found.push((UnitKind::Method(MethodId::new(index)), method.span, !method.inline));
        }
        found.extend(main.as_ref().map(|main| (UnitKind::Main, opening_brace(main.span), true)));
        found
    }
}
