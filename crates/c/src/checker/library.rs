//! Calls of the standard library.

use std::rc::Rc;

use lang_c::ast::Expression;
use lang_c::span::Node;
use rustc_hash::FxHashSet;
use source::Span;

use super::Checker;
use super::call::require_count;
use super::convert::Operand;
use super::marks::Marks;
use super::types::Qualified;
use crate::headers;
use crate::refusal::{Result, refuse};
use crate::syntax::Cursor;
use crate::token::{Kind, Token};
use crate::{Builtin, Expr, ExprKind, IntType, Type};

const SUPPORTED: &[&str] =
    &["printf", "puts", "putchar", "abs", "labs", "llabs", "exit", "abort", "assert"];

pub const JUMPS: &[&str] = &["setjmp", "longjmp", "_setjmp", "_longjmp", "sigsetjmp", "siglongjmp"];

/// Names, what they need, and what to write instead.
const REFUSED: &[(&[&str], &str, &str)] = &[
    (
        &["malloc", "calloc", "realloc", "free", "aligned_alloc", "alloca", "strdup"],
        "the heap",
        "use an array of a fixed size",
    ),
    (JUMPS, "a jump between functions", "return an error code instead"),
    (
        &["scanf", "getchar", "gets", "fgets", "fscanf", "getc", "fgetc"],
        "reading input",
        "take the input as a parameter",
    ),
    (
        &[
            "fprintf", "fputs", "fputc", "putc", "fopen", "fclose", "fread", "fwrite", "fflush",
            "perror",
        ],
        "a file or a stream",
        "print with `printf`, `puts` or `putchar`",
    ),
    (&["qsort", "bsearch", "atexit"], "a pointer to a function", "write the loop yourself"),
    (
        &["sqrt", "pow", "fabs", "floor", "ceil", "sin", "cos", "exp", "log"],
        "floating point",
        "use integers",
    ),
    (
        &[
            "strlen", "strcpy", "strncpy", "strcat", "strncat", "strcmp", "strncmp", "strchr",
            "strrchr", "strstr", "memcpy", "memmove", "memset", "memcmp", "sprintf", "snprintf",
            "sscanf", "atoi", "atol", "strtol", "rand", "srand", "isdigit", "isalpha", "isalnum",
            "isspace", "isupper", "islower", "toupper", "tolower",
        ],
        "this part of the library",
        "define it yourself, or declare it with a contract",
    ),
];

pub fn has(name: &str) -> bool {
    SUPPORTED.contains(&name) || REFUSED.iter().any(|(names, ..)| names.contains(&name))
}

/// The library's names that get a body somewhere in the program.
pub fn defined_by_user(cursor: &Cursor) -> FxHashSet<Rc<str>> {
    let mut names = FxHashSet::default();
    cursor.find(|at, token| {
        if cursor.token(at + 1).is("(") && has(&token.text) {
            let mut next = cursor.after(at + 1);
            while cursor.token(next).kind == Kind::Open {
                next = cursor.after(next);
            }
            names.extend(cursor.token(next).is("{").then(|| token.text.clone()));
        }
        false
    });
    names
}

pub fn string_parameter() -> Qualified {
    Qualified {
        ty: Type::Int(IntType::Char).pointer_to(),
        marks: Marks::default().with_const(true).of_pointer(),
    }
}

impl Checker<'_> {
    pub(super) fn call_library(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        self.allow_library(name, span)?;
        let integer = |ty| Some(Qualified::plain(Type::Int(ty)));
        let abs = |ty| (Builtin::Abs, integer(ty), Type::Int(ty));
        let (builtin, parameter, ty) = match &*name.text {
            "printf" => return self.printf(written, span),
            "puts" => (Builtin::Puts, Some(string_parameter()), Type::INT),
            "putchar" => (Builtin::Putchar, integer(IntType::Int), Type::INT),
            "abs" => abs(IntType::Int),
            "labs" => abs(IntType::Long),
            "llabs" => abs(IntType::LongLong),
            "exit" => (Builtin::Exit, integer(IntType::Int), Type::Void),
            "abort" => (Builtin::Abort, None, Type::Void),
            _ => (Builtin::Assert, integer(IntType::Bool), Type::Void),
        };
        require_count(name, parameter.iter().len(), written.len(), span)?;
        let argument = match (&builtin, parameter.zip(written.first())) {
            (_, None) => None,
            (Builtin::Assert, Some((_, argument))) => Some(self.test(argument)?),
            (_, Some((wanted, argument))) => {
                let value = self.printed_string(argument)?;
                Some(self.assignable(value, &wanted)?)
            }
        };
        Ok(Expr { kind: ExprKind::Builtin(builtin, Vec::from_iter(argument)), ty, span }.into())
    }

    fn allow_library(&mut self, name: &Token, call: Span) -> Result<()> {
        let text = &*name.text;
        if let Some((_, need, instead)) = REFUSED.iter().find(|(names, ..)| names.contains(&text)) {
            refuse!(name.span, "`{text}` cannot be called: {need} is not supported"; instead);
        } else if self.ghost && !text.ends_with("abs") {
            refuse!(name.span, "ghost code cannot call `{text}`");
        } else if text == "assert"
            && self.scopes.reserved.includes("assert.h")
            && !(name.inert && name.span.start == call.start)
        {
            refuse!(name.span, "`assert` is a macro, and there is no function behind it";
                "remove the `#undef`, or the parentheses around the name");
        } else if self.scopes.get(text).is_none()
            && let Some(header) = headers::declaring(text)
        {
            self.warn(
                name.span,
                format!("`{text}` is not declared"),
                &format!("add `#include <{header}>`"),
            );
        }
        Ok(())
    }
}
