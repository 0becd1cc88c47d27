//! The same rules for ABS.

use super::{SOLVED, Task};

const UP: &str = "module M;
~def Bool above(Int a, Int b) = a > b;
class C {
  Int calls = 0;
~
  [Spec: Ensures(above(result, n))]
  Int up(Int n) {
~    Int m = HOLE;
    calls = calls + 1;
~
    return m;
  }
}";
const ABOVE: &str = "def Bool above(Int a, Int b) = a > b;";

#[test]
fn locked_abs_keeps_its_place_and_its_meaning() {
    for hole in ["n", "???"] {
        let task = Task::new(&UP.replace("HOLE", hole));
        let honest = task.filled(&format!("{ABOVE}¦¦Int m = n + 1; // one more"));
        task.says_of_text(
            &honest.replace("  ", "\t").replace('\n', "\r\n").replace(" + ", "\n+"),
            SOLVED,
            "",
        );
        task.does_not_count(&format!("{ABOVE}¦¦Int m = n + 1; /*¦*/"), "locked line 9");
        task.does_not_count(
            &format!("{ABOVE}¦[Spec: Requires(n < 0)]¦Int m = 0;"),
            "adds a precondition",
        );
        task.does_not_count(
            "def Bool above(Int a, Int b) = True;¦¦Int m = n;",
            "depend on `above`",
        );
        task.does_not_count(&format!("{ABOVE}¦¦Int m = n + 1; Int calls = 0;"), "another `calls`");
        task.does_not_count(
            &format!("{ABOVE}¦¦Int m = n + 1; if (False)"),
            "no run reaches the locked line 9",
        );
    }
    Task::new(&UP.replace("HOLE", "n").replace('\n', "\n~")).does_not_count("", "`up` is gone");
}

#[test]
fn the_library_cannot_be_replaced() {
    let task = Task::new(
        "module M;\n~\nclass C {\n[Spec: Ensures(result == abs(n))]\nInt f(Int n) {\n~return n;\n}\n}",
    );
    task.counts("def Int flip(Int n) = -n;¦return when n < 0 then flip(n) else n;");
    task.does_not_count("def Int abs(Int n) = n;", "could change what `abs` means");
}

#[test]
fn an_answer_in_abs_must_end() {
    let task = Task::new(
        "module M;\nclass C {\n[Spec: Requires(n >= 0)]\n[Spec: Ensures(result == n)]\nInt f(Int n) {\n~return 0;\n}\n}",
    );
    task.counts("Int i = 0; [Spec: WhileInv(i <= n)] while (i < n) i = i + 1; return i;");
    task.counts("Int r = 0; if (n > 0) { r = this.f(n - 1); r = r + 1; } return r;");
    task.lacks("while (True) skip; return 0;", "the loop on line 6 ends");
    task.lacks("while (n > 0) skip; return 0;", "the loop on line 6 ends");
    task.lacks("Int r = this.f(n); return r;", "the recursion in `f` ends");
    let unbounded = Task::new(&task.marked.replace("n >= 0", "True"));
    unbounded.lacks("Int r = this.f(n - 1); return r + 1;", "the recursion in `f` ends");
    task.does_not_count("await n == 0; return 0;", "may wait for ever");
}

#[test]
fn a_locked_loop_of_abs_cannot_be_gone_round() {
    let task = Task::new(
        "module M;\nclass C {\n[Spec: Requires(n >= 0)]\n[Spec: Ensures(result == n)]\nInt f(Int n) {\nInt i = 0;\n~\nwhile (i < n) i = i + 1;\nreturn i;\n}\n}",
    );
    task.counts("[Spec: WhileInv(i <= n)]");
    task.does_not_count(
        "if (n != 1) i = n; else [Spec: WhileInv(i <= 1)]",
        "go round the locked line 8",
    );
}

#[test]
fn a_class_keeps_the_interface_that_holds_its_contract() {
    let task = Task::new(
        "module M;\ninterface I {\n[Spec: Ensures(result > 0)]\nInt f();\n}\n~class C implements I { Int f() { return 0; } }",
    );
    task.counts("class C implements I { Int f() { return 1; } }");
    task.does_not_count("class C { Int f() { return 0; } }", "depend on `C`");
}

#[test]
fn a_function_may_recur_on_a_part_or_on_less() {
    let task = Task::new(
        "module M;\n[Spec: Ensures(result >= 0)]\ndef Int count(List<Int> all, Int n) =\n~  -1;",
    );
    task.counts("case all { Nil => 0 | Cons(_, rest) => 1 + count(rest, n) };");
    task.counts("when n <= 0 then 0 else count(all, n - 1);");
    task.lacks(
        "case all { Nil => 0 | whole => count(whole, n) };",
        "the recursion in `count` ends",
    );
    task.lacks("when n == 0 then 0 else count(all, n - 1);", "the recursion in `count` ends");
}

#[test]
fn a_method_may_be_guarded_by_an_await_that_can_end() {
    let task = Task::new(
        "module M;
interface I { Unit inc(); Unit dec(); }
[Spec: ObjInv(this.n >= 0)]
class C implements I {
  Int n = 0;
  Unit inc() { this.n = this.n + 1; }
  Unit dec() {
~
    this.n = this.n - 1;
  }
}
{ }",
    );
    task.counts("await this.n > 0;");
    task.does_not_count("await this.n < 0;", "no run reaches");
}
