//! The prover against the explorer, on random programs with input, the heap, strings, unions and
//! pointers to functions. Many have a slip. What is proved must survive every run that is tried.

use std::collections::BTreeMap;

use engine::{Cache, Document};
use explore::{Effort, Explorer, Limits, Question, Unit};
use fastrand::Rng;
use report::protocol::Input;
use report::{Invocation, Verdict};

use crate::running::writer::{Grammar, Writer};
use crate::support::{c, seeds, solver, typed};

const HEAD: &str = "\
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct node { int value; struct node *next; };
struct tagged { int tag; union { int number; unsigned char bytes[4]; int *target; short halves[2]; } as; };
int count;
int twice(int v) { return 2 * v; }
int tally(int v) { count = (count + v) % 5; return count; }
int share(int v) { return 12 / v; }
int apply(int (*g)(int), int v) { return g(v); }
void fill(int *to, int n) { for (int i = 0; i < n; i++) to[i] = i; }
void renew(int **at) { free(*at); *at = calloc(4, sizeof(int)); if (!*at) exit(1); }
int (*const table[3])(int) = {twice, tally, share};
";

const START: &str = "\
int main(void) {
  int r = 0, x = 1, y = 2, a[4] = {1, 2, 3, 4};
  char s[6] = \"ab\", t[6] = \"c\";
  int *p = calloc(4, sizeof *p), *q = a, (*f)(int) = twice;
  if (!p) return 101;
  struct tagged u = {0, {3}};
";

