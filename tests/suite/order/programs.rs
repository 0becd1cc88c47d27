//! Random programs with conflicts in every position that a repair must cope with.

use fastrand::Rng;

use crate::running::writer::{Grammar, Writer};

pub struct Program {
    pub code: String,
    pub entry: &'static str,
    /// The arguments of each start that is explored.
    pub starts: &'static [&'static [&'static str]],
}

/// Each is part of a program only if a later line of that has its name, since what nothing calls
/// is a unit.
#[rustfmt::skip]
const PARTS: &[(&str, &str)] = &[
    ("uint8_t", "#include <stdint.h>"),
    ("bool", "#include <stdbool.h>"),
    ("putchar", "#include <stdio.h>"),
    ("stdlib", "#include <stdlib.h>"),
    ("strlen", "#include <string.h>"),
    ("assert", "#include <assert.h>"),
    ("word", "typedef unsigned word;"),
    ("colour", "enum colour { RED, GREEN, BLUE };"),
    ("pair", "struct pair { unsigned x, y; };"),
    ("total", "unsigned total;"),
    ("g", "unsigned g = 1;"),
    ("h", "unsigned h = 2;"),
    ("count", "unsigned count;"),
    ("depth", "int depth = 3;"),
    ("cells", "unsigned cells[4] = {3, 1, 4, 1};"),
    ("both", "struct pair both = {5, 6};"),
    ("flags", "struct { unsigned low : 3; signed high : 4; } flags = {1, -2};"),
    ("port", "volatile uint8_t port = 9;"),
    ("level", "double level = 0.1;"),
    ("next", "static unsigned next(void) { return ++count; }"),
    ("bump", "static unsigned bump(unsigned by) { h += by; return 1; }"),
    ("mark", "static unsigned mark(unsigned bit) { h |= bit; return bit; }"),
    ("peak", "static unsigned peak(unsigned v) { if (v > g) g = v; return v; }"),
    ("set", "static word set(word to) { g = to; return to; }"),
    ("get", "static uint8_t get(void) { return (uint8_t)g; }"),
    ("twice", "static unsigned twice(unsigned v) { return 2u * v; }"),
    ("mix", "static unsigned mix(unsigned left, unsigned right) { return 3u * left + right; }"),
    ("pop", "static unsigned pop(void) { count--; return cells[count & 3u]; }"),
    ("take", "static unsigned take(unsigned *from) { unsigned v = *from; *from = 0; return v; }"),
    ("slot", "static unsigned *slot(void) { count++; return &cells[count & 3u]; }"),
    ("name", "static const char *name(void) { count++; return count & 1u ? \"odd\" : \"even\"; }"),
    ("make", "static struct pair make(void) { both.x++; return both; }"),
    ("sum", "static unsigned sum(struct pair l, struct pair r) { return l.x * 2u + r.x + r.y; }"),
    ("shade", "static enum colour shade(void) { count++; return count & 1u ? GREEN : BLUE; }"),
    ("flip", "static bool flip(void) { g ^= 1u; return g & 1u; }"),
    ("nudge", "static unsigned nudge(void) { flags.low++; return 2; }"),
    ("reset", "static void reset(void) { count = 0; }"),
    ("pick", "static unsigned (*pick(void))(unsigned) { count++; return count & 1u ? twice : peak; }"),
    ("rare", "static unsigned rare(unsigned v) { if (v == 7u) count++; return count & 1u; }"),
    ("down", "static unsigned down(unsigned n) { h++; return n ? down(n - 1u) : 0; }"),
    ("say", "static unsigned say(int c) { putchar(c); return 1; }"),
    ("quit", "static unsigned quit(unsigned v) { if (v & 1u) exit(3); return v; } // stdlib"),
    ("sink", "static unsigned sink(void) { depth--; return 12u / (unsigned)depth; }"),
    ("grow", "static double grow(void) { level = level * 0.5 + 1; return level; }"),
    ("boxed", "static unsigned *boxed(void) { unsigned *b = malloc(sizeof *b); if (!b) abort(); *b = ++count; return b; } // stdlib"),
    ("unbox", "static unsigned unbox(unsigned *b) { unsigned v = *b; free(b); return v; } // stdlib"),
    ("LIMIT", "#define LIMIT (2u + 1u)"),
    ("MAX", "#define MAX(x, y) ((x) > (y) ? (x) : (y))"),
    ("TWICE", "#define TWICE(x) ((x) * LIMIT - (x))"),
    ("ONCE", "#define ONCE(x) (1u + (x))"),
    ("SAME", "#define SAME(x) x"),
    ("MINUS", "#define MINUS(x, y) x-y"),
    ("NEXT", "#define NEXT next()"),
    ("SPELT", "#define SPELT(x) (sizeof #x + (x))"),
    ("STORE", "#define STORE(x) do { total += (x); } while (0)"),
    ("STEP", "#define STEP() total = next() - next(); g = pop() * 2u + pop()"),
];

#[rustfmt::skip]
const GRAMMAR: Grammar = &[
    // Calls.
    ('c', &[
        "next()", "next()", "next()", "bump(@#u)", "bump(a)", "mark(@#u)", "peak(b)", "set(@e)", "set(1)",
        "get()", "twice(@e)", "pop()", "take(&g)", "take(p)", "take(&cells[@i])", "*slot()", "make().x",
        "shade()", "flip()", "nudge()", "rare(a)", "say('a')", "say('b')", "quit(@v)", "sink()",
        "mix(@e, @e)", "pick()(@e)", "(unsigned)strlen(name())", "sum(make(), make())", "down(2)",
        "(unsigned)(grow() > level)", "unbox(boxed())", "NEXT",
    ]),
    // Values with no effect.
    ('v', &["a", "b", "g", "h", "count", "@#u", "cells[@i]", "*p", "both.x", "flags.low", "(12u / g)"]),
    ('i', &["0", "1", "a & 3u", "count & 3u", "next() & 3u"]),
    // Places.
    ('p', &["g", "h", "total", "total", "cells[@i]", "*p", "*slot()", "both.x", "flags.low", "count"]),
    ('o', &["+", "-", "-", "*", "^", "|", "<", "=="]),
    // Operands.
    ('e', &[
        "@c", "@c", "@c", "@c", "@c", "@c", "@v", "@v", "@v", "next()", "g", "count", "bump(1u)", "(@x)",
        "(@e && @e)", "(@e || @e)", "(@e ? @e : @e)", "((void)@e, @e)", "(reset(), @e)", "(@p = @e)",
        "(@p)++", "++count", "port", "MAX(@e, @e)", "ONCE(@e)", "SAME(@e)",
    ]),
    // What is likely to have a conflict.
    ('x', &[
        "@c @o @c", "@c @o @c", "@e @o @e", "@e @o @e", "@e + @e - @e", "mix(@e, @e)", "@k", "@k", "@k",
        "a && @c - @c", "b || mix(@c, @c)", "a == 7u ? @c - @c : @e", "a ? @e : (@x)", "(@c, @x)",
        "TWICE(@c)", "MAX(@c, @c) + @c", "ONCE(@x)", "MINUS(@c, @c)", "SPELT(@c - @c)",
        "((struct pair){@e, @e}).y", "((unsigned[]){@e, @e, @e})[1]",
        "sum((struct pair){.y = @c, .x = @c}, both)",
    ]),
    // What has a conflict, and yet is often independent.
    ('k', &[
        "next() + next()", "(next() ^ next())", "bump(a) + bump(b)", "mark(a) - mark(@#u)", "peak(a) - peak(b)",
        "set(a) + set(b)", "set(a) + set(a)", "pop() + pop()", "take(p) + take(&g)", "take(p) - take(&h)",
        "rare(a) - rare(b)", "say('a') + say('a')", "flip() + flip()", "flip() + get() + flip()",
        "take(&cells[a & 3u]) - take(&cells[b & 3u])", "quit(a) + bump(b)", "quit(a) + quit(b)",
        "down(a & 3u) + down(1)", "next() * next() * next()", "peak(a) + g",
    ]),
    // Statements of one line.
    ('l', &[
        "total += @x;", "total = total * 3u + (@x);", "@p = @x;", "@p = @e;", "@p += @e;", "(void)(@x);",
        "STORE(@x);", "cells[count & 3u] = count++;", "*q++ = @c;", "total = @x, h = @x;", "port = @e + port;",
        "both = (struct pair){@e, @e};", "assert((@x) != 5u);", "total++;",
    ]),
    ('s', &[
        "@l", "@l", "@l", "@l // a remark", "/* a remark */\n@l", "@l @l", "STEP();",
        "if (@x) {\n@s\n}", "if (@v)\n@l", "if (@v) @l", "if (@x)\n@l\nelse\n@l", "if (a) @l else @l",
        "if (a == 1u) {\n@l\n} else if (@x) {\n@l\n} else {\ntotal--;\n}", "if (b)\nif (@x)\n@l",
        "if (a == 2u)\nreturn (int)((@x) & 15u);",
        "switch ((@x) & 1u) {\ncase 0:\n@s\nbreak;\ndefault:\n@l\n}",
        "switch (a) {\ncase 0: @l break;\ncase 1: @l\ncase 7:\nif (@x) {\ntotal++;\n}\n}",
        "while (fuel-- > 0 && (@x))\n@l", "while (@x) {\nif (fuel-- <= 0)\nbreak;\ncontinue;\n}",
        "do {\nif (fuel-- <= 0)\nbreak;\nif (a)\ncontinue;\n@l\n} while (@x);",
        "for (int k = 0; k < 2; k++, total += @x) {\nif (b)\ncontinue;\n@l\n}",
        "for (unsigned k = @x, n = @x; fuel > 1; fuel--)\ntotal += k - n;",
        "for (total = @x; fuel-- > 1 && (@x); h += @x)\n;", "if (b)\nwhile (fuel-- > 0 && (@x))\ntotal++;",
        "//%loop invariant fuel <= 3;\nfor (; fuel > 0 && (@x); fuel--)\ntotal++;",
        "//%assert fuel <= 3;\n@l",
        "{\nunsigned u = @x;\ntotal += u;\n}", "{\nword u = @e, w = u + (@x);\ntotal += u - w;\n}",
        "{\nunsigned list[3] = {@e, @e, @e};\ntotal += list[0] - list[2];\n}",
        "{\nstruct pair one = both, two = {.y = @e, .x = @e};\ntotal += one.x + two.x - two.y;\n}",
        "{\nunsigned grid[1 + (@c & 1u)][1 + (@c & 1u)];\ntotal += (unsigned)sizeof grid[0];\n}",
        "{\nint word = 1;\ntotal += set(2) * 2u - set((unsigned)word);\n}",
    ]),
    // Statements of the function itself, where a label's name is not repeated.
    ('t', &["@s", "@s", "@s", "@s", "@s", "@s", "if (b)\ngoto there$;\ntotal++;\nthere$:\n@s"]),
];

fn has_word(text: &str, word: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == word)
}

