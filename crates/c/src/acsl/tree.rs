//! The syntax tree of annotations. A name is its token.

use num_bigint::BigInt;
use source::{Span, limits};

use crate::refusal::{Result, too_deep};
use crate::token::Token;
use crate::{AssertionKind, BinaryOp, CompareOp, Quantifier};

/// A term, a predicate or a set.
#[derive(Clone, Debug)]
pub struct Formula {
    pub form: Box<Form>,
    pub span: Span,
    depth: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    Int(BigInt),
    /// A numerator and a denominator.
    Real(BigInt, BigInt),
    /// Adjacent literals.
    String(Vec<Token>),
    /// `x`, `f{L}(a)`, `\result` or `\valid(p)`.
    Name(Application),
    Prefix(Prefix, Formula),
    Binary(BinaryOp, Formula, Formula),
    /// `a < b <= c`, with one or more comparisons.
    Chain(Formula, Vec<(CompareOp, Formula)>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Connective(Connective, Formula, Formula),
    Conditional(Formula, Formula, Formula),
    Index(Formula, Formula),
    /// `p->m` is `(*p).m`.
    Member(Formula, Token),
    Cast(TypeSyntax, Formula),
    SizeOfType(TypeSyntax),
    Quantified(Quantifier, Vec<Binder>, Formula),
    Lambda(Vec<Binder>, Formula),
    Let(Token, Formula, Formula),
    Range(Option<Formula>, Option<Formula>),
    /// `{a, b}`.
    Set(Vec<Formula>),
    /// `{ whole \with .m[i] = value }`.
    With(Formula, Vec<Designator>, Formula),
    /// `x \in set`.
    In(Formula, Formula),
}

#[derive(Clone, Debug)]
pub enum Designator {
    Member(Token),
    Index(Formula),
}

#[derive(Clone, Debug)]
pub struct Application {
    pub name: Token,
    pub labels: Vec<Token>,
    /// None without parentheses.
    pub arguments: Option<Vec<Formula>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
    Complement,
    Deref,
    AddressOf,
    SizeOf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    Implies,
    Iff,
    Xor,
}

impl Formula {
    pub fn new(form: Form, span: Span) -> Result<Formula> {
        // Each link of a chain may become a `Let` around the rest.
        let own = match &form {
            Form::Chain(_, links) => links.len(),
            Form::With(_, path, _) => path.len(),
            _ => 1,
        };
        let depth = own + form.parts().iter().map(|part| part.depth).max().unwrap_or(0);
        if depth > limits::NESTING {
            return Err(too_deep(span));
        }
        Ok(Formula { form: Box::new(form), span, depth })
    }

    /// The name, if the formula is nothing more.
    pub fn bare_name(&self) -> Option<&Token> {
        match &*self.form {
            Form::Name(Application { name, labels, arguments: None }) if labels.is_empty() => {
                Some(name)
            }
            _ => None,
        }
    }

    /// Whether some name inside, bound there or not, is one that `matters`.
    pub fn mentions(&self, matters: &dyn Fn(&Token) -> bool) -> bool {
        matches!(&*self.form, Form::Name(applied) if matters(&applied.name))
            || self.form.parts().iter().any(|part| part.mentions(matters))
    }

    /// The arguments, if the formula applies `name`.
    pub fn arguments_of(&self, name: &str) -> Option<&[Formula]> {
        match &*self.form {
            Form::Name(applied) if applied.name.is(name) => applied.arguments.as_deref(),
            _ => None,
        }
    }
}

impl Form {
    fn parts(&self) -> Vec<&Formula> {
        use Form::*;
        match self {
            Int(_) | Real(..) | String(_) | SizeOfType(_) => Vec::new(),
            Name(applied) => applied.arguments.iter().flatten().collect(),
            Prefix(_, only)
            | Member(only, _)
            | Cast(_, only)
            | Quantified(_, _, only)
            | Lambda(_, only) => vec![only],
            Binary(_, left, right) | Connective(_, left, right) | Index(left, right) => {
                vec![left, right]
            }
            Let(_, left, right) | In(left, right) => vec![left, right],
            Chain(first, rest) => {
                [first].into_iter().chain(rest.iter().map(|(_, next)| next)).collect()
            }
            And(all) | Or(all) | Set(all) => all.iter().collect(),
            Conditional(test, then, otherwise) => vec![test, then, otherwise],
            With(whole, path, value) => {
                let indices = path.iter().filter_map(|step| {
                    if let Designator::Index(index) = step { Some(index) } else { None }
                });
                indices.chain([whole, value]).collect()
            }
            Range(low, high) => low.iter().chain(high).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct TypeSyntax {
    /// `unsigned long`, `struct point`, `integer` or a typedef, with no `const`. Never empty.
    pub words: Vec<Token>,
    pub pointers: usize,
    /// Of a variable written `m[][3][4]` or `(*m)[3][4]`, which points to such arrays.
    pub rows: Vec<u64>,
}

#[derive(Clone, Debug)]
pub struct Binder {
    pub ty: TypeSyntax,
    pub name: Token,
}

#[derive(Clone, Debug)]
pub struct ClauseSyntax {
    pub keyword: Token,
    pub name: Option<String>,
    pub formula: Formula,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct AssignsSyntax {
    pub targets: Vec<Formula>,
    /// What follows `\from`.
    pub sources: Vec<Formula>,
    pub span: Span,
}

/// An `allocates` or a `frees` clause.
#[derive(Clone, Debug)]
pub struct PointersSyntax {
    pub frees: bool,
    pub pointers: Vec<Formula>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ContractItem {
    Clause(ClauseSyntax),
    Assigns(AssignsSyntax),
    Heap(PointersSyntax),
    /// The clauses that follow belong to this behavior, or with no name to the default one.
    Behavior(Option<Token>),
    /// `complete behaviors` or `disjoint behaviors`, by its keyword.
    Cover {
        keyword: Token,
        names: Vec<Token>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct ContractSyntax {
    pub items: Vec<ContractItem>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LoopItem {
    /// With the behaviors of its `for`.
    Invariant(Vec<Token>, ClauseSyntax),
    Variant(ClauseSyntax),
    Unroll(u32, Span),
    Assigns(AssignsSyntax),
    Heap(PointersSyntax),
}

pub struct AssertionSyntax {
    pub kind: AssertionKind,
    pub clause: ClauseSyntax,
}

pub struct FunctionSyntax {
    pub name: Token,
    pub labels: Vec<Token>,
    pub parameters: Vec<Binder>,
    /// None for a predicate.
    pub result: Option<TypeSyntax>,
    pub body: Option<Formula>,
    pub reads: Option<Vec<Formula>>,
    pub from_abs: bool,
    pub inductive: bool,
}

pub struct FactSyntax {
    pub axiom: bool,
    pub is_case: bool,
    pub labels: Vec<Token>,
    pub clause: ClauseSyntax,
}

/// What annotations declare outside functions.
#[derive(Default)]
pub struct Definitions {
    pub functions: Vec<FunctionSyntax>,
    pub facts: Vec<FactSyntax>,
    /// Each with whether it is strong.
    pub invariants: Vec<(bool, ClauseSyntax)>,
}
