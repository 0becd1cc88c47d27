//! Stretches of runs: lines, goals, streams, and the picture of memory.

use anyorder_explore::Limits;
use report::{
    Area, AreaKind, Change, Invocation, Item, Moment, Picture, Run, Shape, StepGoal, Trace,
};

use crate::Compiled;

struct Stepped(Compiled, Run);

impl Stepped {
    /// The first ending of `main`. `HEADERS` stands for three lines.
    fn new(text: &str, stdin: &str) -> Stepped {
        let headers = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>";
        let compiled = Compiled::new(&text.replace("HEADERS", headers));
        let stdin = stdin.as_bytes().to_vec().into();
        let invocation = Invocation { entry: "main".to_owned(), stdin, ..Invocation::default() };
        let limits = Limits { work: 1_000_000, ..Limits::default() };
        let found = compiled.explorer().explore(&invocation, limits).unwrap();
        let runs =
            found.undefined.iter().map(|it| &it.run).chain(found.outcomes.iter().map(|it| &it.run));
        let run = runs.chain(found.unfinished.iter().map(|it| &it.run)).next().unwrap().clone();
        Stepped(compiled, run)
    }

    fn go(&self, from: usize, goal: Option<StepGoal>) -> Trace {
        self.0.explorer().trace(&self.1, from, goal).unwrap()
    }

    fn at(&self, goal: StepGoal) -> Moment {
        let trace = self.go(0, Some(goal));
        assert_eq!(trace.missed, None);
        trace.moments[trace.at - trace.first].clone()
    }
}

fn area<'p>(picture: &'p Picture, title: &str) -> &'p Area {
    picture.areas.iter().rfind(|area| area.title == title).unwrap_or_else(|| panic!("{picture:#?}"))
}

fn part<'i>(items: &'i [Item], path: &str) -> &'i Item {
    let (label, rest) =
        path.split_once('/').map_or((path, None), |(label, rest)| (label, Some(rest)));
    let item =
        items.iter().find(|item| item.label == label).unwrap_or_else(|| panic!("{items:#?}"));
    rest.map_or(item, |rest| part(item.shape.parts().unwrap(), rest))
}

fn target<'p>(picture: &'p Picture, pointer: &Item) -> (&'p Area, &'p Item) {
    let Shape::Pointer(arrow) = &pointer.shape else { panic!("{pointer:?}") };
    let area = &picture.areas[arrow.to[0]];
    let whole = &area.items[arrow.to[1]];
    (area, arrow.to[2..].iter().fold(whole, |item, &index| &item.shape.parts().unwrap()[index]))
}

fn value(text: &str) -> Shape {
    Shape::Value(text.to_owned())
}

#[test]
fn a_list_has_arrows_and_a_freed_head_leaves_the_rest_lost() {
    let text = "HEADERS
        struct node { int key; struct node *next; };
        int main(void) {
          struct node *head = malloc(sizeof *head);
          head->next = malloc(sizeof *head); head->next->key = 7; head->next->next = NULL;
          free(head);
          return head->key;
        }";
    let run = Stepped::new(text, "");
    let picture = run.at(StepGoal::Line(7)).picture;
    let (_, first) = target(&picture, part(&area(&picture, "main").items, "head"));
    let members = first.shape.parts().unwrap();
    assert!(part(members, "key").shape == Shape::Unset && part(members, "next").link);
    let (second, _) = target(&picture, part(members, "next"));
    assert_eq!((second.kind, second.change), (AreaKind::Heap, Change::Line));
    assert_eq!(part(&second.items, "/key").change, Change::Line);
    assert_eq!(part(&second.items, "/next").change, Change::Step);

    let picture = run.at(StepGoal::End).picture;
    let head = part(&area(&picture, "main").items, "head");
    assert!(matches!(&head.shape, Shape::Pointer(arrow) if arrow.dangling));
    assert_eq!(target(&picture, head).0.kind, AreaKind::Freed);
    assert_eq!(part(&area(&picture, "block2").items, "/key").shape, value("7"));
    assert_eq!(area(&picture, "block2").kind, AreaKind::Lost);
    assert!(!run.go(0, None).related.is_empty());
}

#[test]
fn a_long_array_shows_what_changed_and_what_is_pointed_to() {
    let text = "int a[1000], m[2][3];
        int main(void) {
          int *p = &a[500], *end = a + 1000, (*row)[3] = &m[1], *cell = m[1];
          a[60] = 9;
        }";
    let picture = Stepped::new(text, "").at(StepGoal::Line(4)).picture;
    let (globals, locals) = (&area(&picture, "Globals").items, &area(&picture, "main").items);
    assert_eq!(
        (&part(globals, "a/60").shape, part(globals, "a/60").change),
        (&value("9"), Change::Step)
    );
    let to = |name| target(&picture, part(locals, name)).1;
    assert_eq!((to("p").label.as_str(), &to("end").shape), ("500", &Shape::End));
    assert_eq!((to("row"), to("cell")), (part(globals, "m/1"), part(globals, "m/1/0")));
    let length = |item: &Item| match item.shape {
        Shape::Gap(count) => count,
        Shape::End => 0,
        _ => 1,
    };
    assert_eq!(part(globals, "a").shape.parts().unwrap().iter().map(length).sum::<u64>(), 1000);
}

