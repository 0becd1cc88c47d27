//! Random expressions: `diverge` against a search of every order with no reduction.

use std::collections::BTreeSet;

use anyorder_explore::{Finding, Limits, OrderQuestion};
use fastrand::Rng;

use crate::Compiled;

const PRELUDE: &str = "#include <stdio.h>
#include <stdlib.h>
int x = 1, y, a[2] = {2, 0}, *p = &y, result;
int next(void) { return ++x; }
int count(void) { y++; return 1; }
int flip(void) { return y = !y; }
int get(void) { return y; }
int say(int c) { putchar('a' + (c & 1)); return 0; }
int aim(void) { p = &a[1]; return 0; }
int quit(void) { if (y) exit(3); return 2; }
int both(int one, int other) { return one - other; }
";

fn expression(random: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 16] = [
        "x", "y", "*p", "a[y & 1]", "1", "next()", "next()", "count()", "count()", "flip()",
        "get()", "say(0)", "say(1)", "aim()", "quit()", "a[0]++",
    ];
    const FORMS: [&str; 13] = [
        "(L + R)",
        "(L + R)",
        "(L + R)",
        "(L - R)",
        "(L / R)",
        "(L && R)",
        "(L, R)",
        "(L ? R : y)",
        "both(L, R)",
        "((y = L) + R)",
        "((*p += L) * R)",
        "(say(L) + R)",
        "(a[L & 1] = R)",
    ];
    if depth == 0 || (depth == 1 && random.bool()) {
        return LEAVES[random.usize(..LEAVES.len())].to_owned();
    }
    let form = FORMS[random.usize(..FORMS.len())];
    form.replace('L', &expression(random, depth - 1)).replace('R', &expression(random, depth - 1))
}

/// None if there are too many orders to tell.
fn has_two_outcomes(compiled: &Compiled) -> Option<bool> {
    let all =
        compiled.explore_main(Limits { reductions: false, work: 100_000, ..Limits::default() });
    // After `exit` the memory does not count.
    let seen = |it: &report::Outcome| {
        (it.streams.output.clone(), it.ended_by.is_none().then(|| format!("{:?}", it.globals)))
    };
    let outcomes = BTreeSet::from_iter(all.outcomes.iter().map(seen));
    let races = all.undefined.iter().any(|it| it.kind == "unsequenced");
    all.complete.then_some(races || outcomes.len() + usize::from(!all.undefined.is_empty()) > 1)
}

fn count() -> u64 {
    std::env::var("ANYORDER_PROGRAMS").map_or(50, |it| it.parse().unwrap())
}

#[test]
fn a_closed_expression_differs_just_if_it_has_two_outcomes() {
    let count = count();
    let (mut differing, mut alike) = (0, 0);
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let statement = match random.u8(..4) {
            0 => {
                let [one, other] = [(); 2].map(|()| expression(&mut random, 1));
                format!("int list[] = {{{one}, {other}}}; x = x * 64 + list[0]; result = list[1];")
            }
            _ => format!("int value = {}; result = value;", expression(&mut random, 2)),
        };
        let compiled = Compiled::new(&format!("{PRELUDE}int main(void) {{ {statement} }}"));
        let Some(differs) = has_two_outcomes(&compiled) else { continue };
        let full = compiled.program.full_expressions(compiled.subject()).next().unwrap();
        match compiled.finding_for(full.id, Vec::new()) {
            Finding::Differs(_) if differs => differing += 1,
            Finding::Alike if !differs => alike += 1,
            other => panic!("seed {seed}: {statement}\n{other:?}"),
        }
    }
    println!("{differing} differ, {alike} are alike");
    assert!(differing > count / 5 && alike > count / 5);
}

#[test]
fn of_two_outcomes_some_expression_is_the_cause() {
    let (mut caused, mut settled) = (0, 0);
    for seed in 0..count() {
        let mut random = Rng::with_seed(seed);
        let [inner, beside, later] = [(); 3].map(|()| expression(&mut random, 1));
        let text = format!(
            "int inner(void) {{ return {inner}; }}
            int main(void) {{ int v = inner() + {beside}; if (v & 1) v = {later}; result = v; }}"
        );
        let compiled = Compiled::new(&format!("{PRELUDE}{text}"));
        let Some(differs) = has_two_outcomes(&compiled) else { continue };
        let (program, unit) = (&compiled.program, compiled.subject());
        let all = program.function_ids().flat_map(|id| program.full_expressions(id));
        let question = OrderQuestion {
            unit,
            expressions: all.map(|it| it.id).collect(),
            hints: Vec::new(),
            is_brief: false,
        };
        let found = compiled.explorer().diverge(&question);
        let is_settled = found.iter().all(|it| matches!(it, Finding::Alike));
        let is_caused = found.iter().any(|it| matches!(it, Finding::Differs(_)));
        assert!(!differs || (is_caused && !is_settled), "seed {seed}: {text}");
        (caused, settled) = (caused + u64::from(differs), settled + u64::from(is_settled));
    }
    println!("{caused} have two outcomes, {settled} are settled");
    assert!(caused > 0 && settled > 0);
}
