//! Short programs around one expression whose calls may touch the same globals, counters, blocks
//! and streams. Nearly all else has one order, so that a search with no reductions can finish.

use fastrand::Rng;

use super::writer::{Grammar, Program, Writer};

/// What a function may do, by topic. Most of a program keeps to one, so that conflicts are common.
const TOPICS: &[&[&str]] = &[
    &["a = @#;", "r = a;", "b = a;", "r = b;", "a *= 2;", "if (a > 1) b = 0;", "r = 8 / b;"],
    &["counter++;", "counter += @#;", "tick();", "counter--;", "r = counter++;", "counter = 0;"],
    &["counter++;", "++counter;", "tick();", "counter += 2;", "if (counter == 1) r = 5;"],
    &["high++;", "high += 2;", "high--;", "high -= 2;", "high += -1;"],
    &["small++;", "small += 200;", "r = small;", "flag++;", "flag--;", "real += 1;", "real += 2;"],
    &["row[0] = @#;", "row[1]++;", "r = row[1];", "r = row[a];", "a++;", "memset(row, 1, 5);"],
    &["aim = &b;", "aim = row;", "*aim = @#;", "r = *aim;", "++*aim;", "a++;", "r = b;"],
    &["both.bytes[0] = @#;", "both.bytes[1]++;", "r = both.whole;", "both.low++;", "both.high--;"],
    &["cells[0] = @#;", "cells[1]++;", "r = cells[1];", "other = cells;", "r = *other;"],
    &["free(cells);", "cells = realloc(cells, 8);", "cells = calloc(2, 4);", "r = *cells;"],
    &["free(malloc(1));", "other = calloc(1, 4);", "++*other;", "free(other); other = 0;"],
    &["putchar('@#');", "r = getchar();", r#"scanf("%d", &a);"#, "r = !feof(stdin);", "r = a;"],
    &["putchar('@#');", "r = rand() % 9;", "srand(@#);", "exit(0);", r#"fputs("@#", stdout);"#],
    &["fputc('@#', file);", "r = ftell(file);", "rewind(file);", "putchar('@#');"],
    &[r#"strcat(text, "@#");"#, "r = strlen(text);", "text[1] = 0;", "puts(text);"],
    &["hook = tick;", "r = hook();", "r = counter;", "{ static int calls; r = calls++; }"],
];

const OPERANDS: &[&str] = &[
    "f_$()",
    "g_$()",
    "h_$()",
    "f_$()",
    "g_$()",
    "h_$()",
    "f_$()",
    "g_$()",
    "hook()",
    "getchar()",
    "a",
    "a++",
    "(b = 3)",
    "counter",
    "counter++",
    "*aim",
    "cells[1]",
    "row[1]",
    "both.low",
];

const EXPRESSIONS: &[&str] = &[
    "r = f_$() - @O;",
    "r = f_$() + g_$() * 2 - @O;",
    "r = (f_$() && @O) - g_$();",
    "r = (@O ? f_$() : g_$()) - h_$();",
    "r = (f_$(), @O) - g_$();",
    "r = (f_$() ^ g_$()) + 1; r -= h_$();",
    r#"printf("%d %d\n", f_$(), @O);"#,
    "{ int items[] = {f_$(), @O, g_$()}; r = items[1]; }",
    "row[f_$() & 1] = g_$();",
    "@P = f_$() - g_$();",
    "@P += f_$() % 4;",
    "r = pair_$() - @O;",
    "for (int i = 0; i < 2; i++) r = f_$() - g_$();",
];

const GRAMMAR: Grammar = &[
    ('O', OPERANDS),
    ('E', EXPRESSIONS),
    ('P', &["a", "counter", "*aim", "cells[1]", "row[a & 1]", "both.low", "small"]),
];

const MAIN: &str = r#"int pair_$(void) { return g_$() - h_$(); }
int main_$(void) {
  int r = 0;
  cells = calloc(2, 4); other = calloc(1, 4); file = tmpfile(); hook = idle;
  @E
  printf("%d ", r); printf("%d ", a); printf("%d ", b); printf("%d ", counter);
  printf("%d ", high); printf("%d ", small); printf("%d ", flag); printf("%f ", real);
  printf("%d ", row[0]); printf("%d ", row[1]); printf("%d ", both.whole); puts(text);
  printf("%d ", getchar()); printf("%d ", cells[1]);
  rewind(file); printf("%d\n", fgetc(file));
  return 0;
}
"#;

pub fn clash(seed: u64) -> Program {
    let mut rng = Rng::with_seed(seed);
    let mut template = String::new();
    for name in ["f", "g", "h"] {
        template += &format!("int {name}_$(void) {{ int r = @#;");
        for _ in 0..rng.usize(1..3) {
            let topic = if rng.u8(..8) == 0 { rng.usize(..) } else { seed as usize };
            template += " ";
            template += rng.choice(TOPICS[topic % TOPICS.len()]).unwrap();
        }
        template += " return r; }\n";
    }
    let code = Writer { rng, grammar: GRAMMAR }.expand(&(template + MAIN), 2);
    let stdin = ["", "1", "2 0 1"][seed as usize % 3].into();
    Program { seed, code: code.replace('$', &seed.to_string()), stdin }
}
