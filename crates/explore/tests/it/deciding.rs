//! Runs alone, with no model in front of them that might leave the code out.

use anyorder_explore::Decision;

use crate::Compiled;

const PRELUDE: &str = "
    #include <assert.h>
    #include <ctype.h>
    #include <math.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #include <time.h>
    struct pair { int x; int *p; };
    struct text { char bytes[16]; };
    int twice(int x) { return 2 * x; }
";

#[track_caller]
fn holds(body: &str) -> bool {
    let compiled = Compiled::new(&format!("{PRELUDE} int main(void) {{ {body} }}"));
    let main = compiled.program.function_named("main").unwrap();
    compiled.explorer().decide(main, 1_000_000).0 == Decision::Holds
}

#[test]
fn what_c_defines_in_full_is_decided() {
    for body in [
        "assert(strcmp(\"a\", \"c\") < 0 && isdigit('1') && !isalpha('1') && toupper('a') == 'A');",
        "char *s = malloc(4); strcpy(s, \"abc\"); assert(strlen(s) == 3); free(s);",
        "int *a = calloc(2, sizeof *a); a = realloc(a, 3 * sizeof *a); assert(a[1] == 0);",
        "int x = 1; struct pair a = {1, &x}, b; memcpy(&b, &a, sizeof a); assert(*b.p == 1);",
        "struct pair a; memset(&a, 0, sizeof a); assert(!a.p);",
        "int x = 1; void *v = &x; assert(*(int *)v == 1);",
        "char s[8]; sprintf(s, \"%d\", 12); assert(atoi(s) == 12); printf(\"%f\", 0.5);",
        "assert(0.1 + 0.2 != 0.3 && sqrt(4.0) == 2 && floor(-0.5) == -1);",
        "int (*f)(int) = twice; assert(f(2) == 4); /*@ assert f == twice; */",
        "int n = 2, a[n][n]; a[1][1] = 3; /*@ assert a[1][1] == 3 && !\\valid(&a[0][2]); */",
        "double x = 0.1; /*@ assert x > 0.1 && x == 0.1d && \\floor(-x) == -1; */",
    ] {
        assert!(holds(body), "{body}");
    }
}

/// Each of these goes well in the explorer's runs.
#[test]
fn what_c_leaves_open_is_not() {
    for body in [
        "int order = strcmp(\"a\", \"c\"); assert(order == strcmp(\"a\", \"c\"));",
        "assert(isdigit('1') == isdigit('2'));",
        "int x, *p = &x; assert(*(char *)&p == 0);",
        "int x, *p = &x; void *v = &p; char *c = v; assert(*c == 0);",
        "int x, *p = &x; char *c = memchr(&p, 0, 8); assert(c);",
        "int x, *p = &x; long n; memcpy(&n, &p, 8); assert(n % 1024 == 0);",
        "int x, *p = &x, *q = &x; memset(&p, 0, 2); assert(p == q);",
        "static int x, *p = &x; static char *c = (char *)&p; assert(*c == 0);",
        "int x; struct pair *a = malloc(16); a->p = &x; assert(((struct text *)a)->bytes[8] == 0);",
        "int x, **p = malloc(8); *p = &x; char *c = realloc(p, 8); assert(*c == 0);",
        "int x, **p = malloc(8); *p = &x; void *v = realloc(p, 8); assert(*(char *)v == 0);",
        "int x, *p = &x; char s[9]; sprintf(s, \"%s\", &p); assert(!*s);",
        "int x, *p = &x; /*@ assert *(char *)&p == 0; */",
        "char s[32]; sprintf(s, \"%p\", s);",
        "assert((long)twice % 16 == 0);",
        "char *p = malloc(1); assert(!realloc(p, 0));",
        "char *p = malloc(1); p = realloc(p, 0); assert(!p);",
        "union { int whole; char first; } u = {256}; u.first = 0; assert(u.whole == 256);",
        "static union { int *p; long n; } u; /*@ assert u.n == 0; */",
        "long double one = 1; assert(one + 1e-17 == one);",
        "assert(exp(log(8.0)) < 8);",
        "double zero = 0; char s[8]; sprintf(s, \"%f\", zero / zero); assert(*s == '-');",
        "double zero = 0; assert(signbit(zero / zero));",
        "assert(rand() > 100);",
        "assert(clock() == 0);",
        "assert(getchar() == EOF);",
        "assert(fputs(\"a\", stdout) == 1);",
        "int (*f)(const char *, const char *) = strcmp; assert(f(\"a\", \"c\") < -1);",
        "double zero = 0, nan = zero / zero; /*@ assert nan != 0; */",
    ] {
        assert!(!holds(body), "{body}");
    }
}
