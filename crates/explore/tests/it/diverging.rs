//! Two runs that differ in one expression, and what is said of them.

use anyorder_explore::{
    Divergence, Finding, Hint, HintObject, HintPlace, HintValue, OrderQuestion,
};
use c::Action;
use report::Differs;

use crate::Compiled;

const TICKETS: &str = "int g; int next(void) { return ++g; }\n";

impl Compiled {
    /// For the last expression that has `mark` in its text.
    fn finding_with(&self, mark: &str, hints: Vec<Hint>) -> Finding<'_> {
        let all = self.program.function_ids().flat_map(|id| self.program.full_expressions(id));
        let full = all.filter(|it| self.sources.text(it.span).contains(mark)).last().unwrap();
        self.finding_for(full.id, hints)
    }

    /// The last function is the unit. The runs that are found must replay as they say.
    pub fn finding_for(&self, id: c::FullId, hints: Vec<Hint>) -> Finding<'_> {
        let explorer = self.explorer();
        let question =
            OrderQuestion { unit: self.subject(), expressions: vec![id], hints, is_brief: false };
        let finding = explorer.diverge(&question).remove(0);
        if let Finding::Differs(found) = &finding {
            for run in found.behaviours.iter().map(|it| &it.run) {
                let trace = explorer.trace(&run.run, run.ends_at, None).unwrap();
                assert_eq!(
                    trace.moments[trace.at - trace.first].step.text,
                    run.steps.last().unwrap().text
                );
            }
            if let [one, other, ..] = &found.behaviours[..] {
                let comparison = explorer.compare(&one.run.run, &other.run.run).unwrap();
                assert_eq!(comparison.part_at, Some(one.run.parts_at));
            }
        }
        finding
    }

    #[track_caller]
    fn divergence(&self, mark: &str) -> Divergence<'_> {
        match self.finding_with(mark, Vec::new()) {
            Finding::Differs(found) => *found,
            other => panic!("{other:?}"),
        }
    }
}

#[track_caller]
fn check(text: &str, mark: &str, differs: Differs, outcomes: &[&str]) {
    let compiled = Compiled::new(text);
    let found = compiled.divergence(mark);
    let told = Vec::from_iter(found.behaviours.iter().map(|it| it.run.outcome.as_str()));
    assert_eq!((found.differs, &told[..]), (differs, outcomes), "{}", found.message);
}

fn is_alike(text: &str, mark: &str) -> bool {
    match Compiled::new(text).finding_with(mark, Vec::new()) {
        Finding::Differs(found) => panic!("{}", found.message),
        Finding::Alike => true,
        Finding::Nothing => false,
    }
}

