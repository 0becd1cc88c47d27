//! Long programs with one outcome, which mix input, floating point, the heap and the library.
//! Some have a planted fault, of a sort that the sanitizers always see if it happens.

use fastrand::Rng;

use super::writer::{Grammar, Program, Writer};

const START: &str = r#"  unsigned u = @#, v = 4000000000, n = 2, *grown = calloc(2, sizeof *grown), fixed[4] = {@#, @#};
  signed char c = -@#; unsigned short h = 65535 - @#; long l = -1@#@#;
  double x = @#.@#, y = -0.@#1; float f = @#.1f;
  union view w = {0x@#1234@#6789ab@#def}; struct bits s = {@#, -@#}; struct point p = {@#, 0.5};
  struct node *list = 0; char word[40] = "w@#", line[80] = "";
"#;

const END: &str = r#"  printf("%u %u %d %d %ld %a %a %a %lx %s\n", u, v, c, h, l, x, y, f, w.whole, word);
  printf("%d %d %d %d %a %u %s\n", s.low, s.middle, s.high, p.x, p.y, total(list), line);
  for (unsigned i = 0; i < n; i++) printf("%u ", grown[i] ^ fixed[i % 4]);
  return 0;
"#;

const UNSIGNED: &[&str] = &[
    "u",
    "v",
    "n",
    "(unsigned)c",
    "(unsigned)h",
    "(unsigned)l",
    "(unsigned)s.middle",
    "(unsigned)w.bits.middle",
    "total(list)",
    "(unsigned)strlen(word)",
    "1@#@#u",
    "(@U + @U)",
    "(@U - @U)",
    "(@U * @U)",
    "(@U ^ @U >> @#)",
    "(@U << @U % 32)",
    "(@U / (@U | 1))",
    "(unsigned)((short)@U / (@# - 10) + (signed char)@U % 7 * s.low)",
    "(unsigned)(l >> @# < (int)@U)",
    "(@D < @D ? @U : @U)",
    "(unsigned)(@U && @D)",
    "(unsigned)(long)tame(@D)",
    "grown[@U % n]",
    "*(fixed + @U % 4)",
    "(unsigned)w.bytes[@U % 8]",
    "(unsigned)((unsigned char *)grown)[@U % (4 * n)]",
    "(unsigned)((signed char *)&l)[@U % 8]",
    "table[@U % 3](@U)",
    "(unsigned)toupper(@U % 128)",
    "(unsigned)!ispunct(@U % 256)",
    "(unsigned)strtoul(word, 0, 1@#)",
    r#"(unsigned)strcspn(line, "@#e.")"#,
    "(unsigned)(strcmp(word, line) < 0)",
];

/// All are finite, and the functions are those that every library rounds alike.
const FLOATING: &[&str] = &[
    "x",
    "y",
    "f",
    "p.y",
    "0.1f",
    "@#.@#1e-@#",
    "(float)@U",
    "(double)(int)@U",
    "(float)tame(@D)",
    "(@D + @D)",
    "(@D - @D)",
    "tame(@D * @D)",
    "(@D / (fabs(@D) + 1))",
    "(f * 0.3f + @U)",
    "sqrt(fabs(@D))",
    "floor(@D)",
    "round(@D)",
    "fmod(@D, @#.25)",
    "ldexp(@D, -@#)",
    "tame(w.real)",
    "tame(w.halves[@U % 2])",
    "moved(p, @D).y",
    "weigh(2, @U, @D, @U, @D)",
];

const STATEMENTS: &[&str] = &[
    "u = @U;",
    "v += @U;",
    "c = @U; h -= @U; c ^= h++;",
    "l = (long)(int)@U * 1@#;",
    "x = tame(@D);",
    "y += @D; y = tame(y);",
    "f = tame(@D); f /= @#.7;",
    "s.low += @U; s.middle = @U; s.high ^= @U;",
    "w.real = tame(@D);",
    "w.bytes[@U % 8] = @U; w.bits.middle = @U;",
    "w.halves[@U % 2] = tame(@D);",
    "p = moved(p, @D);",
    "fixed[@U % 4] = @U;",
    "((unsigned char *)fixed)[@U % 16] = @U;",
    "memmove(fixed + 1, fixed, @U % 13);",
    "memcpy(grown, &w, @U % 9);",
    "memset(grown + @U % n, @U % 256, 3);",
    "list = push(list, @U);",
    "if (list) { struct node *next = list->next; free(list); list = next; }",
    "for (struct node **at = &list; *at; at = &(*at)->next) (*at)->value += @U;",
    "{ unsigned last = @U; grown = realloc(grown, (n + 1) * sizeof *grown); grown[n++] = last; }",
    "qsort(grown, n, sizeof *grown, ascending);",
    "table[@U % 3] = @U % 2 ? twice : &digits;",
    "{ int k = @U % 3 + 1; unsigned m[2][k]; for (int i = 0; i < 2 * k; i++) m[i / k][i % k] = @U + i; u = corner(2, k, m); }",
    r#"v += scanf("%u", &u);"#,
    r#"v += scanf("%lf%f", &x, &f);"#,
    r#"v += scanf("%1@#s", line);"#,
    r#"v += scanf(" %3[0-9a-f]%*c", word);"#,
    "u += getchar();",
    "{ int next = getchar(); if (next != EOF) ungetc(next, stdin); v ^= next; }",
    "if (!fgets(line, 1@#, stdin)) v += !feof(stdin);",
    r#"printf("%1@#.@#f|%-@W.@#e|%#g\n", @D, @D, @D);"#,
    r#"printf("%+@Wd %#x %0@Wo %.@#s\n", (int)@U, @U, @U, word);"#,
    r#"u = snprintf(word, 1@#, "%u,%.@#g", @U, @D);"#,
    r#"sprintf(line, "%.@#e", @D); y = tame(strtod(line, 0));"#,
    "{ char *copy = strdup(word); strncat(strcpy(line, copy), copy, @#); free(copy); }",
    r#"{ FILE *t = tmpfile(); fprintf(t, "%u %a", @U, tame(@D)); rewind(t); fscanf(t, "%u%lf", &v, &y); fclose(t); }"#,
    "srand(@U); u = rand();",
    "if (@U % 2) { @S } else { @S }",
    "for (int turn = 0; turn < 3; turn++) { @S if (@U % 4 == 0) continue; @S }",
    "switch (@U % 4) { case 0: @S case 1: @S break; default: @S }",
];

const GRAMMAR: Grammar = &[
    ('U', UNSIGNED),
    ('D', FLOATING),
    ('S', STATEMENTS),
    ('W', &["1", "6", "14"]),
    // What is read as a number fits its type, however it is cut up.
    ('I', &["@#@#", "@#@#@#@#", "@#.@#@#", "+@#", "0.@#", "k@#z", "@#\n", "@#@#\t"]),
];

/// Each with its kind. Many happen only for some values.
const FAULTS: &[(&str, &str)] = &[
    ("out-of-bounds", "u = grown[n - @U % 2];"),
    ("out-of-bounds", "fixed[3 + @U % 2] = 1;"),
    ("out-of-bounds", "{ int k = @U % 3 + 1; char m[k]; memset(m, 1, k + @U % 2); u = m[0]; }"),
    ("out-of-bounds", "{ char *t = malloc(strlen(word) + @U % 2); puts(strcpy(t, word)); }"),
    ("use-after-free", "{ unsigned *old = grown; grown = realloc(grown, 4 * n + 4); u = *old; }"),
    ("use-after-free", "list = push(list, 1); if (@U % 2) free(list); u = total(list);"),
    ("double-free", "{ char *t = strdup(word); if (@U % 2) free(t); free(t); }"),
    ("invalid-free", "{ unsigned *t = calloc(2, 4); free(t + @U % 2); }"),
    ("dangling-pointer", "{ unsigned *t = &v; { unsigned k = 1; if (@U % 2) t = &k; } u = *t; }"),
    ("null-pointer", "u = list->value;"),
    ("invalid-conversion", "y = tame(@D); c = y * 9@#;"),
    ("invalid-conversion", "y = tame(@D); u = y;"),
    ("signed-overflow", "{ int k = @U; k *= 9@#@#@#@#@#@#@#; l = k; }"),
    ("division-by-zero", "{ unsigned k = @U % 2; u /= k; }"),
    ("invalid-shift", "{ unsigned k = @U % 64; u >>= k; }"),
    ("invalid-length", "{ int k = @U % 2; char m[k]; u = sizeof m; }"),
    ("overlap", "memcpy(fixed + 1, fixed, 4 + @U % 8);"),
];

/// The program, and the kind of the fault that was planted in it.
pub fn mixture(seed: u64) -> (Program, Option<&'static str>) {
    let mut writer = Writer { rng: Rng::with_seed(seed), grammar: GRAMMAR };
    let mut lines = vec!["@S"; writer.rng.usize(8..20)];
    let fault = (seed % 2 == 1).then(|| FAULTS[seed as usize / 2 % FAULTS.len()]);
    if let Some((_, line)) = fault {
        lines.insert(writer.rng.usize(..=lines.len()), line);
    }
    let body = format!("{START}  {}\n{END}", lines.join("\n  "));
    let code = format!("int main_{seed}(void) {{\n{}}}\n", writer.expand(&body, 3));
    let words = "@I ".repeat(writer.rng.usize(..12));
    (Program { seed, code, stdin: writer.expand(&words, 1) }, fault.map(|(kind, _)| kind))
}
