//! Code in which the explorer makes a choice that C leaves open, so that its runs are not all runs.
//!
//! Addresses are made up, and padding holds what it happens to. So no object may be seen as another
//! type, which is ruled out from the text.

use std::collections::BTreeSet;

use c::{
    BinaryOp, Builtin, Callee, Constant, Expr, ExprKind, FloatType, FunctionId, Library, PlaceKind,
    Program, StmtKind, Type, UnaryOp,
};
use rustc_hash::FxHashMap;

use crate::layout::{innermost, is_character};

/// What is made of a value, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Dropped,
    /// Whether it is zero.
    Tested,
    /// Whether it is below, at or above zero.
    Signed,
    /// A `void *` that is at once given to the library, or turned back into what it was.
    Passed,
    Kept,
}

/// The functions that C defines in full, if no more than this is made of their results.
const FUNCTIONS: [(Use, &str); 5] = [
    (Use::Dropped, "printf fprintf puts fputs putchar putc fputc fflush"),
    (
        Use::Tested,
        "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper \
         isxdigit",
    ),
    (Use::Signed, "strcmp strncmp strcasecmp strncasecmp memcmp"),
    (Use::Passed, "realloc memcpy memmove memset memchr"),
    (
        Use::Kept,
        "malloc calloc free strdup strndup strlen strnlen strcpy stpcpy strncpy strcat strncat \
         strchr strrchr strstr strpbrk strspn strcspn sprintf snprintf tolower toupper atoi atol \
         atoll abs labs llabs fabs fabsf floor floorf ceil ceilf trunc truncf round roundf sqrt \
         sqrtf fmod fmodf __fpclassify __fpclassifyf",
    ),
];

fn greatest_use(function: Library) -> Option<Use> {
    let lists = |(_, names): &&(Use, &str)| names.split(' ').any(|name| name == function.name());
    FUNCTIONS.iter().find(lists).map(|(most, _)| *most)
}

fn library_call(expr: &Expr) -> Option<(Library, &[Expr])> {
    let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else { return None };
    Some((*function, arguments))
}

/// The type of a pointer before it became a `void *`.
fn source_type(pointer: &Expr) -> &Type {
    if let ExprKind::PointerCast(inner) = &pointer.kind { &inner.ty } else { &pointer.ty }
}

fn is_multiple_of(size: &Expr, unit: i128) -> bool {
    if let ExprKind::Binary(BinaryOp::Mul, left, right) = &size.kind {
        return is_multiple_of(left, unit) || is_multiple_of(right, unit);
    }
    matches!(size.kind, ExprKind::Int(bytes) if bytes % unit == 0)
}

/// What the library does to bytes, it does to whole values of one type.
fn respects_types(function: Library, arguments: &[Expr]) -> bool {
    let element =
        |pointer| source_type(pointer).pointee().map(innermost).filter(|&it| *it != Type::Void);
    let is_integer = |pointer| element(pointer).is_some_and(|it| it.as_int().is_some());
    // No scalar is wider than 8 bytes, and each is aligned.
    let takes_whole = |pointer, size| {
        is_integer(pointer) || (element(pointer).is_some() && is_multiple_of(size, 8))
    };
    match (function.name(), arguments) {
        ("memcpy" | "memmove", [to, from, size]) => {
            element(to).is_some() && element(to) == element(from) && takes_whole(to, size)
        }
        ("memset", [to, byte, size]) => {
            is_integer(to) || (matches!(byte.kind, ExprKind::Int(0)) && takes_whole(to, size))
        }
        ("memcmp", [left, right, _]) => is_integer(left) && is_integer(right),
        ("memchr", [text, ..]) => is_integer(text),
        // The sign of a NaN is open.
        ("sprintf" | "snprintf", _) if arguments.iter().any(|it| it.ty.as_float().is_some()) => {
            false
        }
        ("printf" | "sprintf" | "snprintf", all) | ("fprintf", [_, all @ ..]) => {
            all.iter().all(|it| it.ty.pointee().is_none_or(is_character))
        }
        _ => true,
    }
}

struct Survey<'p> {
    program: &'p Program,
    /// Of the expressions that are not `Kept`, by their addresses.
    uses: FxHashMap<*const Expr, Use>,
    /// The types of the pointers that go to or from a `void *` which is kept. One at most is safe.
    disguised: BTreeSet<&'p Type>,
}

impl<'p> Survey<'p> {
    fn note(&mut self, expr: &Expr, how: Use) {
        self.uses.insert(expr, how);
    }

    fn use_of(&self, expr: &Expr) -> Use {
        self.uses.get(&std::ptr::from_ref(expr)).copied().unwrap_or(Use::Kept)
    }

    fn note_statement(&mut self, statement: &StmtKind) {
        if let StmtKind::Expr(value) = statement {
            self.note(value, Use::Dropped);
        } else if let StmtKind::If { test, .. } = statement {
            self.note(test, Use::Tested);
        } else if let StmtKind::Loop(repeated) = statement {
            repeated.test.iter().for_each(|test| self.note(test, Use::Tested));
            repeated.step.iter().for_each(|step| self.note(step, Use::Dropped));
        }
    }