/// `@N` is a number from -9 to 9, `@I` an index, `@V` one of the two variables, and `@(` `@)` add
/// what stands between them to the result. Where choices repeat, the odd one out is a slip.
#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    ('(', &["r = (3 * r + 1000 + "]),
    (')', &[" % 50) % 101;"]),
    ('V', &["x", "y"]),
    ('N', &["x", "y", "1", "3", "x", "y", "0", "count"]),
    ('I', &["0", "1", "3", "(x & 3)", "(y & 3)", "(y & 1)", "2", "(x < 0 || x > 3 ? 0 : x)", "(y < 0 || y > 4 ? 0 : y)"]),
    ('4', &["4", "4", "4", "4", "3", "5"]),
    ('5', &["5", "5", "5", "5", "2", "6"]),
    ('6', &["6", "6", "6", "6", "3", "7"]),
    ('<', &["<", "<", "<", "<", "<="]),
    ('B', &["s", "t"]),
    ('P', &["p", "p", "q", "a"]),
    ('C', &["x > 0", "y == 2", "x < y", "s[0] == 'a'", "u.tag", "r & 1", "q == p"]),
    ('S', &[
        "@R", "@R", "@R", "@H", "@H", "@H", "@T", "@T", "@U", "@U", "@F", "@F",
        "if (@C) { @S } else { @S }", "if (@C) { @S }", "for (int round = 0; round < 2; round++) { @S }",
    ]),
    ('R', &[
        "{ int v; scanf(\"%d\", &v); @V = v % 10; }",
        "{ int v; if (scanf(\"%d\", &v) != 1) return 102; @V = v % 10; }",
        "{ int v, w = 0; if (scanf(\"%d %d\", &v, &w) @K) { x = v % 10; y = w % 10; } }",
        "{ int v = 5, w; int k = scanf(\"%d,%d\", &v, &w); x = v % 10; y = k; if (k @K) y = w % 10; }",
        "{ char k; if (scanf(\" %c\", &k) == 1) @V = k % 10; }",
        "{ unsigned char k = 0; scanf(\"%hhu\", &k); @(k@) }",
        "{ double d; if (scanf(\"%lf\", &d) == 1 && @D) @V = (int)d; }",
        "scanf(\"%@5s\", @B);",
        "if (scanf(\"%@5[^\\n]\", @B) != 1) @(1@)",
        "fgets(@B, @6, stdin);",
        "if (fgets(s, @6, stdin)) s[strcspn(s, \"\\n\")] = 0;",
        "if (fgets(t, sizeof t, stdin) && @E) t[strlen(t) - 1] = 0;",
        "@V = getchar() % 10;",
        "{ int k = getchar(); if (k != EOF) @(!isdigit(k)@) }",
        "{ int k, n = 0; while (n @< 5 && (k = getchar()) != EOF) s[n++] = k; s[n] = 0; }",
        "{ int n = 0, v; while (n @< 4 && scanf(\"%d\", &v) == 1) @P[n++] = v % 10; @(n@) }",
        "{ int n, b[4]; scanf(\"%d\", &n); if (n < 1 || n > @4) return 103; for (int i = 0; i < n; i++) scanf(\"%d\", &b[i]); @(b[n - @1]@) }",
    ]),
    ('K', &["== 2", "== 2", ">= 2", "> 0", "!= EOF"]),
    ('D', &["d > -9 && d < 9", "d > -9 && d < 9", "!(d < -9 || d > 9)"]),
    ('E', &["t[0]", "strlen(t) > 0", "1"]),
    ('1', &["1", "1", "1", "n", "0"]),
    ('H', &[
        "@P[@I] = @N;", "@(@P[@I]@)", "@(@P[@I]@)", "q = p;", "q = a;", "renew(&p);",
        "free(p); p = malloc(@4 * sizeof *p); @M fill(p, @4);",
        "{ int *b = realloc(p, @5 * sizeof *p); if (b) { p = b; p[4] = 1; } }",
        "{ int *b = malloc(2 * sizeof *b); if (b) { b[0] = @N; if (@C) b[1] = 0; @(b[@Z]@) free(b); } }",
        "{ int *b = malloc(sizeof *b); if (@C) { free(b); @G } free(b); }",
        "if (x > 0) { int *b = malloc(x * sizeof *b); if (!b) return 104; for (int i = 0; i @< x; i++) b[i] = y; @(b[x - 1]@) free(b); }",
        "{ struct node *h = 0; for (int i = 0; i < 2; i++) { struct node *n = malloc(sizeof *n); if (!n) exit(2); n->value = x; n->next = h; h = n; } @L }",
        "memset(@P, 0, @4 * sizeof(int));", "memcpy(p, @P, @4 * sizeof(int));", "memmove(p, p + 1, 3 * sizeof *p);",
        "{ void *v = p; int *b = v; b[@I] = @N; }",
    ]),
    ('M', &["if (!p) return 105;", "if (p == NULL) exit(3);", ""]),
    ('Z', &["0", "0", "0", "1"]),
    ('G', &["b = NULL;", "b = 0;", "return 106;", ""]),
    ('L', &[
        "@(h->next->value@) free(h->next); free(h);",
        "while (h) { struct node *n = h->next; @(h->value@) free(h); h = n; }",
        "free(h); @(h->next->value@)",
        "@(h->next->next->value@)",
    ]),
    ('T', &[
        "@((int)strlen(@B)@)", "@(@B[@I]@)", "strcpy(s, t);", "strcpy(t, @W);", "@B[@I] = 'a' + (x & 1);", "@B[@5] = 0;",
        "if (strlen(s) + strlen(t) @< 6) strcat(s, t);", "strncpy(s, @W, @5);", "@((strcmp(s, @W) == 0)@)", "@((strncmp(s, t, 2) < 0)@)",
        "{ char *at = strchr(@B, 'b'); if (at) @(at[@Z]@) }", "@(toupper((unsigned char)@B[0])@)", "printf(\"%s %d\\n\", @B, @N);",
        "{ int i = 0; while (s[i]) i++; @(i@) }", "{ char b[4]; b[0] = 'k'; b[@Z + 1] = 0; puts(b); }", "memset(t, 'z', @5);",
        "{ char *b = malloc(strlen(s) + 1 - @Z); if (b) { strcpy(b, s); @(b[0]@) free(b); } }", "snprintf(t, @6, \"%d\", 111 * x);",
    ]),
    ('W', &["\"\"", "\"ab\"", "\"1\"", "\"abcde\"", "\"ab\"", "\"abcdef\""]),
    ('U', &[
        "u.tag = 0; u.as.number = @N;", "u.tag = 1; u.as.target = @P + 1;", "if (u.tag == 0) @(u.as.number@)",
        "if (u.tag == 1) @(*u.as.target@)", "if (u.tag == 0) u.as.bytes[@I] = 1;", "if (!u.tag) @(u.as.halves[@Z]@)",
        "if (u.tag != 1) @(u.as.bytes[@I]@)", "{ struct tagged w = u; w.as.number = 7; w.tag = 0; if (@C) u = w; }",
        "if (@C) *u.as.target = 1;", "if (!u.tag) { u.as.halves[1] = @N; @(u.as.number@) }",
    ]),
    ('F', &[
        "f = @O;", "f = @C ? @O : @O;", "@(f(@N)@)", "@(apply(@O, @N)@)", "@(table[@Z](@N)@)", "@(apply(f, 3)@)",
        "if (x >= 0 && x @< 3 && y) @(table[x](y)@)", "@((f == tally)@)", "@((tally(1) - f(2))@)", "if (@C) f = 0; if (f) @(f(1)@) else f = twice;",
    ]),
    ('O', &["twice", "tally", "twice", "tally", "share"]),
];

