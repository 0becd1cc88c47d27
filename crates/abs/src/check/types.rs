//! Written types to checked ones.

use petgraph::graph::{DiGraph, NodeIndex};
use source::{Span, limits};

use super::names::{Entity, Space};
use super::scope::Scope;
use super::{Checker, arity, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::{Reference, Type};
use crate::syntax::{self, Name};

pub static PRIMITIVES: [(&str, Type); 7] = [
    ("Unit", Type::Unit),
    ("Bool", Type::Bool),
    ("Int", Type::Int),
    ("Rat", Type::Rat),
    ("Float", Type::Float),
    ("String", Type::String),
    ("Object", Type::Reference(Reference::Any)),
];

#[derive(Clone)]
pub enum Synonym<'t> {
    /// In this module, as this type.
    Written(usize, &'t syntax::Type),
    Expanding,
    Expanded(Type),
}

impl Type {
    /// A type not yet known, such as that of the elements of `Nil`. No checked program has one.
    pub(super) const HOLE: Type = Type::Param(u32::MAX);

    /// This type and all inside it.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Type> {
        let (mut first, mut pending) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            let part = first.take().or_else(|| pending.pop())?;
            pending.extend(part.args());
            Some(part)
        })
    }

    /// Types share their parts, so a few lines could otherwise build one of exponential size.
    pub(super) fn within_limit(self, span: Span) -> Outcome<Type> {
        if self.parts().nth(limits::ABS_TYPE_SIZE).is_some() { too_large(span) } else { Ok(self) }
    }
}

fn too_large(span: Span) -> Outcome<Type> {
    fail(span, format!("this type exceeds the limit of {} names", limits::ABS_TYPE_SIZE))
}

impl<'t> Checker<'t> {
    pub(super) fn resolve(&mut self, ty: &'t syntax::Type) -> Outcome<Type> {
        self.resolve_at(ty, 0)
    }

    fn resolve_at(&mut self, ty: &'t syntax::Type, depth: usize) -> Outcome<Type> {
        self.refuse_specifications(&ty.annotations)?;
        self.resolve_name(&ty.name, &ty.args, depth)?.within_limit(ty.span)
    }

    pub(super) fn resolve_name(
        &mut self,
        name: &'t Name,
        args: &'t [syntax::Type],
        depth: usize,
    ) -> Outcome<Type> {
        if depth >= limits::ABS_TYPE_SIZE {
            return too_large(name.span);
        }
        let takes = |count| arity(name, "type argument", count, args.len());
        if let Some(index) = self.scope.type_param(&name.text) {
            return takes(0).map(|()| Type::Param(index));
        }
        match self.find(Space::Type, name)? {
            Entity::Data(id) => {
                takes(self.program[id].type_params.len())?;
                let mut resolved = Vec::new();
                for arg in args {
                    resolved.push(self.resolve_at(arg, depth + 1)?);
                }
                Ok(Type::data(id, resolved))
            }
            Entity::Future => {
                takes(1)?;
                self.resolve_at(&args[0], depth + 1).map(Type::future)
            }
            Entity::Synonym(index) => takes(0).and_then(|()| self.expand(index, name, depth)),
            Entity::Interface(id) => takes(0).map(|()| Type::Reference(Reference::Interface(id))),
            Entity::Primitive(index) => takes(0).map(|()| PRIMITIVES[index].1.clone()),
            _ => fail(name.span, format!("`{}` is not a type", name.text)),
        }
    }

    #[inline(never)]
    pub(super) fn expand(&mut self, index: usize, name: &Name, depth: usize) -> Outcome<Type> {
        let (module, written) = match &self.synonyms[index] {
            Synonym::Written(module, written) => (*module, *written),
            Synonym::Expanded(ty) => return Ok(ty.clone()),
            Synonym::Expanding => {
                let message = format!("the type `{}` is defined by itself", name.text);
                return fail_with_hint(name.span, message, "only a `data` type can be recursive");
            }
        };
        self.synonyms[index] = Synonym::Expanding;
        let outer = Box::new(std::mem::replace(&mut self.scope, Scope::of_module(module)));
        let expansion = self.resolve_at(written, depth + 1);
        self.scope = *outer;
        // After an error the hole keeps each use from reporting it again.
        self.synonyms[index] = Synonym::Expanded(expansion.clone().unwrap_or(Type::HOLE));
        expansion
    }

    /// Refuses `data T<A> = K(T<List<A>>)`, which has infinitely many instances within one.
    pub(super) fn refuse_growing_data(&self) -> Outcome<()> {
        // A node is a type parameter. An edge passes it on, and says whether it wraps it.
        let mut graph = DiGraph::new();
        let mut first_node = Vec::new();
        for data in &self.program.data_types {
            first_node.push(graph.node_count());
            for _ in &data.type_params {
                graph.add_node(data);
            }
        }
        for constructor in &self.program.constructors {
            for part in constructor.args.iter().flat_map(Type::parts) {
                let Type::Data(used, args) = part else { continue };
                for (position, arg) in args.iter().enumerate() {
                    for inner in arg.parts().filter(|&inner| *inner != Type::HOLE) {
                        let Type::Param(param) = inner else { continue };
                        let from = first_node[constructor.data.index()] + *param as usize;
                        let to = first_node[used.index()] + position;
                        graph.add_edge(
                            NodeIndex::<u32>::new(from),
                            NodeIndex::new(to),
                            inner != arg,
                        );
                    }
                }
            }
        }
        let mut component = vec![0; graph.node_count()];
        for (index, nodes) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
            nodes.into_iter().for_each(|node| component[node.index()] = index);
        }
        let mut wrapping = graph.raw_edges().iter().filter(|edge| edge.weight);
        match wrapping
            .find(|edge| component[edge.source().index()] == component[edge.target().index()])
        {
            Some(edge) => {
                let data = graph[edge.source()];
                let what = "contains itself at ever larger types, which is not supported";
                fail(data.span, format!("`{}` {what}", data.name))
            }
            None => Ok(()),
        }
    }

    pub(super) fn show(&self, ty: &Type) -> String {
        let names: Vec<_> = self.scope.type_params.iter().map(|name| name.text.clone()).collect();
        self.program.type_name(ty, &names)
    }
}
