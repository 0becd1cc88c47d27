//! Which interfaces extend which, and which methods implement them.

use std::collections::BTreeSet;

use source::limits;

use super::names::Entity;
use super::{Checker, Item, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::{ClassId, InterfaceId, Local, Reference, SignatureId, Type};
use crate::syntax::{DeclKind, Name};

/// The interfaces that `start` leads to, or `None` if they are too many.
fn closure(parents: &[Vec<InterfaceId>], start: &[InterfaceId]) -> Option<BTreeSet<InterfaceId>> {
    let mut found = BTreeSet::new();
    let mut pending = start.to_vec();
    while let Some(next) = pending.pop() {
        if found.insert(next) {
            pending.extend(&parents[next.index()]);
        }
        if found.len() > limits::ABS_ANCESTORS {
            return None;
        }
    }
    Some(found)
}

fn same_types(first: &[Local], second: &[Local]) -> bool {
    first.iter().map(|param| &param.ty).eq(second.iter().map(|param| &param.ty))
}

impl<'t> Checker<'t> {
    pub(super) fn link_interfaces(&mut self) {
        self.for_each_item(Self::record_parents);
        let parents: Vec<_> =
            self.program.interfaces.iter().map(|each| each.ancestors.clone()).collect();
        for Item { decl, entity, .. } in self.items.clone() {
            self.attempt(|checker| checker.record_ancestors(&parents, entity, &decl.name));
        }
    }

    fn interfaces_mut(&mut self, entity: Entity) -> Option<&mut Vec<InterfaceId>> {
        match entity {
            Entity::Interface(id) => Some(&mut self.program.interfaces[id.index()].ancestors),
            Entity::Class(id) => Some(&mut self.program.classes[id.index()].interfaces),
            _ => None,
        }
    }

    fn record_parents(&mut self, item: Item<'t>) -> Outcome<()> {
        let names = match &item.decl.kind {
            DeclKind::Interface { extends, .. } => extends,
            DeclKind::Class(class) => &class.implements,
            _ => return Ok(()),
        };
        let mut parents = BTreeSet::new();
        for name in names {
            if self.resolve_name(name, &[], 0)? != Type::Reference(Reference::Any) {
                parents.insert(self.find_interface(name)?);
            }
        }
        if let Some(interfaces) = self.interfaces_mut(item.entity) {
            interfaces.extend(parents);
        }
        Ok(())
    }

    fn record_ancestors(
        &mut self,
        parents: &[Vec<InterfaceId>],
        entity: Entity,
        name: &Name,
    ) -> Outcome<()> {
        let Some(interfaces) = self.interfaces_mut(entity) else { return Ok(()) };
        let Some(mut ancestors) = closure(parents, interfaces) else {
            let limit = limits::ABS_ANCESTORS;
            return fail(
                name.span,
                format!("`{}` exceeds the limit of {limit} interfaces", name.text),
            );
        };
        if let Entity::Interface(id) = entity
            && !ancestors.insert(id)
        {
            return fail(name.span, format!("the interface `{}` extends itself", name.text));
        }
        *interfaces = ancestors.into_iter().collect();
        Ok(())
    }

    pub(super) fn link_implementations(&mut self) {
        self.for_each_item(|checker, item| match item.entity {
            Entity::Class(class) => checker.implement(class),
            _ => Ok(()),
        });
    }

    fn implement(&mut self, class: ClassId) -> Outcome<()> {
        let interfaces = self.program[class].interfaces.iter();
        let promised: Vec<_> =
            interfaces.flat_map(|&id| &self.program[id].signatures).copied().collect();
        for id in promised {
            let signature = &self.program[id];
            let interface = &self.program[signature.interface].name;
            let hint = || format!("`{interface}` declares `{}`", self.signature_text(id));
            let Some(&method) = self.methods.get(&(class, signature.name.as_str())) else {
                let (class, span) = (&self.program[class].name, self.program[class].span);
                let message =
                    format!("`{class}` lacks the method `{}` of `{interface}`", signature.name);
                return fail_with_hint(span, message, hint());
            };
            let found = &self.program[method];
            if !same_types(found.params(), &signature.params)
                || !self.fits(&found.result, &signature.result)
            {
                let message =
                    format!("the types of `{}` differ from those in `{interface}`", found.name);
                return fail_with_hint(found.span, message, hint());
            }
            self.program.methods[method.index()].implements.push(id);
        }
        Ok(())
    }

    /// Each declaration of a method in an interface and its ancestors.
    pub(super) fn signatures_named(
        &self,
        interface: InterfaceId,
        name: &Name,
    ) -> Outcome<Vec<SignatureId>> {
        let Self { program, signatures, .. } = self;
        let ancestors = &program[interface].ancestors;
        let declared = |&ancestor| signatures.get(&(ancestor, name.text.as_str())).copied();
        let found: Vec<_> = ancestors.iter().filter_map(declared).collect();
        let owner = &program[interface].name;
        let Some(first) = found.first().map(|&id| &program[id]) else {
            let known = ancestors.iter().flat_map(|&ancestor| &program[ancestor].signatures);
            return Err(no_method(owner, name, known.map(|&id| program[id].name.as_str())));
        };
        let agrees = |&id: &SignatureId| {
            same_types(&program[id].params, &first.params) && program[id].result == first.result
        };
        if !found.iter().all(agrees) {
            return fail(
                name.span,
                format!("`{owner}` has `{}` with two different types", name.text),
            );
        }
        Ok(found)
    }

    fn signature_text(&self, id: SignatureId) -> String {
        let signature = &self.program[id];
        let param = |param: &Local| format!("{} {}", self.show(&param.ty), param.name);
        let params: Vec<_> = signature.params.iter().map(param).collect();
        format!("{} {}({})", self.show(&signature.result), signature.name, params.join(", "))
    }
}

pub fn no_method<'a>(
    owner: &str,
    name: &Name,
    known: impl Iterator<Item = &'a str>,
) -> Box<source::Diagnostic> {
    let message = format!("`{owner}` has no method `{}`", name.text);
    Box::new(source::Diagnostic::error(name.span, message).suggesting(&name.text, known))
}
