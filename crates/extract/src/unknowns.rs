//! Functions of which nothing is known, for values that an annotation may name and C leaves open.

use abs::syntax::Decl;

use crate::build::*;
use crate::code::{Mark, chain, declaration, function};
use crate::names::Namer;
use crate::prelude::MAP_TYPES;

#[derive(PartialEq)]
struct Unknown {
    wish: String,
    params: Vec<Ty>,
    result: Ty,
}

pub struct Unknowns {
    pub namer: Namer,
    declared: Vec<(Unknown, String)>,
}

impl Unknowns {
    /// `namer` has the names of the model's other functions.
    pub fn new(namer: Namer) -> Unknowns {
        Unknowns { namer, declared: Vec::new() }
    }

    /// Calls with one `wish`, and with the same types, are to one function.
    pub fn apply(&mut self, wish: String, args: Vec<(Ty, Expr)>, result: Ty) -> Expr {
        let (params, args): (_, Vec<_>) = args.into_iter().unzip();
        let unknown = Unknown { wish, params, result };
        let at =
            self.declared.iter().position(|(known, _)| *known == unknown).unwrap_or_else(|| {
                let name = self.namer.take(&unknown.wish);
                self.declared.push((unknown, name));
                self.declared.len() - 1
            });
        call(&self.declared[at].1, args)
    }

    pub fn declarations(&self) -> Vec<Decl> {
        let declare = |(unknown, name): &(Unknown, String)| {
            let params = (1..).zip(&unknown.params);
            let params = params.map(|(at, ty)| param(ty.clone(), &format!("arg{at}"))).collect();
            // A map from a `builtin` could hold a key twice, and memory would no longer be an array.
            let is_field = MAP_TYPES.iter().any(|it| unknown.result == ty(it));
            let kind =
                function(unknown.result.clone(), params, is_field.then(|| constant("EmptyMap")));
            let opaque = is_field.then(|| chain("Opaque", [], Mark::default()));
            declaration(name, kind, Vec::from_iter(opaque), Mark::default())
        };
        self.declared.iter().map(declare).collect()
    }
}