#[test]
fn a_difference_in_memory_is_told_by_what_the_user_sees() {
    let compiled = Compiled::new(
        "#include <stdio.h>
        int stack[8], top;
        void push(int v) { stack[top++] = v; }
        int pop(void) { return stack[--top]; }
        int main(void) { push(10); push(3); push(pop() - pop()); printf(\"%d\\n\", pop()); }",
    );
    let found = compiled.divergence("pop() - pop()");
    assert_eq!(
        found.message,
        "What it leaves in memory depends on the order. With the left `pop` first, `stack[0]` is \
         -7, and the run prints -7. With the right `pop` first, `stack[0]` is 7, and the run prints 7."
    );
    let [left, right] = &found.behaviours[..] else { panic!("{found:?}") };
    assert_eq!(right.title, "call the right `pop` first");
    assert_eq!((&right.run.streams.output[..], right.run.value.is_null()), ("7\n", true));
    assert!(left.events.iter().all(|it| it.action == Action::Call));
    assert_eq!(right.events, [left.events[1], left.events[0], left.events[2]]);
}

#[test]
fn whole_operands_go_one_after_another() {
    let compiled = Compiled::new(&format!(
        "{TICKETS} int main(void) {{ return (next() + next()) - (next() + next()); }}"
    ));
    let found = compiled.divergence("-");
    let [plain, other] = [0, 1].map(|it| &found.behaviours[it].events);
    assert_eq!(other[..], [plain[2], plain[3], plain[0], plain[1]]);
    let values = Vec::from_iter(found.behaviours.iter().map(|it| it.run.value.as_i64().unwrap()));
    assert_eq!((values.len(), &values[..2]), (5, &[-4, 4][..]));
}

#[test]
fn one_order_among_those_of_twelve_calls_is_found() {
    let compiled = Compiled::new(
        "int g; int a(void) { g++; return 0; } int r(void) { return g == 11; }
        int f(void) { g = 0; return a()+a()+a()+a()+a()+r()+a()+a()+a()+a()+a()+a(); }",
    );
    assert_eq!(compiled.divergence("r()").behaviours[1].title, "call `r` last");
}

#[test]
fn a_hint_leads_to_a_start_that_the_search_would_miss() {
    let compiled = Compiled::new(&format!(
        "{TICKETS} int f(unsigned key) {{ return key * 7919u == 1977326729u ? next() - next() : 0; }}"
    ));
    let key = (0..32).fold(1u32, |inverse, _| inverse.wrapping_mul(inverse).wrapping_mul(7919));
    let key = key.wrapping_mul(1_977_326_729);
    let object = HintObject::Variable(compiled.program[compiled.subject()].parameters[0]);
    let cells = vec![(HintPlace { object, path: Vec::new() }, HintValue::Int(key.into()))];
    let Finding::Differs(found) =
        compiled.finding_with("key", vec![Hint { cells, ..Hint::default() }])
    else {
        panic!("the hint was not followed")
    };
    assert_eq!(found.start.inputs["key"], key);
}

#[test]
fn a_start_meets_the_requires() {
    let text = |requires| {
        format!(
            "{TICKETS}//@ requires {requires};\nint f(int n) {{ return n > 5 ? next() - next() : 0; }}"
        )
    };
    assert_eq!(Compiled::new(&text("n >= 40")).divergence("n > 5").start.inputs["n"], 40);
    assert!(!is_alike(&text("n <= 5"), "n > 5"));
}

#[test]
fn what_is_undefined_comes_first() {
    let race = "int g; void f(int *p) { *p = g++; }";
    check(race, "g++", Differs::Undefined, &["makes unsequenced accesses on line 1"]);
    let quits = "#include <stdlib.h>\nint q(void) { exit(1); }\n";
    for statement in ["return 1 / z + q();", "int a[] = {1 / z, q()}; return 0;"] {
        let text = format!("{quits}int f(int z) {{ {statement} }}");
        check(
            &text,
            "q()",
            Differs::Undefined,
            &["exits with status 1", "divides by zero on line 3"],
        );
    }
    assert!(is_alike(
        &format!("{TICKETS}int z; int main(void) {{ return next() / z - next(); }}"),
        "/ z"
    ));
}

#[test]
fn beside_the_end_of_the_run_only_visible_effects_count() {
    let text = |first, second| {
        format!(
            "#include <stdio.h>\n#include <stdlib.h>\n{TICKETS}int quit(int s) {{ exit(s); }}
            int spin(void) {{ for (;;); }} int main(void) {{ return {first} + {second}; }}"
        )
    };
    assert!(is_alike(&text("quit(1)", "next()"), "quit(1)"));
    let statuses = ["exits with status 1", "exits with status 2"];
    check(&text("quit(1)", "quit(2)"), "quit(1)", Differs::Effects, &statuses);
    check(
        &text("spin()", "putchar(97)"),
        "spin()",
        Differs::Effects,
        &["prints nothing", "prints \"a\""],
    );
    assert!(!is_alike(&text("spin()", "next()"), "spin()"));
}

#[test]
fn heaps_are_compared_up_to_the_numbering_of_blocks() {
    let text = |value| {
        format!(
            "#include <stdlib.h>
            struct node {{ int v; struct node *l, *r; }}; int last;
            struct node *make(int v, struct node *l, struct node *r) {{
              struct node *p = malloc(sizeof *p); last = last * 1 + 1;
              p->v = {value}; p->l = l; p->r = r; return p; }}
            int main(void) {{ struct node *t = make(1, make(2, 0, 0), make(3, 0, 0)); return 0; }}"
        )
    };
    assert!(is_alike(&text("v"), "make(1"));
    assert!(!is_alike(&text("(long)p >> 29"), "make(1"));
    let told = ["`t->l->v` is 1 and `t->r->v` is 2", "`t->l->v` is 2 and `t->r->v` is 1"];
    check(&text("last"), "make(1", Differs::Memory, &told);
}

#[test]
fn a_unit_may_free_what_it_is_given() {
    let text = "#include <stdlib.h>
        struct n { int v; struct n *next; };
        int pop(struct n **s) { struct n *p = *s; int v = p->v; *s = p->next; free(p); return v; }
        int sub(struct n **s) { return pop(s) - pop(s); }";
    check(text, "- pop", Differs::Value, &["returns 1", "returns -1"]);
}

#[test]
fn input_is_made_up_from_what_the_program_mentions() {
    let compiled = Compiled::new(
        "#include <stdio.h>\n#include <string.h>
        int get(void) { int n = 0; scanf(\"%d\", &n); return n; }
        int main(void) { char w[9]; if (scanf(\"%8s\", w) == 1 && !strcmp(w, \"sub\")) return get() - get(); }",
    );
    assert!(compiled.divergence("- get").start.stdin.starts_with("sub"));
}

#[test]
fn volatile_objects_and_unseen_functions_give_any_numbers() {
    let port = "#define DATA (*(volatile unsigned char *)0x40000000)\n";
    let reads =
        format!("{port}int get(void) {{ return DATA; }} int f(void) {{ return get() - get(); }}");
    check(&reads, "- get", Differs::Value, &["returns 1", "returns -1"]);
    let writes = format!(
        "{port}int put(int v) {{ DATA = v; return 0; }} void f(void) {{ put(1) + put(2); }}"
    );
    check(
        &writes,
        "put(2)",
        Differs::Effects,
        &["writes 1 to `DATA` first", "writes 2 to `DATA` first"],
    );
    let twice = Compiled::new("volatile int v; int main(void) { return v + v; }");
    assert_eq!(twice.divergence("v + v").differs, Differs::Effects);
    let unseen = "int get(void); int f(void) { return get() - get(); }";
    check(unseen, "- get", Differs::Value, &["returns 1", "returns -1"]);
    assert!(!is_alike(&format!("//@ assigns \\nothing;\n{unseen}"), "- get"));
}

#[test]
fn an_inner_expression_does_not_count_for_the_outer() {
    let text = format!(
        "{TICKETS}int h; int inner(void) {{ h++; return next() - next(); }} int zero(void) {{ return h++ * 0; }}
        int main(void) {{ return inner() + zero(); }}"
    );
    assert!(!is_alike(&text, "zero()"));
    check(&text, "- next", Differs::Value, &["returns -1", "returns 1"]);
}

#[test]
fn a_visit_may_need_another_order_before_it_or_around_it() {
    let after = "int main(void) { if (next() > next()) return next() * 2 + next(); }";
    check(&format!("{TICKETS}{after}"), "* 2", Differs::Value, &["returns 10", "returns 11"]);
    let around = "int late(void) { return g ? next() * 2 + next() : 0; } int main(void) { return late() + next(); }";
    check(&format!("{TICKETS}{around}"), "* 2", Differs::Value, &["returns 8", "returns 9"]);
    let hidden = "int z; int late(void) { return next() * 2 + next(); } int main(void) { return 1 / z + late(); }";
    let compiled = Compiled::new(&format!("{TICKETS}{hidden}"));
    assert!(!matches!(compiled.finding_with("* 2", Vec::new()), Finding::Alike));
}

#[test]
fn alike_is_said_only_of_a_closed_program() {
    let text = |before: &str| {
        format!(
            "#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n{TICKETS}
            volatile int v; extern int e; int unseen(void); 
            int main(int argc, char **argv) {{ {before}; return next() + next(); }}"
        )
    };
    assert!(is_alike(&text("puts(\"\")"), "+ next"));
    for before in [
        "static int (*const get)(void) = getchar; get()",
        "rand()",
        "time(0)",
        "getenv(\"A\")",
        "v",
        "g = e & 1",
        "unseen()",
        "g = argc",
        "for (;;) g ^= 1",
    ] {
        assert!(!is_alike(&text(before), "+ next"), "{before}");
    }
    let dice = "#include <stdlib.h>\nint main(void) { return rand() % 6 + rand() % 6; }";
    assert!(!is_alike(dice, "rand"));
    let on_failure = format!(
        "#include <stdlib.h>\n{TICKETS}int main(void) {{ if (!malloc(1)) return next() - next(); }}"
    );
    assert!(!is_alike(&on_failure, "- next"));
}

#[test]
fn a_deep_recursion_that_only_counts_is_alike() {
    let text = "int calls; int fib(int n) { calls++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }
        int main(void) { return fib(20); }";
    assert!(is_alike(text, "n - 1"));
}

#[test]
fn a_loop_that_never_ends_is_tried_from_many_starts() {
    let text = format!(
        "{TICKETS}volatile int command; unsigned rounds; int out;
        int main(void) {{ for (;; rounds++) if (command == 4711) out = next() - next(); }}"
    );
    let compiled = Compiled::new(&text);
    assert_eq!(compiled.divergence("- next").start.inputs["reads of command"][0], 4711);
}

#[test]
fn a_long_list_is_tried_in_a_few_orders() {
    let items = "next(), ".repeat(200);
    let compiled =
        Compiled::new(&format!("{TICKETS}int f(void) {{ int a[] = {{{items}}}; return a[0]; }}"));
    assert_eq!(compiled.divergence("next()").behaviours[1].run.outcome, "returns 2");
}
