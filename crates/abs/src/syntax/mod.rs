//! ABS as it is written: names are text, and annotations are plain expressions.
//!
//! A tree comes from the parser, or is built by hand to be printed. The printer gives no meaning
//! to spans; it only says where each one went. The parser keeps no comments.

mod body;
pub(crate) mod words;

pub use body::*;
use source::Span;

/// A file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree {
    pub modules: Vec<Module>,
}

/// An identifier. Where it refers to a declaration it may be qualified: `Home.Parts.Lamp`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: impl Into<String>, span: Span) -> Name {
        Name { text: text.into(), span }
    }
}

/// What may stand before a declaration or a statement.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preamble {
    /// Any text. Each is printed as one or more `//` lines.
    pub comments: Vec<String>,
    pub annotations: Vec<Annotation>,
}

/// `[Spec: Requires(e)]` has the tag `Spec`, and the value `Construct("Requires", [e])`.
#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub tag: Option<Name>,
    pub value: Expr,
    /// From the tag to the end of the value, without the brackets.
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Module {
    pub preamble: Preamble,
    /// Only a file's first module may lack its `module` line.
    pub name: Option<Name>,
    pub exports: Vec<Listing>,
    pub imports: Vec<Listing>,
    pub decls: Vec<Decl>,
    /// The main block: a [`StmtKind::Block`].
    pub main: Option<Stmt>,
}

/// What follows `import` or `export`.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    /// `None` is `*`.
    pub names: Option<Vec<Name>>,
    pub from: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decl {
    pub preamble: Preamble,
    pub name: Name,
    pub kind: DeclKind,
    /// Like every span of a declaration or statement, this leaves out the preamble.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "a file has few declarations")]
pub enum DeclKind {
    Data { type_params: Vec<Name>, constructors: Vec<Constructor> },
    Synonym(Type),
    Exception(Vec<ConstructorArg>),
    Function(Function),
    Interface { extends: Vec<Name>, methods: Vec<Signature> },
    Class(Class),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub name: Name,
    pub args: Vec<ConstructorArg>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ConstructorArg {
    pub ty: Type,
    pub accessor: Option<Name>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub result: Type,
    pub type_params: Vec<Name>,
    pub params: Vec<Param>,
    /// `None` is `builtin`.
    pub body: Option<Expr>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Class {
    pub params: Vec<Param>,
    pub implements: Vec<Name>,
    pub fields: Vec<Field>,
    /// The init block: a [`StmtKind::Block`].
    pub init: Option<Stmt>,
    pub methods: Vec<Method>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub preamble: Preamble,
    pub ty: Type,
    pub name: Name,
    pub value: Option<Expr>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub preamble: Preamble,
    pub result: Type,
    pub name: Name,
    pub params: Vec<Param>,
    /// From the result type to the closing parenthesis.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Method {
    pub signature: Signature,
    pub body: Vec<Stmt>,
    pub span: Span,
}

/// A typed name: a parameter, or the variable of a `let`.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub ty: Type,
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    /// Those written before a parameter are kept here too.
    pub annotations: Vec<Annotation>,
    pub name: Name,
    pub args: Vec<Type>,
    pub span: Span,
}

impl Type {
    pub fn new(name: impl Into<String>, args: Vec<Type>, span: Span) -> Type {
        Type { annotations: Vec::new(), name: Name::new(name, span), args, span }
    }
}
