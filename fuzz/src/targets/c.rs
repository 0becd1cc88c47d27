//! The preprocessor, the parser and the type checker of C, and their recovery from errors.

use source::Sources;

use crate::{Target, seeds};

pub const TARGET: Target =
    Target { check, seeds: || seeds::programs("c"), words: &[DIRECTIVES, WORDS], signs: "#;" };

const DIRECTIVES: &str = "\n#define\t \n#if\t \n#ifdef\t \n#elif\t \n#else\n \n#endif\n \n#undef\t \
    \n#include\t \n#line\t \n#pragma\t \n#error\t # ## defined ( ) , ... __VA_ARGS__ __VA_OPT__ __LINE__ \
    _Pragma A A(x) A(A) x \\\n \n /* */ // \" ' <limits.h> 0 -1 / % << ? : 99999999999999999999 \
    '\\x' ??= é";

pub(super) const WORDS: &str = "( ) [ ] { } ; , : = * & . -> ++ if else for while do switch case \
    default goto break continue return int char long unsigned float double void struct union enum \
    typedef static extern inline const volatile sizeof _Alignas _Alignof _Generic _Static_assert \
    __attribute__ x x[] main 1.5e3 0x1p-2f 1ull L\"\\u00e9\" \" ' \n //@ /*@ */ /@ @/ ghost assert loop";

fn check(input: &[u8]) -> bool {
    let mut sources = Sources::with_main("mutant.c", source::decode(input));
    let compiled = c::compile(&mut sources, &c::Options::default(), &mut c::NoHeaders);
    assert_eq!(compiled.program.is_none(), compiled.diagnostics.iter().any(|it| it.is_error()));
    for each in &compiled.diagnostics {
        assert!(sources.file(each.span.file).text().get(each.span.bytes()).is_some(), "{each:?}");
        report::Diagnostic::of(&sources, each);
    }
    compiled.program.is_some()
}
