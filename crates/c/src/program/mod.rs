//! The typed program.
//!
//! Every span is tight and points into the text as the user typed it: what a macro produces maps to
//! the macro's use, and an argument to where it was typed. So two nodes may share a span. No tree
//! here is deeper than [`source::limits::NESTING`], but for a few levels of implicit nodes.

// A new kind of type, expression or statement must not slip through a catch-all.
#![warn(clippy::wildcard_enum_match_arm)]

mod calls;
mod check;
mod contract;
mod expr;
mod format;
mod full;
mod idiom;
mod library;
mod rewrite;
mod stmt;
mod term;
mod types;

pub use calls::CallGraph;
pub use check::{Check, Undefined};
pub use contract::*;
pub use expr::*;
pub use format::*;
pub use full::*;
pub use idiom::Idiom;
pub use library::*;
use source::Span;
pub use stmt::*;
pub use term::*;
pub use types::*;

macro_rules! ids {
    ($($id:ident: $table:ident of $item:ty),* $(,)?) => {$(
        #[doc = concat!("An index into [`Program::", stringify!($table), "`]: write `program[id]`.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$table[id.index()]
            }
        }
    )*};
}

ids! {
    VarId: variables of Variable,
    FunctionId: functions of Function,
    StructId: structs of Struct,
    LabelId: labels of Label,
    LogicId: logic_functions of LogicFunction,
    BoundId: bound_variables of BoundVariable,
}

/// One or more translation units, linked. Each table is in the order of first declaration.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub structs: Vec<Struct>,
    /// Globals, static locals, string literals, parameters and locals. Names may repeat.
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub labels: Vec<Label>,
    pub logic_functions: Vec<LogicFunction>,
    pub bound_variables: Vec<BoundVariable>,
    pub invariants: Vec<GlobalInvariant>,
    /// Lemmas and axioms, in the order written.
    pub facts: Vec<Fact>,
    /// The functions whose address is taken, each once, with their own types.
    pub pointed_to: Vec<(Callee, std::sync::Arc<Signature>)>,
    /// Logic functions with no body that have a meaning all the same. A proof may take them for any.
    pub primitives: Vec<(LogicId, Primitive)>,
    /// The first `restrict`. What it promises (6.7.3.1) is neither used nor checked.
    pub first_restrict: Option<Span>,
    /// The first value of some static variable was computed in `long double`, and may lack digits.
    pub has_inexact_statics: bool,
}

impl Program {
    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len() as u32).map(FunctionId)
    }

    pub fn variable_ids(&self) -> impl Iterator<Item = VarId> + use<> {
        (0..self.variables.len() as u32).map(VarId)
    }

    pub fn logic_ids(&self) -> impl Iterator<Item = LogicId> + use<> {
        (0..self.logic_functions.len() as u32).map(LogicId)
    }

    pub fn function_named(&self, name: &str) -> Option<FunctionId> {
        self.function_ids().find(|&id| self[id].name == name)
    }

    /// The variables that live for the whole run.
    pub fn statics(&self) -> impl Iterator<Item = VarId> {
        self.variable_ids().filter(|&id| self[id].is_static())
    }
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// A C identifier; one that the front end made up for an unnamed object, too.
    pub name: String,
    /// Complete, and not `void`.
    pub ty: Type,
    pub storage: Storage,
    /// The whole object is `const`: writing to it after its initialisation is undefined.
    pub is_const: bool,
    /// It is `volatile`, or has a part that is.
    pub is_volatile: bool,
    /// Declared in an annotation. Only ghost code and annotations use it.
    pub ghost: bool,
    /// Code or an annotation makes a pointer to it or into it, by `&` or by the decay of an array.
    pub address_taken: bool,
    /// The object behind a compound literal. No annotation can name it. It is static outside a
    /// function, and in the initialiser of a static variable.
    pub is_literal: bool,
    /// A literal that holds a struct which is no object, to the end of the full expression (6.2.4p8).
    pub is_temporary: bool,
    /// It holds the length of a [`Type::VariableArray`], and the user cannot name it.
    pub is_length: bool,
    /// For a parameter written `a[static n]`: each call must pass a pointer to `n` elements or more.
    pub least_length: Option<u64>,
    /// The value of a static variable when the program starts. Cells not listed are zero or null.
    pub initial: Vec<(Path, Constant)>,
    /// The initialiser of a local, with its braces.
    pub initializer_span: Option<Span>,
    /// The name where it is declared.
    pub span: Span,
}

impl Variable {
    /// With no qualifier, and no pointer to it.
    pub fn plain(name: &str, ty: Type, storage: Storage, span: Span) -> Variable {
        Variable {
            name: name.into(),
            ty,
            storage,
            is_const: false,
            is_volatile: false,
            ghost: false,
            address_taken: false,
            is_literal: false,
            is_temporary: false,
            is_length: false,
            least_length: None,
            initial: Vec::new(),
            initializer_span: None,
            span,
        }
    }

    pub fn is_static(&self) -> bool {
        match self.storage {
            Storage::Global
            | Storage::External
            | Storage::StaticLocal(_)
            | Storage::StringLiteral => true,
            Storage::Parameter(_) | Storage::Local(_) => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Global,
    /// A global that is declared `extern` and never defined: its initial value is not known.
    External,
    StaticLocal(FunctionId),
    /// The `const` array of `char` behind a string literal.
    StringLiteral,
    Parameter(FunctionId),
    Local(FunctionId),
}

/// The way from an object to a part of it. Empty for the object itself.
pub type Path = Vec<Step>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    Member(usize),
    Index(u64),
}

/// The initial value of one scalar cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    /// In a pointer, an address that belongs to no object.
    Int(i128),
    /// The bits of an `f64`.
    Float(u64),
    Null,
    Function(Callee),
    /// The address of a part of a static variable, cast to the type of the cell. A last `Index` may be one past the end.
    Address(VarId, Path),
    /// Just past a part that is no element of an array, as in `&x + 1` (6.5.6p7).
    After(VarId, Path),
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub result: Type,
    /// Ghost parameters come last.
    pub parameters: Vec<VarId>,
    /// Its parameters end in `...`.
    pub variadic: bool,
    /// That of `main` ends in a `return 0`, added if need be, with the span of the closing brace.
    pub body: Option<Block>,
    /// Merged from all declarations, over `parameters`.
    pub contract: Option<Contract>,
    /// Defined in an annotation: only ghost code calls it.
    pub ghost: bool,
    /// `_Noreturn`: a return from it is undefined, and is reported at its name.
    pub noreturn: bool,
    /// The name in the definition, or else in the first declaration.
    pub span: Span,
}

/// A C label, or a `case` or `default` of a `switch`.
#[derive(Clone, Debug)]
pub struct Label {
    /// For messages: `done`, `case 3`, `default`.
    pub name: String,
    /// An annotation reads the state here, by [`State::Label`].
    pub observed: bool,
    /// The `loop unroll` before a label that a `goto` jumps back to: how often a run gets here.
    pub unroll: Option<(u32, Span)>,
    pub span: Span,
}

/// Walks trees without recursion, parents first and siblings in order.
fn preorder<'a, T>(
    mut pending: Vec<&'a T>,
    children: fn(&'a T) -> Vec<&'a T>,
) -> impl Iterator<Item = &'a T> {
    pending.reverse();
    std::iter::from_fn(move || {
        let node = pending.pop()?;
        pending.extend(children(node).into_iter().rev());
        Some(node)
    })
}
