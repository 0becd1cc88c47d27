//! The store of terms.

use std::sync::Arc;

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::sort::DataType;
use super::{BitOp, Constructor, FloatOp, Sort, SortKind};
use super::{Lift, Range};

/// Terms are numbered as they are made, so a term contains only terms that are less than it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);

    pub fn truth(value: bool) -> Term {
        if value { Term::TRUE } else { Term::FALSE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Function(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Bool(bool),
    Int(BigInt),
    String(Arc<str>),
    /// A constant that the solver may choose.
    Symbol(u32),
    /// A variable of a binder.
    Variable(u32),
    Apply(Function),
    Not,
    And,
    Or,
    Ite,
    Equal,
    AtMost,
    Add,
    Multiply,
    Divide(Division),
    Bits(BitOp),
    Float(FloatOp),
    Real(RealOp),
    Concat,
    StringAtMost,
    Construct(Constructor),
    Field(Constructor, u32),
    Test(Constructor),
    Select,
    Store,
    /// The array that holds its argument everywhere.
    Filled,
    /// The arguments of this and of a quantifier are the variables, then the body.
    Lambda,
    Quantified(Quantifier),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

/// With a zero divisor, each is some function of the dividend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Division {
    /// SMT-LIB's `div` and `mod`: the remainder is never negative.
    Div,
    Mod,
    /// Toward zero: the remainder has the sign of the dividend.
    Quotient,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RealOp {
    FromInt,
    Floor,
    Add,
    Subtract,
    Multiply,
    Divide,
    AtMost,
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: String,
    pub parameters: Vec<Sort>,
    pub result: Sort,
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Node {
    op: Op,
    args: Arc<[Term]>,
    sort: Sort,
}

/// What is worked out once about each term.
#[derive(Debug)]
struct Traits {
    /// Ascending. `None` if there is no free variable.
    free: Option<Arc<[Term]>>,
    is_value: bool,
    is_cased: bool,
    has_binder: bool,
    has_product: bool,
    has_quotient: bool,
    has_operation: bool,
    range: Option<Range>,
}

#[derive(Debug)]
pub struct Terms {
    nodes: IndexSet<Node, FxBuildHasher>,
    traits: Vec<Traits>,
    names: Vec<String>,
    functions: Vec<Declaration>,
    pub(crate) sorts: IndexSet<SortKind, FxBuildHasher>,
    pub(crate) data_types: Vec<DataType>,
    pub(super) lifted: FxHashMap<(Lift, Term), Term>,
    pub(crate) selected: FxHashMap<(Term, Term), Term>,
    pub(crate) select_depth: usize,
    /// `(a mod m + b) mod m` becomes `(a + b) mod m`. Sums that wrap are then equal in any order, but
    /// no longer hold the terms that facts about their parts name.
    pub reduces_once: bool,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            nodes: IndexSet::default(),
            traits: Vec::new(),
            names: Vec::new(),
            functions: Vec::new(),
            sorts: Sort::BUILT_IN.into_iter().collect(),
            data_types: Vec::new(),
            lifted: FxHashMap::default(),
            selected: FxHashMap::default(),
            select_depth: 0,
            reduces_once: false,
        };
        terms.intern(Op::Bool(false), &[], Sort::BOOL);
        terms.intern(Op::Bool(true), &[], Sort::BOOL);
        terms
    }
}

impl Terms {
    /// The term exactly as given, with no simplification.
    pub fn intern(&mut self, op: Op, args: &[Term], sort: Sort) -> Term {
        let (index, is_new) = self.nodes.insert_full(Node { op, args: args.into(), sort });
        let term = Term(index as u32);
        if is_new {
            let traits = self.work_out_traits(term);
            self.traits.push(traits);
        }
        term
    }

    fn work_out_traits(&self, term: Term) -> Traits {
        let (op, args) = (self.op(term), self.args(term));
        let is_binder = matches!(op, Op::Lambda | Op::Quantified(_));
        let mut free: Vec<Term> = args.iter().flat_map(|&arg| self.free(arg)).copied().collect();
        if is_binder {
            free.retain(|variable| !args[..args.len() - 1].contains(variable));
        } else if matches!(op, Op::Variable(_)) {
            free.push(term);
        }
        free.sort_unstable();
        free.dedup();
        let is_literal = matches!(op, Op::Bool(_) | Op::Int(_) | Op::String(_));
        let is_data = matches!(op, Op::Construct(_));
        Traits {
            free: (!free.is_empty()).then(|| free.into()),
            is_value: is_literal || is_data && args.iter().all(|&arg| self.is_value(arg)),
            is_cased: is_literal
                || is_data
                || *op == Op::Ite && args[1..].iter().all(|&arg| self.traits(arg).is_cased),
            has_binder: is_binder || args.iter().any(|&arg| self.has_binder(arg)),
            has_product: self.is_product(term) || args.iter().any(|&arg| self.has_product(arg)),
            has_quotient: matches!((op, args), (Op::Divide(_), &[_, by]) if self.as_int(by).is_none())
                || args.iter().any(|&arg| self.has_quotient(arg)),
            has_operation: matches!(op, Op::Bits(_) | Op::Float(_))
                || args.iter().any(|&arg| self.has_operation(arg)),
            range: self.work_out_range(term),
        }
    }

    fn traits(&self, term: Term) -> &Traits {
        &self.traits[term.0 as usize]
    }

    /// A store with no terms yet, and with the sorts and the functions of this one.
    pub(crate) fn sibling(&self) -> Terms {
        Terms {
            functions: self.functions.clone(),
            sorts: self.sorts.clone(),
            data_types: self.data_types.clone(),
            ..Terms::default()
        }
    }

    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn op(&self, term: Term) -> &Op {
        &self.nodes[term.0 as usize].op
    }

    pub fn args(&self, term: Term) -> &[Term] {
        &self.nodes[term.0 as usize].args
    }

    /// The arguments, to be read while other terms are built.
    pub fn shared_args(&self, term: Term) -> Arc<[Term]> {
        self.nodes[term.0 as usize].args.clone()
    }

    pub fn view(&self, term: Term) -> (&Op, &[Term]) {
        (self.op(term), self.args(term))
    }

    pub fn sort(&self, term: Term) -> Sort {
        self.nodes[term.0 as usize].sort
    }

    pub fn is_array(&self, term: Term) -> bool {
        self.array_parts(self.sort(term)).is_some()
    }

    pub fn free(&self, term: Term) -> &[Term] {
        self.traits(term).free.as_deref().unwrap_or_default()
    }

    pub fn is_closed(&self, term: Term) -> bool {
        self.traits(term).free.is_none()
    }

    /// Whether it is made of literals and constructors. Two such terms are equal only if they are one.
    pub fn is_value(&self, term: Term) -> bool {
        self.traits(term).is_value
    }

    /// Whether it is a tree of `ite`s with a literal or a constructor at each leaf.
    pub fn is_choice(&self, term: Term) -> bool {
        self.traits(term).is_cased && *self.op(term) == Op::Ite
    }

    pub fn has_binder(&self, term: Term) -> bool {
        self.traits(term).has_binder
    }

    /// Whether it multiplies two unknowns.
    pub fn is_product(&self, term: Term) -> bool {
        let (op, args) = self.view(term);
        *op == Op::Multiply && args.iter().all(|&arg| self.as_int(arg).is_none())
    }

    pub fn has_product(&self, term: Term) -> bool {
        self.traits(term).has_product
    }

    /// Whether it divides by an unknown.
    pub fn has_quotient(&self, term: Term) -> bool {
        self.traits(term).has_quotient
    }

    /// Whether it has a bit operator or an operation of floating point.
    pub fn has_operation(&self, term: Term) -> bool {
        self.traits(term).has_operation
    }

    pub(super) fn range(&self, term: Term) -> Option<Range> {
        self.traits(term).range
    }

    pub fn int(&mut self, value: impl Into<BigInt>) -> Term {
        self.intern(Op::Int(value.into()), &[], Sort::INT)
    }

    pub fn as_int(&self, term: Term) -> Option<&BigInt> {
        match self.op(term) {
            Op::Int(value) => Some(value),
            _ => None,
        }
    }

    pub fn string(&mut self, text: &str) -> Term {
        self.intern(Op::String(text.into()), &[], Sort::STRING)
    }

    /// A new constant. The name is only a hint, and may be any text.
    pub fn symbol(&mut self, name: &str, sort: Sort) -> Term {
        self.names.push(name.into());
        self.intern(Op::Symbol(self.names.len() as u32 - 1), &[], sort)
    }

    pub fn variable(&mut self, name: &str, sort: Sort) -> Term {
        self.names.push(name.into());
        self.intern(Op::Variable(self.names.len() as u32 - 1), &[], sort)
    }

    /// The hint of a symbol or a variable.
    pub fn name(&self, term: Term) -> &str {
        match self.op(term) {
            Op::Symbol(index) | Op::Variable(index) => &self.names[*index as usize],
            _ => "",
        }
    }

    pub fn declare(&mut self, name: &str, parameters: Vec<Sort>, result: Sort) -> Function {
        self.functions.push(Declaration { name: name.into(), parameters, result });
        Function(self.functions.len() as u32 - 1)
    }

    pub(crate) fn declaration(&self, function: Function) -> &Declaration {
        &self.functions[function.0 as usize]
    }

    pub fn function_name(&self, function: Function) -> &str {
        &self.declaration(function).name
    }

    pub fn apply(&mut self, function: Function, args: &[Term]) -> Term {
        self.intern(Op::Apply(function), args, self.declaration(function).result)
    }

    /// Each term under `roots` once, after its arguments. It neither yields nor enters a term that
    /// `enter` refuses.
    pub fn walk(&self, roots: &[Term], mut enter: impl FnMut(Term) -> bool) -> Vec<Term> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<(Term, bool)> =
            roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, is_entered)) = pending.pop() {
            if is_entered {
                order.push(term);
            } else if seen.insert(term) && enter(term) {
                pending.push((term, true));
                pending.extend(self.args(term).iter().rev().map(|&arg| (arg, false)));
            }
        }
        order
    }

    pub fn subterms(&self, roots: &[Term]) -> Vec<Term> {
        self.walk(roots, |_| true)
    }

    /// Whether any of `parts` occurs in `term`.
    pub fn mentions(&self, term: Term, parts: &[Term]) -> bool {
        let Some(&oldest) = parts.iter().min() else { return false };
        self.walk(&[term], |inner| inner >= oldest).iter().any(|inner| parts.contains(inner))
    }
}
