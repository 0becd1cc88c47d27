//! How much the solver is asked, which does not depend on the machine or on its cores.

use std::num::NonZeroUsize;

use engine::{Cache, Document, Solver, SolverFault};
use report::{Report, Verdict};
use smt::{Failure, Reply, Request};

use crate::support::{c, read, repository, solver, verify, verify_with};

/// Adds up the bytes and the budgets of the requests. One that is `hopeless` gives up on each.
#[derive(Default)]
struct Meter {
    solver: z3::Process,
    is_hopeless: bool,
    bytes: usize,
    units: u64,
}

impl Solver for Meter {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        if self.is_hopeless { Ok("unknown".into()) } else { self.solver.run(commands) }
    }

    fn submit(&mut self, request: &Request) -> Result<Reply, Failure> {
        self.bytes += request.check.len();
        self.units += u64::from(request.budget.units());
        Plain(self).submit(request)
    }
}

struct Plain<'a>(&'a mut Meter);

impl Solver for Plain<'_> {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.0.run(commands)
    }
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn writes(count: usize, valid: usize) -> String {
    let body = repeat(count, |i| format!("  p[{i}] = n + {i};\n"));
    format!(
        "//@ requires \\valid(p + (0 .. {valid} - 1)); ensures p[0] == n;\nvoid f(int *p, int n) {{\n{body}}}"
    )
}

fn loops(count: usize, claim: &str) -> String {
    let body = repeat(count, |i| {
        format!(
            "  //@ loop invariant 0 <= i <= n && sum == {i} * n + i; loop assigns i, sum;\n\
             for (int i = 0; i < n; i++) sum++;\n"
        )
    });
    format!(
        "//@ requires 0 <= n <= 9; ensures {claim};\nint f(int n) {{\n  int sum = 0;\n{body}  return sum;\n}}"
    )
}

fn cases(count: usize) -> String {
    let body = repeat(count, |i| format!("  case {i}: return {};\n", 3 * i));
    format!(
        "//@ ensures 0 <= n < {count} ==> \\result == 3 * n;\nint f(int n) {{ switch (n) {{\n{body}}} return -1; }}"
    )
}

fn clamps(count: usize) -> String {
    let body = repeat(count, |i| format!("  if (a[{i}] < 0) a[{i}] = 0;\n"));
    format!(
        "//@ requires \\valid(a + (0 .. {count})); assigns a[0 .. {count}]; ensures a[0] >= 0;\nvoid f(int *a) {{\n{body}}}"
    )
}

#[test]
fn the_queries_grow_as_the_function_does() {
    let programs: [&dyn Fn(usize) -> String; 4] =
        [&|count| writes(count, count), &|count| loops(count, "\\result >= 0"), &cases, &clamps];
    for program in programs {
        let [few, many] = [25, 100].map(|count| {
            let mut meter = Meter::default();
            assert_eq!(verify_with(c(&program(count)), &mut meter).verdict, Verdict::Proved);
            meter.bytes
        });
        assert!(many < 7 * few, "{few} and {many} bytes for {}", program(2));
    }
}

#[test]
fn a_slice_hides_neither_a_fault_nor_a_distant_fact() {
    assert_eq!(verify(c(&writes(60, 59))).verdict, Verdict::Refuted);
    assert_eq!(verify(c(&loops(12, "\\result < 108"))).verdict, Verdict::Refuted);
    let chain = |claim: &str| {
        let body = repeat(60, |i| format!("  int x{} = above(x{i});\n", i + 1));
        format!(
            "//@ assigns \\nothing; ensures \\result > n;\nint above(int n);\n\
             //@ ensures {claim};\nint f(int x0) {{\n{body}  return x60;\n}}"
        )
    };
    assert_eq!(verify(c(&chain("\\result >= x0 + 60"))).verdict, Verdict::Proved);
    assert_ne!(verify(c(&chain("\\result >= x0 + 61"))).verdict, Verdict::Proved);
}

#[test]
fn a_large_table_is_known_by_its_bounds_and_by_its_cells() {
    let values = repeat(1_200, |i| format!("{}, ", if i == 777 { 200 } else { (i * i) % 199 }));
    let verdict = |claim: &str| {
        let table = format!("static const unsigned char table[1210] = {{{values}}};");
        let read = "int f(int i) { return table[i]; }";
        verify(c(&format!("{table}\n//@ requires 0 <= i < 1210; ensures {claim};\n{read}"))).verdict
    };
    for claim in
        ["0 <= \\result <= 200", "i >= 1200 ==> \\result == 0", "i == 777 ==> \\result == 200"]
    {
        assert_eq!(verdict(claim), Verdict::Proved, "{claim}");
    }
    for claim in ["\\result < 200", "\\result > 0", "i >= 1198 ==> \\result == 0"] {
        assert_ne!(verdict(claim), Verdict::Proved, "{claim}");
    }
}

#[test]
fn hard_units_share_one_allowance() {
    let units = |count| {
        let code = repeat(count, |i| {
            format!(
                "/*@ requires a < b && b < c; ensures \\result > {i}; */ int f{i}(int a, int b, int c) {{ return c - a + {i}; }}\n"
            )
        });
        let mut meter = Meter { is_hopeless: true, ..Meter::default() };
        let (document, mut cache) = (Document::open(c(&code)), Cache::default());
        let verification = document.verify(&mut meter, &mut cache, &mut |_| {});
        assert_eq!(verification.report().verdict, Verdict::Unknown);
        document.advise(&verification, &mut meter, &mut cache);
        meter.units
    };
    let (few, many) = (units(6), units(24));
    assert!(many < 2 * few, "{few} and {many}");
}

#[test]
fn the_answer_does_not_depend_on_the_cores() {
    let files =
        ["numbers/float_conversions.c", "logic/counts_in_each_form.c", "contracts/switch_arms.c"];
    for file in files {
        let [one, two, five]: [(Report, String); 3] = [1, 2, 5].map(|cores| {
            let mut solver = solver().on_cores(NonZeroUsize::new(cores).unwrap());
            let document = Document::open(read(&repository().join("tests/cases").join(file)));
            let verification = document.verify(&mut solver, &mut Cache::default(), &mut |_| {});
            (verification.report().clone(), document.script(&verification))
        });
        assert!(one.0.units.len() > 5 && one == two && one == five, "{file}");
    }
}
