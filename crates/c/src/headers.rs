//! The standard headers that are built in.

macro_rules! headers {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../include/", $name)))),*]
    };
}

pub const HEADERS: &[(&str, &str)] = headers![
    "assert.h",
    "ctype.h",
    "errno.h",
    "float.h",
    "inttypes.h",
    "iso646.h",
    "limits.h",
    "locale.h",
    "math.h",
    "stdalign.h",
    "stdarg.h",
    "stdbool.h",
    "stddef.h",
    "stdint.h",
    "stdio.h",
    "stdlib.h",
    "stdnoreturn.h",
    "string.h",
    "time.h",
    // Not in ISO C.
    "malloc.h",
    "memory.h",
    "strings.h",
    "sys/time.h",
    "sys/types.h",
    "unistd.h"
];

/// Read before every file.
pub const PREDEFINED: &str = include_str!("../include/predefined.h");

pub fn text_of(name: &str) -> Option<&'static str> {
    HEADERS.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}

/// Why a standard header is left out.
pub fn why_missing(name: &str) -> Option<&'static str> {
    Some(match name {
        "complex.h" => "complex numbers are not supported",
        "tgmath.h" => "its macros are not supported; `<math.h>` has the functions",
        "fenv.h" => "rounding modes and floating-point exceptions are not supported",
        "wchar.h" | "wctype.h" | "uchar.h" => "the functions on wide strings are not supported",
        "conio.h" => {
            "it belongs to DOS and Windows, not to C; use `getchar()` of `<stdio.h>` for \
             `getch()`, and leave out `clrscr()`"
        }
        "windows.h" | "Windows.h" | "dos.h" | "process.h" | "graphics.h" => {
            "it belongs to DOS or Windows, not to C"
        }
        "fcntl.h" | "dirent.h" | "termios.h" | "sys/stat.h" | "sys/wait.h" | "sys/socket.h" => {
            "it belongs to the operating system, not to C"
        }
        "setjmp.h" => "`setjmp` and `longjmp` are not supported",
        "threads.h" | "pthread.h" | "stdatomic.h" | "signal.h" => {
            "threads and signals are not supported"
        }
        "iostream" | "cstdio" | "cstdlib" | "vector" | "string" | "bits/stdc++.h" => {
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
            _ if line.starts_with(['#', '/']) => false,
            _ => line
                .split_once('(')
                .is_some_and(|(before, _)| before.rsplit([' ', '*']).next() == Some(name)),
        }
    };
    let mut mentioning = HEADERS.iter().filter(|(_, text)| text.contains(name));
    mentioning.find(|(_, text)| text.lines().any(declares)).map(|(header, _)| *header)
}