fn program(seed: u64) -> String {
    let mut writer = Writer { rng: Rng::with_seed(seed), grammar: GRAMMAR };
    let count = writer.rng.usize(2..=5);
    let statements =
        (0..count).map(|at| writer.expand(if at == 0 { "  @R\n" } else { "  @S\n" }, 12));
    format!(
        "{START}{}  return (r + 2 * x + y + count + 50) % 101;\n}}\n",
        String::from_iter(statements)
    )
}

/// Only numbers keep every read from failing, as a proof may assume.
fn inputs(seed: u64, may_fail: bool) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let mut text = |words: &[&str], count| {
        String::from_iter((0..count).map(|_| format!("{}\n", words[rng.usize(..words.len())])))
    };
    let mut all = Vec::from_iter((0..6).map(|_| text(&["0", "1", "2", "3", "4", "5", "17"], 60)));
    let odd = ["-1", "1,2", "ab", "abcdefgh", "", "4", "0", "nan", "\0"];
    all.extend((0..8).filter(|_| may_fail).map(|count| text(&odd, count)));
    all
}

/// What came of one program. Anything in capitals is a disagreement.
fn compare(seed: u64, solver: &mut z3::Process) -> &'static str {
    let (main, check_input, check_malloc) = (program(seed), seed % 3 == 1, seed % 4 == 2);
    let mut verdict = |contract: &str| {
        let text = c(&format!("{HEAD}{contract}{main}"));
        let document = Document::open(Input { overflow: true, check_input, check_malloc, ..text });
        let report = document.deduce(solver, &mut Cache::default(), &mut |_| {}).report().clone();
        let unit = report.units.iter().find(|it| it.name == "main");
        let unit = unit.unwrap_or_else(|| panic!("seed {seed}: {:?}\n{main}", report.diagnostics));
        Verdict::worst(unit.rests_on.iter().map(|it| it.verdict).chain([unit.verdict]))
    };
    match verdict("") {
        Verdict::Proved => {}
        Verdict::Refuted => return "refuted",
        Verdict::Unknown | Verdict::Error => return "unknown",
    }
    let (typed, sources) = typed(&format!("{HEAD}{main}"));
    let explorer = Explorer::new(&typed, &sources);
    let unit = Unit::Function(typed.function_named("main").unwrap());
    let question =
        Question { check_overflow: true, check_input, check_malloc, ..Question::about(unit) };
    if let Some(found) = explorer.refute_with(&question, Effort::Brief).0.first() {
        eprintln!("{:?}: {}", found.counterexample.stdin, found.counterexample.message);
        return "PROVED THOUGH REFUTED";
    }
    let mut results = Vec::new();
    for stdin in inputs(seed, check_input) {
        let stdin = stdin.into_bytes().into();
        let call =
            Invocation { entry: "main".into(), stdin, check_malloc, ..Invocation::default() };
        let found = explorer.explore(&call, Limits::default()).unwrap();
        if let Some(fault) =
            found.undefined.iter().find(|it| !it.message.contains("does not fit in"))
        {
            eprintln!("{:?}: {}", call.stdin, fault.message);
            return "PROVED THOUGH UNDEFINED";
        }
        let returned = found.outcomes.into_iter().filter(|it| it.ended_by.is_none());
        results.extend(returned.map(|it| it.result));
    }
    match Rng::with_seed(seed).choice(results) {
        Some(result)
            if verdict(&format!("//@ ensures \\result != {result};\n")) == Verdict::Proved =>
        {
            eprintln!("a run returns {result}");
            "PROVED WITHOUT A RESULT"
        }
        _ => "proved",
    }
}

#[test]
fn what_is_proved_for_every_input_survives_the_explorer() {
    let (mut solver, mut tally) = (solver(), BTreeMap::<&str, usize>::new());
    for seed in seeds(24) {
        let outcome = compare(seed, &mut solver);
        *tally.entry(outcome).or_default() += 1;
        if outcome.starts_with(char::is_uppercase) {
            eprintln!("--- seed {seed}: {outcome} ---\n{}", program(seed));
        }
    }
    eprintln!("{tally:#?}");
    assert!(!tally.keys().any(|outcome| outcome.starts_with(char::is_uppercase)));
    for outcome in ["proved", "refuted"] {
        assert!(tally[outcome] > seeds(24).count() / 8, "too few programs are {outcome}");
    }
}