    fn is_union(&self, ty: &Type) -> bool {
        ty.as_struct().is_some_and(|id| self.program[id].is_union)
    }

    /// It must have seen the expression around this one.
    fn is_determined(&mut self, expr: &'p Expr) -> bool {
        let outer = |place: &&'p c::Place| {
            if let PlaceKind::Member(outer, _) = &place.kind { Some(&**outer) } else { None }
        };
        if expr.ty == Type::Float(FloatType::LongDouble)
            || std::iter::successors(expr.place(), outer).skip(1).any(|it| self.is_union(&it.ty))
        {
            return false;
        }
        use ExprKind::*;
        match &expr.kind {
            IntOfPointer(_) | PointerOfInt(_) | Function(Callee::Library(_)) => return false,
            PointerCast(inner) => return self.is_safe_cast(expr, inner),
            Member(whole, _) => return !self.is_union(&whole.ty),
            CallThrough(callee, _) => {
                let signature = callee.ty.pointee().and_then(Type::as_function);
                return signature.is_some_and(|it| it.parameters.is_some())
                    && self
                        .program
                        .pointed_to
                        .iter()
                        .all(|it| matches!(it.0, Callee::Declared(_)));
            }
            Builtin(c::Builtin::Library(function), arguments) => {
                let casts = arguments.iter().filter(|it| matches!(it.kind, PointerCast(_)));
                casts.for_each(|cast| self.note(cast, Use::Passed));
                return greatest_use(*function).is_some_and(|most| self.use_of(expr) <= most)
                    && respects_types(*function, arguments);
            }
            Builtin(c::Builtin::Assert, tests) => {
                tests.iter().for_each(|it| self.note(it, Use::Tested))
            }
            Discard(value) | Comma(value, _) => self.note(value, Use::Dropped),
            Unary(UnaryOp::Not, test) | Conditional(test, ..) => self.note(test, Use::Tested),
            And(left, right) | Or(left, right) => {
                [left, right].into_iter().for_each(|it| self.note(it, Use::Tested))
            }
            Compare(op, value, zero) | Compare(op, zero, value) if matches!(zero.kind, Int(0)) => {
                self.note(value, if op.is_equality() { Use::Tested } else { Use::Signed })
            }
            Int(_) | Float(_) | Null | Function(_) | Read(_) | AddressOf(_) | Decay(_) => {}
            Convert(_) | Unary(..) | Binary(..) | Compare(..) | PointerDiff(..) => {}
            PointerAdd { .. } | Assign(..) | CompoundAssign { .. } | Increment { .. } => {}
            Call(..) | Builtin(..) | Literal(..) | Measure(_) => {}
        }
        true
    }

    fn is_safe_cast(&mut self, cast: &'p Expr, inner: &'p Expr) -> bool {
        let is_void = |ty: &Type| ty.pointee() == Some(&Type::Void);
        let is_new = match library_call(inner) {
            Some((function, _)) if matches!(function.name(), "malloc" | "calloc") => true,
            Some((_, [first, ..])) if is_void(&inner.ty) => {
                self.note(inner, Use::Passed);
                return matches!(first.kind, ExprKind::Null) || *source_type(first) == cast.ty;
            }
            Some(_) | None => matches!(inner.kind, ExprKind::Null),
        };
        if is_new || cast.ty == inner.ty || (is_void(&cast.ty) && self.use_of(cast) == Use::Passed)
        {
            return true;
        }
        self.disguised.extend([&cast.ty, &inner.ty].into_iter().filter(|ty| !is_void(ty)));
        self.disguised.len() <= 1 && (is_void(&cast.ty) || is_void(&inner.ty))
    }
}

/// Each pointer in a static variable starts as null, or at an object or a function of its own type.
fn starts_with_no_cast(program: &Program, variable: &c::Variable) -> bool {
    variable.initial.iter().all(|(path, constant)| {
        let Some(wanted) = program.type_at(&variable.ty, path).and_then(Type::pointee) else {
            return true;
        };
        match constant {
            Constant::Null | Constant::Function(_) => true,
            Constant::Int(_) | Constant::Float(_) => false,
            Constant::Address(id, path) | Constant::After(id, path) => {
                program.type_at(&program[*id].ty, path) == Some(wanted)
            }
        }
    })
}

/// Whether C says in full what these functions do with their objects and with the library.
pub fn leaves_no_choice(program: &Program, reached: &BTreeSet<FunctionId>) -> bool {
    let mut survey = Survey { program, uses: FxHashMap::default(), disguised: BTreeSet::new() };
    let bodies = || reached.iter().flat_map(|&id| &program[id].body);
    bodies().flat_map(c::Block::walk).for_each(|statement| survey.note_statement(&statement.kind));
    bodies().flat_map(c::Block::walk_expressions).all(|expr| survey.is_determined(expr))
        && !program.has_inexact_statics
        && program.statics().all(|id| starts_with_no_cast(program, &program[id]))
}
