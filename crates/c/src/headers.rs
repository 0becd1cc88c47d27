//! The standard headers that are built in.

macro_rules! headers {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../include/", $name)))),*]
    };
}

pub const HEADERS: &[(&str, &str)] = headers![
    "assert.h",
    "ctype.h",
    "inttypes.h",
    "iso646.h",
    "limits.h",
    "math.h",
    "stdbool.h",
    "stddef.h",
    "stdint.h",
    "stdio.h",
    "stdlib.h",
    "stdnoreturn.h",
    "string.h"
];

/// Read before every file.
pub const PREDEFINED: &str = include_str!("../include/predefined.h");

pub fn text_of(name: &str) -> Option<&'static str> {
    HEADERS.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}

/// Why a standard header is left out.
pub fn why_missing(name: &str) -> Option<&'static str> {
    Some(match name {
        "float.h" | "fenv.h" | "complex.h" | "tgmath.h" => "floating point is not supported",
        "setjmp.h" => "`setjmp` and `longjmp` are not supported",
        "stdarg.h" => "variadic functions are not supported",
        "threads.h" | "pthread.h" | "stdatomic.h" | "signal.h" => {
            "threads and signals are not supported"
        }
        "iostream" | "cstdio" | "cstdlib" | "vector" | "string" => {
            "it belongs to C++, and this tool reads C"
        }
        _ => return None,
    })
}

/// The built-in header that defines `name` as a macro or a type, or declares it as a function.
pub fn declaring(name: &str) -> Option<&'static str> {
    let declares = |line: &str| {
        let mut words = line
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .filter(|word| !word.is_empty());
        match words.next() {
            Some("define") => words.next() == Some(name),
            Some("typedef") => words.next_back() == Some(name),
            Some("int") => line.contains(&format!(" {name}()")),
            _ => false,
        }
    };
    HEADERS.iter().find(|(_, text)| text.lines().any(declares)).map(|(header, _)| *header)
}
