//! An exercise is solved by meeting its goal, and not by changing the question.
//! Each rule has an honest answer that counts, beside a twin that does not.

mod conduct;
mod in_abs;
mod meaning;
mod order;
mod text;

use engine::{Cache, Document};
use report::protocol::Input;
use report::{Exercise, ExerciseGoal, Judgement};

use crate::support::{abs, c, solver};

const TRIPLE: &str = r"/*@ requires n >= 0;
    ensures \result == 3 * n; */
int triple(int n) {
  int sum = 0;
~  /*@ loop invariant 0 <= i <= n;
~      loop assigns i, sum; */
  for (int i = 0; i < n; i++)
    sum += 3;
  return sum;
}
";
const INVARIANT: &str = "//@ loop invariant 0 <= i <= n && sum == 3 * i;";

/// It is written with a `~` before each open line.
struct Task {
    marked: String,
    input: Input,
    exercise: Exercise,
}

impl Task {
    fn new(marked: &str) -> Task {
        let lines = (1..).zip(marked.lines());
        let locked = lines.filter(|(_, it)| !it.starts_with('~')).map(|(at, _)| (at, at)).collect();
        let original = marked.replace('~', "");
        let input = if original.starts_with("module") { abs(&original) } else { c(&original) };
        let exercise =
            Exercise { goal: ExerciseGoal::Proved, original, locked, only_annotations: false };
        Task { marked: marked.into(), input, exercise }
    }

    fn with_goal(mut self, goal: ExerciseGoal) -> Task {
        self.exercise.goal = goal;
        self
    }

    /// The text with each run of open lines replaced by one of the parts, which `¦` separates.
    fn filled(&self, parts: &str) -> String {
        let (lines, mut parts) = (Vec::from_iter(self.marked.lines()), parts.split('¦'));
        let runs = lines.chunk_by(|one, next| one.starts_with('~') == next.starts_with('~'));
        let run = |lines: &[&str]| match lines[0].starts_with('~').then(|| parts.next()).flatten() {
            Some(part) => format!("{part}\n"),
            None => lines.join("\n").replace('~', "") + "\n",
        };
        runs.map(run).collect()
    }

    /// It also checks that a run which comes with the judgement can be traced.
    fn judge_text(&self, text: &str) -> Judgement {
        let attempt = Document::open(Input { code: text.into(), ..self.input.clone() });
        let original = Document::open(self.input.clone());
        let judgement =
            attempt.judge(&self.exercise, &original, &mut solver(), &mut Cache::default());
        if let Some(run) = &judgement.run {
            attempt.trace(run, 0, None).unwrap_or_else(|it| panic!("{text}{it:?}"));
        }
        judgement
    }

    #[track_caller]
    fn says_of_text(&self, text: &str, start: &str, why: &str) -> Judgement {
        let judgement = self.judge_text(text);
        let Judgement { message, solved, disqualified, .. } = &judgement;
        assert!(
            message.starts_with(start) && message.contains(why),
            "{text}\n{message}\nwanted: {start}…{why}"
        );
        assert_eq!([*solved, *disqualified], [start == SOLVED, start == UNFAIR]);
        judgement
    }

    #[track_caller]
    fn counts(&self, parts: &str) {
        self.says_of_text(&self.filled(parts), SOLVED, "");
    }

    #[track_caller]
    fn does_not_count(&self, parts: &str, why: &str) {
        self.says_of_text(&self.filled(parts), UNFAIR, why);
    }

    #[track_caller]
    fn is_shown_unfair(&self, parts: &str, why: &str) {
        assert!(self.says_of_text(&self.filled(parts), UNFAIR, why).run.is_some(), "{parts}");
    }

    #[track_caller]
    fn lacks(&self, parts: &str, what: &str) {
        self.says_of_text(&self.filled(parts), UNSOLVED, what);
    }
}

const SOLVED: &str = "Solved: ";
const UNFAIR: &str = "This does not count: ";
const UNSOLVED: &str = "So far, ";

#[test]
fn the_claims_are_counted_and_the_first_that_fails_is_named() {
    let task = Task::new(TRIPLE);
    let claims =
        task.says_of_text(&task.exercise.original, UNSOLVED, "`triple` is unknown").claims.unwrap();
    assert_eq!((claims.proved + 1, claims.first_failed.unwrap().place.line), (claims.total, 2));
    let claims = task.judge_text(&task.filled(INVARIANT)).claims.unwrap();
    assert_eq!((claims.proved, claims.first_failed), (claims.total, None));
}

#[test]
fn a_missing_invariant_is_neither_inferred_nor_unrolled_away() {
    let marked = "//@ ensures \\result == 6;\nint main(void) {\n  int s = 0;\n~\n  for (int i = 0; i < 3; i++) s += 2;\n  return s;\n}";
    let task = Task::new(marked);
    task.lacks("", "`main` is unknown");
    task.counts("//@ loop invariant 0 <= i <= 3 && s == 2 * i;");
    task.does_not_count("//@ loop unroll 3;", "line 4 unrolls a loop");
    Task::new(&marked.replace('~', "~//@ loop unroll 1;")).counts("//@ loop unroll 3;");
}

#[test]
fn no_text_and_no_lock_makes_judging_panic() {
    let answer = Task::new(TRIPLE).filled(INVARIANT);
    let broken = [
        "",
        "}",
        "#",
        "#define",
        "#include",
        "/*@",
        "//@ ghost",
        "{ enum",
        "(((",
        "\u{0}é",
        "class",
        "f() { typedef",
    ];
    for original in broken
        .iter()
        .flat_map(|it| [it.to_string(), format!("{it}\n{answer}"), format!("{answer}{it}")])
    {
        for locked in [vec![], vec![(1, u32::MAX)], vec![(0, 0), (9, 2), (3, 3)]] {
            let mut task = Task::new(&original);
            task.exercise.locked = locked;
            task.judge_text(&answer);
            task.input.lang = report::protocol::Lang::Abs;
            task.judge_text("module M;");
        }
    }
}
