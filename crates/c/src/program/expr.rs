//! Expressions. An [`Expr`] is a value; a [`Place`] is an object, and naming it reads nothing.

use source::Span;

use crate::{FloatType, FormatPiece, FunctionId, Initializer, IntType, Library, Type, VarId};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Never an array.
    pub ty: Type,
    pub span: Span,
    /// None for what the text only implies.
    pub node: Option<NodeId>,
}

/// Names an expression as it is [written](crate::Written).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

/// A *test* is an operand of any integer type that is compared with zero. A pointer used as a test
/// has been compared with `Null`, and a floating number with zero.
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// In the range of the type.
    Int(i128),
    /// A value of the type.
    Float(f64),
    Null,
    /// A pointer to a function.
    Function(Callee),
    /// One access, to a scalar or to a whole struct. A bit-field has its declared type.
    Read(Place),
    /// Never of a `Deref`: `&*p` is `p`, and `&a[i]` is `a + i`.
    AddressOf(Place),
    /// A pointer to the first element of an array.
    Decay(Place),
    /// From one arithmetic type to another; between integers, by [`IntType::convert`].
    Convert(Box<Expr>),
    /// A pointer as an `unsigned long`.
    IntOfPointer(Box<Expr>),
    /// An `unsigned long` as a pointer.
    PointerOfInt(Box<Expr>),
    /// Between pointers to different types, `void *` included. Qualifiers need no cast.
    PointerCast(Box<Expr>),
    /// `(void)e`.
    Discard(Box<Expr>),
    /// A member of a struct that is not an object, as in `f().x`. Never an array: for
    /// that, the struct is put in a temporary by `Literal`.
    Member(Box<Expr>, usize),
    Unary(UnaryOp, Box<Expr>),
    /// On numbers. Both operands have the promoted type of the result, but for the count of a shift.
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// On two numbers of one type or two pointers of one type. The `int` 0 or 1.
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    /// `pointer + offset` or `pointer - offset`, in elements. The offset has any integer type.
    PointerAdd {
        pointer: Box<Expr>,
        offset: Box<Expr>,
        subtract: bool,
    },
    /// In elements, as a `long`.
    PointerDiff(Box<Expr>, Box<Expr>),
    /// On two tests. The `int` 0 or 1.
    And(Box<Expr>, Box<Expr>),
    /// On two tests. The `int` 0 or 1.
    Or(Box<Expr>, Box<Expr>),
    /// A test, and two branches that have the type of the result.
    Conditional(Box<Expr>, Box<Expr>, Box<Expr>),
    Comma(Box<Expr>, Box<Expr>),
    /// The value has the type of the place, and is the result. The store follows the values of both
    /// operands, not their side effects, and may lag until the next sequence point.
    Assign(Place, Box<Expr>, Store),
    /// `place op= operand`; the result is the value stored. With respect to a call, the read and the
    /// store are one step (6.5.16.2p3).
    CompoundAssign {
        place: Place,
        update: Update,
        operand: Box<Expr>,
    },
    /// `++` or `--`: `update` adds or subtracts 1. With respect to a call, the read and the store
    /// are one step (6.5.2.4p2). The result is the old value if `postfix`, else the new one.
    Increment {
        place: Place,
        update: Update,
        postfix: bool,
    },
    /// The arguments have the types of the parameters; those for `...` are promoted. A sequence point follows them, and the body
    /// does not interleave with the caller's other evaluations (6.5.2.2p10).
    Call(FunctionId, Vec<Expr>),
    /// A pointer to a function, unsequenced with the arguments. They have the types that the
    /// pointer's signature gives them, or else are promoted. The callee may turn out not to fit.
    CallThrough(Box<Expr>, Vec<Expr>),
    /// Sequenced like a call.
    Builtin(Builtin, Vec<Expr>),
    /// Initialises an unnamed local, and yields a pointer to the whole of it.
    Literal(VarId, Box<Initializer>),
    /// Sets the lengths of variable arrays to unsequenced integers, each of which must be positive
    /// (6.7.6.2p5). It is `void`.
    Measure(Vec<(VarId, Expr)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Declared(FunctionId),
    Library(Library),
}

