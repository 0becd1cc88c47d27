//! ACSL terms and predicates.
//!
//! There is no `\old` or `\at` node: whatever depends on the state names the [`State`] that it
//! reads. `\old(a[i])` reads `a`, `i` and the cell in `Pre`; `a[\old(i)]` reads only `i` there.

use num_bigint::BigInt;
use source::Span;

use crate::{BinaryOp, BoundId, CompareOp, IntType, LabelId, LogicId, LoopId, Type, VarId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum LogicType {
    /// A predicate or a `boolean`.
    Bool,
    /// A mathematical integer. A value of any C integer type is one.
    Integer,
    /// A mathematical real number.
    Real,
    /// A pointer, a floating number, a struct or, as a member of a struct value, an array. Never an integer or `void`.
    C(Type),
}

impl From<Type> for LogicType {
    fn from(ty: Type) -> LogicType {
        if let Type::Int(_) = ty { LogicType::Integer } else { LogicType::C(ty) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum State {
    /// Where the clause is checked: the exit for `ensures` and `exits`, the entry for every other
    /// clause of a contract, the head for those of a loop.
    Here,
    /// The entry to the function. In a contract, only `ensures` and `exits` use it.
    Pre,
    /// The last time that this label was passed. It stands earlier, in this block or one around it.
    Label(LabelId),
    /// The first arrival at the head of a loop around the clause, or of the loop that it annotates.
    LoopEntry(LoopId),
    /// The latest arrival at the head of a loop around the clause.
    LoopCurrent(LoopId),
    /// A state parameter of the logic function or fact that holds the term. These use no other.
    Formal(usize),
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    pub ty: LogicType,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Bool(bool),
    Int(BigInt),
    Null,
    /// `\result`. In `exits` it is `\exit_status`.
    Result,
    /// In a contract, the value of a parameter on entry. In a body, parameters are `Read`.
    Parameter(VarId),
    Bound(BoundId),
    /// Of a scalar or a whole struct.
    Read(TermPlace, State),
    /// Never of a `Deref`.
    AddressOf(TermPlace),
    /// A pointer to the first element of an array.
    Decay(TermPlace),
    /// Of a struct value, as in `\result.x`. A member of an object is a `Read`.
    Member(Box<Term>, usize),
    /// Of an array that is part of a struct value, as in `\result.items[i]`.
    Element(Box<Term>, Box<Term>),
    Negate(Box<Term>),
    /// On mathematical integers; `~x` is `-1 - x`. Division by zero gives an unknown integer.
    Binary(BinaryOp, Box<Term>, Box<Term>),
    /// A cast, by [`IntType::convert`]. Never to `_Bool`.
    Convert(IntType, Box<Term>),
    /// On two integers or two pointers of one type. Chains and equality of structs are expanded.
    Compare(CompareOp, Box<Term>, Box<Term>),
    /// A pointer and an integer, in elements. `p - i` adds `-i`.
    PointerAdd(Box<Term>, Box<Term>),
    PointerDiff(Box<Term>, Box<Term>),
    Not(Box<Term>),
    /// Two or more operands.
    And(Vec<Term>),
    /// Two or more operands.
    Or(Vec<Term>),
    Implies(Box<Term>, Box<Term>),
    Iff(Box<Term>, Box<Term>),
    /// A `Bool`, and two branches of the type of the result. `\abs`, `\min` and `\max` become this.
    Conditional(Box<Term>, Box<Term>, Box<Term>),
    /// A variable of a C integer type is an `Integer`, and the body states its range.
    Quantified(Quantifier, Vec<BoundId>, Box<Term>),
    /// The variable, its value and the body.
    Let(BoundId, Box<Term>, Box<Term>),
    /// One state for each of the function's `states`, and one argument for each parameter.
    Call {
        function: LogicId,
        states: Vec<State>,
        arguments: Vec<Term>,
    },
    /// `\valid`, or `\valid_read` if not `write`. True of an empty range.
    Valid {
        locations: Box<Locations>,
        write: bool,
        state: State,
    },
    /// `\initialized`.
    Initialized(Box<Locations>, State),
    /// No two of the sets share a cell.
    Separated(Vec<Locations>),
    /// What memory says of one pointer.
    Memory(MemoryQuery, Box<Term>, State),
    /// On real and floating numbers. `Negate`, `Compare` and the four basic `Binary` operators take
    /// reals too, and never floating numbers.
    Number(NumberOp, Vec<Term>),
    /// A pointer to a function.
    Function(crate::Callee),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MemoryQuery {
    /// `strlen` of a `char *`: how far on the first zero lies, or -1 if none does. As any cell out of
    /// bounds holds some unknown value, it is known only if a zero lies within them.
    StringLength,
    /// `\freeable`: it is what an allocation gave, and that block is alive.
    Freeable,
    /// It leads into a block of the heap that is not alive. `\fresh` says so of the earlier state.
    Unallocated,
    /// The bytes in the block of a pointer that is `Freeable`.
    AllocatedSize,
}

/// What one of [`crate::Program::primitives`] makes of its one argument, a pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    /// The same address, as a pointer of the result's type.
    Cast,
    /// An integer that tells its block from all others.
    Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumberOp {
    /// An integer as a real. A real literal is the quotient of two.
    RealOfInt,
    /// The value of a finite floating number. That of any other is some unknown real.
    RealOfFloat(crate::FloatType),
    /// The floating number that is nearest to a real, as by a cast.
    Round(crate::FloatType),
    /// The greatest integer that is not above a real.
    Floor,
    IsFinite,
    IsNaN,
    IsPlusInfinity,
    IsMinusInfinity,
    /// As C compares two floating numbers: `\lt_double` and its kin.
    Compare(CompareOp),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    Forall,
    Exists,
}

/// Bound by a quantifier, a `\let` or the parameter list of a logic function. Names may repeat.
#[derive(Clone, Debug)]
pub struct BoundVariable {
    pub name: String,
    pub ty: LogicType,
    pub span: Span,
}

/// An object that a term names, as [`crate::Place`] is for code.
#[derive(Clone, Debug)]
pub struct TermPlace {
    pub kind: TermPlaceKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermPlaceKind {
    Variable(VarId),
    Deref(Box<Term>),
    Member(Box<TermPlace>, usize),
}

/// A set of objects of one type: `x`, `*p`, `a[0 .. n-1]`, `s->rows[i][0 .. 3]`, `p[0 .. n].x`.
/// It holds every cell of each. `\valid` and `\separated` hold the objects that they point to.
#[derive(Clone, Debug)]
pub struct Locations {
    pub root: LocationRoot,
    pub steps: Vec<LocationStep>,
    /// The type of each object, which may be an array or a struct.
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "the large variant is the usual one")]
pub enum LocationRoot {
    Variable(VarId),
    /// `pointer[indices]`; `*p` has the index 0.
    Pointer(Term, Indices),
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "the large variant is the usual one")]
pub enum LocationStep {
    Member(usize),
    /// Into an array.
    Index(Indices),
}

#[derive(Clone, Debug)]
pub enum Indices {
    One(Term),
    /// Both ends are included.
    Range(Term, Term),
}

impl Indices {
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Indices::One(index) => vec![index],
            Indices::Range(low, high) => vec![low, high],
        }
    }
}

impl Locations {
    /// The terms directly inside.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        if let LocationRoot::Pointer(pointer, indices) = &self.root {
            terms.push(pointer);
            terms.extend(indices.terms());
        }
        for step in &self.steps {
            if let LocationStep::Index(indices) = step {
                terms.extend(indices.terms());
            }
        }
        terms
    }
}

