//! Bytes, types and the heap. Each rule has a program that breaks it and a twin that does not.

use anyorder_explore::Limits;
use report::Invocation;

use crate::Compiled;
use crate::running::check;

#[test]
fn a_block_is_used_only_until_it_is_freed() {
    let start = "int *p = malloc(8); p[0] = 4;";
    check("", &format!("{start} int x = *p; free(p); free(0); return x;"), "4");
    check("", &format!("{start} free(p); return *p;"), "use-after-free");
    check("", &format!("{start} free(p); int *q = p; return 0;"), "use-after-free");
    check("", &format!("{start} free(p); free(p); return 0;"), "double-free");
    check("", &format!("{start} free(p + 1); return 0;"), "invalid-free");
    check("", &format!("{start} return p[1];"), "uninitialised");
    check("", &format!("{start} return p[2];"), "out-of-bounds");
}

#[test]
fn a_fault_in_a_block_names_its_lines() {
    let text =
        "#include <stdlib.h>\nint main(void) {\nint *p = malloc(4);\nfree(p);\nreturn *p;\n}";
    let found = Compiled::new(text).explore_main(Limits::default());
    let lines = Vec::from_iter(found.undefined[0].related.iter().map(|it| it.place.line));
    assert_eq!((found.undefined[0].place.line, lines), (5, vec![3, 4]));
}

#[test]
fn an_object_is_reached_by_its_type() {
    check("", "int x = 1; return *(unsigned *)&x + *(char *)&x;", "2");
    check("", "int x = 1; return *(short *)&x;", "wrong-type");
    check("", "void *p = malloc(4); *(float *)p = 1; return *(int *)p;", "wrong-type");
    check("", "void *p = malloc(4); *(float *)p = 1; *(int *)p = 2; return *(int *)p;", "2");
    let union = "union U { float f; int i; };";
    check(union, "union U *p = malloc(4); p->f = 2; return p->i >> 30;", "1");
    check("", "char *p = calloc(16, 1); return *(int *)(p + 4);", "0");
    check("", "char *p = calloc(16, 1); return *(int *)(p + 5);", "misaligned");
}

#[test]
fn a_member_leads_back_to_its_struct_only_by_a_cast() {
    let s = "struct S { int a, b; } s = {1, 2};";
    check(s, "int *p = &s.a; return ((struct S *)p)->b;", "2");
    check(s, "int *p = &s.b; return ((struct S *)((char *)p - 4))->a;", "1");
    check(s, "int *p = &s.a; return p[1];", "out-of-bounds");
    check("union { long one, row[2]; } u;", "void *p = u.row; return ((long *)p)[1];", "0");
}

#[test]
fn bit_fields_have_their_own_values() {
    let s = "struct S { unsigned a : 3, b : 3; };";
    check(s, "struct S s; s.a = 9; return s.a;", "1");
    check(s, "struct S s; s.a = 9; return s.b;", "uninitialised");
    check(s, "struct S s; return (s.a = 1) + (s.b = 2);", "3");
    check(s, "struct S s; return (s.a = 1) + (s.a = 2);", "unsequenced");
}

#[test]
fn padding_may_be_copied_and_nothing_more() {
    let globals = "struct S { char c; int *p; }; int x = 7;
        void copy(void *to, void *from) {
            for (int i = 0; i < 16; i++) { char c = ((char *)from)[i]; ((char *)to)[i] = c; }
        }";
    let start = "struct S a, b; a.c = 1; a.p = &x; copy(&b, &a);";
    check(globals, &format!("{start} return *b.p;"), "7");
    check(globals, &format!("{start} return ((char *)&b)[1];"), "uninitialised");
    check("", "char *p = malloc(2), c = p[0]; return 0;", "uninitialised");
}

#[test]
fn a_local_dies_for_the_heap_too() {
    let keep = "int **cell; void keep(int *p) { cell = malloc(8); *cell = p; }";
    check(keep, "int x = 3; keep(&x); return **cell;", "3");
    check(keep, "{ int x = 3; keep(&x); } return **cell;", "dangling-pointer");
}

#[test]
fn a_variable_array_lives_from_its_declaration_on() {
    check("", "int n = 2, *p = 0; int a[n]; L: if (p) return *p; p = a; *p = 1; goto L;", "1");
    let again = "int n = 2, *p = 0; L: if (p) return *p; int a[n]; p = a; *p = 1; goto L;";
    check("", again, "dangling-pointer");
}

#[test]
fn a_temporary_dies_with_its_expression() {
    let f = "struct S { int v[2]; }; struct S f(void) { return (struct S){{1, 2}}; }";
    check(f, "return f().v[1];", "2");
    check(f, "int *p = f().v; return p[1];", "dangling-pointer");
}

#[test]
fn an_allocation_fails_only_when_asked() {
    let compiled = Compiled::new("#include <stdlib.h>\nint main(void) { *(int *)malloc(4) = 1; }");
    for check_malloc in [false, true] {
        let call = Invocation { entry: "main".to_owned(), check_malloc, ..Invocation::default() };
        let found = compiled.explorer().explore(&call, Limits::default()).unwrap();
        assert_eq!(
            (found.outcomes[0].leaks.len(), found.undefined.len()),
            (1, check_malloc.into())
        );
        for run in found.undefined.iter().map(|fault| &fault.run) {
            assert!(compiled.explorer().trace(run, 0, None).unwrap().fault.is_some());
        }
    }
}

#[test]
fn main_gets_its_words() {
    let compiled = Compiled::new("int main(int n, char **v) { return 100 * n + v[2][1] + !v[n]; }");
    let args = vec!["a".to_owned(), "b2".to_owned()];
    let call = Invocation { entry: "main".to_owned(), args, ..Invocation::default() };
    assert_eq!(
        compiled.explorer().explore(&call, Limits::default()).unwrap().outcomes[0].result,
        351
    );
}