#[derive(Clone, Debug)]
pub struct Place {
    pub kind: PlaceKind,
    pub ty: Type,
    /// It is `volatile`, or has a part that is.
    pub is_volatile: bool,
    pub span: Span,
    pub node: Option<NodeId>,
}

#[derive(Clone, Debug)]
pub enum PlaceKind {
    Variable(VarId),
    /// `*p`. Also `a[i]`, as `*(a + i)`, and the left of `p->m`.
    Deref(Box<Expr>),
    Member(Box<Place>, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Store {
    Plain,
    /// Gives a part of a compound literal its first value, which `const` does not forbid.
    Initial,
}

/// How a compound assignment or an increment gets the new value from the old.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Update {
    /// Convert the old value to `in_type`, apply `op` as in [`ExprKind::Binary`], and convert the
    /// result to the type of the place. The operand has `in_type`, but for the count of a shift.
    Integer { op: BinaryOp, in_type: IntType },
    /// The same, in a floating type.
    Float { op: BinaryOp, in_type: FloatType },
    /// As in [`ExprKind::PointerAdd`].
    Pointer { subtract: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    /// The operand has the promoted type of the result.
    Negate,
    /// The operand has the promoted type of the result.
    BitNot,
    /// On a test. The `int` 0 or 1.
    Not,
}

/// `Div` and `Rem` truncate toward zero. `Shr` is arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    BitAnd,
    BitOr,
    BitXor,
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
            BinaryOp::Shl => "<<",
            BinaryOp::Shr => ">>",
            BinaryOp::BitAnd => "&",
            BinaryOp::BitOr => "|",
            BinaryOp::BitXor => "^",
        }
    }

    pub fn is_shift(self) -> bool {
        matches!(self, BinaryOp::Shl | BinaryOp::Shr)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CompareOp {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl CompareOp {
    pub fn symbol(self) -> &'static str {
        match self {
            CompareOp::Eq => "==",
            CompareOp::Ne => "!=",
            CompareOp::Lt => "<",
            CompareOp::Le => "<=",
            CompareOp::Gt => ">",
            CompareOp::Ge => ">=",
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, CompareOp::Eq | CompareOp::Ne)
    }

    pub fn holds(self, ordering: std::cmp::Ordering) -> bool {
        match self {
            CompareOp::Eq => ordering.is_eq(),
            CompareOp::Ne => ordering.is_ne(),
            CompareOp::Lt => ordering.is_lt(),
            CompareOp::Le => ordering.is_le(),
            CompareOp::Gt => ordering.is_gt(),
            CompareOp::Ge => ordering.is_ge(),
        }
    }
}

/// A function of the standard library whose meaning is built in.
#[derive(Clone, Debug)]
pub enum Builtin {
    /// The arguments are those after the format: one for each [`FormatPiece::Value`], of the type
    /// that it prints, then any spare ones. Returns the number of bytes printed.
    Printf(Vec<FormatPiece>),
    /// Prints a `char *` and a newline. Returns some value that is not negative.
    Puts,
    /// Prints an `int` as an `unsigned char`, and returns that.
    Putchar,
    /// `abs`, `labs` or `llabs`, by the type. Overflows on the least value.
    Abs,
    /// Takes an `int`.
    Exit,
    Abort,
    /// C's `assert`. Takes a test.
    Assert,
    /// Any other call of the library, a `printf` that the above cannot describe too. The arguments
    /// are as for [`ExprKind::Call`].
    Library(Library),
    /// A `va_list` at the first unnamed argument of the function that it stands in.
    VaStart,
    /// Takes a pointer to a `va_list`, moves that on, and yields the argument that it was at.
    VaArg,
    /// The `int` 0 or 1, as the implementation pleases.
    Either,
    /// `__VERIFIER_nondet_TYPE`: any value of the expression's type, anew at each call.
    Nondet,
    /// `__VERIFIER_assume`. Takes a test. A run in which that is zero does not count.
    Assume,
    /// `reach_error`, `__VERIFIER_error` or `__assert_fail`: a fault, as a failed `assert` is.
    ReachError,
}

impl Expr {
    /// The place that this node itself reads, writes or points to.
    pub fn place(&self) -> Option<&Place> {
        use ExprKind::*;
        match &self.kind {
            Read(place) | AddressOf(place) | Decay(place) => Some(place),
            Assign(place, ..) | CompoundAssign { place, .. } | Increment { place, .. } => {
                Some(place)
            }
            Int(_)
            | Float(_)
            | Function(_)
            | IntOfPointer(_)
            | PointerOfInt(_)
            | Null
            | Convert(_)
            | PointerCast(_)
            | Discard(_)
            | Member(..)
            | Unary(..)
            | Binary(..)
            | Compare(..)
            | PointerAdd { .. }
            | PointerDiff(..)
            | And(..)
            | Or(..)
            | Conditional(..)
            | Comma(..)
            | Call(..)
            | CallThrough(..)
            | Literal(..)
            | Measure(_)
            | Builtin(..) => None,
        }
    }

    /// The place that this node itself stores to.
    pub fn written_place(&self) -> Option<&Place> {
        self.place().filter(|_| self.acts())
    }

    /// This node itself stores or calls.
    pub fn acts(&self) -> bool {
        use ExprKind::*;
        match self.kind {
            Assign(..) | CompoundAssign { .. } | Increment { .. } | Call(..) | Builtin(..) => true,
            CallThrough(..) | Literal(..) | Measure(_) => true,
            Int(_)
            | Float(_)
            | Function(_)
            | IntOfPointer(_)
            | PointerOfInt(_)
            | Null
            | Read(_)
            | AddressOf(_)
            | Decay(_)
            | Convert(_)
            | PointerCast(_)
            | Discard(_)
            | Member(..)
            | Unary(..)
            | Binary(..)
            | Compare(..)
            | PointerAdd { .. }
            | PointerDiff(..)
            | And(..)
            | Or(..)
            | Conditional(..)
            | Comma(..) => false,
        }
    }

    /// The expressions directly below this one; the pointer inside its place comes first.
    pub fn operands(&self) -> Vec<&Expr> {
        use ExprKind::*;
        let mut operands = Vec::from_iter(self.place().and_then(Place::pointer));
        match &self.kind {
            Int(_) | Null | Read(_) | AddressOf(_) | Decay(_) | Increment { .. } => {}
            Float(_) | Function(_) => {}
            IntOfPointer(only) | PointerOfInt(only) => operands.push(only),
            CallThrough(callee, arguments) => {
                operands.push(callee);
                operands.extend(arguments)
            }
            Literal(_, initializer) => operands.extend(initializer.expressions()),
            Measure(lengths) => operands.extend(lengths.iter().map(|(_, length)| length)),
            Convert(only) | PointerCast(only) | Discard(only) | Member(only, _) => {
                operands.push(only)
            }
            Unary(_, only) | Assign(_, only, _) | CompoundAssign { operand: only, .. } => {
                operands.push(only)
            }
            Binary(_, left, right)
            | Compare(_, left, right)
            | PointerAdd { pointer: left, offset: right, .. }
            | PointerDiff(left, right)
            | And(left, right)
            | Or(left, right)
            | Comma(left, right) => operands.extend([&**left, right]),
            Conditional(test, then, otherwise) => operands.extend([&**test, then, otherwise]),
            Call(_, arguments) | Builtin(_, arguments) => operands.extend(arguments),
        }
        operands
    }

    /// This expression and all inside it, parents first.
    pub fn walk(&self) -> impl Iterator<Item = &Expr> {
        super::preorder(vec![self], Expr::operands)
    }

    /// A floating value that is made an integer with no cast, which would have a span of its own. For a
    /// bit-field that is undefined unless it fits (6.3.1.4p1), whereas an integer wraps.
    pub fn is_float_converted_unasked(&self) -> bool {
        matches!(&self.kind, ExprKind::Convert(from) if from.ty.as_float().is_some() && from.span == self.span)
    }
}

impl Place {
    /// The place without its trailing members: a `Variable` or a `Deref`.
    pub fn root(&self) -> &Place {
        let mut place = self;
        while let PlaceKind::Member(outer, _) = &place.kind {
            place = outer;
        }
        place
    }

    /// The variable that this place is, or is a member of.
    pub fn variable(&self) -> Option<VarId> {
        if let PlaceKind::Variable(id) = self.root().kind { Some(id) } else { None }
    }

    /// The pointer through which this place is reached.
    pub fn pointer(&self) -> Option<&Expr> {
        if let PlaceKind::Deref(pointer) = &self.root().kind { Some(pointer) } else { None }
    }
}