impl TermPlace {
    /// The place without its trailing members: a `Variable` or a `Deref`.
    pub fn root(&self) -> &TermPlace {
        let mut place = self;
        while let TermPlaceKind::Member(outer, _) = &place.kind {
            place = outer;
        }
        place
    }

    /// The variable that this place is, or is a member of.
    pub fn variable(&self) -> Option<VarId> {
        if let TermPlaceKind::Variable(id) = self.root().kind { Some(id) } else { None }
    }

    /// The pointer through which this place is reached.
    pub fn pointer(&self) -> Option<&Term> {
        if let TermPlaceKind::Deref(pointer) = &self.root().kind { Some(pointer) } else { None }
    }
}

impl Term {
    /// The operands of nested conjunctions from left to right, or the term itself if it is none.
    pub fn conjuncts(&self) -> Vec<&Term> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(term) = pending.pop() {
            if let TermKind::And(parts) = &term.kind {
                pending.extend(parts.iter().rev());
            } else {
                found.push(term);
            }
        }
        found
    }

    /// The string and the state, if this is what `valid_string` or `valid_read_string` stands for.
    pub fn as_valid_string(&self) -> Option<(&Term, State)> {
        let TermKind::And(parts) = &self.kind else { return None };
        if let [bound, valid, initialized] = &parts[..]
  && let TermKind::Compare(CompareOp::Le, zero, length) = &bound.kind
  && let TermKind::Memory(MemoryQuery::StringLength, text, state) = &length.kind
  && matches!((&valid.kind, &initialized.kind), (TermKind::Valid { .. }, TermKind::Initialized(..)))
  && [&**zero, length, valid, initialized].iter().all(|it| it.span == self.span)
  && [valid, initialized].iter().all(|it| it.operands().last().is_some_and(|end| matches!(&end.kind, TermKind::Memory(_, same, _) if same.span == text.span)))
 {
  return Some((text, *state));
 }
        None
    }

    /// The terms directly below this one, those in its places and locations included.
    pub fn operands(&self) -> Vec<&Term> {
        use TermKind::*;
        match &self.kind {
            Bool(_) | Int(_) | Null | Result | Parameter(_) | Bound(_) | Function(_) => Vec::new(),
            Memory(_, pointer, _) => vec![pointer],
            Number(_, operands) => operands.iter().collect(),
            Read(place, _) | AddressOf(place) | Decay(place) => Vec::from_iter(place.pointer()),
            Member(only, _) | Negate(only) | Convert(_, only) | Not(only) => vec![only],
            Quantified(_, _, body) => vec![body],
            Element(left, right)
            | Binary(_, left, right)
            | Compare(_, left, right)
            | PointerAdd(left, right)
            | PointerDiff(left, right)
            | Implies(left, right)
            | Iff(left, right)
            | Let(_, left, right) => vec![left, right],
            Conditional(test, then, otherwise) => vec![test, then, otherwise],
            And(terms) | Or(terms) | Call { arguments: terms, .. } => terms.iter().collect(),
            Valid { locations, .. } | Initialized(locations, _) => locations.terms(),
            Separated(sets) => sets.iter().flat_map(Locations::terms).collect(),
        }
    }

    /// The object that this term itself reads or points to.
    pub fn place(&self) -> Option<&TermPlace> {
        use TermKind::{AddressOf, Decay, Read};
        if let Read(place, _) | AddressOf(place) | Decay(place) = &self.kind {
            Some(place)
        } else {
            None
        }
    }

    /// The sets of objects that this term itself is about.
    pub fn locations(&self) -> &[Locations] {
        use TermKind::*;
        match &self.kind {
            Valid { locations, .. } | Initialized(locations, _) => std::slice::from_ref(locations),
            Separated(sets) => sets,
            Bool(_)
            | Int(_)
            | Null
            | Result
            | Parameter(_)
            | Bound(_)
            | Read(..)
            | AddressOf(_)
            | Decay(_)
            | Member(..)
            | Element(..)
            | Negate(_)
            | Binary(..)
            | Convert(..)
            | Compare(..)
            | PointerAdd(..)
            | PointerDiff(..)
            | Not(_)
            | And(_)
            | Or(_)
            | Implies(..)
            | Iff(..)
            | Conditional(..)
            | Quantified(..)
            | Let(..)
            | Memory(..)
            | Number(..)
            | Function(_)
            | Call { .. } => &[],
        }
    }

    /// This term and all inside it, parents first.
    pub fn walk(&self) -> impl Iterator<Item = &Term> {
        super::preorder(vec![self], Term::operands)
    }
}
