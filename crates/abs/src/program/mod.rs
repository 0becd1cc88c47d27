//! A checked program: modules flattened, names resolved, synonyms expanded, every expression
//! typed, and specifications taken apart.
//!
//! Index a [`Program`] with any id but [`LocalId`], [`BoundId`], [`LabelId`], [`ClauseId`] and
//! [`CutPointId`]: `program[class].name`. The library's declarations come first in each table, and their spans are
//! empty. Names need not be unique, as modules may repeat them. Nothing nests deeper than [`source::limits::ABS_NESTING`], conversions aside.

mod body;
mod expr;
mod library;
mod spec;
mod types;

use std::collections::BTreeSet;

pub use body::*;
pub use expr::*;
pub use library::*;
use source::Span;
pub use spec::*;
pub use types::*;

pub use crate::syntax::{BinaryOp, CallMode, UnaryOp};

macro_rules! ids {
    ($($(#[$doc:meta])* $id:ident $(in $table:ident of $item:ty)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub u32);

        impl $id {
            pub fn new(index: usize) -> $id {
                $id(index as u32)
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        $(impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$table[id.index()]
            }
        })?
    )*};
}

ids! {
    DataId in data_types of DataType;
    ConstructorId in constructors of Constructor;
    AccessorId in accessors of Accessor;
    FunctionId in functions of Function;
    InterfaceId in interfaces of Interface;
    SignatureId in signatures of Signature;
    ClassId in classes of Class;
    FieldId in fields of Field;
    MethodId in methods of Method;
    /// A parameter or local of the enclosing method, signature, function or block. Parameters come
    /// first, so `LocalId(1)` is the second parameter in a method and in each contract that binds it.
    LocalId;
    /// A name bound by `let`, a pattern or a quantifier. Unique in the program, and never assigned.
    BoundId;
    /// One `Label` annotation. Unique in the program.
    LabelId;
    /// One annotation that holds a condition or a measure. Unique in the program.
    ClauseId;
    /// A loop or a call: where a proof may cut a run, and go on from annotations. Unique in the program.
    CutPointId;
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub data_types: Vec<DataType>,
    pub constructors: Vec<Constructor>,
    pub accessors: Vec<Accessor>,
    pub functions: Vec<Function>,
    pub interfaces: Vec<Interface>,
    pub signatures: Vec<Signature>,
    pub classes: Vec<Class>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    pub main: Option<Body>,
    /// What is to be proved, in the order of the file. `Inline` methods are left out.
    pub units: Vec<Unit>,
    /// The one class named `Global`, whose fields `Chain` clauses may name.
    pub global: Option<ClassId>,
    /// Fields of `Global` of which a proof knows nothing, and that no frame speaks of.
    pub streams: Vec<FieldId>,
    /// The first annotation tagged `Chain`.
    pub first_chain: Option<Span>,
    /// The units whose names need their modules.
    pub(crate) namesakes: BTreeSet<UnitKind>,
}

#[derive(Clone, Debug)]
pub struct Unit {
    /// `Class.method`, `Class.<init>`, `function` or `<main>`.
    pub name: String,
    pub kind: UnitKind,
    /// The name where it is declared, or the opening brace of the main block.
    pub span: Span,
    /// A specification of this unit that was not understood. The unit must not be called proved.
    pub misspelt: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum UnitKind {
    Method(MethodId),
    Init(ClassId),
    /// A function with a contract, or a lemma.
    Function(FunctionId),
    Main,
}

/// It may be recursive, mutually too, but has only finitely many instances within one instance.
/// It may have no constructor (`data Opaque;`), or no finite value (`data S = S(S);`).
#[derive(Clone, Debug)]
pub struct DataType {
    pub name: String,
    pub type_params: Vec<String>,
    /// In the order written. `<` orders values by the name of the constructor, then by arguments.
    pub constructors: Vec<ConstructorId>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: String,
    pub data: DataId,
    /// Over the type parameters of `data`.
    pub args: Vec<Type>,
    pub span: Span,
}

/// A named argument of one or more constructors. On any other constructor it throws.
#[derive(Clone, Debug)]
pub struct Accessor {
    pub name: String,
    pub data: DataId,
    /// Over the type parameters of `data`.
    pub result: Type,
    /// Each constructor that has it, and at which argument.
    pub positions: Vec<(ConstructorId, usize)>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub module: String,
    pub type_params: Vec<String>,
    pub params: Vec<Local>,
    pub result: Type,
    pub definition: Definition,
    pub contract: Contract,
    pub library: Option<LibraryFunction>,
    /// Of the name, as for every declaration.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// `= e`
    Body(Expr),
    /// `= builtin`, and nothing more: a primitive of the library, or else an unknown function.
    Builtin,
    /// `[Chain: Def(e)]`: `e` has the result type, and may hold quantifiers.
    Logic(Clause),
    /// `Least`: the least natural number of those that this `Exists` speaks of, or else -1.
    Least(Clause),
    /// `[Chain: Lemma(e)]`: `e` is to be proved for all values of the parameters.
    Lemma(Clause),
    /// `[Chain: Axiom(e)]`: `e` is assumed for all values of the parameters.
    Axiom(Clause),
}

#[derive(Clone, Debug)]
pub struct Interface {
    pub name: String,
    /// Itself and all that it extends, directly or not, in ascending order.
    pub ancestors: Vec<InterfaceId>,
    /// Only the methods that it declares itself.
    pub signatures: Vec<SignatureId>,
    pub span: Span,
}

/// A method of an interface. In its contract, `this` is the callee.
#[derive(Clone, Debug)]
pub struct Signature {
    pub name: String,
    pub interface: InterfaceId,
    pub params: Vec<Local>,
    pub result: Type,
    pub contract: Contract,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub name: String,
    pub module: String,
    /// All that it implements, directly or not, in ascending order.
    pub interfaces: Vec<InterfaceId>,
    /// The parameters, then the other fields, in the order of their initialisation.
    pub fields: Vec<FieldId>,
    pub param_count: usize,
    pub init: Option<Body>,
    pub methods: Vec<MethodId>,
    /// Its `Unit run()`, which creation queues.
    pub run: Option<MethodId>,
    /// Over the parameters, as [`ExprKind::Field`]s.
    pub requires: Vec<Clause>,
    pub invariants: Vec<Clause>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub class: ClassId,
    pub ty: Type,
    /// `None` for a class parameter only: a missing initialiser is an explicit `null`.
    pub value: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: String,
    pub class: ClassId,
    pub param_count: usize,
    pub result: Type,
    /// What is written in the class. The contracts of `implements` bind it too.
    pub contract: Contract,
    /// Each method of the class's interfaces that has its name. They have its types, but
    /// that its result may be a subtype.
    pub implements: Vec<SignatureId>,
    /// Whether it, or a signature that it implements, is marked `Inline`.
    pub inline: bool,
    pub body: Body,
    pub span: Span,
}

impl Method {
    pub fn params(&self) -> &[Local] {
        &self.body.locals[..self.param_count]
    }
}

impl Program {
    /// The name of a unit, which need not be among [`Program::units`].
    pub fn unit_name(&self, unit: UnitKind) -> String {
        let in_class =
            |id: ClassId, member| (&self[id].module, format!("{}.{member}", self[id].name));
        let (module, name) = match unit {
            UnitKind::Method(id) => in_class(self[id].class, self[id].name.as_str()),
            UnitKind::Init(id) => in_class(id, "<init>"),
            UnitKind::Function(id) => (&self[id].module, self[id].name.clone()),
            UnitKind::Main => return "<main>".into(),
        };
        if self.namesakes.contains(&unit) { format!("{module}.{name}") } else { name }
    }

    /// The method of `class` that serves calls to `signature`, if the class has that interface.
    pub fn implementation(&self, class: ClassId, signature: SignatureId) -> Option<MethodId> {
        let mut methods = self[class].methods.iter().copied();
        methods.find(|&method| self[method].implements.contains(&signature))
    }
}
