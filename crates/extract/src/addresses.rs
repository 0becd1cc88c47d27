//! Pointers that lead to no object of their type: to functions, and to `void`.

use abs::syntax::Decl;
use c::{Callee, Type};
use indexmap::{IndexMap, IndexSet};

use crate::Rule;
use crate::build::*;
use crate::cells::shift;
use crate::code::{declaration, function};
use crate::context::Context;

/// Each is numbered as it is first met.
#[derive(Default)]
pub struct Pointees {
    /// With the names of their addresses.
    functions: IndexMap<Callee, String>,
    /// Those that a `void *` is made from, or cast to.
    types: IndexSet<Type>,
}

impl Context<'_> {
    pub fn function_address(&self, callee: Callee) -> Expr {
        let name = match callee {
            Callee::Declared(id) => &self.program[id].name,
            Callee::Library(function) => function.name(),
        };
        let take = || self.unknowns.borrow_mut().namer.take(&format!("addr_{name}"));
        call(self.pointees.borrow_mut().functions.entry(callee).or_insert_with(take), [])
    }

    /// Functions lie side by side, in a block whose number no variable has.
    pub fn function_addresses(&self) -> Vec<Decl> {
        let declare = |(number, name): (i128, &String)| {
            let address = shift(call("whole", [construct("Static", [int(-1)])]), int(number));
            let kind = function(ty("Ptr"), Vec::new(), Some(address));
            declaration(name, kind, Vec::new(), self.mark(Rule::Function, None))
        };
        (0..).zip(self.pointees.borrow().functions.values()).map(declare).collect()
    }

    /// The number by which a `void *` remembers that it leads to this type.
    pub fn kind_of(&self, target: &Type) -> Expr {
        int(self.pointees.borrow_mut().types.insert_full(target.clone()).0 + 1)
    }

    /// A pointer to a `target`, as a `void *`.
    pub fn erased(&self, pointer: Expr, target: &Type) -> Expr {
        call("erased", [pointer, self.kind_of(target)])
    }
}
