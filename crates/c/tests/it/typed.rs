//! What the typed program says, where no message shows it.

use anyorder_c::*;

pub fn program(code: &str) -> Program {
    let (compiled, _) = crate::compile(code);
    compiled.program.unwrap_or_else(|| panic!("{:?}", compiled.diagnostics))
}

pub fn variable<'a>(program: &'a Program, name: &str) -> &'a Variable {
    program.variables.iter().find(|variable| variable.name == name).unwrap()
}

/// The value of `int n = expression;` after some declarations.
pub fn value(declarations: &str, expression: &str) -> i128 {
    match &variable(&program(&format!("{declarations}\nint n = {expression};")), "n").initial[..] {
        [(_, Constant::Int(value))] => *value,
        other => panic!("{other:?}"),
    }
}

#[test]
fn any_declaration_can_say_noreturn() {
    let program = program(
        "_Noreturn void a(void); void a(void) {}
         void b(void) {} void _Noreturn b(void);
         void c(void) __attribute__((noreturn));
         void d(void);",
    );
    assert_eq!(
        Vec::from_iter(program.functions.iter().map(|f| f.noreturn)),
        [true, true, true, false]
    );
}

#[test]
fn the_largest_static_length_counts() {
    let program = program("void f(int[static 5], int[9]); void f(int a[static 3], int b[9]) {}");
    assert_eq!(variable(&program, "a").least_length, Some(5));
    assert_eq!(variable(&program, "b").least_length, None);
}

#[test]
fn qualifiers_are_kept_where_they_matter() {
    let program = program("struct s { const int a[2], *p; }; void f(int q[const restrict]) {}");
    assert_eq!(
        Vec::from_iter(program.structs[0].members.iter().map(|m| m.is_const)),
        [true, false]
    );
    assert!(variable(&program, "q").is_const && program.first_restrict.is_some());
}

#[test]
fn a_const_literal_is_only_initialised() {
    let program = program("void f(void) { const int *p = (const int[]){1, 2}; }");
    let literal = program.variables.iter().find(|variable| variable.is_literal).unwrap();
    assert!(literal.is_const && !variable(&program, "p").is_literal);
    let all = program.functions[0].body.as_ref().unwrap().walk_expressions();
    let stores =
        all.filter_map(
            |it| if let ExprKind::Assign(.., store) = it.kind { Some(store) } else { None },
        );
    assert_eq!(Vec::from_iter(stores), [Store::Initial; 2]);
}

#[test]
fn a_statement_owns_the_literals_in_its_condition() {
    for statement in ["if (C);", "while (C);", "do; while (C);", "for (; C;);", "switch (C);"] {
        let program =
            program(&format!("void f(void) {{ {} }}", statement.replace('C', "(int){0}")));
        let body = program.functions[0].body.as_ref().unwrap();
        let StmtKind::Block(own) = &body.statements[0].kind else { panic!("{statement}") };
        assert_eq!((body.locals.len(), own.locals.len()), (0, 1), "{statement}");
    }
}

#[test]
fn an_array_has_its_length_from_its_first_use() {
    let late = "extern int t[]; void f(void) { t[0]; } int t[] = {1, 2, 3};";
    for code in [late, "void f(void) { void *t[] = {t, 0, 0}; }"] {
        let program = program(code);
        let all = program.functions[0].body.as_ref().unwrap().walk_expressions();
        let array = all.filter_map(Expr::place).find(|place| place.variable().is_some()).unwrap();
        assert!(matches!(array.ty, Type::Array(_, 3)), "{code}");
    }
}

#[test]
fn offsets_follow_the_layout() {
    let structs = "#include <stddef.h>\nstruct a { char c; short s[3]; }; struct b { char c; long l; struct a a[2]; };";
    let offsets = ["c", "l", "a", "a[1].s", "a[1].s[2]"];
    assert_eq!(
        offsets.map(|member| value(structs, &format!("offsetof(struct b, {member})"))),
        [0, 8, 16, 26, 30]
    );
}

#[test]
fn other_spellings_mean_what_c11_says() {
    assert_eq!(value("", "sizeof \"??!\""), 2);
    assert_eq!(value("??=define A 1 ??/\n ??! 2", "A"), 3);
    assert_eq!(value("#define S(x) #x", "sizeof S(<:)"), 3);
    assert_eq!(value("#define S(x) #x", r"sizeof S(\n)"), 2);
    assert_eq!(value("#define S(x) #x", r#"sizeof S("\n")"#), 5);
}

#[test]
fn the_attribute_noreturn_marks_no_other_function() {
    let program = program(
        "#define N __attribute__((noreturn))
         void a(void (*h)(void) N) {}
         void b(void), c(void) N, d(void);
         void (*p)(void) N;
         N void e(int, int) __attribute__((cold));",
    );
    let marked = program.functions.iter().filter(|it| it.noreturn);
    assert_eq!(Vec::from_iter(marked.map(|it| &it.name)), ["e"]);
}

#[test]
fn a_contract_in_a_header_is_read_again_if_its_macros_differ() {
    let clauses = |second: u8| {
        let file = |n| format!("#define N {n}\n#include \"contract.h\"\n");
        let program = program(&format!("{}// next file\n{}", file(1), file(second)));
        let contract = program.functions[0].contract.as_ref().unwrap();
        contract.default.ensures.len()
    };
    assert_eq!([1, 2].map(clauses), [1, 2]);
}

#[test]
fn an_initialiser_may_hold_what_gcc_folds() {
    let all = [
        "(_Bool)&a",
        "a == 0",
        "\"abc\"[1]",
        "*\"\" + 1",
        "&a[1] - &a[3]",
        "0 ?: 4",
        "3 ?: 4",
        "sizeof(void)",
    ];
    assert_eq!(
        all.map(|it| value("int a[3];", &format!("10 + ({it})"))),
        [11, 10, 108, 11, 8, 14, 13, 11]
    );
    assert_eq!(value("#ident \"v1\"\nint first = __COUNTER__;", "__COUNTER__"), 1);
}

#[test]
fn a_choice_with_no_middle_computes_its_test_once() {
    let program = program("int g(void) { return 1; } int f(void) { return g() ?: 2; }");
    let all = program.functions[1].body.as_ref().unwrap().walk_expressions();
    assert_eq!(all.filter(|it| matches!(it.kind, ExprKind::Call(..))).count(), 1);
}

#[test]
fn the_attribute_aligned_moves_a_member() {
    let size = |member| value(&format!("struct s {{ char c; {member}; }};"), "sizeof(struct s)");
    assert_eq!(size("int a __attribute__((aligned(sizeof(long)), unused))"), 16);
    assert_eq!(size("__attribute__((unused, __aligned__)) char a[3]"), 32);
    assert_eq!(value("char a[2] __attribute__((aligned(8))) = {1, 2};", "sizeof a"), 2);
}