fn indented(body: &str, level: &str) -> String {
    let (mut text, mut depth, mut bodies) = (String::new(), 1, 0);
    for line in body.lines() {
        depth -= usize::from(line.starts_with('}'));
        let is_label = line.starts_with("case") || line.ends_with(':');
        text += &format!("{}{line}\n", level.repeat(depth + bodies - usize::from(is_label)));
        depth += usize::from(line.ends_with('{'));
        bodies = if line.ends_with(')') || line == "else" { bodies + 1 } else { 0 };
    }
    text
}

/// An even seed gives a closed `main`, and an odd one a function with parameters.
pub fn program(seed: u64) -> Program {
    let mut writer = Writer { rng: Rng::with_seed(seed), grammar: GRAMMAR };
    let statement = |number: usize| {
        let depth = writer.rng.usize(5..=6);
        writer.expand("@t\n", depth).replace('$', &number.to_string()).replace("//%", "//@ ")
    };
    let statements = String::from_iter((0..1 + (seed / 2 % 2) as usize).map(statement));
    let (head, entry, starts): (_, _, &[&[&str]]) = match seed % 2 {
        0 => ("int main(void)", "main", &[&[]]),
        _ => (
            "int unit(unsigned a, unsigned b)",
            "unit",
            &[&["0", "0"], &["1", "0"], &["2", "2"], &["7", "1"]],
        ),
    };
    let mut body = match entry {
        "main" => writer.expand("unsigned a = @#, b = @# & 3;\n", 0),
        _ => String::new(),
    };
    let locals = [
        ("p", "unsigned *p = b ? &g : &h;\n"),
        ("q", "unsigned *q = cells;\n"),
        ("fuel", "int fuel = 3;\n"),
    ];
    body.extend(locals.iter().filter(|(name, _)| has_word(&statements, name)).map(|it| it.1));
    body += &(statements + "return (int)(total & 127u);\n");
    let level = writer.rng.choice(["  ", "    ", "\t"]).unwrap();
    let mut code = format!("\n{head} {{\n{}}}\n", indented(&body, level));
    for (name, part) in PARTS.iter().rev() {
        if has_word(&code, name) {
            code = format!("{part}\n{code}");
        }
    }
    let newline = if writer.rng.u8(..8) == 0 { "\r\n" } else { "\n" };
    Program { code: code.replace('\n', newline), entry, starts }
}
