//! The names that the standard library keeps for itself (C11 7.1.3), and `main`.
//!
//! A program may define its own `abs` or `strlen`, as exercises do. It may not contradict a header
//! that it includes.

use source::Sources;

use super::Checker;
use super::types::{Prototype, Qualified, Specified};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{IntType, Type};

/// What each header declares in C11, whether or not the built-in one does.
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
        "FILE clearerr fclose feof ferror fflush fgetc fgetpos fgets fopen fpos_t fprintf fputc \
         fputs fread freopen fscanf fseek fsetpos ftell fwrite getc getchar perror printf putc \
         putchar puts remove rename rewind scanf setbuf setvbuf snprintf sprintf sscanf stderr \
         stdin stdout tmpfile tmpnam ungetc",
    ),
    (
        "stdlib.h",
        "_Exit abort abs aligned_alloc atexit atof atoi atol atoll bsearch calloc div div_t exit \
         free getenv labs ldiv ldiv_t llabs lldiv malloc qsort quick_exit rand realloc srand strtod \
         strtol strtoll strtoul strtoull system",
    ),
    (
        "string.h",
        "memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror \
         strlen strncat strncmp strncpy strpbrk strrchr strspn strstr strtok strxfrm",
    ),
];

/// The types of those functions, where accepted C can write them. `size` is `size_t`.
const TYPES: &[(&str, &str)] = &[
    (
        "int(int)",
        "abs putchar isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct \
         isspace isupper isxdigit tolower toupper",
    ),
    ("long(long)", "labs"),
    ("long long(long long)", "llabs"),
    ("int()", "getchar rand"),
    ("void()", "abort"),
    ("void(int)", "exit _Exit quick_exit"),
    ("void(unsigned int)", "srand"),
    ("void(void *)", "free"),
    ("void(const char *)", "perror"),
    ("int(const char *)", "puts remove atoi system"),
    ("long(const char *)", "atol"),
    ("long long(const char *)", "atoll"),
    ("size(const char *)", "strlen"),
    ("char *(const char *)", "getenv"),
    ("char *(char *)", "tmpnam"),
    ("char *(int)", "strerror"),
    ("int(const char *, ...)", "printf scanf"),
    ("int(char *, const char *, ...)", "sprintf"),
    ("int(char *, size, const char *, ...)", "snprintf"),
    ("int(const char *, const char *, ...)", "sscanf"),
    ("int(const char *, const char *)", "rename strcmp strcoll"),
    ("int(const char *, const char *, size)", "strncmp"),
    ("size(const char *, const char *)", "strspn strcspn"),
    ("size(char *, const char *, size)", "strxfrm"),
    ("char *(char *, const char *)", "strcpy strcat strtok"),
    ("char *(char *, const char *, size)", "strncpy strncat"),
    ("char *(const char *, int)", "strchr strrchr"),
    ("char *(const char *, const char *)", "strstr strpbrk"),
    ("long(const char *, char **, int)", "strtol"),
    ("long long(const char *, char **, int)", "strtoll"),
    ("size(const char *, char **, int)", "strtoul"),
    ("unsigned long long(const char *, char **, int)", "strtoull"),
    ("void *(size)", "malloc"),
    ("void *(size, size)", "calloc aligned_alloc"),
    ("void *(void *, size)", "realloc"),
    ("void *(void *, int, size)", "memset"),
    ("void *(void *, const void *, size)", "memcpy memmove"),
    ("void *(const void *, int, size)", "memchr"),
    ("int(const void *, const void *, size)", "memcmp"),
];

/// Compilers and the library itself call these unasked, so a second definition is no exercise.
const IRREPLACEABLE: &[&str] = &["printf", "puts", "putchar", "exit", "abort"];

fn row_of(table: &[(&'static str, &str)], name: &str) -> Option<&'static str> {
    table.iter().find(|(_, names)| names.split(' ').any(|known| known == name)).map(|row| row.0)
}

/// The standard headers that the file includes.
#[derive(Default)]
pub struct Reserved(Vec<&'static str>);

impl Reserved {
    pub fn of(sources: &Sources) -> Reserved {
        let is_included = |header: &&str| {
            let name = format!("<{header}>");
            sources.files().iter().any(|file| file.name() == name)
        };
        Reserved(NAMES.iter().map(|(header, _)| *header).filter(is_included).collect())
    }

    pub fn includes(&self, header: &str) -> bool {
        self.0.contains(&header)
    }

    pub fn refuse_name(&self, name: &Token) -> Result<()> {
        if let Some(header) = row_of(NAMES, &name.text).filter(|header| self.includes(header)) {
            refuse!(name.span, "`<{header}>` declares `{}` as something else", name.text; "choose another name");
        }
        Ok(())
    }
}

impl Checker<'_> {
    fn spelt_type(&self, prototype: &Prototype) -> String {
        let spell = |ty: &Qualified| {
            let qualifier = if ty.marks.of_pointee().is_const() { "const " } else { "" };
            let is_size = ty.ty == Type::Int(IntType::UnsignedLong);
            if is_size {
                "size".to_owned()
            } else {
                qualifier.to_owned() + &self.program.type_name(&ty.ty)
            }
        };
        let real = prototype.parameters.iter().flatten().filter(|parameter| !parameter.ghost);
        let mut parameters: Vec<_> = real.map(|parameter| spell(&parameter.ty)).collect();
        parameters.extend(prototype.variadic.then(|| "...".to_owned()));
        format!("{}({})", spell(&prototype.result), parameters.join(", "))
    }

    /// Checks the declaration of a function against the library's function of that name. It is
    /// the library's own unless the program gives it a body or a contract.
    pub(super) fn check_reserved(
        &self,
        name: &Token,
        prototype: &Prototype,
        is_own: bool,
        defines: bool,
    ) -> Result<()> {
        let (text, is_internal) = (&*name.text, self.is_internal(&name.text));
        if defines && !is_internal && name.is_any(IRREPLACEABLE) {
            refuse!(name.span, "`{text}` belongs to the standard library, and cannot be defined again";
                "choose another name");
        } else if !is_own && is_internal {
            refuse!(name.span, "the library's `{text}` cannot be declared `static`");
        } else if prototype.parameters.is_none() && !defines {
            return Ok(());
        }
        match row_of(TYPES, text) {
            Some(standard) if standard == self.spelt_type(prototype) => Ok(()),
            Some(standard) if !is_own => {
                let standard = standard.replace("size", "size_t").replace("()", "(void)");
                refuse!(name.span, "the library's `{text}` has the type `{standard}`";
                    "include its header instead of declaring it")
            }
            _ => self.scopes.reserved.refuse_name(name),
        }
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
