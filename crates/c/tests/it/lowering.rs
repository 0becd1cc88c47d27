//! What becomes of floating point, bit-fields, the library, old-style calls and several files.

use anyorder_c::*;

use crate::typed::{program, value, variable};

fn expressions<'a>(program: &'a Program, function: &str) -> impl Iterator<Item = &'a ExprKind> {
    let body = program[program.function_named(function).unwrap()].body.as_ref().unwrap();
    body.walk_expressions().map(|expr| &expr.kind)
}

fn all_headers() -> String {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/include")).unwrap();
    let names = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let standard = names.filter(|name| name.ends_with(".h") && name != "predefined.h");
    standard.map(|name| format!("#include <{name}>\n")).collect::<String>()
        + "#include <sys/time.h>\n"
}

#[test]
fn headers_add_no_function_and_no_variable() {
    let program = program(&all_headers());
    assert!(program.functions.is_empty() && program.variables.is_empty());
    assert!(program.structs.iter().all(|it| it.is_library));
}

#[test]
fn each_function_of_the_library_has_a_type() {
    let names = Vec::from_iter(Library::all().map(Library::name));
    let program = program(&format!("{}void *all[] = {{{}}};", all_headers(), names.join(",")));
    assert_eq!(program.pointed_to.len(), names.len());
}

#[test]
fn the_users_own_function_wins() {
    let program = program(
        "#include <string.h>\nint f(void) { return strlen(\"a\"); } size_t strlen(const char *s) { return 0; }",
    );
    assert!(expressions(&program, "f").any(|it| matches!(it, ExprKind::Call(..))));
}

#[test]
fn only_a_plain_printf_is_parsed() {
    let is_parsed = |arguments: &str| {
        let program = program(&format!("void f(void) {{ printf({arguments}); }}"));
        matches!(expressions(&program, "f").next(), Some(ExprKind::Builtin(Builtin::Printf(_), _)))
    };
    let calls = [r#""%d%s", 1, "a""#, r#""%d", 1L"#, r#""%f", 1.0"#, r#""%d""#];
    assert_eq!(calls.map(is_parsed), [true, false, false, false]);
}

#[test]
fn floating_constants_round_once() {
    let double =
        |text: &str| match variable(&program(&format!("double x = {text};")), "x").initial[..] {
            [(_, Constant::Float(bits))] => f64::from_bits(bits),
            _ => panic!("{text}"),
        };
    assert_eq!(double("0.1f"), f64::from(0.1f32));
    assert_eq!(double("1 / 2 + 1.f / 3"), f64::from(1f32 / 3.0));
    assert_eq!(double("0x1.8p1"), 3.0);
    assert_eq!(double("0x1p-1074"), 5e-324);
    assert_eq!(double("0x1p-1075"), 0.0);
    assert_eq!(double("0x1.000001p0f"), 1.0);
    assert_eq!(double("0x1.0000010000000000000000000000000001p0f"), f64::from(1.0 + f32::EPSILON));
    assert_eq!(value("", "-2.9"), -2);
}

#[test]
fn layouts_are_those_of_gcc() {
    let size = |members: &str| value(&format!("struct s {{ {members} }};"), "sizeof(struct s)");
    assert_eq!(size("char c; int a : 24;"), 4);
    assert_eq!(size("char c; int a : 25;"), 8);
    assert_eq!(size("char c; int : 0; char d;"), 5);
    assert_eq!(size("char c; union { short s; char t[3]; };"), 6);
    assert_eq!(value("", "sizeof (int[]){1, sizeof (char){0}} + sizeof (short[]){1}[0]"), 10);
    assert_eq!(size("char c; long rest[];"), 8);
    assert_eq!(size("char c; _Alignas(16) char d; _Alignas(long) char e;"), 32);
}

#[test]
fn generic_sees_promotions_and_qualifiers() {
    let choose = |operand: &str| {
        let choices = "int: 1, unsigned: 2, char *: 3, const char *: 4, float: 5, default: 6";
        value(
            "struct { unsigned a : 3, b : 32; } s; const char t[2];",
            &format!("_Generic({operand}, {choices})"),
        )
    };
    let operands = ["+s.a", "s.a++ + 0", "+s.b", "\"a\"", "t", "1 + 1.f", "U'a'", "u'a'"];
    assert_eq!(operands.map(choose), [1, 1, 2, 3, 4, 5, 2, 6]);
}

#[test]
fn a_union_keeps_its_last_initialiser() {
    let program = program("union { char c[2]; int i; } u = {.c = {1, 2}, .i = 3};");
    assert_eq!(variable(&program, "u").initial, [(vec![Step::Member(1)], Constant::Int(3))]);
}

#[test]
fn a_call_with_no_prototype_is_plain_only_if_it_fits() {
    let program = program(
        "int f(void) { return h('a'); } int g(void) { return h(1L); } int h(c) char c; { return c; }",
    );
    assert!(matches!(expressions(&program, "f").next(), Some(ExprKind::Call(..))));
    assert!(matches!(expressions(&program, "g").next(), Some(ExprKind::CallThrough(..))));
    assert!(CallGraph::new(&program).callees(program.function_named("g").unwrap()).len() == 1);
}

#[test]
fn the_lengths_of_one_declarator_are_measured_together() {
    let program = program("void f(int n, int a[n], int m[n][n]) { int b[n][n + 1]; }");
    let measures = expressions(&program, "f")
        .filter_map(|it| if let ExprKind::Measure(all) = it { Some(all.len()) } else { None });
    assert_eq!(Vec::from_iter(measures), [1, 2]);
}

#[test]
fn line_directives_move_only_the_macros() {
    assert_eq!(value("#line 40 \"abc\"\n", "__LINE__ + 100 * sizeof __FILE__"), 441);
}

#[test]
fn files_share_external_names_and_equal_structs() {
    let shared =
        "typedef struct { int a; } t; struct node { struct node *next; t v; }; extern int all[];";
    let program = program(&format!(
        "{shared} struct own {{ int a; }}; static int n; static int f(void) {{ return all[2]; }} void g(struct node *);
         // next file\n{shared} struct own {{ long b; }} x; int n, all[3]; int f(void) {{ return x.b; }} void g(struct node *p) {{}}"
    ));
    let names = Vec::from_iter(program.functions.iter().map(|it| &*it.name));
    assert_eq!(names, ["f_test", "g", "f"]);
    assert_ne!(variable(&program, "n_test").span.file, variable(&program, "n").span.file);
    assert!(
        expressions(&program, "f_test")
            .any(|it| matches!(it, ExprKind::Decay(Place { ty: Type::Array(_, 3), .. })))
    );
}
