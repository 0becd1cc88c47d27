//! The names that the standard library keeps for itself (C11 7.1.3), and `main`.
//!
//! A program may define its own `abs` or `strlen`, as exercises do. It may not contradict a header
//! that it includes.

use super::Checker;
use super::types::{Prototype, Specified};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{IntType, Type};

/// What each header keeps for itself. Its other names, such as `getline`, give way to the user's.
const NAMES: &[(&str, &str)] = &[
    ("assert.h", "assert"),
    (
        "ctype.h",
        "isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper \
         isxdigit tolower toupper",
    ),
    (
        "math.h",
        "acos asin atan atan2 cbrt ceil cos cosh erf exp exp2 fabs fdim floor fma fmax fmin fmod \
         frexp hypot ldexp log log10 log2 modf nan pow remainder rint round sin sinh sqrt tan tanh \
         trunc",
    ),
    (
        "stdio.h",
        "clearerr fclose feof ferror fflush fgetc fgetpos fgets fopen fprintf fputc \
         fputs fread freopen fscanf fseek fsetpos ftell fwrite getc getchar perror printf putc \
         putchar puts remove rename rewind scanf setbuf setvbuf snprintf sprintf sscanf stderr \
         stdin stdout tmpfile tmpnam ungetc",
    ),
    (
        "stdlib.h",
        "_Exit abort abs aligned_alloc atexit atof atoi atol atoll bsearch calloc div exit \
         free getenv labs ldiv llabs lldiv malloc qsort quick_exit rand realloc srand strtod \
         strtol strtoll strtoul strtoull system",
    ),
    (
        "string.h",
        "memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror \
         strlen strncat strncmp strncpy strpbrk strrchr strspn strstr strtok strxfrm",
    ),
];

/// Compilers and the library itself call these unasked, so a second definition is no exercise.
const IRREPLACEABLE: &[&str] = &["printf", "puts", "putchar", "exit", "abort"];

fn row_of(table: &[(&'static str, &str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, names)| names.split(' ').any(|known| known == name)).map(|row| row.0)
}

/// The standard headers that the file includes.
#[derive(Default)]
pub struct Reserved(Vec<String>);

impl Reserved {
    pub fn of(included: &[String]) -> Reserved {
        let standard = included.iter().filter_map(|name| name.strip_prefix('<')?.strip_suffix('>'));
        Reserved(standard.map(str::to_owned).collect())
    }

    pub fn includes(&self, header: &str) -> bool {
        self.0.iter().any(|known| known == header)
    }

    pub fn refuse_name(&self, name: &Token) -> Result<()> {
        if let Some(header) = row_of(NAMES, &name.text).filter(|header| self.includes(header)) {
            refuse!(name.span, "`<{header}>` declares `{}` as something else", name.text; "choose another name");
        }
        Ok(())
    }
}

impl Checker<'_> {
    /// Checks a function to which the program gives a body or a contract.
    pub(super) fn check_reserved(
        &mut self,
        name: &Token,
        prototype: &Prototype,
        defines: bool,
    ) -> Result<()> {
        if defines && !self.is_internal(&name.text) && name.is_any(IRREPLACEABLE) {
            refuse!(name.span, "`{}` belongs to the standard library, and cannot be defined again", name.text;
                "choose another name");
        }
        let Err(error) = self.scopes.reserved.refuse_name(name) else { return Ok(()) };
        let is_open = prototype.parameters.is_none() && !defines;
        let fits = is_open
            || self.library_type(&name.text).is_some_and(|standard| standard.fits(prototype));
        if fits { Ok(()) } else { Err(error) }
    }

    /// Checks the user's own prototype of a function of the library.
    pub(super) fn check_library_declaration(
        &mut self,
        name: &Token,
        prototype: &Prototype,
    ) -> Result<()> {
        let text = &name.text;
        if self.is_internal(text) {
            refuse!(name.span, "the library's `{text}` cannot be declared `static`");
        }
        let Some(standard) = self.library_type(text) else { return Ok(()) };
        let is_open = prototype.parameters.is_none() && standard.result.matches(&prototype.result);
        if !is_open && !standard.fits(prototype) {
            let message = format!(
                "the library's `{text}` has the type `{}`",
                self.program.type_name(&standard.ty())
            );
            self.warn(name.span, message, "include its header instead of declaring it");
            self.library_results.insert(text.clone(), prototype.result.ty.clone());
        }
        Ok(())
    }

    /// Beside the forms of 5.1.2.2.1, `main` may be `void`, and may take integers as its input.
    pub(super) fn check_main(
        &self,
        name: &Token,
        prototype: &Prototype,
        specified: &Specified,
    ) -> Result<()> {
        let strings = Type::Int(IntType::Char).pointer_to().pointer_to();
        let real = prototype.parameters.iter().flatten().filter(|parameter| !parameter.ghost);
        let types: Vec<&Type> = real.map(|parameter| &parameter.ty.ty).collect();
        let is_standard = [&Type::INT, &strings, &strings].starts_with(&types);
        if self.is_internal("main") || specified.inline.or(specified.noreturn).is_some() {
            refuse!(name.span, "`main` cannot be `static`, `inline` or `_Noreturn`");
        } else if ![Type::INT, Type::Void].contains(&prototype.result.ty)
            || !(is_standard || types.iter().all(|ty| ty.as_int().is_some()))
        {
            refuse!(name.span, "`main` cannot have this type";
                "write `int main(void)` or `int main(int argc, char **argv)`");
        }
        Ok(())
    }
}