#[test]
fn strings_unions_and_variable_arrays_have_their_own_parts() {
    let text = "HEADERS
        int main(void) {
          int n = 2, v[n][n + 1]; union { int i; unsigned char b[4]; } u = { 258 };
          char s[100], *literal = \"é\", *copy = strdup(\"x\");
          strcpy(s, \"hi\\n\"); v[1][2] = 5;
        }";
    let picture = Stepped::new(text, "").at(StepGoal::Line(7)).picture;
    let locals = &area(&picture, "main").items;
    assert_eq!(
        Vec::from_iter(locals.iter().map(|it| &it.label)),
        ["n", "v", "u", "s", "literal", "copy"]
    );
    let shapes = ["v/1/2", "u/b/1", "s/2", "s/3"].map(|path| part(locals, path).shape.clone());
    assert_eq!(shapes, ["5", "1", "\\n", "\\0"].map(value));
    assert_eq!(target(&picture, part(locals, "literal")).1.shape, value("é"));
    assert_eq!(target(&picture, part(locals, "copy")).1.shape, value("x"));
}

#[test]
fn a_deep_stack_counts_the_calls_left_out_and_lights_only_what_changed() {
    let text = "void down(int n, int *out) {
          int own = 0;
          if (n == 0) { *out = 1;
          } else down(n - 1, n == 20 ? &own : out);
        }
        int main(void) { int x; down(30, &x); }";
    let run = Stepped::new(text, "");
    let mut moments =
        (0..run.go(0, None).length).step_by(50).flat_map(|around| run.go(around, None).moments);
    let picture = moments.find(|it| it.step.text.starts_with("write `*out`")).unwrap().picture;
    let calls = |area: &Area| {
        area.title.strip_suffix(" more calls").map_or(1, |count| count.parse().unwrap())
    };
    assert_eq!(picture.areas.iter().map(calls).sum::<u32>(), 32);
    let lit =
        picture.areas.iter().filter(|area| area.items.iter().any(|it| it.change != Change::None));
    let lit: Vec<_> = lit.map(|area| &part(&area.items, "n").shape).collect();
    assert_eq!(lit, [&value("20")]);
}

#[test]
fn goals_agree_with_the_marks_on_the_moments() {
    let text = "int twice(int n) { return 2 * n; }
        int main(void) {
          int sum = 0;
          for (int i = 0; i < 3; i++) sum += twice(
            i);
          return sum;
        }";
    let run = Stepped::new(text, "");
    let whole = run.go(0, None);
    let ends = Vec::from_iter((0..whole.length).filter(|&index| whole.moments[index].ends_line));
    assert_eq!(ends, [0, 1, 5, 7, 10, 15, 17, 20, 25, 27, 30, 35, 37]);
    for pair in ends.windows(2) {
        assert_eq!(run.go(pair[0], Some(StepGoal::NextLine)).at, pair[1]);
        assert_eq!(run.go(pair[1], Some(StepGoal::PreviousLine)).at, pair[0]);
    }
    let missed = run.go(ends[3], Some(StepGoal::Line(3)));
    assert!(missed.at == ends[3] && missed.missed.unwrap().contains("line 3"));
    assert_eq!(run.go(usize::MAX, None).at, whole.length - 1);
}

#[test]
fn a_run_without_end_is_counted_only_so_far() {
    let run = Stepped::new("int main(void) { unsigned n = 0; while (1) n++; }", "");
    let trace = run.go(2, None);
    assert!(trace.goes_on && trace.length == 100_000);
    let later = run.go(100_000, None);
    assert!(later.at == 100_000 && later.length == 200_000 && later.first < later.at);

    let idle = Stepped::new("int main(void) { again: goto again; }", "").go(5, None);
    assert!(!idle.goes_on && idle.at + 1 == idle.length && idle.ending.contains("goes on"));
}

#[test]
fn a_stretch_knows_what_was_read_and_written_before_it() {
    let text = "HEADERS
        int main(void) {
          int a, b; scanf(\"%d\", &a); puts(\"out\"); fputs(\"err\", stderr);
          for (int i = 0; i < 1000; i++) {}
          scanf(\"%d\", &b); putchar('!');
          while (getchar() != EOF) {}
        }";
    let trace = Stepped::new(text, "12 345\n").go(0, Some(StepGoal::Line(7)));
    assert_eq!((&trace.output[..], &trace.stderr[..], trace.consumed), ("out\n", "err", 2));
    let moment = &trace.moments[trace.at - trace.first];
    assert_eq!((&moment.output[..], moment.consumed, moment.lacks_input), ("!", 6, false));
    assert!(trace.moments.last().unwrap().lacks_input);
}

#[test]
fn a_stretch_of_large_pictures_is_short() {
    let text = "HEADERS
        struct node { int row[40]; struct node *next; } *head;
        int main(void) {
          for (int i = 0; i < 200; i++) { struct node *n = calloc(1, sizeof *n); n->next = head; head = n; }
        }";
    let trace = Stepped::new(text, "").go(0, Some(StepGoal::End));
    assert!(serde_json::to_string(&trace).unwrap().len() < 1_000_000);
    let picture = &trace.moments.last().unwrap().picture;
    assert_eq!(
        picture.areas.iter().filter(|it| it.kind.is_block()).count() + picture.blocks_left_out,
        200
    );
}
